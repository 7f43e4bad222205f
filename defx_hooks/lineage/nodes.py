"""The values of the model. Every language is read into trees of these, and a derivation is one such tree.

A reader builds nodes that refer to variables by name. `binding.bind` replaces each name with the node that gives the
variable its value. A bound tree therefore holds no names of scratch variables or datasets that matter.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Literal, Protocol, TypeGuard, TypeVar, get_args

from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.sites import Sites, Unknown

N = TypeVar("N", bound="Node")


class Node:
    """Never changed once it is made. Nodes are shared, so two are the same only if they are one object.

    Unless a rule of `normal/` says more, a node is compared by its `op`, its `text` and its `args`, in order.
    """

    op = ""
    text = ""
    args: tuple[Node, ...] = ()  # all that it reads
    code: Sites = ()  # shown with the derivation, and never compared
    unbound = False  # it holds something that `bind` replaces
    word = 0  # for a parser's messages: the index of its first word
    assumption: Assumption | None = None
    ignored: tuple[Node, ...] = ()  # what it would also read, but for that assumption

    def __init__(self, *args: Node, code: Sites = ()) -> None:
        self.args, self.code = args, code
        for argument in args:
            if argument.unbound:
                self.unbound = True

    @property
    def passed_on(self) -> tuple[Node, ...]:
        """The arguments whose value it may hand on unchanged."""
        return ()

    @property
    def in_the_row(self) -> tuple[Node, ...]:
        """The arguments that are read in its own row."""
        return self.args

    def with_args(self: N, args: tuple[Node, ...]) -> N:
        other = object.__new__(type(self))
        vars(other).update(vars(self), unbound=type(self).unbound)
        Node.__init__(other, *args, code=self.code)
        return other

    def __repr__(self) -> str:
        return f"({' '.join(filter(None, [self.op, self.text, *map(repr, self.args)]))})"


class Child:
    """Gives a name to one of a node's arguments."""

    def __init__(self, position: int) -> None:
        self._position = position

    def __get__(self, node: Node, _: object) -> Node:
        return node.args[self._position]


# Values within one row.


class Constant(Node):
    def __init__(self, kind: Literal["number", "text", "missing"], text: str = "") -> None:
        self.op, self.text = kind, text

    @property
    def value(self) -> float | str | None:
        if self.op == "missing":
            return None
        return float(self.text) if self.op == "number" else self.text


# `add` is for numbers only, `concat` for texts, and `plus` for what may be either. The order of the items does not
# count in a `bag`. In a `set`, neither do repeats. `desc` marks a descending key.
Operator = Literal[
    "and", "or", "not", "eq", "ne", "lt", "le", "gt", "ge", "in",
    "add", "sub", "mul", "div", "pow", "neg", "concat", "plus", "list", "bag", "set", "desc",
]  # fmt: skip
_OPERATORS = frozenset(get_args(Operator))


class Operation(Node):
    """An operator that means the same in every language."""

    def __init__(self, op: Operator, *args: Node, code: Sites = ()) -> None:
        super().__init__(*args, code=code)
        self.op = op


class If(Node):
    """A missing condition gives `otherwise`. If it `may_be_missing`, so does its opposite."""

    op = "if"
    condition, then, otherwise = Child(0), Child(1), Child(2)

    def __init__(self, condition: Node, then: Node, otherwise: Node, *, may_be_missing: bool = False) -> None:
        super().__init__(condition, then, otherwise)
        self.may_be_missing = may_be_missing

    @property
    def passed_on(self) -> tuple[Node, ...]:
        return self.args[1:]


class Call(Node):
    """A function of the language. Its `Dialect` may say what it computes."""

    op = "call"

    def __init__(self, function: str, *args: Node, code: Sites = ()) -> None:
        super().__init__(*args, code=code)
        self.text = function


class Levels(Call):
    """The values of a variable for several parameters."""

    def __init__(self, *args: Node) -> None:
        super().__init__("levels", *args)

    @property
    def passed_on(self) -> tuple[Node, ...]:
        return self.args


class Term(Node):
    """Something that only one reader has a word for. The model compares it, and gives it no meaning."""

    def __init__(self, op: str, text: str = "", *args: Node, code: Sites = ()) -> None:
        super().__init__(*args, code=code)
        self.op, self.text = op, text


class Unclear(Term):
    """A term that may be a plain copy of a variable. The code does not show whether it is."""


