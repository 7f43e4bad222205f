"""stale-tag, in real repositories."""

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


def stale(study, *arguments):
    findings = [finding for finding in study.findings(*arguments) if finding["rule"] == "stale-tag"]
    return " ".join(sorted(finding["message"].partition(":")[0] for finding in findings))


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
        ("trtdurd = trtedt - trtsdt + 1;", "%duration(trtdurd)", "ADSL.TRTDURD"),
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
        ("x > 0", "x > 1", "AVAL.ADLB.PARAMCD.EQ.AST"),
        ("aval = x;", "aval = y;", "ADLB.AVAL AVAL.ADLB.PARAMCD.EQ.AST"),
        ("else if", "else if paramcd = 'GGT' then aval = 0; else if", "ADLB.AVAL"),
        ("paramcd = 'ALT'", "paramcd in ('ALT', 'GGT')", "ADLB.AVAL"),
        ("aval - base", "base - aval", "ADLB.CHG.ALT"),
        ("ne 'GGT'", "ne 'ALT'", "ADLB.CHG.ALT"),
        ("ne 'GGT'", "ne 'ALP'", ""),
        ("chg = 9", "chg = 8", "ADLB.CHG.ALT"),
        ("adt - trtsdt", "adt - trtsdt + 1", "ADY"),
    ],
)
def test_a_value_level_tag_covers_its_own_branch(study, old, new, expected):
    assert after(study, "adlb.sas", ADLB, old, new) == expected


def test_a_bare_name_leaves_a_dataset_to_its_own_tag(study):
    text = "/* DEFX | ADY | Day */ /* DEFX | ADLB.ADY | Lab day */ data adam.adlb; ady = 1; run;"
    assert after(study, "adlb.sas", text, "= 1", "= 2") == "ADLB.ADY"


def test_a_value_level_tag_on_another_variable_is_not_judged(study):
    study.book(ValueLevel=[{"Dataset": "ADLB", "Variable": "AVAL", "Where Clause": "PARAM EQ Urea"}])
    text = "/* DEFX | ADLB.AVAL.UREA | Urea */ data adam.adlb; if y then aval = 1; run;"
    assert after(study, "adlb.sas", text, "= 1", "= 2") == ""


@pytest.mark.parametrize(("old", "new", "line"), [("+ 1", "+ 2", 20), ("trtsdt > .", "trtsdt > 0", 18)])
def test_it_points_at_the_tag_and_the_change(study, old, new, line):
    after(study, "adsl.sas", ADSL, old, new)
    (finding,) = study.findings()
    assert (finding["severity"], finding["line"]) == ("warning", 19)
    assert [(place["path"], place["line"]) for place in finding["related"]] == [("adsl.sas", line)]
    assert study.findings("--no-cache") == [finding]


@pytest.mark.parametrize("staged", [False, True])
@pytest.mark.slow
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


@pytest.mark.slow
def test_since_and_the_ref_of_pre_commit(study, monkeypatch):
    after(study, "adsl.sas", ADSL, "+ 1", "+ 2")
    study.commit()
    assert (stale(study), stale(study, "--since", "HEAD~1")) == ("", "ADSL.TRTDURD")
    monkeypatch.setenv("PRE_COMMIT_FROM_REF", "HEAD~1")
    assert (stale(study), stale(study, "--since", "HEAD")) == ("ADSL.TRTDURD", "")
    monkeypatch.setenv("PRE_COMMIT_FROM_REF", "0" * 40)
    assert stale(study) == ""


@pytest.mark.slow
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


def test_with_no_history_only_since_is_refused(study):
    study.write("adsl.sas", ADSL)
    assert stale(study) == ""
    assert "not in a git repository" in study.defx("check", "--since", "main").refusal
    study.git("init", "-q")
    assert stale(study) == ""
    assert "git knows no such commit" in study.defx("check", "--since", "main").refusal


def test_an_old_version_that_cannot_be_read_is_passed_over(study):
    assert after(study, "adsl.sas", "<<<<<<< a\n>>>>>>> b\n" + ADSL, "<<<<<<< a\n>>>>>>> b\n", "") == ""


