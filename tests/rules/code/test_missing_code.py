"""variable-not-set and dataset-not-written."""

import pytest

from tests import books

TAG = "/* DEFX | ADAE.TRTEMFL | Y when it starts on treatment */\n"


@pytest.mark.parametrize(
    "code",
    [
        "data adam.adae; set adam.adsl; length trtemfl $1; if trtemfl = 'Y'; /* trtemfl = 1; */ run;",
        "%include 'setup.sas'; data adam.adae; set adam.adsl; run; %checklog",
        "proc sort data=adam.adsl out=adsl; by usubjid; data adae; set adsl; x = 'trtemfl = 1'; run;",
        "proc sql; create table adam.adae as select *, 1 as x from adam.adsl where trtemfl = 'Y'; quit;",
    ],
)
def test_a_variable_that_is_never_set(study, code):
    study.write("adae.sas", TAG + code)
    (finding,) = study.findings()
    assert (finding["rule"], finding["severity"], finding["line"]) == ("variable-not-set", "warning", 1)
    assert finding["message"].endswith(
        "write its code or, if ADAE does not need it, delete the tag and its row in the workbook"
    )


def test_the_program_that_sets_it_is_named(study):
    study.write("adae.sas", TAG + "data adam.adae; set adam.adsl; run;")
    study.write("flags.sas", "data adam.adae; set adam.adae; trtemfl = 'Y'; run;")
    assert study.findings()[0]["message"].endswith("move the tag to flags.sas, where it is set")


def test_an_input_that_has_it_is_named(study):
    study.write("adlb.sas", "/* DEFX | ADLB.ADY | Day */ data a; set adam.adae; data adam.adlb; set adam.adsl; run;")
    assert "ADAE has it, so copy it from there" in study.findings()[0]["message"]


def test_a_misspelling_in_the_code_is_named(study):
    study.write("adae.sas", TAG + "data adam.adae; set adam.adsl; trtemf = 'Y'; run;")
    assert "is TRTEMF in the code a misspelling?" in study.findings()[0]["message"]


@pytest.mark.parametrize(
    "code",
    [
        "",
        "data adam.adae; set adam.adsl; if a then trtemfl = 'Y'; run;",
        "data adam.adae; set adam.adsl; array flags{1} trtemfl; flags{1} = 'Y'; run;",
        "data adam.adae; set adam.adsl; run; %flag(adam.adae)",
        "proc transpose data=adam.adsl out=adam.adae; run;",
        "data adam.adae; set adam.adsl; array f{0:1} a trtemfl; f{1} = 'Y'; run;",
        "data adam.adae; set adam.adsl; array f{2} a trtemfl; substr(f{2}, 1, 1) = 'Y'; run;",
        "data adam.adae; set adam.adsl; array f(i) a trtemfl; f = 1; run;",
        "data adam.adae; set adam.adsl; rc = dosubl(code); run;",
        "proc sql; create table adam.adae as select a as b &more from adam.adsl; quit;",
        "data adam.adae; set sdtm.ae; run;",
        "data adam.adae; set &input; run;",
        "data adam.adae; set made_elsewhere; run;",
        "data adam.adae; set old.adae; run;",
    ],
)
def test_a_variable_that_is_or_may_be_set(study, code):
    study.write("adae.sas", TAG + code)
    assert study.rules() == []


@pytest.mark.parametrize(("column", "rules"), [("TRTEMFL", []), ("AETERM", ["variable-not-set"])])
def test_sources_say_what_an_input_holds(study, column, rules):
    books.make(study.path / "sdtm/spec.xlsx", Variables=[{"Dataset": "AE", "Variable": column}])
    study.write(".defx.yaml", "sources: [sdtm/spec.xlsx]")
    study.write("adae.sas", TAG + "data adam.adae; set sdtm.ae; run;")
    assert study.rules() == rules


