"""A study's files as they were in any commit, also under earlier names."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, cached_property
from pathlib import Path

from defx_hooks.code.lookup import CodeVersion
from defx_hooks.code.study_code import study_code
from defx_hooks.core.errors import DefxError
from defx_hooks.core.git import Repository
from defx_hooks.history.earlier_code import EarlierCode
from defx_hooks.history.renames import committed_renames, staged_renames
from defx_hooks.languages.program import Program
from defx_hooks.study import config
from defx_hooks.study.model import Study
from defx_hooks.tags import reading
from defx_hooks.workbook.opening import Workbook

ON_DISK = ""  # in place of a commit


class StudyHistory:
    """Between some commits and the files on the disk."""

    def __init__(self, study: Study, repository: Repository, commits: Sequence[str]) -> None:
        self.study, self.repository = study, repository
        self._names: dict[str, list[str]] = {}
        self.names_of = cache(self._names_of)
        self.blob = cache(lambda identifier: repository.read_blobs([identifier])[0])
        self._versions: dict[str, StudyVersion] = {}
        self.workbooks: dict[bytes, Workbook] = {}  # one for each content, so that its cells are read once
        fork = (repository.try_run("merge-base", "--octopus", "HEAD", *commits) or b"").decode().strip()
        between = ["HEAD", *commits, *([f"^{fork}"] if fork else [])]
        for old, new in committed_renames(repository, between) + staged_renames(repository):
            joined = list(dict.fromkeys([*self.paths_of(new), *self.paths_of(old)]))
            self._names.update(dict.fromkeys(joined, joined))

    def at(self, commit: str) -> StudyVersion:
        if commit not in self._versions:
            self._versions[commit] = StudyVersion(self, commit)
        return self._versions[commit]

    def paths_of(self, path: str) -> list[str]:
        """A path from the repository's top, and then the other paths that git knows the file by."""
        return list(dict.fromkeys([path, *self._names.get(path, ())]))

    def paths_of_file(self, file: Path) -> list[str]:
        path = self.repository.name_of(file)
        return self.paths_of(path) if path else []

    def _names_of(self, name: str) -> list[str]:
        """As `paths_of`, for a name from the study's folder."""
        settings = self.study.config
        others = (settings.relative(self.repository.top / path) for path in self.paths_of_file(settings.root / name))
        return list(dict.fromkeys([name, *others]))


class StudyVersion:
    def __init__(self, history: StudyHistory, commit: str) -> None:
        self.commit, self._history, self._now = commit, history, history.study
        self.label = f"commit {commit[:10]}" if commit else "your files"

    @cached_property
    def earlier(self) -> EarlierCode | None:
        if self.commit == ON_DISK:
            return None
        paths = self._history.paths_of_file(self._now.config.root / config.NAME)
        path, _ = self._first_file(paths) if len(paths) > 1 else ("", None)
        moved_from = path.rpartition("/")[0] if path in paths[1:] else None
        return EarlierCode(self._now, {self._history.repository: self.commit}, moved_from)

    @property
    def code(self) -> CodeVersion:
        return self.earlier.version if self.earlier else study_code(self._now).version

    def program(self, name: str) -> Program | None:
        """The file of this name, or the one that git says it was renamed from or to."""
        return next(filter(None, map(self.code.program, self._history.names_of(name))), None)

    @cached_property
    def workbook_file(self) -> Path | None:
        """The one that this version's .defx.yaml names, such as define_v1.xlsx, unless --workbook names another."""
        settings, cache = self._now.config, self._now.cache
        if self.commit and settings.file and config.load(settings.file, cache).workbook == settings.workbook:
            with suppress(DefxError):
                then = config.load(settings.file, cache, self.content(settings.file) or b"")
                return then.workbook or self._now.workbook_file
        return self._now.workbook_file

    @cached_property
    def workbook(self) -> Workbook | None:
        """None if this version has none, or one that cannot be read."""
        if self.commit == ON_DISK:
            return self._now.workbook if self._now.workbook_file else None
        file = self.workbook_file
        if not file or (data := self.content(file.resolve())) is None:
            return None
        workbook = self._history.workbooks.setdefault(data, Workbook(file, data, self._now.cache))
        try:
            workbook.spec.tab("Variables").require("Dataset", "Variable").calculated("Dataset", "Variable")
        except DefxError:
            return None
        return workbook

    @cached_property
    def programs(self) -> list[Program]:
        """Those in the folders of programs, and those that have been moved there since."""
        settings = self._now.config
        own = (name for name in self.code.names if settings.has_program(settings.root / name))
        moved = filter(None, (self.program(settings.relative(file)) for file in self._now.program_files))
        return sorted({*filter(None, map(self.code.program, own)), *moved}, key=self.code.name_of)

    @cached_property
    def unreadable(self) -> dict[Program, str]:
        """The programs of a commit that are no text, or have conflict marks. On the disk, such a file is an error."""
        found = {}
        for program in self.programs if self.commit else ():
            try:
                reading.read(program, self._now.cache)
            except DefxError as error:
                found[program] = str(error)
        return found

    def study(self, workbook: Workbook | None) -> Study:
        """The programs of this version, with any workbook."""
        now = self._now
        if self.commit == ON_DISK and workbook is self.workbook:
            return now
        programs = tuple(program for program in self.programs if program not in self.unreadable)
        study = replace(now, given_programs=programs, given_workbook=workbook)
        study_code(study).version = self.code  # so that its macros and included files are of this version too
        return study

    def content(self, file: Path) -> bytes | None:
        """Of a file in this commit, under any of its names."""
        return self._first_file(self._history.paths_of_file(file))[1]

    def _first_file(self, paths: Sequence[str]) -> tuple[str, bytes | None]:
        tree = self._history.repository.tree(self.commit)
        path = next((path for path in paths if path in tree), "")
        return path, self._history.blob(tree[path][1]) if path else None
