"""pandas' `groupby` and polars' `group_by`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from defx_hooks.languages.frames import kept_in_order
from defx_hooks.languages.python.dataframes.indexing import value_in
from defx_hooks.languages.python.dataframes.polars_expressions import output_columns
from defx_hooks.languages.python.dataframes.series import AGGREGATES, ORDERED_AGGREGATES, VALUE, WINDOWS, series_method
from defx_hooks.languages.python.dataframes.tables import EACH, each_column_of
from defx_hooks.languages.python.dataframes.views import FrameView
from defx_hooks.languages.python.session import PyCall
from defx_hooks.languages.python.values import (
    DataFrame,
    GroupBy,
    Literal,
    NotUnderstoodError,
    Opaque,
    PyDict,
    PyList,
    PyValue,
    Series,
    items_of,
    names_of,
    node_of,
    text_of,
)
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.nodes import TRUE, Assumed, At, Call, Name, Node
from defx_hooks.lineage.relations.columns import all_but
from defx_hooks.lineage.relations.rows import Filter, Pick, in_order_of
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import unwrapped

_Columns = list[tuple[str, Node, Sites]]
_ENDS: dict[tuple[str, object], str] = {
    ("head", 1): "first",
    ("nth", 0): "first",
    ("tail", 1): "last",
    ("nth", -1): "last",
}


def group_by(view: FrameView, method: PyCall, selected: str | None = None) -> GroupBy:
    is_polars = method.name == "group_by"
    given = method.all_args() if is_polars else [method.get(0, "by") or method.need(None, "level")]
    keys = []
    for position, key in enumerate(each for value in given for each in items_of(value)):
        if isinstance(key, Series) and unwrapped(key.node).op != "name":
            keys.append(key.name or f"<key {position}>")
            if key.node is not view.table.column(keys[-1]):
                view = view.assigned({keys[-1]: value_in(view, key)}, method.code)
        elif isinstance(key, Literal) and isinstance(key.value, int) and key.value < len(view.index):
            keys.append(view.index[key.value])
        else:
            keys += names_of(key)
    options = () if method.constant(None, "dropna", default=True) else (Call("with missing keys"),)
    as_index = method.constant(None, "as_index", default=not is_polars)
    is_sorted = method.constant(None, "sort", default=not is_polars)
    return GroupBy(with_categories(view, method), tuple(keys), method.code, selected, options, as_index, is_sorted)


def with_categories(view: FrameView, method: PyCall) -> FrameView:
    """`observed` matters only if a key has a category that no row has."""
    if not (observed := method.get(None, "observed")):
        return view
    all_rows = Assumed(Assumption.SAME_SETTINGS, TRUE, At(method.code, node_of(observed)))
    return view.with_table(Filter(view.table, all_rows))


def select_in_groups(groups: GroupBy, key: PyValue) -> GroupBy:
    names = names_of(key)
    return replace(groups, selected=tuple(names) if isinstance(key, PyList) else names[0])


def group_method(groups: GroupBy, method: PyCall) -> PyValue:
    action = method.name
    if action in _METHODS:
        return _METHODS[action](groups, method)
    if action == "ngroup":  # it numbers the groups in their order
        method = replace(method, keywords={**method.keywords, "sort": Literal(groups.is_sorted)})
    if action in ("size", "len", "cumcount", "ngroup"):
        return _of_one_column(replace(groups, selected=VALUE), method)
    if isinstance(groups.selected, str):
        return _of_one_column(groups, method)
    if action not in AGGREGATES | ORDERED_AGGREGATES | WINDOWS:
        raise NotUnderstoodError
    return _of_all_columns(groups, series_method(Series(Name(EACH)), method), method, action not in WINDOWS)


def _in_groups(groups: GroupBy) -> FrameView:
    return groups.view.grouped([*map(Name, groups.keys), *groups.options], groups.code)


def _series(groups: GroupBy, column: str) -> Series:
    return Series(groups.view.table.column(column), _in_groups(groups), column)


def _keys_only(groups: GroupBy) -> FrameView:
    return groups.view.summary(groups.keys, groups.code, groups.is_sorted)


def _summary(groups: GroupBy, columns: _Columns) -> DataFrame:
    view = _keys_only(groups)
    for column, node, code in columns:
        view = view.assigned({column: node}, code)
    return DataFrame(view if groups.as_index else view.renumbered())


def _summary_series(groups: GroupBy, column: str, node: Node, method: PyCall) -> PyValue:
    if groups.as_index:
        return Series(At(method.code, node), _keys_only(groups), column)
    return _summary(groups, [(column, node, method.code)])


def _of_one_column(groups: GroupBy, method: PyCall) -> PyValue:
    column = str(groups.selected)
    if column == VALUE:
        column = "".join(method.names(0, "name")) or method.name if method.name in ("size", "len") else ""
    if method.name == "value_counts":
        return _of_one_column(
            replace(groups, keys=(*groups.keys, column), selected=VALUE), method.inner("size", Literal("count"))
        )
    result = series_method(_series(groups, str(groups.selected)), method)
    if not isinstance(result, Series):
        raise NotUnderstoodError
    if result.is_single or method.name == "unique":
        return _summary_series(groups, column, _one_value(groups, result), method)
    return _without_groups(result)


def _one_value(groups: GroupBy, value: PyValue) -> Node:
    """A value for each group. A function may have made it from the rows in a way that is not followed."""
    if isinstance(value, Series) and value.view:
        return value.view.over("values", [value.node], is_ordered=True)
    node = node_of(value)
    if isinstance(value, Literal) or unwrapped(node).op == "over":
        return node
    return _in_groups(groups).over("of group", [node], is_ordered=False)


def _without_groups(series: Series) -> Series:
    return replace(series, view=series.view and series.view.grouped([]))


def _of_all_columns(groups: GroupBy, template: PyValue, method: PyCall, is_summary: bool) -> DataFrame:
    view = _in_groups(groups)
    view = view.with_table(each_column_of(view.table, all_but(groups.keys), node_of(template), method.code)).grouped([])
    if is_summary:
        names = list(map(Name, groups.keys))
        view = _keys_only(groups).renumbered(
            in_order_of(Pick(view.table, names, groups.code), names, groups.code), groups.keys
        )
    if groups.selected:
        view = view.with_table(kept_in_order(view.table, [*view.index, *groups.selected]))
    return DataFrame(view.renumbered() if is_summary and not groups.as_index else view)


def _reduced(groups: GroupBy, column: str, method: PyCall) -> Node:
    return _one_value(groups, series_method(_series(groups, column), method))


def _aggregate(groups: GroupBy, method: PyCall) -> PyValue:
    first, selected = next(iter(method.args), None), groups.selected
    given = [each for value in (*method.args, *method.keywords.values()) for each in items_of(value)]
    if any(isinstance(each, Series) for each in given):  # polars
        outputs = output_columns(_in_groups(groups), method)
        return _summary(groups, [(column, _one_value(groups, Series(node)), code) for column, node, code in outputs])
    if first and not isinstance(first, (PyDict, PyList)):
        if isinstance(selected, str):
            return _summary_series(groups, selected, _reduced(groups, selected, method), method)
        return _of_all_columns(groups, series_method(Series(Name(EACH)), method), method, is_summary=True)
    plan = _named_aggregations(method, selected)
    return _summary(
        groups, [(new, _reduced(groups, old, method.inner("agg", how)), code) for new, old, how, code in plan]
    )


def _named_aggregations(method: PyCall, selected: object) -> list[tuple[str, str, PyValue, Sites]]:
    """The new column, the old one, the function and the code of each."""
    found = []
    for new, value in method.other_keywords().items():
        *old, function = items_of(value) or [value]
        found.append(
            (new, "".join(names_of(PyList(old))) or str(selected), function, method.places.get(new, method.code))
        )
    first = method.get(0)
    if isinstance(first, PyDict):
        for column, value in first.by_name().items():
            code = first.places.get(column, method.code)
            if not isinstance(value, PyList):
                found.append((column, column, value, code))
            else:  # as the two levels of names are usually joined
                found += ((f"{column}_{text_of(each)}", column, each, code) for each in value.known())
    elif isinstance(selected, str):
        found += ((new, selected, Literal(new), method.code) for new in names_of(first))
    elif first:
        raise NotUnderstoodError
    return found


def _transform(groups: GroupBy, method: PyCall) -> PyValue:
    if not isinstance(groups.selected, str):
        return _of_all_columns(groups, series_method(Series(Name(EACH)), method), method, is_summary=False)
    series = _series(groups, groups.selected)
    return Series(value_in(_in_groups(groups), series_method(series, method)), groups.view, groups.selected)


def _apply(groups: GroupBy, method: PyCall) -> PyValue:
    """The function is followed once, for any group."""
    method.get(None, "include_groups")
    view, selected = _in_groups(groups), groups.selected
    group = _series(groups, selected) if isinstance(selected, str) else DataFrame(view)
    result = method.run(method.need(0, "func", "function"), group, *method.all_args(1), **method.other_keywords())
    if isinstance(result, DataFrame):
        return DataFrame(result.view.grouped([]))
    if isinstance(result, Series) and result.view:
        return _without_groups(result)
    if isinstance(result, PyDict):
        values = result.by_name().items()
        return _summary(
            groups, [(key, _one_value(groups, each), result.places.get(key, method.code)) for key, each in values]
        )
    if isinstance(result, Opaque) and result.is_frame:
        return Opaque(_one_value(groups, result), DataFrame(result.frame.view.grouped([])))
    return _summary_series(groups, selected if isinstance(selected, str) else "", _one_value(groups, result), method)


def _some_rows(groups: GroupBy, method: PyCall) -> PyValue:
    view = _in_groups(groups)
    if method.name == "filter":
        condition = _one_value(groups, method.run(method.need(0, "func"), DataFrame(view)))
    elif end := _ENDS.get((method.name, getattr(method.get(0, "n"), "value", None))):
        condition = view.flag(end, *method.rest())
    elif method.name == "nth":
        condition = view.flag("nth", node_of(method.need(0, "n")), *method.rest())
    else:
        condition = view.over(method.name, [node_of(method.get(0, "n") or Literal(5)), *method.rest()], is_ordered=True)
    view = groups.view.filtered(condition, method.code)
    if isinstance(groups.selected, str):
        return Series(view.table.column(groups.selected), view, groups.selected)
    return DataFrame(view)


_METHODS: dict[str, Callable[[GroupBy, PyCall], PyValue]] = {
    **dict.fromkeys(("agg", "aggregate"), _aggregate),
    **dict.fromkeys(("apply", "map_groups"), _apply),
    **dict.fromkeys(("head", "tail", "nth", "filter"), _some_rows),
    "transform": _transform,
}
