"""Find the formatting that they changed and that the merged workbook does not have."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from defx_hooks.core.findings import column_letters
from defx_hooks.workbook.merge.matching import BASE, THEIRS, Match
from defx_hooks.workbook.merge.placement import Placements
from defx_hooks.workbook.merge.plan import MergedTab, MergePlan
from defx_hooks.workbook.xlsx.details import STYLE, Fact, sheet_facts, workbook_facts
from defx_hooks.workbook.xlsx.formulas import COLUMNS, ROWS
from defx_hooks.workbook.xlsx.reader import Reader
from defx_hooks.workbook.xlsx.xml_editing import serialized

# What changes in a sheet when someone only types into cells, or looks at it.
_NOT_FORMATTING = re.compile(rb'<v>[^<]*</v>|<selection [^>]*>| (?:tabSelected|topLeftCell|activePane)="\w*"')

Facts = Mapping[Fact, Any]


class NotCarried(NamedTuple):
    tab: str  # empty for the workbook as a whole
    what: str
    places: Sequence[str] = ()  # in the merged workbook


def not_carried(plan: MergePlan, placements: Placements, result: Reader) -> list[NotCarried]:
    base, _, theirs = (version.reader for version in plan.alignment.versions)
    found = [NotCarried("", fact.what) for fact in _lost(*map(workbook_facts, (base, theirs, result)))]
    if _was_reordered([tab.aligned.match for tab in plan.tabs]):
        found.append(NotCarried("", "the order of the tabs"))
    for tab in plan.tabs:
        if tab.aligned.match.theirs and not _is_unchanged(base, theirs, tab):
            found += _in_tab(tab, placements, result)
    return found


def _is_unchanged(base: Reader | None, theirs: Reader | None, tab: MergedTab) -> bool:
    """A quick test, by the bytes of all that a tab's formatting is read from."""

    def source(reader: Reader, name: str) -> list[object]:
        package = reader.package
        parts = [*package.attached(name), *filter(None, [package.styles_part])]
        rich_texts = [serialized(run, "") for runs in reader.strings.runs.values() for run in runs]
        sheet = _NOT_FORMATTING.sub(b"", package.read(package.sheets[name]))
        return [sheet, *map(package.read, parts), rich_texts, reader.sheet(name).struck]

    if not (base and theirs and tab.aligned.match.base):
        return False
    names = [side.tab.name for side in tab.aligned.sides]
    same_rows = not tab.aligned.has_their_edits or all(row.base == row.theirs for row in tab.aligned.rows)
    return same_rows and source(base, names[BASE]) == source(theirs, names[THEIRS])


def _in_tab(tab: MergedTab, placements: Placements, result: Reader) -> Iterator[NotCarried]:
    for axis, name in ((ROWS, "rows"), (COLUMNS, "columns")):
        if _was_reordered(tab.lines(axis)):
            yield NotCarried(tab.name, f"the order of the {name}")
    base, theirs = (dict(_placed_facts(tab, side, placements)) for side in (BASE, THEIRS))
    if base == theirs:
        return
    places: dict[str, list[str]] = {}
    for fact in sorted(_lost(base, theirs, sheet_facts(result, tab.name))):
        if fact.what == "notes" and not fact.row and fact not in theirs:
            continue  # it went with its row
        what = f'the note "{theirs[fact]}"' if fact.what == "notes" and fact in theirs else fact.what
        places.setdefault(what, []).extend(filter(None, [_place(fact)]))
    yield from (NotCarried(tab.name, what, list(dict.fromkeys(own))) for what, own in places.items())


def _place(fact: Fact) -> str:
    letters = column_letters(fact.column)
    if letters:
        return f"{letters}{fact.row}" if fact.row else f"column {letters}"
    return f"row {fact.row}" if fact.row else ""


def _placed_facts(tab: MergedTab, side: int, placements: Placements) -> Iterator[tuple[Fact, Hashable]]:
    """One version's facts at their places in the merged tab. Of rows and columns that are gone, only notes count."""
    version = tab.aligned.sides[side]
    facts = sheet_facts(version.reader, version.tab.name) if version.reader and version.tab.exists else {}
    rows, columns = placements.of(tab.aligned)
    new_rows = {at: rows.span(side, (at, at)) for at in {fact.row for fact in facts} if at} | {0: (0, 0)}
    new_columns = {at: columns.span(side, (at, at)) for at in {fact.column for fact in facts} if at} | {0: (0, 0)}
    for fact, value in facts.items():
        row, column = new_rows[fact.row], new_columns[fact.column]
        if row and column:
            yield Fact(fact.what, row[0], column[0], fact.detail), value
        elif fact.what == "notes":
            yield Fact(fact.what, detail=str(value)), value


def _lost(base: Facts, theirs: Facts, result: Facts) -> Iterator[Fact]:
    for fact in {**theirs, **base}:
        old, new, merged = base.get(fact), theirs.get(fact), result.get(fact)
        if new in (old, merged):
            continue
        if fact.what == STYLE:
            parts = [
                {Fact(what, fact.row, fact.column): value for what, value in style or ()}
                for style in (old, new, merged)
            ]
            yield from _lost(*parts)
        elif not (isinstance(new, float) and any(abs(new - other) < 1 for other in (old, merged) if other)):
            yield fact  # programs round widths and heights differently


def _was_reordered(matches: Sequence[Match]) -> bool:
    """Whether they changed the order, and to another one than ours."""
    shared = [match for match in matches if all(match)]
    theirs = sorted(shared, key=lambda match: match.theirs)
    return theirs not in (shared, sorted(shared))
