"""Find the formatting that they changed and that the merged workbook does not have."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import NamedTuple

from defx_hooks.core.findings import column_letters
from defx_hooks.workbook.merge.matching import BASE, THEIRS, Match
from defx_hooks.workbook.merge.placement import Placements
from defx_hooks.workbook.merge.plan import MergedTab, MergePlan
from defx_hooks.workbook.xlsx.details import Fact, sheet_facts, workbook_facts
from defx_hooks.workbook.xlsx.formulas import COLUMNS, ROWS
from defx_hooks.workbook.xlsx.reader import Reader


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
        parts = [package.sheets[name], *package.attached(name), *filter(None, [package.styles_part])]
        return [*map(package.read, parts), package.related(package.sheets[name]), reader.sheet(name).struck]

    names = [side.tab.name for side in tab.aligned.sides]
    if not (base and theirs and tab.aligned.match.base) or base.strings.runs or theirs.strings.runs:
        return False
    return source(base, names[BASE]) == source(theirs, names[THEIRS])


def _in_tab(tab: MergedTab, placements: Placements, result: Reader) -> Iterator[NotCarried]:
    for axis, name in ((ROWS, "rows"), (COLUMNS, "columns")):
        if _was_reordered(tab.lines[axis]):
            yield NotCarried(tab.name, f"the order of the {name}")
    base, theirs = (dict(_placed_facts(tab, side, placements)) for side in (BASE, THEIRS))
    places: dict[str, list[str]] = {}
    for fact in sorted(_lost(base, theirs, sheet_facts(result, tab.name))):
        place = f"{column_letters(fact.column)}{fact.row}" if fact.column and fact.row else ""
        place = place or (
            f"row {fact.row}" if fact.row else f"column {column_letters(fact.column)}" * bool(fact.column)
        )
        what = f'the note "{theirs[fact]}"' if fact.what == "notes" and fact in theirs else fact.what
        places.setdefault(what, []).extend([place] if place else [])
    yield from (NotCarried(tab.name, what, list(dict.fromkeys(own))) for what, own in places.items())


def _placed_facts(tab: MergedTab, side: int, placements: Placements) -> Iterator[tuple[Fact, Hashable]]:
    """One version's facts at their places in the merged tab, without those of rows and columns that are gone."""
    version = tab.aligned.sides[side]
    facts = sheet_facts(version.reader, version.tab.name) if version.reader and version.tab.exists else {}
    rows, columns = placements.of[tab.aligned]
    for fact, value in facts.items():
        row, column = (
            one.span(side, (at, at)) if at else (0, 0) for one, at in ((rows, fact.row), (columns, fact.column))
        )
        if row and column:
            yield fact._replace(row=row[0], column=column[0]), value


def _lost(
    base: Mapping[Fact, Hashable], theirs: Mapping[Fact, Hashable], result: Mapping[Fact, Hashable]
) -> list[Fact]:
    return [fact for fact in {**theirs, **base} if theirs.get(fact) not in (base.get(fact), result.get(fact))]


def _was_reordered(matches: Sequence[Match]) -> bool:
    """Whether they changed the order, and to another one than ours."""
    shared = [match for match in matches if all(match)]
    theirs = sorted(shared, key=lambda match: match.theirs)
    return theirs not in (shared, sorted(shared))
