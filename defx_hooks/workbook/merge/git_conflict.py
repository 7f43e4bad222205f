"""A workbook that git could not merge, in its three versions."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple

from defx_hooks.core.cache import Cache
from defx_hooks.core.git import Repository
from defx_hooks.core.git_operation import STASH, current_operation
from defx_hooks.workbook.opening import Workbook

_OUR_STAGE = 1  # in a list of the base, ours and theirs
_LFS_POINTER = b"version https://git-lfs"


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
        is_pending = current_operation(repository) is not STASH or ids[_OUR_STAGE] != commits[1]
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
