"""A variable that is brought from another row does not get the value that the text gives to this row's."""

from defx_hooks.truth.comparing import statements
from defx_hooks.truth.model import AGREES
from tests.truth.pairs import derivation

PERCENT_CHANGE = """
data b; set adam.adin; where ablfl = "Y"; base = aval; keep usubjid base; run;
data adam.adxx; merge adam.adin b; by usubjid; chg = aval - base; v = 100 * chg / base; run;
"""


def test_a_formula_with_aval_for_base_is_not_shown_as_agreeing():
    derived = derivation(PERCENT_CHANGE, "sas program")
    assert statements("100 * CHG / BASE. See BASE.", derived)[0].result == AGREES
    assert statements("100 * CHG / AVAL. See BASE.", derived)[0].result != AGREES


def test_a_test_that_the_code_lacks_is_not_shown_as_agreeing():
    derived = derivation('if astdt >= trtsdt > . and astdt <= trtedt then v = "Y";')
    for text in "Y if ASTDT >= RANDDT > .", "Y if ASTDT >= TRTEDT":
        agreeing = [each.words for each in statements(text, derived) if each.result == AGREES]
        assert not any(">=" in words for words in agreeing)
