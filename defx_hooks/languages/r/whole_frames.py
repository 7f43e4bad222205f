"""What counts when a frame is used as a whole: by position, as a matrix, or by counting its rows."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from defx_hooks.languages.r.combining import AppendedRows, Joined
from defx_hooks.languages.r.tables import KeptRows, NewColumns, TypedRows, UnknownResult
from defx_hooks.lineage.nodes import Node, Sites, text, walk
from defx_hooks.lineage.tables import Distinct, Filter, Group, Input, Select, Sort, Table

_OF_A_PARAMETER = re.compile(r"(?:\w+\.)?(?:PARAM\w*|PARCAT\w+|\w\wTEST(?:CD)?)", re.I)


class SomeColumns(Table):
    """The columns that a rule picks, such as `starts_with("Q")`. Only the data can list them."""

    def __init__(self, source: Table, rule: Node) -> None:
        super().__init__(source)
        self.rule = rule


class DifferentRows(KeptRows):
    """No two rows are alike. That changes how many there are, and no value."""

    def __init__(self, source: Table, code: Sites) -> None:
        super().__init__(source, Node("not repeated", "", (), code))


def columns_in_order(table: Table) -> list[str] | None:
    """All its columns, if the program spells them out."""
    if isinstance(table, TypedRows):
        return table.names()
    if isinstance(table, Select):
        is_listed = isinstance(table.keep, Iterable) and getattr(table.keep, "is_spelled_out", True)
        old = table.keep if is_listed else columns_in_order(table.source) if table.keep is None else None
        new = {before: name for name, before in table.renames.items()}
        return [new.get(each, each) for each in old if each not in table.drop] if isinstance(old, Iterable) else None
    if not (table.source and isinstance(table, NewColumns | Filter | Sort | Distinct | Group)):
        return None
    earlier = columns_in_order(table.source)
    return earlier if earlier is None else list(dict.fromkeys([*earlier, *table.names()]))


def frame_node(table: Table) -> Node:
    """A frame as an argument. If the program picked its columns, it did so for their values."""
    if isinstance(table, UnknownResult):
        return Node("frame", "", (table.whole_call, frame_node(table.source)), (), table)
    names = table.names() if isinstance(table, SomeColumns) else columns_in_order(table) or []
    rule = [table.rule] if isinstance(table, SomeColumns) else []
    return Node("frame", "", (table.rows, *rule, *map(table.column, names)), (), table)


def further_parameters(table: Table) -> list[Node]:
    """The parameters that were added to these rows, if its groups and filters do not keep parameters apart."""
    if any(_OF_A_PARAMETER.fullmatch(key.ref) for key in table.groups):
        return []
    found: list[str] = []
    for each in table.main_path():
        if isinstance(each, Filter) and _tests_the_parameter(each.rows.args[1]):
            break
        found += each.new_parameters if isinstance(each, AppendedRows) else ()
    return [Node("set", "", tuple(map(text, found)))] if found else []


def _tests_the_parameter(condition: Node) -> bool:
    nodes = walk(condition, lambda node: () if node.op == "named" else node.args)
    return any(node.op in ("named", "source") and _OF_A_PARAMETER.fullmatch(node.text) for node in nodes)


def repeats(table: Table) -> Iterator[Node]:
    """What decides how many rows there are, beyond the table's `rows`. Only counts, sums and the like notice."""
    yield from further_parameters(table)
    subjects = next((each for each in table.main_path() if isinstance(each, Input)), None)
    is_by_subject = subjects and subjects.is_per_subject and any(key.ref == "USUBJID" for key in table.groups)
    for each in table.main_path():
        if isinstance(each, DifferentRows) and (names := columns_in_order(each)):
            yield Node("set", "", tuple(map(each.column, names)))
        elif is_by_subject and isinstance(each, Joined) and each.partners:
            yield each.partners
