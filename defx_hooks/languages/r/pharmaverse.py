"""The building blocks that the files in library/ describe admiral and metatools with."""

from __future__ import annotations

import re
from collections.abc import Sequence

from defx_hooks.languages.r.calls import RCall, function, kept
from defx_hooks.languages.r.combining import Joined, JoinRule, PartlyDerived
from defx_hooks.languages.r.expressions import chain
from defx_hooks.languages.r.joins import key_pairs, typed_rows
from defx_hooks.languages.r.selection import symbols
from defx_hooks.languages.r.tables import Grouped, KeptRows, NewColumns, OneRowEach
from defx_hooks.languages.r.values import (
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
from defx_hooks.languages.r.verbs import column_value, mask, sort_keys
from defx_hooks.languages.r.whole_frames import further_parameters
from defx_hooks.lineage.binding import over
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import MISSING, TRUE, Node, Sites, all_of, at, choose, listing, named
from defx_hooks.lineage.tables import Input, Sort, Table


def _sorted(call: RCall, frame: RFrame) -> Table:
    """admiral warns about ties, so an earlier order does not count."""
    keys = sort_keys(call, frame, items_of(call.value("order")))
    return Sort(frame.table, keys, (*call.code, *_kept_code(call, "order"))) if keys else frame.table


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
    return frame if is_op(test, "null") else frame.with_table(KeptRows(frame.table, at(call.code, test), picks=False))


@function(".pick", "data by_vars order mode")
def _pick(call: RCall) -> Value:
    """The first or last row of each group, or all rows if there is no order."""
    frame = call.frame("data")
    if not values_of(call.value("order")) or is_op(call.value("mode"), "null"):
        return frame
    return frame.with_table(OneRowEach(_sorted(call, frame), _own_names(call), call.code, call.text("mode").lower()))


@function(".window", ".name by_vars order ...")
def _window(call: RCall) -> Value:
    """A value that depends on the rows of its group in this order, and on the other arguments."""
    frame = RFrame(call.run.table or Table())
    table = Grouped(_sorted(call, frame), _own_names(call), (*call.code, *_kept_code(call, "by_vars")))
    args = *call.nodes(call.dots), *further_parameters(table)
    return over(call.text(".name"), args, table.scope, is_ordered=not is_op(call.value("order"), "null"))


@function(".merge", "data add by_vars new_vars missing_values flag true_value false_value link")
def _merge(call: RCall) -> Value:
    """Bring `new_vars`, or else all columns, from the rows with the same `by_vars` that meet `link`."""
    frame, add = call.frame("data"), call.frame("add").table
    only = None if is_op(call.value("new_vars"), "null") else symbols(call, call.value("new_vars"))
    defaults = {own: column_value(call, frame, each) for own, each in items_of(call.value("missing_values"))}
    link = call.node("link") if call.has("link") else TRUE
    joined = Joined(
        frame.table, add, JoinRule(key_pairs(call, call.value("by_vars")), call.code, link, only, defaults=defaults)
    )
    if flag := call.run.symbol(call.kept("flag")):
        value = choose(joined.is_matched, call.node("true_value"), call.node("false_value"))
        return frame.with_table(NewColumns(joined, {flag: value}, call.code))
    return frame.with_table(joined)


@function(".restrict", "data condition derive")
def _restrict(call: RCall) -> Value:
    """Call a function with the rows that meet a condition."""
    frame = call.frame("data")
    test = column_value(call, frame, call.kept("condition"))
    part = KeptRows(frame.table, at(call.code, test), picks=False)
    result = call.as_frame(call.apply(call.value("derive"), frame.with_table(part)))
    return frame.with_table(PartlyDerived(frame.table, test, part, result.table))


@function(".with_new_ending", "variables old new")
def _with_new_ending(call: RCall) -> Value:
    """Name each variable by its own name with another ending, unless it has a name."""
    items = items_of(call.value("variables"))
    names = [own or re.sub(f"(?:{call.text('old')})$", call.text("new"), call.run.symbol(each)) for own, each in items]
    if not all(names):
        raise Unreadable("is given a list of variables that is not known")
    return Vector(tuple(zip(names, (each for _, each in items), strict=True)))


@function(".has", "data name")
def _has(call: RCall) -> Value:
    return computed(call.frame("data").table.has(call.text("name")) >= Presence.LIKELY)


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
        tests = [all_of([Node("eq", "", (frame.table.column(key), cell)), test]) for test, cell in pairs]
    values = {own: chain(list(zip(tests, each, strict=True)), MISSING) for own, each in cells.items()}
    return frame.with_table(NewColumns(frame.table, values, call.code))


@function(".cells", "data")
def _cells(call: RCall) -> Value:
    """All that a table of metadata holds."""
    value = call.value("data")
    if isinstance(value, Node) and bare(value).text.startswith(("atoxgr_criteria", "dose_freq_lookup")):
        return Node("object", bare(value).text, ref="admiral")
    if not isinstance(value, RFrame):
        return value
    return listing([value.table.rows, *map(value.table.column, sorted(value.table.names()))])


@function(".may_add", "data pattern ...")
def _may_add(call: RCall) -> Value:
    """Variables whose names come from data and match a pattern. They depend on the other arguments."""
    frame = call.frame("data")
    value = listing(column_value(call, frame, kept(each)) for _, each in call.dots)
    return frame.with_table(_NamedByData(frame.table, re.compile(call.text("pattern")), value, call.code))


class _NamedByData(Table):
    def __init__(self, source: Table, pattern: re.Pattern[str], value: Node, code: Sites) -> None:
        super().__init__(source)
        self._before, self._pattern, self._value, self._code = source, pattern, value, code

    def _is_new(self, name: str) -> bool:
        return bool(self._pattern.fullmatch(name)) and self._before.has(name) < Presence.HINTED

    def _has(self, name: str) -> Presence:
        return Presence.POSSIBLE if self._is_new(name) else self._before.has(name)

    def _column(self, name: str) -> Node:
        if not self._is_new(name):
            return self._before.column(name)
        return named(name, Node("hidden", name, (self._value,)), self._code, (self, name))


@function("spec_to_metacore define_to_metacore load_metacore")
def _specification(_: RCall) -> Value:
    return Node("spec")


@function("select_dataset", ".data dataset ...")
def _select_dataset(call: RCall) -> Value:
    return Node("spec", (text_of(call.value("dataset")) or "").upper())


@function("build_from_derived", "metacore ds_list ...")
def _build_from_derived(call: RCall) -> Value:
    frames = [call.as_frame(each).table for each in values_of(call.value("ds_list"))]
    if not frames:
        raise Unreadable("is given no datasets")
    return RFrame(_CopiedBySpec(frames, call.code), dataset=bare(call.node("metacore")).text)


class _CopiedBySpec(Table):
    """The specification says which variables are copied, and from where. So the code cannot disagree with it."""

    def __init__(self, tables: Sequence[Table], code: Sites) -> None:
        self._tables, self._code = sorted(tables, key=_is_subject_level), code
        super().__init__(self._tables[0])

    def _names(self) -> list[str]:
        return []

    def _has(self, name: str) -> Presence:
        return min(max(Presence.POSSIBLE, *(table.has(name) for table in self._tables)), Presence.LIKELY)

    def _column(self, name: str) -> Node:
        likely = [table.column(name) for table in self._tables if table.has(name) >= Presence.LIKELY]
        return named(name, Node("hidden", name, tuple(likely[:1])), self._code, (self, name))


def _is_subject_level(table: Table) -> bool:
    return any(isinstance(each, Input) and each.is_per_subject for each in table.main_path())


@function(".set", "values")
def _set(call: RCall) -> Value:
    """Values whose order does not count."""
    items = (Vector((each,)) for each in items_of(call.value("values")))
    return Node("set", "", tuple(call.run.node(each) for each in items))


@function(".is_frame .is_blank", "x")
def _is_of_kind(call: RCall) -> Value:
    value = call.value("x")
    return computed(isinstance(value, RFrame) if call.name == ".is_frame" else text_of(value) == "")
