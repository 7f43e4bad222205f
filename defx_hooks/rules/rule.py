"""What a rule is."""

from __future__ import annotations

import textwrap
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from types import ModuleType
from typing import get_args

from defx_hooks.core.findings import Level, Problem
from defx_hooks.study.model import Study

Check = Callable[[Study], Iterable[Problem]]


@dataclass(frozen=True, eq=False)
class Rule:
    name: str
    summary: str
    reason: str
    bad: str
    good: str
    level: Level
    submission: Level  # its level under --submission
    needs_workbook: bool
    check: Check

    def problems(self, study: Study) -> list[Problem]:
        return list(self.check(study)) if study.workbook_file or not self.needs_workbook else []


def rules_in(module: ModuleType) -> list[Rule]:
    return [value for value in vars(module).values() if isinstance(value, Rule)]


def rule(
    level: Level, *, bad: str, good: str, submission: Level | None = None, needs_workbook: bool = False
) -> Callable[[Check], Rule]:
    """Make a rule of a function that yields a Problem for each fault in a study.

    The function's name, with hyphens, is the rule's. Its docstring's first paragraph is the summary, and the rest the
    reason. `bad` and `good` are examples: SAS code, or sections that each start with a line such as `--- adae.sas`,
    `--- adae.sas (as committed)`, `--- .defx.yaml` or `--- Variables tab`. A tab's rows have ` | ` between cells.
    """

    if not {level, submission or level} <= set(get_args(Level)):
        raise ValueError(f'a level is "error", "warning" or "off", not {level!r} or {submission!r}')

    def make(check: Check) -> Rule:
        summary, _, reason = (check.__doc__ or "").strip().partition("\n\n")
        texts = [" ".join(text.split()) for text in (summary, reason)]
        examples = [textwrap.dedent(example).strip() for example in (bad, good)]
        name = check.__name__.replace("_", "-")
        return Rule(
            name, texts[0], texts[1], examples[0], examples[1], level, submission or level, needs_workbook, check
        )

    return make
