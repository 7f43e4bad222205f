"""Check the tags against each other, the code, the workbook and the data.

The whole study is always checked. If you name programs or folders, only their
findings are reported.
Exit code 0: no errors. 1: errors. 2: the check could not run.

Examples:
    defx check
    defx check programs/adsl.sas
    defx check --submission --statistics
    defx check --select "unused-*,DD0040"
    defx check --data data
    defx check --submission --format sarif --output defx.sarif
"""

from __future__ import annotations

import os
from argparse import Namespace
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from importlib import import_module
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Edit, Finding, in_order
from defx_hooks.core.git import under_pre_commit
from defx_hooks.core.text import count, listed
from defx_hooks.reports.text import count_findings, render, render_notes
from defx_hooks.rules.engine import Linter
from defx_hooks.rules.selection import RuleSelection
from defx_hooks.study import scope
from defx_hooks.study.model import Study
from defx_hooks.terminal import console, many_findings
from defx_hooks.terminal import findings as report
from defx_hooks.terminal.conflicts import conflict_note
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.output import Output
from defx_hooks.terminal.progress import Progress
from defx_hooks.terminal.study_options import absolute, every_study
from defx_hooks.workbook.spec import Spec

FORMATS = ("text", "json", "sarif", "github", "gitlab", "junit")

_FORMAT_BY_ENDING = {".json": "json", ".sarif": "sarif", ".xml": "junit"}
_FIX_ROUNDS = 6  # one fix can uncover the next: three wrong separators, then a misspelt kind, then a repeated tag


def main(argv: list[str]) -> int:
    options = _parser().parse_intermixed_args(argv)
    ending = options.output.suffix.lower() if options.output and not options.statistics else ""
    options.format = options.format or _FORMAT_BY_ENDING.get(ending, "text")
    if options.statistics and options.format != "text":
        raise DefxError(f"--statistics prints a table for a person; leave out --format {options.format}")
    given = [absolute(path) for path in options.paths]
    if missing := next((path for path in given if not path.exists()), None):
        raise DefxError(f"{files.shown(missing)}: no such file or folder; check the path")
    notes: list[str] = []

    def note(text: str) -> None:
        """It is printed at once, so that it is seen even if the check cannot finish."""
        if text and text not in notes:
            notes.append(text)
            console.note(text)

    nearby = every_study(options, given, note)
    output = Output(options.output, "check", studies=nearby)
    studies, findings, older, fixed = [], [], [], False
    if options.if_deleted and not (nearby := _with_lost_programs(nearby, note)):
        _report([], [], notes, [], options, output)
        return 0
    for study, paths in _studies_with_paths(nearby, given, options.data, note).items():
        found, old, remarks = _check(study, paths, options)
        for _ in range(_FIX_ROUNDS if options.fix else 0):
            if not _apply_fixes(study, found):
                break
            study, fixed = replace(study), True
            found, old, remarks = _check(study, paths, options)
        study.cache.save()
        studies.append(study)
        findings += found
        older += old
        for remark in (*remarks, "\n".join(conflict_note(study, partial(_synced, study)))):
            note(remark)
    findings = in_order(list(dict.fromkeys(findings)))
    _report(findings, older, notes, studies, options, output)
    return int(fixed or any(options.strict or finding.severity == "error" for finding in findings))


def _parser() -> Parser:
    parser = Parser("check", __doc__)
    add = parser.add_argument
    add("paths", nargs="*", type=Path, metavar="PATH", help="programs or folders to report on")
    add("--format", choices=FORMATS, help="default: text, or by the ending of --output")
    add("--output", type=Path, metavar="FILE", help="write the report to a file")
    add("--strict", action="store_true", help="exit 1 for warnings too")
    add("--submission", action="store_true", help="also run the rules for a finished study")
    add("--data", type=Path, metavar="DIR", action="append", help="check the datasets in a folder; may be repeated")
    add("--select", metavar="RULES", action="append", help="run only these rules, such as unused-*,DD0040")
    add("--ignore", metavar="RULES", action="append", help="do not run these rules")
    add("--statistics", action="store_true", help="print only the number of findings of each rule")
    add("--fix", action="store_true", help="correct a misspelt kind, a wrong pipe or a repeated tag")
    add("--since", metavar="REF", help="the commit that stale-tag compares with (default: the last)")
    add("--if-deleted", action="store_true", help="check only if a program was deleted or renamed since that commit")
    parser.add_study_options()
    return parser


