"""`defx sync --add`, and the advice that leads to it."""

import pytest
from openpyxl.styles import Font
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.table import Table

from tests import books

ADAE = """
    data adam.adae;
      set adam.adsl;
      /* DEFX | ADAE.AENDT | Date of AE.AEENDTC */
      aendt = input(aeendtc, yymmdd10.);
      /* DEFX | ADAE.TRTEMFN | Assigned */
      length trtemfn $2;
      trtemfn = "Y";
      attrib aendt length=8 label="End Date" format=date9.;
    run;
    """


def names(study, tab="Variables"):
    return [f"{row['Dataset']}.{row['Variable']}" for row in books.rows(study.workbook, tab)]


@pytest.mark.slow
def test_the_advice_leads_to_rows_with_the_programs_attributes(study):
    study.write("adae.sas", ADAE)
    messages = [each["message"] for each in study.findings() if each["rule"] == "unknown-variable"]
    assert messages[1] == "ADAE.TRTEMFN is not in the Variables tab; run `defx sync --add` to add its row"
    result = study.defx("sync", "--add")
    assert result.code == 0
    assert "ADAE.TRTEMFN: new Variables row 15; left to fill: Label\n" in result.out
    assert result.out.endswith("Changed 2 Variables rows and 1 Methods row in define.xlsx.\n")
    assert names(study)[11:15] == ["ADAE.TRTEMFL", "ADAE.AENDT", "ADAE.TRTEMFN", "ADLB.USUBJID"]
    assert books.rows(study.workbook, "Variables")[12] == {
        "Order": 5, "Dataset": "ADAE", "Variable": "AENDT", "Label": "End Date", "Data Type": "integer",
        "Origin": "Derived", "Source": "Sponsor", "Method": "ADAE.AENDT",
    }  # fmt: skip
    assert "unknown-variable" not in study.rules()
    assert study.defx("sync", "--add", "--check").code == 0


def test_lengths_and_formats_go_into_their_columns(study):
    study.book({"ADSL.AGE": {"Length": 8, "Format": "3."}})
    study.write("adae.sas", ADAE)
    study.defx("sync", "--add")
    rows = books.rows(study.workbook, "Variables")
    assert [(row["Length"], row.get("Format")) for row in rows[12:14]] == [(8, "DATE9."), (2, None)]


@pytest.mark.parametrize("name", ["ADAE.TRTEMF", "ADEA.TRTEMFL", "TRTEMFL.ADAE", "TRTEMF", "ADLB.AVAL.ALTT"])
def test_a_misspelt_name_gets_no_row(study, name):
    study.write("adae.sas", f"/* DEFX | {name} | Text */ data adam.adae; set adam.adsl; trtemfl = 'Y'; run;")
    before = [names(study), names(study, "ValueLevel")]
    assert "--add" not in study.findings()[0]["message"]
    study.defx("sync", "--add")
    assert [names(study), names(study, "ValueLevel")] == before
    assert len(books.rows(study.workbook, "Datasets")) == 3


def test_a_new_dataset_with_a_bare_name_and_a_value_level(study):
    study.write(
        "adeg.sas",
        """
        /* DEFX | ADEG | Comments | ECG */
        /* DEFX | QTCFL | Y for QTc */
        /* DEFX | ADEG.AVAL.QTC | Corrected QT */
        data adam.adeg; set sdtm.eg; paramcd = "QTC"; aval = egstresn * 2; qtcfl = "Y"; run;
        """,
    )
    assert study.defx("sync", "--add").code == 0
    assert books.rows(study.workbook, "Datasets")[-1] == {"Dataset": "ADEG", "Comment": "ADEG"}
    assert names(study)[-2:] == ["ADEG.QTCFL", "ADEG.AVAL"]
    assert [row["Data Type"] for row in books.rows(study.workbook, "Variables")[-2:]] == ["text", "float"]
    level = books.rows(study.workbook, "ValueLevel")[-1]
    assert (level["Order"], level["Where Clause"], level["Method"]) == (1, "PARAMCD EQ QTC", "ADEG.AVAL.QTC")


