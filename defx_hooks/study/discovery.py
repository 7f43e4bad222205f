"""Find studies, and each study's programs and workbook."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

from defx_hooks.core import paths
from defx_hooks.core.errors import DefxError
from defx_hooks.core.files import shown
from defx_hooks.core.git import Repository, under_pre_commit
from defx_hooks.core.text import listed
from defx_hooks.languages.program import CODE_ENDINGS, ENDINGS, language_of
from defx_hooks.study import config
from defx_hooks.study.config import Config
from defx_hooks.study.file_search import FileSearch, UnreadPath, UnreadReason
from defx_hooks.study.included import only_code


class FoundPrograms(NamedTuple):
    files: list[Path]
    unread: list[UnreadPath]  # the places that hold, or may hold, more of them


class Finder:
    """Searches folders. It asks git once for each repository, and tells `warn` of anything that it could not search."""

    def __init__(self, warn: Callable[[str], None] | None = None) -> None:
        self.git_failures: set[str] = set()  # those that may hide a missing submodule or a sparse checkout
        self._repositories: dict[Repository, Repository] = {}
        self._by_folder: dict[str, Repository | None] = {}
        self._configs: dict[Path, FileSearch] = {}
        self._warn = cache(warn or (lambda _: None))  # each warning is given once

    def repository(self, folder: Path) -> Repository | None:
        """The innermost repository that holds this folder. What git has said about it is remembered."""
        found = Repository.around(folder)
        return found and self._repositories.setdefault(found, found)

    def repository_of_file(self, file: Path) -> Repository | None:
        """As `repository`, with one search for all the files of a folder."""
        folder = str(file).rpartition(os.sep)[0]
        if folder not in self._by_folder:
            self._by_folder[folder] = self.repository(file.parent)
        return self._by_folder[folder]

    @cached_property
    def top(self) -> Path:
        """The top of the current repository or, outside git, the current folder."""
        repository = self.repository(Path.cwd())
        return repository.top if repository else Path.cwd()

    def config_above(self, folder: Path) -> Path | None:
        """The nearest configuration file in this folder or above it, within its repository."""
        for above in (folder, *folder.parents):
            if os.path.isfile(above / config.NAME):
                return above / config.NAME
            if os.path.exists(above / ".git"):
                break
        return None

    def configs_below(self, folder: Path) -> list[Path]:
        return [file for file in self._config_search(folder).files if file.name == config.NAME]

    def warn_of_unread_studies(self, folder: Path, roots: Collection[Path]) -> None:
        """Name the places below this folder that may hold a study besides these, and could not be searched."""
        unread = self._config_search(folder).unread
        for text in describe(each for each in unread if not any(map(each.path.is_relative_to, roots))):
            self._warn(f"Not searched for studies: {text}.")

    def programs(self, study: Config) -> FoundPrograms:
        """The programs whose tags belong to the study."""
        if study.programs:
            searches = {folder: self._search_named(folder, study) for folder in study.programs}
        else:
            searches = {study.root: self._search(ENDINGS).add(study.root)}
        found = self._own(study, searches)
        self._warn_of(found.unread, study)
        for folder in study.programs:
            if searches[folder].files and all(map(study.excludes, searches[folder].files)):
                self._warn(f"Not read: {shown(folder)}/, because `exclude` in {study.path} covers all its programs.")
        return found

    def programs_on_disk(self, study: Config) -> list[Path]:
        """Also those that `programs` passes over: the ones that git ignores, and the ones in linked folders."""
        folders = study.programs or [study.root]
        searches = {
            folder: self._search(ENDINGS).add_from_disk(folder).add_linked_folders(folder) for folder in folders
        }
        return self._own(study, searches).files

    def code_files(self, study: Config) -> FoundPrograms:
        """All files of code in the study's folder and in its `macros` folders, whatever `programs` says.

        Only places in the `macros` folders count as unread: the rest of the study's folder need hold no code.
        """
        searches = {study.root: self._search(CODE_ENDINGS).add(study.root)}
        unread: list[UnreadPath] = []
        for folder in study.macros:
            search = self._search(CODE_ENDINGS).add(folder).add_linked_folders(folder)
            has_code = any(language_of(file.name) for file in search.files)
            searches[folder] = search if has_code else search.add_from_disk(folder)
            if not (search.unread or os.path.isdir(folder)):
                search.unread.append(UnreadPath(folder, UnreadReason("no such folder", "correct `macros`")))
            unread += [each for each in search.unread if not _is_excluded(each, study)]
        self._warn_of(unread, study)
        return FoundPrograms(only_code(self._own(study, searches).files), unread)

    def spreadsheets(self, study: Config) -> list[Path]:
        """Every Excel file in the study's folder, even if git ignores it."""
        search = self._search((".xlsx", ".xlsm", ".xls")).add_from_disk(study.root)
        others = self._other_studies(study, study.root)
        return [file for file in search.files if not (study.excludes(file) or str(file).startswith(others))]

    def workbooks(self, study: Config) -> list[Path]:
        """Every define.xlsx. If there is none, every define.xlsm, or else every define.xls."""
        found = [file for file in self.spreadsheets(study) if file.stem.lower() == "define"]
        best = max((file.suffix.lower() for file in found), default="")
        return [file for file in found if file.suffix.lower() == best]

    def workbook(self, study: Config) -> Path | None:
        found = [study.workbook] if study.workbook else self.workbooks(study)
        if len({os.path.realpath(file) for file in found}) > 1:
            raise DefxError(
                f"there are several workbooks, {listed(map(shown, found))}; name one with --workbook, or under "
                f"`workbook` in {study.path}"
            )
        return found[0] if found else None

    def _search(self, endings: tuple[str, ...]) -> FileSearch:
        return FileSearch(endings, self._working_repository)

    def _working_repository(self, folder: Path) -> Repository | None:
        repository = self.repository(folder)
        if repository and repository.failure:
            if repository.may_be_partial:
                self.git_failures.add(str(repository.failure))
            self._warn(
                f"{repository.failure}. Without git, files that it ignores are read too, and changed code is not "
                "noticed."
            )
            return None
        return repository

    def _config_search(self, folder: Path) -> FileSearch:
        if folder not in self._configs:
            self._configs[folder] = self._search((config.NAME,)).add(folder)
        return self._configs[folder]

    def _search_named(self, folder: Path, study: Config) -> FileSearch:
        """Links are followed only below a named folder: elsewhere they may lead to huge folders of data."""
        search = self._search(ENDINGS).add(folder).add_linked_folders(folder)
        if search.files:
            return search
        if search.unread:
            cause, advice = search.unread[0].reason
            raise DefxError(f"{shown(search.unread[0].path)}: cannot be read ({cause}); {advice}")
        advice = f"correct it in {study.path} or on the command line"
        if not folder.is_dir():
            raise DefxError(f"{shown(folder)}: {'is not a folder' if folder.exists() else 'no such folder'}; {advice}")
        on_disk = self._search(ENDINGS).add_from_disk(folder)
        if not on_disk.files:
            raise DefxError(f"{shown(folder)}: holds no SAS, R or Python program; {advice}")
        if not under_pre_commit():
            return on_disk
        self._warn(
            f"The programs in {shown(folder)}/ are not checked: git does not track them. `git add` them; if git "
            "ignores them, change .gitignore first."
        )
        return search

    def _own(self, study: Config, searches: dict[Path, FileSearch]) -> FoundPrograms:
        """What was found, without what is excluded or is another study's. Each file is listed once."""
        by_real_path: dict[str, Path] = {}
        unread: list[UnreadPath] = []
        real_prefix = cache(lambda folder: os.path.join(os.path.realpath(folder + os.sep), ""))
        for folder, search in searches.items():
            others = self._other_studies(study, folder)
            for file in search.files:
                if not (study.excludes(file) or str(file).startswith(others)):
                    parent, _, name = (path := str(file)).rpartition(os.sep)
                    real = os.path.realpath(path) if os.path.islink(path) else real_prefix(parent) + name
                    by_real_path.setdefault(os.path.normcase(real), file)
            own = (each for each in search.unread if not paths.as_prefix(each.path).startswith(others))
            unread += [each for each in own if not _is_excluded(each, study)]
        return FoundPrograms(sorted(by_real_path.values(), key=study.relative), sorted(set(unread)))

    def _other_studies(self, study: Config, folder: Path) -> tuple[str, ...]:
        """The folders below this one that are studies of their own, as prefixes of paths."""
        search = self._config_search(folder)
        configs = [*search.files, *(each.path for each in search.unread if not each.is_folder)]
        roots = {file.parent for file in configs if file.name == config.NAME} - {folder}
        return tuple(paths.as_prefix(root) for root in roots if not paths.same(root, study.root))

    def _warn_of(self, unread: Sequence[UnreadPath], study: Config) -> None:
        for text in describe(unread):
            self._warn(f"Not read: {text}, or list it under `exclude` in {study.path}.")


def describe(unread: Iterable[UnreadPath]) -> list[str]:
    """For each reason, the paths, the cause and what to do."""
    names: dict[UnreadReason, list[str]] = {}
    for each in sorted(set(unread)):
        names.setdefault(each.reason, []).append(shown(each.path) + "/" * each.is_folder)
    return [f"{listed(own)} ({reason.cause}); {reason.advice}" for reason, own in names.items()]


def _is_excluded(unread: UnreadPath, study: Config) -> bool:
    """A folder is excluded if any program in it would be."""
    files = [unread.path / f"program{ending}" for ending in ENDINGS] if unread.is_folder else [unread.path]
    return all(map(study.excludes, files))
