"""What a DATA step reads and writes. All else about it is worked out only when one of its tables is asked for."""

from __future__ import annotations

import re
from functools import cached_property, partial

from defx_hooks.languages.sas import harmless, lexer
from defx_hooks.languages.sas.data_step.following import FollowedStep, Surroundings
from defx_hooks.languages.sas.data_step.hashes import Hashes, dataset_argument
from defx_hooks.languages.sas.data_step.inputs import READS, Opened
from defx_hooks.languages.sas.later import Dataset
from defx_hooks.languages.sas.names import DatasetName, dataset_at, dataset_list
from defx_hooks.languages.sas.pending import VariableName, undecided_in
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.languages.sas.unknown_calls import call_form, own_datasets
from defx_hooks.languages.sas.workspace import ANY_FILEREF, Workspace
from defx_hooks.lineage.model import UNRESOLVED, WORK
from defx_hooks.lineage.nodes import Call, Unread
from defx_hooks.lineage.relations.columns import all_but
from defx_hooks.lineage.relations.opaque import OpaqueStep
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Unknown

_EXECUTED_CALL = re.compile(r"%([A-Z_]\w*)\(")
_SETS_MACRO_VARIABLES = frozenset({"SYMPUT", "SYMPUTX", "SYMPUTN"})
_ENDS_THE_PROGRAM = re.compile(r"ABORT (?:CANCEL|ABEND|RETURN)(?: \d+)?(?: NOLIST)?")
_MAY_FAIL = frozenset({"ABORT", "SELECT"})
_HOLD_FOR_THE_WHOLE_STEP = READS | {"DATA", "BY", "KEEP", "DROP", "RENAME", "RETAIN", "ARRAY", "INFILE"}
_HOLD_FOR_THE_WHOLE_STEP |= {"LENGTH", "ATTRIB", "INFORMAT", "DECLARE", "DCL"}
_SETS_A_MACRO_VARIABLE = re.compile(r"(?:%LET\s|SYMPUTX?\(|INTO\s*:)\W*(\w+)")
_MOST_BLOCKS = 100  # more may be nested too deeply, which is a problem of the whole program and so must be known


