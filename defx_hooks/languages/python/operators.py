"""Python's operators, on constants, lists, single values and series."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from defx_hooks.languages.frames import reads_the_row
from defx_hooks.languages.python.texts import as_text
from defx_hooks.languages.python.values import (
    AnyNumberOf,
    DataFrame,
    FrameRow,
    Literal,
    Namespace,
    Opaque,
    PyDict,
    PyList,
    PyValue,
    Series,
    StudyFunction,
    TooManyStepsError,
    key_of,
    node_of,
    text_of,
    with_code,
)
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import (
    MISSING,
    TRUE,
    At,
    Call,
    If,
    Node,
    Operation,
    Present,
    Term,
    equal,
    is_operator,
    negated,
    text,
)
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import substituted, unwrapped

LONGEST = 10_000  # a longer text or list is not worked out
_ARITHMETIC: dict[str, Callable[[Any, Any], Any]] = {
    "add": operator.add, "sub": operator.sub, "mul": operator.mul, "truediv": operator.truediv,
    "floordiv": operator.floordiv, "mod": operator.mod, "pow": operator.pow, "and": operator.and_, "or": operator.or_,
}  # fmt: skip
COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "eq": operator.eq, "ne": operator.ne, "lt": operator.lt, "le": operator.le, "gt": operator.gt, "ge": operator.ge,
}  # fmt: skip
_TESTS = frozenset({*COMPARISONS, "and", "or", "not", "in", "present"})
_NUMERIC = frozenset({"number", "add", "mul", "sub", "div", "floordiv", "pow"})
_MOST_SITES, _LARGEST_EXPRESSION = 20, 50_000


class OtherColumns(Term):
    """A name in `frame.columns` that nothing lists."""

    def __init__(self, frame: DataFrame) -> None:
        super().__init__("other columns")
        self.frame = frame


class OneOperand(If):
    """`a or b`, or `a and b`. It gives one of the two values, and as a condition it is a plain `test`."""

    test: Node


def connective(op: str, left: PyValue, right: PyValue) -> PyValue:
    """`and` or `or`, where only the data can tell whether the left side is true."""
    if is_test(node_of(left)) and (is_test(node_of(right)) or (isinstance(left, Series) and left.view)):
        return binary(op, left, right)

    def make(one: Node, other: Node) -> Node:
        value = OneOperand(_as_test(one), *((other, one) if op == "and" else (one, other)))
        value.test = _applied(op, _as_test(one), _as_test(other))
        return value

    return combined([left, right], make)


def _as_test(value: Node) -> Node:
    inner = unwrapped(value, At)
    return substituted(value, inner, inner.test, lambda _: True) if isinstance(inner, OneOperand) else value


def combined(values: Sequence[PyValue], make: Callable[..., Node]) -> Series:
    """An operation within the row. Its operands are lined up with the first series among them."""
    series = [value for value in values if isinstance(value, Series)]
    views = [each.view for each in series if each.view]
    view = next((each for each in views if not each.is_array), views[0]) if views else None
    nodes = [
        view.aligned(value.node, value.view) if view and isinstance(value, Series) else node_of(value)
        for value in values
    ]
    name = next((each.name for each in series if each.name), "")
    return Series(_checked(make(*nodes)), view, name, next((each.each for each in series if each.each), None))


def _checked(expression: Node) -> Node:
    """Binding goes through a shared part each time that it is used, so `e = e - e` in a loop would never end."""
    waiting = [expression]
    for _ in range(_LARGEST_EXPRESSION):
        if not waiting:
            return expression
        waiting += (part for part in waiting.pop().args if part.unbound)
    raise TooManyStepsError


def code_of(values: Sequence[PyValue | AnyNumberOf]) -> Sites:
    """Where the constants among some values were set."""
    sites = (site for value in values if isinstance(value, (Literal, PyList, PyDict)) for site in value.code)
    return tuple(dict.fromkeys(sites))[:_MOST_SITES]


def stored_as(variable: str, value: PyValue, code: Sites) -> PyValue:
    """A value, with the statement that stores or returns it. The variable's name is only for showing unknown paths."""
    if isinstance(value, Literal):
        own = (code[0]._replace(role="value"),) if variable else code
        return Literal(value.value, tuple(dict.fromkeys((*own, *value.code)))[:_MOST_SITES])
    if isinstance(value, Series):
        return replace(value, node=At(code, value.node, variable))
    if isinstance(value, Opaque):
        return Opaque(At(code, value.node, variable), value.frame)
    if isinstance(value, (PyList, PyDict)) and not value.code:
        value.code = (code[0]._replace(role="value"),)
    return value


def is_test(node: Node) -> bool:
    return unwrapped(node).op in _TESTS


