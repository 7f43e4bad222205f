"""Random edits of both sides, checked against a plain model of a workbook: {(tab, key, column): text}."""

import copy
import io
import random
from functools import cache
from pathlib import Path

import openpyxl
import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font, PatternFill

from defx_hooks.core.cache import Cache
from defx_hooks.workbook.merge.matching import OURS, THEIRS
from defx_hooks.workbook.merge.result import merge
from defx_hooks.workbook.opening import Workbook
from tests import spreadsheetml

SEEDS = range(40)
KEYS = {"Variables": ("Dataset", "Variable"), "Methods": ("ID",), "Codelists": ("ID", "Term")}


def original():
    """{tab: (headers, rows)}, where a row is a dict."""
    variables = [{"Dataset": d, "Variable": f"V{n}", "Label": f"{d} {n}", "Length": 8} for d in "AB" for n in range(4)]
    methods = [{"ID": f"M{n}", "Type": "Computation", "Description": f"text {n}"} for n in range(3)]
    terms = [{"ID": "NY", "Term": term, "Decoded Value": term * 2} for term in "NY"]
    return {
        "Variables": (["Dataset", "Variable", "Label", "Length", "Origin"], variables),
        "Methods": (["ID", "Type", "Description"], methods),
        "Codelists": (["ID", "Term", "Decoded Value"], terms),
    }


def edited(book, chance, who):
    book = copy.deepcopy(book)
    for step in range(chance.randint(1, 6)):
        tab, new, draw = chance.choice(list(book)), f"{who}{step}", chance.random()
        if draw < 0.08:
            book.setdefault(f"Notes {who}", (["Item", "Text"], [{"Item": new.upper(), "Text": new}]))
        elif draw < 0.16 and tab != "Variables":
            del book[tab]
        else:
            edit_tab(*book[tab], KEYS.get(tab, ("Item",)), chance, new)
    return book


def edit_tab(headers, rows, key, chance, new):
    free = [header for header in headers if header not in key]
    action = chance.choice(["cell"] * 4 + ["add", "add", "delete", "sort", "column", "no column"])
    if action == "cell" and rows:
        chance.choice(rows)[chance.choice(free)] = chance.choice([new, new, chance.randint(1, 99), None, "same"])
    elif action == "add":
        row = {free[0]: new, **dict.fromkeys(key, "A"), key[-1]: chance.choice([new, "BOTH"]).upper()}
        if all(other[key[-1]] != row[key[-1]] for other in rows):
            rows.insert(chance.randint(0, len(rows)), row)
    elif action == "delete" and rows:
        rows.remove(chance.choice(rows))
    elif action == "sort":
        chance.shuffle(rows)
    elif action == "column" and (header := chance.choice([new, "Reviewer"])) not in headers:
        headers.insert(chance.randint(1, len(headers)), header)
        for row in chance.sample(rows, min(2, len(rows))):
            row[header] = new
    elif action == "no column" and len(free) > 1:
        headers.remove(chance.choice(free))


def as_workbook(book):
    made = openpyxl.Workbook()
    made.remove(made.active)
    for name, (headers, rows) in book.items():
        sheet = made.create_sheet(name)
        for values in [headers, *([row.get(header) for header in headers] for row in rows)]:
            sheet.append(values)
        sheet.auto_filter.ref = sheet.dimensions
    made.save(stream := io.BytesIO())
    return Workbook(Path("define.xlsx"), stream.getvalue(), Cache())


@cache
def cells(data):
    """Read with openpyxl. A tab's headers are the row whose key is ()."""
    found = {}
    for sheet in openpyxl.load_workbook(io.BytesIO(data)):
        headers, *rows = sheet.iter_rows(values_only=True)
        found |= {(sheet.title, (), header): header for header in headers}
        for row in (dict(zip(headers, values, strict=True)) for values in rows):
            key = tuple(row[column] for column in KEYS.get(sheet.title, ("Item",)))
            assert all(key)
            assert not any(place[:2] == (sheet.title, key) for place in found)
            found |= {(sheet.title, key, column): value for column, value in row.items() if value is not None}
    return found


@cache
def three_files(seed):
    chance, base = random.Random(seed), original()
    return [as_workbook(book).data for book in (base, edited(base, chance, "ours"), edited(base, chance, "theirs"))]


def three_versions(seed):
    return [Workbook(Path("define.xlsx"), data, Cache()) for data in three_files(seed)]


def is_reported(result, place):
    tab, key, column = place
    name = (".".join(key) if tab == "Variables" else " / ".join(key)) or "header"
    subjects = {f"the tab {tab}", f"{tab}, the row {name}", f"{tab}, the column {column}", f"{tab}, {name}, {column}"}
    return any(conflict.difference.subject in subjects for conflict in result.plan.conflicts)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.quick_one_in(20)
