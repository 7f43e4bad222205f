"""Decide whether a rule is off, a warning or an error."""

from __future__ import annotations

from collections.abc import Mapping

from defx_hooks.core.findings import Level
from defx_hooks.rules.rule import Rule
from defx_hooks.rules.selection import RuleSelection


def level_of(rule: Rule, selection: RuleSelection, configured: Mapping[str, Level], for_submission: bool) -> Level:
    """The command line comes first, then `.defx.yaml`, then the rule's own default."""
    if selection.excludes(rule):
        return "off"
    default = rule.submission if for_submission else rule.level
    level = configured.get(rule.name, default)
    if level == "off" and selection.selects(rule):
        return next((other for other in (default, rule.submission) if other != "off"), "warning")
    return level
