"""Find the program that runs a file after other code which that file depends on."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cache, cached_property

from defx_hooks.code.program_code import ProgramCode, Subject
from defx_hooks.languages.program import Program
from defx_hooks.study.included import files_named, may_run
from defx_hooks.study.model import Study
from defx_hooks.workbook.spec import grouped


class Drivers:
    def __init__(self, study: Study, code_of: Callable[[Program], ProgramCode]) -> None:
        self._study, self._code_of = study, code_of
        self.files_named = cache(self._files_named)
        self._with_inputs: dict[ProgramCode, list[ProgramCode]] = {}
        self._own_drivers: dict[ProgramCode, list[ProgramCode]] = {}

    def making_inputs(self, piece: ProgramCode, dataset: str) -> ProgramCode | None:
        """The smallest program that includes this one after other code which makes the WORK datasets that it reads."""
        if piece not in self._with_inputs:
            needed = piece.summary.needs
            others = (each for each in self._study.programs if each is not piece.program) if needed else ()
            named = (self._code_of(each) for each in others if may_run(each, piece.program.file, self._study.cache))
            drivers = [code for code in named if piece.name in code.files and needed - code.summary.needs]
            self._with_inputs[piece] = _smallest_first(drivers)
        may_write = ((code, code.summary.may_write) for code in self._with_inputs[piece])
        return next((code for code, members in may_write if members is None or dataset in members), None)

    def of(self, piece: ProgramCode) -> list[ProgramCode]:
        """The programs that run this one and no other that stores datasets, the smallest first."""
        if piece not in self._own_drivers:
            runners = (each for each in self.runners(piece.program) if not self._runs_others(each, piece))
            drivers = [code for code in map(self._code_of, runners) if piece.name in code.files]
            self._own_drivers[piece] = _smallest_first(drivers)
        return self._own_drivers[piece]

    def may_run_all(self, program: Program) -> bool:
        """Whether its text names several programs."""
        return len(self._programs_in(program)) > 1

    def only_runs_all(self, program: Program) -> bool:
        """Whether it runs several programs that store datasets, and stores none itself, as a run_all.sas does.

        It is read without those programs, or else an edit of any one would make us read all the others too.
        """
        if not self.may_run_all(program):
            return False
        code, others = self._code_of(program), map(self._code_of, self._programs_in(program))
        storing = {each.name for each in others if each.summary.has_known_outputs}
        if len(storing) < 2:
            return False
        version = code.version.without(storing)
        version.program(code.name)
        return not ProgramCode(version, program, code.knowledge, code.cache).summary.writes

    def _programs_in(self, program: Program) -> list[Program]:
        """The others that its code names anywhere, also in a list that a loop goes through."""
        names = sorted(self.files_named(program))
        return [each for name in names for each in self._by_file_name.get(name, ()) if each is not program]

    def runners(self, program: Program) -> list[Program]:
        """The programs whose text says that they run this one."""
        named = (each for each in self._by_named_file.get(program.file.name.lower(), ()) if each is not program)
        return [each for each in named if may_run(each, program.file, self._study.cache)]

    def _files_named(self, program: Program) -> list[str]:
        return self._study.cache.get(program.data, "files named", lambda: files_named(program), list, list)

    def _runs_others(self, runner: Program, piece: ProgramCode) -> bool:
        """Whether it runs another program that stores datasets. A derivation must not go on through that one."""
        name = piece.program.file.name.lower()
        others = (each for each in self._programs_in(runner) if each.file.name.lower() != name)
        return any(self._code_of(each).summary.writes for each in others)

    @cached_property
    def _by_named_file(self) -> dict[str, list[Program]]:
        found: dict[str, list[Program]] = {}
        for program in self._study.programs:
            for name in set(self.files_named(program)):
                found.setdefault(name, []).append(program)
        return found

    @cached_property
    def _by_file_name(self) -> dict[str, list[Program]]:
        return grouped(self._study.programs, lambda program: program.file.name.lower())


def as_driven(piece: ProgramCode, drivers: Iterable[ProgramCode], subject: Subject) -> ProgramCode:
    """The first driver that changes a value, as by giving the piece a macro variable. Else the piece itself."""
    for code in drivers:
        if not code.summary.problem and piece.name in _storing_files(code, subject.dataset):
            (alone,), (driven,) = piece.outcomes([subject]), code.outcomes([subject])
            if driven.digest and driven.digest != alone.digest:
                return code
    return piece


def _smallest_first(codes: Sequence[ProgramCode]) -> list[ProgramCode]:
    return sorted(codes, key=lambda code: (len(code.files), code.name))


def _storing_files(code: ProgramCode, dataset: str) -> list[str]:
    """The names of the files with the step that stores it last, and with the calls that led to that step."""

    def names() -> list[str]:
        write = code.code.final_write(dataset)
        return [code.version.name_of(site.file) for site in write.code] if write else []

    return code.cached(f"files that store {dataset}", names, list)
