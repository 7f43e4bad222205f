"""A value as a part of a text. Only there do 1, 1.0 and True differ."""

from __future__ import annotations

import re
from weakref import WeakKeyDictionary

from defx_hooks.lineage.nodes import Call, Constant, Node, Over, number
from defx_hooks.lineage.walking import fold

_KEEP_THE_TYPE = ("add", "plus", "sub", "mul", "pow", "floordiv", "mod", "items", "set")
_FIXED_DECIMALS = re.compile("format .*[efg%]")
_TYPES: WeakKeyDictionary[Node, frozenset[str]] = WeakKeyDictionary()  # of each node that was looked at


class TypedNumber(Constant):
    """A number that is not an int, such as 1.0 or True."""

    def __init__(self, value: float) -> None:
        super().__init__("number", number(value).text)
        self.type = type(value).__name__


def as_text(value: Node) -> Node:
    types = fold(value, _deciding_parts, _types, _TYPES)
    return Call(f"text of {' or '.join(sorted(types))}", value) if types else value


def _deciding_parts(node: Node) -> tuple[Node, ...]:
    if isinstance(node, Call):
        return () if _FIXED_DECIMALS.fullmatch(node.text) else node.args
    if isinstance(node, Over):
        return node.values
    return node.args if node.op in _KEEP_THE_TYPE else node.passed_on


def _types(node: Node, of_parts: list[frozenset[str]]) -> frozenset[str]:
    return frozenset([node.type]) if isinstance(node, TypedNumber) else frozenset().union(*of_parts)
