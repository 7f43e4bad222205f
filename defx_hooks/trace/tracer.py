"""Trace variables through the programs that make their datasets."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from defx_hooks.code.program_code import ProgramCode, Subject
from defx_hooks.code.reading import WithProgress, Work
from defx_hooks.code.study_code import study_code, study_producers
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.derivation import Derivation, StoredDataset
from defx_hooks.lineage.model import spelling
from defx_hooks.lineage.nodes import Assumed, At, Brought, FileField, Merged, Named, Node, Source, StackedPart
from defx_hooks.lineage.normal.normalizing import Normalizer
from defx_hooks.lineage.sites import Site
from defx_hooks.lineage.walking import walk
from defx_hooks.study.model import Study
from defx_hooks.trace.model import Trace, UnknownPart
from defx_hooks.workbook.spec import grouped


class _ProgramTrace(NamedTuple):
    """What one program does to a variable."""

    trace: Trace
    presence: Presence


class Tracer:
    def __init__(self, study: Study, also_described: Collection[str] = ()) -> None:
        """A derivation stops at the variables in `also_described`, as it does at those with a tag or a row."""
        self._code, self._producers = study_code(study), study_producers(study)
        self._also_described = also_described
        self._tagged: dict[tuple[str, str], dict[ProgramCode, None]] = {}
        for tag in study.tags:
            target = study.targets[tag.name]
            self._tagged.setdefault((target.dataset, target.variable), {})[self._code.of(tag.program)] = None

    def traces(self, subjects: Iterable[Subject], with_progress: WithProgress = iter) -> dict[Subject, Trace]:
        """In the order given. Each program is read once."""
        programs = {subject: self._programs(subject) for subject in subjects}
        by_program: dict[ProgramCode, list[Subject]] = {}
        for subject, codes in programs.items():
            for code in codes:
                by_program.setdefault(code, []).append(subject)
        found: dict[tuple[Subject, ProgramCode], _ProgramTrace] = {}
        for code in with_progress(list(by_program)):
            for each in _ProgramTracer(code, self._also_described).traces(by_program[code]):
                found[each.trace.subject, code] = each
        return {
            subject: self._joined(subject, {code: found[subject, code] for code in codes})
            for subject, codes in programs.items()
        }

    def _programs(self, subject: Subject) -> list[ProgramCode]:
        """A tag in a macro's file adds nothing: the program that calls the macro has all its code."""
        producers = self._producers.of(subject.dataset) if subject.dataset else None
        tagged = self._tagged.get((subject.dataset, subject.variable), {})
        if not (producers and producers.first):
            return list(tagged or self._tagged.get(("", subject.variable), {}))
        first = [code for code in producers.first if code in tagged] or producers.first
        own = dict.fromkeys([*first, *producers.later])
        return [*own, *(code for code in tagged if code not in own and all(code.name not in e.files for e in own))]

    def _joined(self, subject: Subject, parts: Mapping[ProgramCode, _ProgramTrace]) -> Trace:
        """The programs that set the variable. The one that builds the dataset counts too, if they start from it."""
        if not parts:
            return Trace(subject, remark=f"No program writes {subject.dataset}.")
        later = self._producers.of(subject.dataset).later if subject.dataset else ()
        builders = [part for code, part in parts.items() if code not in later]
        traces = [part.trace for part in parts.values() if part.trace.assignments]
        name = builders[0].trace.variable
        if all(name in trace.sources for trace in traces) and not any(part.trace.assignments for part in builders):
            traces.insert(0, max(builders, key=lambda part: part.presence).trace)
        return traces[0] if len(traces) == 1 else _merged(traces)


def trace_work(study: Study, subjects: Iterable[Subject]) -> Work:
    """Only for speed: trace these subjects while the program that has their tag, or else stores them, is read."""
    tagged: dict[tuple[str, str], set[str]] = {}
    for tag in study.tags:
        target = study.targets[tag.name]
        tagged.setdefault((target.dataset, target.variable), set()).add(study.config.relative(tag.program.file))
    pairs = ((each, tagged.get((each.dataset, each.variable), set())) for each in subjects)
    return Work("traces", partial(_work_out, grouped(pairs, lambda pair: pair[0].dataset)))


