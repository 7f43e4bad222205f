"""The normal form of IF, SELECT and CASE: a list of branches, in which the order matters only where they overlap."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, TypeGuard

from defx_hooks.lineage.nodes import CONSTANTS
from defx_hooks.lineage.normal.forms import FALSE, TRUE, Form, connective, digest, equality, negation
from defx_hooks.lineage.normal.ranges import NEITHER, key_by_ranges

_Bound = tuple[int, float | str, int]  # the kind of value, the value, and -1 or 1 for just below or above it
_Range = tuple[_Bound, _Bound]
_Limits = dict[str, list[_Range]]  # by an expression's key, the values that a condition allows for it

_LOWEST: _Bound = (-1, 0, 0)
_HIGHEST: _Bound = (3, 0, 0)
_MOST_BRANCHES = 100  # a longer chain is compared in its own order
_MOST_RANGES = 20  # of one variable in an AND. The gaps between more are filled
_MOST_TESTS = 8  # IFs that are nested more deeply are compared as they are written


class _Branch(NamedTuple):
    condition: Form
    value: Form
    limits: _Limits
    level: int  # branches of one level may change places
    may_be_missing: bool  # its condition may, so that neither it nor its opposite holds


class _Branches(Form):
    __slots__ = ("branches", "otherwise")

    def __init__(self, branches: Sequence[_Branch], otherwise: Form, missing_is_lowest: bool) -> None:
        self.branches, self.otherwise = branches, otherwise
        parts = [part for branch in branches for part in branch[:2]]
        if_missing = NEITHER if any(branch.may_be_missing for branch in branches) else 0
        key = key_by_ranges([branch[:2] for branch in branches], otherwise, None if missing_is_lowest else if_missing)
        super().__init__("branches", "", [*parts, otherwise], key or _key(branches, otherwise))


def conditional(condition: Form, then: Form, otherwise: Form, *, may_be_missing: bool, missing_is_lowest: bool) -> Form:
    if condition.op in ("number", "missing"):
        return otherwise if condition.op == "missing" or condition.key == FALSE.key else then
    if then.key == otherwise.key:
        return then
    if not may_be_missing and (opposite := _if_only(otherwise, negation(condition))):
        return conditional(condition, then, opposite, may_be_missing=False, missing_is_lowest=missing_is_lowest)
    new = [(condition, then)]
    if _is_inner_if(then, otherwise):
        new = [(connective("and", (condition, each.condition)), each.value) for each in then.branches]
    later: list[_Branch] = []
    last = otherwise
    if isinstance(otherwise, _Branches) and len(otherwise.branches) < _MOST_BRANCHES:
        later, last = list(otherwise.branches), otherwise.otherwise
    for test, value in reversed(new):
        limits = _limits(test)
        rivals = (each for each in later if each.value.key != value.key and _overlap(limits, each.limits))
        level = max((each.level + 1 for each in rivals), default=0)
        if level or value.key != last.key:
            later.insert(0, _Branch(test, value, limits, level, may_be_missing))
    return _Branches(later, last, missing_is_lowest)


def _if_only(form: Form, condition: Form) -> Form | None:
    """The value of an IF whose first branch has this very condition."""
    if isinstance(form, _Branches) and (first := form.branches[0]).condition.key == condition.key:
        return None if first.may_be_missing else first.value
    return None


def compared(one: Form, other: Form) -> Form:
    """An equality. To test which of two constants an IF gave is to test its condition."""
    for chain, constant in (one, other), (other, one):
        if isinstance(chain, _Branches) and len(chain.branches) == 1 and not chain.branches[0].may_be_missing:
            [(condition, then, *_)] = chain.branches
            results = [equality(each, constant).key for each in (then, chain.otherwise)]
            if sorted(results) == sorted([TRUE.key, FALSE.key]):
                return condition if results[0] == TRUE.key else negation(condition)
    return equality(one, other)


def _is_inner_if(then: Form, otherwise: Form) -> TypeGuard[_Branches]:
    """An IF within an IF is an AND, if both leave the other rows the same value."""
    if not isinstance(then, _Branches) or then.otherwise.key != otherwise.key:
        return False
    return all(each.condition.op != "and" or len(each.condition.args) < _MOST_TESTS for each in then.branches)


def excluding(conditions: Sequence[Sequence[Form]]) -> list[list[set[int]]]:
    """For each condition of each group, the other groups that have one which cannot hold together with it."""
    by_key = {each.key: each for group in conditions for each in group}
    limits = {key: _limits(condition) for key, condition in by_key.items()}
    groups_with: dict[str, set[int]] = {}
    for index, group in enumerate(conditions):
        for condition in group:
            groups_with.setdefault(condition.key, set()).add(index)
    rivals = {
        key: {index for other in limits if not _overlap(own, limits[other]) for index in groups_with[other]}
        for key, own in limits.items()
    }
    return [[rivals[each.key] - {index} for each in group] for index, group in enumerate(conditions)]


def testing_the_same(conditions: Sequence[Sequence[Form]]) -> list[list[bool]]:
    """For each condition of each group, whether only other groups have another one on the same variables."""
    keys = [{each.key for each in group} for group in conditions]
    by_variables: dict[frozenset[str], set[str]] = {}
    for condition in (each for group in conditions for each in group):
        by_variables.setdefault(_variables(condition), set()).add(condition.key)
    common = set.intersection(*keys)
    return [
        [each.key not in common and not by_variables[_variables(each)] <= own for each in group]
        for group, own in zip(conditions, keys, strict=True)
    ]


def _variables(form: Form, depth: int = 4) -> frozenset[str]:
    if form.op in CONSTANTS:
        return frozenset()
    if not (form.args and depth):
        return frozenset({form.key})
    return frozenset().union(*(_variables(each, depth - 1) for each in form.args))


def _key(branches: Sequence[_Branch], otherwise: Form) -> str:
    conditions: dict[tuple[int, str], list[Form]] = {}
    for branch in branches:
        conditions.setdefault((branch.level, branch.value.key), []).append(branch.condition)
    tests = {place: connective("or", own) for place, own in conditions.items()}
    if len(tests) == 1:  # `if a then x else y` is `if not a then y else x`
        [((_, value), test)] = tests.items()
        if test.op in ("not", "or") and not any(branch.may_be_missing for branch in branches):
            return digest(negation(test).key, otherwise.key, value)
        return digest(test.key, value, otherwise.key)
    return digest(*sorted(f"{level} {value} {test.key}" for (level, value), test in tests.items()), otherwise.key)


def _limits(condition: Form) -> _Limits:
    if condition.op not in ("and", "or"):
        holds = condition.op != "not"
        return _of_one_test(condition if holds else condition.args[0], holds)
    parts = list(map(_limits, condition.args))
    if condition.op == "or":
        shared = set(parts[0]).intersection(*parts)
        return {key: [each for part in parts for each in part[key]] for key in shared}
    found: _Limits = {}
    for key, ranges in (item for part in parts for item in part.items()):
        if len(found.get(key, ())) > _MOST_RANGES:
            found[key] = [(min(low for low, _ in found[key]), max(high for _, high in found[key]))]
        found[key] = _common(found[key], ranges) if key in found else ranges
    return found


def _of_one_test(test: Form, holds: bool) -> _Limits:
    found: _Limits = {test.key: [((1, holds, 0), (1, holds, 0))]}
    for side, constant in enumerate(test.args if test.op in ("eq", "lt", "le") else ()):
        if constant.op not in CONSTANTS:
            continue
        kind = ("missing", "number", "text").index(constant.op)
        value = float(constant.text) if kind == 1 else constant.text
        below, point, above = ((kind, value, nudge) for nudge in (-1, 0, 1))
        if test.op == "eq":
            ranges = [(point, point)] if holds else [(_LOWEST, below), (above, _HIGHEST)]
        else:
            is_upper, includes = (side == 1) == holds, (test.op == "le") == holds
            ranges = [(_LOWEST, point if includes else below) if is_upper else (point if includes else above, _HIGHEST)]
        found[test.args[1 - side].key] = ranges
    return found


def _common(these: list[_Range], those: list[_Range]) -> list[_Range]:
    pairs = ((max(one[0], other[0]), min(one[1], other[1])) for one in these for other in those)
    return [(low, high) for low, high in pairs if low <= high]


def _overlap(one: _Limits, other: _Limits) -> bool:
    return all(_common(ranges, other[key]) for key, ranges in one.items() if key in other)
