"""What the rules on data share: their decorator, and the form of their examples."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import wraps
from textwrap import dedent
from typing import TYPE_CHECKING

from defx_hooks.core.findings import Problem, Severity
from defx_hooks.core.text import listed
from defx_hooks.rules.rule import Note, Rule, RuleContext, rule
from defx_hooks.study.model import Study
from defx_hooks.workbook.spec import Row, grouped

if TYPE_CHECKING:
    from defx_hooks.rules.data.results import DataCheck

DataRule = Callable[["DataCheck"], Iterator[Problem | Note]]


def data_rule(severity: Severity, *, bad: str, good: str, only_submission: bool = False) -> Callable[[DataRule], Rule]:
    """Make a rule of a function of the study's DataCheck, which all these rules share.

    With `only_submission`, its problems are notes unless the check is for a submission.
    """

    def make(find: DataRule) -> Rule:
        @wraps(find, assigned=("__name__", "__doc__"))
        def check(study: Study, context: RuleContext) -> Iterator[Problem | Note]:
            from defx_hooks.rules.data.results import data_check

            data = data_check(study, context.announce)
            for result in find(data):
                if only_submission and not context.submission and isinstance(result, Problem):
                    result = Note(f"For a submission: {result.message}.")
                yield result
            if "data-unreadable" in context.turned_off:
                yield from (Note(f"Not checked: {error}") for error in data.errors.values())

        del check.__wrapped__  # `rule` must see two parameters
        return rule("off", submission=severity, needs_data=True, bad=bad, good=good)(check)

    return make


def example(workbook: str, dataset: str, file: str = "adsl.xpt") -> str:
    """An example of a rule. A header of the dataset is a name, with any of `$LENGTH`, a format and a label."""
    return f"--- .defx.yaml\ndata: [data]\n{dedent(workbook).strip()}\n--- data/{file}\n{dedent(dataset).strip()}\n"


def variable_example(name: str, column: str, cell: str, dataset: str) -> str:
    """An example with one variable, and one more cell in its row."""
    return example(f"--- Variables tab\nDataset | Variable | {column}\nADSL | {name} | {cell}", dataset)


def not_checked(subject: str, reasons: Mapping[Row, str]) -> Iterator[Note]:
    """One note for each reason why some rows of the workbook were not compared with the data."""
    for reason, rows in grouped(reasons, reasons.__getitem__).items():
        names = dict.fromkeys(row.name.partition(" where ")[0] for row in rows)
        yield Note(f"{subject} of {listed(names, most=4)} could not be checked: {reason}.")
