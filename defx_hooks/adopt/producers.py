"""Which programs make each dataset, and which of their statements set each row's variable."""

from __future__ import annotations

import re
from collections.abc import Callable, Set
from contextlib import suppress
from dataclasses import dataclass

from defx_hooks.core.errors import DefxError
from defx_hooks.languages.program import Program
from defx_hooks.languages.summary import Summary, summary
from defx_hooks.lineage.branches import selected_codes
from defx_hooks.lineage.code import Setting
from defx_hooks.study.model import Study
from defx_hooks.workbook.spec import Row


@dataclass(frozen=True)
class Makers:
    first: tuple[Program, ...] = ()  # the one that builds the dataset; several if nothing tells them apart
    later: tuple[Program, ...] = ()  # those that read it, work on it and store it again


class Sites:
    """Ask for it as `study.computed(Sites)`."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self._summaries: dict[Program, Summary] = {}
        for program in study.programs:
            with suppress(DefxError):  # a Python file without tags may be anything
                self._summaries[program] = summary(program, study.cache)
        self._makers: dict[str, Makers] = {}

    def makers(self, dataset: str) -> Makers:
        if dataset not in self._makers:
            self._makers[dataset] = self._find(dataset)
        return self._makers[dataset]

    def settings(self, program: Program, row: Row) -> list[Setting]:
        """Those that reach the row's variable. For a value level: those of its own branch, else those for all."""
        found = program.lineage.feeding(row["Dataset"].upper(), row["Variable"].upper()) if row["Variable"] else []
        if row.tab.role != "ValueLevel":
            return found
        codes = set(selected_codes(self.study.resolver.conditions(row)))
        return [each for each in found if not (codes and each.paramcds) or codes & each.paramcds]

    def _find(self, dataset: str) -> Makers:
        study, named = self.study, self._named(dataset)
        tagged = {tag.program for tag in study.tags if study.targets[tag.name].dataset == dataset}
        writers = [
            program
            for program, code in self._summaries.items()
            if dataset in code.produces or (program in named and _may_hide(code, dataset))
        ] or [program for program in self._summaries if program in tagged]
        stored = {program: _libraries(self._summaries[program].writes, dataset) for program in writers}

        def taken_over(program: Program) -> set[str]:
            code = self._summaries[program]
            others = set().union(*(stored[other] for other in writers if other is not program))
            return _libraries(code.reads, dataset) & others if dataset in code.inputs else set()

        first = [program for program in writers if not taken_over(program)] or writers
        for test in self._preferences(dataset, tagged):
            first = list(filter(test, first)) or first
        if len({program.file.parent for program in first}) == 1:  # adsl.sas beside v_adsl.sas; not qc/adsl.sas
            first = [program for program in first if program.file.stem.upper() == dataset] or first
        later = [each for each in writers if each not in first and _carries_on(each, dataset, taken_over(each))]
        return Makers(tuple(first), tuple(later))

    def _preferences(self, dataset: str, tagged: Set[Program]) -> list[Callable[[Program], object]]:
        """What tells the production program from a QC copy, an export or a draft; the surest sign first."""
        study, code = self.study, self._summaries
        variables = study.spec.variables.get(dataset, {}).keys() if study.workbook_file else set[str]()
        return [
            lambda program: program in tagged,
            lambda program: dataset not in code[program].inputs or variables & program.code.settings.keys(),
            lambda program: _libraries(code[program].writes, dataset) & set(study.config.libraries),
            lambda program: _stores_its_own(code[program], dataset),
            lambda program: _libraries(code[program].writes, dataset),
            lambda program: dataset not in code[program].inputs,
        ]

    def _named(self, dataset: str) -> list[Program]:
        """Those called adsl.sas, say; failing that, those such as d_adsl.sas that do not read it."""
        stems = {program: program.file.stem.upper() for program in self._summaries}
        return [program for program, stem in stems.items() if stem == dataset] or [
            program
            for program, stem in stems.items()
            if dataset in re.split(r"[\W_]", stem) and not _libraries(self._summaries[program].reads, dataset)
        ]


def _may_hide(code: Summary, dataset: str) -> bool:
    """Where a macro or a macro variable hides what is written, the program's name has to tell."""
    return code.understood and (code.may_write is None or dataset in code.may_write)


def _stores_its_own(code: Summary, dataset: str) -> bool:
    """Itself or perhaps through a macro, and without a look at another library's, as a QC program takes."""
    written = _libraries(code.writes, dataset)
    return bool(written or code.calls) and _libraries(code.reads, dataset) <= written


def _libraries(names: list[list[str]], dataset: str) -> set[str]:
    return {library for library, member in names if member == dataset}


def _carries_on(program: Program, dataset: str, libraries: Set[str]) -> bool:
    """Whether the rows that it stores come from these libraries' dataset. A QC program only compares with them."""
    reached = {(library, dataset) for library in libraries}
    writers = program.lineage.writers(dataset)
    for flow in program.code.flows:
        if any((each.library.upper(), each.member.upper()) in reached for each in flow.reads):
            if flow in writers:
                return True
            reached.update((each.library.upper(), each.member.upper()) for each in flow.writes)
    return False
