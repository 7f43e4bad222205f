"""Show a workbook as text, one row a line, so that git can show what changed.

Rows are not numbered, so adding or removing a row changes only one line.
`defx init --git` makes `git diff` use this command. When git runs it, a file
that cannot be read gives one line and no error, so that git can go on.

Examples:
    defx dump define.xlsx
    defx dump define.xlsx > define.txt
"""

from __future__ import annotations

import os
from collections.abc import Iterator
from hashlib import sha256
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import column_letters
from defx_hooks.core.text import printable
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.workbook.opening import Workbook
from defx_hooks.workbook.spec import Tab, role_of
from defx_hooks.workbook.terms import IMPORT_RECORD


def main(argv: list[str]) -> int:
    parser = Parser("dump", __doc__)
    parser.add_argument("file", type=Path, metavar="FILE", help="an .xlsx or .xlsm workbook")
    is_for_git = "GIT_EXEC_PATH" in os.environ  # git sets it for each program that it starts
    is_file = len(argv) == 1 and os.path.isfile(argv[0])  # whose name may start with a dash
    file = parser.parse_args(["--", *argv] if is_file else argv).file
    try:
        spec = Workbook.read(file).spec
        names = (name for name in spec.names if name != IMPORT_RECORD)
        lines = [line for name in names for line in _lines(Tab(spec.path, role_of(name), spec.sheet(name)))]
    except DefxError as error:
        if not is_for_git:
            raise
        lines = [_unreadable(file, error)]
    console.write_result("".join(printable(line) + "\n" for line in lines))
    return 0


def _unreadable(file: Path, error: DefxError) -> str:
    """Git names its copy of a file at random, so the name is left out. The digest shows when such a file changes."""
    reason = str(error).removeprefix(f"{files.shown(file)}: ").partition(";")[0]
    try:
        digest = f" (content {sha256(file.read_bytes()).hexdigest()[:12]})"
    except OSError:
        digest = ""
    return f"This file cannot be shown: {' '.join(reason.split())}{digest}"


def _lines(tab: Tab) -> Iterator[str]:
    rows = {number: dict(cells) for number, cells in tab.sheet.rows.items()}
    for (number, column), formula in tab.sheet.formulas.items():
        cells = rows.setdefault(number, {})
        cells[column] = f"{cells.get(column, '')} {{={formula}}}".lstrip()
    yield f"== {tab.name} =="
    for number, cells in sorted(rows.items()):
        headers = tab.headers if number > tab.header_row else {}
        shown = (f"{headers.get(at) or column_letters(at)}={_escaped(text)}" for at, text in sorted(cells.items()))
        yield f"{tab.name}: {' | '.join(shown)}"


def _escaped(text: str) -> str:
    text = text.replace("\\", "\\\\").replace(" | ", " \\| ").replace("\r\n", "\n")
    return text.replace("\n", "\\n").replace("\u2028", "\\u2028").replace("\u2029", "\\u2029")
