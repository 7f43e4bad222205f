"""Parse R with tree-sitter. As in R itself, operators, `if`, `for` and braces become calls."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import tree_sitter

from defx_hooks.lineage.sites import CodeFile, Site

_PIPES = frozenset({"%>%", "|>", "%<>%", "%T>%", "%$%", "%!>%"})
_CONSTANTS = {"true": ("number", "TRUE"), "false": ("number", "FALSE"), "na": ("missing", "")}
_FIELDS = {
    "for_statement": ("for", "variable", "sequence", "body"),
    "while_statement": ("while", "condition", "body"),
    "repeat_statement": ("repeat", "body"),
    "next": ("next",),
    "break": ("break",),
}
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r"}
_RAW = re.compile(r"""[rR]["'](-*).(.*).\1.""", re.S)


class Argument(NamedTuple):
    name: str
    value: Expr
    site: Site | None = None


@dataclass(frozen=True, eq=False, slots=True)
class Expr:
    """`kind` is one of:

    name, text, number, missing, null    `text` is the name or the value
    empty                                an argument that is left out, as in `d[, 1]`
    call, operator                       `text` names the function, unless `body` is an expression that gives it
    pipe                                 the arguments are its steps, each named by the pipe before it
    function                             the arguments are its parameters with their defaults
    """

    kind: str
    text: str = ""
    args: tuple[Argument, ...] = ()
    body: Expr | None = None
    site: Site | None = None  # None in the library
    package: str = ""

    def operand(self, position: int = 0) -> Expr:
        return self.args[position].value if position < len(self.args) else EMPTY

    def is_call(self, *names: str) -> bool:
        return self.kind in ("call", "operator") and self.text in names


EMPTY = Expr("empty")


def make_call(function: str, *operands: Expr, site: Site | None = None, kind: str = "call") -> Expr:
    return Expr(kind, function, tuple(Argument("", each, each.site) for each in operands), None, site)


def expressions_in(root: Expr) -> Iterator[Expr]:
    waiting = [root]
    while waiting:
        expr = waiting.pop()
        yield expr
        waiting += [*(each.value for each in expr.args), *filter(None, [expr.body])]


def parse(text: str, file: CodeFile | None) -> list[Expr] | None:
    """The statements, or None after a syntax error. One that is nested too deeply has the kind "empty"."""
    if (root := _tree(text)).has_error:
        return None
    converter, statements = _Converter(text, file), []
    for node in _parts(root):
        try:
            statements.append(converter.convert(node))
        except RecursionError:
            statements.append(Expr("empty", site=converter.site(node)))
    return statements


def first_error(text: str) -> int | None:
    """Its offset. If the whole program is one error, a bracket is still open at its end."""
    if not (node := _tree(text)).has_error:
        return None
    while inner := next((child for child in node.children if child.has_error), None):
        node = inner
    return min(node.start_byte if node.parent else node.end_byte, len(text.rstrip()))


def _tree(text: str) -> tree_sitter.Node:
    """It is parsed with one byte for each character, so that the offsets agree."""
    plain = re.sub(r"[^\0-\x7f]", lambda found: " " if found[0].isspace() else "x", text)
    return _parser().parse(plain.encode() + b"\n").root_node


@cache
def _parser() -> tree_sitter.Parser:
    from tree_sitter_language_pack import get_parser

    return get_parser("r")


def _parts(node: tree_sitter.Node) -> list[tree_sitter.Node]:
    return [child for child in node.named_children if child.type != "comment"]


