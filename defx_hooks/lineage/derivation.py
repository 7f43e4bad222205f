"""The derivation of a variable: all the code that can change its values, back to its sources."""

from __future__ import annotations

from collections import deque
from collections.abc import Collection, Iterator, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import CODE_VARIABLE, Presence, has_one_row_per_subject, may_hold_raw_data
from defx_hooks.lineage.dialect import Dialect
from defx_hooks.lineage.levels import for_codes, without_codes
from defx_hooks.lineage.model import UNRESOLVED, WORK, is_resolved, spelling
from defx_hooks.lineage.nodes import (
    MISSING,
    NOTHING,
    Assumed,
    Carried,
    Constant,
    FileField,
    If,
    Named,
    Node,
    Operation,
    Over,
    Present,
    Site,
    Sites,
    Source,
    Unknown,
    Unread,
    Unset,
    Wrapper,
    listing,
)
from defx_hooks.lineage.normal.forms import digest
from defx_hooks.lineage.normal.normalizing import Normalizer
from defx_hooks.lineage.relations.columns import Project
from defx_hooks.lineage.relations.join import Join
from defx_hooks.lineage.relations.shape import Extra
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.walking import outcomes, unwrapped, walk

_UNSURE = (Extra.MAY_BE_REPEATED, Extra.NOT_EXPECTED)


class SettingCode(NamedTuple):
    """Code that sets the variable under its own name."""

    code: Sites
    is_reset: bool  # it only makes the value missing, or keeps it from the row before


class StoredDataset:
    """The final table of a dataset. `described` are its variables that have a tag or a workbook row."""

    def __init__(self, name: str, table: Table, described: Collection[str], dialect: Dialect | None = None) -> None:
        self.name, self.table, self._described, self.dialect = name, table, described, dialect or Dialect()
        self._origins: dict[str, dict[object, int]] = {}
        self.is_per_subject = has_one_row_per_subject(name)
        self.whole = Normalizer(None, self.is_per_subject)
        self.strict = Normalizer(None, self.is_per_subject, is_strict=True)

    def derivation(self, variable: str, codes: Sequence[str] = (), without: Collection[str] = ()) -> Derivation:
        value = self.table.column(spelling(self.table, variable))
        if codes:
            value = for_codes(value, self._code, codes, self.dialect)
        elif without:
            value = without_codes(value, self._code, without, self.dialect)
        return Derivation(self, variable, value)

    def derivation_of_rows(self) -> Derivation:
        """All that decides which rows the dataset has."""
        shape = self.table.shape
        extra = (
            Assumed(each.assumption, NOTHING, each.decided_by) if each.kind in _UNSURE else each.decided_by
            for each in shape.extra
        )
        joins = (table for table in self.table.main_path() if isinstance(table, Join))
        unmatched = (rows for join in joins for rows in join.unmatched_rows())
        return Derivation(self, "", Operation("set", shape.rows, *extra, *unmatched))

    @cached_property
    def _code(self) -> Node | None:
        """The value of PARAMCD, or of the variable that serves as it. None if the program only copies it."""
        own = (name for name in self.table.names() if CODE_VARIABLE.fullmatch(name))
        is_adam = self.table.has(name := spelling(self.table, "PARAMCD")) >= Presence.LIKELY or self.name[:2] == "AD"
        name = name if is_adam else next(own, name)
        value = self.table.column(name)
        is_copied = all(isinstance(each, Source) and each.variable == name.upper() for each in outcomes(value))
        return None if is_copied or not self.table.has(name) else value

    def owner(self, node: Named) -> tuple[str, int]:
        """The described variable that a node is part of, and how many statements may still change it.

        A scratch variable of the same name has no owner.
        """
        name = node.text.upper()
        for variable in name, self._final_names.get(name, ""):
            if variable in self._described and node.origin in (origins := self._origins_of(variable)):
                return variable, origins[node.origin]
        return "", 0

    @cached_property
    def _final_names(self) -> dict[str, str]:
        """By its earlier name, each variable that is renamed on the way to this dataset."""
        final: dict[str, str] = {}
        for table in self.table.main_path():
            for new, old in table.renames.items() if isinstance(table, Project) else ():
                final.setdefault(old.upper(), final.get(new.upper(), new.upper()))
        return final

    def _origins_of(self, variable: str) -> dict[object, int]:
        """The statements that set the variable on the way to its final value, each with how far that still is."""

        def is_own(node: Node) -> bool:
            return variable in (node.text.upper(), self._final_names.get(node.text.upper()))

        def children(node: Node) -> tuple[Node, ...]:
            if isinstance(node, Named) and node.text.upper() in self._described and not is_own(node):
                return ()
            if isinstance(node, Over):
                return node.values
            return node.passed_on if isinstance(node, (Wrapper, Present)) else node.args

        if variable not in self._origins:
            origins = self._origins[variable] = {}
            waiting, seen = deque([(self.table.column(spelling(self.table, variable)), 0)]), set()
            while waiting:  # the nearest first
                node, distance = waiting.popleft()
                if node not in seen:
                    seen.add(node)
                    if isinstance(node, Named) and is_own(node):
                        origins.setdefault(node.origin, distance)
                    if isinstance(node, If) or (isinstance(node, Named) and not node.value.passed_on):
                        waiting.extend((child, distance + 1) for child in children(node))
                    else:
                        waiting.extendleft((child, distance) for child in children(node))
        return self._origins[variable]


