"""Collect the text that the macro processor generates, and hand it on one statement at a time."""

from __future__ import annotations

import re
from collections.abc import Callable

from defx_hooks.languages.sas.macros.symbols import MacroValue, unquoted
from defx_hooks.languages.sas.statement import Segment, Statement
from defx_hooks.lineage.nodes import Node
from defx_hooks.lineage.sites import Site

_QUOTE_OR_END = re.compile("""['";]""")
_BEFORE_A_STATEMENT = re.compile(
    r"\s*(?:(?:IF|ELSE|WHEN|OTHERWISE)\b.*\bTHEN|ELSE|OTHERWISE|WHEN\s*\((?:[^()]|\([^()]*\))*\))?\s*", re.I | re.S
)


class GeneratedText:
    def __init__(self, deliver: Callable[[Statement], None]) -> None:
        self._deliver = deliver
        self._segments: list[Segment] = []
        self.captured: list[MacroValue] | None = None  # the text that is kept back for a value or an argument
        self._quote = ""  # that opened the string which the text so far ends in
        self._conditions: tuple[Node, ...] = ()  # at the statement's first word
        self.conditions: tuple[Node, ...] = ()

    @property
    def is_between_statements(self) -> bool:
        return self.captured is None and not self._segments

    @property
    def is_before_a_statement(self) -> bool:
        """Also after the THEN of an IF, and the like."""
        text = "".join(segment.text for segment in self._segments)
        return self.captured is None and not self._quote and bool(_BEFORE_A_STATEMENT.fullmatch(text))

    def take_back(self, start: int) -> MacroValue:
        """The captured pieces from this one on. Empty if text is not being captured."""
        captured = self.captured or []
        pieces, captured[start:] = captured[start:], []
        via = (site for piece in pieces for site in piece.via)
        return MacroValue("".join(piece.text for piece in pieces), tuple(via))

    def whole_statement(self, segment: Segment) -> None:
        """A short cut for a statement that has no macro language in it."""
        self._deliver(Statement((segment,), self.conditions))

    def add(self, segment: Segment) -> None:
        text, start = unquoted(segment.text), 0
        for found in _QUOTE_OR_END.finditer(text):
            if found[0] != ";":
                self._quote = "" if self._quote == found[0] else self._quote or found[0]
            elif not self._quote:
                self._append(segment, text, start, found.end())
                self.end_statement()
                start = found.end()
        self._append(segment, text, start, len(text))

    def end_statement(self) -> None:
        segments, self._segments, self._quote = self._segments, [], ""
        if segments:
            self._deliver(Statement(segments, self._conditions))

    def _append(self, segment: Segment, text: str, start: int, end: int) -> None:
        piece, site = text[start:end], segment.site
        if not self._segments:
            if not piece.strip():
                return
            self._conditions = self.conditions
        if segment.is_literal:
            site = Site(site.file, site.start + start, site.start + end)
        inner = tuple(each for each in self.conditions if each not in self._conditions)
        self._segments.append(Segment(piece, site, segment.is_literal, segment.via, inner))
