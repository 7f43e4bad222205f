"""Lists and dictionaries: going through them, looking things up in them, and their methods."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from defx_hooks.languages.frames import position
from defx_hooks.languages.python.dataframes.tables import is_listed
from defx_hooks.languages.python.memory import either, repeated
from defx_hooks.languages.python.operators import OtherColumns, code_of, combined, compare, stored_as, truth
from defx_hooks.languages.python.session import PyCall
from defx_hooks.languages.python.values import (
    NONE,
    AnyNumberOf,
    DataFrame,
    GroupBy,
    Literal,
    NotUnderstoodError,
    Opaque,
    PyDict,
    PyList,
    PyValue,
    Series,
    key_of,
    node_of,
    with_code,
)
from defx_hooks.lineage.nodes import Brought, Call, If, Name, Node, all_of

Item = PyValue | AnyNumberOf
_MOST_BRANCHES = 40  # a larger dictionary is compared as a whole


def iterate(value: PyValue) -> Sequence[Item]:
    """What a `for` loop over a value goes through."""
    if isinstance(value, PyList):
        return value.slot.value
    if isinstance(value, PyDict):
        return _from_entries(value, lambda key, _: key)
    if isinstance(value, Literal) and isinstance(value.value, str):
        return [Literal(letter, value.code) for letter in value.value]
    if isinstance(value, Series) and value.view:
        return [AnyNumberOf(Series(value.node), (), value.view)]
    if isinstance(value, DataFrame):
        return column_names(value).slot.value
    if isinstance(value, GroupBy):
        keys = [Series(value.view.table.column(key)) for key in value.keys]
        group = DataFrame(value.view.grouped(list(map(Name, value.keys)), value.code))
        return [AnyNumberOf(PyList([keys[0] if len(keys) == 1 else PyList(keys, "tuple"), group], "tuple"))]
    item = Call("item", node_of(value))
    return [AnyNumberOf(Opaque(item) if isinstance(value, Opaque) else Series(item))]


def column_names(frame: DataFrame) -> PyList:
    names: list[Item] = [*map(Literal, frame.view.columns())]
    if not is_listed(frame.view.table):
        names.append(AnyNumberOf(Series(OtherColumns(DataFrame(frame.view)))))
    return PyList([repeated(each, [frame.column_test]) for each in names] if frame.column_test else names, "columns")


def mapped(items: Sequence[Item], change: Callable[[PyValue], PyValue]) -> list[Item]:
    return [each._replace(item=change(each.item)) if isinstance(each, AnyNumberOf) else change(each) for each in items]


def possible_items(value: PyValue) -> PyValue:
    """A list with the constants that may be in it, as in `[name for name in wanted if name in frame.columns]`."""
    if not isinstance(value, PyList):
        return value
    return PyList(each.item if isinstance(each, AnyNumberOf) else each for each in value.slot.value)


def repeated_item(items: PyList) -> AnyNumberOf | None:
    """Of a list that holds nothing else."""
    held = items.slot.value
    return held[0] if len(held) == 1 and isinstance(held[0], AnyNumberOf) else None


def as_series(value: PyValue) -> PyValue:
    """A list with one item for each row of a frame is a series."""
    if isinstance(value, PyList) and (only := repeated_item(value)) and only.view:
        view = only.view.filtered(all_of(only.conditions), ())
        node = with_code(code_of([value]), node_of(only.item))
        return as_array(Series(Call("distinct", node) if value.kind == "set" else node, view))
    return value


def as_array(series: Series) -> Series:
    """Without its index, so that it is lined up with other rows by position."""
    return replace(series, view=series.view and replace(series.view, is_array=True))


def as_dictionary(value: PyValue) -> PyDict:
    """From a dictionary, a series, or a list of pairs."""
    if isinstance(value, PyDict):
        copy = PyDict(value.slot.value.values(), value.code)
        copy.default, copy.places = value.default, dict(value.places)
        return copy
    if isinstance(value, Series) and (view := value.view):
        label = view.table.column(view.index[0]) if len(view.index) == 1 else view.label()
        return PyDict([(Series(label), AnyNumberOf(Series(value.node), (), view))])
    pairs: list[tuple[PyValue, Item]] = []
    for each in iterate(value):
        key, item = unpack(each.item if isinstance(each, AnyNumberOf) else each, 2)
        pairs.append((key, each._replace(item=item) if isinstance(each, AnyNumberOf) else item))
    return PyDict(pairs, code_of([value]))


def unpack(value: PyValue, count: int) -> list[PyValue]:
    if isinstance(value, PyList) and len(value.slot.value) == count:
        with suppress(NotUnderstoodError):
            return [_with_code_of(value, item) for item in value.known()]
    return [item_of(value, Literal(index)) for index in range(count)]


def item_of(holder: PyValue, key: PyValue) -> PyValue:
    """An item of something whose items are not known one by one."""
    if isinstance(holder, Opaque):
        frame = DataFrame(holder.frame.view) if holder.is_frame else None
        return Opaque(Call("item", holder.node, node_of(key)), frame)
    if (part := slice_of(key)) and part.start == 0 and part.step is None:
        key = PyList([NONE, *iterate(key)[1:]], "slice")
    return combined([holder, key], lambda *nodes: Call("item", *nodes))


def list_item(items: PyList, key: PyValue) -> PyValue:
    held = items.slot.value
    with suppress(NotUnderstoodError, IndexError, TypeError, ValueError):
        if isinstance(key, Literal):
            before = held[: key.value + 1] if key.value >= 0 else held[key.value :]
            return _with_code_of(items, PyList(before).known()[key.value])
        if (part := slice_of(key)) is not None:
            start = part.start or 0
            is_tail = part.stop is None and part.step is None and start >= 0
            PyList(held[:start] if is_tail else held).known()
            return PyList(held[part], items.kind, items.code)
    only = repeated_item(items)
    return only.item if only and isinstance(only.item, DataFrame) else item_of(items, key)


def slice_of(key: PyValue) -> slice | None:
    """A slice of constants."""
    parts = key.slot.value if isinstance(key, PyList) and key.kind == "slice" else ()
    bounds = [part.value for part in parts if isinstance(part, Literal)]
    return slice(*bounds) if len(bounds) == 3 else None


def look_up(mapping: PyDict, key: PyValue, default: PyValue) -> PyValue:
    entries = mapping.slot.value
    is_constant = key_of(key) is not key
    if is_constant or key in entries:  # of the other keys, only those that are not known can match
        entries = {own: entry for own, entry in entries.items() if own == key_of(key) or own is entry[0]}
    if len(entries) > _MOST_BRANCHES:
        return combined([key, mapping, default], lambda *nodes: Call("look up", *nodes))
    result = default
    for own, value in entries.values():
        is_same = key_of(own) == key_of(key)
        result = _if_found(Literal(True) if is_same else compare("eq", key, own), value, result, mapping)
    return result


def _if_found(test: PyValue, value: Item, otherwise: PyValue, mapping: PyDict) -> PyValue:
    item, conditions, view = value if isinstance(value, AnyNumberOf) else AnyNumberOf(value)
    if truth(test) is True and not (conditions or view):
        return _with_code_of(mapping, item)
    if isinstance(item, (DataFrame, PyDict, PyList)):
        found: PyValue = either(all_of([node_of(test), *conditions]), item, None if otherwise is NONE else otherwise)
        return found

    def make(link: Node, then: Node, rest: Node) -> Node:
        link = with_code(mapping.code, all_of([link, *conditions]))
        if not view:
            return If(link, then, rest)
        rows = view.table.rows if view.table.shape.unique else position(view.table)
        brought = Brought(then, rows, link, ())
        return brought if rest.op == "missing" else Call("coalesce", brought, rest)

    return combined([test, item, otherwise], make)


def _with_code_of(holder: PyList | PyDict, item: PyValue) -> PyValue:
    return Literal(item.value, holder.code) if isinstance(item, Literal) and not item.code else item


def _from_entries(mapping: PyDict, make: Callable[[PyValue, PyValue], PyValue]) -> list[Item]:
    def one(key: PyValue, value: PyValue) -> PyValue:
        return make(_with_code_of(mapping, key), _with_code_of(mapping, value))

    entries = mapping.slot.value.values()
    return [
        value._replace(item=one(key, value.item)) if isinstance(value, AnyNumberOf) else one(key, value)
        for key, value in entries
    ]


def set_entry(mapping: PyDict, key: PyValue, value: PyValue, change: PyCall) -> None:
    change.session.memory.count_steps(len(mapping.slot.value) // 100)
    change.session.memory.write(mapping.slot, {**mapping.slot.value, key_of(key): (key, value)})
    mapping.places[key_of(key)] = change.code


def dictionary_method(mapping: PyDict, method: PyCall) -> PyValue:
    memory, action = method.session.memory, method.name
    if action in ("get", "pop", "setdefault"):
        key = method.need(0)
        found = look_up(mapping, key, method.get(1) or NONE)
        if action == "pop":
            memory.write(mapping.slot, {own: entry for own, entry in mapping.slot.value.items() if own != key_of(key)})
        elif action == "setdefault":
            set_entry(mapping, key, found, method)
        return found
    if action == "update":
        more = [as_dictionary(each) for each in method.args]
        more.append(PyDict((Literal(key), value) for key, value in method.keywords.items()))
        memory.write(mapping.slot, {key: entry for each in (mapping, *more) for key, entry in each.slot.value.items()})
        return NONE
    parts: dict[str, Callable[[PyValue, PyValue], PyValue]] = {
        "keys": lambda key, value: key,
        "values": lambda key, value: value,
        "items": lambda key, value: PyList([key, value], "tuple"),
    }
    if action in parts:
        return PyList(_from_entries(mapping, parts[action]), code=mapping.code)
    if action in ("copy", "to_dict"):
        return as_dictionary(mapping)
    if action == "popitem":
        last = Series(Call(action, node_of(PyList(_from_entries(mapping, parts["items"])))))
        memory.write(mapping.slot, PyDict([(last, AnyNumberOf(last))]).slot.value)
        return last
    if action == "clear":
        memory.write(mapping.slot, {})
        return NONE
    raise NotUnderstoodError


def list_method(items: PyList, method: PyCall) -> PyValue:
    held, action = items.slot.value, method.name
    if action in ("copy", "tolist", "to_list"):
        return PyList(held, code=items.code)
    if action in ("append", "add"):
        changed: Sequence[Item] = [*held, stored_as("", method.need(0), method.code)]
    elif action in ("extend", "update"):
        changed = [*held, *iterate(method.need(0))]
    elif action == "insert" and isinstance(index := key_of(method.need(0)), int):
        changed = [*held[:index], method.need(1), *held[index:]]
    elif action in ("remove", "discard"):
        found = [each for each in held if key_of(each) == key_of(method.need(0))]
        changed = [each for each in held if each not in (found if items.kind == "set" else found[:1])]
    else:
        result = method.with_rest([items], lambda *nodes: Call(action, *nodes))
        if action in ("sort", "reverse", "pop", "clear", "insert") or action.endswith(("_update", "item__")):
            method.session.memory.write(items.slot, (AnyNumberOf(result),))
        return result
    method.session.memory.count_steps(len(changed) // 100)
    method.session.memory.write(items.slot, tuple(changed))
    return NONE
