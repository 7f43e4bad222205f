"""The operators that start a table, and those that change its columns and leave its rows as they are."""

from __future__ import annotations

from collections.abc import Callable, Collection, Container, Iterable, Mapping, Sequence
from typing import NamedTuple, final

from defx_hooks.lineage.binding import Scope, bind
from defx_hooks.lineage.catalog import Catalog, Presence, has_one_row_per_subject
from defx_hooks.lineage.nodes import MISSING, NOTHING, Named, Node, Source, Term
from defx_hooks.lineage.relations.shape import Shape
from defx_hooks.lineage.relations.table import UNLISTED, Table
from defx_hooks.lineage.sites import Sites


@final
class Input(Table):
    """A dataset that the program does not make. The library is never compared. It is empty when it is not known."""

    def __init__(self, library: str, member: str, code: Sites, catalog: Catalog, tells_case: bool = False) -> None:
        """In a language that `tells_case`, the workbook's AGE says nothing about `age`."""
        super().__init__(None)
        self.library, self.member, self.code = library.upper(), member.upper(), code
        self.is_per_subject = has_one_row_per_subject(self.member)
        self._catalog, self._tells_case = catalog, tells_case

    @property
    def is_described(self) -> bool:
        return self._catalog.describes(self.member)

    def _names(self) -> list[str]:
        return list(self._catalog.listed(self.member))

    def _shape(self) -> Shape:
        unique = frozenset({"USUBJID"}) if self.is_per_subject else None
        return Shape(Term("input", self.member, code=self.code), unique=unique)

    def _has(self, name: str) -> Presence:
        presence = self._catalog.presence(self.member, name.upper())
        return min(presence, Presence.POSSIBLE) if self._tells_case and name != name.upper() else presence

    def _column(self, name: str) -> Node:
        return Source(self, name.upper())


@final
class TypedRows(Table):
    """A table whose cells are written in the program. By default it has no rows, and so its `rows` are MISSING."""

    def __init__(self, cells: Mapping[str, Sequence[Node]] | None = None, size: int = 0) -> None:
        super().__init__(None)
        self.cells = cells or {}
        self.size = max(map(len, self.cells.values()), default=size)

    def _names(self) -> list[str]:
        return list(self.cells)

    def _shape(self) -> Shape:
        return Shape(Term("typed rows", str(self.size)) if self.size else MISSING)

    def _has(self, name: str) -> Presence:
        return Presence.YES if name in self.cells else Presence.NO

    def _column(self, name: str) -> Node:
        return Term("cells", "", *self.cells[name]) if self.cells.get(name) else MISSING


@final
class Compute(Table):
    """Gives variables their values, which are bound already."""

    def __init__(self, source: Table, values: Mapping[str, Node]) -> None:
        super().__init__(source, values)
        self.values = values

    def _names(self) -> list[str]:
        return list(dict.fromkeys([*self.source.names(), *self.values]))

    def _shape(self) -> Shape:
        shape = self.source.shape
        sets_a_key = shape.unique and any(name.upper() in shape.unique for name in self.values)
        return shape._replace(unique=None) if sets_a_key else shape

    def _has(self, name: str) -> Presence:
        return Presence.YES

    def _column(self, name: str) -> Node:
        return self.values[name]


class Assignment(NamedTuple):
    name: str
    value: Node
    code: Sites


def computed(source: Table, assignments: Iterable[Assignment], at_once: bool = False) -> Table:
    """Each assignment sees those before it, unless they are all made at once."""
    values: dict[str, Node] = {}
    scope = Scope(source.column if at_once else lambda name: values.get(name) or source.column(name), source)
    for name, value, code in assignments:
        values[name] = Named(name, bind(value, scope), code, object())
    return Compute(source, values)


def with_values(source: Table, values: Mapping[str, Node], code: Sites) -> Table:
    """One statement gives variables these bound values."""
    return Compute(source, {name: Named(name, value, code, object()) for name, value in values.items()})


@final
class MapColumns(Table):
    """Changes each column that it `applies` to, also those that nothing lists. `change` gets its name and its value."""

    def __init__(
        self, source: Table, applies: Container[str], change: Callable[[str, Node], Node], may_add: bool = False
    ) -> None:
        """With `may_add`, the table may have those columns even if its source does not."""
        super().__init__(source, applies if isinstance(applies, (set, dict)) and not may_add else None)
        self._applies, self._change, self.may_add = applies, change, may_add

    def _has(self, name: str) -> Presence:
        presence = self.source.has(name)
        may_be_added = self.may_add and (name == UNLISTED or name in self._applies)
        return max(presence, Presence.POSSIBLE) if may_be_added else presence

    def _column(self, name: str) -> Node:
        value = self.source.column(name)
        return self._change(name, value) if name in self._applies else value


