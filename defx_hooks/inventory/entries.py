"""What each program reads, writes and calls, together with the macros and files that it uses."""

from __future__ import annotations

from dataclasses import dataclass

from defx_hooks.code.lookup import BY_PATH
from defx_hooks.code.program_code import ProgramCode
from defx_hooks.code.program_results import Knowledge
from defx_hooks.code.reading import WithProgress, read_all
from defx_hooks.code.study_code import study_code
from defx_hooks.core import paths
from defx_hooks.core.encodings import refuse_conflict_marks
from defx_hooks.lineage.model import is_resolved
from defx_hooks.study.model import Study

NOT_PARSED = "(code that cannot be parsed)"

_NO_WORKBOOK = Knowledge({}, {}, {}, "")  # the inventory needs none, and a folder may have several
_SYSTEM_LIBRARIES = ("SASHELP", "SASUSER", "DICTIONARY", "MAPS", "MAPSGFK", "MAPSSAS", "WEBWORK")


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
    files: tuple[str, ...] = ()  # the study's other files that it uses
    not_found: tuple[str, ...] = ()  # the macros and included files that the study has in no version, or in several

    @property
    def unresolved(self) -> list[str]:
        macros = (f"%{name}" for name in self.unresolved_macros)
        return sorted({*self.unresolved_inputs, *self.unresolved_outputs, *macros})


def entries(study: Study, with_progress: WithProgress = iter) -> list[InventoryEntry]:
    """One for each program, except the files of the `macros` folders that define a macro."""
    code, library = study_code(study), _macro_library(study)
    listed = {macro for name, macros in library.items() for macro in (*macros, code.files[name].stem.upper())}
    names = (study.config.relative(file) for file in study.program_files)
    programs = filter(None, (code.version.program(name) for name in names if not library.get(name)))
    codes = [ProgramCode(code.version, program, _NO_WORKBOOK, study.cache) for program in programs]
    read_all(codes, with_progress=with_progress)
    return [_entry(study, each, listed if study.config.macros else None) for each in codes]


def _macro_library(study: Study) -> dict[str, list[str]]:
    """For each file in the `macros` folders, the macros that it defines."""
    code = study_code(study)
    found: dict[str, list[str]] = {
        name: []
        for name, file in code.files.items()
        if any(paths.relative(file, folder) is not None for folder in study.config.macros)
    }
    for macro, names in code.version.defining_any("sas", "macro").items() if found else ():
        for name in found.keys() & names:
            found[name].append(macro)
    return found


def _entry(study: Study, code: ProgramCode, listed_macros: set[str] | None) -> InventoryEntry:
    refuse_conflict_marks(code.program.source)
    summary = code.summary
    reads, writes = (
        {f"{library}.{member}".lstrip(".") for library, member in pairs if _is_permanent(library, study)}
        for pairs in (summary.reads, summary.writes)
    )
    unknown = {name for name in (*reads, *writes, *summary.calls) if not is_resolved(name)}
    calls = set(summary.calls) - unknown
    return InventoryEntry(
        program=code.name,
        inputs=tuple(sorted(reads - writes - unknown)),
        outputs=tuple(sorted(writes - unknown)),
        macros=tuple(sorted(calls if listed_macros is None else calls & listed_macros)),
        unresolved_inputs=(NOT_PARSED,) if summary.problem else tuple(sorted(reads & unknown)),
        unresolved_outputs=tuple(sorted(writes & unknown)),
        unresolved_macros=tuple(sorted(unknown.intersection(summary.calls))),
        updates=tuple(sorted(reads & writes - unknown)),
        files=tuple(code.files),
        not_found=tuple(sorted(_not_found(code, calls))),
    )


def _not_found(code: ProgramCode, calls: set[str]) -> set[str]:
    unanswered = [question for question in code.questions if not code.version.answer(question)]
    macros = {f"%{name}" for _, kind, name in unanswered if kind == "macro" and name in calls}
    included = {name.replace("\\", "/").rpartition("/")[2] for kind, _, name in unanswered if kind == BY_PATH}
    return macros | included - {""}


def _is_permanent(library: str, study: Study) -> bool:
    """A library that is not known may be permanent, so it counts."""
    if not library or not is_resolved(library):
        return True
    if libraries := study.config.libraries:
        return library in libraries
    return library not in _SYSTEM_LIBRARIES
