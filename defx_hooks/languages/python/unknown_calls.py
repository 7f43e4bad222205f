"""A call whose code cannot be read. It affects only the values and frames that pass through it."""

from __future__ import annotations

from dataclasses import replace

from defx_hooks.languages.frames import reads_the_row
from defx_hooks.languages.python.dataframes.tables import all_columns, is_listed
from defx_hooks.languages.python.dataframes.views import FrameView
from defx_hooks.languages.python.session import PyCall, PythonSession
from defx_hooks.languages.python.values import (
    NONE,
    DataFrame,
    Namespace,
    Opaque,
    PyDict,
    PyList,
    PyValue,
    Series,
    as_frame,
    text_of,
)
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import IDENTIFIERS, Presence
from defx_hooks.lineage.nodes import Assumed, At, Call, Node, Unread
from defx_hooks.lineage.relations.columns import MapColumns, NamesWhere
from defx_hooks.lineage.relations.opaque import MayRead, OpaqueStep
from defx_hooks.lineage.relations.rows import Rearrange
from defx_hooks.lineage.relations.table import Table

_ONLY_READ = ("by", "on", "key", "keys", "id", "sort", "order", "source", "group", "subset")  # keywords


def unknown_call(function: Node, given: PyCall, owner: PyValue = NONE) -> PyValue:
    """A call of code from elsewhere. If its result is not used, it is there to change or store its frames."""
    values = [*given.args, *given.keywords.values()]
    frames = [frame for each in values if (frame := _frame(each))]
    form = _form(function, frames[0], given) if frames else Call("", function, *given.fresh().rest())
    for value in filter(_is_changeable, [owner, *values]):
        given.session.handed_over.setdefault(value, []).append(At(given.code, form))
    if not frames:
        result = given.with_rest([], lambda *nodes: Unread(given.cause(), Call("", function, *nodes)))
        return Opaque(result.node) if result.is_single else result
    given.session.code.may_write_anything = True
    for frame in frames if given.is_statement else ():
        given.session.update(frame, _hidden(frame.view, _form(function, frame, given), given), given.code)
    return _result(frames[0].view, form, given)


def _is_changeable(value: PyValue) -> bool:
    """Of all but frames. A series with no view may be an array, unless it is a value of the row."""
    if isinstance(value, Series):
        return bool(value.view) or not reads_the_row(value.node)
    return isinstance(value, (PyList, PyDict, Opaque, Namespace)) and not _frame(value)


def after_unknown_code(value: PyValue, session: PythonSession) -> PyValue:
    """A value that is used after it was given to such code. What is made from a list's items is not followed."""
    if not (calls := session.handed_over.get(value)):
        return value
    if not isinstance(value, (Series, Opaque)):
        session.doubts |= dict.fromkeys(calls)
        return value
    node = Assumed(Assumption.UNKNOWN_CODE, value.node, *calls)
    return Opaque(node, value.frame) if isinstance(value, Opaque) else replace(value, node=node)


def unknown_library_function(given: PyCall) -> PyValue:
    frame = next(filter(None, map(_frame, (*given.args, *given.keywords.values()))), None)
    return unknown_library_call(frame, given) if frame else unknown_call(Call(given.name), given)


def unknown_library_call(frame: DataFrame, given: PyCall) -> Opaque:
    """A function or method of pandas or polars. It writes no file, and may change which rows there are."""
    form, table = _form(Call(given.name), frame, given), frame.view.table
    view = frame.view.with_table(Rearrange(table, Call("", form, table.rows)))
    return _result(view, form, given)


def _frame(value: PyValue) -> DataFrame | None:
    return None if isinstance(value, Opaque) and not value.is_frame else as_frame(value)


def _result(view: FrameView, form: Node, given: PyCall) -> Opaque:
    """If it is used as one value, the columns that the program picked for the call count too."""
    value = Call("", form, *all_columns(view.table)) if is_listed(view.table) else MayRead(form, view.table)
    return Opaque(Unread(given.cause(), value), DataFrame(_hidden(view, form, given)))


def _form(function: Node, frame: DataFrame, given: PyCall) -> Node:
    """The call without its frame. A text that names one of the frame's columns stands for that column."""
    table = frame.view.table

    def convert(value: PyValue) -> PyValue:
        if isinstance(value, PyList) and all(map(text_of, value.slot.value)):
            return PyList(map(convert, value.known()), value.kind, value.code)
        if (word := text_of(value)) and table.has(word) >= Presence.LIKELY:
            return Series(table.column(word))
        return Series(Call("frame")) if _frame(value) is frame else value

    keywords = {key: convert(value) for key, value in given.keywords.items()}
    return Call("", function, *replace(given, args=list(map(convert, given.args)), keywords=keywords).fresh().rest())


def _hidden(view: FrameView, form: Node, given: PyCall) -> FrameView:
    values = [*given.args, *(value for key, value in given.keywords.items() if key not in _ONLY_READ)]
    named = {word for value in values for word in _words(value)}
    if given.name == "assign":
        named.update(given.keywords)
    table: Table = OpaqueStep(view.table, given.cause(), form, named - IDENTIFIERS, given.code, not given.is_statement)
    if given.is_statement:  # it may add columns in place
        is_new = NamesWhere(lambda name: view.table.has(name) < Presence.HINTED)
        table = MapColumns(table, is_new, lambda _, value: MayRead(value, view.table))
    return view.with_table(table)


def _words(value: PyValue) -> list[str]:
    parts = list(value.slot.value) if isinstance(value, PyList) else [value]
    if isinstance(value, PyDict):
        parts = [part for entry in value.slot.value.values() for part in entry]
    return [word for part in parts if (word := text_of(part))]
