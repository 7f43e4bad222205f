"""Which tags sync leaves out of the workbook, and what a plain sync does with the others."""

from __future__ import annotations

from defx_hooks.study import tag_problems
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.sync.model import Plan
from defx_hooks.sync.plan import plan
from defx_hooks.workbook.spec import Spec

# A tag with one of these problems is still written, unless the study makes the rule an error.
WARNINGS = ("repeated-tag", "stray-tag", "swallowed-code", "unknown-value")


@once_per_study
def skipped(study: Study) -> dict[str, str]:
    """The tag names that sync leaves out, each with the first rule that it breaks.

    An error that is lowered or silenced lets a commit through, but its tag is still skipped: the workbook never gets
    half of a text.
    """
    names: dict[str, str] = {}
    for rule in tag_problems.CHECKS:
        if rule not in WARNINGS or study.config.rules.get(rule) == "error":
            for problem in tag_problems.find(study, rule):
                for name in problem.names:
                    names.setdefault(name, rule)
    return names


@once_per_study
def planned(study: Study) -> Plan:
    """What a plain `defx sync` would do."""
    return plan(study, skipped(study).keys())


def synced(study: Study) -> Spec:
    """The workbook as a plain `defx sync` would leave it."""
    return planned(study).result
