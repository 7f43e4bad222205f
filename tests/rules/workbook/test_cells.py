"""Cells that may not mean what they seem to."""

import datetime

import openpyxl
import pytest
import xlsxwriter
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from defx_hooks.workbook.opening import Workbook
from tests import books
from tests.books import Formula, Number, Struck


def messages(folder, rule):
    first, again = ([f["message"] for f in folder.findings("--submission") if f["rule"] == rule] for _ in range(2))
    assert first == again  # the second comes from the cache
    return first


def terms(*values):
    return {"Codelists": [{"ID": "CL", "Term": value} for value in values]}


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (Number(26, "0.0"), "26.0"),
        (Number(7, "000"), "007"),
        (Number(0.25, "0%"), "25%"),
        (Number(1.5, "@"), "1.5"),
        (7, "7"),
        (Number(45296, "yyyy-mm-dd"), "2024-01-05"),
    ],
)
def test_a_cell_reads_as_shown_and_is_not_reported(folder, value, shown):
    folder.book(**terms(value, "0"))
    assert Workbook.read(folder.workbook).spec.tab("Codelists").rows[0]["Term"] == shown
    assert messages(folder, "changed-by-excel") == []


@pytest.mark.parametrize(
    ("tabs", "said"),
    [
        (terms(Number(45296, "d-mmm")), 'Codelists!E2: Term shows "5-Jan", but Excel stores it as a date or time'),
        (terms(Number(45296, "mm-dd-yy")), 'shows "1/5/2024"'),
        (terms(Number(1 / 12, "h:mm")), 'shows "2:00"'),
        (terms(Number(1e5, "0.00E+00")), 'shows "1.00E+05", but Excel stores it as the number 100000'),
        (terms(Number(1.25, "0.0")), 'shows "1.3", but holds 1.25'),
        (terms(Number(5, ";;;")), "holds 5, which its number format hides"),
        (terms(Number("ALT", '"LB"@')), "changes how its text looks"),
        (terms("007", 8), 'is the number 8, and Excel has probably dropped leading zeros, as the term "007" has them'),
        (terms(1234567890123450000), "all digits after the 15th"),
        (terms(Formula("=-PT48H", "#NAME?")), 'Excel took "-PT48H" for a formula'),
        ({"Dictionaries": [{"ID": "D", "Dictionary": "MedDRA", "Version": 26}]}, 'dropped the end of "26.0"'),
        ({"Define": [{"Attribute": "StandardVersion", "Value": 1}]}, 'dropped the end of "1.0"'),
        ({"cells": {"ADSL.AGE": {"Format": 8}}}, 'dropped the period of "8."'),
        ({"cells": {"ADSL.AGE": {"Length": Number(8, "d-mmm")}}}, "format it as General"),
    ],
)
def test_what_excel_has_probably_changed(folder, tabs, said):
    folder.book(**tabs)
    (message,) = messages(folder, "changed-by-excel")
    assert said in message


def test_numbers_and_dates_where_they_belong(folder):
    day = Number(45296, "d-mmm")
    folder.book(
        {
            "ADSL.AGE": {
                "Length": Number(1000, "#,##0.00"),
                "Developer Notes": day,
                "Reviewed": day,
                "Format": 8.1,
                "Pages": 12,
            }
        },
        Define=[{"Attribute": "Date", "Value": day}],
        Dictionaries=[
            {"ID": "D", "Dictionary": "CTCAE", "Version": 5},
            {"ID": "E", "Dictionary": "MedDRA", "Version": "26"},
        ],
        Log=[{"When": day}],
    )
    assert messages(folder, "changed-by-excel") == []
    assert Workbook.read(folder.workbook).spec.variable("ADSL", "AGE")[0]["Length"] == "1000"


@pytest.mark.parametrize("setting", [{"epoch": datetime.datetime(1904, 1, 1)}, {"iso_dates": True}])
def test_other_ways_to_store_a_date(folder, setting):
    book = openpyxl.Workbook()
    for name, value in setting.items():
        setattr(book, name, value)
    book.active["A1"] = datetime.date(2024, 1, 5)
    book.active["A1"].number_format = "d mmm yyyy"
    book.save(folder.workbook)
    assert "A=5 Jan 2024" in folder.defx("dump", folder.workbook).out


