"""Merge notes, fonts, fills and the other marks, each aspect by itself. The cells are merged before."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from functools import cached_property

from defx_hooks.core.findings import column_letters
from defx_hooks.core.text import listed
from defx_hooks.workbook.merge.mark_changes import MarkChange, mark_changes
from defx_hooks.workbook.merge.matching import BASE, OURS, SIDES, THEIRS
from defx_hooks.workbook.merge.plan import Conflict, Difference, Settle
from defx_hooks.workbook.merge.unmerged import NotCarried
from defx_hooks.workbook.merge.versions import AlignedTab, Alignment
from defx_hooks.workbook.xlsx.copy_styles import StyleCopier
from defx_hooks.workbook.xlsx.editor import PackageEditor
from defx_hooks.workbook.xlsx.looks import FONT, alike
from defx_hooks.workbook.xlsx.marks import LINK, NOTE, SIZE, Marks, Mixed
from defx_hooks.workbook.xlsx.notes import CellNote, plain_note, write_notes
from defx_hooks.workbook.xlsx.patch import not_as_planned
from defx_hooks.workbook.xlsx.reader import Reader
from defx_hooks.workbook.xlsx.sheet import Position, address
from defx_hooks.workbook.xlsx.write_cells import StringTable
from defx_hooks.workbook.xlsx.write_marks import CopiedMarks, MarkWriter


class MarkPlan:
    """Everything is worked out when the plan is made."""

    def __init__(self, alignment: Alignment, settle: Settle = lambda _: None) -> None:
        self.tabs = [
            _TabMarks(tab, ours, theirs, settle)
            for tab in alignment.tabs
            if tab.has_their_edits and (ours := tab.sides[OURS].marks) and (theirs := tab.sides[THEIRS].marks)
        ]
        self.taken = [difference for tab in self.tabs for difference in tab.taken]
        self.conflicts = [conflict for tab in self.tabs for conflict in tab.conflicts]
        self.not_carried = [
            NotCarried(tab.ours.name, f"{aspect}s", places) for tab in self.tabs for aspect, places in tab.lost.items()
        ]
        self.warnings = [
            f"both sides resized {listed(tab.resized, most=6)} of {tab.ours.name}, and our size stays"
            for tab in self.tabs
            if tab.resized
        ]

    def write(self, ours: Reader) -> Reader:
        """Return our workbook with their marks, after reading it back and comparing it with the plan."""
        changed = [tab for tab in self.tabs if tab.copies or tab.notes]
        if not changed:
            return ours
        package = PackageEditor(ours.package)
        styles, strings = StyleCopier(ours), StringTable(ours.package, len(ours.strings.texts))
        for tab in changed:
            if tab.copies:
                MarkWriter(tab.ours, tab.theirs, styles).write(package, tab.copies, strings)
            write_notes(package, tab.ours.name, tab.notes)
        strings.save(package)
        styles.save(package)
        result = Reader(package.path, package.to_bytes())
        if not all(tab.is_as_planned(Marks(result, tab.ours.name)) for tab in changed):
            raise not_as_planned(package.path)
        return result


class _TabMarks:
    def __init__(self, tab: AlignedTab, ours: Marks, theirs: Marks, settle: Settle) -> None:
        self.tab, self.ours, self.theirs, self._settle = tab, ours, theirs, settle
        self.taken: list[Difference] = []
        self.conflicts: list[Conflict] = []
        self.lost: dict[str, list[str]] = {}  # the places, by aspect
        self.resized: list[str] = []  # the rows and columns that both sides resized
        self.copies: dict[Position, CopiedMarks] = {}
        self.notes: dict[Position, CellNote | None] = {}
        self._expected: dict[tuple[Position, str], Hashable] = {}
        changes: dict[Hashable, MarkChange] = {change[:3]: change for change in mark_changes(tab, THEIRS)}
        if tab.doubts:
            changes = {key: change for key, change in self._our_changes.items() if self._is_in_doubt(change)} | changes
        for change in changes.values():
            self._merge(change)

    def is_as_planned(self, result: Marks) -> bool:
        notes = {at: str(note) for at, note in {**self.ours.notes, **self.notes}.items() if note}
        return (
            result.sheet.formulas == self.ours.sheet.formulas
            and result.sheet.rows.keys() == self.ours.sheet.rows.keys()
            and all(self._has_texts(result, row) for row in result.sheet.rows)
            and notes == {at: str(note) for at, note in result.notes.items()}
            and all(alike(result.at(*at).get(aspect), value) for (at, aspect), value in self._expected.items())
        )

    def _has_texts(self, result: Marks, row: int) -> bool:
        """A number may show differently in a copied format."""
        different = result.sheet.rows[row].items() ^ self.ours.sheet.rows[row].items()
        return all((row, at) in self.copies and result.sheet.is_number(row, at) for at, _ in different)

    def _merge(self, change: MarkChange) -> None:
        (base, ours, theirs), (in_base, at, source) = change.values, change.positions
        if not source or alike(ours, theirs):
            return
        if not at or at in self.ours.covered or change.aspect == LINK:
            if change.aspect in (NOTE, LINK) and (at or not self._was_deleted(change)):
                self.lost.setdefault(change.aspect, []).append(address(*(at or source)))
            return
        has_runs = self.ours.has_runs(at) or self.theirs.has_runs(source) or isinstance(base, Mixed)
        if change.aspect in FONT and has_runs:
            if change.text(self.tab, OURS) == change.text(self.tab, THEIRS):  # or else it went with a text
                self._merge_words(change, at, source)
        elif change.aspect == NOTE and (note := self._joined_thread(in_base, at, source)):
            self.notes[at] = note
            self.taken.append(self._difference(change))
        elif change.aspect == SIZE and self._is_ours_too(change):
            self.resized.append(self._difference(change).place)  # nothing typed is lost, so it is no conflict
        elif self._takes_theirs(change, is_free=not self._is_ours_too(change)):
            self._copy(change.aspect, at, source, theirs)

    def _is_ours_too(self, change: MarkChange) -> bool:
        """Whether we changed the same aspect, and not only our program."""
        if alike(change.values[BASE], change.values[OURS]):
            return False
        return change.aspect == NOTE or change[:3] in self._our_changes

    @cached_property
    def _our_changes(self) -> dict[Hashable, MarkChange]:
        return {change[:3]: change for change in mark_changes(self.tab, OURS)}

    def _was_deleted(self, change: MarkChange) -> bool:
        """Whether we deleted its row or column. That conflict is among those of the cells."""
        return any(line and line.base and not line.ours for line in change.cell)

    def _merge_words(self, change: MarkChange, at: Position, source: Position) -> None:
        """Character by character, so that each side can strike through other words of one cell."""
        text, values = change.text(self.tab, OURS), list(change.values)
        if isinstance(values[BASE], Mixed) and change.text(self.tab, BASE) != text:
            values[BASE] = None if isinstance(values[OURS], Mixed) else values[OURS]
        base, ours, theirs = (value if isinstance(value, Mixed) else (value,) * len(text) for value in values)
        chosen = [not alike(old, new) or self._is_in_doubt(change) for old, new in zip(base, theirs, strict=True)]
        merged = [new if is_chosen else own for own, new, is_chosen in zip(ours, theirs, chosen, strict=True)]
        is_free = all(alike(own, old) or alike(own, new) for old, own, new in zip(base, ours, merged, strict=True))
        if not alike(tuple(merged), tuple(ours)) and self._takes_theirs(change, is_free):
            self._copy(change.aspect, at, source, Mixed(merged) if len(set(merged)) > 1 else merged[0], chosen)

    def _joined_thread(self, in_base: Position | None, at: Position, source: Position) -> CellNote | None:
        """The thread with the replies of both sides, if both changed it, and no comment in it in two ways."""
        base = self.tab.sides[BASE].marks
        old = base.notes.get(in_base) if base and in_base else None
        ours, theirs = self.ours.notes.get(at), self.theirs.notes.get(source)
        if not (old and ours and theirs and old.thread and ours.thread and theirs.thread) or str(old) == str(ours):
            return None
        versions = [{post.id: post for post in note.thread} for note in (old, ours, theirs)]
        posts = []
        for name in {**versions[OURS], **versions[THEIRS]}:
            before, own, other = (str(version[name]) if name in version else None for version in versions)
            if len({before, own, other}) == len(SIDES):
                return None
            if post := versions[THEIRS if own == before else OURS].get(name):
                posts.append(post)
        if not posts or {post.attributes.get("parentId", post.id) for post in posts} != {posts[0].id}:
            return None
        replies = sorted(posts[1:], key=lambda post: post.attributes.get("dT", ""))
        copy = "".join(f"\nReply:\n    {post.text}" for post in posts if post.text not in ours.text)
        return plain_note(ours.text + copy, ours.author)._replace(thread=(posts[0], *replies))

    def _takes_theirs(self, change: MarkChange, is_free: bool) -> bool:
        difference = self._difference(change)
        if is_free and not self._is_in_doubt(change):
            self.taken.append(difference)
            return True
        self.conflicts.append(Conflict(difference, self._settle(difference)))
        return self.conflicts[-1].winner == THEIRS

    def _copy(self, aspect: str, at: Position, source: Position, value: Hashable, chosen: Sequence[bool] = ()) -> None:
        if aspect == NOTE:
            self.notes[at] = self.theirs.notes.get(source)
            return
        self.copies.setdefault(at, CopiedMarks(source, {})).aspects[aspect] = chosen
        if aspect != SIZE:
            self._expected[at, aspect] = value

    def _is_in_doubt(self, change: MarkChange) -> bool:
        doubts = self.tab.doubts
        return bool(doubts) and (
            self._difference(change).is_in_doubt or doubts.holds(self.ours.name, f"{change.aspect}s")
        )

    def _difference(self, change: MarkChange) -> Difference:
        texts = [change.shown(self.tab, side) for side in SIDES]
        row, column = change.positions[OURS] or (0, 0)
        whole_line = f"row {row}" if row else f"column {column_letters(column)}"
        place = address(row, column) if row and column else whole_line
        return Difference(self.tab, "mark", *change.cell, texts, aspect=change.aspect, place=place)
