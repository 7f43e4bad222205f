"""A workbook that git could not merge: its three versions, and what git was doing."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from defx_hooks.core.cache import Cache
from defx_hooks.core.git import Repository
from defx_hooks.workbook.opening import Workbook

_LFS_POINTER = b"version https://git-lfs"


class Operation(NamedTuple):
    """Git's words "ours" and "theirs" mean different things in each operation, so they are spelled out."""

    ours: str
    theirs: str
    finish: str  # what to do after `git add`


_CURRENT = "your current branch"
_REBASE = Operation("the branch that you are rebasing onto", "your own commit", "`git rebase --continue`")
_OPERATIONS = {  # by the file or folder that git keeps while it is at work
    "rebase-merge": _REBASE,
    "rebase-apply/applying": Operation(_CURRENT, "the patch", "`git am --continue`"),
    "rebase-apply": _REBASE,
    "MERGE_HEAD": Operation(_CURRENT, "the branch that you are merging in", "`git commit`"),
    "CHERRY_PICK_HEAD": Operation(_CURRENT, "the commit that you picked", "`git cherry-pick --continue`"),
    "REVERT_HEAD": Operation(_CURRENT, "the workbook before the commit that you revert", "`git revert --continue`"),
    "SQUASH_MSG": Operation(_CURRENT, "the branch that you are merging in", "`git commit`"),
}
_STASH = Operation(_CURRENT, "the stash or commit that you applied", "`git stash drop` if you had used `git stash pop`")


@dataclass(frozen=True, eq=False)
class GitVersion(Workbook):
    """One side of a conflict. Messages must not confuse it with the file on the disk."""

    side: str = ""

    @property
    def path(self) -> str:
        return f"{super().path} ({self.side})"


class GitConflict(NamedTuple):
    base: Workbook | None  # None if both sides added the workbook
    ours: Workbook | None  # None if that side deleted it
    theirs: Workbook | None


def git_conflict(repository: Repository, file: Path) -> GitConflict | None:
    """None if git has no conflict in this file."""
    blobs = repository.conflict(file)
    if blobs is None:
        return None
    versions = []
    for stage, (side, data) in enumerate(
        zip(("the base version", "our version", "their version"), blobs, strict=True), 1
    ):
        if data and data.startswith(_LFS_POINTER):
            data = repository.run("cat-file", "--filters", f":{stage}:{repository.name_of(file)}")
        versions.append(GitVersion(file, data, Cache(), side) if data else None)
    return GitConflict(*versions)


def conflicted_workbooks(repository: Repository) -> list[Path]:
    return [
        repository.top / name
        for name in sorted(repository.listing.conflicted)
        if name.lower().endswith((".xlsx", ".xlsm"))
    ]


def current_operation(repository: Repository) -> Operation:
    folder = repository.top / os.fsdecode(repository.run("rev-parse", "--git-dir")).rstrip("\r\n")
    return next((operation for name, operation in _OPERATIONS.items() if (folder / name).exists()), _STASH)
