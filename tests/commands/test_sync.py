"""What sync tells the user."""

from defx_hooks.rules import registry
from defx_hooks.study.tag_problems import CHECKS
from defx_hooks.sync.skipped import WARNINGS
from tests import books

TEXT = "Y if the subject is under {} years of age on the day of the informed consent, and N otherwise"


def test_it_says_when_it_found_no_tags(study):
    assert "Found no tags in 0 programs. Check `programs` and `exclude`" in study.defx("sync").out
    study.write("a.sas", "data a; run;")
    for options in ([], ["--no-cache"], ["--check"], ["--output", "new.xlsx"]):
        assert "Found no tags in 1 program." in study.defx("sync", *options).out
    study.write("a.sas", "/* DEFX ADSL.AGE years */")
    assert "no tags" not in study.defx("sync").out


def test_the_changed_words_of_a_long_text_are_marked(study):
    for age in (65, 70):
        study.write("a.sas", f"/* DEFX | ADSL.SAFFL | {TEXT.format(age)} */ /* DEFX | ADSL.AGE | up to {age} */")
        lines = study.defx("sync").out.splitlines()
    assert lines[1:5] == [
        f"    Description was: {TEXT.format(65)}",
        f"    Description now: {TEXT.format(70)}",
        "    Changed words: ... subject is under [-65-] {+70+} years of age ...",
        "ADSL.AGE: Methods row 3",
    ]
    assert sum("Changed words" in line for line in lines) == 1


def test_it_names_a_formula_that_it_outdates(study):
    study.book(
        {"ADSL.AGE": {"Origin": "Derived", "Method": "A"}},
        Methods=[
            {"ID": "A", "Type": "Computation", "Description": "old"},
            {"ID": "B", "Type": "Computation", "Description": books.Formula("=D2", "old")},
        ],
    )
    study.write("a.sas", "/* DEFX | ADSL.AGE | new */")
    assert study.defx("sync").err.startswith("The formulas in Methods!D3 use cells that changed.")


def test_the_rules_that_always_skip_a_tag_are_those_that_are_errors():
    rules = registry.built_in_rules()
    assert {name: rules[name].level for name in CHECKS} == {
        name: "warning" if name in WARNINGS else "error" for name in CHECKS
    }


def test_check_says_when_it_cannot_look_for_formulas_in_the_way(study):
    study.book({"ADSL.AGE": {"Origin": "=A1"}}, Methods=None)
    study.write("a.sas", "/* DEFX | ADSL.AGE | years */")
    result = study.defx("check")
    assert result.code == 0
    assert "formula-cell was not checked, because sync cannot run: define.xlsx" in result.err
