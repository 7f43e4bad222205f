"""Rules on the rows of the Datasets tab."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from defx_hooks.core.findings import Problem
from defx_hooks.core.text import listed
from defx_hooks.define_xml.cells import Choices
from defx_hooks.rules.workbook.checked_workbook import CheckedWorkbook, is_yes
from defx_hooks.rules.workbook.common import ADAM, SDTM, at, dataset_example, define_rule, tab_example, variable_example
from defx_hooks.workbook import terms
from defx_hooks.workbook.spec import Row

_GENERAL_CLASSES = ("INTERVENTIONS", "EVENTS", "FINDINGS", "FINDINGS ABOUT")
_SUBCLASSES = Choices(terms.CLASS_OF_SUBCLASS)
_QVAL = SDTM + variable_example(Dataset="SUPPDM", Variable="QVAL")


@define_rule(
    "error", bad=dataset_example("ADSL", Key_Variables=""), good=dataset_example("ADSL", Key_Variables="USUBJID")
)
def missing_keys(book: CheckedWorkbook) -> Iterator[Problem]:
    """A dataset has no key variables (DD0040).

    The keys tell a reviewer what makes a record unique.
    """
    for row in book.datasets:
        if not terms.key_variables(row):
            yield at(
                row,
                "Key Variables",
                f"{row.name} has no key variables; list those that identify a record",
                number="DD0040",
            )


@define_rule("error", bad=SDTM + dataset_example("AE", Domain="CE"), good=SDTM + dataset_example("AE", Domain="AE"))
def invalid_domain(book: CheckedWorkbook) -> Iterator[Problem]:
    """A dataset's Domain does not agree with its name or its standard.

    An ADaM dataset has no Domain (DD0046). In SDTM and SEND, the Domain is the dataset's name (DD0049), or the start of
    its name if the domain is split (DD0050). Leave the cell empty, and `defx xml` takes the Domain from the name.
    """
    sizes = Counter(terms.domain(row) for row in book.datasets if not terms.is_supplemental(row.name))
    for row in (row for row in book.datasets if row["Domain"]):
        domain = terms.domain(row)
        if book.model(row.name) == "ADaM":
            yield at(row, "Domain", f"{row.name} is an ADaM dataset but has a Domain; empty this cell", number="DD0046")
        elif book.is_tabulation(row.name) and not row.name.startswith((domain, f"SUPP{domain}", f"SQ{domain}")):
            if sizes[domain] > 1:
                fault = f"{row.name} is a part of the domain {domain}, but its name does not start with it"
                number = "DD0050"
            else:
                fault = f"{row.name} has the Domain {domain}, which is not its name"
                number = "DD0049"
            yield at(row, "Domain", f"{fault}; correct the Domain or the name", number=number)


@define_rule(
    "error",
    bad=ADAM + dataset_example("ADSL", Purpose="Tabulation"),
    good=ADAM + dataset_example("ADSL", Purpose="Analysis"),
)
def invalid_purpose(book: CheckedWorkbook) -> Iterator[Problem]:
    """A dataset's Purpose does not suit its standard (DD0053).

    It is Analysis in ADaM, and Tabulation in SDTM and SEND.
    """
    for row in book.datasets:
        model = book.model(row.name)
        right, wrong = ("Analysis", "tabulation") if model == "ADaM" else ("Tabulation", "analysis")
        if model and row["Purpose"].lower() == wrong:
            fault = f"{row.name} has the Purpose {row['Purpose']}, but its standard is {model}"
            yield at(row, "Purpose", f"{fault}; type {right}, or correct the standard", number="DD0053")


@define_rule(
    "error", bad=ADAM + dataset_example("ADLB", Class="FINDINGS"), good=ADAM + dataset_example("ADLB", Class="BDS")
)
def invalid_class(book: CheckedWorkbook) -> Iterator[Problem]:
    """A dataset's Class belongs to another standard (DD0055).

    ADaM has its own classes. It does not use those of SDTM and SEND.
    """
    for row in book.datasets:
        model, name = book.model(row.name), book.dataset_class(row.name)
        allowed = terms.ANALYSIS_CLASSES if model == "ADaM" else terms.TABULATION_CLASSES
        if model and name and name not in allowed:
            fault = f"{row.name} has the Class {name}, which {model} does not have"
            yield at(row, "Class", f"{fault}; correct the Class or the standard", number="DD0055")


@define_rule(
    "warning",
    bad=dataset_example("ADAE", Class="OCCDS", SubClass="TIME-TO-EVENT", Standard="ADaMIG 1.3"),
    good=dataset_example("ADAE", Class="OCCDS", SubClass="ADVERSE EVENT", Standard="ADaMIG 1.3"),
)
def invalid_subclass(book: CheckedWorkbook) -> Iterator[Problem]:
    """A dataset's SubClass does not belong to its Class (DD0140).

    Each subclass is part of one class. Only Define-XML 2.1 has subclasses.
    """
    for row in book.datasets if book.version == "2.1" else ():
        subclass, name = _SUBCLASSES.get(row["SubClass"]), book.dataset_class(row.name)
        if subclass and name and name != (parent := terms.CLASS_OF_SUBCLASS[subclass]):
            fault = f"{row.name} has the SubClass {subclass}, which belongs to {parent}, not {name}"
            yield at(row, "SubClass", f"{fault}; correct one of them", number="DD0140")


@define_rule(
    "error",
    bad=SDTM + dataset_example("XYAA", "XYBB", Domain_Description=""),
    good=SDTM + dataset_example("XYAA", "XYBB", Domain_Description="Study Diaries"),
)
def missing_domain_description(book: CheckedWorkbook) -> Iterator[Problem]:
    """A domain is split into several datasets, and nothing describes the whole domain (DD0063).

    `defx xml` knows the names of the usual domains, such as QS and LB. For any other, add a Domain Description column.
    """
    for row in _parts_of_domains(book):
        if not terms.domain_description(book.spec, row):
            fault = f"{row.name} is a part of the domain {terms.domain(row)}, which has no description"
            column = "Domain Description" if row.tab.column("Domain Description") else "Dataset"
            yield at(row, column, f"{fault}; type one in a Domain Description column", number="DD0063")


@define_rule(
    "warning",
    bad=SDTM + dataset_example("QS", "QSAA", Class="FINDINGS"),
    good=SDTM + dataset_example("QSAA", "QSBB", Class="FINDINGS"),
)
def invalid_split(book: CheckedWorkbook) -> Iterator[Problem]:
    """A domain is split that may not be.

    Only the general observation classes may be split (DD0114). A domain is listed whole or in parts, not both (DD0115).
    """
    for row in _parts_of_domains(book):
        domain, name = terms.domain(row), book.dataset_class(row.name)
        if name and name not in _GENERAL_CLASSES:
            fault = f"{row.name} is a part of the domain {domain}, but the class {name} cannot be split"
            yield at(row, "Dataset", f"{fault}; only {listed(_GENERAL_CLASSES)} can", number="DD0114")
        elif whole := book.spec.datasets.get(domain):
            fault = f"{row.name} is a part of {domain}, which is also listed whole"
            yield at(
                row,
                "Dataset",
                f"{fault}; list the whole domain or its parts",
                whole[0].place("Dataset"),
                number="DD0115",
            )


@define_rule(
    "warning",
    bad=dataset_example("TA", Repeating="Yes", Reference_Data="Yes"),
    good=dataset_example("TA", Repeating="No", Reference_Data="Yes"),
)
def repeating_reference_data(book: CheckedWorkbook) -> Iterator[Problem]:
    """A dataset is marked both as Reference Data and as Repeating (DD0135).

    Repeating means more than one record for a subject, and reference data has no subjects.
    """
    for row in book.datasets:
        if is_yes(row, "Reference Data") and is_yes(row, "Repeating"):
            yield at(
                row, "Repeating", f"{row.name} is Reference Data, so it cannot be Repeating; type No", number="DD0135"
            )


@define_rule(
    "warning",
    bad=dataset_example("ADAE", Standard="ADaMIG 1.3", Has_No_Data="Yes", Comment=""),
    good=dataset_example("ADAE", Standard="ADaMIG 1.3", Has_No_Data="Yes", Comment="COM.NOAE"),
)
def unexplained_no_data(book: CheckedWorkbook) -> Iterator[Problem]:
    """Something is marked Has No Data, and no comment says why.

    In Define-XML 2.1, an empty dataset (DD0133) and an empty variable (DD0134) each need a comment.
    """
    for row in (*book.datasets, *book.items) if book.version == "2.1" else ():
        if is_yes(row, "Has No Data") and not row["Comment"]:
            number = "DD0133" if row.tab.role == "Datasets" else "DD0134"
            column = "Comment" if row.tab.column("Comment") else "Has No Data"
            yield at(row, column, f"{row.name} has no data, and no comment says why; add a Comment", number=number)


@define_rule(
    "error",
    bad=_QVAL,
    good=_QVAL
    + tab_example("ValueLevel", {"Dataset": "SUPPDM", "Variable": "QVAL", "Where Clause": "QNAM EQ RACEOTH"}),
)
def missing_value_levels(book: CheckedWorkbook) -> Iterator[Problem]:
    """QVAL of a SUPP dataset has no value levels (DD0038).

    Each QNAM is really a variable, and only a value level can describe it.
    """
    for row in book.variables:
        is_qval = row["Variable"].upper() == "QVAL" and terms.is_supplemental(row.name)
        if is_qval and not book.value_levels(row) and not book.has_no_data(row):
            message = f"{row.name} has no value levels; add a ValueLevel row for each QNAM"
            yield at(row, "Variable", message, number="DD0038")


def _parts_of_domains(book: CheckedWorkbook) -> Iterator[Row]:
    """The datasets of split domains, such as QSCG."""
    for row in book.datasets:
        domain = terms.domain(row)
        is_part = row.name != domain and row.name.startswith(domain) and not terms.is_supplemental(row.name)
        if is_part and book.is_tabulation(row.name):
            yield row
