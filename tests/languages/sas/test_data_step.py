"""What the DATA step leaves out of its dataset, and what it cannot follow."""

from tests.lineage.edits import derivation, reasons, step


def test_a_variable_that_only_data_names_is_unknown():
    assert reasons(step("v = vvaluex(name);")) == ["it is not known which variable VVALUEX reads"]


def test_a_temporary_array_is_no_part_of_the_dataset():
    table = derivation("data adam.a; array k{1} _temporary_ (1); v = k{1};").dataset.table
    assert table.names() == ["V"]


def test_the_seed_is_no_variable():
    found = derivation(step("if _n_ = 1 then call streaminit(1); v = rand('normal', x);"))
    assert ([name for name in found.sources if "[" in name], found.dataset.table.names()) == ([], ["V"])
