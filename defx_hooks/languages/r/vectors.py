"""Vectors and lists. Those that are constants are worked out, since they name files and variables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain, repeat

from defx_hooks.languages.frames import parts_in_the_row
from defx_hooks.languages.r.calls import RCall, function
from defx_hooks.languages.r.columns import renamed_in_order
from defx_hooks.languages.r.functions import aggregate, plain_call
from defx_hooks.languages.r.nodes import FrameColumn, FrameTerm
from defx_hooks.languages.r.other_rows import across_rows, before_unique, home_of, in_all_rows
from defx_hooks.languages.r.syntax import EMPTY
from defx_hooks.languages.r.values import (
    LONGEST_VECTOR,
    NULL,
    Closure,
    Promise,
    Quoted,
    RFrame,
    Unreadable,
    Value,
    Vector,
    bare,
    computed,
    constant,
    is_op,
    items_of,
    text_of,
    texts_of,
    values_of,
)
from defx_hooks.languages.r.whole_frames import known_names, names_node
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import CONSTANTS, Call, If, Named, Node, Over, Source, Term, negated, text
from defx_hooks.lineage.relations.rows import Group


def is_known(value: Value) -> bool:
    """Whether the number of its items is known."""
    return isinstance(value, Vector | Quoted | Closure) or is_op(value, *CONSTANTS, "null")


def single(values: Sequence[Value]) -> Value:
    return values[0] if len(values) == 1 else Vector.of(values)


def limited_vector(items: Iterable[tuple[str, Value]]) -> Vector:
    found = tuple(items)
    if len(found) > LONGEST_VECTOR:
        raise Unreadable("makes a vector that is too long")
    return Vector(found)


@function("c expr_c append unlist", "... use.names recursive after")
def _combine(call: RCall) -> Value:
    values = call.items()
    found = limited_vector((own or inner, each) for own, value in values for inner, each in items_of(value))
    if len(values) == 1 and not values[0][0]:
        return values[0][1]
    return found if found.items else NULL


@function("list list2 lst cols")
def _list(call: RCall) -> Value:
    return limited_vector(
        (own or (each.code.expr.text if call.name == "lst" else ""), call.run.force(each)) for own, each in call.dots
    )


@function("modifyList", "x val")
def _modify_list(call: RCall) -> Value:
    return _modified(call.value("x"), call.value("val"))


def _modified(old: Value, new: Value) -> Value:
    items = dict(items_of(old))
    for own, value in items_of(new):
        is_list = isinstance(value, Vector) and all(label for label, _ in value.items)
        items[own] = _modified(items.get(own, NULL), value) if is_list else value
    return Vector(tuple(items.items()))


@function(": seq seq_len seq_along", "from to by ...")
def _sequence(call: RCall) -> Value:
    end = call.value("to" if call.has("to") else "from")
    first, step = constant(call.value("from")) if call.has("to") else 1.0, constant(call.value("by"))
    if call.name == "seq_along" and not is_known(end):
        home = home_of([call.run.node(end)])
        return in_all_rows(home, "row_number") if home else across_rows(call, "row_number", [], is_ordered=True)
    last = float(len(values_of(end))) if call.name == "seq_along" else constant(end)
    if not (isinstance(first, float) and isinstance(last, float)) or call.dots or (call.has("by") and not step):
        counts_rows = first == 1 and not call.has("by") and _row_numbers(call, bare(call.run.node(end)))
        return counts_rows or across_rows(call, "seq", call.nodes(), is_ordered=True)
    if not isinstance(step, float):
        step = -1.0 if last < first and call.has("to") else 1.0
    if not (size := (last - first) / step + 1) <= LONGEST_VECTOR:
        return plain_call(call)
    return Vector.of(computed(first + step * each, *call.nodes()) for each in range(int(max(size, 0))))


def _row_numbers(call: RCall, count: Node) -> Node | None:
    """From 1 to `n()` or to `nrow(d)`."""
    if isinstance(count, FrameTerm) and count.op == "nrow":
        return in_all_rows(Group(count.table), "row_number")
    return across_rows(call, "row_number", [], is_ordered=True) if (count.op, count.text) == ("over", "n") else None


@function("rep", "x times each ...")
def _repeat(call: RCall) -> Value:
    times, each = (constant(call.value(own)) if call.has(own) else 1.0 for own in ("times", "each"))
    values = values_of(call.value("x"))
    if not (is_known(call.value("x")) and isinstance(times, float) and isinstance(each, float)) or call.dots:
        is_one_value = len(values) == 1 and not any(map(_has_several_values, parts_in_the_row(call.node("x"))))
        return values[0] if is_one_value else Term("row number", "", Call("rep", *call.nodes()))
    if not 0 <= times * each * len(values) < LONGEST_VECTOR:
        return plain_call(call)
    return Vector.of([value for value in values for _ in range(int(each))] * int(times))


def _has_several_values(part: Node) -> bool:
    if isinstance(part, Over):
        picks_one = part.text in ("first", "last", "nth")
        return not picks_one and (part.is_ordered or part.text in ("subset", "range", "sort"))
    return isinstance(part, (Named, Source))


@function("length nrow NROW", "x")
def _length(call: RCall) -> Value:
    value = call.value("x")
    if isinstance(value, RFrame) and call.name != "length":
        return FrameTerm("nrow", value.table, in_all_rows(Group(value.table), "n", is_ordered=False).context)
    if isinstance(value, Node) and (values := before_unique(value)):
        return across_rows(call, "n_distinct", [values], is_ordered=False, home=home_of([value]))
    return computed(float(len(values_of(value)))) if is_known(value) else aggregate(call)


@function("is.null", "x")
def _is_null(call: RCall) -> Value:
    value = call.value("x")
    return plain_call(call) if _may_be_null(call, value) else computed(is_op(value, "null"))


def _may_be_null(call: RCall, value: Value) -> bool:
    if isinstance(value, FrameColumn) and isinstance(column := bare(value), Source):
        return value.table.has(column.variable) < Presence.LIKELY
    return not call.env.is_library and is_op(value, "object", "unknown", "if", "call")


@function("missing", "x")
def _is_missing(call: RCall) -> Value:
    found = call.env.find(call.named["x"].code.expr.text) if call.has("x") else None
    return computed(isinstance(found, Promise) and found.is_default)


@function("%||%", "x y")
def _unless_null(call: RCall) -> Value:
    if _may_be_null(call, call.value("x")):
        return If(negated(Call("is.null", call.node("x"))), call.node("x"), call.node("y"))
    return call.value("y" if is_op(call.value("x"), "null") else "x")


@function("names colnames", "x")
def _names(call: RCall) -> Value:
    value = call.value("x")
    if is_known(value):
        return Vector.of(text(own) for own, _ in items_of(value))
    if not isinstance(value, RFrame):
        return plain_call(call)
    names = known_names(value.table)
    return names_node(value.table) if names is None else Vector.of(map(text, names))


@function("setNames set_names", "object nm")
def _set_names(call: RCall) -> Value:
    value = call.value("object")
    names = texts_of(call.value("nm") if call.has("nm") else value)
    if isinstance(value, RFrame):
        return renamed_in_order(call, value, names)
    if names is None or len(names) > len(values_of(value)):
        return plain_call(call)
    return Vector(tuple(zip(chain(names, repeat("")), values_of(value), strict=False)))


@function("unname", "obj")
def _unname(call: RCall) -> Value:
    value = call.value("obj")
    return Vector.of(values_of(value)) if isinstance(value, Vector) else value


@function("unique", "x")
def _unique(call: RCall) -> Value:
    value = call.value("x")
    if isinstance(value, RFrame):
        return value.without_repeats(call.code)
    if isinstance(value, Vector):
        return Vector.of({text_of(each) or call.run.symbol(each) or each: each for each in values_of(value)}.values())
    return aggregate(call)


@function("setdiff intersect union", "x y")
def _set_operation(call: RCall) -> Value:
    left, right = call.value("x"), call.value("y")
    if isinstance(left, RFrame) and call.name == "union":
        return call.as_frame(call.apply(text("bind_rows"), left, right)).without_repeats(call.code)
    if isinstance(left, RFrame):
        raise Unreadable("compares whole rows")
    own, other = ({text_of(each) or call.run.symbol(each): each for each in values_of(side)} for side in (left, right))
    if "" in own or "" in other:
        return across_rows(call, call.name, call.nodes(), is_ordered=False)
    if call.name == "union":
        return Vector.of({**own, **other}.values())
    return Vector.of(each for name, each in own.items() if (name in other) == (call.name == "intersect"))


@function("match.arg arg_match", "arg choices several.ok ...")
def _match_argument(call: RCall) -> Value:
    """The start of a choice stands for all of it."""
    if not call.has("arg"):
        return NULL
    choices = texts_of(_choices(call)) or []
    values = values_of(call.value("arg")) or [text(choices[0]) if choices else NULL]
    for at, value in enumerate(values):
        fits = [each for each in choices if (start := text_of(value)) and each.startswith(start)]
        if len(fits) == 1:
            values[at] = computed(fits[0], value)
    return single(values) if call.flag("several.ok") else values[0]


def _choices(call: RCall) -> Value:
    """Unless they are given, they are the default of the parameter."""
    caller = call.env.find(call.env.function)
    if call.has("choices") or not isinstance(caller, Closure):
        return call.value("choices")
    defaults = {own: default for own, default, _ in caller.expr.args}
    return call.run.evaluate(defaults.get(call.named["arg"].code.expr.text, EMPTY), call.env)
