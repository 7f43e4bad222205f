"""Our workbook is patched: what refers to its cells follows them, and their new cells bring their looks."""

import datetime

import pytest
from openpyxl.cell.rich_text import TextBlock

from tests import books
from tests.workbook.merge.conftest import HEADER, ROWS
from tests.workbook.xlsx.test_patch import picture

SUBJECT, AGE, TERM = ROWS
SEX = ["ADSL", "SEX", "Sex", 1]


def with_column(rows, at, *values):
    return [[*row[:at], value, *row[at:]] for row, value in zip(rows, values, strict=True)]


def everything(book, sheet):
    sheet.autofilter("A1:D4")
    sheet.filter_column("D", "x > 0")
    sheet.data_validation("D2:D4", {"validate": "integer", "criteria": ">", "value": 0})
    sheet.conditional_format("C2:C4", {"type": "formula", "criteria": '=$C2=""', "format": book.add_format()})
    sheet.set_column("B:D", 30)
    sheet.write_comment("C4", "A note")
    sheet.write_url("C4", "https://example.invalid/", string="Term")
    sheet.insert_image("G4", "a.png", {"image_data": picture()})
    book.define_name("Labels", "=Variables!$C$2:$C$4")
    other = book.add_worksheet("Other")
    other.write_formula("A1", "=Variables!C4&COUNTA(Variables!D:D)", None, "Term4")
    other.write_url("A2", "internal:Variables!C4")


@pytest.mark.slow
def test_everything_follows_new_rows_and_columns(sides):
    sides.write(sides.ours, dress=everything)
    header, *rows = with_column([HEADER, SEX, *ROWS, ["ADAE", "X", "x", 1]], 2, "Core", "Req", None, None, None, None)
    sides.write(sides.theirs, rows, header, lambda book, sheet: sheet.set_column("C:C", 9))
    sides.merge()
    book = books.load(sides.ours)
    sheet = book["Variables"]
    assert sides.values()[:2] == [header, rows[0]]
    assert (sheet.auto_filter.ref, sheet.auto_filter.filterColumn[0].colId) == ("A1:E6", 4)
    assert [str(rule.sqref) for rule in sheet.data_validations.dataValidation] == ["E2:E6"]
    assert [(str(one.sqref), one.rules[0].formula) for one in sheet.conditional_formatting] == [("D2:D6", ['$D2=""'])]
    assert (sheet["D5"].comment.text, sheet["D5"].hyperlink.target) == ("A note", "https://example.invalid/")
    assert [(one.min, one.max, int(one.width)) for one in sheet.column_dimensions.values()] == [
        (2, 2, 30),
        (3, 3, 9),
        (4, 5, 30),
    ]
    assert book.defined_names["Labels"].value == "Variables!$D$2:$D$6"
    assert book["Other"]["A1"].value == "=Variables!D5&COUNTA(Variables!E:E)"
    assert book["Other"]["A2"].hyperlink.location == "Variables!D5"
    parts = books.parts(sides.ours)
    assert b"<x:Row>4</x:Row><x:Column>3</x:Column>" in parts["xl/drawings/vmlDrawing1.vml"]
    assert b"<xdr:from><xdr:col>7</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>4<" in parts["xl/drawings/drawing1.xml"]


@pytest.mark.slow
def test_everything_follows_deleted_rows_and_columns(sides):
    sides.write(sides.ours, dress=everything)
    sides.write(sides.theirs, [TERM[:3]], HEADER[:3])
    assert "Other, cell A1: =Variables!C2&COUNTA(Variables!#REF!)" in sides.merge(code=1)
    sheet = sides.sheet()
    assert [row[:2] for row in sides.values()[1:]] == [TERM[:2]]
    assert (sheet.auto_filter.ref, sheet.auto_filter.filterColumn, sheet["C2"].comment.text) == ("A1:C2", [], "A note")
    assert not sheet.data_validations.dataValidation
    assert sides.sheet("Other")["A1"].value == "=Variables!C2&COUNTA(Variables!#REF!)"


def test_a_table_takes_in_rows_and_columns(sides):
    sides.write(
        sides.ours, dress=lambda _, sheet: sheet.add_table("A1:D4", {"columns": [{"header": h} for h in HEADER]})
    )
    header, *rows = with_column([row[:3] for row in [HEADER, *ROWS, SEX]], 3, 2024, "a", "b", "c", "d")
    sides.write(sides.theirs, [[*row, "x"] for row in rows], [*header[:2], "Variable Label", 2024, "Core"])
    sides.merge()
    table = sides.sheet().tables["Table1"]
    assert (table.ref, table.column_names) == ("A1:E5", ["Dataset", "Variable", "Variable Label", "2024", "Core"])
    assert sides.values()[0] == table.column_names
    assert len({column.id for column in table.tableColumns}) == 5


