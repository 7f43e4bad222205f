"""Build the content of the page from a study and its findings."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from defx_hooks.adopt.rows import described_rows
from defx_hooks.changes.compare import compared
from defx_hooks.changes.gaps import not_compared
from defx_hooks.changes.items import item_of
from defx_hooks.changes.model import REMOVED
from defx_hooks.code.program_code import Subject
from defx_hooks.code.reading import WithProgress, Work
from defx_hooks.code.stored import stored_work
from defx_hooks.code.study_code import study_code, study_producers
from defx_hooks.core.findings import in_order
from defx_hooks.history import comparison, stale_tags
from defx_hooks.history.comparison import Verdict
from defx_hooks.history.reviews import reviews
from defx_hooks.history.seen import described_by_tag
from defx_hooks.review.changed_code import changed_code
from defx_hooks.review.entries import EntryBuilder
from defx_hooks.review.heading import heading
from defx_hooks.review.model import ChangedCode, DatasetSection, Review, ReviewEntry
from defx_hooks.rules.code.wrong_words import tag_contradicts_code, wrong_methods
from defx_hooks.rules.engine import Linter
from defx_hooks.study.discovery import describe
from defx_hooks.study.model import Study
from defx_hooks.tags.model import Tag
from defx_hooks.trace.tracer import Tracer, trace_work
from defx_hooks.workbook.spec import Row, grouped

_NO_DATASET = "Other tags"
_CONCERNS = {
    Verdict.CHANGED: "Code changed, tag not confirmed",
    Verdict.NOT_COMPARED: "Not compared with its earlier code",
    Verdict.SAME_IF: "Code edited; its values may have changed",
    Verdict.PARTLY_COMPARED: "Only partly compared with its earlier code",
}


def more_work(study: Study) -> list[Work]:
    """What the page needs of each program, so that one reading is enough."""
    rows = described_rows(study.spec) if study.workbook_file else []
    subjects = [study_code(study).subject_of(row) for row in rows if row["Variable"]]
    without_row = (each for each in study.targets.values() if each.variable and not each.rows)
    subjects += [Subject(each.dataset, each.variable) for each in without_row]
    return [stored_work(study), trace_work(study, subjects)]


def review(
    study: Study,
    linter: Linter,
    notes: Sequence[str],
    missing: Mapping[str, tuple[int, int]],
    with_progress: WithProgress = iter,
) -> Review:
    """`missing` gives, for each variable that has data, the number of missing values and of rows."""
    findings = linter.findings()
    findings = in_order(list({*findings, *linter.judge(tag_contradicts_code, wrong_methods(study))}))
    builder = EntryBuilder(study, findings)
    traces = Tracer(study).traces(builder.subjects(), with_progress)
    since = compared(study, study.since) if study.since else None
    changes, changed = since.changes if since else {}, changed_code(study)
    found: dict[str, list[ReviewEntry]] = {}
    for dataset, rows in grouped(builder.rows, lambda row: row["Dataset"].upper()).items():
        found[dataset] = [
            replace(builder.of_row(row, traces), change=changes.get(item_of(study.spec, row)) if changes else None)
            for row in _in_order(rows)
        ]
    for name in builder.without_row:
        change = next((each for each in changes.values() if name in each.tag_names and each.status != REMOVED), None)
        entry = replace(builder.of_tags(name, traces), change=change)
        found.setdefault(study.targets[name].dataset or _NO_DATASET, []).append(entry)
    sections = tuple(
        _section(study, dataset, [_with_history(study, _with_data(entry, missing), changed) for entry in entries])
        for dataset, entries in found.items()
    )
    entries = [entry for section in sections for entry in section.entries]
    placed = {finding for entry in entries for finding in entry.findings}
    marked = {id(entry.change) for entry in entries}
    gaps = [f"Not compared with {study.since}: {text}" for text in not_compared(since)] if since else []
    return Review(
        heading=heading(study, linter),
        sections=sections,
        others=tuple(each for each in findings if each not in placed),
        silenced=tuple(linter.silenced),
        since=study.since or "",
        other_changes=tuple(each for each in changes.values() if id(each) not in marked),
        notes=tuple(_notes(study, [*notes, *linter.notes, *gaps], changed)),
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


def _with_history(study: Study, entry: ReviewEntry, changed: Mapping[Tag, ChangedCode]) -> ReviewEntry:
    if not (tag := next((tag for tag in entry.tags if tag.origin), None)):
        return entry
    concerns = (*entry.concerns, _CONCERNS[changed[tag].verdict]) if tag in changed else entry.concerns
    own = reviews(study)[tag]
    last_of_each = {each.confirmation.person: each for each in own if each.holds}
    shown = tuple(last_of_each.values()) or tuple(own[-1:])
    datasets = tuple(sorted({each.subject.dataset for each in described_by_tag(study).get(tag, ())} - {""}))
    others = () if any(trace.subject.dataset in datasets for trace in entry.traces) else datasets
    return replace(entry, changed_code=changed.get(tag), reviews=shown, covered_datasets=others, concerns=concerns)


def _section(study: Study, dataset: str, entries: Sequence[ReviewEntry]) -> DatasetSection:
    programs = tuple(code.program.path for code in study_producers(study).of(dataset).all)
    label = next((entry.label for entry in entries if entry.level == "dataset"), "")
    shown = (
        entry
        for entry in entries
        if entry.level != "dataset" or entry.tags or entry.untagged or entry.findings or entry.change
    )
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


def _notes(study: Study, notes: Sequence[str], changed: Mapping[Tag, ChangedCode]) -> Iterator[str]:
    """The page says what unconfirmed-tag could not compare, even if that rule is off."""
    if study.tags and (cause := stale_tags.why_no_history(study)):
        yield f"Code that changed after its tag was written is not shown: {cause}."
    yield from (f"Not read: {text}." for text in describe(study.unread))
    own = comparison.notes({tag: each.unconfirmed.comparison for tag, each in changed.items()})
    yield from (note for note in dict.fromkeys([*notes, *own]) if not note.startswith("unconfirmed-tag"))
