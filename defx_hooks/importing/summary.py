"""Describe an import for the terminal."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from defx_hooks.core.spelling import common_start
from defx_hooks.core.text import count, listed, quoted, shorten, squeeze
from defx_hooks.core.wrapping import padded, width_of
from defx_hooks.importing.model import ColumnReading, ImportedWorkbook, Remark
from defx_hooks.importing.update import Update, shown
from defx_hooks.workbook.spec import grouped

_NOUNS = {
    "Datasets": "dataset",
    "Variables": "variable",
    "ValueLevel": "value level",
    "Codelists": "codelist",
    "Methods": "method",
    "Comments": "comment",
    "Documents": "document",
    "Analysis Results": "analysis result",
}
_MOST_PLACES = 6
_MOST_LETTERS = 80


def describe(imported: ImportedWorkbook, output: str, every_place: bool) -> Iterator[str]:
    yield from _reading(imported, every_place)
    yield f"{output}: {listed(_counts(imported)) or 'no rows'}."


def describe_update(imported: ImportedWorkbook, update: Update, every_place: bool) -> Iterator[str]:
    """Each change has a line. A new place in the order is only counted, since one new row moves all below it."""
    yield from _reading(imported, every_place)
    moved = [change for change in update.changed if change.column == "Order"]
    for row, column, new in (change for change in update.changed if change.column != "Order"):
        old_text, new_text = _differing_parts(row[column], squeeze(new))
        yield f"{row.place(column)}: {column} of {row.key_text}: {old_text} is now {new_text}"
    for tab, changes in grouped(moved, lambda change: change.row.tab.name).items():
        yield f"{tab}: a new Order in {count(len(changes), 'row')}"
    yield from (f"New row: {shown(name)}" for name in update.added)
    if update.changed or update.added:
        yield ""
    yield from _remarks("Left as it is in the workbook:", update.kept, every_place=True)


def _differing_parts(old: str, new: str) -> list[str]:
    """Both texts in quotes. Long ones start a little before their first difference."""
    skipped = max(common_start(old, new) - 30, 0) if max(len(old), len(new)) > _MOST_LETTERS else 0
    start = "..." if skipped else ""
    return [quoted(start + shorten(text[skipped:], _MOST_LETTERS)) for text in (old, new)]


def _reading(imported: ImportedWorkbook, every_place: bool) -> Iterator[str]:
    yield from _columns(imported.columns)
    yield from _remarks("Not carried over:", imported.left_out, every_place)
    yield from _remarks("Carried over, but please check:", imported.problems, every_place)
    remarks = grouped([*imported.left_out, *imported.problems], lambda remark: remark.message)
    if not every_place and any(len(set(same)) > _MOST_PLACES for same in remarks.values()):
        yield from ("To see every place, run the command again with --dry-run.", "")


def _counts(imported: ImportedWorkbook) -> Iterator[str]:
    for tab, noun in _NOUNS.items():
        if rows := imported.tabs.get(tab):
            yield count(len({row.get("ID") for row in rows}) if tab == "Codelists" else len(rows), noun)


def _columns(readings: Sequence[ColumnReading]) -> Iterator[str]:
    """Tabs that were read alike are shown once."""
    groups: list[tuple[str, list[str], dict[str, str]]] = []  # what the tabs hold, their names, and their columns
    for (tab, content), table in grouped(readings, lambda reading: (reading.tab, reading.content)).items():
        columns: dict[str, str] = {}
        for reading in table:
            columns.setdefault(reading.header, reading.column)
        alike = next((group for group in groups if group[0] == content and _are_alike(group[2], columns)), None)
        if alike:
            alike[1].append(tab)
            alike[2].update(columns)
        else:
            groups.append((content, [tab], columns))
    for content, tabs, columns in groups:
        yield f"Read {content} from {listed(map(quoted, tabs))}:"
        width = min(max(map(width_of, columns)), 36)
        yield from (f"  {padded(header, width)} -> {column or '(left out)'}" for header, column in columns.items())
        yield ""


def _are_alike(one: Mapping[str, str], other: Mapping[str, str]) -> bool:
    """Whether they share most headers, and read each of those in the same way."""
    shared = one.keys() & other.keys()
    return 3 * len(shared) >= 2 * min(len(one), len(other)) and all(one[header] == other[header] for header in shared)


def _remarks(title: str, remarks: Sequence[Remark], every_place: bool) -> Iterator[str]:
    if remarks:
        yield title
        for message, same in grouped(remarks, lambda remark: remark.message).items():
            places = list(dict.fromkeys(remark.place for remark in same if remark.place))
            yield f"  - {message}"
            if places:
                yield f"      {listed(places, most=len(places) if every_place else _MOST_PLACES)}"
        yield ""
