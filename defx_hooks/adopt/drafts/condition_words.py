"""The words for a condition."""

from __future__ import annotations

import re
from collections.abc import Sequence

from defx_hooks.adopt.drafts.phrases import (
    NO_VALUE,
    NO_WORDS,
    UNREAD,
    NoDraft,
    Phrase,
    Rank,
    Test,
    all_listed,
    joined,
)
from defx_hooks.adopt.drafts.words import AllWords
from defx_hooks.core.text import quoted
from defx_hooks.lineage.nodes import MISSING, Call, Constant, Node, Operation, Present, Unread
from defx_hooks.truth.showing import MIRRORED, OPPOSITE

_SIGNS = {"eq": "=", "ne": "is not", "lt": "<", "le": "<=", "gt": ">", "ge": ">="}
_ORDERED = ("lt", "le", "gt", "ge")
LOGICAL = (*_SIGNS, "and", "or", "not", "in")
_SEARCHES = ("INDEX", "FIND")  # these give a position, or 0
# Whether a comparison with a number says that a search has found something, or that a condition holds.
_FOUND = {("gt", "0"): True, ("ne", "0"): True, ("ge", "1"): True, ("eq", "0"): False, ("le", "0"): False}
_HOLDS = {**_FOUND, ("eq", "1"): True, ("ne", "1"): False}


class ConditionWords:
    def __init__(self, words: AllWords) -> None:
        self._words = words

    def test(self, node: Node, holds: bool) -> Test:
        """The words for a condition, or without `holds` for its opposite."""
        with self._words.step():
            node = self._words.plain(node)
            if (known := self._words.constants.holds(node)) is not None:
                return known == holds
            if (test := self._words.test_of_records(node, holds)) is not None:
                return test
            if node.op == "not":
                return self.test(node.args[0], not holds)
            if node.op in ("and", "or"):
                rank = Rank.AND if (node.op == "and") == holds else Rank.OR
                return joined((self.test(each, holds) for each in node.args), rank)
            if node.op == "in":
                return self._is_among(node.args[0], node.args[1:], holds)
            if node.op in _ORDERED and not holds and self._words.dialect.missing not in ("lowest", "missing"):
                return _denied(self._comparison(node.op, *node.args))
            if node.op in _SIGNS:
                return self._comparison(node.op if holds else OPPOSITE[node.op], *node.args)
            return self._other_test(node, holds)

    def _other_test(self, node: Node, holds: bool) -> Test:
        if not (isinstance(node, Call) and node.text in (*_SEARCHES, "matches") and len(node.args) == 2):
            raise NoDraft(UNREAD if isinstance(node, Unread) else NO_WORDS)
        text = self._words.value(node.args[0]).within(Rank.WORDS)
        if node.text == "matches":
            part = self._pattern(node.args[1])
        else:
            part = self._words.value(node.args[1]).within(Rank.NAME)
        return Phrase(f"{text} {'contains' if holds else 'does not contain'} {part}", Rank.TEST)

    def _pattern(self, node: Node) -> str:
        """A regular expression is put into words only if it is a list of plain texts."""
        node = self._words.plain(node)
        pattern, ignores_case, is_fixed = node, False, False
        if isinstance(node, Call) and node.text == "pattern":
            pattern = self._words.plain(node.args[0])
            ignores_case, is_fixed = (bool(self._words.constants.holds(each)) for each in node.args[1:])
        if pattern.op != "text" or not (is_fixed or re.fullmatch(r"[\w /-]+(\|[\w /-]+)*", pattern.text)):
            raise NoDraft(NO_WORDS)
        if is_fixed:
            return quoted(pattern.text)
        texts = all_listed(map(quoted, pattern.text.split("|")), "or")
        return f"{texts} in any letter case" if ignores_case else texts

    def _is_among(self, value: Node, members: Sequence[Node], holds: bool) -> Test:
        if len(members) == 1:
            return self._comparison("eq" if holds else "ne", value, members[0])
        choices = all_listed((self._words.value(each).within(Rank.WORDS) for each in members), "or")
        subject = self._words.value(value).within(Rank.WORDS)
        return Phrase(f"{subject} is {'one' if holds else 'none'} of {choices}", Rank.TEST)

    def _comparison(self, op: str, one: Node, other: Node) -> Test:
        words = self._words
        one, other = words.plain(one), words.plain(other)
        if isinstance(one, Constant) or (isinstance(one, Operation) and words.own_name(other)):
            op, one, other = MIRRORED[op], other, one
        if other.op == "special" and other.text == "Z" and op in ("gt", "le"):  # SAS's highest missing value
            op, other = "ne" if op == "gt" else "eq", MISSING
        if other.op == "number" and (holds := _as_a_condition(one).get((op, other.text))) is not None:
            return self.test(one, holds)
        is_converted = one.text == "as.numeric" and len(one.args) > 0
        if other.text == "0" and is_converted and words.is_number_of_days(one.args[0]):  # compare the two dates
            one, other = words.plain(one.args[0]).args[:2]
        left, right = words.value(one), words.value(other)
        if NO_VALUE in (left, right):
            return self._is_missing(right if left == NO_VALUE else left, op)
        test = Phrase(f"{left.within(Rank.WORDS)} {_SIGNS[op]} {right.within(Rank.WORDS)}", Rank.TEST)
        if op in ("eq", "ne") or words.dialect.missing != "lowest":
            return test
        low, high, low_side = (left, right, one) if op in ("lt", "le") else (right, left, other)
        if _is_never_missing(low_side):
            return test._replace(false_for=frozenset([high.text]))
        return test._replace(low=frozenset([low.text]))

    def _is_missing(self, value: Phrase, op: str) -> Test:
        if op not in ("eq", "ne"):
            raise NoDraft(NO_WORDS)
        if value == NO_VALUE:
            return op == "eq"
        text, own = value.within(Rank.WORDS), frozenset([value.text])
        if op == "eq":
            return Phrase(f"{text} is missing", Rank.TEST, true_for=own)
        return Phrase(f"{text} is not missing", Rank.TEST, false_for=own)


def _denied(test: Test) -> Test:
    """In pandas, `not x < 1` is true for a missing x, and `x >= 1` is not."""
    return Phrase(f"not ({test.text})", Rank.TEST) if isinstance(test, Phrase) else not test


def _as_a_condition(node: Node) -> dict[tuple[str, str], bool]:
    """The comparisons with a number that only ask whether this node is true. Empty if it is no condition."""
    is_call = isinstance(node, Call)
    if node.op in LOGICAL or isinstance(node, Present) or (is_call and node.text == "matches"):
        return _HOLDS
    return _FOUND if is_call and node.text in _SEARCHES else {}


def _is_never_missing(node: Node) -> bool:
    return isinstance(node, Constant) or node.op == "literal" or node.text in ("LENGTH", "LENGTHN")
