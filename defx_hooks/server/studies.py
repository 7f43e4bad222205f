"""The studies that the open files belong to: as they are on the disk, and with the editor's unsaved texts."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.cache import Cache
from defx_hooks.core.errors import DefxError
from defx_hooks.history import confirmations
from defx_hooks.languages.program import Program, language_of
from defx_hooks.server.documents import Locator, OpenText
from defx_hooks.study import config
from defx_hooks.study.config import Config
from defx_hooks.study.discovery import Finder
from defx_hooks.study.model import Study

_BETWEEN_RETRIES = 5  # seconds


@dataclass(frozen=True, eq=False)
class EditedStudy:
    """A study as it would be if the open texts were saved."""

    saved: Study
    originals: Mapping[OpenText, Program]  # the saved version of each

    @cached_property
    def programs(self) -> dict[OpenText, Program]:
        return {text: text.as_program(program) for text, program in self.originals.items()}

    @cached_property
    def study(self) -> Study:
        edited = {program.file: program for program in self.programs.values()}
        programs = tuple(edited.get(program.file, program) for program in self.saved.programs)
        return replace(self.saved, given_programs=programs, unsaved_code=tuple(edited.values()))

    @cached_property
    def locator(self) -> Locator:
        texts = {program.path: text for text, program in self.originals.items()}
        return Locator(texts, {program.path: program for program in self.study.programs})


class SavedStudies:
    """One look at the disk. It tells when it is out of date, so the editor need not watch any file."""

    def __init__(self, open_files: Sequence[Path], folders: Sequence[Path], note: Callable[[str], None]) -> None:
        """`folders` are those that are open in the editor."""
        self.errors: dict[Path, DefxError] = {}  # by the folder of each study that cannot be read
        self._finder = Finder(note)
        self._stamps: dict[Path, object] = {}
        self._studies: dict[Study, dict[Path, Program]] = {}  # each with its open files
        roots = dict.fromkeys(root for file in open_files for root in self._roots_of(file, folders))
        for root in roots:
            try:
                self._add(root, open_files)
            except DefxError as error:
                self.errors[root] = error
        self._retry_at = time.monotonic() + _BETWEEN_RETRIES

    @property
    def is_outdated(self) -> bool:
        """Whether a watched file changed. An error is retried anyway: its cure may be a drive that is back."""
        is_due = bool(self.errors) and time.monotonic() > self._retry_at
        return is_due or any(_stamp(path) != stamp for path, stamp in self._stamps.items())

    def with_texts(self, texts: Mapping[Path, OpenText]) -> list[EditedStudy]:
        return [
            EditedStudy(study, {texts[file]: program for file, program in own.items()})
            for study, own in self._studies.items()
        ]

    def _roots_of(self, file: Path, folders: Sequence[Path]) -> Iterator[Path]:
        """The study around the file, and those in the open folders that name its folder in their configuration."""
        self._watch(folder / config.NAME for folder in file.parents)
        if own := self._finder.config_above(file.parent):
            yield own.parent
        elif top := self._top_folder(file, folders):
            self._watch([top / "define.xlsx"])
            if self._finder.workbooks(Config(top)):
                yield top
        for other in (each for folder in folders for each in self._finder.configs_below(folder) if each != own):
            self._watch([other])
            with suppress(DefxError):  # it is reported when one of its own files is open
                settings = config.load(other)
                if any(map(file.is_relative_to, (*settings.programs, *settings.macros))):
                    yield other.parent

    def _top_folder(self, file: Path, folders: Sequence[Path]) -> Path | None:
        """The top of the file's repository, or else the deepest open folder that holds the file."""
        if repository := self._finder.repository(file.parent):
            return repository.top
        return max(filter(file.is_relative_to, folders), default=None)

    def _add(self, root: Path, open_files: Sequence[Path]) -> None:
        cache, file = Cache(root), root / config.NAME
        disk = Study(config.load(file, cache) if file.is_file() else Config(root), self._finder, cache)
        self._watch_study(disk)
        known = {files.real(each): each for each in (*disk.code_files, *disk.program_files)}
        programs = {program.file: program for program in disk.programs}
        own = {}
        for each in open_files:
            if found := known.get(files.real(each)):
                own[each] = programs.get(found) or Program.read(found, disk.config.encoding)
            elif self._would_be_a_program(each, disk.config):
                own[each] = programs[each] = Program(each, files.shown(each), b"", disk.config.encoding)
        if own:
            ordered = sorted(programs.values(), key=lambda program: disk.config.relative(program.file))
            self._studies[replace(disk.with_programs(ordered), given_code_files=tuple(disk.code_files))] = own

    def _would_be_a_program(self, file: Path, settings: Config) -> bool:
        """Whether a new file that was never saved will be a program of this study."""
        is_new = bool(language_of(file.name)) and not os.path.lexists(file)
        return is_new and settings.has_program(file) and self._finder.config_above(file.parent) == settings.file

    def _watch_study(self, study: Study) -> None:
        """A folder changes when a file in it comes or goes. So git's own folder does at each commit and checkout."""
        settings, code = study.config, {*study.program_files, *study.code_files}
        tops = (settings.root, *settings.programs, *settings.macros)
        folders = {folder for file in code for folder in file.parents}
        self._watch(folder for folder in {*tops, *folders} if any(map(folder.is_relative_to, tops)))
        self._watch([*code, *settings.sources, confirmations.file_of(settings), *filter(None, [study.workbook_file])])
        for repository in {study.repository, *map(self._finder.repository_of_file, code)}:
            if repository and not repository.failure:
                self._watch([repository.top / os.fsdecode(repository.run("rev-parse", "--git-dir")).rstrip("\r\n")])

    def _watch(self, paths: Iterable[Path]) -> None:
        self._stamps = {path: _stamp(path) for path in paths} | self._stamps


def _stamp(path: Path) -> object:
    with suppress(OSError):
        status = path.stat()
        return status.st_mtime_ns, status.st_ctime_ns, status.st_size
    return None
