"""Keep a long list of findings readable: count them by rule, or show only the first of each rule."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from defx_hooks.core.findings import Finding

SHOWN_PER_RULE = 20


def statistics(findings: Sequence[Finding]) -> list[str]:
    """One line for each rule, with the most frequent first."""
    counts = Counter((finding.rule, finding.severity) for finding in findings)
    ranked = sorted(counts.items(), key=lambda item: (-item[1], item[0]))
    return [f"{number:>7,}  {severity:<7}  {name}" for (name, severity), number in ranked]


def folded(findings: Sequence[Finding]) -> tuple[list[Finding], list[str]]:
    """The first findings of each rule, and a line for each rule that has more."""
    counts: Counter[str] = Counter()
    shown = []
    for finding in findings:
        counts[finding.rule] += 1
        if counts[finding.rule] <= SHOWN_PER_RULE:
            shown.append(finding)
    hidden = ((name, number - SHOWN_PER_RULE) for name, number in counts.most_common() if number > SHOWN_PER_RULE)
    return shown, [f"... and {number:,} more of {name}" for name, number in hidden]
