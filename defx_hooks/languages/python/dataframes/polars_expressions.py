"""polars' `col`, and the columns that the expressions in `with_columns`, `select` and `agg` give."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from defx_hooks.languages.python.dataframes.series import as_expression, bound
from defx_hooks.languages.python.dataframes.tables import EACH, bind_each, chosen_by, each_column_of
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
from defx_hooks.lineage.nodes import At, Call, If, Name, Node, Unread, listing
from defx_hooks.lineage.relations.columns import NamesWhere, Project, all_but
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import unwrapped


def _matching(pattern: str) -> NamesWhere:
    try:
        return NamesWhere(re.compile(pattern).search)
    except re.error as error:
        raise NotUnderstoodError from error


def col(function: PyCall) -> Series:
    """`col`, `all` and `exclude`."""
    given = function.all_items()
    texts = [text for each in given if (text := text_of(each)) is not None]
    if len(texts) < len(given):  # chosen by type
        choice = ColumnChoice(None, all_but(), Call("has type", Name(EACH), node_of(PyList(given))))
    elif function.name != "col" or texts == ["*"]:
        choice = ColumnChoice(None, all_but(tuple(texts)))
    elif len(texts) != 1:
        choice = ColumnChoice(texts)
    elif texts[0].startswith("^"):
        choice = ColumnChoice(None, _matching(texts[0]))
    else:
        return as_expression(given[0])
    return Series(Name(EACH), each=choice._replace(written=Call(function.name, *map(node_of, given))))


def selector(function: PyCall) -> Series:
    """`cs.string()` and the like. It may choose any column."""
    written = Call(function.name, *function.rest())
    return Series(
        Name(EACH), each=ColumnChoice(None, all_but(), Call("is chosen", Name(EACH), written), written=written)
    )


def one_by_one(series: Series, function: PyCall) -> list[Series]:
    """An expression for several columns gives a function such as `sum_horizontal` one argument for each."""
    if not (choice := series.each):
        return [series]
    if choice.names and series.node.op == "name":
        return [Series(Name(name), name=name) for name in choice.names]
    cause = function.cause(f"not all the columns that {function.name}() takes are known")
    return [Series(Unread(cause, Call("columns", series.node, choice.written)))]


def _expressions(method: PyCall) -> Iterator[tuple[Series, Sites]]:
    for value in method.all_args():
        for each in items_of(value):
            if unwrapped(node_of(each), At).op == "unknown" and not as_expression(each).has_alias:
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
            value = bind_each(_if_chosen(series.node, choice), view.table, column)
            found.append((choice.new_name.format(column), value, code))
    return found


def _if_chosen(value: Node, choice: ColumnChoice) -> Node:
    return If(choice.condition, value, Name(EACH)) if choice.condition else value


def with_expressions(view: FrameView, method: PyCall) -> DataFrame:
    """`with_columns` and `select`. Every expression sees the frame as it was before."""
    outputs, result = output_columns(view, method), view
    open_ended = [(series, code) for series, code in _expressions(method) if series.each and not series.each.names]
    for series, code in open_ended:
        assert series.each
        if series.each.new_name != "{}":
            raise NotUnderstoodError
        if unwrapped(series.node).op != "name":
            value = _if_chosen(series.node, series.each)
            result = result.with_table(each_column_of(result.table, series.each.applies, value, code))
    for column, node, code in outputs:
        if unwrapped(node, At) is not view.table.column(column):
            result = result.assigned({column: node}, code)
    if method.name == "select":
        choices = [series.each for series, _ in open_ended if series.each]
        result = _selected(result, [column for column, _, _ in outputs], choices)
    return DataFrame(result)


def _selected(view: FrameView, names: list[str], choices: list[ColumnChoice]) -> FrameView:
    if not choices:
        return view.kept(names)
    if rules := [each.written for each in choices if each.condition]:
        return view.with_table(chosen_by(view.table, listing(rules)))
    keep = NamesWhere(lambda name: name in names or any(name in each.applies for each in choices))
    return view.with_table(Project(view.table, keep))
