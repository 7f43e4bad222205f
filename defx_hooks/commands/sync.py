"""Write the tags into the workbook.

Only the cells that differ are changed. A cell that somebody has edited since it
last agreed with its tag is left as it is. A tag with an error is skipped, and
the others are written. The exit code is 1 if a tag has an error, or if there
is a change under --check or --fail-on-change.

With --add, each tagged dataset, variable or value level that the workbook
lacks first gets a row, with the attributes that its program gives.

Examples:
    defx sync
    defx sync --check
    defx sync --add
    defx sync --force ADSL.AGEGR1
    defx sync --prune --output define_new.xlsx
"""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Finding, in_order
from defx_hooks.core.git import under_pre_commit
from defx_hooks.core.text import count, listed
from defx_hooks.study.model import Study
from defx_hooks.sync import up_to_date
from defx_hooks.terminal import console
from defx_hooks.terminal.conflicts import conflict_note
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.study_options import every_study, one_study
from defx_hooks.workbook.spec import Spec

# Most commits need no plan, so the modules that make and save one are imported only where they are used.
if TYPE_CHECKING:
    from defx_hooks.sync.model import Plan
    from defx_hooks.sync.new_rows import AddedRow


class PreparedSync(NamedTuple):
    study: Study  # with the rows that are to be added
    target: Path  # the file to write
    plan: Plan
    findings: list[Finding]
    added: Sequence[AddedRow]
    before: bytes  # the workbook without those rows

    @property
    def has_changes(self) -> bool:
        return bool(self.added or self.plan.edits)

    @property
    def has_errors(self) -> bool:
        return any(finding.severity == "error" for finding in self.findings)


def main(argv: list[str]) -> int:
    parser = Parser("sync", __doc__)
    add = parser.add_argument
    add("--output", type=Path, metavar="FILE", help="write a new workbook, and keep the old one as it is")
    add("--check", action="store_true", help="write nothing; exit 1 if sync would change something")
    add("--add", action="store_true", help="add a row for each tagged name that the workbook lacks")
    add("--prune", action="store_true", help="delete the methods and comments that have no tag")
    either = parser.add_mutually_exclusive_group().add_argument
    either(
        "--force",
        nargs="*",
        type=str.upper,
        metavar="NAME",
        help="also overwrite the edited cells: all, or those named",
    )
    either("--no-overwrite", action="store_true", help="skip each tag that would change a filled cell")
    add("--fail-on-change", action="store_true", help="exit 1 after a change, so that a hook stops the commit")
    parser.add_study_options()
    options = parser.parse_args(argv)

    studies = [one_study(options)] if options.output or options.force else every_study(options)
    to_plan = []
    for study in studies:
        if len(studies) > 1 and not study.workbook_file:
            console.note(f"No define.xlsx in {files.shown(study.config.root)}/, so nothing is synced there.")
        elif not (options.output or options.add or options.prune or options.force) and up_to_date.is_known(study):
            files.remove_leftovers(study.workbook.file)
            study.cache.save()
            _note_conflict(study, study.spec)
            console.say(f"{_nothing_to_write(study)}.")
        else:
            to_plan.append(study)
    # All studies are planned before any is written, so that one which cannot be synced stops them all.
    prepared = [_prepare(study, options) for study in to_plan]
    return max([_run(sync, options) for sync in prepared], default=0)


def _prepare(study: Study, options: Namespace) -> PreparedSync:
    from defx_hooks.sync.names import forced_tags
    from defx_hooks.sync.new_rows import Addition, with_new_rows
    from defx_hooks.sync.plan import plan
    from defx_hooks.sync.prune import pruned
    from defx_hooks.sync.skipped import skipped

    target = options.output or study.workbook.file
    if not files.same(target, study.workbook.file):
        _check_output(study, target)
    study.spec.tab("Variables").require("Dataset", "Variable")
    before = study.workbook.data
    study, added = with_new_rows(study) if options.add else Addition(study)
    skipped_names = skipped(study).keys()
    forced = set() if options.force is None else forced_tags(study, options.force)
    changes = plan(study, skipped_names, overwrite=not options.no_overwrite, forced=forced)
    sync = PreparedSync(study, target, changes, _findings(study, changes), added, before)
    return sync._replace(plan=pruned(study, changes, skipped_names)) if options.prune and not sync.has_errors else sync


