"""Arrays, and their elements in an expression."""

from __future__ import annotations

from typing import NamedTuple

from defx_hooks.lineage.nodes import Node, Sites, Term, Unknown


class Array(NamedTuple):
    members: list[str]
    bounds: list[tuple[int, int]]  # of each dimension
    implicit_index: str  # the variable that gives the element when none is written
    code: Sites
    cause: Unknown | None  # why not all members are known


class Element(Term):
    """An element of an array, or its name. Which variable it is becomes clear when the step is run."""

    unbound = True

    def __init__(self, array: Array, *indexes: Node, gives_name: bool = False) -> None:
        super().__init__("element", "", *indexes, code=array.code)
        self.array, self.gives_name = array, gives_name


def variables_set(target: Node) -> list[str]:
    """Those that an assignment to a name or an element may set."""
    return target.array.members if isinstance(target, Element) else [target.text]
