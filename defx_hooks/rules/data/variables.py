"""Rules on the variables that a file describes in its header."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from defx_hooks.core.findings import Problem
from defx_hooks.core.text import Speller, count, quoted, squeeze
from defx_hooks.datasets import formats
from defx_hooks.datasets.model import Format, Variable
from defx_hooks.datasets.numbers import number_in
from defx_hooks.datasets.transport import LABEL_LIMIT
from defx_hooks.rules.data.common import data_rule, example, variable_example
from defx_hooks.rules.data.datasets import at_dataset
from defx_hooks.rules.data.files import DataFile, by_name, is_yes
from defx_hooks.rules.data.value_counts import has_wrong_type, length_of
from defx_hooks.rules.workbook.common import at
from defx_hooks.workbook.spec import Row

if TYPE_CHECKING:
    from defx_hooks.rules.data.results import DataCheck

_TWO = "--- Variables tab\nOrder | Dataset | Variable\n1 | ADSL | USUBJID\n2 | ADSL | AGE"
_LABELLED = "--- Datasets tab\nDataset\nADSL\n--- Variables tab\nDataset | Variable | Label\nADSL | AGE | Age"
_BOTH = example(_TWO, "USUBJID | AGE\nS1 | 63")


@data_rule("error", bad=example(_TWO, "USUBJID\nS1"), good=_BOTH)
def data_missing_variable(data: DataCheck) -> Iterator[Problem]:
    """A variable is not in its file, and is not marked Has No Data (SD0054).

    define.xml would describe a variable that reviewers cannot find.
    """
    for file, dataset in data.datasets.items():
        variables = by_name(dataset)
        extra = Speller(name for name in variables if name not in file.variables)
        for name, row in file.variables.items():
            if name not in variables and not is_yes(row, "Has No Data"):
                advice = extra.hint(name) or "; add it to the dataset, or delete this row"
                yield at(row, "Variable", f"{row.name} is not in {file.path}{advice}", number="SD0054")


@data_rule("error", bad=example(_TWO, "USUBJID | AGE | TEMP\nS1 | 63 | 1"), good=_BOTH)
def data_extra_variable(data: DataCheck) -> Iterator[Problem]:
    """A file has a variable with no row in the Variables tab (SD0060).

    It is often a temporary variable that the program does not drop.
    """
    for file, dataset in data.datasets.items():
        if file.row and dataset.variables and not file.variables:
            variables = count(len(dataset.variables), "variable")
            message = f"{file.path} has {variables}, and the Variables tab has none for {file.name}; add them"
            yield at_dataset(data, file, message, number="SD0060")
        for name, variable in by_name(dataset).items() if file.variables else ():
            if variable.duplicate_of:
                message = f"{file.path} has {variable.duplicate_of} more than once; rename one in the program"
                yield at_dataset(data, file, message, f"{file.name}.{variable.duplicate_of.upper()}", number="SD0060")
            elif name not in file.variables:
                message = (
                    f"{file.name}.{name} is in {file.path}, but not in the Variables tab; "
                    "add a row, or drop the variable"
                )
                yield at_dataset(data, file, message, f"{file.name}.{name}", number="SD0060")


@data_rule("error", bad=example(_LABELLED, 'AGE "Age in Years"\n63'), good=example(_LABELLED, 'AGE "Age"\n63'))
def data_label(data: DataCheck) -> Iterator[Problem]:
    """The label of a variable (SD1324) or of a dataset (SD1325) is different in its file.

    Letter case counts, and extra spaces do not.
    """
    for file, dataset in data.datasets.items():
        if file.row:
            yield from _label_problem(file, file.row, dataset.label, "SD1325")
    for file, row, variable in data.described():
        yield from _label_problem(file, row, variable.label, "SD1324")


def _label_problem(file: DataFile, row: Row, label: str, number: str) -> Iterator[Problem]:
    wanted, found = row["Label"], squeeze(label)
    if wanted != found and row.tab.column("Label"):
        here, there = (f"the label {quoted(text)}" if text else "no label" for text in (wanted, found))
        is_cut = len(wanted.encode()) > LABEL_LIMIT and file.file.suffix.lower() == ".xpt" and found
        advice = f"shorten it to the {LABEL_LIMIT} bytes that the file can hold" if is_cut else "make them the same"
        yield at(row, "Label", f"{row.name} has {here} here, but {there} in {file.path}; {advice}", number=number)


@data_rule(
    "warning",
    bad=variable_example("SEX", "Length", "1", "SEX $200\nF"),
    good=variable_example("SEX", "Length", "1", "SEX $1\nF"),
)
def data_length(data: DataCheck) -> Iterator[Problem]:
    """A text variable is stored with another length than its Length.

    This often happens when the lengths are cut to the longest value after the workbook was written.
    """
    for file, row, variable in data.described():
        wanted = length_of(row)
        if variable.numeric or has_wrong_type(row, variable) or not (wanted and variable.length):
            continue
        if wanted != variable.length:
            message = f"{row.name} has Length {wanted} here, but {variable.length} in {file.path}; make them the same"
            yield at(row, "Length", message)


@data_rule("warning", bad=example(_TWO, "AGE | USUBJID\n63 | S1"), good=_BOTH)
def data_order(data: DataCheck) -> Iterator[Problem]:
    """The variables of a file are in another order than in the workbook.

    The Order column counts, or the order of the rows if it is not filled in. Only the first difference is reported.
    """
    for file, dataset in data.datasets.items():
        found = [name for name in by_name(dataset) if name in file.variables]
        orders = {name: number_in(file.variables[name]["Order"]) for name in found}
        if not all(isinstance(order, float) for order in orders.values()):
            orders = {name: float(file.variables[name].number) for name in found}
        wanted = sorted(found, key=lambda name: float(orders[name] or 0))
        if first := next(((one, other) for one, other in zip(wanted, found, strict=True) if one != other), None):
            row = file.variables[first[0]]
            message = (
                f"{row.name} comes before {first[1]} here, but after it in {file.path}; "
                "put the variables in the same order"
            )
            yield at(row, "Order", message)


@data_rule(
    "warning",
    bad=variable_example("TRTSDT", "Format", "DATE9.", "TRTSDT YYMMDD10.\n19725"),
    good=variable_example("TRTSDT", "Format", "date9", "TRTSDT DATE9.\n19725"),
)
def data_format(data: DataCheck) -> Iterator[Problem]:
    """A variable has another format in its file.

    `DATE9.` and `date9` are one format. If only one side has a format, it is reported when that is a date or time
    format, without which the values are shown as plain numbers.
    """
    for file, row, variable in data.described():
        if row.tab.column("Format") and not has_wrong_type(row, variable) and _formats_differ(row["Format"], variable):
            here, there = (f"the format {text}" if text else "no format" for text in (row["Format"], variable.format))
            yield at(row, "Format", f"{row.name} has {here} here, but {there} in {file.path}; make them the same")


def _formats_differ(cell: str, variable: Variable) -> bool:
    wanted, found = Format.parse(cell), variable.format
    if variable.format_is_default:
        return False
    if wanted is None:
        return bool(found)
    if not (wanted and found):
        display = formats.sas_format(wanted or found)
        return variable.numeric and bool(display and display.kind != "plain")
    return _normal(wanted, variable) != _normal(found, variable)


def _normal(format: Format, variable: Variable) -> Format:
    """Some writers leave the $ out of a text variable's format."""
    format = formats.with_default_width(format)
    return format if variable.numeric else Format(format.name.lstrip("$"), format.width or variable.length)
