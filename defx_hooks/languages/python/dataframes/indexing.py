"""Square brackets on frames and series: reading and setting columns, in all rows or in some."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from defx_hooks.languages.frames import kept_in_order
from defx_hooks.languages.python.containers import (
    as_dictionary,
    as_series,
    item_of,
    look_up,
    possible_items,
    repeated_item,
    slice_of,
    unpack,
)
from defx_hooks.languages.python.dataframes.series import bound, single_value
from defx_hooks.languages.python.dataframes.tables import EACH, chosen_by, each_column_of, is_listed
from defx_hooks.languages.python.dataframes.views import FrameView, RowLabel
from defx_hooks.languages.python.operators import OtherColumns, combined, contains, truth
from defx_hooks.languages.python.session import PyCall
from defx_hooks.languages.python.values import (
    NONE,
    AnyNumberOf,
    DataFrame,
    FrameRow,
    Literal,
    NotUnderstoodError,
    PyList,
    PyValue,
    Series,
    StudyFunction,
    key_of,
    names_of,
    node_of,
    text_of,
)
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import MISSING, TRUE, At, Call, If, Name, Named, Node, Unread, Unset, all_of
from defx_hooks.lineage.relations.columns import Project, all_but
from defx_hooks.lineage.relations.opaque import OpaqueStep
from defx_hooks.lineage.relations.rows import Rearrange
from defx_hooks.lineage.walking import unwrapped, walk

EVERYTHING = PyList([NONE, NONE, NONE], "slice")
_CODE_ONLY = (At, Named)
_BY_POSITION = ("iloc", "iat")


def column(view: FrameView, name: str, place: PyCall) -> Series:
    place.session.columns_read.add(name)
    return Series(view.table.column(name), view, name)


def if_present(view: FrameView, key: PyValue, value: PyValue, default: PyValue) -> PyValue:
    """What `get` gives for a column."""
    is_there = truth(contains(key, DataFrame(view)))
    if isinstance(is_there, bool):
        return value if is_there else default
    return value if default is NONE else combined([value, default], partial(If, is_there))


def rows_and_columns(key: PyValue, kind: str) -> tuple[PyValue, PyValue]:
    """What the brackets select. `kind` is the indexer, such as `loc`, or empty for the frame's own brackets."""
    if isinstance(key, PyList) and key.kind == "tuple" and len(key.slot.value) == 2 and kind:
        rows, columns = unpack(key, 2)
        return rows, columns
    key = as_series(key)
    is_rows = isinstance(key, StudyFunction) or (isinstance(key, PyList) and key.kind == "slice")
    is_rows |= isinstance(key, Series) and not key.is_single
    return (key, EVERYTHING) if kind or is_rows else (EVERYTHING, key)


def _is_everything(key: PyValue) -> bool:
    return slice_of(key) == slice(None)


def row_condition(view: FrameView, key: PyValue, kind: str, place: PyCall) -> Node:
    if _is_everything(key):
        return TRUE
    key = as_series(place.called(key, DataFrame(view)))
    inner = unwrapped(node_of(key), _CODE_ONLY)
    if isinstance(inner, RowLabel):
        labels = key.view if isinstance(key, Series) and key.view else inner.view
        return (view.renumbered() if kind in _BY_POSITION else view).has_row_in(labels)
    is_label = _is_label(key)
    if isinstance(key, Series) and not key.is_single and not is_label:
        return bound(key, view)
    if is_label or (view.index and kind in ("loc", "at")):
        return Call("has index", *map(view.table.column, view.index), node_of(key))
    return view.over(f"at {kind}", [node_of(key)], is_ordered=True)


def _is_label(key: PyValue) -> bool:
    inner = unwrapped(node_of(key), _CODE_ONLY)
    return isinstance(inner, RowLabel) or inner.text in ("idxmin", "idxmax")


def _chosen_rows(view: FrameView, key: PyValue, kind: str, place: PyCall) -> FrameView:
    """Rows that are chosen by their labels come in the order of those."""
    view = view.filtered(row_condition(view, key, kind, place), place.code)
    if isinstance(key, Series) and key.view and _is_label(key):
        return view.with_table(Rearrange(view.table, order=key.view.table.order))
    return view


