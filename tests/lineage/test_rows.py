"""The order of a table's rows, their groups, and the operators that keep some of them."""

import pytest

from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.attributes import Cut
from defx_hooks.lineage.nodes import Aggregate, By, Call, If, Key, Name, Term
from defx_hooks.lineage.relations.columns import Project, all_but
from defx_hooks.lineage.relations.rows import Filter, Pick, Rearrange, left_out
from defx_hooks.lineage.relations.shape import EarlierKey, Extra, followed_by, is_same_key
from defx_hooks.lineage.relations.stack import Stack
from tests.lineage.trees import (
    CODE,
    ROW_NUMBER,
    assign,
    assumptions,
    digest,
    first_of,
    join,
    keep,
    named,
    op,
    read,
    sort,
    sources,
    where,
)

AE, DM, LB = map(read, ("AE", "DM", "LB"))
FIRST = By(Aggregate("FIRST", is_ordered=True, is_flag=True), Name("USUBJID"))
X, Y = Term("x"), Term("y")


def numbered(table, keys):
    return assign(table, V=By(ROW_NUMBER, *map(Name, keys.split()))).column("V")


def order_of(table):
    """An earlier sort starts with a slash."""
    return " ".join("/" * isinstance(key, EarlierKey) + key.name for key in table.order)


# Sorting.


def test_a_sort_by_the_same_keys_changes_no_order():
    twice = sort(sort(AE, "AESEQ"), "USUBJID")
    assert order_of(twice) == "USUBJID /AESEQ"
    assert order_of(sort(twice, "USUBJID AESEQ")) == "USUBJID /AESEQ"


def test_two_keys_are_the_same_by_their_name_or_by_their_value():
    assert is_same_key(Key(X, "A"), Key(Y, "A"))
    assert is_same_key(Key(X, "A"), Key(X, "B"))
    assert is_same_key(Key(Cut(X, 1, CODE), "A"), Key(Y, "A"))
    assert not is_same_key(Key(named("A", X), "A"), Key(Y, "A"))
    assert not is_same_key(Key(X), Key(Y))


@pytest.mark.parametrize(("earlier", "kept"), [(30, 31), (31, 31)])
def test_keys_past_the_thirtieth_are_folded_into_one(earlier, kept):
    keys = followed_by([Key(X, "X")], [Key(Term(str(each)), f"K{each}") for each in range(earlier)])
    assert (len(keys), bool(keys[-1].name)) == (kept, earlier == 30)


def test_an_order_is_replaced_only_if_one_is_given():
    assert [order_of(Rearrange(sort(AE, "AESEQ"), order=each)) for each in (None, ())] == ["AESEQ", ""]


def test_an_earlier_sort_by_the_groups_own_key_leaves_nothing_to_assume():
    table = sort(sort(AE, "USUBJID AETERM"), "AESEV")
    assert (sources(numbered(table, "USUBJID")), assumptions(numbered(table, "USUBJID"))) == (
        {"AE.USUBJID", "AE.AESEV", "AE.AETERM"},
        set(),
    )


# Groups.


def groups_of(table, keys):
    return numbered(table, keys).value.keys


def test_beside_usubjid_only_a_plain_copy_from_dm_splits_no_group():
    events = join(AE, DM)
    assert groups_of(DM, "USUBJID SEX") == groups_of(events, "USUBJID SEX") == {"USUBJID"}
    for value in If(Name("AESER"), Name("SEX"), Name("SEX")), op("add", "AGE", "AESEQ"):
        assert groups_of(assign(events, K=value), "USUBJID K") == {"USUBJID", "K"}
    assert groups_of(Stack([DM, assign(AE, SEX="u")]), "USUBJID SEX") == {"USUBJID", "SEX"}


@pytest.mark.parametrize(("key", "tells_apart"), [("LBTESTCD", True), ("LBCAT", False)])
def test_filters_on_the_test_tell_stacked_tables_apart_only_by_the_test(key, tells_apart):
    alt, ast = (where(LB, "LBTESTCD", each) for each in ("alt", "ast"))
    tables = assign(alt, **{key: Name(key)}), ast
    one, other = (numbered(Stack(each), key).value.context.args[2] for each in (tables, tables[::-1]))
    assert (digest(one) == digest(other)) == tells_apart


# Picks.


def test_distinct_rows_are_unique_by_all_their_columns_if_those_are_known():
    assert Pick(keep(AE, "USUBJID AETERM"), None, CODE).shape.unique == {"USUBJID", "AETERM"}
    assert Pick(AE, None, CODE).shape.unique is None


def test_a_drop_by_a_rule_lists_no_columns():
    dropped = left_out(Project(Project(AE, drop=["AESEQ"]), drop=all_but(["AETERM"])))
    assert [each.text for each in dropped.args if each.text] == ["AESEQ"]


def depends_on_the_pick(table, key, name="V"):
    one, other = (first_of(sort(table, f"{key} {each}"), key).column(name) for each in ("AESTDY", "AEENDY"))
    return digest(one) != digest(other)


def test_a_copy_of_a_key_is_the_same_in_its_group_unless_the_key_has_changed_since():
    def changed(key, value):
        return assign(AE, V=value, **{key: Call("UPCASE", Name(key))})

    assert not depends_on_the_pick(assign(AE, V="AETERM"), "AETERM")
    assert depends_on_the_pick(changed("AETERM", "AETERM"), "AETERM")
    assert not depends_on_the_pick(changed("USUBJID", "USUBJID"), "USUBJID")
    assert not depends_on_the_pick(assign(changed("AETERM", 1), V="AETERM"), "AETERM")


def test_a_changed_key_stays_a_key_for_a_value_that_reads_another_variable():
    table = assign(AE, V="AESEV", AETERM=Call("UPCASE", Name("AETERM")))
    assert first_of(sort(table, "AESEV AETERM"), "AESEV AETERM").column("V").value.keys == {"AESEV", "AETERM"}


@pytest.mark.parametrize(
    ("condition", "leaves_one"),
    [(op("eq", FIRST, 1), True), (op("eq", FIRST, 0), False), (op("not", op("eq", FIRST, "AESEQ")), False)],
)
def test_a_filter_leaves_one_row_of_each_group_if_it_requires_the_flag(condition, leaves_one):
    assert (Filter(sort(AE, "USUBJID"), condition).shape.unique == {"USUBJID"}) == leaves_one


# Filters after rows were added for a parameter.

TESTS = assign(LB, PARAMCD="LBTESTCD")
WITH_RATIO = Stack([TESTS, assign(where(TESTS, "LBBLFL", "y"), PARAMCD="ratio")])


def kinds(table):
    return [each.kind for each in table.shape.extra]


def test_a_test_of_the_parameter_settles_the_added_rows_unless_it_is_within_a_call():
    is_alt = op("eq", "PARAMCD", "alt")
    assert kinds(Filter(WITH_RATIO, is_alt)) == []
    assert Filter(WITH_RATIO, is_alt).rows.rows is TESTS.rows
    assert kinds(Filter(WITH_RATIO, Call("F", is_alt, Name("LBSEQ")))) == [Extra.PARAMETER]


def test_it_leaves_the_rows_that_a_join_repeats():
    table = Filter(join(WITH_RATIO, AE), op("ne", "PARAMCD", "alt"))
    found = [(each.kind, each.assumption) for each in table.shape.extra]
    assert found == [(Extra.REPEATED, Assumption.ONE_PARTNER), (Extra.NOT_EXPECTED, Assumption.OTHER_PARAMETERS)]
