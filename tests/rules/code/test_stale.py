"""stale-tag, in real repositories."""

import re

import pytest

from tests import books

ADSL = """\
%let limit = 65;
data first; set sdtm.ex; where exdose > 0; run;
proc sql;
  create table doses as
  /* DEFX | ADSL.TRTSDT | First dose */ /* DEFX | ADSL.TRTEDT | Last dose */
  select usubjid, min(start) as trtsdt, max(stop) as last from first where extrt ne '' group by usubjid;
quit;
data safe; set first; if first.usubjid;
  /* DEFX | ADSL.SAFFL | Y when dosed */
  saffl = 'Y';
run;
data adam.adsl;
  merge safe sdtm.dm(in=a) doses(rename=(last=trtedt));
  if a;
  /* DEFX | ADSL.AGEGR1 | Age group */
  agegr1 = 'old';
  if age < &limit then agegr1 = 'young';
  if trtsdt > . then do;
    /* DEFX | ADSL.TRTDURD | Days on treatment */
    trtdurd = trtedt - trtsdt + 1;
  end;
  /* DEFX | ADSL.SEX | Assigned */ /* DEFX | ADSL.AGE | Comments | In years */
  sex = 'F'; age = floor(age);
run;
data qc; set adam.adsl; trtdurd = 0; run;
"""
ADLB = """\
/* DEFX | ADLB.AVAL.ALT | Doubled */ /* DEFX | AVAL.ADLB.PARAMCD.EQ.AST | Tripled */ /* DEFX | ADLB.AVAL | Copied */
/* DEFX | ADLB.CHG.ALT | Difference */ /* DEFX | ADY | Study day */
data adam.adlb; set sdtm.lb;
  if paramcd = 'ALT' then aval = x * 2;
  else if paramcd = 'AST' and x > 0 then aval = x * 3;
  else aval = x;
  if paramcd ne 'GGT' then chg = aval - base;
  if paramn = 9 then chg = 9;
  ady = adt - trtsdt;
run;
"""
PYTHON = """\
import pandas as pd
LIMIT = 65
adsl = pd.read_sas("sdtm/dm.xpt")
young = adsl.AGE < LIMIT
# DEFX | ADSL.AGEGR1 | Age group
adsl.loc[young, "AGEGR1"] = "young"
# DEFX | ADSL.SAFFL | Y when dosed
adsl = adsl.assign(SAFFL=flag(a, b), OTHER=f"{a}x")
adsl.to_parquet("adam/adsl.parquet")
"""


def stale(study, *arguments):
    findings = [finding for finding in study.findings(*arguments) if finding["rule"] == "stale-tag"]
    return " ".join(sorted(re.search(r"sets? (\S+)", finding["message"])[1] for finding in findings))


