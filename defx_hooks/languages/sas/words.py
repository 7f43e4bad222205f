"""One statement as a list of words, for the parts of SAS that the grammar has no nodes for."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import cached_property

from defx_hooks.core.findings import Span
from defx_hooks.languages.sas.tokens import TOKEN, tokens, unquoted

OPENERS, CLOSERS = ("(", "[", "{"), (")", "]", "}")

_NAME = re.compile(r"[^\W\d]\w*")
_MACRO_NAME = re.compile(r"[&%][^\W\d]\w*")
_NUMBERED = re.compile(r"(\w{0,31}?)(\d{1,9})")
_SPELLINGS = {
    "EQ": "=", "^=": "NE", "~=": "NE", "¬=": "NE", "LT": "<", "LE": "<=", "GT": ">", "GE": ">=", "&": "AND", "|": "OR",
    "!": "OR", "^": "NOT", "~": "NOT", "¬": "NOT", "!!": "||", "[": "(", "{": "(", "]": ")", "}": ")",
}  # fmt: skip


class Allowance:
    """Bounds what a program's shorthand is spelled out to, so that memory stays in proportion to its size."""

    def __init__(self, amount: int) -> None:
        self._left = amount

    def grants(self, amount: int) -> bool:
        granted = 0 <= amount <= self._left
        self._left -= amount * granted
        return granted


class Words(list[str]):
    """Upper case but for strings, with known macro variables resolved, and without the closing semicolon.

    Methods take the index of a first word, and the index after the last.
    """

    def __init__(self, code: str, span: Span, resolve: Callable[[str], str], allowance: Allowance) -> None:
        self.whole, self.allowance = span, allowance
        self._text = text = code[span[0] : span[1]]
        self._origins: list[int] | None = None
        found = tokens(text)
        if "&" in text:
            pairs = [
                (word, index)
                for index, token in enumerate(found)
                for word in (tokens(resolve(token)) if "&" in token and token[0] != "'" else [token])
            ]
            found, self._origins = [word for word, _ in pairs], [index for _, index in pairs]
        super().__init__([word.upper() if word[0] not in "'\"" else _string(word) for word in found])
        if self and self[-1] == ";":
            self.pop()

    def at(self, index: int) -> str:
        return self[index] if 0 <= index < len(self) else ""

    def span(self, start: int, end: int) -> Span:
        if not start < min(end, len(self)):
            return self.whole
        first, last = start, min(end, len(self)) - 1
        if self._origins:
            first, last = self._origins[first], self._origins[last]
        return self.whole[0] + self._marks[first].start(), self.whole[0] + self._marks[last].end()

    def touches(self, index: int) -> bool:
        """Whether there is no space before a word."""
        return self.span(index - 1, index)[1] == self.span(index, index + 1)[0]

    def form(self, start: int = 0, end: int | None = None) -> str:
        """The same for any spacing, case of names, kind of quote and spelling of an operator."""
        words = self[start:end]
        return " ".join(map(_SPELLINGS.get, words, words))

    def close(self, opener: int) -> int:
        """The index of a bracket's partner; the end, if it has none."""
        return self._partners.get(opener, len(self))

    def after(self, index: int) -> int:
        """The index after a word, or after all that it opens."""
        return self.close(index) + 1 if self.at(index) in OPENERS else index + 1

    def top(self, start: int = 0, end: int | None = None) -> Iterator[int]:
        """The indexes of the words outside brackets, and of the opening brackets."""
        end = len(self) if end is None else min(end, len(self))
        while start < end:
            yield start
            start = self.close(start) + 1 if self[start] in OPENERS else start + 1

    def find(self, word: str, start: int = 0, end: int | None = None) -> int | None:
        return next((index for index in self.top(start, end) if self[index] == word), None)

    def split(self, start: int, end: int, *separators: str) -> list[tuple[int, int]]:
        cuts = [index for index in self.top(start, end) if self[index] in separators]
        return list(zip([start, *(cut + 1 for cut in cuts)], [*cuts, min(end, len(self))], strict=True))

    def options(self, start: int, end: int) -> Iterator[tuple[str, int, int]]:
        """Each `name=`, with the words from there up to the next one."""
        names = [index for index in self.top(start, end) if self.at(index + 1) == "=" and self[index] not in OPENERS]
        for index, following in zip(names, [*names[1:], min(end, len(self))], strict=False):
            yield self[index], index + 2, following

    def variables(self, start: int, end: int) -> list[str] | None:
        """A list of variables, with X1-X3 spelled out. None if it has a part such as `X:`, `A--B` or `&MORE`."""
        names: list[str] = []
        words = iter(self[start:end])
        for word in words:
            if word == "-" and names and (more := self.numbered(names[-1], next(words, ""))):
                names += more[1:]
            elif (name := variable(word)) and name not in ("_ALL_", "_NUMERIC_", "_CHARACTER_", "_CHAR_"):
                names.append(name)
            else:
                return None
        return names

    def are_resolved(self, start: int, end: int) -> bool:
        """Whether no macro reference is left outside strings."""
        return not any(
            word[0] not in "'\"" and len(word) > 1 and ("&" in word or "%" in word) for word in self[start:end]
        )

    def numbered(self, first: str, last: str) -> list[str]:
        """X1 to X3. Empty when they are no range, or too long a one."""
        low, high = _NUMBERED.fullmatch(first), _NUMBERED.fullmatch(last)
        if not (low and high and low[1] == high[1] and self.allowance.grants(int(high[2]) - int(low[2]))):
            return []
        return [f"{low[1]}{number:0{len(low[2])}}" for number in range(int(low[2]), int(high[2]) + 1)]

    def literal(self, start: int, end: int) -> str | None:
        """The value of words that are one string or number."""
        if end - start == 2 and self[start] == "-" and self[start + 1][0].isdigit():
            return "-" + self[start + 1]
        if end - start != 1:
            return None
        word = self[start]
        return word if word[0] in "0123456789." else unquoted(word)

    @cached_property
    def _marks(self) -> list[re.Match[str]]:
        return list(TOKEN.finditer(self._text))

    @cached_property
    def _partners(self) -> dict[int, int]:
        partners, opened = {}, []
        for index, word in enumerate(self):
            if word in OPENERS:
                opened.append(index)
            elif word in CLOSERS and opened:
                partners[opened.pop()] = index
        return partners


def variable(word: str) -> str:
    """The name that a word is, or that a name literal such as 'my name'n stands for; else empty."""
    if _NAME.fullmatch(word):
        return word
    return (unquoted(word) or "").upper() if word.endswith(("'N", '"N')) else ""


def _string(token: str) -> str:
    """In single quotes wherever that means the same. Macro names, and dates and the like, go into upper case."""
    if token[-1] == "'" or len(token) == 1:
        return token
    end = token.rindex(token[0])
    suffix = token[end + 1 :].upper()
    body = token[1:end].upper() if suffix else token[1:end]
    if token[0] == "'":
        return f"'{body}'{suffix}"
    if "&" in body or _MACRO_NAME.search(body):
        return '"' + _MACRO_NAME.sub(lambda name: name[0].upper(), body) + '"' + suffix
    return "'" + body.replace('""', '"').replace("'", "''") + "'" + suffix
