"""`defx trace --impact`."""

import pytest

from defx_hooks.languages.sas import Sas
from tests.trace.test_trace import ADSL, traced

ADAE = """
    data adam.adae;
      merge sdtm.ae(in=a) adam.adsl(keep=usubjid trtsdt);
      by usubjid;
      if a;
      astdt = input(aestdtc, yymmdd10.);
      ady = astdt - trtsdt + 1;
      if ady > 0 then trtemfl = "Y";
    run;
"""


def test_it_follows_a_value_through_the_datasets(study):
    study.write("adsl.sas", ADSL)
    study.write("adae.sas", ADAE)
    assert study.defx("trace", "--impact", "EX.EXDOSE").out.splitlines() == [
        "5 variables depend on EX.EXDOSE:",
        "  ADSL.TRTSDT   from EX.EXDOSE (adsl.sas:10)",
        "  ADSL.SAFFL    from ADSL.TRTSDT (adsl.sas:18)",
        "  ADAE.ADY      from ADSL.TRTSDT (adae.sas:6)",
        "  ADAE.TRTSDT   from ADSL.TRTSDT",
        "  ADAE.TRTEMFL  from ADAE.ADY (adae.sas:7)",
    ]
    assert traced(study, "--impact", "AE.AESTDTC")["ADAE.ADY"] == traced(study, "ADAE.ADY")["ADAE.ADY"]
    assert study.defx("trace", "--impact", "ADAE.ADY", "--format", "mermaid").out.splitlines()[1:] == [
        '    v1["ADAE.TRTEMFL"]',
        '    v2["ADAE.ADY"]',
        "    v2 --> v1",
    ]


def test_it_needs_no_workbook_and_no_tag(folder):
    folder.write("adsl.sas", ADSL)
    folder.write("adae.sas", ADAE)
    assert set(traced(folder, "--impact", "ADSL.TRTSDT")) == {"ADSL.SAFFL", "ADAE.TRTSDT", "ADAE.ADY", "ADAE.TRTEMFL"}
    assert set(traced(folder, "--impact", "DM.AGE")) == {"ADSL.AGE", "ADSL.AGEGR1"}
    assert set(traced(folder, "--impact", "sdtm.ae")) >= {"ADAE.ASTDT", "ADAE.ADY", "ADAE.TRTEMFL"}
    assert folder.defx("trace", "--impact", "ADAE.TRTEMFL").out == "No variable depends on ADAE.TRTEMFL.\n"


def test_two_datasets_of_one_program(study):
    study.write("all.sas", ADSL + ADAE)
    assert set(traced(study, "--impact", "ADSL.TRTSDT")) == {"ADSL.SAFFL", "ADAE.TRTSDT", "ADAE.ADY", "ADAE.TRTEMFL"}


def test_datasets_that_need_each_other(folder):
    folder.write("a.sas", "data adam.a(keep=x); set adam.b; x = y; run;")
    folder.write("b.sas", "data adam.b(keep=y); set adam.a; y = x; run;")
    assert list(traced(folder, "--impact", "A.X")) == ["B.Y"]


def test_what_may_depend_on_it_is_not_passed_over(folder):
    folder.write("a.sas", "data adam.a(keep=x); set sdtm.&name; x = exdose; run;")
    folder.write("b.sas", "data t; set sdtm.ex; y = 1; run; %secret(data=t) data adam.b(keep=y); set t; run;")
    folder.write("c.py", "pd.read_sas('sdtm/ex.xpt'")
    out = folder.defx("trace", "--impact", "EX.EXDOSE").out
    assert "  A.X  perhaps from ?.EXDOSE (a.sas:1)\n" in out
    assert "The list may lack B.Y, because" in out
    assert "b.sas:1: %SECRET is not in the study" in out
    assert "The list leaves out c.py" in out
    assert "The list may lack B.Y" in folder.defx("trace", "--impact", "EX.EXDOSE", "--format", "json").err


def test_a_program_is_not_read_again_for_each_variable(folder, monkeypatch):
    folder.write("adsl.sas", "data adam.adsl; set sdtm.dm;" + "".join(f"v{n} = age + {n};" for n in range(20)))
    for number in range(12):
        folder.write(f"p{number}.sas", f"data adam.ad{number}; set adam.adsl; run;")
    readings, read = [], Sas.read
    monkeypatch.setattr(Sas, "read", lambda *arguments: readings.append(None) or read(*arguments))
    assert len(traced(folder, "--impact", "DM.AGE")) == 13 * 21
    assert 13 <= len(readings) <= 13 * 5


