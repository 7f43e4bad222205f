"""Tell what kind of source each path is, and read it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from defx_hooks.core import paths
from defx_hooks.core.errors import DefxError
from defx_hooks.core.files import shown
from defx_hooks.core.text import did_you_mean, quoted
from defx_hooks.datasets import reader, transport_reader
from defx_hooks.importing import company, datasets, define_xml
from defx_hooks.importing.combine import combine
from defx_hooks.importing.company import sheets
from defx_hooks.importing.company.column_names import header_key
from defx_hooks.importing.model import ImportedWorkbook
from defx_hooks.workbook.opening import Workbook

_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")


def read_all(sources: Sequence[Path], column_options: Sequence[str], encoding: str | None) -> ImportedWorkbook:
    """`column_options` are the values of --column. `encoding` is the code page of datasets and CSV files."""
    given = company.column_choices(column_options)
    distinct = {paths.identity(path) or path: path for path in sources}.values()
    imported = combine([each for path in distinct for each in _read(path, given, encoding)])
    if not any(imported.tabs.get(tab) for tab in ("Datasets", "Variables")):
        reasons = [f"{message} ({place})" for message, place in imported.left_out if "variable" in message]
        cause = f"no row could be imported; the first is {reasons[0]}" if reasons else company.NO_VARIABLES
        raise DefxError(f"{imported.source}: {cause if imported.columns else 'lists no dataset'}")
    _require_headers(column_options, [reading.header for reading in imported.columns])
    return imported


def _read(path: Path, given: Mapping[str, str], encoding: str | None) -> Iterator[ImportedWorkbook]:
    ending = path.suffix.lower()
    if path.is_dir():
        found = reader.dataset_files(path)
        if not found:
            has_csv = any(path.glob("*.[cC][sS][vV]"))
            remedy = "name its CSV files one by one" if has_csv else "name the folder that does"
            raise DefxError(f"{shown(path)}: holds no .xpt, .sas7bdat or Dataset-JSON file; {remedy}")
        yield from (each for file in found for each in _datasets(file, encoding))
    elif ending == ".xml":
        yield define_xml.read(path)
    elif ending in _WORKBOOKS:
        yield company.read(path, sheets.of_spec(Workbook.read(path).spec), given)
    elif ending in reader.TEXT_SUFFIXES and company.lists_variables([sheets.start_of_csv(path, encoding)], given):
        sheet, remarks = sheets.of_csv(path, encoding)
        imported = company.read(path, [sheet], given)
        yield imported._replace(problems=[*remarks, *imported.problems])
    elif path.exists() and ending not in (*reader.SUFFIXES, *reader.TEXT_SUFFIXES):
        raise DefxError(f"{shown(path)}: cannot be imported; name a define.xml, a workbook, a dataset or a folder")
    else:
        yield from _datasets(path, encoding)


def _datasets(file: Path, encoding: str | None) -> Iterator[ImportedWorkbook]:
    """A transport file may hold several."""
    try:
        yield datasets.read(reader.read(reader.DatasetSource(file), encoding), file.stem)
    except DefxError:
        names = _members(file)
        if len(names) < 2:
            raise
        yield from (datasets.read(reader.read(reader.DatasetSource(file, name), encoding)) for name in names)


def _members(file: Path) -> list[str]:
    try:
        return list(transport_reader.members(file))
    except DefxError:
        return []


def _require_headers(column_options: Sequence[str], headers: Sequence[str]) -> None:
    """A mistyped header would otherwise change nothing, and nobody would notice."""
    for option in column_options:
        header = option.rpartition("=")[0].strip()
        if header_key(header) not in map(header_key, headers):
            remedy = did_you_mean(header, headers) or "; run the command without it to see the headers"
            raise DefxError(f"--column {quoted(option)}: no table has a filled column named {header}{remedy}")
