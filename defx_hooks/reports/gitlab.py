"""Findings as a GitLab Code Quality report."""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.core.findings import Finding, Place, Problem, fingerprints
from defx_hooks.reports.json import dumps
from defx_hooks.study.config import NAME

_NOTE = "note"
_SEVERITIES = {"error": "major", "warning": "minor"}


def render(findings: Sequence[Finding], notes: Sequence[str]) -> str:
    """The format has only issues, and each needs a place. So a note is an `info` issue at the configuration file."""
    issues = [*findings, *(Finding(_NOTE, "warning", Problem(Place(NAME), note)) for note in notes)]
    return dumps(list(map(_issue, issues, fingerprints(issues))))


def _issue(finding: Finding, fingerprint: str) -> dict[str, object]:
    return {
        "description": finding.message,
        "check_name": finding.rule,
        "fingerprint": fingerprint,
        "severity": "info" if finding.rule == _NOTE else _SEVERITIES[finding.severity],
        "location": {"path": finding.place.path, "lines": {"begin": finding.place.line}},
    }
