"""Select rows by a SAS where expression. It is parsed here, and never given to Python to evaluate."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import compress
from typing import Any

from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import did_you_mean, listed, shorten
from defx_hooks.datasets.model import Dataset, Value, Variable, is_missing, rank
from defx_hooks.languages.sas.cursor import Cursor, Mistake, number_in
from defx_hooks.languages.sas.tokens import unquoted
from defx_hooks.listing.where_functions import ARITHMETIC, COMPARISONS, FUNCTIONS, calculated, like

_NOT = ("NOT", "^", "~", "¬")
_NEGATABLE = ("IN", "BETWEEN", "CONTAINS", "?", "LIKE")
_KEYWORDS = ("AND", "OR", "NOT", "IS", *_NEGATABLE, *COMPARISONS)
_LONGEST = 32_767  # characters in a SAS value


class UnknownVariable(DefxError):
    """The expression may yet suit another dataset."""


class _Unknown(Mistake):
    pass


def select(dataset: Dataset, expression: str) -> list[int]:
    """The rows for which the expression is true, counted from 0."""
    try:
        try:
            truth = _Parser(dataset, Cursor(expression.rstrip().removesuffix(";"))).whole()
        except RecursionError:
            raise Mistake("is nested too deeply", 0) from None
    except Mistake as mistake:
        rest = expression[mistake.offset :]
        place = f"at column {mistake.offset + 1} " + (f"({shorten(rest, 30)})" if rest.strip() else "(its end)")
        error = UnknownVariable if isinstance(mistake, _Unknown) else DefxError
        raise error(f"{dataset.path}: --where, {place}: {mistake}") from None
    return list(compress(range(dataset.rows), truth.values))


@dataclass(frozen=True)
class _Term:
    """A part of the expression, with its value in every row."""

    values: Sequence[Value]
    numeric: bool
    offset: int = 0
    length: int = _LONGEST  # of text, with the blanks that pad it
    variable: Variable | None = None


class _Parser:
    """One method for each level of precedence, from the loosest."""

    def __init__(self, dataset: Dataset, cursor: Cursor) -> None:
        self.dataset = dataset
        self.cursor = cursor

    def whole(self) -> _Term:
        if not self.dataset.find("WHERE"):
            self.cursor.take("WHERE")
        term = self.either()
        if self.cursor.peek():
            raise self.cursor.expected("a comparison, AND or OR")
        return _truth(term)

    def either(self) -> _Term:
        term = self.both()
        while self.cursor.take("OR", "|", "!", "¦"):
            if self.cursor.peek() == "=":
                raise Mistake('SAS writes "not equal" as NE or ^=', self.cursor.offset - 1)
            term = _apply(max, _truth(term), _truth(self.both()))
        return term

    def both(self) -> _Term:
        term = self.negation()
        while self.cursor.take("AND", "&"):
            term = _apply(min, _truth(term), _truth(self.negation()))
        return term

    def negation(self) -> _Term:
        return _negated(self.negation()) if self.cursor.take(*_NOT) else self.condition()

    def condition(self) -> _Term:
        cursor, left = self.cursor, self.sum()
        if cursor.take("IS"):
            negated = cursor.take("NOT")
            if not cursor.take("MISSING", "NULL"):
                raise cursor.expected("MISSING or NULL")
            return _negated(_missing(left)) if negated else _missing(left)
        negated = cursor.take(*_NOT) if cursor.peek(1).upper() in (*_NEGATABLE, *COMPARISONS) else ""
        if cursor.take("NOTIN"):
            return _negated(self.membership(left))
        keyword = cursor.take(*_NEGATABLE)
        readers = {"IN": self.membership, "BETWEEN": self.between, "LIKE": self.like, "": self.comparisons}
        term = readers.get(keyword, self.contains)(left)
        return _negated(term) if negated else term

    def comparisons(self, left: _Term) -> _Term:
        """18 <= AGE < 65 is two comparisons that must both hold."""
        result = None
        while symbol := self.cursor.take(*COMPARISONS):
            if symbol == "=":
                symbol = self.cursor.take("<", ">") + symbol  # the old spellings =< and =>
            by_start = bool(self.cursor.take(":"))
            right = self.sum()
            holds = _compare(COMPARISONS[symbol], left, right, by_start)
            result, left = _apply(min, result, holds) if result else holds, right
        return result or left

    def membership(self, left: _Term) -> _Term:
        cursor = self.cursor
        by_start = bool(cursor.take(":"))
        cursor.expect("(")
        constants: list[tuple[Value, Value]] = []  # the ends of each range of integers, or a value twice
        while not (constants and cursor.take(")")):
            if constants:
                cursor.take(",")
            low = self.constant("a number or quoted text" + " or )" * bool(constants), rows=1)
            high = self.constant("a number", rows=1) if low.numeric and cursor.take(":") else low
            left, _ = _alike(left, low)
            constants.append((low.values[0], _typed(high, low.numeric).values[0]))
        if by_start and not left.numeric:
            starts = tuple(str(start)[: left.length] for start, _ in constants)
            return _apply(lambda text: text.ljust(left.length).startswith(starts), left)
        singles = {low.rstrip(" ") if isinstance(low, str) else low for low, _ in constants}
        spans = [(low, high) for low, high in constants if isinstance(low, float) and isinstance(high, float)]
        spans = [(low, high) for low, high in spans if low != high]

        def is_listed(value: Value) -> bool:
            if isinstance(value, str):
                return value.rstrip(" ") in singles
            return value in singles or (value % 1 == 0 and any(low <= value <= high for low, high in spans))

        return _apply(is_listed, left)

    def between(self, left: _Term) -> _Term:
        """The limits count, and may come in either order."""
        one = self.sum()
        if not self.cursor.take("AND", "&"):
            raise self.cursor.expected("AND")
        limits = one, self.sum()
        above, below = (_apply(max, *(_compare(how, left, at) for at in limits)) for how in (operator.ge, operator.le))
        return _apply(min, above, below)

    def contains(self, left: _Term) -> _Term:
        whole, part = _typed(left, numeric=False), _typed(self.sum(), numeric=False)
        return _apply(lambda text, wanted: (wanted.rstrip(" ") or " ") in (text or " "), whole, part)

    def like(self, left: _Term) -> _Term:
        text, pattern, escape = _typed(left, numeric=False), _typed(self.sum(), numeric=False), ""
        if self.cursor.take("ESCAPE"):
            offset, escape = self.cursor.offset, self.cursor.text() or ""
            if len(escape) != 1:
                raise Mistake("expected one character in quotes", offset)
        compiled = cache(like)
        return _apply(lambda value, wanted: compiled(wanted, escape)(value), text, pattern)

    def sum(self) -> _Term:
        term = self.product()
        while symbol := self.cursor.take("+", "-"):
            term = _calculate(ARITHMETIC[symbol], term, self.product())
        return term

    def product(self) -> _Term:
        term = self.signed()
        while symbol := self.cursor.take("*", "/"):
            term = _calculate(ARITHMETIC[symbol], term, self.signed())
        return term

    def signed(self) -> _Term:
        offset = self.cursor.offset
        if sign := self.cursor.take("-", "+"):
            return replace(_calculate(operator.neg if sign == "-" else operator.pos, self.signed()), offset=offset)
        term = self.operand()
        return _calculate(ARITHMETIC["**"], term, self.signed()) if self.cursor.take("**") else term

    def operand(self) -> _Term:
        cursor, offset, token = self.cursor, self.cursor.offset, self.cursor.peek()
        if cursor.take("("):
            term = self.either()
            cursor.expect(")")
            return term
        is_word = re.match(r"[^\W\d]", token) and (token.upper() not in _KEYWORDS or self.dataset.find(token))
        if not is_word and cursor.suffix() != "N":
            return self.constant("a variable or a value", self.dataset.rows)
        name = unquoted(cursor.next()) or token
        if cursor.take("("):
            return self.call(name.upper(), offset)
        if not (variable := self.dataset.find(name)):
            hint = did_you_mean(name, (each.name for each in self.dataset.variables))
            owner, _, own = name.partition(".")
            hint = f'; leave "{owner}." out, or start with "{owner}:"' if own and self.dataset.find(own) else hint
            raise _Unknown(f"there is no variable {name}{hint or '; put text in quotes'}", offset)
        return _column(variable, offset)

    def constant(self, what: str, rows: int) -> _Term:
        offset = self.cursor.offset
        if (text := self.cursor.text()) is not None:
            return _Term([text] * rows, False, offset, len(text) or 1)
        if (number := self.cursor.number()) is not None:
            return _Term([number] * rows, True, offset)
        raise self.cursor.expected(what)

    def call(self, name: str, offset: int) -> _Term:
        if name not in FUNCTIONS and name != "MISSING":
            known = listed(sorted(["MISSING", *FUNCTIONS]), most=30)
            raise Mistake(f"the function {name} is not supported; these are: {known}", offset)
        arguments = [self.either()]
        while self.cursor.take(","):
            arguments.append(self.either())
        self.cursor.expect(")")
        wanted, result, function = FUNCTIONS.get(name, ("T", "N", str))
        if not sum(map(str.isupper, wanted)) <= len(arguments) <= len(wanted):
            raise Mistake(f"{name} has too {'many' if len(arguments) > len(wanted) else 'few'} arguments", offset)
        if name == "MISSING":
            return _missing(arguments[0])
        typed = (_typed(argument, kind in "Nn") for argument, kind in zip(arguments, wanted, strict=False))
        return replace(_apply(function, *typed), numeric=result == "N", offset=offset)


def _column(variable: Variable, offset: int) -> _Term:
    return _Term(variable.values, variable.numeric, offset, variable.length, variable)


def _apply(function: Callable[..., Any], *terms: _Term) -> _Term:
    return _Term(list(map(cache(function), *(term.values for term in terms))), True, terms[0].offset)


def _calculate(function: Callable[..., float], *terms: _Term) -> _Term:
    return _apply(calculated(function), *(_typed(term, numeric=True) for term in terms))


def _truth(term: _Term) -> _Term:
    """A number is true unless it is zero or missing, and text unless it is blank."""
    return _apply(lambda value: bool(value) and not is_missing(value, term.numeric), term)


def _negated(term: _Term) -> _Term:
    return _apply(operator.not_, _truth(term))


def _missing(term: _Term) -> _Term:
    return _apply(lambda value: is_missing(value, term.numeric), term)


def _compare(holds: Callable[[Any, Any], bool], left: _Term, right: _Term, by_start: bool = False) -> _Term:
    """`by_start` is the colon of `=:`, which cuts the longer text to the length of the shorter."""
    left, right = _alike(left, right)
    if left.numeric:
        return _apply(lambda one, other: holds(rank(one, True), rank(other, True)), left, right)
    cut = min(left.length, right.length) if by_start else None
    return _apply(lambda one, other: holds(one[:cut].rstrip(" "), other[:cut].rstrip(" ")), left, right)


def _alike(left: _Term, right: _Term) -> tuple[_Term, _Term]:
    if left.numeric == right.numeric:
        return left, right
    number, text = (left, right) if left.numeric else (right, left)
    if number.variable and number.variable.typed is not None:
        return _typed(left, numeric=False), _typed(right, numeric=False)
    if text.variable or not number.variable:
        return _typed(left, numeric=True), _typed(right, numeric=True)
    raise Mistake(
        f"{number.variable.name} is numeric, so compare it with a number, or a date such as '31JAN2014'd", text.offset
    )


def _typed(term: _Term, numeric: bool) -> _Term:
    """The term, provided that it is of this type, or is a column of a text file that can be read so."""
    if term.numeric == numeric:
        return term
    variable, subject = term.variable, term.variable.name if term.variable else "this"
    if variable and variable.typed is not None:
        if not numeric:
            return _column(variable.as_text(), term.offset)
        odd = next((text for text in variable.typed if number_in(text.strip() or ".") is None), None)
        if odd is None:
            return _apply(lambda text: number_in(text or "."), term)
        raise Mistake(
            f'{subject} is text, since it holds "{shorten(odd, 30)}"; compare it with quoted text', term.offset
        )
    if numeric:
        raise Mistake(f"{subject} is text, not a number; compare it with quoted text", term.offset)
    raise Mistake(f"{subject} is numeric, and text is needed here", term.offset)
