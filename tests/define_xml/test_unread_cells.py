import pytest

from tests import books


@pytest.mark.parametrize("header", ["Codelists", "Codelis", "Codlist"])
def test_a_column_under_a_near_name_is_named(xml, header):
    xml.book({"ADSL.SEX": {"Codelist": "SEX"}}, Codelists=[{"ID": "SEX", "Term": "F"}])
    assert "warning" not in xml.run().out
    books.edit(xml.folder.workbook, lambda book: book["Variables"].cell(1, 6, header))
    assert f'Variables!F1: the column "{header}" is not read; if it is the Codelist column' in xml.run().out


def test_a_tab_under_a_near_name_is_named(xml):
    books.edit(xml.folder.workbook, lambda book: setattr(book["ValueLevel"], "title", "ValueLevl"))
    assert 'the tab "ValueLevl" is not read; if it is the ValueLevel tab, rename it' in xml.run().out


def test_formulas_that_were_saved_with_no_result(xml):
    [fault] = xml.book({"ADSL.AGE": {"Label": "=C3", "Ours": "=C3"}, "ADSL.SEX": {"Label": "=C5"}}).faults()
    assert fault.startswith("Variables!D3: Label holds a formula with no saved result; open the workbook in Excel")
    assert fault.endswith("(2 cells)")


def test_a_mistyped_standard(xml):
    assert "did you mean ADaM-IG?" in xml.run("--standard", "AMaD-IG 1.1").refusal
