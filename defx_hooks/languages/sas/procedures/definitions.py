"""FORMAT and FCMP, which define what later steps use."""

from __future__ import annotations

from itertools import takewhile

from defx_hooks.languages.sas import lexer
from defx_hooks.languages.sas.procedures.step import Procedure
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.lineage.binding import over
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import Node, at, call, listing, number, text
from defx_hooks.lineage.parameters import constant_texts
from defx_hooks.lineage.tables import Table


class FormatProcedure(Procedure):
    def finish(self) -> None:
        if reference := self.dataset("CNTLIN"):
            self._define_from(self.workspace.read(reference))
        if output := self.dataset("CNTLOUT"):
            self.workspace.write(output, self.not_followed(Table()))
        for statement in self.find("VALUE", "INVALUE", "PICTURE"):
            first = 2 + (statement.word(1) == "$")
            name = self.workspace.symbols.shown("".join(statement.words[1:first])).rstrip(".")
            first = statement.after_group(first) if statement.word(first) == "(" else first
            kind = "informat" if statement.words[0] == "INVALUE" else "format"
            self.workspace.definitions[kind, name] = at(statement.code(), self._entries(statement, first))

    def _entries(self, statement: Statement, first: int) -> Node:
        """Each range with its label. Their order does not count."""
        entries = []
        while (sign := statement.find("=", start=first)) < len(statement.words):
            end = statement.after_group(sign + 1 + (statement.word(sign + 1) == "-"))
            end = statement.after_group(end) if statement.word(end) == "(" else end
            label = listing(map(self._word, statement.words[sign + 1 : end]))
            ranges: list[list[str]] = [[]]
            for word in statement.words[first:sign]:
                ranges[-1:] = [ranges[-1], []] if word == "," else [[*ranges[-1], word]]
            entries += [call("=", listing(map(self._word, words)), label) for words in ranges if words]
            first = end
        return Node("set", "", tuple(entries))

    def _word(self, word: str) -> Node:
        if word.replace(".", "", 1).isdecimal():
            return number(float(word))
        return self.workspace.symbols.node(
            "".join(lexer.string_parts(word)).rstrip() if lexer.is_string(word) else word
        )

    def _define_from(self, table: Table) -> None:
        """If the formats' names are data too, it stands for any format that is not found elsewhere."""
        columns = (
            table.column(name) for name in ("START", "END", "LABEL", "HLO") if table.has(name) >= Presence.LIKELY
        )
        definition = at(self.header.code(), over("format", tuple(columns), table.scope, is_ordered=False))
        for name in constant_texts(table.column("FMTNAME")) or [""]:
            for kind in "format", "informat":
                self.workspace.definitions[kind, name.strip().lstrip("@")] = definition


class FunctionProcedure(Procedure):
    """A function is compared by its words, with its own name left out."""

    def finish(self) -> None:
        for index, header in enumerate(self.statements):
            if header.words[0] in ("FUNCTION", "SUBROUTINE"):
                body = list(
                    takewhile(
                        lambda each: not each.words[0].startswith("END") or each.words == ["END"],
                        self.statements[index:],
                    )
                )
                words = [word for each in body for word in each.words if word != header.word(1)]
                code = tuple(site for each in body for site in each.code())
                self.workspace.definitions["function", header.word(1)] = at(
                    code, text(self.workspace.symbols.shown(" ".join(words)))
                )
