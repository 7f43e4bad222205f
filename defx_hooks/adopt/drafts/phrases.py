"""Pieces of a text, and where they need parentheses."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from enum import IntEnum, auto
from typing import NamedTuple

from defx_hooks.core.text import listed

TOO_LONG = "its derivation is too long for a short text"
UNREAD = "code that cannot be read may change it"
NO_WORDS = "its code does something that has no plain words here"


class NoDraft(Exception):
    """No short and true text exists. The message says why."""


class Rank(IntEnum):
    """How loosely the parts of a phrase hold together."""

    NAME = auto()
    POWER = auto()
    PRODUCT = auto()
    SUM = auto()
    WORDS = auto()  # such as "the date of X"
    TEST = auto()
    AND = auto()
    OR = auto()
    CLAUSES = auto()


class Phrase(NamedTuple):
    text: str
    rank: Rank = Rank.NAME
    # For a condition: what happens when one of its values is missing. Each set holds the words for such values.
    low: frozenset[str] = frozenset()  # it is true, but only because missing counts as the lowest
    true_for: frozenset[str] = frozenset()  # it is true, and its words say so
    false_for: frozenset[str] = frozenset()  # it is false

    def within(self, rank: int) -> str:
        """The text, in parentheses if its own rank is above this one."""
        return self.text if self.rank <= rank else f"({self.text})"


Test = Phrase | bool  # a condition, or its result if that is the same for all data
NO_VALUE = Phrase("missing")


def joined(tests: Iterable[Test], rank: Rank) -> Test:
    """Join conditions with AND or OR. Where both meet there are always parentheses."""
    deciding = rank is Rank.OR  # one part with this result decides the whole
    parts = list(dict.fromkeys(tests))
    phrases = [each for each in parts if isinstance(each, Phrase)]
    if deciding in parts:
        return deciding
    if not phrases:
        return not deciding
    if len(phrases) == 1:
        return phrases[0]
    texts = (each.text if each.rank is rank else each.within(Rank.TEST) for each in phrases)
    text = f" {rank.name.lower()} ".join(texts)
    settled = frozenset[str]().union(*(each.true_for if deciding else each.false_for for each in phrases))
    low = frozenset[str]().union(*(each.low for each in phrases)) - settled
    return Phrase(text, rank, low, true_for=settled) if deciding else Phrase(text, rank, low, false_for=settled)


def all_listed(items: Iterable[str], conjunction: str = "and") -> str:
    own = list(items)
    return listed(own, conjunction, most=len(own))


def chosen(clauses: Sequence[tuple[Phrase, Phrase]], otherwise: Phrase) -> Phrase:
    """Each clause is a condition and its result. The first that holds decides."""
    if not clauses:
        return otherwise
    test, result = clauses[0]
    if len(clauses) == 1 and otherwise == NO_VALUE and test.text == f"{result.text} is not missing":
        return result
    chain = "; else ".join(f"{then.within(Rank.WORDS)} if {test.text}" for test, then in clauses)
    return Phrase(f"{_as_a_table(clauses) or chain}; otherwise {otherwise.within(Rank.WORDS)}", Rank.CLAUSES)


def _as_a_table(clauses: Sequence[tuple[Phrase, Phrase]]) -> str:
    """Many tests of one variable, as `by SEX: "F" gives 1, "M" gives 2`. Empty for any other clauses."""
    sides = [test.text.partition(" = ") for test, then in clauses if test.rank is Rank.TEST and then.rank is Rank.NAME]
    is_one_variable = len({left for left, _, _ in sides}) == 1 and all(right for _, _, right in sides)
    if len(clauses) < 4 or len(sides) < len(clauses) or not is_one_variable:
        return ""
    pairs = (f"{right} gives {then.text}" for (_, _, right), (_, then) in zip(sides, clauses, strict=True))
    return f"by {sides[0][0]}: {', '.join(pairs)}"
