"""Which trees have the same normal form."""

import pytest

from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.dialect import Dialect
from defx_hooks.lineage.nodes import (
    FALSE,
    MISSING,
    NOTHING,
    TRUE,
    Aggregate,
    Assumed,
    Brought,
    By,
    Call,
    If,
    Key,
    Name,
    Picked,
    Present,
    SameKey,
    Stacked,
    StackedPart,
    Term,
    listing,
    number,
    text,
)
from defx_hooks.lineage.normal.normalizing import Normalizer
from defx_hooks.lineage.relations.rows import Filter
from defx_hooks.lineage.relations.stack import Stack
from defx_hooks.lineage.walking import walk
from tests.lineage.edits import changes, step
from tests.lineage.trees import assign, digest, first_of, named, op, read, sort, source, where

X, Y = Term("x"), Term("y")
AE, AGE, TERM = read("AE"), source("DM.AGE"), source("AE.AETERM")
SUBJECT = frozenset({"USUBJID"})
BY_SUBJECT = SameKey("USUBJID", None, source("DM.USUBJID"), [])


def at_described(node):
    return node.text * (node.text == "DESCRIBED")


def picked(value, rows=X):
    return Picked(value, rows, SUBJECT)


def depends_on_the_pick(value, **options):
    return digest(picked(value, X), **options) != digest(picked(value, Y), **options)


def stack(*values, is_by_parameter=False):
    """Each value is a part, or the value of a part of AE."""
    parts = [each if isinstance(each, StackedPart) else part(each) for each in values]
    return Stacked(parts, is_by_parameter=is_by_parameter)


def part(value, table=AE, code=MISSING):
    return StackedPart(value, table.rows, listing([code]), table, table.start.member)


def is_same_where_it_stops(one, other):
    return digest(one, stop=at_described) == digest(other, stop=at_described)


@pytest.mark.slow
def test_a_chain_of_thousands_of_statements():
    chain = "else ".join(f"if a = {number} then v = {number}; " for number in range(400))
    assert changes(step(f"{chain} else v = «1→2»;"))
    assert changes(step("v = «1→2»;" + "v = v + a;" * 3000))


@pytest.mark.parametrize(("count", "is_opened"), [(199, True), (200, False)])
def test_a_sum_of_under_200_terms_may_be_put_in_parentheses(count, is_opened):
    terms = [Term(f"term {each}") for each in range(count)]
    assert (digest(op("add", op("add", *terms), X)) == digest(op("add", *terms, X))) == is_opened


def test_a_condition_equals_one_where_it_holds_and_zero_where_it_does_not():
    test = op("lt", X, Y)
    assert digest(op("eq", test, 1)) == digest(test)
    assert digest(op("eq", test, 0)) == digest(op("not", test)) != digest(op("eq", test, 2))


def test_a_key_that_is_assumed_to_decide_nothing_is_no_key():
    needless = Key(Assumed(Assumption.NO_TIES, NOTHING, Y))
    assert digest(listing([Key(X), needless])) == digest(listing([Key(X)]))


# Values from the row that is picked from each subject's.


def test_a_formula_has_the_picks_of_all_its_parts():
    def total(first, second):
        return digest(op("add", picked(op("add", TERM, 1), first), picked(source("AE.AESEQ"), second)))

    assert len({total(X, X), total(X, Y), total(Y, Y)}) == 3


def test_a_part_that_is_never_used_brings_no_pick():
    formula = op("neg", TERM)
    assert digest(If(TRUE, formula, picked(TERM))) == digest(formula)
    assert digest(op("and", picked(TERM), FALSE)) == digest(FALSE)


def test_the_rows_of_an_aggregate_hold_its_picks():
    mean = assign(first_of(AE, "USUBJID"), V=Aggregate("MEAN", Name("AESTDY"))).column("V")
    assert not Normalizer().form(mean).picks


def test_the_pick_counts_if_any_part_of_a_formula_differs_within_the_group():
    assert not depends_on_the_pick(op("list", AGE, source("AE.USUBJID")))
    assert depends_on_the_pick(op("list", TERM, AGE))
    assert depends_on_the_pick(op("list", AGE, TERM))


def test_a_strict_form_does_not_trust_that_dm_has_one_row_for_each_subject():
    assert depends_on_the_pick(AGE, is_strict=True)
    merged = Brought(AGE, read("DM").rows, BY_SUBJECT)
    assert digest(merged) == digest(AGE)
    assert digest(merged, is_strict=True) != digest(AGE, is_strict=True)


def test_a_strict_form_has_what_an_assumption_leaves_out():
    one, other = (Assumed(Assumption.NO_TIES, TERM, each) for each in (X, Y))
    assert digest(one) == digest(other)
    assert digest(one, is_strict=True) != digest(other, is_strict=True)


def test_a_described_variable_has_the_pick_in_its_own_derivation():
    assert not depends_on_the_pick(named("DESCRIBED", TERM), stop=at_described)
    assert depends_on_the_pick(named("DESCRIBED", TERM), stop=at_described, is_strict=True)


def test_a_formula_of_dm_is_missing_for_a_subject_that_dm_lacks():
    is_young = op("lt", AGE, 65)
    assert digest(Brought(is_young, read("DM").rows, BY_SUBJECT)) != digest(is_young)


