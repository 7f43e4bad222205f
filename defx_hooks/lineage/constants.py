"""The constants that the code can give a variable, in a row that is stored."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from defx_hooks.lineage.conditions import filters_of, meaning_of
from defx_hooks.lineage.dialect import Dialect
from defx_hooks.lineage.evaluation import ANY, Evaluator, Value
from defx_hooks.lineage.model import Code
from defx_hooks.lineage.nodes import (
    At,
    Brought,
    Constant,
    FileField,
    If,
    Merged,
    Node,
    OfOtherRows,
    Over,
    Picked,
    Source,
    StackedPart,
    Unread,
    all_of,
    negated,
)
from defx_hooks.lineage.possible_rows import has_a_row
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import conjuncts, outcomes, unwrapped, walk

_OF_THE_DATA = (Source, FileField, Merged, OfOtherRows)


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
    """What each row meets if the program does not stop: `x >= 0` for `any(x < 0)`, or for `not all(x >= 0)`.

    A row that a filter keeps from the check may have any value.
    """
    inner, is_negated = unwrapped(stop), False
    while inner.op == "not":
        inner, is_negated = unwrapped(inner.args[0]), not is_negated
    if isinstance(inner, Over) and inner.values and inner.text == ("all" if is_negated else "any"):
        fails = negated(inner.values[0]) if is_negated else inner.values[0]
        return negated(all_of([*filters_of(inner.context.args[0]), fails]))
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
    return has_a_row((test for test, _ in tests), may_pass)