class Derivation:
    """It stops at a variable of an input, and at another described variable of its own dataset."""

    def __init__(self, dataset: StoredDataset, variable: str, value: Node) -> None:
        self.dataset, self.variable, self.value = dataset, variable, value
        self._stop = cache(self._stop_name)
        self._normalizer = Normalizer(self._stop, dataset.is_per_subject)

    @cached_property
    def digest(self) -> str:
        return self._normalizer.digest(self.value)

    @property
    def whole_digest(self) -> str:
        """It does not stop at other variables, so it stays the same when code only moves between two of them."""
        return self.dataset.whole.digest(self.value)

    @cached_property
    def assumed(self) -> dict[str, str]:
        """By the name of each assumption that it rests on, a digest of the code that is left out because of it."""
        return {
            assumption.name: digest(*sorted({self.dataset.strict.digest(node) for node in ignored}))
            for assumption, ignored in sorted(self._ignored.items(), key=lambda item: item[0].name)
        }

    def sites_hidden_by(self, assumptions: Sequence[Assumption]) -> list[Site]:
        """The code that would count too, but for these assumptions, with the code that does count."""
        ignored = listing(node for each in assumptions for node in self._ignored.get(each, ()))
        nodes = walk(ignored, lambda node: (*node.args, *node.ignored))
        return sorted({*self.sites, *(site for node in nodes for site in node.code)}, key=_position)

    @property
    def presence(self) -> Presence:
        return self.dataset.table.has(spelling(self.dataset.table, self.variable))

    @property
    def is_absent(self) -> bool:
        """Whether the dataset certainly lacks the variable: it is dropped, or no code sets it and no input has it."""
        if not self.presence:
            return True
        value = self.dataset.table.column(spelling(self.dataset.table, self.variable))
        nodes = list(walk(value, lambda node: node.passed_on))
        may_be_set = any(isinstance(node, Unread) or (isinstance(node, Named) and node.code) for node in nodes)
        return not may_be_set and all(_is_unlisted(node) for node in nodes if not node.passed_on)

    @cached_property
    def is_constant(self) -> bool:
        values = self.value.args if (self.value.op, self.value.text) == ("call", "levels") else (self.value,)
        return all(isinstance(leaf, (Constant, Unset)) for value in values for leaf in outcomes(value))

    @cached_property
    def sites(self) -> list[Site]:
        """Its code, by file and place."""
        return sorted({site for node in self._nodes for site in node.code}, key=_position)

    @cached_property
    def statements(self) -> list[SettingCode]:
        return self._setting(self._nodes)

    @property
    def dead_statements(self) -> list[SettingCode]:
        """With those that stand under a condition that is never true."""
        return self._setting(list(walk(self.value)))

    @cached_property
    def sources(self) -> list[str]:
        """Where it stops, as DATASET.VARIABLE."""
        unsure = {unwrapped(node) for node in self._nodes if node.assumption is Assumption.FROM_MAIN_ROWS}
        found = {f"{self.dataset.name}.{stop}" for stop in self._stops}
        found.update(node.source for node in self._nodes if isinstance(node, FileField) and node.source)
        for node in (node for node in self._nodes if isinstance(node, Source)):
            is_known = node not in unsure and node.table.library != WORK and is_resolved(node.table.member)
            found.add(node.text if is_known else f"{UNRESOLVED}.{node.variable}")
        return sorted(found)

    @cached_property
    def unknowns(self) -> list[Unknown]:
        found = {node.cause for node in self._nodes if isinstance(node, Unread)}
        found.update(cause for node in self._nodes if isinstance(node, Unset) for cause in _causes(node.earlier))
        return sorted(found, key=lambda cause: (_position(cause.site), cause.reason))

    def _setting(self, nodes: Sequence[Node]) -> list[SettingCode]:
        own = (node for node in nodes if isinstance(node, Named) and node.code and node.text.upper() == self.variable)
        found = {SettingCode(node.code, unwrapped(node).op in (MISSING.op, Carried.op)) for node in own}
        return sorted(found, key=lambda statement: [*map(_position, reversed(statement.code))])

    def _stop_name(self, node: Named) -> str:
        """A value that the other variable has only on its way is not the one that its tag describes."""
        owner, distance = self.dataset.owner(node)
        return "" if owner in ("", self.variable) else f"{owner} {distance}"

    @cached_property
    def _reached(self) -> list[Node]:
        self._normalizer.form(self.value)
        return list(walk(self.value, self._normalizer.children))

    @cached_property
    def _stops(self) -> set[str]:
        return {self._stop(node).partition(" ")[0] for node in self._reached if isinstance(node, Named)} - {""}

    @cached_property
    def _nodes(self) -> list[Node]:
        return [node for node in self._reached if not (isinstance(node, Named) and self._stop(node))]

    @cached_property
    def _ignored(self) -> dict[Assumption, list[Node]]:
        found: dict[Assumption, list[Node]] = {}
        for node in self._nodes:
            if node.assumption:
                found.setdefault(node.assumption, []).extend(node.ignored)
            elif ignored := self._normalizer.assumed_per_subject.get(node):
                found.setdefault(Assumption.ONE_ROW_PER_SUBJECT, []).extend(ignored)
        return found


def _is_unlisted(node: Node) -> bool:
    if isinstance(node, Source):
        return node.table.has(node.variable) <= Presence.UNLISTED and not may_hold_raw_data(node.table.library)
    return node is MISSING or (isinstance(node, Unset) and not node.assumption)


def _causes(value: Node) -> Iterator[Unknown]:
    """The unknown code that may have set a variable before the code that is known to."""
    while isinstance(value, (Unread, Assumed)):
        if isinstance(value, Unread):
            yield value.cause
        value = value.value


def _position(site: Site) -> tuple[str, int, int, str]:
    return site.file.path, site.start, site.end, site.role
