"""The derivation of a variable: all the code that can change its values, back to its sources."""

from __future__ import annotations

from collections import deque
from collections.abc import Collection, Iterator, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from defx_hooks.lineage.catalog import Presence, has_one_row_per_subject
from defx_hooks.lineage.conditions import outcomes
from defx_hooks.lineage.model import UNRESOLVED, WORK, is_resolved, spelling
from defx_hooks.lineage.nodes import CONSTANTS, WRAPPERS, Node, Site, Sites, Unknown, listing, unwrapped, walk
from defx_hooks.lineage.normalizing import Normalizer
from defx_hooks.lineage.parameters import OnlyParameter, WithoutParameters
from defx_hooks.lineage.tables import Select, Table

_PASSES_ON = (*WRAPPERS, "stack", "merged", "if")


class SettingCode(NamedTuple):
    """Code that sets the variable under its own name."""

    code: Sites
    is_reset: bool  # it only makes the value missing, or keeps it from the row before


class StoredDataset:
    """The final table of a dataset. `described` are its variables that have a tag or a workbook row."""

    def __init__(self, name: str, table: Table, described: Collection[str]) -> None:
        self.name, self.table, self._described = name, table, described
        self._origins: dict[str, dict[object, int]] = {}
        self.is_per_subject = has_one_row_per_subject(name)
        self.whole = Normalizer(None, self.is_per_subject)

    def derivation(self, variable: str, codes: Sequence[str] = (), without: Collection[str] = ()) -> Derivation:
        value = self.table.column(spelling(self.table, variable))
        if codes:
            value = listing(OnlyParameter(code).rewrite(value) for code in sorted(codes))
        elif without:
            value = WithoutParameters(without).rewrite(value)
        return Derivation(self, variable, value)

    def derivation_of_rows(self) -> Derivation:
        """All that decides which rows the dataset has."""
        return Derivation(self, "", self.table.rows)

    def owner(self, node: Node) -> tuple[str, int]:
        """The described variable that a `named` node is part of, and how many statements may still change it.

        A scratch variable of the same name has no owner.
        """
        name = node.text.upper()
        for variable in name, self._final_names.get(name, ""):
            if variable in self._described and node.ref in (origins := self._origins_of(variable)):
                return variable, origins[node.ref]
        return "", 0

    @cached_property
    def _final_names(self) -> dict[str, str]:
        """By its earlier name, each variable that is renamed on the way to this dataset."""
        final: dict[str, str] = {}
        for table in self.table.main_path():
            for new, old in table.renames.items() if isinstance(table, Select) else ():
                final.setdefault(old.upper(), final.get(new.upper(), new.upper()))
        return final

    def _origins_of(self, variable: str) -> dict[object, int]:
        """The statements that set the variable on the way to its final value, each with how far that still is."""

        def is_own(node: Node) -> bool:
            return variable in (node.text.upper(), self._final_names.get(node.text.upper()))

        def children(node: Node) -> tuple[Node, ...]:
            if node.op == "named" and node.text.upper() in self._described and not is_own(node):
                return ()
            if node.op in ("brought", "picked", "part"):
                return node.args[:1]
            return () if node.op in ("context", "present", "unset") else node.args

        if variable not in self._origins:
            origins = self._origins[variable] = {}
            waiting, seen = deque([(self.table.column(spelling(self.table, variable)), 0)]), set()
            while waiting:  # the nearest first
                node, distance = waiting.popleft()
                if node not in seen:
                    seen.add(node)
                    if node.op == "named" and is_own(node):
                        origins.setdefault(node.ref, distance)
                    if node.op == "if" or (node.op == "named" and node.args[0].op not in _PASSES_ON):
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

    @property
    def presence(self) -> Presence:
        return self.dataset.table.has(spelling(self.dataset.table, self.variable))

    @cached_property
    def is_constant(self) -> bool:
        values = self.value.args if self.value.op == "list" else (self.value,)
        return all(leaf.op in (*CONSTANTS, "unset") for value in values for leaf in outcomes(value))

    @cached_property
    def sites(self) -> list[Site]:
        """Its code, by file and place."""
        return sorted({site for node in self._nodes for site in node.code}, key=_position)

    @cached_property
    def statements(self) -> list[SettingCode]:
        own = (node for node in self._nodes if node.op == "named" and node.code and node.text.upper() == self.variable)
        found = {SettingCode(node.code, unwrapped(node).op in ("missing", "carried")) for node in own}
        return sorted(found, key=lambda statement: [*map(_position, reversed(statement.code))])

    @cached_property
    def sources(self) -> list[str]:
        """Where it stops, as DATASET.VARIABLE."""
        unsure = {unwrapped(node) for node in self._nodes if node.op == "unsure"}
        found = {f"{self.dataset.name}.{stop}" for stop in self._stops}
        found.update(node.ref for node in self._nodes if node.op == "read" and node.ref)
        for node in (node for node in self._nodes if node.op == "source"):
            is_known = node not in unsure and node.ref.library != WORK and is_resolved(node.ref.member)
            found.add(node.text if is_known else f"{UNRESOLVED}.{node.text.rpartition('.')[2]}")
        return sorted(found)

    @cached_property
    def unknowns(self) -> list[Unknown]:
        found = {node.ref for node in self._nodes if node.op == "unknown"}
        found.update(cause for node in self._nodes if node.op == "unset" for cause in _causes(node.args[0]))
        return sorted(found, key=lambda cause: (_position(cause.site), cause.reason))

    def _stop_name(self, node: Node) -> str:
        """A value that the other variable has only on its way is not the one that its tag describes."""
        owner, distance = self.dataset.owner(node)
        return "" if owner in ("", self.variable) else f"{owner} {distance}"

    @cached_property
    def _reached(self) -> list[Node]:
        self._normalizer.form(self.value)
        return list(walk(self.value, self._normalizer.children))

    @cached_property
    def _stops(self) -> set[str]:
        return {self._stop(node).partition(" ")[0] for node in self._reached if node.op == "named"} - {""}

    @cached_property
    def _nodes(self) -> list[Node]:
        return [node for node in self._reached if node.op != "named" or not self._stop(node)]


def _causes(value: Node) -> Iterator[Unknown]:
    """The unknown code that may have set a variable before the code that is known to."""
    while value.op in ("unknown", "unsure"):
        if value.op == "unknown":
            yield value.ref
        value = value.args[0]


def _position(site: Site) -> tuple[str, int, int, str]:
    return site.file.path, site.start, site.end, site.role
