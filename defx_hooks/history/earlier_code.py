"""A study's code as it was in an earlier commit."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Collection, Mapping
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from defx_hooks.code.lookup import CodeVersion
from defx_hooks.code.study_code import study_code
from defx_hooks.core.errors import DefxError
from defx_hooks.core.git import GitError, Repository
from defx_hooks.languages.program import ENDINGS, SIZE_LIMIT, Program
from defx_hooks.study.config import NAME as CONFIG_NAME
from defx_hooks.study.model import Study, once_per_study

_SUBMODULE = "160000"


class Blob(NamedTuple):
    repository: Repository
    path: str  # from the repository's top
    identifier: str


class EarlierCode:
    def __init__(self, study: Study, commits: Mapping[Repository, str], moved_from: str | None = None) -> None:
        """A file that is in none of these repositories counts as it is now.

        If the study has been moved since, `moved_from` is a folder of the first repository that it had then.
        """
        self._study, self._now = study, study_code(study).version
        self.commits = dict(commits)
        self.not_compared: list[str] = []  # the submodules whose clone lacks the earlier commit
        self._trees: dict[Repository, dict[str, str]] = {}
        for repository in commits:
            if repository not in self._trees:
                self._add_tree(repository)
        root = None if moved_from is None else _study_folder(moved_from, self._trees[next(iter(commits))])
        self.blobs: dict[str, Blob] = {}  # by the file's name in the study
        self._outside: set[str] = set()
        if root is None:
            self._add_present_files()
        for repository in list(self._trees)[: None if root is None else 1]:
            self._add_other_files(repository, root)
        self.version = CodeVersion({*self.blobs, *self._outside}, self._load, study.config, study.cache)

    @cached_property
    def changed(self) -> set[str]:
        """The names of the files that were different, or were not there, or are gone."""
        now = self._now.programs()
        same = {name for name, blob in self.blobs.items() if name in now and _is_blob(now[name].data, blob.identifier)}
        return {*now, *self.blobs} - same - self._outside

    @property
    def deleted(self) -> set[str]:
        """The names of the files that are gone."""
        return self.blobs.keys() - self._now.names

    def _add_tree(self, repository: Repository) -> None:
        """A submodule counts as it was at the commit that its parent recorded."""
        entries = repository.tree(self.commits[repository])
        self._trees[repository] = {path: blob for path, (mode, blob) in entries.items() if _is_wanted(path, mode)}
        for path, (mode, commit) in entries.items():
            inner = self._study.finder.repository(repository.top / path) if mode == _SUBMODULE else None
            if inner and inner != repository and not inner.failure and inner.commit_id(commit):
                self.commits[inner] = commit
                self._add_tree(inner)
            elif inner and inner != repository and inner not in self.commits:
                self.not_compared.append(path)

    def _add_present_files(self) -> None:
        for name, file in study_code(self._study).files.items():
            file = Path(os.path.realpath(file)) if os.path.islink(file) else file
            repository = self._study.finder.repository_of_file(file)
            path = repository.name_of(file) if repository in self._trees and repository else None
            if not (repository and path):
                self._outside.add(name)
            elif identifier := self._trees[repository].get(path):
                self.blobs[name] = Blob(repository, path, identifier)

    def _add_other_files(self, repository: Repository, root: str | None) -> None:
        """Those that are gone now, and all of them if the study was moved."""
        config, taken = self._study.config, {blob.path for blob in self.blobs.values() if blob.repository == repository}
        for path in self._trees[repository].keys() - taken:
            if path.endswith(CONFIG_NAME) or not path.startswith(root or ""):
                continue
            file = config.root / path.removeprefix(root) if root is not None else repository.top / path
            is_own = any(map(file.is_relative_to, (config.root, *config.programs, *config.macros)))
            if is_own and not config.excludes(file) and (root is not None or not self._is_of_another_study(file)):
                self.blobs.setdefault(config.relative(file), Blob(repository, path, self._trees[repository][path]))

    def _is_of_another_study(self, file: Path) -> bool:
        """A file that exists, and yet is not one of this study's. Its name may only have changed its letter case."""
        return os.path.lexists(file) and self._study.config.relative(file).lower() not in self._folded_names

    @cached_property
    def _folded_names(self) -> set[str]:
        return {name.lower() for name in self._now.names}

    def _load(self, name: str) -> Program | None:
        if name not in self.changed:
            return self._now.program(name)
        config, data = self._study.config, self._contents[name]
        if data is None:
            self._now.errors.add(f"{name}: this clone lacks its earlier version; run `git fetch`, and `git fsck`")
        is_readable = data is not None and len(data) <= SIZE_LIMIT
        return Program(config.root / name, name, data or b"", config.encoding) if is_readable else None

    @cached_property
    def _contents(self) -> dict[str, bytes | None]:
        found: dict[str, bytes | None] = {}
        for repository in self._trees:
            own = [name for name, blob in self.blobs.items() if name in self.changed and blob.repository == repository]
            found.update(zip(own, repository.read_blobs([self.blobs[name].identifier for name in own]), strict=True))
        return found


