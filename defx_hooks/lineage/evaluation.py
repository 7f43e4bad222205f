"""The value of a bound tree for given inputs. Whatever has no meaning here gives "any value", and never a guess."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from decimal import ROUND_HALF_UP, Decimal
from functools import reduce
from typing import Any, NamedTuple, TypeVar, cast

from defx_hooks.lineage.dialect import Dialect, Meaning
from defx_hooks.lineage.nodes import (
    MISSING,
    Brought,
    Call,
    Constant,
    If,
    Merged,
    Node,
    Operation,
    Stacked,
    Unread,
    Unset,
    Wrapper,
)
from defx_hooks.lineage.walking import unwrapped


class AnyValue(NamedTuple):
    """Any value but those that are excluded."""

    excluded: frozenset[float | str | None] = frozenset()


Value = float | str | None | AnyValue  # None is a missing value, and a condition is 1 or 0
ANY = AnyValue()
T = TypeVar("T")


def evaluated(
    root: Node,
    given: Callable[[Node], T | AnyValue],
    needed: Callable[[Node], Sequence[Node]],
    computed: Callable[[Node, list[T]], T],
    found: dict[Node, T],
) -> T:
    """A node's result is what `given` says or, if that is ANY, is computed from those of the nodes that it needs.

    `needed` is asked again once they are in `found`, so that an IF can pick its branch by its condition.
    """
    waiting = [(root, True)]  # with whether `given` is still to be asked
    while waiting:
        node, is_new = waiting.pop()
        if node in found:
            continue
        if is_new and (result := given(node)) != ANY:
            found[node] = cast(T, result)
            continue
        own = needed(node)
        if lacking := [(each, True) for each in own if each not in found]:
            waiting += [(node, False), *lacking]
        else:
            found[node] = computed(node, [found[each] for each in own])
    return found[root]


class Evaluator:
    """For `if age < 65 then "Y" else "N"` it gives "Y" if AGE is given 62, and ANY if AGE is given nothing."""

    def __init__(self, given: Callable[[Node], Value], dialect: Dialect) -> None:
        """`given` is asked first about every node, and gives ANY for those that it says nothing about."""
        self._given, self._dialect = given, dialect
        self.values: dict[Node, Value] = {}  # of each node that was needed so far

    def value(self, root: Node) -> Value:
        return evaluated(root, self._given, self._needed, self.computed, self.values)

    def holds(self, condition: Node) -> bool | None:
        """Whether an IF takes its first branch. None if that is not known."""
        value = self.value(condition)
        return None if isinstance(value, AnyValue) else bool(value)

    def _needed(self, node: Node) -> Sequence[Node]:
        if isinstance(node, If):
            if node.condition not in self.values:
                return [node.condition]
            holds = self.holds(node.condition)
            return node.passed_on if holds is None else [node.then if holds else node.otherwise]
        if isinstance(node, Call):
            return _operands(node) if node.text in self._dialect.functions else ()
        if isinstance(node, Unread):
            return ()
        return node.args if isinstance(node, Operation) else node.passed_on

    def computed(self, node: Node, args: list[Value]) -> Value:
        """The value of one node, from those of its arguments."""
        if isinstance(node, Constant):
            return node.value
        if isinstance(node, Unset):
            return None
        if node.op == "cut" and isinstance(args[0], str):
            return _cut(args[0], int(float(node.args[1].text)))
        if isinstance(node, (If, Merged, Stacked, Wrapper)):
            may_be_absent = isinstance(node, Brought) and args != [None]
            return args[0] if len(set(args)) == 1 and not may_be_absent else ANY
        if isinstance(node, Call) and node.text in self._dialect.functions:
            return _called(self._dialect.functions[node.text], args)
        return self._operation(node, args) if isinstance(node, Operation) else ANY

    def _operation(self, node: Node, args: list[Value]) -> Value:
        if node.op in ("and", "or", "not"):
            return self._logical(node.op, args)
        if node.op == "in":
            return self._logical("or", [_is_equal(args[0], member) for member in args[1:]])
        if node.op in ("eq", "ne") and MISSING.op in (unwrapped(each).op for each in node.args):
            is_missing = _is_equal(*args)
            return is_missing if node.op == "eq" else self._logical("not", [is_missing])
        if node.op in _COMPARISONS:
            return self._compared(node.op, *args)
        if node.op in ("concat", "plus") and all(isinstance(each, str) for each in args):
            return "".join(map(str, args)) if self._dialect.missing != "lowest" else ANY  # SAS pads its texts
        return _on_numbers(_ARITHMETIC[node.op], args) if node.op in _ARITHMETIC else ANY

    def _logical(self, op: str, args: Sequence[Value]) -> Value:
        known = [bool(each) for each in args if not isinstance(each, AnyValue) and each is not None]
        known += [False] * args.count(None) * (self._dialect.missing == "lowest")
        if op != "not" and (op == "or") in known:
            return float(op == "or")
        if len(known) == len(args):
            return float(not known[0] if op == "not" else op == "and")
        is_missing = self._dialect.missing == "missing" and not any(isinstance(each, AnyValue) for each in args)
        return None if is_missing else ANY

    def _compared(self, op: str, one: Value, other: Value) -> Value:
        if (one is None or other is None) and self._dialect.missing != "lowest":
            return {"missing": None, "unequal": float(op == "ne")}.get(self._dialect.missing, ANY)
        if op in ("eq", "ne"):
            is_equal = _is_equal(one, other)
            return is_equal if op == "eq" else self._logical("not", [is_equal])
        if isinstance(one, AnyValue) or isinstance(other, AnyValue):
            return ANY
        if one is None or other is None:
            return float(_COMPARISONS[op](one is not None, other is not None))
        return float(_COMPARISONS[op](one, other)) if type(one) is type(other) else ANY


def _operands(call: Call) -> Sequence[Node]:
    """A function whose arguments may come in any order has them in one bag."""
    return call.args[0].args if len(call.args) == 1 and call.args[0].op in ("bag", "set") else call.args


def _cut(text: str, length: int) -> Value:
    """The length is in bytes, so how much is left of a text beyond ASCII depends on the encoding."""
    if len(text.encode()) <= length:
        return text
    return (text[:length].rstrip() or None) if text[:length].isascii() else ANY


def _is_equal(one: Value, other: Value) -> Value:
    for some, known in (one, other), (other, one):
        if isinstance(some, AnyValue):
            return 0.0 if known in some.excluded else ANY
    is_comparable = one is None or other is None or type(one) is type(other)
    return float(one == other) if is_comparable else ANY


def _on_numbers(compute: Callable[..., Any], args: Sequence[Value]) -> Value:
    if None in args:
        return None
    if not all(isinstance(each, float) for each in args):
        return ANY
    try:
        return float(compute(*args))
    except (ArithmeticError, ValueError, TypeError):  # the languages differ in what they give then
        return ANY


def _called(meaning: Meaning, args: Sequence[Value]) -> Value:
    present = [each for each in args if each is not None]
    if meaning.endswith("present") and not present:
        return None
    if meaning == "first present":
        return ANY if isinstance(present[0], AnyValue) else present[0]
    if meaning in _ON_NUMBERS:
        return _on_numbers(_ON_NUMBERS[meaning], present if meaning.endswith("present") else args)
    if len(args) != 1 or isinstance(value := args[0], AnyValue):
        return ANY
    if meaning == "as number":
        return _on_numbers(float, [value]) if not isinstance(value, str) else _number_in(value)
    if isinstance(value, str):
        return _ON_TEXTS[meaning](value)
    return None if value is None else ANY


def _number_in(text: str) -> Value:
    try:
        return float(text)
    except ValueError:
        return ANY


def _half_up(value: float, unit: float = 1.0) -> float:
    return float(Decimal(repr(round(value / unit, 9))).quantize(0, ROUND_HALF_UP) * Decimal(repr(unit)))


_COMPARISONS: Mapping[str, Callable[[Any, Any], bool]] = {
    op: getattr(operator, op) for op in ("eq", "ne", "lt", "le", "gt", "ge")
}
_ARITHMETIC: Mapping[str, Callable[..., float]] = {
    "add": lambda *values: sum(values),
    "plus": operator.add,
    "sub": operator.sub,
    "mul": lambda *values: reduce(operator.mul, values),
    "div": operator.truediv,
    "pow": math.pow,
    "neg": operator.neg,
}
_ON_NUMBERS: Mapping[Meaning, Callable[..., float]] = {
    "abs": abs,
    "sqrt": math.sqrt,
    "floor": math.floor,
    "ceiling": math.ceil,
    "truncate": math.trunc,
    "log": math.log,
    "log10": math.log10,
    "exp": math.exp,
    "round to unit": _half_up,
    "round to digits": lambda value, digits=0: round(value, int(digits)),
    "round half up": lambda value, digits=0: _half_up(value, 10.0**-digits),
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    "min of present": lambda *values: min(values),
    "max of present": lambda *values: max(values),
    "sum of present": lambda *values: sum(values),
    "mean of present": lambda *values: sum(values) / len(values),
}
_ON_TEXTS: Mapping[Meaning, Callable[[str], str]] = {
    "upper": str.upper,
    "lower": str.lower,
    "trim": str.strip,
    "as text": str,
}
