"""The ways to give a frame's columns new names."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress

from defx_hooks.languages.python.containers import column_names, mapped
from defx_hooks.languages.python.dataframes.tables import is_listed
from defx_hooks.languages.python.dataframes.views import FrameView
from defx_hooks.languages.python.operators import OtherColumns
from defx_hooks.languages.python.session import PyCall
from defx_hooks.languages.python.values import (
    AnyNumberOf,
    DataFrame,
    NotUnderstoodError,
    PyDict,
    PyList,
    PyValue,
    names_of,
    node_of,
    text_of,
)
from defx_hooks.lineage.nodes import Named, Node
from defx_hooks.lineage.relations.columns import MapColumns, Project, all_renamed
from defx_hooks.lineage.relations.opaque import OpaqueStep
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import unwrapped

_SAME_NAME: dict[str, Callable[[str], str]] = {"upper": str.upper, "lower": str.lower, "strip": str, "str": str}


def rename(view: FrameView, method: PyCall) -> PyValue:
    mapping = method.get(0, "columns", "mapping", "mapper")
    if method.constant(None, "axis") in (0, "index"):
        raise NotUnderstoodError
    if mapping is None:
        return DataFrame(view)
    if not isinstance(mapping, PyDict):
        names = mapped(column_names(DataFrame(view)).slot.value, lambda name: method.run(mapping, name))
        return DataFrame(with_column_names(view, PyList(names), method))
    pairs = {}
    for key, value in mapping.slot.value.values():
        if isinstance(value, AnyNumberOf):
            raise NotUnderstoodError
        [old], [new] = names_of(PyList([key])), names_of(PyList([value]))
        pairs[old] = new
    return DataFrame(_renamed(view, pairs, {old: mapping.places.get(old, method.code) for old in pairs}, method.code))


def _renamed(view: FrameView, pairs: Mapping[str, str], places: Mapping[str, Sites], code: Sites) -> FrameView:
    """`pairs` gives the new name for each old one. A column that the frame lacks is passed over, as pandas does."""
    pairs = {old: new for old, new in pairs.items() if old != new and view.table.has(old)}
    lines = {new: places.get(old, code) for old, new in pairs.items()}  # each new name has its own
    table = Project(view.table, renames={new: old for old, new in pairs.items()})
    return view.with_table(MapColumns(table, lines, lambda name, value: Named(name, value.args[0], lines[name], value)))


def with_column_names(view: FrameView, names: PyValue, place: PyCall) -> FrameView:
    """`frame.columns = names`."""
    items, old = names.slot.value if isinstance(names, PyList) else (), view.columns()
    with suppress(NotUnderstoodError):
        if is_listed(view.table) and len(items) == len(old):
            return _renamed(view, dict(zip(old, names_of(names), strict=True)), {}, place.code)
    known = [new for each in items if (new := text_of(each))]
    if len(known) == len(old) == len(items) - 1 and isinstance(rest := items[-1], AnyNumberOf):
        change = _change_of_case(node_of(rest.item))
        if change and list(map(change, old)) == known:
            return view.with_table(all_renamed(view.table, change, str, place.code))
    cause = place.cause("the columns get names that are not known")
    return view.with_table(OpaqueStep(view.table, cause, node_of(names), known, place.code, makes_variables=True))


def _change_of_case(name: Node) -> Callable[[str], str] | None:
    """What is done to the name of any column, if that only changes its letter case or removes blanks."""
    change: Callable[[str], str] = str
    while not isinstance(name := unwrapped(name), OtherColumns):
        if name.text not in _SAME_NAME or len(name.args) != 1:
            return None
        change, name = _SAME_NAME[name.text] if change is str else change, name.args[0]
    return change


def with_affix(view: FrameView, method: PyCall) -> PyValue:
    """`add_prefix` and `add_suffix`."""
    affix = str(method.constant(0, "prefix", "suffix"))
    before, after = (affix, "") if method.name == "add_prefix" else ("", affix)

    def change(name: str) -> str:
        return name if name in view.index else before + name + after

    table = all_renamed(view.table, change, lambda name: name.removeprefix(before).removesuffix(after), method.code)
    return DataFrame(view.with_table(table))
