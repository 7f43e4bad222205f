"""The tables that R needs beyond the shared ones. Their nodes are bound when they are made."""

from __future__ import annotations

from collections.abc import Callable, Container, Mapping, Sequence
from functools import cached_property

from defx_hooks.lineage.catalog import IDENTIFIERS, Presence
from defx_hooks.lineage.conditions import passed_on
from defx_hooks.lineage.nodes import MISSING, Node, Sites, Unknown, at, listing, name, named, unknown, walk
from defx_hooks.lineage.reshaping import Hidden
from defx_hooks.lineage.tables import Distinct, Filter, Group, Input, Table

UNLISTED = "?"  # a table that may have this column has more than its `names()`


class RInput(Input):
    """R tells `age` from AGE. The workbook and the standards say nothing about the first."""

    def _has(self, name: str) -> Presence:
        presence = super()._has(name)
        return presence if name == name.upper() else min(presence, Presence.POSSIBLE)


class NewColumns(Table):
    def __init__(self, source: Table, values: Mapping[str, Node], code: Sites) -> None:
        super().__init__(source)
        own = {name: named(name, value, code, (self, name)) for name, value in values.items()}
        # A long run of assignments is looked up in one step.
        self._base: Table = source._base if isinstance(source, NewColumns) else source
        self._values: dict[str, Node] = {**source._values, **own} if isinstance(source, NewColumns) else own

    def _names(self) -> list[str]:
        return list(dict.fromkeys([*self._base.names(), *self._values]))

    @cached_property
    def rows(self) -> Node:
        return self._base.rows

    @cached_property
    def order(self) -> tuple[Node, ...]:
        return self._base.order

    def _has(self, name: str) -> Presence:
        return Presence.YES if name in self._values else self._base.has(name)

    def _column(self, name: str) -> Node:
        return self._values.get(name) or self._base.column(name)


class TypedRows(Table):
    """A table whose cells are written in the program, as by `tribble()`."""

    def __init__(self, cells: Mapping[str, Sequence[Node]]) -> None:
        super().__init__()
        self.cells = cells
        self.size = max(map(len, cells.values()), default=0)

    def _names(self) -> list[str]:
        return list(self.cells)

    @cached_property
    def rows(self) -> Node:
        return Node("typed rows", str(self.size)) if self.size else MISSING

    def _has(self, name: str) -> Presence:
        return Presence.YES if name in self.cells else Presence.NO

    def _column(self, name: str) -> Node:
        return Node("cells", "", tuple(self.cells[name])) if self.cells.get(name) else MISSING


class OpaqueTable(Table):
    """A value that is used as a data frame, and whose columns the code does not show."""

    def __init__(self, value: Node) -> None:
        super().__init__()
        self._value = value

    @cached_property
    def rows(self) -> Node:
        return self._value

    def _has(self, name: str) -> Presence:
        return Presence.POSSIBLE

    def _column(self, name: str) -> Node:
        return Node("hidden", name, (self._value,))


class Grouped(Group):
    """What an expression in a verb sees. Within a group, the order of its own keys makes no difference."""

    def __init__(self, source: Table, keys: Sequence[str], code: Sites, is_rowwise: bool = False) -> None:
        super().__init__(source, list(map(name, needed_keys(source, keys))), code)
        self._key_names, self.is_rowwise = keys, is_rowwise

    @cached_property
    def order(self) -> tuple[Node, ...]:
        same = set(map(str.upper, self._key_names))
        same |= {"STUDYID"} if "USUBJID" in same else set()
        return tuple(key for key in self.source.order if key.ref not in same)


class KeptRows(Filter):
    """With `picks` off, the values do not depend on the condition even if it looks at other rows."""

    def __init__(self, source: Table, condition: Node, picks: bool = True) -> None:
        super().__init__(source, condition)
        self._picks = picks

    def _column(self, name: str) -> Node:
        return super()._column(name) if self._picks and name not in IDENTIFIERS else self.source.column(name)


class OneRowEach(Distinct):
    """The first or last row of each group."""

    def __init__(self, source: Table, keys: Sequence[str], code: Sites, which: str = "") -> None:
        super().__init__(source, list(map(name, keys)), code, which)
        self._grouped = Grouped(source, keys, code)

    @cached_property
    def rows(self) -> Node:
        order = listing(self._grouped.order if self._which else ())
        return Node(
            "distinct", self._which, (self.source.rows, Node("set", "", self._grouped.groups), order), self._code
        )

    def _column(self, name: str) -> Node:
        return self.source.column(name) if name in IDENTIFIERS else super()._column(name)


