"""Find the items that differ between two versions of a study."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from functools import cached_property

from defx_hooks.changes import derivations, items
from defx_hooks.changes.derivations import Derived, VersionReader
from defx_hooks.changes.items import ORDER, Fields, ItemName
from defx_hooks.changes.model import (
    ADDED,
    CHANGED,
    CODE,
    DATASET,
    KEPT_ROWS,
    REMOVED,
    VALUE_LEVEL,
    VARIABLE,
    FieldChange,
    ItemChange,
)
from defx_hooks.changes.versions import ON_DISK, StudyHistory, StudyVersion
from defx_hooks.code.producers import file_name
from defx_hooks.code.program_code import ROWS, ProgramCode, Subject
from defx_hooks.code.reading import read_all
from defx_hooks.code.study_code import study_code
from defx_hooks.core.errors import DefxError
from defx_hooks.core.git import GitError, Repository
from defx_hooks.study.model import Study
from defx_hooks.tags.model import Tag
from defx_hooks.trace.impact import described_datasets
from defx_hooks.trace.variables import study_variables
from defx_hooks.workbook.opening import Workbook
from defx_hooks.workbook.spec import Row, grouped


def compared(study: Study, old: str, new: str | None = None) -> Comparison:
    """`old` and `new` are commits, branches or git tags. With no `new`, the files on the disk are compared."""
    repository = study.repository
    if not repository:
        raise DefxError("this folder is not in a git repository, so there is no earlier version to compare with")
    commits = [_commit_id(repository, name) for name in (old, new) if name is not None]
    study.cache.remember_in_memory()
    history = StudyHistory(study, repository, commits)
    return Comparison(history, history.at(commits[0]), history.at(ON_DISK if new is None else commits[1]))


def _commit_id(repository: Repository, name: str) -> str:
    if commit := repository.commit_id(name):
        return commit
    remedy = "run `git fetch --unshallow --tags`" if repository.is_shallow else "`git tag` and `git log` list them"
    if ".." in name:
        remedy = "put a space between the old and the new, and no dots"
    raise GitError(f"{name}: git knows no such commit, branch or tag; {remedy}")


class ComparedSide:
    """One of the two versions. Its code is read with the new workbook, so that only a change of code counts as one."""

    def __init__(self, version: StudyVersion, workbook: Workbook | None, new_workbook: Workbook | None) -> None:
        self.version = version
        self.study = version.study(workbook)
        self.code_study = self.study if workbook is new_workbook else version.study(new_workbook)
        self.rows = items.rows_by_item(workbook.spec) if workbook else {}
        self.tags = items.tags_by_item(self.study)
        self.names = dict.fromkeys([*self.rows, *self.tags, *([] if workbook else self._names_in_code())])

    @cached_property
    def codes(self) -> list[ProgramCode]:
        return list(map(study_code(self.code_study).of, self.code_study.programs))

    def cannot_read(self, code: ProgramCode) -> bool:
        return code.program in self.version.unreadable or bool(code.summary.problem)

    def cells(self, item: ItemName) -> Fields:
        return items.cells_of(self.study.spec, self.rows[item]) if item in self.rows else {}

    def _names_in_code(self) -> Iterator[ItemName]:
        variables = study_variables(self.study)
        for dataset in sorted(described_datasets(self.study).intersection(variables.datasets)):
            yield ItemName(DATASET, dataset)
            yield from (ItemName(VARIABLE, f"{dataset}.{name}") for name in variables.of(dataset))


class Comparison:
    def __init__(self, history: StudyHistory, old: StudyVersion, new: StudyVersion) -> None:
        """If only one version has a workbook, it stands for both, so that its rows are not taken for new ones."""
        self.history = history
        workbook = new.workbook or old.workbook or history.at(ON_DISK).workbook
        self.new = ComparedSide(new, workbook, workbook)
        self.old = ComparedSide(old, old.workbook or workbook, workbook)
        self.reader = VersionReader(history)
        for side in (self.new, self.old):
            self.reader.add(side.version, side.codes)
        self.names = _by_dataset({**self.new.names, **self.old.names})

    @cached_property
    def changes(self) -> dict[ItemName, ItemChange]:
        """Without their commits, confirmations and dependents."""
        return {item: change for item in self.names if (change := self._change(item))}

    @cached_property
    def subjects(self) -> dict[ItemName, Subject]:
        """The code of a value level is not also that of its variable. A level that is not by PARAMCD has none."""
        found = {item: subject for item in self.names if (subject := self._subject(item))}
        levels = grouped((each for each in found.values() if each.codes), lambda each: (each.dataset, each.variable))
        for item, subject in found.items():
            if item.kind == VARIABLE:
                codes = {code for level in levels.get((subject.dataset, subject.variable), ()) for code in level.codes}
                found[item] = subject._replace(without=tuple(sorted(codes)))
        return found

    @cached_property
    def programs(self) -> dict[ItemName, tuple[list[ProgramCode], list[ProgramCode]]]:
        """The old and the new programs of each item that has some."""
        self._read_programs()
        found = {}
        for item, subject in self.subjects.items():
            files = {other for name in self.tag_files(item) for other in self.history.names_of(name)}
            old = derivations.programs_of(self.old.code_study, subject, self.old.tags.get(item, ()), files)
            new = derivations.programs_of(self.new.code_study, subject, self.new.tags.get(item, ()), files)
            if old or new:
                found[item] = self._in_version(self.old, old, new), self._in_version(self.new, new, old)
        return found

    @cached_property
    def derived(self) -> dict[ItemName, tuple[list[Derived], list[Derived]]]:
        """The old and the new derivation of each item whose programs changed, and can be read."""
        found = derivations.derived_in_both(self.programs, self.subjects)
        return {item: pair for item, pair in found.items() if not self._is_unreadable(item)}

    def _in_version(self, side: ComparedSide, own: list[ProgramCode], others: list[ProgramCode]) -> list[ProgramCode]:
        """A program that cannot be read shows no dataset, so only the other version tells that it is the one."""
        names = {name for code in own for name in self.history.names_of(code.name)}
        missing = self.reader.codes(side.version, [code for code in others if code.name not in names])
        return [*self.reader.codes(side.version, own), *(code for code in missing if side.cannot_read(code))]

    def _read_programs(self) -> None:
        """Only for speed: while a changed program's model is at hand, work out what it is likely to derive."""
        likely: dict[str, list[Subject]] = {}  # by the name of a file with its tag, or else by its dataset
        for item, subject in self.subjects.items():
            for key in self.tag_files(item) or [subject.dataset]:
                likely.setdefault(key, []).append(subject)

        def subjects_of(code: ProgramCode) -> list[Subject]:
            if derivations.is_same_file(self.old.version.program(code.name), self.new.version.program(code.name)):
                return []
            tagged = [subject for name in self.history.names_of(code.name) for subject in likely.get(name, ())]
            datasets = {*(subject.dataset for subject in tagged), *re.split(r"[\W_]", file_name(code))}
            return [*tagged, *(subject for name in sorted(datasets) for subject in likely.get(name, ()))]

        for side in (self.new, self.old):
            read_all(self.reader.codes(side.version, side.codes), subjects_of)

    def _is_unreadable(self, item: ItemName) -> bool:
        old, new = self.programs[item]
        return any(map(self.old.cannot_read, old)) or any(map(self.new.cannot_read, new))

    def _tags(self, item: ItemName) -> list[Tag]:
        """In either version."""
        return [*self.new.tags.get(item, ()), *self.old.tags.get(item, ())]

    def tag_files(self, item: ItemName) -> list[str]:
        return list(dict.fromkeys(self.history.study.config.relative(tag.program.file) for tag in self._tags(item)))

    def _subject(self, item: ItemName) -> Subject | None:
        dataset, _, variable = item.name.partition(".")
        if item.kind == DATASET:
            return Subject(item.name, ROWS)
        if item.kind == VARIABLE:
            return Subject(dataset, variable) if variable else Subject("", item.name)
        if item.kind != VALUE_LEVEL:
            return None
        side = self.new if item in self.new.names else self.old
        code = study_code(side.study)
        if item in side.rows:
            subjects = [code.subject_of(side.rows[item][0])]
        else:
            subjects = [each.subject for each in code.described if each.tag in side.tags[item]]
        return next((subject for subject in subjects if subject.codes), None)

    def _change(self, item: ItemName) -> ItemChange | None:
        status = self._status(item)
        fields = [*self._changed_words(item), *self._changed_code(item, status)]
        if status == CHANGED and not fields:
            return None
        tag_names = list(dict.fromkeys(tag.name for tag in self._tags(item)))
        return ItemChange(item.name, item.kind, status, fields, tag_names)

    def _status(self, item: ItemName) -> str:
        """An item with no row does not come or go with its tag, if its code is in both versions."""
        is_in_old, is_in_new = item in self.old.names, item in self.new.names
        has_row = item in self.old.rows or item in self.new.rows
        if not has_row and all(self.programs.get(item, [()])):
            old, new = self.derived.get(item, ([], []))
            if derivations.means_the_same(old, new):
                return CHANGED
        if is_in_old and is_in_new:
            return CHANGED
        return ADDED if is_in_new else REMOVED

    def _changed_words(self, item: ItemName) -> list[FieldChange]:
        """Where a tag hides a cell that changed in another way, both are given."""
        cells = self.old.cells(item), self.new.cells(item)
        old = items.with_tags(cells[0], self.old.tags.get(item, ()))
        new = items.with_tags(cells[1], self.new.tags.get(item, ()))
        found = items.changed_fields(old, new)
        for field, before, after in items.changed_fields(*cells):
            is_same_edit = not items.changed_fields({field: after}, {field: new.get(field, "")}) and any(
                each.field == field for each in found
            )
            if not is_same_edit:
                found.append(FieldChange(f"{field} in the workbook", before, after))
        return [each for each in found if each.field != ORDER or item in self._moved]

    def _changed_code(self, item: ItemName, status: str) -> list[FieldChange]:
        old, new = self.derived.get(item, ([], []))
        old, new = [] if status == ADDED else old, [] if status == REMOVED else new
        if derivations.means_the_same(old, new):
            return []
        statements = derivations.changed_statements(old, new, self.old.version, self.new.version)
        return [FieldChange(KEPT_ROWS if item.kind == DATASET else CODE, *statements)]

    @cached_property
    def _moved(self) -> set[ItemName]:
        """Not the rows that only got a new number because others came, went or moved."""
        common = [item for item in self.new.rows if item in self.old.rows]
        moved = set(common)
        for group in grouped(common, lambda item: (item.kind, self.new.rows[item][0]["Dataset"].upper())).values():
            old, new = (_in_order({side.rows[item][0]: item for item in group}) for side in (self.old, self.new))
            for start, _, size in SequenceMatcher(None, old, new, autojunk=False).get_matching_blocks():
                moved.difference_update(old[start : start + size])
        return moved


def _in_order(by_row: dict[Row, ItemName]) -> Sequence[ItemName]:
    return [by_row[row] for row in items.in_order(sorted(by_row, key=lambda row: row.number))]


def _by_dataset(names: Iterable[ItemName]) -> list[ItemName]:
    """Each dataset with its variables and value levels, and then the rest."""

    def group(item: ItemName) -> tuple[bool, str]:
        is_of_dataset = item.kind in (DATASET, VARIABLE, VALUE_LEVEL)
        return not is_of_dataset, item.name.partition(".")[0] if is_of_dataset else ""

    return sorted(names, key=group)
