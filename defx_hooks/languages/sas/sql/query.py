"""From a SELECT to the table that it gives."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby, takewhile
from typing import NamedTuple

from defx_hooks.languages.sas.later import Dataset
from defx_hooks.languages.sas.lengths import with_lengths
from defx_hooks.languages.sas.names import dataset_at
from defx_hooks.languages.sas.session import Session
from defx_hooks.languages.sas.sql.conditions import joined_rows, looked_up, meeting, placed
from defx_hooks.languages.sas.sql.expressions import SqlParser
from defx_hooks.languages.sas.sql.sources import JOIN_WORDS, SET_OPERATORS, starts_clause
from defx_hooks.languages.sas.stacking import stacked
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.binding import Outer, Subquery
from defx_hooks.lineage.nodes import (
    TRUE,
    Aggregate,
    Assumed,
    Key,
    Merged,
    Name,
    Node,
    Operation,
    all_of,
    equal,
    negated,
    text,
)
from defx_hooks.lineage.relations.columns import Alias, Assignment, MapColumns, NamesWhere, Project, TypedRows, computed
from defx_hooks.lineage.relations.describe import Describe
from defx_hooks.lineage.relations.join import Join, JoinPart, same_names
from defx_hooks.lineage.relations.moves import starting_with
from defx_hooks.lineage.relations.opaque import OpaqueStep
from defx_hooks.lineage.relations.rows import Filter, Group, Pick, Sort, in_order_of
from defx_hooks.lineage.relations.shape import EarlierKey
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites, Unknown
from defx_hooks.lineage.walking import conjuncts, names_in, walk


class Result(NamedTuple):
    table: Table
    columns: list[str]  # those that it names, in order
    link: Node = TRUE  # the conditions on the row of the outer query
    into: range = range(0)  # the words after INTO
    is_sorted: bool = False
    has_star: bool = False


class _Joined(NamedTuple):
    part: JoinPart
    on: range  # its ON clause
    words: Sequence[str]  # such as LEFT JOIN


def _starred(join: Table, aliases: Sequence[str] | None, parts: Sequence[JoinPart]) -> Table:
    """Passes on only the columns that `*` or `alias.*` asks for. Names with a colon are the query's own."""

    def find(name: str) -> tuple[Table, str] | None:
        if ":" in name or aliases is None:
            return join, name
        return (join, max((f"{alias}:{name}" for alias in aliases), key=join.has)) if aliases else None

    def names() -> list[str]:
        chosen = (part.table for part in parts if aliases is None or part.alias in aliases)
        return list(dict.fromkeys(name for table in chosen for name in table.names()))

    main = next(part for part in parts if part.is_main)
    if aliases == [main.alias] and isinstance(join, Join) and not any(part.adds_rows for part in parts):
        return Alias(join, find, names, same_as=main.table)
    return Alias(join, find, names, same_as=join if aliases is None else None)


def _combined(one: Result, others: Sequence[Result], words: Sequence[str], code: Sites) -> Result:
    """Queries with the same words, such as UNION ALL, between them."""
    is_by_name = words[0] == "OUTER" or any(word.startswith("CORR") for word in words)
    names, table = one.table.names(), one.table
    tables = [each.table if is_by_name else by_position(each, names, is_sure=not one.has_star) for each in others]
    if "UNION" in words:
        table = stacked([table, *tables])
        table = table if words[0] == "OUTER" or "ALL" in words else Pick(table, None, code)
        return one._replace(table=_sorted_like(table, others[-1].table.order) if others[-1].is_sorted else table)
    same = all_of([equal(Name(each), Outer(Name(each))) for each in names])
    for found in (Subquery(each, TRUE, same, code) for each in tables):
        table = Filter(table, negated(found) if words[0] == "EXCEPT" else found)
    return one._replace(table=table if "ALL" in words else Pick(table, None, code))


