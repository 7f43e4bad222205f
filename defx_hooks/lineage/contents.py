"""What a table certainly holds, what it certainly lacks, and which constants its variables can be."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.conditions import filters_of, meaning_of
from defx_hooks.lineage.dialect import Dialect
from defx_hooks.lineage.evaluation import ANY, AnyValue, Evaluator, Value
from defx_hooks.lineage.model import is_resolved
from defx_hooks.lineage.nodes import (
    Assumed,
    At,
    Brought,
    Constant,
    If,
    Named,
    Node,
    Picked,
    Source,
    StackedPart,
    Unread,
)
from defx_hooks.lineage.relations.columns import Project
from defx_hooks.lineage.relations.opaque import OpaqueStep
from defx_hooks.lineage.relations.stack import Choice
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import unwrapped, walk

_COMPARISONS = ("eq", "ne", "lt", "le", "gt", "ge", "in")
_TYPES = dict.fromkeys(("number", "add", "sub", "mul", "div", "pow", "neg"), "number") | {
    "text": "text",
    "concat": "text",
}


def certain_names(table: Table) -> list[str]:
    """Its variables, without those that code which cannot be read may have dropped."""
    return [name for name in table.names() if name.isidentifier() and is_resolved(name) and _is_certain(table, name)]


def _is_certain(table: Table, name: str) -> bool:
    if table.has(name) < Presence.YES:
        return False
    for each in table.main_path():
        if isinstance(each, OpaqueStep) or (isinstance(each, Project) and _may_drop(each, name)):
            return False
        if isinstance(each, Choice) and min(each.then.has(name), each.otherwise.has(name)) < Presence.YES:
            return False
        if isinstance(each, Project) and isinstance(each.keep, Iterable) and name in list(each.keep):
            return True
        if each.source.has(name) < Presence.YES:
            break
    return not any(isinstance(node, Unread) for node in _own_nodes(table.column(name)))


def _may_drop(project: Project, name: str) -> bool:
    """An open list, such as `keep usubjid &others`, holds names that the code does not show."""
    is_spelled = isinstance(project.keep, Iterable) and name in list(project.keep)
    is_open = getattr(project.drop, "is_open", False) or (getattr(project.keep, "is_open", False) and not is_spelled)
    return bool(project.rule or is_open)


def cut_of(table: Table, name: str) -> Project | None:
    """The last KEEP, DROP or RENAME that leaves a variable out, if the table certainly lacks it."""
    cuts = (each for each in table.main_path() if isinstance(each, Project) and each.leaves_out(name))
    return None if table.has(name) else next(cuts, None)


def setting_code(value: Node, name: str) -> Sites:
    """The last statement that sets a variable. Empty if it only comes along from an input."""
    own = (node for node in _own_nodes(value) if isinstance(node, Named) and node.text.upper() == name.upper())
    return next((node.code for node in own if node.code), ())


def is_brought_along(table: Table, name: str) -> bool:
    """Whether it probably comes from an input. A KEEP list that names it does not show that."""
    sources = (node for node in _own_nodes(table.column(name)) if isinstance(node, Source))
    return any(each.table.has(each.variable) >= Presence.LIKELY for each in sources)


def type_of(value: Node) -> str:
    """Whether its constants and operators make a value a "number" or a "text". Empty if they do not tell."""
    types = {_TYPES[node.op] for node in _own_nodes(value) if node.op in _TYPES}
    return types.pop() if len(types) == 1 else ""


def _own_nodes(value: Node) -> Iterator[Node]:
    return walk(value, lambda node: node.passed_on)


class _Link(NamedTuple):
    """A node on the way from a variable to one of its values."""

    node: Node
    before: _Link | None


def constants_of(table: Table, name: str, dialect: Dialect) -> Iterator[tuple[Constant, Sites]]:
    """Each number and text that the code gives a variable, with the statement that does.

    Left out are those that a later statement replaces, as `if x = "A" then x = "B"` does, those that a filter removes,
    and those of an ELSE that no value can reach.
    """
    waiting, seen = [_Link(table.column(name), None)], set()
    while waiting:
        step = waiting.pop()
        if isinstance(step.node, Constant):
            way = _way_to(step)
            if step.node.value not in (None, "") and _is_possible(way, step.node.value, table.rows, dialect):
                yield step.node, next((node.code for node in way if node.code), ())
        elif step.node not in seen and not isinstance(step.node, Unread):
            seen.add(step.node)
            waiting += [_Link(child, step) for child in reversed(_handed_on(step.node, dialect))]


def _handed_on(node: Node, dialect: Dialect) -> tuple[Node, ...]:
    return node.args if meaning_of(node, dialect) == "first present" else node.passed_on


def _way_to(last: _Link) -> list[Node]:
    """From the constant back to the variable."""
    way, step = [last.node], last.before
    while step:
        way.append(step.node)
        step = step.before
    return way


def _is_possible(way: list[Node], value: Value, rows: Node, dialect: Dialect) -> bool:
    tests = [(test, True) for test in filters_of(rows)]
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
    repeated = ((node, own) for node, own in _limits(test for test, _ in tests).items() if len(own) > 1)
    return all(any(may_pass({node: each}) for each in _values_around(own)) for node, own in repeated)


def _limits(tests: Iterable[Node]) -> dict[Node, list[Constant]]:
    """For each value that the tests compare with constants, those constants."""
    found: dict[Node, list[Constant]] = {}
    for test in tests:
        for node in walk(test, lambda node: node.args if node.op in ("at", "and", "or", "not") else ()):
            sides = [unwrapped(each, (At, Assumed)) for each in node.args if node.op in _COMPARISONS]
            others = [each for each in sides if not isinstance(each, Constant)]
            if len(others) == 1:
                found.setdefault(others[0], []).extend(each for each in sides if isinstance(each, Constant))
    return found


def _values_around(limits: Sequence[Constant]) -> Iterator[Value]:
    """A value for each way in which comparisons with these constants can come out."""
    values = [each.value for each in limits]
    for value in values:
        yield value
        if isinstance(value, float):
            yield from (math.nextafter(value, -math.inf), math.nextafter(value, math.inf))
    yield None
    if not any(isinstance(value, float) for value in values):
        yield AnyValue(frozenset([*values, None]))
