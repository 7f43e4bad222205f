"""Tell the warnings that a commit brings from those that the last commit already had.

The rules that gave a warning run again, on the programs and the workbook of the last commit. Those are mostly in the
cache. In any doubt, a warning counts as new.
"""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Finding, Level, fingerprints
from defx_hooks.core.git import Repository
from defx_hooks.history import confirmations
from defx_hooks.languages.program import Program, language_of
from defx_hooks.rules import registry
from defx_hooks.rules.code import changed_code
from defx_hooks.rules.engine import Linter
from defx_hooks.rules.rule import Rule, rules_in
from defx_hooks.study.model import Study
from defx_hooks.workbook.opening import Workbook

_ABOUT_THIS_COMMIT = ("stale-tag", "code-not-read")  # its change is wrong, or could not be checked
_ADDED, _DELETED = "A", "D"

Changes = Mapping[Path, str]  # git's letter for each file that differs from the last commit


def which_are_older(linter: Linter, findings: Sequence[Finding], paths: Collection[Path]) -> dict[Finding, bool]:
    """For each warning that can be compared, whether the last commit had it.

    `paths` are what the hook was given. If one of them has not changed, this is no commit, and nothing is compared.
    """
    study, repository = linter.study, linter.study.repository
    warnings = [each for each in findings if each.severity == "warning" and _can_run_again(linter.rules[each.rule])]
    if not (warnings and repository and _is_tracked(study, repository)):
        return {}
    try:
        changes = _changes(repository)
        if not set(paths) <= changes.keys() or _depends_on_other_changes(study, changes):
            return {}
        if confirmations.file_of(study.config) in changes:  # these rules would read it as it is now
            warnings = [each for each in warnings if linter.rules[each.rule] not in rules_in(changed_code)]
        earlier = _at_last_commit(study, repository, changes)
        rules = {linter.rules[each.rule]: None for each in warnings}
        if changed_code.unconfirmed_tag not in rules:  # or a contradiction would ask it, and it reads the history
            levels: dict[str, Level] = {**study.config.rules, changed_code.unconfirmed_tag.name: "off"}
            earlier = replace(earlier, config=study.config._replace(rules=levels))
        before = linter.for_study(earlier).run(rules)
        keys, old_counts = _keys(study, warnings), Counter(_keys(earlier, before))
    except DefxError:  # there is no commit yet, or it holds a file that cannot be read
        return {}
    counts = Counter(keys)  # if there are more like warnings than before, nobody can say which is the new one
    return {each: counts[key] <= old_counts[key] for each, key in zip(warnings, keys, strict=True)}


def _can_run_again(rule: Rule) -> bool:
    """Rules on data read the disk, as a plugin may. There they would find this commit's files."""
    is_built_in = rule.check.__module__.startswith(f"{registry.__package__}.")
    return is_built_in and not rule.needs_data and rule.name not in _ABOUT_THIS_COMMIT


def _is_tracked(study: Study, repository: Repository) -> bool:
    """A workbook that git does not have may have changed at any time."""
    inputs = filter(None, [study.workbook_file, *study.config.sources])
    return not repository.failure and all(repository.name_of(file) in repository.listing.files for file in inputs)


def _changes(repository: Repository) -> Changes:
    listing = repository.run("diff", "--name-status", "--no-renames", "-z", "HEAD", "--")
    words = os.fsdecode(listing).split("\0")[:-1]
    return {repository.top / name: letter for letter, name in zip(words[::2], words[1::2], strict=True)}


def _depends_on_other_changes(study: Study, changes: Changes) -> bool:
    """Whether a finding may depend on a changed file that is not one of the study's programs, nor its workbook."""
    inputs = [*study.program_files, study.workbook_file]
    others = [study.config.file, *study.config.sources, *study.code_files]
    linked = {files.real(file) for file in inputs if file} - set(inputs)
    used = {files.real(file) for file in others if file and file not in inputs} | linked
    return any(
        file in used or file.is_dir() or (letter == _DELETED and not _is_program(study, file))
        for file, letter in changes.items()
    )


def _is_program(study: Study, file: Path) -> bool:
    return bool(language_of(file.name)) and study.config.has_program(file)


def _at_last_commit(study: Study, repository: Repository, changes: Changes) -> Study:
    config = study.config
    deleted = [file for file, letter in changes.items() if letter == _DELETED]
    edited = [file for file in (*study.program_files, study.workbook_file) if file and file in changes]
    wanted = [file for file in (*edited, *deleted) if changes[file] != _ADDED]
    blobs = repository.read_blobs([f"HEAD:{file.relative_to(repository.top).as_posix()}" for file in wanted])
    contents = {file: data or b"" for file, data in zip(wanted, blobs, strict=True)}
    workbook = study.workbook if study.workbook_file else None
    if workbook and workbook.file in changes:
        workbook = Workbook(workbook.file, contents.pop(workbook.file, b""), study.cache)
    programs = [program for program in study.programs if program.file not in changes]
    programs += [Program(file, files.shown(file), data, config.encoding) for file, data in contents.items()]
    return replace(
        study,
        given_programs=tuple(sorted(programs, key=lambda program: config.relative(program.file))),
        given_workbook=workbook,
        given_code_files=tuple(file for file in study.code_files if file not in changes),
    )


def _keys(study: Study, findings: Sequence[Finding]) -> list[tuple[str, object]]:
    """What each finding says, and the line or row that it is at. Neither changes when that line or row only moves."""
    programs = {program.path: program for program in study.programs}
    rows: dict[str, dict[int, object]] = {}

    def content(finding: Finding) -> object:
        place = finding.place
        if place.path in programs:
            return programs[place.path].line(place.line).strip()
        if place.tab and place.tab not in rows:
            rows[place.tab] = {row.number: row.key for row in study.spec.tab(place.tab)}
        return rows.get(place.tab, {}).get(place.line)

    return [(fingerprints([finding])[0], content(finding)) for finding in findings]
