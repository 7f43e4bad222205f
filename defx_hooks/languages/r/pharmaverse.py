"""The building blocks that the files in library/ describe admiral and metatools with."""

from __future__ import annotations

import re

from defx_hooks.languages.r.calls import RCall, function
from defx_hooks.languages.r.column_types import is_a_day
from defx_hooks.languages.r.columns import column_value, mask, sort_keys
from defx_hooks.languages.r.conditions import chain, without_guards
from defx_hooks.languages.r.joins import key_pairs, typed_rows
from defx_hooks.languages.r.nodes import Unassigned
from defx_hooks.languages.r.selection import symbols
from defx_hooks.languages.r.values import (
    NULL,
    RFrame,
    Unreadable,
    Value,
    Vector,
    bare,
    computed,
    is_op,
    items_of,
    text_of,
    values_of,
)
from defx_hooks.languages.r.whole_frames import grouped_by, one_row_each
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.binding import over, scope_of
from defx_hooks.lineage.catalog import IDENTIFIERS, Presence
from defx_hooks.lineage.nodes import (
    MISSING,
    TRUE,
    Aggregate,
    Assumed,
    At,
    Brought,
    Call,
    If,
    Named,
    Node,
    Operation,
    Source,
    Term,
    Unclear,
    all_of,
    equal,
    listing,
)
from defx_hooks.lineage.relations.columns import Alias, MapColumns, NamesWhere, Project, TypedRows, all_but, with_values
from defx_hooks.lineage.relations.join import Join, JoinPart
from defx_hooks.lineage.relations.rows import Filter, Rearrange, Sort
from defx_hooks.lineage.relations.stack import Choice
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import unwrapped, walk


def _sorted(call: RCall, frame: RFrame) -> Table:
    keys = sort_keys(call, frame, values_of(call.value("order")))
    return Sort(frame.table, keys, (*call.code, *_kept_code(call, "order")))


def _kept_code(call: RCall, parameter: str) -> Sites:
    """Where a list of variables is written, if that is outside the call."""
    with call.run.within(None):
        shown = (call.run.node(each) for each in values_of(call.value(parameter)))
        return tuple(site for each in shown if each.op == "at" for site in each.code)


def _own_names(call: RCall) -> list[str]:
    """Of `exprs(A = B)`, the table that is picked from has B."""
    return [other for _, other in key_pairs(call, call.value("by_vars"))]


@function(".where", "data condition")
def _where(call: RCall) -> Value:
    """The rows that meet a condition, or all of them if it is NULL."""
    frame = call.frame("data")
    test = column_value(call, frame, call.kept("condition"))
    return frame if is_op(test, "null") else frame.filtered(without_guards(test), call.code, picks=False)


@function(".pick", "data by_vars order mode")
def _pick(call: RCall) -> Value:
    """The first or last row of each group, or all rows if there is no order or no mode."""
    frame = call.frame("data")
    if not values_of(call.value("order")) or not call.text("mode"):
        return frame
    return frame.with_table(one_row_each(_sorted(call, frame), _own_names(call), call.code, call.text("mode").lower()))


@function(".window", ".name by_vars order ...")
def _window(call: RCall) -> Value:
    """A value that depends on the rows of its group in this order, and on the other arguments."""
    frame = RFrame(call.run.table or TypedRows())
    table = grouped_by(_sorted(call, frame), _own_names(call), (*call.code, *_kept_code(call, "by_vars")))
    args = call.nodes(call.dots)
    return over(
        Aggregate(call.text(".name"), *args, is_ordered=not is_op(call.value("order"), "null")), scope_of(table)
    )


@function(".merge", "data add by_vars new_vars missing_values flag true_value false_value link")
def _merge(call: RCall) -> Value:
    """Bring `new_vars`, or else all columns, from the rows with the same `by_vars` that meet `link`."""
    frame, add = call.frame("data"), call.frame("add").table
    only = None if is_op(call.value("new_vars"), "null") else symbols(call, call.value("new_vars"))
    defaults = {own: column_value(call, frame, each) for own, each in items_of(call.value("missing_values"))}
    defaults = {own: each for own, each in defaults.items() if not is_op(each, "missing")}
    link = call.node("link") if call.has("link") else TRUE
    keys = key_pairs(call, call.value("by_vars"))
    own, suffix = (".x", ".y") if only is None else (None, None)
    other = JoinPart(add, False, keys, link, call.code, has_one_partner=True, only=only, defaults=defaults)
    joined = Join([JoinPart(frame.table, is_main=True, suffix=own), other._replace(suffix=suffix)])
    if flag := call.run.symbol(call.kept("flag")):
        value = If(joined.has_partner(1), call.node("true_value"), call.node("false_value"))
        return frame.with_table(with_values(joined, {flag: value}, call.code))
    return frame.with_table(joined)


