"""KEEP, DROP and RENAME, as statements and as options of a dataset, and what is left of rows that are then alike."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from defx_hooks.languages.sas.names import NameList, rename_pairs, with_ranges
from defx_hooks.languages.sas.placing import in_order
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.attributes import attribute_of
from defx_hooks.lineage.nodes import Assumed, Name, Node, Term
from defx_hooks.lineage.relations.columns import MapColumns, NamesWhere, Project
from defx_hooks.lineage.relations.rows import Pick
from defx_hooks.lineage.relations.table import UNLISTED, Table
from defx_hooks.lineage.sites import Sites


class _KeepOrDrop:
    """A KEEP or DROP list for one table. A variable that the list may or may not hold is taken to stay."""

    def __init__(self, verb: str, words: Sequence[str], table: Table) -> None:
        self._verb, self._words, self._table, self.names = verb, words, table, NameList(words)
        self.is_open = self.names.is_open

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
            if type_.value in names.types and not names.ranges:
                return True
        return None if names.ranges or names.has_macro_text else False

    def with_notes(self, table: Table, code: Sites) -> Table:
        """An edit of a list such as A--C or _NUMERIC_ gets a note for each variable that it may hold."""
        if not (self.names.ranges or self.names.types):
            return table
        lists = " ".join([self._verb, *sorted(self.names.types), *map("--".join, sorted(self.names.ranges))])

        def noted(name: str, value: Node) -> Node:
            is_between = name in with_ranges(self._words, in_order(self._table) if self.names.ranges else ())
            return Assumed(Assumption.UNKNOWN_CODE, value, Term("variables", f"{lists} {is_between}", code=code))

        return MapColumns(table, NamesWhere(lambda name: self._holds(name) is None), noted)


def projected(table: Table, lists: Mapping[str, Sequence[str]], code: Sites, rename_code: Sites = ()) -> Table:
    """`lists` has the words that follow KEEP, DROP and RENAME."""
    keep, drop = (_KeepOrDrop(verb, lists.get(verb, ()), table) for verb in ("KEEP", "DROP"))
    return Project(
        drop.with_notes(keep.with_notes(table, code), code),
        keep if "KEEP" in lists else None,
        drop if drop.names.prefixes or drop.is_open else frozenset(drop),
        rename_pairs(lists.get("RENAME", ())),
        rename_code,
    )


def distinct(table: Table, code: Sites) -> Table:
    """One of the rows that are alike in all their variables. Where the code lists those, they are its keys."""
    is_listed = table.names() and not table.has(UNLISTED)
    return Pick(table, list(map(Name, table.names())) if is_listed else None, code)
