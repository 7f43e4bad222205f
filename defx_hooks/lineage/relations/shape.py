"""Which rows a table has and in what order, and how much of that counts for a value that depends on other rows."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence, Set
from enum import Enum, auto
from typing import NamedTuple

from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import CODE_VARIABLE, PARAMETER_VARIABLE
from defx_hooks.lineage.conditions import are_told_apart, constant_texts, filters_of, tested_codes
from defx_hooks.lineage.nodes import (
    NOTHING,
    Aggregate,
    Assumed,
    If,
    Key,
    Named,
    Node,
    Operation,
    Source,
    Stacked,
    StackedPart,
    listing,
)
from defx_hooks.lineage.walking import handed_on, unwrapped

SELDOM_TIES = re.compile(r"\w*(?:SEQ|DT|DTM|DTC|DY|TM|DATE|NUM|VISITN)")  # sequence numbers, dates and visits
_MOST_KEYS = 30  # older ones are folded into one


class Extra(Enum):
    """Why a table may have more or fewer rows than `Shape.rows` says."""

    REPEATED = auto()  # a join plainly repeats rows, or repeated rows were removed
    MAY_BE_REPEATED = auto()  # nothing says whether a join does
    MAY_BE_ADDED = auto()  # a merge keeps the subjects that its main table lacks
    NOT_EXPECTED = auto()  # only if an assumption is wrong
    UNMATCHED = auto()  # a merge keeps the keys that its main table lacks
    PARAMETER = auto()  # rows were added for another parameter


class ExtraRows(NamedTuple):
    kind: Extra
    decided_by: Node
    assumption: Assumption = Assumption.ONE_PARTNER  # under which they do not count
    parameter: str = ""


class EarlierKey(Key):
    """The first key of an earlier sort. From here on, the keys only decide between rows that the later sort ties."""


class PositionKey(EarlierKey):
    """Which of the stacked tables a row is from."""


class Shape(NamedTuple):
    rows: Node  # all that decides which rows there are
    order: tuple[Key, ...] = ()
    groups: tuple[Key, ...] = ()  # of its aggregates, unless they name their own
    unique: frozenset[str] | None = None  # variables that are known to tell the rows apart
    extra: tuple[ExtraRows, ...] = ()

    @property
    def counted_rows(self) -> Node:
        """All that decides how many rows there are."""
        extra = [_counted(each, set(), Aggregate("count")) for each in self.extra]
        return Operation("set", self.rows, *extra) if extra else self.rows

    @property
    def present_rows(self) -> Node:
        """All that decides for which keys there is a row."""
        unmatched = [each.decided_by for each in self.extra if each.kind is Extra.UNMATCHED]
        return Assumed(Assumption.MAIN_ROWS, self.rows, *unmatched) if unmatched else self.rows

    def is_unique_by(self, keys: Set[str]) -> bool:
        """STUDYID is taken to tell no further rows apart."""
        return self.unique is not None and self.unique - {"STUDYID"} <= keys


def sorted_again(earlier: Sequence[Key], keys: Sequence[Key]) -> tuple[Key, ...]:
    """The order after a sort. Rows with the same keys stay in their earlier order."""
    if len(keys) <= len(earlier) and all(map(is_same_key, keys, earlier)):  # it was in this order already
        same = (old.with_args(new.args) for new, old in zip(keys, earlier, strict=False))
        return (*same, *earlier[len(keys) :])
    return followed_by(keys, earlier)


def followed_by(keys: Sequence[Key], weaker: Sequence[Key]) -> tuple[Key, ...]:
    """An order whose ties are decided by another."""
    found, starts_a_sort = list(keys), bool(keys)
    for key in weaker:
        starts_a_sort |= isinstance(key, EarlierKey)
        if not any(is_same_key(new, key, in_any_direction=True) for new in keys):
            is_marked = isinstance(key, EarlierKey) or not starts_a_sort
            found.append(key if is_marked else EarlierKey(key.value, key.name, key.op != "key", key.code))
            starts_a_sort = False
    if len(found) > max(_MOST_KEYS, len(keys)) + 1:
        found[-2:] = [EarlierKey(listing(found[-2:]))]
    return tuple(found)


def is_same_key(new: Key, old: Key, in_any_direction: bool = False) -> bool:
    """A variable that a statement has set again in between is another key."""
    if new.op != old.op and not in_any_direction:
        return False
    has_same_name = bool(new.name) and new.name == old.name
    is_set_again = isinstance(new.value, Named) and bool(new.value.code)
    return (has_same_name and not is_set_again) or unwrapped(new.value) is unwrapped(old.value)


def context_of(shape: Shape, groups: Sequence[Key], aggregate: Aggregate) -> tuple[Node, frozenset[str]]:
    """All that an aggregate depends on besides its arguments, and the names of the keys that split its groups."""
    names = {key.name for key in groups}
    needed = [_beside_subject(key) if "USUBJID" in names else key for key in groups]
    order = listing(_deciding_keys(shape, groups) if aggregate.is_ordered else ())
    extra = Operation("set", *(_counted(each, names, aggregate) for each in shape.extra))
    keys = frozenset(key.name for key in needed if isinstance(key, Key)) | (names & {"STUDYID"})
    return Operation("list", shape.rows, Operation("set", *needed), order, extra), keys


def _beside_subject(key: Key) -> Node:
    """Beside USUBJID, a key that has one value for each subject splits no group."""
    if key.name == "STUDYID":
        return Assumed(Assumption.ONE_STUDY, NOTHING, key)
    if key.name != "USUBJID" and _is_copied_from_subjects(key.value):
        return Assumed(Assumption.ONE_ROW_PER_SUBJECT, NOTHING, key)
    return key


def _is_copied_from_subjects(value: Node) -> bool:
    sources = set()
    for node in handed_on(value):
        if isinstance(node, Source) and node.table.is_per_subject:
            sources.add(node.text)
        elif isinstance(node, If) or not node.passed_on:
            return False
    return len(sources) == 1


def _deciding_keys(shape: Shape, groups: Sequence[Key]) -> Iterator[Node]:
    """The keys that order the rows of a group.

    After `by usubjid adt`, an earlier sort is assumed to decide nothing. After `by usubjid aesev` it counts.
    """
    seen, is_decided = list(groups), False
    is_by_subject = any(key.name == "USUBJID" for key in (*groups, *shape.order))
    ignored: list[Key] = []
    for key in shape.order:
        if any(is_same_key(group, key, in_any_direction=True) for group in groups):
            ignored += [key] * (is_decided and isinstance(key, EarlierKey))
        elif isinstance(key, PositionKey):
            yield from () if any(map(_tells_stacked_tables_apart, seen)) else [key]
        elif ignored or (is_decided and isinstance(key, EarlierKey)):
            ignored.append(key)
        elif key.name == "STUDYID" and is_by_subject:
            yield Assumed(Assumption.ONE_STUDY, NOTHING, key)
        else:
            yield key
            seen.append(key)
            is_decided |= bool(SELDOM_TIES.fullmatch(key.name))
            is_decided |= shape.is_unique_by({each.name for each in seen})
    if ignored:
        yield Assumed(Assumption.NO_TIES, NOTHING, listing(ignored))


def _tells_stacked_tables_apart(key: Key) -> bool:
    """As PARAMCD does when each table has its own parameters."""
    stack = unwrapped(key.value)
    if not isinstance(stack, Stacked):
        return False
    return are_told_apart([_possible_values(part, key.name) for part in stack.parts])


def _possible_values(part: StackedPart, variable: str) -> frozenset[str]:
    """Empty if they are not known."""
    if (value := unwrapped(part.value)).op == "number":
        return frozenset([value.text])
    filters = filters_of(part.rows) if CODE_VARIABLE.fullmatch(variable) else ()
    return constant_texts(value) or next(filter(None, map(tested_codes, filters)), frozenset())


def _counted(extra: ExtraRows, groups: set[str], aggregate: Aggregate) -> Node:
    """A sum or a count depends on every join that may repeat rows, and a row's number on those that plainly do."""
    if extra.kind is Extra.PARAMETER:
        counts = not any(map(PARAMETER_VARIABLE.fullmatch, groups))
    elif extra.kind is Extra.UNMATCHED:  # what counts or numbers rows has the merge as one that may repeat them
        is_summary = aggregate.ignores_repeats and aggregate.text
        return Assumed(Assumption.MAIN_ROWS, NOTHING, extra.decided_by) if is_summary else NOTHING
    elif aggregate.ignores_repeats:
        return NOTHING
    else:
        counts = extra.kind is Extra.REPEATED or (extra.kind is not Extra.NOT_EXPECTED and not aggregate.is_ordered)
    return extra.decided_by if counts else Assumed(extra.assumption, NOTHING, extra.decided_by)
