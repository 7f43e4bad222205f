"""`defx new`, in each language. The R and Python programs are run, and what they store is read back."""

import runpy
import shutil
import subprocess
from functools import cache

import pandas as pd
import pyreadstat
import pytest

from defx_hooks.template.order import derivation_order
from tests import books, real_data

ENDINGS = ["sas", "R", "py"]
COLUMNS = ("Variable", "Label", "Data Type", "Length", "Format", "Origin", "Predecessor", "Method", "Assigned Value")
ADEG = [
    ("STUDYID", "Study", "text", 12, None, "Predecessor", "ADSL.STUDYID"),
    ("USUBJID", "Subject", "text", 11, None, "Predecessor", "EG.USUBJID"),
    ("TRTA", 'R&D\'s "arm", 100% \\', "text", 20, None, "Predecessor", "ADSL.TRT01A"),
    ("TRTSDT", "First Dose", "integer", 8, "date9", "Predecessor", "ADSL.TRTSDT"),
    ("CHG", "Change", "float", 8, "8.2", "Derived", None, "CHG"),
    ("BASE", "Baseline", "float", 8, "MedDRA", "Derived", None, "BASE"),
    ("AVAL", "Value", "float", 8, None, "Predecessor", "EG.EGSTRESN"),
    ("AVAL2", "Value Again", "float", 8, None, "Predecessor", "ADEG.AVAL"),
    ("EGDTC", "Date", "datetime", 19, "ISO 8601", "Predecessor", "EG.EGDTC"),
    ("ADT", "Analysis Date", "date", None, "DATE9.", "Derived", None, "ADT"),
    ("VISIT", "Last Visit", "text", 9, None, "Predecessor", "ADSL.VISIT"),
    ("AVISIT", "Visit", "text", 9, None, "Predecessor", "EG.VISIT"),
    ("EXTRT", "Drug", "text", None, None, "Predecessor", "EX.EXTRT"),
    ("PARCAT1", "Category", "text", 8, None, "Assigned", None, None, "ECG"),
]
METHODS = {"CHG": "AVAL - BASE", "BASE": 'AVAL where EG.EGBLFL = "Y"', "ADT": "EG.EGDTC"}


def book(folder, variables=ADEG, dataset="ADEG", keys="USUBJID, AVAL"):
    """The tab has the rows in another order than their Order says."""
    rows = [
        {"Order": n, "Dataset": dataset, **dict(zip(COLUMNS, row, strict=False))} for n, row in enumerate(variables)
    ]
    folder.book(
        Datasets=[{"Dataset": dataset, "Label": "ECG Analysis", "Key Variables": keys, "Structure": "One */ each"}],
        Variables=rows[::-1],
        ValueLevel=[],
        Methods=[{"ID": name, "Name": name, "Type": "Computation", "Description": x} for name, x in METHODS.items()],
    )


def store(folder, name, **columns):
    folder.write(name, b"")
    formats = {"TRTSDT": "DATE9."} if "TRTSDT" in columns else None
    pyreadstat.write_xport(pd.DataFrame(columns), folder.path / name, variable_format=formats)


@cache
def has_r():
    return shutil.which("Rscript") and not subprocess.run(["Rscript", "-e", "library(xportr)"], check=False).returncode


def run(folder, program):
    if program.endswith(".py"):
        runpy.run_path(program)
        return
    if not has_r():
        pytest.skip("needs R with dplyr, haven and xportr")
    result = folder.run("Rscript", program)
    assert result.code == 0, result


@pytest.mark.parametrize("ending", ENDINGS)
@pytest.mark.slow
def test_the_program_agrees_with_the_workbook(folder, ending):
    book(folder)
    result = folder.defx("new", "adeg", "--output", f"programs/adeg.{ending}")
    assert result.out.startswith(f"Wrote programs/adeg.{ending}, with 14 variables and 14 tags.\n")
    [finding] = folder.findings()
    assert finding["message"].startswith("ADEG has 4 variables still to do: BASE, CHG, ADT and EXTRT;")
    assert folder.defx("sync", "--check").code == 0
    assert folder.defx("adopt", "--move", "--diff").out == ""
    traced = folder.defx("trace", "ADEG.TRTA", "ADEG.VISIT", "ADEG.AVISIT").out
    assert all(f"Sources: {name}" in traced or f", {name}" in traced for name in ("ADSL.TRT01A", "ADSL.VISIT"))