@once_per_study
def last_commit(study: Study) -> EarlierCode | None:
    """The code at HEAD. None outside git, and before the first commit."""
    repositories = _repositories(study)
    if any(each.failure for each in repositories):  # which has been reported when the programs were looked for
        return None
    commits = {each: commit for each in repositories if (commit := each.last_commit())}
    return EarlierCode(study, commits) if commits else None


@once_per_study
def compared_commit(study: Study) -> EarlierCode | None:
    """The code at `--since`, else at PRE_COMMIT_FROM_REF, else at HEAD."""
    asked, repository = study.since or os.environ.get("PRE_COMMIT_FROM_REF"), study.repository
    if not asked or not asked.strip("0"):  # pre-commit gives zeros for a branch that is pushed for the first time
        return None if asked else last_commit(study)
    option = f"--since {asked}" if study.since else f"--from-ref {asked}"
    if not repository:
        raise DefxError(f"{option}: this folder is not in a git repository, so there is no commit to compare with")
    if not repository.commit_id(asked):
        remedy = "run `git fetch --unshallow`" if repository.is_shallow else "give a branch, tag or commit that it has"
        raise GitError(f"{option}: git knows no such commit; {remedy}")
    # What a branch changed since it forked counts, and not what the other branch did meanwhile.
    fork = repository.try_run("merge-base", asked, "HEAD")
    if not fork and repository.is_shallow:
        raise GitError(
            f"{option}: this shallow clone lacks the commit where the branches fork; run `git fetch --unshallow`"
        )
    return EarlierCode(study, {repository: fork.decode().strip() if fork else asked})


def _repositories(study: Study) -> list[Repository]:
    """The study's own first."""
    around = map(study.finder.repository_of_file, study_code(study).files.values())
    return list(filter(None, dict.fromkeys([study.repository, *around])))


def _study_folder(inner: str, tree: Collection[str]) -> str:
    """The nearest folder at or above this one that has a configuration, with a slash after it; or else the top."""
    while inner and f"{inner}/{CONFIG_NAME}" not in tree:
        inner = inner.rpartition("/")[0]
    return f"{inner}/".lstrip("/")


def _is_wanted(path: str, mode: str) -> bool:
    return mode.startswith("100") and path.lower().endswith((*ENDINGS, CONFIG_NAME))


def _is_blob(data: bytes, identifier: str) -> bool:
    """Whether git has these bytes under this ID, as they are or with the line ends that it stores on Windows."""
    algorithm = hashlib.sha256 if len(identifier) == 64 else hashlib.sha1

    def identifier_of(form: bytes) -> str:
        return algorithm(b"blob %d\0%b" % (len(form), form), usedforsecurity=False).hexdigest()

    return identifier_of(data) == identifier or identifier_of(data.replace(b"\r\n", b"\n")) == identifier
