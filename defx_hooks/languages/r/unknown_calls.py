"""A call that is not understood. It affects only the values and the frames that pass through it."""

from __future__ import annotations

import re
from collections.abc import Iterator

from defx_hooks.languages.frames import reads_the_row
from defx_hooks.languages.r.calls import RCall, in_table, kept, unknown_argument
from defx_hooks.languages.r.dataset_names import DATA_FILE, WRITER, is_standard_name, member_for
from defx_hooks.languages.r.evaluation import Arguments, labelled
from defx_hooks.languages.r.nodes import EachItem
from defx_hooks.languages.r.other_rows import home_of, in_all_rows
from defx_hooks.languages.r.storage import path_of, store
from defx_hooks.languages.r.syntax import expressions_in
from defx_hooks.languages.r.unused_arguments import first_table, is_made
from defx_hooks.languages.r.values import Quoted, RFrame, Value, Vector, bare, is_op, text_of, values_of
from defx_hooks.languages.r.whole_frames import unknown_result
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import IDENTIFIERS, Presence
from defx_hooks.lineage.model import UNRESOLVED
from defx_hooks.lineage.nodes import Assumed, Call, Node, Term, Unread, text
from defx_hooks.lineage.relations.columns import Alias, MapColumns, NamesWhere, Project, TypedRows, all_but
from defx_hooks.lineage.relations.opaque import OpaqueStep
from defx_hooks.lineage.relations.table import Table

_NAMES_NEW_VARIABLES = ("new_var", "out_var", "exist_flag", "into", "name", "tgt_var", "target")
_ADDS_RECORDS = re.compile(r"(?:^|_)params?(?:_|$)(?<!vars_params)|_records?$")
_DOCUMENT = re.compile(r"\.(?:rtf|pdf|docx|pptx|html?|png|svg|jpe?g|tex|log)$", re.I)
_ONLY_READS = ("by", "order", "filter", "keys", "subject_keys", "dataset", "metacore")


def _as_words(tables: list[Table]) -> Table:
    """A word among the arguments is a column if one of the call's frames has it, and else a text."""

    def word(name: str, _: Node) -> Node:
        found = [table.column(name) for table in tables if table.has(name) >= Presence.HINTED]
        return Term("word", "", *found) if found else text(name)

    any_table = Alias(tables[0], lambda name: (max(tables, key=lambda table: table.has(name)), name), tables[0].names)
    return MapColumns(any_table, all_but(), word, may_add=True)


def unknown_call(call: RCall, reason: str) -> Value:
    run, cause = call.run, call.cause(reason)
    values = [run.force(each) for _, each in call.arguments]
    if values and is_op(values[0], "object") and is_standard_name(member_for(bare(run.node(values[0])).text)):
        values[0] = call.as_frame(values[0])
    if not any(isinstance(each, RFrame) for each in values) or run.table:
        result = Call(call.name, *call.nodes(), *_typed_cells(values), code=call.code)
        table = (home_of([result]) or run.table) if reads_the_row(result, EachItem) else None
        other_rows = [in_all_rows(table, call.name)] if table else []  # it may look at them, and at their order
        return Unread(cause, result, *other_rows, *_columns_in_texts(values, run.table))
    position = _main_position(call, values)
    frame = call.as_frame(values[position])
    if WRITER.search(call.name):
        if any(_DOCUMENT.search(path_of(each)) for each in values):
            return frame
        stored = Project(frame.table, rule=Term("rule", call.name))  # it may leave out columns
        store(call, frame.with_table(stored), _stored_path(values), position)
        return frame
    frames = (each for value in values for each in values_of(value) if isinstance(each, RFrame))
    others = [each.table for each in frames if each is not frame]
    with run.within(_as_words([frame.table, *others])):
        whole = _as_node(call, values, frame)
    if frame.groups:
        whole = Assumed(Assumption.ROW_BY_ROW, whole, *map(frame.table.column, frame.groups))
    sets = _named_variables(call, values, frame.table)
    return frame.with_table(unknown_result(frame.table, cause, whole, call.code, sets, others))


def _columns_in_texts(values: list[Value], table: Table | None) -> list[Node]:
    """Within a verb, a function may look up a column by its name."""
    texts = (text_of(each) or "" for value in values for each in values_of(value))
    words = re.findall(r"[\w.]+", " ".join(texts))
    return [table.column(word) for word in words if table and table.has(word) == Presence.YES]


