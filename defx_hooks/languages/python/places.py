"""Which piece of the program is shown for each step of a derivation."""

from __future__ import annotations

import libcst as cst

from defx_hooks.languages.python.source import ParsedFile
from defx_hooks.lineage.sites import Site, Sites


class Places:
    def __init__(self, parsed: ParsedFile, calls: Sites = ()) -> None:
        """`calls` led to this code, from the innermost to the outermost."""
        self.parsed, self.calls = parsed, calls
        self.statement: Sites = ()  # the one that is being followed
        self._is_one_line = self.is_fixed = False

    def enter(self, statement: cst.CSTNode) -> None:
        site = self.parsed.site(statement)
        self.statement = (site, *self.calls)
        self._is_one_line = self._on_one_line(site.start, site.end)

    def fixed(self, code: Sites) -> Places:
        """For an expression that is written in a string, and so has no places of its own."""
        other = Places(self.parsed, self.calls)
        other.statement, other._is_one_line, other.is_fixed = code, True, True
        return other

    def of(self, first: cst.CSTNode, last: cst.CSTNode | None = None) -> Sites:
        if self.is_fixed:
            return self.statement
        start, end = self.parsed.span(first)
        return (Site(self.parsed.file, start, self.parsed.span(last)[1] if last else end), *self.calls)

    def of_step(self, node: cst.CSTNode) -> Sites:
        """The statement if it has one line. In a chain of methods over several lines, only this link of the chain."""
        if self._is_one_line:
            return self.statement
        start, end = self.parsed.span(node)
        if isinstance(node, cst.Call) and isinstance(node.func, cst.Attribute):
            own = self.parsed.span(node.func.attr)[0] - 1
        else:
            own = self.parsed.span(node.lbracket)[0] if isinstance(node, cst.Subscript) else start
        return (Site(self.parsed.file, start if self._on_one_line(start, own) else own, end), *self.calls)

    def _on_one_line(self, start: int, end: int) -> bool:
        return self.parsed.file.text.find("\n", start, end) < 0
