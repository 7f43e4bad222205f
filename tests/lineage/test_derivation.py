"""What a derivation shows, and what depends on the dataset that it is for."""

import pytest

from defx_hooks.code.program_code import ROWS, Subject
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import Catalog
from defx_hooks.lineage.comparison import is_same
from defx_hooks.lineage.copies import copy_of
from defx_hooks.lineage.derivation import StoredDataset
from defx_hooks.lineage.dialect import Dialect
from defx_hooks.lineage.nodes import MISSING, Assumed, At, Brought, Call, Term, Unread, Unset
from defx_hooks.lineage.relations.columns import Compute, Input
from defx_hooks.lineage.relations.stack import Stack
from defx_hooks.lineage.walking import walk
from tests.lineage.edits import derivation, lines, program_code, reasons, sides, step
from tests.lineage.trees import CAUSE, assign, code, first_of, keep, named, op, read, sort, source, where


def test_what_it_shows():
    found = derivation(
        """proc sort data=sdtm.ex out=ex;
          where exdose > 0;
          by usubjid exstdtc;
        data first(keep=usubjid exstdtc);
          set ex;
          by usubjid;
          other = 1;
          if first.usubjid;
        data adam.a;
          merge sdtm.dm first;
          by usubjid;
          w = age * 12;
          if sex = 'F' then z = 1;
          else if sex = 'M' then v = input(exstdtc, yymmdd10.) + w;
        """,
        described="V W",
    )
    assert found.sources == ["A.W", "DM.SEX", "EX.EXDOSE", "EX.EXSTDTC", "EX.USUBJID"]
    assert lines(found) == [1, 2, 3, 6, 8, 10, 11, 14]
    assert found.unknowns == []


@pytest.mark.parametrize(
    ("text", "sources"),
    [
        ("data adam.a; merge i.b i.c; by id; v = x;", ["?.X"]),
        ("data adam.a; set &input; v = x;", ["?.X"]),
        ("data adam.a; set nowhere; v = x;", ["?.X"]),
        ("data adam.a; set i.b i.c; v = x;", ["B.X", "C.X"]),
        ('data adam.a; infile "&folder/vs.csv"; input x; v = x;', ["VS.X"]),
    ],
)
def test_a_dataset_that_cannot_be_told(text, sources):
    assert derivation(text).sources == sources


@pytest.mark.parametrize(("dataset", "expected"), [("ADSL", True), ("ADDS", False)])
@pytest.mark.parametrize("merge", ["sdtm.dm(in=a) x(in=b); by usubjid; if a and b", "x sdtm.dm; by usubjid"])
def test_in_adsl_a_filter_on_many_rows_picks_the_value(merge, dataset, expected):
    text = f"data x; set sdtm.ds; v = dsdecod; where dscat = '«A→B»'; data adam.{dataset}; merge {merge};"
    old, new = (program_code(side).derivation(Subject(dataset, "V")) for side in sides(text))
    assert is_same(old, new) != expected


def test_a_format_in_a_variable_is_an_unknown():
    assert reasons(step("v = putn(x, f);")) == ["this format is chosen when the program runs"]


@pytest.mark.parametrize(("statements", "expected"), [("if x > «0→1»; v = 1;", True), ("if x > 0; v = «1→2»;", False)])
def test_the_rows_of_a_dataset_have_a_derivation(statements, expected):
    old, new = (program_code(side).outcomes([Subject("A", ROWS)])[0] for side in sides(step(statements)))
    assert is_same(old, new) != expected


# Derivations of tables that are built with no program.

AE = read("AE")
X, Y = Term("x"), Term("y")


def of_value(value, described=()):
    return StoredDataset("ADAE", Compute(AE, {"V": value}), described).derivation("V")


def test_a_guess_about_a_formula_has_a_place_and_one_about_a_copy_has_none():
    def assumed(value):
        return of_value(Assumed(Assumption.LONG_ENOUGH, value, X)).assumed

    assert assumed(source("AE.AETERM")) == assumed(source("AE.AESEV"))
    assert assumed(op("neg", source("AE.AESEQ"))) != assumed(source("AE.AESEQ"))


def test_a_guess_about_a_pick_does_not_depend_on_which_subjects_are_kept():
    def assumed(subject):
        rows = sort(sort(where(AE, "USUBJID", subject), "AETERM"), "USUBJID AESTDY")
        return of_value(first_of(rows, "USUBJID").column("AESEV")).assumed

    assert "NO_TIES" in assumed("a")
    assert assumed("a") == assumed("b")


def test_what_a_guess_leaves_out_stops_at_a_described_variable():
    def assumed(value, described):
        table = assign(AE, W=value)
        guess = Assumed(Assumption.NO_TIES, X, table.column("W"))
        return StoredDataset("ADAE", Compute(table, {"V": guess}), described).derivation("V").assumed

    assert assumed(1, ["W"]) == assumed(2, ["W"])
    assert assumed(1, []) != assumed(2, [])


