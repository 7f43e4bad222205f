"""What git is in the middle of, such as a merge or a rebase."""

from __future__ import annotations

import os
from typing import NamedTuple

from defx_hooks.core.git import Repository


class GitOperation(NamedTuple):
    """Git's words "ours" and "theirs" mean different things in each operation, so they are spelled out."""

    ours: str
    theirs: str
    finish: str  # what to do after `git add`


_CURRENT = "your current branch"
_REBASE = GitOperation("the branch that you are rebasing onto", "your own commit", "`git rebase --continue`")
_OPERATIONS = {  # by the file or folder that git keeps while it is at work
    "rebase-merge": _REBASE,
    "rebase-apply/applying": GitOperation(_CURRENT, "the patch", "`git am --continue`"),
    "rebase-apply": _REBASE,
    "MERGE_HEAD": GitOperation(_CURRENT, "the branch that you are merging in", "`git commit`"),
    "CHERRY_PICK_HEAD": GitOperation(_CURRENT, "the commit that you picked", "`git cherry-pick --continue`"),
    "REVERT_HEAD": GitOperation(_CURRENT, "the workbook before the commit that you revert", "`git revert --continue`"),
    "SQUASH_MSG": GitOperation(_CURRENT, "the branch that you are merging in", "`git commit`"),
}
AFTER_COMMIT = GitOperation("your branch before its last commit", "what that commit brought in", "`git commit`")
STASH = GitOperation(
    _CURRENT, "the stash or commit that you applied", "`git stash drop` if you had used `git stash pop`"
)


def may_have_conflicts(repository: Repository) -> bool:
    """Whether git has a conflict, or is in the middle of a merge or the like. Usually it needs no extra git call."""
    if repository.failure:
        return False
    return bool(repository.listing.conflicted) or current_operation(repository) is not STASH


def current_operation(repository: Repository) -> GitOperation:
    """Git leaves no trace of applying a stash, so that is assumed when it is doing nothing else."""
    folder = repository.top / ".git"
    if not folder.is_dir():  # a submodule, or a linked work tree
        folder = repository.top / os.fsdecode(repository.run("rev-parse", "--git-dir")).rstrip("\r\n")
    return next((operation for name, operation in _OPERATIONS.items() if (folder / name).exists()), STASH)
