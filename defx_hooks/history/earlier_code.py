"""A study's code as it was in an earlier commit."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple
from weakref import WeakValueDictionary

from defx_hooks.code.lookup import CodeVersion
from defx_hooks.code.study_code import study_code
from defx_hooks.core.errors import DefxError
from defx_hooks.core.git import GitError, Repository
from defx_hooks.languages.program import CODE_ENDINGS, SIZE_LIMIT, Program
from defx_hooks.study.config import NAME as CONFIG_NAME
from defx_hooks.study.config import load as load_config
from defx_hooks.study.discovery import Finder
from defx_hooks.study.model import Study, once_per_study

BATCH = 40  # commits whose code is in memory at one time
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
        first = next(iter(commits))
        root = None if moved_from is None else _study_folder(moved_from, self._trees[first])
        self._config = study.config._replace(macros=self._earlier_macros(first, root))
        self.has_other_macros = self._config.macros != study.config.macros
        self.blobs: dict[str, Blob] = {}  # by the file's name in the study
        self._outside: dict[str, Path] = {}
        self._has_changed: dict[str, bool] = {}
        if root is None:
            self._add_present_files()
        for repository in list(self._trees)[: None if root is None else 1]:
            self._add_other_files(repository, root)
        if self.has_other_macros:
            self._add_macros_outside_git()
        self.version = CodeVersion({*self.blobs, *self._outside}, self._load, self._config, study.cache)

    def has_changed(self, name: str) -> bool:
        """Whether a file was different, or was not there, or is gone."""
        if name not in self._has_changed:
            blob, program = self.blobs.get(name), self._now.program(name)
            if blob and program:
                present = _known_identifiers(self._study)(program.data, len(blob.identifier))
                self._has_changed[name] = blob.identifier not in present
            else:
                self._has_changed[name] = bool(blob or program) and name not in self._outside
        return self._has_changed[name]

    @cached_property
    def changed(self) -> set[str]:
        return set(filter(self.has_changed, {*self._now.names, *self.blobs}))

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

    def _earlier_macros(self, repository: Repository, root: str | None) -> tuple[Path, ...]:
        """The `macros` of that commit's configuration, or the present ones if it has none that can be read.

        A file of a folder that was added since still counts, but last: it only supplies macros that were not found.
        """
        present = self._study.config
        path = present.file and (repository.name_of(present.file) if root is None else root + CONFIG_NAME)
        identifier = self._trees[repository].get(path or "")
        earlier = _macros_in(self._study)(repository, identifier) if identifier else None
        return present.macros if earlier is None else earlier

    def _add_present_files(self) -> None:
        for name, (repository, path) in _paths_in_git(self._study).items():
            if not (repository and repository in self._trees):
                self._outside[name] = study_code(self._study).files[name]
            elif identifier := self._trees[repository].get(path):
                self.blobs[name] = Blob(repository, path, identifier)

    def _add_other_files(self, repository: Repository, root: str | None) -> None:
        """Those that are gone now or are no longer the study's, and all of them if the study was moved."""
        config, taken = self._config, {blob.path for blob in self.blobs.values() if blob.repository == repository}
        dropped = set(config.macros) - set(self._study.config.macros)
        for path in self._trees[repository].keys() - taken:
            if path.endswith(CONFIG_NAME) or not path.startswith(root or ""):
                continue
            file = config.root / path.removeprefix(root) if root is not None else repository.top / path
            if config.excludes(file) or not any(
                map(file.is_relative_to, (config.root, *config.programs, *config.macros))
            ):
                continue
            if root is not None or any(map(file.is_relative_to, dropped)) or not self._is_of_another_study(file):
                self.blobs.setdefault(config.relative(file), Blob(repository, path, self._trees[repository][path]))

    def _add_macros_outside_git(self) -> None:
        for file in Finder().code_files(self._config).files:
            if self._study.finder.repository_of_file(file) not in self._trees:
                self._outside[self._config.relative(file)] = file

    def _is_of_another_study(self, file: Path) -> bool:
        """A file that exists, and yet is not one of this study's. Its name may only have changed its letter case."""
        return os.path.lexists(file) and self._config.relative(file).lower() not in self._folded_names

    @cached_property
    def _folded_names(self) -> set[str]:
        return {name.lower() for name in self._now.names}

    def _load(self, name: str) -> Program | None:
        config = self._config
        if name in self._outside and name not in self._now.names:
            with suppress(DefxError):
                return Program.read(self._outside[name], config.encoding)
        if not self.has_changed(name):
            return self._now.program(name)
        key = name, self.blobs[name].identifier
        if program := _old_programs(self._study).get(key):
            return program
        if (data := self._contents[name]) is None:
            self._now.errors.add(f"{name}: this clone lacks its earlier version; run `git fetch`, and `git fsck`")
        if program := old_program(self._study, config.root, name, data):
            _old_programs(self._study)[key] = program
        return program

    @cached_property
    def _contents(self) -> dict[str, bytes | None]:
        found: dict[str, bytes | None] = {}
        for repository in self._trees:
            own = [name for name, blob in self.blobs.items() if name in self.changed and blob.repository == repository]
            found.update(zip(own, repository.read_blobs([self.blobs[name].identifier for name in own]), strict=True))
        return found


