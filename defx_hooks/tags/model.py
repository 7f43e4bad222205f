"""Tags: each line as it was typed, and the lines of one name joined together."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from defx_hooks.core.findings import Edit, Place
from defx_hooks.languages.program import Program

COMPUTATION, IMPUTATION, PREDECESSOR, ASSIGNED, COMMENTS = KINDS = (
    "Computation", "Imputation", "Predecessor", "Assigned", "Comments",
)  # fmt: skip
ORIGINS = {
    COMPUTATION: "Derived",
    IMPUTATION: "Derived",
    PREDECESSOR: "Predecessor",
    ASSIGNED: "Assigned",
    COMMENTS: "",
}


class TagLine(NamedTuple):
    """One tag as typed, with its continuation lines."""

    name: str  # upper case
    kind: str
    text: str  # ends in a line feed if it asks for a line break before the next line
    offset: int  # of the name, in the program's text
    start: int  # of DEFX
    end: int  # after the last character of the tag
    line: int  # of the name
    column: int
    swallowed: int = 0  # the offset where its text starts to look like code; 0 if it does not


class TagSyntaxError(NamedTuple):
    """Something that was meant as a tag and cannot be read as one."""

    rule: str
    message: str
    name: str  # the name that was probably meant, or empty
    offset: int
    length: int
    fix: Edit | None = None
    meant: str = ""  # the word that the message suggests


class Ignore(NamedTuple):
    """A `defx-ignore` or `defx-ignore-file` comment, for one rule."""

    rule: str
    offset: int
    first_line: int  # the lines that it covers; both 0 for the whole file
    last_line: int


class TagScan(NamedTuple):
    """Everything that was found in a program's comments."""

    lines: tuple[TagLine, ...] = ()
    errors: tuple[TagSyntaxError, ...] = ()
    ignores: tuple[Ignore, ...] = ()


@dataclass(frozen=True, eq=False)
class Tag:
    """The lines of one name and kind in one program."""

    program: Program
    name: str
    kind: str
    lines: tuple[TagLine, ...]
    repeats: tuple[TagLine, ...] = ()  # lines that repeat an earlier one, and are ignored

    @cached_property
    def text(self) -> str:
        return joined([line.text for line in self.lines]).strip()

    @property
    def origin(self) -> str:
        """Derived, Predecessor or Assigned; empty for a comment."""
        return ORIGINS[self.kind]

    @cached_property
    def place(self) -> Place:
        """The place of the name, on the first line."""
        return self.place_of(self.lines[0])

    def place_of(self, line: TagLine) -> Place:
        return Place(self.program.path, line.line, line.column, len(line.name))

    def place_of_text(self, piece: str) -> Place:
        """Where a piece of the text was typed. If it is not found, the place of the tag's name."""
        whole = re.compile(rf"(?<!\w){re.escape(piece)}(?!\w)" if piece[-1:].isalnum() else re.escape(piece))
        for line in self.lines:
            if piece in line.text and (
                found := whole.search(self.program.text, line.offset + len(line.name), line.end)
            ):
                return self.program.place(found.start(), len(piece))
        return self.place


def joined(texts: list[str]) -> str:
    """Join the texts with one space between them, except at a line break."""
    pieces: list[str] = []
    for text in filter(None, texts):
        pieces += [" ", text] if pieces and not (pieces[-1].endswith("\n") or text.startswith("\n")) else [text]
    return "".join(pieces)
