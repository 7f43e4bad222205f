"""Choose values for the variables that a text names: at and beside each limit of either side."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import permutations
from math import isfinite

from defx_hooks.lineage.dialect import Dialect
from defx_hooks.lineage.evaluation import ANY, AnyValue, Value
from defx_hooks.lineage.nodes import MISSING, Constant, Name, Node
from defx_hooks.lineage.walking import names_in, walk
from defx_hooks.truth.model import LIMITS, is_date, is_start_of
from defx_hooks.truth.possible import Inputs, Possible, comparable

_USUAL = (170.0, 40.0, 110.0, 70.0, 26.0, 230.0, 12.0)  # no sum or difference of two is a third

_FAR = 100
_IN_WORDS = Dialect("unequal")

Side = Callable[[Inputs], Possible]


class Limit:
    """A comparison of either side, with what evaluates it and the variables that it reads."""

    def __init__(self, side: Side, test: Node, names: Iterable[str]) -> None:
        self._side, self._test, self._names = side, test, sorted(names)
        self._found: dict[tuple[Value, ...], float | None] = {}

    def on(self, name: str, known: Inputs) -> float | None:
        """Where it lies for one variable, given the others."""
        if name not in self._names:
            return None
        key = name, *(known.get(each, ANY) for each in self._names)
        if key not in self._found:
            self._found[key] = crossing(self._side, self._test, name, known)
        return self._found[key]


def in_words(inputs: Inputs, rounds: bool = True, failing: Node | None = None) -> Possible:
    """In a text, a comparison with a missing value is not true. Nor is the test `failing`."""

    def given(node: Node) -> Value:
        if node is failing:
            return 0.0
        return inputs.get(node.text, ANY) if isinstance(node, Name) else ANY

    return Possible(given, _IN_WORDS, rounds)


def points(names: Sequence[str], tests: Sequence[Node], limits: Sequence[Limit], most: int) -> list[Inputs]:
    """`tests` are the text's."""
    found: list[Inputs] = [{}]
    for position, name in enumerate(names):
        longer: list[Inputs] = []
        own = [test for test in tests if name in names_in(test)]
        for known in found:
            values = _values(name, position, known, own, limits)
            values = _in_order(name, values, known, names) if any(test.op in LIMITS for test in tests) else values
            longer += ({**known, name: each} for each in values)
        step = len(longer) / most
        found = [longer[int(at * step)] for at in range(most)] if step > 1 else longer
    return found


def _in_order(name: str, values: list[Value], known: Inputs, names: Sequence[str]) -> list[Value]:
    """No text is about a treatment that ends before it starts. A value far off leaves room for the other end."""
    numbers = [each for each in values if isinstance(each, float)]
    for start, end in permutations(names, 2) if numbers else ():
        if not is_start_of(start, end):
            continue
        if name == end or (start in known and end not in known):
            values = [*values, max(numbers) + _FAR]
        if name == start or (end in known and start not in known):
            values = [*values, min(numbers) - _FAR]
        values = [each for each in values if not _is_reversed(*map({**known, name: each}.get, (start, end)))]
    return values


def _is_reversed(start: Value, end: Value) -> bool:
    return isinstance(start, float) and isinstance(end, float) and end < start


def _values(name: str, position: int, known: Inputs, own: Sequence[Node], limits: Sequence[Limit]) -> list[Value]:
    listed = [
        each for test in own if test.op not in LIMITS and isinstance(test.args[0], Name) for each in test.args[1:]
    ]
    constants = [each.value for each in listed if isinstance(each, Constant) and each is not MISSING]
    others = (each for test in own if test.op in ("eq", "ne") for each in test.args if isinstance(each, Name))
    constants += [value for each in others if isinstance(value := known.get(each.text), str)]
    missing: list[None] = [None] * (MISSING in listed)
    if constants and not any(test.op in LIMITS for test in own):
        excluded = [each for each in map(comparable, constants) if not isinstance(each, AnyValue)]
        return [*dict.fromkeys(constants), AnyValue(frozenset([*excluded, *missing])), *missing]
    found: list[Value] = [*constants]
    for limit in limits:
        if (at := limit.on(name, known)) is not None:
            found += beside(at)
    if missing and all(test.op not in LIMITS for test in own) and not is_date(name) and not found:
        is_a_text = name.endswith(("CD", "FL", "ARM", "TERM", "DECOD", "CAT", "NAM"))
        return [AnyValue(frozenset([None])) if is_a_text else usual(name, position), None]
    usual_ones = [usual(name, position), usual(name, position + 3) + 1, usual(name, position) * 13]
    return list(dict.fromkeys([*(found or usual_ones), *missing]))


def usual(name: str, position: int) -> float:
    if position < 2 and name.startswith(("HEIGHT", "WEIGHT")):
        return 170.0 if name.startswith("HEIGHT") else 70.0
    return _USUAL[position % len(_USUAL)] * (7 if is_date(name) else 1)


def beside(limit: float) -> list[float]:
    """`<= 64` and `< 65` mean the same to most writers, so a whole number has whole numbers beside it."""
    step = 10.0 ** min(0, int(Decimal(repr(limit)).normalize().as_tuple().exponent))
    return [limit, round(limit - step, 9), round(limit + step, 9)]


def crossing(side: Side, test: Node, name: str, known: Inputs) -> float | None:
    """The value of a variable at which the two sides of a comparison are equal, if they are linear in it."""
    gaps = []
    for value in 1.0, 2.0, 3.0:
        one, other = map(side({**known, name: value}).number, test.args[:2])
        if one is None or other is None:
            return None
        gaps.append(one - other)
    slope = gaps[1] - gaps[0]
    if not slope or not isfinite(slope) or abs(gaps[2] - gaps[1] - slope) > 1e-9:
        return None
    return round(1 - gaps[0] / slope, 6) + 0.0


def differences(formula: Node) -> Iterator[Node]:
    return (node for node in walk(formula) if node.op == "sub")
