"""What a program does, in terms that fit every language."""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from defx_hooks.core.findings import Span
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.dialect import Dialect
from defx_hooks.lineage.nodes import Merged, Node, is_pivot
from defx_hooks.lineage.normal.normalizing import Normalizer
from defx_hooks.lineage.relations.columns import MapColumns, all_but
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Site, Sites, Unknown
from defx_hooks.lineage.walking import unwrapped

WORK = "WORK"
UNRESOLVED = "?"  # in a name, a part that only running the program would tell


class DatasetUse(NamedTuple):
    """A dataset that is read or written. A file's folder is its library. Names are in upper case."""

    library: str  # WORK for a temporary dataset, and empty for a file with no folder
    member: str
    code: Sites
    content: Table | Callable[[], Table] | None = None  # what is written, or a function that works it out
    file: str = ""  # tells apart two copies that have the same library and member, such as adsl.xpt and adsl.rds
    label: str = ""  # the dataset's own, if the code that writes it gives one
    undecided: tuple[Node, ...] = ()  # conditions that the code does not decide, and that may leave the step out

    @property
    def table(self) -> Table | None:
        return self.content() if callable(self.content) else self.content

    @property
    def name(self) -> str:
        return f"{self.library}.{self.member}" if self.library else self.member

    @property
    def is_temporary(self) -> bool:
        return self.library == WORK

    def with_table(self, table: Table | None) -> DatasetUse:
        return self._replace(content=table)


class Code:
    """A reader fills this in while it goes through a program, and it is not changed afterwards."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.dialect = Dialect()
        self.problem = ""  # why the program cannot be read at all, as the end of a sentence
        self.reads: list[DatasetUse] = []  # of datasets that the program has not written itself
        self.writes: list[DatasetUse] = []  # in order, with the temporary ones
        self.guessed_writes: list[DatasetUse] = []  # names that unknown code is given, and may write
        self.may_write_anything = False  # unknown code may store datasets that nothing names
        self.calls: set[str] = set()  # the macros that it uses and does not define
        self.macros: set[str] = set()  # the macros that it defines
        self.unknowns: list[Unknown] = []  # parts of the program that could not be read at all
        self.undecided = defaultdict[Node, set[Site]](set)  # the statements that each such condition may leave out
        self.stops: list[Callable[[], Sequence[Node]]] = []  # each gives conditions under which the program fails
        self.statements: Sequence[Span] = ()  # of the program's own text, in order
        self.unbroken: list[Span] = []  # where no comment line may go; in any order
        self._with_copies: dict[Table, Table] = {}

    def final_write(self, dataset: str) -> DatasetUse | None:
        """Where a dataset gets its final content: in a library if it is stored, and else in WORK."""
        own = [use for use in self.writes if use.member == dataset]
        guessed = [use for use in self.guessed_writes if use.member == dataset]
        found = [use for use in own if not use.is_temporary] or own or guessed
        return found[-1] if found else None

    def unsettled_code(self, write: DatasetUse) -> Sites:
        """What an undecided condition may leave out. One that leaves out each write of this dataset too is no doubt."""
        shared = set(write.undecided).intersection(*(use.undecided for use in self.writes if use.name == write.name))
        return tuple({site for test, sites in self.undecided.items() if test not in shared for site in sites})

    def table_of(self, dataset: str, variable: str) -> Table | None:
        """A dataset's final content. If the program does not show its name: the last table that has the variable."""
        if len(copies := self._stored_copies(dataset)) > 1:
            main = max(reversed(copies), key=lambda table: min(_presence(table, variable), Presence.LIKELY))
            if main not in self._with_copies:
                self._with_copies[main] = _with_values_of_all(main, copies)
            return self._with_copies[main]
        write = self.final_write(dataset)
        latest = sorted(self.writes, key=lambda use: not use.is_temporary)[::-1]
        if write:
            is_guessed = write not in self.writes
            latest = [use for use in latest if not is_resolved(use.member) and (is_guessed or _may_follow(use, write))]
        for use in latest:
            if use.table and _presence(use.table, variable) >= Presence.LIKELY:
                is_result = use is self.writes[-1] or not use.is_temporary
                if is_result or not _is_only_pivoted(use.table, variable):
                    return use.table
        return write.table if write else None

    def _stored_copies(self, dataset: str) -> list[Table]:
        """What the program leaves in each library or file. One that is written again holds only the later table."""
        own = (use for use in self.writes if use.member == dataset and not use.is_temporary)
        last = {(use.library, use.file): use.table for use in own}
        return list(dict.fromkeys(filter(None, last.values())))

    def line_above(self, offset: int) -> int:
        """The start of the nearest line, at or before an offset, where whole comment lines may be put in."""
        while True:
            offset = self.text.rfind("\n", 0, offset) + 1
            index = bisect_left(self._unbroken, offset, key=lambda span: span[0]) - 1
            if index < 0 or offset >= self._unbroken[index][1]:
                return offset
            offset = self._unbroken[index][0]

    @cached_property
    def _unbroken(self) -> list[Span]:
        merged: list[Span] = []
        for start, end in sorted(self.unbroken):
            if merged and start < merged[-1][1]:
                merged[-1] = merged[-1][0], max(end, merged[-1][1])
            else:
                merged.append((start, end))
        return merged


def _may_follow(unnamed: DatasetUse, write: DatasetUse) -> bool:
    """Whether a dataset such as SDTM.&DOMAIN is more likely the final one than this one, which has the name."""
    return bool(write.is_temporary and unnamed.table and write.table and unnamed.table.is_made_from(write.table))


def _presence(table: Table, variable: str) -> Presence:
    return table.has(spelling(table, variable))


def _is_only_pivoted(table: Table, variable: str) -> bool:
    """Whether nothing but a pivot's data suggests that the table has the variable."""
    return is_pivot(unwrapped(table.column(spelling(table, variable))))


def _with_values_of_all(main: Table, copies: Sequence[Table]) -> Table:
    """A variable has each of the values that it has in a stored copy. Copies that agree count once."""
    normalizer = Normalizer()

    def values(name: str, own: Node) -> Node:
        least = max(min(main.has(name), Presence.LIKELY), Presence.POSSIBLE)
        spelled = ((table, spelling(table, name.upper())) for table in copies)
        columns = (table.column(each) for table, each in spelled if table.has(each) >= least)
        different = {normalizer.digest(column): column for column in columns}
        return Merged(*different.values()) if len(different) > 1 else own

    return MapColumns(main, all_but(), values)


@cache
def is_resolved(name: str) -> bool:
    return not any(mark in name for mark in ("&", "%", "{", UNRESOLVED))


def spelling(table: Table, variable: str) -> str:
    """How a table spells a variable that the workbook has in upper case."""
    if table.has(variable) == Presence.YES:
        return variable
    return next((name for name in table.names() if name.upper() == variable), variable)