@pytest.mark.parametrize("ending", ENDINGS)
def test_an_attribute_that_is_amended_in_the_workbook_is_reported(folder, ending):
    book(folder)
    folder.defx("new", "ADEG", "--output", f"adeg.{ending}")
    assert folder.rules("--select", "attribute-differs") == []
    book(folder, [*ADEG[:-1], ("PARCAT1", "Group", "text", 9, *ADEG[-1][4:])])
    messages = " ".join(each["message"] for each in folder.findings("--select", "attribute-differs"))
    assert 'the label "Category" here, but "Group"' in messages
    assert "length 8 here" in messages


@pytest.mark.parametrize("ending", ["R", "py"])
@pytest.mark.slow
def test_the_program_runs_and_stores_the_workbooks_attributes(folder, ending):
    book(folder)
    subjects = {"STUDYID": "S", "USUBJID": ["2", "1"]}
    store(folder, "adam/adsl.xpt", **subjects, TRT01A=["B", "A"], TRTSDT=[22002.0, 22001.0], VISIT="End")
    store(folder, "data/sdtm/ex.xpt", **subjects, EXTRT="X")
    results = {"EGSTRESN": [7.0, 9.0, 8.0], "EGDTC": "2020-01-01", "VISIT": ["V1", "V2", ""]}
    store(folder, "sdtm/eg.xpt", STUDYID="S", USUBJID=["2", "1", "1"], **results)
    folder.defx("new", "ADEG", "--output", f"adeg.{ending}")
    run(folder, f"adeg.{ending}")
    data, about = pyreadstat.read_xport("adam/adeg.xpt", disable_datetime_conversion=True)
    assert (about.table_name.upper(), about.file_label) == ("ADEG", "ECG Analysis")
    assert list(about.column_names_to_labels.items()) == [row[:2] for row in ADEG]
    lengths = {row[0]: row[3] for row in ADEG if row[2] in ("text", "datetime") and row[3]}
    assert {name: about.variable_storage_width[name] for name in lengths} == lengths
    assert {name for name, kind in about.readstat_variable_types.items() if kind == "string"} == {*lengths, "EXTRT"}
    formats = {name: each for name, each in about.original_variable_types.items() if each}
    assert formats == {"TRTSDT": "DATE9.", "CHG": "8.2", "ADT": "DATE9."}
    assert data[["USUBJID", "TRTA", "TRTSDT", "AVAL2", "VISIT", "AVISIT", "PARCAT1"]].values.tolist() == [
        ["1", "A", 22001, 8, "End", "", "ECG"],
        ["1", "A", 22001, 9, "End", "V2", "ECG"],
        ["2", "B", 22002, 7, "End", "V1", "ECG"],
    ]
    assert data[["CHG", "BASE", "ADT"]].isna().all(axis=None)


@pytest.mark.parametrize("ending", ENDINGS)
@pytest.mark.slow
def test_a_dataset_with_no_predecessor_and_a_keyword_for_a_name(folder, ending):
    book(
        folder, [("ISTEST", "Test", "text", 8, None, "Derived", None, "ADT"), ("ISSEQ", "Number", "integer")], "IS", ""
    )
    books.edit(folder.workbook, lambda book: book["Methods"].cell(4, 4, "The name of the test"))
    folder.defx("new", "IS", "--output", f"is.{ending}")
    assert [each["message"].partition(";")[0] for each in folder.findings()] == [
        "IS has 2 variables still to do: ISTEST and ISSEQ"
    ]
    if ending != "sas":
        (folder.path / "sdtm").mkdir()
        run(folder, f"is.{ending}")
        assert pyreadstat.read_xport("sdtm/is.xpt")[1].readstat_variable_types == {
            "ISTEST": "string",
            "ISSEQ": "double",
        }