def lengths(count):
    def dress(book, sheet):
        sheet.write("E1", "Size")
        for row in range(2, count + 2):
            sheet.write_formula(f"E{row}", f"=LEN(C{row})+SUM($D$2:$D${count + 1})", None, 1)

    return dress


@pytest.mark.slow
def test_formulas_that_only_moved_are_not_changes_and_a_new_one_is_translated(sides):
    sides.start(dress=lengths(3))
    sides.write(sides.ours, [["ADSL", "RACE", "Race", 1], *ROWS], dress=lengths(4))
    sides.write(sides.theirs, [SUBJECT, AGE, SEX, TERM], dress=lengths(4))
    assert "Merged 1 change" in sides.merge()
    assert sides.column("B") == ["RACE", "USUBJID", "AGE", "SEX", "AETERM"]
    assert sides.column("E") == [f"=LEN(C{row})+SUM($D$2:$D$6)" for row in range(2, 7)]


def test_a_shared_formula_survives_the_loss_of_its_first_cell(sides):
    sides.start(dress=lambda _, sheet: sheet.write_column("E1", ["Size", "=LEN(C2)", "=LEN(C3)", "=LEN(C4)"]))
    parts, part = books.parts(sides.ours), "xl/worksheets/sheet1.xml"
    xml = parts[part].replace(b"<f>LEN(C2)", b'<f t="shared" ref="E2:E4" si="0">LEN(C2)')
    for row in b"34":
        xml = xml.replace(b"<f>LEN(C%c)</f>" % row, b'<f t="shared" si="0"/>')
    link = b'<Relationship Id="c" Type="a/calcChain" Target="calcChain.xml"/></Relationships>'
    links = {"xl/_rels/workbook.xml.rels": parts["xl/_rels/workbook.xml.rels"].replace(b"</Relationships>", link)}
    books.repack(sides.ours, {part: xml, "xl/calcChain.xml": b"<calcChain/>", **links})
    sides.write(sides.theirs, dress=lambda _, sheet: sheet.write_column("E1", ["Size", 7, "=LEN(C3)", "=LEN(C4)*2"]))
    sides.merge()
    assert sides.column("E") == [7, "=LEN(C3)", "=LEN(C4)*2"]
    assert not any(b"calcChain" in data for data in books.parts(sides.ours).values())


def test_a_formula_that_reads_a_merged_in_cell_is_reported(sides):
    sides.write(sides.ours, dress=lambda _, sheet: sheet.write_formula("C4", "=C3", None, "Age"))
    sides.write(sides.theirs, [SUBJECT, ["ADSL", "AGE", "Years", 8], TERM])
    assert "formulas in Variables read cells that changed" in sides.merge()


def test_an_array_formula_is_carried_over(sides):
    sides.write(sides.theirs, dress=lambda _, sheet: sheet.write_array_formula("F2:F3", "{=D2:D3*2}", None, 24))
    sides.write(sides.ours, [SEX, *ROWS])
    sides.merge()
    assert (sides.sheet()["F3"].value.ref, sides.sheet()["F3"].value.text) == ("F3:F4", "=D3:D4*2")


def test_values_keep_their_kinds_and_number_formats(sides):
    def dress(book, sheet):
        sheet.write("C2", 26, book.add_format({"num_format": "0.0"}))
        sheet.write_rich_string("C3", "Age ", book.add_format({"font_strikeout": True}), "in years")
        sheet.write("C4", True)
        sheet.write_row("A5", SEX, book.add_format({"bg_color": "yellow", "num_format": "000"}))
        sheet.set_row(4, 45)

    sides.write(sides.ours, dress=lambda book, sheet: sheet.write("C2", "Subject", book.add_format({"bold": True})))
    sides.write(sides.theirs, dress=dress)
    sides.merge()
    sheet = books.load(sides.ours, rich_text=True)["Variables"]
    assert (sheet["C2"].value, sheet["C2"].number_format, sheet["C2"].font.b) == (26, "0.0", True)
    assert [run.text for run in sheet["C3"].value if isinstance(run, TextBlock) and run.font.strike] == ["in years"]
    assert sheet["C4"].value is True
    assert (sheet["D5"].number_format, sheet["D5"].fill.fgColor.rgb, sheet.row_dimensions[5].height) == (
        "000",
        "FFFFFF00",
        45,
    )


