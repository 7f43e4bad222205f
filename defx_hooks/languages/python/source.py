"""A parsed Python file: its syntax tree, the place of each node, and the local variables of each function."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TypeGuard

import libcst as cst
from libcst.metadata import MetadataWrapper, PositionProvider, ScopeProvider

from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Span
from defx_hooks.languages.interface import ScannedFile
from defx_hooks.languages.layout import blank
from defx_hooks.languages.python.scanning import is_safe_to_parse
from defx_hooks.lineage.sites import Site

_SYNTAX_ERROR = "it has a syntax error"
_CLAUSES = (cst.BaseCompoundStatement, cst.Else, cst.Finally, cst.ExceptHandler, cst.ExceptStarHandler, cst.MatchCase)
# When libcst runs out of stack while it works out positions, it raises a KeyError.
_FAILURES = (cst.ParserSyntaxError, cst.CSTValidationError, cst.CSTLogicError, UnicodeError, RecursionError, KeyError)


class ParseError(Exception):
    """Its message says why the file cannot be read, as the end of a sentence."""


def _with_if_for_elif(file: ScannedFile) -> str:
    """libcst nests each `elif` in the branch before it, and runs out of stack on a long chain. Every offset stays."""
    code = blank(file.layout.without_comments(file.text), file.layout.strings)
    starts = {found.start() for found in re.finditer(r"\belif\b", code)}
    return re.sub("elif", lambda found: "if  " if found.start() in starts else "elif", file.text)


class ParsedFile:
    def __init__(self, file: ScannedFile) -> None:
        self.file = file
        try:
            if not is_safe_to_parse(file.text, file.layout):
                raise ParseError("it is too large, or its code is nested too deeply")
            self.module = cst.parse_module(_with_if_for_elif(file))
            self._positions = MetadataWrapper(self.module, unsafe_skip_copy=True).resolve(PositionProvider)
        except _FAILURES as error:
            raise ParseError(_SYNTAX_ERROR) from error
        except DefxError as error:
            raise ParseError("it is not a text file") from error
        self._line_starts = [0, *(found.end() for found in re.finditer(r"\r\n?|\n", file.text)), len(file.text)]
        self._sites: dict[cst.CSTNode, Site] = {}
        self._locals: dict[cst.FunctionDef, frozenset[str]] = {}
        self.next_branch: dict[cst.CSTNode, cst.If] = {}  # the `elif` that follows an `if` or another `elif`
        for block in (node for node in self._positions if isinstance(node, (cst.Module, cst.IndentedBlock))):
            self._link_branches(block.body)

    def _link_branches(self, statements: Sequence[cst.CSTNode]) -> None:
        for before, node in pairwise([None, *statements]):
            if self.is_elif(node):
                if not isinstance(before, cst.If) or before.orelse:
                    raise ParseError(_SYNTAX_ERROR)
                self.next_branch[before] = node

    def is_elif(self, node: cst.CSTNode | None) -> TypeGuard[cst.If]:
        return isinstance(node, cst.If) and self.file.text.startswith("elif", self.span(node)[0])

    def span(self, node: cst.CSTNode) -> Span:
        start, end = self._positions[node].start, self._positions[node].end
        return self._line_starts[start.line - 1] + start.column, self._line_starts[end.line - 1] + end.column

    def site(self, node: cst.CSTNode) -> Site:
        """Of a statement that has a body, only the part before the body."""
        if node not in self._sites:
            self._sites[node] = self._site(node)
        return self._sites[node]

    def _site(self, node: cst.CSTNode) -> Site:
        start, end = self.span(node)
        if isinstance(node, _CLAUSES):
            body = node.cases[0] if isinstance(node, cst.Match) else node.body
            header = self.file.text[start : self.span(body)[0]]
            colon = re.search(r":[^\S\n]*(?:#.*)?$", header, re.M)
            end = start + (colon.start() + 1 if colon else len(header.rstrip()))
        return Site(self.file, start, end)

    def text(self, node: cst.CSTNode) -> str:
        start, end = self.span(node)
        return self.file.text[start:end]

    def local_names(self, function: cst.FunctionDef) -> frozenset[str]:
        """The variables that belong to a function. Those that it declares `global` or `nonlocal` do not."""
        if function not in self._locals:
            scopes = MetadataWrapper(cst.Module([function]), unsafe_skip_copy=True).resolve(ScopeProvider)
            scope = scopes[function.body]
            assert scope
            self._locals[function] = frozenset(each.name for each in scope.assignments)
        return self._locals[function]

    def statements(self) -> Iterator[cst.CSTNode]:
        """Every statement and clause, in order."""
        waiting: list[cst.CSTNode] = [*reversed(self.module.body)]
        while waiting:
            node = waiting.pop()
            if isinstance(node, (cst.BaseSmallStatement, *_CLAUSES)):
                yield node
            if isinstance(node, (cst.SimpleStatementLine, cst.BaseSuite, *_CLAUSES)):
                waiting += reversed(node.children)