def truth(value: PyValue) -> bool | Node:
    if isinstance(value, Literal):
        return bool(value.value)
    if isinstance(value, (PyList, PyDict)):
        held = value.slot.value
        items = held if isinstance(held, tuple) else [item for _, item in held.values()]
        return node_of(value) if items and all(isinstance(item, AnyNumberOf) for item in items) else bool(items)
    return True if isinstance(value, (StudyFunction, Namespace, FrameRow)) else _as_test(node_of(value))


def logical_not(value: PyValue) -> PyValue:
    known = truth(value)
    return Literal(not known, code_of([value])) if isinstance(known, bool) else combined([value], _opposite)


def _opposite(value: Node) -> Node:
    return negated(_as_test(value))


def is_missing(node: Node) -> Node:
    return equal(node, MISSING)


def binary(op: str, left: PyValue, right: PyValue) -> PyValue:
    if op == "truediv" and text_of(left) and text_of(right):  # a path
        return joined([left, Literal("/"), right])
    if folded := _folded(op, left, right) or _of_collections(op, left, right):
        return folded
    if op == "mod" and (template := text_of(left)) and (filled := _filled_in(template, right)):
        return filled
    return combined([left, right], lambda one, other: _arithmetic(op, one, other))


def _filled_in(template: str, given: PyValue) -> PyValue | None:
    """What `%` makes of a text, if that has one field for each value."""
    first, *pieces = re.split(r"%([-+ #0-9.]*[a-zA-Z])", template)
    items = given.slot.value if isinstance(given, PyList) else (given,)
    values = [item for item in items if isinstance(item, PyValue)]
    if not template.count("%") == len(pieces) // 2 == len(values) == len(items):
        return None
    parts: list[PyValue] = [Literal(first)]
    for value, field, after in zip(values, pieces[::2], pieces[1::2], strict=True):
        parts += [value if field == "s" else combined([value], partial(Call, f"format %{field}")), Literal(after)]
    return joined(parts)


def is_array(value: PyValue) -> bool:
    return isinstance(value, PyList) and value.kind == "array"


def by_position(function: Callable[[PyValue, PyValue], PyValue], *operands: PyValue) -> PyValue:
    """An operator on an array such as `np.arange(n)`. Which item a row gets depends on the row's position."""
    view = next((each.view for each in operands if isinstance(each, Series)), None)

    def item(operand: PyValue) -> PyValue:
        if not is_array(operand):
            return operand
        return Series(view.over("at", [node_of(operand)], is_ordered=True), view) if view else Series(node_of(operand))

    result = function(*map(item, operands))
    return result if view else PyList([AnyNumberOf(result)], "array")


def _arithmetic(op: str, left: Node, right: Node) -> Node:
    """`+` also joins texts, so its order counts unless one side is plainly a number."""
    kinds = [unwrapped(left).op, unwrapped(right).op]
    if op == "add" and _NUMERIC.isdisjoint(kinds):
        return Operation("plus", left, right)
    if op == "mod":  # it may fill in a text
        right = as_text(right)
    return _applied("div" if op == "truediv" else op, left, right)


def _applied(op: str, *operands: Node) -> Node:
    return Operation(op, *operands) if is_operator(op) else Term(op, "", *operands)


def _folded(op: str, left: PyValue, right: PyValue) -> Literal | None:
    if not (isinstance(left, Literal) and isinstance(right, Literal) and op in _ARITHMETIC):
        return None
    one, other = left.value, right.value
    sizes = _size(one), _size(other)
    is_text = isinstance(one, (str, bytes)) or isinstance(other, (str, bytes))
    if (op == "pow" and sizes[1] > 64) or max(sizes) > (LONGEST if is_text else 2**64):
        return None
    if is_text and (op == "mod" or (op == "mul" and sizes[0] * sizes[1] > LONGEST)):
        return None
    with suppress(ArithmeticError, TypeError, ValueError):
        return Literal(_ARITHMETIC[op](one, other), code_of([left, right]))
    return None


def _size(constant: object) -> int:
    if isinstance(constant, (str, bytes)):
        return len(constant)
    return abs(constant) if isinstance(constant, int) else 1


def _of_collections(op: str, left: PyValue, right: PyValue) -> PyValue | None:
    code = code_of([left, right])
    if isinstance(left, PyDict) and isinstance(right, PyDict):
        return PyDict([*left.slot.value.values(), *right.slot.value.values()], code)
    if not isinstance(left, PyList) or len(left.slot.value) > LONGEST:
        return None
    items = _of_list(op, left.slot.value, right)
    return None if items is None else PyList(items, left.kind, code)


