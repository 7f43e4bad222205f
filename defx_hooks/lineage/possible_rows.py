"""Whether any row can pass several tests together. None passes both `a < 5` and `a >= 5`."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from defx_hooks.lineage.evaluation import AnyValue, Value
from defx_hooks.lineage.nodes import Assumed, At, Constant, Named, Node, Operation, negated
from defx_hooks.lineage.walking import fold, unwrapped, walk

_COMPARISONS = ("eq", "ne", "lt", "le", "gt", "ge", "in")
_TESTS = (*_COMPARISONS, "and", "or", "not")
_MOST_TRIES = 100  # of values that lead nowhere, for each of the values that are tested. Then a row may exist


class _Tested(NamedTuple):
    """A value that conditions test."""

    nodes: list[Node]  # one for each time that they do
    values: list[Value]  # one for each way in which those tests can come out


def has_a_row(tests: Iterable[Node], may_pass: Callable[[Mapping[Node, Value]], bool]) -> bool:
    """Whether some choice of the values that they test passes. A choice is given up as soon as a part of it fails."""
    tested = list(_tested(tests))
    waiting: list[tuple[int, dict[Node, Value]]] = [(0, {})]
    for _ in range(_MOST_TRIES * len(tested)):
        if not waiting:
            return False
        count, facts = waiting.pop()
        if not count or may_pass(facts):
            if count == len(tested):
                return True
            nodes, values = tested[count]
            waiting += [(count + 1, facts | dict.fromkeys(nodes, value)) for value in values]
    return True


def _tested(tests: Iterable[Node]) -> Iterator[_Tested]:
    """Those that are tested more than once. `upcase(sex)` is one value, even if it is written twice."""
    first_like: dict[object, Node] = {}
    forms: dict[Node, Node] = {}
    uses: dict[Node, list[tuple[Node, Node]]] = {}  # each place, with the test that it is in

    def form(node: Node, args: list[Node]) -> Node:
        is_built = args or isinstance(node, (Constant, Operation))
        return first_like.setdefault((node.op, node.text, *args), node) if is_built else node

    for test in (node for each in tests for node in walk(negated(each), _operands)):
        for node in filter(_is_unknown, _operands(test)):
            uses.setdefault(fold(node, _parts, form, forms), []).append((node, test))
    for own in (own for own in uses.values() if len(own) > 1):
        yield _Tested([node for node, _ in own], _values_to_try([test for _, test in own]))


def _values_to_try(tests: Sequence[Node]) -> list[Value]:
    if any(test.op not in _COMPARISONS for test in tests):  # the value is itself used as a condition
        return [0.0, 1.0]
    present = dict.fromkeys(value for test in tests for value in _values_around(test))
    return [*(present or [AnyValue(frozenset([None]))]), None]


def _is_unknown(node: Node) -> bool:
    return not isinstance(node, Constant) and node.op not in _TESTS


def _parts(node: Node) -> list[Node]:
    return [] if isinstance(node, Named) else list(map(_bare, node.args))


def _operands(node: Node) -> list[Node]:
    return list(map(_bare, node.args)) if node.op in _TESTS else []


def _bare(node: Node) -> Node:
    return unwrapped(node, (At, Assumed))


def _values_around(comparison: Node) -> Iterator[Value]:
    """Two unknown values may be in any order, below or above all constants."""
    sides = _operands(comparison)
    limits = [each.value for each in sides if isinstance(each, Constant)]
    for limit in limits if len(sides) - len(limits) == 1 else (-1e99, 1e99):
        if isinstance(limit, float):
            yield from (limit, math.nextafter(limit, -math.inf), math.nextafter(limit, math.inf))
        elif limit is not None:
            yield from (limit, f"{limit}\0")
