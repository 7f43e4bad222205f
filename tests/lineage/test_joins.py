"""Which table of a join gives a variable, and what its value then depends on."""

import pytest

from defx_hooks.lineage.binding import scope_of
from defx_hooks.lineage.catalog import IDENTIFIERS, Presence
from defx_hooks.lineage.nodes import FALSE, MISSING, TRUE, Brought, Name, Picked, Unclear, number
from defx_hooks.lineage.relations.columns import Compute, TypedRows
from defx_hooks.lineage.relations.join import Join, JoinPart, same_names
from defx_hooks.lineage.relations.join_keys import bound_test, is_read_in, key_test
from defx_hooks.lineage.relations.pivot import Pivot, WideLayout
from defx_hooks.lineage.relations.shape import Extra
from tests.lineage.trees import (
    assign,
    assumptions,
    code,
    digest,
    first_of,
    join,
    keep,
    op,
    read,
    sort,
    source,
    sources,
    where,
)

AE, CM, DM, EX = map(read, ("AE", "CM", "DM", "EX"))
BY_SUBJECT = same_names(["USUBJID"])


def merge(main, other, keys="USUBJID", **options):
    return join(main, other, keys, is_merge=True, **options)


def kept_merge(main, other):
    """As with `if a;`."""
    return Join([JoinPart(main, True, is_required=True), JoinPart(other, keys=BY_SUBJECT)], is_merge=True)


def with_suffixes(main, other):
    return Join([JoinPart(main, True, suffix=".x"), JoinPart(other, keys=BY_SUBJECT, suffix=".y")])


# Names.


def test_a_lookup_brings_only_the_columns_that_it_names():
    table = join(keep(AE, "USUBJID AESEQ"), assign(EX, V=1), only=["EXDOSE"], adds_rows=True)
    assert table.names() == ["USUBJID", "AESEQ", "EXDOSE"]
    assert (sources(table.column("AESEQ")), sources(table.column("EXDOSE")) - {"EX.USUBJID"}) == (
        {"AE.AESEQ"},
        {"EX.EXDOSE"},
    )


def test_it_has_no_other_column_of_that_table():
    table = join(keep(AE, "USUBJID"), EX, only=["EXDOSE"], adds_rows=True)
    assert (table.has("EXDOSE"), table.has("EXTRT")) == (Presence.LIKELY, Presence.NO)


def test_a_key_that_gets_no_suffix_is_the_main_tables():
    parts = [JoinPart(AE, True, BY_SUBJECT, suffix=".x"), JoinPart(EX, keys=BY_SUBJECT, suffix=".y")]
    assert Join(parts).has("USUBJID") == Presence.LIKELY


def test_an_identifier_that_the_main_table_lacks_comes_from_another():
    table = merge(keep(AE, "USUBJID"), keep(EX, "USUBJID STUDYID"))
    assert "EX.STUDYID" in sources(table.column("STUDYID"))


def test_a_merge_has_a_key_that_only_its_second_table_is_known_to_have():
    assert merge(read("RAW"), assign(EX, K=1), "K").has("K") == Presence.YES


def test_only_a_column_that_both_tables_have_gets_a_suffix():
    main, other = keep(AE, "USUBJID VISIT AESEQ"), keep(EX, "USUBJID VISIT")
    assert with_suffixes(main, other).names() == ["USUBJID", "VISIT.x", "AESEQ", "VISIT.y"]


def test_a_suffix_is_taken_off_only_for_a_table_that_has_the_rest_of_the_name():
    table = with_suffixes(keep(AE, "USUBJID"), read("RAW"))
    assert "RAW.V.X" in sources(table.column("V.x"))


def test_a_variable_of_a_second_main_table():
    parts = [JoinPart(each, True, BY_SUBJECT, is_required=True) for each in (keep(AE, "USUBJID"), keep(EX, "EXDOSE"))]
    assert sources(Join(parts, is_merge=True).column("EXDOSE")) == {"EX.EXDOSE"}