def by_position(result: Result, names: Sequence[str], is_sure: bool = True) -> Table:
    """Its first column gets the first of these names, and so on.

    Where the order of either is not certain, as for a star, columns of the same name are taken to belong together.
    """
    columns = result.table.names()
    renames = {new: old for new, old in zip(names, columns, strict=False) if new != old}
    if is_sure and not result.has_star:
        return Project(result.table, renames=renames)
    new, old = [each for each in names if each not in columns], [each for each in columns if each not in names]
    table = Project(result.table, renames=dict(zip(new, old, strict=True))) if len(new) == len(old) else result.table

    unplaced = old if len(new) != len(old) else []

    def noted(name: str, value: Node) -> Node:
        others = [renames[name]] if name in renames else unplaced
        return Assumed(Assumption.SAME_COLUMNS, value, *map(text, others), *map(result.table.column, others))

    may_be_any = NamesWhere(lambda name: name in renames or (unplaced and name not in columns))
    return MapColumns(table, may_be_any, noted, may_add=bool(unplaced))


class Query:
    def __init__(
        self, statement: Statement, session: Session, inputs: Mapping[int, Dataset], outer: Sequence[str] = ()
    ) -> None:
        """`inputs` are by the index of their names. `outer` are the aliases of the queries around this one."""
        self._statement, self._session, self._inputs, self._outer = statement, session, inputs, outer
        self.parser = SqlParser(statement, session, outer, self._subquery)
        self.parser.tables = [each() for each in inputs.values()]

    def read(self, first: int, end: int) -> Result:
        statement = self._statement
        cuts = [at for at in statement.top_level(first, end) if statement.words[at] in SET_OPERATORS]
        if cuts := [at for at in cuts if statement.words[at] != "INTERSECT"] or cuts:  # it binds more tightly
            return self._chain(first, cuts, end)
        if statement.word(first) == "(":
            return self.read(first + 1, statement.after_group(first) - 1)
        return self._select(first, end)

    def _inner(self, first: int, end: int, aliases: Sequence[str] = ()) -> Result:
        return Query(self._statement, self._session, self._inputs, [*self._outer, *aliases]).read(first, end)

    def _subquery(self, first: int, end: int) -> Node:
        result = self._inner(first, end, self.parser.aliases)
        value = Name(result.columns[0]) if result.columns else TRUE
        return Subquery(result.table, value, result.link)

    def _chain(self, first: int, cuts: Sequence[int], end: int) -> Result:
        """Queries with UNION, EXCEPT or INTERSECT between them."""
        statement = self._statement
        operators = [at - (statement.word(at - 1) == "OUTER") for at in cuts]
        starts = [statement.find("SELECT", "(", start=at, end=end) for at in cuts]
        result, *others = (self._inner(*span) for span in zip([first, *starts], [*operators, end], strict=True))
        links = zip(others, operators, starts, strict=True)
        for words, run in groupby(links, key=lambda link: statement.words[link[1] : link[2]]):
            own = list(run)
            code = tuple(site for _, *span in own for site in statement.code(*span))
            result = _combined(result, [other for other, _, _ in own], words, code)
        return result

    def _select(self, first: int, end: int) -> Result:
        statement, parser = self._statement, self.parser
        starts = [at for at in statement.top_level(first, end) if starts_clause(statement, at)]
        clauses = {statement.words[at]: range(at, stop) for at, stop in zip(starts, [*starts[1:], end], strict=False)}
        parts = [JoinPart(TypedRows(size=1), is_main=True)]
        if len(clauses.get("FROM", ())) > 1:
            parts = self._from(clauses["FROM"])
        is_distinct = statement.word(first + 1) in ("DISTINCT", "UNIQUE")
        items, stars = self._items(first + 1 + is_distinct, min(starts, default=end))
        tests = list(conjuncts(parser.clause(clauses["WHERE"]))) if "WHERE" in clauses else []
        parts, early, late, link = placed(tests, parts)
        parts = [looked_up(part, parts) for part in parts]
        table = _starred(joined_rows(parts, early), stars, parts)
        if _is_star(statement, first + 1 + is_distinct):
            items = [_after_star(item, table) for item in items]
        parser.own_columns = {item.name: item.value for item in items}
        table = self._grouped(table, clauses, items, late, has_stars=stars != [])
        table = OpaqueStep(table, parser.unknown_items) if parser.unknown_items else table
        if is_distinct:  # a summary has one value in a group, and a star takes all that the other columns come from
            keys = [Name(item.name) for item in items if not _is_summary(item)]
            code = statement.code(first, first + 2)
            table = Pick(table, keys if stars == [] else None, code)
        if span := clauses.get("ORDER"):
            table = Sort(table, parser.sort_keys(span, items), statement.code(span.start, span.stop))
        columns, into = [item.name for item in items], clauses.get("INTO", range(0))
        table = starting_with(table, columns if stars == [] else ())
        return Result(table, columns, all_of(link), into, is_sorted=bool(span), has_star=stars != [])

    def _described(self, table: Table, source: Table, items: Sequence[Assignment]) -> Table:
        """A column that is only selected keeps its attributes, also under a new name."""
        copied = {item.name: [(source, item.value.text)] if item.value.op == "name" else [] for item in items}
        table = with_lengths(table, self.parser.attributes)
        return Describe(table, self.parser.attributes.get, lambda name: copied.get(name, [(source, name)]))

    def _grouped(
        self, table: Table, clauses: dict[str, range], items: list[Assignment], late: list[Node], has_stars: bool
    ) -> Table:
        span = clauses.get("GROUP")
        code = self._statement.code(span.start, span.stop) if span else ()
        keys = self.parser.sort_keys(span, items, is_before_select=True) if span else []
        table = self._described(computed(Group(table, keys, code), items), table, items)
        late += [self.parser.clause(clauses["HAVING"])] if "HAVING" in clauses else []
        table = meeting(table, late)
        plain = (item.value for item in items if not _is_summary(item))
        is_remerged = has_stars or not _variables(plain) <= _variables(keys)
        if any(map(_is_summary, items)) and not is_remerged:
            return Group(in_order_of(Pick(table, keys, code), keys, code))
        return Group(Sort(table, keys, code))

    def _items(self, start: int, end: int) -> tuple[list[Assignment], list[str] | None]:
        """The named columns, and the aliases whose columns are all taken. None stands for a lone star."""
        statement = self._statement
        items: list[Assignment] = []
        stars: list[str] | None = []
        for first, stop in statement.split(start, end, ","):
            words = statement.words[first:stop]
            if words == ["*"] or stars is None:
                stars = None
            elif words[1:] == ["*"]:
                stars.append(words[0].rstrip("."))
            if words[-1:] != ["*"]:
                item = self.parser.item(first, stop, len(items))
                items += [item] * all(item.name != each.name for each in items)
        if self.parser.unknown_items:
            return items, None
        return items, None if stars is None or set(stars) >= set(self.parser.aliases) else stars

    def _from(self, span: range) -> list[JoinPart]:
        joins = self._joins(span)
        self.parser.aliases = [join.part.alias for join in joins]
        self.parser.tables = [*self.parser.tables, *(join.part.table for join in joins)]
        main = max((at for at, join in enumerate(joins) if "RIGHT" in join.words), default=0)
        conditions = [self.parser.clause(join.on) if join.on else TRUE for join in joins]
        parts = []
        for at, (part, _, words) in enumerate(joins):
            is_required = at > 0 and not {"LEFT", "RIGHT", "FULL"}.intersection(words)
            condition = conditions[{0: main, main: 0}.get(at, at)]
            part = part._replace(is_main=at == main, is_required=is_required, adds_rows="FULL" in words)
            parts.append(part._replace(condition=condition))
        return parts

    def _joins(self, span: range) -> list[_Joined]:
        """The tables after the word that starts the span. Parentheses around some of them are passed over."""
        statement, start = self._statement, span.start + 1
        found: list[_Joined] = []
        while start < span.stop:
            first = next((at for at in range(start, span.stop) if statement.words[at] not in JOIN_WORDS), span.stop)
            stop = next((at for at in statement.top_level(first, span.stop) if _starts_join(statement, at)), span.stop)
            on, words = statement.find("ON", "USING", start=first, end=stop), statement.words[start:first]
            inner = []
            if _holds_joins(statement, first):
                inner = self._joins(range(first, statement.after_group(first) - 1))
            code = statement.code(max(start - (not found), span.start), max(stop, start + 1))
            part = inner[0].part if inner else self._part(first, on, code)
            if "NATURAL" in words:
                shared = (each for each in part.table.names() if any(join.part.table.has(each) for join in found))
                part = part._replace(keys=same_names(list(shared)))
            elif statement.word(on) == "USING":
                names = filter(str.isidentifier, statement.words[on + 1 : stop])
                part, on = part._replace(keys=same_names(list(names))), stop
            found += [_Joined(part, range(on, stop), words), *inner[1:]]
            start = max(stop, start + 1)
        return found

    def _part(self, first: int, end: int, code: Sites) -> JoinPart:
        statement = self._statement
        if statement.word(first) == "(":
            stop, alias = statement.after_group(first), f"#{first}"
            table = self._inner(first, stop).table
        elif statement.word(first) == "CONNECTION":
            stop, alias = statement.after_group(statement.find("(", start=first)), f"#{first}"
            table = OpaqueStep(TypedRows(), Unknown(code[0], "a query that is passed to a database is not followed"))
        elif first in self._inputs:
            reference = dataset_at(statement, first, self._session.symbols)
            stop, alias, table = reference.end, reference.name.member, self._inputs[first]()
        else:
            raise ValueError("expected a table")
        given = statement.words[stop + (statement.word(stop) == "AS") : end]
        return JoinPart(table, alias=given[0] if given else alias, code=code)


