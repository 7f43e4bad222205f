"""All that a workbook holds besides the cells concerned survives, and its ranges stay right."""

import io
import re
import struct
import zlib

import pytest
import xlsxwriter

from tests import books, spreadsheetml

METHODS, VARIABLES = "xl/worksheets/sheet2.xml", "xl/worksheets/sheet1.xml"
NAMES = ["A", "B", "C", "D", "E"]  # their methods are in rows 2 to 6


def picture():
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", 1, 1, 8, 0, 0, 0, 0))
    return io.BytesIO(b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(b"\0\0")) + chunk(b"IEND", b""))


def make(folder, dress):
    """A workbook laid out as Excel saves it, with shared strings. `dress` gets it and its tabs."""
    with xlsxwriter.Workbook(folder.workbook) as book:
        variables, methods, other = (book.add_worksheet(name) for name in ("Variables", "Methods", "Other"))
        variables.write_row(0, 0, ["Dataset", "Variable", "Origin", "Method", "Predecessor"])
        methods.write_row(0, 0, ["ID", "Name", "Type", "Description"], book.add_format({"bold": True}))
        wrapped = book.add_format({"text_wrap": True, "border": 1})
        for row, name in enumerate(NAMES, 1):
            variables.write_row(row, 0, ["X", name, "Derived", f"X.{name}"])
            methods.write_row(row, 0, [f"X.{name}", name, "Computation", f"text {name}"], wrapped)
        variables.write_row(6, 0, ["X", "NEW"])
        dress(book, variables, methods, other)


def sync(folder, names, *options):
    before = spreadsheetml.faults(folder.workbook)
    folder.write("a.sas", "".join(f"/* DEFX | X.{name} | text {name} */" for name in names))
    result = folder.defx("sync", *options)
    assert result.code == 0, result
    assert spreadsheetml.faults(folder.workbook) <= before
    return result.out


def column_a(folder):
    return [cell.value for cell in books.load(folder.workbook)["Methods"]["A"]][1:]


def rules(book, methods):
    methods.data_validation("C2:C6", {"validate": "list", "source": ["Computation", "Imputation"]})
    methods.conditional_format("D2:D6", {"type": "formula", "criteria": '=$D2=""', "format": book.add_format()})


def test_everything_else_survives(folder):
    def dress(book, variables, methods, other):
        rules(book, variables)
        variables.freeze_panes(1, 0)
        variables.autofilter("A1:E7")
        variables.filter_column("B", "x == A")
        variables.set_row(6, options={"hidden": True})
        variables.write_comment("B7", "A note")
        variables.write_url("F7", "https://example.invalid/")
        variables.write_rich_string("G7", "plain ", book.add_format({"bold": True}), "bold")
        variables.insert_image("H2", "a.png", {"image_data": picture()})
        book.set_custom_property("MSIP_Label_1_Name", "Confidential")
        other.write("A1", "kept")

    make(folder, dress)
    books.repack(folder.workbook, {"xl/vbaProject.bin": b"macros", "docMetadata/LabelInfo.xml": b"<labelList/>"})
    folder.workbook = folder.workbook.rename(folder.path / "define.xlsm")
    before = books.parts(folder.workbook)
    sync(folder, ["NEW"])
    after = books.parts(folder.workbook)
    assert list(after) == list(before)
    assert {part for part in before if before[part] != after[part]} == {VARIABLES, METHODS, "xl/sharedStrings.xml"}
    assert re.sub(rb'<c r="[CD]7".*?</c>', b"", after[VARIABLES]) == before[VARIABLES].replace(
        b'"7" spans="1:7"', b'"7"'
    )
    assert before["xl/sharedStrings.xml"].partition(b"<si>")[2].removesuffix(b"</sst>") in after["xl/sharedStrings.xml"]


