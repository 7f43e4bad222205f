"""Reading a part of a value, with `$`, `[[` and `[`."""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.languages.frames import in_same_order, kept_in_order
from defx_hooks.languages.r.calls import RCall, function, syntax
from defx_hooks.languages.r.column_types import type_of_value
from defx_hooks.languages.r.columns import column_of
from defx_hooks.languages.r.conditions import chain, condition_in, is_logical, may_be_missing
from defx_hooks.languages.r.data_table import by_data_table, is_data_table
from defx_hooks.languages.r.dataset_names import is_standard_name, member_for
from defx_hooks.languages.r.evaluation import REvaluator
from defx_hooks.languages.r.nodes import AssignedRows, FrameColumn, Unassigned
from defx_hooks.languages.r.other_rows import across_rows, home_of, in_all_rows
from defx_hooks.languages.r.syntax import EMPTY, Expr
from defx_hooks.languages.r.values import (
    NULL,
    Environment,
    Pieces,
    RFrame,
    Value,
    Vector,
    bare,
    constant,
    is_op,
    text_of,
    values_of,
)
from defx_hooks.languages.r.whole_frames import columns_in_order, lined_up
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.nodes import (
    MISSING,
    TRUE,
    Assumed,
    At,
    Name,
    Node,
    Operation,
    Over,
    Term,
    all_of,
    equal,
    number,
    text,
)
from defx_hooks.lineage.relations.columns import Project
from defx_hooks.lineage.relations.describe import NUMBER
from defx_hooks.lineage.relations.rows import Filter, Sort
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.walking import unwrapped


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
    if owner.text == ".data" and call.run.table and key:
        return call.run.table.column(key)
    if owner.text in (".env", ".GlobalEnv") and key:
        return call.run.force(call.env.find(key) or Unassigned(key))
    is_unset = owner.kind == "name" and call.env.find(owner.text) is None and owner.text.islower()
    if is_unset:
        return item(call, call.run.constant_elsewhere(owner.text) or Unassigned(owner.text), index)
    return item(call, call.run.evaluate(owner, call.env), index)


def item(call: RCall, owner: Value, index: Value) -> Value:
    key = constant(index)
    if isinstance(owner, Pieces):
        return RFrame(Filter(owner.table, Term("piece", "", call.run.node(index), *map(Name, owner.groups))))
    if isinstance(owner, Vector):
        return _of_vector(call, owner, _whole_name(owner, index) if call.name == "$" else index)
    if isinstance(owner, RFrame):
        key = next(iter(column_names(owner.table, index)), None)
    if not isinstance(key, str):
        return _of_values(call, call.run.node(owner), call.run.node(index))
    if isinstance(owner, RFrame):
        return column_of(owner, key)
    node = bare(call.run.node(owner))
    if node.op == "spec":
        return text(node.text) if key == "dataset" and node.text else Term("spec", node.text, node, text(key))
    if node.op == "object" and key.isupper() and is_standard_name(member_for(node.text)):
        return column_of(call.as_frame(node), key)
    return Term("object", key, call.run.node(owner))


def _whole_name(owner: Vector, start: Value) -> Value:
    """`$` finds an item by the start of its name."""
    fits = [own for own, _ in owner.items if own.startswith(text_of(start) or "")]
    return text(fits[0]) if len(fits) == 1 else start


def _of_vector(call: RCall, owner: Vector, index: Value) -> Value:
    """A named vector that is indexed by a column is a `case_when()`."""
    if found := _known_items(owner, list(map(constant, values_of(index)))):
        return found[0][1] if len(found) == 1 else Vector(tuple(found))
    subject, branches = call.run.node(index), []
    is_number = type_of_value(subject) == NUMBER or unwrapped(subject).text in ("factor", "as.factor")
    for position, (own, value) in enumerate(owner.items, 1):
        test = equal(subject, text(own) if own else number(position))
        if own and is_number:
            test = Operation("or", test, equal(subject, number(position)))
        branches.append((test, call.run.node(value)))
    return chain(branches, MISSING)


def _known_items(owner: Vector, keys: Sequence[str | float | None]) -> list[tuple[str, Value]]:
    """By their names, by their positions, or all but those at negative positions."""
    names, numbers = [key for key in keys if isinstance(key, str)], [key for key in keys if isinstance(key, float)]
    if len(names) == len(keys):
        return [(key, owner.get(key)) for key in names]
    if len(numbers) < len(keys):
        return []
    if min(numbers) < 0:
        return [each for position, each in enumerate(owner.items, 1) if -position not in numbers]
    return [owner.items[int(key) - 1] for key in numbers if 1 <= key <= len(owner.items)]


