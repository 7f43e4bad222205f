"""Expression trees. Every language is read into these, and a derivation is one of them.

A reader builds nodes that refer to variables by name. `binding.bind` replaces each name with the node that gives the
variable its value. A bound tree therefore holds no names of scratch variables or datasets that matter.

Operators that a reader uses:

    number, text, missing     constants; `text` holds the value
    name                      a variable of this row
    outer                     in a `lookup`, its one argument as it is in the row that asks
    and, or, not, eq, ne, lt, le, gt, ge, in, add, mul
                              their order and nesting are normalized, so use `add` only for numbers
    if                        a condition, the value when it holds, and the value otherwise
    aggregate, window         the function `text` over a group of rows; only a window depends on their order
    by                        an expression, then the keys that its aggregates and windows are grouped by
    lookup                    a value and a condition, both read in the table `ref`
    read                      a field of a text file; `ref` is the FILE.FIELD to show as its source
    row                       stands for something that differs from row to row, even within a group
    unknown                   its one argument, which something that cannot be read may have changed
    call, or any other word   compared as it is, with its `text` and its arguments in order

The words in `normalizing._RULES` have a meaning of their own, so a reader must not use them for anything else.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple, Protocol

from defx_hooks.core.findings import Place


class CodeFile(Protocol):
    """The part of a program that the model refers to."""

    @property
    def path(self) -> str: ...
    @property
    def text(self) -> str: ...
    def place(self, offset: int, length: int = 0) -> Place: ...
    def line(self, number: int) -> str: ...


class Site(NamedTuple):
    """A piece of code. Its role is "call" for a call that led to other code, and "value" where a constant is set."""

    file: CodeFile
    start: int
    end: int
    role: str = ""

    @property
    def place(self) -> Place:
        """Its first line."""
        return self.file.place(self.start, len(self.file.text[self.start : self.end][:500].partition("\n")[0]))


Sites = tuple[Site, ...]  # the code itself comes first, and calls go from the innermost to the outermost


class Unknown(NamedTuple):
    """Something that cannot be read without running the program."""

    site: Site
    reason: str


_NEEDS_BINDING = frozenset({"name", "outer", "aggregate", "window", "by", "lookup"})


class Node:
    """Never changed once it is made. Nodes are shared, so two are the same only if they are one object."""

    __slots__ = ("args", "code", "op", "ref", "text", "unbound")

    def __init__(self, op: str, text: str = "", args: tuple[Node, ...] = (), code: Sites = (), ref: Any = None) -> None:
        self.op = op
        self.text = text
        self.args = args
        self.code = code  # shown with the derivation, and never compared
        self.ref = ref  # what else this operator needs
        self.unbound: bool = op in _NEEDS_BINDING
        for argument in args:
            if argument.unbound:
                self.unbound = True

    def with_args(self, args: tuple[Node, ...]) -> Node:
        return Node(self.op, self.text, args, self.code, self.ref)

    def __repr__(self) -> str:
        return f"({' '.join(filter(None, [self.op, self.text, *map(repr, self.args)]))})"


MISSING = Node("missing")
TRUE, FALSE = Node("number", "1"), Node("number", "0")
CONSTANTS = ("number", "text", "missing")
# These pass on the value of their first argument.
WRAPPERS = frozenset({"named", "at", "unknown", "unsure", "brought", "picked"})
# The `text` of a `picked` node whose second argument does not always count.
BY_POSITION, IF_PER_SUBJECT = "by position", "if per subject"


def name(variable: str) -> Node:
    return Node("name", variable)


def number(value: float) -> Node:
    return Node("number", repr(float(value) + 0.0).removesuffix(".0"))


def text(value: str) -> Node:
    return Node("text", value)


def call(function: str, *args: Node) -> Node:
    return Node("call", function, args)


def at(code: Sites, node: Node) -> Node:
    """The node, with the code that it was read from."""
    return Node("at", "", (node,), code)


def named(variable: str, value: Node, code: Sites, origin: object) -> Node:
    """The value that a statement or a table, the origin, gives to a variable. A derivation may stop at such a node."""
    return Node("named", variable, (value,), code, origin)


def unknown(cause: Unknown, value: Node) -> Node:
    return Node("unknown", "", (value,), (), cause)


def choose(condition: Node, then: Node, otherwise: Node) -> Node:
    return Node("if", "", (condition, then, otherwise))


def negated(condition: Node) -> Node:
    return Node("not", "", (condition,))


def all_of(conditions: Sequence[Node]) -> Node:
    return conditions[0] if len(conditions) == 1 else Node("and", "", tuple(conditions)) if conditions else TRUE


def listing(items: Iterable[Node]) -> Node:
    return Node("list", "", tuple(items))


def unwrapped(node: Node, wrappers: frozenset[str] = WRAPPERS) -> Node:
    while node.op in wrappers:
        node = node.args[0]
    return node


def conjuncts(condition: Node) -> Iterator[Node]:
    """The conditions that AND joins, each once and with its code."""
    seen, waiting = set(), [(condition, condition.code[:0])]
    while waiting:
        node, code = waiting.pop()
        if node.op not in ("and", "at"):
            yield at(code, node) if code else node
        elif node not in seen:
            seen.add(node)
            waiting += [(part, code + node.code) for part in reversed(node.args)]


def walk(root: Node, children: Callable[[Node], Iterable[Node]] = lambda node: node.args) -> Iterator[Node]:
    """Each node once, however deep the tree is."""
    seen, waiting = {root}, [root]
    while waiting:
        node = waiting.pop()
        yield node
        for child in children(node):
            if child not in seen:
                seen.add(child)
                waiting.append(child)


def names_in(expression: Node) -> list[str]:
    """The variables of this row that an unbound expression reads."""
    nodes = walk(expression, lambda node: node.args if node.unbound and node.op != "lookup" else ())
    return [node.text for node in nodes if node.op == "name"]
