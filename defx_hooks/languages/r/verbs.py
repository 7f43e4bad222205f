"""dplyr's verbs that set, choose or group the columns of one table, and their relatives in base R."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from defx_hooks.languages.frames import kept_in_order
from defx_hooks.languages.r.calls import RCall, function, kept
from defx_hooks.languages.r.column_selection import ColumnSelection
from defx_hooks.languages.r.columns import assigned, column_of, column_value, mask, with_by, with_column, with_groups
from defx_hooks.languages.r.nodes import FrameColumn, FrameTerm
from defx_hooks.languages.r.selection import selected, selected_by_dots
from defx_hooks.languages.r.syntax import Expr
from defx_hooks.languages.r.values import NULL, Quoted, RFrame, Unreadable, Value, Vector
from defx_hooks.languages.r.whole_frames import (
    CASES,
    known_names,
    one_row_each,
    recased,
)
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import (
    MISSING,
    NOTHING,
    At,
    Constant,
    If,
    Name,
    Node,
    Operation,
    Operator,
    Term,
    Unread,
    text,
)
from defx_hooks.lineage.relations.columns import Project, TypedRows, with_values
from defx_hooks.lineage.relations.moves import Reorder, by_position
from defx_hooks.lineage.relations.rows import in_order_of
from defx_hooks.lineage.relations.table import UNLISTED, Table

_CONDITION = ".condition"
_CONNECTIVES: dict[str, Operator] = {"if_any": "or", "if_all": "and"}


@function("mutate transmute", ".data ... .by .keep .before .after")
def _mutate(call: RCall) -> Value:
    frame = call.frame(".data")
    result, names = assigned(call, with_by(call, frame), call.dots)
    if any(each.choices for each in _places(call, result.table)):
        new = Vector.of(text(each) for each in names if each not in frame.table.names())
        result = result.with_table(_moved(call, result.table, selected(call, result.table, new)))
    if call.name == "mutate" and not call.env.is_library and frame.table.has(_CONDITION) == Presence.YES:
        return frame.with_table(_where_conditioned(frame.table, result.table, names))
    if call.name == "transmute" or call.text(".keep") == "none":
        return frame.with_table(kept_in_order(result.table, [*result.groups, *names]))
    if (rule := call.text(".keep", "all")) != "all":
        return frame.with_table(Project(result.table, rule=Term("rule", rule)))
    return frame.with_table(result.table)


def _places(call: RCall, table: Table) -> list[ColumnSelection]:
    return [selected(call, table, call.kept(side)) for side in (".before", ".after")]


def _moved(call: RCall, table: Table, columns: ColumnSelection) -> Table:
    """After `select()`, `relocate()`, `.before` or `.after`."""
    before, after = _places(call, table)
    names = known_names(table)
    if not (names and columns.is_exact and before.is_exact and after.is_exact):
        how = Term("moved", "", columns.as_node(), before.as_node(), after.as_node(), code=call.code)
        return Reorder(table, how=how)
    place = min(map(names.index, before.in_order(names)), default=0)
    place = max((names.index(each) + 1 for each in after.in_order(names)), default=place)
    earlier = [each for each in names[:place] if each not in columns]
    order = [*earlier, *columns.in_order(names), *names]
    moved = Reorder(table, order, At(call.code, NOTHING))  # for a note, if a later step adds columns that are not known
    return kept_in_order(moved, order)


def _where_conditioned(before: Table, after: Table, names: Sequence[str]) -> Table:
    """After sdtm.oak's `condition_add()`, one `mutate()` sets values only on the rows that meet the condition."""
    values: dict[str, Node] = {}
    for name in names:
        old = before.column(name) if before.has(name) >= Presence.HINTED else MISSING
        values[name] = If(before.column(_CONDITION), after.column(name), old, may_be_missing=True)
    return Project(with_values(after, values, ()), drop={_CONDITION})


@function("transform", "_data ...")
def _transform(call: RCall) -> Value:
    """All its expressions see the columns as they were before the call."""
    before = frame = call.frame("_data")
    for own, argument in call.dots:
        value = column_value(call, before.grouped(), kept(argument))
        frame = with_column(frame, own, value, argument.code.env.code(argument.code.site))
    return frame


@function("summarise summarize reframe", ".data ... .by .groups")
def _summarise(call: RCall) -> Value:
    frame = call.frame(".data")
    result, names = assigned(call, with_by(call, frame), call.dots)
    keys = result.groups
    rows = one_row_each(result.table, keys, call.code)
    if not call.has(".by"):
        rows = in_order_of(rows, list(map(Name, keys)), call.code)
    usual = () if call.name == "reframe" else frame.groups[:-1]
    left = {"drop": (), "keep": frame.groups, "rowwise": frame.groups}.get(call.text(".groups"), usual)
    table = kept_in_order(rows, [*keys, *names])
    return frame.with_table(table).grouped(left, frame.group_code)


@function("group_by", ".data ... .add .drop")
def _group_by(call: RCall) -> Value:
    frame = call.frame(".data")
    result, names = assigned(call, frame.grouped(), call.dots)
    for position, (own, argument) in enumerate(call.dots):
        value = kept(argument)
        if not (own or call.run.symbol(value) or argument.code.expr.is_call("across", "pick")):
            names.append(f"group {position}")
            result = with_column(result, names[-1], column_value(call, result, value), call.code)
    return with_groups(result, [*(frame.groups if call.flag(".add") else ()), *names], call.code)