def test_a_date_from_a_workbook_with_another_calendar_stays_the_same_day(sides):
    def change(book):
        book.epoch = datetime.datetime(1904, 1, 1)
        book["Variables"]["C2"] = datetime.date(2024, 1, 5)

    books.edit(sides.theirs, change)
    sides.merge()
    assert sides.sheet()["C2"].value == "2024-01-05"


@pytest.mark.parametrize(
    ("rows", "last", "merges", "datasets"),
    [
        ([SUBJECT, SEX, AGE, TERM], 4, ["A2:A4"], ["ADSL", None, None, "ADAE"]),
        ([SUBJECT, AGE, SEX, TERM], 4, ["A2:A3"], ["ADSL", None, "ADSL", "ADAE"]),
        ([AGE, TERM], 0, [], ["ADSL", "ADAE"]),
        ([SUBJECT, ["ADLB", "X"], AGE, TERM], 0, [], ["ADSL", "ADLB", "ADSL", "ADAE"]),
    ],
    ids=["inside", "below", "first row deleted", "another dataset inside"],
)
def test_a_dataset_that_is_merged_down_its_rows(sides, rows, last, merges, datasets):
    def merged(bottom):
        return lambda _, sheet: bottom and sheet.merge_range(f"A2:A{bottom}", "ADSL")

    sides.start(dress=merged(3))
    sides.write(sides.theirs, rows, dress=merged(last))
    sides.merge()
    assert ([str(one) for one in sides.sheet().merged_cells.ranges], sides.column("A")) == (merges, datasets)


@pytest.mark.slow
def test_tabs_come_and_go(sides):
    def old(book, sheet):
        gone, kept = book.add_worksheet("Gone"), book.add_worksheet("Kept")
        gone.write("A1", "old")
        gone.write_comment("A1", "a note")
        gone.print_area("A1:B2")
        kept.write("A1", "kept")
        kept.print_area("A1:C3")
        kept.activate()

    def new(book, sheet):
        first, second, kept = (book.add_worksheet(name) for name in ("First", "Second & last", "Kept"))
        first.write_row("B2", ["Item", "Variable"], book.add_format({"bold": True}))
        first.set_column("B:B", 40, book.add_format({"italic": True}))
        first.freeze_panes(2, 0)
        first.autofilter("B2:C3")
        first.data_validation("C3:C9", {"validate": "list", "source": "=Variables!$B$2:$B$4"})
        first.write_comment("B2", "Ask first")
        second.write("A1", 1)
        kept.write("A1", "kept")
        kept.print_area("A1:C3")

    sides.start(dress=old)
    sides.write(sides.ours, [SUBJECT, SEX, AGE, TERM], dress=old)
    sides.write(sides.theirs, dress=new)
    out = sides.merge()
    book = books.load(sides.ours)
    first = book["First"]
    assert (book.sheetnames, book.active.title) == (["Variables", "First", "Second & last", "Kept"], "Kept")
    assert (book["Kept"].print_area, first.print_area) == ("'Kept'!$A$1:$C$3", "")
    assert (first["B2"].font.b, first.freeze_panes, first.auto_filter.ref) == (True, "A3", "B2:C3")
    assert (int(first.column_dimensions["B"].width), first.column_dimensions["B"].font.i) == (40, True)
    assert first.data_validations.dataValidation[0].formula1 == "Variables!$B$2:$B$5"
    assert first["B2"].comment.text == "Ask first"
    assert len([part for part in books.parts(sides.ours) if "comments" in part or "vml" in part]) == 2
    assert "the tab Gone: deleted" in out


def test_formatting_that_both_or_only_we_changed_is_not_reported(sides):
    sides.write(sides.ours, dress=everything)
    sides.write(sides.theirs, dress=everything)
    assert sides.merge() == "They changed no cell that ours.xlsx lacks."


def test_a_formula_in_another_case_is_the_same(sides):
    sides.start(dress=lambda _, sheet: sheet.write("F2", '=Factor * LEN("a")'))
    sides.write(sides.theirs, dress=lambda _, sheet: sheet.write("F2", '=factor*LEN("a")'))
    assert sides.merge().startswith("They changed no cell")
