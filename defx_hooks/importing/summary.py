"""Describe an import for the terminal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from defx_hooks.core.text import count, listed, quoted
from defx_hooks.importing.model import ColumnReading, ImportedWorkbook, Remark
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


def describe(imported: ImportedWorkbook, output: str, every_place: bool) -> Iterator[str]:
    yield from _columns(imported.columns)
    yield from _remarks("Not carried over:", imported.left_out, every_place)
    yield from _remarks("Carried over, but please check:", imported.problems, every_place)
    remarks = grouped([*imported.left_out, *imported.problems], lambda remark: remark.message)
    if not every_place and any(len(set(same)) > _MOST_PLACES for same in remarks.values()):
        yield from ("To see every place, run the command again with --dry-run.", "")
    yield f"{output}: {listed(_counts(imported)) or 'no rows'}."


def _counts(imported: ImportedWorkbook) -> Iterator[str]:
    for tab, noun in _NOUNS.items():
        if rows := imported.tabs.get(tab):
            yield count(len({row.get("ID") for row in rows}) if tab == "Codelists" else len(rows), noun)


def _columns(readings: Sequence[ColumnReading]) -> Iterator[str]:
    """Tabs that were read alike are shown once."""
    tables = grouped(readings, lambda reading: f"{reading.tab}\n{reading.content}")
    alike = grouped(list(tables.values()), lambda table: repr([reading[1:] for reading in dict.fromkeys(table)]))
    for same in alike.values():
        table = list(dict.fromkeys(same[0]))
        yield f"Read {table[0].content} from {listed(quoted(each[0].tab) for each in same)}:"
        width = min(max(len(reading.header) for reading in table), 36)
        yield from (f"  {reading.header:{width}} -> {reading.column or '(left out)'}" for reading in table)
        yield ""


def _remarks(title: str, remarks: Sequence[Remark], every_place: bool) -> Iterator[str]:
    if remarks:
        yield title
        for message, same in grouped(remarks, lambda remark: remark.message).items():
            places = list(dict.fromkeys(remark.place for remark in same if remark.place))
            yield f"  - {message}"
            if places:
                yield f"      {listed(places, most=len(places) if every_place else _MOST_PLACES)}"
        yield ""
