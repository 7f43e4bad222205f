"""Which variables a value comes from after any number of rows or rounds. A step is run only for a few of them."""

from __future__ import annotations

from collections.abc import Container, Mapping
from functools import cache

from defx_hooks.lineage.nodes import Node, Operation, Over, Unclear
from defx_hooks.lineage.walking import fold

Names = frozenset[str]


def distant_values(
    starts: Mapping[str, Node], ends: Mapping[str, Node], older: Container[Node], with_nearest: bool
) -> dict[str, Node]:
    """For each variable that others reach, their end values. The nearest are those that reach it in one round.

    `starts` and `ends` are the values before and after one round. No `older` value reads any of `starts`.
    """
    reads = _reads(starts, ends, older)

    @cache  # the members of a large array mostly read the same variables
    def values(nearest: Names) -> Node | None:
        found = latest = nearest
        while latest:
            latest = Names().union(*{reads[name] for name in latest}) - found
            found |= latest
        if not with_nearest:
            found -= nearest
        elif len(found) == 1:  # only the variable itself
            return None
        return Operation("set", *(ends[name] for name in sorted(found))) if found else None

    return {name: value for name, nearest in reads.items() if (value := values(nearest))}


def with_distant(value: Node, distant: Node) -> Node:
    return Unclear("with", "", value, distant)


def _reads(starts: Mapping[str, Node], ends: Mapping[str, Node], older: Container[Node]) -> dict[str, Names]:
    """Each variable with itself, and those whose start values it reads."""
    names = {value: name for name, value in starts.items()}

    def children(node: Node) -> tuple[Node, ...]:
        if node in names or node in older:
            return ()
        return node.values if isinstance(node, Over) else node.args

    def read_by(node: Node, parts: list[Names]) -> Names:
        return Names([names[node]]) if node in names else _united(parts)

    done: dict[Node, Names] = {}
    return {name: _united([fold(ends[name], children, read_by, done), Names([name])]) for name in starts}


def _united(parts: list[Names]) -> Names:
    """The largest itself, if it holds the others. That spares a copy for each node."""
    largest = max(parts, key=len, default=Names())
    others = [each for each in parts if each is not largest and not each <= largest]
    return largest.union(*others) if others else largest
