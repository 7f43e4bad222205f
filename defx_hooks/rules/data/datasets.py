"""Rules on whole datasets."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from defx_hooks.core.files import shown
from defx_hooks.core.findings import Place, Problem
from defx_hooks.core.text import count, listed
from defx_hooks.rules.data.common import data_rule, example, not_checked
from defx_hooks.rules.data.files import DataFile, is_yes
from defx_hooks.rules.rule import Note
from defx_hooks.rules.workbook.common import at
from defx_hooks.workbook import terms

if TYPE_CHECKING:
    from defx_hooks.rules.data.results import DataCheck

_DATASETS = "--- Datasets tab\nDataset | Key Variables\n"
_ADSL = _DATASETS + "ADSL | USUBJID"
_SUBJECTS = "USUBJID\nS1\nS2"


def at_dataset(data: DataCheck, file: DataFile, message: str, *names: str, number: str = "") -> Problem:
    """A problem at a file's row in the Datasets tab, or at the tab's header if it has no row."""
    tab = data.spec.tab("Datasets") if data.spec.tab("Datasets").exists else data.spec.tab("Variables")
    header = Place(tab.path, tab.header_row, tab.column("Dataset") or 1, tab=tab.name)
    place = file.row.place("Dataset") if file.row else header
    return Problem(place, message, names=(*names, file.name), numbers=tuple(number.split()))


def unreadable_files(data: DataCheck) -> Iterator[Problem]:
    """Those that have been found so far."""
    return (at_dataset(data, file, error) for file, error in data.errors.items())


@data_rule("error", bad=example(_ADSL, '{"records": 2, "columns": [', "adsl.json"), good=example(_ADSL, _SUBJECTS))
def data_unreadable(data: DataCheck) -> Iterator[Problem | Note]:
    """A file in a folder of data cannot be read.

    It is damaged, cut short, or not what its ending says, so its values are not checked. The other files are. It is
    reported whenever any rule on data runs.
    """
    checks = data.counts.checks
    yield from unreadable_files(data)
    rows = sum(check.dataset.rows for check in checks.values())
    yield Note(f"Checked {count(rows, 'row')} of data in {count(len(checks), 'file')}.")


@data_rule("error", bad=example(f"{_ADSL}\nADAE | USUBJID", _SUBJECTS), good=example(_ADSL, _SUBJECTS))
def data_missing_dataset(data: DataCheck) -> Iterator[Problem]:
    """A dataset has no file, and is not marked Has No Data (SD0061).

    A file is found by its name, in any case. It may be split, as in lbch.xpt and lbhe.xpt, or adlb1.xpt and adlb2.xpt.
    """
    present = {file.name for file in data.files}
    folders = listed((f"{shown(folder)}/" for folder in data.study.config.data), "or")
    for name, (row, *_) in data.spec.datasets.items():
        if name not in present and not is_yes(row, "Has No Data"):
            message = (
                f"{name} has no .xpt, .sas7bdat or Dataset-JSON file in {folders}; "
                "add the file, or set Has No Data to Yes"
            )
            yield at(row, "Dataset", message, number="SD0061")


@data_rule("error", bad=example(_ADSL, _SUBJECTS, "adsl_old.xpt"), good=example(_ADSL, _SUBJECTS))
def data_extra_dataset(data: DataCheck) -> Iterator[Problem]:
    """A file has no row in the Datasets tab (SD1063).

    Inputs are exempt, so that predecessors can be checked: the datasets of a workbook under `sources`, and a folder
    that holds a predecessor's dataset and none of the workbook's own.
    """
    rows = (row for tab in ("Variables", "ValueLevel") for row in data.spec.tab(tab))
    sources = {row["Predecessor"].upper().partition(".")[0] for row in rows}
    own_folders = {file.file.parent for file in data.files if file.row}
    input_folders = {file.file.parent for file in data.files if terms.domain_in_name(file.name) in sources}
    for file in data.files:
        if file.row or not {file.file.parent, file.file.parent.parent}.isdisjoint(input_folders - own_folders):
            continue
        if not any(source.has_dataset(file.name) for source in data.study.sources):
            message = f"{file.path} has no row in the Datasets tab; add {file.name}, or move the file away"
            yield at_dataset(data, file, message, number="SD1063")


@data_rule("error", bad=example(_ADSL, "USUBJID\nS1\nS1"), good=example(_ADSL, _SUBJECTS))
def data_keys(data: DataCheck) -> Iterator[Problem | Note]:
    """The Key Variables do not make the rows unique.

    Either a key is missing from the list, or the program makes duplicate rows.
    """
    for parts, repeated in data.counts.repeated_keys:
        if repeated and (row := parts[0].row):
            keys, paths = listed(terms.key_variables(row), most=20), listed(file.path for file in parts)
            message = (
                f"{row.name} has {count(repeated, 'row')} in {paths} with the same {keys} as an earlier row; "
                "add a key variable, or remove the duplicate rows"
            )
            yield at(row, "Key Variables", message)
    yield from not_checked("The keys", data.counts.unchecked_keys)