class FileField(Unclear):
    """A field of a text file. `source` is the FILE.FIELD to show, or empty if the program holds the text."""

    def __init__(self, source: str, *args: Node) -> None:
        super().__init__("read", "", *args)
        self.source = source


class InputDataset(Protocol):
    """The part of an input that its variables refer to."""

    library: str
    member: str
    is_per_subject: bool

    def has(self, name: str) -> Presence: ...


class Source(Node):
    """A variable of an input. Its text is DATASET.VARIABLE."""

    op = "source"

    def __init__(self, table: InputDataset, variable: str) -> None:
        self.table, self.variable, self.text = table, variable, f"{table.member}.{variable}"


class Unset(Node):
    """The missing value of a variable that no code has set yet. `earlier` is where else it could come from."""

    op = "unset"

    def __init__(self, earlier: Node, is_guess: bool) -> None:
        self.earlier = earlier
        self.assumption = Assumption.NEW_VARIABLE if is_guess else None


class Merged(Node):
    """One of its arguments. Only the data tells which."""

    op = "merged"

    @property
    def passed_on(self) -> tuple[Node, ...]:
        return self.args


# What `bind` replaces.


class Name(Node):
    """A variable of this row."""

    op, unbound = "name", True

    def __init__(self, variable: str) -> None:
        self.text = variable


class Aggregate(Node):
    """A function of all the rows in this row's group. `binding.over` explains the options."""

    op, unbound = "aggregate", True

    def __init__(
        self, function: str, *args: Node, is_ordered: bool = False, ignores_repeats: bool = False, is_flag: bool = False
    ) -> None:
        super().__init__(*args)
        self.text, self.is_ordered, self.ignores_repeats, self.is_flag = function, is_ordered, ignores_repeats, is_flag


class By(Node):
    """An expression, and then the keys that its aggregates are grouped by."""

    op, unbound = "by", True
    value = Child(0)


# What passes a value on, and says something about it.


class Wrapper(Node):
    value = Child(0)

    @property
    def passed_on(self) -> tuple[Node, ...]:
        return self.args[:1]

    @property
    def in_the_row(self) -> tuple[Node, ...]:
        return self.args[:1]


class At(Wrapper):
    """A value with the code that it was read from. `label` is the name that the program has for it."""

    op = "at"

    def __init__(self, code: Sites, value: Node, label: str = "") -> None:
        super().__init__(value, code=code)
        self.text = label


class Guessed(At):
    """A column that nothing in the code names, and that a pivot has only if the data has rows for it."""


class Named(Wrapper):
    """The value that a statement or a table, the origin, gives to a variable. A derivation may stop at such a node."""

    op = "named"

    def __init__(self, variable: str, value: Node, code: Sites, origin: object) -> None:
        super().__init__(value, code=code)
        self.text, self.origin = variable, origin


class Unread(Wrapper):
    """A value that something which cannot be read may have changed. `ignored` is that code."""

    op = "unknown"

    def __init__(self, cause: Unknown, value: Node, *ignored: Node) -> None:
        super().__init__(value)
        self.cause, self.ignored = cause, ignored
        self.assumption = Assumption.UNKNOWN_CODE if ignored else None


class Assumed(Wrapper):
    op = "assumed"

    def __init__(self, assumption: Assumption, value: Node, *ignored: Node) -> None:
        super().__init__(value)
        self.assumption, self.ignored = assumption, ignored


class Picked(Wrapper):
    """The value of the row that is picked from each group with these keys."""

    op = "picked"
    rows = Child(1)

    def __init__(
        self, value: Node, rows: Node, keys: frozenset[str], only_for_subjects: bool = False, leaves_one: bool = True
    ) -> None:
        """With `only_for_subjects`, a row is picked only if the stored dataset has one row for each subject."""
        super().__init__(value, rows)
        self.keys, self.only_for_subjects, self.leaves_one = keys, only_for_subjects, leaves_one


class Brought(Wrapper):
    """A value from those rows of another table that meet the condition `link`."""

    op = "brought"
    rows, link = Child(1), Child(2)
    is_to_many = False  # the main rows repeat its keys, so its own table is expected not to

    def __init__(self, value: Node, rows: Node, link: Node, code: Sites = (), keys: Iterable[str] = "*") -> None:
        super().__init__(value, rows, link, code=code)
        self.keys = frozenset(keys)

    @property
    def in_the_row(self) -> tuple[Node, ...]:
        return ()


