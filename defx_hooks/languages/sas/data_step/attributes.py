"""Lengths, labels and formats. They are read only for the few statements whose values depend on them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from defx_hooks.languages.sas.names import NameList
from defx_hooks.languages.sas.statement import Statement

KINDS = ("LENGTH", "LABEL", "FORMAT", "INFORMAT")
STATEMENTS = (*KINDS, "ATTRIB")


class AttributeWords(NamedTuple):
    kind: str
    statement: Statement
    first: int
    end: int

    @property
    def text(self) -> str:
        return "".join(self.statement.words[self.first : self.end])


Attribute = AttributeWords


class Attributes:
    """Those that the statements of one step give."""

    def __init__(self, statements: Iterable[Statement] = ()) -> None:
        self.statements = [each for each in statements if each.words[0] in STATEMENTS and each.word(1) != "="]
        self._by_kind: dict[str, dict[str, Attribute]] = {}

    def own(self, kind: str, variable: str) -> Attribute | None:
        if kind not in self._by_kind:
            given = (each for statement in self.statements for each in _given(statement, kind))
            found = [(name, attribute) for names, attribute in given for name in names]
            self._by_kind[kind] = dict(reversed(found) if kind == "LENGTH" else found)  # the first length holds
        return self._by_kind[kind].get(variable)

    def text_length(self, variable: str) -> int | None:
        found = self.own("LENGTH", variable)
        digits = found.text[1:].rstrip(".") if found and found.text.startswith("$") else ""
        return int(digits) if digits.isdecimal() and len(digits) < 6 else None


def _given(statement: Statement, kind: str) -> Iterator[tuple[Iterable[str], Attribute]]:
    """Each list of variables, with the attribute of this kind that follows it."""
    words, verb = statement.words, statement.words[0]
    if verb not in (kind, "ATTRIB"):
        return
    names: Iterable[str] = ()
    start = index = 1
    while index < len(words):
        has_keyword = statement.word(index + 1) == "="
        if not (has_keyword or words[index] == "$" or "." in words[index] or words[index].isdecimal()):
            index += 1
            continue
        first = index + 2 * has_keyword
        end = first + 1 + (statement.word(first) == "$")
        if verb == "LABEL":
            names = words[index : index + 1]
        elif start < index:
            names = NameList(words[start:index])
        if verb == kind or words[index] == kind:
            yield names, Attribute(kind, statement, first, end)
        start = index = end
