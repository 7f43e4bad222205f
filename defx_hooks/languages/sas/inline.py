"""Statements that an inner %IF or %DO cuts up, as in `set a %if &b %then b; ;`."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from defx_hooks.core.findings import Span
from defx_hooks.languages.layout import blank

_INLINE = re.compile(r"%(?:if|do|else|end)\b", re.I)
_CONTROL = re.compile(
    r"%(?:do|end|let|put)\b[^;]*;?|(?P<text>%if\b(?:(?!%then\b|%if\b).)*%then\b|%else\b)|;", re.I | re.S
)


class Joined(NamedTuple):
    code: str  # with the macro language within statements blanked out, which leaves all of its alternatives
    statements: list[Span]
    blanked: list[Span]


def joined(code: str, statements: Sequence[Span]) -> Joined:
    whole: list[Span] = []
    blanked: list[Span] = []
    reach = 0
    for start, end in statements:
        if start < reach:
            whole[-1] = whole[-1][0], end
            continue
        whole.append((start, end))
        inline = code[start] != "%" and _INLINE.search(code, start, end)
        if not inline or any(code.count(quote, start, inline.start()) % 2 for quote in "'\""):
            continue
        in_text = False  # after %THEN or %ELSE, where the next semicolon is the macro language's
        for control in _CONTROL.finditer(code, inline.start()):
            reach = control.end()
            if control[0] == ";" and not in_text:
                break
            in_text = bool(control["text"])
            blanked.append(control.span())
    return Joined(blank(code, blanked), whole, blanked)
