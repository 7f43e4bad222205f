"""Rules on the names, labels, types and lengths of variables and value levels."""

from __future__ import annotations

import re
from collections.abc import Iterator

from defx_hooks.core.findings import Problem
from defx_hooks.datasets.transport import LABEL_LIMIT, NAME_LIMIT, VALUE_LIMIT
from defx_hooks.rules.workbook.checked_workbook import CheckedWorkbook, data_type, first_filled
from defx_hooks.rules.workbook.common import SDTM, at, define_rule, tab_example, variable_example
from defx_hooks.workbook import terms
from defx_hooks.workbook.spec import Row

_INSTEAD_OF_ODM_TYPE = {"double": "float", "incompleteDate": "incompleteDatetime", "incompleteTime": "partialTime"}
_AVALC = {"Dataset": "ADLB", "Variable": "AVALC"}


def _level_example(length: str) -> str:
    level = {**_AVALC, "Where Clause": "PARAMCD EQ COLOR", "Length": length}
    return tab_example("Variables", {**_AVALC, "Length": "8"}) + tab_example("ValueLevel", level)


@define_rule("error", bad=variable_example(Variable="AGEGROUP1"), good=variable_example(Variable="AGEGR1"))
def long_name(book: CheckedWorkbook) -> Iterator[Problem]:
    """The name of a dataset or a variable has more than 8 characters.

    A version 5 transport file cannot hold it.
    """
    for tab, column in (("Datasets", "Dataset"), ("Variables", "Variable")):
        for row in book.spec.tab(tab):
            if (length := len(row[column])) > NAME_LIMIT and not row["SAS Name"]:
                yield at(row, column, f"{row.name} has a name of {length} characters; shorten it to {NAME_LIMIT}")


@define_rule(
    "error",
    bad=variable_example(Label="Age in Years at the Time of Informed Consent"),
    good=variable_example(Label="Age"),
)
def long_label(book: CheckedWorkbook) -> Iterator[Problem]:
    """The label of a dataset or a variable has more than 40 bytes.

    A version 5 transport file cannot hold it. Bytes are counted in the study's `encoding`, or else in UTF-8. A value
    level's label is only in define.xml, and may be longer.
    """
    for row in (*book.spec.tab("Datasets"), *book.spec.tab("Variables")):
        label = row.text("Label")
        if len(label) > LABEL_LIMIT:
            yield at(row, "Label", f"{row.name} has a label of {len(label)} characters; shorten it to {LABEL_LIMIT}")
        elif not label.isascii():
            size, encoding = _size_in_bytes(label, book.study.config.encoding)
            if size > LABEL_LIMIT:
                fault = f"{row.name} has a label of {size} bytes in {encoding}"
                yield at(row, "Label", f"{fault}, and a transport file holds {LABEL_LIMIT}; shorten it")


@define_rule(
    "error",
    bad=variable_example(Data_Type="text", Length="2000"),
    good=variable_example(Data_Type="text", Length="200"),
)
def long_text(book: CheckedWorkbook) -> Iterator[Problem]:
    """A variable has a Length of more than 200.

    A version 5 transport file cannot hold it. A longer text is split over several variables.
    """
    for row in book.variables:
        if length_of(row) > VALUE_LIMIT:
            fault = f"{row.name} has the Length {length_of(row)}, and a transport file holds {VALUE_LIMIT} bytes"
            yield at(row, "Length", f"{fault}; shorten it, or split the text over several variables")


@define_rule("error", bad=variable_example(Data_Type="string"), good=variable_example(Data_Type="text"))
def invalid_data_type(book: CheckedWorkbook) -> Iterator[Problem]:
    """A Data Type is one that ODM has and Define-XML does not.

    The schema accepts string, double and boolean, but a variable may not have them (OD0075). A codelist is text,
    integer or float (OD0076).
    """
    codelists = [first_filled(rows, "Data Type") for rows in book.codelists.values()]
    for rows, number, refused in ((book.items, "OD0075", terms.ODM_ONLY_TYPES), (codelists, "OD0076", ("string",))):
        for row in rows:
            if (kind := data_type(row)) in refused:
                fault = f"{row.name} has the Data Type {kind}, which Define-XML does not allow"
                yield at(row, "Data Type", f"{fault}; type {_INSTEAD_OF_ODM_TYPE.get(kind, 'text')}", number=number)


