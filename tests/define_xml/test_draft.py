import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from defx_hooks.core.findings import Place
from defx_hooks.define_xml import xml_tree
from defx_hooks.define_xml.build import build
from defx_hooks.define_xml.nodes import XmlNode
from defx_hooks.workbook.opening import Workbook
from defx_hooks.workbook.spec import Spec
from defx_hooks.workbook.xlsx.sheet import Sheet
from tests.define_xml.conftest import Define, attributes, datasets, loaded
from tests.define_xml.test_results import CLAUSES, CRITERIA, DATA, DISPLAY, RESULT

WHEN = "2000-01-01T00:00:00"


def outcomes(result):
    return re.findall(r": ([\w ]+![A-Z]+\d+): .*\[(.*)\]$", result.out, re.M)


def test_the_draft_of_a_finished_workbook_is_the_finished_file(xml):
    xml.define()
    assert xml.run("--draft", "--check").out == "define.xml is up to date: Define-XML 2.0.\n"


def test_a_draft_lists_its_placeholders_and_says_what_it_is(xml, folder):
    xml.book({"ADSL.AGE": {"Mandatory": None, "Data Type": "Num"}}, Define=attributes(StudyName=None))
    result = xml.run("--draft", "--define-version", "2.1", "--html", "draft.html")
    assert result.code == 0
    assert outcomes(result) == [
        ("Define!B2", "placeholder: (missing)"),
        ("Variables!E3", "placeholder: float"),
        ("Variables!M3", "placeholder: No"),
    ]
    assert result.out.endswith("a draft of Define-XML 2.1, with 3 warnings.\n")
    assert loaded(xml.file).Description.startswith("DRAFT, not for submission")
    assert Define(xml.file)("/ODM/@Context") == ["Other"]
    assert "DRAFT, not for submission" in folder.read("draft.html")


def test_a_draft_makes_up_no_decode(xml):
    xml.book(Codelists=[{"ID": "SEX", "Term": "F", "Decoded Value": "Female"}, {"ID": "SEX", "Term": "M"}])
    assert xml.define("--draft")("//Decode/*/text()") == ["Female", "(missing)"]


def test_a_draft_lists_what_goes_with_each_thing_that_it_leaves_out(xml):
    xml.book(
        {"ADLB.PARAMCD": {"Data Type": None}, "ADSL.AGE": {"Method": "M"}},
        Datasets=datasets(ADAE={"Class": None}, ADLB={"Key Variables": "PARAMCD, ADY"}),
        Methods=[{"ID": "M"}],
        Analysis_Displays=[DISPLAY],
        Analysis_Results=[{**RESULT, "Selection Criteria": "ADAE"}],
    )
    assert outcomes(xml.run("--draft")) == [
        ("Analysis Displays!A2", "left out: the display"),
        ("Analysis Results!F2", "left out: the result"),
        ("Datasets!E3", "left out: the dataset"),
        ("Datasets!C4", "left out: the key"),
        ("Methods!D2", "left out: the method"),
        ("ValueLevel!D2", "left out: the value-level row"),
        ("ValueLevel!D3", "left out: the value-level row"),
        ("Variables!J3", "left out: the method"),
        ("Variables!E16", "left out: the row"),
    ]
    metadata = loaded(xml.file)
    assert {group.Name: len(group.ItemRef) for group in metadata.ItemGroupDef} == {"ADSL": 8, "ADLB": 6}
    assert len(metadata.ItemDef) == 14


@pytest.mark.slow
def test_whatever_the_cells_hold_a_draft_is_valid(xml, folder):
    xml.book(
        {"ADSL.AGE": {"Origin": "CRF", "Pages": "1", "Method": "M", "Comment": "C", "Codelist": "L", "Length": 3}},
        Datasets=datasets(ADSL={"Key Variables": "USUBJID", "Standard": "ADaMIG 1.1"}),
        Methods=[{"ID": "M", "Description": "<LF.adrg#1>", "Expression Context": "SAS", "Expression Code": "a=1;"}],
        Comments=[{"ID": "C", "Description": "Text", "Document": "acrf"}],
        Documents=[{"ID": name, "Title": name, "Href": f"{name}.pdf"} for name in ("adrg", "acrf")],
        Codelists=[{"ID": "L", "Term": term, "Order": 1, "Terminology": "ADaM 2020-12-18"} for term in "AB"],
        Dictionaries=[{"ID": "D", "Data Type": "text", "Dictionary": "MedDRA"}],
        WhereClauses=CLAUSES,
        Analysis_Displays=[DISPLAY],
        Analysis_Results=[RESULT, {**RESULT, **DATA, "ID": "R2"}],
        Analysis_Criteria=CRITERIA,
    )
    spec = Workbook.read(folder.workbook).spec
    cells = [
        (name, number, column)
        for name in spec.names
        for number in [row.number for row in spec.tab(name)][:4]
        for column in spec.tab(name).headers
    ]
    words = {text for name in spec.names for row in spec.tab(name) for text in row.cells.values()}
    texts = st.sampled_from(["", "#N/A", "\x01", "a\x01 1", "-1", "É", "<LF.x>", "[", *sorted(words)])

    @settings(max_examples=50)
    @given(st.dictionaries(st.sampled_from(cells), texts, min_size=3, max_size=25), st.sampled_from(["2.0", "2.1"]))
    def holds(changes, version):
        rows = {name: {at: dict(row) for at, row in spec.sheet(name).rows.items()} for name in spec.names}
        for (name, number, column), text in changes.items():
            rows[name][number][column] = text if column != spec.tab(name).column("Href") else text[:1]
        define = build(Spec("define.xlsx", spec.names, lambda name: Sheet(name, rows[name], {})), version)
        assert xml_tree.violations(define.root, xml_tree.element(define.root, version, WHEN), version) == []

    holds()


def test_the_last_check_finds_a_reference_that_the_schema_lets_through(xml, folder):
    root = build(Workbook.read(folder.workbook).spec).root
    content = root.children[0].children[1].children
    at = next(at for at, node in enumerate(content) if node and node.tag == "ItemDef")
    cell = Place("define.xlsx", 2, 3, tab="Variables")
    content[at] = XmlNode("ItemDef", {**content[at].attributes, "def:CommentOID": "IG.ADSL"}, place=cell)
    [finding] = xml_tree.violations(root, xml_tree.element(root, "2.0", WHEN), "2.0")
    assert finding[:2] == (cell, "def:CommentOID points at IG.ADSL, but the file has no such def:CommentDef")


def test_with_no_standard_a_datasets_class_or_name_gives_its_purpose(xml):
    rows = datasets(ADSL={"Class": None}, ADLB={"Class": "FINDINGS"})
    xml.book(Define=attributes(StandardName=None), Datasets=rows)
    define = xml.define("--draft", "--define-version", "2.1")
    purposes = [define(f"//ItemGroupDef[@Name='{name}']/@Purpose") for name in ("ADSL", "ADAE", "ADLB")]
    assert purposes == [["Analysis"], ["Analysis"], ["Tabulation"]]
    assert define("//ItemGroupDef[@Purpose='Analysis']/@Domain") == []
