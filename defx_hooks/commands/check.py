"""Check the tags against each other, the workbook and the code.

The whole study is always read. With paths, only the findings that concern
them are reported. Exit 0: no errors. Exit 1: errors. Exit 2: could not run.

Examples:
    defx check
    defx check programs/adsl.sas
    defx check --submission --format sarif --output defx.sarif
"""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from importlib import import_module
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Edit, Finding, in_order
from defx_hooks.core.text import count
from defx_hooks.reports.text import count_findings
from defx_hooks.rules.engine import Linter, all_rules
from defx_hooks.study import scope
from defx_hooks.study.model import Study
from defx_hooks.terminal import console
from defx_hooks.terminal import findings as report
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.study_options import absolute, every_study, refuse_own_file

FORMATS = ("text", "json", "sarif", "github", "gitlab", "junit")

_FIX_ROUNDS = 6  # one repair can uncover the next: three false pipes, then a misspelt kind, then a repeat


def main(argv: list[str]) -> int:
    parser = Parser("check", __doc__)
    parser.add_argument("paths", nargs="*", type=Path, metavar="PATH", help="programs or folders to report on")
    parser.add_argument("--format", choices=FORMATS, default="text")
    parser.add_argument("--output", type=Path, metavar="FILE", help="write the report to a file")
    parser.add_argument("--strict", action="store_true", help="exit 1 for warnings too")
    parser.add_argument("--submission", action="store_true", help="also run the rules for a finished study")
    parser.add_argument("--fix", action="store_true", help="make the repairs that have only one reading")
    parser.add_argument("--since", metavar="REF", help="the commit that stale-tag compares with (default: HEAD)")
    parser.add_study_options()
    options = parser.parse_intermixed_args(argv)

    scopes = _scopes(options)
    studies, findings, fixed = [], [], False
    for study, own in scopes.items():
        found = _findings(study, own, options.submission)
        for _ in range(_FIX_ROUNDS if options.fix else 0):
            if not _fix(study, found):
                break
            study, fixed = replace(study), True
            found = _findings(study, own, options.submission)
        if not study.workbook_file:
            console.note(f"No define.xlsx in {files.shown(study.config.root)}/, so no name was checked against it.")
        study.cache.save()
        studies.append(study)
        findings += found
    findings = in_order(list(dict.fromkeys(findings)))
    _report(findings, studies, options.format, options.output)
    return int(fixed or any(options.strict or finding.severity == "error" for finding in findings))


def _scopes(options: Namespace) -> dict[Study, set[Path]]:
    """The studies to check, each with those of the given paths that are its own."""
    paths = [absolute(path) for path in options.paths]
    for path in paths:
        if not path.exists():
            raise DefxError(f"{files.shown(path)}: no such file or folder; check the path")
    studies = every_study(options, paths)
    refuse_own_file(options.output, *studies)
    scopes = {study: own for study in studies if (own := scope.own_paths(study, paths)) or not paths}
    for path in paths:
        if not any(path in own for own in scopes.values()) and scope.needs_a_note(path, studies):
            console.note(f"{files.shown(path)} is not checked: it is excluded, ignored by git, or no part of a study")
    return scopes


def _findings(study: Study, paths: set[Path], submission: bool) -> list[Finding]:
    if study.workbook_file:
        study.spec.tab("Variables").require("Dataset", "Variable")
    return scope.findings_in(study, paths, Linter(study, submission).findings())


def _fix(study: Study, findings: Sequence[Finding]) -> bool:
    """Make the repairs that do not overlap, and say whether a file changed."""
    edits: dict[str, list[Edit]] = {}
    for finding in findings:
        made = edits.setdefault(finding.place.path, [])
        if (fix := finding.problem.fix) and (not made or made[-1].end <= fix.start):
            made.append(fix)
    changed = False
    for program in study.programs:
        if made := edits.get(program.path, []):
            changed |= files.write(program.file, program.source.edited(made), replacing=program.data)
            console.note(f"Made {count(len(made), 'repair')} in {program.path}; review it, then `git add` it.")
    return changed


def _report(findings: Sequence[Finding], studies: Sequence[Study], form: str, output: Path | None) -> None:
    if form != "text":
        render = import_module(f"defx_hooks.reports.{form}").render
        console.write_result(render(findings, all_rules()) if form == "sarif" else render(findings), output)
        return
    tags, programs = sum(len(study.tags) for study in studies), sum(len(study.programs) for study in studies)
    summary = f"Read {count(tags, 'tag')} in {count(programs, 'program')}: {count_findings(findings)}."
    if not studies:
        summary = "Nothing to check: none of these files belongs to a study."
    if fixable := sum(bool(finding.problem.fix) for finding in findings):
        summary += f" `defx check --fix` repairs {fixable}."
    report.findings(findings, studies, summary, output)
