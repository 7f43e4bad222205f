"""APPEND, COPY and DATASETS, which move datasets as a whole."""

from __future__ import annotations

from functools import partial
from itertools import pairwise, takewhile

from defx_hooks.languages.sas.attributes import KINDS, StepAttributes
from defx_hooks.languages.sas.later import Later
from defx_hooks.languages.sas.names import DatasetName, DatasetReference, dataset_at, dataset_list, rename_pairs
from defx_hooks.languages.sas.procedures.step import Procedure
from defx_hooks.languages.sas.stacking import appended
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.lineage.model import UNRESOLVED, WORK
from defx_hooks.lineage.relations.columns import Project
from defx_hooks.lineage.relations.describe import Describe
from defx_hooks.lineage.relations.table import Table


class LibraryProcedure(Procedure):
    def run(self) -> None:
        self._library = self.workspace.symbols.shown(self.option("LIB", "LIBRARY", "DDNAME")) or WORK
        self._modified = DatasetName(self._library, UNRESOLVED)
        if "KILL" in self.header.words and not self.header.conditions:
            self.workspace.delete(name for name in self.workspace.datasets if name.library == self._library)
        statements = [self.header, *self.statements]
        for at, statement in enumerate(statements):
            self.workspace.conditions = statement.conditions
            verb = self.name if statement is self.header else statement.words[0]
            if verb == "COPY":
                lists = takewhile(lambda each: each.words[0] in ("SELECT", "EXCLUDE"), statements[at + 1 :])
                self._copy(statement, list(lists))
            elif verb in ("APPEND", "CONTENTS"):
                self._append(statement, verb)
            else:
                self._change(statement, verb)

    def _member(self, statement: Statement, *options: str) -> DatasetReference | None:
        spans = (span for option, span in statement.options().items() if option in options)
        return next((dataset_at(statement, span.start, self.workspace.symbols, self._library) for span in spans), None)

    def _append(self, statement: Statement, verb: str) -> None:
        workspace, new = self.workspace, self._member(statement, "DATA", "NEW")
        dataset = workspace.read(new) if new else workspace.dataset(workspace.last, statement.code())
        if verb == "CONTENTS":
            if output := self.dataset("OUT", statement):
                workspace.write(output, dataset.changed(self.not_followed))
        elif base := self._member(statement, "BASE", "OUT"):
            dataset = dataset.changed(self.after_where)
            if workspace.has(base.name) or base.name.library != WORK:
                old, added = workspace.read(base), dataset
                dataset = Later(lambda: appended(old(), added()), [old, added])
            workspace.store(base.name, dataset, statement.code())

    def _members(self, statement: Statement, library: str) -> list[str]:
        """Those that a statement lists. A prefix stands for those that the program has made."""
        made = [name.member for name in self.workspace.datasets if name.library == library]
        found = []
        for each in dataset_list(statement, 1, self.workspace.symbols):
            member = each.name.member
            found += [other for other in made if other.startswith(member)] if each.is_prefix else [member]
        return found

    def _copy(self, statement: Statement, lists: list[Statement]) -> None:
        """`lists` are its SELECT or EXCLUDE statements."""
        workspace, options = self.workspace, statement.options()
        words = {option: workspace.symbols.shown(statement.word(span.start)) for option, span in options.items()}
        source = words.get("IN") or words.get("INLIB") or self._library
        target = words.get("OUT") or words.get("OUTLIB", UNRESOLVED)
        members = [member for each in lists for member in self._members(each, source)]
        if not any(each.words[0] == "SELECT" for each in lists):
            members = [member for library, member in workspace.datasets if library == source and member not in members]
            if source != WORK:
                workspace.librefs.copies[target] = source
        for member in members or [UNRESOLVED]:
            dataset = workspace.dataset(DatasetName(source, member), statement.code())
            workspace.store(DatasetName(target, member), dataset, statement.code())

    def _change(self, statement: Statement, verb: str) -> None:
        workspace, code = self.workspace, statement.code()
        if verb == "AGE":
            members = statement.words[1 : statement.find("/")]
            names = [DatasetName.of(word, workspace.symbols, self._library) for word in members]
            for source, target in reversed(list(pairwise(names))):
                if workspace.has(source) or source.library != WORK:
                    workspace.store(target, workspace.dataset(source, code), code)
            workspace.delete(names[:1] if not statement.conditions else ())
        for pair in rename_pairs(statement.words).items() if verb in ("CHANGE", "EXCHANGE") else ():
            new, old = (DatasetName.of(word, workspace.symbols, self._library) for word in pair)
            moves = [(new, old), (old, new)] if verb == "EXCHANGE" else [(new, old)]
            for target, dataset in [(target, workspace.dataset(source, code)) for target, source in moves]:
                workspace.store(target, dataset, code)
        if verb in ("DELETE", "SAVE") and not statement.conditions:
            listed = self._members(statement, self._library)
            own = (name for name in workspace.datasets if name.library == self._library)
            workspace.delete(name for name in own if (name.member in listed) == (verb == "DELETE"))
        if verb == "MODIFY":
            self._modified = dataset_at(statement, 1, workspace.symbols, self._library).name
        if verb in ("MODIFY", "RENAME", *KINDS, "ATTRIB"):
            dataset = workspace.dataset(self._modified, code)
            workspace.store(self._modified, dataset.changed(partial(_modified, statement)), code)


def _modified(statement: Statement, table: Table) -> Table:
    renames = rename_pairs(statement.words) if statement.words[0] == "RENAME" else {}
    return Describe(Project(table, renames=renames, code=statement.code()), StepAttributes([statement]).of)
