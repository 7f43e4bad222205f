"""Cut a program at the words of the macro language, and mask the rest, which the grammar would misread.

Nothing here knows what is nested in what. For `%if &a %then x = 1; %else %do; y = 2; z = 3; %end;` the lines are
`%if _ %then`, `%_;`, `%else`, `%do;`, `%_;` and `%end;`.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from defx_hooks.languages.layout import Layout, blank
from defx_hooks.languages.sas.guard import MACRO_STATEMENTS

_MACRO_WORD = re.compile(r"%([a-z_]\w*)(\s*\()?", re.I)
_THEN = re.compile(r"%then\b", re.I)
_PARENTHESIS = re.compile(r"%[()]|[()]")
_LABEL = re.compile(r"%\w+[ \t]*:$")
_SEMICOLON_BEFORE_ELSE = re.compile(r";\s*%else\b", re.I)

NESTING = {"macro": "%macro _;", "mend": "%mend;", "do": "%do;", "end": "%end;", "if": "%if _ %then", "else": "%else"}
_MASK = "%_;"  # the grammar reads a macro call wherever a statement may stand


class Part(NamedTuple):
    """A statement, or the piece of one that the macro language leaves whole."""

    kind: str  # "text", "lines", "label", "unread", or a word such as "let"
    start: int  # of its own statement, without the body
    end: int
    body: tuple[Part, ...] = ()
    otherwise: tuple[Part, ...] = ()
    is_closed: bool = True  # False for a %MACRO that only the end of the file ends


class Line(NamedTuple):
    text: str  # what the grammar reads
    parts: list[Part]  # what that stands for


def mask(code: str, layout: Layout) -> list[Line]:
    """`code` has spaces in place of its comments."""
    code = blank(code, ((start + 1, end - 1) for start, end in layout.strings))
    lines: list[Line] = []
    plain: list[Part] = []
    before = ""  # the last word of NESTING, until its single action has ended
    for part in _cut(code, layout):
        is_action = before in ("if", "else")
        if part.kind in NESTING:
            if plain or (is_action and part.kind not in ("do", "if", "macro")):
                lines.append(Line(_MASK, plain))
            lines.append(Line(NESTING[part.kind], [part]))
            plain, before = [], part.kind
        elif is_action and code[part.end - 1] == ";":
            lines.append(Line(_MASK, [*plain, _without_semicolon(part)]))
            plain, before = [], ""
        elif plain or before != "end" or not _SEMICOLON_BEFORE_ELSE.match(code, part.start):
            plain.append(part)
    return [*lines, Line(_MASK, plain)]


def _without_semicolon(action: Part) -> Part:
    """The semicolon that ends a single action belongs to the %IF, and is no part of the text."""
    return action._replace(end=action.end - 1) if action.kind == "text" else action


def _cut(code: str, layout: Layout) -> Iterator[Part]:
    data = list(reversed(layout.data))
    for start, end in layout.statements:
        while data and data[-1][0] <= start:
            yield Part("lines", *data.pop())
        if code.find("%", start, end) < 0:
            yield _text(code, start, end)
        elif _LABEL.match(code, start, end):
            yield Part("label", start, end)
        else:
            yield from _split(code, start, end)
    yield from (Part("lines", *span) for span in data)


def _split(code: str, start: int, end: int) -> Iterator[Part]:
    """Cut a statement at each macro statement within it."""
    at = start
    while found := _MACRO_WORD.search(code, at, end):
        word, at = found[1].lower(), found.end()
        if word not in MACRO_STATEMENTS:
            at = _closing_parenthesis(code, at, end) if found[2] else at
            continue
        if code[start : found.start()].strip():
            yield _text(code, start, found.start())
        if word == "if" and (then := _THEN.search(code, found.start(), end)):
            at = then.end()
        else:
            at = found.end(1) if word in ("else", "then") else end
        yield Part("include" if word == "inc" else word, found.start(), at)
        start = at
    if code[start:end].strip():
        yield _text(code, start, end)


def _text(code: str, start: int, end: int) -> Part:
    """It must not be blank."""
    while code[start].isspace():
        start += 1
    while code[end - 1].isspace():
        end -= 1
    return Part("text", start, end)


def _closing_parenthesis(text: str, start: int, end: int) -> int:
    """The offset after the parenthesis that closes the one before `start`, or `end`. Strings must be masked."""
    depth = 1
    for found in _PARENTHESIS.finditer(text, start, end):
        depth += {"(": 1, ")": -1}.get(found[0], 0)
        if not depth:
            return found.end()
    return end
