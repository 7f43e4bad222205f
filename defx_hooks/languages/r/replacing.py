"""Assigning to a part of a value, as `d$X[rows] <-` and `names(d) <-` do."""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.languages.frames import parts_in_the_row
from defx_hooks.languages.r.calls import RCall
from defx_hooks.languages.r.columns import column_of, renamed_in_order, with_column
from defx_hooks.languages.r.conditions import chain, condition_in, is_missing
from defx_hooks.languages.r.harmless import SETTERS, VALUE_ATTRIBUTES
from defx_hooks.languages.r.indexing import column_names
from defx_hooks.languages.r.nodes import FrameColumn
from defx_hooks.languages.r.syntax import Expr
from defx_hooks.languages.r.values import (
    NULL,
    Pieces,
    RFrame,
    Unreadable,
    Value,
    Vector,
    bare,
    constant,
    is_op,
    items_of,
    text_of,
    texts_of,
    values_of,
)
from defx_hooks.languages.r.vectors import is_known
from defx_hooks.languages.r.whole_frames import changed_columns, columns_in_order, recased
from defx_hooks.lineage.catalog import IDENTIFIERS, Presence
from defx_hooks.lineage.nodes import MISSING, Call, If, Node, Term, text
from defx_hooks.lineage.relations.columns import all_but


def replaced(call: RCall, target: Expr, old: Value, value: Value) -> Value:
    """What `old` becomes when a value is assigned to the part of it that `target` names."""
    run = call.run
    if target.is_call("names", "colnames"):
        return _renamed(call, old, value)
    if not target.is_call("$", "[[", "["):
        if isinstance(old, RFrame):
            raise Unreadable("changes a data frame in a way that is not known")
        return Call(
            f"{target.text}<-", run.node(old), run.node(value), *call.nodes(run.arguments(target.args[1:], call.env))
        )
    if target.is_call("$"):
        return _with_part(call, old, [text(target.operand(1).text)], value)
    indexes = [run.evaluate(each.value, call.env) for each in target.args[1:]]
    return _with_part(call, old, indexes, value)


def _with_part(call: RCall, old: Value, indexes: Sequence[Value], value: Value) -> Value:
    run = call.run
    is_column = texts_of(indexes[-1]) if indexes else None
    is_list = isinstance(old, Pieces | Vector) or is_op(old, "null")
    if is_list and isinstance(value, RFrame) and (isinstance(old, Pieces) or not is_column):
        return Pieces(value.table)  # one for each round of a loop
    if is_op(old, "object", "unknown") and is_column and is_column[0].isupper():
        old = call.as_frame(old)
    if isinstance(old, RFrame):
        return _with_cells(call, old, indexes, value)
    key = constant(indexes[0]) if len(indexes) == 1 else None
    if key is not None and is_known(old):
        return _with_item(old, key, value)
    return _in_rows(run.node(Vector.of(indexes)), run.node(value), run.node(old))


def _in_rows(index: Node, new: Node, old: Node) -> Node:
    """A number is a position. From a whole column R takes the first values, and not those of these rows."""
    test = Term("row number", "", index) if is_op(index, "number", "vector") else condition_in(index)
    is_whole = any(type(part) is FrameColumn for part in parts_in_the_row(new, FrameColumn))
    return chain([(test, Call("first values", new) if is_whole else new)], old)


def _is_each_missing_cell(index: Node) -> bool:
    """As in `d[is.na(d)] <- 0`."""
    test = bare(index)
    return test.op == "eq" and test.args[0].op == "frame" and test.args[1] is MISSING


def _with_missing_cells(call: RCall, frame: RFrame, value: Value) -> RFrame:
    cell = Term("column")
    tree = If(is_missing(cell), call.run.node(value), cell)
    return frame.with_table(changed_columns(frame.table, all_but(IDENTIFIERS), tree, cell, call.code))


def changes_no_values(call: RCall, target: Expr) -> bool:
    attribute = target.operand(1).text if target.is_call("attr") else target.text
    if attribute in VALUE_ATTRIBUTES and target.kind == "call":
        owner = call.run.evaluate(target.operand(), call.env)
        if not (isinstance(owner, RFrame) or is_op(owner, "object", "unknown")):
            return False
    while target.kind == "call":
        if target.text in SETTERS:
            return True
        target = target.operand()
    return False


def _with_item(old: Value, key: str | float, value: Value) -> Vector:
    items = list(items_of(old))
    own = (at for at, (label, _) in enumerate(items) if key in (label, at + 1))
    position = next(own, len(items))
    old_label = items[position][0] if position < len(items) else ""
    label = key if isinstance(key, str) else old_label
    items[position : position + 1] = [] if is_op(value, "null") else [(label, value)]
    return Vector(tuple(items))


def _with_cells(call: RCall, frame: RFrame, indexes: Sequence[Value], value: Value) -> RFrame:
    if len(indexes) == 1 and _is_each_missing_cell(call.run.node(indexes[0])):
        return _with_missing_cells(call, frame, value)
    columns = column_names(frame.table, indexes[-1]) if indexes else []
    if not columns:
        raise Unreadable("sets columns that are not known")
    for column, own in zip(columns, _for_each_column(value, columns), strict=True):
        new = call.run.node(own)
        if len(indexes) == 2 and indexes[0] is not NULL:
            new = _in_rows(call.run.node(indexes[0]), new, column_or_missing(frame, column))
        frame = with_column(frame, column, new, call.code)
    return frame


def _for_each_column(value: Value, columns: list[str]) -> list[Value]:
    if isinstance(value, RFrame) and len(names := columns_in_order(value.table) or ()) == len(columns):
        return [column_of(value, each) for each in names]
    is_list = isinstance(value, Vector) and len(value.items) == len(columns) > 1
    return values_of(value) if is_list else [value] * len(columns)


def column_or_missing(frame: RFrame, column: str) -> Node:
    return frame.table.column(column) if frame.table.has(column) > Presence.UNLIKELY else MISSING


def _renamed(call: RCall, old: Value, names: Value) -> Value:
    new = texts_of(names)
    if not isinstance(old, RFrame):
        return call.apply(text("setNames"), old, names)
    node = bare(call.run.node(names))
    if node.op == "call" and node.text in ("upper", "lower") and is_op(node.args[0], "names"):
        return old.with_table(recased(old.table, getattr(str, node.text)))
    for change in str.upper, str.lower:
        if new == list(map(change, old.table.names())):
            return old.with_table(recased(old.table, change))
    return renamed_in_order(call, old, new)


def renamed_by_test(call: RCall, target: Expr, frame: Value, new: Value) -> Value | None:
    """`names(d)[names(d) == "OLD"] <- "NEW"`."""
    test = target.operand(1).operand() if target.operand(1).is_call("which") else target.operand(1)
    if not (isinstance(frame, RFrame) and target.operand().is_call("names", "colnames") and test.is_call("==")):
        return None
    old, own = text_of(call.run.evaluate(test.operand(1), call.env)), text_of(new)
    return frame.renamed({own: old}, call.code) if old and own else None
