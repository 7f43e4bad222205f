"""A study: programs, their tags, and one workbook. Each part is read when it is first asked for."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

from defx_hooks.core.cache import Cache
from defx_hooks.core.errors import DefxError
from defx_hooks.core.files import shown
from defx_hooks.core.git import Repository
from defx_hooks.languages.program import Program
from defx_hooks.study.config import Config
from defx_hooks.study.discovery import Finder, FoundPrograms, describe
from defx_hooks.study.file_search import UnreadPath
from defx_hooks.tags import reading
from defx_hooks.tags.model import COMMENTS, Tag, TagScan
from defx_hooks.tags.targets import Resolver, Target, target_from_name
from defx_hooks.workbook.opening import Workbook
from defx_hooks.workbook.spec import Row, Spec

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Study:
    config: Config
    finder: Finder = field(default_factory=Finder)
    cache: Cache = field(default_factory=Cache)
    since: str | None = None  # the commit that `--since` names
    given_programs: tuple[Program, ...] | None = None  # used in place of those on the disk
    given_workbook: Workbook | None = None
    given_code_files: tuple[Path, ...] = ()  # on the disk, for the given programs to use
    unsaved_code: tuple[Program, ...] = ()  # used in place of these files of code on the disk

    @classmethod
    def from_texts(
        cls, programs: Mapping[str, str | bytes], workbook: bytes | None = None, config: Config | None = None
    ) -> Study:
        """A study of these programs, by path, and of the bytes of a workbook. No folder is searched."""
        config = config or Config(Path.cwd())
        given = tuple(
            Program(config.root / path, path, text.encode() if isinstance(text, str) else text, config.encoding)
            for path, text in programs.items()
        )
        book = None if workbook is None else Workbook(config.workbook or config.root / "define.xlsx", workbook, Cache())
        return cls(config, given_programs=given, given_workbook=book)

    def with_programs(self, programs: Sequence[Program]) -> Study:
        """The study as it would be with these programs, and with the workbook as it was read."""
        workbook = self.workbook if self.workbook_file else None
        return replace(self, given_programs=tuple(programs), given_workbook=workbook)

    @cached_property
    def repository(self) -> Repository | None:
        return self.finder.repository(self.config.root)

    @property
    def program_files(self) -> list[Path]:
        return self._found.files

    @property
    def unread(self) -> list[UnreadPath]:
        """The places that hold, or may hold, programs which could not be read."""
        return self._found.unread

    @property
    def code_files(self) -> list[Path]:
        """All files of code in the study's folder and its `macros` folders, also those outside `programs`."""
        return self._found_code.files

    @cached_property
    def _found_code(self) -> FoundPrograms:
        if self.given_programs is None:
            return self.finder.code_files(self.config)
        return FoundPrograms(list(self.given_code_files) or self.program_files, [])

    def require_all_programs(self, option: str, with_macros: bool = False) -> None:
        """Raise an error unless we know that every program was read. `option` is what needs this, such as --prune."""
        if unread := [*self.unread, *(self._found_code.unread if with_macros else ())]:
            raise DefxError(
                f"{option} needs every program, and these were not read: {'; '.join(describe(unread))}, or list "
                f"it under `exclude` in {self.config.path}"
            )
        if self.finder.git_failures:
            failure = min(self.finder.git_failures)
            raise DefxError(f"{option} needs git, to know which files are the study's programs: {failure}")

    @cached_property
    def programs(self) -> list[Program]:
        if self.given_programs is not None:
            return list(self.given_programs)
        return [Program.read(file, self.config.encoding) for file in self.program_files]

    @cached_property
    def tag_scans(self) -> dict[Program, TagScan]:
        return {program: reading.read(program, self.cache) for program in self.programs}

    @cached_property
    def tags(self) -> list[Tag]:
        """Ordered by program, and then by first line."""
        return [tag for program, scan in self.tag_scans.items() for tag in reading.join(program, scan.lines)]

    @cached_property
    def workbook_file(self) -> Path | None:
        if self.given_workbook:
            return self.given_workbook.file
        return self.finder.workbook(self.config) if self.given_programs is None else self.config.workbook

    @cached_property
    def workbook(self) -> Workbook:
        """Raises an error if the study has none. Where a workbook is optional, look at `workbook_file` first."""
        if not self.workbook_file:
            raise DefxError(
                f"there is no define.xlsx in {shown(self.config.root)}/ or below it; name the workbook with "
                f"--workbook, or under `workbook` in {self.config.path}. If you have none, `defx init` shows how to "
                "make one"
            )
        return self.given_workbook or Workbook.read(self.workbook_file, self.cache)

    @property
    def spec(self) -> Spec:
        return self.workbook.spec

    @cached_property
    def sources(self) -> list[Spec]:
        """The workbooks that describe the study's inputs."""
        return [Workbook.read(file, self.cache).spec for file in self.config.sources]

    def spec_for(self, dataset: str) -> Spec | None:
        """The workbook that lists this dataset's variables: the study's own, or else the first source that does."""
        specs = [self.spec, *self.sources] if self.workbook_file else self.sources
        return next((spec for spec in specs if dataset in spec.variables), None)

    @cached_property
    def resolver(self) -> Resolver:
        return Resolver(self.spec)

    @cached_property
    def targets(self) -> dict[str, Target]:
        """What each tag's name means. With no workbook, a target has no rows and breaks no rule."""
        names = dict.fromkeys(tag.name for tag in self.tags)
        if not self.workbook_file:
            return {name: target_from_name(name) for name in names}
        derived = {tag.name for tag in self.tags if tag.origin == "Derived"}
        return {name: self.resolver.resolve(name, name in derived) for name in names}

    def rows(self, tag: Tag) -> tuple[Row, ...]:
        """The rows that a tag describes. If two names fit a row, the more exact one gets it.

        So ADLB.ADY wins over ADY, and a value level's own name wins over the name of a method that it shares. The
        origin and the comment are decided separately.
        """
        target = self.targets[tag.name]
        if target.dataset and not target.by_method:
            return target.rows
        taken, is_comment = self._rows_with_exact_tags, tag.kind == COMMENTS
        rows = tuple(
            row for row in target.rows if (row, is_comment) not in taken and row.name not in self._names_with_errors
        )
        return rows or (target.rows if target.by_method else ())

    @cached_property
    def _results(self) -> dict[Any, Any]:
        return {}

    @cached_property
    def _found(self) -> FoundPrograms:
        if self.given_programs is None:
            return self.finder.programs(self.config)
        return FoundPrograms([program.file for program in self.given_programs], [])

    @cached_property
    def _rows_with_exact_tags(self) -> set[tuple[Row, bool]]:
        """Each row that a tag names with its dataset, and whether that tag is a comment."""
        exact = [tag for tag in self.tags if self.targets[tag.name].dataset and not self.targets[tag.name].by_method]
        return {(row, tag.kind == COMMENTS) for tag in exact for row in self.targets[tag.name].rows}

    @cached_property
    def _names_with_errors(self) -> set[str]:
        """The names on lines that cannot be read as tags. Their rows must not fall to a less exact tag."""
        return {error.name for scan in self.tag_scans.values() for error in scan.errors if error.rule != "stray-tag"}


def once_per_study(compute: Callable[[Study], T]) -> Callable[[Study], T]:
    """Keep a function's result with the study, as `functools.cache` would, but only for as long as the study lives."""

    def remembering(study: Study) -> T:
        if compute not in study._results:
            study._results[compute] = compute(study)
        result: T = study._results[compute]
        return result

    return remembering
