"""Look through a folder, and propose a configuration for each study in it."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path, PurePosixPath

from defx_hooks.code.study_code import StudyCode
from defx_hooks.core.errors import DefxError
from defx_hooks.core.files import shown
from defx_hooks.core.text import listed
from defx_hooks.languages.program import ENDINGS, Program
from defx_hooks.setup.advice import import_command
from defx_hooks.setup.copies import find_copies, is_named_as_copy
from defx_hooks.setup.model import ADAM, SDTM, ProposedStudy, Start, StartKind, standard_in_name, standard_of
from defx_hooks.study.config import Config
from defx_hooks.study.model import Study


class _SeveralWorkbooksError(DefxError):
    def __init__(self, workbooks: Sequence[Path]) -> None:
        super().__init__(
            f"there are several workbooks, {listed(map(shown, workbooks))}; name this study's, as in "
            f"`defx init --workbook {shown(workbooks[0])}`, or run `defx init` in each study's folder"
        )
        self.workbooks = workbooks


def propose(study: Study, starts: Sequence[Start], existing: Sequence[Study], may_split: bool) -> list[ProposedStudy]:
    """What `study.config` already says stays. `existing` are the studies below it that have a configuration.

    With `may_split`, SDTM and ADaM become two studies, and so do folders that each have a workbook and programs.
    """
    try:
        return _propose(study, _not_of_others(starts, existing), may_split)
    except _SeveralWorkbooksError as error:
        folders = _separate_folders(study, error.workbooks) if may_split else []
        if not folders:
            raise
    proposals = []
    for folder in folders:
        part = Study(study.config._replace(root=folder), study.finder, study.cache)
        proposals += propose(part, [start for start in starts if start.path.is_relative_to(folder)], existing, True)
    return proposals


def review(study: Study, starts: Sequence[Start], existing: Sequence[Study]) -> ProposedStudy:
    """What could be added to a configuration that is already there, now that the folders may hold more."""
    settings = study.config._replace(workbook=study.workbook_file)
    current = _without_copies(settings, _not_of_others(starts, [other for other in existing if other is not study]))
    try:
        return _one_study(settings, _by_standard(study, _written(study, starts)), current)
    except _SeveralWorkbooksError:
        return ProposedStudy(settings)


def has_other_programs(whole: Study, existing: Sequence[Study]) -> bool:
    """Whether a program that no study has is one for SDTM or ADaM."""
    taken = {file for study in existing for file in study.program_files}
    taken |= {file for file in whole.program_files if is_named_as_copy(whole.config.relative(file.parent))}
    programs = _by_standard(whole, _written(whole, ()))
    return any(program.file not in taken for standard in (SDTM, ADAM) for program in programs[standard])


def _propose(study: Study, starts: Sequence[Start], may_split: bool) -> list[ProposedStudy]:
    written = _written(study, starts)
    copies = find_copies(study, written)
    whole = study.config._replace(exclude=tuple(f"{folder}/**" for folder in copies.folders))
    kept = {program: names for program, names in written.items() if not whole.excludes(program.file)}
    by_standard = _by_standard(study, kept)
    current = _without_copies(whole, starts)
    if not (studies := _two_studies(whole, by_standard, current) if may_split else []):
        relevant = [p for p in kept if not p.syntax.general_purpose or kept[p] or study.tag_scans[p].lines]
        settings = whole._replace(programs=whole.programs or _top_folders(whole, relevant))
        studies = [_one_study(settings, by_standard, current)]
        studies[0] = studies[0]._replace(remarks=_unused_standard(studies[0], by_standard, current))
    return [*studies[:-1], studies[-1]._replace(remarks=(*studies[-1].remarks, *copies.remarks))]


def _written(study: Study, starts: Sequence[Start]) -> dict[Program, set[str]]:
    """The datasets that each program writes or, where the code does not show that, the one that it is named after.

    Only SDTM and ADaM datasets count, since every table's program has one called FINAL.
    """
    known = {name for start in starts for name in start.datasets}
    # Without a workbook, since it is not known yet which one is the study's, or whether it can be read.
    settings = study.config._replace(workbook=None, sources=())
    code = StudyCode(Study(settings, study.finder, study.cache, given_programs=tuple(study.programs)))
    code.read(study.programs)
    written = {
        program: {name for name in code.of(program).summary.produces if name in known or standard_of([name])}
        for program in study.programs
    }
    return {
        program: (names - _written_through_others(program, written)) or ({program.file.stem.upper()} & known)
        for program, names in written.items()
    }


def _written_through_others(program: Program, written: Mapping[Program, set[str]]) -> set[str]:
    """A program such as run_all.sas only includes the programs that do the work."""
    lines = program.text.lower().split("\n") if written[program] else []
    text = "\n".join(line for line in lines if any(ending in line for ending in ENDINGS))
    named = (other for other in written if written[other] and other.file.name.lower() in text) if text else ()
    called = [other for other in named if other.file.name.lower() != program.file.name.lower()]
    own_name = program.file.stem.upper()  # a QC program may mention the program that it checks
    return {name for other in called for name in written[other] if name not in own_name}


def _by_standard(study: Study, written: Mapping[Program, set[str]]) -> dict[str, list[Program]]:
    found: dict[str, list[Program]] = {ADAM: [], SDTM: [], "": []}
    for program, names in written.items():
        found[_standard_of_program(study, program, names)].append(program)
    return found


def _not_of_others(starts: Sequence[Start], others: Sequence[Study]) -> list[Start]:
    """Another study's SDTM workbook may be this study's source. Nothing else of another study's counts."""
    folders = [other.config.root for other in others]
    return [
        start
        for start in starts
        if (start.kind, start.standard) == (StartKind.WORKBOOK, SDTM)
        or not any(map(start.path.is_relative_to, folders))
    ]


