"""Tell what kind of source a path is, and read it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from defx_hooks.core.errors import DefxError
from defx_hooks.core.files import shown
from defx_hooks.importing.combine import combine
from defx_hooks.importing.model import ImportedWorkbook

_WORKBOOKS = (".xlsx", ".xlsm", ".xls")


def read_all(paths: Sequence[Path], columns: Mapping[str, str], encoding: str | None) -> ImportedWorkbook:
    """`columns` says how to read some headers of a company's workbook, and `encoding` is that of datasets."""
    return combine([source for path in dict.fromkeys(paths) for source in _read(path, columns, encoding)])


def _read(path: Path, columns: Mapping[str, str], encoding: str | None) -> Iterator[ImportedWorkbook]:
    if path.suffix.lower() == ".xml":
        from defx_hooks.importing import define_xml

        yield define_xml.read(path)
    else:
        yield from _datasets(path, encoding)


def _datasets(path: Path, encoding: str | None) -> Iterator[ImportedWorkbook]:
    from defx_hooks.datasets import reader
    from defx_hooks.importing import datasets

    found = reader.dataset_files(path) if path.is_dir() else [path]
    if not found:
        raise DefxError(f"{shown(path)}: holds no .xpt, .sas7bdat or Dataset-JSON file; name the folder that does")
    for file in found:
        yield datasets.read(reader.read(reader.DatasetSource(file), encoding))
