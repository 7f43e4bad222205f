"""The normal form of a very long derivation."""

import pytest

from tests.lineage.edits import changes, step


@pytest.mark.slow
def test_a_chain_of_thousands_of_statements():
    chain = "else ".join(f"if a = {number} then v = {number}; " for number in range(400))
    assert changes(step(f"{chain} else v = «1→2»;"))
    assert changes(step("v = «1→2»;" + "v = v + a;" * 3000))
