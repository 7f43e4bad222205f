"""`defx adopt --draft`, and the way of a draft to define.xml."""

import pytest

from tests import books

MARK = "[DRAFT from code] "
DERIVED = {"Origin": "Derived"}
ADSL = """
    data adam.adsl;
      set sdtm.dm(keep=usubjid age sex rfxstdtc);
      trtsdt = input(rfxstdtc, yymmdd10.);
      /* DEFX | ADSL.AGEGR1 | Our own words */
      agegr1 = put(age, 2.);
      _dosed = not missing(trtsdt);
      if _dosed then saffl = "Y"; else saffl = "N";
      trtedt = ranuni(1);
      trtdurd = 14;
    run;
    """


@pytest.fixture
def drafted(study):
    cells = {
        "ADSL.SAFFL": DERIVED,
        "ADSL.SEX": DERIVED,
        "ADSL.TRTSDT": {**DERIVED, "Method": "M1"},
        "ADSL.USUBJID": {"Origin": "Assigned"},
    }
    study.book(cells, Methods=[{"ID": "M1", "Description": "First dose"}])
    study.write("adsl.sas", ADSL)
    study.result = study.defx("adopt", "--draft", "ADSL")
    return study


def test_only_rows_with_no_text_get_a_draft(drafted):
    tags = {
        each["name"]: (each["origin"], each["description"] or each["predecessor"])
        for each in drafted.defx("tags", "--format", "json").json["tags"]
    }
    assert tags == {
        "ADSL.AGE": ("Predecessor", f"{MARK}DM.AGE"),
        "ADSL.SEX": ("Derived", f"{MARK}Copied from DM.SEX"),
        "ADSL.AGEGR1": ("Derived", "Our own words"),
        "ADSL.SAFFL": ("Derived", f'{MARK}"Y" if TRTSDT is not missing; otherwise "N"'),
    }
    assert "has no plain words here; type its tag yourself\n    ADSL.TRTEDT" in drafted.result.out
    assert "may be Assigned or Collected; fill it in\n    ADSL.TRTDURD" in drafted.result.out
    before = drafted.read("adsl.sas")
    drafted.defx("adopt", "--draft", "ADSL")
    assert drafted.read("adsl.sas") == before


def test_a_draft_passes_a_commit_and_no_submission(drafted):
    def marked():
        return [each["severity"] for each in drafted.findings("--submission") if each["rule"] == "draft-tag"]

    assert drafted.defx("sync").code == 0
    assert drafted.rules() == []
    assert marked() == ["error"] * 3
    drafted.write("adsl.sas", drafted.read("adsl.sas").replace(MARK, ""))
    assert marked() == ["error"] * 3  # in the workbook
    drafted.defx("sync")
    assert marked() == []
    assert books.variable(drafted.workbook, "ADSL.AGE")["Predecessor"] == "DM.AGE"


@pytest.mark.slow
def test_xml_refuses_a_draft(drafted):
    drafted.defx("sync")
    assert drafted.defx("xml", "--standard", "ADaM-IG 1.3", "--output", "d.xml").out.count("error draft-tag") == 3
    result = drafted.defx("xml", "--standard", "ADaM-IG 1.3", "--output", "d.xml", "--draft")
    assert result.out.count("warning draft-tag") == 3


def test_a_value_level_gets_its_own_branch(study):
    study.book(ValueLevel=[{**row, **DERIVED} for row in books.USUAL["ValueLevel"]])
    branches = 'paramcd = lbtestcd;\nif paramcd = "ALT" then aval = lbstresn * 2;\nelse aval = lbstresn / 3;'
    study.write("adlb.sas", f"data adam.adlb; set sdtm.lb;\n{branches}\nrun;")
    study.defx("adopt", "--draft", "ADLB")
    assert f"ADLB.AVAL.ALT | {MARK}LB.LBSTRESN * 2" in study.read("adlb.sas")
    assert f"ADLB.AVAL.AST | {MARK}LB.LBSTRESN / 3" in study.read("adlb.sas")
    assert "ADLB.AVAL |" not in study.read("adlb.sas")


def test_an_origin_is_never_changed_and_a_later_program_counts(study):
    study.book({"ADSL.SAFFL": {"Origin": "Predecessor"}})
    study.write("adsl.sas", "data adam.adsl; set sdtm.dm; saffl = upcase(dthfl); trtdurd = age + 1; run;")
    study.write("later.sas", "data adam.adsl; set adam.adsl; trtdurd = trtdurd * 2; run;")
    out = study.defx("adopt", "--draft", "ADSL").out
    assert "the code is no plain copy" in out
    assert "ADSL.TRTDURD |" not in study.read("adsl.sas") + study.read("later.sas")


def test_a_method_that_no_row_uses_is_not_overwritten(study):
    study.book({"ADSL.SAFFL": DERIVED}, Methods=[{"ID": "ADSL.SAFFL", "Description": "From the plan"}])
    study.write("adsl.sas", ADSL)
    assert "the Methods tab has a text under its name" in study.defx("adopt", "--draft", "ADSL").out
    study.defx("sync")
    assert books.texts(study.workbook)["ADSL.SAFFL"] == "From the plan"
    assert "ADSL.AGE |" in study.read("adsl.sas")


@pytest.mark.parametrize(
    ("code", "reason"),
    [
        ("age = age + 1;", "its program does not set it, and nothing shows that an input has it"),
        ('saffl = "*/";', "its text would have */, which ends a comment"),
    ],
)
def test_a_variable_that_gets_no_draft_is_given_the_true_reason(study, code, reason):
    study.book({"ADSL.SAFFL": DERIVED})
    study.write("adsl.sas", f"data adam.adsl;\nset sdtm.dm;\n{code}\nrun;\n")
    assert f"no draft, because {reason}; type its tag yourself" in study.defx("adopt", "--draft", "ADSL").out
    assert "ADSL.SAFFL" not in study.read("adsl.sas")
