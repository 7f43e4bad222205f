"""The statements of PROC SQL. Each takes effect at once."""

from __future__ import annotations

import re

from defx_hooks.languages.sas.names import DatasetReference, NameList, dataset_at
from defx_hooks.languages.sas.sql.query import Query, Result
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.languages.sas.workspace import Workspace
from defx_hooks.lineage.binding import over
from defx_hooks.lineage.combining import Join, JoinPart, Stack
from defx_hooks.lineage.nodes import TRUE, Node, at, choose, name, negated
from defx_hooks.lineage.tables import Assignment, Compute, Filter, Select, Table

VERBS = ("CREATE", "SELECT", "INSERT", "UPDATE", "DELETE", "ALTER")


class SqlStep:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace

    def add(self, statement: Statement) -> None:
        verb, workspace = statement.words[0], self._workspace
        if verb not in VERBS or statement.word(1) in ("INDEX", "UNIQUE") * (verb == "CREATE"):
            return None
        query, end = Query(statement, workspace), len(statement.words)
        if verb == "SELECT":
            return self._set_macro_variables(statement, query.read(0, end))
        target = dataset_at(statement, 1 if verb == "UPDATE" else 2, workspace.symbols)
        if verb == "CREATE":
            return workspace.write(target, self._created(target, query))
        old = workspace.table(target.name, statement.code())
        changed = _inserted(target, old, query) if verb == "INSERT" else _changed(target, old, query)
        return workspace.store(target.name, changed, statement.code())

    def finish(self) -> None:
        """Nothing is left to do."""

    def _created(self, target: DatasetReference, query: Query) -> Table:
        statement = target.statement
        if statement.word(target.end) == "AS":
            return query.read(target.end + 1, len(statement.words)).table
        if statement.word(target.end) == "LIKE":
            self._workspace.read(dataset_at(statement, target.end + 1, self._workspace.symbols))
        columns = [statement.word(at + 1) for at in range(target.first, target.end) if statement.words[at] in "(,"]
        return Select(Table(), dict.fromkeys(filter(str.isidentifier, columns)))

    def _set_macro_variables(self, statement: Statement, result: Result) -> None:
        text = " ".join(statement.words[result.into.start + 1 : result.into.stop])
        targets = re.sub(r"'[^']*'|\"[^\"]*\"", "", text).split(",")
        for target, column in zip(targets, result.columns, strict=False):
            if found := re.match(r"\s*: (\S+)( -| THRU| THROUGH)?", target):
                value = over(
                    "macro variable", (result.table.column(column), TRUE), result.table.scope, is_ordered=False
                )
                variable = found[1].rstrip("0123456789") if found[2] else found[1]
                self._workspace.variables.set_from_data(variable, at(statement.code(), value), bool(found[2]))


def _inserted(target: DatasetReference, old: Table, query: Query) -> Table:
    statement, end = target.statement, len(target.statement.words)
    columns = [word for word in statement.words[target.first + 1 : target.end] if word.isidentifier()] or old.names()
    if statement.word(target.end) == "SELECT":
        result = query.read(target.end, end)
        renames = {new: own for new, own in zip(columns, result.columns, strict=False) if new != own}
        return Stack([old, Select(result.table, renames=renames)])
    starts = [at for at in statement.top_level(target.end) if statement.words[at] in ("VALUES", "SET")]
    rows = []
    for first, stop in zip(starts, [*starts[1:], end], strict=False):
        if statement.words[first] == "SET":
            rows.append(_assignments(statement, first, stop, query))
        else:
            close = statement.after_group(first + 1)
            values = query.parser.read(first + 1, close, lambda: Node("list", "", query.parser.arguments())).args
            rows.append(
                [Assignment(*pair, statement.code(first, close)) for pair in zip(columns, values, strict=False)]
            )
    return Stack([old, *(Compute(Table(), row) for row in rows)])


def _changed(target: DatasetReference, old: Table, query: Query) -> Table:
    """UPDATE, DELETE or ALTER."""
    statement, end = target.statement, len(target.statement.words)
    where, start = statement.find("WHERE"), statement.find("SET", "DROP", start=target.end)
    if statement.words[0] == "ALTER":
        return Select(old, drop=NameList(statement.words[start + 1 :]))
    alias = statement.words[min(start, where) - 1] if min(start, where) > target.end else target.name.member
    query.parser.aliases = [alias]
    table = Join([JoinPart(old, is_main=True, alias=alias)])
    condition = query.parser.clause(range(where, end)) if where < end else TRUE
    if statement.words[0] == "DELETE":
        return Filter(table, negated(condition))
    own = _assignments(statement, start, where, query)
    return Compute(table, [each._replace(value=choose(condition, each.value, name(each.name))) for each in own], True)


def _assignments(statement: Statement, first: int, end: int, query: Query) -> list[Assignment]:
    found = []
    while first + 2 < end:
        stop = statement.find(",", start=first + 1, end=end)
        value = query.parser.read(first + 3, stop)
        found.append(Assignment(statement.words[first + 1].rpartition(".")[2], value, statement.code(first + 1, stop)))
        first = stop
    return found
