"""Notes, threaded comments, strike-through, fonts and fills are merged cell by cell."""

import re
from xml.etree import ElementTree

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Border, Font, PatternFill, Protection, Side
from openpyxl.styles.colors import Color

from tests import books
from tests.workbook.merge.conftest import HEADER, ROWS

SUBJECT, AGE, TERM = ROWS
SEX = ["ADSL", "SEX", "Sex", 1]
THREADS = "http://schemas.microsoft.com/office/spreadsheetml/2018/threadedcomments"


def fill(colour):
    return {"fill": PatternFill("solid", fgColor=colour)}


def font(**aspects):
    return {"font": Font(name="Calibri", size=11, **aspects)}


def note(text):
    return {"comment": text and Comment(text, "Reviewer")}


def words(text):
    """A text in which ~words~ are struck through."""
    pieces = [(at % 2, piece) for at, piece in enumerate(text.split("~")) if piece]
    struck = InlineFont(rFont="Calibri", sz=11, strike=True)
    return {"value": CellRichText([TextBlock(struck, piece) if is_struck else piece for is_struck, piece in pieces])}


def shown(cell):
    pieces = cell.value if isinstance(cell.value, CellRichText) else [cell.value]
    struck = [(piece.font if isinstance(piece, TextBlock) else cell.font).strike for piece in pieces]
    return "".join(f"~{piece}~" if own else str(piece) for piece, own in zip(pieces, struck, strict=True))


@pytest.mark.parametrize(
    ("change", "read", "value"),
    [
        (font(strike=True), lambda cell: cell.font.strike, True),
        (font(color="FF0000"), lambda cell: cell.font.color.rgb, "00FF0000"),
        ({"font": Font(name="Arial", size=14)}, lambda cell: (cell.font.name, cell.font.sz), ("Arial", 14)),
        (fill(Color(theme=5, tint=0.4)), lambda cell: cell.fill.fgColor.theme, 5),
        (fill(Color(indexed=10)), lambda cell: cell.fill.fgColor.indexed, 10),
        ({"border": Border(top=Side("thin"))}, lambda cell: cell.border.top.style, "thin"),
        ({"alignment": Alignment("center", wrap_text=True)}, lambda cell: cell.alignment.wrap_text, True),
        ({"protection": Protection(locked=False)}, lambda cell: cell.protection.locked, False),
        ({"number_format": "@"}, lambda cell: cell.number_format, "@"),
        (note("Why <this> & that?"), lambda cell: cell.comment, Comment("Why <this> & that?", "Reviewer")),
    ],
)
def test_their_mark_follows_its_cell_and_joins_ours(sides, change, read, value):
    sides.write(sides.ours, [TERM, SEX, SUBJECT, AGE])
    sides.edit(sides.ours, C5={"value": "Years", **font(b=True)}, C2=note("Ours"))
    sides.edit(sides.theirs, C3=change)
    sides.merge()
    sheet = sides.sheet()
    assert (read(sheet["C5"]), sheet["C5"].font.b, sheet["C5"].value) == (value, True, "Years")
    assert sheet["C2"].comment.text == "Ours"


def test_a_font_with_no_name_has_the_usual_one(sides):
    sides.edit(sides.base)
    sides.edit(sides.ours, C3={"font": Font(strike=True)})
    sides.edit(sides.theirs, C3={"font": Font(name="Arial")})
    sides.merge()
    assert (sides.sheet()["C3"].font.name, sides.sheet()["C3"].font.strike) == ("Arial", True)


@pytest.mark.slow
def test_marks_that_they_removed_go(sides):
    for file in (sides.base, sides.ours, sides.theirs):
        sides.edit(file, C2=note("Stays"), C3={**note("Old"), **fill("FFFF00"), **font(strike=True)})
    sides.edit(sides.theirs, C3={**note(None), "fill": PatternFill(), **font()})
    sides.merge()
    cell = sides.sheet()["C3"]
    assert (cell.comment, cell.fill.patternType, cell.font.strike) == (None, None, None)
    (boxes,) = (data for part, data in books.parts(sides.ours).items() if part.endswith(".vml"))
    assert [row.text for row in ElementTree.fromstring(boxes).iterfind(".//{*}Row")] == ["1"]


