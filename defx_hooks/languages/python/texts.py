"""A value as a part of a text. Only there do 1, 1.0 and True differ."""

from __future__ import annotations

from weakref import WeakKeyDictionary

from defx_hooks.lineage.nodes import Call, Constant, Node, number
from defx_hooks.lineage.walking import fold

_KEEP_THE_TYPE = ("add", "plus", "sub", "mul", "pow", "floordiv", "mod", "coalesce")
_TYPES: WeakKeyDictionary[Node, frozenset[str]] = WeakKeyDictionary()  # of each node that was looked at


class TypedNumber(Constant):
    """A whole number that is written as 1.0 or as True."""

    def __init__(self, value: float) -> None:
        super().__init__("number", number(value).text)
        self.type = type(value).__name__


def as_text(value: Node) -> Node:
    types = fold(value, _deciding_parts, _types, _TYPES)
    return Call(f"text of {' or '.join(sorted(types))}", value) if types else value


def _deciding_parts(node: Node) -> tuple[Node, ...]:
    return node.args if (node.text if isinstance(node, Call) else node.op) in _KEEP_THE_TYPE else node.passed_on


def _types(node: Node, of_parts: list[frozenset[str]]) -> frozenset[str]:
    return frozenset([node.type]) if isinstance(node, TypedNumber) else frozenset().union(*of_parts)