def _separate_folders(study: Study, workbooks: Sequence[Path]) -> list[Path]:
    """The highest folders that part the workbooks from each other, and that have SDTM or ADaM programs too."""
    common = Path(os.path.commonpath(workbooks))
    folders = sorted({common / workbook.relative_to(common).parts[0] for workbook in workbooks})
    programs = _by_standard(study, _written(study, ()))
    files = [program.file for standard in (SDTM, ADAM) for program in programs[standard]]
    inside = [folder for folder in folders if any(file.is_relative_to(folder) for file in files)]
    has_all = all(any(map(file.is_relative_to, inside)) for file in files)
    return inside if has_all and common.is_relative_to(study.config.root) else []


def _standard_of_program(study: Study, program: Program, written: set[str]) -> str:
    """By its tags, by what it writes, or else by its name."""
    tagged = {line.name.partition(".")[0].upper() for line in study.tag_scans[program].lines}
    words = re.findall("[A-Z0-9]+", program.file.stem.upper())
    named = words[-1:] if not program.syntax.general_purpose and len(words) < 3 else []
    return standard_of(tagged) or standard_of(written) or standard_of(named)


def _without_copies(settings: Config, starts: Sequence[Start]) -> list[Start]:
    """Leave out an archived workbook or a folder of QC data, if there is another of its kind and standard."""
    copies = [
        start
        for start in starts
        if start.path != settings.workbook
        and (is_named_as_copy(settings.relative(start.path)) or settings.excludes(start.path))
    ]
    others = {(start.kind, start.standard) for start in starts if start not in copies}
    return [start for start in starts if start not in copies or (start.kind, start.standard) not in others]


