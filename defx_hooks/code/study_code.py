"""A study's code, and which part of it each tag describes."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING, NamedTuple

from defx_hooks.code.drivers import Drivers, as_driven
from defx_hooks.code.lookup import CodeVersion
from defx_hooks.code.program_code import Outcome, ProgramCode, Subject
from defx_hooks.code.program_results import Knowledge
from defx_hooks.code.reading import WithProgress, Work, work_out_all, work_out_subjects
from defx_hooks.core.errors import DefxError
from defx_hooks.languages.program import Program
from defx_hooks.lineage.catalog import CODE_VARIABLE, is_sdtm
from defx_hooks.study.included import has_word
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.tags.model import COMMENTS, PREDECESSOR, Tag
from defx_hooks.workbook.spec import Row, grouped

if TYPE_CHECKING:
    from defx_hooks.code.producers import Producers

_TAGS = "tags"  # the name of that work


class Described(NamedTuple):
    """A tag with one thing that it describes, and the program that derives it."""

    tag: Tag
    subject: Subject
    code: ProgramCode


class StudyCode:
    def __init__(self, study: Study) -> None:
        self.study = study
        self.files = {study.config.relative(file): file for file in (*study.program_files, *study.code_files)}
        self._own = {study.config.relative(each.file): each for each in (*study.unsaved_code, *study.programs)}
        self.version = CodeVersion(self.files, self._load, study.config, study.cache)
        self._codes: dict[Program, ProgramCode] = {}
        self.drivers = Drivers(study, self.of)
        self._knowledge_by_made: dict[tuple[frozenset[str], bool], Knowledge] = {}

    def of(self, program: Program) -> ProgramCode:
        if program not in self._codes:
            self.version.program(self.study.config.relative(program.file))
            self._codes[program] = ProgramCode(self.version, program, self._knowledge(program), self.study.cache)
        return self._codes[program]

    def read(
        self,
        programs: Iterable[Program],
        with_tags: bool = False,
        with_progress: WithProgress = iter,
        more: Sequence[Work] = (),
    ) -> None:
        """Read these now, which is quicker than one at a time. `with_tags` also works out what their tags describe."""
        work: dict[ProgramCode, list[Work]] = {}
        for code in map(self.of, programs):
            done = code.results.found
            own = [self._work_for_tags(code)] if with_tags and _TAGS not in done else []
            own += [each for each in more if each.name not in done]
            if own or not done:
                work[code] = own
        work_out_all(work, with_progress)

    def read_makers(self, with_tags: bool = False, more: Sequence[Work] = ()) -> list[ProgramCode]:
        """Read all the programs that may make a dataset. One that only runs others does not."""
        programs, tags = self.study.programs, self._tags
        plain = [each for each in programs if each in tags or not self.drivers.may_run_all(each)]
        self.read(plain, with_tags, more=more)
        makers = [each for each in programs if each in tags or not self.drivers.only_runs_all(each)]
        self.read(makers, with_tags, more=more)
        return list(map(self.of, makers))

    def notes_on_unread(self) -> list[str]:
        """In a general-purpose language, a file without tags may have nothing to do with the study.

        It gets no note, unless the language's parser is missing.
        """
        notes = []
        for program in self.study.programs:
            if problem := self.of(program).summary.problem:
                if missing := program.syntax.missing_parser():
                    notes.append(missing)
                elif not program.syntax.general_purpose or self.study.tag_scans[program].lines:
                    notes.append(f"{program.path} was not read: {problem}.")
        return list(dict.fromkeys(notes))

    @cached_property
    def dataset_programs(self) -> Producers:
        from defx_hooks.code.producers import Producers

        return Producers(self.study, self.of, self.read_makers())

    def producers(self, dataset: str) -> list[ProgramCode]:
        """Those of a dataset's programs whose code shows that they store it, or leave it in WORK and store nothing."""
        return [code for code in self.dataset_programs.of(dataset).all if dataset in code.summary.produces]

    def may_be_set_elsewhere(self, own: ProgramCode, subject: Subject) -> bool:
        """Whether other code may store this variable. Only the files that name it are read."""
        others = (each for each in self.version.programs().values() if each is not own.program)
        for summary in (self.of(each).summary for each in others if has_word(each, subject.variable)):
            may_be_a_part = summary.macros or not summary.writes
            if may_be_a_part or summary.may_write is None or subject.dataset in summary.may_write:
                return True
        return False

    @cached_property
    def described(self) -> dict[Described, Outcome]:
        """All that the tags describe."""
        found: dict[Described, Outcome] = {}
        self.read(self._tags, with_tags=True)
        for program, tags in self._tags.items():
            own = [each for tag in tags for each in self._described_by(tag, self.of(program))]
            for code in dict.fromkeys(each.code for each in own):
                group = [each for each in own if each.code is code]
                found.update(zip(group, code.outcomes([each.subject for each in group]), strict=True))
        return found

    def subject_of(self, row: Row) -> Subject:
        """What a Variables or ValueLevel row describes."""
        codes = self._codes_of([row]) if row.tab.role == "ValueLevel" else ()
        return Subject(row["Dataset"].upper(), row["Variable"].upper(), codes)

    def _load(self, name: str) -> Program | None:
        try:
            return self._own.get(name) or Program.read(self.files[name], self.study.config.encoding)
        except DefxError as error:
            self.version.errors.add(str(error))
            return None

    @cached_property
    def _tags(self) -> dict[Program, list[Tag]]:
        """Those that describe a variable."""
        tags = (tag for tag in self.study.tags if tag.kind != COMMENTS and self.study.targets[tag.name].variable)
        return grouped(tags, lambda tag: tag.program)

    def _described_by(self, tag: Tag, own: ProgramCode) -> list[Described]:
        dataset = self.study.targets[tag.name].dataset
        subjects = self._subjects(tag, [dataset] if dataset else self._datasets_of_bare_name(tag, own))
        homes = {subject: self._home(own, subject.dataset) for subject in subjects}
        return [Described(tag, each, as_driven(home, self.drivers.of(home), each)) for each, home in homes.items()]

    def _work_for_tags(self, own: ProgramCode) -> Work:
        """The subjects of its tags and their words, as far as they can be told before the program is read."""
        found = []
        for tag in self._tags.get(own.program, ()):
            datasets = sorted({row["Dataset"].upper() for row in self.study.rows(tag)})
            found += [(each, tag) for each in self._subjects(tag, datasets or [self.study.targets[tag.name].dataset])]
        texts = [(each, tag.text) for each, tag in found if tag.text and tag.kind != PREDECESSOR]
        return Work(_TAGS, partial(work_out_subjects, [each for each, _ in found], texts))

    def _subjects(self, tag: Tag, datasets: Sequence[str]) -> list[Subject]:
        target = self.study.targets[tag.name]
        if target.level != "value":
            variable = target.variable
            return [Subject(name, variable, (), self._tagged_codes.get((name, variable), ())) for name in datasets]
        codes = self._codes_of_tag(tag)
        return [Subject(name, target.variable, codes) for name in datasets if codes]

    def _home(self, own: ProgramCode, dataset: str) -> ProgramCode:
        """A tag in a macro or an included file describes what the program that uses that file derives."""
        summary = own.summary
        if driver := self.drivers.making_inputs(own, dataset):
            return driver
        if dataset in summary.produces or (summary.writes and not summary.macros):
            return own
        candidates = (*self.producers(dataset), *map(self.of, self.study.programs))
        return next((code for code in candidates if dataset in code.summary.produces and own.name in code.files), own)

    def _datasets_of_bare_name(self, tag: Tag, own: ProgramCode) -> list[str]:
        with_variable = {row["Dataset"].upper() for row in self.study.targets[tag.name].rows}
        described = sorted({row["Dataset"].upper() for row in self.study.rows(tag)})
        if with_variable.intersection(own.summary.produces):
            return [dataset for dataset in described if dataset in own.summary.produces]
        elsewhere = [dataset for dataset in described if self._home(own, dataset) is not own]
        return elsewhere or (own.summary.produces if own.summary.writes else [""])

    def _codes_of(self, rows: Sequence[Row]) -> tuple[str, ...]:
        tests = (test for row in rows for test in self.study.resolver.conditions(row))
        own = (test for test in tests if test.comparator in ("EQ", "IN") and CODE_VARIABLE.fullmatch(test.variable))
        return tuple(sorted({value.upper() for test in own for value in test.values}))

    def _codes_of_tag(self, tag: Tag) -> tuple[str, ...]:
        """The PARAMCD values of a value-level tag: by its rows' where clauses, or else by its name."""
        if rows := self.study.targets[tag.name].rows:
            return self._codes_of(rows)
        named = re.fullmatch(r"\w+\.\w+\.(?:(\w+)\.EQ\.)?([^.]+)", tag.name)
        return (named[2],) if named and CODE_VARIABLE.fullmatch(named[1] or "PARAMCD") else ()

    @cached_property
    def _tagged_codes(self) -> dict[tuple[str, str], tuple[str, ...]]:
        found: dict[tuple[str, str], tuple[str, ...]] = {}
        for tag in self.study.tags:
            if (target := self.study.targets[tag.name]).level == "value" and tag.kind != COMMENTS:
                key = target.dataset, target.variable
                found[key] = tuple(sorted({*found.get(key, ()), *self._codes_of_tag(tag)}))
        return found

    @cached_property
    def _common_knowledge(self) -> Knowledge:
        study = self.study
        specs = [*reversed(study.sources), *([study.spec] if study.workbook_file else [])]
        listed = {dataset: list(variables) for spec in specs for dataset, variables in spec.variables.items()}
        own = study.spec.variables if study.workbook_file else {}
        described = {dataset: list(variables) for dataset, variables in own.items()}
        for target in (study.targets[tag.name] for tags in self._tags.values() for tag in tags):
            if not target.rows and target.variable not in described.setdefault(target.dataset, []):
                described[target.dataset].append(target.variable)
        lists = {name: ascii([listed.get(name), described.get(name)]) for name in listed | described}
        keys = {name: study.cache.digest(text.encode()) for name, text in lists.items()}
        return Knowledge(listed, described, keys, study.cache.digest(ascii(keys).encode()))

    def _knowledge(self, program: Program) -> Knowledge:
        """A program that makes DM may read a raw dataset called DM. The workbook does not describe that one."""
        listed, described, keys, key, _ = self._common_knowledge
        made = frozenset(self.study.targets[tag.name].dataset for tag in self._tags.get(program, ()))
        makes_sdtm = any(is_sdtm(name.removeprefix("SUPP")) for name in made or [program.file.stem.upper()])
        if (made, makes_sdtm) not in self._knowledge_by_made:
            inputs = {dataset: variables for dataset, variables in listed.items() if dataset not in made}
            own_keys = {name: f"{keys[name]} made here" for name in made if name in listed}
            self._knowledge_by_made[made, makes_sdtm] = Knowledge(
                inputs, described, {**keys, **own_keys}, f"{key} {sorted(made)}", makes_sdtm
            )
        return self._knowledge_by_made[made, makes_sdtm]


@once_per_study
def study_code(study: Study) -> StudyCode:
    return StudyCode(study)


def study_producers(study: Study) -> Producers:
    return study_code(study).dataset_programs


def read_programs(study: Study, with_progress: WithProgress, more: Sequence[Work] = ()) -> list[str]:
    """Read every program, which is the slow part of a first run. Returns notes on those that cannot be read.

    With `more` to do for each, what its tags describe is worked out too.
    """
    study_code(study).read(study.programs, bool(more), with_progress, more)
    return study_code(study).notes_on_unread()