@pytest.mark.parametrize(
    ("file", "code", "label"),
    [
        ("a.sas", "data adam.adeg(label='It''s 5% R&D'); set sdtm.eg; run;", "It's 5% R&D"),
        ("a.sas", 'data adam.adeg(label="&unknown") x(label="Other"); set sdtm.eg; run;', None),
        ("a.R", 'haven::write_xpt(haven::read_xpt("eg.xpt"), "adam/adeg.xpt", label = "ECG")', "ECG"),
        (
            "a.py",
            'import pyreadstat as p\neg, _ = p.read_xport("eg.xpt")\np.write_xport(eg, "adeg.xpt", file_label="ECG")',
            "ECG",
        ),
    ],
)
def test_a_new_dataset_gets_the_label_that_it_is_stored_with(study, file, code, label):
    tag = "DEFX | ADEG | Comments | Text"
    study.write(file, f"/* {tag} */\n{code}" if file == "a.sas" else f"# {tag}\n{code}")
    assert study.defx("sync", "--add").code == 0
    row = books.rows(study.workbook, "Datasets")[-1]
    assert (row["Dataset"], row.get("Label")) == ("ADEG", label)


def test_the_old_layout_gets_a_where_clause(study):
    clause = {"ID": "W1", "Dataset": "ADLB", "Variable": "PARAMCD", "Comparator": "EQ", "Value": "ALT"}
    study.book(ValueLevel=[{"Dataset": "ADLB", "Variable": "AVAL", "Where Clause": "W1"}], WhereClauses=[clause])
    study.write("adlb.sas", "/* DEFX | ADLB.AVAL.GGT | In U/L */ data adam.adlb; set sdtm.lb; aval = 1; run;")
    assert study.defx("sync", "--add").code == 0
    assert books.rows(study.workbook, "WhereClauses")[1] == {**clause, "ID": "ADLB.PARAMCD.EQ.GGT", "Value": "GGT"}
    assert books.rows(study.workbook, "ValueLevel")[1]["Method"] == "ADLB.AVAL.GGT"
    assert study.rules() == []


def test_what_refers_to_the_rows_below_follows_them(study):
    def decorate(book):
        sheet = book["Variables"]
        sheet["C13"].font = Font(bold=True)
        sheet.add_table(Table(displayName="Variables", ref="A1:L20"))
        sheet.add_data_validation(DataValidation(type="list", formula1='"text,float"', sqref="E2:E20"))
        book["Documents"]["E1"] = "=Variables!C20"

    books.edit(study.workbook, decorate)
    study.write("adae.sas", ADAE)
    study.defx("sync", "--add")
    book = books.load(study.workbook)
    sheet = book["Variables"]
    assert (sheet["C15"].font.b, sheet.tables["Variables"].ref) == (True, "A1:L22")
    assert (str(sheet.data_validations.dataValidation[0].sqref), book["Documents"]["E1"].value) == (
        "E2:E22",
        "=Variables!C22",
    )


def test_check_and_output_leave_the_workbook_alone(study):
    study.write("adae.sas", ADAE)
    before = study.workbook.read_bytes()
    result = study.defx("sync", "--add", "--check")
    assert (result.code, result.out.endswith("run this without --check.\n")) == (1, True)
    assert study.defx("sync", "--add", "--output", "new.xlsx").code == 0
    assert study.workbook.read_bytes() == before
    assert len(books.rows(study.path / "new.xlsx", "Variables")) == 21


def test_a_workbook_that_is_open_gets_no_rows(study):
    study.write("adae.sas", ADAE)
    study.write("~$define.xlsx", "")
    assert "is open in Excel" in study.defx("sync", "--add").refusal
    assert len(names(study)) == 19
