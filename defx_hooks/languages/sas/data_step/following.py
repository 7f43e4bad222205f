"""From a DATA step's statements to the tables that it writes, and the values of the macro variables that it sets."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from defx_hooks.languages.sas.data_step import actions
from defx_hooks.languages.sas.data_step.actions import Action, Branches
from defx_hooks.languages.sas.data_step.declarations import Declarations, Retained
from defx_hooks.languages.sas.data_step.hashes import Hashes
from defx_hooks.languages.sas.data_step.inputs import READS, Opened, Runs, StepInputs
from defx_hooks.languages.sas.data_step.kept import kept_variables
from defx_hooks.languages.sas.data_step.parsing import ActionParser
from defx_hooks.languages.sas.data_step.running import Run, WrittenRow
from defx_hooks.languages.sas.data_step.text_files import lines_read
from defx_hooks.languages.sas.dataset_options import depending_on
from defx_hooks.languages.sas.harmless import STEP_OPTIONS
from defx_hooks.languages.sas.later import Dataset
from defx_hooks.languages.sas.names import DatasetName
from defx_hooks.languages.sas.projection import projected
from defx_hooks.languages.sas.session import Session
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.languages.sas.values import text_start
from defx_hooks.lineage.binding import over, scope_of
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.conditions import filters_of
from defx_hooks.lineage.nodes import MISSING, TRUE, Aggregate, At, If, Named, Node, Unset, all_of, listing
from defx_hooks.lineage.relations.columns import Compute, Project, TypedRows
from defx_hooks.lineage.relations.describe import Describe
from defx_hooks.lineage.relations.join import JoinPart, same_names
from defx_hooks.lineage.relations.moves import starting_with
from defx_hooks.lineage.relations.opaque import OpaqueStep
from defx_hooks.lineage.relations.rows import Filter, Rearrange
from defx_hooks.lineage.relations.stack import Stack
from defx_hooks.lineage.relations.table import UNLISTED, Table
from defx_hooks.lineage.sites import Sites, Unknown
from defx_hooks.lineage.walking import names_in, unwrapped


class Surroundings(NamedTuple):
    """What a step takes from the program, at the place where it stands."""

    session: Session
    conditions: tuple[Node, ...]  # of the undecided %IF statements around it
    opened: dict[Statement, Opened]
    hashes: Hashes
    calls: dict[str, Node]  # of macros with no source, by their marks
    files: list[Dataset]  # what the program has put into the files that INFILE reads


class FollowedStep:
    def __init__(self, header: Statement | None, statements: Sequence[Statement], around: Surroundings) -> None:
        session, conditions, opened, hashes, calls, files = around
        self._header, self._statements, self._session = header, statements, session
        self._inputs, self._conditions = StepInputs(session), conditions
        self._lists: dict[str, list[str]] = {}  # the words of the KEEP, DROP and RENAME statements
        self._before_stop: list[Node] = []  # the condition that no earlier row has reached a STOP
        self._has_input = any(each.words[0] == "INPUT" for each in statements)
        self._list_code: Sites = ()
        self._rename_code: Sites = ()
        self._declared = Declarations(session, statements, hashes)
        self._declare_all(opened)
        parser = ActionParser(statements, session, self._declared, self._inputs, calls)
        body = parser.whole(conditions)
        self._source = source = self._source_of(body, [cause for cause, _ in parser.unknown_calls])
        kept = kept_variables(body, self._inputs, hashes)
        self._run = run = Run(source, body, self._declared, self._retained(body, source), kept)
        self._others = [*parser.others, *self._inputs.other_options, *self._header_options()]
        self._others += (each().column(name) for each in files for name in (*each().names(), UNLISTED))
        run.go(parser.has_output)
        self.aborts = [all_of([*filters_of(source.rows), each]) for each in run.aborts]
        if run.stops and self._reads_each_time():
            self._before_stop = [over(Aggregate("before STOP", *run.stops, is_ordered=True), scope_of(source))]
        is_modified = parser.has_output and any(read.verb == "MODIFY" for read in self._inputs.reads.values())
        self._rows = _in_place(run.rows, source) if is_modified else run.rows
        self._unknowns = [*((cause, MISSING) for cause in parser.unknowns), *parser.unknown_calls]

    def _reads_each_time(self) -> bool:
        """Any other step runs once, or is ended by its STOP alone."""
        reads = (read.runs >= Runs.SOMETIMES and not read.pointer for read in self._inputs.reads.values())
        return any(reads) or self._has_input

    def _source_of(self, body: Sequence[Action], unknown_calls: Sequence[Unknown]) -> Table:
        for action, tests in actions.nested(body):
            if isinstance(action, actions.ReadRow):
                action.read.runs = min(map(_how_often, tests), default=Runs.ALWAYS)
        hashes = dict.fromkeys(self._declared.hashes.values())
        lookups = [
            JoinPart(h.table, keys=same_names(h.keys), code=h.code, has_one_partner=True)
            for h in hashes
            if h.table and h.has_all_data
        ]
        variables = self._declared.variables
        source = self._inputs.table(set(_required_flags(body)), lookups, variables.with_lengths_of_others)
        if self._has_input and not self._inputs.reads:
            source = Rearrange(source, lines_read(self._statements, self._session))
        source = variables.with_own_lengths(source)
        if unknown_calls and not source.has(UNLISTED):  # they may give variables that the step then reads
            return OpaqueStep(source, unknown_calls[0])
        if self._header:
            return source
        return OpaqueStep(source, Unknown(self._statements[0].code()[0], "these statements stand in no DATA step"))

    def _header_options(self) -> list[Node]:
        """Those after the slash that have no meaning here."""
        if not (header := self._header):
            return []
        options = header.settings(header.find("/") + 1)
        return [self._session.as_words(header, *span) for span in options if header.words[span[0]] not in STEP_OPTIONS]

    def _retained(self, body: Sequence[Action], source: Table) -> dict[str, Retained]:
        declared = self._declared
        names = [each.changes for each in declared.hashes.values() if each.is_changed]
        names += actions.assigned_names(body) if declared.retains_all else ()
        found = dict.fromkeys(names, Retained(None, declared.retains_all)) | declared.retained
        ordered = {name for name, each in found.items() if each.is_for_order and source.has(name) >= Presence.POSSIBLE}
        for action, _ in actions.nested(body):
            if isinstance(action, actions.Assign) and (name := action.target.text) in ordered:
                ordered.remove(name)
                if name in names_in(action.value):  # as in `sex = upcase(sex)`, so the input has it
                    del found[name]
        return found

    def _declare_all(self, opened: Mapping[Statement, Opened]) -> None:
        statements = self._statements
        first_read = next((at for at, each in enumerate(statements) if each.words[0] in READS), 0)
        early = [each for each in statements[:first_read] if each.words[0] == "WHERE"]  # it belongs to that read
        in_order = [each for each in statements[: first_read + 1] if each not in early]
        for statement in (*in_order, *early, *statements[first_read + 1 :]):
            if statement in opened:
                self._inputs.add_read(statement, opened[statement])
            elif statement.word(1) != "=":
                self._declare(statement)

    def _declare(self, statement: Statement) -> None:
        word = statement.words[0]
        if word == "BY":
            self._inputs.add_by(statement)
        elif word == "WHERE":
            self._inputs.add_where(statement, self._conditions)
        elif word in ("KEEP", "DROP", "RENAME"):
            self._lists.setdefault(word, []).extend(statement.words[1:])
            self._list_code += statement.code()
            self._rename_code += statement.code() if word == "RENAME" else ()

    def macro_variables(self) -> dict[tuple[str, bool], Node]:
        """A name that data gives is known only by how it starts. Of the rows that set one name, the last counts."""
        values: dict[tuple[str, bool], list[Node]] = {}
        for name, value, reached, code in self._run.macro_variables:
            condition = all_of([reached, *self._before_stop])
            is_prefix = unwrapped(name).op != "text"
            if is_prefix or condition is not TRUE or self._inputs.reads:
                is_last = not is_prefix and condition is TRUE
                value = over(
                    Aggregate("macro variable", value, condition, *[name] * is_prefix, is_ordered=is_last),
                    scope_of(self._source),
                )
            values.setdefault((text_start(name), is_prefix), []).append(At(code, value))
        return {name: own[0] if len(own) == 1 else listing(own) for name, own in values.items()}

    def table(self, dataset: DatasetName | None) -> Table:
        """The rows that are written to one of its datasets, or to any."""
        source, unknowns = self._source, self._unknowns
        rows = [row for row in self._rows if not (dataset and row.datasets) or dataset in row.datasets]
        parts: list[Table] = []
        is_empty = all(any(map(_is_never, row.conditions)) for row in rows)
        is_empty &= all(read.runs == Runs.NEVER for read in self._inputs.reads.values())
        declared = self._declared.variables.stated if is_empty else []
        unset: dict[str, Node] = dict.fromkeys(declared, Unset(MISSING, is_guess=False))
        for row in rows:
            values = {name: value for name, value in row.values.items() if _is_variable(name)}
            part: Table = Compute(self._run.with_unlisted(source, row.values), unset | values)
            parts.append(Filter(part, all_of(row.conditions)) if row.conditions else part)
        table = Stack(parts, is_interleaved=True) if len(parts) > 1 else next(iter(parts), TypedRows())
        for condition in self._before_stop:
            table = Filter(table, condition, picks=False)
        if self._inputs.temporary:
            table = Project(table, drop=frozenset(self._inputs.temporary))
        variables = self._declared.variables
        table = Describe(depending_on(table, self._others), variables.given, variables.columns)
        table = starting_with(table, variables.first)
        for cause, call in unknowns:
            table = OpaqueStep(table, cause, call)
        if is_empty:
            table = Rearrange(table, MISSING) if rows or not unknowns else table  # it is made only for its attributes
        if self._lists:
            table = projected(table, self._lists, self._session.symbols, self._list_code, self._rename_code)
        return table


def _is_variable(name: str) -> bool:
    """A name with brackets stands for something else that a step changes, such as a hash object."""
    return not name.endswith("]") and name not in ("_N_", "_I_")


def _in_place(rows: Sequence[WrittenRow], source: Table) -> list[WrittenRow]:
    """After MODIFY all rows stay. Those that no REPLACE is run for keep their values."""
    found = []
    for datasets, values, conditions in rows:
        own: dict[str, Node] = {
            name: Named(name, If(all_of(conditions), value, source.column(name)), (), (value, name))
            for name, value in values.items()
        }
        found.append(WrittenRow(datasets, own, conditions))
    return [*found, WrittenRow((), {}, [])]


def _how_often(test: Node) -> Runs:
    node = unwrapped(test)
    if node.op == "number":
        return Runs.NEVER if node.text == "0" else Runs.ALWAYS
    is_first_row = node.op == "eq" and {each.text for each in node.args} == {"row number", "1"}
    return Runs.ONCE if is_first_row else Runs.SOMETIMES


def _is_never(test: Node, holds: bool = True) -> bool:
    node = unwrapped(test)
    return (
        _is_never(node.args[0], not holds) if node.op == "not" else node.op == "number" and (node.text == "0") == holds
    )


def _required_flags(body: Sequence[Action]) -> Iterator[str]:
    """The variables that must be true for a row to be written, as in `if a and b;`."""
    chains = [each for each in body if isinstance(each, Branches) and len(each.branches) == 1 and not each.otherwise]
    writing = [each for each in body if _writes(each)]
    for chain in chains:
        [(condition, block)] = chain.branches
        if any(isinstance(each, actions.Exit) and each.to == actions.DELETE for each in block):
            yield from _true_flags(condition, holds=False)
        elif writing == [chain]:
            yield from _true_flags(condition, holds=True)


def _writes(action: Action) -> bool:
    if isinstance(action, Branches):
        return any(map(_writes, [*(each for _, block in action.branches for each in block), *action.otherwise]))
    return any(map(_writes, action.body)) if isinstance(action, actions.Loop) else isinstance(action, actions.WriteRow)


def _true_flags(condition: Node, holds: bool) -> Iterator[str]:
    node = unwrapped(condition)
    if node.op == "not":
        yield from _true_flags(node.args[0], not holds)
    elif node.op == ("and" if holds else "or"):
        for part in node.args:
            yield from _true_flags(part, holds)
    elif node.op in ("eq", "ne") and node.args[1].op == "number":
        yield from _true_flags(node.args[0], holds == ((node.args[1].text != "0") == (node.op == "eq")))
    elif node.op == "eq" and holds and all(each.op == "name" for each in node.args):  # `if a = b`
        yield from (each.text for each in node.args)
    elif node.op == "name" and holds:
        yield node.text