def test_no_guess_is_made_about_a_variable_that_the_workbook_gives_to_neither_table():
    assert assumptions(join(read("AE", "USUBJID"), read("EX", "USUBJID"), adds_rows=True).column("V")) == set()
    assert assumptions(join(read("RAW"), read("OTHER")).column("V")) == {"FROM_MAIN_ROWS"}


def test_siteid_comes_from_the_main_table_unless_another_one_sets_it():
    main, copy = keep(DM, "SITEID"), JoinPart(keep(read("ADSL"), "SITEID"), keys=BY_SUBJECT)
    wide = JoinPart(Pivot(EX, WideLayout(["USUBJID"], [Name("EXTRT")], [Name("EXDOSE")], [0]), ()), keys=BY_SUBJECT)
    assert sources(Join([JoinPart(main, True), copy, wide], is_merge=True).column("SITEID")) == {"DM.SITEID"}
    assert "EX.EXSEQ" in sources(merge(main, assign(EX, SITEID="EXSEQ")).column("SITEID"))


def test_the_join_is_the_statement_that_sets_a_variable_if_it_names_it_and_no_other_does():
    assert join(AE, EX, only=["EXDOSE"], code=code(1)).column("EXDOSE").code == code(1)
    assert join(AE, assign(EX, V=1), only=["V"], code=code(1)).column("V").code == ()
    assert join(AE, EX, code=code(1)).column("EXDOSE").code == ()


# Rows.


def test_every_row_that_is_kept_has_its_main_table():
    parts = [JoinPart(AE, True, is_required=True, flag="A"), JoinPart(EX, keys=BY_SUBJECT)]
    assert Join(parts, is_merge=True).column("A") is TRUE
    assert Join(parts, is_merge=True).has("A") == Presence.YES


def test_typed_rows_are_a_lookup_only_if_they_are_not_the_main_ones():
    typed = TypedRows({"K": [number(1), number(2)]})
    assert join(AE, typed, "K").has_partner(1).value.op == "or"
    assert join(AE, typed, "K", only=["V"]).column("V").value.value is MISSING
    assert join(AE, TypedRows({"K": []}), "K").has_partner(1).value is FALSE
    parts = [JoinPart(typed, True, same_names(["K"]), flag="A"), JoinPart(AE, keys=same_names(["K"]))]
    assert Join(parts, is_merge=True).column("A").op == "present"


@pytest.mark.parametrize(("own_key", "may_repeat"), [("B:VISIT", False), ("B:EXSEQ", True)])
def test_a_condition_that_fixes_the_key_of_unique_rows_repeats_none(own_key, may_repeat):
    other = JoinPart(
        first_of(EX, "VISIT"), alias="B", condition=op("eq", "A:VISIT" if may_repeat else "A:AESEQ", own_key)
    )
    assert bool(Join([JoinPart(AE, True, alias="A"), other]).shape.extra) == may_repeat


def test_identifiers_alone_never_tell_a_subjects_rows_apart():
    keys = " ".join(IDENTIFIERS)
    assert [each.kind for each in join(AE, EX, keys).shape.extra] == [Extra.REPEATED]
    one, other = (merge(sort(AE, each), EX, keys).column("EXDOSE") for each in ("AESEQ", "AETERM"))
    assert digest(one, is_strict=True) != digest(other, is_strict=True)


# Values.


def depends_on_its_filter(joined):
    one, other = (joined(where(AE, "AESER", each)).column("AETERM") for each in "yn")
    return digest(one, is_per_subject=True) != digest(other, is_per_subject=True)


def test_in_a_dataset_of_subjects_a_merge_with_dm_picks_by_the_filter_on_events():
    assert depends_on_its_filter(lambda events: kept_merge(events, keep(DM, "USUBJID AGE")))
    assert not depends_on_its_filter(lambda events: kept_merge(events, EX))
    assert not depends_on_its_filter(lambda events: join(events, DM))


