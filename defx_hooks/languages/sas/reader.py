"""From a SAS program to the model of code: expand its macros, and give each statement to its step."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple, Protocol

from defx_hooks.languages.interface import ScannedFile, StudyFiles
from defx_hooks.languages.sas import lexer, unknown_calls
from defx_hooks.languages.sas.data_step.step import DataStep
from defx_hooks.languages.sas.macros.functions import BUILT_IN
from defx_hooks.languages.sas.macros.output import GeneratedText
from defx_hooks.languages.sas.macros.processor import Processor
from defx_hooks.languages.sas.macros.references import SessionCalls
from defx_hooks.languages.sas.macros.symbols import UnknownCall
from defx_hooks.languages.sas.names import dataset_at
from defx_hooks.languages.sas.procedures import definitions, libraries, rows
from defx_hooks.languages.sas.procedures.files import ExportProcedure, ImportProcedure
from defx_hooks.languages.sas.procedures.step import Procedure
from defx_hooks.languages.sas.sql.step import VERBS, SqlStep
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.languages.sas.values import DIALECT
from defx_hooks.languages.sas.workspace import Workspace
from defx_hooks.lineage.catalog import Catalog
from defx_hooks.lineage.model import Code
from defx_hooks.lineage.nodes import Node
from defx_hooks.lineage.sites import Sites, Unknown

_PROCEDURES: dict[str, type[Procedure]] = {
    "SORT": rows.SortProcedure,
    "TRANSPOSE": rows.TransposeProcedure,
    "RANK": rows.RankProcedure,
    "FREQ": rows.FreqProcedure,
    "IMPORT": ImportProcedure,
    "EXPORT": ExportProcedure,
    "FORMAT": definitions.FormatProcedure,
    "OPTLOAD": definitions.OptionsProcedure,
    "FCMP": definitions.FunctionProcedure,
    **dict.fromkeys(("MEANS", "SUMMARY", "UNIVARIATE"), rows.MeansProcedure),
    **dict.fromkeys(("APPEND", "COPY", "DATASETS"), libraries.LibraryProcedure),
}
_SQL = ("SQL", "FEDSQL")
_UNTIL_QUIT = (*_SQL, "DATASETS", "IML")  # RUN does not end these
_GLOBAL_STATEMENTS = ("FILENAME", "LIBNAME", "ODS", "ENDSAS", "OPTIONS", "OPTION", "MISSING")
_MOST_FILES_WAITING = 5
_MOST_EXITS = 20  # the latest ones
_AFTER_A_VARIABLE = ("=", "+", "[", "{", "(")
_STARTS_A_FRAGMENT = ("IF", "DO", "SELECT", "SET", "MERGE", "ARRAY", "RETAIN", "CALL")
_GOES_ON_WITH_A_STEP = ("LENGTH", "ATTRIB", "KEEP", "DROP", "RENAME", "WHERE", "BY", "VAR", "CLASS", "ID", "OUTPUT")
_STANDS_ANYWHERE = re.compile(r"(?:TITLE|FOOTNOTE)\d*|GOPTIONS|DM|X")


class _Call(NamedTuple):
    """A statement that is a call of a macro with no source."""

    statement: Statement
    unknown: UnknownCall


class _Step(Protocol):
    def add(self, statement: Statement) -> None: ...
    def finish(self) -> None: ...


def read(file: ScannedFile, files: StudyFiles, catalog: Catalog) -> Code:
    return _SasReader(file, files, catalog, ()).read()


class _SasReader:
    def __init__(self, file: ScannedFile, files: StudyFiles, catalog: Catalog, asking: tuple[ScannedFile, ...]) -> None:
        """`asking` are the files that wait for a format, a function or a dataset of this one."""
        self._file, self._files, self._asking = file, files, (*asking, file)
        self._code = Code(file.text)
        self._code.dialect = DIALECT
        session = SessionCalls(
            lambda *asked: self.workspace.exists(*asked),
            lambda *asked: self.workspace.find(*asked),
            lambda *asked: self.workspace.session.used_by(*asked),
            self._set_fileref,
            self._data_lines,
            self._code.unknowns.append,
        )
        self._processor = Processor(GeneratedText(self._statement), files, session)
        self.workspace = Workspace(
            self._code, catalog, self._processor.variables, self._processor.symbols, self._elsewhere
        )
        self._has_ended = False
        self._step: _Step | None = None
        self._name = ""  # of the open procedure
        self._last_given: Statement | None = None  # to a step
        self._header: Statement | None = None  # of the open step
        self._waiting: list[_Call] = []  # only what follows tells whether they stand in the step, or it lacks its RUN
        self._after_step: list[_Call] = []
        self._opener: _Call | None = None  # the latest, if it may have begun a step or an SQL statement
        self._others: dict[ScannedFile, Workspace] = {}

    def read(self) -> Code:
        code, processor, layout = self._code, self._processor, self._file.layout
        if autoexec := self._elsewhere("options", "AUTOEXEC"):  # SAS may run it first
            for option in autoexec.session.options.followed():
                self.workspace.session.options.load(option)
        self._guarded(lambda: processor.run_file(self._file))
        if not any(use.member != "?" for use in code.writes):  # a file of macros that other programs call
            uncalled = self._own_macros() - processor.called
            for name in sorted(uncalled, key=lambda name: -processor.macros[name].part.start):
                self.workspace.is_a_program = False
                self._guarded(partial(processor.run_with_unknown_arguments, name))
                code.may_write_anything = True
        self.workspace.store_exports()
        code.macros = self._own_macros()
        code.calls = (code.calls | processor.called) - code.macros - BUILT_IN
        code.statements = layout.statements
        code.unbroken = [*layout.strings, *((each.start, each.end) for each in layout.comments)]
        code.unbroken += [(start - 1, end + 1) for start, end in layout.data]
        return code

    def _own_macros(self) -> set[str]:
        return {name for name, macro in self._processor.macros.items() if macro.source.file is self._file}

    def _guarded(self, action: Callable[[], None]) -> None:
        try:
            action()
            self._processor.output.end_statement()
            self._end_step()
        except RecursionError:
            self._step, self._code.problem = None, "its code is nested too deeply"

    def _statement(self, statement: Statement) -> None:
        words = statement.words
        if not words or self._has_ended:
            return
        first, second = words[0], statement.word(1)
        if first in ("DATA", "PROC", "PROCEDURE") and second not in _AFTER_A_VARIABLE:
            self._start_step(statement)
        elif first in ("RUN", "QUIT") and second in ("", "CANCEL"):
            if first == "QUIT" or self._name not in _UNTIL_QUIT:
                self._step = None if second and not statement.conditions else self._step
                if isinstance(self._step, DataStep) and self._step.only_aborts and not second:
                    self._end_program(statement)
                self._end_step(has_run=True)
        elif first in _GLOBAL_STATEMENTS and second not in _AFTER_A_VARIABLE:
            self._global_statement(statement)
        else:
            self._other_statement(statement)

    def _global_statement(self, statement: Statement) -> None:
        words, workspace = statement.words, self.workspace
        first, second = words[0], statement.word(1)
        if first in ("FILENAME", "LIBNAME"):
            workspace.session.options.set_for_file(statement)
        if first == "FILENAME" and (paths := lexer.strings_in(words)):
            self._set_fileref(second, paths[0], statement.code())
        elif first == "LIBNAME":
            workspace.librefs.assign(statement, workspace.session)
        elif first == "ODS" and second == "OUTPUT":
            workspace.session_for([statement])
            spans = (at + 1 for at in statement.top_level() if words[at] == "=")
            workspace.ods_outputs += [dataset_at(statement, at, workspace.symbols) for at in spans]
        elif first == "ENDSAS":
            self._end_program(statement)
        elif first in ("OPTIONS", "OPTION", "MISSING"):
            workspace.session = workspace.session.with_options(statement)
            self._processor.search.set_autocall_folders(statement, self._processor.filerefs)

    def _set_fileref(self, name: str, path: str, code: Sites = ()) -> None:
        self.workspace.session = self.workspace.session.with_fileref(name, path, code)
        self._processor.filerefs = self.workspace.session.filerefs

    def _other_statement(self, statement: Statement) -> None:
        first = statement.words[0]
        symbol = self.workspace.symbols.get(first)
        call = symbol.call if symbol else None
        if symbol and not (call or self._step or statement.word(1) == "="):
            cause = Unknown(statement.code()[0], "macro code that cannot be resolved gives this statement")
            call = UnknownCall(cause, "", (), statement.code(), may_change_any_dataset=True)
        if not call:
            self._give_to_step(statement)
        elif self._step and self._name not in _SQL:
            self._waiting.append(_Call(statement, call))
        else:
            self._apply(_Call(statement, call))
            self._opener = _Call(statement, call)

    def _give_to_step(self, statement: Statement) -> None:
        if statement.word(1) == "=" or not _STANDS_ANYWHERE.fullmatch(statement.words[0]):
            self._take_into_step(len(self._waiting))
        if not self._step:
            self._start_fragment(statement)
        if self._name in _SQL:
            self._stand_under(statement.conditions)
            self._add_clauses(statement)
        if self._step:
            self._note_undecided(statement)
            self._parse(statement, self._step.add, statement)

    def _note_undecided(self, statement: Statement) -> None:
        own = statement.conditions_beyond(self.workspace.conditions)
        for condition in *own, *statement.inner_conditions(0, len(statement.words)), *self._open_jumps():
            self._code.undecided[condition].update(site for site in statement.code() if not site.role)

    def _open_jumps(self) -> tuple[Node, ...]:
        """The undecided conditions under which a %RETURN or %GOTO passes over the present statement."""
        return tuple(jump.condition for jump in self._processor.jumps[-_MOST_EXITS:] if not jump.has_landed)

    def _end_program(self, statement: Statement) -> None:
        """A macro may jump over the statement."""
        self._has_ended = not (statement.conditions or self._processor.calls)

    def _add_clauses(self, statement: Statement) -> None:
        """A macro with no source may give only the start of an SQL statement."""
        opener, self._opener = self._opener, None
        if opener and statement.words[0] not in (*VERBS, "DROP", "RESET"):
            arguments = (*opener.unknown.arguments, ("FROM", statement.text))
            unknown_calls.apply(opener.unknown._replace(arguments=arguments), self.workspace)

    def _start_fragment(self, statement: Statement) -> None:
        """A statement outside any step. A macro with no source may have begun one."""
        first = statement.words[0]
        starts = (*_STARTS_A_FRAGMENT, *VERBS, *(_GOES_ON_WITH_A_STEP if self._opener else ()))
        if statement.word(1) != "=" and first not in starts:
            return
        self._stand_under(())
        if first in VERBS and "FROM" in statement.words:
            self._step, self._name, self._opener = SqlStep(None, self.workspace), "SQL", None
            return
        self._step = DataStep(None, self.workspace)
        if self._opener:
            self._step.add(self._opener.statement)

    def _apply(self, call: _Call) -> None:
        self._stand_under(call.statement.conditions)
        unknown_calls.apply(call.unknown, self.workspace)

    def _take_into_step(self, count: int) -> None:
        """The first calls that wait are statements of the step. In a procedure, they may also write datasets."""
        taken, self._waiting = self._waiting[:count], self._waiting[count:]
        if step := self._step:
            for call in taken:
                self._parse(call.statement, step.add, call.statement)
        if self._name != "DATA":
            self._after_step += taken

    def _settle_last_calls(self, has_run: bool) -> None:
        """No statement of the step follows them. They stand after it, from the first that has steps of its own."""
        header = self._header.words[1:] if self._header else []
        for at, call in enumerate(self._waiting):
            is_given_result = any(text.upper() in header for _, text in call.unknown.arguments)
            is_given_dataset = is_given_result or unknown_calls.is_given_dataset(call.unknown, self.workspace)
            takes_dataset = unknown_calls.takes_dataset(call.unknown)
            if self._name != "DATA":
                is_after = is_given_dataset or not has_run
            elif not has_run:
                is_after = is_given_dataset or takes_dataset
            else:
                is_after = takes_dataset and is_given_result
                if takes_dataset and is_given_dataset and not is_after:  # it may stand in either place
                    self._after_step.append(call)
            if is_after:
                return self._take_into_step(at)
        return self._take_into_step(len(self._waiting))

    def _start_step(self, header: Statement) -> None:
        self._end_step()
        workspace, self._last_given, self._header = self.workspace, header, header
        self._stand_under(header.conditions)
        self._note_undecided(header)
        self._name = "DATA" if header.words[0] == "DATA" else header.word(1)
        if self._name == "DATA":
            self._step = DataStep(header, workspace)
        elif self._name in _SQL:
            self._step = SqlStep(header, workspace)
        else:
            self._step = _PROCEDURES.get(self._name, Procedure)(header, workspace)

    def _stand_under(self, conditions: tuple[Node, ...]) -> None:
        self.workspace.conditions = conditions
        self.workspace.exits = tuple(jump.condition for jump in self._processor.jumps[-_MOST_EXITS:])
        self.workspace.open_jumps = self._open_jumps()

    def _end_step(self, has_run: bool = False) -> None:
        self._settle_last_calls(has_run)
        step, opener, calls = self._step, self._opener, [*self._after_step, *self._waiting]
        self._step, self._name, self._header, self._opener = None, "", None, None
        self._after_step, self._waiting = [], []
        if step and self._last_given:
            self._parse(self._last_given, step.finish)
        if isinstance(step, DataStep) and opener:
            unknown_calls.apply(opener.unknown, self.workspace, own_step=self.workspace.last)
        for call in calls:
            self._apply(call)

    def _parse(self, statement: Statement, action: Callable[..., None], *arguments: Statement) -> None:
        """The parsers expect valid SAS. A step that is half written is reported, and the others are still read."""
        self._last_given = statement
        try:
            action(*arguments)
        except (IndexError, ValueError):
            self._code.unknowns.append(Unknown(statement.code()[0], "this step cannot be parsed"))

    def _data_lines(self, text: str, code: Sites) -> None:
        statement = Statement.made_up("DATALINES", code)
        statement.data_lines = text
        if isinstance(self._step, DataStep):
            self._take_into_step(len(self._waiting))
            self._step.add(statement)

    def _elsewhere(self, kind: str, name: str) -> Workspace | None:
        file = self._files.defining(kind, name)
        if not file or file in self._asking or len(self._asking) > _MOST_FILES_WAITING:
            return None
        if file not in self._others:
            reader = _SasReader(file, self._files, self.workspace.catalog, self._asking)
            reader.read()
            self._others[file] = reader.workspace
        return self._others[file]
