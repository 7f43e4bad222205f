"""A dataset from any kind of file: its variables, and its rows in batches."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from string import ascii_uppercase
from typing import Any, Protocol, TypeVar

from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import did_you_mean, listed

# Text has no trailing blanks. In a numeric variable, a str is a missing value: one of MISSING.
Value = float | str
# A value as its file holds it: bytes in a transport file, text in a CSV file. It is always hashable.
RawValue = Any
MISSING = ("._", ".", *(f".{letter}" for letter in ascii_uppercase))  # in SAS's order
EPOCH = datetime(1960, 1, 1)

_FORMAT = re.compile(r"(\$?(?:[A-Z_]\w*?)??)(\d{0,5})(?:\.(\d{0,2}))?", re.A)
_REMEMBERED = 4096  # results for each function
_T = TypeVar("_T")
_U = TypeVar("_U")


class Tracker(Protocol):
    """Iterates over the items of a long job, and may show its progress."""

    def __call__(self, items: Sequence[_T], job: str, /) -> Iterable[_T]: ...


def no_progress(items: Sequence[_T], job: str, /) -> Iterable[_T]:
    return items


@dataclass(frozen=True)
class Format:
    """The name, width and decimals of a SAS format. `Format()` is no format."""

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


@dataclass(frozen=True)
class TextColumn:
    """What a column holds, in a file that has no types."""

    longest: int  # bytes
    not_a_number: str  # the first such value, if any
    not_a_date: str  # the same, in a column that mostly holds dates
    date_orders: tuple[str, ...]  # each of text_dates.ORDERS that fits all its dates
    has_times: bool
    other_form: str = ""  # the first date or time in a form that is not read, unless the column mostly holds dates


@dataclass(frozen=True, eq=False)
class Variable:
    name: str
    numeric: bool
    length: int  # in bytes; 0 if the file gives none
    column: int  # where a batch holds its raw values
    parse: Callable[[RawValue], Value]
    label: str = ""
    format: Format = Format()
    informat: Format = Format()
    justified: int = 0  # 1 if a transport file aligns it to the right
    from_transport: bool = False  # its raw values can be copied to a transport file as they are
    text_column: TextColumn | None = None  # set in a CSV file or a tab, whose raw values are the text as typed
    data_type: str = ""  # as Dataset-JSON gives it
    key_sequence: int = 0  # likewise
    format_is_default: bool = False  # the file gives no format, but says that the variable is a date or a time
    duplicate_of: str = ""  # its name in the file, if an earlier variable has that name too

    @cached_property
    def read(self) -> Callable[[RawValue], Value]:
        """Like `parse`, but quicker for values that repeat."""
        return remembered(self.parse)

    def as_text(self) -> Variable:
        """A numeric column of a CSV file or a tab, as its text. Any other variable is returned as it is."""
        if not self.numeric or not self.text_column:
            return self
        return replace(self, numeric=False, length=self.text_column.longest, parse=str.strip)


class Batch:
    """Some consecutive rows of a dataset. A column is unpacked when it is first used."""

    def __init__(self, start: int, size: int, unpack: Callable[[int], Sequence[RawValue]]) -> None:
        self.start = start  # the number of its first row, counted from 0
        self.size = size
        self._column = remembered(unpack)

    def raw(self, variable: Variable) -> Sequence[RawValue]:
        return self._column(variable.column)

    def values(self, variable: Variable) -> list[Value]:
        return list(map(variable.read, self.raw(variable)))

    def may_have_missing(self, variable: Variable) -> bool:
        """False only if a quick look, without unpacking the column, shows that no value is missing."""
        return True

    def distinct(self, variable: Variable) -> set[Value]:
        return set(map(variable.read, set(self.raw(variable))))


@dataclass(frozen=True)
class TextEncoding:
    name: str = "utf-8"
    garbled: bool = False  # the text seems to be in another code page
    has_cut_characters: bool = False  # some value ends in the middle of a UTF-8 character


@dataclass(frozen=True, eq=False)
class Dataset:
    path: str  # as messages show it
    name: str
    variables: tuple[Variable, ...]
    rows: int
    scan: Callable[[], Iterator[Batch]]  # each call reads the file again
    label: str = ""
    modified: datetime = EPOCH
    encoding: Callable[[], TextEncoding] = TextEncoding  # a function, because the answer may need a pass over the file
    transport_version: int = 0  # 5 or 8; 0 in any other kind of file

    def batches(self, track: Tracker = no_progress, job: str = "") -> Iterator[Batch]:
        """Read the rows once, from the first to the last."""
        steps, done = iter(track(range(100), job)), -1
        for batch in self.scan():
            while done < min(99, 100 * batch.start // max(self.rows, 1)):
                done = next(steps)
            yield batch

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
        hint = nearest_or_all(name, [variable.name for variable in self.variables])
        raise DefxError(f"{self.path}: has no variable {name}{hint}")


class _Results(dict[_T, _U]):
    def __init__(self, function: Callable[[_T], _U]) -> None:
        self.function = function

    def __missing__(self, argument: _T) -> _U:
        if len(self) >= _REMEMBERED:
            self.clear()
        result = self[argument] = self.function(argument)
        return result


def remembered(function: Callable[[_T], _U]) -> Callable[[_T], _U]:
    """The function with a cache of limited size. Columns repeat their values, and this is quicker than lru_cache."""
    return _Results(function).__getitem__


def batch_rows(columns: int) -> int:
    """How many rows a batch should have, so that a wide dataset needs no more memory than a narrow one."""
    return max(1, min(1000, 100_000 // max(columns, 1)))


def nearest_or_all(name: str, names: Sequence[str]) -> str:
    """The end of a message about an unknown name: the nearest of the known names, or else all of them."""
    return did_you_mean(name, names) or f"; there {'is' if len(names) == 1 else 'are'} {listed(names) or 'none'}"


def rank(value: Value, numeric: bool) -> tuple[int, Value]:
    """The key for sorting and comparing a value. Missing values come below every number."""
    return (MISSING.index(value), 0.0) if numeric and isinstance(value, str) else (len(MISSING), value)


def is_missing(value: Value, numeric: bool) -> bool:
    return isinstance(value, str) if numeric else not value


def _sas_name(name: str) -> str:
    return re.sub(r"\W", "_", name.strip()).upper()
