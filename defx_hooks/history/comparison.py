"""The answer to "is this tag's code as it was?", and the notes for the answers that are neither yes nor no."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from enum import IntEnum
from typing import NamedTuple

from defx_hooks.core.findings import Place
from defx_hooks.core.text import count, listed, shorten, shorten_pair, squeeze
from defx_hooks.tags.model import Tag

_MOST_SHOWN, _LONGEST_SHOWN = 20, 2000


class Verdict(IntEnum):
    """When a tag describes several derivations, the highest counts."""

    SAME = 0
    PARTLY_COMPARED = 1  # the same as far as it can be read
    FIRST_CODE = 2  # it had no code before, and its words could not be compared with the new code
    SAME_IF = 3  # it was edited, and only guesses about the data make it the same
    NOT_COMPARED = 4
    CHANGED = 5


class CodeChange(NamedTuple):
    """How a derivation changed: the statements that only the old one has, and those that only the new one has."""

    old: Sequence[str] = ()
    new: Sequence[str] = ()
    places: Sequence[Place] = ()  # of the new code, and then of the other changed files that the derivation uses
    is_edited: bool = True  # False if both versions have these statements, and only their part in the value changed
    first_edit: int = 0  # if it shows no edited statement: the first line of the program that was edited

    def shortened(self) -> CodeChange:
        old, new = ([code[:_LONGEST_SHOWN] for code in own[:_MOST_SHOWN]] for own in (self.old, self.new))
        places = [*self.places[: len(new)], *self.places[len(self.new) :]]
        return self._replace(old=old, new=new, places=places)

    def summary(self, tag: Tag) -> str:
        """The first change, as a part of a sentence."""
        if not (self.old or self.new):
            return "the same statements now run in another order, or on other data"
        others = max(len(self.old), len(self.new)) - 1
        more = f" (and {count(others, 'more statement')})" if others else ""
        if not self.new:
            return f"`{shorten(self.old[0], 90)}` {'was removed' if self.is_edited else 'no longer counts'}{more}"
        place = self.places[0]
        where = f"line {place.line}" if place.path == tag.program.path else str(place)
        if not self.old:
            return f"`{shorten(self.new[0], 90)}` {'was added' if self.is_edited else 'now counts'} ({where}){more}"
        before, after = shorten_pair(squeeze(self.old[0]), squeeze(self.new[0]), 90)
        if not self.is_edited:
            return f"`{before}` no longer counts, and `{after}` does ({where}){more}"
        return f"`{before}` is now `{after}` ({where}){more}"


class TagComparison(NamedTuple):
    verdict: Verdict
    change: CodeChange = CodeChange()  # for CHANGED and SAME_IF
    reason: str = ""  # for SAME_IF the guesses, and for NOT_COMPARED a sentence, unless a finding says it
    is_corrected: bool = False  # the code changed, but only to agree with the words, so the tag is not stale

    @property
    def is_same(self) -> bool:
        """Whether the code itself is, as far as can be told."""
        return self.verdict < Verdict.NOT_COMPARED and not self.is_corrected


SAME = TagComparison(Verdict.SAME)


def notes(comparisons: Mapping[Tag, TagComparison]) -> Iterator[str]:
    """On all that was not compared, or not compared fully."""
    partly: dict[str, None] = {}
    unread: dict[str, None] = {}
    programmed: dict[str, list[str]] = {}  # by the program
    hidden: dict[tuple[object, str, str], list[Tag]] = {}  # by the program, the edit and the assumptions
    for tag, (verdict, change, reason, _) in comparisons.items():
        if verdict == Verdict.PARTLY_COMPARED:
            partly[tag.name] = None
        elif verdict == Verdict.FIRST_CODE:
            programmed.setdefault(tag.program.path, []).append(f"{tag.name} (line {tag.place.line})")
        elif verdict == Verdict.NOT_COMPARED and reason:
            unread[reason] = None
        elif verdict == Verdict.SAME_IF:
            where = f"; the first edit is in line {change.first_edit}" if change.first_edit else ""
            hidden.setdefault((tag.program, change.summary(tag) + where, reason), []).append(tag)
    for (_, edit, reason), tags in hidden.items():
        first, names = tags[0], listed((tag.name for tag in tags), most=6)
        remedy = f"run `defx confirm {first.name}`" if len(tags) == 1 else "confirm it with `defx confirm`"
        yield (
            f"{names} ({first.place}): {edit}. The values stay the same only if {reason}. "
            f"If that does not hold, update the tag or, if it is still true, {remedy}."
        )
    for path, own in programmed.items():
        yield (
            f"{path} has the first code of {listed(own, most=len(own))}. "
            "That code was not compared with all the words of its tag; check that they agree."
        )
    yield from unread
    if partly:
        names = listed(partly, most=4)
        yield f"Only partly compared, because some of their code cannot be read: {names}. `defx trace` shows it."
