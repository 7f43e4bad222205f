"""What is merged, what conflicts, and what is said."""

import pytest

from tests import books
from tests.workbook.merge.conftest import HEADER, ROWS

SUBJECT, AGE, TERM = ROWS
SEX, RACE, ONSET = ["ADSL", "SEX", "Sex", 1], ["ADSL", "RACE", "Race", 40], ["ADAE", "ASTDT", "Onset", 8]


def label(row, text):
    return [*row[:2], text, row[3]]


def test_cells_of_one_row_merge_whatever_the_order_of_rows_and_columns(sides):
    sides.write(sides.ours, [TERM, label(AGE, "Age in years"), SUBJECT])
    sides.write(sides.theirs, [row[::-1] for row in (SUBJECT, [*AGE[:3], 3], TERM)], HEADER[::-1])
    out = sides.merge("--ours")
    assert sides.values()[1:] == [TERM, ["ADSL", "AGE", "Age in years", 3], SUBJECT]
    assert 'Variables, ADSL.AGE, Length: "3" (was "8")' in out
    assert "Variables: the order of the columns" in out


def test_a_conflict_shows_three_texts_and_the_rest_is_merged(sides):
    sides.write(sides.ours, [SUBJECT, label(AGE, "Mine"), TERM])
    sides.write(sides.theirs, [SEX, SUBJECT, label(AGE, "Yours\nin two lines"), TERM])
    out = sides.merge(code=1)
    assert "Variables, ADSL.AGE, Label (cell C4) base: Age ours: Mine theirs: Yours in two lines" in out
    assert "--ours or --theirs" in out
    assert sides.column("C") == ["Sex", "Subject", "Mine", "Term"]
    assert "now has ours" in sides.merge("--ours")
    assert "now has theirs" in sides.merge("--theirs")
    assert sides.column("C") == ["Sex", "Subject", "Yours\nin two lines", "Term"]


def test_texts_that_differ_only_in_spaces_are_quoted(sides):
    sides.write(sides.ours, [SUBJECT, label(AGE, "Years "), TERM])
    sides.write(sides.theirs, [SUBJECT, label(AGE, "Years"), TERM])
    assert 'ours: "Years " theirs: "Years"' in sides.merge(code=1)


@pytest.mark.parametrize(
    ("ours", "theirs", "merged"),
    [
        (ROWS, [SUBJECT, SEX, RACE, AGE, TERM], [SUBJECT, SEX, RACE, AGE, TERM]),
        ([SUBJECT, AGE, RACE, TERM], [SUBJECT, AGE, SEX, TERM], [SUBJECT, AGE, RACE, SEX, TERM]),
        ([SUBJECT, AGE, ONSET, TERM], [SUBJECT, AGE, SEX, TERM], [SUBJECT, AGE, SEX, ONSET, TERM]),
        ([SUBJECT, AGE, SEX, TERM], [SUBJECT, AGE, ONSET, TERM], [SUBJECT, AGE, SEX, ONSET, TERM]),
        ([TERM, SUBJECT, AGE], [SUBJECT, AGE, ONSET, TERM], [ONSET, TERM, SUBJECT, AGE]),
        ([SUBJECT, TERM], [SUBJECT, AGE, SEX, TERM], [SUBJECT, SEX, TERM]),
        (ROWS, [SUBJECT, SEX, TERM], [SUBJECT, SEX, TERM]),
        ([*ROWS, ONSET], [*ROWS, ONSET], [*ROWS, ONSET]),
    ],
    ids=["between", "both", "own dataset", "next dataset", "sorted", "after a deleted row", "replaced", "same row"],
)
def test_a_new_row_keeps_its_place(sides, ours, theirs, merged):
    sides.write(sides.ours, ours)
    sides.write(sides.theirs, theirs)
    sides.merge()
    assert sides.values()[1:] == merged


@pytest.mark.parametrize("deleter", ["ours", "theirs"])
@pytest.mark.parametrize("winner", ["ours", "theirs"])
def test_deleting_a_row_conflicts_with_changing_it(sides, deleter, winner):
    for side in ("ours", "theirs"):
        sides.write(getattr(sides, side), [SUBJECT, TERM] if side == deleter else [SUBJECT, label(AGE, "New"), TERM])
    out = sides.merge(code=1)
    assert f"the row ADSL.AGE: {'we' if deleter == 'ours' else 'they'} deleted or renamed it" in out
    assert f"{deleter}: (deleted)" in out
    sides.merge(f"--{winner}")
    assert sides.column("C") == (["Subject", "Term"] if winner == deleter else ["Subject", "New", "Term"])


@pytest.mark.slow
def test_rows_with_one_key_are_told_apart_by_their_cells(sides):
    twin = label(AGE, "Twin")
    sides.start(rows=[AGE, twin])
    sides.write(sides.ours, [[*twin[:3], 3], AGE])
    sides.write(sides.theirs, [twin])
    sides.merge()
    assert sides.values()[1:] == [[*twin[:3], 3]]


