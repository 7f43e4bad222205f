"""What the rows of a company's workbook become."""

import subprocess
import sys

import pytest

from tests.importing.specifications import Imported, imported
from tests.real_data import DATA, SHARED, needs_real_data


def one(folder, dataset="ADSL", **cells):
    """Import one variable, X. Returns its row without what every row has, and the result."""
    headers = " | ".join(name.replace("_", " ") for name in cells)
    result = imported(folder, **{dataset: f"Variable | Label | {headers}\nX | L | {' | '.join(cells.values())}"})
    row = result.variable(f"{dataset}.X")
    return {key: row[key] for key in row if key not in ("Order", "Dataset", "Variable", "Label")}, result


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"Type": "Char(20)"}, {"Data Type": "text", "Length": 20}),
        ({"Length": "$8."}, {"Data Type": "text", "Length": 8}),
        ({"Type": "NUM", "Length": "8"}, {"Data Type": "float", "Length": 8}),
        ({"Type": "Num", "Length": "date9."}, {"Data Type": "integer", "Format": "date9."}),
        ({"Type": "Num", "Codelist": "8.2"}, {"Data Type": "float", "Format": "8.2"}),
        ({"Type": "dateTime", "Core": "Req"}, {"Data Type": "datetime", "Mandatory": "Yes"}),
        ({"Type": "blob", "Core": "Perm"}, {"Data Type": "blob", "Mandatory": "No"}),
        ({"Origin": "CRF Page 6, 8"}, {"Origin": "CRF", "Pages": "6, 8"}),
        ({"Origin": "Collected_Vendor"}, {"Origin": "Collected", "Source": "Vendor"}),
        ({"Origin": "SDTM.DM"}, {"Origin": "Predecessor", "Predecessor": "DM.X"}),
        ({"Origin": "DM.ARM"}, {"Origin": "Predecessor", "Predecessor": "DM.ARM"}),
        (
            {"Origin": "Predecessor", "Derivation": "Copy of SDTM.DM.AGE."},
            {"Origin": "Predecessor", "Predecessor": "DM.AGE"},
        ),
        (
            {"Origin": "Predecessor", "Derivation": "SDTM.SUPPAE.QVAL where QNAM=A"},
            {"Origin": "Predecessor", "Predecessor": "SUPPAE.QVAL where QNAM=A"},
        ),
        (
            {"Source_Dataset": "SDTM.DM", "Source_Variable": "AGE", "Derivation": "Copied directly from DM."},
            {"Origin": "Predecessor", "Predecessor": "DM.AGE"},
        ),
        ({"Origin": "CRF", "Derivation": "DEMOG.age"}, {"Origin": "CRF", "Developer Notes": "DEMOG.age"}),
        ({"Derivation": "DEMOG.age"}, {"Developer Notes": "DEMOG.age"}),
        ({"Origin": "Mixed", "Derivation": "See SAP"}, {"Origin": "Mixed", "Developer Notes": "See SAP"}),
        ({"Codelist": "(NY)"}, {"Codelist": "NY"}),
        ({"Codelist": "NY (C66742)", "Status": "Exp"}, {"Codelist": "NY", "Mandatory": "No"}),
        ({"Codelist": "ISO 8601"}, {"Developer Notes": "Codelist: ISO 8601"}),
        ({"Codelist": "C66727; C114118"}, {"Developer Notes": "Codelist: C66727; C114118"}),
    ],
)
def test_the_usual_values(folder, cells, expected):
    assert one(folder, **cells)[0] == expected


def test_an_assigned_variables_text_is_its_comment(folder):
    row, result = one(folder, Origin="Assigned", Derivation="Set to Y", Comment="For all")
    assert row == {"Origin": "Assigned", "Comment": "ADSL.X"}
    assert result.texts("Comments") == {"ADSL.X": "Set to Y\nFor all"}


def test_every_guess_and_unknown_value_is_listed(folder):
    _, result = one(folder, Type="Num", Length="as data", Derivation="A + B", Codelist="NY")
    assert result.places("Num was read as float") == result.places("states no origin") == "ADSL.X"
    assert result.places("not a whole number") == "ADSL.X (as data)"
    assert result.places("codelist is named but not defined") == "NY"


