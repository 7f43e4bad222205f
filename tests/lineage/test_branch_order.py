"""Two branches may change places just when no value meets both of their conditions."""

import operator
from itertools import product

import pytest

from defx_hooks.lineage.dialect import Dialect
from defx_hooks.lineage.nodes import MISSING, TRUE, If, Term, negated, number
from defx_hooks.lineage.normal import branches
from defx_hooks.lineage.normal.normalizing import Normalizer
from defx_hooks.lineage.normal.ranges import key_by_ranges
from tests.lineage.trees import op

X = Term("x")
VALUES = 1, 2, 5, 10, 11  # below, at, between and above the two limits


def simple_tests():
    """Each condition, with the values that meet it."""
    for sign, limit in product(("eq", "lt", "le", "gt", "ge"), (2, 10)):
        test, meeting = op(sign, X, limit), {x for x in VALUES if getattr(operator, sign)(x, limit)}
        yield test, meeting
        yield negated(test), set(VALUES) - meeting


def can_change_places(one, other, missing="lowest"):
    digest, first, second = Normalizer(dialect=Dialect(missing)).digest, number(7), number(8)
    return digest(If(one, first, If(other, second, MISSING))) == digest(If(other, second, If(one, first, MISSING)))


@pytest.mark.parametrize("also", [TRUE, Term("y")], ids=["alone", "with a test of something else"])
def test_comparisons_with_a_number(also):
    for (one, these), (other, those) in product(simple_tests(), repeat=2):
        assert can_change_places(op("and", one, also), other) == these.isdisjoint(those), (one, other)


@pytest.mark.parametrize(("word", "combine"), [("and", set.intersection), ("or", set.union)])
def test_two_comparisons_in_one_condition(word, combine):
    tests = list(simple_tests())
    for (one, these), (other, those), (third, rest) in product(tests[::3], tests[1::3], tests[2::3]):
        is_apart = combine(these, those).isdisjoint(rest)
        assert can_change_places(op(word, one, other), third) == is_apart, (one, other, third)


def test_in_pandas_a_missing_value_meets_two_negated_comparisons():
    one, other = (negated(op(sign, X, 2)) for sign in ("lt", "ge"))
    assert can_change_places(one, other)
    assert not can_change_places(one, other, missing="unequal")


def is_same(one, other, missing="lowest"):
    digest = Normalizer(dialect=Dialect(missing)).digest
    return digest(one) == digest(other)


def chain(pairs):
    value = MISSING
    for test, result in reversed(pairs):
        value = If(test, number(result), value)
    return value


def test_branches_that_give_the_same_value_may_change_places_although_they_overlap():
    a, b, c = map(Term, "abc")
    assert is_same(chain([(a, 1), (b, 1), (c, 2)]), chain([(b, 1), (a, 1), (c, 2)]))
    assert not is_same(chain([(a, 1), (b, 1), (c, 2)]), chain([(a, 1), (c, 2), (b, 1)]))


@pytest.mark.slow
@pytest.mark.parametrize(("count", "is_free"), [(100, True), (101, False)])
def test_up_to_100_branches_may_come_in_any_order(count, is_free):
    pairs = [(op("eq", X, each), each) for each in range(count)]
    assert is_same(chain(pairs), chain(pairs[::-1])) == is_free


@pytest.mark.parametrize(("count", "is_exact"), [(20, True), (21, False)])
def test_up_to_20_values_that_a_condition_excludes_are_known(count, is_exact):
    others = op("and", *(op("ne", X, each) for each in range(count)))
    excluded = (op("and", op("ge", X, each), op("le", X, each), Term("y")) for each in range(count))
    assert all(can_change_places(others, each) for each in excluded) == is_exact