def _of_list(op: str, own: tuple[PyValue | AnyNumberOf, ...], right: PyValue) -> Iterable[PyValue | AnyNumberOf] | None:
    if op == "mul" and isinstance(right, Literal) and isinstance(right.value, int):
        return own * max(right.value, 0) if len(own) * right.value <= LONGEST else None
    if op == "mul" and isinstance(right, Series) and right.is_single and len(own) == 1 and isinstance(own[0], Literal):
        return [AnyNumberOf(own[0], (Call("times", right.node),))]
    if op == "add" and isinstance(right, Opaque):
        return [*own, AnyNumberOf(Series(Call("item", right.node)))]
    if not isinstance(right, PyList):
        return None
    if op in ("sub", "and") and isinstance(keys := key_of(right), tuple):
        return [each for each in own if not isinstance(each, Literal) or (each.value in keys) == (op == "and")]
    return [*own, *right.slot.value] if op in ("add", "or") else None


def joined(parts: Sequence[PyValue]) -> PyValue:
    """The parts of an f-string or a path, as one text."""
    known = [str(part.value) for part in parts if isinstance(part, Literal)]
    if len(known) == len(parts) and sum(map(len, known)) <= LONGEST:
        return Literal("".join(known), code_of(parts))
    written = [part for part in parts if text_of(part) != ""]
    return combined(written, lambda *nodes: Operation("concat", *map(as_text, nodes)))


def compare(op: str, left: PyValue, right: PyValue) -> PyValue:
    if isinstance(left, Literal) and isinstance(right, Literal):
        with suppress(TypeError):
            return Literal(COMPARISONS[op](left.value, right.value), code_of([left, right]))
    if any(unwrapped(node_of(side), At) is MISSING for side in (left, right)):
        return combined([left, right], lambda *nodes: Call(op, *nodes))  # `== nan` does not find missing values
    return combined([left, right], lambda *nodes: _applied(op, *nodes))


def identical(left: PyValue, right: PyValue) -> PyValue:
    """Python's `is`. A missing value in the data may be NaN, which is not None."""
    if isinstance(left, Opaque) or (isinstance(left, Series) and left.is_single):
        test = equal(left.node, node_of(right))
        is_cell = unwrapped(left.node).op != "if" and reads_the_row(left.node)
        return Series(Operation("and", test, Call("is", left.node)) if is_cell else test)
    if isinstance(left, Literal) and isinstance(right, Literal):
        return Literal(left.value is right.value)
    return Literal(left is right)


def contains(item: PyValue, holder: PyValue) -> PyValue:
    """Python's `in`, and `isin`."""
    frame = holder.frame if isinstance(holder, FrameRow) else holder
    if isinstance(frame, DataFrame) and (name := text_of(item)):
        presence = frame.view.table.has(name)
        is_known = presence == Presence.NO or presence >= Presence.LIKELY
        return Literal(bool(presence)) if is_known else Series(Call("has column", text(name)))
    if isinstance(holder, Series) and holder.view:
        return contains(item, PyList([AnyNumberOf(Series(holder.node), (), holder.view)]))
    if isinstance(holder, PyDict):
        entries = holder.slot.value.values()
        keys = (value._replace(item=key) if isinstance(value, AnyNumberOf) else key for key, value in entries)
        return contains(item, PyList(keys, code=holder.code))
    if isinstance(holder, PyList):
        return _is_among(item, holder)
    if (part := text_of(item)) is not None and (whole := text_of(holder)) is not None:
        return Literal(part in whole, code_of([item, holder]))
    return combined([item, holder], lambda one, other: Call("contains", other, one))


def _is_among(item: PyValue, holder: PyList) -> PyValue:
    members = holder.slot.value
    if isinstance(item, Literal):
        if any(isinstance(each, Literal) and each.value == item.value for each in members):
            return Literal(True, code_of([item, holder]))
        if all(isinstance(each, Literal) for each in members):
            return Literal(False, code_of([item, holder]))
        if isinstance(last := members[-1], AnyNumberOf) and isinstance(rest := node_of(last.item), OtherColumns):
            return contains(item, rest.frame) if text_of(item) else Literal(False)

    def test(node: Node) -> Node:
        plain = tuple(node_of(each) for each in members if not isinstance(each, AnyNumberOf))
        tests: list[Node] = [Operation("in", node, *plain)] if plain else []
        for each in (each for each in members if isinstance(each, AnyNumberOf)):
            link = Operation("and", equal(node, node_of(each.item)), *each.conditions)
            rows = each.view.table.rows if each.view else TRUE
            tests.append(Present(rows.args[0] if rows.text == "unique" else rows, link))
        return with_code(holder.code, tests[0] if len(tests) == 1 else Operation("or", *tests))

    return combined([item], test)
