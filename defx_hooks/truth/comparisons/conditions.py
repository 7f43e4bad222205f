"""Compare single tests, such as `VISITNUM > 3`, wherever they stand: in an IF, or in the filter of a lookup.

A test differs only if the code lacks it, and has another one on the same variables in its place.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import NamedTuple

from defx_hooks.lineage.evaluation import Value
from defx_hooks.lineage.nodes import MISSING, Constant, Name, Node, Source, Wrapper
from defx_hooks.lineage.walking import names_in, outcomes, unwrapped, walk
from defx_hooks.truth.code.facts import tested_by
from defx_hooks.truth.code.parts import name_of, numbers_among
from defx_hooks.truth.code.plain_calls import CONTAINS
from defx_hooks.truth.inputs import Side, beside, crossing, in_words, usual
from defx_hooks.truth.model import LIMITS, is_date
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.possible import comparable, is_alike, is_short_for, operands
from defx_hooks.truth.showing import any_of
from defx_hooks.truth.words.conditions import is_clear
from defx_hooks.truth.words.formulas import WordedTest
from defx_hooks.truth.words.tokens import kinds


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
    has_equality: bool  # only the code also tests them for being equal


def compare_tests(pair: Pair) -> Iterator[Compared]:
    limits = cache(partial(_limits_on, pair))
    tests = pair.claims.tests
    for test in (each for each in tests if each not in pair.settled):
        found: list[Compared] = []
        if test.op in LIMITS:
            found += _compare_limit(pair, test, limits)
        elif isinstance(test.args[0], Name) and all(isinstance(each, Constant) for each in test.args[1:]):
            found += _compare_constants(pair, test)
        if found == [Compared(test.span)]:
            pair.settled.add(test)
        yield from (each for each in found if each.witness)
    # The two tests of `1 <= X <= 5` have one span.
    open_spans = {test.span for test in tests if test not in pair.settled}
    yield from (Compared(test.span) for test in tests if test.span not in open_spans)


def _compare_constants(pair: Pair, test: WordedTest) -> Iterator[Compared]:
    claims, code, name, use = pair.claims, pair.code, test.args[0].text, pair.claims.tests[test]
    said = [each.value for each in test.args[1:] if isinstance(each, Constant)]
    tests = [node for node, each in code.tested.items() if _is_variable(pair, each.variable, name)]
    if not tests and said != [None]:
        yield from _compare_with_all_rows(pair, test, said)
        return
    signs = pair.signs_for(use.clause.value)
    is_equal = use.holds != (test.op == "ne")
    # For each test of the code on the variable, whether being equal leads to the clause's value.
    leads = {node: {sign != (node.op == "ne") for sign in signs.get(node, ())} for node in tests}
    lacking = [value for value in said if not any(_tests_for(node, value) for node in _narrowed(pair, leads))]
    if not lacking:
        same = [node for node in leads if any(_tests_for(node, value) for value in said)]
        directions = {each for node in same for each in leads[node]}
        if directions == {not is_equal} and _is_one_way(pair, test) and same[0].text != CONTAINS:
            yield pair.other_test(test.span, same[0], holds=True in signs.get(same[0], ()))
        yield from [Compared(test.span)] * any(leads[node] == {is_equal} for node in same)
    elif None in lacking and not is_equal:  # a test for one value also shows that there is a value
        yield from _limit_for_any_value(pair, test) if lacking == said else ()
    elif not any(claims.may_describe(each) or _may_be_elsewhere(pair, name, each) for each in lacking):
        for node in (node for node in _narrowed(pair, leads) if is_equal in leads[node]):
            values = (each.value for each in code.tested[node].constants if each.value is not None)
            others = [each for each in values if not _is_tested_in_words(pair, name, each)]
            is_of_a_kind = others and (
                lacking[0] is None or type(comparable(lacking[0])) is type(comparable(others[0]))
            )
            if is_of_a_kind and not code.has_unknowns:
                witness = f"the tag tests {name} for {any_of(lacking)}, and the code tests it for {any_of(others)}"
                yield Compared(test.span, witness, code.place(node))


def _compare_with_all_rows(pair: Pair, test: WordedTest, said: Sequence[Value]) -> Iterator[Compared]:
    """The text is only about rows that the dataset's own filter leaves out."""
    name, use = test.args[0].text, pair.claims.tests[test]
    is_the_only_case = (
        pair.claims.clauses == [use.clause] and use.clause.has_a_value and use.clause.value is not MISSING
    )
    if test.op == "ne" or not (use.holds and is_the_only_case) or pair.code.has_unknowns:
        return
    for node in map(unwrapped, pair.code.row_filters):
        variable, constants = tested_by(node)
        kept = (
            [each.value for each in constants] if node.op in ("eq", "in") and _is_variable(pair, variable, name) else []
        )
        is_alike_one = any(is_short_for(str(one), str(other)) for one in said for other in kept)
        if kept and not (
            is_alike_one or any(map(pair.claims.mentions, kept)) or any(map(pair.claims.may_describe, said))
        ):
            witness = f"the tag tests {name} for {any_of(said)}, and the code keeps only rows with {any_of(kept)}"
            yield pair.differs(test.span, witness)


