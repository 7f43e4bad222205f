"""Hover, go to definition and references: what `defx trace` says of the variable at the cursor."""

from __future__ import annotations

import re
from collections.abc import Iterator

from defx_hooks.adopt.model import MissingTag
from defx_hooks.adopt.rows import missing_tags
from defx_hooks.code.program_code import Subject
from defx_hooks.core.findings import Place
from defx_hooks.history.contradictions import statements_of
from defx_hooks.history.seen import described_by_tag
from defx_hooks.server.cursor import Cursor
from defx_hooks.study.model import Study
from defx_hooks.tags.model import Tag
from defx_hooks.trace import render
from defx_hooks.trace.impact import ImpactSearch
from defx_hooks.trace.model import Trace
from defx_hooks.trace.tracer import Tracer, mentions
from defx_hooks.workbook.spec import Row


def hover(cursor: Cursor) -> str:
    """Markdown. It is all one block of plain text, so that no word of the study can become a link or a picture."""
    study, tag = cursor.study, None if cursor.mentioned else cursor.tag
    blocks = []
    for trace in Tracer(study).traces(cursor.subjects).values():
        row, own = _row(study, trace.subject), tag or _tag(study, trace.subject)
        description = _tag_description(study, own) if own else _row_description(study, row)
        rest = render.text([trace], {trace.name: description}).removeprefix(trace.name)
        blocks.append(f"{trace.name}  {label(row)}".rstrip() + rest)
    if tag and not blocks:
        labels = "".join(map(label, study.rows(tag)))
        blocks.append(f"{tag.name}  {labels}\n  {_tag_description(study, tag).text}\n")
    text = "\n".join(blocks)
    fence = "``" + "`" * max(map(len, re.findall("`+", text)), default=1)
    return text and f"{fence}text\n{text}{fence}"


def definitions(cursor: Cursor) -> list[Place]:
    """The statements that set it. A variable that only comes along from an input is followed to its source."""
    study, tracer = cursor.study, Tracer(cursor.study)
    subjects, seen = cursor.subjects, dict[Subject, Trace]()
    while subjects and not any(trace.assignments for trace in seen.values()):
        seen |= tracer.traces(subjects)
        copied = (name.partition(".") for subject in subjects for name in seen[subject].copied_from)
        subjects = [each for dataset, _, variable in copied if (each := Subject(dataset, variable)) not in seen]
    setting = [trace for trace in seen.values() if trace.assignments] or list(seen.values())
    return [place for trace in setting for place in _places(study, trace)]


def references(cursor: Cursor) -> list[Place]:
    """Where each variable that depends on it is set, and the output programs that use one of them."""
    names = list(dict.fromkeys(f"{each.dataset}.{each.variable}" for each in cursor.subjects))
    if not names:
        return []
    impact = ImpactSearch(cursor.study, names).impact(names)
    places = [place for each in impact.dependents for place in _places(cursor.study, each.trace)]
    return [*places, *map(Place, impact.programs)]


def label(row: Row | None) -> str:
    return (row["Label"] or row["Description"]) if row else ""


def _places(study: Study, trace: Trace) -> Iterator[Place]:
    """The lines that set a variable, or else its tag. If some lines name the variable, only those count."""
    if sites := [site for site in trace.sites if site in trace.assignments]:
        naming = [site for site in sites if mentions(site, trace.subject.variable)]
        yield from {site.place[:2]: site.place for site in naming or sites}.values()
    elif tag := _tag(study, trace.subject):
        yield tag.place


def _row(study: Study, subject: Subject) -> Row | None:
    spec = study.spec_for(subject.dataset)
    return next(iter(spec.variable(subject.dataset, subject.variable)), None) if spec else None


def _tag(study: Study, subject: Subject) -> Tag | None:
    tags = (tag for tag, own in described_by_tag(study).items() if any(each.subject[:3] == subject[:3] for each in own))
    return next(tags, None)


def _tag_description(study: Study, tag: Tag) -> render.Description:
    text = f"{tag.kind} tag: {tag.text}".removesuffix(": ")
    return render.Description(text, statements_of(study, tag), tag.program.path)


def _row_description(study: Study, row: Row | None) -> render.Description:
    found = missing_tags(study, row) if row and study.workbook_file and row.tab.path == study.spec.path else ()
    words = [each.words for each in found if isinstance(each, MissingTag)]
    lines = (f"{each.kind} in the workbook: {each.text}".removesuffix(": ") for each in words)
    return render.Description("\n".join(lines))
