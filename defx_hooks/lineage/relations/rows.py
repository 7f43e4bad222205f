"""The operators that keep some of a table's rows, or sort or group them."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from functools import reduce
from itertools import islice
from typing import final
from weakref import WeakKeyDictionary

from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.binding import bind, bound_key, scope_of
from defx_hooks.lineage.catalog import IDENTIFIERS, PARAMETER_VARIABLE
from defx_hooks.lineage.conditions import compared_with_constants, is_variable, tested_codes
from defx_hooks.lineage.nodes import (
    MISSING,
    NOTHING,
    Aggregate,
    Assumed,
    At,
    Brought,
    Call,
    Constant,
    If,
    KeptRows,
    Key,
    Name,
    Named,
    Node,
    Operation,
    Over,
    Picked,
    PickedRows,
    Source,
    Unread,
    listing,
    text,
)
from defx_hooks.lineage.relations.columns import Assignment, Project, computed
from defx_hooks.lineage.relations.shape import EarlierKey, Extra, ExtraRows, Shape, context_of, sorted_again
from defx_hooks.lineage.relations.table import UNLISTED, Table
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import conjuncts, fold, unwrapped, walk

_MOST_READ = 200  # nodes of a value, to see whether it only repeats what other columns hold
_PLAIN = (At, Call, Constant, If, Key, Named, Operation)  # these read nothing but their arguments
_GROUPS: WeakKeyDictionary[Node, frozenset[str] | None] = WeakKeyDictionary()  # of each node that was looked at


@final
class Filter(Table):
    """Keeps the rows that meet a condition.

    One that looks at other rows, as `if first.id` does, picks from groups. Unless `picks` is off, the values that
    differ within a group then depend on it.
    """

    def __init__(self, source: Table, condition: Node, picks: bool = True) -> None:
        self.condition = bind(condition, scope_of(source))
        self.group = _group_looked_at(self.condition) if picks else None
        super().__init__(source, () if self.group is None else None)

    def _shape(self) -> Shape:
        shape = self.source.shape
        if shape.rows is MISSING:
            return shape
        if _tests_the_parameter(self.condition):
            shape = _for_parameters(shape, tested_codes(self.condition))
        shape = shape._replace(rows=KeptRows(shape.rows, self.condition))
        flag = next(_required_flags(self.condition), None)
        return _one_row_each(shape, flag.keys) if flag else shape

    def _column(self, name: str) -> Node:
        assert self.group is not None
        return _picked(self, name, self.group)


@final
class Sort(Table):
    def __init__(self, source: Table, keys: Sequence[Node], code: Sites) -> None:
        super().__init__(source, ())
        self._keys, self._code = keys, code

    def _shape(self) -> Shape:
        shape = self.source.shape
        return shape._replace(order=sorted_again(shape.order, _bound(self._keys, self.source, self._code)))


@final
class Group(Table):
    """Sets the keys that later aggregates are grouped by. With no keys, it ends the grouping."""

    def __init__(self, source: Table, keys: Sequence[Node] = (), code: Sites = (), is_each_row: bool = False) -> None:
        super().__init__(source, ())
        self._keys, self._code, self.is_each_row = keys, code, is_each_row

    def _shape(self) -> Shape:
        return self.source.shape._replace(groups=_bound(self._keys, self.source, self._code))


@final
class Pick(Table):
    """Keeps one row for each value of the keys. `which` is "first" or "last", or empty if those rows are all alike.

    Rows that are alike in all their columns, but whose columns cannot be listed, have no keys: `keys` is None.
    """

    def __init__(self, source: Table, keys: Sequence[Node] | None, code: Sites, which: str = "") -> None:
        super().__init__(source, None if which else ())
        self._keys, self._code, self._which = keys, code, which

    def _shape(self) -> Shape:
        is_listed = self._keys is None and not self.source.has(UNLISTED)
        given = list(map(Name, self.source.names())) if is_listed else self._keys
        shape, keys = self.source.shape, _bound(given or (), self.source, self._code)
        if given is None:
            keys = Key(left_out(self.source)), Key(_replacing_columns(self.source))
        elif is_listed and self.source.is_cut_by_rule:
            keys += (Key(left_out(self.source)),)
        how = Aggregate("", is_ordered=bool(self._which), ignores_repeats=True)
        context, _ = context_of(shape, keys, how)
        if self._which:
            shape = shape._replace(rows=At(self._code, PickedRows(self._which, shape.rows, context)))
        elif given is not None:
            shape = shape._replace(rows=_without_needless_pick(shape.rows, keys))
        removed = () if self._which else (ExtraRows(Extra.REPEATED, At(self._code, context.args[1])),)
        if given is not None:
            shape = _one_row_each(shape, frozenset(key.name for key in keys))
        return shape._replace(extra=(*shape.extra, *removed))

    def _column(self, name: str) -> Node:
        keys = self.shape.unique or frozenset()
        is_sorted = any(key.name not in keys for key in self.source.order if not isinstance(key, EarlierKey))
        if not keys and not self.source.order and self.source.rows.op == "input":  # as in a trial run
            return self.source.column(name)
        if any(key.endswith("SEQ") for key in keys) and not is_sorted:  # it only guards against repeated rows
            return Assumed(Assumption.NO_TIES, self.source.column(name), self.rows)
        return _picked(self, name, keys)


@final
class Rearrange(Table):
    """The columns of a table, where something that has no meaning in the model decides the rows or their order."""

    def __init__(self, source: Table, rows: Node | None = None, order: Sequence[Key] | None = None) -> None:
        super().__init__(source, ())
        self._rows, self._order = rows, order

    def _shape(self) -> Shape:
        shape = self.source.shape
        shape = shape if self._rows is None else shape._replace(rows=self._rows, unique=None)
        return shape if self._order is None else shape._replace(order=tuple(self._order))


def summarize(source: Table, keys: Sequence[Node], assignments: Sequence[Assignment], code: Sites) -> Table:
    """One row for each group, with its keys and these values."""
    rows = Pick(computed(Group(source, keys, code), assignments), keys, code)
    kept = [*(key.text for key in keys if isinstance(key, Name)), *(each.name for each in assignments)]
    return Project(Group(in_order_of(rows, keys, code)), dict.fromkeys(kept))


def in_order_of(source: Table, keys: Sequence[Node], code: Sites) -> Table:
    """Sorted by keys that tell all the rows apart, so that no earlier order is left."""
    return Sort(Rearrange(source, order=()), keys, code)


def _bound(keys: Sequence[Node], table: Table, code: Sites) -> tuple[Key, ...]:
    return tuple(bound_key(key, scope_of(table), code) for key in keys)


def _without_needless_pick(rows: Node, keys: Sequence[Key]) -> Node:
    """Which groups there are does not depend on an earlier pick, if their keys and the filters read only its keys."""
    tests, pick = [], rows
    while isinstance(pick, KeptRows):
        tests.append(pick.condition)
        pick = pick.rows
    picked = unwrapped(pick, At)
    if not isinstance(picked, PickedRows):
        return rows
    groups = (each.ignored[0] if isinstance(each, Assumed) else each for each in picked.context.args[1].args)
    own_keys = {key.value for key in groups if isinstance(key, Key)}
    read = walk(listing([*keys, *tests]), lambda node: () if node in own_keys else node.args)
    if own_keys and all(node in own_keys or isinstance(node, _PLAIN) for node in read):
        return reduce(KeptRows, reversed(tests), picked.rows)
    return rows


def left_out(table: Table) -> Node:
    """For a table whose columns cannot be listed: the code that drops some of its input's."""
    found: list[Node] = []
    for step in (each for each in table.main_path() if isinstance(each, Project)):
        names = map(str, step.drop) if isinstance(step.drop, Collection) else ()
        values = (unwrapped(step.source.column(name), (At, Assumed)) for name in names)
        found += [text(value.variable) for value in values if isinstance(value, Source)]
        found += step.cut, step.rule or NOTHING
    return Operation("set", *found)


