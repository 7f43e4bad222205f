"""What a SAS session holds while the program is read: its datasets, besides its definitions."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence

from defx_hooks.languages.sas import harmless
from defx_hooks.languages.sas.attributes import given_by
from defx_hooks.languages.sas.definitions import SessionDefinitions, as_one
from defx_hooks.languages.sas.lexer import is_string, string_parts
from defx_hooks.languages.sas.macros.symbols import Symbols
from defx_hooks.languages.sas.macros.variables import Variables
from defx_hooks.languages.sas.names import DatasetName, DatasetReference
from defx_hooks.languages.sas.projection import projected
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.languages.sas.system_options import ROWS_READ
from defx_hooks.languages.sas.values import ValueParser
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import Catalog
from defx_hooks.lineage.model import UNRESOLVED, WORK, Code, DatasetUse
from defx_hooks.lineage.nodes import (
    TRUE,
    Aggregate,
    Assumed,
    At,
    Call,
    Node,
    Sites,
    Unclear,
    Unknown,
    listing,
)
from defx_hooks.lineage.relations.columns import Input, MapColumns, TypedRows, all_but
from defx_hooks.lineage.relations.opaque import OpaqueStep
from defx_hooks.lineage.relations.rows import Filter
from defx_hooks.lineage.relations.stack import Choice, Stack
from defx_hooks.lineage.relations.table import Table

_DATASET_OPTIONS = frozenset({"KEEP", "DROP", "RENAME", "WHERE", "IN", "OBS", "FIRSTOBS"})


class Workspace(SessionDefinitions):
    def __init__(
        self,
        code: Code,
        catalog: Catalog,
        variables: Variables,
        symbols: Symbols,
        elsewhere: Callable[[str, str], Workspace | None],
    ) -> None:
        super().__init__(symbols, elsewhere)
        self.code, self.catalog, self.variables = code, catalog, variables
        self.tables: dict[DatasetName, Table] = {}
        self.filerefs: dict[str, str] = {}  # the path of each
        self.folders: dict[str, str] = {}  # by libref
        self._conditions_of: dict[Table, tuple[Node, ...]] = {}  # of each table that is a choice
        self.conditions: tuple[Node, ...] = ()  # that the present step stands under
        self.ods_outputs: list[DatasetReference] = []  # that the next procedure will write
        self.last = DatasetName(WORK, "_LAST_")
        self.unread: dict[DatasetName, None] = {}  # in WORK, written and not read since
        self.maybe_made: dict[DatasetName, Callable[[], Table]] = {}  # by unknown code that was given this name
        self.unknown_code: tuple[Unknown, Table | None] | None = None  # the latest, and what it probably went on with

    @property
    def latest(self) -> Table | None:
        """The dataset that the program is working on."""
        return self.tables.get(next(reversed(self.unread), self._names(self.last)[-1][1]))

    def note_unknown_code(self, cause: Unknown, given: Table | None) -> None:
        """While the program has work that it has not stored, unknown code may be what stores it."""
        self.unknown_code = cause, given
        self.code.may_write_anything |= bool(self.unread)

    def take_ods_outputs(self) -> list[DatasetReference]:
        found, self.ods_outputs = self.ods_outputs, []
        return found

    def read(self, reference: DatasetReference) -> Table:
        code, name = reference.statement.code(reference.first, reference.end), reference.name
        if reference.is_prefix:
            own = [each for each in self.tables if each.library == name.library and each.member.startswith(name.member)]
            unnamed = name._replace(member=name.member + UNRESOLVED)
            table: Table = Stack([self.table(each, code) for each in own or [unnamed]])
        else:
            table = self.table(name, code)
        if limits := self.options.changing(ROWS_READ):
            table = Filter(table, Aggregate("position", *limits, is_ordered=True))
        return self.with_options(table, reference)

    def path(self, word: str) -> str:
        """The file that a quoted path or a fileref names."""
        self.options.use_file("FILENAME", self.symbols.shown(word))
        return string_parts(word)[0] if is_string(word) else self.filerefs.get(word, word)

    def table(self, name: DatasetName, code: Sites) -> Table:
        name = self.last if name.member == "_LAST_" else name
        *others, (_, table) = [(tests, self._table(each, code)) for tests, each in self._under_each_name(name)]
        for tests, other in reversed(others):
            table = Choice(as_one(tests) or TRUE, other, table) if other is not table else table
        return table

    def has(self, name: DatasetName) -> bool:
        """Whether the program may have made this dataset."""
        return any(each in self.tables for _, each in self._names(name))

    def _table(self, name: DatasetName, code: Sites) -> Table:
        self.unread.pop(name, None)
        self.options.use_file("LIBNAME", name.library)
        if name not in self.tables and name in self.maybe_made:
            self.tables[name] = self.maybe_made.pop(name)()
        if table := self.tables.get(name):
            while isinstance(table, Choice) and (branch := self._decided(table)):
                table = branch
            return table
        self.code.reads.append(DatasetUse(*name, code))
        table = Input(*name, code, self.catalog)
        if name.library not in (WORK, ""):
            return table
        cause, earlier = self.unknown_code or (Unknown(code[0], f"no step makes the dataset {name.member}"), None)
        return OpaqueStep(earlier or table, cause)

    def exists(self, name: str, code: Sites) -> bool:
        """Whether the program has made this dataset. A stored one that it asks about counts as an input."""
        dataset = DatasetName.of(name.strip().upper(), self.symbols)
        if dataset not in self.tables and dataset.library != WORK:
            self.code.reads.append(DatasetUse(*dataset, code))
        return dataset in self.tables

    def write(self, reference: DatasetReference, table: Table) -> None:
        statement, span = reference.statement, reference.options.get("LABEL")
        label = given_by("label", statement.word(span.start), ())["label"].value if span else None
        self.store(reference.name, self.with_options(table, reference), statement.code(), label=label or "")

    def delete(self, names: Iterable[DatasetName]) -> None:
        for name in list(names):
            self.tables.pop(name, None)
            self.unread.pop(name, None)

    def store(self, name: DatasetName, table: Table, code: Sites, is_listed: bool = True, label: str = "") -> None:
        if name.member == "_NULL_":
            return
        for _, each in self._under_each_name(name):
            earlier = self.tables.get(each)
            own = self.tables[each] = self._under_conditions(table, earlier) if self.conditions and earlier else table
            if each.library == WORK:
                self.unread[each] = None
            if is_listed:
                self.options.use_file("LIBNAME", each.library)
                folder = self.folders.get(each.library, "")
                self.code.writes.append(DatasetUse(*each, code, self._as_stored(own), folder, label))
        self.last = name

    def with_options(self, table: Table, reference: DatasetReference) -> Table:
        """KEEP and DROP apply first, then RENAME, then WHERE."""
        if not (options := reference.options):
            return table
        statement = reference.statement
        words = {option: statement.words[span.start : span.stop] for option, span in options.items()}
        if words.keys() & {"KEEP", "DROP", "RENAME"}:
            code = statement.code(options["RENAME"].start - 2, options["RENAME"].stop) if "RENAME" in words else ()
            table = projected(table, words, statement.code(reference.first, reference.end), code)
        if span := options.get("WHERE"):
            end = min(statement.after_group(span.start), span.stop)
            table = Filter(table, ValueParser(statement, self).condition(span.start, end))
        if words.get("OBS") == ["0"]:
            return TypedRows()
        if limits := [Call(key, self.symbols.node("".join(words[key]))) for key in ("FIRSTOBS", "OBS") if key in words]:
            table = Filter(table, At(statement.code(), Aggregate("position", *limits, is_ordered=True)))
        others = (options[key] for key in sorted(words.keys() - _DATASET_OPTIONS - harmless.DATASET_OPTIONS))
        return depending_on(table, [self.as_words(statement, span.start - 2, span.stop) for span in others])

    def as_words(self, statement: Statement, first: int, end: int) -> Node:
        """Code that has no meaning here."""
        return At(statement.code(first, end), listing(map(self.symbols.node, statement.words[first:end])))

    def macro_variable(self, name: str) -> Node | None:
        value = self.variables.get(name)
        return At(value.via, self.symbols.node(value.text)) if value else None

    def _names(self, name: DatasetName) -> list[tuple[tuple[Node, ...], DatasetName]]:
        """Each name that undecided %IF statements may have given a dataset, with its conditions."""
        choices = self.symbols.choices(name.member)
        names = [(tests, DatasetName.of(word.upper(), self.symbols, name.library or WORK)) for tests, word in choices]
        return names if names and all(each.member.isidentifier() for _, each in names) else [((), name)]

    def _under_each_name(self, name: DatasetName) -> Iterator[tuple[tuple[Node, ...], DatasetName]]:
        """As `_names`. The conditions of each hold until the next one is asked for."""
        outer = self.conditions
        for tests, each in self._names(name):
            self.conditions = (*outer, *(test for test in tests if test not in outer))
            yield tests, each
        self.conditions = outer

    def _as_stored(self, table: Table) -> Table:
        """A system option that has no meaning here is taken to change nothing, and so an edit of it gets a note."""
        if not (options := self.options.others()):
            return table
        return MapColumns(table, all_but(), lambda _, value: Assumed(Assumption.UNKNOWN_CODE, value, *options))

    def _decided(self, table: Choice) -> Table | None:
        """Within the branch that wrote a dataset, or within that branch's ELSE, it is clear which version is read."""
        own = self._conditions_of.get(table, ())
        if own and all(condition in self.conditions for condition in own):
            return table.then
        is_excluded = any(each.op == "not" and each.args[0] in own for each in self.conditions)
        return table.otherwise if is_excluded else None

    def _under_conditions(self, then: Table, otherwise: Table) -> Table:
        """A dataset that is written where an %IF could not be decided."""
        while isinstance(otherwise, Choice) and self._conditions_of.get(otherwise) == self.conditions:
            otherwise = otherwise.otherwise
        table = Choice(as_one(self.conditions) or TRUE, then, otherwise)
        self._conditions_of[table] = self.conditions
        return table


def depending_on(table: Table, code: Sequence[Node], but: Collection[str] = ()) -> Table:
    """Code that has no meaning here is part of every variable that it could change."""
    return MapColumns(table, all_but(but), lambda _, value: Unclear("with", "", value, *code)) if code else table