def test_a_new_row_looks_like_its_neighbour_and_ranges_grow(folder):
    def dress(book, variables, methods, other):
        rules(book, methods)
        methods.data_validation("B6", {"validate": "length", "criteria": "<", "value": 9})
        methods.autofilter("A1:D4")
        methods.set_row(5, options={"hidden": True})
        methods.print_area("A1:D6")
        methods.repeat_rows(0)
        book.define_name("IDs", "=Methods!$A$2:$A$6")
        book.define_name("Theirs", "=Other!$A$2:$A$6")

    make(folder, dress)
    sync(folder, ["NEW"])
    book = books.load(folder.workbook)
    sheet = book["Methods"]
    assert [cell.value for cell in sheet[7]] == ["X.NEW", "X.NEW", "Computation", "text NEW"]
    assert [cell.style_id for cell in sheet[7]] == [cell.style_id for cell in sheet[6]]
    assert not sheet.row_dimensions[7].hidden
    assert sheet.auto_filter.ref == "A1:D7"
    assert [str(rule.sqref) for rule in sheet.data_validations.dataValidation] == ["C2:C7", "B6"]
    assert [str(rule.sqref) for rule in sheet.conditional_formatting] == ["D2:D7"]
    assert re.findall(rb"<definedName [^>]*>([^<]*)", books.parts(folder.workbook)["xl/workbook.xml"]) == [
        b"Methods!$A$1:$D$7", b"Methods!$A$2:$A$7", b"Methods!$A$1:$D$7", b"Methods!$1:$1", b"Other!$A$2:$A$6",
    ]  # fmt: skip


@pytest.mark.slow
def test_a_table_grows_and_shrinks(folder):
    columns = [{"header": name} for name in books.HEADERS["Methods"][:4]]
    make(folder, lambda book, variables, methods, other: methods.add_table("A1:D6", {"columns": columns}))
    sync(folder, ["NEW"])
    assert books.load(folder.workbook)["Methods"].tables["Table1"].ref == "A1:D7"
    sync(folder, ["B"], "--prune")
    assert books.load(folder.workbook)["Methods"].tables["Table1"].ref == "A1:D2"
    folder.write("a.sas", "/* DEFX | X.B | Assigned */")
    folder.defx("sync", "--prune")
    assert books.load(folder.workbook)["Methods"].tables["Table1"].ref == "A1:D2"
    assert books.texts(folder.workbook) == {}


def test_the_first_row_of_a_tab_takes_the_columns_look_and_an_empty_row_is_reused(study):
    def dress(book):
        book["Methods"].column_dimensions["D"].number_format = "@"
        book["Methods"].row_dimensions[2].hidden = True
        book["Methods"].row_dimensions[900].height = 20

    books.edit(study.workbook, dress)
    study.write("a.sas", "/* DEFX | ADSL.AGE | a */ /* DEFX | ADSL.SEX | b */")
    study.defx("sync")
    sheet = books.load(study.workbook)["Methods"]
    assert [(cell.value, cell.number_format) for cell in sheet["D"][1:3]] == [("a", "@"), ("b", "@")]
    assert not sheet.row_dimensions[2].hidden
    assert not spreadsheetml.faults(study.workbook)