@pytest.mark.parametrize(
    ("cell", "kind", "terms"),
    [("1=Male; 2=Female", "Num", [("1", "Male"), ("2", "Female")]), ("Y, N", "Char", [("Y", None), ("N", None)])],
)
def test_terms_in_a_cell_become_a_codelist(folder, cell, kind, terms):
    row, result = one(folder, Type=kind, Codelist=cell)
    assert row["Codelist"] == "ADSL.X"
    assert result.rows("Codelists", "Term", "Decoded Value") == terms
    assert result.rows("Codelists", "Data Type")[0] == ("integer" if kind == "Num" else "text",)


def test_a_derivation_that_goes_on_in_the_next_rows(folder):
    result = imported(folder, ADSL="Variable | Origin | Derivation\nX | Derived | If A, 1\n | | If B, 2\nX | | Else 3")
    assert result.texts() == {"ADSL.X": "If A, 1\nIf B, 2\nElse 3"}


@pytest.mark.slow
def test_parameters_become_value_levels(folder):
    rows = """
        Parameter Identifier | Variable | Label | Origin  | Derivation
        *ALL*                | ADY      | Day   | Derived | From ADT
        ALT                  | AVAL     | Value | Derived | Times 2
        AST, GGT             | AVAL     | Value | Derived | Times 3
    """
    result = imported(folder, ADLB=rows)
    assert result.rows("Variables", "Variable", "Label") == [("ADY", "Day"), ("AVAL", "Value")]
    assert result.rows("ValueLevel", "Order", "Where Clause") == [(1, "PARAMCD EQ ALT"), (2, "PARAMCD IN (AST, GGT)")]
    assert result.texts()["ADLB.AVAL.ALT"] == "Times 2"


def test_a_table_of_parameters_that_names_its_variable_in_a_header(folder):
    levels = "Dataset | PARAMCD | PARAM | AVAL Derivation\nADVS | BMI | Index | Weight by height"
    result = imported(folder, ADVS="Variable | Label\nAVAL | Value", ValueLevel=levels)
    assert result.rows("ValueLevel", "Variable", "Where Clause", "Label") == [("AVAL", "PARAMCD EQ BMI", "Index")]


def test_a_where_clause_with_a_row_for_each_condition(folder):
    rows = """
        Dataset | Variable | Type  | Where Variable | Comparator | Where Value
        LB      | LBORRES  | float | LBTESTCD       | EQ         | GLUC
        LB      | LBORRES  | float | LBSPEC         | IN         | BLOOD;SERUM
        LB      | LBORRES  | float | LBTESTCD       | EQ         | PH
    """
    clauses = imported(folder, Value=rows).rows("ValueLevel", "Where Clause")
    assert clauses == [("LBTESTCD EQ GLUC and LBSPEC IN (BLOOD, SERUM)",), ("LBTESTCD EQ PH",)]


@pytest.mark.slow
def test_a_workbook_with_a_tab_for_each_kind_of_definition(folder):
    result = imported(
        folder,
        HEADER="STUDYNAME | PROTOCOLNAME | STANDARD\nX1 | P1 | ADaM-IG 1.1",
        TOC="NAME | LABEL | CLASS | REPEATING | COMMENTOID\nADEF | Efficacy | BDS | y | C1",
        VARIABLES="""
            DOMAIN | VARIABLE | TYPE | ORIGIN | COMPUTATIONMETHODOID | CODELISTNAME | COMMENTOID
            ADEF   | CHG      | Num  | Derived | m1                  |              | C9
            ADEF   | FL       | text | Derived | M9                  | YN
            ADEF   | TERM     | text | AE      |                     | MEDDRA
        """,
        COMPUTATION="COMPUTATIONMETHODOID | TYPE | COMPUTATIONMETHOD\nM1 | Computation | AVAL-BASE\n | Computation | x",
        COMMENTS="COMMENTOID | COMMENT\nC1 | Pain only",
        CODELISTS="CODELISTNAME | CODEDVALUE | CODELISTDICTIONARY\nYN | N\n | Y\nMEDDRA | | MedDRA",
        WHERE="WHERECLAUSEOID|ITEMOID|COMPARATOR|VALUES\nW|ADEF.FL|EQ|Y\nW|ADEF.CHG|GT|0\nU|A.B|EQ|1",
        RESULTS="""
            DISPLAYID | DISPLAYNAME | RESULTNAME | ANALYSISVARIABLES | ANALYSISDATASET | WHERECLAUSEOID
            T1        | Pain        | Change     | CHG, FL           | ADEF            | W
        """,
        LINKS="LeafID | LeafRelPath | Title\nadrg | adrg.pdf | Guide",
    )
    assert dict(result.rows("Define", "Attribute", "Value"))["StandardVersion"] == "1.1"
    assert result.rows("Datasets", "Class", "Repeating", "Comment") == [("BASIC DATA STRUCTURE", "Yes", "C1")]
    assert result.rows("Variables", "Method", "Codelist") == [("M1", None), ("M9", "YN"), (None, "MEDDRA")]
    assert (result.places("method is named but not"), result.places("comment is named but not")) == ("M9", "C9")
    assert result.rows("Codelists", "ID", "Term", "Data Type") == [("YN", "N", "text"), ("YN", "Y", "text")]
    assert result.rows("Dictionaries", "ID", "Dictionary") == [("MEDDRA", "MedDRA")]
    assert result.rows("Analysis Displays", "ID", "Title") == [("T1", "Pain")]
    assert result.rows("Analysis Results", "Variables", "Selection Criteria") == [
        ("ADEF.CHG, ADEF.FL", "ADEF[FL EQ Y and CHG GT 0]")
    ]
    assert result.rows("Documents", "ID", "Href") == [("adrg", "adrg.pdf")]
    assert (result.places("no row uses"), result.places("a row with no ID")) == ("U", "COMPUTATION row 3")


