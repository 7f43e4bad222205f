"""Make a new workbook from define.xml, datasets, or a workbook in another layout.

It never replaces a file, and it lists all that it could not carry over.
With --update, it brings a later version of the source into the workbook.
With several sources, a specification wins over datasets. Otherwise the
first source wins. The others add rows and fill empty cells.

Examples:
    defx import define.xml --output define.xlsx
    defx import data/adam --output define.xlsx
    defx import spec.xlsx data/adam --column "Rule=Derivation"
    defx import spec.xlsx --output define.xlsx --update
"""

from __future__ import annotations

import os
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import count, listed
from defx_hooks.importing import record, saving, sources, summary
from defx_hooks.importing.model import ImportedWorkbook
from defx_hooks.importing.update import Update
from defx_hooks.study.config import checked_encoding
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.workbook.new_workbook import new_workbook
from defx_hooks.workbook.opening import Workbook


def main(argv: list[str]) -> int:
    parser = Parser("import", __doc__)
    parser.add_argument("sources", nargs="+", type=Path, metavar="SOURCE", help="a file, or a folder of datasets")
    parser.add_argument("--output", type=Path, default=Path("define.xlsx"), metavar="FILE", help="default: define.xlsx")
    parser.add_argument(
        "--column",
        action="append",
        default=[],
        metavar="HEADER=COLUMN",
        help="how to read a column of your own workbook; HEADER= leaves it out; may be repeated",
    )
    parser.add_argument("--encoding", metavar="NAME", help="the code page of datasets that are not Unicode")
    parser.add_argument("--update", action="store_true", help="change the workbook by what the source has changed")
    parser.add_argument("--force", action="store_true", help="with --update: let the source win in every cell it fills")
    parser.add_argument("--dry-run", action="store_true", help="write nothing, and show the full report")
    options = parser.parse_intermixed_args(argv)

    output = options.output
    if options.force and not options.update:
        raise DefxError("--force is only for --update; without that, import never replaces a file")
    if options.update:
        _require_other_workbook(output, options.sources)
    elif not options.dry_run:
        _require_new_workbook(output)
    encoding = checked_encoding(options.encoding, "--encoding") if options.encoding else None
    imported = sources.read_all(options.sources, options.column, encoding)
    if options.update:
        _update(Workbook.read(output), imported, options.force, options.dry_run)
        return 0
    if not options.dry_run:
        data = new_workbook(record.with_record(imported.tabs), imported.version or "2.1")
        files.write(output, data, verify=lambda _: _require_new_workbook(output))
    result = f"{'Would write' if options.dry_run else 'Wrote'} {files.shown(output)}"
    console.say("\n".join(summary.describe(imported, result, every_place=options.dry_run)))
    if not options.dry_run:
        console.say("Next: `defx init`")
    return 0


def _update(workbook: Workbook, imported: ImportedWorkbook, force: bool, dry_run: bool) -> None:
    update = Update(workbook.spec, imported, force)
    backup, outdated = (None, []) if dry_run else saving.save(workbook, update)
    for line in summary.describe_update(imported, update, every_place=dry_run):
        console.say(line)
    if backup:
        console.say(f"The workbook as it was is kept in {files.shown(backup)}")
    if outdated:
        console.note(f"Formulas in {listed(outdated)} use cells that changed. Open the workbook in Excel and save it.")
    cells, rows = count(len(update.changed), "cell"), count(len(update.added), "row")
    if dry_run:
        console.say(f"Would change {cells} and add {rows} in {workbook.path}.")
    elif update.changed or update.added:
        console.say(f"Changed {cells} and added {rows} in {workbook.path}.")
        console.say("Next: `defx check` names each tag whose text is now out of date.")
        if any(name.tab in ("Variables", "ValueLevel") for name in update.added):
            console.say("`defx adopt` writes the tags of the new rows.")
    elif update.edits:
        console.say(f"Nothing to change. {workbook.path} now has a record of this import; commit it.")
    else:
        console.say(f"Nothing to write: {workbook.path} is unchanged.")


def _require_other_workbook(output: Path, given: list[Path]) -> None:
    if not output.exists():
        raise DefxError(
            f"{files.shown(output)}: does not exist; name the workbook with --output, or leave out --update"
        )
    if any(files.same(output, source) for source in given):
        raise DefxError(f"{files.shown(output)}: is a source too; name the workbook to update with --output")


def _require_new_workbook(output: Path) -> None:
    if os.path.lexists(output):
        advice = "give --output another name, or add --update to bring in what the source has changed"
        raise DefxError(f"{files.shown(output)}: exists, and import never replaces a file; {advice}")
    if output.suffix.lower() != ".xlsx":
        raise DefxError(f"{files.shown(output)}: import writes a workbook; give --output a name that ends in .xlsx")
