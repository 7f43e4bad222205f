"""List each program's inputs, outputs and macros, as the Analysis Data
Reviewer's Guide asks for them. The text form also gives an order to run the
programs in.

Examples:
  defx inventory
  defx inventory --output inventory.xlsx
  defx inventory --format markdown
  defx inventory --format mermaid --output flow.mmd
"""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from defx_hooks.core import backups, files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import count
from defx_hooks.inventory import render
from defx_hooks.inventory.entries import InventoryEntry, entries
from defx_hooks.languages.program import ENDINGS
from defx_hooks.study.model import Study
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.study_options import one_study, refuse_own_file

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
        help="by default, as the output's ending says",
    )
    parser.add_argument("--output", type=Path, metavar="FILE", help="write a file, which may also be an .xlsx")
    parser.add_argument(
        "--fail-on-change", action="store_true", help="exit 1 when the file was written, as a hook must"
    )
    parser.add_study_options()
    options = parser.parse_args(argv)
    output: Path | None = options.output
    if options.fail_on_change and not output:
        raise DefxError("--fail-on-change needs a file to compare with; add --output FILE")
    study = one_study(options)
    if output:
        _refuse_inputs(study, output)
    found = entries(study)
    study.cache.save()
    before = files.read(output) if output and output.is_file() else b""
    content = _content(found, options.format, output, before)
    if output and isinstance(content, str):
        _keep_other_content(output, before)
    changed = console.write_result(content, output)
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
        content = f"```mermaid\n{content}```\n"
    # Git may check the file out with Windows line ends, which are no reason to write it again.
    return content.replace("\n", "\r\n") if b"\r\n" in before else content


def _keep_other_content(output: Path, before: bytes) -> None:
    if before.strip() and not render.is_inventory(before) and (copy := backups.keep(output, before)):
        console.say(f"{files.shown(output)} held something else, which is kept in {files.shown(copy)}")


def _refuse_inputs(study: Study, output: Path) -> None:
    ending = output.suffix.lower()
    if ending in ENDINGS or output.name.lower() == "define.xlsx":
        raise DefxError(f"{files.shown(output)}: is a name for a program or a workbook; give --output another name")
    if ending in (".xls", ".xlsm"):
        raise DefxError(f"{files.shown(output)}: cannot be written as {ending}; end the name in .xlsx")
    # The inventory needs no workbook, so none is searched for: there may be several.
    named = replace(study.config, workbook=study.config.workbook or study.config.root / "define.xlsx")
    refuse_own_file(output, replace(study, config=named))
