"""Which tests of the code must hold, and which must fail, for it to give some result."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache

from defx_hooks.lineage.evaluation import Value
from defx_hooks.lineage.nodes import Constant, If, KeptRows, Node
from defx_hooks.lineage.walking import fold
from defx_hooks.truth.code.facts import CodeFacts
from defx_hooks.truth.code.parts import is_a_value, tested_parts
from defx_hooks.truth.possible import is_alike

Signs = dict[Node, set[bool]]  # both, if a test may go either way
Goal = Callable[[Node], bool]  # whether an outcome may be the result that is asked about
_Step = tuple[Node, Goal, bool]  # with whether the node is to reach the goal, or to miss it


def _true(outcome: Node) -> bool:
    return is_a_value(outcome) and outcome.text != "0"


@cache
def constant(value: Value) -> Goal:
    return lambda outcome: is_alike(outcome.value, value) if isinstance(outcome, Constant) else is_a_value(outcome)


def computed(outcome: Node) -> bool:
    return is_a_value(outcome) and not isinstance(outcome, Constant)


def signs(code: CodeFacts, goal: Goal, is_reached: bool = True) -> Signs:
    """For "Y" from `if not (age < 65) then "Y" else "N"`, the test `age < 65` has the sign False."""
    found: Signs = {}
    reaching: dict[Goal, dict[Node, bool]] = {}

    def may_reach(value: Node, goal: Goal) -> bool:
        done = reaching.setdefault(goal, {})
        return fold(value, lambda node: node.passed_on, lambda node, own: any(own) if own else goal(node), done)

    waiting, seen = [(code.value, goal, is_reached)], set()
    while waiting:
        node, goal, is_reached = step = waiting.pop()
        if step not in seen and node in code.own and tested_parts(node) and not code.is_other_variable(node):
            seen.add(step)
            if goal is _true:
                found.setdefault(node, set()).add(is_reached)
            waiting += _steps(code, node, goal, is_reached, may_reach)
    return found


def _steps(
    code: CodeFacts, node: Node, goal: Goal, is_reached: bool, may_reach: Callable[[Node, Goal], bool]
) -> Iterator[_Step]:
    variable, constants = code.tested.get(node, (node, ()))
    if node.op in ("and", "or", "not"):
        yield from ((each, _true, is_reached != (node.op == "not")) for each in node.args)
    elif constants:  # the variable may be a flag that other tests have set
        is_equal = is_reached != (node.op == "ne")
        for each in constants:
            is_missing = each.value is None
            yield variable, is_a_value if is_missing else constant(each.value), is_equal != is_missing
    elif isinstance(node, If):
        for branch, holds in (node.then, True), (node.otherwise, False):
            if may_reach(branch, goal):
                yield from [(branch, goal, is_reached), (node.condition, _true, holds == is_reached)]
    elif isinstance(node, KeptRows):
        if is_reached:  # where there is no such row, there may still be one that meets a part of the condition
            yield from [(node.rows, is_a_value, True), (node.condition, _true, True)]
    elif node.passed_on:
        yield from ((each, goal, is_reached) for each in node.passed_on if may_reach(each, goal))
        yield from ((each, is_a_value, is_reached) for each in node.args[len(node.passed_on) :])
    else:
        yield from ((each, is_a_value, is_reached) for each in node.args if each.args)
