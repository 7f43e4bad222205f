"""Each of Pinnacle 21's faults, planted alone in a sound workbook, is found by `check --submission` and by `xml`."""

import re
from pathlib import Path

import pytest

from defx_hooks.rules.pinnacle import pinnacle_entries
from defx_hooks.rules.registry import family
from tests.datasets import samples
from tests.rules.workbook.sound import ADAM, RESULT, SDTM, add, add_dataset, drop, item, put, repeat, save, term

PAGE = Path(__file__).parents[3] / "docs/reference/submission.md"
DATASETS, VARIABLES, LEVELS, RESULTS = "Datasets", "Variables", "ValueLevel", "Analysis Results"
DICTIONARY = {"ID": "SEX", "Data Type": "text", "Dictionary": "ISO 5218"}


def listed(variable, row):
    return add("Codelists", row), put(VARIABLES, variable, Codelist=row["ID"])


# For each number: the cell where it is reported, the sound workbook, and the changes that plant the fault.
FAULTS = {
    "DD0003": ("Datasets!F2", ADAM, put(DATASETS, "ADSL", Structure=None)),
    "DD0006": ("Define!B2", ADAM, put("Define", "StudyName", Value=None)),
    "DD0012": ("Documents!A3", ADAM, repeat("Documents")),
    "DD0013": ("Methods!A3", ADAM, repeat("Methods")),
    "DD0015": ("Methods!F2", ADAM, put("Methods", "M1", Document="csr")),
    "DD0016": ("Variables!J3", ADAM, put(VARIABLES, "ADSL.SEX", Method="M2")),
    "DD0021": ("Define!B6", SDTM, put("Define", "StandardName", Value="CDISC SDTM")),
    "DD0022": ("Define!B7", SDTM, put("Define", "StandardVersion", Value="1.4")),
    "DD0025": ("Dictionaries!E2", SDTM, put("Dictionaries", "MEDDRA", Version="26.2")),
    "DD0035": ("Variables!I10", SDTM, put(VARIABLES, "DM.SEX", Pages=None)),
    "DD0037": ("Variables!I10", SDTM, put(VARIABLES, "DM.SEX", Pages="9-7")),
    "DD0038": ("Variables!C16", SDTM, drop(LEVELS, "SUPPAE.QVAL")),
    "DD0040": ("Datasets!C2", ADAM, put(DATASETS, "ADSL", Key_Variables=None)),
    "DD0041": ("Datasets!C2", ADAM, put(DATASETS, "ADSL", Key_Variables="USUBJID, USUBJID")),
    "DD0042": ("Variables!J3", ADAM, put(VARIABLES, "ADSL.SEX", Origin="Derived")),
    "DD0046": ("Datasets!J2", ADAM, put(DATASETS, "ADSL", Domain="ADSL")),
    "DD0048": ("Datasets!A6", SDTM, add_dataset("2X", "EVENTS")),
    "DD0049": ("Datasets!I3", SDTM, put(DATASETS, "AE", Domain="CE")),
    "DD0050": ("Datasets!I7", SDTM, add_dataset("QSAA", "FINDINGS"), add_dataset("XSBB", "FINDINGS", Domain="QS")),
    "DD0053": ("Datasets!J2", ADAM, put(DATASETS, "ADSL", Purpose="Tabulation")),
    "DD0054": ("Datasets!E2", ADAM, put(DATASETS, "ADSL", Class=None)),
    "DD0055": ("Datasets!E2", ADAM, put(DATASETS, "ADSL", Class="EVENTS")),
    "DD0057": ("Datasets!B2", ADAM, put(DATASETS, "ADSL", Label=None)),
    "DD0058": ("Variables!D3", ADAM, put(VARIABLES, "ADSL.SEX", Label=None)),
    "DD0061": ("Variables!K3", ADAM, put(VARIABLES, "ADSL.SEX", Origin="Predecessor")),
    "DD0063": ("Datasets!A6", SDTM, add_dataset("XYAA", "FINDINGS")),
    "DD0067": ("Variables!B8", ADAM, add(VARIABLES, item("ADVS.USUBJID"))),
    "DD0068": ("Variables!M12", SDTM, put(VARIABLES, "AE.AESTDTC", Length=10)),
    "DD0069": ("Variables!O4", ADAM, put(VARIABLES, "ADSL.AGE", Significant_Digits=0)),
    "DD0071": ("Variables!L3", ADAM, put(VARIABLES, "ADSL.SEX", Comment="C2")),
    "DD0072": ("Variables!G3", ADAM, put(VARIABLES, "ADSL.SEX", Origin=None)),
    "DD0073": ("Variables!G3", ADAM, put(VARIABLES, "ADSL.SEX", Origin="Copied")),
    "DD0074": ("Variables!G7", ADAM, put(LEVELS, "ADLB.AVAL", Origin="Protocol")),
    "DD0075": ("Documents!A2", SDTM, drop("Documents", "acrf")),
    "DD0078": ("Documents!A2", ADAM, put("Comments", "C1", Description="In years")),
    "DD0079": ("Comments!A2", ADAM, put(VARIABLES, "ADSL.AGE", Comment=None)),
    "DD0080": ("Methods!A2", ADAM, put(VARIABLES, "ADSL.AGE", Method=None)),
    "DD0081": ("ValueLevel!C3", ADAM, add(LEVELS, item("ADLB.AVALC", Where_Clause="PARAMCD EQ AST"))),
    "DD0082": ("Codelists!A2", ADAM, put(VARIABLES, "ADSL.SEX", Codelist=None)),
    "DD0083": ("Comments!A3", ADAM, repeat("Comments")),
    "DD0084": ("Documents!C2", ADAM),
    "DD0086": ("Datasets!F2", ADAM, put(DATASETS, "ADSL", Structure="x" * 1001)),
    "DD0087": (
        "Analysis Displays!A2",
        SDTM,
        add("Analysis Displays", *ADAM["Analysis Displays"]),
        add(RESULTS, {**RESULT, "Selection Criteria": "DM", "Variables": "SEX"}),
    ),
    "DD0088": ("Analysis Displays!A3", ADAM, repeat("Analysis Displays")),
    "DD0089": ("Analysis Displays!A3", ADAM, add("Analysis Displays", {"ID": "T1", "Title": "Another title"})),
    "DD0090": ("Analysis Displays!B2", ADAM, put("Analysis Displays", "T1", Title=None)),
    "DD0091": ("Analysis Results!B3", ADAM, repeat(RESULTS)),
    "DD0092": (
        "Analysis Results!F2",
        ADAM,
        put(VARIABLES, "ADLB.PARAMCD", Variable="PARAM"),
        drop(LEVELS, "ADLB.AVAL"),
        put(RESULTS, "R1", Selection_Criteria="ADLB[PARAM EQ ALT]"),
    ),
    "DD0094": ("Analysis Results!H2", ADAM, put(RESULTS, "R1", Selection_Criteria="ADLB ADSL[SEX EQ F]")),
    "DD0095": ("Analysis Results!F2", ADAM, put(RESULTS, "R1", Selection_Criteria="ADLB ADVS")),
    "DD0096": ("Analysis Results!G2", ADAM, put(RESULTS, "R1", Variables=None)),
    "DD0097": ("Analysis Results!G2", ADAM, put(RESULTS, "R1", Variables="ADLB.CHG")),
    "DD0098": ("Analysis Results!I2", ADAM, put(RESULTS, "R1", Programming_Code="proc means; run;")),
    "DD0099": ("Analysis Results!D2", ADAM, put(RESULTS, "R1", Reason="PLANNED")),
    "DD0100": ("Analysis Results!E2", ADAM, put(RESULTS, "R1", Purpose="SAFETY")),
    "DD0102": ("Documents!C2", SDTM, put("Documents", "acrf", Href="crf_final.pdf")),
    "DD0103": ("Documents!A3", SDTM, put("Documents", "acrf", ID="csdrg", Title="Guide", Href="csdrg.pdf")),
    "DD0104": ("Methods!C2", ADAM, put("Methods", "M1", Type="Other")),
    "DD0105": ("Variables!G17", SDTM, add(VARIABLES, item("AE.AESTDY", "integer", 3))),
    "DD0106": ("Variables!G9", SDTM, put(VARIABLES, "DM.DOMAIN", Origin="Protocol")),
    "DD0107": ("Variables!G14", SDTM, put(VARIABLES, "SUPPAE.RDOMAIN", Origin="Protocol")),
    "DD0108": ("Variables!G8", SDTM, put(VARIABLES, "DM.STUDYID", Origin="Assigned")),
    "DD0109": ("Variables!G2", SDTM, put(VARIABLES, "DM.USUBJID", Origin="eDT")),
    "DD0110": ("Variables!G7", SDTM, put(VARIABLES, "VS.VISITNUM", Origin="eDT")),
    "DD0111": ("Variables!I9", SDTM, put(VARIABLES, "DM.DOMAIN", Pages="2")),
    "DD0112": ("Variables!C11", SDTM, put("Dictionaries", "MEDDRA", Dictionary="COSTART")),
    "DD0113": ("Variables!F17", SDTM, add(VARIABLES, item("AE.AESOC"))),
    "DD0114": ("Datasets!A6", SDTM, add_dataset("COAA", "SPECIAL PURPOSE", Domain_Description="Comments")),
    "DD0115": ("Datasets!A6", SDTM, add_dataset("VSBP", "FINDINGS")),
    "DD0117": ("Analysis Results!J2", ADAM, put(RESULTS, "R1", Documentation_Refs="sap")),
    "DD0123": ("ValueLevel!N2", ADAM, put(LEVELS, "ADLB.AVAL", Length=9)),
    "DD0128": ("Codelists!G2", ADAM, put("Codelists", "SEX", NCI_Codelist_Code="C66731")),
    "DD0129": ("Codelists!H2", ADAM, put("Codelists", "SEX", Terminology="SDTM 2023-12-15", NCI_Codelist_Code=None)),
    "DD0131": ("Codelists!B6", ADAM, *listed("ADSL.USUBJID", term("N", "F", Name="Sex"))),
    "DD0133": ("Datasets!D2", ADAM, put(DATASETS, "ADSL", Has_No_Data="Yes")),
    "DD0134": ("Variables!L3", ADAM, put(VARIABLES, "ADSL.SEX", Has_No_Data="Yes")),
    "DD0135": ("Datasets!G2", ADAM, put(DATASETS, "ADSL", Reference_Data="Yes")),
    "DD0140": ("Datasets!J3", ADAM, put(DATASETS, "ADLB", SubClass="ADVERSE EVENT")),
    "DD0145": ("Variables!O4", ADAM, put(VARIABLES, "ADSL.AGE", Assigned_Value="old")),
    "DD0146": ("Variables!O4", ADAM, put(VARIABLES, "ADSL.AGE", Assigned_Value="1000")),
    "DD0147": ("Variables!O3", ADAM, put(VARIABLES, "ADSL.SEX", Assigned_Value="U")),
    "DD0148": ("Variables!K3", ADAM, put(VARIABLES, "ADSL.SEX", Origin="Predecessor", Predecessor="SEX")),
    "DD0149": ("Variables!E13", SDTM, put(VARIABLES, "AE.AEDUR", Data_Type="datetime")),
    "DD0151": ("ValueLevel!D2", ADAM, put(LEVELS, "ADLB.AVAL", Where_Clause="PARAMCD IN (ALT, ATS)")),
    "OD0013": ("Variables!M4", ADAM, put(VARIABLES, "ADSL.AGE", Length="three")),
    "OD0021": ("Define!B5", ADAM, put("Define", "Language", Value="English")),
    "OD0030": ("Datasets!A4", ADAM, repeat(DATASETS)),
    "OD0031": ("Variables!C8", ADAM, repeat(VARIABLES)),
    "OD0032": ("Dictionaries!A2", ADAM, add("Dictionaries", DICTIONARY)),
    "OD0046": ("Datasets!C2", ADAM, put(DATASETS, "ADSL", Key_Variables="STUDYID")),
    "OD0048": ("Variables!F4", ADAM, put(VARIABLES, "ADSL.AGE", Codelist="AGES")),
    "OD0070": ("Variables!M3", ADAM, put(VARIABLES, "ADSL.SEX", Length=None)),
    "OD0071": ("Variables!O7", ADAM, put(VARIABLES, "ADLB.AVAL", Significant_Digits=None)),
    "OD0072": ("Datasets!G2", ADAM, put(DATASETS, "ADSL", Repeating="Often")),
    "OD0073": ("Datasets!H2", ADAM, put(DATASETS, "ADSL", Reference_Data="Partly")),
    "OD0074": ("Variables!N3", ADAM, put(VARIABLES, "ADSL.SEX", Mandatory="Req")),
    "OD0075": ("Variables!E2", ADAM, put(VARIABLES, "ADSL.USUBJID", Data_Type="string")),
    "OD0076": ("Dictionaries!C2", SDTM, put("Dictionaries", "MEDDRA", Data_Type="string")),
    "OD0077": ("Codelists!E6", ADAM, *listed("ADSL.AGE", term("N", "1.5", "integer"))),
    "OD0079": ("Codelists!E6", ADAM, repeat("Codelists")),
    "OD0080": ("Variables!F4", ADAM, put(VARIABLES, "ADSL.AGE", Codelist="SEX")),
    "OD0081": ("Codelists!E6", ADAM, *listed("ADSL.AGE", term("N", None, "integer"))),
    "OD0082": ("Codelists!F3", ADAM, put("Codelists", "SEX", Decoded_Value="Female")),
}  # fmt: skip


