"""Prepare a program's text for the tree-sitter grammar: one piece of code on each line, less what the grammar misreads.

Masked are comments, strings, data lines, the insides of parentheses and most signs. Added are the closing words that
SAS does without: a `run;` before the next step, and `%do; ... %end;` around a single action of `%if`.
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
_STEP_WORD = re.compile(
    r"(?P<data>data)(?![\w&.])(?!\s*[=\[{+(:])|(?P<proc>proc(?:edure)?)\s+[\w&%]|(?P<run>run|quit)(?:\s+cancel)?\s*;",
    re.I,
)
_LABEL = re.compile(r"%\w+[ \t]*:$")
_MISREAD = re.compile(r"\([^()]*\)|[^A-Za-z0-9_ ]+")
# The grammar has a rule for each of these, which knows too few options.
_KEYWORDS = {"data", "proc", "run", "quit", "set", "merge", "update", "output", "options", "libname", "sql", "comment"}
_OPENS = {"macro": "%macro {};", "do": "%do;", "data": "data {};", "proc": "proc {};"}
_CLOSES = {"macro": "%mend;", "do": "%end;", "action": "%end;", "data": "run;", "proc": "run;"}


class Piece(NamedTuple):
    """A statement, or the part of one that the macro language leaves whole."""

    kind: str  # "text", "data", "proc", "run", "lines", "label", or a macro statement's word, such as "let"
    start: int
    end: int


class Masked(NamedTuple):
    lines: list[str]
    pieces: list[Piece | None]  # one for each line; None for a line that was added


def mask(code: str, layout: Layout, keeps_words: bool = True) -> Masked:
    """`code` has spaces in place of its comments. Without `keeps_words`, ordinary statements are masked whole."""
    bare = blank(code, ((start + 1, end - 1) for start, end in layout.strings))
    writer = _Writer(bare, keeps_words)
    for piece in _pieces(bare, layout):
        writer.add(piece)
    writer.close_to(0)
    return Masked(writer.lines, writer.pieces)


def closing_parenthesis(text: str, start: int, end: int) -> int:
    """The offset after the parenthesis that closes the one before `start`, or `end`. Strings must be masked."""
    depth = 1
    for found in _PARENTHESIS.finditer(text, start, end):
        depth += {"(": 1, ")": -1}.get(found[0], 0)
        if not depth:
            return found.end()
    return end


def _pieces(code: str, layout: Layout) -> Iterator[Piece]:
    data = list(reversed(layout.data))
    for start, end in layout.statements:
        while data and data[-1][0] <= start:
            yield Piece("lines", *data.pop())
        if code.find("%", start, end) < 0:
            yield _text(code, start, end)
        elif _LABEL.match(code, start, end):
            yield Piece("label", start, end)
        else:
            yield from _split(code, start, end)
    yield from (Piece("lines", *span) for span in data)


def _split(code: str, start: int, end: int) -> Iterator[Piece]:
    """Cut a statement at each macro statement within it."""
    at = start
    while found := _MACRO_WORD.search(code, at, end):
        word, at = found[1].lower(), found.end()
        if word not in MACRO_STATEMENTS:
            at = closing_parenthesis(code, at, end) if found[2] else at
            continue
        if code[start : found.start()].strip():
            yield _text(code, start, found.start())
        if word == "if" and (then := _THEN.search(code, found.start(), end)):
            at = then.end()
        else:
            at = found.end(1) if word in ("else", "then") else end
        yield Piece(word, found.start(), at)
        start = at
    if code[start:end].strip():
        yield _text(code, start, end)


def _text(code: str, start: int, end: int) -> Piece:
    while code[start].isspace() and start < end - 1:
        start += 1
    while code[end - 1].isspace() and start < end - 1:
        end -= 1
    found = _STEP_WORD.match(code, start, end)
    return Piece((found and found.lastgroup) or "text", start, end)


class _Writer:
    def __init__(self, code: str, keeps_words: bool) -> None:
        self._code, self._keeps_words = code, keeps_words
        self.lines: list[str] = []
        self.pieces: list[Piece | None] = []
        self._open: list[str] = []
        self._after = ""  # the kind of the last piece

    def add(self, piece: Piece) -> None:
        kind = piece.kind
        if self._after == "end" and self._code[piece.start : piece.end] == ";" and self._is_before_else(piece):
            return
        if self._after in ("if", "else") and kind not in ("do", "if"):
            self._write("%do;", None, "action")
        if kind in ("end", "mend", "run", "else"):
            self._close(piece)
        elif kind in _OPENS:
            self._start(piece)
        else:
            self._write(self._line(piece), piece)
        self._after = kind
        if self._code[piece.end - 1 : piece.end] == ";" and "action" in self._open[-2:] and kind != "do":
            self._end_action()

    def close_to(self, depth: int) -> None:
        if self._after in ("if", "else") and not depth:
            self._write("%do; %end;", None)
        while len(self._open) > depth:
            self._write(_CLOSES[self._open.pop()], None)

    def _write(self, line: str, piece: Piece | None, opens: str = "") -> None:
        self.lines.append(line)
        self.pieces.append(piece)
        if opens:
            self._open.append(opens)

    def _start(self, piece: Piece) -> None:
        if piece.kind != "do" and self._open[-1:] in (["data"], ["proc"]):
            self.close_to(len(self._open) - 1)
        words = self._words(piece).split()[1:]
        name = words[0] if words else "_"
        self._write(_OPENS[piece.kind].format(" ".join(words) if piece.kind == "data" and words else name), piece)
        self._open.append(piece.kind)

    def _close(self, piece: Piece) -> None:
        """A closing word that has nothing to close at its own level becomes an ordinary statement."""
        if piece.kind == "else":
            self._end_action()
            return self._write("%else", piece)
        wanted = {"end": ("do",), "mend": ("macro",), "run": ("data", "proc")}[piece.kind]
        for depth in reversed(range(len(self._open))):
            if self._open[depth] in wanted:
                self.close_to(depth + 1)
                return self._write(_CLOSES[self._open.pop()], piece)
            if piece.kind == "run" or self._open[depth] == "macro":
                break
        return self._write("_;", piece)

    def _end_action(self) -> None:
        """The semicolon that ends a single action belongs to the %IF, and is no part of the text."""
        depth = len(self._open) - 1 - (self._open[-1:] in (["data"], ["proc"]))
        if depth >= 0 and self._open[depth] == "action":
            last = self.pieces[-1]
            if last and last.kind in ("text", "data", "proc", "run") and self._code[last.end - 1] == ";":
                self.pieces[-1] = last._replace(end=last.end - 1)
            self.close_to(depth)

    def _is_before_else(self, piece: Piece) -> bool:
        return self._code[piece.end : piece.end + 400].lstrip()[:5].lower() == "%else"

    def _line(self, piece: Piece) -> str:
        if piece.kind == "if":
            return "%if _ %then"
        if piece.kind in ("let", "include", "inc"):
            return "%let _ = _;" if piece.kind == "let" else "%include _;"
        is_plain = self._keeps_words and piece.kind == "text"
        return f"{(is_plain and self._words(piece)) or '_'};"

    def _words(self, piece: Piece) -> str:
        words = _MISREAD.sub(" ", self._code[piece.start : piece.end]).split()
        return " ".join([f"_{word}" if word[0].isdigit() or word.lower() in _KEYWORDS else word for word in words])