def _one_study(settings: Config, programs: Mapping[str, list[Program]], starts: Sequence[Start]) -> ProposedStudy:
    given = [start for start in starts if start.path == settings.workbook]
    standard = given[0].standard if given and given[0].datasets else _main_standard(programs, starts)
    own = [start for start in starts if standard == start.standard or not start.datasets]
    if settings.workbook:
        own = [*given, *(start for start in own if start.kind == StartKind.DATA)]
    inputs = _workbooks(start for start in starts if start.standard == SDTM and start.datasets)
    sources = tuple(inputs) if standard == ADAM and len(inputs) == 1 else ()
    return _with_starts(settings._replace(sources=sources), own)


def _unused_standard(
    study: ProposedStudy, programs: Mapping[str, list[Program]], starts: Sequence[Start]
) -> tuple[str, ...]:
    """A remark, if the folder also describes a standard that this study does not cover."""
    settings = study.config
    used = {settings.workbook, *settings.sources, *settings.data, *(start.path for start in study.to_import)}
    covered = {start.standard for start in starts if start.path in used}
    other = min((start for start in starts if start.datasets and start.standard not in covered), default=None)
    if not other:
        return ()
    advice = "give it and its programs a folder of their own, and run `defx init` there"
    if other.standard == SDTM and not programs[SDTM]:
        output = settings.root / "sdtm.xlsx"
        advice = f"to check predecessors against it, run {import_command([other], output)} and then `defx init`"
    return (f"{shown(other.path)} is {other.standard}, which is not set up; {advice}",)


def _main_standard(programs: Mapping[str, list[Program]], starts: Sequence[Start]) -> str:
    """The one that has programs; of two, the one with the better start; of two such, ADaM."""

    def rank(standard: str) -> tuple[bool, int]:
        kinds = [start.kind for start in starts if start.standard == standard]
        return not programs[standard], min(kinds, default=len(StartKind) + 1)

    return min((ADAM, SDTM), key=rank)


def _two_studies(whole: Config, programs: Mapping[str, list[Program]], starts: Sequence[Start]) -> list[ProposedStudy]:
    """Empty unless SDTM and ADaM each have programs, something to start from, and a folder for their configuration."""
    inside = [start for start in starts if start.path.is_relative_to(whole.root) and start.path != whole.root]
    own = {standard: [start for start in inside if start.standard == standard] for standard in (SDTM, ADAM)}
    if not all(own.values()):
        return []
    folders = _program_folders(whole, programs)
    if not all(folders.values()):
        return [] if any(programs.values()) else _two_studies_without_programs(whole, own)
    homes = {standard: _home(whole.root, folders, standard, own[standard]) for standard in own}
    if homes[SDTM] == homes[ADAM]:
        return []
    studies = []
    for standard, other in ((SDTM, ADAM), (ADAM, SDTM)):
        settings = Config(homes[standard], encoding=whole.encoding, programs=tuple(folders[standard]))
        exclude = _excluded_from(settings, whole, programs[other], homes[other])
        studies.append(_with_starts(settings._replace(exclude=exclude), own[standard]))
    return _linked(*studies)


def _excluded_from(study: Config, whole: Config, others: Sequence[Program], other_home: Path) -> tuple[str, ...]:
    """The copies in a study's folders, and the other study's programs that lie among its own."""
    copies = [whole.root / pattern for pattern in whole.exclude]
    inside = [copy for copy in copies if any(map(copy.is_relative_to, (study.root, *study.programs)))]
    is_nested = any(folder in other_home.parents for folder in study.programs)  # it is then left out anyway
    files = [program.file for program in others if not (is_nested and program.file.is_relative_to(other_home))]
    return tuple(map(study.relative, [*inside, *filter(study.has_program, files)]))


def _two_studies_without_programs(whole: Config, starts: Mapping[str, list[Start]]) -> list[ProposedStudy]:
    """Each has the folder of its best start, if those are two folders."""
    homes = {standard: whole.root / min(own).path.relative_to(whole.root).parts[0] for standard, own in starts.items()}
    if homes[SDTM] == homes[ADAM] or not all(map(Path.is_dir, homes.values())):
        return []
    return _linked(*(_with_starts(Config(homes[each], encoding=whole.encoding), starts[each]) for each in homes))