def test_prune_keeps_every_range_right(folder):
    def dress(book, variables, methods, other):
        rules(book, methods)
        methods.autofilter("A1:D6")
        methods.data_validation("B2", {"validate": "length", "criteria": "<", "value": 9})
        methods.conditional_format("B4", {"type": "data_bar", "data_bar_2010": True})
        methods.write("E1", "Link")
        methods.write_url("E4", "https://example.invalid/gone")
        methods.write_url("E6", "https://example.invalid/kept")
        methods.set_h_pagebreaks([3, 4, 5])
        variables.data_validation("D2:D7", {"validate": "list", "source": "=Methods!$A$2:$A$6"})
        other.write_formula("A1", "=COUNTA(Methods!A:A)")
        book.define_name("Last", "=Methods!$D$6")

    make(folder, dress)
    sync(folder, ["B", "D", "E"], "--prune")
    book = books.load(folder.workbook)
    sheet = book["Methods"]
    assert column_a(folder) == ["X.B", "X.D", "X.E"]
    assert (sheet.auto_filter.ref, sheet.dimensions) == ("A1:D4", "A1:E4")
    assert [str(rule.sqref) for rule in sheet.data_validations.dataValidation] == ["C2:C4"]
    assert [(str(one.sqref), one.rules[0].formula) for one in sheet.conditional_formatting] == [("D2:D4", ['$D2=""'])]
    assert [cell.hyperlink and cell.hyperlink.target for cell in sheet["E"]] == [
        *[None] * 3,
        "https://example.invalid/kept",
    ]
    assert [one.id for one in sheet.row_breaks.brk] == [2, 3]
    assert book["Variables"].data_validations.dataValidation[0].formula1 == "Methods!$A$2:$A$4"
    assert book.defined_names["Last"].value == "Methods!$D$4"
    assert b"extLst" not in books.parts(folder.workbook)[METHODS]


def test_a_rule_follows_its_rows_up(folder):
    def dress(book, variables, methods, other):
        methods.conditional_format("D4:D6", {"type": "formula", "criteria": "=D4=$D$6", "format": book.add_format()})

    make(folder, dress)
    sync(folder, ["B", "D", "E"], "--prune")
    (rule,) = books.load(folder.workbook)["Methods"].conditional_formatting
    assert (str(rule.sqref), rule.rules[0].formula) == ("D3:D4", ["D3=$D$4"])


def chart(book, other):
    drawn = book.add_chart({"type": "line"})
    drawn.add_series({"values": "=Methods!$A$2:$A$3"})
    other.insert_chart("A1", drawn)


@pytest.mark.parametrize(
    "dress",
    [
        lambda book, _, methods, other: other.write_formula("A1", "='Methods'!D3"),
        lambda book, _, methods, other: methods.write_formula("F3", "=LEN(D3)"),
        lambda book, _, methods, other: methods.merge_range("F3:G3", "merged"),
        lambda book, _, methods, other: methods.write_comment("D3", "A note", {"start_row": 0, "height": 5}),
        lambda book, _, methods, other: methods.insert_image("F3", "a.png", {"image_data": picture()}),
        lambda book, _, methods, other: other.write_url("A1", "internal:Methods!A3"),
        lambda book, _, methods, other: book.define_name("First", "=Methods!$D$2"),
        lambda book, _, methods, other: chart(book, other),
    ],
    ids=["formula elsewhere", "own formula", "merge", "note", "picture", "link", "name", "chart"],
)
def test_a_row_whose_place_matters_is_emptied(folder, dress):
    make(folder, dress)
    out = sync(folder, ["B", "C", "E"], "--prune")
    assert column_a(folder) == [None, "X.B", "X.C", "X.E"]
    assert "X.A: Methods row 2 emptied" in out
    assert "X.D: Methods row 5 removed" in out


@pytest.mark.parametrize(
    "dress",
    [
        lambda book, _, methods, other: other.write_formula("A1", '=INDIRECT("Methods!A"&B1)'),
        lambda book, _, methods, other: methods.data_validation("A3:A6", {"validate": "custom", "value": "=A3<>A2"}),
    ],
)
def test_no_row_moves_under_a_formula_that_cannot_be_followed(folder, dress):
    make(folder, dress)
    sync(folder, ["B", "C", "E"], "--prune")
    assert column_a(folder) == [None, "X.B", "X.C", None, "X.E"]


def test_prune_leaves_a_formula_in_a_row_that_goes(folder):
    make(folder, lambda book, variables, methods, other: methods.write_formula("F2", "=LEN(D2)"))
    sync(folder, ["B"], "--prune")
    assert [cell.value for cell in books.load(folder.workbook)["Methods"][2]] == [*[None] * 5, "=LEN(D2)"]


