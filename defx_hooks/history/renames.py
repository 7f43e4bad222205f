"""The files of a study that git sees as renamed."""

from __future__ import annotations

import os
from collections.abc import Sequence

from defx_hooks.core.git import Repository
from defx_hooks.history import confirmations
from defx_hooks.languages.program import CODE_ENDINGS
from defx_hooks.study import config

# Asked about all files, git would read every dataset too. That is slow, and fails in a clone that lacks them.
_ENDINGS = (*CODE_ENDINGS, ".xlsx", ".xlsm", config.NAME, confirmations.NAME)


def committed_renames(repository: Repository, revisions: Sequence[str]) -> list[tuple[str, str]]:
    """Each old path with its new one, from the newest commit."""
    return _renames(repository, "log", "--format=", "--no-show-signature", "--full-history", "--topo-order", *revisions)


def staged_renames(repository: Repository) -> list[tuple[str, str]]:
    return _renames(repository, "diff", "--cached", "HEAD")


def _renames(repository: Repository, *command: str) -> list[tuple[str, str]]:
    options = ["-z", "-M", "--name-status", "--diff-filter=R", "--", *(f":(icase)*{ending}" for ending in _ENDINGS)]
    words = os.fsdecode(repository.run("--no-literal-pathspecs", *command, *options)).split("\0")
    return list(zip(words[1::3], words[2::3], strict=True))
