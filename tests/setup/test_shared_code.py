"""Init finds the code that a study uses from outside its own folder."""

import pytest
import yaml

from tests import books

DAY = "%macro studyday(date); &date - refdt + %one %mend;"
ONE = "%macro one; 1 %mend;"


@pytest.fixture
def both(folder):
    for name, variable in (("sdtm", "DM.AGE"), ("adam", "ADSL.AGE")):
        dataset = variable.partition(".")[0]
        code = f"data {name}.{dataset}; set raw.demo; /* DEFX | {variable} | Day */ age = %studyday(dt); run;"
        folder.write(f"{name}/{dataset.lower()}.sas", code)
        books.make(folder.path / name / "define.xlsx", Variables=[{"Dataset": dataset, "Variable": "AGE"}])
    folder.commit()
    return folder


def macros(folder, study):
    return yaml.safe_load(folder.read(f"{study}/.defx.yaml")).get("macros")


@pytest.mark.slow
def test_a_change_in_a_shared_macro_or_in_one_that_it_calls_is_noticed_in_both_studies(both):
    for name, text in {
        "macros/studyday.sas": DAY,
        "tools/all.sas": ONE,
        "archive/one.sas": ONE,
        "tlf/t.sas": "",
    }.items():
        both.write(name, text)
    assert "macros:   macros and tools" in both.defx("init").out
    assert macros(both, "sdtm") == macros(both, "adam") == ["../macros", "../tools"]
    both.commit()
    both.write("tools/all.sas", ONE.replace("1", "2"))
    assert both.rules("tools/all.sas") == ["stale-tag", "stale-tag"]


def test_a_macro_in_the_other_studys_folder(both):
    both.write("sdtm/macros/studyday.sas", DAY)
    both.write("sdtm/ae.sas", f"{ONE} data sdtm.ae; set raw.ae; run;")
    both.defx("init")
    assert (macros(both, "sdtm"), macros(both, "adam")) == (None, ["../sdtm/macros"])


def test_the_studys_own_version_of_a_macro_still_wins(both):
    both.write("macros/studyday.sas", DAY)
    both.write("macros/one.sas", ONE)
    both.write("adam/own/one.sas", ONE.replace("1", "0"))
    both.defx("init")
    assert macros(both, "adam") == ["own", "../macros"]


@pytest.mark.slow
def test_a_study_that_is_set_up_is_told_the_line_even_in_its_own_folder(both, monkeypatch):
    both.defx("init")
    both.write("macros/studyday.sas", DAY)
    monkeypatch.chdir("adam")
    assert 'It needs this line: macros: ["../macros"]' in both.defx("init").out
