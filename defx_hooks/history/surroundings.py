"""Changes outside a program's own files, which may reach a tag through the code that could not be read."""

from __future__ import annotations

import os
from contextlib import suppress
from functools import cache
from pathlib import Path, PureWindowsPath

from defx_hooks.code.lookup import BY_PATH
from defx_hooks.code.program_code import ProgramCode
from defx_hooks.code.study_code import study_code
from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.history.comparing_code import is_known
from defx_hooks.history.earlier_code import EarlierCode, identifiers
from defx_hooks.languages.program import CODE_ENDINGS, Program
from defx_hooks.study.model import Study
from defx_hooks.tags.model import Tag


def unsure_tags(study: Study, earlier: EarlierCode) -> list[Tag]:
    """Those with an unknown, if what runs their program has changed, or a file that it includes and we do not read."""

    @cache
    def has_changed(code: ProgramCode) -> bool:
        return _runner_has_changed(study, earlier, code) or _unread_file_has_changed(study, earlier, code)

    described = study_code(study).described.items()
    return [each.tag for each, outcome in described if not is_known(outcome) and has_changed(each.code)]


def _runner_has_changed(study: Study, earlier: EarlierCode, code: ProgramCode) -> bool:
    """Before it runs this program, in its own text or in a file that it runs. One that stores datasets is left out."""
    whole, name = study_code(study), code.program.file.name.lower()
    for runner in whole.drivers.runners(code.program) if earlier.changed else ():
        old = earlier.version.program(study.config.relative(runner.file))
        if old and old is not runner and _before(old, name) != _before(runner, name):
            return True
        named = whole.drivers.files_named(runner)
        first = set(named[: named.index(name)])
        changed = filter(None, map(whole.version.program, earlier.changed))
        if any(each.file.name.lower() in first and not whole.of(each).summary.writes for each in changed):
            return True
    return False


def _before(runner: Program, name: str) -> list[str]:
    """The words of its code, up to where it first names this file."""
    with suppress(DefxError):  # an old version may be no text
        return runner.bare_text.lower().partition(name)[0].split()
    return []


def _unread_file_has_changed(study: Study, earlier: EarlierCode, code: ProgramCode) -> bool:
    """Such as settings.cfg, whose ending is not one of code."""
    names = {PureWindowsPath(path).name.lower() for kind, _, path in code.questions if kind == BY_PATH}
    names = {name for name in names if not name.endswith(CODE_ENDINGS)}
    repository = study.repository
    if not (names and repository and repository in earlier.commits):
        return False
    then = repository.tree(earlier.commits[repository])
    paths = (path for path in {*then, *repository.listing.files} if os.path.basename(path).lower() in names)
    return any(path not in then or not _is_stored_as(repository.top / path, then[path][1]) for path in paths)


def _is_stored_as(file: Path, identifier: str) -> bool:
    with suppress(DefxError):  # it may be gone
        return identifier in identifiers(files.read(file), len(identifier))
    return False