def test_a_struck_row_is_one_finding(folder):
    struck = {"Dataset": Struck("ADSL"), "Variable": Struck("AGE"), "Label": Struck("Age")}
    folder.book(
        Variables=[struck, {"Dataset": "ADSL", "Variable": "SEX", "Developer Notes": Struck("old")}],
        **terms(Struck("U")),
    )
    assert [message.partition(" is struck")[0] for message in messages(folder, "struck-through")] == [
        "Codelists!E2: the row of CL / U",
        "Variables!C2: the row of ADSL.AGE",
    ]


@pytest.mark.parametrize("writer", ["shared strings", "inline strings"])
def test_struck_words(folder, writer):
    with xlsxwriter.Workbook(folder.workbook, {"constant_memory": writer == "inline strings"}) as book:
        sheet, strike = book.add_worksheet("Variables"), book.add_format({"font_strikeout": True})
        sheet.write_row(0, 0, ["Dataset", "Variable", "Label"])
        for row, pieces in enumerate([("Age in ", strike, "years", " months"), ("Sex", strike, " ", "x")], 1):
            sheet.write_row(row, 0, ["ADSL", f"V{row}"])
            sheet.write_rich_string(row, 2, *pieces)
    (message,) = messages(folder, "struck-through")
    assert message.startswith('Variables!C2: "years" in Label is struck through')


def test_words_with_a_font_of_their_own_are_not_struck_with_their_cell(folder):
    def change(book):
        books.put(book["Variables"]["D3"], Struck("x"))
        book["Variables"]["D3"] = CellRichText("Years", TextBlock(InlineFont(strike=False), " Age"))

    books.edit(folder.book(), change)
    assert '"Years" in Label' in messages(folder, "struck-through")[0]


def test_a_new_row_does_not_take_after_a_struck_one(folder):
    folder.book(Methods=[{"ID": Struck("OLD"), "Description": Struck("gone")}])
    folder.write("a.sas", "/* DEFX | ADSL.AGE | Years */")
    folder.defx("sync")
    assert not any(cell.font.strike for cell in books.load(folder.workbook)["Methods"][3])
    assert len(messages(folder, "struck-through")) == 1


@pytest.mark.parametrize(
    ("formula", "outdated"),
    [
        ("=D2", True),
        ("=Other!A1", True),
        ("=VLOOKUP(A2,'Methods'!A:D,4,FALSE)", True),
        ("=First", True),
        ("=INDEX(List[Description],1)", True),
        ('=INDIRECT("D2")', True),
        ("=A2", False),
        ('="D2 First"', False),
        ("=Other!D2", False),
        ("=List[[#This Row],[ID]]", False),
    ],
)
@pytest.mark.slow
def test_a_formula_that_sync_has_outdated(folder, formula, outdated):
    with xlsxwriter.Workbook(folder.workbook) as book:
        variables, methods, other = (book.add_worksheet(name) for name in ("Variables", "Methods", "Other"))
        for row, cells in enumerate([["Dataset", "Variable", "Origin", "Method"], ["ADSL", "A", "Derived", "M1"]]):
            variables.write_row(row, 0, cells)
        rows = [["M1", "Name", "Computation", "Old"], ["M2", "Name", "Computation"]]
        methods.add_table(
            "A1:D3",
            {"name": "List", "data": rows, "columns": [{"header": name} for name in books.HEADERS["Methods"][:4]]},
        )
        methods.write_formula("D3", formula, None, "Old")
        other.write_formula("A1", "=Methods!D2", None, "Old")
        book.define_name("First", "=Methods!$D$2")
    assert messages(folder, "outdated-formula") == []
    folder.write("a.sas", "/* DEFX | ADSL.A | New */")
    assert ("Methods!D3" in folder.defx("sync").err) == outdated
    assert [message[:10] for message in messages(folder, "outdated-formula")] == ["Methods!D3"] * outdated
    saved_by_excel = books.parts(folder.workbook)["xl/workbook.xml"].replace(b' fullCalcOnLoad="1"', b"")
    books.repack(folder.workbook, {"xl/workbook.xml": saved_by_excel})
    assert messages(folder, "outdated-formula") == []


def test_the_zero_that_xlsxwriter_saves_for_every_formula(folder):
    with xlsxwriter.Workbook(folder.workbook) as book:
        sheet = book.add_worksheet("Variables")
        for row, cells in enumerate([["Dataset", "Variable", "Label"], ["ADSL", "A", "=B2"], ["ADSL", "B", "=B3"]]):
            sheet.write_row(row, 0, cells)
    (message,) = messages(folder, "outdated-formula")
    assert "(and 1 more in this column)" in message
