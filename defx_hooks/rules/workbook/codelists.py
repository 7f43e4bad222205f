"""Rules on codelists and dictionaries, and on the cells whose values must be in them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from defx_hooks.core.findings import Problem
from defx_hooks.core.text import did_you_mean, listed, shorten, squeeze
from defx_hooks.rules.workbook.checked_workbook import CheckedWorkbook, data_type, first_filled
from defx_hooks.rules.workbook.common import SDTM, at, dataset_example, define_rule, tab_example, variable_example
from defx_hooks.rules.workbook.variables import length_of
from defx_hooks.workbook import terms
from defx_hooks.workbook.spec import Row, fold, grouped
from defx_hooks.workbook.where import Condition

_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?")
_FORM_OF_TYPE = {"integer": re.compile(r"[-+]?[0-9]+"), "float": _NUMBER}
_CODE_VARIABLE = re.compile(r"PARAMCD|QNAM|..TESTCD|..PARMCD")  # their values are SAS names
_MEDDRA_VARIABLE = re.compile(r"AEDECOD|AEBODSYS|(?:AE|CE|MH)(?:LLT|LLTCD|PTCD|HLT|HLTCD|HLGT|HLGTCD|BDSYCD|SOC|SOCCD)")

_SEX = {"ID": "SEX", "Name": "Sex", "Data Type": "text", "Term": "F"}
_USES_SEX = variable_example(Variable="SEX", Data_Type="text", Codelist="SEX")
_TESTS = tab_example(
    "Variables",
    {"Dataset": "ADLB", "Variable": "PARAMCD", "Codelist": "TESTS"},
    {"Dataset": "ADLB", "Variable": "AVAL", "Codelist": ""},
) + tab_example("Codelists", {"ID": "TESTS", "Term": "ALT"})
_ALT = {"Dataset": "ADLB", "Variable": "AVAL", "Where Clause": "PARAMCD EQ ALT"}
_IN_2_1 = dataset_example("ADSL", Standard="ADaMIG 1.3")
_CODED_SEX = {"ID": "SEX", "NCI Codelist Code": "C66731", "Terminology": "SDTM 2023-12-15", "Term": "F"}
_MEDDRA = {"ID": "MEDDRA", "Dictionary": "MedDRA", "Version": "26.0"}


def _aedecod_example(codelist: str) -> str:
    variable = variable_example(Dataset="AE", Variable="AEDECOD", Codelist=codelist)
    return SDTM + variable + tab_example("Dictionaries", _MEDDRA)


@define_rule("warning", bad=tab_example("Codelists", _SEX), good=_USES_SEX + tab_example("Codelists", _SEX))
def unused_codelist(book: CheckedWorkbook) -> Iterator[Problem]:
    """No variable or value level uses a codelist or a dictionary (DD0082).

    It is left over, or a variable has lost its link to it.
    """
    used = {rows[0] for item in book.items if item["Codelist"] and (rows := book.codelist(item))}
    used |= {row for item in book.variables for row in book.spec.tab("Codelists").find(item["Role Codelist"])[:1]}
    for row, *_ in book.codelists.values():
        if row not in used:
            noun = "dictionary" if row.tab.role == "Dictionaries" else "codelist"
            advice = "name it in a variable's Codelist cell, or delete it"
            yield at(row, "ID", f"nothing uses the {noun} {row.name}; {advice}", number="DD0082")


@define_rule(
    "error",
    bad=_USES_SEX.replace("text", "integer") + tab_example("Codelists", _SEX),
    good=_USES_SEX + tab_example("Codelists", _SEX),
)
def codelist_type_mismatch(book: CheckedWorkbook) -> Iterator[Problem]:
    """A variable and its codelist have different data types (OD0080).

    Often a numeric variable such as SEXN names the codelist of its text partner. A date counts as text.
    """
    for row in book.items:
        if row["Codelist"] and (rows := book.codelist(row)):
            typed = first_filled(rows, "Data Type")
            own, other = (_basic_type(data_type(one)) for one in (row, typed))
            if own and other and own != other:
                fault = f"{row.name} is {data_type(row)}, but its codelist {typed.name} is {other}"
                advice = "correct one Data Type, or name another codelist"
                yield at(
                    row, "Codelist", f"{fault}; {advice}", typed.place("Data Type"), about=typed.name, number="OD0080"
                )


@define_rule(
    "error",
    bad=tab_example("Codelists", {"ID": "VISITN", "Data Type": "integer", "Term": "1.5"}),
    good=tab_example("Codelists", {"ID": "VISITN", "Data Type": "float", "Term": "1.5"}),
)
def invalid_term(book: CheckedWorkbook) -> Iterator[Problem]:
    """A term does not suit the Data Type of its codelist (OD0077).

    Each term of an integer codelist is a whole number, and each term of a float codelist is a number.
    """
    for rows in book.codelists.values():
        kind = data_type(first_filled(rows, "Data Type"))
        for row in rows:
            if row["Term"] and not _suits(row["Term"], kind):
                fault = f'codelist {row.name} is {kind}, but has the term "{shorten(row["Term"])}"'
                yield at(row, "Term", f"{fault}; correct the term or the Data Type", number="OD0077")


@define_rule(
    "warning",
    bad=tab_example("Codelists", _SEX, {**_SEX, "ID": "SEXF"}),
    good=tab_example("Codelists", _SEX, {**_SEX, "ID": "SEXF", "Name": "Sex, Female"}),
)
def duplicate_codelist_name(book: CheckedWorkbook) -> Iterator[Problem]:
    """Two codelists have the same Name (DD0131).

    A reviewer sees the names, not the IDs, and cannot tell the two apart.
    """
    named = [first_filled(rows, "Name") for rows in book.codelists.values()]
    for name, (first, *others) in grouped(named, lambda row: row["Name"]).items():
        for row in others:
            message = f'codelists {row.name} and {first.name} are both named "{shorten(name)}"; rename one'
            yield at(row, "Name", message, first.place("Name"), number="DD0131")


@define_rule(
    "warning",
    bad=_IN_2_1 + tab_example("Codelists", {**_CODED_SEX, "Terminology": ""}),
    good=_IN_2_1 + tab_example("Codelists", _CODED_SEX),
)
def incomplete_terminology(book: CheckedWorkbook) -> Iterator[Problem]:
    """In Define-XML 2.1, a codelist has only one of an NCI Codelist Code and a Terminology.

    A codelist with an NCI code and no Terminology can only be written as non-standard (DD0128). A codelist that names a
    Terminology is a standard one, and needs its NCI code (DD0129).
    """
    for rows in book.codelists.values() if book.version == "2.1" else ():
        coded, sourced = first_filled(rows, "NCI Codelist Code"), first_filled(rows, "Terminology")
        code, terminology = coded["NCI Codelist Code"], sourced["Terminology"]
        if code and not terminology and coded.tab.role == "Codelists":
            fault = f"codelist {coded.name} has an NCI code but no Terminology, so it is non-standard"
            column = "Terminology" if coded.tab.column("Terminology") else "NCI Codelist Code"
            yield at(coded, column, f'{fault}; type a Terminology such as "SDTM 2023-12-15"', number="DD0128")
        elif terminology and not code and sourced.tab.role == "Codelists":
            fault = f"codelist {sourced.name} names a Terminology but has no NCI Codelist Code"
            yield at(sourced, "NCI Codelist Code", f"{fault}; type the code, or empty the Terminology", number="DD0129")


@define_rule(
    "error", bad=tab_example("Dictionaries", {**_MEDDRA, "Version": "26"}), good=tab_example("Dictionaries", _MEDDRA)
)
def invalid_meddra_version(book: CheckedWorkbook) -> Iterator[Problem]:
    """MedDRA's version is not a number that ends in .0 or .1 (DD0025).

    Excel changes a typed 26.0 into 26. Type it with an apostrophe in front.
    """
    for row in filter(_is_meddra, book.spec.tab("Dictionaries")):
        version = row["Version"]
        if not re.fullmatch(r"[0-9]{1,2}\.[01]", version):
            fault = f'MedDRA has no version "{shorten(version)}"' if version else "MedDRA has no Version"
            example = f"{version}.0" if re.fullmatch(r"[0-9]{1,2}", version) else "26.0"
            yield at(row, "Version", f"{fault}; type one such as '{example}, with the apostrophe", number="DD0025")


@define_rule("warning", bad=_aedecod_example(""), good=_aedecod_example("MEDDRA"))
def missing_meddra(book: CheckedWorkbook) -> Iterator[Problem]:
    """In SDTM, events are coded, but the workbook does not say that the dictionary is MedDRA.

    The Dictionaries tab needs a row for MedDRA (DD0112), and each coded variable, such as AEDECOD, names it (DD0113).
    """
    coded = [
        row
        for row in book.variables
        if _MEDDRA_VARIABLE.fullmatch(row["Variable"].upper())
        and book.is_sdtm(row["Dataset"])
        and not book.has_no_data(row)
    ]
    dictionaries = list(filter(_is_meddra, book.spec.tab("Dictionaries")))
    if coded and not dictionaries:
        fault = f"{coded[0].name} holds coded events, but the Dictionaries tab has no MedDRA"
        yield at(coded[0], "Variable", f"{fault}; add its row", number="DD0112")
    for row in coded if dictionaries else ():
        if not any(one in dictionaries for one in book.codelist(row)[:1]):
            advice = f"type {listed((one.name for one in dictionaries), 'or')}"
            yield at(
                row, "Codelist", f"{row.name} holds coded events, but does not name MedDRA; {advice}", number="DD0113"
            )


@define_rule(
    "warning",
    bad=variable_example(Variable="AGEU", Data_Type="text", Length="4", Assigned_Value="YEARS"),
    good=variable_example(Variable="AGEU", Data_Type="text", Length="5", Assigned_Value="YEARS"),
)
def invalid_assigned_value(book: CheckedWorkbook) -> Iterator[Problem]:
    """An Assigned Value is not a value that its variable can hold.

    It must suit the Data Type (DD0145), fit the Length (DD0146), and be a term of the codelist (DD0147). To describe an
    assigned origin in words, use a Comment or an Origin Description column.
    """
    for row in book.items:
        value, kind = row["Assigned Value"], data_type(row)
        if not value:
            continue
        size = sum(map(str.isdigit, value)) if kind in _FORM_OF_TYPE else len(value)
        if not _suits(value, kind):
            fault, number = f"does not suit the Data Type {kind}", "DD0145"
        elif 0 < length_of(row) < size:
            fault, number = f"is longer than the Length {length_of(row)}", "DD0146"
        elif _is_outside(value, book.codelist(row), kind):
            fault, number = f"is not in the codelist {row['Codelist']}", "DD0147"
        else:
            continue
        message = f'the Assigned Value "{shorten(value)}" of {row.name} {fault}; correct one of them'
        yield at(row, "Assigned Value", message, number=number)


@define_rule(
    "warning",
    bad=_TESTS + tab_example("ValueLevel", {**_ALT, "Where Clause": "PARAMCD EQ ATL"}),
    good=_TESTS + tab_example("ValueLevel", _ALT),
)
def unknown_check_value(book: CheckedWorkbook) -> Iterator[Problem]:
    """A where clause tests for a value that its variable cannot have (DD0151).

    The value is not in the variable's codelist, or it is a code such as a PARAMCD with a space in it. A mistyped value
    selects no record at all.
    """
    for condition, row, column in book.define.conditions if book.define else ():
        if condition.comparator in ("EQ", "NE", "IN", "NOTIN"):
            for variable in book.spec.variable(condition.dataset, condition.variable)[:1]:
                for fault in _check_value_faults(book, condition, variable):
                    yield at(row, column, fault, number="DD0151")


def _check_value_faults(book: CheckedWorkbook, condition: Condition, variable: Row) -> Iterator[str]:
    codelist = book.codelist(variable)
    for value in filter(None, map(squeeze, condition.values)):
        start = f'the where clause tests {variable.name} for "{shorten(value)}"'
        if _is_outside(value, codelist, data_type(variable)):
            advice = did_you_mean(value, (row["Term"] for row in codelist)) or "; correct it, or add the term"
            yield f"{start}, which is not in the codelist {codelist[0].name}{advice}"
        elif " " in value and not codelist and _CODE_VARIABLE.fullmatch(condition.variable):
            codes = shorten(", ".join(value.replace(",", " ").split()))
            yield f"{start}, but a code has no spaces; type {condition.variable} IN ({codes})"


def _is_outside(value: str, codelist: Sequence[Row], kind: str) -> bool:
    """Whether a codelist with terms does not have the value. For a numeric variable, 1.0 is the term 1."""
    if not codelist or not codelist[0].tab.column("Term") or any(row["Term"] == value for row in codelist):
        return False
    if kind in _FORM_OF_TYPE and _NUMBER.fullmatch(value):
        return all(Decimal(row["Term"]) != Decimal(value) for row in codelist if _NUMBER.fullmatch(row["Term"]))
    return True


def _suits(value: str, kind: str) -> bool:
    return kind not in _FORM_OF_TYPE or bool(_FORM_OF_TYPE[kind].fullmatch(value))


def _basic_type(kind: str) -> str:
    """Text, integer or float. Empty for a type that is itself a fault."""
    if kind in terms.DATE_TYPES:
        return "text"
    return kind if kind in terms.TYPES_WITH_LENGTH else ""


def _is_meddra(dictionary: Row) -> bool:
    return "meddra" in fold(dictionary["Dictionary"])