@pytest.mark.slow
def test_marks_that_both_changed_are_conflicts(sides):
    sides.edit(sides.ours, C3={**note("Mine"), **fill("FF0000")})
    sides.edit(sides.theirs, C3={**note("Yours"), **fill("00FF00")})
    out = sides.merge(code=1)
    assert "ADSL.AGE, Label, note (cell C3) base: (empty) ours: Mine theirs: Yours" in out
    assert "fill (cell C3) base: (empty) ours: #FF0000 theirs: #00FF00" in out
    assert sides.sheet()["C3"].comment.text == "Mine"
    sides.merge("--theirs")
    assert (sides.sheet()["C3"].comment.text, sides.sheet()["C3"].fill.fgColor.rgb) == ("Yours", "0000FF00")


@pytest.mark.parametrize(
    ("base", "ours", "theirs", "merged"),
    [
        ("one two three", "one two three", "one ~two~ three", "one ~two~ three"),
        ("one two three", "~one~ two three", "one two ~three~", "~one~ two ~three~"),
        ("one ~two~ three", "~one two~ three", "one two three", "~one ~two three"),
        ("one ~two~", "one ~two~", "one ~two~ four", "one ~two~ four"),
        ("one ~two~", "one ~two~ four", "one ~two~", "one ~two~ four"),
        ("one", "one", "~one~ two", "~one~ two"),
    ],
)
def test_struck_words(sides, base, ours, theirs, merged):
    for file, text in ((sides.base, base), (sides.ours, ours), (sides.theirs, theirs)):
        sides.edit(file, C3=words(text))
    sides.merge()
    assert shown(sides.sheet()["C3"]) == merged


@pytest.mark.parametrize(("ours", "theirs"), [("A~ge~", "Years"), ("Years", "A~ge~")])
@pytest.mark.slow
def test_struck_words_conflict_with_a_new_text(sides, ours, theirs):
    sides.edit(sides.ours, C3=words(ours))
    sides.edit(sides.theirs, C3=words(theirs))
    assert "Age (with a new strike-through or font)" in sides.merge(code=1)
    assert shown(sides.sheet()["C3"]) == ours
    sides.merge("--theirs")
    assert shown(sides.sheet()["C3"]) == theirs


def test_struck_words_in_a_text_whose_line_break_was_rewritten(sides):
    for file in (sides.base, sides.ours):
        sides.write(file, [SUBJECT, ["ADSL", "AGE", "one\r\ntwo", 8], TERM])
    sides.edit(sides.theirs, C3=words("one\n~two~"))
    sides.merge()
    assert shown(sides.sheet()["C3"]).endswith("\n~two~")


def test_their_note_under_our_merged_cell_is_a_conflict(sides):
    sides.write(sides.ours, dress=lambda _, sheet: sheet.merge_range("A2:A3", "ADSL"))
    sides.edit(sides.theirs, A3=note("Hidden"))
    assert "Variables: notes (A3)" in sides.merge(code=1)


def test_a_font_for_the_whole_cell_reaches_each_of_its_words(sides):
    sides.edit(sides.ours, C3=words("A~ge~"))
    sides.edit(sides.theirs, C3=font(b=True))
    sides.merge()
    cell = sides.sheet()["C3"]
    assert (shown(cell), [piece.font.b for piece in cell.value]) == ("A~ge~", [True, True])


def test_a_library_that_drops_struck_words_has_not_removed_them(sides):
    sides.start(
        dress=lambda book, sheet: sheet.write_rich_string("C3", "A", book.add_format({"font_strikeout": 1}), "ge")
    )
    books.edit(sides.theirs, lambda book: book["Variables"].cell(2, 3, "Person"))
    sides.merge()
    assert (shown(sides.sheet()["C3"]), sides.sheet()["C2"].value) == ("A~ge~", "Person")


