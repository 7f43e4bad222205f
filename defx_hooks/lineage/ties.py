"""Rows of stacked tables that have the same keys. The order of the tables then decides which row comes first."""

from __future__ import annotations

from collections.abc import Iterable

from defx_hooks.lineage.catalog import CODE_VARIABLE
from defx_hooks.lineage.conditions import constant_texts, filters_of, tested_codes
from defx_hooks.lineage.nodes import Node, unwrapped


def may_tie(keys: Iterable[Node]) -> bool:
    """Not if one of these bound keys tells the tables apart, as PARAMCD does when each has its own parameters."""
    return not any(key.ref == "_ALL_" or _tells_apart(key) for key in keys)


def _tells_apart(key: Node) -> bool:
    if (stack := unwrapped(key.args[0])).op != "stack":
        return False
    values = [_values(part, key.ref) for part in stack.args]
    return all(values) and sum(map(len, values)) == len(frozenset().union(*values))


def _values(part: Node, variable: str) -> frozenset[str]:
    """All that a variable can be in one table. Empty if that is not known."""
    if (value := unwrapped(part.args[0])).op == "number":
        return frozenset([value.text])
    filters = filters_of(part.args[1]) if CODE_VARIABLE.fullmatch(variable) else ()
    return constant_texts(value) or next(filter(None, map(tested_codes, filters)), frozenset())