def _tests_for(test: Node, value: Value) -> bool:
    constants = tested_by(test).constants
    if test.text == CONTAINS:
        return any(is_short_for(each.text, str(value)) for each in constants)
    return any(is_alike(value, each.value) for each in constants)


def _is_one_way(pair: Pair, test: WordedTest) -> bool:
    """Whether the text surely means that the test holds, or fails, where its clause gives a value."""
    uses, names = pair.claims.tests, set(names_in(test))
    twins = [each for each in uses if each is not test and set(names_in(each)) == names]
    twins = [each for each in twins if (each.op in LIMITS) == (test.op in LIMITS)]
    is_also_reversed = any(
        repr(each.args[1:]) == repr(test.args[1:]) and repr(uses[each].clause.value) == repr(uses[test].clause.value)
        for each in twins
    )
    return uses[test].is_sure and not is_also_reversed and not pair.code.has_unknowns


def _limit_for_any_value(pair: Pair, test: WordedTest) -> Iterator[Compared]:
    """The text takes the rows that have a value, and the code only those in which it is beyond a limit."""
    name, use = test.args[0].text, pair.claims.tests[test]
    if is_date(name) or re.search(r"(?i)\b(?:0|zero|positive|negative|valid)\b", pair.claims.text):
        return
    limits, signs = _limits_on(pair, (name,)), pair.signs_for(use.clause.value)
    for limit in limits.in_code if not limits.in_text and _is_one_way(pair, test) else ():
        if limit.test not in pair.evaluated and len(signs.get(limit.test, ())) == 1:
            yield pair.other_test(test.span, limit.test, True in signs[limit.test], [name])


def _narrowed(pair: Pair, leads: dict[Node, set[bool]]) -> list[Node]:
    """Without a filter for several values, if the code goes on to take just one of them."""
    values = {node: {each.value for each in pair.code.tested[node].constants} for node in leads}
    single = {each for node in leads if node.op == "eq" and leads[node] == {True} for each in values[node]}
    return [node for node in leads if not (node.op == "in" and len(single) == 1 and single < values[node])]


def _is_tested_in_words(pair: Pair, name: str, value: Value) -> bool:
    tests = (test for test in pair.claims.tests if name in names_in(test))
    return any(isinstance(each, Constant) and is_alike(each.value, value) for test in tests for each in test.args)


def _may_be_elsewhere(pair: Pair, name: str, value: Value) -> bool:
    """The code may test for it in another way: in a pattern, in another variable, or in the filter of all rows."""
    code = pair.code
    has_a_missing_test = any(MISSING in each.constants for each in code.tested.values())
    clause, *others = pair.claims.clauses
    is_one_case = not others and (clause.has_a_value or "if" not in kinds(clause.tokens))
    if value is None and (has_a_missing_test or not is_one_case):
        return True
    nodes = [*code.own, *code.in_row_filters]
    found: list[Node] = [
        each
        for variable, constants in map(tested_by, nodes)
        if _is_variable(pair, variable, name)
        for each in constants
    ]
    is_narrowed = any(node.op == "over" and node.text == "pivot" for node in code.own) and len(pair.claims.clauses) == 1
    found += [node for node in outcomes(code.column(name) or MISSING) if name.endswith(("PARAMCD", "TESTCD", "DTYPE"))]
    if isinstance(value, str):
        if any(is_short_for(value, each.text) for each in found if not pair.claims.has_constant(each.text)):
            return True
        results, said = set(outcomes(code.value)), str(comparable(value))
        texts = [str(comparable(node.text)) for node in nodes if node.op == "text" and node not in {*found, *results}]
        if len(value) > 2 and any(said in each for each in texts):
            return True
    has_limits = any(_is_variable(pair, each, name) for node in code.limits for each in node.args)
    return has_limits or (
        not is_narrowed and any(isinstance(each, Constant) and is_alike(each.value, value) for each in found)
    )


def _is_variable(pair: Pair, node: Node, name: str) -> bool:
    """Whether it is that variable, or a copy of it. With the name of the result, a text means the input."""
    while name_of(node) != name and (name in pair.code.own_names or pair.binding.name_for(node) != name):
        if not (isinstance(node, Wrapper) or node.op == "stack") or not node.args:
            return False
        node = node.args[0]
    return name != pair.code.variable or isinstance(unwrapped(node), Source)


