"""The labels, types, lengths and formats that a program gives its columns."""

from __future__ import annotations

from collections.abc import Iterable

from defx_hooks.languages.r.calls import RCall, bind, function
from defx_hooks.languages.r.evaluation import given
from defx_hooks.languages.r.functions import unchanged
from defx_hooks.languages.r.harmless import VALUE_ATTRIBUTES
from defx_hooks.languages.r.nodes import Labelled, WithValueLabels
from defx_hooks.languages.r.syntax import Expr
from defx_hooks.languages.r.values import NULL, RFrame, Unreadable, Value, is_op, items_of, text_of, texts_of
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.nodes import MISSING, Assumed, Call, Node, Term, text
from defx_hooks.lineage.relations.columns import MapColumns, TypedRows, all_but
from defx_hooks.lineage.relations.describe import Attribute, Describe, Given, Kind
from defx_hooks.lineage.relations.opaque import OpaqueStep

_KINDS: dict[str, Kind] = {"label": "label", "var_label": "label", "width": "length", "format.sas": "format"}
_FROM_THE_SPECIFICATION: dict[str, tuple[Kind, ...]] = {
    "xportr_type": ("type",),
    "xportr_length": ("length",),
    "xportr_label": ("label",),
    "xportr_format": ("format",),
    **dict.fromkeys(("xportr", "dataset_json", "set_variable_attributes"), ("type", "length", "label", "format")),
}
_TYPES: dict[str, Node] = {"character": text("text"), "numeric": text("number")}
_REMOVED: dict[str, Kind] = {
    "zap_label": "label", "remove_labels": "label", "remove_all_labels": "label",
    "zap_formats": "format", "zap_widths": "length"
}  # fmt: skip


def _attribute(call: RCall, kind: Kind, value: Value) -> Attribute:
    known = "" if is_op(value, "null") else text_of(value)
    if kind == "format" and known:
        known = known.upper() if "." in known else f"{known.upper()}."
    return Attribute(known, call.code)


def _for_all(frame: RFrame, attributes: Given) -> RFrame:
    return frame.with_table(Describe(frame.table, lambda _: attributes))


def _for_each(call: RCall, frame: RFrame, kind: Kind, values: Iterable[tuple[str, Value]]) -> RFrame:
    """A value that names no column may be for any."""
    by_name = {name: {kind: _attribute(call, kind, value)} for name, value in values}
    if "" in by_name:
        frame = _for_all(frame, {kind: Attribute(None, call.code)})
    return frame.with_table(Describe(frame.table, by_name.get))


def set_attribute(call: RCall, target: Expr, value: Expr) -> None:
    """`attr(d$X, "label") <-`, `var_label(d$X) <-`, or `var_label(d) <- list(X = ...)`."""
    run, owner = call.run, target.operand()
    is_column = owner.is_call("$", "[[")
    name = owner.operand().text if is_column else owner.text
    frame = run.force(call.env.find(name) or NULL)
    if not isinstance(frame, RFrame):
        return
    attribute = text_of(run.evaluate(target.operand(1), call.env)) or target.text
    column = ""
    if is_column:
        column = owner.operand(1).text if owner.text == "$" else text_of(run.evaluate(owner.operand(1), call.env)) or ""
    if is_column and attribute in _KINDS:
        frame = _for_each(call, frame, _KINDS[attribute], [(column, run.evaluate(value, call.env))])
    elif attribute == "labels":
        labels = run.node(run.evaluate(value, call.env))
        frame = frame.with_table(MapColumns(frame.table, {column}, lambda _, old: WithValueLabels(old, labels)))
    elif attribute == "class" and texts_of(run.evaluate(value, call.env)):
        frame = frame.grouped()
    elif target.is_call("var_label"):
        frame = _for_each(call, frame, "label", items_of(run.evaluate(value, call.env)))
    elif target.is_call("rownames", "row.names") and value.kind != "null":
        names = run.node(run.evaluate(value, call.env))
        frame = frame.with_table(OpaqueStep(frame.table, call.cause("the names of rows are not followed"), names))
    else:
        return
    bind(call, call.env, name, frame)


