"""The statements of PROC SQL. Each takes effect at once."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cache, partial

from defx_hooks.languages.sas import harmless, lexer
from defx_hooks.languages.sas.attributes import formatted, given_by
from defx_hooks.languages.sas.dataset_options import depending_on
from defx_hooks.languages.sas.later import Dataset
from defx_hooks.languages.sas.lengths import with_lengths
from defx_hooks.languages.sas.names import DatasetReference, dataset_at, dataset_list
from defx_hooks.languages.sas.pending import VariableName
from defx_hooks.languages.sas.projection import projected
from defx_hooks.languages.sas.sql.query import Query, Result, by_position
from defx_hooks.languages.sas.sql.sources import datasets_read
from defx_hooks.languages.sas.stacking import appended
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.languages.sas.workspace import Workspace
from defx_hooks.lineage.binding import over, scope_of
from defx_hooks.lineage.nodes import MISSING, TRUE, Aggregate, At, Call, If, Name, Node, negated, text
from defx_hooks.lineage.relations.columns import Alias, Assignment, TypedRows, computed
from defx_hooks.lineage.relations.describe import Describe, Given
from defx_hooks.lineage.relations.join import Join, JoinPart
from defx_hooks.lineage.relations.rows import Filter, Rearrange
from defx_hooks.lineage.relations.table import UNLISTED, Table

VERBS = ("CREATE", "SELECT", "INSERT", "UPDATE", "DELETE", "ALTER")
_TYPES = ("CHAR", "CHARACTER", "VARCHAR", "NUM", "NUMERIC", "INT", "INTEGER", "DEC", "DECIMAL", "FLOAT", "DATE")


class SqlStep:
    def __init__(self, header: Statement | None, workspace: Workspace) -> None:
        self._workspace = workspace
        self._options: dict[str, Node] = {}  # those that are not harmless
        if header:
            self._set_options(header, 2)

    def add(self, statement: Statement) -> None:
        verb, workspace = statement.words[0], self._workspace
        if verb == "RESET":
            self._set_options(statement, 1)
        elif verb == "DROP" and statement.word(1) != "INDEX" and not statement.conditions:
            workspace.delete(each.name for each in dataset_list(statement, 2, workspace.symbols))
        if verb not in VERBS or statement.word(1) in ("INDEX", "UNIQUE") * (verb == "CREATE"):
            return
        query, needs = self._open(statement)
        if verb == "SELECT":
            self._select(statement, query, needs)
        elif verb == "CREATE":
            self._create(statement, query, needs)
        else:
            target = dataset_at(statement, 1 if verb == "UPDATE" else 2, workspace.symbols)
            old, change = workspace.dataset(target.name, statement.code()), _inserted if verb == "INSERT" else _changed
            new = workspace.made_by([statement], lambda: change(target, old(), query()), [old, *needs], [statement])
            workspace.store(target.name, new, statement.code())
            workspace.set_row_count(statement, new, target.end, len(statement.words))

    def finish(self) -> None:
        """Nothing is left to do."""

    def _open(self, statement: Statement) -> tuple[Callable[[], Query], list[Dataset]]:
        workspace = self._workspace
        session = workspace.session_for([statement])
        inputs = {each.first: workspace.read(each) for each in datasets_read(statement, workspace.symbols)}
        return partial(Query, statement, session, inputs), list(inputs.values())

    def _set_options(self, statement: Statement, first: int) -> None:
        self._options = dict(self._options)  # earlier statements that are not followed yet keep theirs
        for start, end in statement.settings(first):
            if (name := statement.words[start]) not in harmless.PROCEDURE_OPTIONS:
                self._options[name] = self._workspace.session.as_words(statement, start, end)
            if statement.words[start:end] in ([name, "=", "MAX"], ["EXEC"]):
                self._options.pop("NOEXEC" if name == "EXEC" else name, None)

    def _select(self, statement: Statement, query: Callable[[], Query], needs: list[Dataset]) -> None:
        options, result = self._options, cache(lambda: query().read(0, len(statement.words)))
        dataset = self._workspace.made_by(
            [statement], lambda: _with_options(result().table, options), needs, [statement]
        )
        self._workspace.set_row_count(statement, dataset, statement.find("INTO"), statement.find("FROM"))
        if targets := _targets(statement):

            def values() -> dict[VariableName, Node]:
                pairs = zip(targets, result().table.names(), strict=False)
                return {name: _into(dataset(), column, words, result(), query()) for (name, words), column in pairs}

            self._workspace.set_from_data([statement], [name for name, _ in targets], values, [dataset])

    def _create(self, statement: Statement, query: Callable[[], Query], needs: list[Dataset]) -> None:
        workspace, options = self._workspace, self._options
        target = dataset_at(statement, 2, workspace.symbols)
        if statement.word(target.end) == "LIKE":
            model = workspace.read(dataset_at(statement, target.end + 1, workspace.symbols))
            return workspace.write(target, model.changed(lambda table: Rearrange(table, MISSING)))

        def made(query: Callable[[], Query], needs: list[Dataset]) -> Dataset:
            return workspace.made_by(
                [statement], lambda: _with_options(_created(target, query()), options), needs, [statement]
            )

        dataset = made(query, needs)
        workspace.set_row_count(statement, dataset, 0, 0)
        if statement.word(target.end) == "AS":
            workspace.write(target, dataset)
        else:  # its parentheses hold columns, and not options
            workspace.store(target.name, dataset, statement.code())
        if statement.word(1) == "VIEW":
            workspace.add_view(target, [statement], lambda: made(*self._open(statement)))
        return None


def _targets(statement: Statement) -> list[tuple[VariableName, list[str]]]:
    """The macro variables of `INTO :A, :B1 - :B9, :C SEPARATED BY ","`, each with its options and its first number."""
    found, start = [], statement.find("INTO") + 1
    for first, stop in statement.split(start, statement.find("FROM", start=start), ","):
        words = statement.words[first:stop]
        if words[0] == ":":
            is_range = words[2:3] in (["-"], ["THRU"], ["THROUGH"])
            name = words[1].rstrip("0123456789") if is_range else words[1]
            first_number = words[1].removeprefix(name)
            found.append(((name, is_range), [*words[2:], first_number]))
    return found


def _into(table: Table, column: str, options: list[str], result: Result, query: Query) -> Node:
    statement = query.parser.statement
    written = formatted(table.column(column), table, column, query.parser.session)
    separators: list[Node] = list(map(text, lexer.strings_in(options)))
    separators += [Call(word) for word in options if word in ("NOTRIM", "TRIMMED") or word.isdecimal()]
    is_ordered = result.is_sorted or {"DISTINCT", "UNIQUE"}.isdisjoint(statement.words)
    value = Aggregate("macro variable", written, TRUE, *separators, is_ordered=is_ordered)
    return At(statement.code(), over(value, scope_of(table)))


def _with_options(table: Table, options: Mapping[str, Node]) -> Table:
    """OUTOBS= picks among the rows of the result. Any other option may change its values."""
    if limit := options.get("OUTOBS"):
        table = Filter(table, Aggregate("position", limit, is_ordered=True))
    return depending_on(table, [options[name] for name in sorted(options) if name != "OUTOBS"])


def _created(target: DatasetReference, query: Query) -> Table:
    statement = target.statement
    if statement.word(target.end) == "AS":
        return query.read(target.end + 1, len(statement.words)).table
    columns = _declared(statement, target.first + 2, target.end - 1, query)
    return Describe(TypedRows(dict.fromkeys(columns, ())), columns.get)


def _declared(statement: Statement, start: int, end: int, query: Query) -> dict[str, Given]:
    """The columns of a list such as `AGE NUM LABEL="Age", SEX CHAR(1)`."""
    found: dict[str, Given] = {}
    for first, stop in statement.split(start, end, ",", "ADD", "MODIFY", "DROP"):
        name, kind, *rest = [*statement.words[first:stop], "", ""]
        size = "$" + (rest[1] if rest[:1] == ["("] else "8") if "CHAR" in kind else "8"
        length = given_by("length", size, statement.code(first, stop)) if kind in _TYPES else {}
        if name.isidentifier():
            found[name] = {**length, **query.parser.given(first + 1, stop)}
    return found


def _inserted(target: DatasetReference, old: Table, query: Query) -> Table:
    statement, end = target.statement, len(target.statement.words)
    listed = [word for word in statement.words[target.first + 1 : target.end] if word.isidentifier()]
    columns = listed or old.names()
    if statement.word(target.end) == "SELECT":
        result = query.read(target.end, end)
        is_in_order = isinstance(old.start, TypedRows) or any(isinstance(each, Alias) for each in old.main_path())
        return appended(old, by_position(result, columns, is_sure=bool(listed) or is_in_order))
    starts = [at for at in statement.top_level(target.end) if statement.words[at] in ("VALUES", "SET")]
    known = [] if old.has(UNLISTED) and not listed else columns  # those whose positions are known
    rows: list[list[Assignment]] = []
    unplaced: list[Node] = []
    for first, stop in zip(starts, [*starts[1:], end], strict=False):
        if statement.words[first] == "SET":
            rows.append(_assignments(statement, first, stop, query))
        else:
            close = statement.after_group(first + 1)
            values, code = query.parser.items(first + 1, close), statement.code(first, close)
            rows.append([Assignment(*pair, code) for pair in zip(known, values, strict=False)])
            unplaced += [At(code, value) for value in values[len(known) :]]
    return depending_on(appended(old, *(computed(TypedRows(size=1), row) for row in rows)), unplaced)


def _changed(target: DatasetReference, old: Table, query: Query) -> Table:
    """UPDATE, DELETE or ALTER."""
    statement, end = target.statement, len(target.statement.words)
    where, start = statement.find("WHERE"), statement.find("SET", "DROP", start=target.end)
    if statement.words[0] == "ALTER":
        dropped = statement.words[start + 1 : statement.find("ADD", "MODIFY", start=start)]
        kept = projected(old, {"DROP": dropped}, query.parser.session.symbols)
        columns = _declared(statement, statement.find("ADD", "MODIFY") + 1, end, query)
        return Describe(with_lengths(kept, columns), columns.get)
    alias = statement.words[min(start, where) - 1] if min(start, where) > target.end else target.name.member
    query.parser.aliases, query.parser.tables = [alias], [old, *query.parser.tables]
    table = Join([JoinPart(old, is_main=True, alias=alias)])
    condition = query.parser.clause(range(where, end)) if where < end else TRUE
    if statement.words[0] == "DELETE":
        return Filter(table, negated(condition))
    own = _assignments(statement, start, where, query)
    return computed(table, [each._replace(value=If(condition, each.value, Name(each.name))) for each in own], True)


def _assignments(statement: Statement, first: int, end: int, query: Query) -> list[Assignment]:
    """Those after the word SET."""
    found = []
    for start, stop in statement.split(first + 1, end, ","):
        name, value = statement.words[start].rpartition(".")[2], query.parser.read(start + 2, stop)
        found.append(Assignment(name, value, statement.code(start, stop)))
    return found