def _replacing_columns(table: Table) -> Node:
    """The columns that may tell rows apart where the input's no longer do, as a rounded value does."""

    def is_lost(node: Node) -> bool:
        is_kept = isinstance(node, Source) and unwrapped(table.column(node.variable)) is node
        return isinstance(node, (Source, Over)) and not is_kept

    def may_replace(value: Node) -> bool:
        read = list(islice(walk(value, lambda node: node.in_the_row), _MOST_READ))
        return len(read) == _MOST_READ or any(map(is_lost, read))

    own = list(filter(may_replace, map(table.column, table.names())))
    return Assumed(Assumption.STILL_DIFFERENT, NOTHING, *own) if own else NOTHING


def _picked(table: Table, name: str, keys: frozenset[str]) -> Node:
    value = table.source.column(name)
    if name.upper() in keys:
        return value
    keys -= {key for key in keys if _reads_earlier_value(value, table.source, key)}
    if isinstance(inner := unwrapped(value, (At, Named, Assumed)), Brought) and inner.is_to_many and inner.keys <= keys:
        return Assumed(Assumption.ONE_PARTNER, value, table.rows)
    return Named(name, Picked(value, table.rows, keys, leaves_one=table.shape.is_unique_by(keys)), (), (table, name))


def _reads_earlier_value(value: Node, table: Table, key: str) -> bool:
    """Whether a value reads a key as it was before the program changed it. That may differ within a group."""
    own = unwrapped(table.column(key), (At, Assumed, Unread))
    if not own.code or key in IDENTIFIERS:
        return False
    nodes = walk(value, lambda node: () if node is own else node.in_the_row)
    return any(isinstance(node, Source) and node.variable == key for node in nodes)