def plant(folder, number):
    _, base, *changes = FAULTS[number]
    save(folder, base, *changes)
    if number == "DD0084":
        folder.write(".defx.yaml", "data: [data]")
        folder.write("data/adsl.xpt", samples.from_example("data/adsl.xpt", "USUBJID\nS1\n"))


@pytest.mark.parametrize("base", [ADAM, SDTM], ids=["ADaM", "SDTM"])
def test_a_sound_workbook_has_no_finding(folder, base):
    save(folder, base)
    assert folder.findings("--submission") == []
    assert "warning" not in folder.defx("xml", "--output", "define.xml").out


@pytest.mark.parametrize("number", FAULTS)
def test_the_fault_is_found_once_at_its_cell_by_both_commands(folder, number):
    plant(folder, number)
    cell = FAULTS[number][0]
    [finding] = [one for one in folder.findings("--submission") if not one["rule"].startswith(("untagged-", "data-"))]
    assert (finding["cell"], number in finding["message"]) == (cell, True)
    assert folder.findings("--select", number)[0]["cell"] == cell

    result = folder.defx("xml", "--output", "define.xml")
    [(severity, rule)] = re.findall(rf" (error|warning) ([a-z-]+): {cell}: .*{number}", result.out)
    stops = rule.startswith("xml-")
    assert (severity, result.code) == (("error", 1) if stops else ("warning", 0))
    assert finding["severity"] == "error" or not stops


def test_every_number_that_a_rule_names_has_a_planted_fault():
    named = {number for entry in pinnacle_entries(family("workbook")) if entry.rules for number in entry.numbers}
    assert named - set(FAULTS) == {"DD0001"}  # the schema: see the example of xml-schema


def test_the_manual_has_the_current_table_and_count(folder):
    page = PAGE.read_text(encoding="utf-8")
    assert folder.defx("explain", "--numbers", "--format", "markdown").out in page
    assert f"plants {len(FAULTS)} " in page
