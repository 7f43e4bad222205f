"""A chain of `else if` is read in a loop."""

import pytest

from tests.languages.r.programs import edited, needs_grammar, stale, unknowns

pytestmark = needs_grammar


@pytest.mark.slow
def test_the_last_of_a_thousand_branches_counts():
    text = "d <- dm\n" + " else ".join(f"if (u == {at}) {{ d$X <- {at} }}" for at in range(1000)) + "\ne <- d"
    assert unknowns(text, "X") == []
    assert stale(text, edited(text, "<- 999", "<- 0"), "X AGE") == "X"
