"""What a Python expression stands for while the program is read, and how each such value becomes a node."""

from __future__ import annotations

import math
from collections.abc import Callable, Container, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Any, Generic, NamedTuple, TypeVar

from defx_hooks.languages.python.dataframes.tables import all_columns
from defx_hooks.languages.python.dataframes.views import FrameView
from defx_hooks.languages.python.texts import TypedNumber
from defx_hooks.lineage.nodes import MISSING, At, Call, Node, Operation, Term, listing, number, text
from defx_hooks.lineage.relations.opaque import OpaqueInput
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import unwrapped

T = TypeVar("T")
CLOCK = count(1)


class NotUnderstoodError(Exception):
    """A library is used in a way that the reader does not follow. The call then counts as unknown code."""


class TooManyStepsError(Exception):
    """Following the program would take too long."""


class Slot(Generic[T]):
    """Holds something that the program can change. Only `Memory.write` does that, so that it can be undone."""

    __slots__ = ("made_at", "value")

    def __init__(self, value: T, made_at: int | None = None) -> None:
        self.value = value
        self.made_at = next(CLOCK) if made_at is None else made_at


class PyValue:
    """Any value."""


@dataclass(frozen=True, eq=False)
class Literal(PyValue):
    """A known text, number, truth value or None. A path is its text."""

    value: Any
    code: Sites = ()


NONE = Literal(None)
YES, NO = Literal(True), Literal(False)  # only for the flags that say whether the program has returned or left a loop


class ColumnChoice(NamedTuple):
    """The columns that one polars expression is applied to."""

    names: Sequence[str] | None  # None if they are not listed
    applies: Container[str] = ()
    condition: Node | None = None  # that only running the program can decide, such as the column's type
    new_name: str = "{}"
    written: Node = MISSING  # how the code chooses them


@dataclass(frozen=True, eq=False)
class Series(PyValue):
    """A pandas series has a view. A polars expression has an unbound node. With neither, it is a single value."""

    node: Node
    view: FrameView | None = None
    name: str = ""
    each: ColumnChoice | None = None
    accessor: str = ""  # such as `str` or `dt`
    has_alias: bool = False  # the code has just given it its name

    @property
    def is_single(self) -> bool:
        return not (self.view or self.node.unbound)


class AnyNumberOf(NamedTuple):
    """In a list or dictionary: an item that is there any number of times, or perhaps not at all."""

    item: PyValue
    conditions: tuple[Node, ...] = ()
    view: FrameView | None = None  # there is one for each of its rows


class PyList(PyValue):
    """A list, tuple or set."""

    def __init__(self, items: Iterable[PyValue | AnyNumberOf], kind: str = "list", code: Sites = ()) -> None:
        self.slot, self.kind, self.code = Slot(tuple(items)), kind, code
        self.places: Mapping[object, Sites] = {}  # where each series among them is written

    def known(self) -> list[PyValue]:
        found = [item for item in self.slot.value if isinstance(item, PyValue)]
        if len(found) < len(self.slot.value):
            raise NotUnderstoodError
        return found


Entries = Mapping[Hashable, "tuple[PyValue, PyValue | AnyNumberOf]"]  # by `key_of` each key: the key and its value


class PyDict(PyValue):
    def __init__(self, pairs: Iterable[tuple[PyValue, PyValue | AnyNumberOf]] = (), code: Sites = ()) -> None:
        self.slot: Slot[Entries] = Slot({key_of(key): (key, value) for key, value in pairs})
        self.code = code
        self.default: PyValue | None = None  # of a defaultdict
        self.places: dict[Hashable, Sites] = {}  # where each entry is written

    def by_name(self) -> dict[str, PyValue]:
        found = {key: value for key, (_, value) in self.slot.value.items() if isinstance(key, str)}
        named = {key: value for key, value in found.items() if isinstance(value, PyValue)}
        if len(named) < len(self.slot.value):
            raise NotUnderstoodError
        return named


class DataFrame(PyValue):
    """One frame, which several variables may refer to."""

    def __init__(self, view: FrameView) -> None:
        self.slot = Slot(view)
        self.column_test: Node | None = None  # if it has only those of the view's columns that meet a condition

    @property
    def view(self) -> FrameView:
        return self.slot.value


class Opaque(PyValue):
    """What unknown code gives. It is taken for a frame once the program uses it as one."""

    def __init__(self, node: Node, frame: DataFrame | None = None) -> None:
        self.node = node
        self.frame = frame or DataFrame(FrameView.of(OpaqueInput(node)))

    @property
    def is_frame(self) -> bool:
        return not isinstance(self.frame.view.table, OpaqueInput)


@dataclass(frozen=True, eq=False)
class GroupBy(PyValue):
    view: FrameView  # before it was grouped
    keys: tuple[str, ...]
    code: Sites
    selected: tuple[str, ...] | str | None = None  # one name if it is a series
    options: tuple[Node, ...] = ()
    as_index: bool = True
    is_sorted: bool = True


@dataclass(frozen=True, eq=False)
class FrameRow(PyValue):
    """The row that a loop or `apply` is at. One that `is_chosen` is the only row of its frame."""

    frame: DataFrame
    is_chosen: bool = False
    starts_with_index: bool = False  # so that each column comes one position later


@dataclass(frozen=True, eq=False)
class Indexer(PyValue):
    """`loc`, `iloc`, `at` or `iat`."""

    owner: PyValue
    kind: str


@dataclass(frozen=True, eq=False)
class Imported(PyValue):
    """Something from outside the study, by its dotted name."""

    path: str


