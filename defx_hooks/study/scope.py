"""Which studies the paths given to `defx check` concern, and which of their findings."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.findings import Finding
from defx_hooks.core.git import under_pre_commit
from defx_hooks.languages.program import language_of
from defx_hooks.study.model import Study


def own_paths(study: Study, paths: Sequence[Path]) -> set[Path]:
    """Those of the paths that are the study's, or are folders that hold some of it."""
    own = {path for path in paths if _is_whole(study, path)}
    homes = study.config.programs or [study.config.root]
    if any(path.is_dir() or any(map(path.is_relative_to, homes)) for path in paths):
        folders = {file.parent for file in study.program_files}
        own |= set(paths) & {*study.program_files, *folders, *(above for folder in folders for above in folder.parents)}
    return own


def findings_in(study: Study, paths: Collection[Path], findings: list[Finding]) -> list[Finding]:
    """The findings in these paths, and those that name one of them as the other place. With no paths, all."""
    if not paths or any(_is_whole(study, path) for path in paths):
        return findings
    folders = [path for path in paths if path.is_dir()]
    given = {p.path for p in study.programs if p.file in paths or any(map(p.file.is_relative_to, folders))}
    return [found for found in findings if any(place.path in given for place in (found.place, *found.problem.related))]


def needs_a_note(path: Path, studies: Sequence[Study]) -> bool:
    """Whether to remark on a path that no study owns. A hook is given many such, and only one with tags matters."""
    if not under_pre_commit():
        return True
    language = language_of(path.name)
    is_program = (
        language is not None
        and not language.general_purpose
        and not any(study.config.excludes(path) for study in studies)
    )
    return is_program and bool(re.search(rb"(?i)defx\s*\|", files.read(path)))


def _is_whole(study: Study, path: Path) -> bool:
    """Whether a change to this path concerns all of the study."""
    settings = study.config
    if path == settings.file or settings.root.is_relative_to(path):
        return True
    workbooks = [study.workbook_file, *settings.sources] if path.suffix.lower().startswith(".xls") else []
    may_be_renamed = path.is_relative_to(settings.root)  # git then gives only the new name
    return any(file and (files.same(file, path) or (may_be_renamed and not file.exists())) for file in workbooks)
