"""Find every variable that depends on some others, directly or not."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from defx_hooks.code.program_code import ProgramCode, Subject
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.model import UNRESOLVED, is_resolved
from defx_hooks.study.model import Study
from defx_hooks.trace.model import Trace
from defx_hooks.trace.producers import study_producers
from defx_hooks.trace.tracer import Tracer
from defx_hooks.trace.variables import study_variables


class Dependent(NamedTuple):
    trace: Trace
    through: tuple[str, ...]  # those of its sources that were asked about, or that depend on one
    is_certain: bool  # else it reads a variable of the right name, from a dataset that cannot be told


class Impact(NamedTuple):
    names: Sequence[str]  # what was asked about: datasets and variables
    dependents: Sequence[Dependent]  # the nearest first
    partly_read: Sequence[Trace]  # not known to depend on it, but some of their code cannot be read
    unread: Sequence[str]  # the paths of the programs that cannot be read at all


def impact(study: Study, names: Sequence[str]) -> Impact:
    """Only the programs that the values can reach are traced."""
    search = _ImpactSearch(study, names)
    search.run()
    found = search.dependents()
    others = (
        trace for name, trace in search.traces.items() if name not in search.reached and not search.is_asked(name)
    )
    unread = [code.program.path for code in study_variables(study).programs if code.summary.problem]
    return Impact(names, found, [trace for trace in others if trace.unknowns], unread)


class _ImpactSearch:
    def __init__(self, study: Study, names: Sequence[str]) -> None:
        self._study, self._names = study, names
        self._variables, self._producers = study_variables(study), study_producers(study)
        self._tracer = Tracer(study, also_described=[name for name in names if "." in name])
        self._made_by: dict[ProgramCode, list[str]] = {}
        for dataset in self._variables.datasets:
            for code in self._producers.of(dataset).all:
                self._made_by.setdefault(code, []).append(dataset)
        readers = self._variables.readers.items()
        self._open_readers = [code for dataset, codes in readers if not is_resolved(dataset) for code in codes]
        self._related_datasets: dict[str, dict[str, bool]] = {}
        self._users: dict[str, list[str]] = {}  # by each source, and by each source's dataset
        self.traces: dict[str, Trace] = {}
        self.reached: dict[str, bool] = {}  # and whether that is certain

    def is_asked(self, name: str) -> bool:
        return name in self._names or name.partition(".")[0] in self._names

    def run(self) -> None:
        """One step away at a time, so that a program is read once for all the names of a step."""
        latest = dict.fromkeys(self._names, True)
        while latest:
            self._trace_possible_users(latest)
            found: dict[str, bool] = {}
            for name, is_certain in latest.items():
                for user, is_sure in self._users_of(name):
                    if not self.is_asked(user) and self.reached.get(user, -1) < (is_certain and is_sure):
                        self.reached[user] = found[user] = is_certain and is_sure
            latest = found

    def dependents(self) -> list[Dependent]:
        unsure = {f"{UNRESOLVED}.{name.partition('.')[2]}" for name in (*self._names, *self.reached)}
        found = []
        for name, is_certain in self.reached.items():
            sources = (*self.traces[name].depends_on, *self._copies_read_by(name))
            through = [
                source for source in sources if source != name and (source in self.reached or self.is_asked(source))
            ]
            found.append(
                Dependent(self.traces[name], tuple(through or sorted(unsure.intersection(sources))), is_certain)
            )
        used = {name for each in found for name in each.through}
        return [each for each in found if each.trace.name in used or not self._is_likely_dropped(each.trace)]

    def _is_likely_dropped(self, trace: Trace) -> bool:
        return self._variables.is_likely_dropped(trace.subject.dataset, trace.subject.variable)

    def _users_of(self, name: str) -> Iterator[tuple[str, bool]]:
        dataset, _, variable = name.partition(".")
        yield from ((user, True) for user in self._users.get(name, ()))
        if name in self._names:
            yield from ((user, True) for user in self.traces if name in self._copies_read_by(user))
        for user in self._users.get(f"{UNRESOLVED}.{variable}", ()):
            if (own := user.partition(".")[0]) != dataset and own in self._related(dataset):
                yield user, False

    def _copies_read_by(self, user: str) -> list[str]:
        """Those of the names that were asked about."""
        return [name for name in self._names if name in self.traces and self.traces[user].reads_copy(self.traces[name])]

    def _related(self, dataset: str) -> dict[str, bool]:
        """The datasets whose programs write, read or may read this one, and for each whether it is plainly read."""
        if dataset not in self._related_datasets:
            groups = self._producers.of(dataset).all, self._open_readers, self._variables.readers.get(dataset, ())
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
                    and f"{each}.{variable}" not in self.traces
                    and not self._study.spec_for(each)
                ):
                    own[variable] = None
        for dataset, variables in handed_on.items():
            possible = [name for name in variables if self._variables.presence(dataset, name) > Presence.UNLIKELY]
            self._add([Subject(dataset, name) for name in (*self._variables.of(dataset), *possible)])

    def _add(self, subjects: Sequence[Subject]) -> None:
        new = (subject for subject in subjects if f"{subject.dataset}.{subject.variable}" not in self.traces)
        for trace in self._tracer.traces(new).values():
            self.traces[trace.name] = trace
            for key in {*trace.depends_on, *(source.partition(".")[0] for source in trace.depends_on)}:
                self._users.setdefault(key, []).append(trace.name)