@function("set_variable_labels add_labels apply_labels", ".data ... .labels .strict")
def _label_columns(call: RCall) -> Value:
    frame = call.as_frame(unchanged(call))
    named = call.items()
    return _for_each(call, frame, "label", [*items_of(call.value(".labels")), *named])


@function("upData", "object ... labels units print")
def _update_data(call: RCall) -> Value:
    if call.dots:
        raise Unreadable("changes more than labels")
    return _for_each(call, call.as_frame(unchanged(call)), "label", items_of(call.value("labels")))


@function("attr<- setattr", "x which value")
def _with_attribute(call: RCall) -> Value:
    return call.apply(text("structure"), call.value("x"), more=[given(call.value("value"), call.text("which"))])


@function("labelled", "x labels label")
@function("with_label set_label", "x label ...")
def _label_column(call: RCall) -> Value:
    value = unchanged(call)
    if call.has("labels") and isinstance(value, Node):
        value = WithValueLabels(value, call.node("labels"))
    return _described(call, value, [("label", call.value("label"))]) if call.has("label") else value


@function("structure")
def _structure(call: RCall) -> Value:
    value = unchanged(call)
    if not isinstance(value, RFrame) and (kinds := [each for each in call.dots if each[0] in VALUE_ATTRIBUTES]):
        value = Call("as", call.run.node(value), *call.nodes(kinds))
    return _described(call, value, [(name, call.run.force(each)) for name, each in call.dots if name in _KINDS])


def _described(call: RCall, value: Value, attributes: list[tuple[str, Value]]) -> Value:
    by_kind = {_KINDS[name]: _attribute(call, _KINDS[name], each) for name, each in attributes}
    return Labelled(value, by_kind) if isinstance(value, Node) else value


@function(" ".join(_REMOVED))
def _remove(call: RCall) -> Value:
    value = unchanged(call)
    return _for_all(value, {_REMOVED[call.name]: Attribute("", call.code)}) if isinstance(value, RFrame) else value


@function(" ".join(_FROM_THE_SPECIFICATION.keys() - {"xportr"}))
def _apply_specification(call: RCall) -> Value:
    return as_specified(call, call.as_frame(unchanged(call)))


def as_specified(call: RCall, frame: RFrame) -> RFrame:
    """After a function that takes attributes from the specification. It converts a column of another type."""
    if call.name in ("xportr_type", "xportr"):
        conversion = Term("converted", code=call.code)
        typed = MapColumns(
            frame.table, all_but(), lambda _, value: Assumed(Assumption.TYPE_AS_SPECIFIED, value, conversion)
        )
        frame = frame.with_table(typed)
    kinds = _FROM_THE_SPECIFICATION.get(call.name, ())
    if not kinds:
        return frame
    frame = _for_all(frame, dict.fromkeys(kinds, Attribute(None, call.code)))
    return _for_each(call, frame, kinds[0], _typed_cells(call, kinds[0])) if len(kinds) == 1 else frame


def _typed_cells(call: RCall, kind: Kind) -> list[tuple[str, Value]]:
    """Each variable with its cell, if xportr's metadata is a table for one dataset that is typed in the program."""
    metadata = next((call.run.force(each) for name, each in call.dots[1:2] if name in ("", "metadata")), None)
    cells = metadata.table.cells if isinstance(metadata, RFrame) and isinstance(metadata.table, TypedRows) else {}
    names = [text_of(each) for each in cells.get("variable", ())] if "dataset" not in cells else []
    values = list(cells.get(kind, ()))
    if kind == "type":
        values = [_TYPES.get(text_of(each) or "", MISSING) for each in values]
    return [(name, value) for name, value in zip(names, values, strict=False) if name]
