"""The DATA step's less usual ways to a value: several SETs, UPDATE, hash objects, attributes and macro variables."""

from tests.lineage.edits import derivation, reasons, step


def test_a_variable_that_only_data_names_is_unknown():
    assert reasons(step("v = vvaluex(name);")) == ["it is not known which variable VVALUEX reads"]


def test_a_temporary_array_is_no_part_of_the_dataset():
    table = derivation("data adam.a; array k{1} _temporary_ (1); v = k{1};").dataset.table
    assert table.names() == ["V"]