@pytest.mark.parametrize("settings", [b"", b'<calcPr calcId="1"/>'])
def test_formulas_that_read_a_changed_tab_are_worked_out_again(folder, settings):
    make(folder, lambda book, variables, methods, other: other.write_formula("A1", "=COUNTA(Methods!A:A)"))
    part = "xl/workbook.xml"
    books.repack(folder.workbook, {part: re.sub(rb"<calcPr.*?/>", settings, books.parts(folder.workbook)[part])})
    sync(folder, ["NEW"])
    assert books.parts(folder.workbook)[part].count(b'fullCalcOnLoad="1"') == 1


@pytest.mark.parametrize("text", ["=AVAL-BASE", "+1", "#N/A", "001", "_x000D_", "a < b & c"])
def test_text_stays_text(folder, text):
    make(folder, lambda *_: None)
    folder.write("a.sas", f"/* DEFX | X.A | {text} */")
    folder.defx("sync")
    cell = books.load(folder.workbook)["Methods"]["D2"]
    assert (cell.value, cell.data_type) == (text, "s")
    assert (b"_x005F_x000D_" in books.parts(folder.workbook)["xl/sharedStrings.xml"]) == (text == "_x000D_")
    assert folder.defx("sync", "--check").code == 0


@pytest.mark.parametrize(
    "respell",
    [
        lambda xml: re.sub(rb"<(/?)(?=\w+[ />])", rb"<\1x:", xml).replace(b"xmlns=", b"xmlns:x="),
        lambda xml: re.sub(rb' r="[A-Z]*\d+"', b"", xml),
        lambda xml: xml.replace(b'"', b"'").replace(b"><", b">\r\n  <"),
        lambda xml: re.sub(rb"(</row>|</sst>)", rb'<extLst><ext uri="x"><x/></ext></extLst>\1', xml),
        lambda xml: xml.decode().replace("UTF-8", "UTF-16").encode("utf-16"),
    ],
    ids=["prefixes", "no addresses", "indented", "extensions", "utf-16"],
)
def test_xml_as_other_writers_spell_it(folder, respell):
    make(folder, lambda *_: None)
    parts = books.parts(folder.workbook)
    books.repack(folder.workbook, {part: respell(parts[part]) for part in (VARIABLES, METHODS, "xl/sharedStrings.xml")})
    sync(folder, ["B", "NEW"], "--prune")
    assert books.texts(folder.workbook) == {"X.B": "text B", "X.NEW": "text NEW"}
    assert books.variable(folder.workbook, "X.NEW") == {"Origin": "Derived", "Method": "X.NEW"}


def table(methods, area, **options):
    methods.add_table(area, {"columns": [{"header": name} for name in books.HEADERS["Methods"][:4]], **options})


def tables(folder):
    return [one.ref for one in books.load(folder.workbook)["Methods"].tables.values()]


def test_other_tables_are_left_alone(folder):
    def dress(book, variables, methods, other):
        table(methods, "A1:D6")
        methods.add_table("J1:J3", {"data": [["one"], ["two"]]})
        methods.add_table("A9:B10", {"data": [["v1", "first"]]})

    make(folder, dress)
    sync(folder, ["B", "NEW"], "--prune")
    assert tables(folder) == ["A1:D6", "J1:J3", "A9:B10"]
    assert [value for value in column_a(folder) if value] == ["X.B", "Column1", "v1", "X.NEW"]
    assert [cell.value for cell in books.load(folder.workbook)["Methods"]["J"][:3]] == ["Column1", "one", "two"]


def test_a_totals_row_is_no_method(folder):
    def dress(book, variables, methods, other):
        table(methods, "A1:D7", total_row=True)
        methods.write_row("A7", ["Total", "five"])

    make(folder, dress)
    sync(folder, ["B"], "--prune")
    assert (tables(folder), column_a(folder)) == (["A1:D3"], ["X.B", "Total"])