def test_a_value_that_is_merged_on_varies_with_its_source_or_else_with_the_keys():
    def merged(value, key):
        return Brought(value, read("EX").rows, TRUE, keys=[key])

    assert depends_on_the_pick(merged(source("EX.EXDOSE"), "USUBJID"))
    assert not depends_on_the_pick(merged(number(1), "USUBJID"))
    assert depends_on_the_pick(merged(number(1), "VISIT"))


def test_whether_a_row_has_a_partner_varies_with_the_keys():
    assert not depends_on_the_pick(Present(read("EX").rows, BY_SUBJECT))
    assert depends_on_the_pick(Present(read("EX").rows, TRUE))


def test_a_key_has_the_pick_of_the_main_row_only():
    visit = picked(source("AE.VISIT"))
    assert Normalizer().form(SameKey("VISIT", visit, source("EX.VISIT"), [])).picks
    assert not Normalizer().form(SameKey("VISIT", None, visit, [])).picks


def test_a_plain_copy_of_studyid_rests_on_no_assumption():
    def guesses(value):
        normalizer = Normalizer()
        normalizer.form(value)
        return [each.assumption for each in normalizer.guesses(value)]

    study = source("AE.STUDYID")
    of_an_earlier_pick = Picked(study, Y, frozenset({"STUDYID"}))
    assert guesses(picked(study)) == guesses(picked(of_an_earlier_pick)) == []
    assert guesses(picked(op("neg", study))) == [Assumption.ONE_STUDY]
    of_each_term = Picked(Picked(study, Y, frozenset({"AETERM"}), leaves_one=False), X, SUBJECT)
    assert guesses(of_each_term) == [Assumption.ONE_STUDY]


# A filter on the flag of a group's first row.

SORTED = sort(AE, "USUBJID AESTDY")


def flagged(table, function="first", is_flag=True):
    return assign(table, F=By(Aggregate(function, is_ordered=True, is_flag=is_flag), Name("USUBJID")))


def is_a_pick(table):
    form = Normalizer().form(table.rows)
    return "picked rows" in (form.op, form.args[0].op)


def test_to_keep_the_flagged_row_is_to_pick_it():
    assert digest(Filter(flagged(SORTED), Name("F")).rows) == digest(first_of(SORTED, "USUBJID").rows)


def test_the_first_value_of_a_group_is_no_flag():
    assert not is_a_pick(Filter(flagged(SORTED, is_flag=False), Name("F")))


def test_a_flag_that_was_set_among_other_rows_picks_none():
    for among in where(SORTED, "AESER", "y"), sort(read("CM"), "USUBJID"):
        assert not is_a_pick(Filter(SORTED, flagged(among).column("F")))


# Stacked tables.


def test_a_stack_of_no_tables_is_missing():
    assert digest(stack()) == digest(MISSING)


def test_a_stack_tells_which_input_gives_each_value():
    assert not is_same_where_it_stops(stack(X, Y), stack(X, part(Y, read("CM"))))


def test_a_table_without_the_variable_counts_only_by_moving_those_after_it():
    assert is_same_where_it_stops(stack(X, Y), stack(X, Y, MISSING))
    assert not is_same_where_it_stops(stack(X, Y), stack(X, MISSING, Y))
    assert is_same_where_it_stops(stack(X, Y, is_by_parameter=True), stack(X, MISSING, Y, is_by_parameter=True))


@pytest.mark.parametrize(("count", "is_opened"), [(99, True), (100, False)])
def test_under_100_tables_may_be_stacked_in_two_steps(count, is_opened):
    values = list(map(number, range(count)))
    assert is_same_where_it_stops(stack(stack(*values), X), stack(*values, X)) == is_opened


def test_in_the_whole_form_a_table_without_the_variable_never_counts():
    mild, severe = (where(AE, "AESEV", each) for each in ("mild", "severe"))
    others = [part(X, mild), part(Y, read("CM"))]
    assert digest(stack(*others)) == digest(stack(*others, part(MISSING, severe)))


def test_the_filters_that_share_out_rows_are_no_part_of_a_value_that_all_get():
    parts = [part(TERM, where(AE, "AESEV", each)) for each in ("mild", "severe")]
    normalizer, value = Normalizer(at_described), stack(*parts)
    normalizer.form(value)
    assert normalizer.children(value) == tuple(parts)


def test_nor_of_a_constant_that_the_rows_of_all_tables_get():
    value = Stack([assign(where(AE, "AESEV", each), V=1) for each in ("mild", "severe")]).column("V")
    normalizer = Normalizer(at_described)
    assert normalizer.digest(value) == digest(number(1))
    assert not any(node.op == "source" for node in walk(value, normalizer.children))


def test_a_constant_does_not_depend_on_the_test_that_its_parameter_is_made_from():
    def with_parameter(value, test):
        return stack(Y, part(value, where(read("LB"), "LBTESTCD", test), text("NEW")))

    assert is_same_where_it_stops(with_parameter(number(1), "alt"), with_parameter(number(1), "ast"))
    assert not is_same_where_it_stops(with_parameter(X, "alt"), with_parameter(X, "ast"))


def test_coalesce_with_no_arguments_is_compared_as_it_is_written():
    dialect = Dialect(functions={"COALESCE": "first present"})
    assert digest(Call("COALESCE"), dialect=dialect) == digest(Call("COALESCE"))
