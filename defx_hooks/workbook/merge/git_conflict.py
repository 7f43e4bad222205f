"""A workbook that git could not merge: its three versions, and what git was doing."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple

from defx_hooks.core.cache import Cache
from defx_hooks.core.git import Repository
from defx_hooks.workbook.opening import Workbook

_OUR_STAGE = 1  # in a list of the base, ours and theirs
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
AFTER_COMMIT = Operation("your branch before its last commit", "what that commit brought in", "`git commit`")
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
    state: Literal["open", "added", "committed"]


def git_conflict(repository: Repository, file: Path) -> GitConflict | None:
    """The conflict that git has in a file, or the one that was marked as resolved last. None if there is neither.

    `git add` and `git commit -a` mark a conflict as resolved even if nobody merged anything, but git remembers it.
    """
    name, blobs = repository.name_of(file) or "", repository.conflict(file)
    state: Literal["open", "added", "committed"] = "open"
    if blobs is None:
        ids = _resolved(repository).get(name)
        commits = [_blob_id(repository, f"{commit}:{name}") for commit in ("HEAD", "HEAD^")] if ids else []
        if not ids or ids[_OUR_STAGE] not in commits:  # the workbook has moved on since then
            return None
        is_pending = current_operation(repository) is not _STASH or ids[_OUR_STAGE] != commits[1]
        state = "added" if ids[_OUR_STAGE] == commits[0] and is_pending else "committed"
        base, ours, theirs = repository.read_blobs(ids)
        blobs = base, ours, theirs
    base_version, our_version, their_version = (
        GitVersion(file, _content(repository, name, data), Cache(), side) if data else None
        for side, data in zip(("the base version", "our version", "their version"), blobs, strict=True)
    )
    return GitConflict(base_version, our_version, their_version, state)


def conflicted_workbooks(repository: Repository) -> list[Path]:
    """Those that git has in conflict; if there are none, those whose conflict was marked as resolved last."""
    if names := sorted(name for name in repository.listing.conflicted if is_workbook(name)):
        return [repository.top / name for name in names]
    resolved = (repository.top / name for name in sorted(_resolved(repository)) if is_workbook(name))
    return [file for file in resolved if git_conflict(repository, file)]


def is_workbook(name: str) -> bool:
    return name.lower().endswith((".xlsx", ".xlsm"))


def may_have_conflicts(repository: Repository) -> bool:
    """Whether git has a conflict, or is in the middle of a merge or the like. Usually it needs no extra git call."""
    if repository.failure:
        return False
    return bool(repository.listing.conflicted) or current_operation(repository) is not _STASH


def current_operation(repository: Repository) -> Operation:
    """Git leaves no trace of applying a stash, so that is assumed when it is doing nothing else."""
    folder = repository.top / ".git"
    if not folder.is_dir():  # a submodule, or a linked work tree
        folder = repository.top / os.fsdecode(repository.run("rev-parse", "--git-dir")).rstrip("\r\n")
    return next((operation for name, operation in _OPERATIONS.items() if (folder / name).exists()), _STASH)


def _resolved(repository: Repository) -> dict[str, list[str]]:
    """The IDs of the base, our and their version of each file whose conflict is marked as resolved."""
    found: dict[str, list[str]] = {}
    for entry in filter(None, os.fsdecode(repository.run("ls-files", "-z", "--resolve-undo")).split("\0")):
        head, _, name = entry.partition("\t")
        _, blob, stage = head.split()
        found.setdefault(name, ["0" * len(blob)] * 3)[int(stage) - 1] = blob
    return found


def _blob_id(repository: Repository, name: str) -> str:
    return (repository.try_run("rev-parse", "--verify", "--quiet", name) or b"").decode().strip()


def _content(repository: Repository, name: str, blob: bytes) -> bytes:
    """Git LFS stores only a pointer in git, which git's filters turn into the file."""
    if not blob.startswith(_LFS_POINTER):
        return blob
    blob_id = repository.run("hash-object", "--stdin", stdin=blob).decode().strip()
    return repository.run("cat-file", "--filters", f"--path={name}", blob_id)
