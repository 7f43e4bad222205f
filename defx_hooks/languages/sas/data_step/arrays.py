"""Arrays, and their elements in an expression."""

from __future__ import annotations

from typing import NamedTuple

from defx_hooks.languages.sas.data_step.lists import VariableList
from defx_hooks.lineage.nodes import Call, Name, Node, Term, Unread, number
from defx_hooks.lineage.sites import Sites, Unknown


class Array(NamedTuple):
    members: list[str]
    bounds: list[tuple[int, int]]  # of each dimension
    implicit_index: str  # the variable that gives the element when none is written
    code: Sites
    cause: Unknown | None  # why not all members are known
    unnumbered: VariableList | None = None  # its list, if the positions of the members are not known
    macro_bounds: tuple[Node, ...] = ()  # that only running the program would tell


class Size(Term):
    """DIM of an array whose members are not numbered. A loop up to it goes through each of them."""

    def __init__(self, array: Array) -> None:
        super().__init__("size", "", *(Name(name) for name in array.members[-1:] if name[-1] == "]"), code=array.code)
        self.array = array


class Position(Term):
    """The index of one member, in such a loop."""

    def __init__(self, array: Array, member: str) -> None:
        super().__init__("position")
        self.array, self.member = array, member


class Element(Term):
    """An element of an array, or its name. Which variable it is becomes clear when the step is run."""

    unbound = True

    def __init__(self, array: Array, *indexes: Node, gives_name: bool = False) -> None:
        super().__init__("element", "", *indexes, code=array.code)
        self.array, self.gives_name = array, gives_name


def size_of(array: Array, function: str = "DIM", dimension: int = 1) -> Node:
    """The value of DIM, HBOUND or LBOUND."""
    low, high = array.bounds[min(dimension, len(array.bounds)) - 1]
    if array.cause:
        return Unread(array.cause, Call(function))
    if array.unnumbered and function != "LBOUND":
        return Size(array)
    return number({"DIM": high - low + 1, "HBOUND": high, "LBOUND": low}[function])


def variables_set(target: Node) -> list[str]:
    """Those that an assignment to a name or an element may set."""
    return target.array.members if isinstance(target, Element) else [target.text]