def test_the_sas_program(folder):
    book(folder)
    folder.write(".defx.yaml", "libraries: [ads]")
    folder.defx("new", "ADEG", "--output", "adeg.sas")
    code = " ".join(folder.read("adeg.sas").split())
    for part in (
        "* Records: One * / each",
        "merge eg(in=in_eg) adsl(keep=studyid usubjid trt01a trtsdt visit rename=(visit=adsl_visit)) ;",
        "TRTA length=$20 label='R&D''s \"arm\", 100% \\' TRTSDT length=8 label=\"First Dose\" format=date9.",
        'EGDTC length=$19 label="Date" ADT length=8',
        "avisit = visit; /* DEFX | ADEG.TRTA",
        "/* TODO: choose the records of sdtm.ex, and merge them in. */",
        'by usubjid aval; run; data ads.adeg(label="ECG Analysis" sortedby=usubjid aval);',
    ):
        assert part in code


def test_one_record_for_each_subject_starts_from_dm(folder):
    copies = [
        ("USUBJID", "DM.USUBJID"),
        ("A", "EX.EXTRT"),
        ("B", "EX.EXLOT"),
        ("ARM", "DM.ACTARM"),
        ("ACTARM", "DM.ARM"),
    ]
    book(folder, [(name, "", "text", 9, None, "Predecessor", source) for name, source in copies], "ADSL", "USUBJID")
    assert "Still to do: ACTARM, A and B." in folder.defx("new", "ADSL", "--output", "adsl.sas").out
    assert "  set sdtm.dm;" in folder.read("adsl.sas")


def test_the_order_of_derivation():
    texts = {"PCHG": "100 * chg / base", "CHG": "AVAL - BASE, not pchg", "BASE": "ADEG.AVAL", "AVAL": "EG.CHG"}
    assert derivation_order("ADEG", texts) == ["AVAL", "BASE", "CHG", "PCHG"]
    assert derivation_order("ADEG", {"A": "B", "B": "Code of A", "C": "E", "D": "C", "E": "D"}) == list("ABDEC")


def test_a_row_that_no_tag_can_describe_is_named(folder):
    book(folder, [*ADEG, ("ANL01FL", "Flag", "text", 1, None, "Derived")])
    folder.write(".defx.yaml", "exclude: [drafts]")
    out = folder.defx("new", "ADEG", "--output", "drafts/adeg.sas").out
    assert "ADEG.ANL01FL (Variables!G2)" in out
    assert "`defx adopt ADEG` adds their tags" in out
    assert "It is not checked where it is" in out


def test_labels_are_written_in_the_studys_encoding(folder):
    book(folder, [("AVAL", "Dose (µg)", "float")])
    folder.write(".defx.yaml", "encoding: wlatin1")
    for ending, encoding in ("sas", "cp1252"), ("py", "utf-8"):
        folder.defx("new", "ADEG", "--output", f"adeg.{ending}")
        assert "(µg)".encode(encoding) in (folder.path / f"adeg.{ending}").read_bytes()
    book(folder, [("AVAL", "Dose ≥ 1", "float")])
    assert "U+2265" in folder.defx("new", "ADEG", "--output", "other.sas").refusal


def test_refusals_write_nothing(folder):
    book(folder)
    folder.write("adeg.sas", "")
    assert "is never replaced" in folder.defx("new", "ADEG", "--output", "adeg.sas").refusal
    assert "use .sas, .R or .py" in folder.defx("new", "ADEG", "--output", "adeg.txt").refusal
    assert "did you mean ADEG" in folder.defx("new", "ADEGG", "--output", "a.sas").refusal
    book(folder, [("AVAL; X", "Value", "float")])
    assert "(Variables!C2) cannot be a name" in folder.defx("new", "ADEG", "--output", "a.sas").refusal
    assert (sorted(file.name for file in folder.path.iterdir()), folder.read("adeg.sas")) == (
        ["adeg.sas", "define.xlsx"],
        "",
    )


@pytest.mark.needs_real_data
@pytest.mark.parametrize("ending", ENDINGS)
def test_the_datasets_of_a_real_study(folder, ending):
    shutil.copy(real_data.DATA / "workbooks/new_adam_pilot3.xlsx", folder.workbook)
    for dataset in ("ADSL", "ADAE", "ADLBC", "ADADAS", "ADTTE"):
        assert folder.defx("new", dataset, "--output", f"{dataset}.{ending}").code == 0
    rules = [rule for rule in folder.rules() if not rule.startswith("unknown-")]  # those are the workbook's own faults
    assert rules == ["not-programmed"] * 5
    assert folder.defx("sync", "--check").code == 0