@pytest.mark.slow
def test_pinnacle_21s_legacy_layout_becomes_the_current_one(folder):
    result = imported(
        folder,
        Study="Attribute | Value\nStudyName | X\nLegend | Colours",
        Variables="Order | Dataset | Variable | Label\n5 | ADLB | AVAL | Value",
        ValueLevel="Dataset | Variable | Where Clause | Description\nADLB | AVAL | W1 | Alt\nADLB | AVAL | W9 | Lost",
        WhereClauses="ID | Dataset | Variable | Comparator | Value\nW1 | ADLB | PARAMCD | EQ | ALT",
        **{
            "Analysis Results": "Display | ID | Description\nT1 | R1 | Means",
            "Analysis Criteria": "Display | Result | Dataset | Variables | Where Clause\nT1 | R1 | ADLB | AVAL | W1",
        },
    )
    assert result.rows("Define", "Attribute") == [("StudyName",)]
    assert result.rows("ValueLevel", "Where Clause", "Label") == [("PARAMCD EQ ALT", "Alt"), ("W9", "Lost")]
    assert result.places("where clause cannot be read") == "ValueLevel row 3"
    assert result.rows("Analysis Results", "Selection Criteria") == [("ADLB[PARAMCD EQ ALT]",)]


@needs_real_data
@pytest.mark.parametrize(
    ("book", "define"), [("old_sdtm_mock", "define20_sdtm_mock"), ("new_adam_pilot6_poi", "define21_adam_arm_pilot6")]
)
def test_a_real_pinnacle_21_workbook_keeps_its_facts(folder, book, define):
    Imported(folder, DATA / f"workbooks/{book}.xlsx")
    folder.defx("xml", "--output", "define.xml")
    compare = [sys.executable, SHARED / "checks/same_define.py", "define.xml", DATA / f"define/{define}.xml"]
    done = subprocess.run(compare, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_a_where_clause_in_numbered_columns(folder):
    rows = """
        Dataset | Variable | Type | Where Variable1 | Comparator1 | Where Value1 | Where Variable2 | Where Value2
        LB      | LBORRES  | text | LBTESTCD        | NE          | GLUC         | LBSPEC          | URINE
    """
    assert imported(folder, Valuelist=rows).rows("ValueLevel", "Where Clause") == [
        ("LBTESTCD NE GLUC and LBSPEC EQ URINE",)
    ]


@pytest.mark.parametrize(("repeated", "has_pattern"), [("ADSL", False), ("ADAE", True)])
def test_a_copy_of_the_standard_adds_no_variables(folder, repeated, has_pattern):
    rows = "Dataset | Variable | Label\n{0} | USUBJID | Subject\n{0} | AGE | Age"
    result = imported(folder, Reference=rows.format("ADSL") + "\nADSL | TRTxxP | Planned", Own=rows.format(repeated))
    assert ("TRTXXP" in folder.defx("dump", "define.xlsx").out) == has_pattern
    assert result.variable(f"{repeated}.AGE")["Label"] == "Age"
