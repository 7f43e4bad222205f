"""Decide which studies, and which of their findings, belong to the paths that `defx check` was given."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.findings import Finding
from defx_hooks.core.git import under_pre_commit
from defx_hooks.core.paths import identity
from defx_hooks.languages.program import CODE_ENDINGS, SIZE_LIMIT, language_of
from defx_hooks.study.model import Study

_CONFIRMATIONS = ".defx-confirmed"
_TAG = rb"(?i)defx\s*\|"
_TAG_IN_A_HASH_COMMENT = rb"(?i)#[#'\s]*defx\s*\|"


def own_paths(study: Study, paths: Sequence[Path]) -> set[Path]:
    """The paths that belong to the study: its files, other code that its programs may use, and folders of these."""
    own = {path for path in paths if _affects_everything(study, path)}
    if rest := [path for path in paths if path not in own and (_may_be_code(path) or path.is_dir())]:
        own |= _matches(rest, study.program_files).keys()
    if rest := [path for path in rest if path not in own]:
        own |= _matches(rest, study.code_files).keys()
    return own


def findings_in(study: Study, paths: Collection[Path], findings: list[Finding]) -> list[Finding]:
    """The findings in these paths, and those that name one of them as a related place. With no paths, all findings."""
    if not paths or any(_affects_everything(study, path) for path in paths):
        return findings
    matches = list(_matches(paths, study.program_files).values())
    if not set(paths) <= set(study.program_files):
        matches += _matches(paths, study.code_files).values()
    given = {files.shown(file) for own in matches for file in own}
    return [found for found in findings if any(place.path in given for place in (found.place, *found.problem.related))]


def notes(paths: Sequence[Path], studies: Sequence[Study]) -> list[str]:
    """A note for each given path whose tags no study reads. A hook gets many such files: only those with tags count."""
    rest = [path for path in paths if not any(_affects_everything(study, path) for study in studies)]
    for study in studies:
        read = _matches(rest, study.program_files) if rest else {}
        rest = [path for path in rest if path not in read]
    found = []
    for path in rest:
        owner = next((study for study in studies if own_paths(study, [path])), None)
        if owner and has_tags(path):
            found.append(
                f"{files.shown(path)} is not checked: it has tags, but is outside `programs` in {owner.config.path}"
            )
        elif not owner and _needs_a_note(path, studies):
            found.append(f"{files.shown(path)} is not checked: it is excluded, ignored by git, or no part of a study")
    return found


def _may_be_code(path: Path) -> bool:
    return path.name.lower().endswith(CODE_ENDINGS)


def _needs_a_note(path: Path, studies: Sequence[Study]) -> bool:
    """Whether to tell the user that no study owns this path."""
    return not under_pre_commit() or (not any(study.config.excludes(path) for study in studies) and has_tags(path))


def has_tags(path: Path) -> bool:
    """A quick look at a file that no study reads."""
    language = language_of(path.name)
    if not (language and path.is_file()):
        return False
    content = next(files.pieces_of(path), b"") if path.stat().st_size > SIZE_LIMIT else files.read(path)
    return bool(re.search(_TAG_IN_A_HASH_COMMENT if language.general_purpose else _TAG, content.replace(b"\0", b"")))


def _matches(paths: Collection[Path], known: Collection[Path]) -> dict[Path, list[Path]]:
    """For each path, the known files that it is or holds. A path may be spelled in another way than its file."""
    if set(paths) <= set(known):  # as at most commits
        return {path: [path] for path in paths}
    below: dict[Path, list[Path]] = {}
    for file in known:
        for path in (file, *file.parents):
            below.setdefault(path, []).append(file)
    found = {path: below[path] for path in paths if path in below}
    if others := {path: key for path in paths if path not in below and (key := identity(path))}:
        by_identity: dict[object, list[Path]] = {}
        for path, own in below.items():
            by_identity.setdefault(identity(path), []).extend(own)
        found |= {path: by_identity[key] for path, key in others.items() if key in by_identity}
    return found


def _affects_everything(study: Study, path: Path) -> bool:
    """Whether a change to this path can change any finding of the study."""
    config = study.config
    if path in (config.file, config.root / _CONFIRMATIONS) or config.root.is_relative_to(path):
        return True
    workbooks = [study.workbook_file, *config.sources] if path.suffix.lower().startswith(".xls") else []
    may_be_renamed = path.is_relative_to(config.root)  # git then gives only the new name
    return any(file and (files.same(file, path) or (may_be_renamed and not file.exists())) for file in workbooks)
