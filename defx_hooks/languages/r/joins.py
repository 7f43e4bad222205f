"""Verbs on several tables, and tables that are typed in the program."""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.languages.frames import common_keys, kept_in_order
from defx_hooks.languages.r.calls import RCall, function, kept
from defx_hooks.languages.r.columns import assigned, with_column
from defx_hooks.languages.r.other_rows import home_of
from defx_hooks.languages.r.values import (
    Pieces,
    Quoted,
    RFrame,
    Unreadable,
    Value,
    Vector,
    is_op,
    items_of,
    texts_of,
    values_of,
)
from defx_hooks.languages.r.whole_frames import known_names, lined_up
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import IDENTIFIERS, Presence
from defx_hooks.lineage.conditions import filters_of
from defx_hooks.lineage.nodes import (
    CONSTANTS,
    TRUE,
    Assumed,
    At,
    Brought,
    Name,
    Named,
    Node,
    Term,
    all_of,
    listing,
    negated,
    text,
)
from defx_hooks.lineage.relations.columns import Alias, MapColumns, NamesWhere, Project, TypedRows, all_but, with_values
from defx_hooks.lineage.relations.join import Join, JoinPart
from defx_hooks.lineage.relations.moves import Reorder
from defx_hooks.lineage.relations.rows import Filter
from defx_hooks.lineage.relations.stack import Stack
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import unwrapped

Keys = list[tuple[str, str]]


def key_pairs(call: RCall, value: Value) -> Keys:
    """From `c("A", B = "C")` or `exprs(A, B = C)`."""
    pairs = [(own or call.run.symbol(each), call.run.symbol(each)) for own, each in items_of(value)]
    if not all(other for _, other in pairs):
        raise Unreadable("joins by variables that are not known")
    return pairs


def _keys_and_condition(call: RCall, left: Table, right: Table) -> tuple[Keys, Node]:
    by = call.value("by")
    if is_op(by, "null"):
        return common_keys(left, right), TRUE
    keys, tests = [], []
    for own, each in items_of(by):
        if not isinstance(each, Quoted) or call.run.symbol(each):
            keys += key_pairs(call, Vector(((own, each),)))
            continue
        expr = each.expr.operand() if each.expr.is_call("closest") else each.expr
        if not expr.is_call("==", "<", "<=", ">", ">=", "between") or len(expr.args) < 2:
            raise Unreadable("joins by a condition that is not known")
        sides = [_side(call, Quoted(part.value, each.env), "y" if at else "x") for at, part in enumerate(expr.args)]
        if expr is each.expr and expr.is_call("=="):
            (_, own), (_, other) = sorted(sides)
            keys.append((own, other))
        else:
            columns = ((left if side == "x" else right).column(name) for side, name in sides)
            tests.append(Term("join", f"{each.expr.text} {expr.text}", *columns))
    return keys, all_of(tests)


def _side(call: RCall, code: Quoted, usual: str) -> tuple[str, str]:
    """In `join_by()`: the table, x or y, and the column."""
    side, column = (code.expr.operand().text, code.expr.operand(1)) if code.expr.is_call("$") else (usual, code.expr)
    if not (name := call.run.symbol(Quoted(column, code.env))):
        raise Unreadable("joins by a condition that is not known")
    return side, name


def _join_of(left: Table, right: JoinPart, suffixes: Sequence[str]) -> Join:
    first, second, *_ = [*suffixes, ".x", ".y"]
    return Join([JoinPart(left, is_main=True, suffix=first), right._replace(suffix=second)])


def _joined(frame: RFrame, right: JoinPart, suffixes: Sequence[str], is_right_join: bool) -> RFrame:
    """In a full join, the main table is the one that the other was made from."""
    left = frame.table
    is_swapped = is_right_join or (right.adds_rows and left.is_made_from(right.table))
    if is_swapped:
        left, right = right.table, right._replace(table=left, keys=[pair[::-1] for pair in right.keys])
        suffixes = (suffixes or [".x", ".y"])[::-1]
    adds_rows = right.adds_rows and not right.table.is_made_from(left)
    table: Table = _join_of(left, right._replace(adds_rows=adds_rows), suffixes)
    if is_swapped and (renamed := {new: table.column(old) for old, new in right.keys if new != old}):
        table = with_values(table, renamed, right.code)
    return frame.with_table(table)