def _patterns(option: str, values: list[str] | None) -> tuple[str, ...]:
    """The rule names and numbers of an option that may be repeated, and may hold several with commas between."""
    patterns = tuple(",".join(values or ()).replace(",", " ").split())
    if values and not patterns:
        raise DefxError(f"{option} names no rule; type a name, as in {option} missing-method")
    return patterns


def _synced(study: Study) -> Spec:
    from defx_hooks.sync.skipped import synced

    return synced(study)


def _with_lost_programs(studies: list[Study], note: Callable[[str], None]) -> list[Study]:
    """At a push of another branch this may be the only hook that runs, so it says that the branch was not checked."""
    from defx_hooks.history.earlier_code import compared_commit, unchecked_push

    for study in studies:
        note(unchecked_push(study))
    return [study for study in studies if (earlier := compared_commit(study)) and earlier.deleted]


def _studies_with_paths(
    studies: list[Study], paths: list[Path], data: list[Path] | None, note: Callable[[str], None]
) -> dict[Study, set[Path]]:
    """The studies to check, each with those of the given paths that belong to it."""
    scopes = {study: own for study in studies if (own := scope.own_paths(study, paths)) or not paths}
    for text in scope.notes(paths, studies):
        note(text)
    if not data:
        return scopes
    if len(scopes) > 1:
        configs = listed(study.config.path for study in scopes)
        raise DefxError(f"--data is for one study, but there are {configs}; name one with --config")
    folders = tuple(map(absolute, data))
    return {replace(study, config=study.config._replace(data=folders)): own for study, own in scopes.items()}


def _check(study: Study, paths: set[Path], options: Namespace) -> tuple[list[Finding], list[Finding], list[str]]:
    """The findings that concern the paths, those of them that a commit only counts, and the notes for the user."""
    selection = RuleSelection(_patterns("--select", options.select), _patterns("--ignore", options.ignore))
    if options.submission:
        study.require_all_programs("--submission", with_macros=True)
    with Progress() as progress:
        linter = Linter(
            study, options.submission, with_data=bool(options.data), selection=selection, announce=progress.announce
        )
        if options.select:
            _require_a_selected_rule(linter)
        notes = _missing_inputs(linter, options)
        found = linter.findings()
    # A dataset does not belong to a program, so the findings on them are reported whichever paths were given.
    on_data = [finding for finding in found if options.data and linter.rules[finding.rule].needs_data]
    own, older = [*scope.findings_in(study, paths, found), *on_data], []
    if found and _is_quiet_commit(options):
        from defx_hooks.rules.older_warnings import which_are_older

        compared = which_are_older(linter, found, list(map(absolute, options.paths)))
        older = [finding for finding in own if compared.get(finding)]
        # A new warning in another file is shown now, because each later commit would only count it.
        own += [finding for finding, is_older in compared.items() if not is_older]
    return list(dict.fromkeys(own)), older, [*notes, *linter.notes]


def _is_quiet_commit(options: Namespace) -> bool:
    """Whether older warnings are only counted. Under --strict each one stops the commit, so it must be shown."""
    is_commit = under_pre_commit() and not (options.since or os.environ.get("PRE_COMMIT_FROM_REF"))
    is_report = options.format != "text" or options.output or options.statistics
    return is_commit and not (is_report or options.strict)


