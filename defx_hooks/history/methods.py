"""The workbook's methods that have no tag: how their statements came out against the code, and who confirmed them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from defx_hooks.code.program_code import ProgramCode, Subject
from defx_hooks.code.study_code import study_code
from defx_hooks.code.text_results import text_results
from defx_hooks.history.confirmations import Confirmation
from defx_hooks.history.confirmed import lines_by_name
from defx_hooks.history.seen import CodeOutcome, has_words, was_seen
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.tags.model import COMPUTATION
from defx_hooks.truth.model import TextStatement, first_difference
from defx_hooks.workbook.spec import Row, grouped


class Method(NamedTuple):
    """The method of one variable or value level. Its name, kind and text are those that its tag would have."""

    name: str
    kind: str
    text: str
    row: Row  # in the Methods tab
    user: Row  # of the variable or value level
    subject: Subject
    code: ProgramCode

    @property
    def derived(self) -> list[CodeOutcome]:
        return [CodeOutcome(self.code, *self.code.outcomes([self.subject]))]


@once_per_study
def untagged_methods(study: Study) -> Mapping[Row, Method]:
    """For each variable and value level that has a method and no tag, and that exactly one program makes."""
    code, found = study_code(study), {}
    tagged = {row for tag in study.tags if tag.origin for row in study.rows(tag)}
    rows = [*study.spec.tab("Variables"), *study.spec.tab("ValueLevel")] if study.workbook_file else []
    for row in (row for row in rows if row["Method"] and row not in tagged):
        methods, subject = study.spec.tab("Methods").find(row["Method"]), code.subject_of(row)
        producers = code.producers(subject.dataset)
        if len(methods) == len(producers) == 1 and (subject.codes or row.tab.role == "Variables"):
            name = study.resolver.value_name(row) if subject.codes else ""
            name = name or f"{subject.dataset}.{subject.variable}"
            kind, text = methods[0]["Type"].capitalize() or COMPUTATION, methods[0].text("Description")
            found[row] = Method(name, kind, text, methods[0], row, subject, producers[0])
    return found


def statements(study: Study, methods: Iterable[Method]) -> dict[Method, list[TextStatement]]:
    found = {}
    for code, own in grouped(methods, lambda method: method.code).items():
        results = text_results(code, [(method.subject, method.text) for method in own], study.cache)
        for method, pieces in zip(own, results, strict=True):
            found[method] = [one._replace(witness=one.witness.replace("the tag ", "the method ", 1)) for one in pieces]
    return found


@once_per_study
def all_statements(study: Study) -> Mapping[Method, Sequence[TextStatement]]:
    return statements(study, untagged_methods(study).values())


def contradictions(study: Study) -> dict[Method, TextStatement]:
    """For each method that no confirmation covers, the statement that its code contradicts."""
    found = {method: first for method, own in all_statements(study).items() if (first := first_difference(own))}
    return {method: first for method, first in found.items() if not confirmation_of(study, method)}


def confirmation_of(study: Study, method: Method) -> Confirmation | None:
    """The last one for these words, and for these files or these very statements."""
    for line in reversed(lines_by_name(study).get(method.name, ())):
        if line.seen and has_words(line.seen, method) and was_seen(line.seen, method.derived):
            return line
    return None
