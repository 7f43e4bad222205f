"""IMPORT and EXPORT."""

from __future__ import annotations

import re

from defx_hooks.languages.sas.attributes import formatted
from defx_hooks.languages.sas.dataset_options import depending_on
from defx_hooks.languages.sas.later import Dataset
from defx_hooks.languages.sas.procedures.step import Procedure
from defx_hooks.lineage.relations.columns import Input, MapColumns, all_but
from defx_hooks.lineage.relations.stack import Stack
from defx_hooks.lineage.relations.table import Table

_SOURCE = frozenset({"DATAFILE", "FILE", "DATATABLE", "SHEET", "RANGE"})
_DEFAULTS = (["GETNAMES", "YES"], ["DATAROW", "2"])


class _FileProcedure(Procedure):
    def file_word(self, *options: str) -> int:
        spans = self.header.options()
        return next((spans[name].start for name in options if name in spans), len(self.header.words))

    def file_name(self, at: int) -> str:
        self.session.options.use_file("FILENAME", self.header.word(at))
        return self.session.shown_file_name(self.header, at)


class ImportProcedure(_FileProcedure):
    def run(self) -> None:
        at, workspace = self.file_word("DATATABLE", "DATAFILE", "FILE"), self.workspace
        file, written = self.file_name(at), workspace.written_to(self.header, at)
        if output := self.dataset("OUT"):
            where = [*workspace.symbols.behind(file), *self.session.folder(self.header, at)]
            workspace.write(output, workspace.noted(self.made(lambda: self._table(file, written), written), where))

    def _table(self, file: str, written: list[Dataset]) -> Table:
        """The file is an input of the derivation, under its name, though it is no dataset."""
        workspace = self.workspace
        parts = {name: self.header.word(span.start) for name, span in self.header.options().items()}
        parts |= {each.words[0]: each.words[-1] for each in self.statements}
        sheets = [workspace.symbols.shown(parts[name]).strip("'\"$") for name in ("SHEET", "RANGE") if name in parts]
        member = re.sub(r"\W", "_", "_".join([file.rpartition(".")[0] or file, *sheets]))
        defaults = {each.words[0] for each in self.statements if each.words[::2] in _DEFAULTS}
        is_csv = file.endswith(".CSV") and self.option("DBMS") == "CSV"
        is_told_by_ending = is_csv or not file.endswith((".TXT", ".DAT", ".CSV", ".TSV"))
        known = _SOURCE | defaults | ({"DBMS"} if is_told_by_ending else set())
        table: Table = Input("RAW", member, self.header.code(), workspace.catalog)
        if written:
            table = Stack([each() for each in written])
        return depending_on(table, self.other_code(known))


class ExportProcedure(_FileProcedure):
    def run(self) -> None:
        file = self.file_name(self.file_word("OUTFILE", "FILE", "OUTTABLE"))
        dataset = self.made(lambda: self.source, [self.input])
        self.workspace.write_file(file, dataset.changed(self._formatted), is_added=not file.endswith((".CSV", ".TXT")))
        self.workspace.export(file, dataset, self.header.code())

    def _formatted(self, table: Table) -> Table:
        return MapColumns(table, all_but(), lambda name, value: formatted(value, table, name, self.session))
