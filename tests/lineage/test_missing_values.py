"""What an operator gives for a missing or an unknown value, by each of the rules that a language may have."""

import pytest

from defx_hooks.lineage.dialect import Dialect
from defx_hooks.lineage.evaluation import ANY, Evaluator
from defx_hooks.lineage.nodes import MISSING, Name, Operation, number

RULES = "lowest", "missing", "unequal", ""
GAP, OPEN, ONE = Name("GAP"), Name("OPEN"), number(1)


@pytest.mark.parametrize(
    ("op", "args", "results"),
    [
        ("eq", [GAP, ONE], [0, None, 0, ANY]),
        ("ne", [GAP, ONE], [1, None, 1, ANY]),
        ("lt", [GAP, ONE], [1, None, 0, ANY]),
        ("lt", [GAP, MISSING], [0, None, 0, ANY]),
        ("lt", [OPEN, GAP], [ANY, None, 0, ANY]),
        ("eq", [GAP, MISSING], [1, 1, 1, 1]),
        ("ne", [ONE, MISSING], [1, 1, 1, 1]),
        ("and", [GAP, ONE], [0, None, ANY, ANY]),
        ("or", [GAP, ONE], [1, 1, 1, 1]),
        ("or", [GAP, OPEN], [ANY, ANY, ANY, ANY]),
        ("add", [GAP, ONE], [None, None, None, None]),
    ],
)
def test_an_operator(op, args, results):
    evaluators = (Evaluator(lambda node: None if node is GAP else ANY, Dialect(rule)) for rule in RULES)
    assert [each.value(Operation(op, *args)) for each in evaluators] == results
