"""FORMAT and FCMP, which define what later steps use."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product, takewhile

from defx_hooks.languages.sas import lexer
from defx_hooks.languages.sas.procedures.step import Procedure
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.lineage.binding import over, scope_of
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.conditions import constant_texts
from defx_hooks.lineage.nodes import Aggregate, At, Call, Node, Operation, listing, number, text
from defx_hooks.lineage.relations.columns import TypedRows
from defx_hooks.lineage.relations.table import Table

_FORMAT_OPTIONS = ("UPCASE", "JUST", "MULTILABEL", "ROUND")  # those that change a value
_CONTROL_VARIABLES = ("START", "END", "LABEL", "HLO", "SEXCL", "EEXCL")
_FUNCTION_ENDS = ("ENDSUB", "ENDFUNC")


class FormatProcedure(Procedure):
    def finish(self) -> None:
        if reference := self.dataset("CNTLIN"):
            self._define_from(self.workspace.read(reference))
        if output := self.dataset("CNTLOUT"):
            self.workspace.write(output, self.not_followed(TypedRows()))
        for statement in self.find("VALUE", "INVALUE", "PICTURE"):
            first = 2 + (statement.word(1) == "$")
            name = self.workspace.symbols.shown("".join(statement.words[1:first])).rstrip(".")
            end = statement.after_group(first) if statement.word(first) == "(" else first
            kind = "informat" if statement.words[0] == "INVALUE" else "format"
            options = [Call(word) for word in _FORMAT_OPTIONS if word in statement.words[first:end]]
            entries = Operation("set", *self._entries(statement, end), *options)
            self.workspace.definitions[kind, name] = At(statement.code(), entries)

    def _entries(self, statement: Statement, first: int) -> list[Node]:
        """Each range with its label. Their order does not count."""
        entries: list[Node] = []
        while (sign := statement.find("=", start=first)) < len(statement.words):
            end = statement.after_group(sign + 1 + (statement.word(sign + 1) == "-"))
            end = statement.after_group(end) if statement.word(end) == "(" else end
            label = listing(map(self._word, statement.words[sign + 1 : end]))
            if statement.word(sign + 1) == "[":
                nested = "".join(statement.words[sign + 2 : end - 1])
                label = self.workspace.format(nested, statement.words[0] == "INVALUE", statement.code())
            ranges: list[list[str]] = [[]]
            for word in statement.words[first:sign]:
                ranges[-1:] = [ranges[-1], []] if word == "," else [[*ranges[-1], word]]
            entries += [Call("=", listing(map(self._word, words)), label) for words in ranges if words]
            first = end
        return entries

    def _word(self, word: str) -> Node:
        if word.replace(".", "", 1).isdecimal():
            return number(float(word))
        return self.workspace.symbols.node(
            "".join(lexer.string_parts(word)).rstrip() if lexer.is_string(word) else word
        )

    def _define_from(self, table: Table) -> None:
        """If the formats' names are data too, it stands for any format that is not found elsewhere."""
        columns = (table.column(name) for name in _CONTROL_VARIABLES if table.has(name) >= Presence.LIKELY)
        definition = At(self.header.code(), over(Aggregate("format", *columns), scope_of(table)))
        types = {each[:1] for each in constant_texts(table.column("TYPE")) or ()}
        for name in constant_texts(table.column("FMTNAME")) or [""]:
            kinds = {"informat" if each in "IJ" else "format" for each in types} if name else ()
            own = name.strip().lstrip("@")
            names = {"$" + own.lstrip("$") if own and each in "CJ" else own for each in types} or {own}
            self.workspace.definitions |= dict.fromkeys(product(kinds or ("format", "informat"), names), definition)


class FunctionProcedure(Procedure):
    """A function is compared by its words. Its own name and those of its variables do not count."""

    def finish(self) -> None:
        for index, header in enumerate(self.statements):
            if header.words[0] in ("FUNCTION", "SUBROUTINE"):
                body = list(takewhile(lambda each: each.words[0] not in _FUNCTION_ENDS, self.statements[index:]))
                code = tuple(site for each in body for site in each.code())
                self.workspace.definitions["function", header.word(1)] = At(code, listing(self._words(body)))

    def _words(self, body: Sequence[Statement]) -> Iterator[Node]:
        header, workspace = body[0], self.workspace
        arguments = filter(str.isidentifier, header.words[1 : header.after_group(2)])
        own = list(dict.fromkeys([*arguments, *(each.words[0] for each in body if each.word(1) == "=")]))
        for statement in body:
            for index, word in enumerate(statement.words):
                if word in own:
                    yield Call("variable", number(own.index(word)))
                elif word.isidentifier() and statement.word(index + 1) == "(":
                    yield workspace.function(word) or text(word)
                elif word[0].isalpha() and word.endswith("."):
                    word = "$" * (statement.word(index - 1) == "$") + word
                    yield workspace.format(word, "INPUT" in statement.words, statement.code())
                else:
                    yield workspace.symbols.node(word)
