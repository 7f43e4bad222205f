"""What the rest of the package needs to know of a programming language."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from pathlib import PurePath
from typing import TYPE_CHECKING, Protocol

from defx_hooks.core.findings import Place, Span
from defx_hooks.languages.layout import Layout

if TYPE_CHECKING:
    from defx_hooks.lineage.catalog import Catalog
    from defx_hooks.lineage.model import Code


class ScannedFile(Protocol):
    """A program, as a reader sees it."""

    @property
    def path(self) -> str: ...
    @property
    def text(self) -> str: ...
    @property
    def layout(self) -> Layout: ...
    def place(self, offset: int, length: int = 0) -> Place: ...
    def line(self, number: int) -> str: ...
    def __hash__(self) -> int: ...


class StudyFiles(Protocol):
    """The study's other files. A reader must reach them only in these ways, so that the cache knows what it used."""

    def at_path(self, path: str, asking: ScannedFile) -> ScannedFile | None:
        """The file with the longest matching end of path, in any letter case. None if there is a tie."""

    def defining(self, kind: str, name: str) -> ScannedFile | None:
        """The one file of this language whose `definitions` hold this."""

    def all_defining(self, kind: str, name: str) -> Sequence[ScannedFile]:
        """A file for each of the different definitions that fit equally well."""


class Language(ABC):
    """Each language has one subclass, in its folder's `__init__.py`. It imports its parser only when that is needed."""

    name: str
    endings: tuple[str, ...]  # of its files, in lower case
    general_purpose = True  # a file without tags may have nothing to do with the study, and never gives a finding
    extra = ""  # of defx-hooks, if reading this language's code needs one
    data_advice = "outside the code; move it into the code"  # for a tag in what `Layout.data` covers
    comment_start = "#"
    comment_end = ""

    @abstractmethod
    def scan(self, text: str) -> Layout:
        """Find the comments and strings. This needs no parser, so a syntax error loses no tag."""

    @abstractmethod
    def read(self, file: ScannedFile, files: StudyFiles, catalog: Catalog) -> Code:
        """Turn a program into the model of code."""

    def definitions(self, file: ScannedFile) -> set[tuple[str, str]]:
        """The kind and name of each thing that other programs may use without naming this file. It must be quick."""
        return set()

    def may_run(self, file: ScannedFile, other: PurePath) -> bool:
        """Whether a file that has the other's name among its words may run it. It must be quick."""
        return True

    def missing_parser(self) -> str:
        """What to install, if this language's code cannot be read without it."""
        return ""

    def syntax_problem(self, file: ScannedFile) -> str:
        """Why a file that a program uses cannot be parsed, as the end of a sentence. Empty if it can."""
        return ""

    def comment(self, lines: Sequence[str], indent: str = "") -> str:
        """One comment with these lines, of which all but the first continue a tag. It ends with a line feed."""
        margin = "   " if self.comment_end else f"{self.comment_start}   "
        body = f"\n{indent}{margin}".join(lines)
        return f"{indent}{self.comment_start} {body} {self.comment_end}".rstrip() + "\n"

    def context(self, file: ScannedFile, spans: Sequence[Span]) -> list[Span]:
        """The other code that a person needs in order to read these parts, such as the lines that open their blocks."""
        from defx_hooks.languages.indentation import opening_lines

        return opening_lines(file.text, file.layout, spans)

    def comment_offset(self, file: ScannedFile, offset: int, is_one_branch: bool) -> int:
        """What a comment on the assignment at this offset goes above. It may be for one branch of a choice, or all."""
        return offset

    def declared_encoding(self, data: bytes) -> str | None:
        """The encoding in which the language reads this file. None when that depends on the user's session."""
        return None

    def meaning(self, data: bytes, text: str, layout: Layout) -> object:
        """All that running the program depends on. Adding a comment must leave it equal."""
        literals = [text[start:end] for start, end in (*layout.strings, *layout.data)]
        return layout.without_comments(text).split(), literals
