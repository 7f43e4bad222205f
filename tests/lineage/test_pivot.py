"""From long to wide."""

import pytest

from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import Aggregate, If, Name, text
from defx_hooks.lineage.relations.pivot import VALUE, Pivot, WideLayout, is_pivoted
from defx_hooks.lineage.walking import walk
from tests.lineage.trees import CODE, assign, assumptions, digest, first_of, keep, op, read, sort, sources, where

VS = read("VS")
PROGRAM = """
    proc transpose data=sdtm.vs out=wide; where {}; by usubjid; id vstestcd; var vsstresn; run;
    data adam.adsl; merge sdtm.dm wide; by usubjid; x = other; run;
"""


@pytest.mark.parametrize(
    ("where", "is_transposed"),
    [('vstestcd in ("HEIGHT", "WEIGHT")', False), ('vstestcd ne "HEIGHT"', True), ('visit = "DAY 1"', True)],
)
def test_a_transpose_has_only_the_ids_that_its_filter_lists(folder, where, is_transposed):
    folder.write("adsl.sas", PROGRAM.format(where))
    sources = folder.defx("trace", "ADSL.X", "--format", "json").json["variables"][0]["sources"]
    assert ("VS.VSSTRESN" in sources) == is_transposed


def wide(table=VS, keys=("USUBJID",), ids=("VSTESTCD",), values=("VSSTRESN",), template=(0,), **options):
    return Pivot(table, WideLayout(keys, list(map(Name, ids)), list(map(Name, values)), template, **options), CODE)


def texts(value):
    return {node.text for node in walk(value) if node.op == "text"}


def test_with_no_keys_all_other_variables_that_the_table_is_likely_to_have_are_keys():
    table = wide(keys=None)
    assert [table.column(name).op for name in ("VISIT", "VSTESTCD", "HEIGHT")] == ["source", "named", "named"]
    assert wide().column("VISIT").op == "named"
    assert wide(keep(VS, "USUBJID VISIT VSTESTCD VSSTRESN"), keys=None).names() == ["USUBJID", "VISIT"]


def test_a_name_may_start_only_with_a_variable_that_gives_values():
    table = wide(values=("VSSTRESN", "VSORRES"), template=(VALUE, "_", 0))
    assert sources(table.column("VSORRES_BP_LOW")) == {"VS.VSORRES", "VS.VSTESTCD", "VS.USUBJID"}
    assert table.has("OTHER_BP") == Presence.UNLIKELY


def test_a_list_by_prefix_holds_new_columns_only_if_their_names_may_start_so():
    with_prefix = wide(template=("VS_", 0))
    assert (with_prefix.has("VS?"), with_prefix.has("LB?")) == (Presence.HINTED, Presence.NO)
    assert wide().has("LB?") == Presence.POSSIBLE


def test_such_a_list_reads_the_rows_of_all_ids():
    assert not any(node.op == "eq" for node in walk(wide().column("BP?")))


def test_columns_that_match_no_id_are_told_apart_by_their_names():
    assert digest(wide().column("BP?")) != digest(wide().column("HR?"))


def test_a_column_depends_on_the_ids_only_through_its_own_rows():
    def codes(other):
        return assign(VS, ID=If(op("eq", "VSTESTCD", "height"), text("HT"), text(other)))

    assert digest(wide(codes("A"), ids=["ID"]).column("HT")) == digest(wide(codes("B"), ids=["ID"]).column("HT"))
    assert "VS.VSTESTCD" in sources(wide().column("BP?"))


def test_a_suffix_is_no_part_of_a_numbered_column():
    one, other = (wide(ids=(), template=("V", 0, end)).column(f"V2{end}") for end in ("A", "B"))
    assert digest(one) == digest(other)


def test_an_id_is_tested_as_the_code_spells_it():
    table = where(VS, "VSTESTCD", text("Blood pressure"))
    column = wide(table, as_name=lambda each: each.upper().replace(" ", "_")).column("BLOOD_PRESSURE")
    assert texts(column) == {"Blood pressure"}


def test_one_variable_gives_its_value_and_several_give_a_list():
    def given(values):
        return wide(values=values).column("BP").value.value.values[0].op

    assert (given(["VSSTRESN"]), given(["VSSTRESN", "VSORRES"])) == ("source", "list")


def test_a_cell_knows_that_its_rows_are_unique():
    table = sort(first_of(sort(VS, "VSORRES"), "USUBJID VSPOS"), "USUBJID VSPOS")
    [pivoted] = (node for node in walk(wide(table, is_ordered=True).column("BP")) if node.text == "pivot")
    assert assumptions(pivoted.context.args[2]) == {"NO_TIES"}


def test_a_column_says_for_which_rows_it_is_missing_unless_cells_are_filled():
    assert is_pivoted(wide(), "BP")
    assert not is_pivoted(wide(fills=True), "BP")
    assert not is_pivoted(assign(wide(), V=Aggregate("MEAN", Name("BP"))), "V")
    assert not is_pivoted(assign(wide(), V=text("pivot")), "V")
