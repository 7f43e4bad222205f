"""Tables one below another, and one of two tables."""

import pytest

from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import MISSING, Assumed, Brought, Term
from defx_hooks.lineage.relations.columns import Compute, Project, TypedRows
from defx_hooks.lineage.relations.rows import Sort
from defx_hooks.lineage.relations.shape import Extra
from defx_hooks.lineage.relations.stack import Choice, Stack
from defx_hooks.lineage.walking import unwrapped
from tests.lineage.trees import (
    CODE,
    assign,
    assumptions,
    first_of,
    join,
    op,
    read,
    sort,
    source,
    sources,
    where,
)

AE, DM, EX, LB = map(read, ("AE", "DM", "EX", "LB"))
TESTS = assign(LB, PARAMCD="LBTESTCD", AVAL="LBSTRESN", V="LBDY")
BASELINES = where(TESTS, "LBBLFL", "y")
RATIO = assign(BASELINES, PARAMCD="ratio")
UNDECIDED = Term("undecided")


def parts(table, name):
    return table.column(name).value.parts


def added(table):
    return [each.parameter for each in table.shape.extra if each.kind is Extra.PARAMETER]


# Rows that are added for another parameter.

ONE_TEST = assign(LB, PARAMCD="alt")
STACKS = {
    "a constant code for some of the rows": ([TESTS, RATIO], ["RATIO"]),
    "the first table is filtered too": ([where(TESTS, "LBCAT", "a"), RATIO], []),
    "the first table gets new codes too": ([assign(TESTS, PARAMCD="LBCAT"), RATIO], []),
    "a code from the data": ([TESTS, assign(BASELINES, PARAMCD="LBCAT")], []),
    "the code that all rows have": ([ONE_TEST, where(ONE_TEST, "LBBLFL", "y")], []),
}


@pytest.mark.parametrize("name", STACKS)
def test_which_stacks_add_a_parameter(name):
    tables, expected = STACKS[name]
    assert added(Stack(tables)) == expected


def test_rows_that_are_written_in_turn_add_no_parameter():
    assert added(Stack([TESTS, RATIO], is_interleaved=True)) == []


def test_the_analysis_value_of_a_parameter_depends_on_its_rows_if_it_has_one():
    assert [isinstance(each.value, Brought) for each in parts(Stack([TESTS, RATIO]), "AVAL")] == [False, True]
    assert assumptions(Stack([TESTS, Project(RATIO, drop=["AVAL"])]).column("AVAL")) == {"NO_VALUE_NEEDED"}
    assert Stack([TESTS, BASELINES]).column("AVAL") is TESTS.column("AVAL")


def test_an_added_parameter_that_may_lack_the_analysis_value_is_not_given_the_others():
    lacking = assign(Project(RATIO, drop=["AVAL"]), W=1)
    _, without, _ = parts(Stack([TESTS, lacking, assign(BASELINES, PARAMCD="sum")]), "AVAL")
    assert unwrapped(without.value).op == "unset"


def test_a_variable_that_the_first_table_gets_later_is_no_change_to_the_added_rows():
    first = assign(TESTS, W=1)
    assert unwrapped(Stack([first, RATIO]).column("W"), Assumed) is first.column("W")


def test_where_no_parameter_is_added_it_is_new_in_the_first_table():
    first, second = parts(Stack([assign(TESTS, V=1), BASELINES]), "V")
    assert (first.is_inherited, second.is_inherited) == (False, True)


def test_only_parameters_are_merged_into_an_earlier_stack():
    both = assign(Stack([assign(LB, V=1), assign(EX, V=2)]), PARAMCD="LBTESTCD")
    assert len(parts(Stack([both, assign(both, PARAMCD="ratio", V=3)]), "V")) == 2
    assert not Stack([LB, assign(EX, LBDY=1)]).column("LBDY").value.is_by_parameter


# Constants that mark the added rows.


@pytest.mark.parametrize(("name", "is_mark"), [("DTYPE", True), ("PARCAT1", False), ("DOMAIN", False)])
def test_a_constant_depends_on_its_rows_unless_it_only_names_them(name, is_mark):
    _, own = parts(Stack([TESTS, assign(BASELINES, **{name: "x"})]), name)
    assert (isinstance(own.value, Brought), own.constant is not None) == (is_mark, is_mark)


def test_a_constant_that_all_rows_had_marks_none():
    start = assign(TESTS, DTYPE="x")
    kept, _ = parts(Stack([where(start, "LBBLFL", "y"), assign(start, DTYPE="y")]), "DTYPE")
    assert kept.value is start.column("DTYPE")


