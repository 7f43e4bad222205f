"""A tag that was written before its code is held against that code from the commit which first has it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache

from defx_hooks.code.to_do import is_to_do
from defx_hooks.history.anchors import Anchor, in_turn
from defx_hooks.history.commits import CommitSearch
from defx_hooks.history.comparing_code import Comparer
from defx_hooks.history.comparison import TagComparison, Verdict
from defx_hooks.history.contradictions import statements_of
from defx_hooks.history.seen import CodeOutcome, derived_now, described_by_tag
from defx_hooks.history.tag_words import words_of
from defx_hooks.study.model import Study
from defx_hooks.tags.model import ASSIGNED, PREDECESSOR, Tag
from defx_hooks.truth.model import AGREES, DIFFERS

Derived = Sequence[CodeOutcome | None]


def compare_with_first_code(comparer: Comparer, then: Mapping[Tag, Derived]) -> dict[Tag, TagComparison]:
    """As `Comparer.compare`. But code that takes the place of none is held against the tag's words alone."""
    study, rest, unchecked = comparer.study, {}, []
    for tag, own in then.items():
        pairs = list(zip(own, derived_now(study, tag), strict=True))
        rest[tag] = [new if _was_to_do(tag, old) else old for old, new in pairs]
        if any(_is_first_code(tag, old, new) and not _has_compared_words(study, tag, new) for old, new in pairs):
            unchecked.append(tag)
    found, first_code = comparer.compare(rest), TagComparison(Verdict.FIRST_CODE)
    return found | {tag: first_code for tag in unchecked if found[tag].verdict < first_code.verdict}


def _is_first_code(tag: Tag, old: CodeOutcome | None, new: CodeOutcome) -> bool:
    return _was_to_do(tag, old) and bool(new.outcome.digest) and not _was_to_do(tag, new)


def _has_compared_words(study: Study, tag: Tag, derived: CodeOutcome) -> bool:
    """Whether they all agree with the code, or another rule reports that they do not."""
    if tag.kind == PREDECESSOR:
        sources, _, is_computed = derived.outcome.copy
        return len(tag.text.split()) == 1 and bool(sources or is_computed)
    if tag.kind == ASSIGNED:
        return derived.outcome.is_constant
    results = {each.result for each in statements_of(study, tag)}
    return results == {AGREES} or DIFFERS in results


def first_programmed(study: Study, written: Mapping[Tag, Anchor]) -> dict[Tag, Anchor]:
    """For each tag, the first commit that has both its words and some code. Left out are those with no such commit."""
    found, unknown = {}, dict[Anchor, list[Tag]]()
    for tag, anchor in written.items():
        kept = study.cache.peek(b"", _aspect(study, tag, anchor))
        if kept and (kept[0] == anchor.commit or kept[0] in anchor.repository.history):
            found[tag] = Anchor(anchor.repository, *kept)
        else:
            unknown.setdefault(anchor, []).append(tag)
    searches = cache(lambda repository: CommitSearch(study, repository, written))
    for anchor in in_turn(study, unknown):
        then = anchor.comparer(study).derived_then(unknown[anchor])
        for tag in unknown[anchor]:
            was_to_do = tag in then and all(_was_to_do(tag, each) for each in then[tag])
            if first := _search(study, searches(anchor.repository), tag, anchor) if was_to_do else anchor:
                found[tag] = first
                study.cache.put(b"", _aspect(study, tag, anchor), [first.commit, first.moved_from])
    return {tag: found[tag] for tag in written if tag in found}


def _search(study: Study, search: CommitSearch, tag: Tag, anchor: Anchor) -> Anchor | None:
    """If it finds no code, the next search starts where this one ended."""
    codes, head = [each.code for each in described_by_tag(study)[tag]], anchor.repository.last_commit
    aspect = f"no {_aspect(study, tag, anchor)} {[(code.knowledge.key, code.files) for code in codes]}"
    if (searched := study.cache.peek(b"", aspect)) == head:
        return None
    start = searched if searched and searched in anchor.repository.history else anchor.commit
    for commit in reversed(search.candidates(tag, start)):
        if any(each.digest and not is_to_do(tag, each.lack) for each in search.outcomes(tag, commit.identifier)):
            first = search.anchor(commit.identifier)
            if first.comparer(study).earlier_file(tag):  # on another branch, the tag may have had other words
                return first
    study.cache.put(b"", aspect, head)
    return None


def _was_to_do(tag: Tag, derived: CodeOutcome | None) -> bool:
    return bool(derived and is_to_do(tag, derived.outcome.lack))


def _aspect(study: Study, tag: Tag, anchor: Anchor) -> str:
    subjects = [(each.code.name, each.subject) for each in described_by_tag(study)[tag]]
    return ascii(["first code", anchor.commit, words_of(tag), subjects, study.config.sources])
