"""Compare single tests, such as `VISITNUM > 3`, wherever they stand: in an IF, or in the filter of a lookup.

A test differs only if the code lacks it, and has another one on the same variables that the text lacks.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import NamedTuple

from defx_hooks.core.text import squeeze
from defx_hooks.lineage.conditions import compared_with_constants
from defx_hooks.lineage.evaluation import Value
from defx_hooks.lineage.nodes import MISSING, Constant, Name, Node, Wrapper
from defx_hooks.lineage.walking import names_in, outcomes, unwrapped, walk
from defx_hooks.truth.code_facts import name_of
from defx_hooks.truth.inputs import LIMITS, Side, beside, crossing, in_words, usual
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.parsing import WordedTest
from defx_hooks.truth.possible import comparable, is_alike, is_short_for, operands
from defx_hooks.truth.showing import any_of, written


class _Limit(NamedTuple):
    """Where a comparison turns from true to false, as its last variable grows."""

    test: Node
    at: float
    includes_lower: bool  # the limit itself goes with the values below it
    holds_above: bool

    def is_same(self, other: _Limit) -> bool:
        """`<= 64` is `< 65`, and `<= 24.9` is `< 25`."""
        if self.includes_lower == other.includes_lower or abs(self.at - other.at) > 1:
            return self.at == other.at
        lower, upper = (self, other) if self.includes_lower else (other, self)
        return upper.at == beside(lower.at)[2] or lower.at == beside(upper.at)[1]


class _Limits(NamedTuple):
    """Those of both sides on the same variables."""

    in_text: list[_Limit]
    in_code: list[_Limit]
    has_equality: bool  # the code also tests them for being equal


def compare_tests(pair: Pair) -> Iterator[Compared]:
    limits = cache(partial(_limits_on, pair))
    for test in pair.claims.tests:
        if test in pair.settled:
            yield Compared(test.span)
        elif test.op in LIMITS:
            yield from _compare_limit(pair, test, limits)
        elif isinstance(test.args[0], Name) and all(isinstance(each, Constant) for each in test.args[1:]):
            yield from _compare_constants(pair, test)


def _compare_constants(pair: Pair, test: WordedTest) -> Iterator[Compared]:
    claims, code, name = pair.claims, pair.code, test.args[0].text
    said = [each.value for each in test.args[1:] if isinstance(each, Constant)]
    tested: dict[Node, list[Value]] = {}
    for node in code.own:
        variable, constants = compared_with_constants(node)
        if constants and _is_variable(variable, name):
            tested[node] = [each.value for each in constants]
    tested = _narrowed(pair, tested)
    lacking = [value for value in said if not any(is_alike(value, each) for own in tested.values() for each in own)]
    is_negative = test.op == "ne" or any(
        node.op == "not" and test in node.args for clause in claims.clauses for node in walk(clause.condition)
    )
    if not lacking:
        has_the_sign = any(pair.signs.get(node) == {(node.op == "ne") == is_negative} for node in tested)
        yield from [Compared(test.span)] if has_the_sign else _reversed_filter(pair, test, list(tested))
        return
    others = {
        node: extra
        for node, own in tested.items()
        if pair.signs.get(node) == {(node.op == "ne") == is_negative}
        if (extra := [each for each in own if each is not None and not _is_tested_in_words(pair, name, each)])
    }
    if None in lacking and is_negative:  # a test for one value also shows that there is a value
        return
    if (
        not others
        or code.has_unknowns
        or test in pair.harmless
        or any(claims.may_describe(value) or _may_be_elsewhere(pair, name, value) for value in lacking)
    ):
        return
    node, extra = next(iter(others.items()))
    is_of_a_kind = lacking[0] is None or type(comparable(lacking[0])) is type(comparable(extra[0]))
    if is_of_a_kind:
        yield Compared(
            test.span,
            f"the tag tests {name} for {any_of(lacking)}, and the code tests it for {any_of(extra)}",
            code.place(node),
        )


def _reversed_filter(pair: Pair, test: WordedTest, tested: Sequence[Node]) -> Iterator[Compared]:
    """The text takes its value from the rows that have a constant, and the code from all the others."""
    code, node = pair.code, tested[0]
    is_filter = len(tested) == 1 and node not in code.evaluated(code.value) and len(pair.signs.get(node, ())) == 1
    is_copy = isinstance(pair.claims.clauses[0].value, Name) and _selects_rows(pair, test)
    if is_filter and is_copy and node.op in ("eq", "ne") and not code.has_unknowns:
        words, in_the_code = squeeze(pair.claims.text[slice(*test.span)]), written(pair.as_it_holds(node), name_of)
        yield Compared(test.span, f"the tag tests `{words}`, and the code tests `{in_the_code}`", code.place(node))


def _narrowed(pair: Pair, tested: dict[Node, list[Value]]) -> dict[Node, list[Value]]:
    """Without a filter for several values, if the code goes on to take just one of them."""
    single = {
        each for node, own in tested.items() if node.op == "eq" and pair.signs.get(node) == {True} for each in own
    }
    return {node: own for node, own in tested.items() if not (node.op == "in" and len(single) == 1 and single < {*own})}


def _is_tested_in_words(pair: Pair, name: str, value: Value) -> bool:
    """A short text or a number is often in the words for another reason, so it counts only in a test of the name."""
    if isinstance(value, str) and len(value) > 3:
        return pair.claims.has_constant(value)
    tests = (test for test in pair.claims.tests if name in names_in(test))
    return any(isinstance(each, Constant) and is_alike(each.value, value) for test in tests for each in test.args)


def _may_be_elsewhere(pair: Pair, name: str, value: Value) -> bool:
    """The code may test for it in another way: in a pattern, in another variable, or in the filter of all rows."""
    code = pair.code
    if value is None and len(pair.claims.clauses) > 1:
        return True
    filters = [node for each in code.row_filters for node in walk(each)]
    tests = (compared_with_constants(node) for node in (*code.own, *filters))
    found: list[Node] = [each for variable, constants in tests if _is_variable(variable, name) for each in constants]
    is_narrowed = any(node.op == "over" and node.text == "pivot" for node in code.own) and len(pair.claims.clauses) == 1
    found += [node for node in outcomes(code.column(name) or MISSING) if name.endswith(("PARAMCD", "TESTCD", "DTYPE"))]
    if isinstance(value, str) and any(
        is_short_for(value, each.text) for each in found if not pair.claims.has_constant(each.text)
    ):
        return True
    if isinstance(value, str) and len(value) > 2:
        texts = [
            str(comparable(node.text)) for node in (*code.own, *filters) if node.op == "text" and node not in found
        ]
        if any(str(comparable(value)) in each or (len(each) > 3 and each in str(comparable(value))) for each in texts):
            return True
    has_limits = any(node.op in LIMITS and any(_is_variable(each, name) for each in node.args) for node in code.own)
    return has_limits or (
        not is_narrowed and any(isinstance(each, Constant) and is_alike(each.value, value) for each in found)
    )


def _is_variable(node: Node, name: str) -> bool:
    while name_of(node) != name and (isinstance(node, Wrapper) or node.op == "stack") and node.args:
        node = node.args[0]
    return name_of(node) == name


def _limits_on(pair: Pair, names: tuple[str, ...]) -> _Limits:
    claims, code = pair.claims, pair.code
    in_text = [_limit(in_words, each, names) for each in claims.tests if {*names_in(each)} == {*names}]
    nodes = (*code.own, *(each for row in code.row_filters for each in walk(row, operands)))
    tests = (node for node in nodes if node.op in (*LIMITS, "eq", "ne"))
    on_names = [node for node in tests if {*map(code.name_for, code.evaluated(node))} - {""} == {*names}]
    in_code = [_limit(code.possible, node, names) for node in on_names]
    has_equality = any(node.op not in LIMITS and MISSING not in map(unwrapped, node.args) for node in on_names)
    return _Limits(list(filter(None, in_text)), list(filter(None, in_code)), has_equality)


def _compare_limit(pair: Pair, test: WordedTest, limits: Callable[[tuple[str, ...]], _Limits]) -> Iterator[Compared]:
    claims, code = pair.claims, pair.code
    names = tuple(sorted(set(names_in(test))))
    if not (said := _limit(in_words, test, names)):
        return
    in_text, in_code, has_equality = limits(names)
    if same := [each for each in in_code if each.is_same(said)]:
        is_filter = (
            len(in_text) == len(in_code) == 1
            and _selects_rows(pair, test)
            and same[0].test not in code.evaluated(code.value)
        )
        if not is_filter or pair.signs.get(same[0].test) != {same[0].holds_above != said.holds_above}:
            has_the_sign = any(pair.signs.get(each.test) == {each.holds_above == said.holds_above} for each in same)
            yield from [Compared(test.span)] * has_the_sign
            return
        others = same
    elif (
        len(claims.clauses) <= 2 and len(in_code) == 1 and {each.holds_above for each in in_text} == {said.holds_above}
    ):
        others = [each for each in in_code if each.test in code.own]  # the text has the limit twice, and once wrong
    else:
        others = [each for each in in_code if each.test in code.own and not any(map(each.is_same, in_text))]
    if not others or code.has_unknowns:
        return
    other = min(others, key=lambda each: abs(each.at - said.at))
    if other.at == said.at and has_equality:
        return  # `a < b or a = b`
    if other.at != said.at and _may_be_another_limit(pair, test, other):
        return
    words = squeeze(claims.text[slice(*test.span)])
    in_the_code = written(pair.as_it_holds(other.test, names_in(test.args[0])), code.name_for)
    yield Compared(test.span, f"the tag tests `{words}`, and the code tests `{in_the_code}`", code.place(other.test))


def _selects_rows(pair: Pair, test: WordedTest) -> bool:
    """Whether it is in a clause such as "AVAL where ADT <= TRTSDT", whose direction a filter must have too."""
    clauses = pair.claims.clauses
    return (
        len(clauses) == 1
        and not isinstance(clauses[0].value, Constant)
        and not any(node.op == "not" for node in walk(clauses[0].condition))
    )


def _may_be_another_limit(pair: Pair, test: WordedTest, other: _Limit) -> bool:
    """The code's test may be a mere guard, while a function or another variable has the text's limit."""
    numbers = {node.text.lstrip("-") for node in walk(test) if node.op == "number"}
    offsets = [float(node.text) for node in pair.code.evaluated(other.test) if node.op == "number"]
    if not numbers and any(each > 1 and pair.claims.mentions(each) for each in offsets):
        return True  # "on or before TRTEDT, or within 28 days of it"
    in_tests = {each for node in pair.code.own if node.op in ("eq", "in") for each in map(unwrapped, node.args)}
    in_code = {node.text.lstrip("-") for node in pair.code.own if node.op == "number" and node not in in_tests}
    return (other.at == 0 and len(names_in(test)) == 1) or (bool(numbers - {"0", "1", "2"}) and numbers <= in_code)


def _limit(side: Side, test: Node, names: Sequence[str]) -> _Limit | None:
    known = {name: usual(name, position) for position, name in enumerate(names[:-1])}
    if test.op not in LIMITS or (at := crossing(side, test, names[-1], known)) is None:
        return None
    one, other = (side({**known, names[-1]: at + 1}).number(each) or 0 for each in test.args)
    holds_above = (one > other) == (test.op in ("gt", "ge"))
    return _Limit(test, at, holds_above != (test.op in ("le", "ge")), holds_above)
