"""polars' `col`, and the columns that the expressions in `with_columns`, `select` and `agg` give."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from defx_hooks.languages.python.dataframes.series import as_expression, bound
from defx_hooks.languages.python.dataframes.tables import EACH, AllColumns, EachColumn, bind_each
from defx_hooks.languages.python.dataframes.views import FrameView
from defx_hooks.languages.python.session import PyCall
from defx_hooks.languages.python.values import (
    ColumnChoice,
    DataFrame,
    NotUnderstoodError,
    PyList,
    Series,
    items_of,
    node_of,
    text_of,
)
from defx_hooks.lineage.nodes import Node, Sites, call, choose, name, unwrapped


class MatchingNames:
    def __init__(self, pattern: str) -> None:
        try:
            self._pattern = re.compile(pattern)
        except re.error as error:
            raise NotUnderstoodError from error

    def __contains__(self, name: object) -> bool:
        return bool(self._pattern.search(str(name)))


def col(function: PyCall) -> Series:
    """`col`, `all` and `exclude`."""
    given = [each for value in function.all_args() for each in items_of(value)]
    texts = [text for each in given if (text := text_of(each)) is not None]
    if len(texts) < len(given):  # chosen by type
        choice = ColumnChoice(None, AllColumns(), call("has type", name(EACH), node_of(PyList(given))))
    elif function.name != "col" or texts == ["*"]:
        choice = ColumnChoice(None, AllColumns(tuple(texts)))
    elif len(texts) != 1:
        choice = ColumnChoice(texts)
    elif texts[0].startswith("^"):
        choice = ColumnChoice(None, MatchingNames(texts[0]))
    else:
        return as_expression(given[0])
    return Series(name(EACH), each=choice)


def _expressions(method: PyCall) -> Iterator[tuple[Series, Sites]]:
    for value in method.all_args():
        for each in items_of(value):
            if unwrapped(node_of(each), frozenset({"at"})).op == "unknown" and not as_expression(each).has_alias:
                raise NotUnderstoodError  # it may give any columns
            yield as_expression(each), method.places.get(each) or method.places.get(value, method.code)
    for keyword, value in method.other_keywords().items():
        yield replace(as_expression(value), name=keyword), method.places.get(keyword, method.code)


def output_columns(view: FrameView, method: PyCall) -> list[tuple[str, Node, Sites]]:
    """The name, bound value and code of each."""
    found = []
    for series, code in _expressions(method):
        if not (choice := series.each):
            found.append((series.name or "literal", bound(series, view), code))
            continue
        for column in choice.names or [each for each in view.table.names() if each in choice.applies]:
            found.append((choice.new_name.format(column), bind_each(_if_chosen(series), view.table, column), code))
    return found


def _if_chosen(series: Series) -> Node:
    condition = series.each and series.each.condition
    return choose(condition, series.node, name(EACH)) if condition else series.node


def with_expressions(view: FrameView, method: PyCall) -> DataFrame:
    """`with_columns` and `select`. Every expression sees the frame as it was before."""
    outputs, result = output_columns(view, method), view
    open_ended = [(series, code) for series, code in _expressions(method) if series.each and not series.each.names]
    for series, code in open_ended:
        assert series.each
        if series.each.new_name != "{}":
            raise NotUnderstoodError
        if unwrapped(series.node).op != "name":
            result = result.with_table(EachColumn(result.table, series.each.applies, _if_chosen(series), code))
    for column, node, code in outputs:
        if unwrapped(node, frozenset({"at"})) is not view.table.column(column):
            result = result.assigned({column: node}, code)
    if method.name == "select" and not open_ended:
        result = result.kept([column for column, _, _ in outputs])
    return DataFrame(result)
