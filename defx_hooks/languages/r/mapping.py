"""The functions that call another one for each item of a list."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import cycle

from defx_hooks.languages.r.calls import RCall, function
from defx_hooks.languages.r.columns import column_value, mask
from defx_hooks.languages.r.conditions import is_missing, opposite
from defx_hooks.languages.r.evaluation import Arguments, as_argument, given
from defx_hooks.languages.r.nodes import EachItem, FrameColumn
from defx_hooks.languages.r.quoting import as_formula
from defx_hooks.languages.r.syntax import Expr
from defx_hooks.languages.r.values import (
    Pieces,
    Quoted,
    RFrame,
    Unreadable,
    Value,
    Vector,
    is_op,
    items_of,
    recycled,
    values_of,
)
from defx_hooks.languages.r.vectors import is_known
from defx_hooks.languages.r.whole_frames import columns_in_order, grouped_by
from defx_hooks.lineage.nodes import Name, Node, all_of, number, text
from defx_hooks.lineage.relations.columns import with_values
from defx_hooks.lineage.relations.rows import Group, Sort


@function("do.call", "what args ...")
def _do_call(call: RCall) -> Value:
    value = call.value("args")
    if isinstance(value, RFrame):
        value = Vector.of([value] if isinstance(value, Pieces) else values_of(_columns(value)))
    if not is_known(value):
        raise Unreadable("is given a list of arguments that is not known")
    return call.apply(call.value("what"), more=list(map(as_argument, items_of(value))))


@function("lapply sapply vapply", "X FUN ... simplify USE.NAMES FUN.VALUE")
@function("map map_chr map_dbl map_int map_lgl map_vec walk map_dfr map_df", ".x .f ... .id")
@function("imap imap_chr imap_dbl imap_int imap_lgl iwalk", ".x .f ...")
def _map(call: RCall) -> Value:
    values = call.value(".x" if call.has(".x") else "X")
    if call.name == "vapply" and call.dots and not call.has("FUN.VALUE"):
        call.named["FUN.VALUE"] = call.dots.pop(0)[1]
    if isinstance(values, Pieces):
        found = _for_each_group(call, values, _action(call), call.dots)
    else:
        found = _in_parallel(call, [("", each) for each in _lists(call, values)], call.dots)
    if call.name.startswith("map_df") and isinstance(found, Vector) and isinstance(values, RFrame):
        return call.apply(text("tibble"), found)
    if call.name.startswith("map_df"):
        return call.apply(text("bind_rows"), found, more=[given(call.value(".id"), ".id")])
    return found


def _lists(call: RCall, values: Value) -> list[Value]:
    """The items, and for `imap()` their names or positions."""
    if isinstance(values, RFrame):
        values = _columns(values)
    if not call.name.startswith("i"):
        return [values]
    if not is_known(values):
        return [values, call.apply(text("seq_along"), values)]
    return [values, Vector.of(text(own) if own else number(at) for at, (own, _) in enumerate(items_of(values), 1))]


def _action(call: RCall) -> Value:
    return call.value(next(filter(call.has, (".f", "f")), "FUN"))


def _one_for_each(call: RCall, result: Value) -> Value:
    """The result for one item stands for them all."""
    return Pieces(result.table) if isinstance(result, RFrame) else call.run.node(result)


def _columns(frame: RFrame) -> Vector:
    if not (names := columns_in_order(frame.table)):
        raise Unreadable("works on columns that are not known")
    return Vector(tuple((each, FrameColumn(frame.table, frame.table.column(each))) for each in names))


@function("split", "x f ...")
def _split(call: RCall) -> Value:
    if not isinstance(call.value("x"), RFrame) and not is_op(call.value("x"), "object"):
        raise Unreadable("cuts up a vector")
    frame, by = call.frame("x"), call.value("f")
    keys = [Quoted(by.expr.args[-1].value, by.env)] if isinstance(by, Quoted) else values_of(by)
    values = {f"piece {position}": column_value(call, frame, each) for position, each in enumerate(keys)}
    table = Sort(with_values(frame.table, values, call.code), list(map(Name, values)), call.code)
    return Pieces(table, tuple(values), call.code)


@function("group_split", ".tbl ... .keep")
def _group_split(call: RCall) -> Value:
    frame = call.frame(".tbl")
    if call.dots:
        frame = call.as_frame(call.apply(text("group_by"), frame, more=call.dots))
    return Pieces(frame.in_group_order().table, frame.groups, frame.group_code)


@function("aggregate", "x by FUN ... data")
def _aggregate(call: RCall) -> Value:
    """Only with a formula, `A ~ B + C`. It leaves out the rows in which one of these is missing."""
    formula, other = call.value("x"), call.named.get("data") or call.named.get("by")
    if call.has("by") and not call.has("FUN"):
        call.named["FUN"] = call.named.pop("by")
    if not (isinstance(formula, Quoted) and other and formula.expr.operand().kind == "name"):
        raise Unreadable("has no formula with one variable on its left")
    column, keys = formula.expr.operand().text, _terms(formula.expr.operand(1))
    if any(own in ("subset", "na.action") for own, _ in call.dots) or "." in (column, *keys):
        raise Unreadable("has an argument that is not followed")
    frame = call.as_frame(call.run.force(other))
    tests = [opposite(is_missing(frame.table.column(each))) for each in (column, *keys)]
    frame = frame.filtered(all_of(tests), call.code).grouped(keys, call.code)
    with call.run.within(mask(frame)):
        value = call.apply(call.value("FUN"), frame.table.column(column), more=call.dots)
    return call.apply(text("reframe"), frame, more=[given(value, column)])


def _terms(expr: Expr) -> list[str]:
    if expr.is_call("+"):
        return [term for each in expr.args for term in _terms(each.value)]
    if expr.kind != "name":
        raise Unreadable("groups by something else than variables")
    return [expr.text]


@function("group_modify do", ".data .f ...")
def _group_modify(call: RCall) -> Value:
    frame, code = call.frame(".data").in_group_order(), call.kept(".f")
    action = as_formula(code) if call.name == "do" else call.value(".f")
    return frame.with_table(call.as_frame(_for_each_group(call, frame, action, call.dots)).table)


def _for_each_group(call: RCall, frame: RFrame, action: Value, more: Arguments) -> Value:
    piece = RFrame(grouped_by(frame.table, frame.groups, frame.group_code), frame.groups, frame.group_code)
    result = call.apply(action, piece, more=more)
    return _one_for_each(call, RFrame(Group(result.table, (), ())) if isinstance(result, RFrame) else result)


@function("map2 walk2 map2_chr map2_dbl map2_lgl", ".x .y .f ...")
def _map_pairs(call: RCall) -> Value:
    return _in_parallel(call, [("", call.value(".x")), ("", call.value(".y"))], call.dots)


@function("pmap pwalk pmap_chr pmap_dbl pmap_int pmap_lgl", ".l .f ...")
def _map_lists(call: RCall) -> Value:
    lists = call.value(".l")
    if not isinstance(lists, Vector | RFrame):
        raise Unreadable("is given a list that is not known")
    return _in_parallel(call, (_columns(lists) if isinstance(lists, RFrame) else lists).items, call.dots)


@function("Map", "f ...")
@function("mapply", "FUN ... MoreArgs SIMPLIFY USE.NAMES")
def _map_arguments(call: RCall) -> Value:
    more = [given(each, own) for own, each in items_of(call.value("MoreArgs"))]
    return _in_parallel(call, call.items(), more)


def _in_parallel(call: RCall, lists: Sequence[tuple[str, Value]], more: Arguments) -> Value:
    """Call the function with the first item of each list, then with the second, and so on."""

    def once(values: Iterable[Value]) -> Value:
        arguments = [given(value, own) for (own, _), value in zip(lists, values, strict=True)]
        return call.apply(_action(call), more=[*arguments, *more])

    if not (lists and all(is_known(each) for _, each in lists)):
        return _one_for_each(call, once(EachItem((), each) if isinstance(each, Node) else each for _, each in lists))
    uses_texts = call.name in ("sapply", "vapply", "mapply", "Map")  # as the names of the results
    labels = [own or (call.run.symbol(each) if uses_texts else "") for own, each in items_of(lists[0][1])]
    return Vector(tuple(zip(cycle(labels), map(once, recycled([each for _, each in lists])))))


@function("reduce", ".x .f ... .init")
@function("Reduce", ".f .x init")
def _reduce(call: RCall) -> Value:
    values = [*(call.value(own) for own in (".init", "init") if call.has(own)), *values_of(call.value(".x"))]
    if not (values and is_known(call.value(".x"))):
        raise Unreadable("is given a list that is not known")
    result = values[0]
    for each in values[1:]:
        result = call.apply(call.value(".f"), result, each, more=call.dots)
    return result
