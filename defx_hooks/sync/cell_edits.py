"""Find the cells that somebody has edited since they last agreed with their tag. Sync must not overwrite those."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterator
from functools import cached_property
from typing import NamedTuple

from defx_hooks.core import files
from defx_hooks.core.backups import digest
from defx_hooks.core.git import GitError, Repository
from defx_hooks.core.git_operation import may_have_conflicts
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.sync import journal
from defx_hooks.sync.earlier_versions import CommittedState, EarlierVersions
from defx_hooks.sync.journal import Copied
from defx_hooks.sync.wording import TaggedRow, Wording, wording_of
from defx_hooks.tags.model import Tag

_OTHER_HEADS = ("MERGE_HEAD", "REBASE_HEAD", "CHERRY_PICK_HEAD")


class CellEdit(NamedTuple):
    tagged: TaggedRow
    tag: Wording
    cells: Wording
    agreed: Wording | None  # what both said last; None if they never agreed, or if that is out of sight
    doubt: str = ""  # if it is out of sight: why, or how to bring it into sight

    @property
    def is_cell_only(self) -> bool:
        return self.agreed == self.tag


def cell_edits(study: Study) -> list[CellEdit]:
    """The cells that sync leaves as they are. A tag that never agreed with its cells wins, so those are not here."""
    return [each for each in unsettled(study) if each.agreed or each.doubt]


def edited_tags(study: Study) -> frozenset[Tag]:
    return frozenset(edit.tagged.tag for edit in cell_edits(study))


@once_per_study
def unsettled(study: Study) -> list[CellEdit]:
    """The filled cells that differ from their tag, and are not known to be older. History is read only for those."""
    differences = (
        CellEdit(each, wording_of(each.tag), each.cells(study.spec), None)
        for each in journal.tagged_rows(study, study.tags)
    )
    suspects = [each for each in differences if each.tag.overwrites(each.cells)]
    repository = journal.workbook_repository(study) if suspects else None
    if not repository:
        return suspects
    try:
        versions = EarlierVersions(study, repository, [each.tagged for each in suspects])
        found = list(filter(None, map(_Judge(study, repository, versions).edit, suspects)))
    except GitError as error:
        return [each._replace(doubt=str(error)) for each in suspects]
    versions.remember()
    return found


class _Judge:
    """Compares a tag and its cells with the commits, and with the journal of what has not been committed."""

    def __init__(self, study: Study, repository: Repository, versions: EarlierVersions) -> None:
        self._study, self._repository, self._versions = study, repository, versions
        self._journal = journal.read(study, repository)
        self._ancestors: dict[str, set[str]] = {}

    def edit(self, now: CellEdit) -> CellEdit | None:
        """None if only the tag has changed."""
        with_these_cells = self._walk(now, lambda state: state.cells == now.cells)
        is_unedited = any(state.is_agreed for _, state in with_these_cells)
        past = dict(self._walk(now))
        committed = None if is_unedited else self._by_commits(now, past.values())
        copied = self._journal.get(now.tagged.key)
        if copied and self._is_newer(copied, now.tagged, past):
            return self._by_journal(now, copied, committed, past)
        return committed

    def _by_journal(
        self, now: CellEdit, copied: Copied, committed: CellEdit | None, past: dict[str, CommittedState]
    ) -> CellEdit | None:
        """`committed` is what the commits say. It stands if git or pre-commit may have taken back what was copied."""
        if copied.wording.fits(now.cells):
            return committed if self._tag_was_restored(now, copied, committed) else None
        may_be_undone = copied.by_hook or copied.before == self._digest
        if may_be_undone and now.cells == copied.replaced:
            return None
        may_be_older = may_be_undone and not _has_words_of(copied, now.cells)
        if (may_be_older and committed and committed.agreed) or self._cells_were_restored(now, copied):
            return committed
        if copied.wording != now.tag and any(state.tag and state.tag.fits(now.cells) for state in past.values()):
            return committed
        return now._replace(agreed=copied.wording)

    def _walk(
        self, now: CellEdit, follows: Callable[[CommittedState], bool] = lambda _: True
    ) -> Iterator[tuple[str, CommittedState]]:
        """Go back to the first agreement on each line of history, through the states that `follows` accepts.

        If a merge took both the tag and the cells from one parent, the other parents have no say.
        """
        waiting, seen = [(CommittedState(now.tag, now.cells), self._heads)], set()
        while waiting:
            child, commits = waiting.pop()
            states = {commit: self._versions.state(commit, now.tagged) for commit in commits}
            same = {commit: state for commit, state in states.items() if state[:2] == child[:2]}
            for commit, state in (same or states).items():
                if commit not in seen and follows(state):
                    seen.add(commit)
                    yield commit, state
                    if not state.is_agreed:
                        waiting.append((state, self._versions.parents(commit)))

    def _by_commits(self, now: CellEdit, past: Collection[CommittedState]) -> CellEdit | None:
        """Words that both sides have had count as agreed, even if no one commit shows that, as after a rebase."""
        agreed = [state.tag for state in past if state.is_agreed]
        tags = dict.fromkeys(state.tag for state in past if state.tag)
        cells = {state.cells for state in past}
        if now.tag in agreed:
            return now._replace(agreed=now.tag)
        if any(tag.fits(now.cells) for tag in tags):
            return None
        shared = (tag for tag in (now.tag, *tags) if any(map(tag.fits, cells)))
        if last := next(shared, None):
            return now._replace(agreed=last)
        if any(state.is_hidden for state in past):
            command = "git fetch --unshallow" if self._repository.is_shallow else "git lfs fetch --all"
            return now._replace(doubt=f"`{command}` gets the history")
        if commit := self._edit_from_elsewhere(now):
            return now._replace(doubt=f"the commit {commit[:7]} changed the cell, perhaps after a sync")
        return now

    def _edit_from_elsewhere(self, now: CellEdit) -> str | None:
        """A commit that changed the cells, had the tag too, and was made in another clone.

        The two may have agreed just before that commit, and only that clone's journal would tell.
        """
        for commit, state in self._walk(now):
            earlier = {self._versions.state(parent, now.tagged).cells for parent in self._versions.parents(commit)}
            if state.tag and any(earlier) and state.cells not in earlier and commit not in self._own_commits:
                return commit
        return None

    def _is_newer(self, copied: Copied, tagged: TaggedRow, past: dict[str, CommittedState]) -> bool:
        """Whether no commit has brought another agreement since this entry of the journal was made."""
        agreed = {commit: state for commit, state in past.items() if state.is_agreed}
        if any(state.tag == copied.wording for state in agreed.values()):
            return False
        then = self._state_then(copied, tagged)
        return all(state[:2] == then[:2] or commit in self._before(copied.commit) for commit, state in agreed.items())

    def _tag_was_restored(self, now: CellEdit, copied: Copied, committed: CellEdit | None) -> bool:
        """Whether the tag went back to earlier words, so that the cells may have the only copy of a typed text."""
        if copied.before:
            return bool(committed and committed.is_cell_only) and copied.after != self._digest
        at_head = [self._versions.tag(commit, now.tagged) for commit in self._heads]
        return now.tag in (copied.replaced, *at_head) or bool(committed and committed.is_cell_only)

    def _cells_were_restored(self, now: CellEdit, copied: Copied) -> bool:
        """Whether the old words came back with the old file, as after `git restore`, and were not typed again."""
        if copied.before == self._digest:
            return True
        is_old = now.cells == self._state_then(copied, now.tagged).cells
        return is_old and (now.tag != copied.wording or (bool(copied.before) and self._is_committed))

    def _state_then(self, copied: Copied, tagged: TaggedRow) -> CommittedState:
        is_known = copied.commit in self._heads or self._before(copied.commit)
        return self._versions.state(copied.commit, tagged) if is_known else CommittedState(None, None)

    def _before(self, commit: str) -> set[str]:
        """A commit with all its ancestors. Empty if git does not have it."""
        if commit not in self._ancestors:
            found = self._repository.try_run("rev-list", commit, "--") if commit.isalnum() else None
            self._ancestors[commit] = set((found or b"").decode().split())
        return self._ancestors[commit]

    @cached_property
    def _heads(self) -> list[str]:
        """The commits that the work tree comes from."""
        repository = self._repository
        others = _OTHER_HEADS if may_have_conflicts(repository) else ()
        return list(filter(None, [repository.last_commit, *map(repository.commit_id, others)]))

    @cached_property
    def _own_commits(self) -> set[str]:
        """Those that were made in this work tree."""
        log = self._repository.try_run("log", "--walk-reflogs", "--grep-reflog=^commit:", "--format=%H", "HEAD", "--")
        return set((log or b"").decode().split())

    @cached_property
    def _digest(self) -> str:
        return digest([self._study.workbook.data])

    @cached_property
    def _is_committed(self) -> bool:
        return self._repository.is_committed(files.real(self._study.workbook.file))


def _has_words_of(copied: Copied, cells: Wording) -> bool:
    """Whether the cells have each word that sync put in, and none that it took out."""
    old, new, now = (Counter(" ".join(each or ()).split()) for each in (copied.replaced, copied.wording, cells))
    return old != new and not ((new - old) & (new - now) or (old - new) & (now - new))
