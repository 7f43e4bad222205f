"""A frame that is used as a whole: by position, as a matrix, or with all its columns changed in one way."""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence
from itertools import takewhile

from defx_hooks.languages.frames import in_same_order, parts_in_the_row, position
from defx_hooks.languages.r.column_selection import ColumnSelection
from defx_hooks.languages.r.nodes import FrameColumn, FrameTerm
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.nodes import (
    NOTHING,
    TRUE,
    Aggregate,
    Assumed,
    At,
    Brought,
    Call,
    Name,
    Named,
    Node,
    Over,
    Term,
    Unread,
    listing,
)
from defx_hooks.lineage.relations.columns import Alias, Compute, MapColumns, Project, TypedRows
from defx_hooks.lineage.relations.describe import Describe
from defx_hooks.lineage.relations.moves import Reorder, by_position, has_unknown_moves
from defx_hooks.lineage.relations.opaque import MayRead, OpaqueStep
from defx_hooks.lineage.relations.rows import Filter, Group, Pick, Rearrange, Sort
from defx_hooks.lineage.relations.table import UNLISTED, Table
from defx_hooks.lineage.sites import Sites, Unknown
from defx_hooks.lineage.walking import substituted, walk

_ITEM_BY_ITEM = ("at", "if", "add", "sub", "mul", "div", "eq", "lt", "and", "or", "not")
CASES = {"toupper": str.upper, "str_to_upper": str.upper, "tolower": str.lower, "str_to_lower": str.lower}


def grouped_by(table: Table, keys: Sequence[str], code: Sites, is_rowwise: bool = False) -> Table:
    return Group(table, list(map(Name, keys)), code, is_rowwise)


def one_row_each(table: Table, keys: Sequence[str], code: Sites, which: str = "") -> Table:
    return Pick(table, list(map(Name, keys)), code, which)


def recased(table: Table, change: Callable[[str], str]) -> Table:
    """All names are changed to upper or lower case."""
    listed = {change(name): name for name in table.names()}

    def find(name: str) -> tuple[Table, str] | None:
        return (table, listed.get(name, name.upper())) if name == change(name) else None

    return Alias(table, find, lambda: list(listed))


def changed_columns(table: Table, applies: Container[str], tree: Node, blank: Node, code: Sites) -> Table:
    """Each column that `applies` to is put into a tree, in place of its `blank` node."""

    def change(name: str, value: Node) -> Node:
        changed = substituted(tree, blank, value, lambda node: not isinstance(node, Named))
        return Named(name, changed, code, (tree, name))

    return MapColumns(table, applies, change)


def _item_by_item(node: Node) -> tuple[Node, ...]:
    return node.args if node.op in _ITEM_BY_ITEM else ()


def lined_up(value: Node, table: Table) -> Node:
    """R pairs a table's rows with a column of another table, or with the items of a vector, by their positions."""
    for part in list(walk(value, _item_by_item)):
        if part.op == "vector" or (part.op, part.text) == ("over", "sort"):
            value = substituted(value, part, Term("row number", "", part), lambda node: bool(_item_by_item(node)))
    for part in list(parts_in_the_row(value, FrameColumn)):
        if part.op == "row number":
            paired: Node = Over(Aggregate("at", *part.args, is_ordered=True), position(table), frozenset())
        elif type(part) is FrameColumn and not in_same_order(part.table, table):
            link = Call("same position", position(table)) if part.table.start is table.start else TRUE
            paired = Brought(part, position(part.table), link)
        else:
            continue
        value = substituted(value, part, paired, lambda node: not isinstance(node, (Named, Over, Brought)))
    return value


def unknown_result(
    table: Table, cause: Unknown, call: Node, code: Sites, sets: Container[str] = (), others: Sequence[Table] = ()
) -> Table:
    return OpaqueStep(table, cause, by_position(call, table), sets, code, makes_variables=True, others=others)


def _unlisted_columns(table: Table) -> Node:
    """Where the columns or their order are not known, an edit of the code that chose them gives a note."""
    if columns_in_order(table):
        return listing([])
    own = takewhile(lambda step: not isinstance(step, OpaqueStep), table.main_path())  # its call has the earlier ones
    kept = (step.keep for step in own if isinstance(step, Project))
    choices = [each.as_node() for each in kept if isinstance(each, ColumnSelection)]
    return listing([by_position(Assumed(Assumption.SAME_COLUMNS, NOTHING, *choices) if choices else NOTHING, table)])


def columns_in_order(table: Table, despite_moves: bool = False) -> list[str] | None:
    """All its columns, if the program spells them out."""
    for step in table.main_path():
        if isinstance(step, TypedRows) or (isinstance(step, Project) and step.is_spelled_out):
            return table.names()
        is_followed = isinstance(step, Compute | Describe | Filter | Sort | Pick | Group | Rearrange)
        is_followed |= despite_moves and isinstance(step, Reorder)
        if not (is_followed or (isinstance(step, Project) and _only_drops(step))):
            break
    return None


def _only_drops(table: Project) -> bool:
    return not table.rule and (table.keep is None or getattr(table.keep, "only_drops", False))


def known_names(table: Table) -> list[str] | None:
    """What `names()` gives. The columns may also come from joins and the like."""
    if names := columns_in_order(table):
        return names
    return None if table.has(UNLISTED) or has_unknown_moves(table) else table.names()


def names_node(table: Table) -> Node:
    return FrameTerm("names", table, _unlisted_columns(table))


def frame_node(table: Table) -> Node:
    """A frame as an argument. If the program picked its columns, it did so for their values."""
    inner, calls = table, []
    while isinstance(inner, OpaqueStep):
        calls.append(Unread(inner.cause, At(inner.code, inner.call)))
        inner = inner.source
    rule = [inner.rule] if isinstance(inner, Project) and inner.rule else []
    names = inner.names() if rule else columns_in_order(inner, despite_moves=True) or []
    others = _unlisted_columns(inner) if names else MayRead(_unlisted_columns(inner), inner)
    return FrameTerm("frame", table, inner.rows, *rule, *map(inner.column, names), *calls, others)
