"""Workbooks as people keep them, and files that are no workbooks."""

import io
import re
import zipfile

import pytest
import xlsxwriter

from defx_hooks.workbook.opening import Workbook
from tests import books

VARIABLES = "xl/worksheets/sheet2.xml"


def with_titles(book):
    for sheet in book:
        sheet.insert_rows(1, 3)
        sheet["A1"], sheet["B1"] = "Study XYZ", "Dataset"


def in_other_spellings(book):
    for sheet in book:
        for cell in sheet[1]:
            cell.value = f" {cell.value.upper().replace(' ', chr(0xA0))} "
        sheet.title = f"{sheet.title.lower()} "
    book["variables "]["B3"], book["variables "]["C3"] = "adsl\xa0", " Age"


def with_other_columns(book):
    sheet = book["Variables"]
    sheet.move_range("B1:C30", cols=14)
    sheet.delete_cols(8)
    sheet.insert_cols(1)
    sheet["A1"] = "Who"


def with_gaps(book):
    book["Variables"].insert_rows(2, 55)
    book["Variables"]["C20"] = " "
    book["Methods"]["A980"].number_format = "@"


@pytest.mark.parametrize(
    "change",
    [
        with_titles,
        in_other_spellings,
        with_other_columns,
        with_gaps,
        lambda book: book.create_sheet("README", 0).append(["Dataset", "Variable"]),
        lambda book: [book.remove(book[name]) for name in ("ValueLevel", "Datasets", "Comments", "Documents")],
        lambda book: book["Variables"].merge_cells("B2:B9"),
    ],
)
def test_an_untidy_workbook_gives_the_same_result(study, change):
    books.edit(study.workbook, change)
    study.write("a.sas", "/* DEFX | ADSL.AGE | years */ /* DEFX | ADSL.AGEE | years */")
    assert [f["message"] for f in study.findings()] == ["ADSL.AGEE is not in the Variables tab; did you mean ADSL.AGE?"]
    study.defx("sync")
    tabs = {sheet.title.strip().lower(): list(sheet.values) for sheet in books.load(study.workbook)}
    assert [row[:4] for row in tabs["methods"] if "years" in row] == [("ADSL.AGE", "ADSL.AGE", "Computation", "years")]
    assert [{"Age", "Derived"} <= set(row) for row in tabs["variables"] if "ADSL.AGE" in row] == [True]


@pytest.mark.parametrize("dimension", [b"", b'<dimension ref="A1"/>', b'<dimension ref="A1:XFD1048576"/>'])
def test_a_dimension_is_not_believed(study, dimension):
    xml = re.sub(rb"<dimension.*?/>", dimension, books.parts(study.workbook)[VARIABLES])
    books.repack(study.workbook, {VARIABLES: xml.replace(b"</sheetData>", b'<row r="1048576"/></sheetData>')})
    study.write("a.sas", "/* DEFX | ADLB.ADY | day */")
    assert study.defx("sync").code == 0
    assert "Variable=ADY | Label=Ady | Data Type=float | Origin=Derived" in study.defx("dump", "define.xlsx").out


def test_every_kind_of_cell(folder):
    with xlsxwriter.Workbook(folder.workbook) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [8, 1.1, "008", True, "a\rb", "_x000D_", "😀"])
        sheet.write_formula("H1", '="a"&"b"', value="ab")
        sheet.write_rich_string("I1", "plain ", book.add_format({"bold": True}), "bold")
        sheet.write_array_formula("A2:B2", "{=A1:B1}")
    strings = books.parts(folder.workbook)["xl/sharedStrings.xml"].replace("😀".encode(), b"_xD83D__xDE00_")
    strings = strings.replace(b"008</t>", b'008</t><rPh sb="0" eb="1"><t>a guide</t></rPh>')
    books.repack(folder.workbook, {"xl/sharedStrings.xml": strings})
    tab = Workbook.read(folder.workbook).spec.tab("Sheet1")
    assert list(tab.sheet.rows[1].values()) == ["8", "1.1", "008", "TRUE", "a\rb", "_x000D_", "😀", "ab", "plain bold"]
    assert [tab.obstacle(2, column) for column in (2, 3)] == ["holds a formula", None]


