"""FORMAT, FCMP and OPTLOAD, which define what later steps use."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise, product, takewhile

from defx_hooks.datasets.model import Format
from defx_hooks.languages.sas import lexer
from defx_hooks.languages.sas.constants import CannotEvaluate, SourceWords
from defx_hooks.languages.sas.expressions import ExpressionError
from defx_hooks.languages.sas.procedures.step import Procedure
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.languages.sas.user_formats import KNOWN_OPTIONS, FormatBranches, UserFormat, compared_as
from defx_hooks.languages.sas.value_statement import ValueStatementParser
from defx_hooks.lineage.binding import over, scope_of
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.conditions import constant_texts
from defx_hooks.lineage.model import WORK
from defx_hooks.lineage.nodes import Aggregate, At, Call, Node, Operation, Term, listing, number, text
from defx_hooks.lineage.relations.columns import TypedRows
from defx_hooks.lineage.relations.table import Table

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
            kind = "informat" if statement.words[0] == "INVALUE" else "format"
            definition = self._branches(statement, first) or self._by_its_words(statement, first)
            self.workspace.define_format(kind, name, definition, (*statement.conditions, *self._catalog))

    @property
    def _catalog(self) -> tuple[Node, ...]:
        """A format that is stored in a library is used only if no other of its name is found first."""
        is_stored = self.option("LIB", "LIBRARY").partition(".")[0] not in ("", WORK)
        return (Term("found first"),) if is_stored else ()

    def _branches(self, statement: Statement, first: int) -> UserFormat | None:
        """None for a PICTURE, and where macro code or an option leaves the entries unclear."""
        is_numeric, is_informat = statement.word(1) != "$", statement.words[0] == "INVALUE"
        parser = ValueStatementParser(SourceWords(statement.text), is_numeric, is_informat)
        parser.index = first
        try:
            parsed = parser.statement()
        except (CannotEvaluate, ExpressionError):
            return None
        is_unclear = statement.words[0] == "PICTURE" or statement.inner_conditions(first, len(statement.words))
        if is_unclear or not parsed.options.keys() <= KNOWN_OPTIONS:
            return None
        labels = (parsed.other, *(entry.label for entry in parsed.entries))
        nested = {
            label: self.workspace.formatter(str(label), is_informat, statement.code())
            for label in labels
            if isinstance(label, Format)
        }
        return FormatBranches(parsed, is_numeric, is_informat, nested, self.workspace.symbols, statement.code())

    def _by_its_words(self, statement: Statement, first: int) -> UserFormat:
        """The order of its entries does not count, unless they may overlap."""
        end = len(statement.words)
        labels = (statement.after_group(at + 1) for at in statement.top_level(first) if statement.words[at] == "=")
        ends = [statement.after_group(at) if statement.word(at) == "(" else at for at in (first, *labels)]
        entries = (listing(self._word(statement, at) for at in range(*span)) for span in pairwise([first, *ends, end]))
        whole = Operation("list" if "MULTILABEL" in statement.words else "set", *entries)
        conditions = statement.inner_conditions(first, end)
        return compared_as(At(statement.code(), Call(statement.words[0], whole, *conditions)))

    def _word(self, statement: Statement, at: int) -> Node:
        word = statement.words[at]
        if statement.word(at + 1) == "]":
            name = "$" * (statement.word(at - 1) == "$") + word
            return self.workspace.format(name, statement.words[0] == "INVALUE", statement.code())
        return self.workspace.symbols.node(
            "".join(lexer.string_parts(word)).rstrip() if lexer.is_string(word) else word
        )

    def _define_from(self, table: Table) -> None:
        """If the formats' names are data too, it stands for any format that is not found elsewhere."""
        columns = (table.column(name) for name in _CONTROL_VARIABLES if table.has(name) >= Presence.LIKELY)
        definition = At(self.header.code(), over(Aggregate("format", *columns), scope_of(table)))
        conditions = (*self.header.conditions, *self._catalog)
        types = {each[:1] for each in constant_texts(table.column("TYPE")) or ()}
        for name in constant_texts(table.column("FMTNAME")) or [""]:
            kinds = {"informat" if each in "IJ" else "format" for each in types} if name else ()
            own = name.strip().lstrip("@")
            names = {"$" + own.lstrip("$") if own and each in "CJ" else own for each in types} or {own}
            for kind, each in product(kinds or ("format", "informat"), names):
                self.workspace.define_format(kind, each, compared_as(definition), conditions)


class OptionsProcedure(Procedure):
    """OPTLOAD. It is not known which options it sets."""

    def finish(self) -> None:
        saved = [self.source] if self.dataset("DATA") else []
        data = (each for table in saved for each in (table.rows, table.column("OPTNAME"), table.column("OPTVALUE")))
        self.workspace.options.load(At(self.header.code(), Call(self.name, *self.other_code(self.known), *data)))


class FunctionProcedure(Procedure):
    """A function is compared by its words. Its own name and those of its variables do not count."""

    def finish(self) -> None:
        for index, header in enumerate(self.statements):
            if header.words[0] in ("FUNCTION", "SUBROUTINE"):
                body = list(takewhile(lambda each: each.words[0] not in _FUNCTION_ENDS, self.statements[index:]))
                code = tuple(site for each in body for site in each.code())
                self.workspace.functions[header.word(1)] = At(code, listing(self._words(body)))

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