def _require_a_selected_rule(linter: Linter) -> None:
    """A check in which none of the selected rules can look at anything must not pass."""
    rules, repository = linter.rules_on, linter.study.repository
    if not rules:
        raise DefxError("--ignore turns off every rule that --select names; change one of them")
    if all(rule.only_on_change for rule in rules) and (not repository or repository.failure):
        cause = repository.failure if repository else "this folder is not in a git repository"
        raise DefxError(f"the selected rules compare the code with an earlier commit, but {cause}")


def _missing_inputs(linter: Linter, options: Namespace) -> list[str]:
    """Notes on rules that cannot run without a workbook or data. Raises if the user asked for exactly those rules."""
    study, rules = linter.study, linter.rules_on
    nothing_can_run = bool(options.select and rules) and not any(rule.can_run(study) for rule in rules)
    if study.workbook_file or options.submission or options.data or nothing_can_run:
        study.spec.tab("Variables").require("Dataset", "Variable")  # raises if there is no workbook
    else:
        return [f"No define.xlsx in {files.shown(study.config.root)}/, so no name was checked against it."]
    if study.config.data or not any(rule.needs_data for rule in rules):
        return []
    remedy = f"name their folder with --data, or under `data` in {study.config.path}"
    if nothing_can_run:
        raise DefxError(f"the selected rules need datasets; {remedy}")
    return [f"No datasets were checked; {remedy}."]


def _apply_fixes(study: Study, findings: Sequence[Finding]) -> bool:
    """Apply the fixes that do not overlap, and return whether a file changed."""
    edits: dict[str, list[Edit]] = {}
    for finding in findings:
        made = edits.setdefault(finding.place.path, [])
        if (fix := finding.problem.fix) and (not made or made[-1].end <= fix.start):
            made.append(fix)
    changed = False
    for program in study.programs:
        if made := edits.get(program.path, []):
            changed |= files.write(program.file, program.source.edited(made), replacing=program.data)
            console.note(f"Fixed {count(len(made), 'problem')} in {program.path}; review it, then `git add` it.")
    return changed


def _report(
    findings: Sequence[Finding],
    older: Sequence[Finding],
    notes: Sequence[str],
    studies: Sequence[Study],
    options: Namespace,
    output: Output,
) -> None:
    if options.format != "text":
        module = import_module(f"defx_hooks.reports.{options.format}")
        output.write(module.render(findings, notes))
        return
    hidden = set(older)
    shown, lines = [finding for finding in findings if finding not in hidden], []
    if options.statistics:
        shown, lines = [], many_findings.statistics(findings)
    elif console.on_terminal() and not options.output and not options.select:
        shown, lines = many_findings.folded(shown)
        lines += ["To see them all, add `--select RULE` or `--output findings.txt`."] if lines else []
    if hidden:
        lines.append(f"Not shown: {count(len(hidden), 'older warning')}. To see all, run `{_by_hand(options)}`.")
    is_skipped = options.if_deleted and not studies
    summary = "\n".join([*lines, "No program was deleted." if is_skipped else _summary(findings, studies)])
    if options.output:
        output.write(f"{render_notes(notes)}{render(shown)}{summary}\n")
        return
    if console.notes_go_elsewhere():
        console.show(render_notes(notes))
    report.show(shown, studies, summary)


def _by_hand(options: Namespace) -> str:
    """A command that shows all of the hook's findings."""
    has_own_options = options.submission or options.select or options.config or options.workbook or options.programs
    return "pre-commit run --all-files" if has_own_options else "defx check"


def _summary(findings: Sequence[Finding], studies: Sequence[Study]) -> str:
    if not studies:
        return "Nothing to check: none of these files belongs to a study."
    tags, programs = sum(len(study.tags) for study in studies), sum(len(study.programs) for study in studies)
    summary = f"Read {count(tags, 'tag')} in {count(programs, 'program')}: {count_findings(findings)}."
    if any(study.unread for study in studies):
        summary += " Some programs were not read: see above."
    fixable = sum(bool(finding.problem.fix) for finding in findings)
    return f"{summary} `defx check --fix` fixes {fixable}." if fixable else summary