def after(study, name, text, old, new):
    study.write(name, text)
    study.commit()
    assert old in text
    study.write(name, text.replace(old, new))
    return stale(study)


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("+ 1", "+ 2", "ADSL.TRTDURD"),
        ("trtsdt > .", "trtsdt > 0", "ADSL.TRTDURD"),
        ("trtdurd = trtedt - trtsdt + 1;", "", "ADSL.TRTDURD"),
        ("'young'", "'Young'", "ADSL.AGEGR1"),
        ("= 65", "= 70", "ADSL.AGEGR1"),
        ("'young';", "'young'; else agegr1 = '';", "ADSL.AGEGR1"),
        (
            "agegr1 = 'old';\n  if age < &limit then agegr1 = 'young';",
            "if age < 65 then agegr1 = 'young'; agegr1 = 'old';",
            "ADSL.AGEGR1",
        ),
        ("min(start)", "min(begin)", "ADSL.TRTSDT"),
        ("max(stop)", "max(finish)", "ADSL.TRTEDT"),
        ("extrt ne ''", "extrt = 'A'", "ADSL.TRTEDT ADSL.TRTSDT"),
        ("if first.usubjid", "if last.usubjid", "ADSL.SAFFL"),
        ("if first.usubjid;", "if first.usubjid; if x then delete;", "ADSL.SAFFL"),
        ("exdose > 0", "exdose >= 0", "ADSL.SAFFL ADSL.TRTEDT ADSL.TRTSDT"),
        ("sex = 'F'", "sex = first(gender)", "ADSL.SEX"),
        ("sex = 'F'; age = floor", "sex = 'M'; age = ceil", ""),
        ("trtdurd = 0", "trtdurd = 1", ""),
        ("if a;", "if a and age > 18;", ""),
        ("doses", "dosing", ""),
        ("  end;", "other = 1; end;", ""),
        ("trtdurd = trtedt - trtsdt + 1;", "%duration(trtdurd)", ""),
        ("if age < &limit then agegr1 = 'young';", 'IF (Age LT 65) /* why */ THEN DO;\nAGEGR1="young"; END;', ""),
        ("treatment */\n    trtdurd = trtedt -", "drug */\n    trtdurd = trtedt +", ""),
        ("on treatment */\n    trtdurd = trtedt -", "on\n  treatment */\n    trtdurd = trtedt +", "ADSL.TRTDURD"),
    ],
)
def test_sas(study, old, new, expected):
    assert after(study, "adsl.sas", ADSL, old, new) == expected


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("x * 2", "x * 4", "ADLB.AVAL.ALT"),
        ("x * 3", "x * 4", "AVAL.ADLB.PARAMCD.EQ.AST"),
        ("x > 0", "x > 1", "ADLB.AVAL AVAL.ADLB.PARAMCD.EQ.AST"),
        ("aval = x;", "aval = y;", "ADLB.AVAL"),
        ("else if", "else if paramcd = 'GGT' then aval = 0; else if", "ADLB.AVAL"),
        ("paramcd = 'ALT'", "paramcd in ('ALT', 'GGT')", "ADLB.AVAL"),
        ("aval - base", "base - aval", "ADLB.CHG.ALT"),
        ("ne 'GGT'", "ne 'ALT'", "ADLB.CHG.ALT"),
        ("ne 'GGT'", "ne 'ALP'", ""),
        ("chg = 9", "chg = 8", ""),
        ("adt - trtsdt", "adt - trtsdt + 1", "ADY"),
    ],
)
def test_a_value_level_tag_answers_for_its_own_branch(study, old, new, expected):
    assert after(study, "adlb.sas", ADLB, old, new) == expected


def test_a_bare_name_leaves_a_dataset_to_its_own_tag(study):
    text = "/* DEFX | ADY | Day */ /* DEFX | ADLB.ADY | Lab day */ data adam.adlb; ady = 1; run;"
    assert after(study, "adlb.sas", text, "= 1", "= 2") == "ADLB.ADY"


def test_a_value_level_tag_on_another_variable_is_not_judged(study):
    study.book(ValueLevel=[{"Dataset": "ADLB", "Variable": "AVAL", "Where Clause": "PARAM EQ Urea"}])
    text = "/* DEFX | ADLB.AVAL.UREA | Urea */ data adam.adlb; if y then aval = 1; run;"
    assert after(study, "adlb.sas", text, "= 1", "= 2") == ""


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ('= "young"', '= "Young"', "ADSL.AGEGR1"),
        ("65", "70", "ADSL.AGEGR1"),
        ("AGE <", "AGE <=", "ADSL.AGEGR1"),
        ("flag(a, b)", "flag(b, a)", "ADSL.SAFFL"),
        ("flag(a, b)", "(flag(  # why\n a,b,\n))", ""),
        ('"young"', "'young'", ""),
        ("}x", "}y", ""),
        ("flag(a, b)", "flag(a, b", ""),
    ],
)
def test_python(study, old, new, expected):
    assert after(study, "adsl.py", PYTHON, old, new) == expected


@pytest.mark.parametrize(("old", "new", "line"), [("+ 1", "+ 2", 20), ("trtsdt > .", "trtsdt > 0", 18)])
def test_it_points_at_the_tag_and_the_change(study, old, new, line):
    after(study, "adsl.sas", ADSL, old, new)
    (finding,) = study.findings()
    assert (finding["severity"], finding["line"]) == ("warning", 19)
    assert [(place["path"], place["line"]) for place in finding["related"]] == [("adsl.sas", line)]
    assert study.findings("--no-cache") == [finding]


