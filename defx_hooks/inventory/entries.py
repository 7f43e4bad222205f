"""What each program reads, writes and calls."""

from __future__ import annotations

from dataclasses import dataclass

from defx_hooks.core.encodings import refuse_conflict_marks
from defx_hooks.languages.program import Program
from defx_hooks.languages.summary import summary
from defx_hooks.lineage.code import Dataset, is_resolved
from defx_hooks.study.model import Study

NOT_PARSED = "(code that cannot be parsed)"

_SASS_OWN = ("SASHELP", "SASUSER", "DICTIONARY", "MAPS", "MAPSGFK", "MAPSSAS", "WEBWORK")


@dataclass(frozen=True)
class InventoryEntry:
    """Names are in upper case, and sorted."""

    program: str
    inputs: tuple[str, ...]
    outputs: tuple[str, ...]
    macros: tuple[str, ...]
    unresolved_inputs: tuple[str, ...]
    unresolved_outputs: tuple[str, ...]
    unresolved_macros: tuple[str, ...]
    updates: tuple[str, ...] = ()  # the outputs that it reads before it writes them

    @property
    def unresolved(self) -> list[str]:
        macros = (f"%{name}" for name in self.unresolved_macros)
        return sorted({*self.unresolved_inputs, *self.unresolved_outputs, *macros})


def entries(study: Study) -> list[InventoryEntry]:
    """One for each program, less the files of the `macros` folders that define a macro."""
    library = macro_files(study)
    defined = {program.file: summary(program, study.cache).macros for program in library}
    own = {name for file, names in defined.items() for name in (*names, file.stem.upper())}
    programs = [program for program in study.programs if not defined.get(program.file)]
    return [_entry(study, program, own if study.config.macros else None) for program in programs]


def macro_files(study: Study) -> list[Program]:
    found = (file for folder in study.config.macros for file in study.finder.programs_in(folder, study.config))
    return [Program.read(file, study.config.encoding) for file in found if file.suffix.lower() == ".sas"]


def _entry(study: Study, program: Program, known_macros: set[str] | None) -> InventoryEntry:
    refuse_conflict_marks(program.source)
    found = summary(program, study.cache)
    reads, writes = (
        {dataset.name for library, member in pairs if _is_permanent(dataset := Dataset(library, member), study)}
        for pairs in (found.reads, found.writes)
    )
    unknown = {name for name in (*reads, *writes, *found.calls) if not is_resolved(name)}
    calls = set(found.calls) - unknown
    return InventoryEntry(
        study.config.relative(program.file),
        tuple(sorted(reads - writes - unknown)),
        tuple(sorted(writes - unknown)),
        tuple(sorted(calls if known_macros is None else calls & known_macros)),
        tuple(sorted(reads & unknown)) if found.understood else (NOT_PARSED,),
        tuple(sorted(writes & unknown)),
        tuple(sorted(unknown.intersection(found.calls))),
        tuple(sorted(name for name in reads & writes - unknown if name.rpartition(".")[2] in found.inputs)),
    )


def _is_permanent(dataset: Dataset, study: Study) -> bool:
    """Or whether it may be, when its library is not known."""
    if not dataset.library or not is_resolved(dataset.library):
        return True
    if libraries := study.config.libraries:
        return dataset.library in libraries
    return dataset.library not in _SASS_OWN
