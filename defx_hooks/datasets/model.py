"""A dataset as columns, whatever file it came from."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cache, cached_property
from string import ascii_uppercase
from typing import Protocol, TypeVar

from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import did_you_mean, listed

# Text has no trailing blanks. In a numeric variable, a str is a missing value: one of MISSING.
Value = float | str
MISSING = ("._", ".", *(f".{letter}" for letter in ascii_uppercase))  # in SAS's order
EPOCH = datetime(1960, 1, 1)

_FORMAT = re.compile(r"(\$?(?:[A-Z_]\w*?)??)(\d{0,5})(?:\.(\d{0,2}))?", re.A)
_T = TypeVar("_T")
_U = TypeVar("_U")


class Tracker(Protocol):
    """Goes through the items of a long job, and may show how far it has come."""

    def __call__(self, items: Sequence[_T], job: str, /) -> Iterable[_T]: ...


@dataclass(frozen=True)
class Format:
    """A format as a variable names it. `Format()` is no format."""

    name: str = ""  # upper case, with its $
    width: int = 0
    decimals: int = 0

    @classmethod
    def parse(cls, text: str) -> Format | None:
        found = _FORMAT.fullmatch(text.strip().upper())
        return cls(found[1], int(found[2] or 0), int(found[3] or 0)) if found else None

    def __bool__(self) -> bool:
        return bool(self.name or self.width)

    def __str__(self) -> str:
        return f"{self.name}{self.width or ''}.{self.decimals or ''}" if self else ""


@dataclass(frozen=True, eq=False)
class Variable:
    name: str
    numeric: bool
    length: int  # in bytes
    load: Callable[[], Sequence[Value]]
    label: str = ""
    format: Format = Format()
    informat: Format = Format()
    justified: int = 0  # 1 when a transport file asks for the right
    stored: Callable[[], Iterator[bytes]] | None = None  # the very bytes of a transport file
    typed: Sequence[str] | None = None  # the very text of a file that has no types

    @cached_property
    def values(self) -> Sequence[Value]:
        return self.load()

    def as_text(self) -> Variable:
        """A variable that was only taken for numeric because its text looks so, as that text. Any other, as it is."""
        if not self.numeric or self.typed is None:
            return self
        texts = mapped(str.strip, self.typed)
        return replace(self, numeric=False, length=max(map(len, texts)), load=lambda: texts)


@dataclass(frozen=True, eq=False)
class Dataset:
    path: str  # as messages give it
    name: str
    variables: tuple[Variable, ...]
    rows: int
    label: str = ""
    encoding: str = "utf-8"
    modified: datetime = EPOCH
    garbled: bool = False  # its text seems to be in another code page than it was read in

    def find(self, name: str) -> Variable | None:
        """Case does not matter, and Data_Type finds a column called "Data Type"."""
        for spell in str, str.upper, _sas_name:
            for variable in self.variables:
                if spell(variable.name) == spell(name):
                    return variable
        return None

    def require(self, name: str) -> Variable:
        if variable := self.find(name):
            return variable
        raise DefxError(f"{self.path}: has no variable {name}{self.hint(name)}")

    def hint(self, name: str) -> str:
        return nearest_or_all(name, [variable.name for variable in self.variables])


def nearest_or_all(name: str, names: Sequence[str]) -> str:
    """The end of a message about a name that is none of these."""
    return did_you_mean(name, names) or f"; there {'is' if len(names) == 1 else 'are'} {listed(names) or 'none'}"


def mapped(function: Callable[[_T], _U], items: Iterable[_T]) -> list[_U]:
    """Columns repeat their values, so each distinct one is worked on once, and held once."""
    return list(map(cache(function), items))


def rank(value: Value, numeric: bool) -> tuple[int, Value]:
    """What a value sorts and compares by. Missing values come below every number."""
    return (MISSING.index(value), 0.0) if numeric and isinstance(value, str) else (len(MISSING), value)


def is_missing(value: Value, numeric: bool) -> bool:
    return isinstance(value, str) if numeric else not value


def _sas_name(name: str) -> str:
    return re.sub(r"\W", "_", name.strip()).upper()
