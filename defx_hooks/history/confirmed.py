"""Which confirmations still hold: the tag has the words, and its code has the meaning, that the person saw."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from defx_hooks.core.git import under_pre_commit
from defx_hooks.history import anchors, confirmations, earlier_code
from defx_hooks.history.anchors import Anchor
from defx_hooks.history.comparison import SAME, TagComparison
from defx_hooks.history.confirmations import Confirmation
from defx_hooks.history.seen import derived_now, described_by_tag, files_checksum, has_words, was_seen
from defx_hooks.history.tag_history import Item, origins
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.tags.model import Tag


class Standing(NamedTuple):
    """How a confirmation stands to the present words and code of a tag."""

    confirmation: Confirmation
    comparison: TagComparison | None = None  # None if it was for other words, or for code that git does not have
    anchor: Anchor | None = None  # the commit that has the code which was confirmed, if it was needed

    @property
    def holds(self) -> bool:
        return bool(self.comparison and self.comparison.is_same)


def confirmations_of(study: Study, tag: Tag) -> Sequence[Standing]:
    """All that have the tag's name, from the oldest."""
    return _all_standings(study).get(tag, ())


def standings(study: Study, tags: Collection[Tag], until_one_holds: bool = False) -> dict[Tag, list[Standing]]:
    """From the newest. All tags take a step together, so that each commit is read once for all that need it."""
    found: dict[Tag, list[Standing]] = {tag: [] for tag in tags}
    waiting = {tag: list(lines) for tag in tags if (lines := lines_by_name(study).get(tag.name))}
    while waiting:
        for tag, standing in _judge(study, {tag: lines.pop() for tag, lines in waiting.items()}).items():
            found[tag].append(standing)
            if not waiting[tag] or (until_one_holds and standing.holds):
                del waiting[tag]
    return found


def notes(study: Study) -> list[str]:
    """If the file would not reach the colleagues."""
    name = confirmations.NAME
    if _is_left_out_of_the_commit(study):
        return [f"{name} is not in the commit, so it does not count; run `git add {name}`."]
    unbound = (line for lines in lines_by_name(study).values() for line in lines if not line.seen)
    if any(unbound) and earlier_code.last_commit(study) and not _committed_lines(study):
        return [f"{name} is not committed, so some of its lines cover any change; run `git add {name}`, and commit."]
    return []


@once_per_study
def _all_standings(study: Study) -> Mapping[Tag, Sequence[Standing]]:
    return {tag: own[::-1] for tag, own in standings(study, [tag for tag in study.tags if tag.origin]).items()}


def _judge(study: Study, lines: Mapping[Tag, Confirmation]) -> dict[Tag, Standing]:
    found: dict[Tag, Standing] = {}
    committed: dict[Tag, Anchor] = {}
    for tag, line in lines.items():
        if line.seen and not has_words(line.seen, tag):
            found[tag] = Standing(line)
        elif line.seen and line.seen.files == files_checksum(derived_now(study, tag)):
            found[tag] = Standing(line, SAME)
        elif tag in described_by_tag(study) and (anchor := _anchors(study).get(line)):
            committed[tag] = anchor
    for tag, comparison in anchors.compare(study, committed).items():
        found[tag] = Standing(lines[tag], comparison, committed[tag])
    for tag, line in lines.items():
        if tag not in found:
            holds = was_seen(line.seen, derived_now(study, tag)) if line.seen else line not in _committed_lines(study)
            found[tag] = Standing(line, SAME if holds else None)
    return found


@once_per_study
def lines_by_name(study: Study) -> dict[str, list[Confirmation]]:
    """From the oldest: a merge may leave them in any order."""
    lines = [] if _is_left_out_of_the_commit(study) else confirmations.read(study.config)
    found: dict[str, list[Confirmation]] = {}
    for line in sorted(dict.fromkeys(lines), key=lambda line: line.time):
        found.setdefault(line.name, []).append(line)
    return found


def _is_left_out_of_the_commit(study: Study) -> bool:
    """At a commit, a file that git does not track would not reach the colleagues, so it does not count."""
    file, repository = confirmations.file_of(study.config), study.repository
    if not (under_pre_commit() and repository and not repository.failure and file.exists()):
        return False
    return repository.name_of(file) not in repository.listing.files


@once_per_study
def _committed_lines(study: Study) -> dict[Confirmation, Item]:
    repository = study.repository if earlier_code.last_commit(study) else None
    if not (repository and (path := repository.name_of(confirmations.file_of(study.config)))):
        return {}
    lines = confirmations.parse(repository.read_blobs([f"HEAD:{path}"])[0] or b"")
    return {line: Item(path, line.line) for line in lines}


@once_per_study
def _anchors(study: Study) -> dict[Confirmation, Anchor]:
    """The commit that added each line. Where a shallow clone is cut off, only a line with checksums can be trusted."""
    items, repository, head = _committed_lines(study), study.repository, earlier_code.last_commit(study)
    if not (items and repository and head):
        return {}
    starts = origins(study, repository, head.commits[repository], items.values())
    return {
        line: Anchor.at(study, repository, item, starts[item])._replace(seen=line.seen)
        for line, item in items.items()
        if line.seen or starts[item].commit not in repository.cut_off
    }