class NamesWhere:
    """The names that pass a test."""

    def __init__(self, test: Callable[[str], object]) -> None:
        self._test = test

    def __contains__(self, name: object) -> bool:
        return bool(self._test(str(name)))


def all_but(names: Collection[str] = ()) -> NamesWhere:
    return NamesWhere(lambda name: name not in names)


@final
class Project(Table):
    """Keeps and drops variables, and then renames them. `renames` gives the old name for each new one."""

    def __init__(
        self,
        source: Table,
        keep: Container[str] | None = None,
        drop: Container[str] = (),
        renames: Mapping[str, str] | None = None,
        code: Sites = (),
        *,
        reorders: bool = False,
        rule: Node | None = None,
        lists: Sites = (),
        cut: Node = NOTHING,
    ) -> None:
        """If `keep` can be iterated, it gives the names that it spells out. The source is then taken to have them.

        If it `reorders`, that is also their new order. `rule` is what picks columns that only the data can list.
        `cut` stands for the columns that it leaves out, where `drop` is no collection of their names.
        """
        self.keep, self.drop, self.renames, self.code, self.rule = keep, drop, renames or {}, code, rule
        renamed = {*self.renames, *self.renames.values()}
        super().__init__(source, renamed.union(drop) if keep is None and isinstance(drop, Collection) else None)
        self._spelled = dict.fromkeys([*(keep if isinstance(keep, Iterable) else ()), *self.renames.values()])
        self._new_names = {old: new for new, old in self.renames.items()}
        self.lists = lists  # the code of KEEP and DROP, which no derivation shows
        self._reorders, self.cut = reorders, cut
        self.is_spelled_out: bool = getattr(keep, "is_spelled_out", isinstance(keep, Collection))
        if keep is not None and UNLISTED not in keep:
            self.is_cut_by_rule = not self.is_spelled_out

    def leaves_out(self, name: str) -> bool:
        return not self._old_name(name)

    def _names(self) -> list[str]:
        earlier = self._spelled if self._reorders else dict.fromkeys([*self.source.names(), *self._spelled])
        return [self._new_names.get(name, name) for name in earlier if self._passes(name)]

    def _placed(self) -> list[str]:
        return [self._new_names.get(name, name) for name in super()._placed()]

    def _shape(self) -> Shape:
        shape = self.source.shape
        if not shape.unique:
            return shape
        new_names = {old.upper(): new.upper() for old, new in self._new_names.items()}
        return shape._replace(unique=frozenset(new_names.get(name, name) for name in shape.unique))

    def _passes(self, name: str) -> bool:
        return (self.keep is None or name in self.keep) and name not in self.drop

    def _old_name(self, name: str) -> str:
        old = self.renames.get(name) or ("" if name in self._new_names else name)
        return old if self._passes(old) else ""

    def _has(self, name: str) -> Presence:
        old = self._old_name(name)
        presence = self.source.has(old) if old else Presence.NO
        if presence and old in self._spelled:
            return Presence.YES if presence > Presence.UNLIKELY else Presence.LIKELY
        return presence

    def _column(self, name: str) -> Node:
        if not (old := self._old_name(name)):
            return MISSING
        value = self.source.column(old)
        return value if old == name else Named(name, value, self.code, (self, name))


@final
class Alias(Table):
    """Gives columns their names by a rule. For a name, `find` gives the table and the name there, or None."""

    def __init__(
        self,
        source: Table,
        find: Callable[[str], tuple[Table, str] | None],
        names: Callable[[], list[str]],
        same_as: Table | None = None,
    ) -> None:
        """`same_as` is only for speed: an earlier table that gives the same answer for each name with no alias."""
        super().__init__(source)
        if same_as:
            self._take_columns_from(same_as)
        self.find, self._list_names = find, names

    def _names(self) -> list[str]:
        return self._list_names()

    def _has(self, name: str) -> Presence:
        return found[0].has(found[1]) if (found := self.find(name)) else Presence.NO

    def _column(self, name: str) -> Node:
        return found[0].column(found[1]) if (found := self.find(name)) else MISSING


def all_renamed(source: Table, change: Callable[[str], str], undo: Callable[[str], str], code: Sites) -> Table:
    """Every name is changed by one function, such as `str.upper`. `undo` guesses the old name of an unlisted column."""
    listed = {change(name): name for name in source.names()}

    def old_name(name: str) -> str:
        return listed.get(name) or undo(name)

    def find(name: str) -> tuple[Table, str] | None:
        return (source, old_name(name)) if change(old_name(name)).upper() == name.upper() else None

    table = Alias(source, find, lambda: list(listed))
    is_new = NamesWhere(lambda name: old_name(name).upper() != name.upper())
    return MapColumns(table, is_new, lambda name, value: Named(name, value, code, (table, name)))