def _check_output(study: Study, target: Path) -> None:
    from defx_hooks.terminal.output import Output

    Output(target, "sync", form=target.suffix.lower()[1:], studies=[study], replaces_workbook=True)
    if target.suffix.lower() != (ending := study.workbook.file.suffix.lower()):
        raise DefxError(f"{files.shown(target)}: Excel would not open it; end its name in {ending}")


def _findings(study: Study, plan: Plan) -> list[Finding]:
    """The findings that explain why a tag is skipped."""
    from defx_hooks.rules.engine import Linter
    from defx_hooks.rules.tags.workbook_sync import blocked_tags, formula_cell, workbook_edited
    from defx_hooks.study.tag_problems import CHECKS

    linter = Linter(study, with_plugins=False)
    on_tags = linter.run(linter.rules[name] for name in CHECKS)
    kept = {tag.place for tag in plan.edited}
    edited = [found for found in linter.run([workbook_edited] if kept else []) if found.place in kept]
    # The check hook shows such a warning at the commit that brings it. Here the line of the skipped tag is enough.
    on_tags += [found for found in edited if found.severity == "error" or not under_pre_commit()]
    return in_order(on_tags + linter.judge(formula_cell, blocked_tags(plan.blocked)))


def _run(sync: PreparedSync, options: Namespace) -> int:
    from defx_hooks.reports.text import count_findings
    from defx_hooks.sync import apply_plan, summary
    from defx_hooks.sync.skipped import skipped
    from defx_hooks.terminal import findings

    study, plan = sync.study, sync.plan
    if options.prune and sync.has_errors:
        reason = f"--prune does not run while a tag has an error ({count_findings(sync.findings)})"
        findings.show(sync.findings, [study], f"Nothing was written: {reason}.")
        return 1
    saved = None if options.check else apply_plan.save(study, plan, sync.target, sync.before)
    skipped_lines = list(summary.skipped_tags(plan, skipped(study)))
    if not (sync.has_changes or sync.findings or skipped(study) or plan.blocked):
        up_to_date.remember(study)
    study.cache.save()
    findings.show(sync.findings, [study])
    for line in (
        *skipped_lines,
        *(row.summary for row in sync.added),
        *summary.changes(plan, saved.removed if saved else {}, options.check),
    ):
        console.say(line)
    if saved:
        _report_saving(saved.backup, saved.outdated)
    _note_conflict(study, plan.result)
    console.say(_last_line(sync, options))
    return int(sync.has_errors or (sync.has_changes and (options.check or options.fail_on_change)))


def _report_saving(backup: Path | None, outdated: list[str]) -> None:
    if backup:
        console.say(f"The workbook as it was is kept in {files.shown(backup)}")
    if outdated:
        console.note(
            f"The formulas in {listed(outdated)} use cells that changed. Open the workbook in Excel and save it, so "
            "that their results are up to date."
        )


def _note_conflict(study: Study, result: Spec) -> None:
    for line in conflict_note(study, lambda: result):
        console.note(line)


def _last_line(sync: PreparedSync, options: Namespace) -> str:
    from defx_hooks.reports.text import count_findings
    from defx_hooks.sync.summary import changed_rows

    path, in_place = files.shown(sync.target), files.same(sync.target, sync.study.workbook.file)
    found = f" ({count_findings(sync.findings)})" if sync.findings else ""
    if not sync.has_changes:
        if in_place or options.check:
            return f"{_nothing_to_write(sync.study)}{found}."
        return f"Wrote {path}, with nothing to change{found}{_no_tags(sync.study)}."
    rows = changed_rows(sync.plan, sync.added)
    if options.check:
        is_plain = in_place and options.force is None and not (options.add or options.prune or options.no_overwrite)
        command = "`defx sync`" if is_plain else "this without --check"
        return f"Would change {rows} in {path}{found}; run {command}."
    advice = "\nReview the change, `git add` the workbook, and commit again." if options.fail_on_change else ""
    return f"Changed {rows} in {path}{found}.{advice}"


def _nothing_to_write(study: Study) -> str:
    return f"Nothing to write: {study.workbook.path} is unchanged{_no_tags(study)}"


def _no_tags(study: Study) -> str:
    if any(scan.lines or scan.errors for scan in study.tag_scans.values()):
        return ""
    advice = "`defx adopt` writes tags from a filled workbook"
    if not study.programs:
        advice = f"Check `programs` and `exclude` in {study.config.path}"
    return f". Found no tags in {count(len(study.programs), 'program')}. {advice}"
