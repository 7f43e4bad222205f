"""Values that the evaluator must leave open, and some that it must not."""

import pytest

from defx_hooks.lineage.attributes import Cut
from defx_hooks.lineage.dialect import Dialect
from defx_hooks.lineage.evaluation import ANY, AnyValue, Evaluator
from defx_hooks.lineage.nodes import MISSING, Call, Term, number, text
from tests.lineage.trees import op

DIALECT = Dialect("missing", {"abs": "abs", "coalesce": "first present"})
NOT_ONE = Term("not one")
VALUES = {
    "a text that just fits": (Cut(text("é"), 2, ()), "é"),
    "a text that is cut within a letter or not, by its encoding": (Cut(text("éa"), 2, ()), ANY),
    "a cut that leaves only blanks": (Cut(text("  a"), 2, ()), None),
    "a cut of a missing value": (Cut(MISSING, 2, ()), None),
    "texts that are joined": (op("concat", "a", "b"), "AB"),
    "texts that are subtracted": (op("sub", "a", "b"), ANY),
    "a term that is named like a function": (Term("format", "abs", number(-1)), ANY),
    "a term that is named like a function of any values": (Term("format", "coalesce"), ANY),
    "a term that is named like an operator": (Term("not", "", number(1)), ANY),
    "the first of a value that may be missing": (Call("coalesce", NOT_ONE, number(1)), ANY),
}


@pytest.mark.parametrize("name", VALUES)
def test_a_value(name):
    node, expected = VALUES[name]
    evaluator = Evaluator(lambda each: AnyValue(frozenset([1.0])) if each is NOT_ONE else ANY, DIALECT)
    assert evaluator.value(node) == expected


def test_each_node_is_asked_about_once_and_only_if_its_value_can_be_used():
    asked, hidden = [], number(1)
    parts = Call("other", hidden), Term("term", "", hidden)
    total = op("add", *parts)
    Evaluator(lambda node: asked.append(node) or ANY, DIALECT).value(total)
    assert sorted(asked, key=id) == sorted([total, *parts], key=id)
