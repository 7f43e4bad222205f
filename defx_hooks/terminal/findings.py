"""Print findings for a person."""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.core.findings import Finding, Place
from defx_hooks.reports import text
from defx_hooks.study.model import Study
from defx_hooks.terminal import console


def show(found: Sequence[Finding], studies: Sequence[Study], summary: str = "") -> None:
    """On a terminal, each finding in a program is followed by its line of code."""
    programs = {program.path: program for study in studies for program in study.programs}

    def source(place: Place) -> str | None:
        return programs[place.path].line(place.line) if place.path in programs else None

    console.show(text.render(found, source if console.on_terminal() else None, console.in_colour()))
    if summary:
        console.say(summary)
