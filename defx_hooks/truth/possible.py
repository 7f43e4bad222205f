"""All the values that a tree can have when only some variables are known. Both sides of a comparison use this."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import islice, product
from math import isclose

from defx_hooks.lineage.dialect import Dialect, Missing
from defx_hooks.lineage.evaluation import ANY, AnyValue, Evaluator, Value, evaluated
from defx_hooks.lineage.nodes import MISSING, At, Brought, Call, Constant, If, Named, Node, Operation, Unread, Unset
from defx_hooks.lineage.walking import outcomes, unwrapped
from defx_hooks.truth.code.plain_calls import CONTAINS, MEANINGS
from defx_hooks.truth.code.plain_code import PastUnreadCode
from defx_hooks.truth.model import LIMITS

Values = frozenset[Value]
Inputs = Mapping[str, Value]  # by the name of the variable
UNKNOWN: Values = frozenset([ANY])
ROUNDINGS = ("round to unit", "round to digits", "round half up", "floor", "ceiling", "truncate")
_MOST_VALUES = 64
_MERE_WRAPPERS = (At.op, Named.op)


class Possible:
    """For `if saffl = "Y" and age < 65 then 1 else 0` it gives {0} if AGE is 70, and {0, 1} if AGE is 60."""

    def __init__(self, given: Callable[[Node], Value | Values], dialect: Dialect, rounds: bool = True) -> None:
        """`given` is asked about every node. It gives ANY if it has no value for it, and UNKNOWN to hide it."""
        self._given, self._rounds = given, rounds
        self._step = _evaluator(dialect.missing)
        self._found: dict[Node, Values] = {}

    def values(self, root: Node) -> Values:
        if root in self._found:
            return self._found[root]
        return evaluated(root, self._given_values, self._needed, self._computed, self._found)

    def _given_values(self, node: Node) -> Values | AnyValue:
        given = self._given(node)
        if given is ANY or given == ANY:
            return ANY
        return given if isinstance(given, frozenset) else frozenset([given])

    def holds(self, condition: Node) -> bool | None:
        """None if it may or may not."""
        found = {None if isinstance(value, AnyValue) else bool(value) for value in self.values(condition)}
        return found.pop() if len(found) == 1 else None

    def number(self, node: Node) -> float | None:
        """Its value, if that is a number or else missing."""
        found = [value for value in self.values(node) if value is not None]
        return found[0] if len(found) == 1 and isinstance(found[0], float) else None

    def path(self, root: Node) -> Iterator[Node]:
        """The nodes that hand on the value, from the outermost, along the first branches that can be taken."""
        self.values(root)
        while True:
            yield root
            if not root.passed_on or self._given(root) != ANY or not (taken := self._needed(root)):
                return
            root = next((each for each in taken if self._found[each] != {None}), taken[0])

    def _needed(self, node: Node) -> Sequence[Node]:
        if node.op != If.op:
            return operands(node)
        condition, then, otherwise = node.args
        if condition not in self._found:
            return [condition]
        holds = self.holds(condition)
        return (then, otherwise) if holds is None else [then if holds else otherwise]

    def _computed(self, node: Node, args: list[Values]) -> Values:
        if node.op in _MERE_WRAPPERS:
            return args[0]
        if isinstance(node, (Constant, Unset)):
            return frozenset([node.value if isinstance(node, Constant) else None])
        if not args:
            return UNKNOWN
        if isinstance(node, PastUnreadCode):
            return frozenset(ANY if each is None else each for each in args[0])
        if isinstance(node, Brought) and (ANY in args[0] or _may_be_a_constant(node)):
            return args[0] | {None}  # otherwise its inputs are given, so there is such a row
        if node.passed_on:
            return frozenset().union(*args)
        if node.text == "imputed date" or (node.text in ROUNDINGS and not self._rounds):
            return args[0]
        if all(len(each) == 1 for each in args):
            return frozenset([self._applied(node, [value for each in args for value in each])])
        combinations = list(islice(product(*args), _MOST_VALUES + 1))
        if len(combinations) > _MOST_VALUES:
            return UNKNOWN
        return frozenset(self._applied(node, list(each)) for each in combinations)

    def _applied(self, node: Node, args: list[Value]) -> Value:
        if node.op == "concat" or (node.op == "plus" and any(isinstance(each, str) for each in args)):
            texts = [" " if unwrapped(own) is MISSING else each for own, each in zip(node.args, args, strict=True)]
            return "".join(map(str, texts)) if all(isinstance(each, str) for each in texts) else ANY
        if node.text == CONTAINS:
            return _contains(*args)
        if node.op in ("eq", "ne", "in", *LIMITS):
            are_texts = node.op not in LIMITS and all(isinstance(each, str) and each.strip() for each in args)
            args = [str(each) if are_texts else each for each in map(comparable, args)]
            if node.op == "ne" and None in args and MISSING.op not in [unwrapped(each).op for each in node.args]:
                return ANY  # the languages differ, and a text seldom says
        return self._step.computed(node, args)


def with_values(values: Mapping[Node, Value], dialect: Dialect, rounds: bool = True) -> Possible:
    return Possible(lambda node: values.get(node, ANY), dialect, rounds)


def _contains(value: Value, *parts: Value) -> Value:
    """The code may look only at its start, so a part that stands later in it settles nothing."""
    if not isinstance(value, str):
        return 0.0 if value is None else ANY
    places = {value.upper().find(str(each).upper()) for each in parts}
    return float(0 in places) if 0 in places or places == {-1} else ANY


@lru_cache(maxsize=256)
def _may_be_a_constant(value: Node) -> bool:
    return any(each.op in ("number", "text") for each in outcomes(value))


@cache
def _evaluator(missing: Missing) -> Evaluator:
    return Evaluator(lambda _: ANY, Dialect(missing, MEANINGS))


def operands(node: Node) -> Sequence[Node]:
    """The arguments that the value of a node is worked out from. It has none if its meaning is not known."""
    if node.op in _MERE_WRAPPERS:
        return node.args
    if isinstance(node, Call):
        return node.args if node.text in MEANINGS or node.text == CONTAINS else node.args[: node.text == "imputed date"]
    if isinstance(node, Unread):
        return ()
    return node.args if isinstance(node, (Operation, If)) else node.passed_on


@lru_cache(maxsize=1024)
def comparable(value: Value) -> Value:
    """Letter case and spaces do not count in a text, "01" is 1, and the last digits of a number do not count."""
    if isinstance(value, str):
        value = "".join(value.upper().replace("≥", ">=").replace("≤", "<=").replace("–", "-").split())
        return float(value) if re.fullmatch(r"-?\d+(\.\d+)?", value) else value or None
    return round(value, 9) if isinstance(value, float) else value


def is_alike(one: Value, other: Value) -> bool:
    """Whether a text may mean the other value: "Y" for "Yes", AE for ADVERSE EVENT, or CR for CR/PR."""
    if isinstance(one, str) and isinstance(other, str):
        short, long = sorted((one.strip().upper(), other.strip().upper()), key=len)
        if (short, long) in (("Y", "YES"), ("N", "NO")) or short in re.split(r" ?/ ?| = | \(|\)", long):
            return True
        if len(short) > 1 and short == "".join(word[0] for word in long.split()):
            return True
        one, other = (
            re.sub(r"YEARS?|YRS|TO|[-_.,]$", lambda found: "-" * (found[0] == "TO"), each) for each in (short, long)
        )
    one, other = comparable(one), comparable(other)
    return isclose(one, other, rel_tol=1e-7) if isinstance(one, float) and isinstance(other, float) else one == other


def is_known(values: Values) -> bool:
    return not any(isinstance(value, AnyValue) for value in values)


def is_of_their_kind(value: Value, others: Collection[Value]) -> bool:
    return value is None or not others or type(comparable(value)) in {type(comparable(each)) for each in others}


def overlap(said: Values, made: Values) -> bool:
    return any(is_alike(one, other) for one in said for other in made)


def is_short_for(one: str, other: str) -> bool:
    """Whether either text may stand for the other, as M does for Male, and WT for WEIGHT. "Week 8" is no "Week 18"."""
    short, long = sorted((one.strip().upper(), other.strip().upper()), key=len)
    numbers, is_a_phrase = re.findall(r"\d+", short), " " in short
    if numbers and numbers != re.findall(r"\d+", long)[: len(numbers)]:
        return False
    short, long = (re.sub(r"\W", "", each) for each in (short, long))
    is_abbreviation = not is_a_phrase and re.match(".*".join(short[:12]), long[:40]) is not None
    return bool(short) and (is_abbreviation or long.startswith(short) or (len(short) > 3 and short in long))
