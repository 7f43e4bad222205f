"""The texts that are open in the editor, and its way to count places in them: lines from 0, and UTF-16 units."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from lsprotocol import types as lsp
from pygls.uris import to_fs_path

from defx_hooks.core import paths
from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Edit, Place
from defx_hooks.languages.program import CODE_ENDINGS, Program

_LINE_END = re.compile(r"\r\n?|\n")
# An editor has a setting of its own for the encoding, so it may read a file in any of these.
_EDITORS_ENCODINGS = ("cp932", "gbk", "cp949", "cp950", "cp1250", "cp1251", "cp1252", "latin-1", "utf-8")


@dataclass(frozen=True, eq=False)
class OpenText:
    uri: str  # as the editor spells it
    version: int
    text: str

    @cached_property
    def lines(self) -> list[str]:
        return _LINE_END.split(self.text)

    def as_program(self, saved: Program) -> Program:
        """The program with this text, in the encoding of its saved file.

        A line that was not edited keeps its bytes, even if the editor shows them wrongly. Or else a string with an
        accent would count as changed code.
        """
        try:
            bom, encoding = saved.source.bom, saved.source.encoding
        except DefxError:
            bom, encoding = b"", "utf-8"
        text = self.text.removeprefix("\ufeff")
        if encoding.startswith(("utf-16", "utf-32")):
            return replace(saved, data=bom + text.encode(encoding, "replace"))
        special = [line for line in saved.data.removeprefix(bom).splitlines() if not line.isascii()]
        known = {line.decode(name, "replace"): line for name in (*_EDITORS_ENCODINGS, encoding) for line in special}
        pieces = re.split(f"({_LINE_END.pattern})", text)
        data = b"".join(known.get(each) or each.encode(encoding, "replace") for each in pieces)
        return replace(saved, data=bom + data)

    def offset(self, program: Program, position: lsp.Position) -> int:
        """Where the cursor is in the program's text."""
        line = self.lines[position.line] if position.line < len(self.lines) else ""
        before = line.encode("utf-16-le", "surrogatepass")[: 2 * position.character].decode("utf-16-le", "ignore")
        column = min(len(before), len(program.line(position.line + 1)))
        return min(line_start(program, position.line + 1) + column, len(program.text))

    def edits(self, program: Program, edits: Iterable[Edit]) -> list[lsp.TextEdit]:
        """The edits in the editor's form. Empty if it shows one of their lines in another encoding."""
        line_end = found[0] if (found := _LINE_END.search(self.text)) else "\n"
        made = []
        for edit in sorted(edits):
            start, end = program.place(edit.start), program.place(edit.end)
            if any(program.line(number) != self.lines[number - 1] for number in range(start.line, end.line + 1)):
                return []
            span = lsp.Range(*(_position(self.lines[at.line - 1], at.line, at.column) for at in (start, end)))
            made.append(lsp.TextEdit(span, edit.text.replace("\n", line_end)))
        return made


def file_of(uri: str) -> Path | None:
    """None for what cannot be code of a study, such as an untitled text or one that git shows."""
    path = to_fs_path(uri)
    return paths.absolute(path) if path and path.lower().endswith(CODE_ENDINGS) else None


@dataclass(frozen=True)
class Locator:
    """Turns the places of a study into the editor's."""

    texts: Mapping[str, OpenText]  # both by the path that messages give
    programs: Mapping[str, Program]

    def location(self, place: Place) -> lsp.Location:
        """A cell of a workbook is the start of its file."""
        text, program = self.texts.get(place.path), self.programs.get(place.path)
        uri = text.uri if text else paths.absolute(place.path).as_uri()
        if place.tab:
            return lsp.Location(uri, lsp.Range(lsp.Position(0, 0), lsp.Position(0, 0)))
        line = program.line(place.line) if program else ""
        if text and place.line <= len(text.lines):
            line = text.lines[place.line - 1]
        ends = (_position(line, place.line, column) for column in (place.column, place.column + place.length))
        return lsp.Location(uri, lsp.Range(*ends))


def line_start(program: Program, number: int) -> int:
    return sum(len(line) + 1 for line in program.text.split("\n")[: number - 1])


def _position(text: str, line: int, column: int) -> lsp.Position:
    doubles = sum(ord(character) > 0xFFFF for character in text[: column - 1])
    return lsp.Position(max(line - 1, 0), column - 1 + doubles)