def _variables(expressions: Iterable[Node]) -> set[str]:
    """Those of the input that they read, without their aliases. A calculated column has no colon."""
    return {name.partition(":")[2] for each in expressions for name in names_in(each)} - {""}


def _is_summary(item: Assignment) -> bool:
    return any(
        isinstance(node, Aggregate) and not node.is_ordered for node in walk(item.value, lambda node: node.in_the_row)
    )


def _after_star(item: Assignment, table: Table) -> Assignment:
    """Of two columns with one name SAS keeps the first, though the second is the one that was meant. Both count."""
    if item.name not in table.names():  # which is quicker to ask, after many joins, than whether it has it
        return item
    return item._replace(value=Merged(Name(item.name), item.value))


def _sorted_like(table: Table, order: Sequence[Key]) -> Table:
    """An ORDER BY after the last query of a union sorts the rows of all."""
    own = list(takewhile(lambda key: key.name and not isinstance(key, EarlierKey), order))
    keys = [Name(key.name) if key.op == "key" else Operation("desc", Name(key.name)) for key in own]
    return Sort(table, keys, tuple(site for key in own for site in key.code))


def _is_star(statement: Statement, at: int) -> bool:
    return statement.word(at + statement.word(at).endswith(".")) == "*"


def _starts_join(statement: Statement, at: int) -> bool:
    word = statement.words[at]
    return word in (",", "JOIN") or (word in JOIN_WORDS and statement.word(at + 1) in JOIN_WORDS[1:])


def _holds_joins(statement: Statement, at: int) -> bool:
    """Whether this is a parenthesis around tables, and not around a query."""
    if statement.word(at) != "(":
        return False
    inside = [statement.words[each] for each in statement.top_level(at + 1, statement.after_group(at) - 1)]
    return not {"SELECT", *SET_OPERATORS}.intersection(inside)
