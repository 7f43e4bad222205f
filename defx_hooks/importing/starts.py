"""Find what a study can start from: workbooks, define.xml files, company specifications and folders of datasets."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.datasets import reader
from defx_hooks.importing import company
from defx_hooks.importing.company import sheets
from defx_hooks.setup.model import ADAM, SDTM, Start, StartKind, standard_in_name, standard_of
from defx_hooks.study.file_search import FileSearch
from defx_hooks.workbook.opening import Workbook
from defx_hooks.workbook.spec import Spec

_WORKBOOKS = (".xlsx", ".xlsm")
_LARGEST_SPECIFICATION = 3 * files.MEGABYTE  # a larger workbook holds data, unless its name says otherwise
_NAMED_AS_SPECIFICATION = re.compile("define|spec|meta|mapping", re.I)
_DATASET_IN_DEFINE = re.compile(rb"""<(?:\w+:)?ItemGroupDef\b[^>]*?\sName=["'](\w+)""")


def find_starts(folder: Path, given: Path | None) -> list[Start]:
    """`given` is the file that the user named as the workbook, which may be of any kind and in any folder."""
    found = FileSearch((*_WORKBOOKS, ".xls", ".xml", *reader.SUFFIXES), lambda _: None).add_from_disk(folder).files
    data_folders = {file.parent for file in found if file.suffix.lower() in reader.SUFFIXES}
    described = (_start(file, is_given=file == given) for file in dict.fromkeys([*filter(None, [given]), *found]))
    return [*filter(None, described), *_data(data_folders), *_sdtm_beside(folder)]


def _sdtm_beside(folder: Path) -> list[Start]:
    """The workbooks of an SDTM study next to an ADaM study, which may be its sources."""
    siblings = folder.parent.glob("*") if standard_in_name(folder.name) == ADAM else ()
    beside = [each for each in siblings if standard_in_name(each.name) == SDTM and each.is_dir()]
    found = (start for each in beside for start in find_starts(each, None))
    return [start for start in found if (start.kind, start.standard) == (StartKind.WORKBOOK, SDTM)]


def _start(file: Path, is_given: bool) -> Start | None:
    ending, is_define = file.suffix.lower(), file.stem.lower() == "define"
    with suppress(DefxError, OSError):
        if ending == ".xml":
            return _define_xml(file) if is_given or "define" in file.name.lower() else None
        is_likely = is_given or _NAMED_AS_SPECIFICATION.search(file.name)
        is_worth_reading = ending in _WORKBOOKS and (is_likely or file.stat().st_size < _LARGEST_SPECIFICATION)
        if is_worth_reading and (start := _workbook(file, is_named=is_given or is_define)):
            return start
    # A define.xlsx that cannot be used is still the workbook. Init then says what is wrong with it.
    return Start(StartKind.WORKBOOK, file, frozenset()) if is_given or (is_define and "xls" in ending) else None


def _define_xml(file: Path) -> Start | None:
    data = files.read(file, 200 * files.MEGABYTE).replace(b"\0", b"")
    names = frozenset(name.decode().upper() for name in _DATASET_IN_DEFINE.findall(data))
    can_be_imported = b"ODM" in data and b"cdisc.org/ns/def/v1." not in data
    return Start(StartKind.DEFINE_XML, file, names) if can_be_imported else None


def _workbook(file: Path, is_named: bool) -> Start | None:
    spec = Workbook.read(file).spec
    if _has_pinnacle_21_layout(spec, is_named):
        return Start(StartKind.WORKBOOK, file, frozenset(row["Dataset"].upper() for row in spec.tab("Variables")))
    rows = company.read(file, sheets.of_spec(spec), {}).tabs.get("Variables", ())
    names = frozenset(row["Dataset"] for row in rows)
    return Start(StartKind.OTHER_LAYOUT, file, names) if standard_of(names) or (names and is_named) else None


def _has_pinnacle_21_layout(spec: Spec, is_named: bool) -> bool:
    """A tab called Variables is not enough: a company's has its derivations as text, with no Methods tab."""
    variables = spec.tab("Variables")
    needed = ("Dataset", "Variable") if is_named else ("Dataset", "Variable", "Origin")
    return all(map(variables.column, needed)) and spec.tab("Methods").exists and bool(variables.column("Method"))


def _data(folders: set[Path]) -> Iterator[Start]:
    """A folder counts if most of its files are named as SDTM or ADaM datasets, and it is not one of raw data."""
    for folder in sorted(folders):
        with suppress(DefxError):
            names = frozenset(file.stem.upper() for file in reader.dataset_files(folder))
            is_raw = re.search(r"(?i)(?<![a-z])raw", folder.name)
            if 2 * sum(bool(standard_of([name])) for name in names) > len(names) and not is_raw:
                yield Start(StartKind.DATA, folder, names)
