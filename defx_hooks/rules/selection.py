"""Choose rules with `--select` and `--ignore`: by name, by a pattern with `*`, or by Pinnacle 21 number."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from fnmatch import fnmatchcase

from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Problem
from defx_hooks.core.text import did_you_mean
from defx_hooks.rules.rule import PINNACLE_NUMBER, Rule


@dataclass(frozen=True, eq=False)
class RuleSelection:
    """With no patterns in `select`, the study's own levels decide which rules run."""

    select: tuple[str, ...] = ()
    ignore: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.select or self.ignore)

    def validate(self, rules: Collection[Rule]) -> None:
        """Refuse a pattern that matches no rule: a typing mistake must not make a check pass."""
        known = [name for rule in rules for name in (rule.name, *rule.numbers)]
        for option, patterns in (("--select", self.select), ("--ignore", self.ignore)):
            for pattern in patterns:
                if _matches([pattern], known):
                    continue
                if PINNACLE_NUMBER.fullmatch(pattern.upper()):
                    remedy = f"; `defx explain {pattern.upper()}` says more"
                else:
                    remedy = did_you_mean(pattern, known) or "; `defx explain` lists the rules"
                raise DefxError(f"{option} {pattern} matches no rule{remedy}")

    def selects(self, rule: Rule) -> bool:
        return _matches(self.select, [rule.name, *rule.numbers])

    def ignores(self, rule: Rule) -> bool:
        return _matches(self.ignore, [rule.name])

    def excludes(self, rule: Rule) -> bool:
        return self.ignores(rule) or (bool(self.select) and not self.selects(rule))

    def filters(self, rule: Rule) -> bool:
        """Whether some findings of a rule that runs are hidden because of their numbers."""
        return _matches(self.ignore, rule.numbers) or (bool(self.select) and not _matches(self.select, [rule.name]))

    def shows(self, rule: Rule, problem: Problem) -> bool:
        """A rule can cover several Pinnacle 21 numbers. A problem has its own; a plugin's may only cite them."""
        cited = list(problem.numbers) or PINNACLE_NUMBER.findall(problem.message)
        if not cited and not any(number in rule.reason for number in rule.numbers):
            cited = rule.numbers  # numbers that are only in the summary apply to the whole rule
        if cited and all(_matches(self.ignore, [number]) for number in cited):
            return False
        return not self.select or _matches(self.select, [rule.name, *cited])


def _matches(patterns: Iterable[str], names: Collection[str]) -> bool:
    return any(fnmatchcase(name.lower(), pattern.lower()) for pattern in patterns for name in names)
