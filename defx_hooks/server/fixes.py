"""The quick fixes at the cursor."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from datetime import datetime, timezone
from difflib import SequenceMatcher
from typing import NamedTuple

from defx_hooks.adopt.model import Adoption
from defx_hooks.adopt.moving import move
from defx_hooks.adopt.updating import update
from defx_hooks.core.findings import Edit, Finding, Place
from defx_hooks.core.git import Repository
from defx_hooks.history import confirmations
from defx_hooks.languages.program import Program
from defx_hooks.rules.code.changed_code import CONFIRMABLE
from defx_hooks.server.cursor import Cursor
from defx_hooks.server.documents import line_start
from defx_hooks.study.model import Study
from defx_hooks.trace import confirming


class QuickFix(NamedTuple):
    title: str
    finding: Finding | None
    edits: Sequence[Edit] = ()
    confirms: str = ""  # the name of a tag


def quick_fixes(cursor: Cursor, findings: Sequence[Finding]) -> Iterator[QuickFix]:
    """For these findings of the cursor's program, and for the tag that it is in.

    A confirmation comes last, because Enter takes the first fix, and the editor cannot undo this one.
    """
    study, program = cursor.study, cursor.program
    tags, confirmable = [each for each in study.tags if each.program is program], {}
    for finding in findings:
        tag = next((each for each in tags if each.name in finding.problem.names), None)
        if fix := finding.problem.fix:
            yield QuickFix(f"Change to {fix.text}" if fix.text.strip() else "Delete this tag", finding, [fix])
        elif fix := _respelling(program, finding):
            yield QuickFix(f"Change to {fix.text}", finding, [fix])
        elif tag and finding.rule == "workbook-edited" and (edits := _edits(update(study, [tag.name]), finding.place)):
            yield QuickFix(f"Take the workbook's text for {tag.name}", finding, edits)
        elif tag and finding.rule in CONFIRMABLE:
            confirmable[tag.name] = finding
    if cursor.tag and study.workbook_file and (edits := _edits(move(study, [cursor.tag.name]), cursor.tag.place)):
        yield QuickFix(f"Move the tag of {cursor.tag.name} to its code", None, edits)
    for name, finding in confirmable.items():
        yield QuickFix(f"Confirm that the tag of {name} is still true", finding, confirms=name)


def confirm(study: Study, name: str) -> str:
    """As `defx confirm NAME`, for the code as the editor has it. Returns what to tell the user."""
    person = (study.repository or Repository(study.config.root)).author() or "an unknown person"
    lines = confirming.lines_for(study, confirming.named(study, [name])[0], person, "", datetime.now(timezone.utc))
    confirming.append(confirmations.file_of(study.config), lines)
    return f"Confirmed {name} in {confirmations.NAME}, by {person}. Commit that file together with the code."


def _edits(adoption: Adoption, place: Place) -> list[Edit]:
    """The edits for the tag at this place. A variable may have a second tag, for its comment."""
    changes = (each for rewrite in adoption.rewrites for each in rewrite.tags)
    return [edit for each in changes if each.old and each.old.place == place for edit in each.edits]


def _respelling(program: Program, finding: Finding) -> Edit | None:
    """The suggestion may be for a part of the name, as ADSL is for ADLS.AGE. It replaces the part most like it."""
    meant, place = finding.problem.meant, finding.place
    start = line_start(program, place.line) + place.column - 1
    typed = re.compile(r"[\w.-]+").search(program.text, start, start + place.length)
    if not (meant and typed):
        return None
    parts, count = typed[0].split("."), meant.count(".") + 1
    at = max(
        range(max(len(parts) - count, 0) + 1),
        key=lambda at: SequenceMatcher(None, ".".join(parts[at : at + count]).upper(), meant.upper()).ratio(),
    )
    return Edit(*typed.span(), ".".join([*parts[:at], meant, *parts[at + count :]]))