@function(".restrict", "data condition derive")
def _restrict(call: RCall) -> Value:
    """Call a function with the rows that meet a condition."""
    frame = call.frame("data")
    test = without_guards(column_value(call, frame, call.kept("condition")))
    part = Filter(frame.table, At(call.code, test), picks=False)
    result = call.as_frame(call.apply(call.value("derive"), frame.with_table(part)))
    return frame.with_table(Choice(test, result.table, frame.table, part))


@function(".with_new_ending", "variables old new")
def _with_new_ending(call: RCall) -> Value:
    """Name each variable by its own name with another ending, unless it has a name."""
    items, names = items_of(call.value("variables")), symbols(call, call.value("variables"))
    changed = [re.sub(f"(?:{call.text('old')})$", call.text("new"), name) for name in names]
    return Vector(tuple((own or name, each) for (own, each), name in zip(items, changed, strict=True)))


@function(".copies_of", "variables key")
def _copies_of(call: RCall) -> Value:
    """Those of `exprs(A, B = A, C = A + 1)` that only copy a variable. None do if one of them changes it."""
    key, items = call.run.symbol(call.value("key")), items_of(call.value("variables"))
    is_changed = any(own == key and call.run.symbol(each) != key for own, each in items)
    return Vector(tuple(each for each in items if key and not is_changed and call.run.symbol(each[1]) == key))


@function(".day", "x")
def _day(call: RCall) -> Value:
    """`date()`, which leaves a date as it is."""
    value = call.node("x")
    return value if is_a_day(value) else Call("date", value)


@function(".unless_old", "x ...")
def _unless_old(call: RCall) -> Value:
    """A value that only an early release makes depend on the other arguments."""
    return Assumed(Assumption.SAME_SETTINGS, call.node("x"), At(call.code, listing(call.nodes(call.dots))))


@function(".has", "data name")
def _has(call: RCall) -> Value:
    return computed(call.frame("data").table.has(call.text("name")) >= Presence.LIKELY)


@function(".shared", "data other by_vars")
def _shared(call: RCall) -> Value:
    """The keys, and the columns that the other frame may have too. Each is only as sure as it is in both."""
    frame, other, keys = call.frame("data"), call.frame("other").table, symbols(call, call.value("by_vars"))
    table = Project(frame.table, NamesWhere(lambda name: name in keys or other.has(name) >= Presence.POSSIBLE))

    def less_sure(name: str) -> tuple[Table, str]:
        return other if name not in keys and other.has(name) < table.has(name) else table, name

    return frame.with_table(
        MapColumns(Alias(table, less_sure, table.names), all_but(), lambda name, _: table.column(name))
    )


@function(".categories", "data definition by_vars")
def _categories(call: RCall) -> Value:
    """Each column of the definition is a `case_when()` on its conditions."""
    frame, keys = call.frame("data"), symbols(call, call.value("by_vars"))
    with call.run.within(mask(frame)):
        cells = dict(typed_rows(call, values_of(call.value("definition"))).cells)
    if not all(each in cells for each in ("condition", *keys)):
        raise Unreadable("has a definition with no condition")
    tests = list(cells.pop("condition"))
    for key in keys:
        pairs = zip(tests, cells.pop(key), strict=True)
        tests = [all_of([equal(frame.table.column(key), cell), test]) for test, cell in pairs]
    values = {own: chain(list(zip(tests, each, strict=True)), MISSING) for own, each in cells.items()}
    return frame.with_table(with_values(frame.table, values, call.code))


@function(".cells", "data")
def _cells(call: RCall) -> Value:
    """All that a table of metadata holds."""
    value = call.value("data")
    if isinstance(value, Node) and bare(value).text.startswith(("atoxgr_criteria", "dose_freq_lookup")):
        return Unassigned(bare(value).text, "admiral")
    if not isinstance(value, RFrame):
        return value
    return listing([value.table.rows, *map(value.table.column, sorted(value.table.names()))])