@dataclass(frozen=True, eq=False)
class BoundMethod(PyValue):
    owner: PyValue
    name: str


@dataclass(frozen=True, eq=False)
class PartialCall(PyValue):
    function: PyValue
    args: Sequence[PyValue]
    keywords: Mapping[str, PyValue] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class StudyFunction(PyValue):
    """A function or lambda whose code is at hand."""

    run: Callable[[Any], PyValue]  # takes the call
    parameters: int  # how many it needs
    words: str  # its code, without layout
    decorators: tuple[str, ...] = ()


class Namespace(PyValue):
    """The variables of a module, a function call, a class or an instance."""

    def __init__(self, kind: str, parent: Namespace | None = None, own: Container[str] | None = None) -> None:
        """`own` are the names that belong here. Without it, any name that is assigned does."""
        self.kind, self.parent, self._own = kind, parent, own
        self.slots: dict[str, Slot[PyValue | None]] = {}
        self.base: PyValue | None = None  # the class of an instance, or the base of a class
        self.fields: list[str] = []  # of a class, the names that have a type
        self._made_at = next(CLOCK)

    def get(self, name: str) -> PyValue | None:
        slot = self.slots.get(name)
        return slot.value if slot else None

    def find(self, name: str) -> PyValue | None:
        return self.get(name) or (self.parent.find(name) if self.parent else None)

    def holder(self, name: str) -> Slot[PyValue | None]:
        """The variable that reading the name would find."""
        return self.parent.holder(name) if self.parent and not self.get(name) else self.slot(name)

    def outermost(self) -> Namespace:
        return self.parent.outermost() if self.parent else self

    def slot(self, name: str) -> Slot[PyValue | None]:
        if self.parent and self._own is not None and name not in self._own:
            return self.parent.slot(name)
        return self.slots.setdefault(name, Slot(None, self._made_at))


def key_of(value: PyValue | AnyNumberOf) -> Hashable:
    """A constant itself, and for anything else its identity."""
    if isinstance(value, PyList) and all(isinstance(item, Literal) for item in value.slot.value):
        return tuple(map(key_of, value.known()))
    key: Hashable = value.value if isinstance(value, Literal) else value
    return key


def as_frame(value: PyValue | None) -> DataFrame | None:
    if isinstance(value, Opaque):
        return value.frame
    return value if isinstance(value, DataFrame) else None


def text_of(value: PyValue | AnyNumberOf | None) -> str | None:
    return value.value if isinstance(value, Literal) and isinstance(value.value, str) else None


def items_of(value: PyValue) -> list[PyValue]:
    """The items of a list, or else the value alone."""
    return value.known() if isinstance(value, PyList) else [value]


def names_of(value: PyValue | None) -> list[str]:
    """One column name, or a list of them."""
    found = [] if value is None else [_column_name(item) for item in items_of(value)]
    if None in found:
        raise NotUnderstoodError
    return [name for name in found if name is not None]


def _column_name(value: PyValue) -> str | None:
    if isinstance(value, Series) and (node := unwrapped(value.node)).op == "name" and not value.each:
        return node.text
    return str(value.value) if isinstance(value, Literal) and type(value.value) in (str, int) else None


def node_of(value: PyValue | AnyNumberOf, done: dict[int, Node] | None = None) -> Node:
    if isinstance(value, (Series, Opaque)):
        return value.node
    if isinstance(value, Literal):
        return with_code(value.code, _constant_node(value.value))
    done = {} if done is None else done
    if id(value) not in done:
        done[id(value)] = MISSING  # a list may hold itself
        done[id(value)] = _compound_node(value, lambda part: node_of(part, done))
    return done[id(value)]


def with_code(code: Sites, node: Node) -> Node:
    return At(code, node) if code else node


def _constant_node(value: Any) -> Node:
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return MISSING
    if isinstance(value, (bool, float)):
        return TypedNumber(value)
    if isinstance(value, int) and abs(value) < 2**53:
        return number(value)
    return text(value) if isinstance(value, str) else Call(hex(value) if isinstance(value, int) else repr(value))


def _compound_node(value: PyValue | AnyNumberOf, convert: Callable[[PyValue | AnyNumberOf], Node]) -> Node:
    if isinstance(value, AnyNumberOf):
        rows = (value.view.table.rows,) if value.view else ()
        return Call("repeated", convert(value.item), *value.conditions, *rows)
    if isinstance(value, PyList):
        items = map(convert, value.slot.value)
        return with_code(value.code, Operation("set", *items) if value.kind == "set" else Term("items", "", *items))
    if isinstance(value, PyDict):
        pairs = (Call("entry", convert(key), convert(item)) for key, item in value.slot.value.values())
        return with_code(value.code, Operation("set", *pairs))
    if isinstance(value, (DataFrame, GroupBy)):
        return Call("frame", value.view.table.rows, Operation("set", *all_columns(value.view.table)))
    if isinstance(value, FrameRow):
        table, layout = value.frame.view.table, "index and row" if value.starts_with_index else "row"
        return Call(layout, *all_columns(table), table.rows if value.is_chosen else MISSING)
    if isinstance(value, (Indexer, BoundMethod)):
        return Call(value.kind if isinstance(value, Indexer) else value.name, convert(value.owner))
    if isinstance(value, PartialCall):
        return listing(map(convert, [value.function, *value.args, *value.keywords.values()]))
    if isinstance(value, Namespace):
        members = [*(slot.value for slot in value.slots.values()), value.base]
        return Call(value.kind, *map(convert, filter(None, members)))
    assert isinstance(value, (StudyFunction, Imported))
    return Call(value.words if isinstance(value, StudyFunction) else value.path)
