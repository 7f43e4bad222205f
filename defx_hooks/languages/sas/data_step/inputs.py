"""The rows that a DATA step reads: SET, MERGE and UPDATE, with their BY and WHERE statements."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

from defx_hooks.languages.sas import harmless
from defx_hooks.languages.sas.later import Dataset
from defx_hooks.languages.sas.names import DatasetReference
from defx_hooks.languages.sas.session import Session
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.languages.sas.values import ValueParser, ascending
from defx_hooks.lineage.binding import bind, key_name, scope_of
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import MISSING, TRUE, Aggregate, At, By, Call, Name, Named, Node, listing, text
from defx_hooks.lineage.relations.columns import Alias, MapColumns, Project, TypedRows, all_but
from defx_hooks.lineage.relations.join import Join, JoinPart, same_names
from defx_hooks.lineage.relations.opaque import OpaqueStep
from defx_hooks.lineage.relations.pivot import Pivot
from defx_hooks.lineage.relations.rows import Filter, Sort
from defx_hooks.lineage.relations.stack import Stack
from defx_hooks.lineage.relations.table import UNLISTED, Table
from defx_hooks.lineage.sites import Sites, Unknown
from defx_hooks.lineage.walking import names_in

ROW_NUMBER = Aggregate("row number", is_ordered=True)
READS = frozenset({"SET", "MERGE", "UPDATE", "MODIFY"})


class Runs(IntEnum):
    """How often a SET statement is run. The one that runs most gives the main rows."""

    NEVER = 0  # `if 0 then set`
    ONCE = 1  # `if _n_ = 1 then set`
    SOMETIMES = 2
    ALWAYS = 3


class Opened(NamedTuple):
    """The datasets that a statement reads. `verb` is the index of its SET or the like."""

    verb: int
    references: list[DatasetReference]
    datasets: list[Dataset]


class Read:
    """One SET, MERGE, UPDATE or MODIFY statement."""

    def __init__(self, verb: str, tables: list[Table], flags: list[str], words: list[str], code: Sites) -> None:
        self.verb, self.tables, self.words, self.code = verb, tables, words, code
        self.flags = flags  # each table's IN= variable
        self.where: list[Node] = []
        self.key_names: tuple[str, ...] = ()  # of its own BY statement
        self.filtered: list[Table] = []  # those with a WHERE= option, which the WHERE statement does not apply to
        self.pointer: Node | None = None  # what POINT= or KEY= finds the row by
        self.mode = "MISSINGCHECK"  # of an UPDATE
        self.runs = Runs.ALWAYS
        self.side_table: Table | None = None  # its rows, if they are not the step's main ones


class StepInputs:
    def __init__(self, session: Session) -> None:
        self._session = session
        self.reads: dict[Statement, Read] = {}
        self.keys: list[Node] = []
        self.by_code: Sites = ()
        self.by_words: Sequence[str] = ()
        self.other_options: list[Node] = []  # that have no meaning here
        self.automatic: dict[str, Node] = {}  # the variables of END= and the like
        self.temporary: list[str] = []  # the variables of IN= and POINT=, which are not stored

    @property
    def tables(self) -> list[Table]:
        return [table for read in self.reads.values() for table in read.tables]

    @property
    def is_in_runs(self) -> bool:
        """Whether BY has NOTSORTED, and the rows are known to be in another order than that of its keys."""
        order = self.tables[0].order if "NOTSORTED" in self.by_words and self.tables else ()
        return bool(order) and tuple(key.name for key in order[: len(self.keys)]) != self.key_names

    def add_read(self, statement: Statement, opened: Opened) -> None:
        session, code, (index, references, datasets) = self._session, statement.code(), opened
        flags = [
            statement.word(span.start) if (span := each.options.get("IN")) is not None else "" for each in references
        ]
        words = statement.words[index : references[-1].end]
        read = Read(statement.words[index], [each() for each in datasets], flags, words, code)
        read.filtered = [table for table, each in zip(read.tables, references, strict=True) if "WHERE" in each.options]
        further_rows = [table.rows for table in read.tables if self.reads]  # those of the first are the step's own
        self.reads[statement] = read
        self.temporary += filter(None, flags)
        for option, span in statement.options(references[0].end).items():
            variable = statement.word(span.start)
            if option == "NOBS":
                self.automatic[variable] = At(code, Call(option, *(table.shape.counted_rows for table in read.tables)))
            elif option == "UPDATEMODE":
                read.mode = variable
            elif option in ("END", "CUROBS"):
                self.automatic[variable] = At(code, Aggregate(option, *further_rows, is_ordered=True))
            elif option == "INDSNAME":
                self.automatic[variable] = At(code, Aggregate(option, *(text(each.name.member) for each in references)))
            elif option in ("POINT", "KEY"):
                cause = Unknown(code[0], f"the rows that {option}= picks are not followed")
                read.tables = [OpaqueStep(table, cause) for table in read.tables]
                read.pointer = Call(option, ROW_NUMBER if variable == "_N_" else Name(variable))
                self.temporary += [variable] if option == "POINT" else []
                read.words = [*words, option, variable]
            elif option not in harmless.STEP_OPTIONS:
                self.other_options.append(session.as_words(statement, span.start - 2, span.stop))
        if "UNIQUE" in statement.words[references[-1].end :] and read.pointer:
            read.pointer = Call("UNIQUE", read.pointer)

    def add_by(self, statement: Statement) -> None:
        """It belongs to the SET or MERGE before it. The longest one gives the order of the step's rows."""
        keys = ValueParser(statement, self._session, self.tables).by_variables()
        for read in list(self.reads.values())[-1:]:
            read.key_names = _names_of(keys)
        if len(keys) >= len(self.keys):
            self.keys, self.by_code, self.by_words = keys, statement.code(), statement.words

    def keys_up_to(self, key: str) -> tuple[str, ...]:
        """Those that make a group for FIRST. and LAST. of this one."""
        lists = (self.key_names, *(read.key_names for read in self.reads.values()))
        return next((names[: names.index(key) + 1] for names in lists if key in names), (key,))

    def add_where(self, statement: Statement, around: Sequence[Node]) -> None:
        """It belongs to the SET or MERGE before it."""
        for read in list(self.reads.values())[-1:]:
            read.where = ValueParser(statement, self._session, read.tables).where(read.where, around)
            read.words = [*read.words, *statement.words]

    def table(self, required: Collection[str], lookups: Sequence[JoinPart], stored: Callable[[Table], Table]) -> Table:
        """`required` are the IN= variables that the step keeps only the rows of. `stored` cuts an input's texts."""
        different: dict[tuple[str, ...], Read] = {}
        for read in sorted(self.reads.values(), key=lambda read: (read.pointer is not None, -read.runs)):
            if read.runs != Runs.NEVER:
                different.setdefault(tuple(read.words), read)
        if not different:
            return TypedRows(size=1)
        first, *others = different.values()
        main, parts = self._combined(first, required, stored), [*lookups]
        for read in reversed(others):
            read.side_table = self._combined(read, required, stored)
            link = _by_position([main, read.side_table]) if read.runs == Runs.ALWAYS and not read.pointer else TRUE
            parts.insert(0, JoinPart(read.side_table, condition=link, code=read.code, has_one_partner=True))
        table = Join([JoinPart(main, is_main=True, is_required=True), *parts], is_merge=True) if parts else main
        return table if self.is_in_runs else Sort(table, self.keys, self.by_code)

    @cached_property
    def key_names(self) -> tuple[str, ...]:
        return _names_of(self.keys)

    def _combined(self, read: Read, required: Collection[str], stored: Callable[[Table], Table]) -> Table:
        flags, tables = [], []
        for table, flag in zip(read.tables, read.flags, strict=True):
            if flag or table.rows is not MISSING:
                flags.append(flag)
                tables.append(stored(_filtered(table, read)))
        tables = tables or [TypedRows()]
        code, names = (*read.code, *self.by_code), read.key_names or self.key_names
        if read.verb in ("UPDATE", "MODIFY") and len(read.tables) > 1:
            tables[-1] = _last_values(Sort(tables[-1], self.keys, self.by_code), names, read.mode, code)
        if read.verb == "SET":
            positions = {flag: index for index, flag in enumerate(flags) if flag}
            return Stack(tables, read.code, positions) if positions or len(tables) > 1 else tables[0]
        kept = [index for index, flag in enumerate(flags) if flag in required]
        mains = _main_tables(tables, kept, names)
        keys, link = same_names(names), TRUE if names else _by_position(tables)
        parts = [
            JoinPart(table, index in mains, keys, link, is_required=index in kept, flag=flag, code=code)
            for index, (table, flag) in enumerate(zip(tables, flags, strict=True))
        ]
        return Join(parts, is_merge=True)


