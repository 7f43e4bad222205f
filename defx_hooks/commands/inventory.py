"""List each program's inputs, outputs and macros, as the Analysis Data
Reviewer's Guide asks for them. The text form also gives an order to run the
programs in. A dataset that a macro or an included file reads or writes is
listed for the program that uses it.

Examples:
  defx inventory
  defx inventory --output inventory.xlsx
  defx inventory --format markdown
  defx inventory --library sdtm --library adam --macros macros
  defx inventory --format mermaid --output flow.mmd
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from defx_hooks.core import files, paths
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import count, listed
from defx_hooks.inventory import render
from defx_hooks.inventory.entries import InventoryEntry, entries
from defx_hooks.languages.program import ENDINGS
from defx_hooks.study.model import Study
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.output import Output
from defx_hooks.terminal.progress import Progress
from defx_hooks.terminal.study_options import one_study
from defx_hooks.trace import mermaid

_RENDERERS = {"text": render.text, "json": render.as_json, "markdown": render.markdown, "mermaid": render.mermaid}
_BY_ENDING = {
    ".json": "json",
    ".csv": "csv",
    ".md": "markdown",
    ".markdown": "markdown",
    ".mmd": "mermaid",
    ".mermaid": "mermaid",
}


def main(argv: list[str]) -> int:
    parser = Parser("inventory", __doc__)
    parser.add_argument(
        "--format",
        choices=("text", "json", "csv", "markdown", "mermaid"),
        help="default: text, or by the ending of --output",
    )
    parser.add_argument("--output", type=Path, metavar="FILE", help="write a file, which may also be an .xlsx")
    parser.add_argument(
        "--fail-on-change", action="store_true", help="exit 1 after a change, so that a hook stops the commit"
    )
    parser.add_argument(
        "--library",
        action="append",
        default=[],
        metavar="NAME",
        help="list only this libref's datasets; may be repeated",
    )
    parser.add_argument(
        "--macros",
        action="append",
        default=[],
        type=Path,
        metavar="DIR",
        help="a folder of macros; list only those; may be repeated",
    )
    parser.add_study_options()
    options = parser.parse_args(argv)
    output: Path | None = options.output
    if options.fail_on_change and not output:
        raise DefxError("--fail-on-change needs a file to compare with; add --output FILE")
    study = _with_options(one_study(options), options.library, options.macros)
    destination = _checked_output(study, output)
    with Progress() as progress:
        found = entries(study, lambda programs: progress(programs, "Reading programs"))
    study.cache.save()
    before = files.read(output) if output and output.is_file() else b""
    changed = destination.write(_content(found, options.format, output, before))
    _note_gaps(study, found, options.library)
    if output and output.is_file():
        state = "written" if changed else "up to date"
        console.say(f"{files.shown(output)}: {state}, {count(len(found), 'program')}")
    if changed and options.fail_on_change:
        console.say("Add it to the commit with `git add`, and commit again.")
    return int(changed and options.fail_on_change)


def _content(found: list[InventoryEntry], chosen: str | None, output: Path | None, before: bytes) -> str | bytes:
    ending = output.suffix.lower() if output else ""
    if output and ending == ".xlsx":
        if chosen:
            raise DefxError(f"{files.shown(output)}: an .xlsx cannot hold {chosen}; leave out --format")
        return render.workbook(found)
    chosen = chosen or _BY_ENDING.get(ending, "text")
    if chosen == "csv":
        return render.as_csv(found, for_file=bool(output))
    content = _RENDERERS[chosen](found)
    if chosen == "mermaid" and _BY_ENDING.get(ending) == "markdown":
        content = mermaid.for_markdown(content)
    # Git may check the file out with Windows line ends, which are no reason to write it again.
    return content.replace("\n", "\r\n") if b"\r\n" in before else content


def _with_options(study: Study, libraries: Sequence[str], macros: Sequence[Path]) -> Study:
    """The options replace `libraries` and `macros` of the configuration."""
    config = study.config
    names = [name.upper() for text in libraries for name in text.replace(",", " ").split()]
    for name in names:
        if not re.fullmatch(r"[\w-]+", name):
            raise DefxError(f"--library {name}: is not a libref; give a name such as sdtm, and not a path")
    for folder in macros:
        if not folder.is_dir():
            raise DefxError(f"--macros {files.shown(folder)}: there is no such folder")
    folders = tuple(map(paths.absolute, macros))
    return replace(
        study, config=config._replace(libraries=tuple(names) or config.libraries, macros=folders or config.macros)
    )


def _checked_output(study: Study, file: Path | None) -> Output:
    ending = file.suffix.lower() if file else ""
    if file and (ending in ENDINGS or file.name.lower() == "define.xlsx"):
        raise DefxError(f"{files.shown(file)}: is a name for a program or a workbook; give --output another name")
    if file and ending in (".xls", ".xlsm"):
        raise DefxError(f"{files.shown(file)}: cannot be written as {ending}; end the name in .xlsx")
    return Output(file, "inventory", form="xlsx" if ending == ".xlsx" else "", studies=[study])


def _note_gaps(study: Study, found: Sequence[InventoryEntry], libraries: Sequence[str]) -> None:
    """Say what may be missing from the list."""
    for remedy in filter(None, dict.fromkeys(program.syntax.missing_parser() for program in study.programs)):
        console.note(remedy)
    if missing := sorted({name for entry in found for name in entry.not_found}):
        console.note(
            "Not in the study, or there in several versions, so the datasets that they read and write may be "
            f"missing: {listed(missing)}. "
            "Name the folder of your macros with --macros, or under `macros` in .defx.yaml."
        )
    used = {name.partition(".")[0] for entry in found for name in (*entry.inputs, *entry.outputs, *entry.unresolved)}
    if libraries and (unused := [name for name in study.config.libraries if name not in used]):
        console.note(f"No program uses the library {listed(unused, 'or')}.")