def _work_out(by_dataset: Mapping[str, Sequence[tuple[Subject, set[str]]]], code: ProgramCode) -> None:
    pairs = (pair for dataset in code.summary.produces for pair in by_dataset.get(dataset, ()))
    subjects = [subject for subject, files in pairs if not files or files & {code.name, *code.files}]
    _ProgramTracer(code, ()).traces(subjects)


class _ProgramTracer:
    """Traces variables in one program, while its model is in memory."""

    def __init__(self, code: ProgramCode, also_described: Collection[str]) -> None:
        self._code, self._also_described = code, also_described
        self._datasets: dict[tuple[str, object], StoredDataset] = {}
        self._stored_values: dict[str, dict[Node, list[str]]] = {}

    def traces(self, subjects: Sequence[Subject]) -> list[_ProgramTrace]:
        """From the cache, unless other variables than usual count as described."""
        if self._also_described:
            return list(map(self._trace, subjects))
        code = self._code
        written = [code.knowledge.keys.get(member) for _, member in code.summary.writes]
        name = f"trace {code.cache.digest(ascii([code.program.path, written]).encode())}"
        return list(map(self._loaded, subjects, code.each_cached(name, subjects, self._stored)))

    def _stored(self, subject: Subject) -> list[Any]:
        (_, programs, sites, assignments, *rest), presence = self._trace(subject)
        return [presence, programs, self._code.packed(sites), self._code.packed(assignments), *rest]

    def _loaded(self, subject: Subject, stored: Sequence[Any]) -> _ProgramTrace:
        presence, programs, sites, assignments, sources, stored_sources, unknowns, remark, copied_from = stored
        trace = Trace(
            subject,
            tuple(programs),
            tuple(self._code.unpacked(sites)),
            frozenset(self._code.unpacked(assignments)),
            tuple(sources),
            tuple(stored_sources),
            tuple(map(UnknownPart._make, unknowns)),
            remark,
            tuple(copied_from),
        )
        return _ProgramTrace(trace, Presence(presence))

    def _trace(self, subject: Subject) -> _ProgramTrace:
        path, model = self._code.program.path, self._code.code
        if model.problem:
            return self._unreadable(subject, self._code.program.syntax.missing_parser() or model.problem)
        derivation = self._derivation(subject)
        sites, stored = (derivation.sites, self._stored_sources(derivation)) if derivation else ([], ())
        copied_from = _copied_from(derivation) if derivation else ()
        causes = [*model.unknowns, *(derivation.unknowns if derivation else ())]
        unknowns = {UnknownPart(site.file.path, site.place.line, reason) for site, reason in causes}
        assignments = frozenset(_assignments(derivation, path) if derivation else ())
        presence = derivation.presence if derivation else Presence.POSSIBLE
        presence = Presence.NO if derivation and derivation.is_absent else presence
        sources = tuple(derivation.sources if derivation and presence else ())
        remark = (
            "No statement sets it by name." if presence else f"{path} does not give {subject.dataset} this variable."
        )
        trace = Trace(subject, (path,), tuple(sites), assignments, sources, stored, tuple(sorted(unknowns)))
        trace = trace._replace(copied_from=copied_from)
        return _ProgramTrace(trace if assignments else trace._replace(remark=remark), presence)

    def _unreadable(self, subject: Subject, reason: str) -> _ProgramTrace:
        path = self._code.program.path
        unknowns, remark = (UnknownPart(path, 1, reason),), f"The code of {path} cannot be read."
        return _ProgramTrace(Trace(subject, (path,), unknowns=unknowns, remark=remark), Presence.POSSIBLE)

    def _derivation(self, subject: Subject) -> Derivation | None:
        if not self._also_described:
            return self._code.derivation(subject)
        if not (table := self._code.code.table_of(subject.dataset, subject.variable)):
            return None
        if (key := (subject.dataset, table)) not in self._datasets:
            self._datasets[key] = StoredDataset(
                subject.dataset, table, self._described(subject.dataset), self._code.code.dialect
            )
        return self._datasets[key].derivation(subject.variable, subject.codes, subject.without)

    def _described(self, dataset: str) -> set[str]:
        pairs = (name.partition(".") for name in self._also_described)
        return {*self._code.knowledge.described.get(dataset, ()), *(name for own, _, name in pairs if own == dataset)}

    def _stored_sources(self, derivation: Derivation) -> tuple[str, ...]:
        """A derivation goes on through a dataset that its own program has stored, so `sources` does not name that."""
        dataset = derivation.dataset.name
        if dataset not in self._stored_values:
            self._stored_values[dataset] = self._values_stored_before(dataset)
        if not (values := self._stored_values[dataset]):
            return ()
        normalizer = Normalizer(lambda node: "stored" if node in values else "")
        normalizer.form(derivation.value)
        return tuple(
            sorted({name for node in walk(derivation.value, normalizer.children) for name in values.get(node, ())})
        )

    def _values_stored_before(self, dataset: str) -> dict[Node, list[str]]:
        """The variables of the other stored datasets that this dataset's rows may come from."""
        model = self._code.code
        own = model.final_write(dataset)
        earlier = model.writes[: model.writes.index(own)] if own in model.writes and own else []
        tables = {
            use.member: use.table for use in earlier if use.table and not use.is_temporary and use.member != dataset
        }
        found: dict[Node, list[str]] = {}
        for member, table in tables.items():
            for name in {*map(str.upper, table.names()), *self._described(member)}:
                if (value := table.column(spelling(table, name))).op != "missing":
                    found.setdefault(value, []).append(f"{member}.{name}")
        return found