@pytest.mark.parametrize("mark", [note("Keep this"), font(strike=True), fill("FFFF00")])
@pytest.mark.parametrize("deleter", ["ours", "theirs"])
@pytest.mark.slow
def test_marking_a_row_conflicts_with_deleting_it(sides, mark, deleter):
    marker = "theirs" if deleter == "ours" else "ours"
    sides.write(getattr(sides, deleter), [SUBJECT, TERM])
    sides.edit(getattr(sides, marker), C3=mark)
    assert "the row ADSL.AGE: " in sides.merge(code=1)
    sides.merge(f"--{marker}")
    ((name, value),) = mark.items()
    kept = getattr(sides.sheet()["C3"], name)
    assert kept.strike if name == "font" else kept == value


def test_a_font_for_all_rows_does_not_conflict_with_deleting_one(sides):
    sides.write(sides.ours, [SUBJECT, TERM])
    sides.edit(sides.theirs, **{f"C{row}": font(i=True) for row in range(1, 5)})
    sides.merge()
    assert [(cell.value, cell.font.i) for cell in sides.sheet()["C"][1:]] == [("Subject", True), ("Term", True)]


@pytest.mark.slow
def test_an_old_note_goes_with_its_row_unless_they_only_emptied_the_row(sides):
    for file in (sides.base, sides.ours):
        sides.edit(file, C2=note("Goes"), C4=note("Stays"))
    sides.write(sides.theirs, [AGE])
    sides.edit(sides.theirs, C3=note("Stays"))
    assert "ADAE.AETERM could only be emptied" in sides.merge()
    assert [cell.comment and cell.comment.text for cell in sides.sheet()["C"]] == [None, None, "Stays"]


@pytest.mark.slow
def test_marks_of_new_rows_and_of_blank_cells(sides):
    sides.write(sides.ours, [SEX, *ROWS])
    sides.write(sides.theirs, [SUBJECT, AGE, ["ADSL", "RACE"], TERM])
    sides.edit(sides.theirs, B4=note("New"), F8={**note("Far away"), **fill("FFFF00")})
    sides.merge()
    sheet = sides.sheet()
    assert (sheet["B5"].value, sheet["B5"].comment.text) == ("RACE", "New")
    assert (sheet["F9"].comment.text, sheet["F9"].fill.fgColor.rgb) == ("Far away", "00FFFF00")


def test_rows_and_columns_keep_their_settings(sides):
    def dress(book, sheet):
        yellow = book.add_format({"bg_color": "yellow"})
        sheet.set_column("C:C", 50, yellow, {"level": 1})
        sheet.set_column("D:D", 20, options={"hidden": True})
        sheet.set_row(2, 45, yellow, {"hidden": True})
        sheet.write("D2", "12")

    sides.write(sides.ours, [SEX, *ROWS], dress=lambda _, sheet: sheet.set_column("D:E", 30))
    sides.write(sides.theirs, dress=dress)
    assert "both sides resized column D of Variables, and our size stays" in sides.merge()
    sheet = sides.sheet()
    label, length, row = sheet.column_dimensions["C"], sheet.column_dimensions["D"], sheet.row_dimensions[4]
    assert (int(label.width), label.outlineLevel, label.fill.fgColor.rgb) == (50, 1, "FFFFFF00")
    assert (int(length.width), length.hidden, row.height, row.hidden) == (30, True, 45, True)
    assert (row.fill.fgColor.rgb, sheet["D3"].value) == ("FFFFFF00", "12")


def test_a_colour_of_their_theme_stays_the_same_colour(sides):
    sides.edit(sides.theirs, C3=fill(Color(theme=4)))
    theme = "xl/theme/theme1.xml"
    books.repack(sides.theirs, {theme: books.parts(sides.theirs)[theme].replace(b"4F81BD", b"123456")})
    sides.merge()
    assert sides.sheet()["C3"].fill.fgColor.rgb == "FF123456"


