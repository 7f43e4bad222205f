"""Build the content of the page from a study and its findings."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from hashlib import sha256

from defx_hooks import __version__
from defx_hooks.code.reading import WithProgress
from defx_hooks.code.study_code import study_code
from defx_hooks.core.findings import Finding
from defx_hooks.core.text import count
from defx_hooks.history import confirmations
from defx_hooks.history.confirmations import Confirmation
from defx_hooks.review.commits import changed_code, why_not_compared
from defx_hooks.review.entries import EntryBuilder
from defx_hooks.review.model import DatasetSection, Review, ReviewEntry
from defx_hooks.study.discovery import describe
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.trace.producers import study_producers
from defx_hooks.trace.tracer import Tracer
from defx_hooks.workbook.spec import Row, fold, grouped

_NO_DATASET = "Other tags"


def review(
    study: Study,
    findings: Sequence[Finding],
    notes: Sequence[str],
    missing: Mapping[str, tuple[int, int]],
    with_progress: WithProgress = iter,
) -> Review:
    """`missing` gives, for each variable that has data, the number of missing values and of rows."""
    builder = EntryBuilder(study, findings)
    traces = Tracer(study).traces(builder.subjects(), with_progress)
    by_dataset = grouped(builder.rows, lambda row: row["Dataset"].upper())
    found = {dataset: [builder.of_row(row, traces) for row in _in_order(rows)] for dataset, rows in by_dataset.items()}
    for name in builder.without_row:
        found.setdefault(study.targets[name].dataset or _NO_DATASET, []).append(builder.of_tags(name, traces))
    sections = tuple(
        _section(study, dataset, [_with_history(study, _with_data(entry, missing)) for entry in entries])
        for dataset, entries in found.items()
    )
    entries = [entry for section in sections for entry in section.entries]
    placed = {finding for entry in entries for finding in entry.findings}
    return Review(
        title=_title(study),
        facts=tuple(_facts(study)),
        sections=sections,
        others=tuple(each for each in findings if each not in placed),
        notes=tuple(_notes(study, notes)),
        users=_users(entries),
    )


def _in_order(rows: Sequence[Row]) -> list[Row]:
    """The dataset, then the variables as the workbook has them, each with its value levels below it."""
    positions: dict[str, int] = {}
    for row in rows:
        positions.setdefault(row["Variable"].upper(), len(positions))
    return sorted(rows, key=lambda row: positions[row["Variable"].upper()])


def _with_data(entry: ReviewEntry, missing: Mapping[str, tuple[int, int]]) -> ReviewEntry:
    return replace(entry, missing=missing.get(entry.name)) if missing and entry.level == "variable" else entry


def _with_history(study: Study, entry: ReviewEntry) -> ReviewEntry:
    if not (tag := next((tag for tag in entry.tags if tag.origin), None)):
        return entry
    changed = changed_code(study).get(tag)
    concerns = (*entry.concerns, "Code changed, tag not confirmed") if changed else entry.concerns
    confirmation = _latest_confirmations(study).get(tag.name)
    return replace(entry, changed_code=changed, confirmation=confirmation, concerns=concerns)


@once_per_study
def _latest_confirmations(study: Study) -> dict[str, Confirmation]:
    """A merge may leave the lines in any order."""
    return {each.name: each for each in sorted(confirmations.read(study.config), key=lambda each: each.time)}


def _section(study: Study, dataset: str, entries: Sequence[ReviewEntry]) -> DatasetSection:
    programs = tuple(code.program.path for code in study_producers(study).of(dataset).all)
    label = next((entry.label for entry in entries if entry.level == "dataset"), "")
    shown = (entry for entry in entries if entry.level != "dataset" or entry.tags or entry.untagged or entry.findings)
    return DatasetSection(dataset, label, programs, tuple(shown))


def _users(entries: Iterable[ReviewEntry]) -> dict[str, list[str]]:
    found: dict[str, dict[str, None]] = {}
    traces = [trace for entry in entries for trace in entry.traces]
    copies = grouped((trace for trace in traces if trace.copied_from), lambda trace: trace.subject.dataset)
    for trace in traces:
        read = (copy.variable for copy in copies.get(trace.subject.dataset, ()) if trace.reads_copy(copy))
        for source in (*trace.depends_on, *read):
            found.setdefault(source, {})[trace.variable] = None
    return {source: [user for user in users if user != source] for source, users in sorted(found.items())}


def _notes(study: Study, notes: Sequence[str]) -> Iterator[str]:
    """The page says in its own words why unconfirmed-tag could not run, because it does so even if the rule is off."""
    yield from filter(None, [why_not_compared(study)])
    yield from (f"Not read: {text}." for text in describe(study.unread))
    yield from (note for note in dict.fromkeys(notes) if not note.startswith("unconfirmed-tag"))


def _title(study: Study) -> str:
    rows = study.spec.tab("Define").rows if study.workbook_file else ()
    names = (row["Value"] for row in rows if fold(row["Attribute"]) == "studyname")
    return next(names, "") or study.config.root.name


def _facts(study: Study) -> Iterator[str]:
    """Enough to tell later which version was signed off. There is no time, so the same study gives the same page."""
    yield f"{count(len(study.tags), 'tag')} in {count(len(study.programs), 'program')}"
    if study.workbook_file:
        yield f"{study.workbook.path}, SHA-256 {sha256(study.workbook.data).hexdigest()[:12]}"
    else:
        yield "no workbook"
    if commit := _commit(study):
        yield commit
    yield f"defx {__version__}"


def _commit(study: Study) -> str | None:
    repository = study.repository
    head = repository.commit_id("HEAD") if repository and not repository.failure else None
    if not (repository and head):
        return None
    changed = os.fsdecode(repository.try_run("diff", "--name-only", "--no-renames", "-z", "HEAD") or b"").split("\0")
    code = study_code(study)
    used = {code.files[name] for program in study.programs for name in code.of(program).files}
    own = [*study.program_files, *used, *filter(None, [study.workbook_file]), confirmations.file_of(study.config)]
    committed = repository.tree(head)
    inside = (file for file in own if study.finder.repository(file.parent) == repository and file.exists())
    is_clean = set(filter(None, map(repository.name_of, inside))) <= committed.keys() - set(changed)
    return f"commit {head[:10]}" + ("" if is_clean else ", with changes that are not committed")