class StackedPart(Wrapper):
    """A variable in one of the stacked tables. `codes` are the table's PARAMCD and the like."""

    op = "part"
    rows, codes = Child(1), Child(2)
    is_inherited = False  # the value is still that of the table which all the parts are made from
    constant: Node | None = None  # the value without its rows, if it is a constant and only filters choose those

    def __init__(self, value: Node, rows: Node, codes: Node, table: object, member: str) -> None:
        """`member` is the input that the table's rows come from."""
        super().__init__(value, rows, codes)
        self.table, self.member = table, member


class Stacked(Merged):
    """A variable of tables that are put one below another."""

    op = "stack"

    def __init__(self, parts: Iterable[StackedPart], code: Sites = (), is_by_parameter: bool = False) -> None:
        super().__init__(*parts, code=code)
        self.is_by_parameter = is_by_parameter

    @property
    def parts(self) -> list[StackedPart]:
        return [part for part in self.args if isinstance(part, StackedPart)]


# What depends on other rows.


class OfOtherRows(Node):
    @property
    def in_the_row(self) -> tuple[Node, ...]:
        return ()


class Over(OfOtherRows):
    """A bound `Aggregate`. Its context is the rows that it sees, their groups and their order."""

    op = "over"
    context = Child(0)

    def __init__(self, aggregate: Aggregate, context: Node, keys: frozenset[str]) -> None:
        super().__init__(context, *aggregate.args)
        self.text, self.is_ordered, self.is_flag = aggregate.text, aggregate.is_ordered, aggregate.is_flag
        self.keys = keys

    @property
    def values(self) -> tuple[Node, ...]:
        return self.args[1:]


class Present(OfOtherRows):
    """Whether one of some rows meets a condition."""

    op = "present"
    rows, link = Child(0), Child(1)


class Carried(OfOtherRows):
    """What an earlier row, or an earlier round of a loop, left in a variable."""

    op = "carried"


class EachRow(Node):
    """Stands for something that differs from row to row, even within a group."""

    op = "row"


class Key(Node):
    """A bound key to sort or group by. `name` is its variable's in upper case, or empty for an expression."""

    value = Child(0)

    def __init__(self, value: Node, name: str = "", is_descending: bool = False, code: Sites = ()) -> None:
        super().__init__(value, code=code)
        self.op, self.name = "descending key" if is_descending else "key", name


class NeedlessKey(Key):
    """The code names it, and a fact of the language shows that it decides nothing."""


class SameKey(Node):
    """Two tables agree in a variable. A side that only reads it from an input is shown, and is not compared."""

    op = "same key"

    def __init__(self, variable: str, main: Node | None, other: Node, compared: Sequence[Node]) -> None:
        """`main` is None if nothing that the program does to it matters."""
        super().__init__(*([main] if main else []), other)
        self.text, self.has_main = variable, bool(main)
        self.compared = [index for index, side in enumerate(self.args) if side in compared]


class KeptRows(Node):
    """Those of some rows that meet a condition."""

    op = "filter"
    rows, condition = Child(0), Child(1)


class PickedRows(Node):
    """The first or the last of some rows in each group. The context has the groups and their order."""

    op = "picked rows"
    rows, context = Child(0), Child(1)

    def __init__(self, which: str, rows: Node, context: Node) -> None:
        super().__init__(rows, context)
        self.text = which


MISSING = Constant("missing")
TRUE, FALSE = Constant("number", "1"), Constant("number", "0")
NOTHING = Term("nothing")  # in a list or a set, an item that is not there
CONSTANTS = ("number", "text", "missing")


def is_operator(word: str) -> TypeGuard[Operator]:
    return word in _OPERATORS


def is_pivot(node: Node) -> bool:
    return (node.op, node.text) == (Over.op, "pivot")


def number(value: float) -> Constant:
    return Constant("number", repr(float(value) + 0.0).removesuffix(".0"))


def text(value: str) -> Constant:
    return Constant("text", value)


def equal(one: Node, other: Node) -> Node:
    """With MISSING as the other side, it tests for a missing value."""
    return Operation("eq", one, other)


def negated(condition: Node) -> Node:
    return Operation("not", condition)


def all_of(conditions: Sequence[Node]) -> Node:
    if len(conditions) > 1:
        return Operation("and", *conditions)
    return conditions[0] if conditions else TRUE


def listing(items: Iterable[Node]) -> Node:
    return Operation("list", *items)
