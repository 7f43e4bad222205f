"""What cannot be copied is a conflict, and saving a workbook with another program is not."""

import io

import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.styles import Font

from tests import books, libreoffice
from tests.workbook.merge.conftest import HEADER, ROWS
from tests.workbook.xlsx.test_patch import picture

SUBJECT, AGE, TERM = ROWS
SEX = ["ADSL", "SEX", "Sex", 1]


def chart(book, sheet, values="=Variables!$D$2:$D$4"):
    made = book.add_chart({"type": "column"})
    made.add_series({"values": values})
    sheet.insert_chart("G8", made)


def dropdown(cells, source):
    return lambda _, sheet: sheet.data_validation(cells, {"validate": "list", "source": source})


def table(book, sheet):
    sheet.add_table("A1:D4", {"name": "Specs", "columns": [{"header": header} for header in HEADER]})


FEATURES = {
    "links (C4)": lambda _, sheet: sheet.write_url("C3", "https://example.invalid", string="Age"),
    "dropdowns": dropdown("C2:C4", ["a"]),
    "conditional formats": lambda _, sheet: sheet.conditional_format("D2:D4", {"type": "data_bar"}),
    "pictures, charts or shapes": lambda _, sheet: sheet.insert_image("G4", "a.png", {"image_data": picture()}),
    "charts or shapes": chart,
    "the name Labels": lambda book, _: book.define_name("Labels", "=Variables!$C$2:$C$4"),
    "the name Own": lambda book, _: book.define_name("Variables!Own", "=1"),
    "macros": lambda book, _: book.add_vba_project(io.BytesIO(b"macros"), is_stream=True),
    "merged cells": lambda _, sheet: sheet.merge_range("D3:E3", 8),
    "tables": table,
    "buttons or other controls": lambda _, sheet: sheet.insert_button("F9", {"caption": "Run"}),
    "protection": lambda _, sheet: sheet.protect(),
    "the header or footer": lambda _, sheet: sheet.set_header("&LDraft"),
    "the property Sensitivity": lambda book, _: book.set_custom_property("Sensitivity", "High"),
    "the element sparklineGroups": lambda _, sheet: sheet.add_sparkline("F2", {"range": "D2:D4"}),
}


@pytest.mark.parametrize("name", FEATURES)
def test_what_they_added_is_a_conflict_and_their_file_keeps_it(sides, name):
    sides.write(sides.ours, [SEX, *ROWS])
    sides.write(sides.theirs, dress=FEATURES[name])
    assert name in sides.merge(code=1).partition("cannot be copied")[2]
    assert name in sides.merge("--ours").partition("left out")[2]
    assert "It lacks" not in sides.merge("--theirs")
    assert sides.column("B") == ["SEX", "USUBJID", "AGE", "AETERM"]
    assert books.parts(sides.ours).keys() >= books.parts(sides.theirs).keys()


@pytest.mark.parametrize("name", FEATURES)
@pytest.mark.slow
def test_what_they_removed_is_a_conflict_and_what_we_added_is_not(sides, name):
    sides.write(sides.ours, dress=FEATURES[name])
    sides.write(sides.theirs, [SEX, *ROWS])
    sides.merge()
    sides.write(sides.base, dress=FEATURES[name])
    assert name in sides.merge(code=1)


@pytest.mark.parametrize(
    ("base", "theirs"),
    [
        (dropdown("C2:C3", ["a"]), dropdown("C2:C4", ["a"])),
        (dropdown("C2:C4", ["a"]), dropdown("C2:C4", ["a", "b"])),
        (dropdown("C2:C4", "=$A$2:$A$4"), dropdown("C2:C4", "=$B$2:$B$4")),
        (dropdown("G8", ["a"]), dropdown("G8", ["b"])),
        (chart, lambda book, sheet: chart(book, sheet, "=Variables!$D$2:$D$3")),
        (
            lambda book, _: book.define_name("A_", "=Variables!$C$2"),
            lambda book, _: book.define_name("A_", "=Variables!$C$3"),
        ),
    ],
)
def test_what_they_changed_is_a_conflict(sides, base, theirs):
    sides.start(dress=base)
    sides.write(sides.theirs, dress=theirs)
    assert "cannot be copied" in sides.merge(code=1)


@pytest.mark.slow
def test_a_range_that_only_followed_their_new_row_is_no_change(sides):
    def dress(last):
        def made(book, sheet):
            dropdown(f"C2:C{last}", f"=$B$2:$B${last}")(book, sheet)
            book.define_name("Labels", f"=Variables!$C$2:$C${last}")
            chart(book, sheet, f"=Variables!$D$2:$D${last}")
            sheet.merge_range(f"A{last + 2}:C{last + 2}", "A footnote")

        return made

    sides.start(dress=dress(4))
    sides.write(sides.ours, [SUBJECT, ["ADSL", "RACE"], AGE, TERM], dress=dress(5))
    sides.write(sides.theirs, [SUBJECT, AGE, SEX, TERM], dress=dress(5))
    sides.merge()
    assert books.load(sides.ours).defined_names["Labels"].value == "Variables!$C$2:$C$6"