def with_thread(sides, file, *posts, rows=ROWS):
    """As Excel saves a thread at C3: a note for older programs, the posts, and their authors."""
    copy = "[Threaded comment] " + " ".join(text for _, text in posts)
    sides.write(file, rows, HEADER, lambda _, sheet: sheet.write_comment("C3", copy, {"author": "tc={1}"}))
    parts, kinds = books.parts(file), "http://schemas.microsoft.com/office/2017/10/relationships"
    items = "".join(
        f'<threadedComment ref="C3" dT="2024-01-0{at}T00:00:00" personId="{{P{at}}}" id="{{{at}}}"'
        + (' parentId="{1}"' if at > 1 else "")
        + f"><text>{text}</text></threadedComment>"
        for at, text in posts
    )
    people = "".join(f'<person displayName="Reviewer {at}" id="{{P{at}}}"/>' for at, _ in posts)
    changed = {
        "xl/threads.xml": f'<ThreadedComments xmlns="{THREADS}">{items}</ThreadedComments>'.encode(),
        "xl/people.xml": f'<personList xmlns="{THREADS}">{people}</personList>'.encode(),
    }
    for links, kind, target in (
        ("xl/worksheets/_rels/sheet1.xml.rels", "threadedComment", "../threads.xml"),
        ("xl/_rels/workbook.xml.rels", "person", "people.xml"),
    ):
        link = f'<Relationship Id="t" Type="{kinds}/{kind}" Target="{target}"/></Relationships>'
        changed[links] = parts[links].replace(b"</Relationships>", link.encode())
    books.repack(file, changed)


def thread(file):
    """Each post with its cell and the name of its author."""
    roots = [ElementTree.fromstring(data) for part, data in books.parts(file).items() if re.search("thread|pe", part)]
    people = {item.get("id"): item.get("displayName") for root in roots for item in root.iterfind("{*}person")}
    posts = (item for root in roots for item in root.iterfind("{*}threadedComment"))
    return [(item.get("ref"), people[item.get("personId")], item.findtext("{*}text")) for item in posts]


def test_their_thread_is_carried_over(sides):
    sides.write(sides.ours, [SEX, *ROWS])
    with_thread(sides, sides.theirs, (1, "Unit?"), (2, "Years"))
    sides.merge()
    assert thread(sides.ours) == [("C4", "Reviewer 1", "Unit?"), ("C4", "Reviewer 2", "Years")]
    assert sides.sheet()["C4"].comment.author == "tc={1}"


def test_the_replies_of_both_sides_are_joined(sides):
    with_thread(sides, sides.base, (1, "Unit?"))
    with_thread(sides, sides.ours, (1, "Unit?"), (3, "Months"))
    with_thread(sides, sides.theirs, (1, "Which unit?"), (2, "Years"))
    sides.merge()
    assert [text for _, _, text in thread(sides.ours)] == ["Which unit?", "Years", "Months"]
    assert all(word in sides.sheet()["C3"].comment.text for word in ("Years", "Months"))


@pytest.mark.parametrize("theirs", [[(1, "Unit?"), (2, "Days")], [(1, "Unit?")]])
def test_a_reply_that_both_changed_is_a_conflict(sides, theirs):
    with_thread(sides, sides.base, (1, "Unit?"), (2, "Years"))
    with_thread(sides, sides.ours, (1, "Unit?"), (2, "Months"))
    with_thread(sides, sides.theirs, *theirs)
    assert "ours: Unit? Months" in sides.merge(code=1)


def test_a_program_that_knows_no_threads_has_not_removed_them(sides):
    for file in (sides.base, sides.ours, sides.theirs):
        with_thread(sides, file, (1, "Unit?"))
    sides.edit(sides.theirs, C2={"value": "Person"})
    sides.merge()
    assert thread(sides.ours) == [("C3", "Reviewer 1", "Unit?")]
