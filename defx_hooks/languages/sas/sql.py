"""PROC SQL. The grammar misses comma joins and subqueries, and has no nodes for columns."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from defx_hooks.core.findings import Span
from defx_hooks.languages.sas import datasets
from defx_hooks.languages.sas.blocks import choice, test
from defx_hooks.languages.sas.draft import Draft
from defx_hooks.languages.sas.words import Words, variable
from defx_hooks.lineage import branches
from defx_hooks.lineage.code import Condition, Dataset, Flow, Setting, Shape

_SET_OPERATORS = ("UNION", "EXCEPT", "INTERSECT")
_CLAUSES = ("SELECT", "INTO", "FROM", "WHERE", "GROUP", "HAVING", "ORDER")
_JOIN_WORDS = ("LEFT", "RIGHT", "FULL", "INNER", "OUTER", "CROSS", "NATURAL")
_ATTRIBUTES = ("LABEL", "FORMAT", "INFORMAT", "LENGTH", "LEN")
_NO_ALIAS = ("END", "NULL", "MISSING")
_OPERATOR_WORDS = ("CALCULATED", "DISTINCT", "NOT", "AND", "OR", "IS", "EQ", "NE", "LT", "LE", "GT", "GE", "LIKE")
_DEEPEST = 12  # subqueries within subqueries whose columns are followed


class _Source(NamedTuple):
    start: int
    alias: str
    joined: Condition  # its name and ON


class Sql:
    def __init__(self) -> None:
        self._flows: list[Flow] = []

    def statement(self, words: Words, macro_condition: Condition | None) -> None:
        if words:
            self._flows.append(_Query(words, macro_condition).flow())

    def flows(self, span: Span, optional: bool) -> list[Flow]:
        wanted = [flow for flow in self._flows if flow.reads or flow.writes or flow.opaque or flow.settings]
        return [replace(flow, optional=True) for flow in wanted] if optional else wanted


class _Query:
    def __init__(self, words: Words, macro_condition: Condition | None) -> None:
        self.words = words
        self.under = (macro_condition,) if macro_condition else ()
        self.draft = Draft()
        self.passing: dict[int, tuple[Shape, bool]] = {}  # by a table's word: its columns that are selected; if joined
        self.filled: list[str] = []  # the columns that INSERT lists

    def flow(self) -> Flow:
        words, draft = self.words, self.draft
        verb = words[0]
        start = 1 if verb == "UPDATE" else 2
        if verb in ("UPDATE", "INSERT", "DELETE") or (verb in ("CREATE", "ALTER") and words.at(1) in ("TABLE", "VIEW")):
            target = datasets.named(words, start)
            draft.write([target])
            draft.filters += target.dataset.filters if target.dataset else ()
            if verb != "CREATE" and target.dataset:
                draft.reads.append(Dataset(target.dataset.library, target.dataset.member))
            if words.at(target.end) == "LIKE":
                draft.read([datasets.named(words, target.end + 1)])
            if verb == "INSERT":
                self._columns(start + 1)
                self._values(target.end)
            if verb in ("UPDATE", "INSERT") and (first := words.find("SET", start)):
                self._update(first + 1)
            self._selects(target.end, len(words), 0, aside=False)
        draft.opaque |= not words.are_resolved(0, 1 if "SELECT" in words else len(words))
        for index in self._tables(2 if verb == "DELETE" else 0):
            found = datasets.named(words, index)
            draft.opaque |= found.opaque
            if table := found.dataset:
                shape, lookup = self.passing.get(index, (Shape(frozenset()), False))
                draft.reads.append(replace(table, shapes=(*table.shapes, shape), lookup=lookup))
        return draft.flow(words.whole, bool(self.under))

    def _tables(self, start: int) -> Iterator[int]:
        """The words that name a table after FROM, JOIN or a comma, at any depth."""
        words = self.words
        clauses, expected, skip_to = ["SELECT"], False, start  # the clause that each open bracket is in
        if words[0] == "EXECUTE":  # the database's own SQL
            return
        for index, word in enumerate(words):
            if index < skip_to:
                continue
            if word == "(":
                clauses.append("FROM" if expected else "")
            elif word == ")":
                expected = False
                del clauses[max(len(clauses) - 1, 1) :]
            elif self._starts_clause(index) or word in _SET_OPERATORS:
                if word == "SELECT" or clauses[-1]:  # not the FROM of SUBSTRING(x FROM 2)
                    clauses[-1], expected = word, word == "FROM"
            elif word == "JOIN" or (word == "," and clauses[-1] == "FROM"):
                expected = True
            elif expected:
                expected = False
                if word == "CONNECTION" and words.at(index + 1) == "TO":
                    self.draft.opaque, skip_to = True, words.after(index + 3)
                else:
                    skip_to = datasets.named(words, index).end
                    yield index

    def _starts_clause(self, index: int) -> bool:
        """GROUP and ORDER are common names for columns too, and IS DISTINCT FROM is a comparison."""
        word = self.words[index]
        if word == "FROM" and self.words.at(index - 1) == "DISTINCT":
            return False
        return word in _CLAUSES and (word not in ("GROUP", "ORDER") or self.words.at(index + 1) == "BY")

    def _columns(self, at: int) -> None:
        """Those that INSERT fills. With no list it fills them all, by position."""
        words = self.words
        if words.at(at) == "(" and words.at(at + 1) != "SELECT":
            self.filled = list(filter(variable, words[at + 1 : words.close(at)]))
        elif words.at(at) != "SET":
            self.draft.opaque = True

    def _values(self, start: int) -> None:
        words = self.words
        for at in (at + 1 for at in words.top(start) if words[at] == "VALUES"):
            self.draft.rows.append([])
            values = words.split(at + 1, words.close(at), ",")
            self.draft.opaque |= len(values) != len(self.filled)
            for name, value in zip(self.filled, values, strict=False):
                self._value(name, value, *value, self.under)

    def _update(self, start: int) -> None:
        words = self.words
        where = words.find("WHERE", start)
        under = (*self.under, test(words, where + 1, len(words), None)) if where else self.under
        for first, last in words.split(start, where or len(words), ",", "SET"):
            if words.at(first + 1) == "=":
                self._value(words[first].rpartition(".")[2], (first, last), first + 2, last, under)

    def _selects(self, start: int, end: int, depth: int, aside: bool) -> None:
        words = self.words
        if depth > _DEEPEST:
            self.draft.opaque = True
            return
        names = [] if depth else self.filled
        for first, last in words.split(start, end, *_SET_OPERATORS):
            marks = [index for index in words.top(first, last) if self._starts_clause(index)]
            clauses = {words[mark]: (mark + 1, following) for mark, following in pairwise([*marks, last])}
            if "SELECT" in clauses:
                by_name = not {"OUTER", "CORR", "CORRESPONDING"}.isdisjoint(words[first - 2 : marks[0]])
                names = self._select(clauses, depth, aside, [] if by_name else names)
            elif not clauses and words[0] != "UPDATE" and (bracket := words.find("(", first, last)):
                self._selects(bracket + 1, words.close(bracket), depth + 1, aside)

    def _select(self, clauses: dict[str, tuple[int, int]], depth: int, aside: bool, names: list[str]) -> list[str]:
        """Gives the names of its columns. Those of an INSERT, or of the first query of a UNION, go by position."""
        words = self.words
        sources = list(self._sources(*clauses["FROM"])) if "FROM" in clauses else []
        for number, source in enumerate(sources):
            if words[source.start] == "(":
                self._selects(source.start + 1, words.close(source.start), depth + 1, aside or number > 0)
        rows: Condition | None = None
        if "WHERE" in clauses:
            rows = test(words, *clauses["WHERE"], None)
        for first, last in (clauses[name] for name in ("GROUP", "HAVING") if name in clauses):
            part = first + (words.at(first) == "BY"), last
            rows = Condition(words.span(*part), words.form(*part), rows, within=rows.within if rows else frozenset())
        self.draft.rows.append([])
        by_alias = {source.alias: source for source in sources}
        passed: dict[str, set[str]] = {}  # by alias, which is empty for a column without one
        start, end = clauses["SELECT"]
        parts = words.split(start + (words.at(start) in ("DISTINCT", "UNIQUE")), end, ",")
        in_place = not any(words.at(last - 1) == "*" for _, last in parts)
        own_names = []
        for number, (first, last) in enumerate(parts):
            name, stop = self._alias(first, last)
            name = (names[number] if in_place and number < len(names) else "") or name
            own_names.append(name or (variable(words[first].rpartition(".")[2]) if stop - first == 1 else ""))
            columns = [word.rpartition(".") for word in words[first:stop]]
            if words.at(stop - 1) == "*" and stop - first <= 2:
                passed.setdefault(columns[0][0], set()).add("*")
            for alias, _, column in columns:
                if column == name or not name:
                    passed.setdefault(alias, set()).add(column if column != "*" else "")
            self.draft.opaque |= not words.are_resolved(stop if name else first, last)
            if name and (name in self.filled or not (stop - first == 1 and columns[0][2] == name)):
                used = dict.fromkeys(by_alias[alias].joined for alias, _, _ in columns if alias and alias in by_alias)
                tables = [sources[0].joined] if len(sources) == 1 and words.literal(first, stop) is None else used
                self._value(name, (first, last), first, stop, (*self.under, *tables, *filter(None, [rows])))
        anyone = passed.get("", set())
        shared = Shape(None if "*" in anyone or self.draft.opaque or len(sources) > 50 else frozenset(anyone))
        for number, source in enumerate(sources):
            own = passed.get(source.alias, set())
            shape = Shape(None if "*" in own or shared.keep is None else shared.keep | own)
            self.passing[source.start] = shape, aside or number > 0
        self.draft.opaque |= bool(names) and not in_place
        return own_names if in_place else []

    def _sources(self, start: int, end: int) -> Iterator[_Source]:
        words = self.words
        for first, last in words.split(start, end, ",", "JOIN"):
            if first >= last:
                continue
            while words[last - 1] in _JOIN_WORDS and last > first + 1:
                last -= 1
            found = None if words[first] == "(" else datasets.named(words, first)
            after = found.end if found else words.after(first)
            after += words.at(after) == "AS"
            table = found.dataset if found else None
            alias = words[after] if after < last and words[after] != "ON" else table.member if table else ""
            on = words.find("ON", after, last)
            parts = [
                table.name if table and not table.temporary else "",  # a WORK dataset's name means nothing
                *(where.form for where in (table.filters if table else ())),
                words.form(on, last) if on else "",
            ]
            yield _Source(first, alias, Condition(words.span(first, last), " ".join(parts).strip()))

    def _alias(self, start: int, end: int) -> tuple[str, int]:
        """A column's new name, if it has one, and the index after its expression."""
        words = self.words
        tops = list(words.top(start, end))
        labelled = next((at for at in tops[1:] if words[at] in _ATTRIBUTES and words.at(at + 1) == "="), end)
        if (mark := words.find("AS", start, end)) is not None:
            return words.at(mark + 1), min(mark, labelled)
        tops = [at for at in tops if at < labelled]
        if len(tops) > 1 and variable(name := words[tops[-1]]) and name not in _NO_ALIAS:
            before = words[tops[-2]]
            if before not in _OPERATOR_WORDS and (before[0].isalnum() or before[0] in "(_'\""):
                return name, tops[-1]
        return "", labelled

    def _value(self, word: str, column: tuple[int, int], start: int, end: int, under: tuple[Condition, ...]) -> None:
        """A column's expression. Each arm of a CASE is a setting of its own, since it may be a PARAMCD branch."""
        words, name = self.words, variable(word)
        if not name:
            self.draft.opaque = True
            return
        if words.at(start) == "(" and words.close(start) == end - 1 and words.at(start + 1) == "CASE":
            start, end = start + 1, end - 1
        arms = self._arms(start, end)
        if not arms:
            self.draft.add(Setting(name, words.span(*column), words.form(start, end), under, words.literal(start, end)))
            return
        subject = words.form(start + 1, arms[0])
        otherwise = under[-1] if under else None
        for first, last in pairwise([*arms, end - 1]):
            condition, value = otherwise, first + 1
            if words[first] == "WHEN":
                value = (words.find("THEN", first, last) or last - 1) + 1
                condition = choice(subject, words, first + 1, value - 1, otherwise)
                otherwise = branches.opposite(condition)
            heads = (*under[:-1], *filter(None, [condition]))
            form, literal = words.form(value, last), words.literal(value, last)
            self.draft.add(Setting(name, words.span(first, last), form, heads, literal))

    def _arms(self, start: int, end: int) -> list[int]:
        """The WHENs and ELSE of an expression that is one CASE."""
        words = self.words
        if words.at(start) != "CASE" or words.at(end - 1) != "END":
            return []
        arms, depth = [], 0
        for index in words.top(start, end - 1):
            depth += (words[index] == "CASE") - (words[index] == "END")
            if not depth:
                return []
            if depth == 1 and words[index] in ("WHEN", "ELSE"):
                arms.append(index)
        return arms
