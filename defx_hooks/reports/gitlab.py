"""Findings as a GitLab Code Quality report."""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.core.findings import Finding, fingerprints
from defx_hooks.reports.json import dumps


def render(findings: Sequence[Finding]) -> str:
    return dumps(
        [
            {
                "description": finding.message,
                "check_name": finding.rule,
                "fingerprint": fingerprint,
                "severity": "major" if finding.severity == "error" else "minor",
                "location": {"path": finding.place.path, "lines": {"begin": finding.place.line}},
            }
            for finding, fingerprint in zip(findings, fingerprints(findings), strict=True)
        ]
    )
