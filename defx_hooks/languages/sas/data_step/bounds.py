"""What the bounds of a DO loop, or the index of an array, come to without the data."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from weakref import WeakKeyDictionary

from defx_hooks.languages.sas.data_step.actions import Loop
from defx_hooks.lineage.nodes import TRUE, Aggregate, At, Named, Node, number
from defx_hooks.lineage.walking import fold, unwrapped, walk

_MOST_ITERATIONS = 200  # past this, a loop is run with an index that is not known
_ARITHMETIC: dict[str, Callable[[float, float], float]] = {
    "add": lambda a, b: a + b, "sub": lambda a, b: a - b, "mul": lambda a, b: a * b,
}  # fmt: skip
_CONSTANTS: WeakKeyDictionary[Node, float | None] = WeakKeyDictionary()


def last_round(loop: Loop) -> Node:
    """For `do until (last.id)`, it is that flag itself."""
    test = unwrapped(loop.test or TRUE)
    if test.text == "UNTIL" and not loop.ranges and any(isinstance(node, Aggregate) for node in walk(test)):
        return At(loop.code, test.args[0])
    bounds = (each for bounds in loop.ranges for each in bounds)
    return At(loop.code, Aggregate("last round", test, *bounds, is_ordered=True))


def constant(root: Node) -> float | None:
    def parts(node: Node) -> tuple[Node, ...]:
        return node.args if isinstance(node, (Named, At)) or node.op in _ARITHMETIC else ()

    def value(node: Node, args: list[float | None]) -> float | None:
        known = [each for each in args if each is not None]
        if not args or len(known) < len(args):
            return float(node.text) if node.op == "number" else None
        return _ARITHMETIC[node.op](*known) if node.op in _ARITHMETIC else known[0]

    return fold(root, parts, value, _CONSTANTS)


def each_value(ranges: Sequence[Sequence[Node]]) -> list[Node] | None:
    values: list[Node] = []
    for bounds in ranges:
        if len(bounds) == 1:
            values.append(bounds[0])
            continue
        first, last, step = map(constant, bounds)
        if first is None or last is None or not step or not (last - first) / step < _MOST_ITERATIONS:
            return None
        values += [number(first + count * step) for count in range(max(int((last - first) // step) + 1, 0))]
    return values