def zipped(parts):
    result = io.BytesIO()
    with zipfile.ZipFile(result, "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return result.getvalue()


def with_header_field(data, offset, value):
    """The zip, with a field of its first directory entry changed."""
    at = data.index(b"PK\x01\x02") + offset
    return data[:at] + value + data[at + len(value) :]


OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500)
ENTITIES = b'<!DOCTYPE w [<!ENTITY a "aa"><!ENTITY b SYSTEM "a.sas">]><worksheet>&a;&b;</worksheet>'


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda path: b"", "is empty"),
        (lambda path: path.read_bytes()[:2000], "is corrupt"),
        (lambda path: b"Dataset,Variable\n", "is not an xlsx workbook"),
        (lambda path: OLE + "EncryptedPackage".encode("utf-16-le"), "is password-protected"),
        (lambda path: with_header_field(path.read_bytes(), 8, b"\x01"), "is a password-protected zip"),
        (lambda path: OLE + "Workbook".encode("utf-16-le"), "is in the old .xls format"),
        (lambda path: b"version https://git-lfs.github.com/spec/v1\n", "is a Git LFS pointer"),
        (lambda path: b"version https://git-lfs.github.com/spec/v1\n<<<<<<< HEAD\n", "merge conflict marks"),
        (lambda path: b"<<<<<<< HEAD\n" + path.read_bytes(), "merge conflict marks"),
        (lambda path: b'<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">', "XML Spreadsheet 2003"),
        (lambda path: zipped({"mimetype": "opendocument"}), "not an xlsx workbook (.xlsb or .ods"),
        (lambda path: zipped({**books.parts(path), VARIABLES: b"<worksheet><row>"}), "is corrupt, in xl/worksheets"),
        (lambda path: zipped({k: v for k, v in books.parts(path).items() if k != VARIABLES}), "that part is missing"),
        (lambda path: zipped({**books.parts(path), VARIABLES: ENTITIES}), "declares XML entities"),
        (lambda path: with_header_field(path.read_bytes(), 24, (600_000_000).to_bytes(4, "little")), "limit of 500 MB"),
    ],
)
def test_a_file_that_is_no_workbook_is_named_for_what_it_is(study, spoil, cause):
    study.write("a.sas", "/* DEFX | ADSL.AGE | years */")
    spoilt = study.write("define.xlsx", spoil(study.workbook)).read_bytes()
    for command in ("check", "sync"):
        message = study.defx(command).refusal
        assert message.startswith("defx: define.xlsx: ")
        assert cause in message
    assert study.workbook.read_bytes() == spoilt


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda book: book.remove(book["Variables"]), "has no Variables tab"),
        (lambda book: book["Variables"].delete_cols(3), "the Variables tab has no Variable column"),
        (lambda book: book["Variables"].cell(1, 20, "variable"), "has Variable in columns C and T; rename all but one"),
        (lambda book: book.remove(book["Datasets"]), "has no Datasets tab"),
        (
            lambda book: (setattr(book["Variables"], "title", "Variables_"), book.create_sheet(" variables")),
            '"Variables_" and " variables" could each be the Variables tab',
        ),
    ],
)
def test_what_check_needs(study, change, cause):
    study.write("a.sas", "/* DEFX | ADSL | Comments | All subjects */")
    books.edit(study.workbook, change)
    assert cause in study.defx("check").refusal


def test_a_layout_that_only_shares_a_tabs_name_gets_the_advice_to_import(study):
    def into_another_layout(book):
        for sheet in book.worksheets:
            book.remove(sheet)
        book.create_sheet("VARIABLE_METADATA").append(["DOMAIN", "VARIABLE", "COMPUTATIONMETHODOID"])

    books.edit(study.workbook, into_another_layout)
    assert "`defx import define.xlsx" in study.defx("check").refusal
