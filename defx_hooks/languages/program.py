"""A program in any language. Each part is worked out when it is first asked for."""

from __future__ import annotations

import re
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.encodings import SourceText, decode
from defx_hooks.core.findings import Place
from defx_hooks.languages.interface import Language
from defx_hooks.languages.layout import Layout
from defx_hooks.languages.python import Python
from defx_hooks.languages.r import R, RMarkdown
from defx_hooks.languages.sas import Sas

LANGUAGES: tuple[Language, ...] = (Sas(), Python(), R(), RMarkdown())
ENDINGS = tuple(ending for language in LANGUAGES for ending in language.endings)
INCLUDED_ENDINGS = (".inc", ".incl", ".include", ".mac", ".sasinc", ".src", ".txt")  # code only if %INCLUDE names it
CODE_ENDINGS = (*ENDINGS, *INCLUDED_ENDINGS)
SIZE_LIMIT = 20 * files.MEGABYTE


def language_of(path: str) -> Language | None:
    return next((language for language in LANGUAGES if path.lower().endswith(language.endings)), None)


@dataclass(frozen=True, eq=False)
class Program:
    file: Path
    path: str  # as messages give it
    data: bytes
    code_page: str | None = None

    @classmethod
    def read(cls, file: Path, code_page: str | None = None) -> Program:
        return cls(file, files.shown(file), files.read(file, SIZE_LIMIT), code_page)

    @cached_property
    def syntax(self) -> Language:
        """Its language. A file with another ending is SAS, as one that `%include` names is."""
        return language_of(self.path) or LANGUAGES[0]

    @property
    def language(self) -> str:
        """The name of its language, for plugins."""
        return self.syntax.name

    @cached_property
    def source(self) -> SourceText:
        return decode(self.path, self.data, self.code_page)

    @property
    def text(self) -> str:
        return self.source.text

    @cached_property
    def layout(self) -> Layout:
        return self.syntax.scan(self.text)

    @cached_property
    def bare_text(self) -> str:
        """With spaces in place of its comments, so that every offset stays."""
        return self.layout.without_comments(self.text)

    @cached_property
    def words(self) -> frozenset[str]:
        """Those outside its comments, in upper case."""
        return frozenset(re.findall(r"\w+", self.bare_text.upper()))

    @cached_property
    def lower_data(self) -> bytes:
        """For a quick search with no decoding, which finds an ASCII word in UTF-16 too."""
        return self.data.lower().replace(b"\0", b"")

    @cached_property
    def definitions(self) -> list[tuple[str, str]]:
        """The kind and name of each thing that other programs may use without naming this file."""
        return sorted(self.syntax.definitions(self))

    def place(self, offset: int, length: int = 0) -> Place:
        line = bisect_right(self._line_starts, offset)
        return Place(self.path, line, offset - self._line_starts[line - 1] + 1, length)

    def line(self, number: int) -> str:
        """Empty past the end."""
        start = self._line_starts[number - 1] if number <= len(self._line_starts) else len(self.text)
        end = self.text.find("\n", start)
        return self.text[start : end if end >= 0 else None]

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(found.end() for found in re.finditer("\n", self.text))]
