"""Going through a tree. A chain of statements may be thousands long, so nothing here recurses."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, MutableMapping, Sequence
from typing import TypeVar

from defx_hooks.lineage.nodes import Assumed, At, Name, Named, Node, Picked, Unread, Wrapper

T = TypeVar("T")
Kinds = type[Wrapper] | tuple[type[Wrapper], ...]

IN_THE_SAME_ROW = (At, Named, Unread, Assumed, Picked)  # the wrappers that leave a row with its own value


def unwrapped(node: Node, kinds: Kinds = Wrapper) -> Node:
    while isinstance(node, kinds):
        node = node.args[0]
    return node


def walk(root: Node, children: Callable[[Node], Iterable[Node]] = lambda node: node.args) -> Iterator[Node]:
    """Each node once."""
    seen, waiting = {root}, [root]
    while waiting:
        node = waiting.pop()
        yield node
        for child in children(node):
            if child not in seen:
                seen.add(child)
                waiting.append(child)


def fold(
    root: Node,
    children: Callable[[Node], Sequence[Node]],
    combine: Callable[[Node, list[T]], T],
    done: MutableMapping[Node, T],
) -> T:
    """Give each node a result from those of its children. `done` has the results so far, and gets the new ones."""
    if root in done:
        return done[root]
    above: list[tuple[Node, Iterator[Node], list[T]]] = []  # each with its further children, and the results so far
    results: list[T] = []
    node, rest = root, iter(children(root))
    while True:
        for child in rest:
            if child not in done:
                above.append((node, rest, results))
                node, rest, results = child, iter(children(child)), []
                break
            results.append(done[child])
        else:
            done[node] = result = combine(node, results)
            if not above:
                return result
            node, rest, results = above.pop()
            results.append(result)


def substituted(root: Node, old: Node, new: Node, enters: Callable[[Node], bool]) -> Node:
    """The tree with one node replaced, but only below the nodes that `enters` accepts."""

    def rebuilt(node: Node, args: list[Node]) -> Node:
        return node.with_args(tuple(args)) if args and tuple(args) != node.args else node

    return fold(root, lambda node: node.args if enters(node) else (), rebuilt, {old: new})


def conjuncts(condition: Node) -> Iterator[Node]:
    """The conditions that AND joins, each once and with its code."""
    seen, waiting = set(), [(condition, condition.code[:0])]
    while waiting:
        node, code = waiting.pop()
        while node.op == "not" and node.args[0].op == "not":
            node = node.args[0].args[0]
        if node.op not in ("and", "at"):
            yield At(code, node) if code else node
        elif node not in seen:
            seen.add(node)
            waiting += [(part, code + node.code) for part in reversed(node.args)]


def handed_on(value: Node) -> Iterator[Node]:
    """A value, and each that it may hand on unchanged."""
    return walk(value, lambda node: node.passed_on)


def outcomes(value: Node) -> Iterator[Node]:
    """The expressions that a value can come from, whichever branch, part or row gives it."""
    return (node for node in handed_on(value) if not node.passed_on)


def names_in(expression: Node) -> list[str]:
    """The variables of this row that an unbound expression reads."""
    nodes = walk(expression, lambda node: node.in_the_row if node.unbound else ())
    return [node.text for node in nodes if isinstance(node, Name)]
