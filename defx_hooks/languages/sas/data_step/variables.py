"""The variables of a DATA step, in the order in which it meets them. That first use settles a type and a length."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import takewhile

from defx_hooks.core.text import word_set
from defx_hooks.languages.sas import lexer
from defx_hooks.languages.sas.attributes import StepAttributes, clauses
from defx_hooks.languages.sas.held_values import as_number
from defx_hooks.languages.sas.lengths import NUMBER_LENGTH, assumed_to_fit, cut, width_of
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.lineage.attributes import attribute_of, likeliest
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import MISSING, Name, Node, Unread
from defx_hooks.lineage.relations.columns import MapColumns, NamesWhere
from defx_hooks.lineage.relations.describe import NUMBER, TEXT, Attribute, Column, Given, Kind
from defx_hooks.lineage.relations.table import UNLISTED, Table
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import unwrapped

_FUNCTIONS = {
    TEXT: re.compile(
        r"PUT[NC]?|INPUTC|IFC|COALESCEC|CHOOSEC|CAT[STXQ]?|K?(?:(?:UP|LOW|PROP)CASE|STRIP|TRIMN?|LEFT|RIGHT|SUBSTRN?"
        r"|SCAN|COMPRESS|TRAN(?:WRD|STRN|SLATE)|REVERSE)|COMPBL|REPEAT|PRXCHANGE|PRXPOSN|V(?:VALUE|LABEL|NAME)X?|SYMGET"
    ),
    NUMBER: re.compile(
        r"INPUTN|IFN|COALESCE|SUM|MEAN|MEDIAN|MIN|MAX|STD|N|[NC]MISS|ROUND|INT|FLOOR|CEIL|ABS|SQRT|LOG\d*|EXP|MOD|MDY"
        r"|DHMS|HMS|(?:DATE|TIME)PART|YEAR|MONTH|DAY|INTCK|INTNX|YRDIF|TODAY|LENGTHN?|(?:INDEX|FIND|COUNT)[CW]?"
    ),
}
_NUMBERS = word_set("number special literal add sub mul div pow neg and or not eq ne lt gt in")


class StepVariables:
    def __init__(self, statements: Sequence[Statement]) -> None:
        self.attributes = StepAttributes(statements)
        self.tables: list[Table] = []  # that the statements so far read
        self.may_be_declared = False  # by code that cannot be read, or by a dataset that is read for its attributes
        self.with_blanks: set[str] = set()  # whose first value is a text that ends in a blank
        self._met: dict[str | Table, None] = {}
        self._used: set[str] = set()  # by an expression
        self._settled: dict[str, Given] = {}  # empty for a variable of an input

    def names(self) -> list[str]:
        """Those that are known to exist, in order."""
        known = {name for each in self._met for name in ([each] if isinstance(each, str) else each.names())}
        return [name for name in dict.fromkeys(self.in_order()) if name in known]

    def in_order(self) -> list[str]:
        """With the variables of an input that nothing lists, if an earlier step has given them a place."""
        return [name for each in self._met for name in ([each] if isinstance(each, str) else each.in_order())]

    @property
    def first(self) -> list[str]:
        """Those that it meets before any dataset."""
        return list(map(str, takewhile(lambda each: isinstance(each, str), self._met)))

    @property
    def stated(self) -> list[str]:
        """Those whose length a statement gives. They exist even if nothing sets them."""
        own = (name for name, given in self._settled.items() if given and not given["length"].is_implied)
        return [name for name in own if not name.endswith("]")]

    def given(self, name: str) -> Given:
        """The attributes that the step gives a variable."""
        stated = self.attributes.of(name)
        others: Given = {kind: each for kind, each in stated.items() if kind not in ("type", "length")}
        return {**others, **self._settled.get(name, stated)}

    def columns(self, name: str) -> list[Column]:
        """The columns of the inputs that give it its other attributes."""
        columns = [(table, name) for table in self.tables]
        return likeliest(columns) or ([] if name in self._settled else columns[:1])

    def attribute(self, name: str, kind: Kind) -> Attribute | None:
        if settled := self._settled.get(name):
            return settled.get(kind)
        holder = next((table for table in self.tables if table.has(name) >= Presence.LIKELY), None)
        return attribute_of(holder, name, kind) if holder else None

    def type_of(self, name: str) -> str | None:
        return found.value if (found := self.attribute(name, "type")) else None

    def stored(self, name: str, value: Node) -> Node:
        """A bound value, as this variable holds it."""
        type_, length = self.type_of(name), self.attribute(name, "length")
        if type_ == TEXT:
            return cut(value, length, name)
        if type_ == NUMBER and length and not length.is_implied:
            value = as_number(value, length.code)
        if not (length and length.value) or unwrapped(value).op in ("number", "missing"):
            return value
        size = int(length.value)
        return assumed_to_fit(value, size, length.code) if size < NUMBER_LENGTH else value

    def with_own_lengths(self, source: Table) -> Table:
        """What the step reads, where a statement before the SET or MERGE has given a length."""
        own = (name for name, given in self._settled.items() if given)
        names = {*self.stated, *(name for name in own if source.has(name) >= Presence.LIKELY)}
        return MapColumns(source, names, self.stored) if names else source

    def with_lengths_of_others(self, table: Table) -> Table:
        """One of several inputs. The first that has a variable gives it its length."""
        own = NamesWhere(lambda name: table.has(name) >= Presence.LIKELY)
        return table if table is self.tables[0] else MapColumns(table, own, self.stored)

    # What the statements say, in their order.

    def add_tables(self, tables: Sequence[Table], is_only_for_attributes: bool) -> None:
        self.tables += tables
        self._met.update(dict.fromkeys(tables))
        for table in tables:
            is_open = bool(table.has(UNLISTED))
            if table.rows is MISSING or is_only_for_attributes:
                self.may_be_declared |= is_open or not table.names()
            elif is_open:
                self.may_be_declared |= isinstance(table.column(UNLISTED), Unread)

    def add_name(self, name: str) -> None:
        self._met[name] = None

    def add_use(self, name: str) -> None:
        self._used.add(name)

    def add_statement(self, statement: Statement) -> None:
        """LENGTH or ATTRIB, or a FORMAT or INFORMAT whose width becomes the length of a new text variable."""
        for names, given in clauses(statement):
            word = (given.get("format") or given.get("informat") or Attribute("")).value
            for name in names:
                self.add_name(name)
                if "length" in given:
                    self.settle(name, given)
                elif word and not ("length" in self.attributes.of(name) and statement.words[0] == "ATTRIB"):
                    is_text = word.startswith("$")
                    self.settle(name, implied(TEXT if is_text else NUMBER, width_of(word), statement.code()))

    def add_assignment(self, name: str, value: Node, words: Sequence[str], code: Sites) -> None:
        """`words` are those of the value."""
        self.add_name(name)
        if name not in self._settled:
            self.settle(name, self.implied_by(value, words, code))
            if value.op == "text" and words[0][-2:-1] == " ":
                self.with_blanks.add(name)

    def implied_by(self, value: Node, words: Sequence[str], code: Sites) -> Given:
        if len(words) == 1 and lexer.is_string(words[0]) and not (parts := lexer.string_parts(words[0]))[1]:
            return implied(TEXT, "" if lexer.SYMBOL_START in parts[0] else str(len(parts[0]) or 1), code)
        if isinstance(value, Name):
            length = self.attribute(value.text, "length")
            return implied(self.type_of(value.text), (length and length.value) or "", code)
        if words[1:2] == ["("] and value.op != "concat" and value.op not in _NUMBERS:
            return implied(_type_of_call(words), width_of(words[-2]) * (words[0] in ("PUT", "INPUT")), code)
        if value.op in _NUMBERS or value.op == "missing":
            return implied(NUMBER, "", code)
        return implied(TEXT if value.op == "concat" else None, "", code)

    def settle(self, name: str, given: Given) -> None:
        """Only the first holds. A later LENGTH still changes the length of a number."""
        is_implied = given["type"].is_implied
        if given["type"].value == NUMBER and not is_implied:
            self._settled[name] = given
        elif name in self._settled:
            return
        elif any(table.has(name) >= Presence.LIKELY for table in self.tables):
            self._settled[name] = {}
        elif is_implied and (self.may_be_declared or name in self._used):
            self._settled[name] = {**given, "length": given["length"]._replace(value=None)}
        else:
            self._settled[name] = given


def implied(type_: str | None, length: str, code: Sites) -> Given:
    size = str(NUMBER_LENGTH) if type_ == NUMBER else length or None
    return {"type": Attribute(type_, code, is_implied=True), "length": Attribute(size, code, is_implied=True)}


def _type_of_call(words: Sequence[str]) -> str | None:
    if words[0] == "INPUT":
        return TEXT if "$" in words[-3:] else NUMBER
    return next((type_ for type_, pattern in _FUNCTIONS.items() if pattern.fullmatch(words[0])), None)
