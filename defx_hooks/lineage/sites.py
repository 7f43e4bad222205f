"""Places in code. A derivation is shown by them, and they are never compared."""

from __future__ import annotations

from typing import NamedTuple, Protocol

from defx_hooks.core.findings import Place


class CodeFile(Protocol):
    """The part of a program that the model refers to."""

    @property
    def path(self) -> str: ...
    @property
    def text(self) -> str: ...
    def place(self, offset: int, length: int = 0) -> Place: ...
    def line(self, number: int) -> str: ...


class Site(NamedTuple):
    """A piece of code. Its role is "call" for a call that led to other code, and "value" where a constant is set."""

    file: CodeFile
    start: int
    end: int
    role: str = ""

    @property
    def place(self) -> Place:
        """Its first line."""
        return self.file.place(self.start, len(self.file.text[self.start : self.end][:500].partition("\n")[0]))


Sites = tuple[Site, ...]  # the code itself comes first, and calls go from the innermost to the outermost


def overlap(some: Sites, others: Sites) -> bool:
    return any(
        one.file is other.file and one.start < other.end and other.start < one.end for one in some for other in others
    )


class Unknown(NamedTuple):
    """Something that cannot be read without running the program."""

    site: Site
    reason: str
