"""What a dot or square brackets give for each kind of value, and what assigning to them does."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace

from defx_hooks.languages.python.containers import (
    as_array,
    column_names,
    item_of,
    list_item,
    look_up,
    set_entry,
    slice_of,
)
from defx_hooks.languages.python.dataframes.groups import select_in_groups
from defx_hooks.languages.python.dataframes.indexing import (
    column,
    frame_item,
    row_item,
    series_item,
    with_frame_item,
    with_series_item,
)
from defx_hooks.languages.python.dataframes.libraries import MISSING_VALUES
from defx_hooks.languages.python.dataframes.renaming import with_column_names
from defx_hooks.languages.python.dataframes.series import ACCESSORS, across_rows, as_expression
from defx_hooks.languages.python.operators import combined, stored_as
from defx_hooks.languages.python.session import PyCall
from defx_hooks.languages.python.standard_library import path_attribute
from defx_hooks.languages.python.unknown_calls import unknown_library_call
from defx_hooks.languages.python.values import (
    NONE,
    AnyNumberOf,
    BoundMethod,
    DataFrame,
    FrameRow,
    GroupBy,
    Imported,
    Indexer,
    Literal,
    Namespace,
    NotUnderstoodError,
    Opaque,
    PartialCall,
    PyDict,
    PyList,
    PyValue,
    Series,
    StudyFunction,
    as_frame,
    key_of,
    node_of,
    text_of,
)
from defx_hooks.lineage.nodes import TRUE, Brought, Call, Unread

_INDEXERS = ("loc", "iloc", "at", "iat")
_ABOUT_A_FRAME = ("dtypes", "schema", "attrs", "style", "plot", "ndim", "width")
_NO_COLUMNS = ("index", "attrs", "name")  # setting these attributes sets no column


def attribute(owner: PyValue, name: str, place: PyCall) -> PyValue:
    if name in _INDEXERS and isinstance(owner, (DataFrame, FrameRow, Opaque, Series)):
        return Indexer(owner, name)
    if isinstance(owner, Imported):
        return imported(f"{owner.path}.{name}")
    if isinstance(owner, Namespace):
        return _member(owner, name, place)
    if isinstance(owner, Opaque) and not (name == "columns" or _is_column(owner, name)):
        return Opaque(Call(name, owner.node))
    if frame := as_frame(owner):
        return _of_frame(frame, name, place)
    if isinstance(owner, Series):
        return _of_series(owner, name)
    if isinstance(owner, FrameRow):
        return _of_row(owner, name, place)
    return _of_other_value(owner, name)


def _of_row(row: FrameRow, name: str, place: PyCall) -> PyValue:
    if name in ("name", "Index"):
        return Series(row.frame.view.label())
    return row if name == "values" else row_item(row, Literal(name), place)


def imported(path: str) -> PyValue:
    if path.startswith("polars.col."):
        return as_expression(Literal(path.rpartition(".")[2]))
    return Literal(float("nan")) if path in MISSING_VALUES else Imported(path)


def _of_other_value(owner: PyValue, name: str) -> PyValue:
    if isinstance(owner, GroupBy):
        return replace(owner, selected=name)
    if name == "value" or (isinstance(owner, PyList) and name in ("str", "values")):  # a member of an Enum is its value
        return owner
    return path_attribute(owner, name) or BoundMethod(owner, name)


def _of_frame(frame: DataFrame, name: str, place: PyCall) -> PyValue:
    view = frame.view
    if name == "columns":
        return column_names(frame)
    if name == "index":
        return Series(view.label(), view)
    if name in ("empty", "shape", "height", "size"):
        return Series(Brought(Call(name, view.over("size", [], is_ordered=False)), view.table.rows, TRUE, ()))
    if name in _ABOUT_A_FRAME:
        return Series(Call(name))
    if name == "T":
        return unknown_library_call(frame, place.inner("transpose"))
    return DataFrame(replace(view, is_array=True)) if name == "values" else column(view, name, place)


def _of_series(series: Series, name: str) -> PyValue:
    view = series.view
    if name in ACCESSORS and (name != "name" or series.node.unbound):
        return replace(series, accessor=name)
    if view and not series.accessor:
        if name in ("values", "array"):
            return as_array(series)
        if name == "index":
            return Series(view.label(), view)
        if name in ("empty", "shape", "size"):
            return Series(Call(name, view.over("size", [], is_ordered=False)))
    if name == "codes":  # the categories come from all the rows
        return combined([series], lambda node: Call(name, node, across_rows(series, "nunique", [node], False)))
    return combined([series], lambda node: Call(name, node))


def class_member(owner: PyValue | None, name: str) -> PyValue | None:
    while isinstance(owner, Namespace):
        if found := owner.get(name):
            return found
        owner = owner.base
    return None


def _member(owner: Namespace, name: str, place: PyCall) -> PyValue:
    found = class_member(owner, name)
    if found is None:
        return Opaque(Unread(place.cause(f"nothing that can be read sets {name}"), Call(name)))
    if not isinstance(found, StudyFunction) or "staticmethod" in found.decorators:
        return found
    if "classmethod" in found.decorators:
        return PartialCall(found, [owner.base or owner if owner.kind == "instance" else owner])
    if owner.kind != "instance" or owner.get(name):
        return found
    is_property = any("property" in each for each in found.decorators)
    return place.run(found, owner) if is_property else PartialCall(found, [owner])


def subscript(owner: PyValue, key: PyValue, place: PyCall) -> PyValue:
    owner, kind = (owner.owner, owner.kind) if isinstance(owner, Indexer) else (owner, "")
    with suppress(NotUnderstoodError):
        is_item = isinstance(owner, Opaque) and not kind and not _selects_in_a_frame(owner, key)
        if not is_item and (frame := as_frame(owner)):
            return frame_item(frame, key, kind, place)
        if isinstance(owner, Series):
            return series_item(owner, key, kind, place)
        if isinstance(owner, FrameRow):
            return row_item(owner, key, place)
        if isinstance(owner, GroupBy):
            return select_in_groups(owner, key)
    if _is_environment(owner) and key_of(key) in place.session.environment.slot.value:
        owner = place.session.environment
    if isinstance(owner, PyDict):
        return _entry(owner, key, place)
    if isinstance(owner, Literal):
        with suppress(IndexError, TypeError, ValueError):
            return Literal(owner.value[key.value if isinstance(key, Literal) else slice_of(key)], owner.code)
    return list_item(owner, key) if isinstance(owner, PyList) else item_of(owner, key)


def _is_environment(value: PyValue) -> bool:
    return isinstance(value, Imported) and value.path == "os.environ"


def _is_column(owner: Opaque, name: str) -> bool:
    """Something unknown may also be a dictionary of frames or settings. Their keys are seldom in upper case."""
    return owner.is_frame or bool(re.match("[A-Z].", name))


def _selects_in_a_frame(owner: Opaque, key: PyValue) -> bool:
    if name := text_of(key):
        return _is_column(owner, name)
    return isinstance(key, PyList) or (isinstance(key, Series) and (owner.is_frame or not key.is_single))


def _entry(mapping: PyDict, key: PyValue, place: PyCall) -> PyValue:
    if isinstance(mapping.default, PyList) and key_of(key) not in mapping.slot.value:
        set_entry(mapping, key, PyList([], mapping.default.kind), place)
    return look_up(mapping, key, mapping.default or NONE)


def set_subscript(owner: PyValue, key: PyValue, value: PyValue, place: PyCall) -> Series | None:
    """A series is never changed. The new one is returned, to be stored where the old one came from."""
    owner, kind = (owner.owner, owner.kind) if isinstance(owner, Indexer) else (owner, "")
    owner = place.session.environment if _is_environment(owner) else owner
    if frame := as_frame(owner.frame if isinstance(owner, FrameRow) else owner):
        try:
            view = with_frame_item(frame.view, key, kind, value, place)
        except NotUnderstoodError:
            view = unknown_library_call(frame, place.inner("assign", key)).frame.view
        place.session.update(frame, view, place.code)
    elif isinstance(owner, PyDict):
        set_entry(owner, key, stored_as("", value, place.code), place)
    elif isinstance(owner, PyList):
        items = list(owner.slot.value)
        if isinstance(key, Literal) and key.value in range(-len(items), len(items)):
            items[int(key.value)] = value
        else:
            new = node_of(stored_as("", value, place.code))
            items = [AnyNumberOf(Series(Call("with item", node_of(owner), node_of(key), new)))]
        place.session.memory.write(owner.slot, tuple(items))
    elif isinstance(owner, Series):
        with suppress(NotUnderstoodError):
            return with_series_item(owner, key, kind, value, place)
    return None


def set_attribute(owner: PyValue, name: str, value: PyValue, place: PyCall) -> None:
    frame = as_frame(owner)
    if isinstance(owner, Namespace):
        place.session.memory.write(owner.slot(name), value)
    elif frame and name == "columns":
        place.session.update(frame, with_column_names(frame.view, value, place), place.code)
    elif frame and name == "index":
        place.session.update(frame, frame.view.labelled(node_of(value)), place.code)
    elif name not in _NO_COLUMNS:
        set_subscript(owner, Literal(name), value, place)
