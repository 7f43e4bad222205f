"""The definition of a rule, and what a rule can ask and report."""

from __future__ import annotations

import inspect
import re
from collections.abc import Callable, Iterable, Set
from dataclasses import dataclass
from functools import cached_property
from types import ModuleType
from typing import TYPE_CHECKING, NamedTuple, get_args

from defx_hooks.core.findings import Level, Problem
from defx_hooks.study.model import Study, once_per_study

if TYPE_CHECKING:
    from defx_hooks.define_xml.build import Define

PINNACLE_NUMBER = re.compile(r"\b(?:DD|OD|SD|AD|CT)\d{4}\b")


class Note(NamedTuple):
    """A remark for the user that is not a finding, such as why a rule could not run. It is printed once."""

    text: str


@dataclass(frozen=True, eq=False)
class RuleContext:
    """Facts about the current check. A rule gets this if its function has a second parameter."""

    study: Study
    submission: bool = False
    rules_on: Set[str] = frozenset()
    announce: Callable[[str], None] = lambda text: None  # shows one line of progress on a terminal
    turned_off: Set[str] = frozenset()  # by the user, in the configuration or with --ignore
    define: Define | None = None  # the file that `defx xml` is about to write

    def is_on(self, name: str) -> bool:
        """Whether the rule with this name runs in this check."""
        return name in self.rules_on

    def results(self, rule: Rule) -> list[Problem | Note]:
        """What a rule yields in this check. It runs only once."""
        if not rule.needs_context:
            return once_per_study(rule.results)(self.study)
        if rule not in self._results:
            self._results[rule] = rule.results(self.study, self)
        return self._results[rule]

    @cached_property
    def _results(self) -> dict[Rule, list[Problem | Note]]:
        return {}


Check = Callable[[Study], Iterable[Problem | Note]] | Callable[[Study, RuleContext], Iterable[Problem | Note]]


@dataclass(frozen=True, eq=False)
class Rule:
    name: str
    summary: str
    reason: str
    examples: tuple[str, str]  # the bad and the good one, as they were typed
    level: Level
    submission: Level  # its level under --submission
    needs_workbook: bool
    check: Callable[..., Iterable[Problem | Note]]
    needs_data: bool = False
    only_on_change: bool = False
    needs_context: bool = False

    @property
    def bad(self) -> str:
        return _dedented(self.examples[0])

    @property
    def good(self) -> str:
        return _dedented(self.examples[1])

    @property
    def numbers(self) -> list[str]:
        """The Pinnacle 21 rules that look for the same faults: every number in the rule's docstring."""
        return list(dict.fromkeys(PINNACLE_NUMBER.findall(f"{self.summary} {self.reason}")))

    def can_run(self, study: Study) -> bool:
        """Whether the study has the workbook and the folders of data that this rule needs."""
        return bool((not self.needs_workbook or study.workbook_file) and (not self.needs_data or study.config.data))

    def results(self, study: Study, context: RuleContext | None = None) -> list[Problem | Note]:
        if not self.can_run(study):
            return []
        return list(self.check(study, context or RuleContext(study)) if self.needs_context else self.check(study))


def rules_in(module: ModuleType) -> list[Rule]:
    return [value for value in vars(module).values() if isinstance(value, Rule)]


def rule(
    level: Level,
    *,
    bad: str,
    good: str,
    submission: Level | None = None,
    needs_workbook: bool = False,
    needs_data: bool = False,
    only_on_change: bool = False,
) -> Callable[[Check], Rule]:
    """Turn a function into a rule. The function yields a Problem for each fault in a study, and may yield Notes.

    The function's name, with hyphens, is the rule's name. The first paragraph of its docstring is the summary, and the
    rest is the reason. `bad` and `good` are examples: SAS code, or sections that each start with a line such as
    `--- adae.sas`, `--- adae.sas (as committed)`, `--- .defx.yaml`, `--- Variables tab` or `--- data/adsl.xpt`. The
    rows of a tab or a dataset have ` | ` between cells.

    A rule with `needs_data` runs only if `study.config.data` names folders of datasets. A rule with `only_on_change`
    fires only while a change is uncommitted, so a comment that silences it is never reported as unused.
    """
    if not {level, submission or level} <= set(get_args(Level)):
        raise ValueError(f'a level is "error", "warning" or "off", not {level!r} or {submission!r}')

    def make(check: Check) -> Rule:
        summary, _, reason = (check.__doc__ or "").strip().partition("\n\n")
        return Rule(
            name=check.__name__.replace("_", "-"),
            summary=" ".join(summary.split()),
            reason=" ".join(reason.split()),
            examples=(bad, good),
            level=level,
            submission=submission or level,
            needs_workbook=needs_workbook or needs_data,
            check=check,
            needs_data=needs_data,
            only_on_change=only_on_change,
            needs_context=_required_arguments(check) > 1,
        )

    return make


def _required_arguments(check: Check) -> int:
    parameters = inspect.signature(check).parameters.values()
    return sum(one.kind is one.POSITIONAL_OR_KEYWORD and one.default is one.empty for one in parameters)


def _dedented(example: str) -> str:
    from textwrap import dedent

    return dedent(example).strip()
