"""Open a source of `defx list` or `defx decode`: a dataset's file, or a tab of a workbook."""

from __future__ import annotations

from defx_hooks.core.errors import DefxError
from defx_hooks.datasets import reader, text_table
from defx_hooks.datasets.model import Dataset
from defx_hooks.datasets.reader import DatasetSource


def read(source: DatasetSource, encoding: str | None) -> Dataset:
    if source.file.suffix.lower() not in (".xlsx", ".xlsm"):
        return reader.read(source, encoding)
    from defx_hooks.workbook.opening import Workbook

    source.require_file()
    spec = Workbook.read(source.file).spec
    tab = spec.tab(source.part)
    if not (source.part and tab.exists):
        tab = spec.tab(source.pick("tab", list(spec.names)))
    path = f"{spec.path}:{tab.name}"
    columns = sorted({*tab.headers, *(column for row in tab for column in row.cells)})
    if not columns:
        raise DefxError(f"{path}: is empty; name another tab")
    rows = [[row.cells.get(column, "") for column in columns] for row in tab]
    return text_table.dataset(path, tab.name, [tab.headers.get(column, "") for column in columns], lambda: rows)
