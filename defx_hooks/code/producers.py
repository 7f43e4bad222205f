"""Choose the programs that make each dataset, and tell them from QC copies, exports and drafts."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Sequence, Set
from functools import cache
from typing import NamedTuple

from defx_hooks.code.lookup import BY_PATH
from defx_hooks.code.program_code import ProgramCode, Subject, Summary
from defx_hooks.languages.program import Program
from defx_hooks.lineage.model import is_resolved
from defx_hooks.lineage.nodes import Source, listing
from defx_hooks.lineage.walking import walk
from defx_hooks.study.model import Study
from defx_hooks.workbook.spec import grouped


class DatasetPrograms(NamedTuple):
    first: tuple[ProgramCode, ...] = ()  # the one that builds the dataset; several if nothing tells them apart
    later: tuple[ProgramCode, ...] = ()  # those that read it, work on it and store it again

    @property
    def all(self) -> tuple[ProgramCode, ...]:
        return (*self.first, *self.later)


class Producers:
    def __init__(self, study: Study, code_of: Callable[[Program], ProgramCode], makers: Sequence[ProgramCode]) -> None:
        self._study, self._code_of, self.makers = study, code_of, makers
        self.of = cache(self._find)
        self._by_file_name = grouped(makers, file_name)
        self._by_word: dict[str, list[ProgramCode]] = {}  # by each word of the file's name
        self._by_output: dict[str, list[ProgramCode]] = {}
        for code in makers:
            for dataset in code.summary.produces:
                self._by_output.setdefault(dataset, []).append(code)
            for word in set(re.split(r"[\W_]", file_name(code))):
                self._by_word.setdefault(word, []).append(code)
        self._tagged: dict[str, dict[ProgramCode, None]] = {}
        for tag in study.tags:
            self._tagged.setdefault(study.targets[tag.name].dataset, {})[self._code_of(tag.program)] = None

    def _find(self, dataset: str) -> DatasetPrograms:
        writers = self._writers(dataset)
        if len(writers) < 2:
            return DatasetPrograms(tuple(writers))
        updated = _updated_libraries(writers, dataset)
        first = [code for code in writers if not updated[code]] or writers
        for is_preferred in self._preferences(dataset):
            first = (list(filter(is_preferred, first)) or first) if len(first) > 1 else first
        if len({code.program.file.parent for code in first}) == 1:  # adsl.sas beside v_adsl.sas, but not qc/adsl.sas
            first = [code for code in first if file_name(code) == dataset] or first
        chosen = set(first)
        later = (code for code in writers if code not in chosen and _continues(code, dataset, updated[code]))
        return DatasetPrograms(tuple(first), tuple(later))

    def _writers(self, dataset: str) -> list[ProgramCode]:
        """Where a macro hides what a program writes, its file's name decides. The last resort is a tag."""
        named = self._by_file_name.get(dataset) or [
            code for code in self._by_word.get(dataset, ()) if not _libraries(code.summary.reads, dataset)
        ]
        hidden = [code for code in named if _may_write(code.summary, dataset)]
        found = {code.name: code for code in (*self._by_output.get(dataset, ()), *hidden)}
        if len(found) > 1:
            found = {name: code for name, code in found.items() if not self._runs_programs(code)} or found
        for code in list(found.values()):
            not_run = {code.version.answer(question) for question in code.questions if question[1] == "dataset"}
            for used in (found[name] for name in code.files if name in found and name not in not_run):
                is_whole = used.summary.is_whole_program or file_name(used) == dataset
                is_complete = is_whole and not self._includes_a_sequel(code, dataset)
                found.pop((code if is_complete else used).name, None)
        return sorted(found.values(), key=lambda code: code.name) or list(self._tagged.get(dataset, ()))

    def _included(self, code: ProgramCode) -> list[Summary]:
        paths = {code.version.answer(question) for question in code.questions if question[0] == BY_PATH}
        return [self._code_of(program).summary for program in map(code.version.program, paths) if program]

    def _includes_a_sequel(self, code: ProgramCode, dataset: str) -> bool:
        """Whether a file that it includes takes the dataset from WORK, and writes it again."""
        return any(dataset in each.needs and dataset in (each.may_write or ()) for each in self._included(code))

    def _runs_programs(self, code: ProgramCode) -> bool:
        """Whether it includes several programs that store datasets, as a run_all.sas does."""
        included = self._included(code)
        return sum(any(is_resolved(f"{library}.{member}") for library, member in each.writes) for each in included) > 1

    def _preferences(self, dataset: str) -> list[Callable[[ProgramCode], object]]:
        """The signs of the production program, with the surest first."""
        tagged, libraries = self._tagged.get(dataset, {}), set(self._study.config.libraries)
        return [
            lambda code: code in tagged,
            lambda code: dataset not in code.summary.inputs or _is_more_than_a_copy(code, dataset),
            lambda code: _libraries(code.summary.writes, dataset) & libraries,
            lambda code: _stores_without_comparing(code.summary, dataset),
            lambda code: _libraries(code.summary.writes, dataset),
            lambda code: dataset not in code.summary.inputs,
        ]


def file_name(code: ProgramCode) -> str:
    """In upper case, and without its ending."""
    return code.program.file.stem.upper()


def _libraries(names: list[list[str]], dataset: str) -> set[str]:
    return {library for library, member in names if member == dataset}


def _may_write(summary: Summary, dataset: str) -> bool:
    return not summary.problem and (summary.may_write is None or dataset in summary.may_write)


def _updated_libraries(writers: Sequence[ProgramCode], dataset: str) -> dict[ProgramCode, set[str]]:
    """For each program, the libraries in which it reads the dataset that one of the others has stored."""
    stored = {code: _libraries(code.summary.writes, dataset) for code in writers}
    counts = Counter(library for libraries in stored.values() for library in libraries)
    return {
        code: {library for library in _libraries(code.summary.reads, dataset) if counts[library] > (library in own)}
        for code, own in stored.items()
    }


def _stores_without_comparing(summary: Summary, dataset: str) -> bool:
    """A macro may be what stores it. A QC program also reads the dataset from another library."""
    written = _libraries(summary.writes, dataset)
    return bool(written or summary.calls) and _libraries(summary.reads, dataset) <= written


def _is_more_than_a_copy(code: ProgramCode, dataset: str) -> bool:
    return code.cached(f"sets a variable of {dataset}", lambda: _sets_a_variable(code, dataset), bool)


def _sets_a_variable(code: ProgramCode, dataset: str) -> bool:
    write = code.code.final_write(dataset)
    names = write.table.names() if write and write.table else []
    derivations = (code.derivation(Subject(dataset, name.upper())) for name in names)
    return any(derivation and derivation.statements for derivation in derivations)


def _continues(code: ProgramCode, dataset: str, libraries: Set[str]) -> bool:
    """Whether what it stores comes from the dataset in these libraries. A QC program only compares with that."""
    if not libraries:
        return False
    own: list[str] = code.cached(f"libraries of {dataset}", lambda: _made_from(code, dataset), list)
    return not libraries.isdisjoint(own)


def _made_from(code: ProgramCode, dataset: str) -> list[str]:
    """The libraries whose dataset of this name gives values to the one that the program stores."""
    write = code.code.final_write(dataset)
    if not (write and write.table):
        return []
    names = {"USUBJID", *write.table.names(), *code.knowledge.described.get(dataset, ())}
    inputs = (node.table for node in walk(listing(map(write.table.column, names))) if isinstance(node, Source))
    return sorted({table.library for table in inputs if table.member == dataset})
