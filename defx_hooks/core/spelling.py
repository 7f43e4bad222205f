"""Find the name that a misspelt word was probably meant to be."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

_LONGEST = 80  # characters of a word that are compared
_MANY_NAMES = 200  # from this number on, a word is compared in full only with the names that start as it does
_TIMING = re.compile(r"(DTM|DTF|DT|DY|TMF|TM)$")


class Speller:
    """Suggests a name for a word, in any letter case. Keep it if there are many words to look up.

    A wrong suggestion does more harm than none, so it is strict with names in upper case. Those of variables are short
    and much alike: AESTDTC is not a misspelling of AEENDTC. It is less strict with words, such as commands and keys.
    """

    def __init__(self, names: Iterable[str]) -> None:
        self._names = {name.upper(): name for name in names}
        self._by_shortened: dict[str, list[str]] = {}
        for name in self._names:
            for shortened in _without_one_letter(name):
                self._by_shortened.setdefault(shortened, []).append(name)
        self._answers: dict[str, str | None] = {}

    def nearest(self, word: str) -> str | None:
        if word not in self._answers:
            self._answers[word] = self._search(word.upper())
        return self._answers[word]

    def hint(self, word: str, prefix: str = "") -> str:
        return suggestion(self.meant(word, prefix))

    def meant(self, word: str, prefix: str = "") -> str:
        """The nearest name, after the prefix. Empty if no name is near enough."""
        name = self.nearest(word)
        return prefix + name if name else ""

    def is_typo(self, word: str) -> bool:
        """Whether the word differs from a name by at most one wrong, missing, extra or swapped letter."""
        return any(_distance(word.upper(), name) <= 1 for name in self._neighbours(word.upper()))

    def _neighbours(self, word: str) -> set[str]:
        return {name for shortened in _without_one_letter(word) for name in self._by_shortened.get(shortened, ())}

    def _search(self, word: str) -> str | None:
        if word in self._names:
            return self._names[word]
        found = [name for name in self._neighbours(word) if self._is_likely(word, name)]
        if not any(_distance(word, name) == 1 for name in found):
            others = (name for name in self._names if len(self._names) < _MANY_NAMES or name[:3] == word[:3])
            found += [name for name in others if self._is_likely(word, name)]
        best = min(found, key=lambda name: _rank(word, name), default=None)
        return best and self._names[best]

    def _is_likely(self, word: str, name: str) -> bool:
        if word.count(".") == name.count("."):  # ADLB.AVAL.ALT is as far from ADLB.AVAL.HGB as ALT is from HGB
            pairs = [pair for pair in zip(word.split("."), name.split("."), strict=True) if pair[0] != pair[1]]
        else:
            return _distance(word, name) <= 1
        is_word = not self._names[name].isupper()
        return len(pairs) <= 2 and all(_is_misspelling(typed, meant, is_word) for typed, meant in pairs)


def suggestion(name: str) -> str:
    """The end of a message: "; did you mean X?". Empty for no name."""
    return f"; did you mean {name}?" if name else ""


def did_you_mean(word: str, names: Iterable[str], prefix: str = "") -> str:
    return Speller(names).hint(word, prefix)


def common_start(one: Sequence[str], other: Sequence[str]) -> int:
    """The number of characters, or of words, at the start that are the same in both."""
    differences = (index for index, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differences, min(len(one), len(other)))


def _is_misspelling(typed: str, meant: str, is_word: bool) -> bool:
    longer, shared = max(len(typed), len(meant)), common_start(typed.lstrip("-"), meant.lstrip("-"))
    if is_word and shared >= 3 and (meant.startswith(typed) or shared >= 0.55 * longer):  # --out, or `library`
        return True
    if not is_word and typed.startswith("SUPP") and meant.startswith("SUPP") and len(typed) == len(meant):
        return _is_misspelling(typed[4:], meant[4:], is_word)
    allowed = 1 + (longer >= (7 if is_word else 9)) + (longer >= 16)  # the longer it is, the more mistakes
    if len(set(typed).difference(meant)) > allowed:  # each of those letters needs a change, so this is a quick no
        return False
    if not is_word and _is_related_variable(typed, meant):
        return False
    if longer <= 2:
        return typed == meant[::-1]
    return abs(len(typed) - len(meant)) <= allowed and _distance(typed, meant) <= allowed


def _is_related_variable(typed: str, known: str) -> bool:
    """Whether CDISC's naming rules make it another variable, as ADTM is beside ADT, or SEXN beside SEX."""
    return typed in (f"{known}N", f"{known}C", f"{known}U") or _TIMING.sub("?", typed) == _TIMING.sub("?", known)


def _rank(word: str, name: str) -> tuple[int, bool, int, str]:
    """The fewest changes come first; then swapped letters, and then the longest common start."""
    return _distance(word, name), sorted(word) != sorted(name), -common_start(word, name), name


def _without_one_letter(word: str) -> set[str]:
    """The word, and the word without any one letter. Two words that differ by one typo share one of these."""
    return {word, *(word[:index] + word[index + 1 :] for index in range(min(len(word), _LONGEST)))}


def _distance(one: str, other: str) -> int:
    """How many letters must be added, removed, replaced or swapped with the next, to turn one word into the other."""
    start = common_start(one, other)
    one, other = one[start:][:_LONGEST], other[start:][:_LONGEST]
    before_last: list[int] = []
    last = list(range(len(other) + 1))
    for i, letter in enumerate(one, 1):
        row = [i]
        for j, other_letter in enumerate(other, 1):
            cost = min(last[j] + 1, row[-1] + 1, last[j - 1] + (letter != other_letter))
            if i > 1 and j > 1 and letter == other[j - 2] and other_letter == one[i - 2]:
                cost = min(cost, before_last[j - 2] + 1)
            row.append(cost)
        before_last, last = last, row
    return last[-1]
