"""Make a new workbook from define.xml, datasets, or a workbook in another layout.

It never replaces a file, and it lists all that it could not carry over.
With several sources, a specification wins over datasets. Otherwise the
first source wins. The others add rows and fill empty cells.

Examples:
    defx import define.xml --output define.xlsx
    defx import data/adam --output define.xlsx
    defx import spec.xlsx data/adam --column "Rule=Derivation"
"""

from __future__ import annotations

import os
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.importing import sources, summary
from defx_hooks.study.config import checked_encoding
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.workbook.new_workbook import new_workbook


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
    parser.add_argument("--dry-run", action="store_true", help="write nothing, and show the full report")
    options = parser.parse_intermixed_args(argv)

    output = options.output
    if not options.dry_run:
        _require_new_workbook(output)
    encoding = checked_encoding(options.encoding, "--encoding") if options.encoding else None
    imported = sources.read_all(options.sources, options.column, encoding)
    if not options.dry_run:
        data = new_workbook(imported.tabs, imported.version or "2.1")
        files.write(output, data, verify=lambda _: _require_new_workbook(output))
    result = f"{'Would write' if options.dry_run else 'Wrote'} {files.shown(output)}"
    console.say("\n".join(summary.describe(imported, result, every_place=options.dry_run)))
    if not options.dry_run:
        console.say("Next: `defx init`")
    return 0


def _require_new_workbook(output: Path) -> None:
    if os.path.lexists(output):
        raise DefxError(f"{files.shown(output)}: exists, and import never replaces a file; give --output another name")
    if output.suffix.lower() != ".xlsx":
        raise DefxError(f"{files.shown(output)}: import writes a workbook; give --output a name that ends in .xlsx")
