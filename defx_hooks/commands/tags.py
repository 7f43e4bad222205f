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
from defx_hooks.reports import json
from defx_hooks.rules.engine import Linter
from defx_hooks.study.model import Study
from defx_hooks.tags.model import COMMENTS, PREDECESSOR
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.study_options import every_study, refuse_own_file

COLUMNS = (
    "program", "line", "name", "dataset", "variable", "type", "origin", "predecessor", "comment", "description",
    "problems",
)  # fmt: skip

Entry = dict[str, Any]


def main(argv: list[str]) -> int:
    parser = Parser("tags", __doc__)
    parser.add_argument("--format", choices=("text", "json", "csv"), help="default: by the output's ending, or text")
    parser.add_argument("--output", type=Path, metavar="FILE", help="write to a file, which may be an .xlsx")
    parser.add_study_options()
    options = parser.parse_args(argv)

    entries: list[Entry] = []
    for study in every_study(options):
        refuse_own_file(options.output, study)
        entries += _entries(study)
        if unread := sum(slip.rule != "invalid-text" for found in study.tag_scans.values() for slip in found.errors):
            console.note(f"Not listed: {count(unread, 'line')} that cannot be read as a tag; `defx check` shows why.")
        study.cache.save()
    ending = options.output.suffix.lower()[1:] if options.output else ""
    console.write_result(
        _rendered(entries, ending if ending == "xlsx" else options.format or ending, bool(ending)), options.output
    )
    if options.output:
        console.say(f"Wrote {count(len(entries), 'tag')} to {files.shown(options.output)}.")
    return 0


def _entries(study: Study) -> Iterator[Entry]:
    fired: dict[tuple[str, str], set[str]] = {}  # the rules, by path and name
    for finding in Linter(study).findings():
        for place in (finding.place, *finding.problem.related):
            for name in finding.problem.names:
                fired.setdefault((place.path, name), set()).add(finding.rule)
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
            sorted(fired.get((tag.program.path, tag.name), ())),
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
    from textwrap import fill

    program, width = None, min(max((len(entry["name"]) for entry in entries), default=0), 18)
    for entry in entries:
        if entry["program"] != program:
            program = entry["program"]
            yield f"{program}\n"
        lead = f"{entry['line']:>5}  {entry['name']:<{width}}  {entry['type'] or entry['origin']:<11}  "
        problems = f"\n[{', '.join(entry['problems'])}]" if entry["problems"] else ""
        margin = " " * (width + 22)
        for line in (entry["description"] + entry["predecessor"] + problems).split("\n"):
            wrapped = fill(
                line, 80, initial_indent=lead, subsequent_indent=margin, break_long_words=False, break_on_hyphens=False
            )
            yield (wrapped or lead.rstrip()) + "\n"
            lead = margin
    yield f"{count(len(entries), 'tag')}\n"
