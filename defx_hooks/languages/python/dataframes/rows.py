"""The methods of a frame that choose its rows, or put them in order."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from defx_hooks.languages.frames import position
from defx_hooks.languages.python import harmless
from defx_hooks.languages.python.dataframes.indexing import value_in
from defx_hooks.languages.python.dataframes.series import as_expression, bound, polars_condition
from defx_hooks.languages.python.dataframes.tables import EACH, all_columns, chosen_by, is_listed
from defx_hooks.languages.python.dataframes.views import FrameView
from defx_hooks.languages.python.operators import code_of, is_missing, truth
from defx_hooks.languages.python.session import PyCall
from defx_hooks.languages.python.values import (
    NONE,
    DataFrame,
    Literal,
    PyList,
    PyValue,
    Series,
    items_of,
    node_of,
    text_of,
)
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.nodes import Assumed, At, Call, Name, Node, Operation, negated
from defx_hooks.lineage.relations.columns import NamesWhere, Project
from defx_hooks.lineage.relations.rows import Pick, Sort
from defx_hooks.lineage.relations.table import Table


def _sort(view: FrameView, method: PyCall) -> PyValue:
    is_polars = method.name == "sort"
    keys = [as_expression(each).node for each in method.all_items("by")]
    if not _is_stable(method, len(keys)):
        keys = [Assumed(Assumption.NO_TIES, key, At(method.code, Call("ties in any order"))) for key in keys]
    flags = items_of(method.get(None, "descending" if is_polars else "ascending") or Literal(not is_polars))
    method.get(None, *harmless.FRAME_KEYWORDS)
    missing = method.constant(None, "na_position", default="last")
    options = [*method.rest(), *([] if missing == "last" else [Call("missing first")])]
    ordered: list[Node] = []
    for key, flag in zip(keys, flags * len(keys), strict=False):
        if not isinstance(flag, Literal):
            ordered.append(Call("in order", key, node_of(flag)))
        else:
            ordered.append(Operation("desc", key) if bool(flag.value) == is_polars else key)
    return DataFrame(view.with_table(Sort(view.table, [*ordered, *options], method.code)))


def _is_stable(sort: PyCall, keys: int) -> bool:
    """Whether rows that have the same keys stay in their order."""
    if sort.name == "sort":
        return truth(sort.get(None, "maintain_order") or NONE) is True
    return keys > 1 or text_of(sort.get(None, "kind")) in ("stable", "mergesort")


def _sort_index(view: FrameView, method: PyCall) -> PyValue:
    return DataFrame(view.with_table(Sort(view.table, [view.label(), *method.rest()], method.code)))


def _all_names(view: FrameView) -> list[str]:
    return view.columns() if is_listed(view.table) else [EACH]


def _drop_duplicates(view: FrameView, method: PyCall) -> PyValue:
    subset = method.names(0, "subset")
    keep = method.constant(1, "keep", default="first")
    which = {False: "none", "any": "first"}.get(keep, keep) if subset or keep is False else ""
    names = subset or _all_names(view)
    table: Table = Pick(view.table, None if names == [EACH] else list(map(Name, names)), method.code, str(which))
    if keep == "last" and not subset:  # the same rows stay, but at other positions
        table = Sort(table, [Call("last of the equal rows")], method.code)
    filters = (*view.filters, Call("is kept", position(table)))
    return DataFrame(replace(view.with_table(table), filters=filters))


def _duplicated(view: FrameView, method: PyCall) -> PyValue:
    keys = list(map(Name, method.names(0, "subset") or _all_names(view)))
    keep = method.constant(1, "keep", default="first")
    groups = view.grouped(keys, method.code)
    return Series(negated(groups.flag(str(keep))) if keep else groups.over("duplicated", [], is_ordered=False), view)


def _drop_missing(view: FrameView, method: PyCall) -> PyValue:
    if method.constant(None, "axis") in (1, "columns"):
        return DataFrame(view)
    names = method.names(0 if method.name == "drop_nulls" else None, "subset")
    tests = [negated(is_missing(each)) for each in list(map(view.table.column, names)) or all_columns(view.table)]
    condition = Operation("or" if method.constant(None, "how") == "all" else "and", *tests)
    rest = method.rest()
    return DataFrame(view.filtered(Call("at least", condition, *rest) if rest else condition, method.code))


def _query(view: FrameView, method: PyCall) -> PyValue:
    condition = value_in(view, method.evaluate_text(method.text(0, "expr"), view))
    return DataFrame(view.filtered(condition, (*method.code, *code_of([method.need(0, "expr")]))))


def _filter(view: FrameView, method: PyCall) -> PyValue:
    """In polars it chooses rows, and in pandas columns."""
    first = method.args[0] if method.args else method.keywords.get("items")
    if isinstance(first, PyList) and all(map(text_of, first.slot.value)):
        return DataFrame(view.kept(method.names(0, "items")))
    if chosen := method.get(None, "items", "like", "regex"):
        return DataFrame(view.with_table(_matching_columns(view, chosen, method)))
    return DataFrame(view.filtered(bound(polars_condition(method), view), method.code))


def _matching_columns(view: FrameView, chosen: PyValue, method: PyCall) -> Table:
    """Those whose names hold a text. For any other choice all the columns stay, and the choice counts for the rest."""
    part = text_of(method.keywords.get("like")) or ""
    table = Project(view.table, NamesWhere(lambda name: part in name or name in (EACH, *view.index)))
    return chosen_by(table, At(method.code, node_of(chosen)))


def _by_position(view: FrameView, method: PyCall) -> PyValue:
    by = [view.table.column(each) for each in method.names(1, "columns")] if method.name.startswith("n") else []
    return DataFrame(view.filtered(view.over(method.name, [*by, *method.rest()], is_ordered=True), method.code))


ROW_METHODS: dict[str, Callable[[FrameView, PyCall], PyValue]] = {
    **dict.fromkeys(("sort_values", "sort"), _sort),
    **dict.fromkeys(("drop_duplicates", "unique"), _drop_duplicates),
    **dict.fromkeys(("dropna", "drop_nulls"), _drop_missing),
    **dict.fromkeys(("head", "tail", "limit", "slice", "sample", "nlargest", "nsmallest"), _by_position),
    "duplicated": _duplicated,
    "filter": _filter,
    "query": _query,
    "sort_index": _sort_index,
}
