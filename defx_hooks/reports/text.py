"""Findings for a person: one line each and, on a terminal, the source line with the span marked."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from defx_hooks.core.findings import Finding, Place
from defx_hooks.core.text import count, printable
from defx_hooks.core.wrapping import width_of

_COLOURS = {"error": "1;31", "warning": "1;33", "place": "1", "margin": "2"}
_EXCERPT = 70  # characters of a source line


def render(
    findings: Sequence[Finding], source: Callable[[Place], str | None] | None = None, colour: bool = False
) -> str:
    """The result is safe to print. `source` gives the line at a place, where there is one to show."""

    def paint(text: str, role: str) -> str:
        return f"\x1b[{_COLOURS[role]}m{text}\x1b[0m" if colour else text

    lines = []
    for finding in findings:
        place, severity = finding.place, finding.severity
        where = paint(_one_line(f"{place.path}:{place.line}:{place.column}:"), "place")
        lines.append(f"{where} {paint(f'{severity} {finding.rule}:', severity)} {_one_line(finding.message)}")
        if source and (line := source(place)):
            before, span, after = _excerpt(line, place)
            lines.append(paint(f"{place.line:>5} | ", "margin") + before + span + after)
            lines.append(
                paint("      | ", "margin") + " " * width_of(before) + paint("^" * (width_of(span) or 1), severity)
            )
    return "".join(line + "\n" for line in lines)


def count_findings(findings: Sequence[Finding]) -> str:
    """For example "2 errors and 1 warning"."""
    numbers = {severity: sum(f.severity == severity for f in findings) for severity in ("error", "warning")}
    return " and ".join(count(number, severity) for severity, number in numbers.items() if number) or "no findings"


def _one_line(text: str) -> str:
    return printable(text).replace("\n", "\\n")


def _excerpt(line: str, place: Place) -> tuple[str, str, str]:
    start = place.column - 1
    first = max(0, min(start - 20, len(line) - _EXCERPT))
    last = first + _EXCERPT
    end = min(start + place.length, last)
    before = ("..." if first else "") + line[first + 3 * bool(first) : start]
    after = line[end:] if len(line) <= last else line[end : last - 3] + "..."
    return printable(before.expandtabs(4)), printable(line[start:end]), printable(after.expandtabs(4))
