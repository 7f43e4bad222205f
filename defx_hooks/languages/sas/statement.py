"""One statement after macro expansion: its words, and where each of them came from."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from defx_hooks.languages.sas import lexer
from defx_hooks.lineage.nodes import Node
from defx_hooks.lineage.sites import Site, Sites

_DEPTH = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}


class Segment(NamedTuple):
    """A stretch of generated text. It is the very text of its site, unless a macro variable or function gave it."""

    text: str
    site: Site
    is_literal: bool
    via: Sites  # the %LET statements that gave it, and then the calls that led here
    conditions: tuple[Node, ...] = ()  # of each undecided %IF within the statement that it stands under


class Statement:
    def __init__(self, segments: Sequence[Segment], conditions: tuple[Node, ...]) -> None:
        self._segments = segments
        self.text = "".join([segment.text for segment in segments])
        self._pieces = lexer.pieces(self.text)
        self.words = lexer.in_upper_case(self._pieces[1::2])
        if self.words[-1:] == [";"]:
            self.words.pop()
        self.conditions = conditions  # of the %IF statements around it that could not be decided
        self.data_lines = ""

    @classmethod
    def made_up(cls, text: str, code: Sites) -> Statement:
        """Words that this code implies, or holds in a string."""
        return cls([Segment(text, code[0], False, code[1:])], ())

    def word(self, index: int) -> str:
        return self.words[index] if 0 <= index < len(self.words) else ""

    def code(self, first: int = 0, last: int | None = None) -> Sites:
        """Where the words from `first` up to `last` were written, or else the whole statement."""
        text, segment = self.text, self._segments[0]
        if last is not None:
            start, end = self._extent(first, last)
            end = len(text) if last == len(self.words) else end
        elif len(self._segments) == 1:
            return (segment.site, *segment.via)
        else:
            start, end = len(text) - len(text.lstrip()), len(text)
        if len(self._segments) == 1 and segment.is_literal:
            return (Site(segment.site.file, segment.site.start + start, segment.site.start + end), *segment.via)
        return self._sites(start, end)

    def conditions_beyond(self, around: Sequence[Node]) -> list[Node]:
        """Those of its undecided %IF statements that do not hold for the code around it too."""
        return [each for each in self.conditions if each not in around]

    def inner_conditions(self, first: int, last: int) -> list[Node]:
        """The conditions of the undecided %IF statements that gave some of these words."""
        if not any(segment.conditions for segment in self._segments):
            return []
        (start, end), at = self._extent(first, last), 0
        found: dict[Node, None] = {}
        for segment in self._segments:
            if at < end and (at := at + len(segment.text)) > start:
                found.update(dict.fromkeys(segment.conditions))
        return list(found)

    @cached_property
    def _ends(self) -> list[int]:
        return list(accumulate(map(len, self._pieces)))

    def _extent(self, first: int, last: int) -> tuple[int, int]:
        own = range(1, len(self._pieces), 2)[first:last]
        return (self._ends[own[0] - 1], self._ends[own[-1]]) if own else (0, len(self.text))

    def _sites(self, start: int, end: int) -> Sites:
        own: list[Site] = []
        via: dict[Site, None] = {}
        at = 0
        for text, site, is_literal, more, _ in self._segments:
            low, high, at = max(start - at, 0), min(end - at, len(text)), at + len(text)
            if low < high and not text.isspace():
                site = Site(site.file, site.start + low, site.start + high) if is_literal else site
                if own and own[-1].file is site.file and 0 <= site.start - own[-1].end <= 2:
                    site = Site(site.file, own.pop().start, site.end)
                own.append(site)
                via.update(dict.fromkeys(more))
        return (*(own or [self._segments[0].site]), *sorted(via, key=lambda site: site.role == "call"))

    def after_group(self, index: int) -> int:
        """The index after a word, or after the bracket that closes it."""
        depth, words = 0, self.words
        for at in range(index, len(words)):
            depth += _DEPTH.get(words[at], 0)
            if depth <= 0:
                return at + 1
        return max(len(self.words), index + 1)

    def top_level(self, start: int = 0, end: int | None = None) -> list[int]:
        """The indexes of the words that are in no brackets. An opening bracket is one of them."""
        words, found, depth = self.words[start:end], [], 0
        if _DEPTH.keys().isdisjoint(words):
            return list(range(start, start + len(words)))
        for index, word in enumerate(words, start):
            if not depth:
                found.append(index)
            if word in _DEPTH:
                depth = max(depth + _DEPTH[word], 0)
        return found

    def find(self, *wanted: str, start: int = 0, end: int | None = None) -> int:
        """The first of these words that is in no brackets, or else the end."""
        words, depth = self.words, 0
        end = len(words) if end is None else end
        for index in range(start, min(end, len(words))):
            word = words[index]
            if not depth and word in wanted:
                return index
            if word in _DEPTH:
                depth = max(depth + _DEPTH[word], 0)
        return end

    def split(self, start: int, end: int, *separators: str) -> Iterator[tuple[int, int]]:
        """Where each item of a list starts and ends."""
        while start < end:
            stop = self.find(*separators, start=start, end=end)
            yield start, stop
            start = stop + 1

    def settings(self, start: int) -> list[tuple[int, int]]:
        """Where each option starts and ends, in a list such as `NOPRINT DATA=A(KEEP=X) ALPHA=.1`."""
        end, found = len(self.words), []
        while start < end:
            stop = self.after_group(start)
            if self.word(stop) == "=":
                stop = self.after_group(stop + 1 + (self.word(stop + 1) in ("-", "$")))
            stop = self.after_group(stop) if self.word(stop) == "(" else stop
            found.append((start, min(stop, end)))
            start = stop
        return found

    def options(self, start: int = 1, end: int | None = None) -> dict[str, range]:
        """For each NAME=, the indexes of what follows it, up to the next one."""
        return dict(self.each_option(start, end))

    def each_option(self, start: int = 1, end: int | None = None) -> list[tuple[str, range]]:
        """As `options`, with those that are given again later."""
        end = len(self.words) if end is None else end
        if "=" not in self.words[start + 1 : end]:
            return []
        keys = [index - 1 for index in self.top_level(start, end) if self.words[index] == "="]
        return [(self.words[at], range(at + 2, stop)) for at, stop in zip(keys, [*keys[1:], end], strict=False)]


def code_of(statements: Iterable[Statement]) -> Sites:
    return tuple(site for each in statements for site in each.code())