def _linked(sdtm: ProposedStudy, adam: ProposedStudy) -> list[ProposedStudy]:
    sources = tuple(filter(None, [sdtm.config.workbook]))
    return [sdtm, adam._replace(config=adam.config._replace(sources=sources))]


def _program_folders(whole: Config, programs: Mapping[str, list[Program]]) -> dict[str, list[Path]]:
    """Each standard's folders. A folder named after one of them is its own, whatever a stray program in it writes."""
    found: dict[str, set[Path]] = {SDTM: set(), ADAM: set()}
    for standard in found:
        folders = {program.file.parent for program in programs[standard]}
        possible = folders or {program.file.parent for program in programs[""]}
        named = {folder for folder in possible if standard_in_name(whole.relative(folder)) == standard}
        found[standard] = named or folders
    return {
        standard: sorted(folder for folder in folders if not folders & set(folder.parents))
        for standard, folders in found.items()
    }


def _home(root: Path, folders: Mapping[str, list[Path]], standard: str, starts: Sequence[Start]) -> Path:
    """The folder for a study's configuration: the highest that holds its programs and none of the other study's."""
    others = folders[ADAM if standard == SDTM else SDTM]
    common = Path(os.path.commonpath(folders[standard]))
    above = [each for each in (common, *common.parents) if root in each.parents]
    alone = [each for each in above if not any(other.is_relative_to(each) for other in others)]
    if alone:
        return alone[-1]
    if folders[standard] != others:
        return common
    best = min(starts)
    return best.path if best.kind == StartKind.DATA else best.path.parent


def _with_starts(settings: Config, starts: Sequence[Start]) -> ProposedStudy:
    """Fill in the workbook and the data, or say what to import."""
    data = _most_complete(start for start in starts if start.kind == StartKind.DATA)
    workbooks = _workbooks(starts)
    if len(workbooks) > 1:
        raise _SeveralWorkbooksError(workbooks)
    unusable = [start.path for start in starts if start.kind != StartKind.WORKBOOK]
    configured = None if settings.workbook in unusable else settings.workbook
    workbook = workbooks[0] if workbooks else configured
    # Otherwise every command would take a company's define.xlsx for the workbook.
    hidden = [f"/{settings.relative(path)}" for path in unusable if _is_found_by_name(settings, path) and not workbook]
    settings = settings._replace(
        workbook=workbook, data=tuple(start.path for start in data), exclude=(*settings.exclude, *hidden)
    )
    best = min((start.kind for start in starts), default=None)
    return ProposedStudy(settings, () if workbook else tuple(_most_complete(s for s in starts if s.kind == best)))


def _workbooks(starts: Iterable[Start]) -> list[Path]:
    """Those called define.xlsx, or else all."""
    found = [start.path for start in starts if start.kind == StartKind.WORKBOOK]
    return [path for path in found if path.stem.lower() == "define"] or found


def _is_found_by_name(settings: Config, path: Path) -> bool:
    return path.name.lower() in ("define.xlsx", "define.xlsm") and path.is_relative_to(settings.root)


def _most_complete(starts: Iterable[Start]) -> list[Start]:
    """The one with the most datasets, and those that describe other datasets."""
    chosen: list[Start] = []
    for start in sorted(starts, key=lambda start: (-len(start.datasets), len(start.path.parts), start.path)):
        if not any(start.datasets & other.datasets for other in chosen):
            chosen.append(start)
    return sorted(chosen)


def _top_folders(settings: Config, programs: Sequence[Program]) -> tuple[Path, ...]:
    """The folders right below the study's that hold these programs. None if one lies in the study's own folder."""
    tops = {PurePosixPath(settings.relative(program.file)).parts[:-1][:1] for program in programs}
    return () if () in tops else tuple(sorted(settings.root / top[0] for top in tops))
