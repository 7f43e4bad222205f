"""Which statements belong to each described variable of a dataset. A derivation stops at those of the others."""

from __future__ import annotations

from collections import deque
from collections.abc import Collection
from functools import cached_property
from typing import NamedTuple

from defx_hooks.lineage.model import spelling
from defx_hooks.lineage.nodes import Assumed, At, If, Merged, Named, Node, Over, Present, StackedPart, Unread, Wrapper
from defx_hooks.lineage.relations.columns import Project
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.walking import unwrapped


class Stage(NamedTuple):
    """One of the values that a variable has on its way, and how many statements set it before and after that."""

    variable: str
    before: int
    after: int


class Owners:
    def __init__(self, table: Table, described: Collection[str]) -> None:
        self._table, self._described = table, described
        self._stages: dict[str, dict[object, Stage]] = {}

    def stage_of(self, node: Named) -> Stage | None:
        """None if the node is part of no described variable, as a scratch variable of the same name is not."""
        name = node.text.upper()
        for variable in name, self._final_names.get(name, ""):
            if variable in self._described and (stage := self._stages_of(variable).get(node.origin)):
                return stage
        return None

    @cached_property
    def _final_names(self) -> dict[str, str]:
        """By its earlier name, each variable that is renamed on the way to this dataset."""
        final: dict[str, str] = {}
        for table in self._table.main_path():
            for new, old in table.renames.items() if isinstance(table, Project) else ():
                final.setdefault(old.upper(), final.get(new.upper(), new.upper()))
        return final

    def _stages_of(self, variable: str) -> dict[object, Stage]:
        if variable not in self._stages:
            distances = self._distances(variable)
            farthest = max(distances.values(), default=0)
            self._stages[variable] = {
                origin: Stage(variable, farthest - distance, distance) for origin, distance in distances.items()
            }
        return self._stages[variable]

    def _distances(self, variable: str) -> dict[object, int]:
        """The statements that set the variable, each with how far its final value still is."""
        found: dict[object, int] = {}
        waiting, seen = deque([(self._table.column(spelling(self._table, variable)), 0)]), set()
        while waiting:  # the nearest first
            node, distance = waiting.popleft()
            if node in seen:
                continue
            seen.add(node)
            if isinstance(node, Named):
                name = node.text.upper()
                if variable in (name, self._final_names.get(name)):
                    found.setdefault(node.origin, distance)
                elif name in self._described:
                    continue
            if _is_a_step(node):
                waiting.extend((child, distance + 1) for child in _earlier_values(node))
            else:
                waiting.extendleft((child, distance) for child in _earlier_values(node))
        return found


def _is_a_step(node: Node) -> bool:
    """Whether it may replace the values that it reads. A stack does, if other parts set the variable again."""
    if isinstance(node, Named):
        return not unwrapped(node.value, (At, Assumed, Unread)).passed_on
    return node.op in (If.op, Merged.op) or (isinstance(node, StackedPart) and node.is_inherited)


def _earlier_values(node: Node) -> tuple[Node, ...]:
    if isinstance(node, Over):
        return node.values
    return node.passed_on if isinstance(node, (Wrapper, Present)) else node.args
