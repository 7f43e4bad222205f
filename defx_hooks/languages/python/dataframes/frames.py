"""The methods of a pandas or polars frame."""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Sequence
from dataclasses import replace

from defx_hooks.core.text import word_set
from defx_hooks.languages.python import harmless
from defx_hooks.languages.python.containers import column_names
from defx_hooks.languages.python.dataframes.groups import group_by
from defx_hooks.languages.python.dataframes.indexing import (
    column,
    if_present,
    row_condition,
    value_in,
    with_columns,
    without_columns,
)
from defx_hooks.languages.python.dataframes.merging import melt, merge, pivot, side_by_side, stacked, view_of
from defx_hooks.languages.python.dataframes.polars_expressions import with_expressions
from defx_hooks.languages.python.dataframes.renaming import rename, with_affix, with_column_names
from defx_hooks.languages.python.dataframes.rows import ROW_METHODS
from defx_hooks.languages.python.dataframes.series import (
    AGGREGATES,
    CONVERSIONS,
    WINDOWS,
    series_method,
    skipping_missing,
)
from defx_hooks.languages.python.dataframes.tables import EACH, chosen_by, each_column_of, is_listed, other_columns
from defx_hooks.languages.python.dataframes.views import FrameView
from defx_hooks.languages.python.session import PyCall
from defx_hooks.languages.python.values import (
    NONE,
    AnyNumberOf,
    DataFrame,
    FrameRow,
    Literal,
    NotUnderstoodError,
    PyDict,
    PyList,
    PyValue,
    Series,
    items_of,
    names_of,
    node_of,
    text_of,
    with_code,
)
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import Call, Name, Operation, Unread, negated, text
from defx_hooks.lineage.relations.columns import all_but
from defx_hooks.lineage.sites import Sites

_FOR_EACH_COLUMN = (
    CONVERSIONS
    | WINDOWS
    | word_set(
        "fillna fill_null fill_nan replace round abs clip isna isnull notna notnull isin map applymap eq ne lt "
        "le gt ge add sub mul div where mask"
    )
)
_BY_NAME = ("fillna", "astype", "cast", "round")  # these take a dictionary with a value for each column


def frame_method(frame: DataFrame, method: PyCall) -> PyValue:
    view, action = frame.view, method.name
    if action in harmless.COPYING_METHODS:
        return DataFrame(view)
    if action in _IN_PLACE:
        return _IN_PLACE[action](frame, method)
    if follow := ROW_METHODS.get(action) or _METHODS.get(action):
        is_renumbered = action in ROW_METHODS and method.constant(None, "ignore_index")
        result = follow(view, method)
        if method.lost_keywords() - harmless.FRAME_KEYWORDS:
            raise NotUnderstoodError
        return DataFrame(result.view.renumbered()) if is_renumbered and isinstance(result, DataFrame) else result
    if action in _FOR_EACH_COLUMN or action in AGGREGATES:
        is_in_row = method.constant(None, "axis") in (1, "columns")
        return _across_columns(view, method) if is_in_row else _for_each_column(view, method)
    if action in harmless.SHOWING_METHODS:
        return Series(Call(action, view.table.rows))
    raise NotUnderstoodError


def is_frame_method(action: str) -> bool:
    """Whether an object that has this method is most likely a frame."""
    return action != "get" and action in {*ROW_METHODS, *_METHODS, *word_set("insert pipe copy fillna lazy collect")}


def each_column(view: FrameView, applies: Container[str], result: PyValue, place: PyCall) -> FrameView:
    """`result` is what an operation gives for the column EACH."""
    return view.with_table(each_column_of(view.table, applies, node_of(result), place.code))


def _for_each_column(view: FrameView, method: PyCall) -> PyValue:
    action = "map" if method.name == "applymap" else method.name
    if by_name := _arguments_by_column(action, method):
        for key, (args, code) in by_name.items():
            place = replace(method.inner(action, *args, **method.other_keywords()), code=code)
            view = with_columns(view, {key: series_method(column(view, key, method), place)}, place)
        return DataFrame(view)
    if action in AGGREGATES or any(isinstance(each, DataFrame) for each in method.args):
        raise NotUnderstoodError
    result = series_method(Series(Name(EACH)), method.fresh(action))
    return DataFrame(each_column(view, all_but(view.index), result, method))


def _arguments_by_column(action: str, method: PyCall) -> dict[str, tuple[list[PyValue], Sites]]:
    """With their code. Empty unless a dictionary gives each column its own."""
    if action == "replace":
        given = [each for each in (method.get(0, "to_replace"), method.get(1, "value")) if each]
    else:
        given = [each for each in [method.get(0, "value", "dtype", "dtypes")] if each]
    if not (first := next((each for each in given if isinstance(each, PyDict)), None)):
        return {}
    is_nested = any(isinstance(value, PyDict) for _, value in first.slot.value.values())
    if not (action in _BY_NAME or is_nested or len(given) > 1):
        return {}
    found = {}
    for key in first.by_name():
        args = [each.by_name().get(key) if isinstance(each, PyDict) else each for each in given]
        if all(args):
            found[key] = list(filter(None, args)), first.places.get(key, method.code)
    return found


