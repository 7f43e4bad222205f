"""Give each change its commits, its confirmations, and what depends on it."""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.changes.commits import UNCOMMITTED, CommitFinder, WithCommitProgress
from defx_hooks.changes.compare import Comparison
from defx_hooks.changes.gaps import not_compared
from defx_hooks.changes.items import ItemName
from defx_hooks.changes.model import (
    CODELIST,
    DATASET,
    KEPT_ROWS,
    VALUE_LEVEL,
    VARIABLE,
    AddedConfirmation,
    ChangeReport,
    ItemChange,
)
from defx_hooks.changes.versions import ON_DISK, StudyVersion
from defx_hooks.history import anchors, confirmations
from defx_hooks.history.anchors import Anchor
from defx_hooks.history.confirmations import Confirmation
from defx_hooks.history.confirmed import confirmations_of
from defx_hooks.history.seen import derived_now, described_by_tag, has_words, was_seen
from defx_hooks.history.tag_history import Item, origins
from defx_hooks.trace.impact import ImpactSearch


def report(comparison: Comparison, with_progress: WithCommitProgress = iter) -> ChangeReport:
    old, new = comparison.old.version, comparison.new.version
    starts = {item: _starts(comparison, item) for item in comparison.changes}
    search = ImpactSearch(comparison.new.study, [name for names in starts.values() for name in names])
    impacts = {item: search.impact(names) for item, names in starts.items()}
    commits = CommitFinder(comparison).run(with_progress)
    earlier = set(_confirmations(comparison, old))
    added = [each for each in _confirmations(comparison, new) if each not in earlier]
    changes: list[ItemChange] = []
    for item, change in comparison.changes.items():
        users = starts[item] if item.kind == CODELIST else []
        changes.append(
            change._replace(
                commits=[commit for commit in commits[item] if commit is not UNCOMMITTED],
                is_uncommitted=UNCOMMITTED in commits[item],
                confirmations=[
                    AddedConfirmation(line.person, line.time, line.reason, _holds(comparison, item, line, added))
                    for line in added
                    if line.name in change.tag_names
                ],
                variables=users or [each.trace.name for each in impacts[item].dependents],
                programs=impacts[item].programs,
            )
        )
    return ChangeReport(old.commit, new.commit, changes, not_compared(comparison))


def _starts(comparison: Comparison, item: ItemName) -> list[str]:
    """The names whose dependents are the item's."""
    if item.kind in (VARIABLE, VALUE_LEVEL):
        return [".".join(item.name.partition(" ")[0].split(".")[:2])]
    if item.kind == DATASET:
        return [item.name] if any(each.field == KEPT_ROWS for each in comparison.changes[item].fields) else []
    rows = (row for rows in comparison.new.rows.values() for row in rows) if item.kind == CODELIST else ()
    return list(dict.fromkeys(".".join(row.key[:2]) for row in rows if row["Codelist"].upper() == item.name.upper()))


def _holds(comparison: Comparison, item: ItemName, line: Confirmation, added: Sequence[Confirmation]) -> bool:
    """Whether a line is for the words and the code of the new version."""
    study, commit = comparison.new.study, comparison.new.version.commit
    tags = [tag for tag in comparison.new.tags.get(item, ()) if tag.name == line.name and tag.origin]
    if commit == ON_DISK:
        return any(each.holds for tag in tags for each in confirmations_of(study, tag) if each.confirmation == line)
    if seen := line.seen:
        tags = [tag for tag in tags if has_words(seen, tag)]
        if any(was_seen(seen, derived_now(study, tag)) for tag in tags):
            return True
    repository = comparison.history.repository
    path = repository.name_of(confirmations.file_of(study.config)) or ""
    entry = Item(path, line.line)
    origin = origins(study, repository, commit, [Item(path, each.line) for each in added])[entry]
    anchor = Anchor.at(study, repository, entry, origin)._replace(seen=seen)
    found = anchors.compare(study, {tag: anchor for tag in tags if tag in described_by_tag(study)})
    return any(each.is_same for each in found.values())


def _confirmations(comparison: Comparison, version: StudyVersion) -> list[Confirmation]:
    config = comparison.history.study.config
    if version.commit == ON_DISK:
        return confirmations.read(config)
    return confirmations.parse(version.content(confirmations.file_of(config)) or b"")