@pytest.mark.parametrize("content", [b"<own>2</own>", b"\0\1"])
def test_a_part_that_nobody_knows_is_a_conflict(sides, content):
    for file in (sides.base, sides.ours):
        books.repack(file, {"vendor/own.dat": b"<own>1</own>"})
    books.repack(sides.theirs, {"vendor/own.dat": content})
    assert "the part vendor/own.dat" in sides.merge(code=1)


@pytest.mark.slow
def test_with_changes_on_both_sides_it_says_what_each_choice_loses(sides):
    sides.write(sides.ours, [SUBJECT, [*AGE[:3], 1], TERM], dress=FEATURES["dropdowns"])
    sides.write(sides.theirs, [SUBJECT, [*AGE[:3], 2], TERM], dress=FEATURES["macros"])
    assert "With --theirs, these of ours are lost: Variables: dropdowns" in sides.merge(code=1)
    assert "It lacks these of ours; repeat them in Excel if you need them: Variables: dropdowns" in sides.merge(
        "--theirs"
    )
    assert sides.column("D") == [12, 2, 200]


@pytest.mark.slow
def test_their_layout_is_kept_if_nothing_of_ours_is_lost_by_that(sides):
    sides.write(sides.ours, [SUBJECT, SEX, [*AGE[:3], 1], TERM])
    sides.edit(sides.ours, C2={"comment": Comment("Mine", "Reviewer")})
    sides.write(sides.theirs, [TERM, [*AGE[:3], 2], SUBJECT], dress=lambda _, sheet: sheet.freeze_panes(1, 0))
    assert "ours: 1 theirs: 2" in sides.merge(code=1)
    assert sides.values()[1:] == [TERM, [*AGE[:3], 1], SUBJECT, SEX]
    assert (sides.sheet().freeze_panes, sides.sheet()["C4"].comment.text) == ("A2", "Mine")


@pytest.mark.slow
def test_a_new_hidden_tab_stays_hidden(sides):
    sides.write(sides.ours, [SEX, *ROWS])
    sides.write(sides.theirs, dress=lambda book, _: book.add_worksheet("Lists").hide())
    sides.merge()
    assert (sides.sheet("Lists").sheet_state, sides.column("B")[0]) == ("hidden", "SEX")


def test_their_order_is_a_conflict_if_we_changed_it_too(sides):
    sides.write(sides.ours, [AGE, SUBJECT, TERM])
    sides.write(sides.theirs, ROWS[::-1])
    assert "the order of the rows" in sides.merge(code=1)


@pytest.mark.parametrize("deleter", ["ours", "theirs"])
def test_a_new_picture_conflicts_with_deleting_its_tab(sides, deleter):
    def plan(book, _):
        book.add_worksheet("Plan").write("A1", "text")

    def drawn(book, sheet):
        plan(book, sheet)
        FEATURES["pictures, charts or shapes"](book, book.get_worksheet_by_name("Plan"))

    sides.start(dress=drawn)
    sides.write(sides.base, dress=plan)
    sides.write(getattr(sides, deleter))
    assert "Plan, pictures, charts or shapes" in sides.merge(code=1)


def test_looking_at_a_workbook_and_recalculating_it_change_nothing(sides):
    def dress(book, sheet, result=1):
        sheet.autofilter("A1:D4")
        sheet.write_formula("F2", "=RAND()", None, result)

    def looked_at(book, sheet):
        dress(book, sheet, 2)
        sheet.set_selection("C3")
        sheet.set_zoom(150)
        sheet.filter_column("A", "x == ADSL")
        sheet.set_row(3, options={"hidden": True})

    sides.start(dress=dress)
    sides.write(sides.theirs, dress=looked_at)
    assert sides.merge() == "They changed no cell that ours.xlsx lacks."


def everything(book, sheet):
    for name in FEATURES.keys() - {"macros", "merged cells", "buttons or other controls"}:
        FEATURES[name](book, sheet)
    sheet.write_rich_string("C2", "Sub", book.add_format({"font_strikeout": True}), "ject")
    sheet.write("C4", "Two\nlines", book.add_format({"bg_color": "#DDEEFF", "border": 1, "font_color": "red"}))
    sheet.write("E2", True)
    sheet.write_comment("B2", "A note")
    sheet.freeze_panes(1, 1)
    sheet.set_column("C:C", 40)
    sheet.set_landscape()
    sheet.repeat_rows(0)


@pytest.mark.parametrize("save", [lambda file: books.edit(file, lambda _: None), libreoffice.save_again])
@pytest.mark.slow
def test_saving_with_another_program_changes_nothing(sides, save):
    sides.start(dress=everything)
    before = sides.ours.read_bytes()
    save(sides.theirs)
    assert sides.merge().startswith("They changed no cell")
    assert sides.ours.read_bytes() == before


