"""The columns that `select()` or `across()` has chosen."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from defx_hooks.languages.r.values import Unreadable
from defx_hooks.lineage.nodes import Node, Term
from defx_hooks.lineage.relations.columns import Project
from defx_hooks.lineage.relations.table import Table


class SelectionStep(NamedTuple):
    includes: bool
    name: str = ""  # the one column that it spells out
    test: Callable[[str], object] | None = None


class ColumnSelection:
    """Iterating gives the names that it spells out. Where it is not exact, it has too many columns."""

    def __init__(self) -> None:
        self.choices: list[SelectionStep] = []
        self.renames: dict[str, str] = {}  # the old name for each new one
        self.rules: list[Node] = []  # what picks the columns that it does not spell out
        self.is_exact = True

    def __contains__(self, name: object) -> bool:
        for includes, own, test in reversed(self.choices):
            if own == name or (test and test(str(name))):
                return includes
        return self._starts_with_all

    @property
    def _starts_with_all(self) -> bool:
        return bool(self.choices) and not self.choices[0].includes

    def __iter__(self) -> Iterator[str]:
        return iter(dict.fromkeys(each.name for each in self.choices if each.name and each.name in self))

    def keep(self, name: str) -> None:
        """A key of the groups is always kept. It comes first unless it is chosen anyway."""
        if name not in self and self.is_spelled_out:
            self.choices.insert(0, SelectionStep(True, name))
        self.choices.append(SelectionStep(True, name))

    @property
    def is_spelled_out(self) -> bool:
        return all(each.name for each in self.choices if each.includes) and not self._starts_with_all

    @property
    def only_drops(self) -> bool:
        return not any(each.includes for each in self.choices)

    def dropped_from(self, table: Table) -> list[str]:
        """The columns that it would choose, had an earlier `select()` not named them to leave them out."""
        earlier = (each.keep for each in table.main_path() if isinstance(each, Project))
        names = {choice.name for each in earlier if isinstance(each, ColumnSelection) for choice in each.choices}
        return sorted(name for name in names if name in self and not table.has(name))

    def listed(self, table: Table) -> list[str]:
        """The chosen columns, as far as the table's are known."""
        if not self.is_exact:
            raise Unreadable("works on columns that only the data can tell")
        return list(dict.fromkeys([*self, *(name for name in table.names() if name in self)]))

    def in_order(self, names: Sequence[str]) -> list[str]:
        """Of all the columns of a table, the chosen ones in the order in which it takes them."""
        found = list(names) if self._starts_with_all else []
        for includes, own, test in self.choices:
            matching = [name for name in names if name == own or (test and test(name))]
            found = [*found, *matching] if includes else [name for name in found if name not in matching]
        return list(dict.fromkeys(found))

    def as_node(self) -> Node:
        """The choices as they are written, in their order."""
        names = (each.name if each.includes else f"-{each.name}" for each in self.choices)
        return Term("columns", " ".join(names), *self.rules)
