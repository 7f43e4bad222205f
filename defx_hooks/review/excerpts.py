"""The lines of a program that set a variable, with the conditions that they stand under."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from defx_hooks.core.findings import Span
from defx_hooks.languages.program import Program
from defx_hooks.lineage.code import Condition, Setting
from defx_hooks.review.model import CodeLine, Excerpt

_CONTEXT = 120  # characters of other code that are shown on either side, in a very long line
_SAYS_ELSE = re.compile(r"(?:^|;)\s*%?(?:else|elif|otherwise|when)\b", re.I)


def excerpt(program: Program, settings: Sequence[Setting]) -> Excerpt:
    marks = _by_line(program, [setting.span for setting in settings])
    shown = _by_line(program, [span for setting in settings for span in (setting.span, *setting.conditions)])
    texts = {number: text for number in sorted(shown) if (text := program.line(number).rstrip())}
    margin = min((len(text) - len(text.lstrip()) for text in texts.values()), default=0)
    elses = _hidden_elses(program, settings)
    lines = (
        CodeLine(number, tuple(_pieces(text, margin, shown[number], marks.get(number, []))), elses.get(number))
        for number, text in texts.items()
    )
    return Excerpt(program.path, tuple(lines))


def _hidden_elses(program: Program, settings: Sequence[Setting]) -> dict[int, int]:
    """The lines that open an ELSE branch and do not say so, each with its IF's line. They would seem to follow THEN."""
    found: dict[int, int] = {}
    seen: set[Condition] = set()
    for setting in settings:
        for innermost in setting.under:
            inner = program.place(setting.span[0]).line
            for condition in takewhile(lambda each: each not in seen, innermost.chain()):
                seen.add(condition)
                line = program.place(condition.span[0]).line
                if condition.negated and line < inner and not _SAYS_ELSE.search(program.line(inner)):
                    found.setdefault(inner, line)
                inner = line
    return found


def _by_line(program: Program, spans: Sequence[Span]) -> dict[int, list[Span]]:
    """The spans cut at the ends of lines, as offsets within each line."""
    found: dict[int, list[Span]] = {}
    for start, end in sorted(set(spans)):
        first = program.place(start)
        column = first.column - 1
        for number, piece in enumerate(program.text[start:end].split("\n"), first.line):
            found.setdefault(number, []).append((column + len(piece) - len(piece.lstrip()), column + len(piece)))
            column = 0
    return found


def _pieces(text: str, margin: int, shown: Sequence[Span], marks: Sequence[Span]) -> Iterator[tuple[str, bool]]:
    at = max(margin, min(start for start, _ in shown) - _CONTEXT)
    stop = max(end for _, end in shown) + _CONTEXT
    lead = "… " if at > margin else ""
    for start, end in marks:
        if end > at:
            yield lead + text[at : max(at, start)], False
            yield text[max(at, start) : end], True
            at, lead = end, ""
    yield lead + text[at:stop] + (" …" if stop < len(text) else ""), False