def test_a_chart_that_openpyxl_made_and_saved_again_is_no_change(sides):
    def add_chart(book):
        made = BarChart()
        made.add_data(Reference(book["Variables"], 4, 1, 4, 4), titles_from_data=True)
        made.title = "Lengths"
        book["Variables"].add_chart(made, "G2")

    for file in (sides.base, sides.ours, sides.theirs):
        books.edit(file, add_chart)
    books.edit(sides.theirs, lambda _: None)
    assert sides.merge().startswith("They changed no cell")


@pytest.mark.slow
def test_what_only_our_program_changed_gives_way_to_their_edit(sides):
    def filled(**options):
        return lambda book, sheet: sheet.write("C3", "Age", book.add_format(options))

    sides.start(dress=filled(pattern=4, fg_color="red"))
    libreoffice.save_again(sides.ours)
    sides.write(sides.theirs, dress=filled(bg_color="yellow"))
    sides.merge()
    assert sides.sheet()["C3"].fill.fgColor.rgb == "FFFFFF00"


@pytest.mark.slow
def test_the_font_that_libreoffice_chooses_for_one_with_no_name_is_no_change(sides):
    for file in (sides.base, sides.ours, sides.theirs):
        sides.edit(file, C3={"font": Font(strike=True)})
    libreoffice.save_again(sides.theirs)
    assert sides.merge().startswith("They changed no cell")


@pytest.mark.slow
def test_libreoffice_reads_the_merged_marks(sides):
    sides.write(sides.ours, [SEX, *ROWS])
    sides.write(sides.theirs, dress=everything)
    sides.merge("--ours")
    libreoffice.save_again(sides.ours)
    sheet = sides.sheet()
    assert (sheet["B3"].comment.text, sheet["C5"].fill.fgColor.rgb) == ("A note", "FFDDEEFF")
    assert [piece.text for piece in sheet["C3"].value if piece.font.strike] == ["ject"]


def sites(header="Planned", name="Sites", formula=None):
    def dress(book, sheet):
        own = book.add_worksheet("Plan")
        columns = [{"header": text} for text in ("Site", "Country", header) if text]
        rows = [row[: len(columns)] for row in (["North", "NO", 12], ["South", "ZA", 30])]
        own.add_table(0, 0, 2, len(columns) - 1, {"name": name, "columns": columns, "data": rows})
        if formula:
            sheet.write_formula("D2", formula)

    return dress


@pytest.mark.parametrize("writer", ["ours", "theirs"])
@pytest.mark.parametrize(
    ("changed", "formula", "merged"),
    [
        (sites("Target"), "=SUM(Sites[Planned])", "=SUM(Sites[Target])"),
        (
            sites("No #1"),
            '=SUM(Sites[[#All],[Site]:[planned]])&"Sites[Planned]"',
            '=SUM(Sites[[#All],[Site]:[No \'#1]])&"Sites[Planned]"',
        ),
        (sites("Target"), "=ROWS(Sites[Site])+Other[Planned]", "=ROWS(Sites[Site])+Other[Planned]"),
        (sites(None), "=SUM(Sites[Planned])", "=SUM(#REF!)"),
        (None, "=ROWS(Sites[])", "=ROWS(#REF!)"),
    ],
)
@pytest.mark.slow
def test_a_formula_follows_the_column_of_a_table(sides, writer, changed, formula, merged):
    sides.start(dress=changed)
    sides.write(sides.base, dress=sites())
    sides.write(getattr(sides, writer), dress=sites(formula=formula))
    out = sides.merge(code=int("#REF!" in merged))
    assert sides.sheet()["D2"].value == merged
    assert (f"Variables, cell D2: {formula}" in out) == ("#REF!" in merged)


@pytest.mark.slow
def test_their_formula_follows_a_table_that_we_renamed(sides):
    sides.start(dress=sites())
    sides.write(sides.ours, dress=sites(name="Centres"))
    sides.write(sides.theirs, dress=sites(formula="=SUM(Sites[Planned])/ROWS(Sites[])"))
    sides.merge()
    assert sides.sheet()["D2"].value == "=SUM(Centres[Planned])/ROWS(Centres[])"


@pytest.mark.slow
def test_blank_rows_that_they_inserted_are_kept_or_are_a_conflict(sides):
    sides.write(sides.theirs, [*ROWS[:2], [], ROWS[2]])
    sides.edit(sides.ours, C2={"value": "Person"})
    sides.merge()
    assert sides.column("C") == ["Person", "Age", None, "Term"]
    sides.write(sides.ours, [ROWS[0], [], *ROWS[1:]])
    assert "Variables: new blank rows" in sides.merge(code=1)


def test_a_row_that_they_emptied_is_no_new_blank_row(sides):
    sides.write(sides.theirs, [ROWS[0], [], ROWS[2]])
    assert "blank" not in sides.merge()
