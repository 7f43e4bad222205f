"""Step through the tokens of a piece of SAS, and read its constants."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

from defx_hooks.datasets import dates
from defx_hooks.datasets.model import MISSING, Value
from defx_hooks.languages.sas.tokens import tokens, unquoted

_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?", re.A)
_MOMENTS = {"D": "date such as '31JAN2014'd", "T": "time such as '9:05't", "DT": "datetime such as '31JAN2014:9:05'dt"}


class Mistake(Exception):
    """Code that cannot be understood, and the offset at which that shows."""

    def __init__(self, cause: str, offset: int) -> None:
        super().__init__(cause)
        self.offset = offset


def number_in(text: str) -> Value | None:
    """The number or the missing value that a text spells, if it spells one."""
    text = text.strip()
    if _NUMBER.fullmatch(text):
        return float(text) if math.isfinite(float(text)) else None
    return text.upper() if text.upper() in MISSING else None


class Cursor:
    def __init__(self, code: str) -> None:
        self.code = code
        self._tokens = list(_placed(code))
        self._at = 0

    @property
    def offset(self) -> int:
        return self._tokens[self._at][1] if self.peek() else len(self.code)

    def peek(self, ahead: int = 0) -> str:
        """A coming token as it is written; empty at the end."""
        return self._tokens[self._at + ahead][0] if self._at + ahead < len(self._tokens) else ""

    def next(self) -> str:
        token = self.peek()
        self._at += bool(token)
        return token

    def take(self, *choices: str) -> str:
        """Step over the next token if it is one of these, in any case, and give it in upper case."""
        return self.next().upper() if self.peek().upper() in choices else ""

    def expect(self, token: str) -> None:
        if not self.take(token):
            raise self.expected(token)

    def expected(self, what: str) -> Mistake:
        if self.peek() in ("'", '"'):
            return Mistake("this quote is never closed", self.offset)
        return Mistake(f"expected {what}" + (f", not {self.peek()}" if self.peek() else ""), self.offset)

    def suffix(self) -> str | None:
        """What follows the closing quote of the next token, in upper case. None if that is no string."""
        token = self.peek()
        return token.rpartition(token[0])[2].upper() if token and unquoted(token) is not None else None

    def text(self) -> str | None:
        """Step over a character constant, if one comes next. Its trailing blanks stay."""
        suffix, offset = self.suffix(), self.offset
        if suffix not in ("", "X"):
            return None
        text = unquoted(self.next()) or ""
        try:
            return bytes.fromhex(text).decode("latin-1") if suffix else text
        except ValueError:
            raise Mistake(f"'{text}'x is not pairs of hexadecimal digits", offset) from None

    def number(self) -> Value | None:
        """Step over a number with any sign, a missing value, or a date or time, if one comes next."""
        suffix = self.suffix()
        if suffix in _MOMENTS:
            number: Value | None = dates.literal(unquoted(self.peek()) or "", suffix)
            if number is None:
                raise Mistake(f"{self.peek()} is not a {_MOMENTS[suffix]}", self.offset)
            self.next()
            return number
        joined = self.peek() in ("-", "+") or self.code.startswith("." + self.peek(1), self.offset)
        for size in (2, 1) if joined and self.peek(1) else (1,):
            if (number := number_in("".join(map(self.peek, range(size))))) is not None:
                self._at += size
                return number
        return None


def _placed(code: str) -> Iterator[tuple[str, int]]:
    """Tokens with their offsets. An ampersand is a token of its own, since no macro variable has a value here."""
    at = 0
    for whole in tokens(code):
        for token in [whole] if whole[0] in "'\"" or "&" not in whole else tokens(whole.replace("&", " & ")):
            at = code.index(token, at)
            yield token, at
            at += len(token)
