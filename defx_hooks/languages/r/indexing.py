"""`$`, `[[` and `[`, for reading and for assigning."""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.languages.r.calls import RCall, function, syntax
from defx_hooks.languages.r.dataset_names import is_standard_name, member_for
from defx_hooks.languages.r.evaluation import REvaluator
from defx_hooks.languages.r.expressions import across_rows, chain, is_logical
from defx_hooks.languages.r.syntax import EMPTY, Expr
from defx_hooks.languages.r.tables import KeptRows, Recased
from defx_hooks.languages.r.values import (
    NULL,
    Environment,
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
from defx_hooks.languages.r.verbs import column_of, with_column
from defx_hooks.lineage.binding import over
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import MISSING, Node, at, choose, name, number, text
from defx_hooks.lineage.tables import Select, Sort

_ATTRIBUTES = ("attr", "attributes", "label", "var_label", "class", "comment", "rownames", "row.names", "Encoding")


@syntax("$")
def _dollar(run: REvaluator, expr: Expr, env: Environment) -> Value:
    return _element(RCall(run, "$", [], env, expr.site), expr.operand(), text(expr.operand(1).text))


@syntax("[[")
def _double_bracket(run: REvaluator, expr: Expr, env: Environment) -> Value:
    return _element(RCall(run, "[[", [], env, expr.site), expr.operand(), run.evaluate(expr.operand(1), env))


@function("pluck getElement", "x ...")
def _pluck(call: RCall) -> Value:
    value = call.value("x")
    for index in call.values():
        value = item(call, value, index)
    return value


def _element(call: RCall, owner: Expr, index: Value) -> Value:
    key = text_of(index) or ""
    if owner.kind == "name" and owner.text == ".data" and call.run.table and key:
        return call.run.table.column(key)
    if owner.kind == "name" and owner.text in (".env", ".GlobalEnv") and key:
        return call.run.force(call.env.find(key) or Node("object", key))
    is_unset = owner.kind == "name" and call.env.find(owner.text) is None and owner.text.islower()
    return item(call, Node("object", owner.text) if is_unset else call.run.evaluate(owner, call.env), index)


def item(call: RCall, owner: Value, index: Value) -> Value:
    key = constant(index)
    if isinstance(owner, Vector):
        return owner.get(key) if isinstance(key, str) else _of_vector(call, owner, index)
    if not isinstance(key, str):
        return _of_values(call, call.run.node(owner), call.run.node(index))
    if isinstance(owner, RFrame):
        return column_of(owner, key)
    node = bare(call.run.node(owner))
    if node.op == "spec":
        return text(node.text) if key == "dataset" and node.text else Node("spec", node.text, (node, text(key)))
    if node.op == "object" and key.isupper() and is_standard_name(member_for(node.text)):
        return column_of(call.as_frame(node), key)
    return Node("object", key, (call.run.node(owner),))


def _of_vector(call: RCall, owner: Vector, index: Value) -> Value:
    """A named vector that is indexed by a column is a `case_when()`."""
    if found := _known_items(owner, list(map(constant, values_of(index)))):
        return found[0][1] if len(found) == 1 else Vector(tuple(found))
    subject, branches = call.run.node(index), []
    for position, (own, value) in enumerate(owner.items, 1):
        branches.append((Node("eq", "", (subject, text(own) if own else number(position))), call.run.node(value)))
    return chain(branches, MISSING)


def _known_items(owner: Vector, keys: Sequence[str | float | None]) -> list[tuple[str, Value]]:
    """By their names, by their positions, or all but those at negative positions."""
    names, numbers = [key for key in keys if isinstance(key, str)], [key for key in keys if isinstance(key, float)]
    if len(names) == len(keys):
        return [(key, owner.get(key)) for key in names]
    if len(numbers) < len(keys):
        return []
    if max(numbers) < 0:
        return [each for position, each in enumerate(owner.items, 1) if -position not in numbers]
    return [owner.items[int(key) - 1] for key in numbers if 1 <= key <= len(owner.items)]


def _of_values(call: RCall, values: Node, index: Node) -> Node:
    return across_rows(call, "subset", (values, index), is_ordered=not is_logical(index))


@function("which", "x")
def _which(call: RCall) -> Value:
    return call.value("x")


@syntax("[")
def _bracket(run: REvaluator, expr: Expr, env: Environment) -> Value:
    call, owner = RCall(run, "[", [], env, expr.site), run.evaluate(expr.operand(), env)
    indexes = [each.value for each in expr.args[1:] if each.name != "drop"]
    if isinstance(owner, RFrame) or (len(indexes) == 2 and is_op(owner, "object", "unknown")):
        if len(indexes) > 2 or any(each.is_call(":=", ".", "list") for each in indexes):
            raise Unreadable("uses the syntax of data.table")
        return _of_frame(call, call.as_frame(owner), *[EMPTY, EMPTY, *indexes][-2:])
    if len(indexes) == 1 and run.target.is_call("[") and _is_same_code(indexes[0], run.target.operand(1)):
        return owner  # as in `d$A[rows] <- d$B[rows]`
    index = Vector.of(run.evaluate(each, env) for each in indexes)
    only = index.items[0][1] if len(indexes) == 1 else index
    return (
        _of_vector(call, owner, only)
        if isinstance(owner, Vector)
        else _of_values(call, run.node(owner), run.node(only))
    )


def _is_same_code(one: Expr, other: Expr) -> bool:
    if (one.kind, one.text, len(one.args)) != (other.kind, other.text, len(other.args)):
        return False
    return all(_is_same_code(a.value, b.value) for a, b in zip(one.args, other.args, strict=True))


def _of_frame(call: RCall, frame: RFrame, rows: Expr, columns: Expr) -> Value:
    table, run = frame.table, call.run
    if rows.is_call("order"):
        table = Sort(table, _order_keys(call, rows), call.code, is_stable=True)
    elif rows is not EMPTY:
        test = run.node(run.evaluate(rows, call.env))
        test = test if is_logical(test) else over("rows", (test,), table.scope, is_ordered=True)
        table = KeptRows(table, at(call.code, test))
    names = texts_of(run.evaluate(columns, call.env)) if columns is not EMPTY else None
    if names and all(each[:1].isalpha() for each in names):
        table = Select(table, dict.fromkeys(names))
    return frame.with_table(table)


def _order_keys(call: RCall, order: Expr) -> list[Node]:
    options = [
        Node("option", each.name, (call.run.node(call.run.evaluate(each.value, call.env)),))
        for each in order.args
        if each.name
    ]
    keys = []
    for expr in (each.value for each in order.args if not each.name):
        is_descending = expr.is_call("-", "desc") and len(expr.args) == 1
        inner = expr.operand() if is_descending else expr
        key = name(inner.operand(1).text) if inner.is_call("$") else call.run.node(call.run.evaluate(inner, call.env))
        keys.append(Node("desc", "", (key,)) if is_descending else key)
    return [*keys, *options]


def replaced(call: RCall, target: Expr, old: Value, value: Value) -> Value:
    """What `old` becomes when a value is assigned to the part of it that `target` names."""
    run = call.run
    if target.is_call("names", "colnames"):
        return _renamed(call, old, value)
    if not target.is_call("$", "[[", "["):
        if isinstance(old, RFrame):
            raise Unreadable("changes a data frame in a way that is not known")
        return Node("call", f"{target.text}<-", (run.node(old), run.node(value)))
    written = (
        [Expr("text", target.operand(1).text)] if target.is_call("$") else [each.value for each in target.args[1:]]
    )
    indexes = [run.evaluate(each, call.env) for each in written]
    is_column = texts_of(indexes[-1]) if indexes else None
    if is_op(old, "object", "unknown") and is_column and is_column[0].isupper():
        old = call.as_frame(old)
    if isinstance(old, RFrame):
        return _with_cells(call, old, indexes, value)
    key = constant(indexes[0]) if len(indexes) == 1 else None
    if key is not None and (isinstance(old, Vector) or is_op(old, "null")):
        return _with_item(old, key, value)
    return choose(run.node(Vector.of(indexes)), run.node(value), MISSING if is_op(old, "null") else run.node(old))


def changes_no_values(target: Expr) -> bool:
    while target.kind == "call":
        if target.text in _ATTRIBUTES:
            return True
        target = target.operand()
    return False


def _with_item(old: Value, key: str | float, value: Value) -> Vector:
    items = list(items_of(old))
    own = (at for at, (label, _) in enumerate(items) if key in (label, at + 1))
    position = next(own, len(items))
    label = key if isinstance(key, str) else items[position][0] if position < len(items) else ""
    items[position : position + 1] = [] if is_op(value, "null") else [(label, value)]
    return Vector(tuple(items))


def _with_cells(call: RCall, frame: RFrame, indexes: Sequence[Value], value: Value) -> RFrame:
    columns = texts_of(indexes[-1]) if indexes else None
    if not columns or not all(each[:1].isalpha() or each[:1] in "._" for each in columns):
        raise Unreadable("sets columns that are not known")
    is_list = isinstance(value, Vector) and len(value.items) == len(columns) > 1
    for position, column in enumerate(columns):
        new = call.run.node(
            values_of(value)[position] if is_list else column_of(value, column) if isinstance(value, RFrame) else value
        )
        if len(indexes) == 2 and indexes[0] is not NULL:
            new = choose(call.run.node(indexes[0]), new, column_or_missing(frame, column))
        frame = with_column(frame, column, new, call.code)
    return frame


def column_or_missing(frame: RFrame, column: str) -> Node:
    return frame.table.column(column) if frame.table.has(column) > Presence.UNLIKELY else MISSING


def _renamed(call: RCall, old: Value, names: Value) -> Value:
    new = texts_of(names)
    if not isinstance(old, RFrame):
        return Vector(tuple(zip(new, values_of(old), strict=True))) if new and len(new) == len(values_of(old)) else old
    node = bare(call.run.node(names))
    if node.op == "call" and node.text in ("upper", "lower") and is_op(node.args[0], "names"):
        return old.with_table(Recased(old.table, getattr(str, node.text)))
    for change in str.upper, str.lower:
        if new == list(map(change, old.table.names())):
            return old.with_table(Recased(old.table, change))
    raise Unreadable("renames columns by their position")


def renamed_by_test(call: RCall, target: Expr, frame: Value, new: Value) -> Value | None:
    """`names(d)[names(d) == "OLD"] <- "NEW"`."""
    test = target.operand(1).operand() if target.operand(1).is_call("which") else target.operand(1)
    if not (isinstance(frame, RFrame) and target.operand().is_call("names", "colnames") and test.is_call("==")):
        return None
    old, own = text_of(call.run.evaluate(test.operand(1), call.env)), text_of(new)
    return frame.with_table(Select(frame.table, None, (), {own: old}, call.code)) if old and own else None
