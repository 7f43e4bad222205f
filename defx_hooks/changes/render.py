"""Write the changes as text, Markdown, JSON and a workbook."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from defx_hooks.changes.model import (
    ADDED,
    CHANGED,
    CODE,
    KEPT_ROWS,
    REMOVED,
    AddedConfirmation,
    ChangeReport,
    FieldChange,
    ItemChange,
)
from defx_hooks.core import markdown as markdown_writer
from defx_hooks.core import word_diff
from defx_hooks.core.text import count, listed, printable
from defx_hooks.core.wrapping import wrap
from defx_hooks.history.reviews import name_of

_NOT_COMPARED = "Not compared"
_MOST_NAMES = 12  # on a terminal
_MOST_REPEATED_LINES = 3
_HEADERS = (
    "Name", "Kind", "Change", "What", "Old", "New", "Commits", "Confirmations", "Variables that depend on it",
    "Output programs",
)  # fmt: skip


class Words(NamedTuple):
    text: str
    is_changed: bool


def text(report: ChangeReport, width: int) -> str:
    """Changed words are marked as git marks them: [-old-] and {+new+}."""
    lines = wrap(_heading(report), width)
    for change in _without_repeats(report.changes):
        lines += ["", f"{change.name} ({change.kind}, {change.status})"]
        for field in change.fields:
            old, new = _marked(field)
            sides = {"- ": _joined(old, str, "[-{}-]"), "+ ": _joined(new, str, "{{+{}+}}")}
            own = [sign + line for sign, side in sides.items() for line in side.splitlines()]
            if len(own) < 2:
                lines += wrap(": ".join([field.field, *own]), width, first="  ", indent="      ")
            else:
                lines += [f"  {field.field}:", *(part for line in own for part in _item(line, width))]
        for title, entries in _history(change).items():
            lines += [f"  {title}:", *(part for line in entries for part in _item(line, width))] if entries else []
        for title, names in _dependents(change).items():
            lines += (
                wrap(f"{title}: {listed(names, most=_MOST_NAMES)}", width, first="  ", indent="    ") if names else []
            )
    lines += ["", f"{_NOT_COMPARED}:"] if report.not_compared else []
    lines += [line for sentence in report.not_compared for line in wrap(sentence, width, first="  ", indent="    ")]
    return printable("\n".join([*lines, ""]))


def markdown(report: ChangeReport) -> str:
    escape = markdown_writer.escape
    parts = [escape(_heading(report)) + "\n"]
    for change in _without_repeats(report.changes):
        parts.append(f"### {escape(change.name)} ({change.kind}, {change.status})\n")
        rows = []
        for field in change.fields:
            old, new = _marked(field)
            sides = _joined(old, escape, "<del>{}</del>"), _joined(new, escape, "<ins>{}</ins>")
            rows.append([escape(field.field), *(side.replace("\n", "<br>") for side in sides)])
        parts += [markdown_writer.table(["What", "Old", "New"], rows, formatted=True)] if rows else []
        facts = [f"{title[:-1]}: {entry}" for title, entries in _history(change).items() for entry in entries]
        facts += [f"{title}: {', '.join(names)}" for title, names in _dependents(change).items() if names]
        parts.append("".join(f"- {escape(fact)}\n" for fact in facts))
    if report.not_compared:
        parts += [f"### {_NOT_COMPARED}\n", "".join(f"- {escape(each)}\n" for each in report.not_compared)]
    return "\n".join(parts)


def as_json(report: ChangeReport) -> str:
    changes = [
        {
            "name": change.name,
            "kind": change.kind,
            "status": change.status,
            "changed": [each.field for each in change.fields],
            "old": {each.field: each.old for each in change.fields},
            "new": {each.field: each.new for each in change.fields},
            "commits": [commit._asdict() for commit in change.commits],
            "uncommitted": change.is_uncommitted,
            "confirmations": [each._asdict() for each in change.confirmations],
            "variables": change.variables,
            "programs": change.programs,
        }
        for change in report.changes
    ]
    whole = {"old": report.old, "new": report.new or None, "changes": changes, "not_compared": report.not_compared}
    return json.dumps(whole, indent=2) + "\n"


def workbook(report: ChangeReport) -> bytes:
    """A row for each changed field, so that the filter can choose among them."""
    from defx_hooks.workbook.xlsx.export import MarkedText, export

    rows: list[Sequence[str | MarkedText]] = [_remark("Compared", _heading(report))]
    for change in report.changes:
        facts = [*map("\n".join, _history(change).values()), *map(", ".join, _dependents(change).values())]
        for field in change.fields or [FieldChange("", "", "")]:
            rows.append(
                [change.name, change.kind, change.status, field.field, *map(MarkedText, _marked(field)), *facts]
            )
    rows += [_remark(_NOT_COMPARED, sentence) for sentence in report.not_compared]
    return export("Changes", _HEADERS, rows)


def _remark(title: str, sentence: str) -> list[str]:
    """A row of the workbook, with the sentence in a column that is wide anyway."""
    cells = {"Name": title, "Old": sentence}
    return [cells.get(header, "") for header in _HEADERS]


def _heading(report: ChangeReport) -> str:
    new = f"commit {report.new[:10]}" if report.new else "the files on the disk"
    counts = Counter(change.status for change in report.changes)
    numbers = ", ".join(f"{counts[status]:,} {status}" for status in (CHANGED, ADDED, REMOVED) if counts[status])
    found = f"{count(len(report.changes), 'item')} ({numbers})" if numbers else "no change was found"
    return f"From commit {report.old[:10]} to {new}: {found}."


def _without_repeats(changes: Sequence[ItemChange]) -> Iterator[ItemChange]:
    """One edit, as of a filter or a merge, may change many variables. Long code is shown only for the first."""
    first: dict[tuple[str, str], str] = {}
    for change in changes:
        fields = []
        for each in change.fields:
            is_long = each.field in (CODE, KEPT_ROWS) and (each.old + each.new).count("\n") >= _MOST_REPEATED_LINES
            name = first.setdefault((each.old, each.new), change.name) if is_long else change.name
            fields.append(each if name == change.name else FieldChange(f"{each.field}: as for {name}", "", ""))
        yield change._replace(fields=fields)


def _marked(field: FieldChange) -> tuple[list[Words], list[Words]]:
    """The old and the new. Nothing is marked if they have no word in common."""
    parts = word_diff.compare(field.old, field.new)
    is_edit = any(part.is_same for part in parts)
    old = [Words("".join(part.old), is_edit and not part.is_same) for part in parts if part.old]
    new = [Words("".join(part.new), is_edit and not part.is_same) for part in parts if part.new]
    return old, new


def _joined(side: Sequence[Words], escape: Callable[[str], str], mark: str) -> str:
    """A mark holds no line break, and no space at its start."""

    def marked(words: Words) -> str:
        form = mark if words.is_changed else "{}"
        return re.sub(r"\S.*", lambda line: form.format(escape(line[0])), words.text)

    return "".join(map(marked, side))


def _item(line: str, width: int) -> Iterator[str]:
    yield from wrap(line, width, first="    ", indent="      ")


def _history(change: ItemChange) -> dict[str, list[str]]:
    commits = [f"{each.id[:10]} {each.date} {each.author}: {each.subject}" for each in change.commits]
    confirmed = list(map(_confirmation, change.confirmations))
    return {"Commits": commits + ["not committed yet"] * change.is_uncommitted, "Confirmations": confirmed}


def _confirmation(each: AddedConfirmation) -> str:
    """For example "2026-03-02 Reviewer (outdated): as in the plan"."""
    words = filter(None, [each.time.partition("T")[0], name_of(each.person), "(holds)" if each.holds else "(outdated)"])
    return " ".join(words) + (f": {each.reason}" if each.reason else "")


def _dependents(change: ItemChange) -> dict[str, Sequence[str]]:
    return {"Variables that depend on it": change.variables, "Output programs": change.programs}
