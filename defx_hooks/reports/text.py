"""Findings for a person: one line each and, on a terminal, the source line with the span marked."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from defx_hooks.core.findings import Finding, Place
from defx_hooks.core.text import count, printable
from defx_hooks.core.wrapping import width_of

_COLOURS = {"error": "1;31", "warning": "1;33", "place": "1", "margin": "2"}
_EXCERPT = 70  # columns of a source line
_CUT = "..."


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
            marks = paint("^" * (width_of(span) or 1), severity)
            lines.append(paint("      | ", "margin") + " " * width_of(before) + marks)
    return "".join(line + "\n" for line in lines)


def render_notes(notes: Sequence[str]) -> str:
    return "".join(f"note: {printable(note)}\n" for note in notes)


def count_findings(findings: Sequence[Finding]) -> str:
    """For example "2 errors and 1 warning"."""
    numbers = {severity: sum(f.severity == severity for f in findings) for severity in ("error", "warning")}
    return " and ".join(count(number, severity) for severity, number in numbers.items() if number) or "no findings"


def _one_line(text: str) -> str:
    return printable(text).replace("\n", "\\n")


def _excerpt(line: str, place: Place) -> tuple[str, str, str]:
    """The text before, in and after the span. Tabs and wide characters count as the columns that they take."""
    start, end = place.column - 1, place.column - 1 + place.length
    parts = line[:start], line[start:end], line[end:]
    before, span, after = (printable(part.replace("\t", "    ")) for part in parts)
    room_before = max(20, _EXCERPT - width_of(span + after))
    if width_of(before) > room_before:
        before = _CUT + _first_columns(before[::-1], room_before - len(_CUT))[::-1]
    room = _EXCERPT - width_of(before)
    if width_of(span + after) > room:
        rest = _first_columns(span + after, room - len(_CUT))
        span, after = rest[: len(span)], rest[len(span) :] + _CUT
    return before, span, after


def _first_columns(text: str, columns: int) -> str:
    text = text[:columns]
    while width_of(text) > columns:
        text = text[:-1]
    return text
