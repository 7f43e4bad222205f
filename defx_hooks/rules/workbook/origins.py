"""Rules on the origin of each variable and value level, in the workbook as sync would leave it."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from defx_hooks.core.findings import Problem
from defx_hooks.core.text import count, listed, shorten
from defx_hooks.rules.workbook.checked_workbook import CheckedWorkbook
from defx_hooks.rules.workbook.common import SDTM, at, define_rule, tab_example, variable_example
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.tags.drafts import without_mark
from defx_hooks.workbook.spec import Row, Spec, fold
from defx_hooks.workbook.terms import ORIGINS, SEND_ORIGINS, SOURCES, define_version, origin, page_refs

_FIXED_ORIGINS = {
    "DOMAIN": ("Assigned", "DD0106"),
    "RDOMAIN": ("Assigned", "DD0107"),
    "STUDYID": ("Protocol", "DD0108"),
}
_TAGGED = "/* DEFX | ADSL.AGE | Years from birth to consent */\n"
_LEVELS = """
    --- Variables tab
    Dataset | Variable | Origin
    ADLB | AVAL | {}
    --- ValueLevel tab
    Dataset | Variable | Where Clause | Origin
    ADLB | AVAL | PARAMCD EQ ALT | Predecessor
    ADLB | AVAL | PARAMCD EQ AST | Derived
    """


@define_rule("error", bad=variable_example(Origin="Derived"), good=_TAGGED + variable_example(Origin="Derived"))
def missing_method(book: CheckedWorkbook) -> Iterator[Problem]:
    """A Derived variable or value level has no method (DD0042).

    A reviewer cannot tell how it was derived. A variable whose value levels all have a method needs none itself.
    """
    tagged = _tagged(book.study)
    for row in _rows_without(
        book, "Method", lambda row: _has_origin(row, "Derived"), lambda level: _key(level) in tagged
    ):
        yield at(row, "Method", f"{row.name} is Derived but has no method; describe it in a DEFX tag", number="DD0042")


@define_rule(
    "error",
    bad=variable_example(Origin="Predecessor"),
    good=variable_example(Origin="Predecessor", Predecessor="DM.AGE"),
)
def missing_predecessor(book: CheckedWorkbook) -> Iterator[Problem]:
    """The origin is Predecessor, and no predecessor is named (DD0061).

    A variable whose value levels all name one needs none itself.
    """
    for row in _rows_without(book, "Predecessor", lambda row: _has_origin(row, "Predecessor")):
        message = f"{row.name} has the origin Predecessor but names none; add a Predecessor tag for it"
        yield at(row, "Predecessor", message, number="DD0061")


@define_rule("error", bad=_LEVELS.format("").replace(" Derived", ""), good=_LEVELS.format(""))
def missing_origin(book: CheckedWorkbook) -> Iterator[Problem]:
    """A variable has no origin (DD0072).

    It must have one, unless each of its value levels does. A value level with none takes its variable's.
    """
    spec = book.spec
    for row in _rows_without(book, "Origin", lambda row: not any(parent["Origin"] for parent in _parents(spec, row))):
        yield at(row, "Origin", f"{row.name} has no origin; give it a DEFX tag, or fill in its Origin", number="DD0072")


@define_rule("error", bad=variable_example(Origin="Copied"), good=variable_example(Origin="Protocol"))
def invalid_origin(book: CheckedWorkbook) -> Iterator[Problem]:
    """An origin or a source is not one that this version of Define-XML has (DD0073).

    A Standard column in the Datasets tab means version 2.1, where CRF and eDT became Collected.
    """
    version = define_version(book.spec)
    origins = SEND_ORIGINS if version == "2.0" and book.model() == "SEND" else ORIGINS[version]
    choices = {"Origin": origins, "Source": SOURCES if version == "2.1" else ()}
    for row in book.items:
        for column, allowed in choices.items():
            if allowed and row[column] and fold(row[column]) not in map(fold, allowed):
                fault = f'{row.name} has the {column.lower()} "{shorten(row[column])}"'
                yield at(
                    row,
                    column,
                    f"{fault}, which is not in Define-XML {version}; use {listed(allowed, 'or')}",
                    number="DD0073",
                )


@define_rule("error", bad=_LEVELS.format("Derived"), good=_LEVELS.format(""))
def origin_mismatch(book: CheckedWorkbook) -> Iterator[Problem]:
    """A variable and its value levels have different origins (DD0074).

    Where the value levels differ among themselves, leave the variable's origin empty.
    """
    spec = book.spec
    for row in spec.tab("Variables"):
        others = [
            level
            for level in book.value_levels(row)
            if level["Origin"] and not _has_origin(level, origin(row["Origin"]))
        ]
        if row["Origin"] and others:
            theirs = listed(dict.fromkeys(level["Origin"] for level in others), "or")
            message = (
                f"{row.name} is {row['Origin']}, but it has {count(len(others), 'value level')} with the origin "
                f"{theirs}, from {others[0].place('Origin')}; empty the variable's Origin, or make them agree"
            )
            yield at(row, "Origin", message, others[0].place("Origin"), number="DD0074")


@define_rule("error", bad=variable_example(Origin="CRF"), good=variable_example(Origin="CRF", Pages="3"))
def missing_pages(book: CheckedWorkbook) -> Iterator[Problem]:
    """A variable that was collected on the CRF has no pages (DD0035).

    The pages link it to the annotated CRF. In version 2.1 this means Collected from the Investigator or the Subject.
    """

    def from_crf(row: Row) -> bool:
        return _has_origin(row, "CRF") or (
            _has_origin(row, "Collected") and row["Source"].lower() in ("investigator", "subject")
        )

    for row in _rows_without(book, "Pages", from_crf):
        yield at(
            row,
            "Pages",
            f"{row.name} comes from the CRF but has no pages; type its annotated CRF pages",
            number="DD0035",
        )


@define_rule("error", bad=variable_example(Pages="12-5"), good=variable_example(Pages="5-12"))
def invalid_pages(book: CheckedWorkbook) -> Iterator[Problem]:
    """A Pages cell holds something that is not a page or a range of pages (DD0037).

    Type pages with spaces between them, a range with its first page first, or the name of a destination in the PDF.
    """
    for tab in ("Variables", "ValueLevel", "Methods", "Comments", "Analysis Displays", "Analysis Results"):
        for row in book.spec.tab(tab):
            try:
                page_refs(row["Pages"])
            except ValueError as part:
                message = f'{row.name} has "{part}" in its pages'
                yield at(
                    row, "Pages", f"{message}, which is not a page or a range; type as in 5 8 or 5-12", number="DD0037"
                )


@define_rule(
    "warning",
    bad=variable_example(Origin="Derived", Method="MT.AGE"),
    good=_TAGGED + variable_example(Origin="Derived", Method="MT.AGE"),
)
def untagged_variable(book: CheckedWorkbook) -> Iterator[Problem]:
    """No tag describes a Derived variable.

    Its method was typed only in the workbook, so nobody notices when the code changes. `defx adopt` turns such methods
    into tags. A variable whose Derived value levels all have tags needs none itself.
    """
    spec, tagged = book.spec, _tagged(book.study)
    for row in spec.tab("Variables"):
        if row["Variable"] and _has_origin(row, "Derived") and _key(row) not in tagged:
            levels = book.value_levels(row)
            untagged = [level for level in levels if _key(level) not in tagged]
            if len(untagged) == len(levels) or any(
                _has_origin(level, "Derived") or not level["Origin"] for level in untagged
            ):
                advice = (
                    "run `defx adopt`"
                    if _has_method_text(spec, row)
                    else f"add DEFX | {row.name} | text beside its code"
                )
                yield at(row, "Origin", f"{row.name} is Derived but no tag describes it; {advice}")


@define_rule(
    "warning",
    bad=variable_example(Origin="Derived", Pages="3"),
    good=variable_example(Origin="Derived", Pages=""),
)
def unexpected_pages(book: CheckedWorkbook) -> Iterator[Problem]:
    """Pages are given for something that was not collected on the CRF (DD0111).

    The pages of a variable are those of the annotated CRF.
    """
    for row in book.items:
        if row["Pages"] and origin(row["Origin"]) in ("Derived", "Assigned", "Protocol", "Predecessor", "eDT"):
            fault = f"{row.name} has CRF pages, but its origin is {origin(row['Origin'])}"
            yield at(row, "Pages", f"{fault}; empty this cell, or correct the Origin", number="DD0111")


@define_rule(
    "warning",
    bad=variable_example(Origin="Predecessor", Predecessor="AGE in DM"),
    good=variable_example(Origin="Predecessor", Predecessor="DM.AGE"),
)
def invalid_predecessor(book: CheckedWorkbook) -> Iterator[Problem]:
    """A Predecessor does not start with DATASET.VARIABLE (DD0148).

    A predecessor is a copy of one variable. If more needs to be said, the variable is probably Derived.
    """
    for row in book.items:
        text = without_mark(row["Predecessor"])
        if text and _has_origin(row, "Predecessor") and not re.match(r"[A-Za-z_]\w*\.[A-Za-z_]\w*", text):
            fault = f'{row.name} has the Predecessor "{shorten(text)}", which is not DATASET.VARIABLE'
            yield at(row, "Predecessor", f"{fault}; type it as in DM.AGE", number="DD0148")


@define_rule(
    "warning",
    bad=SDTM + variable_example(Dataset="AE", Variable="AESTDY", Origin="Assigned"),
    good=SDTM + variable_example(Dataset="AE", Variable="AESTDY", Origin="Derived"),
)
def unexpected_origin(book: CheckedWorkbook) -> Iterator[Problem]:
    """An SDTM variable does not have the origin that the standard expects of it.

    A study day is Derived (DD0105), DOMAIN (DD0106) and RDOMAIN (DD0107) are Assigned, and STUDYID is Protocol
    (DD0108).
    """
    for row in book.variables:
        expected = _expected_origin(row)
        if expected and row["Origin"] and not _has_origin(row, expected[0]) and book.is_sdtm(row["Dataset"]):
            fault = f"{row.name} has the origin {shorten(row['Origin'])}, but SDTM expects {expected[0]}"
            yield at(row, "Origin", f"{fault}; correct it", number=expected[1])


def _subjects_example(*origins: str) -> str:
    rows = zip(("DM", "AE"), origins, strict=True)
    return SDTM + tab_example(
        "Variables", *({"Dataset": name, "Variable": "USUBJID", "Origin": own} for name, own in rows)
    )


@define_rule("warning", bad=_subjects_example("Derived", "Assigned"), good=_subjects_example("Derived", "Derived"))
def inconsistent_origin(book: CheckedWorkbook) -> Iterator[Problem]:
    """In SDTM or SEND, an identifier has different origins in different datasets.

    USUBJID (DD0109) and VISITNUM (DD0110) have one origin in the whole study. Trial design datasets are exempt.
    """
    for name, number in (("USUBJID", "DD0109"), ("VISITNUM", "DD0110")):
        rows = [
            row
            for row in book.variables
            if row["Variable"].upper() == name and row["Origin"] and book.is_tabulation(row["Dataset"])
            if book.dataset_class(row["Dataset"]) != "TRIAL DESIGN"
        ]
        for usual, _ in Counter(origin(row["Origin"]) for row in rows).most_common(1):
            other = next(row for row in rows if _has_origin(row, usual))
            for row in (row for row in rows if not _has_origin(row, usual)):
                fault = f"{row.name} is {shorten(row['Origin'])}, but {other.name} is {shorten(usual)}"
                yield at(row, "Origin", f"{fault}; give them one origin", other.place("Origin"), number=number)


def _rows_without(
    book: CheckedWorkbook, column: str, needs: Callable[[Row], bool], is_exempt: Callable[[Row], bool] = lambda _: False
) -> Iterator[Row]:
    """The rows that need a column filled and have it empty, except variables whose value levels all fill it."""
    for row in book.items:
        if not row[column] and needs(row):
            levels = book.value_levels(row)
            if not (levels and all(level[column] or is_exempt(level) for level in levels)):
                yield row


def _has_origin(row: Row, name: str) -> bool:
    return origin(row["Origin"]) == name


def _has_method_text(spec: Spec, row: Row) -> bool:
    """Whether `defx adopt` has a text to make a tag of."""
    return bool(row["Method"]) and any(method["Description"] for method in spec.tab("Methods").find(row["Method"]))


def _expected_origin(row: Row) -> tuple[str, str] | None:
    """The origin that SDTM gives a variable, with Pinnacle 21's number."""
    name = row["Variable"].upper()
    is_study_day = re.fullmatch(r"..(?:ST|EN)?DY", name) and name[:2] in row["Dataset"].upper()
    return ("Derived", "DD0105") if is_study_day else _FIXED_ORIGINS.get(name)


def _parents(spec: Spec, row: Row) -> Sequence[Row]:
    return spec.variable(row["Dataset"].upper(), row["Variable"].upper()) if row.tab.role == "ValueLevel" else ()


def _key(row: Row) -> tuple[str, int]:
    """The same for a row before and after sync."""
    return row.tab.role, row.number


@once_per_study
def _tagged(study: Study) -> set[tuple[str, int]]:
    return {_key(row) for tag in study.tags if tag.origin for row in study.rows(tag)}
