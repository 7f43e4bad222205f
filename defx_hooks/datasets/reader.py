"""The one way to open a dataset: a transport file, a .sas7bdat file, a CSV file or a workbook's tab."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import Speller, listed
from defx_hooks.datasets import delimited, sas7bdat, transport
from defx_hooks.datasets.model import Dataset, nearest_or_all

_TEXT = (".csv", ".tsv", ".txt")
_WORKBOOKS = (".xlsx", ".xlsm")
_SUFFIXES = (".xpt", ".sas7bdat", *_TEXT, *_WORKBOOKS)


@dataclass(frozen=True)
class DatasetSource:
    file: Path
    part: str = ""  # a workbook's tab, or one of a transport file's datasets

    @classmethod
    def parse(cls, text: str) -> DatasetSource:
        """FILE or FILE:PART. The colon of a drive, or one in the name of a file that exists, divides nothing."""
        file, _, part = text.rpartition(":")
        if Path(file).suffix and not Path(text).is_file() and not {"/", "\\"} & set(part):
            return cls(Path(file), part)
        return cls(Path(text))


def read(source: DatasetSource, encoding: str | None = None) -> Dataset:
    """`encoding` is the code page of text that is not Unicode."""
    file, path, suffix = source.file, files.shown(source.file), source.file.suffix.lower()
    _require(file)
    if suffix in _WORKBOOKS:
        return _tab(source)
    if suffix == ".sas7bdat":
        dataset = sas7bdat.dataset(file, encoding)
    elif (data := files.read(file)).startswith(transport.SIGNATURE):
        members = transport.members(path, data)
        return transport.read(path, members[_pick(source, "dataset", list(members))], encoding)
    elif suffix in _TEXT:
        dataset = delimited.read(path, file.stem.upper(), data, encoding)
        dataset = replace(dataset, modified=datetime.fromtimestamp(int(file.stat().st_mtime)))
    else:
        raise DefxError(f"{path}: {_what_else(suffix, data)}")
    _pick(source, "dataset", [dataset.name])
    return dataset


def _require(file: Path) -> None:
    if file.exists() or file.is_symlink():
        return
    beside = file.parent.iterdir() if file.parent.is_dir() else ()
    names = [each.name for each in beside if each.suffix.lower() in _SUFFIXES]
    by_stem = {Path(name).stem: name for name in sorted(names, key=lambda name: name.endswith(file.suffix))}
    near = Speller(by_stem).nearest(file.stem)
    remedy = f"did you mean {files.shown(file.parent / by_stem[near])}?" if near else "check the path"
    raise DefxError(f"{files.shown(file)}: no such file; {remedy}")


def _pick(source: DatasetSource, noun: str, names: list[str]) -> str:
    path = files.shown(source.file)
    if not source.part and len(names) > 1:
        raise DefxError(f"{path}: holds the {noun}s {listed(names, most=15)}; name one, as in {path}:{names[0]}")
    for name in names:
        if source.part.upper() in ("", name.upper()):
            return name
    raise DefxError(f"{path}: has no {noun} {source.part}{nearest_or_all(source.part, names)}")


def _tab(source: DatasetSource) -> Dataset:
    from defx_hooks.workbook.opening import Workbook

    spec = Workbook.read(source.file).spec
    tab = spec.tab(source.part)
    if not (source.part and tab.exists):
        tab = spec.tab(_pick(source, "tab", list(spec.names)))
    path = f"{spec.path}:{tab.name}"
    columns = sorted({*tab.headers, *(column for row in tab for column in row.cells)})
    if not columns:
        raise DefxError(f"{path}: is empty; name another tab")
    rows = [[row.cells.get(column, "") for column in columns] for row in tab]
    return delimited.table(path, tab.name, [tab.headers.get(column, "") for column in columns], rows)


def _what_else(suffix: str, data: bytes) -> str:
    if data.startswith((b"**COMPRESSED**", b"LIB CONTROL")):
        return "was made by PROC CPORT, which only SAS reads; write it again with the XPORT engine"
    if data.startswith(b"version https://git-lfs"):
        return "is only Git LFS's pointer to the data; run `git lfs pull`"
    if suffix == ".xpt":
        return f"is {'not a SAS transport file' if data else 'empty'}; write it again with the XPORT engine"
    return "is not a dataset; name a .xpt, .sas7bdat or .csv file, or a tab as in define.xlsx:Variables"
