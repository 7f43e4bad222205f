"""Evaluating code among a frame's columns, and giving those columns their values."""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.languages.r.calls import FUNCTIONS, RCall, in_table, kept
from defx_hooks.languages.r.column_types import blanks_made_missing, has_no_blanks
from defx_hooks.languages.r.conditions import as_value, with_tests_as_values
from defx_hooks.languages.r.evaluation import Arguments
from defx_hooks.languages.r.nodes import FrameColumn, FrameTerm, Labelled, Unassigned
from defx_hooks.languages.r.selection import selected
from defx_hooks.languages.r.syntax import EMPTY, make_call
from defx_hooks.languages.r.values import NULL, Quoted, RFrame, Unreadable, Value, Vector, bare, is_op, items_of
from defx_hooks.languages.r.whole_frames import changed_columns, columns_in_order, grouped_by, lined_up, unknown_result
from defx_hooks.lineage.nodes import At, Call, Name, Named, Node, Operation, Over, Term, Unread
from defx_hooks.lineage.relations.columns import Compute, Project, TypedRows, with_values
from defx_hooks.lineage.relations.describe import NUMBER, TEXT, Attribute, Describe, Given, Kind
from defx_hooks.lineage.relations.table import UNLISTED, Table
from defx_hooks.lineage.sites import Sites, Unknown
from defx_hooks.lineage.walking import walk

_CONVERSIONS = {"as.character": TEXT, "as.numeric": NUMBER, "as.integer": NUMBER}


def mask(frame: RFrame) -> Table:
    return grouped_by(frame.table, frame.groups, frame.group_code, frame.is_rowwise)


def column_value(call: RCall, frame: RFrame, value: Value) -> Node:
    """An argument, evaluated among a frame's columns."""
    with call.run.within(mask(frame)):
        return lined_up(call.run.node(in_table(call.run, value, call.env)), frame.table)


def column_of(frame: RFrame, column: str, code: Sites = ()) -> Value:
    """A column outside its frame. It remembers its table, for functions that look at all its rows."""
    if isinstance(frame.table, TypedRows) and column in frame.table.cells:
        return Vector.of(frame.table.cells[column])
    return FrameColumn(frame.table, frame.table.column(column), code)


def with_by(call: RCall, frame: RFrame) -> RFrame:
    """`.by` groups for one verb."""
    for parameter in filter(call.has, (".by", "by")):
        return with_groups(frame, selected(call, frame.table, call.kept(parameter)).listed(frame.table), call.code)
    return frame


def with_groups(frame: RFrame, keys: Sequence[str], code: Sites) -> RFrame:
    """The rows in which a condition is missing are a group of their own."""
    values = {key: with_tests_as_values(frame.table.column(key)) for key in keys}
    changed = {key: value for key, value in values.items() if value is not frame.table.column(key)}
    return frame.with_table(Compute(frame.table, changed)).grouped(keys, code)


def sort_keys(call: RCall, frame: RFrame, values: Sequence[Value]) -> list[Node]:
    keys: list[Node] = []
    for value in values:
        code = call.run.written(value) if isinstance(value, Quoted) else None
        inner = Quoted(code.expr.operand(), code.env) if code else NULL
        if code and code.expr.is_call("desc", "-") and len(code.expr.args) == 1:
            keys += (Operation("desc", key) for key in sort_keys(call, frame, [inner]))
        elif code and code.expr.is_call("across", "pick"):
            columns, change = map(Name, selected(call, frame.table, inner).listed(frame.table)), code.expr.operand(1)
            keys += columns if change is EMPTY else (Operation("desc", Call(change.text, each)) for each in columns)
        elif column := call.run.symbol(value):
            key = as_value(frame.table.column(column))
            keys.append(Name(column) if key is frame.table.column(column) else key)
        else:
            keys.append(as_value(column_value(call, frame.grouped(), value)))
    return keys


def assigned(call: RCall, frame: RFrame, arguments: Arguments) -> tuple[RFrame, list[str]]:
    """Make the assignments one after another. The names are those that they set or mention."""
    names: list[str] = []
    for own, argument in arguments:
        value, written = kept(argument), argument.code
        code = written.env.code(written.site) if written.site and not call.env.is_library else call.code
        if own:
            frame = with_column(frame, own, column_value(call, frame, value), code)
            names.append(own)
        elif known := call.run.symbol(value):
            names.append(known)
        elif written.expr.is_call("across", "pick"):
            frame = _across(call, frame, written, names)
        else:
            frame = _unpacked(frame, bare(column_value(call, frame, value)), code, names)
    return frame, names