def _of_values(call: RCall, values: Node, index: Node) -> Node:
    test = condition_in(index)
    skips_missing = [Term("which")] if test is not index and may_be_missing(test) else []
    return across_rows(call, "subset", (values, test, *skips_missing), is_ordered=not is_logical(test))


@function("which", "x")
def _which(call: RCall) -> Value:
    return across_rows(call, "which", [call.node("x")], is_ordered=True)


@syntax("[")
def _bracket(run: REvaluator, expr: Expr, env: Environment) -> Value:
    call, owner = RCall(run, "[", [], env, expr.site), run.evaluate(expr.operand(), env)
    indexes = [each.value for each in expr.args[1:] if each.name != "drop"]
    if isinstance(owner, RFrame) or (len(indexes) >= 2 and is_op(owner, "object", "unknown")):
        if is_data_table(expr, env):
            return by_data_table(call, expr, call.as_frame(owner))
        return _of_frame(call, call.as_frame(owner), *[EMPTY, EMPTY, *indexes][-2:])
    if len(indexes) == 1 and run.target.is_call("[") and _is_same_code(indexes[0], run.target.operand(1)):
        if not isinstance(owner, Node) or not (home := home_of([owner])):
            return owner
        return AssignedRows(Filter(home, condition_in(run.node(run.evaluate(indexes[0], env))), picks=False), owner)
    index = Vector.of(run.evaluate(each, env) for each in indexes)
    only = index.items[0][1] if len(indexes) == 1 else index
    if constant(only) == 1 and is_op(owner, "text", "number"):
        return owner
    if isinstance(owner, Vector):
        return _of_vector(call, owner, only)
    return _of_values(call, run.node(owner), run.node(only))


def _is_same_code(one: Expr, other: Expr) -> bool:
    if (one.kind, one.text, len(one.args)) != (other.kind, other.text, len(other.args)):
        return False
    return all(_is_same_code(a.value, b.value) for a, b in zip(one.args, other.args, strict=True))


def _of_frame(call: RCall, frame: RFrame, rows: Expr, columns: Expr) -> Value:
    table, run = frame.table, call.run
    if rows.is_call("order"):
        table = Sort(table, _order_keys(call, table, rows), call.code)
    elif rows is not EMPTY:
        table = _rows_at(call, table, run.node(run.evaluate(rows, call.env)))
    if columns is EMPTY:
        return frame.with_table(table)
    index = run.evaluate(columns, call.env)
    names = column_names(table, index)
    return frame.with_table(kept_in_order(table, names) if names else Project(table, rule=run.node(index)))


def _rows_at(call: RCall, table: Table, index: Node) -> Table:
    if isinstance(inner := bare(index), Over) and inner.text == "order":
        return Sort(table, inner.values, (*call.code, *index.code))
    test = lined_up(condition_in(index), table)
    if not is_logical(test):
        test = in_all_rows(table, "rows", test)
    elif is_logical(index) and may_be_missing(test):  # that gives a row of NA
        test = all_of([test, Assumed(Assumption.NO_MISSING_TEST, TRUE, Term("empty rows"))])
    return Filter(table, At(call.code, test))


def column_names(table: Table, index: Value) -> list[str]:
    """Positions are known only if the program has spelled out all the columns."""
    keys = list(map(constant, values_of(index)))
    if all(isinstance(key, str) for key in keys):
        return list(map(str, keys))
    columns = Vector(tuple((each, NULL) for each in columns_in_order(table) or ()))
    return [own for own, _ in _known_items(columns, keys)]


def _order_keys(call: RCall, table: Table, order: Expr) -> list[Node]:
    options: list[Node] = [
        Term("option", each.name, call.run.node(call.run.evaluate(each.value, call.env)))
        for each in order.args
        if each.name
    ]
    if (collation := call.run.settings.get("LC_COLLATE")) is not None:
        options.append(call.run.node(collation))
    keys = []
    for expr in (each.value for each in order.args if not each.name):
        is_descending = expr.is_call("-", "desc") and len(expr.args) == 1
        inner = expr.operand() if is_descending else expr
        key, name = call.run.node(call.run.evaluate(inner, call.env)), inner.operand(1).text
        if isinstance(key, FrameColumn) and not (in_same_order(key.table, table) and key.value is table.column(name)):
            key = lined_up(key, table)
        elif inner.is_call("$"):
            key = Name(name)
        keys.append(Operation("desc", key) if is_descending else key)
    return [*keys, *options]
