import pytest

from defx_hooks.workbook.new_workbook import new_workbook
from defx_hooks.workbook.opening import Workbook
from tests import books

AGE = {"Order": "1", "Dataset": "ADSL", "Variable": "AGE", "Length": "8", "Format": "8.", "Origin": "Derived"}


def written(folder, tabs, version="2.1"):
    return folder.write("define.xlsx", new_workbook(tabs, version))


def headers(sheet):
    return [cell.value for cell in sheet[1]]


def test_it_has_the_tabs_and_columns_of_its_version(folder):
    book = books.load(written(folder, {}))
    assert book.sheetnames == [
        "Define", "Datasets", "Variables", "ValueLevel", "Codelists", "Dictionaries", "Methods", "Comments",
        "Documents", "Analysis Displays", "Analysis Results",
    ]  # fmt: skip
    assert "Standard" in headers(book["Datasets"])
    assert "Standard" not in headers(books.load(written(folder, {}, "2.0"))["Datasets"])


def test_other_columns_and_tabs_are_added_only_if_they_hold_text(folder):
    tabs = {"Variables": [{**AGE, "Source": "Sponsor", "Own": "x", "Empty": ""}], "Notes": [{"A": "b"}], "None": []}
    book = books.load(written(folder, tabs, "2.0"))
    assert headers(book["Variables"])[-1] == "Own"
    assert headers(book["Variables"])[12:14] == ["Origin", "Source"]
    assert book.sheetnames[-1] == "Notes"


def test_text_stays_text_and_counts_are_numbers(folder):
    texts = ["007", "=AVAL-BASE", "#N/A", "26.0", " a\r\nb\x01 ", "_x0041_", "1-2", "投与"]
    file = written(folder, {"Variables": [AGE], "Codelists": [{"ID": "C", "Term": text} for text in texts]})
    assert [row.raw("Term") for row in Workbook.read(file).spec.tab("Codelists")] == texts
    assert books.rows(file, "Variables") == [{**AGE, "Order": 1, "Length": 8}]


def test_it_is_ready_to_work_in(folder):
    book = books.load(written(folder, {"Variables": [AGE]}, "2.0"))
    sheet = book["Variables"]
    assert (book.active.title, sheet.freeze_panes, sheet.auto_filter.ref) == ("Variables", "D2", "A1:S2")
    assert sheet["D2"].alignment.wrap_text
    assert sheet.column_dimensions["H"].number_format == "@"
    assert book["Methods"].column_dimensions["D"].width == 80
    lists = {sheet[f"{str(each.sqref)[0]}1"].value: each.formula1 for each in sheet.data_validations.dataValidation}
    assert lists["Origin"] == '"CRF,Derived,Assigned,Protocol,eDT,Predecessor"'
    assert lists["Method"].startswith("'Methods'!$A$2:")
    assert max(len(each.formula1) for tab in book for each in tab.data_validations.dataValidation) <= 257


def test_the_same_rows_give_the_same_bytes():
    assert new_workbook({"Variables": [AGE]}, "2.1") == new_workbook({"Variables": [AGE]}, "2.1")


@pytest.mark.slow
def test_sync_can_add_and_prune_rows(folder):
    written(folder, {"Variables": [AGE], "Methods": [{"ID": "OLD", "Description": "Unused"}]})
    folder.write("adsl.sas", "/* DEFX | ADSL.AGE | In years */")
    assert folder.defx("sync", "--prune").code == 0
    assert books.texts(folder.workbook) == {"ADSL.AGE": "In years"}
    assert books.load(folder.workbook)["Methods"]["D2"].alignment.wrap_text