def _unpacked(frame: RFrame, result: Node, code: Sites, names: list[str]) -> RFrame:
    """An argument with no name may give a frame, whose columns are then set."""
    if isinstance(result, Unread):
        return frame.with_table(unknown_result(frame.table, result.cause, result, code))
    if not isinstance(result, FrameTerm):
        return frame
    names += result.table.names()
    return frame.with_table(
        with_values(frame.table, {own: result.table.column(own) for own in result.table.names()}, code)
    )


def with_column(frame: RFrame, column: str, value: Node, code: Sites) -> RFrame:
    if is_op(value, "null"):
        return frame.with_table(Project(frame.table, drop={column}))
    value = lined_up(value, frame.table)
    if code and (unset := next(filter(_is_unset, walk(value, _in_this_statement)), None)):
        value = Unread(Unknown(code[0], f"no code that was read sets `{unset.text}`"), value)
    table, given = with_values(frame.table, {column: value}, code), _attributes_of(value, code)
    return frame.with_table(Describe(table, {column: given}.get) if given else table)


def _attributes_of(value: Node, code: Sites) -> Given:
    given: dict[Kind, Attribute] = {}
    while isinstance(value, At):
        given = {**value.given, **given} if isinstance(value, Labelled) else given
        value = value.value
    if isinstance(value, Call) and value.text in _CONVERSIONS:
        given["type"] = Attribute(_CONVERSIONS[value.text], code)
    return given


def _in_this_statement(node: Node) -> tuple[Node, ...]:
    if isinstance(node, Over):
        return node.values
    return () if isinstance(node, (Named, Unread, FrameTerm)) else node.in_the_row


def _is_unset(node: Node) -> bool:
    """A name that is neither a package's object nor a function."""
    return isinstance(node, Unassigned) and not (node.package or node.text in FUNCTIONS)


def _across(outer: RCall, frame: RFrame, code: Quoted, names: list[str]) -> RFrame:
    run = outer.run
    call = RCall(run, "across", run.arguments(code.expr.args, code.env), code.env, code.expr.site)
    call.match([".cols", ".fns", "...", ".names"])
    everything = Quoted(make_call("everything"), code.env)
    chosen = selected(call, frame.table, call.kept(".cols") if call.has(".cols") else everything)
    columns = [each for each in chosen.listed(frame.table) if each not in frame.groups]
    if not call.has(".fns"):
        names += columns
        return frame
    new_names = {old: new for new, old in chosen.renames.items()}
    with run.within(table := mask(frame)):
        is_name = call.named[".fns"].code.expr.kind == "name"
        functions = call.value(".fns") if is_name else in_table(run, call.kept(".fns"), call.env)
        if not items_of(functions):
            raise Unreadable("applies no function to its columns")
        template = call.text(".names", _usual_names(call, functions, columns))
        if template == "{.col}" and not chosen.is_spelled_out:
            tree = run.node(call.apply(items_of(functions)[0][1], blank := Term("column"), more=call.dots))
            names += columns
            if bare(tree).op == "column":
                return frame.with_table(blanks_made_missing(frame.table)) if has_no_blanks(tree) else frame
            return frame.with_table(changed_columns(frame.table, chosen, lined_up(tree, table), blank, call.code))
        values = {
            _across_name(call, template, new_names.get(column, column), label or str(position)): run.node(
                call.apply(each, table.column(column), more=call.dots)
            )
            for column in columns
            for position, (label, each) in enumerate(items_of(functions), 1)
        }
    names += values
    changed = {own: lined_up(each, table) for own, each in values.items() if each is not frame.table.column(own)}
    source = frame.table
    if not chosen.is_spelled_out and source.has(UNLISTED):
        cause = call.cause("across() makes variables from columns that only the data can list")
        source = unknown_result(source, cause, run.node(functions), call.code)
    return frame.with_table(with_values(source, changed, call.code))


def _usual_names(call: RCall, functions: Value, columns: Sequence[str]) -> str:
    """Older verbs such as `mutate_at()` leave out a part of the name that there is no need for."""
    labels = [label for label, _ in items_of(functions)]
    if not isinstance(functions, Vector) or (call.env.is_library and labels == [""]):
        return "{.col}"
    return "{.fn}" if call.env.is_library and len(columns) == 1 else "{.col}_{.fn}"


def _across_name(call: RCall, template: str, column: str, label: str) -> str:
    for field, value in ((".col", column), ("col", column), (".fn", label), ("fn", label)):
        template = template.replace(f"{{{field}}}", value)
    return call.run.interpolate(template, call.env)


def renamed_in_order(call: RCall, frame: RFrame, new: Sequence[str] | None) -> RFrame:
    old = columns_in_order(frame.table)
    if not (old and new and len(old) == len(new)):
        raise Unreadable("renames columns by their position")
    renames = {name: before for name, before in zip(new, old, strict=True) if name != before}
    return frame.renamed(renames, call.code)