def test_no_edit_is_lost_without_being_reported(seed, tmp_path):
    versions = three_versions(seed)
    base, ours, theirs = (cells(version.data) for version in versions)
    for winner in (None, OURS, THEIRS):
        result = merge(*versions, lambda _, winner=winner: winner)
        merged = cells(result.data)
        for place in {*base, *ours, *theirs, *merged}:
            edits = {side.get(place) for side in (ours, theirs)} - {base.get(place)}
            assert {merged.get(place)} == (edits or {base.get(place)}) or is_reported(result, place), place
        chosen = theirs if winner == THEIRS else ours
        both = (place for place in {*ours} & {*theirs} if base.get(place) not in (ours[place], theirs[place]))
        assert all(merged[place] == chosen[place] for place in both)
        (tmp_path / "merged.xlsx").write_bytes(result.data)
        assert not spreadsheetml.faults(tmp_path / "merged.xlsx")


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.slow
def test_the_order_of_the_sides_does_not_matter(seed):
    base, ours, theirs = three_versions(seed)
    one, other = merge(base, ours, theirs, lambda _: OURS), merge(base, theirs, ours, lambda _: THEIRS)
    assert cells(one.data) == cells(other.data)
    assert len(one.plan.conflicts) == len(other.plan.conflicts)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.slow
def test_merging_with_an_unchanged_side_changes_nothing(seed):
    base, ours, _ = three_versions(seed)
    assert merge(base, ours, base, lambda _: None).data == ours.data
    assert merge(base, ours, ours, lambda _: None).data == ours.data
    taken = merge(base, base, ours, lambda _: None)
    assert (cells(taken.data), taken.plan.conflicts) == (cells(ours.data), [])


@pytest.mark.parametrize("seed", SEEDS[:15])
@pytest.mark.slow
def test_choosing_a_side_afterwards_gives_the_same_as_choosing_it_at_once(seed):
    base, ours, theirs = three_versions(seed)
    first = Workbook(ours.file, merge(base, ours, theirs, lambda _: None).data, Cache())
    again, at_once = (merge(base, side, theirs, lambda _: THEIRS) for side in (first, ours))
    assert cells(again.data) == cells(at_once.data)


MARKS = {
    "note": ["first", "second", None],
    "strike": [True, None],
    "bold": [True, None],
    "colour": ["FFFF0000", "FF0000FF", None],
    "fill": ["FFFFFF00", "FF00FF00", None],
}


def marked(book, chance, marks):
    """The workbook with these marks and a few new ones. Each is known by its tab, key, column and kind."""
    made, places = openpyxl.load_workbook(io.BytesIO(as_workbook(book).data)), {}
    for sheet in made:
        headers, rows = book[sheet.title]
        for row, own in zip(rows, sheet.iter_rows(min_row=2), strict=False):
            key = tuple(row[column] for column in KEYS.get(sheet.title, ("Item",)))
            places |= {(sheet.title, key, header): cell for header, cell in zip(headers, own, strict=True)}
    marks, few = dict(marks), [place for place in places if place[1][-1] in ("V1", "V2", "M1", "BOTH")]
    for _ in range(chance.randint(2, 12) if few else 0):
        kind = chance.choice(list(MARKS))
        marks[(*chance.choice(few), kind)] = chance.choice(MARKS[kind])
    for place, cell in places.items():
        note, strike, bold, colour, fill = (marks.get((*place, kind)) for kind in MARKS)
        cell.comment = note and Comment(note, "Reviewer")
        cell.font = Font(name="Calibri", size=11, strike=strike, b=bold, color=colour)
        cell.fill = PatternFill("solid", fgColor=fill) if fill else PatternFill()
    made.save(stream := io.BytesIO())
    return Workbook(Path("define.xlsx"), stream.getvalue(), Cache())


def marks_of(data):
    """Of every cell of every row, also where it has none."""
    found = {}
    for sheet in openpyxl.load_workbook(io.BytesIO(data)):
        headers, *rows = sheet.iter_rows()
        for row in ({header.value: cell for header, cell in zip(headers, own, strict=True)} for own in rows):
            key = tuple(row[column].value for column in KEYS.get(sheet.title, ("Item",)))
            for column, cell in row.items():
                colour = cell.font.color.rgb if cell.font.color and cell.font.color.type == "rgb" else None
                fill = cell.fill.patternType and cell.fill.fgColor.rgb
                values = cell.comment and cell.comment.text, cell.font.strike or None, cell.font.b or None, colour, fill
                found |= {(sheet.title, key, column, kind): value for kind, value in zip(MARKS, values, strict=True)}
    return found


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.slow
def test_no_note_or_format_is_lost_without_a_conflict(seed, tmp_path):
    chance = random.Random(seed)
    first = marked(original(), chance, {})
    base = marks_of(first.data)
    versions = [first, *(marked(edited(original(), chance, who), chance, base) for who in ("ours", "theirs"))]
    ours, theirs = (marks_of(version.data) for version in versions[1:])
    for side in (None, THEIRS):
        result = merge(*versions, lambda _: None, side)
        merged = marks_of(result.data)
        for place in {*ours, *theirs, *merged}:
            edits = {own[place] for own in (ours, theirs) if place in own} - {base.get(place)}
            if len(edits) > 1 and place in merged:
                assert merged[place] == (theirs if side else ours)[place], place
                assert side or result.unsettled
            elif place in merged:
                assert {merged[place]} == (edits or {base.get(place)}), place
            else:
                assert not edits or is_reported(result, place[:3]), place
        (tmp_path / "merged.xlsx").write_bytes(result.data)
        assert not spreadsheetml.faults(tmp_path / "merged.xlsx")
