"""Values that depend on other rows: those of their own group, or of another frame."""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.languages.frames import in_same_order, parts_in_the_row, reads_the_row
from defx_hooks.languages.r.calls import RCall
from defx_hooks.languages.r.function_names import IGNORE_REPEATS, OF_THE_WHOLE_COLUMN
from defx_hooks.languages.r.nodes import EachItem, FrameColumn, FrameTerm
from defx_hooks.languages.r.values import bare
from defx_hooks.lineage.binding import over, scope_of
from defx_hooks.lineage.nodes import Aggregate, Call, Named, Node, Over, listing
from defx_hooks.lineage.relations.rows import Group
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.walking import walk


def home_of(nodes: Sequence[Node]) -> Table | None:
    """The table of the first `d$X` in these expressions."""
    for root in nodes:
        for node in walk(root, _in_its_frame):
            if isinstance(node, FrameColumn) or (isinstance(node, FrameTerm) and node.op == "frame"):
                return node.table
    return None


def _in_its_frame(node: Node) -> Sequence[Node]:
    if isinstance(node, Over):
        return node.values if node.text == "unique" else ()
    return () if isinstance(node, Named) else node.args


def across_rows(call: RCall, name: str, args: Sequence[Node], is_ordered: bool, home: Table | None = None) -> Node:
    """A function that looks at all the rows of its group. `home` is their table, if the first argument lacks it."""
    table = home_of(args[:1]) or home or call.run.table
    args = [*args[:1], *(_beside(table, each) for each in args[1:])]
    if not table or (isinstance(table, Group) and table.is_each_row) or _is_of_one_item(listing(args)):
        return Call(name, *args)
    return in_all_rows(table, name, *args, is_ordered=is_ordered)


def _beside(table: Table | None, value: Node) -> Node:
    """A further argument that is a column of another frame brings that frame's rows with it."""
    home = home_of([value])
    if not home or (table and in_same_order(home, table)) or _is_of_one_item(value):
        return value
    return in_all_rows(home, "values", value, is_ordered=False)


def of_a_single_row(test: Node) -> Node:
    """In `if (e$X > 1)`, e has one row, and it matters which. To `if (is.null(e$X))` it does not."""

    def parts(node: Node) -> tuple[Node, ...]:
        return () if isinstance(node, (Named, EachItem)) or node.text in OF_THE_WHOLE_COLUMN else node.in_the_row

    return whole_column(test) if any(isinstance(part, FrameColumn) for part in walk(test, parts)) else test


def in_all_rows(table: Table, name: str, *args: Node, is_ordered: bool = True) -> Over:
    return over(Aggregate(name, *args, is_ordered=is_ordered, ignores_repeats=name in IGNORE_REPEATS), scope_of(table))


def _is_of_one_item(value: Node) -> bool:
    has_item = any(isinstance(part, EachItem) for part in parts_in_the_row(value, EachItem))
    return has_item and not reads_the_row(value, EachItem)


def only_the_first(call: RCall, value: Node) -> Node:
    """What takes single values uses the first row of a column, for all the rows."""
    found = across_rows(call, "first", [value], is_ordered=True) if reads_the_row(value, EachItem) else value
    return found if isinstance(found, Over) else value


def before_unique(value: Node) -> Node | None:
    """The x of `unique(x)`."""
    inner = bare(value)
    return inner.values[0] if isinstance(inner, Over) and inner.text == "unique" else None


def whole_column(value: Node) -> Node:
    """Another table's column as a set of values depends on that table's rows."""
    home, value = home_of([value]), before_unique(value) or value
    return in_all_rows(home, "values", value, is_ordered=False) if home else value