def old_program(study: Study, folder: Path, name: str, data: bytes | None) -> Program | None:
    """A version of a file that came from git. None if git lacks it, or if it is too large to read."""
    if data is None or len(data) > SIZE_LIMIT:
        return None
    return Program(folder / name, name, data, study.config.encoding)


@once_per_study
def last_commit(study: Study) -> EarlierCode | None:
    """The code at HEAD. None outside git, and before the first commit."""
    repositories = _repositories(study)
    if any(each.failure for each in repositories):  # which has been reported when the programs were looked for
        return None
    commits = {each: commit for each in repositories if (commit := each.last_commit)}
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


def unchecked_push(study: Study) -> str:
    """At a push, a note if the files that are checked are not those of the commit that is pushed."""
    pushed = os.environ.get("PRE_COMMIT_TO_REF") or os.environ.get("PRE_COMMIT_LOCAL_BRANCH") or ""
    repository, head = study.repository, last_commit(study) if pushed.strip("0") else None
    if not (repository and head and repository in head.commits):
        return ""
    commit = repository.commit_id(pushed) or pushed
    if commit != head.commits[repository]:
        remedy = "check out its branch"
    elif head.changed:
        remedy = "commit your changes or set them aside with `git stash`"
    else:
        return ""
    return f"Commit {commit[:7]} was not checked, because your files differ from it. To check it, {remedy} first."


def read_ahead(study: Study, repository: Repository, commits: Collection[str]) -> None:
    """Only for speed: ask git for the code of all these commits at once."""
    repository.read_ahead(commits, {path for own, path in _paths_in_git(study).values() if own == repository})


def outside_git(study: Study) -> list[str]:
    """The names of the files of code that are not in the study's repository."""
    return sorted(name for name, (repository, _) in _paths_in_git(study).items() if repository != study.repository)


@once_per_study
def _paths_in_git(study: Study) -> dict[str, tuple[Repository | None, str]]:
    """For the name of each file of code, its repository and its path there."""
    found: dict[str, tuple[Repository | None, str]] = {}
    for name, file in study_code(study).files.items():
        file = Path(os.path.realpath(file)) if os.path.islink(file) else file
        repository = study.finder.repository_of_file(file)
        path = repository.name_of(file) if repository and not repository.failure else None
        found[name] = (repository, path) if path else (None, "")
    return found


@once_per_study
def _old_programs(study: Study) -> WeakValueDictionary[tuple[str, str], Program]:
    """By name and ID. Most files are the same in neighbouring commits, and are then scanned once for all of them."""
    return WeakValueDictionary()


@once_per_study
def _macros_in(study: Study) -> Callable[[Repository, str], tuple[Path, ...] | None]:
    """Gives the `macros` of a version of the configuration, from its ID. None if it cannot be read."""

    @cache
    def macros(repository: Repository, identifier: str) -> tuple[Path, ...] | None:
        data = study.cache.get(
            b"", f"blob {identifier}", lambda: repository.read_blobs([identifier])[0] or b"", bytes.hex, bytes.fromhex
        )
        with suppress(DefxError):
            return load_config(study.config.root / CONFIG_NAME, study.cache, data).macros
        return None

    return macros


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
    return mode.startswith("100") and path.lower().endswith((*CODE_ENDINGS, CONFIG_NAME))


@once_per_study
def _known_identifiers(study: Study) -> Callable[[bytes, int], set[str]]:
    return cache(identifiers)


def identifiers(data: bytes, length: int) -> set[str]:
    """The IDs that git would give a file, as it is and with the line ends that git stores on Windows."""
    algorithm = hashlib.sha256 if length == 64 else hashlib.sha1
    forms = {data, data.replace(b"\r\n", b"\n")}
    return {algorithm(b"blob %d\0%b" % (len(form), form), usedforsecurity=False).hexdigest() for form in forms}
