"""Expressions in PROC SQL: CASE, aggregates, subqueries and qualified names.

A column of the query's tables gets the name "alias:X", or ":X" if it has no alias. A plain name is a calculated one.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from defx_hooks.core.text import word_set
from defx_hooks.languages.sas.attributes import KINDS, given_by
from defx_hooks.languages.sas.expressions import OPERATORS, ExpressionError
from defx_hooks.languages.sas.lexer import SYMBOL_START, as_name, is_string
from defx_hooks.languages.sas.session import Session
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.languages.sas.values import ValueParser
from defx_hooks.lineage.binding import Outer
from defx_hooks.lineage.nodes import MISSING, Aggregate, At, Call, If, Name, Node, Operation, equal
from defx_hooks.lineage.relations.columns import Assignment
from defx_hooks.lineage.relations.describe import Attribute, Given, Kind
from defx_hooks.lineage.sites import Unknown

STATISTICS = {"AVG": "MEAN", "COUNT": "N", "FREQ": "N", "STDDEV": "STD"}  # other names for the same
IGNORE_REPEATS = frozenset({"MIN", "MAX", "RANGE"})
_AGGREGATES = word_set("MEAN N NMISS MIN MAX SUM MEDIAN STD STDERR VAR RANGE CV CSS USS T PRT SUMWGT")
_BEFORE_A_VALUE = (":", "CASE", "WHEN", "THEN", "ELSE", "ESCAPE", "EQT", "NET", "GTT", "LTT", "GET", "LET")
_ATTRIBUTES: dict[str, Kind | None] = {**KINDS, "LEN": "length", "TRANSCODE": None}


class SqlParser(ValueParser):
    def __init__(
        self, statement: Statement, session: Session, outer: Sequence[str], subquery: Callable[[int, int], Node]
    ) -> None:
        super().__init__(statement, session)
        self._outer, self._subquery = outer, subquery
        self.aliases: Sequence[str] = ()
        self.own_columns: Mapping[str, Node] = {}  # which HAVING and ORDER BY may name without CALCULATED
        self.attributes: dict[str, Given] = {}  # that the query gives its columns
        self.unknown_items: Unknown | None = None

    def clause(self, span: range) -> Node:
        """The condition of WHERE, ON or HAVING."""
        return At(self.statement.code(span.start, span.stop), self.read(span.start + 1, span.stop))

    def item(self, first: int, end: int, position: int) -> Assignment:
        statement = self.statement
        keyword = statement.find("AS", start=first, end=end)
        marks = (index for index in statement.top_level(first + 1, keyword) if self._is_attribute(index))
        stop = next(marks, keyword)
        value, words = self.read(first, stop), statement.words
        name = statement.word(keyword + 1) if keyword < end else ""
        if SYMBOL_START in name + words[end - 1]:
            self.unknown_items = Unknown(statement.code(first, end)[0], "macro code gives some columns of this query")
        own = as_name(name) or (value.text.rpartition(":")[2] if value.op == "name" else f"#{position}")
        self.attributes.setdefault(own, self.given(stop, end))
        return Assignment(own, value, statement.code(first, end))

    def given(self, first: int, end: int) -> Given:
        """The attributes among these words, which follow a column's value or name."""
        found: dict[Kind, Attribute] = {}
        for at in self.statement.top_level(first, end):
            kind = _ATTRIBUTES.get(self.words[at]) if self.words[at - 1] != "AS" else None
            start = at + 1 + (self.words[at + 1] == "=")
            if kind:
                stop = start + 1 + (self.words[start] == "$")
                word = "".join(self.words[start:stop])
                found[kind] = given_by(kind, word, self.statement.code(at, stop))[kind]  # a length tells no type
            elif is_string(self.words[at]) and not as_name(self.words[at]):
                found |= given_by("label", self.words[at], self.statement.code(at, at + 1))
        return found

    def sort_keys(self, span: range, items: Sequence[Assignment], is_before_select: bool = False) -> list[Node]:
        keys = []
        for first, stop in self.statement.split(span.start + 2, span.stop, ","):
            has_direction = self.words[stop - 1] in ("ASC", "DESC", "DESCENDING", "ASCENDING")
            key = self.read(first, stop - has_direction)
            if key.text.isdecimal() and int(key.text) <= len(items):
                key = Name(items[int(key.text) - 1].name)
            if is_before_select and key.op == "name":
                key = self.own_columns.get(key.text, key)
            keys.append(Operation("desc", key) if has_direction and self.words[stop - 1][0] == "D" else key)
        return keys

    def variable(self, name: str) -> Node:
        alias, _, column = name.rpartition(".")
        alias = alias.rpartition(".")[2]
        if alias in self._outer and alias not in self.aliases:
            return Outer(Name(f"{alias}:{column}"))
        return Name(column if not alias and column in self.own_columns else f"{alias}:{column}")

    def value(self) -> Node:
        if self.take("CASE"):
            return self._case()
        if self.peek()[:-1] in (*self.aliases, *self._outer) and self.peek()[-1] == ".":  # with a blank after the dot
            self.index += 2
            return self.name(self.peek(-2) + as_name(self.peek(-1)), self.index - 1)
        if self.peek() == "CALCULATED" and as_name(self.peek(1)):
            self.index += 2
            return Name(as_name(self.peek(-1)))
        if self.peek() in ("EXISTS", "ANY", "ALL") and self.peek(1) == "(":
            self.index += 1
            return Call(self.peek(-1), self.value())
        if self.peek(1) == "SELECT":
            first, self.index = self.index, self.statement.after_group(self.index)
            return self._subquery(first + 1, self.index - 1)
        return MISSING if self.take("NULL") else super().value()

    def members(self) -> list[Node]:
        return [self.value()] if self.peek(1) == "SELECT" else super().members()

    def call(self, function: str, index: int) -> Node:
        statistic = STATISTICS.get(function, function)
        if statistic not in _AGGREGATES:
            return super().call(function, index)
        if self.peek(1) == "*" or (statistic, self.peek(1), self.peek(2)) == ("N", "1", ")"):
            self.index += 3
            return Aggregate(statistic)
        is_distinct = self.peek(1) in ("DISTINCT", "UNIQUE")
        if len(args := self.arguments()) != 1:
            return Call(function, *args)
        return Aggregate(
            statistic + " DISTINCT" * is_distinct, *args, ignores_repeats=is_distinct or statistic in IGNORE_REPEATS
        )

    def argument(self) -> list[Node]:
        self.take("DISTINCT", "UNIQUE")
        found = super().argument()
        while self.take("FROM", "FOR"):  # as in SUBSTRING(x FROM 1 FOR 2)
            found.append(self.expression())
        return found

    def _case(self) -> Node:
        subject = None if self.peek() == "WHEN" else self.expression()
        arms = []
        while self.take("WHEN"):
            test = self.expression()
            self.expect("THEN")
            arms.append((equal(subject, test) if subject else test, self.expression()))
        value = self.expression() if self.take("ELSE") else MISSING
        if not (arms and self.take("END")):
            raise ExpressionError("END", self.index)
        for test, then in reversed(arms):
            value = If(test, then, value)
        return value

    def _is_attribute(self, index: int) -> bool:
        """A label may also be a lone string after the expression."""
        word, before = self.words[index], self.words[index - 1]
        if word in _ATTRIBUTES:
            return self.words[index + 1] == "=" or self.words[index + 1][:1] in "'\"$0123456789"
        return is_string(word) and before not in (*OPERATORS, *_BEFORE_A_VALUE)