def _across_columns(view: FrameView, method: PyCall) -> PyValue:
    """With `axis=1`, an operation takes the values of one row."""
    names, action, rest = view.columns(), method.name, method.rest()
    values = tuple(map(view.table.column, names))
    if not is_listed(view.table):
        if action not in AGGREGATES:
            raise NotUnderstoodError
        cause = method.cause(f"not all the columns that {action}() takes are known")
        values = (*values, Unread(cause, other_columns(view.table)))
    if action in AGGREGATES:
        both = Operation("set", *values) if action in ("min", "max", "any", "all") else Call("", *values)
        return Series(skipping_missing(Call(f"{action} of row", both, *rest), view, method), view)
    results = {each: Call(f"{action} in row", text(str(at)), *values, *rest) for at, each in enumerate(names)}
    return DataFrame(view.assigned(results, method.code))


def _assign(view: FrameView, method: PyCall) -> PyValue:
    for keyword, value in method.other_keywords().items():
        place = replace(method, code=method.places.get(keyword, method.code))
        view = with_columns(view, {keyword: place.called(value, DataFrame(view))}, place)
    return DataFrame(view)


def _apply(view: FrameView, method: PyCall) -> PyValue:
    function, is_in_row = method.need(0, "func"), method.constant(1, "axis") in (1, "columns")
    more = items_of(given) if (given := method.get(None, "args")) else []
    expands, keywords = method.get(None, "result_type"), method.other_keywords()
    if text_of(function):
        return frame_method(DataFrame(view), method.inner(str(text_of(function)), **method.keywords))
    subject = FrameRow(DataFrame(view)) if is_in_row else Series(Name(EACH))
    result = method.run(function, subject, *more, **keywords)
    if not is_in_row:
        return DataFrame(each_column(view, all_but(view.index), result, method))
    if isinstance(result, FrameRow) and not result.is_chosen:
        return result.frame
    if isinstance(result, PyList) and (expands or result.kind == "series"):
        result = PyDict((Literal(str(at)), item) for at, item in enumerate(result.known()))
    return from_record(view, result, method) if isinstance(result, PyDict) else Series(node_of(result), view)


def from_record(view: FrameView, record: PyDict, place: PyCall) -> DataFrame:
    """A frame with the rows of a view, and a column for each entry."""
    result = view.kept([])
    for key, (_, value) in record.slot.value.items():
        if not isinstance(key, str):
            raise NotUnderstoodError
        node = node_of(value) if isinstance(value, AnyNumberOf) else value_in(view, value)
        result = result.assigned({key: node}, record.places.get(key, place.code))
    return DataFrame(result)


def _drop(view: FrameView, method: PyCall) -> PyValue:
    axis = method.constant(None, "axis")
    columns, rows = method.get(None, "columns"), method.get(None, "index")
    labels = [*method.all_args(), *filter(None, [method.get(None, "labels")])]
    given = [each for value in ([columns] if columns else labels) for each in _labels(value)]
    if columns or axis in (1, "columns") or (axis is None and all(map(_means_columns, given))):
        view = without_columns(view, names_of(PyList(each for each in given if isinstance(each, Literal))))
        if unsure := [each for each in given if not isinstance(each, Literal)]:
            view = view.with_table(chosen_by(view.table, Call("all but", *map(node_of, unsure))))
    else:
        rows = next(iter(labels), rows)
    return DataFrame(view.filtered(negated(row_condition(view, rows, "loc", method)), method.code) if rows else view)


def _means_columns(label: PyValue | AnyNumberOf) -> bool:
    return bool(text_of(label) or (isinstance(label, Series) and label.each))


def _labels(value: PyValue) -> Sequence[PyValue | AnyNumberOf]:
    """A column that is only perhaps dropped is taken to stay."""
    if isinstance(value, Series) and value.node.op == "name" and not value.each:
        return [Literal(value.name)]
    return value.slot.value if isinstance(value, PyList) else [value]


def _set_index(view: FrameView, method: PyCall) -> PyValue:
    method.get(None, "drop")  # the index stays among the columns either way
    keys = [*(view.index if method.constant(None, "append") else ()), *method.names(0, "keys")]
    return DataFrame(view.renumbered(index=keys))


def _reset_index(view: FrameView, method: PyCall) -> PyValue:
    if method.constant(None, "drop"):
        return DataFrame(without_columns(view, view.index).renumbered())
    if not view.index:
        view = view.assigned({method.constant(None, "names", default="index"): view.label()}, method.code)
    return DataFrame(view.renumbered())


def _with_row_index(view: FrameView, method: PyCall) -> PyValue:
    new = method.constant(0, "name", default="index" if method.name == "with_row_index" else "row_nr")
    return DataFrame(view.assigned({new: view.over("position", method.rest(), is_ordered=True)}, method.code))


