"""The datasets that a study makes, and the variables that each is known to have."""

from __future__ import annotations

import re
from functools import cached_property, partial

from defx_hooks.code.producers import file_name
from defx_hooks.code.program_code import ProgramCode
from defx_hooks.code.study_code import study_code, study_producers
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.derivation import Derivation, StoredDataset
from defx_hooks.lineage.model import UNRESOLVED, is_resolved, spelling
from defx_hooks.lineage.nodes import listing
from defx_hooks.lineage.relations.columns import Project
from defx_hooks.setup.copies import is_named_as_copy
from defx_hooks.study.model import Study, once_per_study


class StudyVariables:
    """Names are in upper case."""

    def __init__(self, study: Study) -> None:
        self._study, self._producers = study, study_producers(study)
        self.programs = list(map(study_code(study).of, study.programs))
        self._variables: dict[str, list[str]] = {}
        listed = study.spec.variables if study.workbook_file else {}
        self._described = {dataset: dict.fromkeys(variables) for dataset, variables in listed.items()}
        for target in study.targets.values():
            if target.dataset and target.variable and not target.rule:
                self._described.setdefault(target.dataset, {})[target.variable] = None

    @cached_property
    def datasets(self) -> list[str]:
        """Those that are described or stored.

        One that is left in WORK counts if its program is named for it, unless the name is a copy's, as QC_ADSL is.
        """
        found = dict.fromkeys(self._described)
        for code in self.programs:
            summary = code.summary
            words = {file_name(code), *re.split(r"[\W_]", file_name(code))}
            own_names = {word for word in words if not is_named_as_copy(word)}
            made = [name for name in summary.produces if summary.writes or name in own_names]
            found.update(dict.fromkeys(filter(is_resolved, made)))
        return list(found)

    def is_read(self, dataset: str) -> bool:
        """Only a file that is no dataset, such as a CSV, needs the slow search."""
        return any(dataset in code.summary.inputs for code in self.programs) or dataset in self.readers

    @cached_property
    def readers(self) -> dict[str, list[ProgramCode]]:
        """For each dataset or file of data that is read, the programs that read it."""
        found: dict[str, list[ProgramCode]] = {}
        for code in self.programs:
            sources: list[str] = code.cached("source datasets", partial(_source_datasets, code), list)
            for dataset in {*code.summary.inputs, *sources}:
                found.setdefault(dataset, []).append(code)
        return found

    def of(self, dataset: str) -> list[str]:
        """Those of the workbook and the tags, and then the others that the code names."""
        if dataset not in self._variables:
            found = dict(self._described.get(dataset, {}))
            for code in self._producers.of(dataset).all:
                names: list[str] = code.cached(f"variables of {dataset}", partial(_names_in, code, dataset), list)
                found.update(dict.fromkeys(names))
            self._variables[dataset] = list(found)
        return self._variables[dataset]

    def listed(self, dataset: str) -> list[str]:
        """Those of an input, if one of the `sources` describes it."""
        spec = self._study.spec_for(dataset)
        return list(spec.variables[dataset]) if spec else []

    def presence(self, dataset: str, variable: str) -> Presence:
        """How sure it is that the dataset has a variable which the code only hands on from an input."""
        tables = (code.code.table_of(dataset, variable) for code in self._producers.of(dataset).all)
        return max((table.has(spelling(table, variable)) for table in tables if table), default=Presence.NO)

    def is_likely_dropped(self, dataset: str, variable: str) -> bool:
        """Whether the workbook lacks it, and the list of variables to keep is not known, as in KEEP &VARIABLES."""
        if not self.listed(dataset) or variable in self._described.get(dataset, self.listed(dataset)):
            return False
        tables = (code.code.table_of(dataset, variable) for code in self._producers.of(dataset).all)
        steps = (step for table in tables if table for step in table.main_path())
        return any(isinstance(step, Project) and UNRESOLVED in (step.keep or ()) for step in steps)

    def in_code(self, dataset: str) -> set[str]:
        """The words of the programs that make or read the dataset. Any of them may be one of its variables."""
        codes = [*self._producers.of(dataset).all, *self.readers.get(dataset, ())]
        programs = {
            code.version.program(name)
            for code in codes
            if not code.summary.problem
            for name in (code.name, *code.files)
        }
        return {word for program in programs if program for word in program.words}


def _names_in(code: ProgramCode, dataset: str) -> list[str]:
    write = code.code.final_write(dataset)
    names = write.table.names() if write and write.table else []
    return [name.upper() for name in names if name.isidentifier()]


def _source_datasets(code: ProgramCode) -> list[str]:
    """Where the values of its outputs come from. This has the files that are no datasets, such as an imported CSV."""
    found: set[str] = set()
    for dataset in code.summary.produces:
        if (write := code.code.final_write(dataset)) and (table := write.table):
            values = listing(map(table.column, {"USUBJID", *table.names()}))
            sources = Derivation(StoredDataset(dataset, table, ()), "", values).sources
            found.update(source.partition(".")[0] for source in sources)
    return sorted(found)


@once_per_study
def study_variables(study: Study) -> StudyVariables:
    return StudyVariables(study)