class _Converter:
    def __init__(self, text: str, file: CodeFile | None) -> None:
        self._text, self._file = text, file

    def site(self, node: tree_sitter.Node) -> Site | None:
        return Site(self._file, node.start_byte, node.end_byte) if self._file else None

    def convert(self, node: tree_sitter.Node | None) -> Expr:
        if node is None:
            return EMPTY
        kind, site = node.type, self.site(node)
        if kind in ("binary_operator", "extract_operator", "namespace_operator"):
            return self._binary(node)
        if kind == "unary_operator":
            return self._unary(node)
        if kind in ("call", "subset", "subset2"):
            return self._call(node)
        if kind in ("braced_expression", "parenthesized_expression"):
            return self._block("{" if kind == "braced_expression" else "(", node)
        if kind == "function_definition":
            parameters = self._arguments(node.child_by_field_name("parameters"), "default")
            return Expr("function", "", tuple(parameters), self._field(node, "body"), site)
        if kind == "if_statement":
            return self._if(node)
        if kind in _FIELDS:
            function, *fields = _FIELDS[kind]
            return make_call(function, *(self._field(node, field) for field in fields), site=site)
        return Expr(*_leaf(kind, self._source(node)), site=site)

    def _source(self, node: tree_sitter.Node | None) -> str:
        return self._text[node.start_byte : node.end_byte] if node else ""

    def _field(self, node: tree_sitter.Node, field: str) -> Expr:
        return self.convert(node.child_by_field_name(field))

    def _operator(self, node: tree_sitter.Node) -> str:
        return self._source(node.child_by_field_name("operator"))

    def _block(self, bracket: str, node: tree_sitter.Node) -> Expr:
        parts = [self.convert(each) for each in _parts(node)]
        if len(parts) == 1 and parts[0].is_call("{") and parts[0].operand().kind == "name":
            return make_call("{{", parts[0].operand(), site=self.site(node))
        return make_call(bracket, *parts, site=self.site(node))

    def _if(self, whole: tree_sitter.Node) -> Expr:
        """A chain of `else if` is one call. It has each condition with its branch, and then the last `else`."""
        parts = []
        node: tree_sitter.Node | None = whole
        while node and node.type == "if_statement":
            parts += [self._field(node, "condition"), self._field(node, "consequence")]
            node = node.child_by_field_name("alternative")
        return make_call("if", *parts, self.convert(node), site=self.site(whole))

    def _binary(self, node: tree_sitter.Node) -> Expr:
        operator, site = self._operator(node), self.site(node)
        if operator in _PIPES:
            return self._pipe(node)
        left, right = self._field(node, "lhs"), self._field(node, "rhs")
        if operator in ("::", ":::"):
            return Expr("name", right.text, site=site, package=left.text)
        if operator in ("->", "->>"):
            return make_call("<-" if operator == "->" else "<<-", right, left, site=site)
        kind = "call" if operator in ("$", "@") else "operator"
        return make_call({"=": "<-", "**": "^", "@": "$"}.get(operator, operator), left, right, site=site, kind=kind)

    def _pipe(self, whole: tree_sitter.Node) -> Expr:
        steps = []
        node: tree_sitter.Node | None = whole
        while node and node.type == "binary_operator" and (operator := self._operator(node)) in _PIPES:
            steps.append(Argument(operator, self._field(node, "rhs")))
            node = node.child_by_field_name("lhs")
        first = self.convert(node)
        pipe = Expr("pipe", "", (Argument("", first), *reversed(steps)), site=self.site(whole))
        if (first.kind, first.text, steps[-1].name) == ("name", ".", "%>%"):
            return Expr("function", "", (Argument(".", EMPTY),), pipe, pipe.site)
        return make_call("<-", first, pipe, site=pipe.site) if steps[-1].name == "%<>%" else pipe

    def _unary(self, node: tree_sitter.Node) -> Expr:
        marks = self._text[node.start_byte : node.start_byte + 3]
        operator = next((each for each in ("!!!", "!!") if marks.startswith(each)), self._operator(node))
        inner: tree_sitter.Node | None = node
        for _ in operator:
            inner = inner and inner.child_by_field_name("rhs")
        operand = self.convert(inner)
        return _unquoted(operand) if operator == "!!" else make_call(operator, operand, site=self.site(node))

    def _call(self, node: tree_sitter.Node) -> Expr:
        function, site = self._field(node, "function"), self.site(node)
        arguments = tuple(self._arguments(node.child_by_field_name("arguments"), "value"))
        if node.type != "call":
            return Expr(
                "call", "[" if node.type == "subset" else "[[", (Argument("", function), *arguments), None, site
            )
        falls_through = function.text == "switch"  # to any other function, `name = ,` gives no argument
        arguments = tuple(each for each in arguments if each.value is not EMPTY or falls_through)
        if function.kind in ("name", "text"):
            return Expr("call", function.text, arguments, None, site, function.package)
        return Expr("call", "", arguments, function, site)

    def _arguments(self, node: tree_sitter.Node | None, value_field: str) -> Iterable[Argument]:
        last = "comma"
        parts = _parts(node) if node else []
        for part in parts:
            if part.type != "comma":
                yield Argument(self._field(part, "name").text, self._field(part, value_field), self.site(part))
            elif last == "comma":
                yield Argument("", EMPTY)
            last = part.type
        if parts and last == "comma":
            yield Argument("", EMPTY)


def _unquoted(operand: Expr) -> Expr:
    """To R's parser `!!a + b` is `!!(a + b)`. rlang reads it as `(!!a) + b`."""
    if operand.kind not in ("operator", "pipe"):
        return make_call("!!", operand, site=operand.site)
    return replace(operand, args=(Argument("", _unquoted(operand.operand())), *operand.args[1:]))


def _leaf(kind: str, source: str) -> tuple[str, str]:
    if kind == "string":
        if raw := _RAW.fullmatch(source):
            return "text", raw[2]
        return "text", re.sub(r"\\([^xuU0-7])", lambda found: _ESCAPES.get(found[1], found[1]), source[1:-1])
    if kind in ("float", "integer", "inf"):
        digits = source.removesuffix("L")
        return "number", repr(
            float.fromhex(digits[:99]) if digits[:2].lower() == "0x" else float(digits.rstrip("eE+-"))
        )
    return _CONSTANTS.get(kind) or (("null", "") if kind == "null" else ("name", source.strip("`")))
