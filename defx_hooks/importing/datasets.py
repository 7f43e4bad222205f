"""Import the names, labels, order, types, lengths and formats of a dataset's variables."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from defx_hooks.core.errors import DefxError
from defx_hooks.datasets import formats
from defx_hooks.datasets.model import Dataset, Variable
from defx_hooks.datasets.transport_limits import SAS_NAME
from defx_hooks.importing.model import ImportedWorkbook, NewRow, Remark

_TYPES_OF_DATASET_JSON = {"string": "text", "decimal": "float", "double": "float"}


def read(dataset: Dataset, file_name: str = "") -> ImportedWorkbook:
    """`file_name` is the name, without its ending, of a file that holds just this dataset. Checks go by that name."""
    name = (file_name if SAS_NAME.fullmatch(file_name) else dataset.name).upper()
    if 2 * sum(not SAS_NAME.fullmatch(variable.name) for variable in dataset.variables) > len(dataset.variables):
        # In a CSV file with no header these are a subject's values, which must not get into a workbook.
        raise DefxError(f"{dataset.path}: most of its columns have no valid variable name; add a header row with names")
    unsettled = [variable for variable in dataset.variables if not _stated_type(variable)]
    whole = _whole_numbers(dataset, unsettled)
    variables: list[NewRow] = []
    problems = list(_problems(dataset, name))
    for order, variable in enumerate(dataset.variables, 1):
        data_type = _stated_type(variable) or ("integer" if whole.get(variable.name) else "float")
        if variable in unsettled and variable.name not in whole:
            message = "a number with no values in the data has the type float; change it if it is an integer"
            problems.append(Remark(message, f"{name}.{variable.name.upper()}"))
        variables.append(_row(name, order, variable, data_type))
    keys = sorted((variable for variable in dataset.variables if variable.key_sequence), key=lambda v: v.key_sequence)
    row = {"Dataset": name, "Label": dataset.label, "Key Variables": ", ".join(key.name.upper() for key in keys)}
    tabs: dict[str, list[NewRow]] = {"Datasets": [row], "Variables": variables}
    return ImportedWorkbook(dataset.path, tabs, problems=problems, from_data=True)


def _problems(dataset: Dataset, name: str) -> Iterator[Remark]:
    if name != dataset.name.upper():
        yield Remark("a dataset has its file's name here, and another inside the file", f"{name} ({dataset.name})")
    texts = [dataset.label, *(variable.label for variable in dataset.variables)]
    if not all(map(str.isascii, texts)) and dataset.encoding().garbled:
        yield Remark("labels look garbled; import again with --encoding, such as shift-jis", dataset.path)
    for variable in dataset.variables:
        if not SAS_NAME.fullmatch(variable.name):
            yield Remark("a variable's name is not valid; correct it", f"{name}.{variable.name.upper()}")
        if variable.duplicate_of:
            yield Remark("a second variable with the same name got a number", f"{name}.{variable.name.upper()}")


def _row(dataset: str, order: int, variable: Variable, data_type: str) -> NewRow:
    has_decimals = data_type == "float" and variable.format.decimals and not formats.is_date_or_time(variable.format)
    return {
        "Order": str(order),
        "Dataset": dataset,
        "Variable": variable.name.upper(),
        "Label": variable.label,
        "Data Type": data_type,
        "Length": str(variable.length or ""),
        "Significant Digits": str(variable.format.decimals) if has_decimals else "",
        "Format": str(variable.format),
    }


def _stated_type(variable: Variable) -> str:
    """Empty for a number in a SAS file, which does not say whether it is an integer."""
    if not variable.numeric:
        return _TYPES_OF_DATASET_JSON.get(variable.data_type, variable.data_type) or "text"
    if variable.data_type in ("integer", "float", "decimal", "double"):
        return _TYPES_OF_DATASET_JSON.get(variable.data_type, variable.data_type)
    return "float" if variable.format.decimals else ""


def _whole_numbers(dataset: Dataset, variables: Sequence[Variable]) -> dict[str, bool]:
    """Whether each variable holds only whole numbers. A variable with no values is not listed, unless it is a date."""
    whole = {variable.name: True for variable in variables if formats.is_date_or_time(variable.format)}
    for batch in dataset.batches() if variables else ():
        for variable in variables:
            if whole.get(variable.name, True):
                numbers = [value for value in batch.distinct(variable) if not isinstance(value, str)]
                if numbers:
                    whole[variable.name] = all(number % 1 == 0 for number in numbers)
    return whole
