"""Helpers for writing a rule on the workbook. These rules are off at a commit: a study in progress is incomplete."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache

from defx_hooks.core.findings import Place, Problem, Severity
from defx_hooks.core.text import Speller
from defx_hooks.define_xml.faults import missing_column
from defx_hooks.rules.rule import Note, Rule, RuleContext, rule
from defx_hooks.rules.workbook.checked_workbook import CheckedWorkbook
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.workbook.spec import Row

DefineCheck = Callable[[CheckedWorkbook], Iterable[Problem | Note]]

_MOST_RELATED_TAGS = 10


def define_rule(severity: Severity, *, bad: str, good: str) -> Callable[[DefineCheck], Rule]:
    """Turn a function of a CheckedWorkbook into a rule that has this severity under --submission."""

    def make(check: DefineCheck) -> Rule:
        def run(study: Study, context: RuleContext) -> Iterator[Problem | Note]:
            for result in check(_workbook_of(context)):
                yield _with_tag_places(study, result) if isinstance(result, Problem) else result

        run.__name__, run.__doc__ = check.__name__, check.__doc__
        return rule("off", submission=severity, bad=bad, good=good, needs_workbook=True)(run)

    return make


@lru_cache(maxsize=1)
def _workbook_of(context: RuleContext) -> CheckedWorkbook:
    """All the rules of one check share it."""
    return CheckedWorkbook(context.study, context)


def at(row: Row, column: str, message: str, *related: Place, about: str = "", number: str = "") -> Problem:
    """A problem in a cell. `ignore:` matches it by the row's name, by a value level's variable, or by `about`.

    `number` is Pinnacle 21's for the fault. If the tab has no such column, every row gives the same problem,
    so that it is reported once.
    """
    if not row.tab.column(column):
        return missing_column(row.tab, column, number)
    names = tuple(dict.fromkeys(filter(None, (*names_of(row), about))))
    return Problem(row.place(column), message, related, names, numbers=tuple(number.split()))


def names_of(row: Row) -> tuple[str, str]:
    """The row's name, and for a value level the name of its variable."""
    return row.name, row.name.partition(" where ")[0]


def id_hint(known: Speller, row: Row, typed: str) -> str:
    """Suggest an ID, unless it lacks a name of the row that the typed one has: DSCAT is no codelist for BSCAT."""
    own = {row["Dataset"].upper(), row["Variable"].upper()} - {""}
    typed_words, near_words = (set(re.split(r"[\W_]", text.upper())) for text in (typed, known.nearest(typed) or ""))
    return known.hint(typed) if own & typed_words <= near_words else ""


def _with_tag_places(study: Study, problem: Problem) -> Problem:
    """Add the places of the row's tags, so that a commit of a program shows what its tags do to the workbook.

    A problem in a row that sync has not added yet moves to its tag.
    """
    tags = _tag_places(study)
    places = [place for name in problem.names[:1] for place in tags.get(name, ())][:_MOST_RELATED_TAGS]
    if not places:
        return problem
    if problem.place.line not in study.spec.tab(problem.place.tab).sheet.rows:
        return problem._replace(place=places[0])
    return problem._replace(related=(*problem.related, *places))


@once_per_study
def _tag_places(study: Study) -> dict[str, list[Place]]:
    places: dict[str, list[Place]] = {}
    for tag in study.tags:
        for name in {tag.name, *(name for row in study.rows(tag) for name in names_of(row))}:
            places.setdefault(name, []).append(tag.place)
    return places


def tab_example(tab: str, *rows: dict[str, str]) -> str:
    """A tab, as a section of a rule's example."""
    lines = [f"--- {tab} tab", *(" | ".join(cells).rstrip() for cells in (rows[0], *(row.values() for row in rows)))]
    return "\n".join(lines) + "\n"


def variable_example(**cells: str) -> str:
    """A Variables tab with one row. An underscore in a keyword is a space in the column's name."""
    return tab_example("Variables", _spaced({"Dataset": "ADSL", "Variable": "AGE", **cells}))


def dataset_example(*names: str, **cells: str) -> str:
    """A Datasets tab with a row for each name."""
    return tab_example("Datasets", *(_spaced({"Dataset": name, **cells}) for name in names))


def standard_example(name: str, version: str) -> str:
    """A Define tab that names the study's standard."""
    attributes = {"StandardName": name, "StandardVersion": version}
    return tab_example("Define", *({"Attribute": key, "Value": value} for key, value in attributes.items()))


def _spaced(cells: dict[str, str]) -> dict[str, str]:
    return {column.replace("_", " "): text for column, text in cells.items()}


ADAM, SDTM = standard_example("ADaM-IG", "1.3"), standard_example("SDTM-IG", "3.4")
