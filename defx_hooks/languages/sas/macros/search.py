"""Find the file of the study that defines a macro."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import takewhile
from pathlib import PureWindowsPath

from defx_hooks.languages.interface import ScannedFile, StudyFiles
from defx_hooks.languages.sas import lexer
from defx_hooks.languages.sas.macros.symbols import MARK
from defx_hooks.languages.sas.statement import Statement


class MacroSearch:
    def __init__(self, files: StudyFiles) -> None:
        self._files = files
        self._autocall_folders: list[str] = []

    def file_of(self, name: str) -> ScannedFile | None:
        return self._files.defining("macro", name) or self._from_autocall(name)

    def _from_autocall(self, name: str) -> ScannedFile | None:
        """Of several definitions, SAS takes that in the first folder of SASAUTOS= which has a file of this name."""
        if not (self._autocall_folders and (rivals := self._files.all_defining("macro", name))):
            return None
        for folder in self._autocall_folders:
            file = self._files.at_path(f"{folder}/{name}.sas", rivals[0])
            if file and PureWindowsPath(file.path).parent.name.upper() == PureWindowsPath(folder).name.upper():
                return file
        return None

    def why_not_found(self, name: str) -> str:
        if len(rivals := self._files.all_defining("macro", name)) < 2:
            return "is not in the study"
        return (
            f"is defined differently in {rivals[0].path} and {rivals[1].path}; "
            "%include the right file, or put its folder first under `macros` in .defx.yaml"
        )

    def set_autocall_folders(self, statement: Statement, filerefs: Mapping[str, str]) -> None:
        """From an OPTIONS statement. Only the end of a path is known if a macro variable from outside starts it."""
        if span := statement.options().get("SASAUTOS"):
            words = statement.words[span.start : statement.after_group(span.start)]
            paths = (lexer.string_parts(each)[0] if lexer.is_string(each) else filerefs.get(each) for each in words)
            ends = [MARK.split(path)[-1].rstrip("/\\") for path in paths if path]
            self._autocall_folders = [] if statement.conditions else list(takewhile(bool, ends))
