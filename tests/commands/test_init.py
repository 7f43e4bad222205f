"""Which studies init finds, and what it says to do next. tests/setup/ has the hooks and git."""

import re
import shlex

import pytest
import yaml

from tests import books
from tests.datasets.samples import variable, xpt
from tests.importing.specifications import workbook

TAGS = "/* DEFX | ADSL.AGE | a */ /* DEFX | ADSL.SEX | b */"
ADSL = "data adam.adsl; set sdtm.dm; age = 1; run;"
DM = "data sdtm.dm; set raw.demo; age = 1; run;"
COMPANY = {
    "ADSL": [["Variable", "Label", "Type", "Origin", "Derivation"], ["AGE", "Age", "Num", "Derived", "In years"]]
}
DEFINE_XML = '<ODM xmlns:def="http://www.cdisc.org/ns/def/v2.1"><ItemGroupDef OID="a" Name="ADSL"/></ODM>'


def settings(folder, name=".defx.yaml"):
    """Without the rules, which are the same in every file."""
    found = yaml.safe_load(folder.read(name))
    found.pop("rules", None)
    return found


def run(folder, *options):
    result = folder.defx("init", *options)
    assert result.code == 0, result
    return result.out


def init(folder, *options):
    out = run(folder, *options)
    return settings(folder), out


def next_commands(out):
    return re.findall(r"(?m)^Next: `defx (.*?)`", out)


def follow(folder, out):
    for command in next_commands(out):
        assert folder.defx(*shlex.split(command)).code == 0


def sdtm_workbook(folder, name):
    row = {"Dataset": "DM", "Variable": "AGE", "Origin": "Derived", "Method": "M"}
    methods = [{"ID": "M", "Type": "Computation", "Description": "In years"}]
    books.make(folder.path / name, Datasets=[{"Dataset": "DM"}], Variables=[row], ValueLevel=[], Methods=methods)


def dataset(folder, name):
    folder.write(name, xpt(name.rpartition("/")[2].partition(".")[0].upper(), variable("AGE", [1])))


def test_it_finds_the_study_and_its_copies(folder):
    books.make(folder.path / "p21/Define.xlsx")
    books.make(folder.path / "archive/define.xlsx")
    for name in ("programs/adsl.sas", "programs/qc/adsl.sas", "archive/2025/adsl.sas", "programs/adam/second/adsl.sas"):
        folder.write(name, TAGS)
    folder.write("programs/validation/untagged.sas", "data a; run;")
    folder.write("programs/old_visits/adae.sas", "/* DEFX | ADAE.ADY | its own */")
    folder.write("tools/helper.py", "x = 1")
    found, out = init(folder)
    assert found == {
        "workbook": "p21/Define.xlsx",
        "programs": ["programs"],
        "exclude": ["archive/**", "programs/adam/second/**", "programs/qc/**", "programs/validation/**"],
    }
    assert next_commands(out) == ["check"]
    assert folder.rules() == []


def test_changed_code_must_be_confirmed(study):
    run(study)
    assert yaml.safe_load(study.read(".defx.yaml"))["rules"] == dict.fromkeys(
        ["unconfirmed-tag", "not-in-workbook", "variable-not-kept", "value-not-in-workbook", "attribute-differs"],
        "warning",
    )


def test_a_workbook_of_another_name(folder):
    books.make(folder.path / "ADaM spec.xlsx", {"ADSL.AGE": {"Origin": "Predecessor", "Predecessor": "DM.AGE"}})
    books.make(folder.path / "tracker.xlsx", Variables=None, ValueLevel=None)
    folder.write("adsl.sas", "* 投与されたポイント;".encode("cp932"))
    found, out = init(folder)
    assert found == {"workbook": "ADaM spec.xlsx"}
    assert "encoding: please set it; adsl.sas" in out
    assert next_commands(out) == ["adopt"]


def test_several_workbooks_and_nothing_to_choose_by(folder):
    for name in ("one", "two"):
        books.make(folder.path / name / "define.xlsx")
    assert "`defx init --workbook one/define.xlsx`" in folder.defx("init").refusal
    assert init(folder, "--workbook", "two/define.xlsx")[0] == {"workbook": "two/define.xlsx"}


def test_folders_that_each_have_a_workbook_and_programs_are_studies(folder):
    for name in ("one", "two"):
        books.make(folder.path / name / "define.xlsx")
        folder.write(f"{name}/programs/adsl.sas", ADSL)
    run(folder)
    expected = {"workbook": "define.xlsx", "programs": ["programs"]}
    assert [settings(folder, f"{name}/.defx.yaml") for name in ("one", "two")] == [expected, expected]


def test_an_empty_folder_and_an_existing_file(folder):
    found, out = init(folder)
    assert found == {}
    assert "Next: type tags" in out
    folder.write(".defx.yaml", "encoding: gbk")
    found, out = init(folder)
    assert found == {"encoding": "gbk"}
    assert "is there already" in out


def test_a_workbook_that_cannot_be_read_is_said_at_once(folder):
    folder.write("define.xlsx", b"PK\3\4 cut short")
    assert "Next: fix the workbook. define.xlsx:" in run(folder)


