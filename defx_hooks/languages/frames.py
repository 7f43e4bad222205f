"""What the readers of R and Python share. Both work on whole columns, and on datasets that are files."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from defx_hooks.lineage.binding import over, scope_of
from defx_hooks.lineage.catalog import IDENTIFIERS, Presence
from defx_hooks.lineage.model import UNRESOLVED
from defx_hooks.lineage.nodes import Aggregate, Named, Node, Source
from defx_hooks.lineage.relations.columns import Project
from defx_hooks.lineage.relations.rows import Group
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.walking import walk


def dataset_in(path: str) -> tuple[str, str]:
    """The library and the member: the file's folder, and its name without the ending."""
    *folders, file = re.split(r"[\\/]+", path.upper())
    folder = next((name for name in reversed(folders) if name != "."), "")
    return folder.strip("."), file.partition(".")[0] or UNRESOLVED


def kept_in_order(table: Table, names: Iterable[str]) -> Table:
    return Project(table, dict.fromkeys(names), reorders=True)


def common_keys(left: Table, right: Table) -> list[tuple[str, str]]:
    """What a join goes by if it is given no keys: the columns that both tables seem to have."""
    names = dict.fromkeys([*sorted(IDENTIFIERS - {"DOMAIN"}), *left.names(), *right.names()])
    presences = {each: sorted((left.has(each), right.has(each))) for each in names}
    return [
        (each, each)
        for each, (low, high) in presences.items()
        if low >= Presence.HINTED or (low >= Presence.POSSIBLE and high == Presence.YES and each in IDENTIFIERS)
    ]


def position(table: Table) -> Node:
    """All that decides which row comes at which position."""
    return over(Aggregate("position", is_ordered=True), scope_of(Group(table))).context


def in_same_order(one: Table, other: Table) -> bool:
    """Whether the code plainly gives them the same rows at the same positions."""
    return one.rows is other.rows and one.order == other.order


def parts_in_the_row(value: Node, *ends: type[Node]) -> Iterator[Node]:
    """The parts of an expression that are read in one row, down to its columns and to nodes of these kinds."""
    return walk(value, lambda node: () if isinstance(node, (Named, *ends)) else node.in_the_row)


def reads_the_row(value: Node, *ends: type[Node]) -> bool:
    return any(isinstance(node, (Named, Source)) for node in parts_in_the_row(value, *ends))
