"""Take apart the nodes that say which records a value is from. The words for them are in `record_words`."""

from __future__ import annotations

from typing import NamedTuple

from defx_hooks.adopt.drafts.phrases import NO_WORDS, NoDraft
from defx_hooks.lineage.nodes import (
    NOTHING,
    Assumed,
    At,
    KeptRows,
    Key,
    Named,
    Node,
    Over,
    PickedRows,
)
from defx_hooks.lineage.relations.shape import PositionKey
from defx_hooks.lineage.walking import conjuncts, unwrapped, walk

SEE_THROUGH = (At, Named, Assumed)
_ENDS = {"FIRST": "first", "LAST": "last"}


class Grouping(NamedTuple):
    """The context of an aggregate."""

    rows: Node
    groups: list[Key]
    order: list[Key]
    is_repeated: bool  # a join may repeat its rows


class End(NamedTuple):
    which: str  # first or last
    grouping: Grouping


class Records(NamedTuple):
    """Of the records of `base` that meet `tests`, those at one `end` of each group, if they meet `later_tests`."""

    base: Node
    tests: list[Node]
    end: End | None
    later_tests: list[Node]
    steps: set[Node]  # the rows after each of these steps


def grouping_of(context: Node) -> Grouping:
    rows, groups, order, extra = context.args
    return Grouping(rows, _keys(groups), _keys(order), bool(_items(extra)))


def _items(node: Node) -> list[Node]:
    """The items of a list, without those that are assumed to decide nothing."""
    return [item for each in node.args if (item := unwrapped(each, Assumed)) is not NOTHING]


def _keys(node: Node) -> list[Key]:
    keys = [each for each in _items(node) if isinstance(each, Key) and not isinstance(each, PositionKey)]
    if keys != _items(node):
        raise NoDraft(NO_WORDS)
    return keys


def end_of(test: Node) -> End | None:
    """The first or last record of each group, if the condition is true for just that one."""
    node = unwrapped(test, SEE_THROUGH)
    while node.op == "not" and (inner := unwrapped(node.args[0], SEE_THROUGH)).op == "not":
        node = unwrapped(inner.args[0], SEE_THROUGH)
    if node.op == "eq" and unwrapped(node.args[1], SEE_THROUGH).text == "1":
        node = unwrapped(node.args[0], SEE_THROUGH)
        if isinstance(node, Over) and node.text == "row_number" and not node.values:
            return End("first", grouping_of(node.context))
    if not isinstance(node, Over):
        return None
    options = [unwrapped(each).text for each in node.values]
    if node.text == "extreme" and options[1:] == ["0"]:
        return End(options[0], grouping_of(node.context))
    return End(_ENDS[node.text], grouping_of(node.context)) if node.is_flag and node.text in _ENDS else None


def records_of(rows: Node, own: set[Node]) -> Records:
    """Follow some rows back through their filters and picks.

    It stops at the `own` rows of the dataset, because a text need not say which rows its dataset has.
    """
    tests: list[Node] = []
    later: list[Node] = []
    end, steps = None, {rows}
    while (rows := unwrapped(rows, (At, Assumed))) not in own and isinstance(rows, (KeptRows, PickedRows)):
        if isinstance(rows, KeptRows):
            parts = {test: end_of(test) for test in conjuncts(rows.condition)}
            tests[:0] = (test for test, found in parts.items() if not found)
            ends = list(filter(None, parts.values()))
        else:
            ends = [End(rows.text, grouping_of(rows.context))]
        if ends:
            if end or len(ends) > 1:
                raise NoDraft(NO_WORDS)
            end, later, tests = ends[0], tests, []
        steps |= {rows, rows.rows}
        rows = rows.rows
    if rows not in own and rows.op not in ("input", "typed rows"):
        raise NoDraft(NO_WORDS)
    return Records(rows, tests, end, later, steps)


def own_rows(rows: Node) -> set[Node]:
    """A dataset's rows at each earlier step, back through plain filters and through the adding of derived records."""

    def earlier(node: Node) -> tuple[Node, ...]:
        if isinstance(node, KeptRows):
            looks_around = any(isinstance(each, Over) for each in walk(node.condition, lambda one: one.in_the_row))
            return () if looks_around else (node.rows,)
        if node.op == "set":
            is_added = all(node.args[0] in walk(part, _made_from) for part in node.args[1:])
            return node.args[:1] if is_added else ()
        return node.passed_on[:1]

    return set(walk(rows, earlier))


def _made_from(rows: Node) -> tuple[Node, ...]:
    return rows.args if rows.op == "set" else rows.args[:1]
