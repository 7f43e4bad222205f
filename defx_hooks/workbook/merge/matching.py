"""Decide which tab, row or column of one version of a workbook is which in the other two."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from defx_hooks.workbook.spec import grouped

BASE, OURS, THEIRS = SIDES = range(3)
_COMMON = 50  # a value that more items than this have does not help to find a similar item


class Candidate(NamedTuple):
    """A tab, a row or a column of one version."""

    number: int  # counted from 1
    key: Hashable  # empty if it has none
    content: frozenset[Hashable]
    loose: bool  # whether it may be the same as an item with another key
    group: str = ""  # such as the dataset of a variable: a new item stays next to its group


class Match(NamedTuple):
    """The index of one tab, row or column in each version, or 0 where that version does not have it."""

    base: int
    ours: int
    theirs: int


class Matcher(NamedTuple):
    similarity: float  # the share of its content that a loose item must keep to count as the same item
    by_position: bool  # whether loose items between the same neighbours are the same, whatever they hold

    def align(self, base: Sequence[Candidate], ours: Sequence[Candidate], theirs: Sequence[Candidate]) -> list[Match]:
        """All items that either side has, in our order, with each of their other items among its neighbours."""
        our_base, their_base = self._pairs(ours, base), self._pairs(theirs, base)
        our_new = [item for item in ours if item.number not in our_base]
        their_new = [item for item in theirs if item.number not in their_base]
        added_by_both = _pairs_by_key(our_new, their_new)
        added_by_both |= _identical(*_unpaired([item for item in our_new if not item.key], their_new, added_by_both))
        in_theirs = {index: own for own, index in their_base.items()}
        matches = [
            Match(index := our_base.get(own, 0), own, in_theirs.get(index) or added_by_both.get(own, 0))
            for own in (item.number for item in ours)
        ]
        return _with_their_items(matches, [item.group for item in ours], theirs, their_base)

    def _pairs(self, side: Sequence[Candidate], base: Sequence[Candidate]) -> dict[int, int]:
        """The index in the base of each item of a side that the base has."""
        pairs = _pairs_by_key(side, base)
        loose = [item for item in side if item.loose], [item for item in base if item.loose]
        pairs |= _identical(*_unpaired(*loose, pairs))
        pairs |= _similar(*_unpaired(*loose, pairs), self.similarity)
        return pairs | _in_same_gap(side, base, pairs) if self.by_position else pairs


def _unpaired(
    one: Sequence[Candidate], other: Sequence[Candidate], pairs: dict[int, int]
) -> tuple[list[Candidate], list[Candidate]]:
    taken = set(pairs.values())
    return [item for item in one if item.number not in pairs], [item for item in other if item.number not in taken]


def _pairs_by_key(one: Sequence[Candidate], other: Sequence[Candidate]) -> dict[int, int]:
    """Items that share a key are told apart by their content, and then by their order."""
    pairs, others = {}, grouped(other, lambda item: item.key)
    for key, items in grouped(one, lambda item: item.key).items():
        candidates, found = others.get(key, []), {}
        if len(items) > 1 or len(candidates) > 1:
            found = _identical(items, candidates)
            found |= _similar(*_unpaired(items, candidates, found), 0)
            items, candidates = _unpaired(items, candidates, found)
        pairs.update(found | _in_order(items, candidates))
    return pairs


def _in_order(one: Sequence[Candidate], other: Sequence[Candidate]) -> dict[int, int]:
    return {first.number: second.number for first, second in zip(one, other, strict=False)}


def _identical(one: Sequence[Candidate], other: Sequence[Candidate]) -> dict[int, int]:
    pairs, others = {}, grouped(other, lambda item: item.content)
    for content, items in grouped(one, lambda item: item.content).items():
        pairs.update(_in_order(items, others.get(content, ())))
    return pairs


def _similar(one: Sequence[Candidate], other: Sequence[Candidate], least: float) -> dict[int, int]:
    """The most similar two items are paired first."""
    holders: dict[Hashable, list[Candidate]] = {}
    for item in other:
        for value in item.content:
            holders.setdefault(value, []).append(item)
    scores = []
    for item in one:
        lists = (holders.get(value, ()) for value in item.content)
        for candidate in {held.number: held for found in lists if len(found) <= _COMMON for held in found}.values():
            share = len(item.content & candidate.content) / max(len(item.content), len(candidate.content))
            if share >= least:
                scores.append((-share, abs(item.number - candidate.number), item.number, candidate.number))
    pairs: dict[int, int] = {}
    taken = set()
    for _, _, first, second in sorted(scores):
        if first not in pairs and second not in taken:
            pairs[first] = second
            taken.add(second)
    return pairs


def _in_same_gap(side: Sequence[Candidate], base: Sequence[Candidate], pairs: dict[int, int]) -> dict[int, int]:
    """Pair loose items that follow the same paired item, if there are equally many of them in both versions."""

    def gaps(items: Sequence[Candidate], paired: dict[int, int]) -> dict[int, list[Candidate]]:
        found: dict[int, list[Candidate]] = {}
        previous = 0
        for item in items:
            previous = paired.get(item.number, previous)
            if item.loose and item.number not in paired:
                found.setdefault(previous, []).append(item)
        return found

    result, in_base = {}, gaps(base, {index: index for index in pairs.values()})
    for previous, items in gaps(side, pairs).items():
        if len(items) == len(in_base.get(previous, ())):
            result.update(_in_order(items, in_base[previous]))
    return result


def _with_their_items(
    ours: list[Match], groups: list[str], theirs: Sequence[Candidate], base: dict[int, int]
) -> list[Match]:
    places = {match.theirs: at for at, match in enumerate(ours) if match.theirs}
    before: dict[int, list[Match]] = {}  # by the place in `ours` that they go in front of
    for previous, items, following in _runs(theirs, places):
        start = places[previous.number] + 1 if previous else 0
        for item in items:
            # If we have sorted the rows, the two neighbours are apart, and the one of the same group counts.
            goes_with_next = following and following.group == item.group != (previous and previous.group)
            at = places[following.number] if following and goes_with_next else start
            related = (item.group, previous.group if previous else item.group)
            while at < len(ours) and not (ours[at].base or ours[at].theirs) and groups[at] in related:
                at += 1  # our own new items come first
            before.setdefault(at, []).append(Match(base.get(item.number, 0), 0, item.number))
    return [match for at in range(len(ours) + 1) for match in (*before.get(at, ()), *ours[at : at + 1])]


def _runs(
    items: Sequence[Candidate], shared: dict[int, int]
) -> Iterator[tuple[Candidate | None, list[Candidate], Candidate | None]]:
    """Each run of items that only one side has, with the shared items before and after it."""
    previous = None
    run: list[Candidate] = []
    for item in items:
        if item.number in shared:
            yield previous, run, item
            previous, run = item, []
        else:
            run.append(item)
    yield previous, run, None


def counted(values: Sequence[Hashable]) -> frozenset[Hashable]:
    """A set in which a value that occurs three times counts three times."""
    return frozenset((value, number) for value, times in Counter(values).items() for number in range(times))
