"""The rows that a DATA step reads: SET, MERGE and UPDATE, with their BY and WHERE statements."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import cached_property
from typing import NamedTuple

from defx_hooks.languages.sas.names import DatasetReference, dataset_at, dataset_list
from defx_hooks.languages.sas.statement import Segment, Statement
from defx_hooks.languages.sas.values import ValueParser
from defx_hooks.languages.sas.workspace import Workspace
from defx_hooks.lineage.binding import key_name
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.combining import Join, JoinPart, Stack
from defx_hooks.lineage.nodes import Node, Sites, Unknown, at, names_in
from defx_hooks.lineage.reshaping import Hidden
from defx_hooks.lineage.tables import Filter, Input, Select, Sort, Table

_AUTOMATIC = {"END": "window", "NOBS": "aggregate", "CUROBS": "window", "INDSNAME": "aggregate"}
_FEW_VARIABLES = 6


class _Read(NamedTuple):
    """One SET or MERGE statement."""

    verb: str
    tables: list[Table]
    flags: list[str]  # each table's IN= variable
    code: Sites
    is_conditional: bool


class StepInputs:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._reads: list[_Read] = []
        self._names: list[list[object]] = []
        self._where: list[Node] = []
        self.keys: list[Node] = []
        self.by_code: Sites = ()
        self.automatic: dict[str, Node] = {}  # the variables of END= and the like

    @property
    def flags(self) -> list[str]:
        return [flag for read in self._reads for flag in read.flags if flag]

    def names(self) -> list[str]:
        return [name for read in self._reads for table in read.tables for name in table.names()]

    def add_read(self, statement: Statement, index: int) -> None:
        workspace = self._workspace
        references = dataset_list(statement, index + 1, workspace.symbols) or [_last_dataset(statement, workspace)]
        tables = list(map(workspace.read, references))
        for option, span in statement.options(references[-1].end).items():
            if option in _AUTOMATIC:
                self.automatic[statement.word(span.start)] = at(statement.code(), Node(_AUTOMATIC[option], option))
            elif option in ("POINT", "KEY"):
                cause = Unknown(statement.code()[0], f"the rows that {option}= picks are not followed")
                tables = [Hidden(table, cause) for table in tables]
        names: list[object] = [statement.words[each.first : each.end] for each in references]
        if statement.words[:3] != ["IF", "0", "THEN"] and names not in self._names:
            flags = [statement.word(each.options["IN"].start) if "IN" in each.options else "" for each in references]
            self._reads.append(_Read(statement.words[index], tables, flags, statement.code(), index > 0))
            self._names.append(names)

    def add_by(self, statement: Statement) -> None:
        self.keys = ValueParser(statement, self._workspace).keys(1, len(statement.words))
        self.by_code = statement.code()

    def add_where(self, statement: Statement) -> None:
        first = 1 + (statement.word(1) == "ALSO") + 2 * (statement.words[1:3] == ["SAME", "AND"])
        condition = ValueParser(statement, self._workspace).condition(first, len(statement.words))
        self._where = [*self._where, condition] if first > 1 else [condition]

    def table(self, required: Collection[str], lookups: Sequence[JoinPart]) -> Table:
        """`required` are the IN= variables that the step keeps only the rows of."""
        reads = sorted(self._reads, key=lambda read: read.is_conditional)
        if not reads:
            return Table()
        main, *others = (self._combined(read, required) for read in reads)
        parts = [JoinPart(table, code=read.code) for table, read in zip(others, reads[1:], strict=True)]
        table = Join([JoinPart(main, is_main=True), *parts, *lookups], overwrites=True) if parts or lookups else main
        return Sort(table, self.keys, self.by_code) if self.keys else table

    @cached_property
    def _key_names(self) -> tuple[str, ...]:
        keys = (key.args[0] if key.op == "desc" else key for key in self.keys)
        return tuple(key_name(key) or "?" for key in keys)

    def _combined(self, read: _Read, required: Collection[str]) -> Table:
        tables = [self._filtered(table, read.tables) for table in read.tables]
        if read.verb == "SET" or len(tables) == 1:
            flags = {flag: index for index, flag in enumerate(read.flags) if flag}
            return Stack(tables, flags, read.code) if flags or len(tables) > 1 else tables[0]
        kept = [index for index, flag in enumerate(read.flags) if flag in required]
        mains = [index for index in kept if not _is_lookup(tables[index])] or kept[:1] or [0]
        code = (*read.code, *self.by_code)
        parts = [
            JoinPart(table, index in mains, self._key_names, is_required=index in kept, flag=flag, code=code)
            for index, (table, flag) in enumerate(zip(tables, read.flags, strict=True))
        ]
        return Join(parts, overwrites=True)

    def _filtered(self, table: Table, tables: Sequence[Table]) -> Table:
        """A WHERE statement applies to each input."""
        for condition in self._where:
            if len(tables) == 1 or all(table.has(name) > Presence.NO for name in names_in(condition)):
                table = Filter(table, condition)
        return table


def _is_lookup(table: Table) -> bool:
    """Of several tables whose rows are all kept, one that was cut down to a few variables only brings values."""
    for each in table.main_path():
        if isinstance(each, Input) and each.is_per_subject:
            return False
    kept = (each.keep for each in table.main_path() if isinstance(each, Select) and each.keep is not None)
    return next(kept, None) is not None and len(table.names()) <= _FEW_VARIABLES


def _last_dataset(statement: Statement, workspace: Workspace) -> DatasetReference:
    return dataset_at(Statement([Segment("_LAST_", statement.code()[0], False, ())], (), False), 0, workspace.symbols)
