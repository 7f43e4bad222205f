"""What all procedures share: their statements, their input and their outputs."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence, Set
from functools import cached_property, reduce

from defx_hooks.languages.sas import harmless, lexer
from defx_hooks.languages.sas.attributes import StepAttributes
from defx_hooks.languages.sas.dataset_options import depending_on
from defx_hooks.languages.sas.later import Dataset
from defx_hooks.languages.sas.names import (
    DatasetReference,
    NameList,
    dataset_at,
    dataset_list,
    with_ranges,
)
from defx_hooks.languages.sas.statement import Statement, code_of
from defx_hooks.languages.sas.values import ValueParser, ascending
from defx_hooks.languages.sas.workspace import Workspace
from defx_hooks.lineage.attributes import attribute_of
from defx_hooks.lineage.binding import bind, scope_of
from defx_hooks.lineage.nodes import Call, Node, text
from defx_hooks.lineage.relations.columns import TypedRows
from defx_hooks.lineage.relations.describe import Describe
from defx_hooks.lineage.relations.opaque import OpaqueStep
from defx_hooks.lineage.relations.rows import Filter, Sort
from defx_hooks.lineage.relations.table import UNLISTED, Table
from defx_hooks.lineage.sites import Sites, Unknown
from defx_hooks.lineage.walking import unwrapped

_READS = re.compile(
    r"DATA|BASE|COMPARE|COMP|CNTLIN|CLASSDATA|ANNO|ANNOTATE|SGANNO|DATTRMAP|INEST|INMODEL|PARMS|PARMSDATA|TESTDATA"
    r"|COVARIATES"
)
_WRITES = re.compile(
    r"OUT(?!FILE|LIB|PATH|ENCODING|REP|LINE|PUT|OBS|LIER|ER|BOX|TABLE|FMT)\w*|DUPOUT|CNTLOUT|UNIQUEOUT"
)
_OWN_WORDS = {("COMPARE", "B"): "BASE", ("COMPARE", "C"): "COMPARE", ("CIMPORT", "DATA"): "OUT"}
_WITH_OPTIONS = ("PROC", "PROCEDURE", "OUTPUT", "SCORE", "BASELINE", "CONTENTS")  # others have them only after a /
_OUT_IS_A_FILE = ("HTTP", "JSON", "XSL", "SOAP", "PWENCODE", "METADATA", "PRINTTO", "STREAM", "CPORT", "FCMP")
_ALWAYS_KNOWN = ("DATA", "OUT", "WHERE", "ATTRIB", "INFORMAT")
_TELLS_VALUES_APART = re.compile(
    r"(?:\$|\$CHAR|BEST|DATE|DATETIME|TIME|YYMMDD.?|DDMMYY.?|MMDDYY.?|(?:[BE])8601(?:DA|DT|TM)|Z|)\d*\.0?"
)


def _listed(statement: Statement, table: Table) -> NameList:
    words = statement.words[1 : statement.find("/")]
    return NameList(with_ranges(words, table.in_order()) if "-" in words else words)


class Procedure:
    """By itself, a procedure that is not followed: its outputs are unknown, and hold its code for what it makes."""

    known: frozenset[str] = frozenset()  # the options and statements that a subclass gives a meaning to

    def __init__(self, header: Statement, workspace: Workspace) -> None:
        self.header, self.workspace, self.name = header, workspace, header.word(1)
        self.statements: list[Statement] = []

    def add(self, statement: Statement) -> None:
        self.statements.append(statement)

    def finish(self) -> None:
        self.session = self.workspace.session_for([self.header, *self.statements])
        self.run()

    def run(self) -> None:
        """Read and write its datasets. Their tables are worked out later, and must then use only `session`."""
        if self.name == "DELETE":
            span = self.header.options().get("DATA")
            own = dataset_list(self.header, span.start, self.workspace.symbols) if span else []
            self.workspace.delete(each.name for each in own if not self.header.conditions)
            return
        options = list(self._dataset_options())
        others = self.other_inputs
        outputs = [each for option, each in options if _WRITES.fullmatch(option) and self.name not in _OUT_IS_A_FILE]
        reads_last = outputs and not others and self.name != "CIMPORT"
        has_input = reads_last or any(option == "DATA" for option, _ in options)
        needs = [self.input, *others] if has_input else others

        def table() -> Table:
            tables = [*([self.source] if has_input else ()), *(each() for each in others)] or [TypedRows()]
            return self.not_followed(tables[0], tables[1:])

        for reference in *outputs, *self.workspace.take_ods_outputs():
            self.workspace.write(reference, self.made(table, needs))

    def made(self, make: Callable[[], Table], needs: Sequence[Dataset]) -> Dataset:
        statements = [self.header, *self.statements]
        return self.workspace.made_by(statements, make, needs, undecided=statements)

    def write(self, output: DatasetReference, make: Callable[[], Table]) -> None:
        """With the labels and formats that the step gives, and with the code that has no meaning here."""

        def table() -> Table:
            found, other_code = make(), [*self.other_code(self.known), *self._named_by_macro_code()]
            for other in (each() for each in self.other_inputs):
                other_code += [other.rows, *map(other.column, self.variables("CLASS"))]
            keys, code = self.keys("BY")
            if keys != ascending(keys):
                found = Sort(found, keys, code)
            if order := self.chosen("ORDER", statements=self.find("CLASS")):
                found = Sort(found, [text(order)], self.header.code())
            return self.described(depending_on(found, other_code, but=self.variables("BY", "CLASS")))

        self.workspace.write(output, self.made(table, [self.input, *self.other_inputs]))

    def _named_by_macro_code(self) -> Iterator[Node]:
        """The words of its lists, as in `var &name;`, that only running the program turns into variables."""
        for statement in self.find("VAR", "WEIGHT", "FREQ", "TABLES", "TABLE"):
            parser, words = ValueParser(statement, self.session, [self.source]), statement.words[: statement.find("/")]
            own = (parser.name(word, at) for at, word in enumerate(words) if self.session.symbols.get(word))
            yield from (bind(each, scope_of(self.source)) for each in own)

    def write_unknown(self, outputs: Sequence[DatasetReference]) -> None:
        for output in outputs:
            self.workspace.write(output, self.made(lambda: self.not_followed(self.source), [self.input]))

    def described(self, table: Table) -> Table:
        return Describe(table, self.attributes.of)

    def other_code(self, known: Set[str]) -> list[Node]:
        """The statements and options that are neither among these nor harmless, in an order of their own."""
        found = [(self.header, *span) for span in self.header.settings(2)]
        for statement in self.statements:
            verb, end = statement.words[0], len(statement.words)
            if verb == "VAR" and "/" in statement.words:
                found.append((statement, statement.find("/"), end))
            elif verb in ("BY", "CLASS", "WEIGHT"):
                found += [(statement, *span) for span in statement.settings(statement.find("/") + 1)]
                found += [(statement, at, at + 1) for at in range(end) if statement.words[at] == "NOTSORTED"]
            elif not harmless.is_statement(verb):
                found.append((statement, 0, end))
        known = {*known, *_ALWAYS_KNOWN, *harmless.PROCEDURE_OPTIONS}
        own = {tuple(each.words[first:end]): (each, first, end) for each, first, end in found}
        return [self.session.as_words(*own[words]) for words in sorted(own) if words[0] not in known]

    def not_followed(self, source: Table, others: Sequence[Table] = ()) -> Table:
        own = [each for each in (self.header, *self.statements) if not harmless.is_statement(each.words[0])]
        code = code_of(own)
        names = {each.statement.word(each.first) for _, each in self._dataset_options()}
        words = (word for each in own for word in each.words if word not in names)
        form = Call("", *map(self.workspace.symbols.name_or_node, words))
        cause = Unknown(code[0], f"what PROC {self.name} computes is not followed")
        sets = self.variables("VAR", "CONVERT", source=source)
        return OpaqueStep(source, cause, form, sets, code, makes_variables=True, others=others)

    def find(self, *verbs: str) -> list[Statement]:
        return [each for each in self.statements if each.words[0] in verbs]

    def dataset(self, option: str, statement: Statement | None = None, start: int = 1) -> DatasetReference | None:
        statement = statement or self.header
        span = statement.options(start).get(option)
        return dataset_at(statement, span.start, self.workspace.symbols) if span else None

    def output(self, statement: Statement) -> DatasetReference:
        """With no OUT=, SAS makes up a name."""
        if named := self.dataset("OUT", statement):
            return named
        return dataset_at(Statement.made_up(self.workspace.unnamed(), statement.code()), 0, self.workspace.symbols)

    def option(self, *names: str) -> str:
        options = self.header.options()
        word = next((self.header.word(options[name].start) for name in names if name in options), "")
        return lexer.without_quotes(word).upper()

    def chosen(self, *options: str, statements: Sequence[Statement] = ()) -> str:
        """Those of these options that are given, with their values, in the PROC statement or after a slash."""
        found = []
        for statement, start in (self.header, 2), *((each, each.find("/")) for each in statements):
            own = (statement.words[slice(*span)] for span in statement.settings(start))
            found += [self.workspace.symbols.shown("".join(words)) for words in own if words[0] in options]
        return " ".join(sorted(found))

    @cached_property
    def attributes(self) -> StepAttributes:
        return StepAttributes(self.statements)

    def formatted(self, keys: Sequence[Node]) -> list[Node]:
        """The values of those keys that have a format which may join values. A procedure groups and names by these."""
        found: list[Node] = []
        for key in keys:
            format_ = self.attributes.node("format", key.text, [self.source], self.session)
            inner = unwrapped(format_)
            is_only_shown = inner.text[:1].isdigit() and "format" not in self.attributes.of(key.text)  # as 8.1 is
            joins = inner.op == "format" and not (is_only_shown or _TELLS_VALUES_APART.fullmatch(inner.text))
            if inner.op == "call" or joins:
                found.append(Call("PUT", key, format_))
        return found

    @cached_property
    def input(self) -> Dataset:
        references = (self.dataset("DATA", each) for each in (self.header, *self.statements))
        if reference := next(filter(None, references), None):
            return self.workspace.read(reference)
        return self.workspace.dataset(self.workspace.last, self.header.code())

    @cached_property
    def other_inputs(self) -> list[Dataset]:
        """Those of options such as CLASSDATA=."""
        own = (each for option, each in self._dataset_options() if _READS.fullmatch(option) and option != "DATA")
        return list(map(self.workspace.read, own))

    @cached_property
    def source(self) -> Table:
        return self.after_where(self.input())

    def after_where(self, table: Table) -> Table:
        tests: list[Node] = []
        for statement in self.find("WHERE"):
            tests = ValueParser(statement, self.session, [table]).where(tests, self.header.conditions)
        return reduce(Filter, tests, table)

    def keys(self, *verbs: str) -> tuple[list[Node], Sites]:
        own = self.find(*verbs)
        keys = [key for each in own for key in ValueParser(each, self.session, [self.source]).by_variables()]
        return keys, code_of(own)

    def variables(self, *verbs: str, source: Table | None = None) -> list[str]:
        own = ((each, source or self.source) for each in self.find(*verbs))
        return [name for each, table in own for name in _listed(each, table).among(table.names())]

    def possible_variables(self, verb: str) -> list[str]:
        """With all that a list such as _NUMERIC_ may hold. The column DOSE? stands for those that nothing lists."""
        found, known = self.variables(verb), self.source.names()
        for names in (_listed(each, self.source) for each in self.find(verb)):
            is_open = bool(names.types or names.ranges)
            found += [each for each in known if is_open and self._may_hold(names, each)]
            rest = (start + UNLISTED for start in ([""] if is_open else names.prefixes))
            found += filter(self.source.has, rest)
        return list(dict.fromkeys(found))

    def _may_hold(self, names: NameList, variable: str) -> bool:
        type_ = attribute_of(self.source, variable, "type")
        return bool(names.ranges) or not (type_ and type_.value) or type_.value in names.types

    def open_lists(self, *verbs: str) -> list[Statement]:
        """Those of these statements that may name more variables than are known."""
        lists = ((each, _listed(each, self.source)) for each in self.find(*verbs))
        return [each for each, names in lists if names.is_open or (names.prefixes and self.source.has(UNLISTED))]

    def _dataset_options(self) -> Iterator[tuple[str, DatasetReference]]:
        for statement in self.header, *self.statements:
            verb = statement.words[0]
            if self.name == "IML" and verb in ("USE", "EDIT", "CREATE"):
                yield "BASE" if verb == "USE" else "OUT", dataset_at(statement, 1, self.workspace.symbols)
            for option, span in statement.options(1 if verb in _WITH_OPTIONS else statement.find("/")).items():
                option = _OWN_WORDS.get((self.name, option), option)
                if _READS.fullmatch(option) or _WRITES.fullmatch(option):
                    yield option, dataset_at(statement, span.start, self.workspace.symbols)
