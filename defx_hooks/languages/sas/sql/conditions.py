"""What each condition of ON and WHERE does: link two tables, filter one, or pick a row from each group."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from defx_hooks.lineage.binding import bind, key_name, scope_of
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import Aggregate, By, Name, Node, Over, all_of
from defx_hooks.lineage.relations.join import Join, JoinPart
from defx_hooks.lineage.relations.rows import Filter
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.walking import conjuncts, names_in, unwrapped, walk


def placed(tests: Sequence[Node], parts: list[JoinPart]) -> tuple[list[JoinPart], list[Node], list[Node], list[Node]]:
    """Sort a WHERE's conditions: into joins, before the columns are computed, after that, and on the outer query."""
    early, late, link = [], [], []
    for test in tests:
        names = names_in(test)
        aliases = {_alias_of(each, parts) for each in names}
        joined = max((at for at, part in enumerate(parts) if part.alias in aliases and not part.is_main), default=None)
        if any(node.op == "outer" for node in walk(test, lambda node: node.in_the_row)):
            link.append(test)
        elif any(":" not in each for each in names):
            late.append(test)
        elif joined is None:
            early.append(test)
        else:
            parts[joined] = parts[joined]._replace(condition=all_of([parts[joined].condition, test]))
            early += [test] * (not parts[joined].is_required)
    return parts, early, late, link


def looked_up(part: JoinPart, parts: Sequence[JoinPart]) -> JoinPart:
    """A test of ON that reads only the joined table is a filter on that table."""
    tests = list(conjuncts(part.condition))
    own = [test for test in tests if {_alias_of(each, parts) for each in names_in(test)} == {part.alias}]
    own = [test for test in own if not any(node.op in ("lookup", "outer") for node in walk(test))]
    table = part.table
    if own:
        table = Filter(Join([JoinPart(table, is_main=True, alias=part.alias)]), all_of(own))
    return part._replace(table=table, condition=all_of([test for test in tests if test not in own]))


def joined_rows(parts: Sequence[JoinPart], tests: Sequence[Node]) -> Table:
    """To keep the rows whose value is the MIN or MAX of a group is to pick from that group, as HAVING does."""
    join = Join(parts)
    required = [*tests, *(test for part in parts if part.is_required for test in conjuncts(part.condition))]
    picks = [By(Aggregate("picked", ignores_repeats=True), *keys) for test in required for keys in _groups(test, join)]
    return meeting(join, [*tests, *picks])


def meeting(table: Table, tests: Sequence[Node]) -> Table:
    return Filter(table, all_of(tests)) if tests else table


def _groups(test: Node, join: Table) -> Iterator[list[Node]]:
    """The keys of each group whose extreme value this is a test for."""
    inner = unwrapped(test)
    for side in inner.args if inner.op == "eq" else ():
        value = unwrapped(bind(side, scope_of(join)))
        if isinstance(value, Over) and value.text in ("MIN", "MAX"):
            outer = (key_name(node.args[0]) for node in walk(side) if node.op == "outer")
            yield [Name(f":{key}") for key in sorted({*value.keys, *outer} - {""})]


def _alias_of(column: str, parts: Sequence[JoinPart]) -> str:
    """For a column with no alias, that of the one table which is most likely to have it."""
    alias, _, bare = column.rpartition(":")
    if alias or len(parts) == 1:
        return alias
    first, second, *_ = sorted(parts, key=lambda part: -part.table.has(bare))
    return first.alias if first.table.has(bare) > max(second.table.has(bare), Presence.POSSIBLE) else ""
