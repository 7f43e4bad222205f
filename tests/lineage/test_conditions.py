"""Which parameters a condition is for, and which constants a value can be."""

import pytest

from defx_hooks.lineage import conditions
from defx_hooks.lineage.dialect import Dialect
from defx_hooks.lineage.nodes import MISSING, Call, If, Term, number, text
from tests.lineage.trees import named, op, source

CODE, OTHER = source("ADLB.PARAMCD"), source("ADLB.AVAL")
ALT, AST = op("eq", CODE, "alt"), op("eq", CODE, "ast")
CONDITIONS = {
    "one of two": (op("or", ALT, AST), "ALT AST"),
    "one of two, or another test": (op("or", ALT, op("gt", OTHER, 1)), ""),
    "any but one": (op("ne", CODE, "alt"), ""),
    "the opposite of a test": (op("not", ALT), ""),
    "in upper case": (op("eq", Call("UPCASE", CODE), "alt"), "ALT"),
    "a part of the code": (op("eq", Call("SUBSTR", CODE, number(1), number(3)), "alt"), ""),
    "a text that reads like the name": (op("eq", text("PARAMCD"), "alt"), ""),
}


@pytest.mark.parametrize("name", CONDITIONS)
def test_the_parameters_that_can_meet_a_condition(name):
    condition, codes = CONDITIONS[name]
    assert conditions.tested_codes(condition) == set(codes.split())


def test_a_value_has_constant_texts_only_if_no_branch_reads_the_data():
    assert conditions.constant_texts(If(ALT, text("a"), If(AST, text("b"), MISSING))) == {"A", "B"}
    assert not conditions.constant_texts(If(ALT, text("a"), OTHER))


def test_only_a_call_has_the_meaning_of_a_function():
    dialect = Dialect(functions={"TRIM": "trim"})
    nodes = Call("TRIM", OTHER), named("TRIM", OTHER), Term("format", "TRIM", OTHER)
    assert [conditions.meaning_of(each, dialect) for each in nodes] == ["trim", None, None]
