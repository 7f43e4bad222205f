import pytest

from tests.define_xml.conftest import loaded

DISPLAY = {"ID": "Table 14.1", "Title": "Change in ALT", "Document": "adrg", "Pages": "2"}
RESULT = {"Display": "Table 14.1", "ID": "R1", "Description": "ANCOVA", "Reason": "specified in SAP", "Purpose": "Ours"}
DATA = {"Variables": "ADLB.CHG, ADLB.BASE", "Selection Criteria": "ADLB[PARAMCD EQ ALT]\nADSL[SAFFL EQ Y]"}
CRITERIA = [
    {"Display": "Table 14.1", "Result": "R1", "Dataset": "ADLB", "Variables": "CHG BASE", "Where Clause": "W"},
    {"Display": "Table 14.1", "Result": "R1", "Dataset": "ADSL", "Where Clause": "SAFFL EQ Y"},
]
CLAUSES = [{"ID": "W", "Dataset": "ADLB", "Variable": "PARAMCD", "Comparator": "EQ", "Value": "ALT"}]


def current(xml, cells=None, display=DISPLAY):
    results = [{**RESULT, **DATA, **(cells or {})}]
    return xml.book(Analysis_Displays=[display], Analysis_Results=results, Comments=[{"ID": "J", "Description": "By"}])


def legacy(xml, criteria=CRITERIA):
    tabs = {"Analysis_Displays": [DISPLAY], "Analysis_Results": [RESULT], "Analysis_Criteria": criteria}
    return xml.book(**tabs, WhereClauses=CLAUSES)


@pytest.mark.parametrize("version", ["2.0", "2.1"])
@pytest.mark.parametrize("layout", [current, legacy])
def test_both_layouts_give_the_same_result(xml, layout, version):
    define = layout(xml).define("--define-version", version)
    assert define("//ResultDisplay") == [{"OID": "RD.Table 14.1", "Name": "Table 14.1"}]
    assert define("//ResultDisplay/DocumentRef//@*") == ["LF.adrg", "2", "PhysicalRef"]
    assert define("//AnalysisResult/@*") == ["AR.R1", "IT.ADLB.PARAMCD", "SPECIFIED IN SAP", "Ours"]
    assert define("//AnalysisDataset//@*") == [
        *("IG.ADLB", "WC.ADLB.PARAMCD.EQ.ALT", "IT.ADLB.CHG", "IT.ADLB.BASE"),
        *("IG.ADSL", "WC.ADSL.SAFFL.EQ.Y"),
    ]


def test_documentation_code_and_join_comment(xml):
    cells = {
        "Purpose": "primary outcome measure",
        "Join Comment": "J",
        "Documentation": "As in <LF.adrg#4>",
        "Documentation Refs": "adrg(5)",
        "Programming Context": "SAS 9.4",
        "Programming Code": "proc glm;\nrun;",
        "Programming Document": "adrg",
        "Pages": "6",
    }
    define = current(xml, cells).define("--define-version", "2.1")
    assert define("//AnalysisDatasets/@CommentOID") == ["COM.J"]
    assert define("//Documentation//TranslatedText/text()") == ["As in Reviewer's Guide"]
    assert (define("//Documentation//@PageRefs"), define("//ProgrammingCode//@PageRefs")) == (["4", "5"], ["6"])
    assert define("//ProgrammingCode/@Context | //Code/text()") == ["SAS 9.4", "proc glm;\nrun;"]
    assert loaded(xml.file).AnalysisResultDisplays.ResultDisplay[0].Name == "Table 14.1"


@pytest.mark.parametrize(("variables", "criteria"), [("AGE", "ADSL"), ("ADSL.AGE", None), ("age", "adsl[]")])
def test_a_result_on_a_whole_dataset(xml, variables, criteria):
    define = current(xml, {"Variables": variables, "Selection Criteria": criteria}).define()
    assert define("//AnalysisDataset//@*") == ["IG.ADSL", "IT.ADSL.AGE"]


def test_two_displays_may_use_one_result_id(xml):
    define = xml.book(
        Analysis_Displays=[{**DISPLAY, "ID": name} for name in "AB"],
        Analysis_Results=[{**RESULT, "Display": name} for name in "AB"],
        Analysis_Criteria=[{"Display": "B", "Result": "R1", "Dataset": "ADAE"}, {"Result": "R1", "Dataset": "ADSL"}],
    ).define()
    assert [define.of(f"RD.{name}", "/@ItemGroupOID") for name in "AB"] == [["IG.ADSL"], ["IG.ADAE"]]


@pytest.mark.parametrize(
    ("cells", "fault"),
    [
        ({"Reason": None}, "Analysis Results!D2: R1 has no Reason"),
        ({"Variables": "ADLB.CHNG"}, "Analysis Results!F2: ADLB.CHNG is not in the Variables tab"),
        ({"Variables": "ADXX.CHG"}, "Analysis Results!F2: ADXX is not in the Datasets tab"),
        ({"Variables": "CHG"}, "put its dataset before each variable"),
        ({"Selection Criteria": "PARAMCD EQ ALT"}, "Analysis Results!G2: the selection"),
        ({"Selection Criteria": "ADLB[PARAMCD]"}, "Analysis Results!G2: the where clause"),
        ({"Selection Criteria": None, "Variables": None}, "R1 names no dataset; fill in its Variables"),
        ({"Documentation Refs": "adrg", "Documentation": None}, "R1 has no Documentation"),
    ],
)
def test_faults_of_a_result(xml, cells, fault):
    [found] = current(xml, cells).faults()
    assert fault in found


def test_a_result_and_its_display_must_meet(xml):
    assert current(xml, {"Display": "Table 14.2"}).faults() == [
        "Analysis Displays!A2: Table 14.1 has no rows in the Analysis Results tab; add one, or delete this row",
        "Analysis Results!A2: Table 14.2 is not in the Analysis Displays tab; correct it, or add its row",
    ]


@pytest.mark.parametrize(
    ("cells", "fault"),
    [
        ({"Display": "Other"}, "Analysis Criteria!B3: R1 of Other is not in the Analysis Results tab"),
        ({"Result": None}, "Analysis Criteria!B3: the row has no Result"),
        ({"Dataset": None}, "Analysis Criteria!C3: the row has no Dataset"),
    ],
)
def test_faults_of_legacy_criteria(xml, cells, fault):
    [found] = legacy(xml, [CRITERIA[0], {**CRITERIA[1], **cells}]).faults()
    assert fault in found