@function(".may_add", "data pattern ...")
def _may_add(call: RCall) -> Value:
    """Variables whose names come from data and match a pattern. They depend on the other arguments."""
    frame = call.frame("data")
    value = listing(column_value(call, frame, each) for _, each in call.kept_items())
    pattern = re.compile(call.text("pattern"))
    is_new = NamesWhere(lambda name: pattern.fullmatch(name) and frame.table.has(name) < Presence.HINTED)

    def made(name: str, _: Node) -> Node:
        return Named(name, Unclear("hidden", name, value), call.code, (value, name))

    return frame.with_table(MapColumns(frame.table, is_new, made, may_add=True))


@function("spec_to_metacore define_to_metacore load_metacore")
def _specification(_: RCall) -> Value:
    return Term("spec")


@function("select_dataset", ".data dataset ...")
def _select_dataset(call: RCall) -> Value:
    return Term("spec", (text_of(call.value("dataset")) or "").upper())


@function(".dataset_of", "metacore")
def _dataset_of(call: RCall) -> Node:
    """The dataset whose part of the specification is used. The file's name does not count."""
    return Term("spec", bare(call.node("metacore")).text if is_op(call.value("metacore"), "spec") else "")


@function("build_from_derived", "metacore ds_list dataset_name predecessor_only keep verbose")
def _build_from_derived(call: RCall) -> Value:
    frames = [call.as_frame(each).table for each in values_of(call.value("ds_list"))]
    if not frames:
        raise Unreadable("is given no datasets")
    labels = {frame: own.upper() for frame, (own, _) in zip(frames, items_of(call.value("ds_list")), strict=True)}
    spec = _dataset_of(call)
    return RFrame(_copied_by_specification(labels, spec, call.code), dataset=spec.text)


def _copied_by_specification(labels: dict[Table, str], spec: Node, code: Sites) -> Table:
    """The specification says which variable is copied, and from which frame. So no input is stated as its source."""
    tables = sorted(labels, key=lambda table: table.start.is_per_subject)
    set_here = [table.column(name) for table in tables for name in table.names() if _is_computed(table.column(name))]

    def holder(name: str) -> tuple[Table, str]:
        return next((table for table in tables if table.has(name) >= Presence.LIKELY), tables[0]), name

    def copied(name: str, value: Node) -> Node:
        table, likely = holder(name)[0], list[Node]()
        if table.has(name) >= Presence.LIKELY and name not in IDENTIFIERS:
            likely = [Term("dataset", f"{labels[table] or table.start.member} {table.start.member}")]
            likely += [value] * _is_computed(value) + [table.rows] * (table is not tables[0])
        made = Assumed(Assumption.SAME_NAME, Unclear("hidden", name, spec, *likely), *set_here)
        return Named(name, made, code, (any_table, name))

    any_table = Alias(tables[0], holder, list)
    return MapColumns(any_table, all_but(), copied, may_add=True)


def _is_computed(value: Node) -> bool:
    return not isinstance(unwrapped(value, (At, Assumed)), Source)


@function(".beside_raw_rows", "target raw")
def _beside_raw_rows(call: RCall) -> Value:
    """The target's columns, joined to raw rows. They are missing for a raw row that the target has lost."""
    frame, raw = call.frame("target"), call.frame("raw").table
    table = frame.table
    if raw.rows is table.rows:
        return frame
    if table.rows not in walk(raw.rows, lambda node: node.args[:1]):
        table = MapColumns(table, all_but(IDENTIFIERS), lambda _, value: Brought(value, frame.table.rows, TRUE))
    return frame.with_table(Rearrange(table, raw.rows, raw.order))


@function(".other_rows", "raw target")
def _other_rows(call: RCall) -> Value:
    """What decides the rows of one frame, unless the other has the same."""
    rows = call.frame("raw").table.rows
    return NULL if is_op(call.value("target"), "null") or rows is call.frame("target").table.rows else rows


@function(".set", "values")
def _set(call: RCall) -> Value:
    """Values whose order does not count."""
    items = (Vector((each,)) for each in items_of(call.value("values")))
    return Operation("set", *(call.run.node(each) for each in items))


@function(".is_frame .is_blank .is_na", "x")
def _is_of_kind(call: RCall) -> Value:
    value = call.value("x")
    kinds = {
        ".is_frame": isinstance(value, RFrame),
        ".is_blank": text_of(value) == "",
        ".is_na": is_op(value, "missing"),
    }
    return computed(kinds[call.name])