@pytest.mark.parametrize("staged", [False, True])
def test_a_moved_file_is_compared_with_its_old_self(study, staged):
    study.write("adsl.sas", ADSL)
    study.commit()
    (study.path / "adsl.sas").unlink()
    study.write("é dir/NEW.SAS", ADSL.replace("\n", "\r\n").encode())
    assert stale(study) == ""
    study.write("é dir/NEW.SAS", ADSL.replace("+ 1", "+ 2"))
    if staged:
        study.git("add", "-A")
    assert stale(study) == "ADSL.TRTDURD"


def test_a_new_copy_is_not_compared_with_the_original(study):
    study.write("adsl.sas", ADSL)
    study.commit()
    study.write("adsl.sas", ADSL + "\n")
    study.write("copy.sas", ADSL.replace("+ 1", "+ 2"))
    assert stale(study) == ""


def test_since_and_the_ref_of_pre_commit(study, monkeypatch):
    after(study, "adsl.sas", ADSL, "+ 1", "+ 2")
    study.commit()
    assert (stale(study), stale(study, "--since", "HEAD~1")) == ("", "ADSL.TRTDURD")
    monkeypatch.setenv("PRE_COMMIT_FROM_REF", "HEAD~1")
    assert (stale(study), stale(study, "--since", "HEAD")) == ("ADSL.TRTDURD", "")
    monkeypatch.setenv("PRE_COMMIT_FROM_REF", "0" * 40)
    assert stale(study) == ""


def test_what_the_other_branch_did_meanwhile_does_not_count(study):
    after(study, "adsl.sas", ADSL, "+ 1", "+ 2")
    study.commit()
    study.git("checkout", "-q", "-b", "work", "HEAD~1")
    assert stale(study, "--since", "main") == ""


@pytest.mark.parametrize("ref", ["nowhere", "--help"])
def test_an_unknown_ref_is_refused(study, ref):
    study.write("adsl.sas", ADSL)
    study.commit()
    assert f"--since {ref}: git knows no such commit" in study.defx("check", f"--since={ref}").refusal


def test_with_no_history_it_is_silent(study):
    study.write("adsl.sas", ADSL)
    assert stale(study, "--since", "main") == ""
    study.git("init", "-q")
    assert stale(study) == stale(study, "--since", "main") == ""


def test_an_old_version_that_cannot_be_read_is_passed_over(study):
    assert after(study, "adsl.sas", "<<<<<<< a\n>>>>>>> b\n" + ADSL, "<<<<<<< a\n>>>>>>> b\n", "") == ""


def test_a_study_below_the_top_and_without_a_workbook(folder):
    folder.write("trial/.defx.yaml", "programs: [code]")
    assert after(folder, "trial/code/adlb.sas", ADLB, "x * 3", "x * 4") == "AVAL.ADLB.PARAMCD.EQ.AST"
    books.make(folder.path / "trial/define.xlsx")
    assert stale(folder) == "AVAL.ADLB.PARAMCD.EQ.AST"


FRAMES = """\
import pandas as pd
def group(age):
    limit = 65
    return "young" if age < limit else "old"
df, ex = pd.read_sas("sdtm/dm.xpt"), pd.read_sas("sdtm/ex.xpt")
# DEFX | ADSL.AGEGR1 | Age group
df["AGEGR1"] = df["AGE"].apply(group)
# DEFX | ADSL.SAFFL | Y when dosed
df.loc[df["N"] > 0, "SAFFL"] = df["DOSE"].map(lambda dose: "Y" if dose else "N")
df.to_parquet("adam/adsl.parquet")
"""


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("df", "adsl", ""),
        ("limit", "cutoff", ""),
        ("group(age):", "group(age: float) -> str:", ""),
        ('dose: "Y" if dose', 'x: "Y" if x', ""),
        ('df["DOSE"]', 'ex["DOSE"]', "ADSL.SAFFL"),
        ("age < limit", "limit < age", "ADSL.AGEGR1"),
    ],
)
def test_python_names_do_not_count(study, old, new, expected):
    assert after(study, "adsl.py", FRAMES, old, new) == expected


def test_a_parameter_that_a_macro_variable_names_is_no_branch(study):
    text = '/* DEFX | ADLB.AVAL.ALT | t */ %macro p(cd); data adam.adlb; paramcd = "&cd"; aval = x * 2; run; %mend;'
    assert after(study, "adlb.sas", text, "* 2", "* 3") == "ADLB.AVAL.ALT"