@pytest.mark.parametrize(("count", "is_an_and"), [(8, True), (9, False)])
def test_up_to_8_nested_ifs_are_one_with_and(count, is_an_and):
    tests, nested = [Term(f"test {each}") for each in range(count)], number(1)
    for test in tests:
        nested = If(test, nested, MISSING)
    assert is_same(nested, chain([(op("and", *tests), 1)])) == is_an_and


def test_a_long_list_of_values_is_one_test():
    outer, listed = Term("outer"), op("in", X, *range(12))
    assert is_same(If(outer, chain([(listed, 1)]), MISSING), chain([(op("and", outer, listed), 1)]))


def test_the_opposite_condition_swaps_the_branches():
    a, b, one, two = Term("a"), Term("b"), number(1), number(2)
    assert is_same(If(op("or", a, b), one, two), If(op("and", negated(a), negated(b)), two, one))
    assert is_same(If(op("or", a, b), one, two), If(a, one, If(b, one, two)))
    assert is_same(If(negated(a), two, one), If(a, one, two, may_be_missing=True))


def test_a_test_of_the_constant_that_an_if_gave():
    a, b = map(Term, "ab")
    flag, grade = If(a, number(5), number(6)), If(a, number(5), If(b, number(5), number(6)))
    assert is_same(op("eq", flag, 5), a)
    assert is_same(op("eq", flag, 6), negated(a))
    assert not is_same(op("eq", grade, 5), a)


def test_where_a_condition_may_be_missing_its_opposite_is_no_else():
    one, two, three = map(number, (1, 2, 3))
    for outer, inner in product((False, True), repeat=2):
        both = If(X, one, If(negated(X), two, three, may_be_missing=inner), may_be_missing=outer)
        assert is_same(both, If(X, one, two), "missing") == (not outer and not inner)
    assert is_same(If(negated(X), two, one), If(X, one, two))
    assert not is_same(*(If(*args, may_be_missing=True) for args in ((negated(X), two, one), (X, one, two))), "missing")


def test_in_r_a_missing_value_meets_no_comparison_but_the_test_for_it():
    def graded(test):
        return If(test, number(1), If(op("lt", X, 9), number(2), number(3)), may_be_missing=True)

    is_missing, is_five = op("eq", X, MISSING), op("eq", X, 5)
    assert is_same(graded(is_five), graded(op("and", op("ge", X, 5), op("le", X, 5))), "missing")
    assert not is_same(graded(op("or", is_five, is_missing)), graded(is_five), "missing")
    assert not is_same(
        graded(op("or", is_five, op("le", X, MISSING))), graded(op("or", is_five, is_missing)), "missing"
    )


def test_a_chain_of_equalities_is_not_worth_working_out_its_ranges():
    form, one = Normalizer().form, number(1)
    assert not key_by_ranges([(form(op("eq", X, 1)), form(one))], form(MISSING), None)
    assert key_by_ranges([(form(op("lt", X, 1)), form(one))], form(MISSING), None)


def test_filters_are_alike_if_another_table_has_another_one_on_that_variable():
    low, high, other = (Normalizer().form(each) for each in (op("lt", X, 1), op("lt", X, 2), op("lt", Term("y"), 1)))
    assert branches.testing_the_same([[low, other], [high]]) == [[True, False], [True]]
    assert branches.testing_the_same([[low], [low, high]]) == [[False], [False, False]]


def test_a_filter_may_be_nested_more_deeply_than_python_recurses():
    deep = X
    for _ in range(1100):
        deep = Term("f", "", deep)
    forms = [[Normalizer().form(op("lt", deep, limit))] for limit in (1, 2)]
    assert branches.testing_the_same(forms) == [[True], [True]]


@pytest.mark.parametrize(("count", "has_ranges"), [(30, True), (31, False)])
def test_ranges_are_worked_out_for_up_to_30_comparisons(count, has_ranges):
    form = Normalizer().form
    pairs = [(form(op("lt", X, each)), form(number(each))) for each in range(count)]
    assert bool(key_by_ranges(pairs, form(MISSING), None)) == has_ranges