@pytest.mark.slow
def test_a_study_below_the_top_and_without_a_workbook(folder):
    folder.write("trial/.defx.yaml", "programs: [code]")
    assert after(folder, "trial/code/adlb.sas", ADLB, "x * 3", "x * 4") == "AVAL.ADLB.PARAMCD.EQ.AST"
    books.make(folder.path / "trial/define.xlsx")
    assert stale(folder) == "AVAL.ADLB.PARAMCD.EQ.AST"


def test_a_parameter_that_a_macro_variable_names_is_no_branch(study):
    text = '/* DEFX | ADLB.AVAL.ALT | t */ %macro p(cd); data adam.adlb; paramcd = "&cd"; aval = x * 2; run; %mend;'
    assert after(study, "adlb.sas", text, "* 2", "* 3") == "ADLB.AVAL.ALT"


MACRO = "%macro group(age);\n  ifc(&age < 65, 'young', 'old')\n%mend;\n"
CALLER = "/* DEFX | ADSL.AGEGR1 | Age group */\ndata adam.adsl; set sdtm.dm;\n  agegr1 = %group(age);\nrun;\n"


def message(study, *arguments):
    [finding] = study.findings(*arguments)
    return finding["message"].partition("the tag did not: ")[2].partition("; update the tag")[0]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (
            "age < &limit",
            "age < 70",
            "`if age < &limit then agegr1 = 'young';` is now `if age < 70 then agegr1 = 'young';` (line 17)",
        ),
        ("  agegr1 = 'old';\n", "", "`agegr1 = 'old';` was removed"),
        ("'young';", "'young';\nif x then agegr1 = '';", "`if x then agegr1 = '';` was added (line 18)"),
        ("limit = 65", "limit = 70", "`%let limit = 65;` is now `%let limit = 70;` (line 1)"),
    ],
)
@pytest.mark.slow
def test_the_message_shows_the_old_and_the_new_code(study, old, new, expected):
    after(study, "adsl.sas", ADSL, old, new)
    assert message(study).startswith(expected)
    assert study.findings()[0]["message"].startswith("ADSL.AGEGR1: ")


@pytest.mark.slow
def test_a_commit_of_a_macro_alone(study, monkeypatch):
    study.write(".defx.yaml", "programs: [programs]\nmacros: [macros]")
    study.write("programs/adsl.sas", CALLER)
    study.write("programs/old.sas", MACRO.replace("65", "1"))
    study.write("macros/dates.sas", MACRO)
    assert study.rules() == []
    assert after(study, "macros/dates.sas", MACRO, "65", "70") == "ADSL.AGEGR1"
    monkeypatch.setenv("PRE_COMMIT", "1")
    assert message(study, "macros/dates.sas").endswith("`ifc(&age < 70, 'young', 'old')` (macros/dates.sas:2)")
    assert study.findings("programs/old.sas") == []


def test_a_macro_that_is_added_or_deleted(study):
    study.write("adsl.sas", CALLER)
    study.commit()
    assert stale(study) == ""
    study.write("m.sas", MACRO)
    assert stale(study) == "ADSL.AGEGR1"
    study.commit()
    (study.path / "m.sas").unlink()
    assert stale(study) == "ADSL.AGEGR1"


@pytest.mark.parametrize("name", ["ADSL.AGEGR1", "AGEGR1"])
def test_a_tag_in_a_macro_describes_what_its_caller_derives(study, name):
    study.write("m.sas", f"%macro group(cut);\n/* DEFX | {name} | Group */\nagegr1 = age < &cut;\n%mend;")
    assert after(study, "adsl.sas", "data adam.adsl; set sdtm.dm; %group(65) run;", "65", "70") == name
    assert study.rules() == ["stale-tag"]