class DataStep:
    def __init__(self, header: Statement | None, workspace: Workspace) -> None:
        """Statements outside any step, as in a file that others include, have no header."""
        self._header, self._workspace = header, workspace
        self._statements: list[Statement] = []

    def add(self, statement: Statement) -> None:
        self._statements.append(statement)

    @property
    def only_aborts(self) -> bool:
        """Whether it is `data _null_; abort cancel;` or the like, which ends the program."""
        if not all(harmless.is_statement(each.words[0]) for each in self._statements):
            return False
        certain = (each for each in self._statements if not undecided_in(each, ()))
        return any(_ENDS_THE_PROGRAM.fullmatch(" ".join(each.words)) for each in certain)

    def finish(self) -> None:
        workspace, statements = self._workspace, self._statements
        self._add_hidden_read()
        self._open_all()
        if sum(each.words == ["END"] for each in statements) > _MOST_BLOCKS:
            _ = self._followed
        if calls := [each for each in statements if not _SETS_MACRO_VARIABLES.isdisjoint(each.words)]:
            self._set_macro_variables(calls)
        self._note_aborts()
        references = dataset_list(self._header, 1, workspace.symbols) if self._header else []
        for reference in references:
            workspace.write(reference, self._dataset(reference.name))
            if reference.name == self._view:
                workspace.add_view(reference, statements, partial(self._run_again, reference.name))
        if not references:
            name = DatasetName(WORK, workspace.unnamed() if self._header else UNRESOLVED)
            workspace.store(name, self._dataset(None), (self._header or statements[0]).code())
        for statement in (each for each in statements if each.words[0] == "FILE"):
            file = self._around.session.shown_file_name(statement, 1)
            self._write_file(statement, file, "what PUT writes to this file", "MOD" in statement.words)
        for statement in (each for each in statements if "FILENAME" in each.words):
            self._name_file(statement)
        for statement in statements if self._around.hashes else ():
            if any(word.endswith(".OUTPUT") for word in statement.words) and (inner := dataset_argument(statement, 0)):
                cause = Unknown(statement.code()[0], "what a hash object writes is not followed")
                written = self._dataset(None).changed(partial(OpaqueStep, cause=cause))
                workspace.write(dataset_at(inner, 0, workspace.symbols), written)

    def _note_aborts(self) -> None:
        if any(not _MAY_FAIL.isdisjoint(each.words) for each in self._statements):
            aborts = self._workspace.conditions_from(self._statements, lambda: self._followed.aborts, self._needs)
            self._workspace.code.stops.append(aborts)

    def _add_hidden_read(self) -> None:
        """In a step that reads nothing, a macro with no source is taken to read the last dataset that it names."""
        statements, workspace = self._statements, self._workspace
        if any(_reading_word(each) is not None or each.words[0] == "INPUT" for each in statements):
            return
        for at, statement in enumerate(statements):
            symbol = workspace.symbols.get(statement.words[0])
            if symbol and symbol.call and (names := own_datasets(symbol.call, workspace)):
                statements.insert(at, Statement.made_up(f"SET {names[-1]}", statement.code()))
                return

    def _open_all(self) -> None:
        session = self._workspace.session_for(self._all_statements)
        self._around = Surroundings(session, self._workspace.conditions, {}, Hashes(), {}, [])
        for statement in self._statements:
            self._open(statement)

    @cached_property
    def _view(self) -> DatasetName | None:
        if self._header and (span := self._header.options().get("VIEW")):
            return dataset_at(self._header, span.start, self._workspace.symbols).name
        return None

    def _run_again(self, name: DatasetName) -> Dataset:
        step = DataStep(self._header, self._workspace)
        step._statements = self._statements
        step._open_all()
        return step._dataset(name)

    @cached_property
    def _followed(self) -> FollowedStep:
        return FollowedStep(self._header, self._statements, self._around)

    @cached_property
    def _needs(self) -> list[Dataset]:
        rows = (each for opened in self._around.opened.values() for each in opened.datasets)
        return [*rows, *self._around.files, *(each.dataset for each in self._around.hashes.values() if each.dataset)]

    @property
    def _all_statements(self) -> list[Statement]:
        return [self._header, *self._statements] if self._header else self._statements

    def _dataset(self, name: DatasetName | None) -> Dataset:
        statements = self._all_statements
        declarations = (each for each in statements if each.words[0] in _HOLD_FOR_THE_WHOLE_STEP)
        return self._workspace.made_by(statements, lambda: self._followed.table(name), self._needs, declarations)

    def _set_macro_variables(self, calls: list[Statement]) -> None:
        """Where a name does not start with a constant, only following the step tells what it is."""
        names = list(map(_macro_variable, calls))
        known = dict.fromkeys(filter(None, names)) if all(names) else self._followed.macro_variables()
        self._workspace.set_from_data(
            self._all_statements, known, lambda: self._followed.macro_variables(), self._needs
        )

    def _name_file(self, statement: Statement) -> None:
        """The FILENAME function. A fileref that it computes may be any text of the step, or any that is not defined."""
        at = statement.words.index("FILENAME")
        if statement.word(at + 1) != "(" or statement.word(at + 3) == ")":
            return
        own, what = statement.word(at + 2), "which file the FILENAME function names"
        words = [own] if lexer.is_string(own) else [word for each in self._statements for word in each.words]
        for name in filter(str.isidentifier, (each.strip().upper() for each in lexer.strings_in(words))):
            self._workspace.session = self._workspace.session.with_fileref(name, name)
            self._write_file(statement, name, what, is_added=False)
        if not lexer.is_string(own):
            self._write_file(statement, ANY_FILEREF, what, is_added=True)

    def _write_file(self, statement: Statement, file: str, what: str, is_added: bool) -> None:
        """If the file is read, all words of the step count."""
        workspace, statements = self._workspace, self._all_statements
        cause = Unknown(statement.code()[0], f"{what} is not followed")

        def table() -> Table:
            words = (word for each in statements for word in each.words)
            call = Call("", *map(workspace.symbols.name_or_node, words))
            return OpaqueStep(
                self._followed.table(None), cause, call, all_but(), statement.code(), makes_variables=True
            )

        dataset = workspace.made_by(statements, table, self._needs)
        workspace.write_file(file, dataset, is_added)

    def _open(self, statement: Statement) -> None:
        words, workspace = statement.words, self._workspace
        if "EXECUTE" in words or "DOSUBL" in words:
            self._note_generated_code(statement)
        if self._around.hashes or "HASH" in words:
            self._around.hashes.declare(statement, workspace)
        for word in words if lexer.SYMBOL_START in statement.text else ():
            if (symbol := workspace.symbols.get(word)) and symbol.call:
                self._around.calls[word] = call_form(symbol.call, workspace)
        if words[0] == "INFILE":
            self._around.files.extend(workspace.written_to(statement, 1))
        if (index := _reading_word(statement)) is not None:
            references = dataset_list(statement, index + 1, workspace.symbols)
            if not references:
                references = [dataset_at(Statement.made_up("_LAST_", statement.code()), 0, workspace.symbols)]
            self._around.opened[statement] = Opened(index, references, list(map(workspace.read, references)))

    def _note_generated_code(self, statement: Statement) -> None:
        """CALL EXECUTE runs code after the step. It may change any dataset that its text names."""
        workspace = self._workspace
        strings = " ".join(word.upper() for word in statement.words if lexer.is_string(word))
        workspace.code.calls.update(_EXECUTED_CALL.findall(strings))
        cause = Unknown(statement.code()[0], "the code that this statement generates is not followed")
        workspace.note_unknown_code(cause, workspace.latest)
        for variable in _SETS_A_MACRO_VARIABLE.findall(strings):
            words = workspace.session.as_words(statement, 0, len(statement.words))
            workspace.variables.set_from_data(variable, Unread(cause, words))
        for word in set(re.findall(r"\w+(?:\.\w+)?", strings)):
            if dataset := workspace.datasets.get(name := DatasetName.of(word, workspace.symbols)):
                workspace.store(name, dataset.changed(partial(OpaqueStep, cause=cause)), statement.code())


def _macro_variable(statement: Statement) -> VariableName | None:
    """The name in `call symput("N", ...)`, or the start of that in `call symput(cats("N", i), ...)`."""
    words = statement.words
    first = at = next(at for at, word in enumerate(words) if word in _SETS_MACRO_VARIABLES) + 2
    while statement.word(at + 1) == "(":
        at += 2
    if not lexer.is_string(word := statement.word(at)):
        return None
    start, mark, _ = lexer.string_parts(word)[0].partition(lexer.SYMBOL_START)
    is_prefix = bool(mark) or statement.word(first + 1) != ","
    return start.strip().upper(), is_prefix


def _reading_word(statement: Statement) -> int | None:
    """The index of SET or the like, which may stand after a THEN or an ELSE."""
    words, index = statement.words, 0
    if words[0] in ("IF", "ELSE") and not READS.isdisjoint(words):
        index = max(at for at, word in enumerate(words) if word in ("THEN", words[0])) + 1
    return index if statement.word(index) in READS and statement.word(index + 1) != "=" else None
