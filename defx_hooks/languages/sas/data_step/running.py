"""Run a DATA step's actions once for any row, keeping for each variable the expression that gives its value."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate
from typing import Any, NamedTuple

from defx_hooks.languages.sas.data_step import actions
from defx_hooks.languages.sas.data_step.actions import Action, Assign, Branches, Loop
from defx_hooks.languages.sas.data_step.arrays import Array, Element, Position, Size
from defx_hooks.languages.sas.data_step.bounds import constant, each_value, last_round
from defx_hooks.languages.sas.data_step.carrying import distant_values, with_distant
from defx_hooks.languages.sas.data_step.declarations import Declarations, Retained
from defx_hooks.languages.sas.data_step.hashes import Unchanged
from defx_hooks.languages.sas.data_step.inputs import Runs
from defx_hooks.languages.sas.data_step.lists import Unlisted, VariableList
from defx_hooks.languages.sas.held_values import MayName
from defx_hooks.languages.sas.names import DatasetName
from defx_hooks.languages.sas.spellings import LOOKS_BACK
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.binding import Scope, bind, over
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import (
    MISSING,
    TRUE,
    Aggregate,
    Assumed,
    At,
    Brought,
    Call,
    Carried,
    If,
    Merged,
    Named,
    Node,
    Operation,
    Term,
    Unclear,
    Unread,
    Unset,
    all_of,
    listing,
    negated,
    number,
    text,
)
from defx_hooks.lineage.relations.columns import MapColumns, all_but
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import fold, unwrapped

MOST_ACTIONS = 20_000  # past this, a loop is run with an index that is not known
_PASSES = 3  # for the present row and two before it. What comes from further back is added to the last pass

_LONG_CHAIN = 100  # in a longer one, the branches before the first that sets a variable count as one
_ROW_BEFORE, _OF_THE_TYPE = Term("row before"), Term("is of the type")

Values = dict[str, Node]


class _OpenBranch(NamedTuple):
    conditions: list[Node]
    replaced: dict[str, Node | None]  # what the variables that it has set were before


class WrittenRow(NamedTuple):
    datasets: Sequence[DatasetName]  # none for all
    values: Values
    conditions: list[Node]


class MacroVariable(NamedTuple):
    name: Node
    value: Node
    condition: Node
    code: Sites


class Run:
    def __init__(
        self,
        source: Table,
        body: Sequence[Action],
        declared: Declarations,
        retained: Mapping[str, Retained],
        kept: Mapping[str, bool],
    ) -> None:
        """`kept` is as `kept_variables` gives it."""
        self._source, self._body, self._retained, self._kept = source, body, retained, kept
        self._variables, self._unlisted = declared.variables, Unlisted(declared.lists, source)
        self._scope = Scope(self._read, source)
        self.values: Values = {}
        self.rows: list[WrittenRow] = []
        self.macro_variables: list[MacroVariable] = []
        self.stops: list[Node] = []  # when each STOP is reached
        self.aborts: list[Node] = []
        self._assigned = set(actions.assigned_names(body))
        self._was_read: set[str] = set()
        self._first: Values = {}  # what a row starts with, where that is not just the source's value
        self._branches: list[_OpenBranch] = []  # around this action
        self._exits: dict[str, list[Node]] = {}  # by the place that they go to, when the earlier exits were taken
        self._written: list[tuple[Sequence[DatasetName], Values]] = []  # the values at each OUTPUT
        self._deleted: list[tuple[Node, Values]] = []  # when a row is deleted, and what it leaves for the next one
        self._last_read: list[Node] = []  # after a loop that reads rows, the condition that it ended at this one
        self._at_labels: dict[str, Values] = {}
        self._work_left = MOST_ACTIONS
        self._links = 0

    def go(self, has_output: bool) -> None:
        """Retained variables start each pass with what the pass before left in them."""
        own = {name: each for name, each in self._retained.items() if self._source.has(name) < Presence.LIKELY}
        carried = {name: each for name, each in own.items() if name in self._assigned}
        plain = [name for name, is_plain in self._kept.items() if is_plain]
        initial = {name: self._variables.stored(name, each.initial) for name, each in own.items() if each.initial}
        starts: Values = {}
        for count in range(_PASSES if carried else 1 + bool(plain)):
            earlier = {name: self._left_in(name) for name in (*carried, *plain) if count}
            if len(starts) >= _PASSES:
                for name, distant in distant_values(starts, earlier, self._read_columns(), with_nearest=False).items():
                    earlier[name] = with_distant(earlier[name], distant)
            self._exits, self._deleted, self._written, self.rows, self.macro_variables = {}, [], [], [], []
            self.stops, self.aborts, self._last_read = [], [], []
            self.values = {name: Named(name, value, own[name].code, own[name]) for name, value in initial.items()}
            self._first = self._unlisted.first | {
                name: self._kept_value(name, earlier.get(name)) for name in self._kept
            }
            for name, each in carried.items() if count else ():
                starts[name] = Named(name, Carried(earlier[name], initial.get(name, MISSING)), each.code, each)
            self.values.update(starts)
            self._work_left = MOST_ACTIONS
            self._run(self._body)
        if not has_output:
            self.rows.append(WrittenRow((), self.values, self._last_read + self._not_left_for(actions.DELETE)))

    def with_unlisted(self, source: Table, values: Values) -> Table:
        """The source, with what a written row did to the variables that nothing lists."""
        if self._unlisted.first.keys().isdisjoint(values):
            return source
        return MapColumns(source, all_but(), lambda name, value: self._unlisted.changed(name, value, values))

    @property
    def _has_work_left(self) -> bool:
        return self._work_left > 0

    def _read_columns(self) -> set[Node]:
        return set(map(self._source.column, self._was_read))

    def _changed_since(self, before: Values) -> Values:
        return {name: value for name, value in self.values.items() if value is not before.get(name)}

    def _left_in(self, name: str) -> Node:
        value = self.values.get(name, MISSING)
        for condition, values in reversed(self._deleted):
            value = If(condition, values.get(name, MISSING), value)
        return over(Aggregate("retained", value, is_ordered=True), self._scope)

    def _kept_value(self, name: str, earlier: Node | None) -> Node:
        """That a variable is plainly kept counts. Which row it is kept from gets a note, as most steps never use it."""
        own = self._source.column(name)
        if not earlier:
            return Assumed(Assumption.NOT_KEPT, own, _ROW_BEFORE)
        kept = Carried(Assumed(Assumption.NOT_KEPT, _ROW_BEFORE, earlier), MISSING)
        return Merged(own, kept) if self._source.has(name) >= Presence.LIKELY else kept

    def _run(self, body: Sequence[Action]) -> None:
        self._work_left -= len(body) + 1
        for action in body:
            _HANDLERS[type(action)](self, action)

    def _read(self, name: str) -> Node:
        if value := self.values.get(name) or self._first.get(name):
            return self._unlisted.with_notes(name, value, self.values) if name in self._unlisted.first else value
        if name in self._assigned and self._source.has(name) <= Presence.UNLIKELY:
            return Unset(MISSING, is_guess=False)
        self._was_read.add(name)
        return self._unlisted.changed(name, self._source.column(name), self.values)

    def _before(self, name: str) -> Node:
        """The value that stays when an assignment is skipped. A variable that is only ever set is taken to be new."""
        if name in self.values or name in self._first or self._is_old(name):
            return self._read(name)
        return Unset(self._source.column(name), self._source.has(name) >= Presence.POSSIBLE)

    def _is_old(self, name: str) -> bool:
        return name in self._was_read or self._source.has(name) >= Presence.LIKELY

    def _bind(self, root: Node) -> Node:
        def children(node: Node) -> tuple[Node, ...]:
            return node.args if node.unbound and not isinstance(node, Element) else ()

        return bind(fold(root, children, self._with_elements, {}), self._scope)

    def _with_elements(self, node: Node, args: list[Node]) -> Node:
        if isinstance(node, Unchanged):
            return self._before(node.text)
        if isinstance(node, Element):
            return self._element(node)
        if isinstance(node, MayName):
            return node.bound(self.values, self._source)
        if isinstance(node, Aggregate) and LOOKS_BACK.fullmatch(node.text):  # it sees only the rows that reach it
            args.append(self._reached())
        return node if not args or tuple(args) == node.args else node.with_args(tuple(args))

    def _element(self, element: Element) -> Node:
        array, position = element.array, self._position(element)
        read: Callable[[str], Node] = text if element.gives_name else self._read
        if isinstance(position, str):
            return At(array.code, read(position))
        value = Unclear("element of", "", position, *map(read, array.members), code=array.code)
        return Unread(array.cause, value) if array.cause else value

    def _position(self, element: Element) -> str | Node:
        """The member that an element is; or its indexes and bounds, when they are not constants."""
        array, indexes, position = element.array, [self._bind(each) for each in element.args], 0
        if isinstance(index := unwrapped(indexes[0], (Named, At)), Position) and index.array is array:
            return index.member
        bounds = [*(low for low, _ in array.bounds), *(high for _, high in array.bounds[1:])]
        unsettled = listing([*indexes, *map(number, bounds), *array.macro_bounds])
        for index, (low, high) in zip(indexes, array.bounds, strict=False):
            if array.unnumbered or (value := constant(index)) is None or not low <= value <= high:
                return unsettled
            position = position * (high - low + 1) + int(value) - low
        return array.members[position] if position < len(array.members) else unsettled

    def _assign(self, action: Assign) -> None:
        value, target, stored = self._bind(action.value), action.target, self._variables.stored
        if not isinstance(target, Element):
            return self._set(target.text, stored(target.text, value), action.code, action)
        array, position, code = target.array, self._position(target), (*action.code[:1], *target.code, *action.code[1:])
        if isinstance(position, str):
            return self._set(position, stored(position, value), code, action)
        for count, name in enumerate(array.members):
            chosen = Call("is element", position, number(count))
            self._set(name, If(chosen, stored(name, value), self._before(name)), code, action)
        return None

    def _set(self, name: str, value: Node, code: Sites, origin: object) -> None:
        if self._exits:
            places = (place for place in self._exits if place != actions.DELETE)
            if reached := self._not_left_for(*places):
                value = If(all_of(reached), value, self._before(name))
        self._put(name, Named(name, value, code, (origin, name)))

    def _put(self, name: str, value: Node) -> None:
        if self._branches:
            self._branches[-1].replaced.setdefault(name, self.values.get(name))
        self.values[name] = value

    def _not_left_for(self, *places: str) -> list[Node]:
        return [negated(condition) for place in places for condition in self._exits.get(place, ())]

    def _choose(self, action: Branches) -> None:
        conditions: list[Node] = []
        changes: dict[str, dict[int, Node]] = {}  # for each variable, by the positions of the branches that set it
        earlier: list[Node] = []
        for position, (test, body) in enumerate([*action.branches, (TRUE, action.otherwise)]):
            conditions.append(self._bind(test))
            own = earlier if position == len(action.branches) else [*earlier, conditions[-1]]
            for name, value in self._branch(own, body).items():
                changes.setdefault(name, {})[position] = value
            earlier = [*earlier, negated(conditions[-1])]
            if len(earlier) > _LONG_CHAIN:  # as a term, which comparing does not open again for each later branch
                earlier = [Term("no earlier branch", "", all_of(earlier))]
        is_long = len(conditions) > _LONG_CHAIN
        any_so_far = list(accumulate(conditions, lambda one, other: Operation("or", one, other))) if is_long else []
        for name, values in changes.items():
            old, first, last = self._before(name), min(values) * is_long, min(max(values), len(action.branches) - 1)
            arms: list[tuple[Node, Node]] = [(any_so_far[first - 1], old)] if first else []
            arms += [(conditions[at], values.get(at, old)) for at in range(first, last + 1)]
            value = values.get(len(action.branches), old)
            for condition, then in reversed(arms):
                value = Named(name, If(condition, then, value), (), (action, name))
            self._put(name, value)

    def _branch(self, conditions: list[Node], body: Sequence[Action]) -> Values:
        """The values that it sets. They are taken back."""
        self._branches.append(branch := _OpenBranch(conditions, {}))
        self._run(body)
        self._branches.pop()
        changes = {name: self.values.pop(name) for name in branch.replaced}
        self.values.update((name, value) for name, value in branch.replaced.items() if value)
        return changes

    def _each_member(self, loop: Loop, array: Array, listed: VariableList) -> None:
        """A loop over a list whose members are not numbered. In one by type, only the data tells which they are."""
        changed = [name for name in self.values if self._is_old(name) and listed.may_hold_unlisted(name)]
        for member in (*filter(listed.holds, changed), *array.members):
            self._set(loop.index, Position(array, member), loop.code, loop)
            self._run([Branches([(_OF_THE_TYPE, loop.body)])] if listed.is_by_type else loop.body)
            self._exits.pop(actions.CONTINUE, None)
        self._exits.pop(actions.LEAVE, None)

    def _loop(self, loop: Loop) -> None:
        """After a loop that reads the main rows, the step goes on only with the last one that it has read."""
        reads = (each.read for each, _ in actions.nested(loop.body) if isinstance(each, actions.ReadRow))
        main_reads = (read for read in reads if not (read.side_table or read.pointer))
        if self._branches or all(read.runs < Runs.SOMETIMES for read in main_reads):
            return self._rounds(loop)
        for name, value in list(self.values.items()) if self._last_read else ():
            self._put(name, Named(name, Call("kept for the next loop", value, *self._last_read), (), (loop, name)))
        self._last_read = []
        self._rounds(loop)
        self._last_read = [self._bind(last_round(loop))]
        return None

    def _rounds(self, loop: Loop) -> None:
        ranges = [[self._bind(each) for each in bounds] for bounds in loop.ranges]
        if not loop.test and len(ranges) == 1 and list(map(constant, ranges[0])) == [1, None, 1]:
            size = unwrapped(ranges[0][1], (Named, At))
            if isinstance(size, Size) and size.array.unnumbered and self._has_work_left:
                return self._each_member(loop, size.array, size.array.unnumbered)
        indexes = None if loop.test else each_value(ranges)
        if indexes is not None and self._work_left > len(indexes) * (len(loop.body) + 1):
            for index in indexes:
                self._set(loop.index, self._variables.stored(loop.index, index), loop.code, loop)
                self._run(loop.body)
                self._exits.pop(actions.CONTINUE, None)
            if indexes and indexes[-1].op == "number" and len(ranges[-1]) == 3 and (step := constant(ranges[-1][2])):
                self._set(loop.index, number(float(indexes[-1].text) + step), loop.code, loop)
        else:
            self._repeat(loop, At(loop.code, Call("DO", *(Operation("list", *bounds) for bounds in ranges))))
        self._exits.pop(actions.LEAVE, None)
        return None

    def _repeat(self, loop: Loop, index: Node) -> None:
        """Twice, so that what one round leaves for the next is followed.

        If that depends on yet other variables, the second round is run again with them.
        """
        rows, variables = len(self.rows), len(self.macro_variables)

        def one_round() -> None:
            del self.rows[rows:], self._written[rows:], self.macro_variables[variables:]
            if loop.index:
                self._set(loop.index, index, loop.code, loop)
            self._choose(Branches([(Call("loop", index, *filter(None, [loop.test])), loop.body)]))
            self._exits.pop(actions.CONTINUE, None)

        before, has_time = dict(self.values), self._has_work_left
        one_round()
        if not has_time:
            return
        after_first = dict(self.values), dict(self._exits), list(self.stops), list(self._deleted)
        starts = self._changed_since(before)
        one_round()
        older = self._read_columns().union(before.values())
        if distant := distant_values(starts, self.values, older, with_nearest=True):
            self.values, self._exits, self.stops, self._deleted = after_first
            for name, others in distant.items():
                self._put(name, Named(name, with_distant(starts[name], others), (), (loop, name)))
            one_round()

    def _conditions_here(self) -> list[Node]:
        return [condition for conditions, _ in self._branches for condition in conditions]

    def _conditions_to_reach(self) -> list[Node]:
        return self._conditions_here() + self._last_read + self._not_left_for(*self._exits)

    def _reached(self) -> Node:
        return all_of(self._conditions_to_reach())

    def _read_row(self, action: actions.ReadRow) -> None:
        """It replaces what earlier statements gave its variables."""
        read = action.read
        if read.runs < Runs.SOMETIMES:
            return
        for name, value in list(self.values.items()):
            if any(has := [table.has(name) >= Presence.LIKELY for table in read.tables]):
                own = self._source.column(name)
                self._put(name, own if all(has) else Merged(own, value))
        if (table := read.side_table) and (read.pointer or read.runs == Runs.SOMETIMES):
            link = Call("read", self._bind(read.pointer or TRUE), *table.order)
            for name in table.names():
                self._set(name, Brought(table.column(name), table.rows, link, read.code), (), action)

    def _output(self, action: actions.WriteRow) -> None:
        """A value that was set within a branch keeps that branch's condition, as does one set for this row alone."""
        values = dict(self.values)
        earlier = next((own for datasets, own in reversed(self._written) if datasets == action.datasets), self.values)
        changed = {name for name, value in values.items() if value is not earlier.get(name)}
        for conditions, replaced in reversed(self._branches):
            changed.update(replaced)
            for name in changed:
                values[name] = Named(name, If(all_of(conditions), values[name], MISSING), (), (action, name))
        self._written.append((action.datasets, dict(self.values)))
        self.rows.append(WrittenRow(action.datasets, values, self._conditions_to_reach()))

    def _exit(self, action: actions.Exit) -> None:
        if action.goes_back:
            self._again(self._at_labels.get(action.to, {}), action)
        if action.is_stop:
            self.stops.append(self._reached())
        if action.to == actions.DELETE and (names := [*self._retained, *self._kept]):
            left = {name: self.values[name] for name in names if name in self.values}
            self._deleted.append((all_of(self._conditions_here()), left))
        taken = [*self._exits.get(action.to, ()), all_of(self._conditions_here())]
        self._exits[action.to] = [Operation("or", *taken)] if len(taken) > _LONG_CHAIN else taken

    def _abort(self, _: actions.Abort) -> None:
        self.aborts.append(self._reached())

    def _again(self, before: Values, action: Action) -> None:
        """The statements since these values are run any number of times more."""
        changed = self._changed_since(before)
        for name, value in changed.items():
            self._put(name, Named(name, with_distant(value, Operation("set", *changed.values())), (), (action, name)))

    def _label(self, action: actions.Label) -> None:
        """A row that jumps here has passed over the exits in between, such as the RETURN before a label."""
        self._at_labels[action.name] = dict(self.values)
        if jumps := self._not_left_for(action.name):
            del self._exits[action.name]
            self._exits = {place: [all_of([each, *jumps]) for each in own] for place, own in self._exits.items()}

    def _link(self, action: actions.Link) -> None:
        labels = {each.name: at for at, each in enumerate(self._body) if isinstance(each, actions.Label)}
        if (start := labels.get(action.label)) is not None and self._links < 10 and self._has_work_left:
            returned, self._links = list(self._exits.get(actions.RETURN, ())), self._links + 1
            self._run(self._body[start:])
            self._exits[actions.RETURN], self._links = returned, self._links - 1

    def _set_macro_variable(self, action: actions.SetMacroVariable) -> None:
        name, value = self._bind(action.name), self._bind(action.value)
        self.macro_variables.append(MacroVariable(name, value, self._reached(), action.code))

    def _unknown_code(self, action: actions.UnknownCode) -> None:
        def word(name: str) -> Node:
            is_variable = name in self.values or self._source.has(name) >= Presence.LIKELY
            return self._read(name) if is_variable else text(name)

        value = bind(action.value, Scope(word, self._source))
        for name in action.names:
            if name in self.values or self._source.has(name) < Presence.LIKELY:
                self._set(name, Unclear("hidden", "", value, self.values.get(name, MISSING)), action.code, action)


_HANDLERS: dict[type, Callable[[Run, Any], None]] = {
    Assign: Run._assign,
    Branches: Run._choose,
    Loop: Run._loop,
    actions.ReadRow: Run._read_row,
    actions.WriteRow: Run._output,
    actions.Exit: Run._exit,
    actions.Abort: Run._abort,
    actions.Label: Run._label,
    actions.Link: Run._link,
    actions.SetMacroVariable: Run._set_macro_variable,
    actions.UnknownCode: Run._unknown_code,
}
