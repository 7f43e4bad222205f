"""One study's sync: plan it, carry it out, and tell of it."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Mapping, Sequence
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import in_order
from defx_hooks.reports.text import count_findings
from defx_hooks.rules.engine import Linter
from defx_hooks.rules.tags.workbook_sync import formula_cell, obstructed
from defx_hooks.study import tag_problems
from defx_hooks.study.model import Study
from defx_hooks.sync import summary as account
from defx_hooks.sync import up_to_date
from defx_hooks.sync.plan import plan
from defx_hooks.sync.prune import pruned
from defx_hooks.sync.skipped import skipped
from defx_hooks.terminal import console, findings
from defx_hooks.terminal.study_options import refuse_own_file


class Job:
    def __init__(self, study: Study, options: Namespace) -> None:
        self.study, self.options = study, options
        self.workbook = study.workbook
        self.target: Path = options.output or self.workbook.file
        self.in_place = files.same(self.target, self.workbook.file)
        if not self.in_place:
            self._check_output()
        study.spec.tab("Variables").require("Dataset", "Variable")
        linter = Linter(study, with_plugins=False)
        self.skipped = study.computed(skipped)
        self.plan = plan(study, self.skipped.keys(), overwrite=not options.no_overwrite)
        self.findings = in_order(
            linter.run(linter.rules[name] for name in tag_problems.CHECKS)
            + linter.judge(formula_cell, obstructed(self.plan.blocked))
        )
        self.errors = any(finding.severity == "error" for finding in self.findings)
        if options.prune and not self.errors:
            if not study.tags:
                raise DefxError(
                    f"{self.workbook.path}: there are no tags, so --prune would delete every method and comment; "
                    "check `programs` and `exclude`, or run `defx adopt` first"
                )
            self.plan = pruned(study, self.plan, self.skipped.keys())

    def run(self) -> int:
        options, changed, path = self.options, bool(self.plan.edits), files.shown(self.target)
        if options.prune and self.errors:
            summary = (
                f"Nothing was written: --prune does not run while a tag has an error ({count_findings(self.findings)})."
            )
            findings.findings(self.findings, [self.study], summary)
            return 1
        removed, copy = ({}, None) if options.check else self._write()
        if not (changed or self.findings or self.skipped or self.plan.blocked):
            up_to_date.remember(self.study)
        self.study.cache.save()
        findings.findings(self.findings, [self.study])
        for line in (*account.left_out(self.plan, self.skipped), *account.changes(self.plan, removed, options.check)):
            console.say(line)
        if copy:
            console.say(f"The workbook as it was is kept in {files.shown(copy)}")
        console.say(self._summary(path, changed))
        return int(self.errors or (changed and (options.check or options.fail_on_change)))

    def _check_output(self) -> None:
        refuse_own_file(self.target, self.study, keeps_a_copy=True)
        if self.target.suffix.lower() != (suffix := self.workbook.file.suffix.lower()):
            raise DefxError(f"{files.shown(self.target)}: Excel would not open it; end its name in {suffix}")

    def _write(self) -> tuple[Mapping[str, Sequence[int]], Path | None]:
        """Returns the rows that were taken out, and where the old workbook was copied to."""
        if self.in_place and not self.plan.edits:
            files.remove_leftovers(self.target)
            return {}, None
        from defx_hooks.sync.saving import save

        return save(self.workbook, self.plan, self.target)

    def _summary(self, path: str, changed: bool) -> str:
        also = f" ({count_findings(self.findings)})" if self.findings else ""
        extent = account.extent(self.plan)
        if not changed and not self.in_place and not self.options.check:
            return f"Wrote {path}, with nothing to change{also}."
        if not changed:
            return f"Nothing to write: {self.workbook.path} is unchanged{also}."
        if self.options.check:
            is_plain = self.in_place and not (self.options.prune or self.options.no_overwrite)
            return (
                f"Would change {extent} in {path}{also}; run {'`defx sync`' if is_plain else 'this without --check'}."
            )
        advice = "\nLook it over, `git add` it, and commit again." if self.options.fail_on_change else ""
        return f"Changed {extent} in {path}{also}.{advice}"
