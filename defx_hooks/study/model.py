"""A study: programs, their tags, and one workbook. Each part is read when it is first asked for."""

from __future__ import annotations

from collections.abc import Callable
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
from defx_hooks.study.discovery import Finder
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
    _derived: dict[Any, Any] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def repository(self) -> Repository | None:
        return self.finder.repository(self.config.root)

    @cached_property
    def program_files(self) -> list[Path]:
        return self.finder.programs(self.config)

    @cached_property
    def programs(self) -> list[Program]:
        return [Program.read(file, self.config.encoding) for file in self.program_files]

    @cached_property
    def tag_scans(self) -> dict[Program, TagScan]:
        return {program: reading.read(program, self.cache) for program in self.programs}

    @cached_property
    def tags(self) -> list[Tag]:
        """In the order of programs, then of first lines."""
        return [tag for program, found in self.tag_scans.items() for tag in reading.join(program, found.lines)]

    @cached_property
    def workbook_file(self) -> Path | None:
        return self.finder.workbook(self.config)

    @cached_property
    def workbook(self) -> Workbook:
        """Raises when the study has none: ask `workbook_file` first if that is no fault."""
        if not self.workbook_file:
            raise DefxError(
                f"there is no define.xlsx in {shown(self.config.root)}/ or below it; name the workbook with "
                f"--workbook, or under `workbook` in {self.config.path}"
            )
        return Workbook.read(self.workbook_file, self.cache)

    @property
    def spec(self) -> Spec:
        return self.workbook.spec

    @cached_property
    def sources(self) -> list[Spec]:
        """The workbooks that describe the study's inputs."""
        return [Workbook.read(file, self.cache).spec for file in self.config.sources]

    def spec_for(self, dataset: str) -> Spec | None:
        """The first of the workbook and the sources that lists this dataset's variables."""
        specs = [self.spec, *self.sources] if self.workbook_file else self.sources
        return next((spec for spec in specs if dataset in spec.variables), None)

    @cached_property
    def resolver(self) -> Resolver:
        return Resolver(self.spec)

    @cached_property
    def targets(self) -> dict[str, Target]:
        """What each tag's name stands for. With no workbook, a target has no rows and breaks no rule."""
        names = dict.fromkeys(tag.name for tag in self.tags)
        if not self.workbook_file:
            return {name: target_from_name(name) for name in names}
        derived = {tag.name for tag in self.tags if tag.origin == "Derived"}
        return {name: self.resolver.resolve(name, name in derived) for name in names}

    def rows(self, tag: Tag) -> tuple[Row, ...]:
        """The rows that a tag describes. The more exact name wins a row, for origin and comment separately.

        So ADLB.ADY takes its row from ADY, and a value level's own name takes it from a method that it shares.
        """
        target = self.targets[tag.name]
        if target.dataset and not target.by_method:
            return target.rows
        rows = tuple(row for row in target.rows if not {(row, tag.kind == COMMENTS), (row.name, None)} & self._claimed)
        return rows or (target.rows if target.by_method else ())

    def with_programs(self, programs: list[Program]) -> Study:
        """The study as it would be with these programs, and with the workbook as it was read."""
        other = replace(self)
        vars(other).update(programs=programs, workbook=self.workbook)  # where cached_property looks first
        return other

    def computed(self, compute: Callable[[Study], T]) -> T:
        """A function of this study, worked out once however many rules ask for it."""
        if compute not in self._derived:
            self._derived[compute] = compute(self)
        result: T = self._derived[compute]
        return result

    @cached_property
    def _claimed(self) -> set[tuple[Row | str, bool | None]]:
        """Each row that an exact name has, with whether for its comment; and the names on lines that cannot be read."""
        slips = (slip for found in self.tag_scans.values() for slip in found.errors if slip.rule != "stray-tag")
        exact = [tag for tag in self.tags if self.targets[tag.name].dataset and not self.targets[tag.name].by_method]
        rows = ((row, tag.kind == COMMENTS) for tag in exact for row in self.targets[tag.name].rows)
        return {*rows, *((slip.name, None) for slip in slips)}
