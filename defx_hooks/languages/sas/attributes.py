"""The LENGTH, LABEL, FORMAT, INFORMAT and ATTRIB statements."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property

from defx_hooks.languages.sas.lexer import SYMBOL_START, is_string, without_quotes
from defx_hooks.languages.sas.macros.symbols import MARK
from defx_hooks.languages.sas.names import NameList
from defx_hooks.languages.sas.session import Session
from defx_hooks.languages.sas.statement import Statement
from defx_hooks.lineage.attributes import attribute_of
from defx_hooks.lineage.nodes import MISSING, At, Call, Node
from defx_hooks.lineage.relations.describe import NUMBER, TEXT, Attribute, Given, Kind
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites

KINDS: dict[str, Kind] = {"LENGTH": "length", "LABEL": "label", "FORMAT": "format", "INFORMAT": "informat"}
STATEMENTS = (*KINDS, "ATTRIB")


class StepAttributes:
    """Those that the statements of one step give. `Describe(table, attributes.of)` puts them on its table."""

    def __init__(self, statements: Iterable[Statement] = ()) -> None:
        self.statements = [each for each in statements if each.words[0] in STATEMENTS and each.word(1) != "="]

    def of(self, variable: str) -> Given:
        """The first length holds, and the last of any other kind."""
        found: dict[Kind, Attribute] = {}
        for position in sorted({*self._positions.get(variable, ()), *self._positions.get("", ())}):
            names, given = self._clauses[position]
            if variable in names or names.holds_all:
                found = {**given, **found} if "length" in given else {**found, **given}
        for kind, code in self._from_macros:
            own = found.get(kind, Attribute(""))
            found[kind] = Attribute(None, own.code + code, written=own.value or own.written)
        return found

    def node(self, kind: Kind, variable: str, inputs: Iterable[Table], session: Session) -> Node:
        """A label, a length or a format's definition: the step's own, or else the one that an earlier step gave."""
        earlier = (attribute_of(table, variable, kind) for table in inputs)
        given = (each for each in (self.of(variable).get(kind), *earlier) if each)
        found = next((each for each in given if each.value is not None or each.written), None)
        if not (found and (word := found.value or found.written)):
            return MISSING
        if kind in ("label", "length"):
            return At(found.code, session.symbols.node(word))
        return At(found.code, session.format(word, kind == "informat", found.code))

    @cached_property
    def _clauses(self) -> list[tuple[NameList, Given]]:
        return [clause for statement in self.statements for clause in clauses(statement)]

    @cached_property
    def _from_macros(self) -> list[tuple[Kind, Sites]]:
        """What any variable may get from a statement in which macro code gives names, as in `label &labels;`."""
        found: list[tuple[Kind, Sites]] = []
        for statement in filter(_has_macro_names, self.statements):
            kinds = [KINDS[statement.words[0]]] if statement.words[0] in KINDS else KINDS.values()
            found += [(kind, statement.code()) for kind in kinds]
        return found

    @cached_property
    def _positions(self) -> dict[str, list[int]]:
        """The clauses that spell out each variable. Under "" are those that may hold any."""
        found: dict[str, list[int]] = {}
        for position, (names, _) in enumerate(self._clauses):
            for name in [*names, *[""] * bool(names.prefixes or names.holds_all)]:
                found.setdefault(name, []).append(position)
        return found


def formatted(value: Node, table: Table, variable: str, session: Session) -> Node:
    """A variable's value as it is written out, with the format that the program has given it."""
    format_ = StepAttributes().node("format", variable, [table], session)
    return value if format_ is MISSING else Call("PUT", value, format_)


def clauses(statement: Statement) -> Iterator[tuple[NameList, Given]]:
    """Each list of variables, with what follows it. A list that nothing follows loses its format."""
    words, verb = statement.words, statement.words[0]
    if verb == "LABEL":
        for name, span in statement.options().items():
            word = " ".join(words[span.start : span.stop])
            yield NameList([name]), given_by("label", word, statement.code(span.start - 2, span.stop))
        return
    names, start, index = NameList([]), 1, 1
    while index < len(words):
        has_keyword = statement.word(index + 1) == "="
        if not (has_keyword or words[index] == "$" or "." in words[index] or _is_size(statement, index)):
            index += 1
            continue
        first = index + 2 * has_keyword
        end = first + 1 + (statement.word(first) == "$")
        names = NameList(words[start:index]) if start < index else names
        if kind := KINDS.get(words[index] if has_keyword else verb):
            yield names, given_by(kind, "".join(words[first:end]), statement.code(start, end))
        start = index = end
    if verb in ("FORMAT", "INFORMAT"):
        yield NameList(words[start:]), given_by(KINDS[verb], "", statement.code(start, len(words)))


def given_by(kind: Kind, word: str, code: Sites) -> Given:
    """What a word such as $20, "Age" or DATE9. says. A length also gives the type."""
    found: dict[Kind, Attribute] = {}
    is_settled = SYMBOL_START not in word
    if kind == "length":
        other_type = NUMBER if is_settled else None
        found["type"] = Attribute(TEXT if word.startswith("$") else other_type, code)
        word = word.removeprefix("$").rstrip(".")
        is_settled = word.isdecimal() and len(word) < 6
    elif kind == "label":
        is_settled &= is_string(word) or not word  # the case of a label without quotes is lost
        word = without_quotes(word).rstrip(" ")
    found[kind] = Attribute(word, code) if is_settled else Attribute(None, code, written=word)
    return found


def _has_macro_names(statement: Statement) -> bool:
    marks = (at for at, word in enumerate(statement.words) if MARK.fullmatch(word))
    return any(statement.words[at - 1] not in ("=", "$") and not _is_size(statement, at) for at in marks)


def _is_size(statement: Statement, index: int) -> bool:
    word = statement.words[index]
    return word.isdecimal() or (word.startswith(SYMBOL_START) and index + 1 == len(statement.words) > 2)
