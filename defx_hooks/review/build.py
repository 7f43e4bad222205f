"""From a study and its findings to the content of the page."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from hashlib import sha256

from defx_hooks import __version__
from defx_hooks.core.findings import Finding
from defx_hooks.core.text import count
from defx_hooks.review.entries import Entries
from defx_hooks.review.model import DatasetSection, Review, ReviewEntry
from defx_hooks.study.model import Study
from defx_hooks.workbook.spec import Row, fold, grouped

_NO_DATASET = "Other tags"


def review(study: Study, findings: Sequence[Finding]) -> Review:
    entries = Entries(study, findings)
    by_dataset = grouped(entries.rows, lambda row: row["Dataset"].upper())
    found = {dataset: [entries.of_row(row) for row in _in_order(rows)] for dataset, rows in by_dataset.items()}
    for name in entries.homeless:
        found.setdefault(study.targets[name].dataset or _NO_DATASET, []).append(entries.of_tags(name))
    sections = tuple(_section(entries, dataset, own) for dataset, own in found.items())
    placed = {finding for section in sections for entry in section.entries for finding in entry.findings}
    return Review(_title(study), tuple(_facts(study)), sections, tuple(each for each in findings if each not in placed))


def _in_order(rows: Sequence[Row]) -> list[Row]:
    """The dataset, then the variables as the workbook has them, each with its value levels below it."""
    positions: dict[str, int] = {}
    for row in rows:
        positions.setdefault(row["Variable"].upper(), len(positions))
    return sorted(rows, key=lambda row: positions[row["Variable"].upper()])


def _section(entries: Entries, dataset: str, own: Sequence[ReviewEntry]) -> DatasetSection:
    makers = entries.sites.makers(dataset)
    label = next((entry.label for entry in own if entry.level == "dataset"), "")
    shown = (entry for entry in own if entry.level != "dataset" or entry.tags or entry.untagged or entry.findings)
    return DatasetSection(
        dataset, label, tuple(program.path for program in (*makers.first, *makers.later)), tuple(shown)
    )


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
    head = repository and repository.try_run("rev-parse", "--verify", "--quiet", "HEAD")
    if not (repository and head):
        return None
    committed, changed = (
        {
            repository.top / name
            for name in os.fsdecode(repository.try_run(*command, "--name-only", "-z", "HEAD") or b"").split("\0")
        }
        for command in (("ls-tree", "-r"), ("diff",))
    )
    is_clean = set(study.program_files) <= committed - changed and study.workbook_file not in changed
    return f"commit {head.decode()[:10]}" + ("" if is_clean else ", with changes that are not committed")