def _reindex(view: FrameView, method: PyCall) -> PyValue:
    names = method.names(None, "columns")
    if not names or method.args:
        raise NotUnderstoodError
    added = {each: node_of(NONE) for each in names if view.table.has(each) <= Presence.UNLISTED}
    return DataFrame(view.assigned(added, method.code).kept(names))


def _get(view: FrameView, method: PyCall) -> PyValue:
    key, default = "".join(method.names(0, "key", "name")[:1]), method.get(1, "default") or NONE
    return if_present(view, Literal(key), column(view, key, method), default)


def _rows(view: FrameView, method: PyCall) -> PyValue:
    """`iterrows` and the other ways to go through the rows."""
    if method.name == "to_dict" and method.constant(0, "orient") != "records":
        raise NotUnderstoodError
    method.get(None, "name", "named")  # a row can be read by the names of its columns either way
    has_index = method.name == "itertuples" and method.constant(0, "index", default=True)
    row = FrameRow(DataFrame(view), starts_with_index=has_index)
    return PyList(
        [AnyNumberOf(PyList([Series(view.label()), row], "tuple") if method.name == "iterrows" else row, (), view)]
    )


def _eval(view: FrameView, method: PyCall) -> PyValue:
    for line in filter(str.strip, method.text(0, "expr").splitlines()):
        if not (found := re.match(r"\s*(\w+)\s*=(?!=)(.*)", line)):
            return method.evaluate_text(line, view)
        view = with_columns(view, {found[1]: method.evaluate_text(found[2], view)}, method)
    return DataFrame(view)


def _select_by_type(view: FrameView, method: PyCall) -> PyValue:
    test = with_code(method.code, Call("has type", *method.rest()))
    frame = DataFrame(view.with_table(chosen_by(view.table, test)))
    frame.column_test = test
    return frame


def _insert(frame: DataFrame, method: PyCall) -> PyValue:
    values = dict.fromkeys(method.names(1, "column"), method.need(2, "value"))
    method.session.update(frame, with_columns(frame.view, values, method), method.code)
    return NONE


def _pop(frame: DataFrame, method: PyCall) -> PyValue:
    found = _get(frame.view, method)
    method.session.update(frame, without_columns(frame.view, method.names(0, "item")), method.code)
    return found


def _update(frame: DataFrame, method: PyCall) -> PyValue:
    view, other = frame.view, view_of(method.need(0, "other"), method)
    if not is_listed(other.table) or method.rest():
        raise NotUnderstoodError
    values = {
        each: Call("coalesce", view.aligned(other.table.column(each), other), view.table.column(each))
        for each in other.columns()
    }
    method.session.update(frame, view.assigned(values, method.code), method.code)
    return NONE


def _pipe(frame: DataFrame, method: PyCall) -> PyValue:
    piped = replace(method.fresh(), name="", args=[frame, *method.args[1:]])
    return method.session.invoke(method.need(0, "func", "function"), piped)


def _others(method: PyCall) -> Sequence[FrameView]:
    return [view_of(each, method) for each in items_of(method.need(0, "other", "columns"))]


_IN_PLACE: dict[str, Callable[[DataFrame, PyCall], PyValue]] = {
    "insert": _insert,
    "pop": _pop,
    "update": _update,
    "pipe": _pipe,
}
_METHODS: dict[str, Callable[[FrameView, PyCall], PyValue]] = {
    **dict.fromkeys(("with_columns", "with_columns_seq", "select"), with_expressions),
    **dict.fromkeys(("merge", "merge_asof", "join", "join_asof"), merge),
    **dict.fromkeys(("groupby", "group_by"), group_by),
    **dict.fromkeys(("pivot", "pivot_table"), pivot),
    **dict.fromkeys(("melt", "unpivot"), melt),
    **dict.fromkeys(("apply", "progress_apply", "agg", "transform"), _apply),
    **dict.fromkeys(("get", "get_column"), _get),
    **dict.fromkeys(("iterrows", "itertuples", "iter_rows", "to_dicts", "to_dict"), _rows),
    **dict.fromkeys(("with_row_index", "with_row_count"), _with_row_index),
    **dict.fromkeys(("add_prefix", "add_suffix"), with_affix),
    **dict.fromkeys(("append", "vstack"), lambda view, method: DataFrame(stacked([view, *_others(method)], method))),
    "hstack": lambda view, method: DataFrame(side_by_side([view, *_others(method)], method)),
    "set_axis": lambda view, method: DataFrame(with_column_names(view, method.need(0, "labels"), method)),
    "keys": lambda view, method: column_names(DataFrame(view)),
    "assign": _assign,
    "drop": _drop,
    "eval": _eval,
    "reindex": _reindex,
    "rename": rename,
    "reset_index": _reset_index,
    "select_dtypes": _select_by_type,
    "set_index": _set_index,
}
