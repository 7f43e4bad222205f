"""The functions that call another one for each item of a list."""

from __future__ import annotations

from defx_hooks.languages.r.calls import RCall, function
from defx_hooks.languages.r.evaluation import given
from defx_hooks.languages.r.values import (
    Promise,
    Quoted,
    RFrame,
    Unreadable,
    Value,
    Vector,
    is_op,
    items_of,
    text_of,
    values_of,
)
from defx_hooks.languages.r.vectors import is_known
from defx_hooks.lineage.nodes import Node, text


@function("do.call", "what args ...")
def _do_call(call: RCall) -> Value:
    items = items_of(value := call.value("args"))
    if not is_known(value):
        raise Unreadable("is given a list of arguments that is not known")
    arguments = [(own, Promise(each)) if isinstance(each, Quoted) else given(each, own) for own, each in items]
    return call.run.apply(call.value("what"), arguments, call.env, call.site)


@function("lapply sapply vapply", "X FUN ... simplify USE.NAMES FUN.VALUE")
@function("map map_chr map_dbl map_int map_lgl map_vec walk imap iwalk map_dfr map_df", ".x .f ... .id")
def _map(call: RCall) -> Value:
    values, action = (call.value(own) for own in ((".x", ".f") if call.has(".x") else ("X", "FUN")))
    more = call.dots[1:] if call.name == "vapply" and not call.has("FUN.VALUE") else call.dots
    if isinstance(values, RFrame):
        raise Unreadable("works on columns that are not known")
    if not is_known(values):
        result = call.apply(action, values, more=more)
        return result if isinstance(result, Node) or call.name.startswith("map_df") else Node("object")
    results = []
    for position, (own, each) in enumerate(items_of(values), 1):
        labels = [text(own) if own else Node("number", str(position))] if call.name[0] == "i" else []
        label = own or (call.name == "sapply" and is_op(each, "text") and text_of(each)) or ""
        results.append((label, call.apply(action, each, *labels, more=more)))
    found = Vector(tuple(results))
    if call.name.startswith("map_df"):
        return call.apply(text("bind_rows"), found, more=[given(call.value(".id"), ".id")])
    return found


@function("map2 walk2 map2_chr map2_dbl map2_lgl", ".x .y .f ...")
@function("Map mapply", ".f .x .y ... SIMPLIFY USE.NAMES")
def _map_pairs(call: RCall) -> Value:
    left, right, action = call.value(".x"), call.value(".y"), call.value(".f")
    if not (isinstance(left, Vector) and isinstance(right, Vector)):
        return call.apply(action, left, *([right] if call.has(".y") else []), more=call.dots)
    pairs = zip(left.items, values_of(right), strict=False)
    return Vector(tuple((own, call.apply(action, each, other, more=call.dots)) for (own, each), other in pairs))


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
