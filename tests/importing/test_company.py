"""Finding the tables and columns of a company's workbook."""

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from tests import books
from tests.importing.specifications import Imported, imported, table, workbook

ADSL = """
    Variable | Label | Type | Origin      | Source / Derivation
    AGE      | Age   | Num  | Predecessor | DM.AGE
    SAFFL    | Safe  | Char | Derived     | Y if dosed
"""


@pytest.mark.slow
def test_a_tab_for_each_dataset_under_titles(folder):
    titles = "ADSL - Subjects\nStudy: X-1 | Structure: One per subject\nKeys: | USUBJID\n|"
    result = imported(folder, ADSL=titles + ADSL, **{"adae spec": ADSL})
    assert result.rows("Variables", "Order", "Dataset", "Variable", "Label", "Data Type") == [
        (order, dataset, *cells)
        for dataset in ("ADSL", "ADAE")
        for order, cells in enumerate([("AGE", "Age", "float"), ("SAFFL", "Safe", "text")], 1)
    ]
    assert result.rows("Datasets", "Dataset", "Label", "Structure", "Key Variables") == [
        ("ADSL", "Subjects", "One per subject", "USUBJID"),
        ("ADAE", None, None, None),
    ]
    assert result.rows("Define", "Attribute", "Value") == [("StudyName", "X-1")]
    assert 'Read variables from "ADSL" and "adae spec":' in result.out
    assert "Source / Derivation -> Derivation" in result.out


def test_one_table_whose_dataset_is_named_once(folder):
    result = imported(
        folder, All="Domain | Var Name | VARLABEL\ndm | age | Age\n | SEX | Sex\nAE (Events) | AETERM | Term"
    )
    assert result.rows("Variables", "Dataset", "Variable") == [("DM", "AGE"), ("DM", "SEX"), ("AE", "AETERM")]


def test_several_tables_in_one_tab(folder):
    result = imported(folder, Specs=f"ADSL{ADSL}|\nADAE: Events{ADSL}")
    assert result.rows("Variables", "Dataset") == [("ADSL",), ("ADSL",), ("ADAE",), ("ADAE",)]


def test_a_row_of_variables_that_looks_like_a_header(folder):
    rows = "Variable|Label|Type|Mandatory\nAVAL|Value|Num|No\nPARAM|Parameter|text|No\nBASE|B|Num|No"
    assert imported(folder, ADLB=rows).rows("Variables", "Variable") == [("AVAL",), ("PARAM",), ("BASE",)]


def test_a_header_in_two_rows(folder):
    rows = "VARIABLE|VLBL|TYPE|KEYSEQUENCE\nVariable Name|Label|Type|Position in the key\nAGE|Age|integer|1"
    result = imported(folder, ADSL=rows)
    assert result.rows("Variables", "Variable", "Label") == [("AGE", "Age")]
    assert result.rows("Datasets", "Key Variables") == [("AGE",)]


@pytest.mark.parametrize(
    ("file", "tabs"),
    [
        ("adsl_spec_v2.xlsx", {"Sheet1": ADSL}),
        ("spec.xlsx", {"Sheet1": f"Dataset: | ADSL{ADSL}"}),
        ("spec.xlsx", {"Contents": "Dataset | Description\nADSL | Subjects", "Subjects": ADSL}),
        ("spec.xlsx", {"01_ADSL": ADSL}),
    ],
)
def test_where_a_datasets_name_is_found(folder, file, tabs):
    workbook(folder, file, **{name: table(text) for name, text in tabs.items()})
    assert Imported(folder, file).rows("Variables", "Dataset") == [("ADSL",), ("ADSL",)]


def test_a_datasets_name_is_never_made_up(folder):
    result = imported(folder, ADSL=ADSL, Process=ADSL)
    assert result.rows("Datasets", "Dataset") == [("ADSL",)]
    assert result.places("whose dataset is not known") == "Process row 2 and Process row 3"


def test_supplemental_qualifiers_keep_their_own_name(folder):
    result = imported(folder, SUPPAE="Domain | Variable | Label\nAE | QVAL | Value")
    assert result.rows("Variables", "Dataset") == [("SUPPAE",)]


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Source | Derivation / Comment", "Derived | Y if dosed"),
        ("Origin | Comments", "Derived | Y if dosed"),
        ("Origin | Method", "Derived | Y if dosed"),
        ("Origin | Source", "Derived | Y if dosed"),
        ("?? | Algorithm for the programmer", "Derived | Y if dosed"),
        ("Origin | Programming Notes | Derivation", "Derived | Take care | Y if dosed"),
        ("由来 | 導出方法（詳細）", "Derived | Y if dosed"),
    ],
)
def test_the_columns_of_origin_and_derivation(folder, headers, cells):
    result = imported(folder, ADSL=f"Variable | Label | {headers}\nSAFFL | Safe | {cells}")
    assert result.rows("Variables", "Origin", "Method") == [("Derived", "ADSL.SAFFL")]
    assert result.texts() == {"ADSL.SAFFL": "Y if dosed"}