@pytest.mark.parametrize(
    "reading",
    [
        'data vs; infile "&path/vs.csv" dsd; input usubjid $ result; run;',
        'proc import datafile="raw/vs.csv" out=vs dbms=csv; run;',
    ],
)
def test_a_file_that_is_no_dataset_is_followed_too(folder, reading):
    folder.write("advs.sas", f"{reading} data adam.advs(keep=aval); set vs; aval = result; run;")
    assert list(traced(folder, "--impact", "VS.RESULT")) == ["ADVS.AVAL"]


@pytest.mark.parametrize(("keep", "expected"), [("&fromspec", ["ADSL.AGE"]), ("age days", ["ADSL.AGE", "ADSL.DAYS"])])
def test_where_the_kept_variables_are_not_known_the_workbook_tells_them(study, keep, expected):
    study.write("adsl.sas", f"data adam.adsl(keep={keep}); set sdtm.dm; days = dmdy; age = days / 365; run;")
    assert list(traced(study, "--impact", "DM.DMDY")) == expected


def test_a_variable_that_only_comes_along_from_an_input_has_its_users(study):
    study.write("adsl.sas", ADSL)
    assert study.defx("trace", "--impact", "ADSL.AGE").out.splitlines() == [
        "1 variable depends on ADSL.AGE:",
        "  ADSL.AGEGR1  from ADSL.AGE (adsl.sas:16)",
    ]


def test_the_scratch_data_of_a_qc_program_is_not_listed(study):
    study.write("adsl.sas", ADSL)
    study.write("qc_adsl.sas", "data qc_adsl; set adam.adsl; check = saffl; run;")
    assert list(traced(study, "--impact", "ADSL.TRTSDT")) == ["ADSL.SAFFL"]


def test_a_long_list_of_unknowns_is_cut(study):
    calls = "".join(f"%secret{number}(age)\n" for number in range(12))
    study.write("adsl.sas", f"data adam.adsl; set sdtm.dm; age = years;\n{calls}run;")
    out = study.defx("trace", "--impact", "DM.YEARS").out
    assert (out.count("is not in the study"), "and 2 more;" in out) == (10, True)


OUTPUTS = {
    "t_teae.sas": 'data tfl.t_teae; set adam.adae; where trtemfl = "Y"; col1 = trtemfl; col2 = col1; run;',
    "f_onset.R": 'ae <- haven::read_xpt("adam/adae.xpt")\nplot(ae$ADY)\n',
    "l_ae.sas": "/* not by trtemfl */ proc print data=adam.adae; var usubjid; run;",
    "t_macro.sas": "%company_table(data=adam.adae, flag=trtemfl)",
    "t_lab.sas": "proc means data=adam.adlb; var ady; run;",
}


@pytest.mark.parametrize("has_workbook", [True, False])
def test_output_programs_follow_the_variables_and_their_scratch_columns_are_left_out(folder, has_workbook):
    if has_workbook:
        folder.book()
    for name, code in {"adsl.sas": ADSL, "adae.sas": ADAE, **OUTPUTS}.items():
        folder.write(name, code)
    assert folder.defx("trace", "--impact", "ADAE.ADY").out.splitlines() == [
        "1 variable depends on ADAE.ADY:",
        "  ADAE.TRTEMFL  from ADAE.ADY (adae.sas:7)",
        "",
        "Used by 3 output programs:",
        "  f_onset.R",
        "  t_macro.sas",
        "  t_teae.sas",
        "",
        "These read such a dataset, and name none of these variables: l_ae.sas.",
    ]
    assert folder.defx("trace", "--impact", "ADLB", "--format", "json").json["programs"] == ["t_lab.sas"]


def test_a_value_is_followed_through_a_dataset_that_is_not_described(study):
    study.write("prepare.sas", "data stage.onset(keep=usubjid day); set sdtm.ae; day = aestdy; run;")
    study.write("adae.sas", "data adam.adae(keep=usubjid ady); set stage.onset; ady = day; run;")
    assert list(traced(study, "--impact", "AE.AESTDY")) == ["ADAE.ADY"]