def test_only_derivations_must_be_set(study):
    study.write("adae.sas", "/* DEFX | ADAE.ADY | Assigned */ /* DEFX | ADAE | Comments | x */ data adam.adae; run;")
    assert study.rules() == []


@pytest.mark.parametrize(
    ("own", "other"),
    [
        ("data adam.adlb; set sdtm.lb; run;", "data adam.adae; run;"),
        ("data adlb; run;", "data adae; run;"),
        ("data adam.adlb; set sdtm.lb; run; %checklog", "data adam.adae;"),
        ("data adae; set adam.adae; data adam.adlb; set adae;", "%let name = adae; data adam.&name; run;"),
        ("%include 'setup.sas'; data adam.adlb; trtemfl = 1;", "data &out..adae; run;"),
    ],
)
def test_a_dataset_that_another_program_writes(study, own, other):
    study.write("adlb.sas", TAG + own)
    study.write("other.sas", other)
    (finding,) = study.findings()
    assert finding["rule"] == "dataset-not-written"
    assert "does not write ADAE, which other.sas does" in finding["message"]


def test_the_other_program_may_be_python(study):
    study.write("adlb.sas", TAG + "data adam.adlb; run;")
    study.write("adae.py", "frame.write_parquet('adam/adae.parquet')")
    study.write("binary.py", b"\0\1\2" * 99)
    assert study.rules() == ["dataset-not-written"]


@pytest.mark.parametrize(
    ("own", "other"),
    [
        ("data adam.adlb; set sdtm.lb;", "data adae; set adam.adae; run;"),
        ("data adam.adlb; set sdtm.lb;", "data adae; run; data adam.adtte; set adae;"),
        ("data adae; set sdtm.ae;", "data adam.adae;"),
        ("data adam.&name; set sdtm.ae;", "data adam.adae;"),
        ("data ae; set sdtm.ae; run; %finish", "data adam.adae;"),
        ("%macro flag; data b; set a; trtemfl = 'Y'; run; %mend;", "data adam.adae; %flag"),
        ("trtemfl = 'Y';", "data adam.adae; %include 'own.sas';"),
        ("%build(adae) data adam.adlb;", "data adam.adae;"),
    ],
)
def test_a_dataset_that_may_be_written_here_or_is_written_nowhere(study, own, other):
    study.write("own.sas", TAG + own)
    study.write("other.sas", other)
    assert study.rules() == []


@pytest.mark.parametrize(
    ("code", "start"),
    [
        ("data adam.adae(keep=usubjid); set sdtm.ae; trtemfl = 'Y';", "TRTEMFL is not in ADAE, because a KEEP, DROP"),
        ("data a; set &x; trtemfl = 'Y'; data adam.adae; set a; drop trt:;", "TRTEMFL is not in ADAE, because"),
        ("data adam.adae(keep=trtemf); set sdtm.ae; trtemf = 'Y';", "this program never sets TRTEMFL, and a KEEP"),
        (
            "data a; set sdtm.ex; trtemfl = 'Y'; keep usubjid; data adam.adae; merge adam.adsl a; by usubjid;",
            "line 2 sets TRTEMFL, but it does not reach ADAE",
        ),
        (
            "proc sql; create table a as select *, 'Y' as trtemfl from sdtm.ae;"
            "create table adam.adae as select usubjid from a; quit;",
            "line 2 sets TRTEMFL, but it does not reach ADAE; keep it in each step",
        ),
    ],
)
def test_a_variable_that_is_not_kept(study, code, start):
    study.write("adae.sas", TAG + code)
    (finding,) = study.findings()
    assert (finding["rule"], finding["message"][: len(start)]) == ("variable-not-set", start)


def test_a_tag_in_a_file_that_the_writer_includes(study):
    study.write("flag.sas", TAG + "data adam.flags; set sdtm.ae; trtemfl = 'Y'; run;")
    study.write("adae.sas", "%include 'flag.sas'; data adam.adae; set adam.flags; run;")
    assert study.rules() == []