@function("left_join inner_join right_join full_join semi_join anti_join", "x y by copy suffix ... multiple na_matches")
def _join(call: RCall) -> Value:
    left, right = call.frame("x"), call.frame("y").table
    keys, condition = _keys_and_condition(call, left.table, right)
    if (multiple := call.text("multiple", "all")) in ("first", "last", "any"):
        condition = all_of([condition, Term("multiple", multiple, *right.order)])
    if call.text("na_matches", "na") != "na":
        condition = all_of([condition, Term("missing never matches")])
    other = JoinPart(right, False, keys, condition, call.code, has_one_partner=multiple != "all")
    if call.name in ("semi_join", "anti_join"):
        test = _join_of(left.table, other, ()).has_partner(1)
        return left.with_table(Filter(left.table, test if call.name == "semi_join" else negated(test)))
    other = other._replace(is_required=call.name == "inner_join", adds_rows=call.name == "full_join")
    result = _joined(left, other, call.texts("suffix"), call.name == "right_join")
    if call.name == "right_join":
        result = _starting_with(result, left.table.names(), call)
        return result.sorted_by([Term("in the order of x", "", *left.table.order)], call.code)
    return result


@function("merge", "x y by by.x by.y all all.x all.y sort suffixes ...")
def _merge(call: RCall) -> Value:
    left, right = call.frame("x").grouped(), call.frame("y").table
    own, other = (call.texts(side) or call.texts("by") for side in ("by.x", "by.y"))
    keys = list(zip(own, other, strict=False)) if own or call.has("by") else common_keys(left.table, right)
    keeps = call.flag("all.x", call.flag("all")), call.flag("all.y", call.flag("all"))
    part = JoinPart(right, False, keys, code=call.code, is_required=not any(keeps), adds_rows=all(keeps))
    result = _joined(left, part, call.texts("suffixes"), keeps == (False, True))
    order = [Name(each) for each, _ in keys if call.flag("sort", True)]
    return _starting_with(result, [each for each, _ in keys], call).sorted_by(order, call.code)


def _starting_with(frame: RFrame, first: Sequence[str], call: RCall) -> RFrame:
    """The columns that a join puts first, if the model has them elsewhere."""
    if not (names := known_names(frame.table)):
        return frame.with_table(Reorder(frame.table, how=Term("moved", call.name, code=call.code)))
    return frame.with_table(kept_in_order(frame.table, [*filter(names.__contains__, first), *names]))


@function("cross_join crossing expand_grid bind_cols cbind", "x ...")
def _side_by_side(call: RCall) -> Value:
    """Rows are paired by position, or each with each."""
    is_positional = call.name in ("bind_cols", "cbind")
    if not call.has("x"):
        return _tibble(call)
    frame = call.frame("x")
    for own, argument in call.dots:
        value = call.run.force(argument)
        if own and is_positional:
            frame = with_column(frame, own, call.run.node(value), call.code)
            continue
        other = TypedRows({own: list(map(call.run.node, values_of(value)))}) if own else call.as_frame(value).table
        link: Node = Term("sorted and distinct") if call.name == "crossing" else TRUE
        if is_positional:
            link = Term("position", "", listing(frame.table.order), listing(other.order))
        part = JoinPart(other, False, (), link, call.code, adds_rows=not is_positional, has_one_partner=is_positional)
        frame = frame.with_table(_join_of(frame.table, part, ()))
    return frame


@function("bind_rows rbind rbindlist list_rbind rbind.fill union_all", "... .id fill use.names stringsAsFactors")
def _bind_rows(call: RCall) -> Value:
    items = [(own or inner, each) for own, argument in call.dots for inner, each in items_of(call.run.force(argument))]
    frames = [(own, call.as_frame(each)) for own, each in items if not is_op(each, "null")]
    tables = [frame.table for _, frame in frames]
    if label := call.text(".id"):
        labels = [text(own or str(position)) for position, (own, _) in enumerate(frames, 1)]
        tables = [with_values(table, {label: own}, call.code) for table, own in zip(tables, labels, strict=True)]
    tables = [table for table in tables if not isinstance(table, TypedRows) or table.size] or [TypedRows()]
    table = tables[0] if len(tables) == 1 else Stack([_marked(each, tables) for each in tables], call.code)
    first = frames[0][1] if frames else None
    return first.with_table(table) if first and not isinstance(first, Pieces) else RFrame(table)


@function(".pairs", "add main prefers_main")
def _pairs(call: RCall) -> Value:
    """Each row of `add` beside the rows of `main`, as admiral's joins see them. X.join is the X of `add`."""
    add, main, prefers_main = call.frame("add").table, call.frame("main").table, call.flag("prefers_main")

    def side(name: str) -> tuple[Table, str]:
        if name.endswith(".join"):
            return add, name.removesuffix(".join")
        in_add, in_main = (min(table.has(name), Presence.LIKELY) for table in (add, main))
        return main if in_main > in_add or (in_main == in_add and prefers_main) else add, name

    is_partner = NamesWhere(lambda name: prefers_main and (name.endswith(".join") or side(name)[0] is not main))
    return RFrame(MapColumns(Alias(add, side, add.names), is_partner, lambda _, value: Term("partner", "", value)))


