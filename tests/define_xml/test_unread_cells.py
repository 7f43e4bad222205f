import pytest
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font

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


def test_a_column_with_no_header_is_named_once(xml):
    books.edit(xml.folder.workbook, lambda book: [book["Variables"].cell(row, 28, "text") for row in (4, 6)])
    [line] = [line for line in xml.run().out.splitlines() if "xml-left-out" in line]
    assert "Variables!AB4: column AB has no header, so it is not read" in line
    xml.folder.write(
        ".defx.yaml", xml.folder.read(".defx.yaml") + "ignore: {rule: xml-left-out, name: Variables.AB, reason: ours}"
    )
    assert "xml-left-out" not in xml.run().out


@pytest.mark.parametrize(
    ("tab", "header"), [("Variables", "Origin"), ("Codelists", "Term"), ("ValueLevel", "Where Clause")]
)
def test_a_missing_column_gives_no_finding_in_each_row(xml, folder, tab, header):
    copied = {"Origin": "Predecessor", "Predecessor": "DM.X"}
    cells = {"ADSL.AGE": copied, "ADSL.SEX": copied, "ADLB.PARAMCD": {"Codelist": "P"}}
    xml.book(cells, Codelists=[{"ID": "P", "Term": term} for term in ("ALT", "AST")])
    folder.write(".defx.yaml", "")
    rules = ("--select", "xml-left-out,unknown-check-value,duplicate-variable")
    assert folder.findings(*rules) == []
    books.edit(folder.workbook, lambda book: book[tab].delete_cols(books.HEADERS[tab].index(header) + 1))
    assert [finding["message"] for finding in folder.findings(*rules)] == (header == "Origin") * [
        "Variables!J1: the Predecessor column is not written, as the tab has no Origin column; add one"
    ]


@pytest.mark.slow
def test_the_other_sides_edits_are_named_during_a_conflict(xml, folder):
    folder.commit()
    folder.git("checkout", "-qb", "theirs")
    xml.book({"ADSL.SEX": {"Label": "Sex at Birth"}})
    folder.commit()
    folder.git("checkout", "-q", "main")
    xml.book({"ADSL.AGE": {"Label": "Age in Years"}})
    folder.commit()
    assert folder.run("git", "merge", "theirs").code == 1
    result = xml.run()
    assert (result.code, "this copy lacks these edits" in result.err, "Sex at Birth" in result.err) == (0, True, True)


@pytest.mark.parametrize("font", [Font(strike=True), Font(bold=True)])
@pytest.mark.slow
def test_a_conditional_format_that_strikes_through_is_named(xml, folder, font):
    folder.write(".defx.yaml", "")
    rule = FormulaRule(formula=['$Z2="Drop"'], font=font)
    books.edit(folder.workbook, lambda book: book["Variables"].conditional_formatting.add("A2:L99", rule))
    note = "A conditional format may strike through cells in A2:L99 of the Variables tab"
    for result in (xml.run(), folder.defx("check", "--submission"), folder.defx("check", "--submission")):
        assert (note in result.err) == bool(font.strike)
