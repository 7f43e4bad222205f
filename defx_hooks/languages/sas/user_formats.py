"""What PUT and INPUT make of a value with a format of the study."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from defx_hooks.datasets.formats import DEFAULT_FUZZ, CodeRange, Codes
from defx_hooks.datasets.model import Format, Value
from defx_hooks.datasets.numbers import number_in
from defx_hooks.languages.sas.constants import CannotEvaluate, SourceWords
from defx_hooks.languages.sas.expressions import ExpressionError
from defx_hooks.languages.sas.lexer import SYMBOL_START, is_string, string_parts
from defx_hooks.languages.sas.macros.symbols import Symbols
from defx_hooks.languages.sas.session import Session, UserFormat, compared_as
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.languages.sas.value_statement import ValueStatement, ValueStatementParser
from defx_hooks.lineage.nodes import (
    MISSING,
    At,
    Call,
    If,
    Node,
    Operation,
    Term,
    all_of,
    equal,
    listing,
    negated,
    number,
)
from defx_hooks.lineage.sites import Sites

_KNOWN_OPTIONS = frozenset({"DEFAULT", "MIN", "MAX", "FUZZ", "UPCASE", "JUST", "NOTSORTED"})
_LAST_CHARACTER = "\U0010ffff"


def format_in(statement: Statement, first: int, session: Session) -> UserFormat:
    """What a VALUE, INVALUE or PICTURE statement defines. `first` is the index of the word after the name."""
    return _as_branches(statement, first, session) or _by_its_words(statement, first, session)


def _as_branches(statement: Statement, first: int, session: Session) -> UserFormat | None:
    """None for a PICTURE, and where macro code or an option leaves the entries unclear."""
    is_numeric, is_informat = statement.word(1) != "$", statement.words[0] == "INVALUE"
    parser = ValueStatementParser(SourceWords(statement.text), is_numeric, is_informat)
    parser.index = first
    try:
        parsed = parser.statement()
    except (CannotEvaluate, ExpressionError, IndexError, ValueError):
        return None
    is_unclear = statement.words[0] == "PICTURE" or statement.inner_conditions(first, len(statement.words))
    if is_unclear or not _KNOWN_OPTIONS.issuperset(parsed.options):
        return None
    labels = (parsed.other, *(entry.label for entry in parsed.entries))
    formats = (label for label in labels if isinstance(label, Format))
    nested = {each: session.formatter(str(each), is_informat, statement.code()) for each in formats}
    return FormatBranches(parsed, is_numeric, is_informat, nested, session.symbols, statement.code())


def _by_its_words(statement: Statement, first: int, session: Session) -> UserFormat:
    """The order of its entries does not count, unless they may overlap."""

    def word_at(at: int) -> Node:
        word = statement.word(at)
        if statement.word(at + 1) == "]":
            name = "$" * (statement.word(at - 1) == "$") + word
            return session.format(name, statement.words[0] == "INVALUE", statement.code())
        if statement.word(at + 1) == "(" and (function := session.function(word)):
            return function
        return session.symbols.node("".join(string_parts(word)).rstrip() if is_string(word) else word)

    end = len(statement.words)
    labels = (statement.after_group(at + 1) for at in statement.top_level(first) if statement.words[at] == "=")
    ends = [statement.after_group(at) if statement.word(at) == "(" else at for at in (first, *labels)]
    entries = (listing(map(word_at, range(*span))) for span in pairwise([first, *ends, end]))
    whole = Operation("list" if "MULTILABEL" in statement.words else "set", *entries)
    conditions = statement.inner_conditions(first, end)
    return compared_as(At(statement.code(), Call(statement.words[0], whole, *conditions)))


@dataclass(frozen=True)
class FormatBranches:
    """A VALUE or INVALUE statement as a chain of IFs, in an order that does not depend on how it is written."""

    statement: ValueStatement
    is_numeric: bool
    is_informat: bool
    nested: Mapping[Format, Callable[[Node], Node]]  # the formats that labels name in square brackets
    symbols: Symbols
    code: Sites

    def __call__(self, value: Node, suffix: str) -> Node:
        digits, _, decimals = suffix.partition(".")
        width = int(digits) if re.fullmatch(r"\d{1,5}", digits) else self._default_width
        for option, function in ("JUST", "LEFT"), ("UPCASE", "UPCASE"):
            value = Call(function, value) if option in self.statement.options else value
        plain = self._plain(value, f"{width or ''}.{decimals}")
        other = self.statement.other
        result = plain if other is None else self._result(other, value, plain, width)
        for entry in reversed([*self._entries(width), *self._within_fuzz()]):
            is_read_first = self.is_informat and float in (type(entry.low), type(entry.high))
            test = self._contains(entry, plain if is_read_first else value)
            result = If(test, self._result(entry.label, value, plain, width), result)
        return At(self.code, result)

    @cached_property
    def _default_width(self) -> int:
        """That of a format's longest label. 0 where no label is cut and the entries do not tell the width."""
        options, labels = self.statement.options, [self.statement.other, *(each.label for each in self._sorted)]
        lengths = [len(label) for label in labels if isinstance(label, str)]
        longest = 0 if self.is_informat or self.nested else max(lengths, default=0)
        width = max(longest, options.get("MIN", 0))
        return int(options.get("DEFAULT") or min(width or options.get("MAX", 0), options.get("MAX", width)))

    @cached_property
    def _sorted(self) -> list[CodeRange]:
        """Where entries overlap, a single value is used first, and then the range that starts lower."""

        def place(entry: CodeRange) -> tuple[object, ...]:
            low = entry.low
            is_range = low is None or low != entry.high
            return is_range, low is not None, isinstance(low, float), low

        return sorted(self.statement.entries, key=place)

    def _entries(self, width: int) -> Iterator[CodeRange]:
        """An informat reads only as many characters as its width."""
        for entry in self._sorted:
            key = entry.low if self.is_informat and width and entry.low == entry.high else None
            if not isinstance(key, str) or len(key) < width:
                yield entry
            elif len(key) == width:
                yield replace(entry, high=key + _LAST_CHARACTER)

    def _within_fuzz(self) -> Iterator[CodeRange]:
        """A number that no entry holds gets the label of the nearest end that is within FUZZ= of it."""
        fuzz = self.statement.fuzz
        if fuzz == DEFAULT_FUZZ:
            return
        entries = [each for each in self._sorted if str not in (type(each.low), type(each.high))]
        codes = Codes.of("", True, entries)
        ends = sorted({end for each in entries for end in (each.low, each.high) if isinstance(end, float)})
        for end, following in zip(ends, [*ends[1:], float("inf")], strict=False):
            if (label := codes.label(end)) is not None:
                yield CodeRange(end - fuzz, min(end + fuzz, (end + following) / 2), label)

    def _contains(self, entry: CodeRange, value: Node) -> Node:
        if entry.low is not None and entry.low == entry.high:
            return equal(value, self._end(entry.low))
        tests = []
        if entry.low is not None:
            tests.append(_is_before(self._end(entry.low), value, entry.excludes_low))
        elif self.is_numeric:
            tests.append(negated(equal(value, MISSING)))
        if entry.high is not None:
            tests.append(_is_before(value, self._end(entry.high), entry.excludes_high))
        return all_of(tests)

    def _end(self, end: Value) -> Node:
        return self._number(end) if self.is_numeric and not self.is_informat else self._constant(end)

    def _result(self, label: str | Format, value: Node, plain: Node, width: int) -> Node:
        if isinstance(label, Format):
            inner = self.nested[label](value)
            return Call("SUBSTR", inner, number(1), number(width)) if 0 < width < (label.width or 32767) else inner
        if not self.is_informat:
            return self._constant(label[: width or None].rstrip(" ") if SYMBOL_START not in label else label)
        if label.upper() in ("_SAME_", "_ERROR_"):
            return plain if label.upper() == "_SAME_" else MISSING
        found = number_in(label.strip() or ".") if self.is_numeric else None
        return self._constant(label) if found is None else self._number(found)

    def _plain(self, value: Node, width: str) -> Node:
        """What SAS does with a value that no entry holds."""
        function, kind = ("INPUT", "informat") if self.is_informat else ("PUT", "format")
        return Call(function, value, Term(kind, ("BEST" if self.is_numeric else "$") + width))

    def _constant(self, value: Value) -> Node:
        if isinstance(value, float):
            return number(value)
        return self.symbols.node(value) if value else MISSING

    def _number(self, value: Value) -> Node:
        if isinstance(value, float):
            return number(value)
        return MISSING if value == "." else Term("special", value[1:].upper())


def _is_before(one: Node, other: Node, is_strict: bool) -> Node:
    return Operation("lt", one, other) if is_strict else negated(Operation("lt", other, one))
