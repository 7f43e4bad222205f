"""Two branches may change places just when no value meets both of their conditions."""

import operator
from itertools import product

import pytest

from defx_hooks.lineage.dialect import Dialect
from defx_hooks.lineage.nodes import MISSING, If, Operation, Term, negated, number
from defx_hooks.lineage.normal.normalizing import Normalizer

X = Term("x")
VALUES = 1, 2, 5, 10, 11  # below, at, between and above the two limits


def simple_tests():
    """Each condition, with the values that meet it."""
    for op, limit in product(("eq", "lt", "le", "gt", "ge"), (2, 10)):
        test, meeting = Operation(op, X, number(limit)), {x for x in VALUES if getattr(operator, op)(x, limit)}
        yield test, meeting
        yield negated(test), set(VALUES) - meeting


def can_change_places(one, other, missing="lowest"):
    digest, first, second = Normalizer(dialect=Dialect(missing)).digest, number(7), number(8)
    return digest(If(one, first, If(other, second, MISSING))) == digest(If(other, second, If(one, first, MISSING)))


def test_comparisons_with_a_number():
    for (one, these), (other, those) in product(simple_tests(), repeat=2):
        assert can_change_places(one, other) == these.isdisjoint(those), (one, other)


@pytest.mark.parametrize(("op", "combine"), [("and", set.intersection), ("or", set.union)])
def test_two_comparisons_in_one_condition(op, combine):
    tests = list(simple_tests())
    for (one, these), (other, those), (third, rest) in product(tests[::3], tests[1::3], tests[2::3]):
        is_apart = combine(these, those).isdisjoint(rest)
        assert can_change_places(Operation(op, one, other), third) == is_apart, (one, other, third)


def test_in_pandas_a_missing_value_meets_two_negated_comparisons():
    one, other = (negated(Operation(op, X, number(2))) for op in ("lt", "ge"))
    assert can_change_places(one, other)
    assert not can_change_places(one, other, missing="unequal")