@pytest.mark.parametrize(
    ("production", "other"), [("prod", "dev"), ("programs/prod", "programs/jsmith"), ("programs/final", "sandbox")]
)
@pytest.mark.parametrize("code", [TAGS, ADSL])
def test_of_two_folders_that_do_the_same_production_is_kept(study, production, other, code):
    for name in (production, other):
        study.write(f"{name}/adsl.sas", code)
    assert init(study)[0]["exclude"] == [f"{other}/**"]


def test_the_folder_that_compares_is_the_copy(study):
    study.write("anna/check.sas", ADSL.replace("adam.", "mine.") + " proc compare base=adam.adsl compare=mine.adsl;")
    study.write("zoe/build.sas", ADSL)
    assert init(study)[0]["exclude"] == ["anna/**"]


def test_a_folder_with_tags_is_kept_before_one_without(study):
    study.write("prod/adsl.sas", ADSL)
    study.write("zoe/adsl.sas", TAGS + ADSL)
    assert init(study)[0]["exclude"] == ["prod/**"]


def test_folders_that_share_only_some_datasets_are_named_and_kept(study):
    for name, datasets in (("a", "adsl adae adlb"), ("b", "adsl advs adtte")):
        for each in datasets.split():
            study.write(f"{name}/{each}.sas", ADSL.replace("adsl", each))
    found, out = init(study)
    assert "exclude" not in found
    assert "a/ and b/ both write ADSL" in out


def test_programs_of_tables_are_not_copies_of_each_other(study):
    for name in ("tables", "listings"):
        study.write(f"{name}/one.sas", "data final; set adam.adsl; run;")
    assert "exclude" not in init(study)[0]


def test_from_define_xml(folder):
    folder.write("m5/define.xml", DEFINE_XML)
    dataset(folder, "m5/adsl.xpt")
    found, out = init(folder)
    assert found == {"data": ["m5"]}
    assert next_commands(out) == ["import m5/define.xml --output define.xlsx"]


def test_define_xml_1_0_cannot_be_imported_so_the_datasets_are(folder):
    folder.write("m5/define.xml", DEFINE_XML.replace("v2.1", "v1.0"))
    dataset(folder, "m5/adsl.xpt")
    assert next_commands(run(folder)) == ["import m5 --output define.xlsx"]


def test_define_xml_named_as_the_workbook_is_imported(folder):
    folder.write("adam.xml", DEFINE_XML)
    found, out = init(folder, "--workbook", "adam.xml")
    assert (found, next_commands(out)) == ({}, ["import adam.xml --output define.xlsx"])


@pytest.mark.parametrize(("name", "output"), [("ADaM spec.xlsx", "define.xlsx"), ("define.xlsx", "p21/define.xlsx")])
def test_from_a_companys_workbook_to_tags(folder, name, output):
    workbook(folder, name, **COMPANY)
    folder.write("adsl.sas", ADSL)
    out = run(folder)
    assert "none in Pinnacle 21's layout" in out
    assert folder.defx("check").code == 0
    follow(folder, out)
    assert (folder.path / output).exists()
    out = run(folder)
    assert next_commands(out) == ["adopt"]
    follow(folder, out)
    assert "DEFX | ADSL.AGE | In years" in folder.read("adsl.sas")


def test_one_specification_for_each_dataset(folder):
    workbook(folder, "specs/adsl.xlsx", **COMPANY)
    workbook(folder, "specs/adae.xlsx", ADAE=COMPANY["ADSL"])
    workbook(folder, "specs/old/adsl.xlsx", **COMPANY)
    assert next_commands(run(folder)) == ["import specs/adae.xlsx specs/adsl.xlsx --output define.xlsx"]


def test_from_datasets(folder):
    for name in ("data/adam/adsl.xpt", "data/qc/adsl.xpt", "data/sdtm/dm.xpt", "data/raw/ae.xpt"):
        dataset(folder, name)
    folder.write("adsl.sas", ADSL)
    found, out = init(folder)
    assert (found, next_commands(out)) == ({"data": ["data/adam"]}, ["import data/adam --output define.xlsx"])


def test_sdtm_and_adam_in_folders_of_their_own(folder):
    sdtm_workbook(folder, "sdtm/define.xlsx")
    books.make(folder.path / "adam/define.xlsx")
    for standard, name, code in (("sdtm", "dm", DM), ("adam", "adsl", ADSL)):
        folder.write(f"{standard}/programs/{name}.sas", code)
        folder.write(f"{standard}/programs/qc/{name}.sas", code)
        dataset(folder, f"{standard}/data/{name}.xpt")
    out = run(folder)
    both = {"workbook": "define.xlsx", "programs": ["programs"], "exclude": ["programs/qc/**"], "data": ["data"]}
    assert settings(folder, "sdtm/.defx.yaml") == both
    assert settings(folder, "adam/.defx.yaml") == {**both, "sources": ["../sdtm/define.xlsx"]}
    assert next_commands(out) == ["adopt --config sdtm/.defx.yaml"]
    assert run(folder).count("is there already") == 2
    assert not (folder.path / ".defx.yaml").exists()


