"""The core rules, and the tags that they keep out of the workbook."""

from __future__ import annotations

from defx_hooks.rules.rule import rules_in
from defx_hooks.rules.tags import names, syntax
from defx_hooks.study.model import Study
from defx_hooks.sync.model import Plan
from defx_hooks.sync.plan import plan
from defx_hooks.workbook.spec import Spec

CORE = (*rules_in(syntax), *rules_in(names))


def skipped(study: Study) -> dict[str, str]:
    """The names that sync leaves out, each with a rule that it breaks.

    Lowering or silencing an error lets a commit through, and never lets half a text into the workbook.
    """
    rules = [rule for rule in CORE if "error" in (rule.level, study.config.rules.get(rule.name))]
    return {
        name: rule.name for rule in reversed(rules) for found in study.derived(rule.problems) for name in found.names
    }


def planned(study: Study) -> Plan:
    """What a plain `defx sync` would do."""
    return plan(study, study.derived(skipped).keys())


def synced(study: Study) -> Spec:
    """The workbook as a plain `defx sync` would leave it."""
    return study.derived(planned).result
