"""The constants that the code can give a variable, in a row that is stored."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from defx_hooks.lineage.conditions import filters_of, meaning_of
from defx_hooks.lineage.dialect import Dialect
from defx_hooks.lineage.evaluation import ANY, AnyValue, Evaluator, Value
from defx_hooks.lineage.model import Code
from defx_hooks.lineage.nodes import (
    Assumed,
    At,
    Brought,
    Constant,
    FileField,
    If,
    Merged,
    Named,
    Node,
    OfOtherRows,
    Over,
    Picked,
    Source,
    StackedPart,
    Unread,
    negated,
)
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import conjuncts, fold, outcomes, unwrapped, walk

_COMPARISONS = ("eq", "ne", "lt", "le", "gt", "ge", "in")
_TESTS = (*_COMPARISONS, "and", "or", "not")
_OF_THE_DATA = (Source, FileField, Merged, OfOtherRows)
_MOST_TRIES = 100  # of values that lead nowhere, for each of the values that are tested. Then a row may exist


class _Link(NamedTuple):
    """A node on the way from a variable to one of its values."""

    node: Node
    before: _Link | None


class Assigned(NamedTuple):
    constant: Constant
    code: Sites
    needs_a_setting: bool  # a condition that neither the code nor the data decides, as `%if &debug`, can rule it out


def constants_of(table: Table, name: str, code: Code) -> Iterator[Assigned]:
    """Each number and text that the code gives a variable, with the statement that does.

    Left out are those that a later statement replaces, as `if x = "A" then x = "B"` does, those that a filter removes
    or at which the program stops, and those that no value can reach.
    """
    dialect = code.dialect._replace(missing=code.dialect.missing or "unequal")  # as in pandas
    nothing_given = Evaluator(lambda _: ANY, dialect)
    stops = [_in_each_row(stop) for each in code.stops for stop in each() if nothing_given.holds(stop) is None]
    waiting, seen = [_Link(table.column(name), None)], set()
    while waiting:
        step = waiting.pop()
        if isinstance(step.node, Constant):
            way, value = _way_to(step), step.node.value
            if value not in (None, "") and _is_possible(way, value, [*filters_of(table.rows), *stops], dialect):
                statement = next((node.code for node in way if node.code), ())
                yield Assigned(step.node, statement, _needs_a_setting(way, nothing_given))
        elif step.node not in seen and not isinstance(step.node, Unread):
            seen.add(step.node)
            waiting += [_Link(child, step) for child in reversed(_handed_on(step.node, dialect))]


def _in_each_row(stop: Node) -> Node:
    """What each row meets if the program does not stop: `x >= 0` for `any(x < 0)`, or for `not all(x >= 0)`."""
    inner, is_negated = unwrapped(stop), False
    while inner.op == "not":
        inner, is_negated = unwrapped(inner.args[0]), not is_negated
    if isinstance(inner, Over) and inner.values and inner.text == ("all" if is_negated else "any"):
        return inner.values[0] if is_negated else negated(inner.values[0])
    return negated(stop)


def _handed_on(node: Node, dialect: Dialect) -> tuple[Node, ...]:
    return node.args if meaning_of(node, dialect) == "first present" else node.passed_on


def _way_to(last: _Link) -> list[Node]:
    """From the constant back to the variable."""
    way, step = [last.node], last.before
    while step:
        way.append(step.node)
        step = step.before
    return way


def _needs_a_setting(way: Sequence[Node], evaluator: Evaluator) -> bool:
    for inner, node in pairwise(way):
        if isinstance(node, If):
            tests = conjuncts(node.condition if inner is node.then else negated(node.condition))
            has_setting = any(not _reads_data(test) and evaluator.holds(test) is None for test in tests)
            if has_setting and not all(way[0] in outcomes(branch) for branch in node.passed_on):
                return True
    return False


def _reads_data(test: Node) -> bool:
    return any(isinstance(node, _OF_THE_DATA) for node in walk(test))


def _is_possible(way: list[Node], value: Value, filters: Iterable[Node], dialect: Dialect) -> bool:
    tests = [(test, True) for test in filters]
    branches: dict[Node, Value] = {}
    for inner, node in pairwise(way):
        if isinstance(node, If):
            tests.append((node.condition, inner is node.then))
            branches[unwrapped(node.condition, At)] = float(inner is node.then)
        elif isinstance(node, (Brought, Picked, StackedPart)):
            tests += [(test, True) for test in filters_of(node.rows)]
    known: dict[Node, Value] = dict.fromkeys(way, value)

    def may_pass(facts: Mapping[Node, Value]) -> bool:
        evaluator = Evaluator(lambda node: known.get(node, facts.get(node, ANY)), dialect)
        return not any(evaluator.holds(test) is (not wanted) for test, wanted in tests)

    if not (may_pass({}) and may_pass(branches)):  # a branch's own condition is judged first, and then taken as given
        return False
    return _has_a_row(list(_tested(test for test, _ in tests)), may_pass)


class _Tested(NamedTuple):
    """A value that conditions test."""

    nodes: list[Node]  # one for each time that they do
    values: list[Value]  # one for each way in which those tests can come out


def _has_a_row(tested: Sequence[_Tested], may_pass: Callable[[Mapping[Node, Value]], bool]) -> bool:
    """Whether some choice of their values passes. A choice is given up as soon as a part of it fails."""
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
        is_built = args or isinstance(node, Constant)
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