def test_sdtm_and_adam_with_folders_by_kind_of_file(folder):
    sdtm_workbook(folder, "specs/tabulation.xlsx")
    books.make(folder.path / "specs/analysis.xlsx")
    folder.write("pgm/tab/dm.sas", DM)
    folder.write("pgm/ana/adsl.sas", ADSL)
    folder.write("pgm/tlf/t1.sas", "proc print data=adam.adsl; run;")
    dataset(folder, "data/ana/adsl.xpt")
    run(folder)
    assert settings(folder, "pgm/tab/.defx.yaml") == {"workbook": "../../specs/tabulation.xlsx"}
    assert settings(folder, "pgm/ana/.defx.yaml") == {
        "workbook": "../../specs/analysis.xlsx",
        "sources": ["../../specs/tabulation.xlsx"],
        "data": ["../../data/ana"],
    }


@pytest.mark.slow
def test_sdtm_and_adam_programs_in_one_folder(folder):
    sdtm_workbook(folder, "sdtm/define.xlsx")
    books.make(folder.path / "adam/define.xlsx")
    folder.write("programs/dm.sas", "/* DEFX | DM.AGE | a */" + DM)
    folder.write("programs/adsl.sas", "/* DEFX | ADSL.AGE | a */" + ADSL)
    run(folder)
    assert settings(folder, "sdtm/.defx.yaml")["exclude"] == ["../programs/adsl.sas"]
    assert "unknown-dataset" not in folder.rules()
    assert len(folder.defx("tags", "--format", "json").json["tags"]) == 2
    assert run(folder).count("is there already") == 2


def test_an_sdtm_workbook_without_programs_is_a_source(study):
    sdtm_workbook(study, "sdtm/define.xlsx")
    study.write("adsl.sas", ADSL)
    assert init(study)[0] == {"workbook": "define.xlsx", "sources": ["sdtm/define.xlsx"]}


def test_in_the_adam_folder_the_sdtm_beside_it_is_a_source(folder, monkeypatch):
    sdtm_workbook(folder, "sdtm/define.xlsx")
    books.make(folder.path / "adam/define.xlsx")
    monkeypatch.chdir(folder.path / "adam")
    run(folder)
    assert settings(folder, "adam/.defx.yaml") == {"workbook": "define.xlsx", "sources": ["../sdtm/define.xlsx"]}


@pytest.mark.slow
def test_after_both_imports_it_says_what_to_add(folder):
    for standard, name, code in (("sdtm", "dm", DM), ("adam", "adsl", ADSL)):
        folder.write(f"{standard}/{name}.sas", code)
        dataset(folder, f"{standard}/data/{name}.xpt")
    out = run(folder)
    assert len(next_commands(out)) == 2
    follow(folder, out)
    assert 'You can add this line to it: sources: ["../sdtm/define.xlsx"]' in run(folder)


def test_a_program_that_runs_the_others_is_not_their_original(study):
    study.write("run_all.sas", '%include "programs/adsl.sas";')
    study.write("programs/adsl.sas", ADSL)
    found, out = init(study)
    assert "exclude" not in found
    assert "both write" not in out


def test_of_two_workbooks_the_one_beside_the_programs_is_the_studys(folder):
    for name in ("received", "submission"):
        books.make(folder.path / name / "define.xlsx")
    folder.write("submission/adsl.sas", ADSL)
    run(folder)
    assert [file.parent.name for file in folder.path.rglob(".defx.yaml")] == ["submission"]


@pytest.mark.parametrize("code", ["%build;", None])
def test_sdtm_and_adam_whose_programs_do_not_tell(folder, code):
    sdtm_workbook(folder, "sdtm/define.xlsx")
    books.make(folder.path / "adam/define.xlsx")
    for standard in ("sdtm", "adam") if code else ():
        folder.write(f"{standard}/everything.sas", code)
    run(folder)
    assert settings(folder, "sdtm/.defx.yaml") == {"workbook": "define.xlsx"}
    assert settings(folder, "adam/.defx.yaml")["sources"] == ["../sdtm/define.xlsx"]


def test_a_standard_that_is_not_set_up_is_named(study):
    study.write("adsl.sas", ADSL)
    dataset(study, "tabulations/dm.xpt")
    command = re.search("tabulations is SDTM, which is not set up.* run `defx (.*?)`", run(study))[1]
    assert study.defx(*command.split()).code == 0
    assert 'You can add this line to it: sources: ["sdtm.xlsx"]' in run(study)


def test_r_programs_need_the_r_extra(study):
    study.write("R/adsl.R", "adsl <- dm")
    found, out = init(study, "--local")
    assert found["programs"] == ["R"]
    assert "defx-hooks[r]" in out


def test_a_name_of_two_letters_does_not_make_a_program_sdtm(study):
    sdtm_workbook(study, "specs/sdtm.xlsx")
    study.write("adam/adsl.sas", ADSL)
    study.write("models/fit.sas", "data out.ks; set a; run;")
    assert init(study)[0]["sources"] == ["specs/sdtm.xlsx"]
