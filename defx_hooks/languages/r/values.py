"""What an R expression stands for while a program is read: a node, a vector, a frame, a function or quoted code."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from defx_hooks.languages.r.syntax import Expr
from defx_hooks.lineage.nodes import FALSE, TRUE, At, Constant, Name, Node, Term, number, text
from defx_hooks.lineage.relations.columns import Project
from defx_hooks.lineage.relations.rows import Filter, Pick, Sort
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Site, Sites
from defx_hooks.lineage.walking import unwrapped

NULL = Term("null")
LONGEST_VECTOR, LONGEST_TEXT = 5000, 10_000


class Unreadable(Exception):
    """A call whose effect only running the program would tell. The message ends a sentence that names the call."""


@dataclass(frozen=True, eq=False)
class Vector:
    """A vector or list whose items are known. An item with no name has an empty one."""

    items: tuple[tuple[str, Value], ...]

    @classmethod
    def of(cls, values: Iterable[Value]) -> Vector:
        return cls(tuple(("", each) for each in values))

    def get(self, name: str) -> Value:
        return next((value for own, value in self.items if own == name), NULL)


@dataclass(frozen=True, eq=False)
class RFrame:
    table: Table
    groups: tuple[str, ...] = ()
    group_code: Sites = ()
    is_rowwise: bool = False
    dataset: str = ""  # the dataset that it is probably meant to become

    def with_table(self, table: Table) -> RFrame:
        return replace(self, table=table)

    def filtered(self, test: Node, code: Sites, picks: bool = True) -> RFrame:
        return self.with_table(Filter(self.table, At(code, test), picks))

    def sorted_by(self, keys: Sequence[Node], code: Sites) -> RFrame:
        return self.with_table(Sort(self.table, keys, code))

    def without_repeats(self, code: Sites) -> RFrame:
        return self.with_table(Pick(self.table, None, code))

    def in_group_order(self) -> RFrame:
        return self.sorted_by(list(map(Name, self.groups)), self.group_code)

    def renamed(self, old_names: dict[str, str], code: Sites) -> RFrame:
        return self.with_table(Project(self.table, renames=old_names, code=code))

    def grouped(self, groups: Sequence[str] = (), code: Sites = ()) -> RFrame:
        return replace(self, groups=tuple(dict.fromkeys(groups)), group_code=code, is_rowwise=False)


@dataclass(frozen=True, eq=False)
class Pieces(RFrame):
    """A frame that `split()` has cut up. Code that is given each piece works on groups."""


@dataclass(eq=False)
class Environment:
    """The variables of a program or of one call. With a `mask`, that table's columns are visible too."""

    parent: Environment | None = None
    callers: Sites = ()  # the calls that led here
    is_library: bool = False
    mask: Table | None = None
    function: str = ""
    variables: dict[str, Value | Promise] = field(default_factory=dict)
    on_exit: Sequence[Promise] = ()

    def child(self, mask: Table | None = None) -> Environment:
        return Environment(self, self.callers, self.is_library, mask)

    def chain(self) -> Iterable[Environment]:
        each: Environment | None = self
        while each:
            yield each
            each = each.parent

    def find(self, name: str) -> Value | Promise | None:
        return next((each.variables[name] for each in self.chain() if name in each.variables), None)

    def code(self, site: Site | None) -> Sites:
        """Code in the library is shown as the program's call that led to it."""
        return (site, *self.callers) if site else self.callers


@dataclass(frozen=True, eq=False)
class Quoted:
    """Code that is kept for later, as by `exprs()` or in a formula."""

    expr: Expr
    env: Environment
    site: Site | None = None  # with the argument's name


@dataclass(eq=False)
class Promise:
    """An argument. R evaluates it when it is first used."""

    code: Quoted
    value: Value | None = None
    is_default: bool = False
    is_used: bool = False  # some function has looked at it


@dataclass(frozen=True, eq=False)
class Closure:
    expr: Expr
    env: Environment
    name: str = ""


Value = Node | Vector | RFrame | Closure | Quoted


def bare(node: Node) -> Node:
    """Without the record of where it was read from."""
    return unwrapped(node, At)


def is_op(value: Value | None, *ops: str) -> bool:
    return isinstance(value, Node) and bare(value).op in ops


def constant(value: Value | None) -> str | float | None:
    """The text or number, if it is a single known one."""
    if isinstance(value, Vector) and len(value.items) == 1:
        return constant(value.items[0][1])
    node = bare(value) if isinstance(value, Node) else None
    return node.value if isinstance(node, Constant) else None


def text_of(value: Value | None) -> str | None:
    """The constant, as R would paste it."""
    known = constant(value)
    return f"{known:.15g}" if isinstance(known, float) else known


def items_of(value: Value) -> tuple[tuple[str, Value], ...]:
    """Any single value is a vector of one item."""
    if isinstance(value, Vector):
        return value.items
    return () if is_op(value, "null") else (("", value),)


def values_of(value: Value) -> list[Value]:
    return [each for _, each in items_of(value)]


def recycled(vectors: Sequence[Value]) -> list[list[Value]]:
    """The first item of each, then the second, and so on. A shorter vector starts again."""
    columns = list(map(values_of, vectors))
    size = max(map(len, columns), default=0) if all(columns) else 0
    return [[each[at % len(each)] for each in columns] for at in range(size)]


def texts_of(value: Value) -> list[str] | None:
    """None unless every item is a constant."""
    found = [text_of(each) for each in values_of(value)]
    return None if None in found else [each for each in found if each is not None]


def computed(result: str | float | bool, *inputs: Value) -> Node:
    """A constant that was worked out from others. It keeps the places where those were set."""
    if isinstance(result, str) and len(result) > LONGEST_TEXT:
        raise Unreadable("makes a text that is too long")
    node = text(result) if isinstance(result, str) else number(result)
    if isinstance(result, bool):
        node = TRUE if result else FALSE
    code = tuple(dict.fromkeys(site for each in inputs for site in _places(each)))
    return At(code, node) if code else node


def with_code(value: Value, code: Sites) -> Value:
    """Record where a value was set."""
    if isinstance(value, Vector):
        return Vector(tuple((name, At(code, each) if isinstance(each, Node) else each) for name, each in value.items))
    return At(code, value) if isinstance(value, Node) and value is not NULL and code else value


def as_role(code: Sites, role: str) -> Sites:
    return (code[0]._replace(role=role), *code[1:]) if code else ()


def _places(value: Value) -> Iterable[Site]:
    for each in values_of(value):
        while isinstance(each, Node) and each.op == "at":
            yield from each.code
            each = each.args[0]
