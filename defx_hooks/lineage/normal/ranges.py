"""The normal form of a chain of IFs that only compares one expression with numbers: which range gets which value.

So `if age < 65 then 1; else if 65 <= age < 80 then 2` is the same without its needless `65 <=`.
"""

from __future__ import annotations

import operator
from collections.abc import Sequence
from itertools import pairwise
from math import inf

from defx_hooks.lineage.normal.forms import Form, digest

_COMPARISONS = {"eq": operator.eq, "lt": operator.lt, "le": operator.le}
_MOST_TESTS = 30
NEITHER = 0.5  # between false and true, as R's NA is


def key_by_ranges(branches: Sequence[tuple[Form, Form]], otherwise: Form, if_missing: float | None) -> str:
    """Empty if the conditions are not of that kind. Each branch is a condition and its value.

    `if_missing` is what a comparison with a missing value gives: 0, or NEITHER. None if that is the lowest value.
    """
    if not (tests := _comparisons_in([condition for condition, _ in branches])):
        return ""
    sides = [side for test in tests for side in test.args]
    variables = {side.key for side in sides if side.op not in ("number", "missing")}
    limits = sorted({float(side.text) for side in sides if side.op == "number"})
    if len(variables) != 1 or not limits or all(test.op == "eq" for test in tests):
        return ""

    def result(value: float, compared: float | None = None) -> str:
        return next((own for test, own in branches if _truth(test, value, compared) == 1), otherwise).key

    samples = [("below", limits[0] - abs(limits[0]) - 1)]
    for limit, following in pairwise([*limits, limits[-1] + 2 * abs(limits[-1]) + 2]):
        samples += [(f"at {limit}", limit), (f"above {limit}", (limit + following) / 2)]
    results = [(start, result(value)) for start, value in samples]
    ranges = [f"{start} {own}" for (_, before), (start, own) in pairwise([("", ""), *results]) if own != before]
    return digest("ranges", *variables, *ranges, result(-inf, if_missing))


def _comparisons_in(conditions: Sequence[Form]) -> list[Form]:
    """Empty if they hold anything else, or are too long."""
    waiting = list(conditions)
    found: list[Form] = []
    while waiting:
        if len(found) + len(waiting) > _MOST_TESTS:
            return []
        if (form := waiting.pop()).op in _COMPARISONS:
            found.append(form)
        elif form.op in ("and", "or", "not"):
            waiting += form.args
        else:
            return []
    return found


def _truth(condition: Form, value: float, if_missing: float | None) -> float:
    """A missing value is -inf."""
    if condition.op in _COMPARISONS:
        kinds = [side.op for side in condition.args]
        if if_missing is not None and (condition.op != "eq" or "missing" not in kinds):
            return if_missing
        sides = (_number(side, value) for side in condition.args)
        return float(_COMPARISONS[condition.op](*sides))
    parts = [_truth(part, value, if_missing) for part in condition.args]
    if condition.op == "not":
        return 1 - parts[0]
    return min(parts) if condition.op == "and" else max(parts)


def _number(side: Form, value: float) -> float:
    if side.op == "number":
        return float(side.text)
    return -inf if side.op == "missing" else value
