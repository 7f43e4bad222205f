"""data.table's `d[rows, columns, by]`, and its functions that change a table in place."""

from __future__ import annotations

from defx_hooks.languages.r.calls import RCall, bind, function, kept
from defx_hooks.languages.r.columns import column_of, column_value, sort_keys, with_column
from defx_hooks.languages.r.conditions import is_logical
from defx_hooks.languages.r.evaluation import Arguments, given
from defx_hooks.languages.r.nodes import FrameColumn
from defx_hooks.languages.r.syntax import EMPTY, Expr, expressions_in, make_call
from defx_hooks.languages.r.values import (
    Environment,
    Promise,
    Quoted,
    RFrame,
    Unreadable,
    Value,
    Vector,
    constant,
    texts_of,
)
from defx_hooks.languages.r.whole_frames import unknown_result
from defx_hooks.lineage.nodes import Call, Name, Node, Term, text
from defx_hooks.lineage.relations.rows import Rearrange
from defx_hooks.lineage.relations.stack import Choice

_LISTS = (".", "list")
_MISSING_FIRST = Term("missing first")  # as a last key. `order()` and `arrange()` put missing values last


def is_data_table(expr: Expr, env: Environment) -> bool:
    """Base R takes no further arguments, and no column by its bare name."""
    indexes = [each for each in expr.args[1:] if each.name != "drop"]
    if len(indexes) > 2 or any(each.name or each.value.is_call(":=", *_LISTS) for each in indexes):
        return True
    return any(_names_a_column(each.value, env) for each in indexes)


def _names_a_column(expr: Expr, env: Environment) -> bool:
    if expr.kind == "name":
        is_column = expr.text.isupper() and expr.text not in ("T", "F", "LETTERS")
        return is_column and env.find(expr.text) is None and not any(each.mask for each in env.chain())
    parts = () if expr.is_call("$", "with", "subset") else expr.args
    return any(_names_a_column(each.value, env) for each in parts)


def by_data_table(call: RCall, expr: Expr, frame: RFrame) -> Value:
    rows, columns, by, *_ = *(each.value for each in expr.args[1:] if not each.name), EMPTY, EMPTY, EMPTY
    options = {each.name: each.value for each in expr.args[1:] if each.name}
    keyby = options.pop("keyby", EMPTY)  # the groups, or whether to sort those of `by`
    by = options.pop("by", keyby if by is EMPTY else by)
    rows, columns = options.pop("i", rows), options.pop("j", columns)
    try:
        if options or any(each.text == ".SD" for each in expressions_in(columns)):
            raise Unreadable("uses a join or .SD of data.table")
        result = _result(call, frame.grouped(), rows, columns, by)
        if _is_sorted(call, by, keyby) and columns is not EMPTY and isinstance(result, RFrame):
            result = result.sorted_by([*map(Name, _group_names(call, by)), _MISSING_FIRST], call.code)
    except Unreadable as error:
        whole = Call("[", *(_as_written(each.value) for each in expr.args[1:]))
        sets = [own for own, _ in _assignments(call, columns)]
        result = frame.with_table(unknown_result(frame.table, call.cause(f"this code {error}"), whole, call.code, sets))
    if isinstance(result, RFrame):
        _change_in_place(call, expr, result)
    return result


def _result(call: RCall, frame: RFrame, rows: Expr, columns: Expr, by: Expr) -> Value:
    part, test = frame, None
    if rows.is_call("order"):
        keys = sort_keys(call, frame, [Quoted(each.value, call.env) for each in rows.args])
        part = frame.sorted_by(keys, call.code)
    elif rows is not EMPTY:
        if not is_logical(test := column_value(call, frame, Quoted(rows, call.env))):
            raise Unreadable("picks rows of a data.table by position or by a join")
        part = frame.filtered(test, call.code, picks=not columns.is_call(":="))
    if columns is EMPTY:
        return part
    grouped = before = part.grouped(_group_names(call, by), call.code)
    if not columns.is_call(":="):
        return _computed(call, grouped, columns, by)
    for own, value in _assignments(call, columns):
        grouped = with_column(grouped, own, column_value(call, before, Quoted(value, call.env)), call.code)
    if test:
        return frame.with_table(Choice(test, grouped.table, frame.table, part.table))
    return frame.with_table(Rearrange(grouped.table, order=frame.table.order))


def _computed(call: RCall, frame: RFrame, columns: Expr, by: Expr) -> Value:
    """`.(A, B = f(C))` is `transmute()`, or `summarise()` if there are groups."""
    if columns.kind == "name" and columns.text != ".N" and by is EMPTY:
        return column_of(frame, columns.text, call.code)
    if columns.is_call(*_LISTS):
        items = [(each.name, each.value) for each in columns.args]
    elif by is EMPTY:
        return FrameColumn(frame.table, column_value(call, frame, Quoted(columns, call.env)), call.code)
    else:
        items = [("N" if columns.text == ".N" else "V1", columns)]
    arguments: Arguments = [(own, Promise(Quoted(value, call.env, call.site))) for own, value in items]
    if by is EMPTY:
        return call.apply(text("transmute"), frame, more=arguments)
    keys = given(Vector.of(map(text, frame.groups)), ".by")
    return call.apply(text("reframe"), frame.grouped(), more=[*arguments, keys])