def _names_of(keys: Sequence[Node]) -> tuple[str, ...]:
    return tuple(key_name(key) or "?" for key in ascending(keys))


def _by_position(tables: Sequence[Table]) -> Node:
    """What ties the rows of tables that are read side by side."""
    orders = [key for table in tables for key in table.order]
    return Call("same row number", listing(orders)) if orders else TRUE


def _last_values(table: Table, keys: Sequence[str], how: str, code: Sites) -> Table:
    """The transactions of an UPDATE. For each key, a variable has its last value that is not missing."""

    def last(variable: str, value: Node) -> Node:
        grouped = By(Aggregate(how, value, is_ordered=True), *map(Name, keys))
        return Named(variable, At(code, bind(grouped, scope_of(table))), (), (table, variable))

    return MapColumns(table, all_but(keys), last)


def _filtered(table: Table, read: Read) -> Table:
    """A WHERE statement applies to each input that has no WHERE= option."""
    for condition in () if table in read.filtered else read.where:
        if len(read.tables) == 1 or all(table.has(each) > Presence.UNLISTED for each in names_in(condition)):
            table = Filter(table, condition)
    return table


def _main_tables(tables: Sequence[Table], kept: list[int], keys: Sequence[str]) -> list[int]:
    """Those that `if in=` keeps, or else the first. One that only brings values is passed over."""
    candidates = kept or range(len(tables))
    long = [index for index in candidates if _may_have_many_rows(tables[index], keys)]

    def is_lookup(index: int) -> bool:
        """A SUPP dataset is one.

        So is one that is transposed or whose variables the code lists, unless no other has more rows for a key.
        """
        table = tables[index]
        if table.start.member.startswith("SUPP"):
            return True
        if index not in long and long and any(isinstance(each, Pivot) for each in table.main_path()):
            return True
        if table.start.is_per_subject or not _is_cut_down(table):
            return False
        return index not in long or any(other < index or not _is_cut_down(tables[other]) for other in long)

    found = [index for index in candidates if not is_lookup(index)]
    return (found if kept else found[:1]) or kept[:1] or [0]


def _may_have_many_rows(table: Table, keys: Sequence[str]) -> bool:
    unique = table.shape.unique
    return not table.start.member.startswith("SUPP") and (unique is None or not unique <= {*keys, "STUDYID"})


def _is_cut_down(table: Table) -> bool:
    """Whether a KEEP or a query lists its variables."""
    lists = (
        isinstance(each, Alias) or (isinstance(each, Project) and each.keep is not None) for each in table.main_path()
    )
    return not table.has(UNLISTED) and any(lists)