def typed_rows(call: RCall, items: Sequence[Value]) -> TypedRows:
    """From `~A, ~B, 1, 2, 3, 4`. A cell's code is its whole row."""
    names = [each.expr.operand().text for each in items if isinstance(each, Quoted) and each.expr.is_call("~")]
    cells: dict[str, list[Node]] = {each: [] for each in names}
    if not names or len(items) % len(names) or len(cells) < len(names):
        raise Unreadable("has rows that do not fit its columns")
    for start in range(len(names), len(items), len(names)):
        row = items[start : start + len(names)]
        for own, cell in zip(names, row, strict=True):
            value = call.run.evaluate(cell.expr, cell.env.child(call.run.table)) if isinstance(cell, Quoted) else cell
            cells[own].append(At(_row_code(row), call.run.node(value)))
    return TypedRows(cells)


def _row_code(row: Sequence[Value]) -> Sites:
    sites = [each.env.code(each.site) for each in row if isinstance(each, Quoted) and each.site]
    if not sites:
        return ()
    first, *callers = sites[0]
    return first._replace(end=max(code[0].end for code in sites), role="value"), *callers


@function("tribble")
def _tribble(call: RCall) -> Value:
    return RFrame(typed_rows(call, [kept(each) for _, each in call.dots]))


@function("tibble data.frame data.table data_frame", "... stringsAsFactors check.names row.names")
def _tibble(call: RCall) -> Value:
    for own, argument in call.dots:
        if not own and isinstance(frame := call.run.force(argument), RFrame):
            return assigned(call, frame.grouped(), [each for each in call.dots if each[1] is not argument])[0]
    columns = _columns_given(call)
    if all(is_op(each, *CONSTANTS) for value in columns.values() for each in values_of(value)):
        size = max((len(values_of(value)) for value in columns.values()), default=0)
        cells = {
            own: [At(call.code, call.run.node(each)) for each in values_of(value)] for own, value in columns.items()
        }
        return RFrame(TypedRows({own: (each * size)[:size] for own, each in cells.items() if each}))
    nodes = {own: call.run.node(value) for own, value in columns.items()}
    rows = Project(home_of(list(nodes.values())) or call.run.table or TypedRows(size=1), keep=())
    return RFrame(with_values(rows, {own: lined_up(each, rows) for own, each in nodes.items()}, call.code))


def _columns_given(call: RCall) -> dict[str, Value]:
    """An argument with no name is a variable that gives its own, or a list of columns. Each sees those before it."""
    env, columns = call.env.child(), dict[str, Value]()
    for own, argument in call.dots:
        code, argument.is_used = argument.code, True
        value = call.run.evaluate(code.expr, env) if code.env is call.env else call.run.force(argument)
        if own:
            columns[own] = env.variables[own] = value
        elif all(label for label, _ in items_of(value)):
            columns.update(items_of(value))
        elif code.expr.kind == "name" or code.expr.is_call("$") or texts_of(value):
            columns[code.expr.operand(1).text or code.expr.text] = value
        else:
            raise Unreadable("is given columns whose names are not known")
    return columns


@function(".with_rows", "data new")
def _with_rows(call: RCall) -> Value:
    """Rows that fill gaps. Which they are is no part of a variable that they leave missing, but it gives a note."""
    frame, new = call.frame("data"), call.frame("new").table
    table = MapColumns(
        Stack([frame.table, new], call.code),
        NamesWhere(lambda name: new.has(name) < Presence.LIKELY),
        lambda _, value: Assumed(Assumption.NO_VALUE_NEEDED, value, new.rows),
    )
    return frame.with_table(table)


def _marked(table: Table, tables: Sequence[Table]) -> Table:
    """If it has the keys that another table lacks, as after `anti_join()`, its constants say which keys those are."""
    lacking = (unwrapped(test, At) for test in filters_of(table.rows))
    others = [test.args[0].args[0] for test in lacking if test.op == "not" and test.args[0].op == "present"]
    if not (others and any(each.rows in others for each in tables)):
        return table

    def marked(name: str, value: Node) -> Node:
        is_mark = (
            isinstance(value, Named) and is_op(value.value, *CONSTANTS) and not name.startswith(("PARAM", "PARCAT"))
        )
        return value.with_args((Brought(value.args[0], table.rows, TRUE),)) if is_mark else value

    return MapColumns(table, all_but(IDENTIFIERS), marked)
