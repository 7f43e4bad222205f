"""Findings as SARIF 2.1.0, with all that GitHub's code scanning asks for."""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import suppress
from urllib.parse import quote

from defx_hooks import __version__
from defx_hooks.core.findings import Finding, Place, fingerprints
from defx_hooks.reports.json import dumps
from defx_hooks.rules.registry import all_rules
from defx_hooks.rules.rule import Rule


def render(findings: Sequence[Finding], notes: Sequence[str]) -> str:
    rules = all_rules()
    index = {name: number for number, name in enumerate(rules)}
    results = [
        {
            "ruleId": finding.rule,
            "ruleIndex": index[finding.rule],
            "level": finding.severity,
            "message": {"text": finding.message},
            "locations": [_location(finding.place)],
            "relatedLocations": [{"id": n, **_location(place)} for n, place in enumerate(finding.problem.related, 1)],
            "partialFingerprints": {"defx/v1": fingerprint},
        }
        for finding, fingerprint in zip(findings, fingerprints(findings), strict=True)
    ]
    driver = {"name": "defx-hooks", "version": __version__, "rules": [_rule(rule) for rule in rules.values()]}
    notifications = [{"level": "note", "message": {"text": note}} for note in notes]
    run = {
        "tool": {"driver": driver},
        "invocations": [{"executionSuccessful": True, "toolExecutionNotifications": notifications}],
        "columnKind": "unicodeCodePoints",
        "results": results,
    }
    return dumps({"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]})


def _rule(rule: Rule) -> dict[str, object]:
    summary = rule.summary or rule.name
    about = f"{summary} {rule.reason}".strip()
    return {
        "id": rule.name,
        "shortDescription": {"text": summary},
        "fullDescription": {"text": about},
        "help": {"text": f"{about}\n\nBad:\n{rule.bad}\n\nGood:\n{rule.good}"},
        "defaultConfiguration": {"level": "error" if "error" in (rule.level, rule.submission) else "warning"},
    }


def _location(place: Place) -> dict[str, object]:
    path = place.path
    with suppress(ValueError):  # on another drive
        path = os.path.relpath(path).replace(os.sep, "/")
    region = {"startLine": place.line, "startColumn": place.column, "endLine": place.line}
    return {
        "physicalLocation": {
            "artifactLocation": {"uri": quote(os.fsencode(path))},
            "region": {**region, "endColumn": place.column + max(place.length, 1)},
        }
    }