class Recased(Table):
    """All names are changed to upper or lower case."""

    def __init__(self, source: Table, change: Callable[[str], str]) -> None:
        super().__init__(source)
        self.source: Table = source
        self._change = change

    def _names(self) -> list[str]:
        return list(map(self._change, self.source.names()))

    def _old(self, name: str) -> str:
        return next((old for old in self.source.names() if self._change(old) == name), name.upper())

    def _has(self, name: str) -> Presence:
        return self.source.has(self._old(name)) if name == self._change(name) else Presence.NO

    def _column(self, name: str) -> Node:
        return self.source.column(self._old(name))


class ChangedColumns(Table):
    """Each column that `applies` to is put into a tree, in place of its `blank` node."""

    def __init__(self, source: Table, applies: Container[str], tree: Node, blank: Node, code: Sites) -> None:
        super().__init__(source)
        self.source: Table = source
        self._applies, self._tree, self._blank, self._code = applies, tree, blank, code

    def _column(self, name: str) -> Node:
        old = self.source.column(name)
        if name not in self._applies:
            return old
        return named(name, substituted(self._tree, self._blank, old), self._code, (self, name))


class UnknownResult(Hidden):
    """What unknown code gives back. A variable that the source may lack comes from that code or from `others`."""

    def __init__(
        self,
        source: Table,
        cause: Unknown,
        call: Node,
        code: Sites,
        sets: Container[str] = (),
        others: Sequence[Table] = (),
    ) -> None:
        super().__init__(source, cause, call, sets, code, makes_variables=True)
        self._others = others
        self.whole_call = unknown(cause, at(code, call))

    def _column(self, name: str) -> Node:
        presence = self.source.has(name)
        if presence >= Presence.HINTED and name not in self._sets:
            return unknown(self._cause, self.source.column(name))
        holders = [self.source] if presence >= (Presence.HINTED if name in self._sets else Presence.POSSIBLE) else []
        holders += (table for table in self._others if table.has(name) >= Presence.HINTED)
        rows = (table.rows for table in (self.source, *self._others))
        made = Node("hidden", name, (self._call, *(table.column(name) for table in holders), *rows))
        return named(name, unknown(self._cause, made), self._code, (self, name))


class Repeated(Table):
    """A table after a loop whose body was read only once. What the body changes is not fully known."""

    def __init__(self, before: Table, after: Table, control: Node, cause: Unknown) -> None:
        super().__init__(after)
        self._before, self._after, self._control, self._cause = before, after, control, cause

    @cached_property
    def rows(self) -> Node:
        return self._marked(self._before.rows, self._after.rows)

    def _column(self, name: str) -> Node:
        old, new = self._before.column(name), self._after.column(name)
        return old if old is new else named(name, self._marked(old, new), (), (self, name))

    def _marked(self, old: Node, new: Node) -> Node:
        return new if old is new else unknown(self._cause, Node("repeated", "", (self._control, new)))


def needed_keys(table: Table, keys: Sequence[str]) -> list[str]:
    """Beside USUBJID, a key that has one value for each subject splits no group."""
    if "USUBJID" not in keys:
        return list(keys)
    return [key for key in keys if key == "USUBJID" or not (key == "STUDYID" or _is_per_subject(table.column(key)))]


def _is_per_subject(value: Node) -> bool:
    nodes = list(walk(value, passed_on))
    ends = [node for node in nodes if not passed_on(node)]
    is_copy = all(node.op == "source" and node.ref.is_per_subject for node in ends)
    return is_copy and len({node.text for node in ends}) == 1 and not any(node.op == "if" for node in nodes)


def substituted(root: Node, old: Node, new: Node, skip: Container[str] = ("named",)) -> Node:
    """Replace one node in a tree, but not below the operators in `skip`."""
    done, waiting = {old: new}, [root]
    while waiting:
        node = waiting.pop()
        if node in done:
            continue
        if node.op in skip:
            done[node] = node
        elif missing := [each for each in node.args if each not in done]:
            waiting += [node, *missing]
        else:
            args = tuple(done[each] for each in node.args)
            done[node] = node if args == node.args else node.with_args(args)
    return done[root]