def _copied_from(derivation: Derivation) -> tuple[str, ...]:
    """The inputs that the value comes from unchanged, through any merges and renames. Empty if it is computed."""

    def copied(node: Node) -> tuple[Node, ...]:
        return node.passed_on if isinstance(node, (Named, At, Brought, Merged, StackedPart)) or _is_sure(node) else ()

    ends = [node for node in walk(derivation.value, copied) if not copied(node)]
    names = set(map(_input_name, ends))
    return tuple(sorted(names)) if all(names) else ()


def _input_name(node: Node) -> str:
    if isinstance(node, Source):
        return node.text
    return node.source if isinstance(node, FileField) else ""


def _is_sure(node: Node) -> bool:
    return isinstance(node, Assumed) and node.assumption is not Assumption.FROM_MAIN_ROWS


def _merged(traces: Sequence[Trace]) -> Trace:
    """One trace from those of several programs. That one program reads the variable from another is no source."""
    return Trace(
        traces[0].subject,
        tuple(path for trace in traces for path in trace.programs),
        tuple(dict.fromkeys(site for trace in traces for site in trace.sites)),
        frozenset().union(*(trace.assignments for trace in traces)),
        tuple(sorted({source for trace in traces for source in trace.sources} - {traces[0].variable})),
        tuple(sorted({source for trace in traces for source in trace.stored_sources})),
        tuple(sorted({unknown for trace in traces for unknown in trace.unknowns})),
    )


def mentions(site: Site, word: str) -> bool:
    """Whether a piece of code has this word, in any letter case."""
    return bool(re.search(rf"(?<![\w&]){re.escape(word)}(?!\w)", site.file.text[site.start : site.end], re.I))


def _assignments(derivation: Derivation, path: str) -> Iterator[Site]:
    """The statements that set the variable. For one that is in a macro, also the call that made it do so."""
    for statement in derivation.statements:
        own = [site for site in statement.code if not site.role]
        calls = [site for site in statement.code if site.role == "call" and site.file.path == path]
        yield from own
        if not any(site.file.path == path and mentions(site, derivation.variable) for site in own):
            yield from [site for site in calls if mentions(site, derivation.variable)] or calls[:1]
