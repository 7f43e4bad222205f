"""The functions of pandas, numpy and polars."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from defx_hooks.languages.python.containers import as_array, as_series, iterate
from defx_hooks.languages.python.dataframes.frames import frame_method, from_record
from defx_hooks.languages.python.dataframes.indexing import with_columns
from defx_hooks.languages.python.dataframes.merging import concat, stacked
from defx_hooks.languages.python.dataframes.polars_expressions import col, one_by_one
from defx_hooks.languages.python.dataframes.renaming import with_column_names
from defx_hooks.languages.python.dataframes.series import (
    AGGREGATES,
    ORDERED_AGGREGATES,
    WINDOWS,
    as_expression,
    polars_condition,
    series_method,
    window,
)
from defx_hooks.languages.python.dataframes.series_rows import method_on_rows, to_frame
from defx_hooks.languages.python.dataframes.views import FrameView, RowLabel
from defx_hooks.languages.python.operators import code_of, combined
from defx_hooks.languages.python.session import PyCall
from defx_hooks.languages.python.values import (
    NONE,
    AnyNumberOf,
    DataFrame,
    FrameRow,
    Literal,
    NotUnderstoodError,
    Opaque,
    PyDict,
    PyList,
    PyValue,
    Series,
    as_frame,
    items_of,
    node_of,
    text_of,
    with_code,
)
from defx_hooks.lineage.nodes import MISSING, Aggregate, At, Call, If, Name, Node, all_of
from defx_hooks.lineage.relations.columns import TypedRows
from defx_hooks.lineage.relations.rows import Rearrange
from defx_hooks.lineage.walking import unwrapped

MISSING_VALUES = ("numpy.nan", "numpy.NaN", "numpy.NAN", "pandas.NA", "pandas.NaT", "math.nan")
_ON_A_FRAME = ("merge", "merge_asof", "pivot", "pivot_table", "melt")
_ON_A_SERIES = ("isna", "isnull", "notna", "notnull", "isin", "abs", "round", "to_numeric", "unique", "clip")
_PARAMETERS = {"cut": ("x", "bins"), "to_datetime": ("arg",), "to_timedelta": ("arg", "unit")}
_Function = Callable[[PyCall], PyValue]


def library_function(package: str, function: PyCall) -> PyValue:
    action = function.name
    if special := _FUNCTIONS.get(f"{package}.{action}"):
        return function.with_options(special(function))
    if package == "polars":
        return _polars_function(function)
    first = function.given(0, "left", "frame", "data", "arg", "x")
    on_first = replace(function, args=function.args[1:], keywords=function.other_keywords()).fresh()
    if action in _ON_A_FRAME and (frame := as_frame(first)):
        return frame_method(frame, on_first)
    if any(isinstance(each, DataFrame) for each in (*function.args, *function.keywords.values())):
        raise NotUnderstoodError
    if action in ("std", "var"):  # a series' own method divides by one less
        on_first.keywords = {"ddof": Literal(0), **on_first.keywords}
    first = as_series(first or NONE)
    if isinstance(first, Series) and action == "cut" and isinstance(function.get(1, "bins"), Literal):
        return window(first, on_first)  # the bins follow from the range of the values
    is_across_rows = isinstance(first, Series) and action in AGGREGATES | WINDOWS | ORDERED_AGGREGATES
    if (is_across_rows or action in _ON_A_SERIES) and not isinstance(first, Literal):
        series = first if isinstance(first, Series) else Series(node_of(first))
        return method_on_rows(series, on_first) or series_method(series, on_first)
    return plain_call(function.fresh())


def plain_call(function: PyCall) -> Series:
    """A function that works within the row. It is compared as it is written."""
    function = function.by_position(_PARAMETERS.get(function.name, ()))
    return function.with_rest([], lambda *nodes: Call(function.name, *nodes))


def sequence(function: PyCall) -> PyList:
    """Values that are not known one by one. In a column, each row gets the one at its position."""
    return PyList([AnyNumberOf(plain_call(function))], "array")


def _polars_function(function: PyCall) -> PyValue:
    action = function.name
    if action in AGGREGATES | ORDERED_AGGREGATES | WINDOWS:
        if not function.args:
            return series_method(Series(Name(""), name=action), function.inner("len"))
        return series_method(as_expression(function.args[0]), replace(function, args=function.args[1:]))
    if action in ("int_range", "arange", "row_index"):
        return Series(Aggregate(action, *function.rest(), is_ordered=True))
    if any(isinstance(each, DataFrame) for each in function.args):
        raise NotUnderstoodError
    if action.endswith("_horizontal") or action in ("coalesce", "concat_str", "struct", "date", "datetime", "format"):
        own = function.args[: action == "format"]
        given = (as_expression(each) for value in function.args[len(own) :] for each in items_of(value))
        function = replace(function, args=[*own, *(column for each in given for column in one_by_one(each, function))])
    return plain_call(function)


def _where(function: PyCall) -> PyValue:
    given = function.all_args()
    return combined(list(map(_as_array, given)), If) if len(given) == 3 else plain_call(function.fresh())


def _as_array(value: PyValue) -> PyValue:
    """numpy pays no heed to an index."""
    value = as_series(value)
    return as_array(value) if isinstance(value, Series) else value


def _select(function: PyCall) -> PyValue:
    given = function.need(0, "condlist"), function.need(1, "choicelist")
    tests, values = ([_noted(each, part) for each in items_of(part)] for part in given)
    if len(tests) != len(values):
        raise NotUnderstoodError

    def make(*nodes: Node) -> Node:
        result = nodes[-1]
        for at in reversed(range(len(tests))):
            result = If(nodes[at], nodes[len(tests) + at], result)
        return result

    return combined([*tests, *values, _as_array(function.given(2, "default") or Literal(0))], make)


def _noted(item: PyValue, holder: PyValue) -> PyValue:
    """An item, with the place where its list is written."""
    return combined([_as_array(item)], lambda node: with_code(code_of([holder]), node))


def _view_of_index(index: PyValue | None) -> FrameView | None:
    label = unwrapped(index.node) if isinstance(index, Series) else MISSING
    return label.view if isinstance(label, RowLabel) else None


def _new_series(function: PyCall) -> PyValue:
    if len(function.args) == 2 and text_of(function.args[0]) and not _view_of_index(function.args[1]):  # polars
        return _new_series(function.inner("Series", function.need(1), name=function.need(0)))
    data, index = as_series(function.get(0, "data", "values") or NONE), function.get(1, "index")
    name, view = "".join(function.names(None, "name")), _view_of_index(index)
    if isinstance(data, PyList) and isinstance(index, PyList):
        return PyDict(zip(index.known(), data.known(), strict=False))
    if isinstance(data, (PyDict, PyList)) and not view:
        return data if isinstance(data, PyDict) else PyList(data.slot.value, "series", data.code)
    if isinstance(index, Series) and not view and isinstance(data, Series) and data.view:
        return PyDict([(Series(index.node), AnyNumberOf(Series(data.node), (), data.view))])
    own = data if isinstance(data, Series) else Series(node_of(data))
    if view:
        return Series(view.aligned(own.node, own.view), view, name)
    view = own.view.renumbered() if own.view and own.view.is_array else own.view
    return replace(own, view=view, name=name or own.name)


def _new_frame(function: PyCall) -> PyValue:
    data, names = function.get(0, "data"), function.get(None, "columns", "schema")
    if frame := as_frame(data):
        if names and frame.view.is_array:
            return DataFrame(with_column_names(frame.view.renumbered(), names, function))
        return DataFrame(frame.view.kept(function.names(None, "columns")) if names else frame.view)
    if isinstance(data, Series):
        return to_frame(data, function, "".join(function.names(None, "columns")))
    if isinstance(data, PyList) and data.slot.value:
        return DataFrame(stacked([_from_item(each, names, function) for each in _as_rows(data, names)], function))
    index = _view_of_index(function.get(1, "index"))
    view = index.kept([]) if index else FrameView.of(TypedRows())
    record = data if isinstance(data, PyDict) else PyDict((key, NONE) for key in (_known_keys(names)))
    if data is not None and not isinstance(data, (PyDict, PyList)):
        raise NotUnderstoodError
    return DataFrame(_with_entries(view, record, function))


def _known_keys(names: PyValue | None) -> list[PyValue]:
    return PyList(iterate(names)).known() if names else []


def _with_entries(view: FrameView, record: PyDict, function: PyCall) -> FrameView:
    """The series come first, because they give the frame its rows."""
    values = {key: as_series(value) for key, value in record.by_name().items()}
    series = [key for key, value in values.items() if isinstance(value, Series) and value.view]
    if not series and view.table.rows is MISSING and any(value is not NONE for value in values.values()):
        view = FrameView.of(Rearrange(TypedRows(), At(function.code, Call("written rows")), ()))
    for key in dict.fromkeys([*series[:1], *values]):
        view = with_columns(view, {key: values[key]}, replace(function, code=record.places.get(key, function.code)))
    return view.kept(list(values))


def _as_rows(data: PyList, names: PyValue | None) -> list[PyValue | AnyNumberOf]:
    """Many rows of constants are turned into one list for each column."""
    rows = data.slot.value
    records = [_record(each, names) for each in rows if isinstance(each, PyValue)]
    if len(records) < len(rows) or len(rows) == 1 or not all(isinstance(each, PyDict) for each in records):
        return list(rows)
    named = [each.by_name() for each in records if isinstance(each, PyDict)]
    keys = dict.fromkeys(key for each in named for key in each)
    return [PyDict((Literal(key), PyList([each.get(key, NONE) for each in named], code=data.code)) for key in keys)]


def _record(row: PyValue, names: PyValue | None) -> PyValue:
    if isinstance(row, (PyDict, FrameRow, Opaque)):
        return row
    if not names:
        raise NotUnderstoodError
    return PyDict(zip(_known_keys(names), items_of(row), strict=False))


def _from_item(item: PyValue | AnyNumberOf, names: PyValue | None, function: PyCall) -> FrameView:
    """The rows that one item of a list of records gives."""
    row, conditions, source = item if isinstance(item, AnyNumberOf) else AnyNumberOf(item)
    record = _record(row, names)
    if isinstance(record, FrameRow):
        return record.frame.view.filtered(all_of(conditions), ())
    if not isinstance(record, PyDict):
        raise NotUnderstoodError
    view = source or FrameView.of(Rearrange(TypedRows(), Call("written rows"), ()))
    return from_record(view.filtered(all_of(conditions), ()), record, function).view


def _first_argument(function: PyCall) -> PyValue:
    return function.need(0, "value", "pyfunc", "data", "object")


_FUNCTIONS: dict[str, _Function] = {
    **dict.fromkeys(("pandas.DataFrame", "pandas.from_records", "pandas.from_dict"), _new_frame),
    **dict.fromkeys(("polars.DataFrame", "polars.LazyFrame"), _new_frame),
    **dict.fromkeys(("pandas.concat", "polars.concat"), concat),
    **dict.fromkeys(("pandas.Series", "polars.Series"), _new_series),
    **dict.fromkeys(("polars.col", "polars.all", "polars.exclude"), col),
    **dict.fromkeys(("numpy.vectorize", "polars.from_pandas"), _first_argument),
    **dict.fromkeys(("numpy.array", "numpy.asarray"), lambda function: _as_array(_first_argument(function))),
    **dict.fromkeys(("numpy.arange", "numpy.repeat", "numpy.tile", "numpy.linspace", "pandas.date_range"), sequence),
    "numpy.where": _where,
    "numpy.select": _select,
    "pandas.NamedAgg": lambda function: PyList([function.need(0, "column"), function.need(1, "aggfunc")], "tuple"),
    "polars.lit": lambda function: Series(node_of(_first_argument(function))),
    "polars.when": lambda function: replace(
        combined([polars_condition(function)], lambda test: If(test, MISSING, MISSING)), name=""
    ),
}
