"""FORMAT, FCMP and OPTLOAD, which define what later steps use."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product, takewhile

from defx_hooks.core.text import word_set
from defx_hooks.languages.sas.procedures.step import Procedure
from defx_hooks.languages.sas.session import Session, UserFormat, compared_as
from defx_hooks.languages.sas.statement import Statement, code_of
from defx_hooks.lineage.binding import over, scope_of
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.conditions import constant_texts
from defx_hooks.lineage.model import WORK
from defx_hooks.lineage.nodes import Aggregate, At, Call, Node, Term, listing, number
from defx_hooks.lineage.relations.columns import TypedRows
from defx_hooks.lineage.relations.table import Table

_CONTROL_VARIABLES = word_set("START END LABEL HLO SEXCL EEXCL DEFAULT MIN MAX FUZZ PREFIX MULT FILL NOEDIT")
_FUNCTION_ENDS = ("ENDSUB", "ENDFUNC")


class FormatProcedure(Procedure):
    def run(self) -> None:
        if reference := self.dataset("CNTLIN"):
            dataset = self.workspace.read(reference)
            self._define_from(self.made(dataset, [dataset])())
        if output := self.dataset("CNTLOUT"):
            self.workspace.write(output, self.made(lambda: self.not_followed(TypedRows()), ()))
        for statement in self.find("VALUE", "INVALUE", "PICTURE"):
            first = 2 + (statement.word(1) == "$")
            name = self.workspace.symbols.shown("".join(statement.words[1:first])).rstrip(".")
            kind = "informat" if statement.words[0] == "INVALUE" else "format"
            definition = _parsed_when_used(statement, first, self.workspace.session)
            self._define(kind, name, definition, (*statement.conditions, *self._catalog))

    def _define(self, kind: str, name: str, definition: UserFormat, conditions: Sequence[Node]) -> None:
        self.workspace.session = self.workspace.session.with_format(kind, name, definition, conditions)

    @property
    def _catalog(self) -> tuple[Node, ...]:
        """A format that is stored in a library is used only if no other of its name is found first."""
        is_stored = self.option("LIB", "LIBRARY").partition(".")[0] not in ("", WORK)
        return (Term("found first"),) if is_stored else ()

    def _define_from(self, table: Table) -> None:
        """If the formats' names are data too, it stands for any format that is not found elsewhere."""
        formats = constant_texts(table.column("FMTNAME")) or [""]
        counted = _CONTROL_VARIABLES if len(formats) == 1 and all(formats) else _CONTROL_VARIABLES | {"FMTNAME"}
        columns = (table.column(name) for name in sorted(counted) if table.has(name) >= Presence.LIKELY)
        definition = At(self.header.code(), over(Aggregate("format", *columns), scope_of(table)))
        conditions = (*self.header.conditions, *self._catalog)
        types = {each[:1] for each in constant_texts(table.column("TYPE")) or ()}
        for name in formats:
            kinds = {"informat" if each in "IJ" else "format" for each in types} if name else ()
            own = name.strip().lstrip("@")
            names = {"$" + own.lstrip("$") if own and each in "CJ" else own for each in types} or {own}
            for kind, each in product(kinds or ("format", "informat"), names):
                self._define(kind, each, compared_as(definition), conditions)


def _parsed_when_used(statement: Statement, first: int, session: Session) -> UserFormat:
    @cache
    def definition() -> UserFormat:
        from defx_hooks.languages.sas.user_formats import format_in

        return format_in(statement, first, session)

    return lambda value, width: definition()(value, width)


class OptionsProcedure(Procedure):
    """OPTLOAD. It is not known which options it sets."""

    def run(self) -> None:
        saved = [self.source] if self.dataset("DATA") else []
        data = (each for table in saved for each in (table.rows, table.column("OPTNAME"), table.column("OPTVALUE")))
        self.session.options.load(At(self.header.code(), Call(self.name, *self.other_code(self.known), *data)))


class FunctionProcedure(Procedure):
    """A function is compared by its words. Its own name and those of its variables do not count."""

    def run(self) -> None:
        for index, header in enumerate(self.statements):
            if header.words[0] in ("FUNCTION", "SUBROUTINE"):
                body = list(takewhile(lambda each: each.words[0] not in _FUNCTION_ENDS, self.statements[index:]))
                code = code_of(body)
                definition = At(code, listing(self._words(body)))
                session = self.workspace.session.with_function(header.word(1), definition, header.conditions)
                self.workspace.session = session

    def _words(self, body: Sequence[Statement]) -> Iterator[Node]:
        header, session = body[0], self.workspace.session
        arguments = filter(str.isidentifier, header.words[1 : header.after_group(2)])
        own = list(dict.fromkeys([*arguments, *(each.words[0] for each in body if each.word(1) == "=")]))
        for statement in body:
            for index, word in enumerate(statement.words):
                if word in own:
                    yield Call("variable", number(own.index(word)))
                elif statement.word(index + 1) == "(":
                    yield session.function(word) or session.symbols.node(word)
                elif word.endswith("."):
                    word = "$" * (statement.word(index - 1) == "$") + word
                    yield session.format(word, "INPUT" in statement.words, statement.code())
                else:
                    yield session.symbols.node(word)