def _one_row_each(shape: Shape, keys: frozenset[str]) -> Shape:
    """How often a join repeated a row no longer matters."""
    kept = (each for each in shape.extra if each.kind in (Extra.PARAMETER, Extra.UNMATCHED))
    return shape._replace(unique=keys, extra=tuple(kept))


def _group_looked_at(condition: Node) -> frozenset[str] | None:
    """The keys of the widest group whose other rows a condition reads. None if it reads only its own row.

    `last.usubjid or eof` keeps a row of each subject, whatever the rest of it reads.
    """

    def widest(node: Node, groups: list[frozenset[str] | None]) -> frozenset[str] | None:
        if isinstance(node, Over):
            return node.keys
        parts = (unwrapped(each, (At, Named)) for each in node.args if node.op == "or")
        flags = [each.keys for each in parts if isinstance(each, Over) and each.is_flag]
        found = flags or [each for each in groups if each is not None]
        return min(found, key=lambda keys: (len(keys), *sorted(keys)), default=None)

    return fold(condition, lambda node: node.in_the_row, widest, _GROUPS)


def _required_flags(condition: Node) -> Iterator[Over]:
    """The flags, such as FIRST.ID, that are true wherever the condition is."""
    for test in conjuncts(condition):
        node, holds = unwrapped(test, (At, Named)), True
        while node.op == "not" or (node.op == "eq" and isinstance(node.args[1], Constant)):
            holds ^= node.op == "not" or node.args[1].text != "1"
            node = unwrapped(node.args[0], (At, Named))
        if holds and isinstance(node, Over) and node.is_flag:
            yield node


def _tests_the_parameter(condition: Node) -> bool:
    tests = walk(condition, lambda node: node.args if node.op in ("at", "and", "or", "not") else ())
    return any(is_variable(compared_with_constants(test)[0], PARAMETER_VARIABLE) for test in tests)


def _for_parameters(shape: Shape, codes: frozenset[str]) -> Shape:
    """After a filter on the parameter, the rows that were added for one are either plain rows, or gone."""
    wanted = [each.decided_by for each in shape.extra if each.parameter in codes]
    unsure = (each for each in shape.extra if each.parameter and not codes)
    others = [each for each in shape.extra if not each.parameter]
    others += (ExtraRows(Extra.NOT_EXPECTED, each.decided_by, Assumption.OTHER_PARAMETERS) for each in unsure)
    return shape._replace(rows=Operation("set", shape.rows, *wanted) if wanted else shape.rows, extra=tuple(others))