def test_a_description_that_is_the_datasets(folder):
    rows = "".join(f"\nADSL | Subjects | ADSL | {name} | L" for name in "ABC")
    result = imported(folder, Sheet1=f"Dataset | Description | Class | Variable | Label{rows}")
    assert result.rows("Datasets", "Label", "Class") == [("Subjects", "SUBJECT LEVEL ANALYSIS DATASET")]
    assert result.texts() == {}


def test_all_that_is_left_out_is_listed(folder):
    rows = "Variable|Label|Keep|Owner\nAGE|Age|Y|Anna\nTiming\nOLD|Old|N\nSEX|Sex\nAGE|Again\nRACE|Race ||| x"
    result = imported(folder, ADSL=rows, History="Date | Who\n2020 | Anna", Standards="Name | Type\nADaMIG | IG")
    assert result.rows("Variables", "Variable", "Label") == [("AGE", "Age"), ("SEX", "Sex"), ("RACE", "Race")]
    assert result.places("no valid variable name") == "ADSL row 3"
    assert result.places("not kept") == "ADSL row 4"
    assert result.places("second row for the same variable") == "ADSL row 6"
    assert result.places("a column that is not known") == "Owner and (column E)"
    assert result.places("a tab with no table") == '"History" and "Standards"'


def test_column_settles_the_rest(folder):
    rows = "Item | Text | Label | How | Owner | Notes\nSAFFL | Safe | old | Y if dosed | Anna | x"
    choices = ["Item=Variable", "text=label", "Label=", "How=Derivation", "Owner=Developer Notes"]
    result = imported(folder, *(f"--column={choice}" for choice in choices), ADSL=rows)
    assert result.rows("Variables", "Variable", "Label", "Developer Notes") == [
        ("SAFFL", "Safe", "Owner: Anna\nNotes: x")
    ]
    assert result.texts() == {"ADSL.SAFFL": "Y if dosed"}


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ("Label", "write the header, = and"),
        ("Label=Lable", "did you mean Label?"),
        ("Lable=Label", "did you mean Label?"),
    ],
)
def test_a_wrong_column_option(folder, option, message):
    workbook(folder, ADSL=table(ADSL))
    assert message in folder.defx("import", "spec.xlsx", "--column", option).refusal
    assert not folder.workbook.exists()


def test_a_workbook_that_is_no_specification(folder):
    workbook(folder, Sheet1=table("Item | Text\nAGE | Age"))
    assert '--column "Item=Variable"' in folder.defx("import", "spec.xlsx").refusal


def test_merged_struck_and_uncalculated_cells(folder):
    file = workbook(
        folder, All=table("Dataset | Variable | Label\nADSL | AGE | Age\n | OLD | Old\n | SEX | x\n | RACE | =A1")
    )

    def change(book):
        sheet = book["All"]
        sheet.merge_cells("A2:A5")
        sheet["B3"].font = Font(strike=True)
        sheet["C4"] = CellRichText("Sex ", TextBlock(InlineFont(strike=True), "or gender"), " at birth")

    books.edit(file, change)
    result = Imported(folder, file)
    assert result.rows("Variables", "Variable", "Label") == [("AGE", "Age"), ("SEX", "Sex at birth"), ("RACE", None)]
    assert result.places("struck through") == "All!B3 and All!C4"
    assert result.places("no saved result") == "All!C5"


@pytest.mark.parametrize("delimiter", ",;\t")
def test_a_specification_as_csv(folder, delimiter):
    folder.write("adsl.csv", "\ufeffTitle\r\nVariable,Label,Type\r\nAGE,Âge,integer\r\n".replace(",", delimiter))
    assert Imported(folder, "adsl.csv").rows("Variables", "Dataset", "Variable", "Label") == [("ADSL", "AGE", "Âge")]


def test_a_csv_file_in_a_code_page(folder):
    folder.write("adsl.csv", "Variable,Label,Type\nAGE,投与されたポイント,Ｃｈａｒ（８）\n".encode("cp932"))
    assert "--encoding" in folder.defx("import", "adsl.csv").refusal
    result = Imported(folder, "adsl.csv", "--encoding", "shift-jis")
    assert result.rows("Variables", "Label", "Data Type", "Length") == [("投与されたポイント", "text", 8)]


def test_a_specification_in_csv_is_never_taken_for_a_dataset(folder):
    folder.write("adsl.csv", "Variable,Label,Type\n")
    assert "has no table of variables" in folder.defx("import", "adsl.csv").refusal
    folder.write("adsl.csv", 'Variable,Label,Type\nAGE,"' + "never closed\nSEX,Sex,Char\n")
    assert "is not valid CSV (a quote in row 2 is never closed)" in folder.defx("import", "adsl.csv").refusal


def test_when_no_dataset_can_be_named_it_says_so(folder):
    workbook(folder, Sheet1=table(ADSL))
    assert "name its tab or file after the dataset" in folder.defx("import", "spec.xlsx").refusal


@pytest.mark.parametrize("source", ["", " | Source"])
def test_pinnacle_21s_own_layout_keeps_its_version(folder, source):
    variables = f"Dataset | Variable | Label | Origin{source}\nADSL | AGE | Age | Derived"
    imported(folder, Study="Attribute | Value\nStudyName | X-1", Variables=variables)
    header = next(books.load(folder.path / "define.xlsx")["Variables"].values)
    assert ("Source" in header) == bool(source)
