"""The ways to give a frame's columns new names."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace

from defx_hooks.languages.python.dataframes.tables import Renamed, is_listed
from defx_hooks.languages.python.dataframes.views import FrameView
from defx_hooks.languages.python.operators import OTHER_COLUMNS
from defx_hooks.languages.python.session import PyCall
from defx_hooks.languages.python.values import (
    AnyNumberOf,
    DataFrame,
    Literal,
    NotUnderstoodError,
    PyDict,
    PyList,
    PyValue,
    Series,
    names_of,
    node_of,
    text_of,
)
from defx_hooks.lineage.nodes import Node, Sites, unwrapped
from defx_hooks.lineage.reshaping import Hidden
from defx_hooks.lineage.tables import Select

_SAME_NAME: dict[str, Callable[[str], str]] = {"upper": str.upper, "lower": str.lower, "STRIP": str, "str": str}


def rename(view: FrameView, method: PyCall) -> PyValue:
    mapping = method.get(0, "columns", "mapping", "mapper")
    if mapping is None:
        return DataFrame(view)
    if not isinstance(mapping, PyDict):
        names = [method.run(mapping, Literal(each)) for each in view.columns()]
        others = [] if is_listed(view.table) else [AnyNumberOf(method.run(mapping, Series(Node(OTHER_COLUMNS))))]
        return DataFrame(with_column_names(view, PyList([*names, *others]), method))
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
    table = _RenamedByName(view, pairs, {new: places.get(old, code) for old, new in pairs.items()})
    unique = view.unique and frozenset(pairs.get(each, each) for each in view.unique)
    return replace(view.with_table(table), unique=unique)


class _RenamedByName(Select):
    """Each new name has its own line of code."""

    def __init__(self, view: FrameView, pairs: Mapping[str, str], places: Mapping[str, Sites]) -> None:
        super().__init__(view.table, renames={new: old for old, new in pairs.items()})
        self._places = places

    def _column(self, name: str) -> Node:
        value = super()._column(name)
        return Node("named", name, value.args, self._places[name], value.ref) if name in self._places else value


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
            return view.with_table(Renamed(view.table, change, str, place.code))
    cause = place.cause("the columns get names that are not known")
    return view.with_table(Hidden(view.table, cause, node_of(names), known, place.code, makes_variables=True))


def _change_of_case(name: Node) -> Callable[[str], str] | None:
    """What is done to the name of any column, if that only changes its letter case or removes blanks."""
    change: Callable[[str], str] = str
    while (name := unwrapped(name)).op != OTHER_COLUMNS:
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

    table = Renamed(view.table, change, lambda name: name.removeprefix(before).removesuffix(after), method.code)
    return DataFrame(view.with_table(table))
