"""Find the variables that depend on some others, directly or not, and the output programs that use them."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from defx_hooks.code.program_code import ProgramCode, Subject
from defx_hooks.code.study_code import study_producers
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.model import UNRESOLVED, is_resolved
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.trace.model import Trace
from defx_hooks.trace.tracer import Tracer
from defx_hooks.trace.variables import study_variables
from defx_hooks.workbook.spec import grouped

_CDISC_NAME = re.compile(r"[A-Z]{2}|(?:AD|SUPP)\w+")


class Dependent(NamedTuple):
    trace: Trace
    through: tuple[str, ...]  # those of its sources that were asked about, or that depend on one
    is_certain: bool  # else it reads a variable of the right name, from a dataset that cannot be told


class Impact(NamedTuple):
    names: Sequence[str]  # what was asked about: datasets and variables
    dependents: Sequence[Dependent]  # the nearest first
    partly_read: Sequence[Trace]  # not known to depend on it, but some of their code cannot be read
    unread: Sequence[str]  # the paths of the programs that cannot be read at all
    programs: Sequence[str]  # the paths of the output programs that name it, or one of the dependents
    other_readers: Sequence[str]  # those that read one of these datasets, and name none of these variables


def described_datasets(study: Study) -> set[str]:
    """Those of the workbook and the tags, and not what a table program stores for itself.

    With no workbook, also those that have a CDISC name or that a program reads. If there are none at all, every one.
    """
    variables = study_variables(study)
    found = {target.dataset for target in study.targets.values()} - {""}
    if study.workbook_file:
        found.update(study.spec.variables)
    else:
        found.update(
            name for name in variables.datasets if _CDISC_NAME.fullmatch(name) or _is_read_elsewhere(study, name)
        )
    return found or set(variables.datasets)


class ImpactSearch:
    """Only the programs that the values can reach are traced, and each only once for all searches."""

    def __init__(self, study: Study, names: Sequence[str]) -> None:
        """`names` are all that will be asked about."""
        self._study = study
        self._variables, self._producers = study_variables(study), study_producers(study)
        self._tracer = Tracer(study, also_described=[name for name in names if "." in name])
        self._described = described_datasets(study)
        self._made_by: dict[ProgramCode, list[str]] = {}
        for dataset in self._variables.datasets:
            if dataset in self._described or _is_read_elsewhere(study, dataset):
                for code in self._producers.of(dataset).all:
                    self._made_by.setdefault(code, []).append(dataset)
        self._open_readers = [code for code in self._made_by if _may_read_anything(code)]
        self._related_datasets: dict[str, dict[str, bool]] = {}
        self._users: dict[str, list[str]] = {}  # by each source, and by each source's dataset
        self._traces: dict[str, Trace] = {}
        self._looked_for: set[str] = set()
        self._words, self._is_likely_dropped = cache(_words_of), cache(self._variables.is_likely_dropped)
        self._reached(names)  # for all at once, or each search would read the programs again

    def impact(self, names: Sequence[str]) -> Impact:
        reached = self._reached(names)
        found = [each for each in self._dependents(names, reached) if each.trace.subject.dataset in self._described]
        unsure = (
            trace for trace in self._traces.values() if trace.unknowns and trace.subject.dataset in self._described
        )
        partly_read = [trace for trace in unsure if trace.name not in reached and not _is_among(trace.name, names)]
        unread = [code.program.path for code in self._variables.programs if code.summary.problem]
        return Impact(names, found, partly_read, unread, *self._output_programs([*names, *reached]))

    def _reached(self, names: Sequence[str]) -> dict[str, bool]:
        """Each variable that depends on these, and whether that is certain.

        It goes one step away at a time, so that a program is read once for all the names of a step.
        """
        reached: dict[str, bool] = {}
        latest = dict.fromkeys(names, True)
        while latest:
            self._trace_possible_users([name for name in latest if name not in self._looked_for])
            self._looked_for.update(latest)
            found: dict[str, bool] = {}
            for name, is_certain in latest.items():
                for user, is_sure in self._users_of(name, name in names):
                    if not _is_among(user, names) and reached.get(user, -1) < (is_certain and is_sure):
                        reached[user] = found[user] = is_certain and is_sure
            latest = found
        return reached

    def _output_programs(self, names: Sequence[str]) -> tuple[list[str], list[str]]:
        """Those that read a dataset and name one of these variables of it, and those that only read it.

        Words decide, because what a table or a figure shows is not followed.
        """
        by_dataset = grouped(names, lambda name: name.partition(".")[0])
        using, others = [], []
        for code in self._outputs:
            words = self._words(code)
            is_open = _may_read_anything(code) or not code.summary.inputs
            read = [name for name in by_dataset if name in code.summary.inputs or (is_open and name in words)]
            variables = {name.partition(".")[2] for dataset in read for name in by_dataset[dataset]}
            if "" in variables or variables & words:
                using.append(code.program.path)
            elif read:
                others.append(code.program.path)
        return using, others

    @cached_property
    def _outputs(self) -> list[ProgramCode]:
        """The programs that make no described dataset, and are no part of another program."""
        programs = [code for code in self._variables.programs if not code.summary.problem]
        making = {code for code, datasets in self._made_by.items() if self._described.intersection(datasets)}
        making_files = {code.name for code in making}
        parts = {name for code in programs for name in code.files}
        own = (code for code in programs if code not in making and making_files.isdisjoint(code.files))
        return [code for code in own if code.name not in parts or (code.summary.inputs and not code.summary.macros)]

    def _dependents(self, names: Sequence[str], reached: Mapping[str, bool]) -> list[Dependent]:
        unsure = {f"{UNRESOLVED}.{name.partition('.')[2]}" for name in (*names, *reached)}
        found = []
        for name, is_certain in reached.items():
            trace = self._traces[name]
            sources = (*trace.depends_on, *(each for each in names if self._reads_copy(trace, each)))
            through = [
                source for source in sources if source != name and (source in reached or _is_among(source, names))
            ]
            found.append(Dependent(trace, tuple(through or sorted(unsure.intersection(sources))), is_certain))
        used = {name for each in found for name in each.through}
        return [
            each for each in found if each.trace.name in used or not self._is_likely_dropped(*each.trace.subject[:2])
        ]

    def _users_of(self, name: str, is_asked: bool) -> Iterator[tuple[str, bool]]:
        dataset, _, variable = name.partition(".")
        yield from ((user, True) for user in self._users.get(name, ()))
        if is_asked:
            yield from ((user, True) for user, trace in self._traces.items() if self._reads_copy(trace, name))
        for user in self._users.get(f"{UNRESOLVED}.{variable}", ()):
            if (own := user.partition(".")[0]) != dataset and own in self._related(dataset):
                yield user, False

    def _reads_copy(self, user: Trace, name: str) -> bool:
        return name in self._traces and user.reads_copy(self._traces[name])

    def _related(self, dataset: str) -> dict[str, bool]:
        """The datasets whose programs write, read or may read this one, and for each whether it is plainly read."""
        if dataset not in self._related_datasets:
            making = self._producers.of(dataset).all
            # Only a file that is no dataset, such as a CSV, needs the slow search.
            readers = _readers(self._study) if making else self._variables.readers
            groups = making, self._open_readers, readers.get(dataset, ())
            self._related_datasets[dataset] = {
                each: codes is groups[-1] for codes in groups for code in codes for each in self._made_by.get(code, ())
            }
        return self._related_datasets[dataset]

    def _trace_possible_users(self, names: Iterable[str]) -> None:
        """A dataset that no workbook lists may also hand on a variable of its input without naming it."""
        handed_on: dict[str, dict[str, None]] = {}
        for dataset, _, variable in (name.partition(".") for name in names):
            for each, is_reader in self._related(dataset).items():
                own = handed_on.setdefault(each, {})
                if (
                    variable
                    and is_reader
                    and f"{each}.{variable}" not in self._traces
                    and not self._study.spec_for(each)
                ):
                    own[variable] = None
        for dataset, variables in handed_on.items():
            possible = [name for name in variables if self._variables.presence(dataset, name) > Presence.UNLIKELY]
            self._add([Subject(dataset, name) for name in (*self._variables.of(dataset), *possible)])

    def _add(self, subjects: Sequence[Subject]) -> None:
        new = (subject for subject in subjects if f"{subject.dataset}.{subject.variable}" not in self._traces)
        for trace in self._tracer.traces(new).values():
            self._traces[trace.name] = trace
            for key in {*trace.depends_on, *(source.partition(".")[0] for source in trace.depends_on)}:
                self._users.setdefault(key, []).append(trace.name)


@once_per_study
def _readers(study: Study) -> dict[str, list[ProgramCode]]:
    found: dict[str, list[ProgramCode]] = {}
    for code in study_variables(study).programs:
        for dataset in code.summary.inputs:
            found.setdefault(dataset, []).append(code)
    return found


def _may_read_anything(code: ProgramCode) -> bool:
    """Whether the names of some of its inputs cannot be told from the code."""
    return not (code.summary.is_whole_program and all(map(is_resolved, code.summary.inputs)))


def _is_read_elsewhere(study: Study, dataset: str) -> bool:
    making = study_producers(study).of(dataset).all
    return any(code not in making for code in _readers(study).get(dataset, ()))


def _is_among(variable: str, names: Collection[str]) -> bool:
    return variable in names or variable.partition(".")[0] in names


def _words_of(code: ProgramCode) -> set[str]:
    """Of a program and the files that it uses, without their comments, and in upper case."""
    programs = filter(None, map(code.version.program, (code.name, *code.files)))
    return {word for each in programs for word in each.words}
