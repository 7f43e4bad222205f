"""predecessor-not-copied."""

import pytest

from tests import books


def messages(study, code, predecessor="DM.ARM", *arguments):
    study.write("adae.sas", f"/* DEFX | ADAE.TRTEMFL | Predecessor | {predecessor} */ {code}")
    return [each["message"] for each in study.findings(*arguments) if each["rule"] == "predecessor-not-copied"]


def step(statements, source="sdtm.dm"):
    return f"data adam.adae; set {source}; {statements} run;"


@pytest.mark.parametrize(
    ("code", "ending"),
    [
        (step("trtemfl = actarm;"), "copies DM.ACTARM; correct the predecessor or the code"),
        (step("x = strip(actarm); rename x = trtemfl;"), "copies DM.ACTARM; correct the predecessor or the code"),
        (step("trtemfl = extrt;", "sdtm.ex"), "copies EX.EXTRT; correct the predecessor or the code"),
        (step("trtemfl = arm;", "sdtm.ex"), "copies EX.ARM; correct the predecessor or the code"),
        (step("trtemfl = upcase(arm);"), "computes it; describe it as a Computation, or correct the code"),
        (step("arm = 'A' || arm; trtemfl = arm;"), "computes it; describe it as a Computation, or correct the code"),
        (step("trtemfl = 'A';"), "computes it; describe it as a Computation, or correct the code"),
    ],
)
def test_another_variable_or_a_computed_value(study, code, ending):
    assert messages(study, code) == [f"ADAE.TRTEMFL has the predecessor DM.ARM, but adae.sas {ending}"]


@pytest.mark.parametrize(
    "code",
    [
        step("trtemfl = arm;"),
        step("x = trim(left(arm)); if a then trtemfl = x;"),
        step("trtemfl = coalescec(arm, actarm);"),
        step("trtemfl = arm; if a then trtemfl = 'none';"),
        step("", "sdtm.dm(rename=(arm=trtemfl))"),
        step("trtemfl = arm;", "adam.other"),
        step("trtemfl = trt;", "adam.other"),
        step("trtemfl = trt;", "raw.dm"),
        step("trtemfl = trt;", "nowhere"),
        step(""),
        step("trtemfl = %same(arm);"),
        step("retain trtemfl; if a then trtemfl = actarm;"),
        "data adam.adae; infile 'dm.csv'; input trtemfl $;",
        "data adam.adae; merge sdtm.ae sdtm.dm; by usubjid; trtemfl = arm;",
        "proc sql; create table adam.adae as select max(arm) as trtemfl from sdtm.dm group by usubjid;",
    ],
)
def test_a_copy_or_what_may_be_one(study, code):
    assert messages(study, code) == []


@pytest.mark.parametrize(
    ("predecessor", "statement", "count"),
    [
        ("DM.ARM", "trtemfl = sex;", 0),
        ("ADSL.SEX", "trtemfl = sex;", 0),
        ("DM.ACTARM", "trtemfl = sex;", 1),
        ("ADSL.SAFFL", "trtemfl = sex;", 1),
        ("ADAE.ADY", "ady = age + 1; trtemfl = ady;", 0),
        ("ADSL.SEX where it is known", "trtemfl = saffl;", 0),
    ],
)
def test_a_copy_through_a_third_dataset(study, predecessor, statement, count):
    study.write("adsl.sas", "/* DEFX | ADSL.SEX | Predecessor | DM.ARM */")
    assert len(messages(study, step(statement, "adam.adsl"), predecessor)) == count


def test_a_program_whose_last_step_is_in_another_file_is_judged(study):
    books.make(
        study.workbook,
        Variables=[{"Dataset": "ADSL", "Variable": "AGE", "Origin": "Predecessor", "Predecessor": "DM.AGE"}],
    )
    study.write("adsl.sas", "data final; set sdtm.dm; age = age / 12; run; %include 'store.sas';")
    study.write("store.sas", "data adam.adsl; set final; run;")
    assert "predecessor-not-copied" in study.rules("--submission")


def test_a_submission_also_judges_rows_with_no_tag(study):
    rows = [
        {"Dataset": "ADSL", "Variable": name, "Origin": "Predecessor", "Predecessor": f"DM.{name}"}
        for name in ("AGE", "SEX")
    ]
    books.make(study.workbook, Variables=rows)
    study.write("adsl.sas", "data adam.adsl; set sdtm.dm; age = age / 12; run;")
    study.write("run_all.sas", "%include 'adsl.sas';")
    assert study.rules() == []
    [finding] = [each for each in study.findings("--submission") if each["rule"] == "predecessor-not-copied"]
    assert finding["message"].startswith("Variables!K2: ADSL.AGE has the predecessor DM.AGE, but adsl.sas computes it")
