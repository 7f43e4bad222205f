"""Tables side by side: a merge, a join or a lookup."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import takewhile
from typing import final

from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.binding import Scope
from defx_hooks.lineage.catalog import IDENTIFIERS, Presence, has_many_rows_per_subject
from defx_hooks.lineage.conditions import compared_with_constants, filters_of
from defx_hooks.lineage.nodes import (
    CONSTANTS,
    FALSE,
    MISSING,
    NOTHING,
    TRUE,
    Assumed,
    At,
    Brought,
    If,
    KeptRows,
    Merged,
    Name,
    Named,
    Node,
    Operation,
    Picked,
    Present,
    Term,
    all_of,
    equal,
    listing,
)
from defx_hooks.lineage.relations.columns import TypedRows
from defx_hooks.lineage.relations.join_chains import JoinChain, has_only_its_input
from defx_hooks.lineage.relations.join_keys import bound_test, is_read_in, key_test, link_of
from defx_hooks.lineage.relations.join_parts import Holders
from defx_hooks.lineage.relations.join_parts import JoinPart as JoinPart
from defx_hooks.lineage.relations.pivot import is_pivoted
from defx_hooks.lineage.relations.shape import SELDOM_TIES, Extra, ExtraRows, Shape, followed_by
from defx_hooks.lineage.relations.table import UNLISTED, Table
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import IN_THE_SAME_ROW, conjuncts, unwrapped

_REPEATING = (Extra.REPEATED, Extra.MAY_BE_REPEATED)
_MOST_ASKED = 30  # joins of a chain, for one variable


def same_names(keys: Sequence[str]) -> list[tuple[str, str]]:
    return [(key, key) for key in keys]


@final
class Join(Table):
    def __init__(self, parts: Sequence[JoinPart], is_merge: bool = False) -> None:
        """At least one part is main. If several have a variable, the first gives it.

        In a merge, later ones overwrite it. A merge also keeps the rows of all its tables, unless one is required.
        """
        self._main = next(index for index, part in enumerate(parts) if part.is_main)
        self.parts, self._is_merge = parts, is_merge
        self._keeps_all = is_merge and not any(part.is_required for part in parts)
        self._adds_rows = self._keeps_all or any(part.adds_rows for part in parts)
        are_per_subject = [part.table.start.is_per_subject for part in parts]
        of_main_parts = (part.table.start.is_per_subject for part in parts if part.is_main)
        self._may_pick_for_subjects = is_merge and any(are_per_subject) and not all(of_main_parts)
        others = [part for part in parts if not part.is_main]
        open_tables = [part.table for part in others if part.may_bring_unlisted]
        changes = self._changes(others, open_tables)
        super().__init__(parts[self._main].table, changes, [part.table for part in parts])
        if not others or any(part.alias for part in parts):
            self.last_with_aliases = self
        self._earlier = self.last_join if isinstance(self.last_join, Join) else None
        self._chain: JoinChain | None = None
        if changes is not None and (open_tables or self._adds_rows):
            self._chain = JoinChain(self, parts, self._adds_rows, self._earlier and self._earlier._chain)
            self.last_join = self
        self.holders = Holders(parts, self._main, is_merge, self._keeps_all)
        self._flags = {part.flag: index for index, part in enumerate(parts) if part.flag}
        self._links: dict[int, Node] = {}

    def _changes(self, others: Sequence[JoinPart], open_tables: Sequence[Table]) -> list[str] | None:
        """The names that the other tables list. It takes the rest from the main table, or as its `JoinChain` says."""
        if self._may_pick_for_subjects or len(others) + 1 < len(self.parts):
            return None
        start = self.parts[self._main].table.start
        if not all(table.start is not start and has_only_its_input(table) for table in open_tables):
            return None
        names = [name for part in others for name in (part.table.names() if part.only is None else part.only)]
        suffixed = (name + part.suffix for part in self.parts if part.suffix for name in names)
        keys = (own for part in others for own, _ in part.keys if self._adds_rows or open_tables)
        return [*names, *suffixed, *keys, *(part.flag for part in self.parts if part.flag)]

    def has_partner(self, index: int) -> Node:
        """The condition that this part has a row for the result's."""
        part = self.parts[index]
        if index == self._main and part.is_required:
            return TRUE
        if (tests := self._tests_of_typed_rows(part)) is not None:
            return At(part.code, Operation("or", *tests) if tests else FALSE)
        return Present(part.table.shape.present_rows, self._link(index), code=part.code)

    # Its rows.

    def _shape(self) -> Shape:
        shape = self.source.shape
        rows, order, unique, extra = shape.rows, shape.order, shape.unique, list(shape.extra)
        for index, part in enumerate(self.parts):
            if index == self._main:
                continue
            if part.is_required:
                rows = KeptRows(rows, self.has_partner(index))
            elif part.adds_rows:
                rows = Operation("set", rows, self.has_partner(index))
            if self._keeps_all and not part.table.is_made_from(self.source):
                extra.append(ExtraRows(Extra.UNMATCHED, self._unmatched_rows(index)))
            if repeats := self._repeats(index):
                extra.append(repeats)
            if repeats and repeats.kind in _REPEATING:
                unique, order = None, followed_by(order, part.table.order)
        return Shape(rows, order, shape.groups, unique, tuple(extra))

    def _unmatched_rows(self, index: int) -> Node:
        """What decides the rows that a merge keeps although the main table lacks them, as with no `if a;`.

        That ADSL has subjects with no adverse event is to be expected. Of other tables, it is assumed not to happen.
        """
        rows = Term("unmatched", "", self.has_partner(index))
        return rows if self._has_more_subjects(self.parts[index]) else Assumed(Assumption.MAIN_ROWS, NOTHING, rows)

    def _has_more_subjects(self, part: JoinPart) -> bool:
        return part.table.start.is_per_subject and not self.start.is_per_subject

    def _repeats(self, index: int) -> ExtraRows | None:
        """How a part may repeat the main rows, or add some. None if it cannot."""
        part = self.parts[index]
        shape, keys = part.table.shape, self._own_keys(index)
        if part.has_one_partner or self._tests_of_typed_rows(part) is not None:
            return None
        own = (each.decided_by for each in shape.extra if each.kind not in (Extra.PARAMETER, Extra.UNMATCHED))
        rows = Operation("set", self.has_partner(index), *own)
        if self._keeps_all and self._has_more_subjects(part):
            return ExtraRows(Extra.MAY_BE_ADDED, Term("unmatched", "", rows))
        if shape.unique is not None and part.table.start.is_per_subject:
            return ExtraRows(Extra.NOT_EXPECTED, rows, Assumption.ONE_ROW_PER_SUBJECT)
        if shape.is_unique_by(keys):
            return ExtraRows(Extra.NOT_EXPECTED, rows) if self._keeps_all else None
        is_narrowed = any(compared_with_constants(unwrapped(test, At))[1] for test in filters_of(shape.rows))
        has_many = shape.unique is not None or has_many_rows_per_subject(part.table.start.member)
        is_plain = has_many and keys <= IDENTIFIERS and not is_narrowed and self._only_has_keys(index)
        return ExtraRows(Extra.REPEATED if is_plain else Extra.MAY_BE_REPEATED, rows)

    def _own_keys(self, index: int) -> set[str]:
        """This part's variables that must equal something, in upper case."""
        part = self.parts[index]
        tests = (unwrapped(test, At) for test in conjuncts(part.condition))
        names = (side.text for test in tests if test.op == "eq" for side in test.args if isinstance(side, Name))
        own = (name.rpartition(":")[2] for name in names if name.partition(":")[0] in ("", part.alias))
        return {name.upper() for name in (*(other for _, other in part.keys), *own)}

    def _only_has_keys(self, index: int) -> bool:
        return all(unwrapped(test, At).op in ("eq", "number") for test in conjuncts(self.parts[index].condition))

    # Its columns.

    def _names(self) -> list[str]:
        return self.holders.names()

    def _giver(self, name: str) -> Table | None:
        """The earlier table that gives a variable, if the joins in between need not be asked."""
        setter = self._setter(name)
        giver = self._chain.giver(name, setter) if self._chain and setter is not self else None
        return None if giver is self else giver

    def _has(self, name: str) -> Presence:
        if giver := self._giver(name):
            return giver.has(name)
        return Presence.YES if name.removeprefix(":") in self._flags else self.holders.presence(name)

    def _column(self, name: str) -> Node:
        if (flag := name.removeprefix(":")) in self._flags:
            return self.has_partner(self._flags[flag])
        if self._chain and (giver := self._giver(name)) and self._chain.length - _joins_up_to(giver) > _MOST_ASKED:
            return self._from_far_back(self._chain, giver, name)
        holders, bare, rivals = self.holders.of(name)
        values = [self._from_part(index, bare) for index in holders]
        value = values[0] if len(values) == 1 else Merged(*values)
        if rivals:
            return Assumed(Assumption.FROM_MAIN_ROWS, value, *(self._from_part(index, bare) for index in rivals))
        if all(self.parts[index].is_main for index in holders):
            return self._with_other_tables(bare, value)
        return Named(bare, value, self._naming_code(self.parts[holders[0]], bare), (self, bare))

    def _from_far_back(self, chain: JoinChain, giver: Table, name: str) -> Node:
        """The value is the same as if each join were asked. Their assumptions are made once, for all of them."""
        value = giver.column(name)
        if chain.adds_rows and name.upper() not in IDENTIFIERS:
            value = Assumed(Assumption.MAIN_ROWS, value, self.source.rows)
        presence = giver.has(name)
        has_rivals = Presence.UNLISTED < presence < Presence.LIKELY
        has_rivals &= chain.likeliest(name) >= min(presence, Presence.POSSIBLE)
        return Assumed(Assumption.FROM_MAIN_ROWS, value, self._rivals()) if has_rivals else value

    def _rivals(self) -> Node:
        """What any variable would be if it came from another table, in this join or in an earlier one of its chain."""

        def work_out() -> Node:
            own = (self._from_part(index, UNLISTED) for index in range(len(self.parts)) if index != self._main)
            return listing([*own, self._earlier._rivals() if self._earlier else NOTHING])

        return self.remembered("rivals", work_out)

    def _with_other_tables(self, name: str, value: Node) -> Node:
        """A value of the main rows may yet come from another table: as the key of an added row, or by a merge back."""
        if name.upper() in IDENTIFIERS:
            return value
        for part in (part for part in self.parts if not part.is_main):
            if (name, name) not in part.keys:
                if self._is_merge and unwrapped(value).op not in CONSTANTS and self._overwrites(part, name):
                    value = Assumed(Assumption.OWN_ROWS, value, part.table.rows)
            elif self._adds_rows and not part.table.is_made_from(self.source):
                key = part.table.column(name)
                value = value if is_read_in(key, name.upper()) else Assumed(Assumption.MAIN_ROWS, value, key)
        return value

    def _overwrites(self, part: JoinPart, name: str) -> bool:
        """Whether some of the main rows are merged back with the variable, by keys that other rows share."""
        keys = part.main_keys
        if self.source.shape.is_unique_by(keys) or any(map(SELDOM_TIES.fullmatch, keys)):
            return False
        is_from_main = part.table.start is self.start and part.table.rows is not self.source.rows
        return is_from_main and part.table.has(name) == Presence.YES

    def _naming_code(self, part: JoinPart, name: str) -> Sites:
        """The join is the statement that sets a variable, if it names that variable and no other statement does."""
        if part.only is None and not isinstance(part.table, TypedRows):
            return ()
        return () if part.table.column(name).code else part.code

    def _from_part(self, index: int, name: str) -> Node:
        part = self.parts[index]
        value, default = part.table.column(name), part.defaults.get(name, MISSING)
        if part.is_main:
            return self._of_main_rows(part.table, name, value)
        cells = part.table.cells if isinstance(part.table, TypedRows) else {}
        if name in cells and (tests := self._tests_of_typed_rows(part)) is not None:
            for test, cell in reversed(list(zip(tests, cells[name], strict=True))):
                default = If(test, cell, default)
            return At(part.code, default)
        is_constant = unwrapped(value, IN_THE_SAME_ROW).op in ("number", "text")
        rows = part.table.shape.present_rows if is_constant else part.table.rows
        rows = MISSING if _has_own_rows(part.table, name) else rows
        value = Brought(value, rows, self._link(index), part.code, part.main_keys)
        value.is_to_many = self._is_merge and self._is_one_to_many(part)
        if self._is_merge and (order := self._pairing_order(index)):
            value = Assumed(Assumption.ONE_PARTNER, value, listing(order))
        if self._keeps_all and not part.table.is_made_from(self.source):  # the rows that it adds have the value too
            value = Assumed(Assumption.MAIN_ROWS, value, TRUE)
        return value if default is MISSING else If(self.has_partner(index), value, default)

    def _is_one_to_many(self, part: JoinPart) -> bool:
        """Whether the main rows of a merge are sorted by further keys, and nothing says that the part's repeat too."""
        keys, start = part.main_keys, part.table.start
        if start.is_per_subject or has_many_rows_per_subject(start.member) or part.table.shape.unique is not None:
            return False
        main_repeats, part_repeats = ({key.name for key in table.order} - keys for table in (self.source, part.table))
        return bool(keys and main_repeats and not part_repeats)

    def _pairing_order(self, index: int) -> list[Node]:
        """Where both tables repeat a key, a merge pairs their first rows, then their second, and so on."""
        part = self.parts[index]
        keys = part.main_keys
        if self.source.shape.is_unique_by(keys) or part.table.shape.is_unique_by(keys):
            return []
        is_many = has_many_rows_per_subject(part.table.start.member) and keys <= IDENTIFIERS
        orders = (*part.table.order, *(self.source.order if is_many else ()))
        return [key for key in orders if key.name not in keys]

    def _of_main_rows(self, table: Table, name: str, value: Node) -> Node:
        """In a row that only other tables have, the value is missing. So the filters on the main rows may matter."""
        is_filtered = table.rows.op != "input"
        if name.upper() in IDENTIFIERS or not (is_filtered or isinstance(value, Named)):
            return value
        others = [part.table for part in self.parts if part.table is not table]
        if is_filtered and self._may_pick_for_subjects and not table.start.is_per_subject:
            value = Picked(value, table.rows, frozenset({"USUBJID"}), only_for_subjects=True)
        if self._adds_rows and not all(other.is_made_from(table) for other in others):
            value = Assumed(Assumption.MAIN_ROWS, value, table.rows)
        return value

    def keeps_all_rows_of(self, name: str) -> bool:
        """Whether a variable comes from one further table, whose rows are kept even where the main one has none."""
        [index, *others], _, _ = self.holders.of(name)
        return self._keeps_all and not others and not self.parts[index].is_main

    # What ties a part's rows to the main ones.

    def _link(self, index: int) -> Node:
        if index not in self._links:
            part = self.parts[index]
            scope = Scope(lambda name: self._for_link(index, name), self.source)
            tests = [
                key_test(self.source.column(own), part.table.column(other), own, other) for own, other in part.keys
            ]
            tests += (bound_test(test, scope) for test in conjuncts(part.condition))
            link = link_of(tests)
            added = [each.decided_by for each in part.table.shape.extra if each.parameter]
            self._links[index] = Assumed(Assumption.OTHER_PARAMETERS, link, *added) if added else link
        return self._links[index]

    def _for_link(self, index: int, name: str) -> Node:
        [holder, *_], bare, _ = self.holders.of(name)
        if holder < index and not self.parts[holder].is_main:
            return self._from_part(holder, bare)
        return self.parts[holder].table.column(bare)

    def _tests_of_typed_rows(self, part: JoinPart) -> list[Node] | None:
        """A join with typed rows that have different keys is a chain of IFs. These are its conditions."""
        table = part.table
        if not (isinstance(table, TypedRows) and part.condition is TRUE and not part.is_main):
            return None
        rows = list(zip(*(table.cells.get(other, ()) for _, other in part.keys), strict=False))
        if len({tuple(unwrapped(cell).text for cell in row) for row in rows}) != table.size:
            return None
        own = [self.source.column(key) for key, _ in part.keys]
        return [all_of(list(map(equal, own, row))) for row in rows]


def _joins_up_to(table: Table) -> int:
    join = table.last_join
    return join._chain.length if isinstance(join, Join) and join._chain else 0


def _has_own_rows(table: Table, name: str) -> bool:
    """Whether a column's value already says for which rows it is missing, so that the table's rows do not matter.

    That holds for a pivoted column. It also holds where lookups were merged with each other first.
    """
    if is_pivoted(table, name):
        return True
    with_same_rows = takewhile(lambda each: each.rows is table.rows, table.main_path())
    join = next((each for each in with_same_rows if isinstance(each, Join)), None)
    if not (join and join.keeps_all_rows_of(name)):
        return False
    return unwrapped(join.column(name), IN_THE_SAME_ROW) is unwrapped(table.column(name), IN_THE_SAME_ROW)