def test_prune_spares_a_footer_and_a_list_at_the_side(folder):
    def dress(book, variables, methods, other):
        methods.write_column("E1", ["Reviewer", "Checked twice"])
        methods.write("J2", "A lookup value")
        methods.write("A8", "Reviewed on Monday")

    make(folder, dress)
    assert "    Reviewer was: Checked twice\n" in sync(folder, ["B"], "--prune")
    assert column_a(folder) == [None, "X.B", None, "Reviewed on Monday"]
    assert books.load(folder.workbook)["Methods"]["J2"].value == "A lookup value"


def test_a_dropdown_of_method_ids_grows_and_a_dragged_formula_stays(folder):
    def dress(book, variables, methods, other):
        variables.data_validation("D2:D7", {"validate": "list", "source": "=Methods!$A$2:$A$6"})
        for row in range(2, 20):
            methods.write_formula(f"F{row}", f"=LEN(D{row})")

    make(folder, dress)
    sync(folder, ["NEW"])
    book = books.load(folder.workbook)
    assert book["Variables"].data_validations.dataValidation[0].formula1 == "Methods!$A$2:$A$7"
    assert [cell.value for cell in book["Methods"][7]] == [
        "X.NEW",
        "X.NEW",
        "Computation",
        "text NEW",
        None,
        "=LEN(D7)",
    ]


@pytest.mark.slow
def test_a_tab_that_is_full(folder):
    make(folder, lambda book, variables, methods, other: methods.write("A1048576", "the end"))
    folder.write("a.sas", "/* DEFX | X.NEW | text */")
    assert "the Methods tab has no room left" in folder.defx("sync").refusal


def test_a_removed_row_gives_up_an_empty_string_too(folder):
    make(folder, lambda book, variables, methods, other: methods.write("B2", "vanishes"))
    part = "xl/sharedStrings.xml"
    books.repack(folder.workbook, {part: books.parts(folder.workbook)[part].replace(b"vanishes", b"")})
    before = spreadsheetml.faults(folder.workbook)
    sync(folder, ["B"], "--prune")
    assert (column_a(folder), spreadsheetml.faults(folder.workbook)) == (["X.B"], before)


def test_a_table_and_a_dropdown_do_not_grow_over_merged_cells(folder):
    def dress(book, variables, methods, other):
        table(methods, "A1:D6")
        rules(book, methods)
        methods.merge_range("A7:D7", "")

    make(folder, dress)
    sync(folder, ["NEW"])
    sheet = books.load(folder.workbook)["Methods"]
    assert (tables(folder), sheet["A8"].value) == (["A1:D6"], "X.NEW")
    assert [str(rule.sqref) for rule in sheet.data_validations.dataValidation] == ["C2:C6"]


def test_a_dropdown_does_not_grow_into_another(folder):
    def dress(book, variables, methods, other):
        rules(book, methods)
        methods.data_validation("B7:C99", {"validate": "list", "source": ["Other"]})

    make(folder, dress)
    sync(folder, ["NEW"])
    dropdowns = books.load(folder.workbook)["Methods"].data_validations.dataValidation
    assert [str(rule.sqref) for rule in dropdowns] == ["C2:C6", "B7:C99"]


def test_a_filter_does_not_grow_into_a_table(folder):
    def dress(book, variables, methods, other):
        methods.autofilter("A1:D6")
        methods.add_table("A9:B10", {"data": [["v1", "first"]]})

    make(folder, dress)
    sync(folder, ["NEW"])
    assert books.load(folder.workbook)["Methods"].auto_filter.ref == "A1:D6"


def test_a_reference_to_another_workbook_does_not_move(folder):
    make(folder, lambda book, variables, methods, other: book.define_name("Theirs", "=[1]Methods!$A$2:$A$6"))
    sync(folder, ["NEW"])
    assert b">[1]Methods!$A$2:$A$6<" in books.parts(folder.workbook)["xl/workbook.xml"]
