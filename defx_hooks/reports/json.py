"""Findings as JSON, for a program to read."""

from __future__ import annotations

import json
from collections.abc import Sequence

from defx_hooks.core.findings import Finding, Place


def render(findings: Sequence[Finding], notes: Sequence[str]) -> str:
    return dumps({"findings": [_finding(finding) for finding in findings], "notes": list(notes)})


def dumps(value: object) -> str:
    """The JSON is pure ASCII, so no console or pipe can garble it."""
    return json.dumps(value, indent=2) + "\n"


def _finding(finding: Finding) -> dict[str, object]:
    return {
        "rule": finding.rule,
        "severity": finding.severity,
        **_place(finding.place),
        "column": finding.place.column,
        "message": finding.message,
        "related": [_place(place) for place in finding.problem.related],
    }


def _place(place: Place) -> dict[str, object]:
    return {"path": place.path, "line": place.line, **({"cell": place.cell} if place.tab else {})}
