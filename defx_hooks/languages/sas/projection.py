"""KEEP, DROP and RENAME, as statements and as options of a dataset."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain

from defx_hooks.languages.sas.lexer import SYMBOL_START
from defx_hooks.languages.sas.macros.symbols import Symbols
from defx_hooks.languages.sas.names import NameList, rename_pairs, with_ranges
from defx_hooks.languages.sas.pending import with_note
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.attributes import attribute_of
from defx_hooks.lineage.nodes import NOTHING, Assumed, Node, Operation, Term
from defx_hooks.lineage.relations.columns import MapColumns, NamesWhere, Project
from defx_hooks.lineage.relations.moves import with_order_noted
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites


class _KeepOrDrop:
    """A KEEP or DROP list for one table. A variable that the list may or may not hold is taken to stay."""

    def __init__(self, verb: str, words: Sequence[str], table: Table) -> None:
        self._verb, self._words, self._table, self.names = verb, words, table, NameList(words)
        self.is_open = self.names.is_open
        self.is_spelled_out = not (self.is_open or self.names.prefixes or self.names.holds_all)

    @property
    def cut(self) -> Node:
        return NOTHING if self.is_spelled_out else Term("variables", " ".join([self._verb, *self._words]))

    def __iter__(self) -> Iterator[str]:
        return iter(self.names)

    def __contains__(self, name: object) -> bool:
        holds = self._holds(str(name))
        return self._verb == "KEEP" if holds is None else holds

    def _holds(self, name: str) -> bool | None:
        names = self.names
        if name in names or names.holds_all:
            return True
        if names.types:
            type_ = attribute_of(self._table, name, "type")
            if not (type_ and type_.value):
                return None
            if type_.value in names.types:
                return True
        return None if names.ranges or names.has_macro_text else False

    def with_notes(self, table: Table, code: Sites, symbols: Symbols) -> Table:
        """An edit of a list such as A--C, _NUMERIC_ or &OTHERS gets a note for each variable that it may hold."""
        if not self.is_open:
            return table
        ranges = self.names.ranges
        lists = " ".join([self._verb, *sorted(self.names.types), *map("--".join, sorted(ranges))])

        def noted(name: str, value: Node) -> Node:
            written_out = with_ranges(self._words, self._table.in_order() if ranges else ())
            if NameList(written_out).ranges:
                value = with_order_noted(value, [self._table], {name, *chain(*ranges)}.__contains__)
            words = Term("variables", f"{lists} {name in written_out}", *_macro_text(self._words, symbols), code=code)
            return Assumed(Assumption.UNKNOWN_CODE, value, words)

        return MapColumns(table, NamesWhere(lambda name: self._holds(name) is None), noted)


def _macro_text(words: Sequence[str], symbols: Symbols) -> list[Node]:
    return [symbols.node(word) for word in words if SYMBOL_START in word]


def projected(
    table: Table, lists: Mapping[str, Sequence[str]], symbols: Symbols, code: Sites = (), rename_code: Sites = ()
) -> Table:
    """`lists` has the words that follow KEEP, DROP and RENAME."""
    keep, drop = (_KeepOrDrop(verb, lists.get(verb, ()), table) for verb in ("KEEP", "DROP"))
    table = with_note(table, Assumption.UNKNOWN_CODE, _macro_text(lists.get("RENAME", ()), symbols))
    return Project(
        drop.with_notes(keep.with_notes(table, code, symbols), code, symbols),
        keep if "KEEP" in lists else None,
        drop if drop.names.prefixes or drop.is_open else frozenset(drop),
        rename_pairs(lists.get("RENAME", ())),
        rename_code,
        lists=code,
        cut=Operation("set", keep.cut, drop.cut),
    )
