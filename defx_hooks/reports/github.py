"""Findings as GitHub Actions workflow commands, which annotate a pull request."""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.core.findings import Finding
from defx_hooks.core.text import printable

_IN_MESSAGE = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_IN_PROPERTY = _IN_MESSAGE | str.maketrans({":": "%3A", ",": "%2C"})


def render(findings: Sequence[Finding], notes: Sequence[str]) -> str:
    notices = (f"::notice title=defx::{note.translate(_IN_MESSAGE)}" for note in notes)
    return "".join(printable(line) + "\n" for line in (*map(_command, findings), *notices))


def _command(finding: Finding) -> str:
    place = finding.place
    properties = {
        "file": place.path,
        "line": place.line,
        "col": place.column,
        "endColumn": place.column + max(place.length - 1, 0),
        "title": finding.rule,
    }
    listing = ",".join(f"{name}={str(value).translate(_IN_PROPERTY)}" for name, value in properties.items())
    return f"::{finding.severity} {listing}::{finding.message.translate(_IN_MESSAGE)}"
