"""What LIBNAME statements say about where a library's datasets are."""

from __future__ import annotations

from collections.abc import Container
from pathlib import PureWindowsPath

from defx_hooks.languages.sas.lexer import is_string, path_parts, strings_in
from defx_hooks.languages.sas.names import DatasetName
from defx_hooks.languages.sas.session import Session
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.lineage.model import WORK
from defx_hooks.lineage.nodes import At, Node, text
from defx_hooks.lineage.sites import Sites

_ENGINES_OF_ONE_FILE = ("XLSX", "EXCEL", "PCFILES", "ACCESS", "JSON", "XML", "XMLV2")


class Librefs:
    def __init__(self) -> None:
        self.folders: dict[str, str] = {}
        self._code: dict[str, Sites] = {}
        self.workbooks: dict[str, Node] = {}  # the file whose sheets or tables are its datasets
        self.copies: dict[str, str] = {}  # another library whose datasets it also has, as after PROC COPY

    def assign(self, statement: Statement, session: Session) -> None:
        symbols, words = session.symbols, statement.words
        libref, paths = symbols.shown(statement.word(1)), [at for at, word in enumerate(words) if is_string(word)]
        self.folders[libref] = symbols.shown(" ".join(strings_in(words)))
        self._code[libref] = statement.code()
        self.workbooks.pop(libref, None)
        self.copies.pop(libref, None)
        if statement.word(2) == "(" and not paths:
            self.copies[libref] = statement.word(3)
        elif statement.word(2) in _ENGINES_OF_ONE_FILE and paths:
            self.workbooks[libref] = At(statement.code(), symbols.node(session.file_name(statement, paths[0])))

    def folder_of(self, name: DatasetName) -> list[Node]:
        """Where a LIBNAME statement says that this dataset is. Empty if none does."""
        path = "/".join(path_parts(self.folders.get(name.library, ""))).rstrip("/").upper()
        return [At(self._code[name.library], text(f"{path}/{name.member}"))] if path else []

    def as_written(self, name: DatasetName, written: Container[DatasetName]) -> DatasetName:
        """The name under which the program has written this dataset. Two librefs may stand for one folder."""
        libraries = name.library, self.copies.get(name.library, name.library), *self._in_same_folder(name.library)
        names = (name._replace(library=library) for library in libraries)
        return next((each for each in names if each in written), name)

    def _in_same_folder(self, library: str) -> list[str]:
        """A library with no path of its own may be the last part of one, as that of a dataset in quotes is."""
        if folder := self.folders.get(library):
            return [libref for libref, path in self.folders.items() if path == folder]
        if library in (WORK, ""):  # a name that is all macro text has no library
            return [WORK, ""]
        return [libref for libref, path in self.folders.items() if PureWindowsPath(path).name.upper() == library]
