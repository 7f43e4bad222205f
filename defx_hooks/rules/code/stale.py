"""Find the tags that stayed as they were while their code changed."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from hashlib import sha256
from typing import TYPE_CHECKING

from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Place
from defx_hooks.core.text import squeeze
from defx_hooks.languages.program import Program
from defx_hooks.languages.summary import summary
from defx_hooks.study import history
from defx_hooks.study.model import Study
from defx_hooks.tags import reading
from defx_hooks.tags.model import ASSIGNED, COMMENTS, Tag

if TYPE_CHECKING:
    from defx_hooks.languages.changes import Subject


def tags(study: Study) -> Iterator[tuple[Tag, Place | None]]:
    """Each stale tag, with the code that changed; None for code that was removed."""
    past = history.read(study)
    current = (
        [tag for tag in study.tags if tag.program in past.changed and tag.kind != COMMENTS] if past.changed else []
    )
    if not current:
        return
    earlier: dict[tuple[str, str], dict[Program, Tag]] = {}
    for old in (*filter(None, past.changed.values()), *past.gone):
        with suppress(DefxError):  # it held conflict marks, or was no text
            for tag in reading.join(old, reading.read(old, study.cache).lines):
                earlier.setdefault((tag.name, tag.kind), {})[old] = tag
    staying = {(past.changed[tag.program], tag.name) for tag in current}
    pairs: dict[tuple[Program, Program], list[Tag]] = {}
    for tag in current:
        versions = earlier.get((tag.name, tag.kind), {})
        left = [old for old in versions if (old, tag.name) not in staying]  # the tag moved, or its file did
        own = past.changed[tag.program]
        source = own if own in versions else left[0] if len(left) == 1 else None
        if source and source.language == tag.program.language and squeeze(versions[source].text) == squeeze(tag.text):
            pairs.setdefault((source, tag.program), []).append(tag)
    for (old, new), unchanged in pairs.items():
        yield from _stale(study, old, new, unchanged)


def _stale(study: Study, old: Program, new: Program, unchanged: list[Tag]) -> Iterator[tuple[Tag, Place | None]]:
    from defx_hooks.languages.changes import Comparison

    subjects = {tag: subject for tag in unchanged if (subject := _subject(study, tag))}

    def compare() -> list[list[int] | None]:
        comparison = Comparison(old, new)
        return [list(change.span or ()) if change else None for change in map(comparison.change, subjects.values())]

    question = sha256(old.data + ascii([new.language, new.code_page, *subjects.values()]).encode()).hexdigest()
    spans: list[list[int] | None] = study.cache.get(new.data, f"stale {question}", compare, list, list)
    for tag, span in zip(subjects, spans, strict=True):
        if span is not None:
            yield tag, new.place(span[0], len(new.text[span[0] : span[1]][:500].partition("\n")[0])) if span else None


def _subject(study: Study, tag: Tag) -> Subject | None:
    from defx_hooks.languages.changes import Subject

    target, counts = study.targets[tag.name], tag.kind != ASSIGNED
    if target.level == "value":
        codes = _codes(study, tag)
        return Subject((target.dataset,), target.variable, codes, (), counts) if codes else None
    datasets = [target.dataset]
    if not target.dataset:
        datasets = summary(tag.program, study.cache).produces
        if target.rows and datasets:
            described = {row["Dataset"].upper() for row in study.rows(tag)}
            owned = {row["Dataset"].upper() for row in target.rows}
            if owned.intersection(datasets) and not (datasets := sorted(described.intersection(datasets))):
                return None
    taken = study.computed(_value_level_codes)
    codes = tuple(code for dataset in datasets for code in taken.get((dataset, target.variable), ()))
    return Subject(tuple(datasets), target.variable, (), codes, counts) if target.variable else None


def _value_level_codes(study: Study) -> dict[tuple[str, str], list[str]]:
    found: dict[tuple[str, str], list[str]] = {}
    for tag in study.tags:
        if (target := study.targets[tag.name]).level == "value" and tag.kind != COMMENTS:
            found.setdefault((target.dataset, target.variable), []).extend(_codes(study, tag))
    return found


def _codes(study: Study, tag: Tag) -> tuple[str, ...]:
    """The PARAMCD values of a value-level tag: by its rows' where clauses, or else by its name."""
    from defx_hooks.lineage.branches import CODE_VARIABLE, selected_codes

    if rows := study.targets[tag.name].rows:
        return selected_codes(test for row in rows for test in study.resolver.conditions(row))
    named = re.fullmatch(r"\w+\.\w+\.(?:(\w+)\.EQ\.)?([^.]+)", tag.name)
    return (named[2],) if named and CODE_VARIABLE.fullmatch(named[1] or "PARAMCD") else ()
