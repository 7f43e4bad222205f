"""List the tags, with the lines of each name and kind joined.

Examples:
    defx tags
    defx tags --format json
    defx tags --output tags.xlsx
"""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from defx_hooks.core import csv_writer, files
from defx_hooks.core.text import count, printable
from defx_hooks.core.wrapping import PAGE_WIDTH, fill
from defx_hooks.reports import json
from defx_hooks.rules.engine import Linter
from defx_hooks.study.model import Study
from defx_hooks.tags.model import COMMENTS, PREDECESSOR
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.output import Output
from defx_hooks.terminal.study_options import every_study

COLUMNS = (
    "program", "line", "name", "dataset", "variable", "type", "origin", "predecessor", "comment", "description",
    "problems",
)  # fmt: skip

_LEAST_TEXT_WIDTH = 24

Entry = dict[str, Any]


def main(argv: list[str]) -> int:
    parser = Parser("tags", __doc__)
    parser.add_argument("--format", choices=("text", "json", "csv"), help="default: by the output's ending, or text")
    parser.add_argument("--output", type=Path, metavar="FILE", help="write to a file, which may be an .xlsx")
    parser.add_study_options()
    options = parser.parse_args(argv)

    ending = options.output.suffix.lower()[1:] if options.output else ""
    form = ending if ending == "xlsx" else options.format or ending
    studies = every_study(options)
    output = Output(options.output, "tags", form="xlsx" if form == "xlsx" else "", studies=studies)
    entries: list[Entry] = []
    for study in studies:
        entries += _entries(study)
        if unread := sum(error.rule != "invalid-text" for scan in study.tag_scans.values() for error in scan.errors):
            console.note(f"Not listed: {count(unread, 'line')} that cannot be read as a tag; `defx check` shows why.")
        study.cache.save()
    output.write(_rendered(entries, form, for_file=bool(ending)))
    if options.output:
        console.say(f"Wrote {count(len(entries), 'tag')} to {files.shown(options.output)}.")
    return 0


def _entries(study: Study) -> Iterator[Entry]:
    broken_rules: dict[tuple[str, str], set[str]] = {}  # by path and name
    for finding in Linter(study).findings():
        for place in (finding.place, *finding.problem.related):
            for name in finding.problem.names:
                broken_rules.setdefault((place.path, name), set()).add(finding.rule)
    commented = {tag.name for tag in study.tags if tag.kind == COMMENTS}
    for tag in study.tags:
        target, copied = study.targets[tag.name], tag.kind == PREDECESSOR
        values = (
            tag.program.path,
            tag.place.line,
            tag.name,
            target.dataset,
            target.variable,
            tag.kind if tag.origin in ("Derived", "") else "",
            tag.origin,
            tag.text if copied else "",
            tag.name if tag.name in commented else "",
            "" if copied else tag.text,
            sorted(broken_rules.get((tag.program.path, tag.name), ())),
        )
        yield dict(zip(COLUMNS, values, strict=True))


def _rendered(entries: list[Entry], form: str, for_file: bool) -> str | bytes:
    if form == "json":
        return json.dumps({"tags": entries})
    if form not in ("csv", "xlsx"):
        return printable("".join(_as_text(entries)))
    headers = [column.title() for column in COLUMNS]
    rows = [list({**entry, "problems": " ".join(entry["problems"])}.values()) for entry in entries]
    if form == "csv":
        return csv_writer.render(headers, rows, for_file=for_file)
    from defx_hooks.workbook.xlsx.export import export

    return export("Tags", headers, rows)


def _as_text(entries: list[Entry]) -> Iterator[str]:
    program, width = None, min(max((len(entry["name"]) for entry in entries), default=0), 18)
    indent = " " * (width + 22)
    for entry in entries:
        if entry["program"] != program:
            program = entry["program"]
            yield f"{program}\n"
        first = f"{entry['line']:>5}  {entry['name']:<{width}}  {entry['type'] or entry['origin']:<11}  "
        problems = f"\n[{', '.join(entry['problems'])}]" if entry["problems"] else ""
        text = entry["description"] + entry["predecessor"] + problems
        if text and len(first) > PAGE_WIDTH - _LEAST_TEXT_WIDTH:  # a long name gets a line of its own
            text = f"\n{text}"
        yield fill(text, min(console.width(), 120), first=first, indent=indent) + "\n"
    yield f"{count(len(entries), 'tag')}\n"
