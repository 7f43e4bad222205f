"""What the journal adds to the commits: the last sync or adopt of a row, which git or pre-commit may have undone."""

from __future__ import annotations

from collections import Counter

from defx_hooks.sync.earlier_versions import CommittedState
from defx_hooks.sync.journal import Copied
from defx_hooks.sync.row_history import CellEdit, RowHistory


class LastCopy:
    def __init__(self, copied: Copied, history: RowHistory, workbook_digest: str) -> None:
        self._copied, self._history, self._digest = copied, history, workbook_digest
        self._now, self._versions = history.now, history.versions
        self._was_a_sync = bool(copied.before)  # and no adopt
        self._is_the_replaced_workbook = copied.before == workbook_digest

    @property
    def is_latest(self) -> bool:
        """Whether no commit has brought another agreement since."""
        agreed = {commit: state for commit, state in self._history.states.items() if state.is_agreed}
        if any(state.tag == self._copied.wording for state in agreed.values()):
            return False
        then = self._state_then()
        others = (commit for commit, state in agreed.items() if not state.says_the_same(then))
        return all(commit in self._versions.ancestors(self._copied.commit) for commit in others)

    def edit(self) -> CellEdit | None:
        """None if only the tag has changed. If the copy was taken back, the commits decide."""
        copied, now = self._copied, self._now
        if copied.wording.fits(now.cells):
            return self._history.edit if self._tag_was_restored() else None
        if self._may_be_undone and now.cells == copied.replaced:
            return None
        cells_have_an_older_tag = copied.wording != now.tag and self._history.cells_have_an_earlier_tag
        if self._cells_may_be_older() or self._cells_were_restored() or cells_have_an_older_tag:
            return self._history.edit
        if self._was_a_sync and now.cells == copied.replaced:  # they may also have been typed again
            return now._replace(doubt="the cell is as it was before the last sync, as after `git restore`")
        return now._replace(agreed=copied.wording)

    @property
    def _may_be_undone(self) -> bool:
        return self._copied.by_hook or self._is_the_replaced_workbook

    def _tag_was_restored(self) -> bool:
        """Whether the tag went back to earlier words, so that the cells may have the only copy of a typed text."""
        by_commits = self._history.edit
        tag_is_as_agreed = bool(by_commits and by_commits.is_cell_only)
        if self._was_a_sync:
            return tag_is_as_agreed and self._copied.after != self._digest
        at_head = [self._versions.tag(commit, self._now.tagged) for commit in self._versions.heads]
        return tag_is_as_agreed or self._now.tag in (self._copied.replaced, *at_head)

    def _cells_may_be_older(self) -> bool:
        """Whether the sync may be undone, and the cells are then an edit of words that the commits know."""
        by_commits = self._history.edit
        return self._may_be_undone and not self._cells_have_its_words() and bool(by_commits and by_commits.agreed)

    def _cells_have_its_words(self) -> bool:
        """Whether the cells have each word that sync put in, and none that it took out."""
        wordings = self._copied.replaced, self._copied.wording, self._now.cells
        old, new, now = (Counter(" ".join(each or ()).split()) for each in wordings)
        lost, brought_back = (new - old) & (new - now), (old - new) & (now - new)
        return old != new and not (lost or brought_back)

    def _cells_were_restored(self) -> bool:
        """Whether the old words came back with the old file, as after `git restore`, and were not typed again."""
        if self._is_the_replaced_workbook:
            return True
        if self._now.cells != self._state_then().cells:
            return False
        return self._now.tag != self._copied.wording or (self._was_a_sync and self._versions.is_workbook_committed)

    def _state_then(self) -> CommittedState:
        """In the commit that was the last at the time of the copy."""
        commit = self._copied.commit
        is_known = commit in self._versions.heads or self._versions.ancestors(commit)
        return self._history.state_at(commit) if is_known else CommittedState(None, None)