def _group_names(call: RCall, by: Expr) -> list[str]:
    if by is EMPTY:
        return []
    if by.is_call(*_LISTS) or (by.kind == "name" and call.env.find(by.text) is None):
        parts = [each.value for each in by.args] or [by]
        names = [each.text for each in parts] if all(each.kind == "name" for each in parts) else None
    else:
        names = texts_of(call.run.evaluate(by, call.env))
    if not names:
        raise Unreadable("groups by columns that are not known")
    return [part.strip() for each in names for part in each.split(",")]


def _assignments(call: RCall, columns: Expr) -> list[tuple[str, Expr]]:
    """From `A := x`, `c("A", "B") := .(x, y)` or `` `:=`(A = x, B = y) ``."""
    if columns.args and columns.args[0].name:
        return [(each.name, each.value) for each in columns.args]
    target, value = columns.operand(), columns.operand(1)
    names = [target.text] if target.kind == "name" else texts_of(call.run.evaluate(target, call.env)) or []
    if value.is_call(*_LISTS) and len(value.args) == len(names):
        return [(own, each.value) for own, each in zip(names, value.args, strict=True)]
    if len(names) == 1 or value.kind == "null":
        return [(own, value) for own in names]
    return [(own, make_call("[[", value, Expr("number", str(position)))) for position, own in enumerate(names, 1)]


def _is_sorted(call: RCall, by: Expr, keyby: Expr) -> bool:
    if keyby is EMPTY or keyby is by:
        return keyby is not EMPTY
    if (flag := constant(call.run.evaluate(keyby, call.env))) is None:
        raise Unreadable("is given a keyby that is not known")
    return flag != 0


def _as_written(expr: Expr) -> Node:
    parts = (Term("argument", each.name, _as_written(each.value)) for each in expr.args)
    return Term("code", f"{expr.kind} {expr.text}", *parts, *([_as_written(expr.body)] if expr.body else ()))


def _change_in_place(call: RCall, owner: Expr, frame: RFrame) -> None:
    """In `d[...][...]`, the second step still works on d if the first one only assigns."""
    while owner.is_call("setDT") or any(each.value.is_call(":=") for each in owner.args):
        owner = owner.operand()
    if owner.kind == "name":
        holder = next((each for each in call.env.chain() if owner.text in each.variables), call.env)
        passed = holder.variables.get(owner.text)
        others = [name for name, value in holder.variables.items() if value is passed]
        for name in dict.fromkeys([*others, owner.text]):  # after `b <- a`, both names are one table
            bind(call, holder, name, frame)
        if isinstance(passed, Promise):
            _change_in_place(RCall(call.run, call.name, [], passed.code.env, call.site), passed.code.expr, frame)


def _in_place(call: RCall, frame: RFrame) -> RFrame:
    _change_in_place(call, call.named["x"].code.expr if call.has("x") else EMPTY, frame)
    return frame


@function("setorder setkey", "x ... na.last")
@function("setorderv setkeyv", "x cols order na.last ...")
def _set_order(call: RCall) -> Value:
    frame = call.frame("x")
    columns: list[Value] = [*map(text, call.texts("cols"))] or [kept(each) for _, each in call.dots]
    keys = sort_keys(call, frame, columns)
    keys += [call.node("order")] if call.has("order") else []
    if call.has("na.last") and constant(call.value("na.last")) is None:
        keys.append(call.node("na.last"))
    elif constant(call.value("na.last")) != 1:
        keys.append(_MISSING_FIRST)
    return _in_place(call, frame.sorted_by(keys, call.code))


@function("setnames", "x old new ...")
def _set_column_names(call: RCall) -> Value:
    frame, old, new = call.frame("x"), texts_of(call.value("old")), texts_of(call.value("new"))
    if old and new and len(old) == len(new) and all(each[:1].isalpha() for each in old):
        renames = dict(zip(new, old, strict=True))
        return _in_place(call, frame.renamed(renames, call.code))
    return _changed_somehow(call)


@function("set setnafill", "x ...")
def _changed_somehow(call: RCall) -> Value:
    frame, others = call.frame("x"), [each for each in call.arguments if each[1] is not call.named.get("x")]
    sets = [own for _, each in others for own in texts_of(call.run.force(each)) or ()]
    cause = call.cause(f"{call.name}() changes columns that are not known")
    whole = Call(call.name, *call.nodes(others))
    return _in_place(call, frame.with_table(unknown_result(frame.table, cause, whole, call.code, sets)))
