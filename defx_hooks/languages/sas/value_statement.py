"""Parse the VALUE and INVALUE statements of PROC FORMAT."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

from defx_hooks.datasets.formats import DEFAULT_FUZZ, CodeRange
from defx_hooks.datasets.model import Format, Value
from defx_hooks.datasets.numbers import number_in
from defx_hooks.languages.sas.constants import CannotEvaluate, SourceWords, is_text, value_of
from defx_hooks.languages.sas.expressions import ExpressionError, ExpressionParser
from defx_hooks.languages.sas.lexer import is_string

_IN_A_RANGE = ("=", ",", "-", "<")
_NUMBER_START = re.compile(r"[-+\d]|\.\d")


class ValueStatement(NamedTuple):
    entries: list[CodeRange]  # as they are written
    other: str | Format | None
    options: dict[str, float]  # 0 for one that takes no number

    @property
    def fuzz(self) -> float:
        return self.options.get("FUZZ", DEFAULT_FUZZ)


class ValueStatementParser(ExpressionParser):
    """Starts after the format's name. Raises an ExpressionError or CannotEvaluate."""

    def __init__(self, source: SourceWords, is_numeric: bool, is_informat: bool = False) -> None:
        super().__init__(source.words)
        self.source, self._is_numeric, self._is_informat = source, is_numeric, is_informat

    def statement(self) -> ValueStatement:
        options, other = self._options(), None
        entries: list[CodeRange] = []
        while self.peek() not in ("", ";"):
            ranges = [self._range()]
            while self.peek() not in ("=", ""):
                self.take(",")
                ranges.append(self._range())
            self.expect("=")
            label = self._label()
            self.take(",")
            entries += [replace(each, label=label) for each in ranges if each]
            other = label if None in ranges else other
        return ValueStatement(entries, other, options)

    def check_word(self) -> None:
        """Is called before each value and label, so that a subclass can refuse it."""

    def _options(self) -> dict[str, float]:
        found = {}
        while self.take("("):
            while (option := self.peek()) and not self.take(")"):
                self.index += 1
                number = self._number() if self.take("=") else 0.0
                found[option] = number if isinstance(number, float) else 0.0
        return found

    def _range(self) -> CodeRange | None:
        """A range without its label. None for OTHER."""
        if self.take("OTHER"):
            return None
        low = None if self.take("LOW") else self._range_end()
        excludes_low = bool(self.take("<"))
        if excludes_low or low is None:
            self.expect("-")
        elif not self.take("-"):
            return CodeRange(low, low, "")
        excludes_high = bool(self.take("<"))
        return CodeRange(low, None if self.take("HIGH") else self._range_end(), "", excludes_low, excludes_high)

    def _range_end(self) -> Value:
        """A numeric informat takes both numbers and texts."""
        if self._is_numeric and (not self._is_informat or _NUMBER_START.match(self.peek())):
            return self._number()
        return self._text("a value").rstrip(" ")

    def _number(self) -> Value:
        """A number, which may be in quotes."""
        self.check_word()
        node = self.member("a number")
        if node.op == "neg":
            raise ExpressionError("a number", node.args[0].word)
        value = value_of(node)
        number = number_in(str(value).strip() or ".")
        if number is None:
            raise CannotEvaluate(f"'{value}' is not a number", node.word)
        return number

    def _label(self) -> str | Format:
        if self.take("["):
            start = self.index
            while self.peek() not in ("]", ""):
                self.index += 1
            if not (nested := Format.parse("".join(self.words[start : self.index]))) or not self.take("]"):
                raise CannotEvaluate("expected a format in the square brackets", start)
            return nested
        if self._is_informat:
            return self.take("-") + self._text("a value").rstrip(" ")
        quoted = is_string(self.peek())
        label = self._text("a label")
        # A label continues in more strings, or more words without quotes, until the next range.
        while self.peek(1) not in _IN_A_RANGE and (is_string(self.peek()) if quoted else self.peek().isalnum()):
            label += " " * (not quoted) + self._text("a label")
        return label.rstrip(" ")

    def _text(self, expected: str) -> str:
        """A string, or a word or a number without quotes."""
        self.check_word()
        start = self.index
        if re.match(r"[\w.]", self.peek()):
            self.index += 1
            return self.source.as_typed(start)
        node = self.constant(expected)
        if not is_text(node):
            raise ExpressionError(expected, start)
        return str(value_of(node))
