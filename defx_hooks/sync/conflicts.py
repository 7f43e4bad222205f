"""What the tags mean for a workbook that git has in conflict."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from defx_hooks.core.errors import DefxError
from defx_hooks.core.git import Repository
from defx_hooks.core.git_operation import current_operation
from defx_hooks.core.text import squeeze
from defx_hooks.languages.program import Program
from defx_hooks.study.model import Study
from defx_hooks.sync import journal
from defx_hooks.sync.earlier_versions import EarlierVersions
from defx_hooks.sync.model import cell_matches
from defx_hooks.sync.wording import TaggedRow, Wording, wording_of
from defx_hooks.tags.model import ASSIGNED, COMMENTS, PREDECESSOR, Tag
from defx_hooks.workbook.merge.git_conflict import git_conflict
from defx_hooks.workbook.merge.matching import OURS, THEIRS
from defx_hooks.workbook.merge.plan import Difference
from defx_hooks.workbook.merge.result import differences, version_of
from defx_hooks.workbook.merge.summary import change_lines
from defx_hooks.workbook.merge.versions import Alignment, Version
from defx_hooks.workbook.pointers import users
from defx_hooks.workbook.spec import Key, Row, Spec

_CONFLICT_MARKS = re.compile(rb"(?ms)^<{7} [^\n]*\n(.*?)^(?:\|{7} |={7}\r?$).*?^>{7} [^\n]*\n?")


class TagCells:
    """The cells that sync writes from a study's tags."""

    def __init__(self, study: Study) -> None:
        self._texts: dict[tuple[str, Key, str], str | None] = {}  # by tab, key and column; None where sync picks an ID
        self._owners: dict[tuple[str, Key], list[TaggedRow]] = {}  # by tab and key
        self._versions: EarlierVersions | None = None
        self._study = study = study.with_programs([_with_our_lines(program) for program in study.programs])
        described = {tag: study.rows(tag) for tag in study.tags}
        for tag, rows in described.items():
            for row in rows:
                self._own(row, _row_texts(tag), [TaggedRow(tag, row)])
        for role, column in (("Methods", "Method"), ("Comments", "Comment")):
            tab, used_by = study.spec.tab(role), users(study.spec, role)
            tags = {
                tag: rows
                for tag, rows in described.items()
                if (tag.origin == "Derived", tag.kind == COMMENTS)[role == "Comments"]
            }
            tagged = {row for rows in tags.values() for row in rows}
            for tag, rows in tags.items():
                for found in (
                    found for name in [row[column] for row in rows] or [tag.name] for found in tab.find(name)
                ):
                    if all(user in tagged for user, _ in used_by.get(found, ())):  # or else sync leaves its text
                        owners = [TaggedRow(tag, row) for row in rows] or [TaggedRow(tag, None)]
                        self._own(found, {"Description": tag.text, "Type": tag.kind}, owners)

    def settle(self, difference: Difference) -> int | None:
        """For a cell that a tag owns, the side that has the tag's text, or else ours. None for any other conflict.

        Only a text that came from a tag may be dropped. If a side typed its text in the cell, a person must choose.
        """
        tab, kind, row, column = difference[:4]
        found = tab.row_of(row) if row else None
        if not (kind == "cell" and found and column):
            return None
        cell = (found.tab.role, found.key, tab.column_name(column))
        if cell not in self._texts:
            return None
        if any(self._was_typed(cell, squeeze(difference.texts[side])) for side in (OURS, THEIRS)):
            return None
        text = self._texts[cell]
        return THEIRS if text is not None and cell_matches(difference.texts[THEIRS].strip(), text) else OURS

    def _own(self, row: Row, texts: dict[str, str | None], owners: list[TaggedRow]) -> None:
        self._texts |= {(row.tab.role, row.key, column): text for column, text in texts.items()}
        self._owners.setdefault((row.tab.role, row.key), []).extend(owners)

    def _was_typed(self, cell: tuple[str, Key, str], text: str) -> bool:
        """Whether no version of the cell's tags has this text. With no git, nobody can tell, and the tags win."""
        role, key, column = cell
        owners, repository = self._owners[role, key], journal.workbook_repository(self._study)
        if not (text and repository) or text == self._texts[cell]:
            return False
        if column in ("Method", "Comment"):  # sync names a row after its tag
            return not any(f"{text.upper()}.".startswith(f"{each.tag.name}.") for each in owners)
        field = "text" if column == "Description" else column.lower()
        text = text.capitalize() if column in ("Origin", "Type") else text
        return all(getattr(wording, field) != text for wording in self._wordings(repository, owners))

    def _wordings(self, repository: Repository, owners: list[TaggedRow]) -> Iterator[Wording]:
        """What these tags say, and what they said when the workbook was synced or committed, on any branch."""
        yield from (wording_of(each.tag) for each in owners)
        copied = journal.read(self._study, repository)
        yield from (copied[each.key].wording for each in owners if each.key in copied and copied[each.key].before)
        if not self._versions:
            self._versions = EarlierVersions(self._study, repository, {*chain(*self._owners.values())})
        for commit in self._versions.recent_commits:
            yield from filter(None, (self._versions.tag(commit, each) for each in owners))


def _with_our_lines(program: Program) -> Program:
    """A program that is still in conflict cannot be read, but our side of it tells which cells have a tag."""
    return replace(program, data=_CONFLICT_MARKS.sub(rb"\1", program.data))


def _row_texts(tag: Tag) -> dict[str, str | None]:
    if tag.kind == COMMENTS:
        return {"Comment": None}
    if tag.kind == ASSIGNED:
        return {"Origin": tag.origin}
    is_predecessor = tag.kind == PREDECESSOR
    return {"Origin": tag.origin, "Method": "" if is_predecessor else None, "Predecessor": tag.text * is_predecessor}


def conflict_note(study: Study, spec: Spec) -> list[str]:
    """The lines of a note on the edits that `spec`, the workbook after sync, lacks. Empty if there is no conflict."""
    workbook = study.workbook
    repository = study.finder.repository(workbook.file.parent)
    if not repository or repository.failure:
        return []
    conflict = git_conflict(repository, workbook.file)
    if not conflict or conflict.state == "committed":
        return []
    is_open = conflict.state == "open"
    state = f"Git has {workbook.path} in conflict" if is_open else f"{workbook.path} had a conflict in git"
    operation = current_operation(repository)
    sides = {f"{operation.ours} (ours)": conflict.ours, f"{operation.theirs} (theirs)": conflict.theirs}
    lines: list[str] = []
    try:
        base, copy, tags = version_of(conflict.base), Version(spec, workbook.reader), TagCells(study)
        for name, side in sides.items():
            if side and (missing := differences(Alignment(base, copy, version_of(side)), tags.settle)):
                start = "It also" if lines else f"{state}, and this copy"
                lines += [f"{start} lacks these edits from {name}:", *change_lines(missing)]
    except DefxError as error:
        return [f"{state}, and this copy may lack the edits of one side. They cannot be compared: {error}."]
    if lines:
        advice = "Run `defx merge` to get them, unless you mean to drop them."
        return [*lines, advice if is_open else f"{advice} That still works right after this commit."]
    return [f"{state}. This copy has the cells that both sides edited; `git add` it when you are done."] * is_open
