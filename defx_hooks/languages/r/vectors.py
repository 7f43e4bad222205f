"""Vectors, lists and texts. Those that are constants are worked out, since they name files and variables."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import chain, repeat

from defx_hooks.languages.frames import parts_in_the_row, reads_the_row
from defx_hooks.languages.r.calls import RCall, function
from defx_hooks.languages.r.column_types import type_of_value
from defx_hooks.languages.r.columns import renamed_in_order
from defx_hooks.languages.r.expressions import across_rows, as_text, home_of, in_all_rows
from defx_hooks.languages.r.functions import aggregate, plain_call
from defx_hooks.languages.r.nodes import FrameColumn, FrameTerm
from defx_hooks.languages.r.syntax import EMPTY, Expr, make_call, parse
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
from defx_hooks.languages.r.whole_frames import CASES, columns_in_order
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import (
    CONSTANTS,
    FALSE,
    TRUE,
    Aggregate,
    Assumed,
    Call,
    If,
    Named,
    Node,
    Over,
    Source,
    Term,
    negated,
    text,
)
from defx_hooks.lineage.relations.describe import TEXT
from defx_hooks.lineage.relations.rows import Group
from defx_hooks.lineage.relations.table import UNLISTED

_PLAIN_PATTERN = re.compile(r"\^?(?:[\w/ -]|\\?\.)+\$?")  # it means the same to Python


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
    if isinstance(value, Node) and isinstance(inner := bare(value), Over) and inner.text == "unique":
        return Over(Aggregate("n_distinct", *inner.values), inner.context, inner.keys)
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
    table = value.table
    if table.has(UNLISTED):
        return FrameTerm("names", table)
    return Vector.of(map(text, columns_in_order(table, despite_moves=True) or table.names()))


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
    node = call.run.node(value)
    return Call("unique", node) if home_of([node]) else aggregate(call)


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


@function("paste paste0 str_c file.path here path", "... sep collapse fsep ext")
def _paste(call: RCall) -> Value:
    usual = {"paste": " ", "paste0": "", "str_c": ""}.get(call.name, "/")
    separator = call.value("sep") if call.has("sep") and call.name != "paste0" else text(usual)
    parts = [values_of(each) for each in call.values() if values_of(each)]
    size = max(map(len, parts), default=0)
    results = [_joined(call, [each[at % len(each)] for each in parts], separator) for at in range(size)]
    if call.has("ext"):
        results = [_joined(call, [each, call.value("ext")], text(".")) for each in results]
    if is_op(call.value("collapse"), "null"):
        return single(results)
    if all(is_op(each, "text") for each in results):
        return _joined(call, results, call.value("collapse"))
    return across_rows(call, "collapse", [*map(call.run.node, results), call.node("collapse")], is_ordered=True)


def _joined(call: RCall, parts: Sequence[Value], separator: Value) -> Node:
    """`paste(a, b, sep = "-")` is `paste0(a, "-", b)`. `str_c()` differs from both, since it keeps missing values."""
    pieces: list[Node] = []
    for each in [piece for part in parts for piece in (separator, _as_text(call, part))][1:]:
        known, before = text_of(each), text_of(pieces[-1]) if pieces else None
        if known is not None and before is not None:
            pieces[-1] = computed(before + known, pieces[-1], each)
        elif known != "":
            pieces.append(call.run.node(each) if known is None else computed(known, each))
    if all(is_op(each, "text") for each in pieces):
        return pieces[0] if pieces else text("")
    return Call("str_c" if call.name == "str_c" else "paste0", *pieces)


def _as_text(call: RCall, value: Value) -> Value:
    """TRUE is not written as 1 is, and options say how a column of numbers is written."""
    if not isinstance(value, Node):
        return value
    if bare(value) in (TRUE, FALSE):
        return computed("TRUE" if constant(value) else "FALSE", value)
    settings = [call.run.node(call.run.settings[own]) for own in ("scipen", "OutDec") if own in call.run.settings]
    if settings and reads_the_row(value) and type_of_value(value) != TEXT:
        value = Assumed(Assumption.SAME_SETTINGS, value, *settings)
    return as_text(value)


@function("glue str_glue", "... .envir .sep")
def _glue(call: RCall) -> Value:
    templates = texts_of(Vector.of(call.run.force(each) for own, each in call.dots if not own))
    if templates is None:
        raise Unreadable("has a template that is not known")
    env = call.env.child()
    env.variables.update((own, call.run.force(each)) for own, each in call.dots if own[:1].isalpha())
    pieces = re.split(r"\{([^{}]*)\}", "".join(templates))
    parts = [call.run.evaluate(parsed(each), env) if at % 2 else text(each) for at, each in enumerate(pieces)]
    return _joined(call, parts, text(""))


def parsed(source: str) -> Expr:
    if (found := parse(source, None)) is None:
        raise Unreadable("is given code with a syntax error")
    return make_call("{", *found)


@function("sprintf", "fmt ...")
def _sprintf(call: RCall) -> Value:
    template, values = text_of(call.value("fmt")), call.values()
    pieces = re.split(r"(%s|%0?\d?d)", template or "%")
    if any("%" in each for each in pieces[::2]) or len(pieces) != 2 * len(values) + 1:
        return plain_call(call)
    results = []
    for row in range(max((len(values_of(each)) for each in values), default=1)):
        parts: list[Value] = [text(pieces[0])]
        for form, value, after in zip(pieces[1::2], values, pieces[2::2], strict=True):
            own = (values_of(value) or [NULL])[row % max(len(values_of(value)), 1)]
            if isinstance(known := constant(own), float) and known.is_integer() and form != "%s":
                own = computed(form % known, own)
            parts += [own if form == "%s" or is_op(own, "text") else Call(form, call.run.node(own)), text(after)]
        results.append(_joined(call, parts, text("")))
    return single(results)


@function(" ".join([*CASES, "as.character"]), "x ...")
def _change_text(call: RCall) -> Value:
    change: Callable[[str], str] = CASES.get(call.name, str)
    value = _as_text(call, call.value("x"))
    if is_op(value, "missing"):
        return value
    if texts := texts_of(value):
        return single([computed(change(each), value) for each in texts])
    if name := call.run.symbol(value):
        return text(change(name))
    return Call("as.character" if change is str else change.__name__, call.run.node(value), *call.nodes(call.dots))


@function("gsub sub", "pattern replacement x ...")
def _substitute(call: RCall) -> Value:
    pattern, new, old = text_of(call.value("pattern")), text_of(call.value("replacement")), texts_of(call.value("x"))
    if old and pattern and _PLAIN_PATTERN.fullmatch(pattern) and new is not None and "\\" not in new and not call.dots:
        return single([computed(re.sub(pattern, new, each, count=call.name == "sub"), *call.nodes()) for each in old])
    name = "str_replace_all" if call.name == "gsub" else "str_replace"
    return Call(name, *map(call.node, ("x", "pattern", "replacement")), *call.nodes(call.dots))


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