@define_rule(
    "error",
    bad=variable_example(Data_Type="integer", Length=""),
    good=variable_example(Data_Type="integer", Length="3"),
)
def missing_length(book: CheckedWorkbook) -> Iterator[Problem]:
    """A text, integer or float has no Length (OD0070).

    It is the largest number of characters or digits that a value may have.
    """
    for row in book.items:
        if not row["Length"] and data_type(row) in terms.TYPES_WITH_LENGTH:
            yield at(row, "Length", f"{row.name} is {data_type(row)} but has no Length; fill it in", number="OD0070")


@define_rule(
    "error",
    bad=variable_example(Data_Type="float", Significant_Digits=""),
    good=variable_example(Data_Type="float", Significant_Digits="1"),
)
def missing_significant_digits(book: CheckedWorkbook) -> Iterator[Problem]:
    """A float has no Significant Digits (OD0071).

    In Define-XML this is the number of digits after the decimal point.
    """
    for row in book.items:
        if not row["Significant Digits"] and data_type(row) == "float":
            decimals = re.fullmatch(r"\d+\.(\d+)", row["Format"])
            advice = f"its Format suggests {decimals[1]}" if decimals else "type its number of decimals"
            yield at(
                row,
                "Significant Digits",
                f"{row.name} is float but has no Significant Digits; {advice}",
                number="OD0071",
            )


@define_rule(
    "error",
    bad=variable_example(Variable="RFSTDTC", Data_Type="datetime", Length="19"),
    good=variable_example(Variable="RFSTDTC", Data_Type="datetime", Length=""),
)
def unexpected_length(book: CheckedWorkbook) -> Iterator[Problem]:
    """A Length or Significant Digits is given for a type that has none.

    A date or time type has no Length (DD0068). Only a float has Significant Digits (DD0069).
    """
    for row in book.items:
        kind = data_type(row)
        if row["Length"] and kind in terms.DATE_TYPES:
            yield at(row, "Length", f"{row.name} is {kind}, which has no Length; empty this cell", number="DD0068")
        if row["Significant Digits"] and kind != "float" and kind in terms.DATA_TYPES:
            message = f"{row.name} is {kind}, which has no Significant Digits; empty this cell, or type float"
            yield at(row, "Significant Digits", message, number="DD0069")


@define_rule("warning", bad=_level_example("20"), good=_level_example("6"))
def long_value_level(book: CheckedWorkbook) -> Iterator[Problem]:
    """A value level has a greater Length than its variable (DD0123).

    The variable could not hold such a value.
    """
    for variable in book.variables:
        longest = length_of(variable)
        for row in book.value_levels(variable) if longest else ():
            if length_of(row) > longest:
                fault = f"{row.name} has the Length {row['Length']}, but its variable has only {longest}"
                yield at(row, "Length", f"{fault}; correct one of them", variable.place("Length"), number="DD0123")


@define_rule(
    "warning",
    bad=SDTM + variable_example(Dataset="AE", Variable="AESTDTC", Data_Type="text"),
    good=SDTM + variable_example(Dataset="AE", Variable="AESTDTC", Data_Type="datetime"),
)
def wrong_date_type(book: CheckedWorkbook) -> Iterator[Problem]:
    """In SDTM or SEND, a --DTC variable has no date type, or a --DUR variable is not a duration (DD0149).

    These variables hold ISO 8601 text, and their Data Type says which kind.
    """
    for row in book.variables:
        name, kind = row["Variable"].upper(), data_type(row)
        if not (kind and name.endswith(("DTC", "DUR")) and book.is_tabulation(row["Dataset"])):
            continue
        if name.endswith("DTC") and (kind not in terms.DATE_TYPES or kind == "durationDatetime"):
            advice = "type date, datetime or another date type"
            yield at(row, "Data Type", f"{row.name} holds dates, but is {kind}; {advice}", number="DD0149")
        elif name[2:] == "DUR" and kind != "durationDatetime":
            yield at(
                row, "Data Type", f"{row.name} holds durations, but is {kind}; type durationDatetime", number="DD0149"
            )


def length_of(row: Row) -> int:
    """The row's Length, or 0 if the cell holds no whole number."""
    whole = re.fullmatch(r"([0-9]{1,9})(?:\.0*)?", row["Length"])
    return int(whole[1]) if whole else 0


def _size_in_bytes(text: str, encoding: str | None) -> tuple[int, str]:
    """The size in the study's encoding if that can hold the text, or else in UTF-8; and the encoding's name."""
    try:
        return len(text.encode(encoding or "utf-8")), encoding or "UTF-8"
    except UnicodeEncodeError:
        return len(text.encode("utf-8", "replace")), "UTF-8"
