"""What the rules on the workbook share. They are off at an ordinary commit: a study in progress is incomplete."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import wraps

from defx_hooks.core.findings import Place, Problem, Severity
from defx_hooks.rules.rule import Check, Rule, rule
from defx_hooks.study.model import Study
from defx_hooks.workbook.spec import Row, Spec


def workbook_rule(severity: Severity, *, bad: str, good: str) -> Callable[[Check], Rule]:
    def make(check: Check) -> Rule:
        @wraps(check)
        def with_tags(study: Study) -> Iterator[Problem]:
            return (_with_tags(study, problem) for problem in check(study))

        return rule("off", submission=severity, bad=bad, good=good, needs_workbook=True)(with_tags)

    return make


def _with_tags(study: Study, problem: Problem) -> Problem:
    """A commit of a program must hear what its tags do to the workbook. A row that sync has yet to add is no place."""
    places = [place for name in problem.names[:1] for place in study.computed(_tag_places).get(name, ())][:10]
    if places and problem.place.line not in study.spec.sheet(problem.place.tab).rows:
        return problem._replace(place=places[0])
    return problem._replace(related=(*problem.related, *places))


def _tag_places(study: Study) -> dict[str, list[Place]]:
    places: dict[str, list[Place]] = {}
    for tag in study.tags:
        for name in {tag.name, *(name for row in study.rows(tag) for name in _names(row))}:
            places.setdefault(name, []).append(tag.place)
    return places


def _names(row: Row) -> tuple[str, str]:
    return row.name, row.name.partition(" where ")[0]


def items(spec: Spec) -> Iterator[Row]:
    """The variables and the value levels, without headings and remarks between them."""
    spec.tab("Variables").require("Dataset", "Variable")
    return (row for tab in ("Variables", "ValueLevel") for row in spec.tab(tab) if row["Variable"])


def at(row: Row, column: str, message: str, *related: Place, about: str = "") -> Problem:
    """A problem in a cell. `ignore:` waives it by the row's name, by a value level's variable, or by `about`."""
    names = dict.fromkeys(filter(None, (*_names(row), about)))
    return Problem(row.place(column), message, related, tuple(names))


def tab_example(tab: str, *rows: dict[str, str]) -> str:
    lines = [f"--- {tab} tab", *(" | ".join(cells).rstrip() for cells in (rows[0], *(row.values() for row in rows)))]
    return "\n".join(lines) + "\n"


def variable_example(**cells: str) -> str:
    return tab_example("Variables", {"Dataset": "ADSL", "Variable": "AGE", **cells})
