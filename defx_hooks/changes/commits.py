"""Find the commits that changed each item, by comparing it before and after each commit that touched its files."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from defx_hooks.changes import derivations, items
from defx_hooks.changes.compare import Comparison
from defx_hooks.changes.items import ORDER, Fields, ItemName
from defx_hooks.changes.model import LoggedCommit
from defx_hooks.changes.versions import ON_DISK, StudyVersion
from defx_hooks.code.program_code import ProgramCode
from defx_hooks.core.errors import DefxError
from defx_hooks.history.earlier_code import BATCH, read_ahead
from defx_hooks.history.tag_history import tags_in
from defx_hooks.workbook.spec import grouped

UNCOMMITTED = LoggedCommit(ON_DISK, "", "", "")


class LogEntry(NamedTuple):
    commit: LoggedCommit
    parents: list[str]
    paths: set[str]  # that differ from every parent


WithCommitProgress = Callable[[Sequence[LogEntry]], Iterable[LogEntry]]


class CommitFinder:
    def __init__(self, comparison: Comparison) -> None:
        self._comparison, self._history = comparison, comparison.history
        self._rows = cache(items.rows_by_item)
        self._tags = cache(lambda program: grouped(tags_in(program, self._history.study), lambda tag: tag.name))
        self._paths_of = cache(self._paths_of_name)
        self._first_with_same_code = cache(self._find_same_code)
        self._read: dict[str, list[ProgramCode]] = defaultdict(list)  # by name
        for code in dict.fromkeys(code for old, new in comparison.programs.values() for code in old + new):
            self._read[code.name].append(code)
        files = [
            comparison.old.version.workbook_file,
            comparison.new.version.workbook_file,
            self._history.study.config.file,
        ]
        self._workbook_paths = {path for file in files if file for path in self._history.paths_of_file(file.resolve())}

    def run(self, with_progress: WithCommitProgress = iter) -> dict[ItemName, list[LoggedCommit]]:
        """From the oldest. UNCOMMITTED comes last, for an item that changed after the last commit."""
        found: dict[ItemName, list[LoggedCommit]] = {item: [] for item in self._comparison.changes}
        programs = {item: self._comparison.programs[item] for item in found if item in self._comparison.derived}
        code_paths = {item: self._paths_of_codes(old + new) for item, (old, new) in programs.items()}
        word_paths = {
            item: self._workbook_paths.union(*map(self._paths_of, self._comparison.tag_files(item))) for item in found
        }
        log = self._log() if found else []
        for done, (commit, parents, paths) in enumerate(with_progress(log)):
            if done % BATCH == 0:
                self._read_ahead(log[done : done + BATCH])
            after, before = self._history.at(commit.id), list(map(self._history.at, parents))
            in_words = [item for item in found if commit is UNCOMMITTED or paths & word_paths[item]]
            in_code = [item for item in code_paths if commit is UNCOMMITTED or paths & code_paths[item]]
            changed = {item for item in in_words if all(self._words_differ(item, each, after) for each in before)}
            for item in in_code:  # for a while, it may use a file that neither of the two versions uses
                code_paths[item] |= self._paths_of_codes(self._codes(item, after))
            for parent in before:
                in_code = self._with_other_code(in_code, parent, after)
            for item in changed.union(in_code):
                found[item].append(commit)
        return found

    def _read_ahead(self, entries: Sequence[LogEntry]) -> None:
        commits = {each for entry in entries for each in (entry.commit.id, *entry.parents)} - {ON_DISK}
        read_ahead(self._history.study, self._history.repository, commits)

    def _log(self) -> list[LogEntry]:
        """The commits that only one of the two versions has. A merge has only the files that it changed itself.

        Where a shallow clone is cut off, a commit seems to add every file, so it is left out.
        """
        old, new = self._comparison.old.version.commit, self._comparison.new.version.commit
        output = self._history.repository.run(
            *("log", "-z", "-c", "--name-only", "--no-renames", "--root", "--reverse", "--date-order"),
            *("--no-show-signature", "--encoding=UTF-8", "--date=short", "--format=%x00%x01%P%n%H%n%aN%n%ad%n%s"),
            *(f"{old}...{new or 'HEAD'}", "--"),
        )
        found = []
        for record in output.split(b"\0\x01")[1:]:
            head, *paths = record.split(b"\0")
            parents, *fields = head.decode(errors="replace").split("\n")
            changed = {os.fsdecode(path).lstrip("\n") for path in paths}
            if fields[0] not in self._history.repository.cut_off:
                found.append(LogEntry(LoggedCommit(*fields[:4]), parents.split(), changed))
        if new == ON_DISK:
            found.append(LogEntry(UNCOMMITTED, [self._history.repository.last_commit or old], set()))
        return found

    def _paths_of_name(self, name: str) -> set[str]:
        """With the folders above it, because git names only the folder of a submodule."""
        paths = self._history.paths_of_file(self._history.study.config.root / name)
        return {path.rsplit("/", up)[0] for path in paths for up in range(path.count("/") + 1)}

    def _paths_of_codes(self, codes: Iterable[ProgramCode]) -> set[str]:
        return {path for code in codes for name in (code.name, *code.files) for path in self._paths_of(name)}

    def _words_differ(self, item: ItemName, before: StudyVersion, after: StudyVersion) -> bool:
        fields = {each.field for each in self._comparison.changes[item].fields}
        old_cells, new_cells = self._cells(item, before), self._cells(item, after)
        if (old_cells is None) != (new_cells is None):
            return True
        old, new = self._words(item, before, old_cells or {}), self._words(item, after, new_cells or {})
        changed = [*items.changed_fields(old, new), *items.changed_fields(old_cells or {}, new_cells or {})]
        return any(each.field != ORDER or ORDER in fields for each in changed)

    def _cells(self, item: ItemName, version: StudyVersion) -> Fields | None:
        """None if it has no row. Where a version has no workbook, the old one stands for it."""
        old = self._comparison.old
        if version.workbook and old.version.workbook:
            with suppress(DefxError):
                rows = self._rows(version.workbook.spec).get(item)
                return items.cells_of(version.workbook.spec, rows) if rows else None
        return old.cells(item) if item in old.rows else None

    def _words(self, item: ItemName, version: StudyVersion, cells: Fields) -> Fields:
        names = self._comparison.changes[item].tag_names
        programs = dict.fromkeys(filter(None, map(version.program, self._comparison.tag_files(item))))
        return items.with_tags(
            cells, (tag for each in programs for name in names for tag in self._tags(each).get(name, ()))
        )

    def _with_other_code(
        self, suspects: Sequence[ItemName], before: StudyVersion, after: StudyVersion
    ) -> list[ItemName]:
        pairs = {item: (self._codes(item, before), self._codes(item, after)) for item in suspects}
        found = derivations.derived_in_both(pairs, self._comparison.subjects)
        return [item for item, (old, new) in found.items() if not derivations.means_the_same(old, new)]

    def _codes(self, item: ItemName, version: StudyVersion) -> list[ProgramCode]:
        """The item's old and new programs, as far as this version has them."""
        old, new = self._comparison.programs[item]
        return [self._first_with_same_code(code) for code in self._comparison.reader.codes(version, new + old)]

    def _find_same_code(self, code: ProgramCode) -> ProgramCode:
        """Only for speed: a version that differs from one that was read only in its comments is not read."""
        known = self._read[code.name]
        if same := next((other for other in known if derivations.has_same_code(code, other)), None):
            return same
        known.append(code)
        return code