@pytest.mark.slow
def test_a_renamed_header_is_the_same_column(sides):
    rows = [[*row, f"note {row[1]}"] for row in ROWS]
    sides.start(rows=rows, header=[*HEADER, "Notes"])
    sides.write(sides.ours, [rows[0], ["ADSL", "AGE", "Years", 8, "mine"], rows[2]], [*HEADER, "Notes"])
    sides.write(sides.theirs, rows, ["Dataset", "Variable", "Variable Label", "Length", "Remarks"])
    sides.merge()
    assert sides.values()[0][2:] == ["Variable Label", "Length", "Remarks"]
    assert sides.values()[2][2:] == ["Years", 8, "mine"]


@pytest.mark.slow
def test_titles_footers_and_notes_at_the_side_keep_their_places(sides):
    def dress(title, footer, note):
        def write(book, sheet):
            sheet.write("A1", title)
            sheet.write("A8", footer)
            sheet.write("H4", note)

        return write

    sides.start(header=[None], rows=[HEADER, *ROWS], dress=dress("Study 1", None, None))
    sides.write(sides.theirs, [HEADER, *ROWS], [None], dress("Study 2", "Reviewed", "ask DM"))
    sides.merge()
    assert [sides.sheet()[cell].value for cell in ("A1", "A8", "H4", "B4")] == ["Study 2", "Reviewed", "ask DM", "AGE"]


def own_tab(rows, name="Log"):
    def dress(book, _):
        sheet = book.add_worksheet(name)
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)

    return dress


@pytest.mark.slow
def test_a_teams_own_tab_is_merged_by_its_first_text_column(sides):
    header = ["No", "Item", "State"]
    sides.start(dress=own_tab([header, [1, "flags", "open"], [2, "dates", "open"]]))
    sides.write(sides.ours, dress=own_tab([header, [1, "flags", "open"], [2, "dates", "done"]]))
    sides.write(sides.theirs, dress=own_tab([header, [1, "units", "open"], [2, "flags", "open"], [3, "dates", "open"]]))
    sides.merge()
    assert sides.values("Log")[1:] == [[1, "units", "open"], [2, "flags", "open"], [3, "dates", "done"]]


@pytest.mark.parametrize("rows", [lambda text: [["Version", text], ["Author", "DM"]], lambda text: [["Title"], [text]]])
def test_both_changing_one_cell_of_a_cover_sheet_is_a_conflict(sides, rows):
    for file, text in ((sides.base, "one"), (sides.ours, "two"), (sides.theirs, "three")):
        sides.write(file, dress=own_tab(rows(text)))
    assert "base: one ours: two theirs: three" in sides.merge(code=1)


@pytest.mark.slow
def test_a_renamed_tab_keeps_our_edits_and_our_formulas(sides):
    def dress(name, value):
        def write(book, sheet):
            own_tab([["Attribute", "Value"], ["StudyName", value]], name)(book, sheet)
            sheet.write_formula("F2", f"={name}!B2", None, value)

        return write

    sides.start(dress=dress("Study", "S1"))
    sides.write(sides.ours, dress=dress("Study", "S2"))
    sides.write(sides.theirs, dress=dress("Define", "S1"))
    sides.merge()
    assert (sides.values("Define")[1], sides.sheet()["F2"].value) == (["StudyName", "S2"], "='Define'!B2")


def test_both_renaming_a_tab_is_a_conflict(sides):
    for file, name in ((sides.base, "Log"), (sides.ours, "Mine"), (sides.theirs, "Yours")):
        sides.write(file, dress=own_tab([["Item", "State"], ["flags", "open"]], name))
    assert "base: Log ours: Mine theirs: Yours" in sides.merge(code=1)


def test_a_workbook_that_both_added_has_an_empty_base(sides):
    sides.base.write_bytes(b"")
    sides.write(sides.theirs, [SUBJECT, label(AGE, "Years"), SEX])
    assert "base: (empty) ours: Age theirs: Years" in sides.merge(code=1)
    assert sides.column("B") == ["USUBJID", "AGE", "SEX", "AETERM"]


@pytest.mark.slow
def test_edits_that_do_not_fit_together_are_named(sides):
    method = [{"ID": "M1", "Description": "text"}]
    books.make(sides.base, Methods=method)
    books.make(sides.ours, {"ADSL.AGE": {"Order": 20, "Method": "M1"}}, Methods=method)
    books.make(sides.theirs, {"ADSL.SEX": {"Order": 20}})
    out = sides.merge()
    assert "ADSL has more than one Variables row with the Order 20" in out
    assert 'ADSL.AGE uses "M1", which the Methods tab no longer has' in out


def test_a_long_list_of_changes_is_cut_short(sides):
    sides.write(sides.theirs, [*ROWS, *(["ADAE", f"V{number}"] for number in range(30))])
    assert "ADAE.V19: added and 10 more changes, in Variables" in sides.merge()


def test_a_key_from_a_formula_that_lost_its_result_is_the_same_row(sides):
    sides.start(dress=lambda _, sheet: sheet.write_formula("A3", "=A2", None, "ADSL"))
    books.edit(sides.theirs, lambda book: book["Variables"].__setitem__("C3", "Years"))
    assert "Merged 1 change of theirs into ours.xlsx: Variables, ADSL.AGE, Label" in sides.merge()