def _limits_on(pair: Pair, names: tuple[str, ...]) -> _Limits:
    claims, code, binding = pair.claims, pair.code, pair.binding
    in_text = [_limit(in_words, each, names) for each in claims.tests if {*names_in(each)} == {*names}]
    nodes = (*code.own, *(each for row in code.row_filters for each in walk(row, operands)))
    tests = (node for node in nodes if node.op in (*LIMITS, "eq", "ne"))
    on_names = [node for node in tests if {*map(binding.name_for, binding.evaluated(node))} - {""} == {*names}]
    in_code = [_limit(binding.possible, node, names) for node in on_names]
    equalities = (node for node in on_names if node.op not in LIMITS and MISSING not in map(unwrapped, node.args))
    has_equality = any({*binding.evaluated(node)}.isdisjoint(code.limits) for node in equalities)  # not of their flag
    has_equality &= len(names) > 1 or not any(
        each.op in ("eq", "ne") and {*names_in(each)} == {*names} and MISSING not in each.args for each in claims.tests
    )
    return _Limits(list(filter(None, in_text)), list(filter(None, in_code)), has_equality)


def _compare_limit(pair: Pair, test: WordedTest, limits: Callable[[tuple[str, ...]], _Limits]) -> Iterator[Compared]:
    names, use = tuple(sorted(set(names_in(test)))), pair.claims.tests[test]
    if not (said := _limit(in_words, test, names)):
        return
    on_names = limits(names)
    signs = pair.signs_for(use.clause.value) if on_names.in_code else {}
    if same := [each for each in on_names.in_code if each.is_same(said)]:
        is_above = use.holds == said.holds_above  # the values above the limit lead to the clause's value
        leads = [{sign == each.holds_above for sign in signs.get(each.test, ())} for each in same]
        yield from [Compared(test.span)] * ({is_above} in leads)
        is_reversed = set().union(*leads) == {not is_above} and _is_one_way(pair, test)
        other = next((each for each in same if each.test in signs), None) if is_reversed else None
    else:
        other = _in_its_place(pair, test, said, on_names)
    if other and not pair.code.has_unknowns:
        holds = signs.get(other.test) == {True} or (
            len(signs.get(other.test, ())) != 1 and other.holds_above == said.holds_above
        )
        yield pair.other_test(test.span, other.test, holds, names_in(test.args[0]))


def _in_its_place(pair: Pair, test: WordedTest, said: _Limit, limits: _Limits) -> _Limit | None:
    """The nearest limit of the code that the text lacks, or has only on its other side."""
    own = [each for each in limits.in_code if each.test in pair.code.own]
    is_a_range = any(each is not test and each.span == test.span and each.op in LIMITS for each in pair.claims.tests)
    is_a_repeat = len({each.at for each in limits.in_code}) == 1 and {each.holds_above for each in limits.in_text} == {
        said.holds_above
    }
    others = [
        each
        for each in own
        if not any(map(each.is_same, limits.in_text))
        or (each.at == said.at and not is_a_range)
        or (is_a_repeat and len(pair.claims.clauses) <= 2)  # the text has the limit twice, and once wrong
    ]
    other = min(others, key=lambda each: (abs(each.at - said.at), each.test not in pair.evaluated), default=None)
    if other and other.at == said.at:
        return None if limits.has_equality or test.is_vague else other  # `a < b or a = b`
    return other if other and not _may_be_another_limit(pair, test, other) else None


def _may_be_another_limit(pair: Pair, test: WordedTest, other: _Limit) -> bool:
    """The code's test may be a mere guard, while a function or another variable has the text's limit."""
    numbers = set(numbers_among(walk(test)))
    offsets = numbers_among(pair.binding.evaluated(other.test))
    goes_on = re.match(" or (?!if)", pair.claims.text[test.span[1] :]) and not is_clear(
        pair.claims.tests[test].clause.condition
    )
    if not numbers and any(each > 1 and (goes_on or pair.claims.mentions(each)) for each in offsets):
        return True  # "on or before TRTEDT, or within 28 days of it"
    in_tests = {each for test in pair.code.tested.values() for each in test.constants}
    in_code = set(numbers_among(node for node in pair.code.own if node not in in_tests))
    names = names_in(test)
    is_divisor = any(node.op == "div" and _is_variable(pair, node.args[1], names[0]) for node in pair.code.own)
    # `BASE > 0` may only keep the code from dividing by 0, and `AVAL > 0` may pick one of several formulas.
    may_pick_a_formula = other.test in pair.evaluated and len(pair.claims.clauses) > 1 and not names[0].endswith("N")
    is_a_guard = other.at == 0 and len(names) == 1 and (is_divisor or may_pick_a_formula)
    return is_a_guard or (bool(numbers - {0, 1, 2}) and numbers <= in_code)


def _limit(side: Side, test: Node, names: Sequence[str]) -> _Limit | None:
    known = {name: usual(name, position) for position, name in enumerate(names[:-1])}
    if test.op not in LIMITS or (at := crossing(side, test, names[-1], known)) is None:
        return None
    one, other = (side({**known, names[-1]: at + 1}).number(each) or 0 for each in test.args)
    holds_above = (one > other) == (test.op in ("gt", "ge"))
    return _Limit(test, at, holds_above != (test.op in ("le", "ge")), holds_above)
