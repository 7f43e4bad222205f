"""Values from the data that may be texts, where the code takes them as numbers or as names."""

from __future__ import annotations

import re
from collections.abc import Container, Mapping

from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.nodes import Assumed, At, FileField, Node, Over, Source, Term
from defx_hooks.lineage.relations.columns import all_but
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import outcomes, walk

_NUMBER_IN_CDISC = re.compile(r"\w*(?:DT|TM|DTM|DY|SEQ|NUM|STRESN|DOSE|STNR(?:LO|HI))|AGE|AVAL|BASE|P?CHG|AVISITN")
_KEEPS_A_NAME = ("UPCASE", "LOWCASE", "STRIP", "TRIM", "LEFT", "COMPRESS")
_CONVERTED = Term("converted to a number")


def _may_be_text_from_data(value: Node) -> bool:
    return isinstance(value, FileField) or (
        isinstance(value, Source) and not _NUMBER_IN_CDISC.fullmatch(value.variable)
    )


class MayName(At):
    """A macro variable from the data. It is taken to hold a value, but may hold the name of a variable."""

    unbound = True

    def __init__(self, value: Node, names: Container[str]) -> None:
        super().__init__((), value)
        self._names = names

    def bound(self, values: Mapping[str, Node], *tables: Table) -> Node:
        """An edit of a variable that it may name gets a note. `values` take the place of the tables' columns."""
        named = [
            values.get(name) or table.column(name)
            for table in tables
            for name in sorted({*values, *table.names()})
            if name in self._names
        ]
        return Assumed(Assumption.HOLDS_A_VALUE, self.value, *named) if named else self.value


def may_name(value: Node) -> MayName | None:
    """For the value of a macro variable in an expression. None if it cannot be a name."""
    held = [node for node in walk(value, _taken_from) if not _taken_from(node)]
    if any(map(_may_be_text_from_data, held)):
        return MayName(value, all_but())
    names = {each.text.upper() for each in held if each.op == "text" and each.text.isidentifier()}
    return MayName(value, names) if names else None


def _taken_from(node: Node) -> tuple[Node, ...]:
    if isinstance(node, Over):
        return node.values[:1] if node.text == "macro variable" else ()
    return node.args[:1] if node.text in _KEEPS_A_NAME else node.passed_on


def as_number(value: Node, length: Sites) -> Node:
    """A bound value in a variable that a LENGTH makes numeric. SAS converts a text, and "01" is then 1."""
    if any(map(_may_be_text_from_data, outcomes(value))):
        return Assumed(Assumption.IS_A_NUMBER, value, At(length, _CONVERTED))
    return value
