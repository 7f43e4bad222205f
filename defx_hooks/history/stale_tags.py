"""The tags whose code changed while their words did not: since the last commit, or at any time."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from defx_hooks.core.git import Repository
from defx_hooks.history import anchors, confirmed, earlier_code
from defx_hooks.history.anchors import Anchor
from defx_hooks.history.comparing_code import Comparer
from defx_hooks.history.comparison import TagComparison, Verdict
from defx_hooks.history.confirmations import Confirmation
from defx_hooks.history.first_code import compare_with_first_code, first_programmed
from defx_hooks.history.seen import described_by_tag
from defx_hooks.history.surroundings import unsure_tags
from defx_hooks.history.tag_history import Item, origins
from defx_hooks.history.tag_words import words_of
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.tags.model import Tag
from defx_hooks.workbook.spec import grouped


class Unconfirmed(NamedTuple):
    comparison: TagComparison
    anchor: Anchor  # the commit that the code is compared with
    confirmation: Confirmation | None = None  # that this commit added; None if it gave the tag its words

    @property
    def since(self) -> str:
        return f"the tag was {'confirmed' if self.confirmation else 'written'} in commit {self.anchor.commit[:7]}"


@once_per_study
def stale(study: Study) -> dict[Tag, TagComparison]:
    """The tags whose code may differ from the commit that `--since` names, or else from the last one."""
    earlier = earlier_code.compared_commit(study) if study.tags or study.since else None
    if not earlier:
        return {}
    unsure = dict.fromkeys(unsure_tags(study, earlier), TagComparison(Verdict.PARTLY_COMPARED))
    if not (earlier.changed or earlier.has_other_macros):
        return unsure
    comparer = Comparer(study, earlier)
    then = comparer.derived_then(filter(comparer.may_have_changed, described_by_tag(study)))
    found = {tag: each for tag, each in compare_with_first_code(comparer, then).items() if each.verdict}
    for tag, standings in confirmed.standings(study, list(found), until_one_holds=True).items():
        if standings and standings[-1].holds and standings[-1].comparison:
            found[tag] = min(found[tag], standings[-1].comparison, key=lambda each: each.verdict)
    return unsure | {tag: each for tag, each in found.items() if each.verdict}


@once_per_study
def unconfirmed(study: Study) -> dict[Tag, Unconfirmed]:
    """The tags whose code may differ both from when they got their words, and from each confirmation."""
    starts = {tag: anchor for tag, anchor in written(study).items() if tag in described_by_tag(study)}
    found: dict[Tag, Unconfirmed] = {}
    groups = list(grouped(starts, starts.get).values())
    for first in range(0, len(groups), earlier_code.BATCH):
        own = {tag: starts[tag] for tags in groups[first : first + earlier_code.BATCH] for tag in tags}
        found |= _unconfirmed_since(study, first_programmed(study, own))
    return {tag: found[tag] for tag in starts if tag in found and found[tag].comparison.verdict}


def _unconfirmed_since(study: Study, starts: Mapping[Tag, Anchor]) -> dict[Tag, Unconfirmed]:
    found: dict[Tag, Unconfirmed] = {}
    for tag, standings in confirmed.standings(study, list(starts), until_one_holds=True).items():
        compared = [each for each in standings if each.comparison]
        if compared and (best := compared[-1] if compared[-1].holds else compared[0]).comparison:
            found[tag] = Unconfirmed(best.comparison, best.anchor or starts[tag], best.confirmation)
    rest = {tag: anchor for tag, anchor in starts.items() if tag not in found or found[tag].comparison.verdict}
    for tag, comparison in anchors.compare(study, rest).items():
        if tag not in found or comparison.verdict < min(found[tag].comparison.verdict, Verdict.NOT_COMPARED):
            found[tag] = Unconfirmed(comparison, starts[tag])
    return found


@once_per_study
def written(study: Study) -> dict[Tag, Anchor]:
    """The commit in which each tag got its words. Left out are those whose words are not committed yet."""
    head = earlier_code.last_commit(study) if study.tags else None
    if not head or why_no_history(study):
        return {}
    comparer = Comparer(study, head)
    items: dict[Repository, dict[Tag, Item]] = {}
    for tag in study.tags:
        if tag.origin and (blob := head.blobs.get(comparer.earlier_file(tag))):
            items.setdefault(blob.repository, {})[tag] = Item(blob.path, words_of(tag))
    found: dict[Tag, Anchor] = {}
    for repository, own in items.items():
        starts = origins(study, repository, head.commits[repository], own.values())
        found |= {tag: Anchor.at(study, repository, item, starts[item]) for tag, item in own.items()}
    return found


def why_no_history(study: Study) -> str:
    """Why the history of the tags cannot be read, as the end of a sentence. Empty if it can."""
    if not study.repository:
        return "this folder is not in a git repository"
    if study.repository.failure:
        return str(study.repository.failure)
    head = earlier_code.last_commit(study)
    is_shallow = head and any(each.is_shallow for each in head.commits)
    return "this is a shallow clone; run `git fetch --unshallow`" if is_shallow else ""
