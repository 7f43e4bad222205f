"""List what changed between two versions of the study, and who changed it.

For each dataset, variable, value level and codelist: the old and the new
words, code and attributes, the commits, the confirmations, and what depends on
it. Code that was only rewritten, with the same meaning, is not listed. Nothing
is checked out or changed.

Examples:
    defx changes HEAD
    defx changes dry-run final --output changes.xlsx
    defx changes main --format markdown
"""

from __future__ import annotations

from pathlib import Path

from defx_hooks.changes import render
from defx_hooks.changes.compare import compared
from defx_hooks.changes.model import ChangeReport
from defx_hooks.changes.report import report
from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import count
from defx_hooks.core.wrapping import PAGE_WIDTH
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.output import Output
from defx_hooks.terminal.progress import Progress
from defx_hooks.terminal.study_options import one_study

_BY_ENDING = {".json": "json", ".md": "markdown", ".markdown": "markdown", ".xlsx": "xlsx"}


def main(argv: list[str]) -> int:
    parser = Parser("changes", __doc__)
    add = parser.add_argument
    add("old", metavar="OLD", help="a commit, a branch or a git tag")
    add("new", metavar="NEW", nargs="?", help="another one (default: your files)")
    add("--format", choices=("text", "markdown", "json"), help="default: text, or by the ending of --output")
    add("--output", type=Path, metavar="FILE", help="write a file, which may also be an .xlsx")
    parser.add_study_options()
    options = parser.parse_intermixed_args(argv)

    file: Path | None = options.output
    form = _form(options.format, file)
    study = one_study(options)
    output = Output(file, "changes", form=form, studies=[study])
    with Progress() as progress:
        progress.announce("Comparing")
        comparison = compared(study, options.old, options.new)
        found = report(comparison, lambda commits: progress(commits, "Reading commits"))
    study.cache.save()
    output.write(_content(found, form, PAGE_WIDTH if file else console.width()))
    if file and file.is_file():
        gaps = f", and {count(len(found.not_compared), 'note')} on what was not compared" if found.not_compared else ""
        console.say(f"Wrote {files.shown(file)}: {count(len(found.changes), 'change')}{gaps}.")
    return 0


def _form(chosen: str | None, file: Path | None) -> str:
    ending = file.suffix.lower() if file else ""
    if file and (ending in (".xls", ".xlsm") or file.name.lower() == "define.xlsx"):
        raise DefxError(f"{files.shown(file)}: cannot hold the changes; give --output a name such as changes.xlsx")
    if file and chosen and ending == ".xlsx":
        raise DefxError(f"{files.shown(file)}: an .xlsx cannot hold {chosen}; leave out --format")
    return chosen or _BY_ENDING.get(ending, "text")


def _content(found: ChangeReport, form: str, width: int) -> str | bytes:
    if form == "xlsx":
        return render.workbook(found)
    if form == "json":
        return render.as_json(found)
    return render.markdown(found) if form == "markdown" else render.text(found, width)
