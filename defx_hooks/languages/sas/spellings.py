"""SAS has several ways to write one call or comparison. Each is turned into the one that the model compares."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import partial, reduce
from typing import cast
from weakref import WeakKeyDictionary

from defx_hooks.languages.sas.lengths import searched
from defx_hooks.lineage import nodes
from defx_hooks.lineage.nodes import MISSING, Aggregate, Call, If, Node, Operation, Term, equal, negated
from defx_hooks.lineage.walking import fold

_SPECIAL: WeakKeyDictionary[Node, bool] = WeakKeyDictionary()  # whether a value may be a special missing one
_ANY_ORDER = ("MIN", "MAX", "SUM", "MEAN")
RANDOM = re.compile(r"RAN(?:D|UNI|NOR|BIN|CAU|EXP|GAM|POI|TBL|TRI)|UNIFORM|NORMAL")
LOOKS_BACK = re.compile(rf"(?:LAG|DIF)\d*|MONOTONIC|{RANDOM.pattern}")


def usual_comparison(test: Node) -> Node:
    """SAS puts missing values in order too, so each comparison is the opposite of another."""
    if test.op == "not":
        return negated(usual_comparison(test.args[0]))
    if test.op in _PLAIN_COMPARISONS:
        return _PLAIN_COMPARISONS[test.op](*test.args)
    return _with_dot(test) or _test_for_missing(test) or _with_texts(test) or test


def usual_call(function: str, args: Sequence[Node]) -> Node | None:
    """None if it has no other spelling."""
    if function == "CATS" and len(args) > 1:
        return reduce(partial(Operation, "concat"), map(_stripped, args))
    if function == "MISSING" and len(args) == 1:
        return equal(args[0], MISSING)
    if function in ("IFC", "IFN") and len(args) == 3:
        return If(*args)
    if function in _ANY_ORDER:
        return Call(function, Operation("bag", *args))
    if function in ("INDEX", "INDEXW", "FIND", "FINDW"):
        return _TextSearch(function, *args)
    if function == "TRIM" and len(args) == 1 and (args[0].op, args[0].text) == ("call", "LEFT"):
        return Call("STRIP", *args[0].args)
    return Aggregate(function, *args, is_ordered=True) if LOOKS_BACK.fullmatch(function) else None


def _stripped(value: Node) -> Node:
    return nodes.text(value.text.strip(" ")) if value.op == "text" else Call("STRIP", value)


class _IsDot(Operation):
    """`x = .` tests for a missing value, unless the program may have given X a special one such as .A."""

    def with_args(self, args: tuple[Node, ...]) -> Node:  # type: ignore[override]
        if args[0].unbound:
            return super().with_args(args)
        is_special = fold(args[0], lambda node: node.passed_on, _is_special, _SPECIAL)
        return Term("is dot", "", args[0]) if is_special else equal(*args)


class _TextSearch(Call):
    def with_args(self, args: tuple[Node, ...]) -> Node:  # type: ignore[override]
        if any(each.unbound for each in args):
            return super().with_args(args)
        return Call(self.text, searched(args[0], args[1:2]), *args[1:])


class _TextTest(Operation):
    def with_args(self, args: tuple[Node, ...]) -> Node:  # type: ignore[override]
        if args[0].unbound:
            return super().with_args(args)
        return Operation(cast(nodes.Operator, self.op), searched(args[0], args[1:]), *args[1:])


def _with_texts(test: Node) -> Node | None:
    """`x = "A"`, `x ne "A"` and `x in ("A", "B")`."""
    is_such = test.op in ("eq", "ne", "in") and all(each.op == "text" for each in test.args[1:])
    return _TextTest(cast(nodes.Operator, test.op), *test.args) if is_such else None


def _is_special(node: Node, parts: list[bool]) -> bool:
    return node.op == "special" or any(parts)


def _with_dot(test: Node) -> Node | None:
    """`x = .`, `x ne .` and `x > .`, either way round."""
    if test.op not in ("eq", "ne", "gt", "lt"):
        return None
    is_turned = test.op == "lt" or (test.op != "gt" and test.args[0].op == "missing")
    value, other = reversed(test.args) if is_turned else test.args
    if other.op == "missing":
        is_dot = _IsDot("eq", value, MISSING)
        return is_dot if test.op == "eq" else negated(is_dot)
    is_above_all = test.op in ("gt", "lt") and (other.op, other.text) == ("special", "Z")
    return negated(equal(value, MISSING)) if is_above_all else None


def _test_for_missing(test: Node) -> Node | None:
    """`nmiss(x, y) = 0` and `n(x, y) = 2`, as tests of each value."""
    if [test.op, *(each.op for each in test.args)] != ["eq", "call", "number"]:
        return None
    call, count = test.args
    all_present = {"NMISS": "0", "CMISS": "0", "N": str(len(call.args))}
    values = call.args if all_present.get(call.text) == count.text else ()
    return nodes.all_of([negated(equal(value, MISSING)) for value in values]) if values else None


def _at_most(one: Node, other: Node) -> Node:
    return negated(Operation("lt", other, one))


_PLAIN_COMPARISONS: dict[str, Callable[..., Node]] = {
    "le": _at_most,
    "ge": lambda one, other: _at_most(other, one),
    "between": lambda value, low, high: nodes.all_of([_at_most(low, value), _at_most(value, high)]),
    "is_missing": lambda value: equal(value, MISSING),
}