def _is_row_of_loop(view: FrameView, key: PyValue, kind: str) -> bool:
    """Whether it is the row that a loop is at. The same label in another frame, or as a position, is another row."""
    label = unwrapped(node_of(key), _CODE_ONLY)
    own = view.renumbered() if kind in _BY_POSITION else view
    return isinstance(label, RowLabel) and own.shares_index(label.view)


def _is_one_row(key: PyValue) -> bool:
    return isinstance(key, Literal) or (isinstance(key, Series) and key.is_single)


def _column_names(view: FrameView, key: PyValue, kind: str) -> list[str]:
    if kind not in _BY_POSITION or text_of(key):
        return names_of(possible_items(key))
    part, names = slice_of(key), view.columns()
    with suppress(IndexError, TypeError, ValueError):
        if is_listed(view.table):
            return names[part] if part else [names[int(each)] for each in names_of(key)]
    raise NotUnderstoodError


def frame_item(frame: DataFrame, key: PyValue, kind: str, place: PyCall) -> PyValue:
    kind = "iloc" if frame.view.is_array else kind
    rows, columns = rows_and_columns(key, kind)
    view = _chosen_rows(frame.view, rows, kind, place)
    result = DataFrame(view) if _is_everything(columns) else _columns_of(view, columns, kind, place)
    if not _is_one_row(rows):
        return result
    if _is_row_of_loop(frame.view, rows, kind):
        return FrameRow(result) if isinstance(result, DataFrame) else Series(node_of(result))
    if isinstance(result, Series):
        return single_value(result, view.over("first", [result.node], is_ordered=False))
    return FrameRow(result, is_chosen=True)


def _columns_of(view: FrameView, key: PyValue, kind: str, place: PyCall) -> DataFrame | Series:
    try:
        names = _column_names(view, key, kind)
    except NotUnderstoodError:
        cause = place.cause("the name of the column is not known")
        if not isinstance(key, PyList):
            return Series(Unread(cause, Call("column", node_of(key))), view)
        return DataFrame(view.with_table(chosen_by(view.table, At(place.code, node_of(key)))))
    return DataFrame(view.kept(names)) if isinstance(key, PyList) else column(view, names[0], place)


def row_item(row: FrameRow, key: PyValue, place: PyCall) -> PyValue:
    number = key_of(key)
    if isinstance(number, int) and row.frame.view.table.has(str(number)) < Presence.YES:
        return item_of(row, key)  # by its position
    found = _columns_of(row.frame.view, key, "", place)
    if isinstance(found, DataFrame):
        return replace(row, frame=found)
    if row.is_chosen:
        return single_value(found, row.frame.view.over("first", [found.node], is_ordered=False))
    return Series(found.node)


def series_item(series: Series, key: PyValue, kind: str, place: PyCall) -> PyValue:
    view = series.view
    if not view or series.accessor:
        return item_of(replace(series, accessor=""), key)
    if isinstance(key, Literal) and not kind and unwrapped(series.node).text in ("extract", "split"):
        return item_of(series, key)  # a column of the frame that these give
    if _is_one_row(key) and view.index and kind not in _BY_POSITION and not view.is_array:
        return look_up(as_dictionary(series), key, NONE)
    if _is_one_row(key) and not _is_row_of_loop(view, key, kind):
        where = "at label" if kind in ("loc", "at") else "at"
        return single_value(series, view.over(where, [series.node, node_of(key)], is_ordered=True))
    return Series(series.node) if _is_one_row(key) else replace(series, view=_chosen_rows(view, key, kind, place))


def with_series_item(series: Series, key: PyValue, kind: str, value: PyValue, place: PyCall) -> Series:
    if not (view := series.view):
        return combined([series, key, value], lambda *nodes: Call("with item", *nodes))
    condition = row_condition(view, key, kind, place)
    return replace(series, node=If(condition, value_in(view.filtered(condition, ()), value), series.node))


def value_in(view: FrameView, value: PyValue) -> Node:
    """The node that a value gives to the rows of a frame."""
    value = as_series(value)
    if isinstance(value, DataFrame) and is_listed(value.view.table) and len(names := value.view.columns()) == 1:
        value = Series(value.view.table.column(names[0]), value.view)
    if isinstance(value, PyList) and (only := repeated_item(value)) and isinstance(only.item, Literal):
        return node_of(only.item)
    if isinstance(value, PyList):  # one item for each row
        return view.over("at", [node_of(value)], is_ordered=True)
    return bound(value, view) if isinstance(value, Series) else node_of(value)


