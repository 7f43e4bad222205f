"""Which variables a value comes from after any number of rows or rounds. A step is run only for a few of them."""

from __future__ import annotations

from collections.abc import Container, Mapping

from defx_hooks.lineage.nodes import Node, Operation, Over, Unclear
from defx_hooks.lineage.walking import fold


def distant_values(
    starts: Mapping[str, Node], ends: Mapping[str, Node], older: Container[Node], nearest: int
) -> dict[str, list[Node]]:
    """For each variable, the end values of those that need `nearest` rounds or more to reach it.

    `starts` and `ends` are the values before and after one round. No `older` value reads any of `starts`.
    """
    names = {value: name for name, value in starts.items()}

    def children(node: Node) -> tuple[Node, ...]:
        if node in names or node in older:
            return ()
        return node.values if isinstance(node, Over) else node.args

    def read_by(node: Node, parts: list[frozenset[str]]) -> frozenset[str]:
        return frozenset([names[node]] if node in names else ()).union(*parts)

    done: dict[Node, frozenset[str]] = {}
    reads = {name: fold(ends[name], children, read_by, done) for name in starts}
    found = {name: [ends[other] for other in _distant(name, reads, nearest)] for name in starts}
    return {name: values for name, values in found.items() if values}


def with_distant(value: Node, distant: list[Node]) -> Node:
    return Unclear("with", "", value, Operation("set", *distant))


def _distant(name: str, reads: Mapping[str, frozenset[str]], nearest: int) -> list[str]:
    distances, latest, distance = {name: 0}, {name}, 0
    while latest and len(distances) < len(reads):
        distance += 1
        latest = set().union(*(reads[each] for each in latest)).difference(distances)
        distances.update(dict.fromkeys(latest, distance))
    return sorted(other for other in distances if distances[other] >= nearest)