def test_rows_that_are_picked_are_more_than_a_filter_can_share_out():
    _, own = parts(Stack([TESTS, assign(first_of(sort(TESTS, "LBDY"), "USUBJID"), DTYPE="x")]), "DTYPE")
    assert (isinstance(own.value, Brought), own.constant) == (True, None)


def test_an_analysis_value_is_no_constant_of_its_part():
    assert parts(Stack([TESTS, RATIO]), "AVAL")[1].constant is None


# Variables that the added rows carry along.


def test_a_pick_is_assumed_not_to_matter_to_a_variable_that_is_carried_along():
    last = first_of(sort(TESTS, "LBDY"), "USUBJID")
    assert assumptions(Stack([TESTS, last]).column("V")) == {"CARRIED_ALONG"}
    assert "CARRIED_ALONG" not in assumptions(Stack([assign(TESTS, V=1), last]).column("V"))


def test_that_holds_too_if_the_variable_was_picked_before():
    start = first_of(sort(TESTS, "LBDY"), "USUBJID LBTESTCD")
    assert "CARRIED_ALONG" in assumptions(Stack([start, first_of(start, "USUBJID")]).column("V"))


def test_a_formula_of_the_variable_is_not_carried_along():
    assert len(parts(Stack([TESTS, assign(TESTS, V=op("neg", "V"))]), "V")) == 2


def test_an_assumption_that_all_tables_inherit_is_not_repeated():
    start = Compute(LB, {"V": Assumed(Assumption.LONG_ENOUGH, source("LB.LBCAT"), UNDECIDED)})
    assert Stack([start, where(start, "LBBLFL", "y")]).column("V") is start.column("V")


def test_it_is_a_guess_that_a_table_lacks_a_variable_only_if_it_may_well_have_it():
    assert assumptions(Stack([assign(AE, V=1), read("RAW")]).column("V")) == {"NEW_VARIABLE"}
    assert assumptions(Stack([assign(AE, V=1), EX]).column("V")) == set()


def test_a_flag_of_a_stacked_table_is_certain():
    assert Stack([AE, EX], flags={"A": 0}).has("A") == Presence.YES


# The order of the rows.


def order_of(*tables):
    return [(key.name, key.op == "key", sources(key)) for key in Stack(tables).order[1:]]


def test_tables_that_are_sorted_alike_have_one_order():
    assert order_of(sort(AE, "VISIT"), sort(EX, "VISIT")) == [("VISIT", True, {"AE.VISIT", "EX.VISIT"})]


def test_a_table_that_is_sorted_otherwise_adds_its_own_key():
    assert order_of(sort(AE, "VISIT"), sort(EX, "-VISIT"))[1:] == [("VISIT", False, {"EX.VISIT"})]


def test_a_key_with_no_name_counts_once():
    by_formula = Sort(AE, [op("neg", "AESEQ")], CODE)
    assert order_of(by_formula, EX) == [("", True, {"AE.AESEQ"})]


def test_a_key_that_was_set_again_keeps_its_direction_and_loses_its_name():
    assert order_of(assign(sort(AE, "-AESEQ"), AESEQ=1), EX) == [("", False, {"AE.AESEQ"})]


# One of two tables.


def test_the_main_rows_are_those_of_the_first_branch_or_else_all_that_were_split():
    part = where(AE, "AESER", "y")
    assert Choice(UNDECIDED, EX, AE).source is EX
    assert Choice(UNDECIDED, assign(part, V=1), AE, part).source is AE


def test_a_choice_between_tables_with_the_same_rows_and_order_leaves_those():
    start = sort(AE, "AESEQ")
    choice = Choice(UNDECIDED, assign(start, V=1), start)
    assert (choice.rows, choice.order) == (start.rows, start.order)


def test_the_rows_of_a_part_count_if_they_are_filtered_further():
    part = where(AE, "AESER", "y")
    assert Choice(UNDECIDED, assign(part, V=1), AE, part).rows is AE.rows
    assert "AE.AESEV" in sources(Choice(UNDECIDED, where(part, "AESEV", "mild"), AE, part).rows)


def test_the_rows_that_a_join_repeats_depend_on_the_condition_unless_both_branches_have_it():
    both = join(DM, AE)
    for then, otherwise in (join(both, EX), both), (both, join(both, EX)):
        extra = Choice(UNDECIDED, then, otherwise).shape.extra
        assert [UNDECIDED in each.decided_by.args for each in extra] == [False, True]


def test_a_table_with_no_rows_adds_none():
    assert Stack([TypedRows(), AE]).rows is AE.rows
    assert Stack([TypedRows(), TypedRows()]).rows is MISSING
