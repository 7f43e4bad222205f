"""Values that depend on the order of stacked datasets, on repeated rows, on REPLACE, or on a seed."""

from tests.lineage.edits import derivation, step


def test_the_seed_is_no_variable():
    found = derivation(step("if _n_ = 1 then call streaminit(1); v = rand('normal', x);"))
    assert ([name for name in found.sources if "[" in name], found.dataset.table.names()) == ([], ["V"])
