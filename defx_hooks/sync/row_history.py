"""What the commits say of a tag and its cells that differ now: when they last agreed, and on what."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

from defx_hooks.sync.earlier_versions import CommittedState, EarlierVersions
from defx_hooks.sync.wording import TaggedRow, Wording


class CellEdit(NamedTuple):
    tagged: TaggedRow
    tag: Wording
    cells: Wording
    agreed: Wording | None  # what both said last; None if they never agreed, or if that is out of sight
    doubt: str = ""  # if it is out of sight: why, or how to bring it into sight

    @property
    def is_cell_only(self) -> bool:
        return self.agreed == self.tag


class RowHistory:
    def __init__(self, now: CellEdit, versions: EarlierVersions) -> None:
        self.now, self.versions = now, versions

    @cached_property
    def states(self) -> dict[str, CommittedState]:
        """By commit, back to the last agreement on each line of history."""
        return dict(self._walk())

    @cached_property
    def edit(self) -> CellEdit | None:
        """None if only the tag has changed.

        Words that both sides have had count as agreed, even if no one commit shows that, as after a rebase.
        """
        now = self.now
        with_these_cells = self._walk(lambda state: state.cells == now.cells)
        if any(state.is_agreed for _, state in with_these_cells):
            return None
        past = self.states.values()
        if any(state.is_agreed and state.tag == now.tag for state in past):
            return now._replace(agreed=now.tag)
        if self.cells_have_an_earlier_tag:
            return None
        tags = dict.fromkeys([now.tag, *(state.tag for state in past if state.tag)])
        cells = {state.cells for state in past}
        if shared := next((tag for tag in tags if any(map(tag.fits, cells))), None):
            return now._replace(agreed=shared)
        return now._replace(doubt=self._doubt())

    @property
    def cells_have_an_earlier_tag(self) -> bool:
        """Whether the cells say now what the tag said in some commit."""
        return any(state.tag and state.tag.fits(self.now.cells) for state in self.states.values())

    def state_at(self, commit: str) -> CommittedState:
        return self.versions.state(commit, self.now.tagged)

    def _doubt(self) -> str:
        """Why the two may have agreed although no commit shows it. Empty if they never did."""
        if any(state.is_hidden for state in self.states.values()):
            command = "git fetch --unshallow" if self.versions.repository.is_shallow else "git lfs fetch --all"
            return f"`{command}` gets the history"
        if commit := next(filter(self._is_an_edit_from_elsewhere, self.states), None):
            return f"the commit {commit[:7]} changed the cell, perhaps after a sync"
        return ""

    def _is_an_edit_from_elsewhere(self, commit: str) -> bool:
        """Whether a commit changed the cells, had the tag too, and was made in another clone.

        The two may have agreed just before that commit, and only that clone's journal would tell.
        """
        state = self.states[commit]
        earlier = {self.state_at(parent).cells for parent in self.versions.parents(commit)}
        changed_cells = any(earlier) and state.cells not in earlier
        return bool(state.tag) and changed_cells and commit not in self.versions.own_commits

    def _walk(self, follows: Callable[[CommittedState], bool] = lambda _: True) -> Iterator[tuple[str, CommittedState]]:
        """Go back to the first agreement on each line of history, through the states that `follows` accepts.

        If a merge took both the tag and the cells from one parent, the other parents have no say.
        """
        waiting, seen = [(CommittedState(self.now.tag, self.now.cells), self.versions.heads)], set()
        while waiting:
            child, commits = waiting.pop()
            states = {commit: self.state_at(commit) for commit in commits}
            same = {commit: state for commit, state in states.items() if state.says_the_same(child)}
            for commit, state in (same or states).items():
                if commit not in seen and follows(state):
                    seen.add(commit)
                    yield commit, state
                    if not state.is_agreed:
                        waiting.append((state, self.versions.parents(commit)))
