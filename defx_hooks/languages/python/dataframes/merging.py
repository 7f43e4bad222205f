"""Frames that are made from several others, or turned from long to wide and back."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from defx_hooks.languages.frames import common_keys, position
from defx_hooks.languages.python.containers import iterate
from defx_hooks.languages.python.dataframes.groups import with_categories
from defx_hooks.languages.python.dataframes.series import VALUE, series_method
from defx_hooks.languages.python.dataframes.series_rows import to_frame
from defx_hooks.languages.python.dataframes.tables import is_listed
from defx_hooks.languages.python.dataframes.views import FrameView
from defx_hooks.languages.python.session import PyCall
from defx_hooks.languages.python.values import (
    AnyNumberOf,
    DataFrame,
    Literal,
    NotUnderstoodError,
    PyDict,
    PyValue,
    Series,
    as_frame,
    node_of,
)
from defx_hooks.lineage.nodes import MISSING, Call, If, Name, Node, Operation, all_of, equal, negated, text
from defx_hooks.lineage.relations.join import Join, JoinPart, same_names
from defx_hooks.lineage.relations.pivot import Pivot, WideLayout
from defx_hooks.lineage.relations.rows import Rearrange, Sort
from defx_hooks.lineage.relations.stack import Stack

_FLAG = "<has partner>"


def view_of(value: PyValue, place: PyCall) -> FrameView:
    frame = to_frame(value, place) if isinstance(value, Series) else as_frame(value)
    if not frame:
        raise NotUnderstoodError
    return frame.view


def merge(left: FrameView, method: PyCall) -> DataFrame:
    """pandas' `merge`, `join` and `merge_asof`, and polars' `join` and `join_asof`."""
    right = view_of(method.need(0, "right", "other"), method)
    is_join = method.name.startswith("join")
    on, how = method.names(1 if is_join else 2, "on"), method.constant(2 if is_join else 1, "how")
    sides = [method.names(None, "left_on") or on, method.names(None, "right_on") or on]
    by_index = method.name == "join" and how != "cross" and bool(right.index or not sides[0])
    uses_index = [method.constant(None, "left_index"), method.constant(None, "right_index")]
    uses_index = [not on, True] if by_index else uses_index
    sides = [
        list(view.index) if uses else own for view, uses, own in zip((left, right), uses_index, sides, strict=True)
    ]
    how = how or ("left" if by_index or "asof" in method.name else "inner")
    if all(uses_index) and not all(sides):
        view = side_by_side([left, right], method)
        return DataFrame(view.filtered(left.has_row_in(right), method.code) if how == "inner" else view)
    pairs = [] if how == "cross" else _key_pairs(left, right, sides)
    view = _joined(left, right, pairs, how, _suffixes(method, by_index), method)
    return DataFrame(view if uses_index[1] else view.renumbered())


def _key_pairs(left: FrameView, right: FrameView, sides: list[list[str]]) -> list[tuple[str, str]]:
    if len(sides[0]) != len(sides[1]):
        raise NotUnderstoodError
    if keys := list(zip(*sides, strict=True)) or common_keys(left.table, right.table):
        return keys
    first = next((view.table.names() for view in (left, right) if is_listed(view.table)), ["USUBJID"])[:1]
    return same_names(first)


def _suffixes(method: PyCall, by_index: bool) -> list[str]:
    if not method.name.startswith("join"):
        given = method.get(None, "suffixes")
        found = [each.value or "" for each in iterate(given) if isinstance(each, Literal)] if given else ["_x", "_y"]
    elif by_index:
        found = [method.constant(None, keyword, default="") for keyword in ("lsuffix", "rsuffix")]
    else:
        found = ["", method.constant(None, "suffix", default="_right")]
    if len(found) != 2:
        raise NotUnderstoodError
    return list(map(str, found))


def _joined(
    left: FrameView, right: FrameView, pairs: list[tuple[str, str]], how: str, suffixes: list[str], method: PyCall
) -> FrameView:
    indicator, is_sorted = method.constant(None, "indicator"), method.constant(None, "sort") or how == "outer"
    pairs += same_names(method.names(None, "by"))
    main, side = (right, left) if how == "right" else (left, right)
    keys = [pair[::-1] for pair in pairs] if how == "right" else pairs
    other = JoinPart(side.table, False, keys, _condition(right, pairs, method), method.code, flag=_FLAG)
    other = other._replace(
        is_required=how == "inner", adds_rows=how in ("outer", "full"), has_one_partner="asof" in method.name
    )
    parts = [JoinPart(main.table, is_main=True), other][:: -1 if how == "right" else 1]
    table = Join([part._replace(suffix=suffix) for part, suffix in zip(parts, suffixes, strict=True)])
    if how in ("semi", "anti"):
        return left.filtered(table.column(_FLAG) if how == "semi" else negated(table.column(_FLAG)), method.code)
    view = main.with_table(table)
    if indicator:
        flag = If(table.column(_FLAG), text("both"), text(f"{how}_only"))
        view = view.assigned({"_merge" if indicator is True else str(indicator): flag}, method.code)
    order = [Name(own) for own, _ in pairs]
    return view.with_table(Sort(view.table, order, method.code)) if is_sorted else view


def _condition(right: FrameView, pairs: list[tuple[str, str]], method: PyCall) -> Node:
    """What ties the rows together, besides equal keys."""
    method.get(None, "maintain_order", "coalesce")
    tests = []
    if "asof" in method.name:
        tests.append(Call("nearest", *(right.table.column(other) for _, other in pairs), position(right.table)))
    return all_of([*tests, *method.rest()])


def side_by_side(views: Sequence[FrameView], method: PyCall) -> FrameView:
    """The rows are lined up by their index."""
    result = views[0]
    for other in views[1:]:
        if not is_listed(other.table):
            result, other = other, result
        if is_listed(other.table):
            values = {each: result.aligned(other.table.column(each), other) for each in other.columns()}
            result = result.assigned(values, method.code)
        else:
            link = equal(result.label(), other.label())
            second = JoinPart(other.table, condition=link, code=method.code, has_one_partner=True, suffix="")
            result = result.with_table(Join([JoinPart(result.table, is_main=True, suffix=""), second]))
    return result


def concat(function: PyCall) -> PyValue:
    given, how = function.need(0, "objs", "items"), function.constant(None, "how")
    is_wide = function.constant(1, "axis") in (1, "columns") or how == "horizontal"
    ignore_index = function.constant(None, "ignore_index")
    function.get(None, "sort", "rechunk")  # the order of the columns, and how they are held
    if not isinstance(given, PyDict):
        views = [_part(each, function, "" if is_wide else VALUE) for each in iterate(given)]
    else:
        views = [_part(each, function, key) for key, each in given.by_name().items() if is_wide]
    if not views:
        raise NotUnderstoodError
    if is_wide:
        return DataFrame(side_by_side(views, function))
    view = stacked(views, function, ignore_index)
    return Series(view.table.column(VALUE), view) if view.columns() == [VALUE] else DataFrame(view)


def _part(item: PyValue | AnyNumberOf, function: PyCall, column: str) -> FrameView:
    """`column` is the name that a series gets, unless it keeps its own."""
    value, conditions, _ = item if isinstance(item, AnyNumberOf) else AnyNumberOf(item)
    view = to_frame(value, function, column).view if isinstance(value, Series) else view_of(value, function)
    return view.grouped([]).filtered(all_of(conditions), ())


def stacked(views: Sequence[FrameView], place: PyCall, ignore_index: bool = True) -> FrameView:
    views = [view for view in views if view.table.rows is not MISSING] or views[:1]
    first, table = views[0], Stack([view.table for view in views], place.code)
    if ignore_index:
        return first.renumbered(table, first.index)
    if all(view.numbered is first.numbered for view in views):  # they are parts of one frame
        filters = Operation("or", *(all_of(view.filters) for view in views))
        return replace(first.with_table(table), filters=(filters,))
    own_numbers = Rearrange(table, Call("numbered in each", *(position(view.numbered) for view in views)))
    return replace(first.renumbered(table, first.index), numbered=own_numbers)


def pivot(view: FrameView, method: PyCall) -> DataFrame:
    is_table = method.name == "pivot_table"
    keys, values = method.names(1, "index"), method.names(0 if is_table else None, "values")
    ids = method.names(2 if is_table else 0, "columns", "on")
    usual = Literal("mean") if is_table else None
    function = method.get(3, "aggfunc", "aggregate_function") or usual
    if not (keys and ids and values):
        raise NotUnderstoodError
    series = [Series(Name(each)) for each in values]
    nodes = [node_of(series_method(each, method.inner("agg", function)) if function else each) for each in series]
    table = Pivot(with_categories(view, method).table, _layout(keys, ids, nodes, method), method.code)
    is_polars = "on" in method.keywords or (bool(method.args) and not is_table)
    return DataFrame(view.renumbered(table, () if is_polars else keys))


def _layout(keys: Sequence[str], ids: Sequence[str], values: Sequence[Node], method: PyCall) -> WideLayout:
    """With several ids or values, the names of the new columns are not followed."""
    fills = "fill_value" in method.keywords
    template = [0] if len(ids) == len(values) == 1 else [len(ids)]
    return WideLayout(keys, list(map(Name, ids)), values, template, method.rest(), fills=fills)


def unstack(series: Series, method: PyCall) -> DataFrame:
    assert series.view
    index, level = series.view.index, method.constant(0, "level", default=-1)
    if len(index) < 2 or level not in (*index, *range(-len(index), len(index))):
        raise NotUnderstoodError
    column = level if isinstance(level, str) else index[level]
    keys = [each for each in index if each != column]
    table = Pivot(series.view.table, _layout(keys, [column], [series.node], method), method.code)
    return DataFrame(series.view.renumbered(table, keys))


def melt(view: FrameView, method: PyCall) -> DataFrame:
    is_pandas = method.name == "melt"
    kept = method.names(0 if is_pandas else None, "id_vars", "index")
    melted = method.names(1 if is_pandas else 0, "value_vars", "on")
    if not melted and is_listed(view.table):
        melted = [each for each in view.columns() if each not in kept]
    if not melted:
        raise NotUnderstoodError
    variable = str(method.constant(2, "var_name", "variable_name", default="variable"))
    value = str(method.constant(3, "value_name", default="value"))
    parts = [
        view.kept(kept).assigned({variable: text(each), value: view.table.column(each)}, method.code) for each in melted
    ]
    result = stacked(parts, method)
    rows = Call("melted", view.table.rows, *map(text, melted))
    return DataFrame(result.renumbered(Rearrange(result.table, rows)))
