"""Rules on the origin of each variable and value level, in the workbook as sync would leave it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from defx_hooks.core.findings import Problem
from defx_hooks.core.text import count, listed, shorten
from defx_hooks.rules.workbook.common import at, items, variable_example, workbook_rule
from defx_hooks.study.model import Study
from defx_hooks.sync.skipped import synced
from defx_hooks.workbook.spec import Row, Spec, fold
from defx_hooks.workbook.terms import SOURCES, define_version, origin, origins, page_refs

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


@workbook_rule("error", bad=variable_example(Origin="Derived"), good=_TAGGED + variable_example(Origin="Derived"))
def missing_method(study: Study) -> Iterator[Problem]:
    """A Derived variable or value level has no method (DD0042).

    A reviewer cannot tell how it was derived. A variable whose value levels all have a method needs none itself.
    """
    tagged = study.computed(_tagged)
    for row in _lacking(synced(study), "Method", lambda row: _is(row, "Derived"), lambda level: _key(level) in tagged):
        yield at(row, "Method", f"{row.name} is Derived but has no method (DD0042); describe it in a DEFX tag")


@workbook_rule(
    "error",
    bad=variable_example(Origin="Predecessor"),
    good=variable_example(Origin="Predecessor", Predecessor="DM.AGE"),
)
def missing_predecessor(study: Study) -> Iterator[Problem]:
    """The origin is Predecessor, and no predecessor is named (DD0061).

    A variable whose value levels all name one needs none itself.
    """
    for row in _lacking(synced(study), "Predecessor", lambda row: _is(row, "Predecessor")):
        message = f"{row.name} has the origin Predecessor but names none (DD0061); add a Predecessor tag for it"
        yield at(row, "Predecessor", message)


@workbook_rule("error", bad=_LEVELS.format("").replace(" Derived", ""), good=_LEVELS.format(""))
def missing_origin(study: Study) -> Iterator[Problem]:
    """A variable has no origin (DD0072).

    It must have one, unless each of its value levels does. A value level with none takes its variable's.
    """
    spec = synced(study)
    for row in _lacking(spec, "Origin", lambda row: not any(parent["Origin"] for parent in _parents(spec, row))):
        yield at(row, "Origin", f"{row.name} has no origin (DD0072); give it a DEFX tag, or fill in its Origin")


@workbook_rule("error", bad=variable_example(Origin="Copied"), good=variable_example(Origin="Protocol"))
def invalid_origin(study: Study) -> Iterator[Problem]:
    """An origin or a source is not one that this version of Define-XML has (DD0073).

    A Standard column in the Datasets tab means version 2.1, where CRF and eDT became Collected.
    """
    spec = synced(study)
    version = define_version(spec)
    choices = {"Origin": origins(spec), "Source": SOURCES if version == "2.1" else ()}
    for row in items(spec):
        for column, allowed in choices.items():
            if allowed and row[column] and fold(row[column]) not in map(fold, allowed):
                fault = (
                    f'{row.name} has the {column.lower()} "{shorten(row[column])}", which Define-XML {version} lacks'
                )
                yield at(row, column, f"{fault} (DD0073); use {listed(allowed, 'or')}")


@workbook_rule("error", bad=_LEVELS.format("Derived"), good=_LEVELS.format(""))
def origin_mismatch(study: Study) -> Iterator[Problem]:
    """A variable and its value levels have different origins (DD0074).

    Where the value levels differ among themselves, leave the variable's origin empty.
    """
    spec = synced(study)
    for row in spec.tab("Variables"):
        others = [level for level in _levels(spec, row) if level["Origin"] and not _is(level, origin(row["Origin"]))]
        if row["Origin"] and others:
            theirs = listed(dict.fromkeys(level["Origin"] for level in others), "or")
            message = (
                f"{row.name} is {row['Origin']}, but it has {count(len(others), 'value level')} with the origin "
                f"{theirs}, from {others[0].place('Origin')} (DD0074); empty the variable's Origin, or make them agree"
            )
            yield at(row, "Origin", message, others[0].place("Origin"))


@workbook_rule("error", bad=variable_example(Origin="CRF"), good=variable_example(Origin="CRF", Pages="3"))
def missing_pages(study: Study) -> Iterator[Problem]:
    """A variable that was collected on the CRF has no pages (DD0035).

    The pages link it to the annotated CRF. In version 2.1 this means Collected from the Investigator or the Subject.
    """

    def from_crf(row: Row) -> bool:
        return _is(row, "CRF") or (_is(row, "Collected") and row["Source"].lower() in ("investigator", "subject"))

    for row in _lacking(synced(study), "Pages", from_crf):
        yield at(row, "Pages", f"{row.name} comes from the CRF but has no pages (DD0035); type its annotated CRF pages")


@workbook_rule("error", bad=variable_example(Pages="12-5"), good=variable_example(Pages="5-12"))
def invalid_pages(study: Study) -> Iterator[Problem]:
    """A Pages cell holds something that is not a page or a range of pages (DD0037).

    Type pages with spaces between them, a range with its first page first, or the name of a destination in the PDF.
    """
    for tab in ("Variables", "ValueLevel", "Methods", "Comments", "Analysis Displays", "Analysis Results"):
        for row in synced(study).tab(tab):
            try:
                page_refs(row["Pages"])
            except ValueError as part:
                message = (
                    f'{row.name} has "{part}" in its pages, which is no page or range (DD0037); type as in 5 8 or 5-12'
                )
                yield at(row, "Pages", message)


@workbook_rule(
    "warning",
    bad=variable_example(Origin="Derived", Method="MT.AGE"),
    good=_TAGGED + variable_example(Origin="Derived", Method="MT.AGE"),
)
def untagged_variable(study: Study) -> Iterator[Problem]:
    """No tag describes a Derived variable.

    Its method was typed in the workbook alone, and can drift from the code unnoticed. `defx adopt` turns such methods
    into tags. A variable whose Derived value levels all have tags needs none itself.
    """
    spec, tagged = synced(study), study.computed(_tagged)
    for row in spec.tab("Variables"):
        if row["Variable"] and _is(row, "Derived") and _key(row) not in tagged:
            levels = _levels(spec, row)
            untagged = [level for level in levels if _key(level) not in tagged]
            if len(untagged) == len(levels) or any(_is(level, "Derived") or not level["Origin"] for level in untagged):
                remedy = "run `defx adopt`" if row["Method"] else f"add DEFX | {row.name} | text beside its code"
                yield at(row, "Origin", f"{row.name} is Derived but no tag describes it; {remedy}")


def _lacking(
    spec: Spec, column: str, needs: Callable[[Row], bool], excused: Callable[[Row], bool] = lambda _: False
) -> Iterator[Row]:
    """The rows that need a column filled and have it empty, less variables whose value levels all have it."""
    for row in items(spec):
        if not row[column] and needs(row):
            levels = _levels(spec, row)
            if not (levels and all(level[column] or excused(level) for level in levels)):
                yield row


def _is(row: Row, name: str) -> bool:
    return origin(row["Origin"]) == name


def _levels(spec: Spec, row: Row) -> Sequence[Row]:
    return spec.values.get(row.name, ()) if row.tab.role == "Variables" else ()


def _parents(spec: Spec, row: Row) -> Sequence[Row]:
    return spec.variable(row["Dataset"].upper(), row["Variable"].upper()) if row.tab.role == "ValueLevel" else ()


def _key(row: Row) -> tuple[str, int]:
    """The same for a row before and after sync."""
    return row.tab.role, row.number


def _tagged(study: Study) -> set[tuple[str, int]]:
    return {_key(row) for tag in study.tags if tag.origin for row in study.rows(tag)}
