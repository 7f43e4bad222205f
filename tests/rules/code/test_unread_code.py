"""A check never passes silently on code that it could not read."""

import pytest

from tests.languages.r.programs import needs_grammar

TAG = "DEFX | ADSL.AGEGR1 | Under 65"
R = f"""library(dplyr)
source("young.R")
# {TAG}
adsl <- haven::read_xpt("dm.xpt") |> mutate(AGEGR1 = young(AGE))
haven::write_xpt(adsl, "adsl.xpt")
"""
PYTHON = f"""import pandas as pd
from young import young
adsl = pd.read_csv("dm.csv")
# {TAG}
adsl["AGEGR1"] = young(adsl["AGE"])
adsl.to_csv("adsl.csv")
"""
SAS = f"data adam.adsl; set sdtm.dm;\n/* {TAG} */ agegr1 = %young(age); run;"


def unread(study, *options):
    return [each for each in study.findings(*options) if each["rule"] == "code-not-read"]


@pytest.fixture
def no_grammar(study, monkeypatch):
    study.write("adsl.R", R)
    study.write("young.R", "young <- function(age) age < 65")
    study.write("table.R", "print(1)")
    study.commit()
    monkeypatch.setattr("defx_hooks.languages.r.find_spec", lambda name: None)
    return study


def test_without_the_grammar_a_strict_check_fails_and_says_what_to_install(no_grammar):
    (finding,) = unread(no_grammar)
    assert (finding["severity"], finding["path"], finding["line"]) == ("warning", "adsl.R", 3)
    assert "pip install" in finding["message"]
    assert [no_grammar.defx("check", *options).code for options in ([], ["--strict", "adsl.R"])] == [0, 1]


def test_a_changed_file_that_the_unread_program_may_use_gets_the_warning(no_grammar):
    assert unread(no_grammar, "young.R") == []
    no_grammar.write("young.R", "young <- function(age) age < 70")
    assert [each["path"] for each in unread(no_grammar, "young.R")] == ["adsl.R"]


def test_a_selected_rule_on_code_does_not_pass_on_unread_code(no_grammar):
    assert no_grammar.rules("--select", "stale-tag") == ["code-not-read"]
    assert no_grammar.rules("--select", "duplicate-tag") == []
    assert no_grammar.rules("--select", "stale-tag", "--ignore", "code-not-read") == []


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("adsl.R", f"# defx-ignore-file code-not-read: no grammar on this server\n{R}"),
        (".defx.yaml", "ignore: [{rule: code-not-read, name: '*.R', reason: no grammar}]"),
    ],
)
def test_it_can_be_silenced(no_grammar, name, text):
    no_grammar.write(name, text)
    assert no_grammar.rules() == []


@pytest.mark.parametrize(
    ("name", "text"), [("adsl.py", f"{PYTHON}x = ("), pytest.param("adsl.R", f"{R}x <- (", marks=needs_grammar)]
)
def test_a_syntax_error_counts_only_in_a_tagged_program(study, name, text):
    study.write(name, text)
    study.write(f"other_{name}", text.replace(TAG, ""))
    (finding,) = unread(study)
    assert finding["path"] == name
    assert "syntax error" in finding["message"]


@pytest.mark.parametrize(
    ("program", "helper", "good", "bad"),
    [
        pytest.param(R, "young.R", "young <- function(age) age < 65", "young <- function(age) {", marks=needs_grammar),
        (PYTHON, "young.py", "def young(age): return age < 65", "import pandas\ndef young(age) return age < 65"),
        (PYTHON, "young.py", "def young(age): return age", "def young(age)"),
        (SAS, "young.sas", "%macro young(age); &age < 65 %mend;", bytes(range(256)) * 4),
        (SAS, "young.sas", "%macro young(age); &age < 65 %mend;", None),
    ],
    ids=["r", "python", "plain python", "not text", "broken link"],
)
def test_a_file_that_a_tagged_program_uses(study, program, helper, good, bad):
    name = "programs/adsl." + helper.partition(".")[2]
    study.write(".defx.yaml", "programs: programs")
    study.write(name, program)
    file = study.write(f"shared/{helper}", good)
    assert unread(study) == []
    file.unlink()
    if bad:
        study.write(f"shared/{helper}", bad)
    else:
        file.symlink_to("gone.sas")
    (finding,) = unread(study)
    assert (finding["path"], finding["related"]) == (name, [{"path": f"shared/{helper}", "line": 1}])