def with_frame_item(view: FrameView, key: PyValue, kind: str, value: PyValue, place: PyCall) -> FrameView:
    rows, columns = rows_and_columns(key, kind)
    condition = row_condition(view, rows, kind, place)
    try:
        names = _column_names(view, columns, kind)
    except NotUnderstoodError:
        view = _with_listed_columns(view, columns, condition, value, place)
        return with_unknown_column(view, columns, Call("set", condition, node_of(value)), place)
    if kind == "loc" and isinstance(value, DataFrame) and not value.view.is_array:  # it lines up the columns by name
        value = DataFrame(value.view.kept(names))
    return with_columns(view, dict(zip(names, _one_for_each(names, value), strict=True)), place, condition)


def _with_listed_columns(view: FrameView, key: PyValue, condition: Node, value: PyValue, place: PyCall) -> FrameView:
    """For `d[names] = d[names].replace(...)`, those of the frame's own columns that the code shows among the names."""
    if not (isinstance(key, PyList) and _has_other_columns(node_of(key))):
        return view
    result = view
    for each in key.slot.value:
        item, tests = each[:2] if isinstance(each, AnyNumberOf) else (each, ())
        if name := text_of(item):
            own = Series(value.view.table.column(name), value.view) if isinstance(value, DataFrame) else value
            tests = (*tests, *([] if condition is TRUE else [condition]))
            result = with_columns(result, {name: own}, place, all_of(tests))
    return result


def _has_other_columns(node: Node) -> bool:
    return any(isinstance(each, OtherColumns) for each in walk(node))


def _one_for_each(names: Sequence[str], value: PyValue) -> list[PyValue]:
    if isinstance(value, DataFrame) and is_listed(value.view.table) and len(own := value.view.columns()) == len(names):
        return [Series(value.view.table.column(name), value.view) for name in own]
    if isinstance(value, Literal) or len(names) == 1:
        return [value] * len(names)
    return unpack(as_series(value), len(names))


def with_columns(view: FrameView, values: dict[str, PyValue], place: PyCall, condition: Node = TRUE) -> FrameView:
    view = _with_rows_of(view, list(values.values()))
    rows = view.filtered(condition, ())
    nodes = {name: value_in(rows, value) for name, value in values.items()}
    if condition is not TRUE:
        nodes = {name: If(condition, node, _earlier(view, name, place)) for name, node in nodes.items()}
    return view.assigned(nodes, place.code)


def _with_rows_of(view: FrameView, values: Sequence[PyValue]) -> FrameView:
    """A frame that has no rows yet takes those of the first series that it is given."""
    found = (each.view for each in map(as_series, values) if isinstance(each, Series) and each.view)
    with_rows = (each for each in found if each.table.rows is not MISSING)
    if view.table.rows is not MISSING or not (source := next(with_rows, None)):
        return view
    rows = replace(source, is_array=False).with_table(kept_in_order(source.table, source.index))
    return rows.assigned(dict.fromkeys(view.table.names(), MISSING), ())


def _earlier(view: FrameView, name: str, place: PyCall) -> Node:
    """The value in the rows that are not set. A column that nothing says the frame has is new."""
    presence = view.table.has(name)
    is_old = presence >= Presence.HINTED or name in place.session.columns_read
    return view.table.column(name) if is_old else Unset(view.table.column(name), presence >= Presence.POSSIBLE)


def with_unknown_column(view: FrameView, key: PyValue, change: Node, place: PyCall) -> FrameView:
    """The column's name is computed, so any column may be the one."""
    items = key.slot.value if isinstance(key, PyList) else [key]
    node = node_of(key)
    cause = place.cause("the name of the column that it sets is not known")
    if _has_other_columns(node):
        unlisted = all_but(view.table.names())  # the others have been set already
        return view.with_table(each_column_of(view.table, unlisted, Unread(cause, Name(EACH)), ()))
    known = [each.value for each in items if isinstance(each, Literal)]
    return view.with_table(
        OpaqueStep(view.table, cause, Call("set", node, change), known, place.code, makes_variables=True)
    )


def without_columns(view: FrameView, names: Sequence[str]) -> FrameView:
    return view.with_table(Project(view.table, drop=frozenset(names)))
