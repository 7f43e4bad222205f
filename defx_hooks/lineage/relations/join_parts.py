"""The tables of a join: which of them gives a variable, and under which name."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from defx_hooks.lineage.catalog import IDENTIFIERS, Presence
from defx_hooks.lineage.nodes import CONSTANTS, TRUE, Node
from defx_hooks.lineage.relations.join_keys import is_read_in
from defx_hooks.lineage.relations.table import UNLISTED, Table
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import outcomes, unwrapped

_SAME_EVERYWHERE = ("STUDYID", "USUBJID", "DOMAIN")


class JoinPart(NamedTuple):
    """One table of a join. In `condition` and in later code, "alias:X" is this table's X, and ":X" is any table's."""

    table: Table
    is_main: bool = False  # its rows are the result's own, so its values do not depend on the keys
    keys: Sequence[tuple[str, str]] = ()  # each key's name in the main table, and in this one
    condition: Node = TRUE
    code: Sites = ()
    alias: str = ""
    flag: str = ""  # a variable that says whether this table has the row
    is_required: bool = False  # as in an inner join: a row with no partner here is left out
    adds_rows: bool = False  # as in a full join: its rows that have no partner are kept
    has_one_partner: bool = False  # the language never takes several of its rows for one of the main table
    only: Sequence[str] | None = None  # the only columns that it brings. They replace the main table's
    defaults: Mapping[str, Node] = {}  # for the rows that have no partner here
    suffix: str | None = None  # that its column gets when another table has one of the same name

    @property
    def may_bring_unlisted(self) -> bool:
        """Whether it may give the main rows a variable that its `names()` lack."""
        return not self.is_main and self.only is None and (self.table.is_cut_by_rule or bool(self.table.has(UNLISTED)))

    @property
    def main_keys(self) -> set[str]:
        """As the main table names them, in upper case."""
        return {own.upper() for own, _ in self.keys}


class Holders:
    """Each table is known by its position."""

    def __init__(self, parts: Sequence[JoinPart], main: int, is_merge: bool, keeps_all: bool) -> None:
        self._parts, self._main, self._is_merge, self._keeps_all = parts, main, is_merge, keeps_all
        self._aliases = {part.alias: index for index, part in enumerate(parts) if part.alias}

    def names(self) -> list[str]:
        found: dict[str, None] = {}
        listed = [part.table.names() if part.only is None else part.only for part in self._parts]
        shared = {name for name in min(listed, key=len) if self._is_in_all(name)}
        for index, (part, names) in enumerate(zip(self._parts, listed, strict=True)):
            if part.suffix:
                own = (name for name in names if part.is_main or self._presence_in(index, name))
                names = [name + part.suffix if name in shared else name for name in own]
            found.update(dict.fromkeys(names))
        return list(found)

    def _is_in_all(self, name: str) -> bool:
        return all(self._presence_in(index, name) == Presence.YES for index in range(len(self._parts)))

    def _presence_in(self, index: int, name: str) -> Presence:
        part = self._parts[index]
        if part.only is not None:
            return max(part.table.has(name), Presence.LIKELY) if name in part.only else Presence.NO
        if part.suffix is not None and not part.is_main and (name, name) in part.keys:
            return Presence.NO
        return part.table.has(name)

    def presence(self, name: str) -> Presence:
        if found := self._qualified(name):
            return self._parts[found[0]].table.has(found[1])
        return max(self._presence_in(index, name.rpartition(":")[2]) for index in range(len(self._parts)))

    def _qualified(self, name: str) -> tuple[int, str] | None:
        """The part and the name there, for a name with an alias or a suffix."""
        alias, _, bare = name.rpartition(":")
        if alias in self._aliases:
            return self._aliases[alias], bare
        for index, part in enumerate(self._parts):
            stem = name.removesuffix(part.suffix or "")
            is_own_name = stem == name or any(each.table.has(name) == Presence.YES for each in self._parts)
            if not is_own_name and part.table.has(stem):
                return index, stem
        return None

    def of(self, name: str) -> tuple[list[int], str, list[int]]:
        """The parts that give a variable, its name there, and the other parts that are as likely to have it."""
        if qualified := self._qualified(name):
            return [qualified[0]], qualified[1], []
        name = name.rpartition(":")[2]
        if any((name, name) in part.keys for part in self._parts):
            return self._key_holders(name), name, []
        presences = [self._presence_in(index, name) for index in range(len(self._parts))]
        if (winner := self._winner(name, presences)) is not None:
            return [winner], name, []
        best = max(presences)
        found = [index for index, presence in enumerate(presences) if presence == best]
        if best == Presence.YES:
            return self._different(found, name) if self._is_merge else found[:1], name, []
        holders = [index for index in found if self._parts[index].is_main][:1] or found
        possible = (index for index, presence in enumerate(presences) if presence >= min(best, Presence.POSSIBLE))
        is_sure = best >= Presence.LIKELY or best <= Presence.UNLISTED
        return holders, name, [] if is_sure else [index for index in possible if index not in holders]

    def _winner(self, name: str, presences: Sequence[Presence]) -> int | None:
        """The part that the language's rules give the name to, however sure it is that the others have it too."""
        for index, part in enumerate(self._parts):
            if part.only is not None and name in part.only:
                return index
        if self._is_copied_identifier(name) and presences[self._main] >= Presence.LIKELY:
            return self._main
        keeps_name = (index for index, part in enumerate(self._parts) if part.suffix == "")
        return next((index for index in keeps_name if presences[index] >= Presence.LIKELY), None)

    def _is_copied_identifier(self, name: str) -> bool:
        """Such a variable is the same in all the tables, so it does not matter which gives it."""
        if name.upper() in _SAME_EVERYWHERE:
            return True
        if name.upper() not in IDENTIFIERS:
            return False
        others = (part.table for part in self._parts if not part.is_main and part.table.has(name) == Presence.YES)
        return not self._is_merge or all(is_read_in(table.column(name), name.upper()) for table in others)

    def _key_holders(self, name: str) -> list[int]:
        """Rows that are merged onto a skeleton, such as one row for each visit, bring the keys that they derive."""
        main = self._parts[self._main].table
        if self._keeps_all and all(each.op in CONSTANTS for each in outcomes(main.column(name))):
            return self._different([index for index, part in enumerate(self._parts) if part.table.has(name)], name)
        return [self._main]

    def _different(self, holders: list[int], name: str) -> list[int]:
        """A table that was made from the main rows brings back their own values, which changes nothing."""
        by_value: dict[Node, int] = {}
        for index in sorted(holders, key=lambda index: not self._parts[index].is_main):
            by_value.setdefault(unwrapped(self._parts[index].table.column(name)), index)
        return sorted(by_value.values())