def test_only_the_code_that_the_named_assumptions_hide_is_listed():
    [ties], [lengths] = code(0), code(2)
    value = Assumed(Assumption.NO_TIES, Assumed(Assumption.LONG_ENOUGH, X, At((lengths,), Y)), At((ties,), Y))
    assert of_value(value).sites_hidden_by([Assumption.NO_TIES]) == [ties]


def test_unknown_code_counts_for_an_unset_variable_only_if_it_may_have_set_it():
    assert of_value(Unset(Unread(CAUSE, X), True)).unknowns == [CAUSE]
    assert of_value(Unset(Brought(X, Unread(CAUSE, Y), Y), True)).unknowns == []


@pytest.mark.parametrize(
    ("value", "is_absent"),
    [(MISSING, True), (Unset(X, is_guess=False), True), (Unset(X, is_guess=True), False), (X, False)],
)
def test_a_variable_is_absent_if_it_is_known_that_nothing_gives_it_a_value(value, is_absent):
    assert of_value(value).is_absent == is_absent


def test_a_statement_that_makes_the_value_missing_is_a_reset():
    assert [each.is_reset for each in derivation(step("v = .; if a then v = 1;")).statements] == [True, False]


def test_a_constant_that_has_the_variables_name_is_no_statement_of_it():
    value = named("V", At(code(2), X, "V"), code(1))
    assert [each.code for each in of_value(value).statements] == [code(1)]


def stages(table, described="V"):
    """For each statement that V's value goes through: its variable, and how many others may still change that."""
    dataset = StoredDataset("ADAE", table, described.split())
    return {(node.text, *dataset.owner(node)) for node in walk(table.column("V")) if node.op == "named"}


def test_an_earlier_statement_belongs_to_the_variable_if_a_formula_reads_it():
    assert stages(assign(assign(AE, V=1), V=op("neg", "V"))) == {("V", "V", 0), ("V", "V", 1)}


def test_but_not_through_another_described_variable_or_through_the_rows():
    through_w = assign(assign(assign(AE, V=1), W=op("neg", "V")), V=op("neg", "W"))
    assert ("V", "", 0) in stages(through_w, "V W")
    assert ("V", "", 0) not in stages(through_w)
    through_rows = first_of(assign(where(assign(AE, V=1), "V", 1), V=2), "USUBJID")
    assert ("V", "", 0) in stages(through_rows)


def test_to_stack_tables_is_a_step_only_for_a_value_that_another_table_replaces():
    start = assign(AE, V=1)
    assert {later for *_, later in stages(Stack([start, assign(read("CM"), V=2)]))} == {0}
    assert {later for *_, later in stages(Stack([start, assign(start, V=2)]))} == {0, 1}


@pytest.mark.parametrize(("library", "copied"), [("SDTM", ["AE.AETERM"]), ("WORK", [])])
def test_a_copy_from_a_scratch_dataset_of_another_program_is_of_no_known_variable(library, copied):
    assert copy_of(of_value(Input(library, "AE", (), Catalog()).column("AETERM"))).sources == copied


def test_derivations_share_the_forms_that_hold_no_described_variable():
    table = assign(AE, SCRATCH=op("neg", "AESEQ"), W=op("neg", "SCRATCH"), V=op("add", "SCRATCH", "W"))
    dataset = StoredDataset("ADAE", table, ["V", "W"])
    v, w = (dataset.derivation(name)._normalizer for name in "VW")
    assert v.form(table.column("SCRATCH")) is w.form(table.column("SCRATCH"))
    assert v.form(table.column("W")).key != w.form(table.column("W")).key
    assert table.column("SCRATCH").value not in v._forms


def test_which_variables_the_rows_of_an_added_parameter_have():
    tests = assign(read("LB"), PARAMCD="LBTESTCD", LACKED="LBDY", KEPT="LBSEQ")
    added = assign(keep(tests, "PARAMCD KEPT"), PARAMCD="new")
    table = assign(Stack([tests, added]), COPY="LACKED", FORMULA=op("neg", "LACKED"))

    def is_set(name, described=()):
        return StoredDataset("ADLB", table, described).derivation(name).is_set_for.get("NEW")

    assert [is_set(name) for name in ("KEPT", "LACKED", "COPY", "FORMULA")] == [True, False, False, None]
    assert is_set("COPY", described=["LACKED"]) is None


def test_to_trim_blanks_is_to_copy_and_to_trim_other_letters_is_not():
    def is_computed(*letters):
        table = Compute(AE, {"V": Call("trim", source("AE.AETERM"), *letters)})
        dataset = StoredDataset("ADAE", table, (), Dialect(functions={"trim": "trim"}))
        return copy_of(dataset.derivation("V")).sources == []

    assert (is_computed(), is_computed(X)) == (False, True)
