"""The limits of a value level, and what it leaves as it is. Its cases are in tests/languages/examples/model/."""

import pytest

from defx_hooks.lineage.dialect import Dialect
from defx_hooks.lineage.levels import for_codes
from defx_hooks.lineage.nodes import MISSING, Call, If, Term, number, text
from defx_hooks.lineage.walking import walk
from tests.lineage.trees import digest, named, op

X = Term("x")


def test_a_parameter_that_no_row_gets_has_no_value():
    assert for_codes(X, text("AST"), ["ALT"]) is MISSING


def test_an_input_stays_the_same_node():
    assert for_codes(op("neg", X), text("ALT"), ["ALT"]).args[0] is X


def test_a_condition_on_a_constant_tells_nothing_about_that_constant():
    code = If(op("eq", named("W", MISSING), 1), text("AST"), text("ALT"))
    level = for_codes(If(op("eq", MISSING, MISSING), number(1), X), code, ["ALT"])
    assert X not in walk(level)


@pytest.mark.slow
@pytest.mark.parametrize(("count", "are_followed"), [(200, True), (201, False)])
def test_up_to_200_ways_to_a_parameter_are_followed(count, are_followed):
    code = text("ALT")
    for each in range(count - 1):
        code = If(Term(f"test {each}"), text("ALT"), code)
    level = for_codes(If(X, number(1), number(2)), If(X, code, text("AST")), ["ALT"])
    assert (digest(level) == digest(If(X, number(1), MISSING))) == are_followed


def test_a_text_that_is_trimmed_of_other_letters_is_not_the_code():
    dialect, value = Dialect(functions={"trim": "trim"}), If(op("eq", X, "alt"), number(1), number(2))
    assert for_codes(value, Call("trim", X), ["ALT"], dialect).otherwise is MISSING
    assert for_codes(value, Call("trim", X, text("_")), ["ALT"], dialect).otherwise is value.otherwise
