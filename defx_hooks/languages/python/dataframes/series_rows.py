"""The methods of a pandas series that change its rows or its index, or make a frame of it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from defx_hooks.languages.python.containers import as_array, as_dictionary, as_series, dictionary_method, look_up
from defx_hooks.languages.python.dataframes.series import VALUE
from defx_hooks.languages.python.dataframes.views import FrameView
from defx_hooks.languages.python.operators import is_missing
from defx_hooks.languages.python.session import PyCall
from defx_hooks.languages.python.values import NONE, DataFrame, NotUnderstoodError, PyValue, Series, node_of
from defx_hooks.lineage.nodes import At, Call, Name, negated
from defx_hooks.lineage.relations.opaque import OpaqueStep
from defx_hooks.lineage.relations.rows import Rearrange, Sort
from defx_hooks.lineage.walking import unwrapped


def method_on_rows(series: Series, method: PyCall) -> PyValue | None:
    """None if the method is not one of these."""
    if not series.view:
        return None
    if method.name in _CHANGE_ROWS:
        return replace(series, view=_CHANGE_ROWS[method.name](series, series.view, method))
    return _METHODS[method.name](series, series.view, method) if method.name in _METHODS else None


def _sorted(series: Series, view: FrameView, method: PyCall) -> FrameView:
    key = series.node if method.name == "sort_values" else view.label()
    return view.with_table(Sort(view.table, [Call("sorted", key, *method.rest())], method.code))


def _some_rows(series: Series, view: FrameView, method: PyCall) -> FrameView:
    return view.filtered(view.over(method.name, [series.node, *method.rest()], is_ordered=True), method.code)


def _unique(series: Series, view: FrameView, method: PyCall) -> FrameView:
    rows = Call("unique", view.table.rows, series.node, *method.rest())
    return replace(view, table=Rearrange(view.table, rows), filters=(*view.filters, rows), is_array=True)


def to_frame(series: Series, method: PyCall, column: str = "") -> DataFrame:
    if not series.view:
        raise NotUnderstoodError
    view, top = series.view.kept([]), unwrapped(series.node, At)
    if not column and (top.text in ("extract", "split") or (not series.name and top.op in ("unknown", "if"))):
        cause = method.cause("the columns that this gives are not known")  # it may have been a frame all along
        view = view.with_table(OpaqueStep(view.table, cause, series.node, (), method.code, makes_variables=True))
    return DataFrame(view.assigned({column or series.name or VALUE: series.node}, method.code))


def _reset_index(series: Series, view: FrameView, method: PyCall) -> PyValue:
    if method.constant(None, "drop"):
        return _drop_level(series, view, method) if method.get(0, "level") else replace(series, view=view.renumbered())
    return DataFrame(to_frame(series, method, "".join(method.names(None, "name"))).view.renumbered())


def _drop_level(series: Series, view: FrameView, method: PyCall) -> PyValue:
    """The levels that `groupby().rolling()` and the like add to the index are not in the view."""
    if len(view.index) > 1:
        raise NotUnderstoodError
    return series


def _value_counts(series: Series, _: FrameView, method: PyCall) -> PyValue:
    view = to_frame(series, method).view
    keys = [series.name or VALUE]
    count = view.grouped([Name(keys[0])], method.code).over("size", method.rest(), is_ordered=False)
    return Series(count, view.summary(keys, method.code), "count")


def _reindex(series: Series, view: FrameView, method: PyCall) -> PyValue:
    labels, default = as_series(method.need(0, "index", "labels")), method.get(None, "fill_value") or NONE
    if not (isinstance(labels, Series) and labels.view) or method.rest():
        raise NotUnderstoodError
    if unwrapped(labels.node).op != "label":
        return look_up(as_dictionary(series), as_array(labels), default)
    node = labels.view.aligned(series.node, view)
    return Series(node if default is NONE else Call("coalesce", node, node_of(default)), labels.view, series.name)


_CHANGE_ROWS: dict[str, Callable[[Series, FrameView, PyCall], FrameView]] = {
    **dict.fromkeys(("sort_values", "sort_index"), _sorted),
    **dict.fromkeys(("head", "tail", "nlargest", "nsmallest", "drop_duplicates"), _some_rows),
    "dropna": lambda series, view, method: view.filtered(negated(is_missing(series.node)), method.code),
    "unique": _unique,
}
_METHODS: dict[str, Callable[[Series, FrameView, PyCall], PyValue]] = {
    "get": lambda series, _, method: dictionary_method(as_dictionary(series), method),
    "droplevel": _drop_level,
    "reindex": _reindex,
    "reset_index": _reset_index,
    "value_counts": _value_counts,
    "to_dict": lambda series, *_: as_dictionary(series),
    "to_frame": lambda series, _, method: to_frame(series, method, "".join(method.names(0, "name"))),
}
