"""Write a command's result to its --output file, so that a mistyped name never loses one of the user's files."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.languages.program import ENDINGS
from defx_hooks.study.config import NAME
from defx_hooks.terminal import console

if TYPE_CHECKING:
    from defx_hooks.study.model import Study

_DATASETS = (
    ".xpt", ".xport", ".v5xpt", ".v8xpt", ".v9xpt", ".stx", ".stc", ".cpt", ".cport", ".sas7bdat", ".sas7bcat",
    ".sas7bvew", ".sas7bndx", ".sd2", ".sd7", ".ndjson", ".dsjc", ".parquet", ".feather", ".arrow", ".rds", ".rda",
    ".rdata", ".fst", ".qs", ".sav", ".zsav", ".dta", ".gz",
)  # fmt: skip
_DATASET_JSON = rb'[{,]\s*"(?:datasetJSONVersion|itemGroupOID)"\s*:'
_WORKBOOKS = (".xlsx", ".xlsm", ".xlsb")
_DOCUMENTS = (
    ".doc", ".docx", ".docm", ".pdf", ".rtf", ".xls", ".ppt", ".pptx", ".odt", ".ods", ".odp", ".egp", ".zip", ".png",
    ".jpg", ".jpeg", ".gif", ".svg", ".tif", ".tiff",
)  # fmt: skip
_PAGE = b"<!DOCTYPE html"
# How our output starts in each text format that a name promises.
_STARTS = {".html": (_PAGE,), ".htm": (_PAGE,), ".xml": (b"<?xml",), ".json": (b"{", b"["), ".sarif": (b"{",)}
_NEVER_MARKUP = (".csv", ".tsv", ".md")
_SETTINGS = (NAME, ".defx-confirmed", ".pre-commit-config.yaml", ".gitignore", ".gitattributes", ".gitmodules")


class Output:
    """Where a command's result goes: a file or, for None, standard output. Make it before the long work starts.

    It refuses at once to replace an input, a program or a workbook, and to write under the ending of another format.
    `form` is the format that will be written, if it has such an ending: "xlsx", "xlsm", "xpt" or "rtf". With
    `replaces_workbook`, the command's job is to write a whole workbook, so it may replace one.

    When it writes, it keeps a copy of the old file, unless git has that file or this command wrote it.
    """

    def __init__(
        self,
        file: Path | None,
        command: str,
        *,
        form: str = "",
        studies: Sequence[Study] = (),
        inputs: Iterable[Path | None] = (),
        replaces_workbook: bool = False,
        option: str = "--output",
    ) -> None:
        self.file = file
        self._command, self._option = command, option
        if file and not files.is_device(file):
            fault = _fault_of_old_file(file, studies, inputs) or _fault_of_ending(file, form, replaces_workbook)
            if fault:
                raise DefxError(f"{files.shown(file)}: {fault}; give {option} another name")

    def write(self, content: str | bytes | Iterable[str] | Iterable[bytes]) -> bool:
        """Write text as UTF-8, whole or piece by piece. Returns whether a file changed."""
        given: Iterable[str | bytes] = [content] if isinstance(content, str | bytes) else content
        pieces = (piece.encode("utf-8", "backslashreplace") if isinstance(piece, str) else piece for piece in given)
        if not self.file:
            for piece in pieces:
                console.write_result(piece)
            return False
        from defx_hooks.core import backups, output_records

        file, copies = self.file, []
        first = next(pieces, b"")
        if not _fits_ending(first, ending := file.suffix.lower()):
            raise DefxError(
                f"{files.shown(file)}: this output is not in the format of a {ending} file; give {self._option} "
                f"another name, or see `defx {self._command} --help` for its formats"
            )

        def keep_old_file(_: Path) -> None:
            if file.is_file() and file.stat().st_size and not output_records.is_earlier_output(file, self._command):
                copies.append(backups.keep(file))

        changed = files.write_pieces(file, chain([first], pieces), before_replace=keep_old_file)
        if file.is_file():
            output_records.remember(file, self._command)
        for copy in dict.fromkeys(filter(None, copies)):
            console.note(f"{files.shown(file)} held something else, which is kept in {files.shown(copy)}")
        return changed


def _fault_of_old_file(file: Path, studies: Sequence[Study], inputs: Iterable[Path | None]) -> str | None:
    if file.is_dir():
        return "is a folder"
    if not file.exists():
        return None
    if any(each and files.same(file, each) for each in inputs):
        return "is an input, and is never overwritten"
    names = {file.name.lower(), files.real(file).name.lower()}
    is_code_or_settings = any(name.endswith(ENDINGS) or name in _SETTINGS for name in names)
    if is_code_or_settings or any(files.same(file, own) for study in studies for own in _own_files(study, names)):
        return "is one of the study's own files"
    if file.suffix.lower() == ".json" and re.search(_DATASET_JSON, next(files.pieces_of(file), b"")):
        return "is a Dataset-JSON dataset"
    return None


def _own_files(study: Study, names: Iterable[str]) -> list[Path]:
    """Searching for the workbook takes time, so that is done only if one of these names could be it."""
    config = study.config
    search = not config.workbook and any(name.endswith(_WORKBOOKS) for name in names)
    workbooks = study.finder.workbooks(config) if search else [config.workbook]
    return [file for file in (config.file, *workbooks, *config.sources) if file]


def _fault_of_ending(file: Path, form: str, replaces_workbook: bool) -> str | None:
    for ending in dict.fromkeys(path.suffix.lower() for path in (file, files.real(file))):
        if file.exists() and ending.startswith(".xls") and not replaces_workbook and not _is_exported_table(file):
            return "is a workbook that defx did not write"
        if ending != f".{form}" and ending in (*_DATASETS, *_WORKBOOKS, *_DOCUMENTS):
            return f"is a kind of file that this command cannot write{f' as {form}' if form else ''}"
    return None


def _fits_ending(start: bytes, ending: str) -> bool:
    if ending in _STARTS:
        return start.startswith(_STARTS[ending])
    return not (ending in _NEVER_MARKUP and start.startswith((_PAGE, b"<?xml")))


def _is_exported_table(file: Path) -> bool:
    from defx_hooks.workbook.opening import Workbook

    return Workbook.read(file).is_export
