"""The operators that change a table's columns, and those that stand for code which cannot be read."""

import pytest

from defx_hooks.lineage.attributes import attribute_of
from defx_hooks.lineage.catalog import Catalog, Presence
from defx_hooks.lineage.contents import certain_names, setting_code
from defx_hooks.lineage.nodes import At, Name, number
from defx_hooks.lineage.relations.columns import Assignment, Input, MapColumns, Project, all_renamed, computed
from defx_hooks.lineage.relations.describe import Attribute, Describe
from defx_hooks.lineage.relations.join import Join, JoinPart
from defx_hooks.lineage.relations.opaque import OpaqueStep
from defx_hooks.lineage.relations.table import UNLISTED
from defx_hooks.lineage.walking import unwrapped
from tests.lineage.trees import CAUSE, CODE, assign, code, join, keep, named, read, sources

AE, DM = read("AE"), read("DM")
DOSES = keep(read("EX"), "USUBJID EXDOSE")
PASSED_OVER = {
    "an assignment": lambda table: assign(table, W=1),
    "a drop": lambda table: Project(table, drop={"W"}),
    "a join with listed columns": lambda table: join(table, DOSES),
    "a lookup of one column": lambda table: join(table, read("EX"), only=["EXDOSE"]),
    "a merge onto subjects": lambda table: Join([JoinPart(table, True, is_required=True), JoinPart(DOSES)], True),
}


@pytest.mark.parametrize("name", PASSED_OVER)
def test_a_table_that_leaves_a_variable_alone_is_not_asked_for_it(name):
    """Otherwise the time for a program would grow with the square of its length."""
    first = assign(DM, V=1)
    last = PASSED_OVER[name](PASSED_OVER[name](first))
    assert last.column("V") is first.column("V")
    assert not last._columns
    assert last._run is first._run


def test_two_tables_that_are_made_from_one_do_not_see_each_other():
    start = assign(AE, V=1)
    one, other = assign(start, V=2), assign(start, W=3)
    assert [unwrapped(each.column("V")).text for each in (start, one, other)] == ["1", "2", "1"]


def test_an_input_is_its_own_source():
    assert (AE.source, AE.depth) == (AE, 0)


@pytest.mark.parametrize(("at_once", "expected"), [(False, "AE.AEENDY"), (True, "AE.AESTDY")])
def test_assignments_that_are_made_at_once_do_not_see_each_other(at_once, expected):
    swap = [Assignment("AESTDY", Name("AEENDY"), CODE), Assignment("AEENDY", Name("AESTDY"), CODE)]
    assert sources(computed(AE, swap, at_once).column("AEENDY")) == {expected}


def test_rows_stay_unique_until_their_key_is_set_again():
    assert assign(DM, AGE=1).shape.unique == {"USUBJID"}
    assert assign(DM, USUBJID=1).shape.unique is None


@pytest.mark.parametrize(("tells_case", "expected"), [(False, Presence.LIKELY), (True, Presence.POSSIBLE)])
def test_a_name_in_small_letters_is_another_one_only_where_case_counts(tells_case, expected):
    assert Input("SDTM", "DM", (), Catalog(), tells_case).has("age") == expected


def test_a_keep_list_makes_a_variable_more_likely_but_makes_none():
    assert keep(AE, "AEXYZ").has("AEXYZ") == Presence.YES
    assert keep(AE, "AGE").has("AGE") == Presence.LIKELY
    assert keep(keep(AE, "AESEQ"), "AGE").has("AGE") == Presence.NO


def test_a_step_may_add_only_the_columns_that_it_applies_to():
    table = MapColumns(keep(AE, "AESEQ"), {"V"}, lambda _, value: value, may_add=True)
    assert [table.has(name) for name in ("V", UNLISTED, "W")] == [Presence.POSSIBLE, Presence.POSSIBLE, Presence.NO]


def test_a_name_that_the_renaming_cannot_give_is_not_there():
    table = all_renamed(AE, lambda name: f"OLD_{name}", lambda name: name.removeprefix("OLD_"), CODE)
    assert (table.has("OLD_AETERM"), table.has("AETERM")) == (Presence.LIKELY, Presence.NO)


def test_unknown_code_probably_makes_the_variables_that_it_names():
    table = OpaqueStep(keep(AE, "AESEQ"), CAUSE, sets={"V"})
    assert (table.has("V"), table.has("W")) == (Presence.LIKELY, Presence.POSSIBLE)


def test_unknown_code_may_take_a_variable_from_another_table_whose_prefix_it_has():
    table = OpaqueStep(AE, CAUSE, makes_variables=True, others=[read("EX"), read("CM")])
    assert sources(table.column("EXNEW")) == {"EX.EXNEW"}


def test_unknown_code_leaves_a_label_unsettled_and_what_was_written_is_kept():
    labelled = Describe(assign(AE, V=1), lambda _: {"label": Attribute("Age")})
    label = attribute_of(OpaqueStep(labelled, CAUSE, sets={"V"}), "V", "label")
    assert (label.value, label.written) == (None, "Age")


def test_no_variable_is_certain_after_unknown_code_unless_it_is_kept_by_name():
    after = OpaqueStep(assign(AE, V=1, W=2), CAUSE)
    assert certain_names(assign(after, V=3)) == []
    assert certain_names(keep(after, "V")) == ["V"]
    assert certain_names(Project(after, ["W"], renames={"X": "W"})) == []


def test_a_renamed_variable_is_certain_after_a_closed_keep_list():
    assert certain_names(Project(assign(AE, W=1), ["W"], renames={"V": "W"})) == ["V"]


def test_only_a_statement_with_the_variables_name_sets_it():
    own = named("V", 1, code(1))
    assert setting_code(named("W", At(code(2), own, "V")), "V") == code(1)
    assert setting_code(named("W", number(1)), "V") == ()
