"""What procedures read and make, and what they leave unknown."""

import pytest

from tests.lineage.edits import derivation, program_code, reasons


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("proc means data=i.b; output out=adam.a n=v;", "what PROC MEANS computes is not followed"),
        (
            "proc means data=i.b; class a--z; var x; output out=adam.a mean=;",
            "what PROC MEANS computes is not followed",
        ),
        ("proc transpose data=i.b out=adam.a; by a--z; var x;", "it is not known which variables this list holds"),
    ],
)
def test_a_list_that_is_not_known_may_hold_the_variable(text, reason):
    assert derivation(text).presence
    assert reasons(text) == [reason]


@pytest.mark.parametrize(("statistics", "has_names"), [("", True), ("mean=", False)])
def test_only_the_default_statistics_have_a_variable_that_names_them(statistics, has_names):
    table = derivation(f"proc means data=i.b; var v; output out=adam.a {statistics};").dataset.table
    assert ("_STAT_" in table.names()) == has_names


@pytest.mark.parametrize(("base", "reads"), [("adam.a", [["ADAM", "A"], ["I", "B"]]), ("a", [["I", "B"]])])
def test_append_reads_a_stored_base_and_makes_a_new_one_in_work(base, reads):
    text = f"proc append base={base} data=i.b; run;"
    assert (program_code(text).summary.reads, reasons(text)) == (reads, [])


def test_a_transposed_column_is_looked_for_where_the_code_mentions_its_name():
    part = "proc transpose data=i.{0} out={0}; by id; id code; var x; where code = '{1}';"
    text = part.format("b", "W") + part.format("c", "V") + "data adam.a; merge i.d b c; by id;"
    assert {name.partition(".")[0] for name in derivation(text).sources} == {"C"}