@function("ungroup", "x ...")
def _ungroup(call: RCall) -> Value:
    frame = call.frame("x")
    ended = selected_by_dots(call, frame.table)
    return frame.grouped([each for each in frame.groups if call.dots and each not in ended], frame.group_code)


@function("rowwise", "data ...")
def _rowwise(call: RCall) -> Value:
    return replace(call.frame("data").grouped(), is_rowwise=True)


@function("select rename relocate", ".data ... .before .after")
def _select(call: RCall) -> Value:
    frame = call.frame(".data")
    chosen = selected_by_dots(call, frame.table)
    if call.name == "rename" and not chosen.is_exact:
        raise Unreadable("renames columns that are not known")
    new = {old: own for own, old in chosen.renames.items()}
    if call.name == "select":
        table = _only_chosen(call, frame, chosen)
    else:
        table = _moved(call, frame.table, chosen) if call.name == "relocate" else frame.table
        table = Project(table, None, (), chosen.renames, call.code)
    if isinstance(typed := frame.table, TypedRows):
        old_names = {own: chosen.renames.get(own, own) for own in table.names()}
        table = TypedRows({own: typed.cells[old] for own, old in old_names.items() if old in typed.cells})
    elif chosen.rules:
        table = Project(table, rule=Term("rule", "", *chosen.rules))
    return replace(frame, table=table, groups=tuple(new.get(each, each) for each in frame.groups))


def _only_chosen(call: RCall, frame: RFrame, chosen: ColumnSelection) -> Table:
    for each in reversed(frame.groups):
        chosen.keep(each)
    table = frame.table if chosen.is_spelled_out or chosen.only_drops else _moved(call, frame.table, chosen)
    dropped = {each.name for each in chosen.choices if each.name and each.name not in chosen}
    cut = Operation("set", *(text(name) for name in dropped if table.has(name) < Presence.YES))
    return Project(table, chosen, (), chosen.renames, call.code, reorders=chosen.is_spelled_out, cut=cut)


@function("rename_with rename_all", ".data .fn .cols ...")
def _rename_with(call: RCall) -> Value:
    frame, change = call.frame(".data"), call.value(".fn")
    if isinstance(change, Node) and change.text in CASES and not call.has(".cols"):
        return frame.with_table(recased(frame.table, CASES[change.text]))
    chosen = selected(call, frame.table, call.kept(".cols"))
    renames = {call.run.symbol(call.apply(change, Constant("text", old), more=call.dots)): old for old in chosen}
    if not renames or "" in renames or not chosen.is_spelled_out:
        raise Unreadable("renames columns that are not known")
    return frame.renamed(renames, call.code)


@function("pull", ".data var name")
def _pull(call: RCall) -> Value:
    frame = call.frame(".data")
    columns = selected(call, frame.table, call.kept("var")).listed(frame.table) or frame.table.names()[-1:]
    if not columns:
        raise Unreadable("takes a column that is not known")
    column = column_of(frame, columns[0], call.code)
    return by_position(column, frame.table) if isinstance(column, Node) and not call.has("var") else column


@function("with", "data expr")
def _with(call: RCall) -> Value:
    frame = call.frame("data").grouped()
    value = column_value(call, frame, call.kept("expr"))
    return RFrame(value.table) if isinstance(value, FrameTerm) else FrameColumn(frame.table, value)


@function("within", "data expr")
def _within(call: RCall) -> Value:
    frame, code = call.frame("data"), call.kept("expr")
    if not isinstance(code, Quoted):
        raise Unreadable("is given code that is not known")
    statements: list[Expr] = [each.value for each in code.expr.args] if code.expr.is_call("{") else [code.expr]
    for statement in statements:
        with call.run.within(table := mask(frame.grouped())):
            call.run.evaluate(statement, env := code.env.child(table))
            if statement.is_call("rm", "remove"):
                env.variables = dict.fromkeys((each.value.text for each in statement.args), NULL)
            for own, value in env.variables.items():
                frame = with_column(frame, own, call.run.node(call.run.force(value)), env.code(statement.site))
    return frame


@function("if_any if_all c_across pick across", ".cols .fns ...")
def _several_columns(call: RCall) -> Value:
    table = call.run.table or TypedRows()
    chosen = selected(call, table, call.kept(".cols"))
    names = list(dict.fromkeys([*chosen, *(name for name in table.names() if name in chosen)]))
    is_open = not (names and chosen.is_exact) or (table.has(UNLISTED) and not chosen.is_spelled_out)
    values: list[Value] = [table.column(each) for each in (names if chosen.is_exact else chosen)]
    if is_open:
        values.append(Term("other columns", " ".join(chosen.dropped_from(table)), *chosen.rules))
    if call.has(".fns"):
        values = [call.apply(call.value(".fns"), each, more=call.dots) for each in values]
    nodes = map(call.run.node, values)
    connective = _CONNECTIVES.get(call.name)
    result: Node = Operation(connective, *nodes) if connective else Term("vector", "", *nodes)
    if not (connective or chosen.is_spelled_out):
        result = by_position(result, table)
    if not is_open:
        return result
    cause = call.cause(f"{call.name}() works on columns that only the data can list")
    return Unread(cause, result, *map(table.column, names))


@function("group_vars", "x")
def _group_vars(call: RCall) -> Value:
    return Vector.of(map(text, call.frame("x").groups))