def test_only_a_merge_overwrites_a_variable_with_rows_that_come_back():
    events = assign(AE, V="AESTDY")
    serious = where(events, "AESER", "y")
    assert assumptions(merge(events, serious).column("V")) == {"OWN_ROWS"}
    assert assumptions(join(events, serious, adds_rows=True).column("V")) == set()


def test_rows_of_another_input_do_not_come_back():
    shared = source("DM.AGE")
    one, other = (Compute(each, {"V": shared}) for each in (AE, EX))
    assert assumptions(merge(one, other).column("V")) == set()


def test_rows_that_were_made_from_the_main_ones_add_no_key():
    assert assumptions(merge(AE, assign(AE, V=1)).column("V")) == set()
    assert assumptions(merge(AE, assign(EX, V=1)).column("V")) == {"MAIN_ROWS"}


def test_an_identifier_is_there_in_the_added_rows_too():
    table = merge(where(AE, "AESER", "y"), EX)
    assert (assumptions(table.column("STUDYID")), assumptions(table.column("AETERM"))) == (set(), {"MAIN_ROWS"})


def test_with_no_filter_a_merge_with_dm_picks_nothing():
    events = assign(AE, V="AETERM")
    assert kept_merge(events, DM).column("V") is events.column("V")


def test_a_link_reads_the_main_table_as_it_was_before_the_join():
    main = JoinPart(where(AE, "AESER", "y"), True, alias="A")
    other = JoinPart(EX, alias="B", condition=op("lt", "A:AESTDY", "B:EXSTDY"), adds_rows=True)
    assert assumptions(Join([main, other]).column("B:EXDOSE")) == set()


def rows_that_count(lookups, name="EXDOSE"):
    return join(DM, lookups).column(name).value.rows


def test_lookups_that_were_merged_with_each_other_keep_their_own_rows():
    both = merge(CM, EX)
    assert rows_that_count(both) is MISSING
    assert rows_that_count(assign(both, W=1)) is MISSING


NOT_MERGED_LOOKUPS = {
    "a variable of the first table": (merge(EX, CM), "EXDOSE"),
    "a variable of two further tables": (
        Join([JoinPart(CM, True), *(JoinPart(assign(EX, V=each), keys=BY_SUBJECT) for each in (1, 2))], True),
        "V",
    ),
    "a left join": (join(CM, EX), "EXDOSE"),
    "a later filter": (where(merge(CM, EX), "CMSEQ", 1), "EXDOSE"),
    "a later formula": (assign(merge(CM, EX), EXDOSE=op("add", "EXDOSE", 1)), "EXDOSE"),
}


@pytest.mark.parametrize("name", NOT_MERGED_LOOKUPS)
def test_otherwise_the_rows_of_the_whole_table_count(name):
    table, variable = NOT_MERGED_LOOKUPS[name]
    assert rows_that_count(table, variable) is table.rows


# Keys.


def test_a_formula_is_no_key():
    test = bound_test(op("eq", op("add", "AESEQ", 1), op("add", "AESTDY", 1)), scope_of(AE))
    assert test.op == "eq"


def test_the_pick_of_the_main_row_decides_which_key_is_looked_up():
    def counts(main, name="VISIT"):
        return key_test(main, source(f"EX.{name}"), name, name).has_main

    def picked(name, **options):
        return Picked(source(f"AE.{name}"), AE.rows, frozenset({"AETERM"}), **options)

    assert counts(picked("VISIT"))
    assert not counts(picked("VISIT", only_for_subjects=True))
    assert not counts(picked("STUDYID"), "STUDYID")
    assert not counts(Brought(picked("USUBJID"), AE.rows, TRUE), "USUBJID")


@pytest.mark.parametrize(("name", "expected"), [("USUBJID", True), ("VISIT", False)])
def test_only_an_identifier_is_the_same_wherever_it_comes_from(name, expected):
    assert is_read_in(Unclear("hidden", name), name) == expected
    assert is_read_in(Brought(source(f"EX.{name}"), EX.rows, TRUE), name) == expected