@pytest.mark.slow
def test_a_macro_in_a_submodule(study, tmp_path):
    library = type(study)(tmp_path / "library")
    library.write("m.sas", MACRO)
    library.git("init", "-q", library.path)
    library.git("-C", library.path, "add", "-A")
    library.git("-C", library.path, "commit", "-qm", "Start")
    study.write("adsl.sas", CALLER)
    study.commit()
    study.git("-c", "protocol.file.allow=always", "submodule", "add", "-q", library.path, "lib.v1")
    study.commit()
    study.write("lib.v1/m.sas", MACRO.replace("65", "70"))
    assert stale(study) == "ADSL.AGEGR1"
    study.git("-C", "lib.v1", "commit", "-qam", "Change")
    assert stale(study) == "ADSL.AGEGR1"
    study.commit()
    assert (stale(study), stale(study, "--since", "HEAD~1")) == ("", "ADSL.AGEGR1")


def test_a_tag_with_no_derivation_is_named_when_its_program_changes(study):
    hidden = "/* DEFX | ADSL.AGEGR1 | text */ data _null_; call execute('data adam.adsl; agegr1 = 1; run;'); run;"
    after(study, "adsl.sas", hidden, "= 1", "= 2")
    assert "some of their code cannot be read: ADSL.AGEGR1." in study.defx("check").err


def test_an_earlier_version_that_cannot_be_read_is_named(study):
    after(study, "adsl.py", "# DEFX | ADSL.AGEGR1 | text\nadsl['AGEGR1'] = (1\n", "(1", "2")
    assert "The tags of adsl.py were not compared with its earlier version" in study.defx("check").err


def test_it_says_what_it_could_not_compare(study):
    after(study, "adsl.sas", CALLER, "run;", "run; %put done;")
    result = study.defx("check")
    assert "Only partly compared, because some of their code cannot be read: ADSL.AGEGR1." in result.err
    assert "no findings" in result.out


def test_a_macro_file_that_cannot_be_read_is_named(study):
    study.write(".defx.yaml", "programs: [programs]\nmacros: [lib]")
    study.write("programs/adsl.sas", CALLER)
    study.write("lib/m.sas", b"\0\1\2" * 99)
    assert "Not followed: lib/m.sas: is not a text file" in study.defx("check").err


def test_a_step_that_no_longer_counts_is_shown_as_removed(study):
    text = "proc sort data=sdtm.ex out=t nodupkey; by id; run; /* DEFX | ADSL.AGEGR1 | text */\n"
    after(
        study, "adsl.sas", text + "proc sql; create table adam.adsl as select sum(x) as agegr1 from t;", " nodupkey", ""
    )
    assert "`proc sort data=sdtm.ex out=t nodupkey;` was removed" in study.defx("check").out


def test_of_two_statements_on_a_line_only_the_changed_one_is_shown(study):
    after(study, "adsl.sas", "/* DEFX | ADSL.AGEGR1 | text */ data adam.adsl; x = 1; agegr1 = x + 2; run;", "2;", "3;")
    assert "`agegr1 = x + 2;` is now `agegr1 = x + 3;`" in study.defx("check").out


BRANCHES = """\
/* DEFX | ADSL.AGEGR1 | text */
data adam.adsl;
if a >= b then
  agegr1 = a - b + 1;
else
  agegr1 = a - b;
run;"""


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (" + 1", "", "`agegr1 = a - b + 1;` is now `agegr1 = a - b;` (line 4)"),
        ("run;", "agegr1 = 5;\nrun;", "`agegr1 = 5;` was added (line 7)"),
        ("run;", "agegr1 = 5; run;", "`agegr1 = 5;` was added (line 7)"),
    ],
)
def test_a_statement_that_was_not_edited_is_not_quoted(study, old, new, expected):
    after(study, "adsl.sas", BRANCHES, old, new)
    assert message(study) == expected


def test_statements_that_were_only_commented_out_or_in(study):
    text = "/* DEFX | ADSL.AGEGR1 | text */\ndata adam.adsl;\nagegr1 = 1;\n\nagegr1 = 2;\n\nrun;"
    after(study, "adsl.sas", text, "\n\nagegr1 = 2;\n\n", "\n/*\nagegr1 = 2;\n*/\n")
    assert message(study) == "`agegr1 = 2;` no longer counts, and `agegr1 = 1;` does (line 3)"