def with_unknown_arguments(call: RCall, result: Value, unknown: Arguments) -> Value:
    """They count for the columns that the call makes, and for those that they seem to name."""
    error = unknown_argument(unknown[0][0])
    cause, rest = call.cause(f"{call.name}() {error}"), RCall(call.run, "", unknown, call.env, call.site)
    if isinstance(result, Node):
        return Unread(cause, Call(call.name, result, *rest.nodes()))
    if not isinstance(result, RFrame):
        raise error
    values, source, table = [call.run.force(each) for _, each in unknown], first_table(call), result.table
    with call.run.within(_as_words([table])):
        whole = _as_node(rest, values, result)
    named = _named_variables(rest, values, table)
    sets = NamesWhere(lambda name: name in named or (table.has(name) and is_made(table.column(name), source, name)))
    return result.with_table(OpaqueStep(table, cause, whole, sets, call.code))


def _as_node(call: RCall, values: list[Value], frame: RFrame) -> Node:
    """The call as it is compared, without the frame that passes through it."""
    args = []
    for (own, argument), value in sorted(zip(call.arguments, values, strict=True), key=lambda pair: pair[0][0]):
        if value is not frame:
            own_value = in_table(call.run, kept(argument), call.env) if isinstance(value, Node) else value
            args.append(labelled(own, call.run.node(own_value)))
    return Call(call.name, *args, *_typed_cells(values))


def _main_position(call: RCall, values: list[Value]) -> int:
    """Of several frames, the call changes the one that is piped, or called `dataset`, or that it is assigned to."""
    target = call.env.find(call.run.target.text)

    def rank(at: int) -> tuple[bool, ...]:
        name, argument = call.arguments[at]
        is_piped = argument.code.site is None
        return is_piped, name == "dataset", values[at] is target, not name

    return max((at for at, each in enumerate(values) if isinstance(each, RFrame)), key=rank)


def _typed_cells(values: list[Value]) -> Iterator[Node]:
    for table in (each.table for each in values if isinstance(each, RFrame) and isinstance(each.table, TypedRows)):
        yield from map(table.column, sorted(table.names()))


def _stored_path(values: list[Value]) -> str:
    """A function that stores is given a file, or a folder and the dataset's name."""
    paths = [path_of(each) for each in values if not isinstance(each, RFrame) and not is_op(each, "spec")]
    if file := next(filter(DATA_FILE.search, paths), None):
        return file
    specs = (bare(each).text for each in values if isinstance(each, Node) and is_op(each, "spec"))
    name = next(filter(is_standard_name, paths), None) or next(specs, None) or UNRESOLVED
    return f"{next((each for each in paths if each != name and ' ' not in each), UNRESOLVED).rstrip('/')}/{name}"


def _named_variables(call: RCall, values: list[Value], table: Table) -> set[str]:
    """Those that the call seems to set. If it names no new variable, it may change any that it mentions."""
    new = {"AVAL", "AVALC"} if _ADDS_RECORDS.search(call.name) else set()
    new |= {name.upper() for name in re.findall(r"^derive_var_([a-z0-9]+)(?:_|$)", call.name)}
    mentioned: set[str] = set()
    for (own, argument), value in zip(call.arguments, values, strict=True):
        items = value.items if isinstance(value, Vector) else ()
        new |= {label for label, each in (*items, (own, value)) if label.isupper() and not isinstance(each, RFrame)}
        words = {word for each in (kept(argument), *values_of(value)) for word in _words(each) if word.isupper()}
        if own.startswith(_NAMES_NEW_VARIABLES) and not any(label for label, _ in items):
            new |= words
        elif not own.lstrip(".").startswith(_ONLY_READS):
            mentioned |= words
    is_clear = new or any(table.has(word) < Presence.HINTED for word in mentioned)
    return (new | {word for word in mentioned if not is_clear or table.has(word) < Presence.HINTED}) - IDENTIFIERS


def _words(value: Value) -> Iterator[str]:
    if isinstance(value, Quoted):
        yield from (expr.text for expr in expressions_in(value.expr) if expr.kind == "name")
    elif known := text_of(value):
        yield known
