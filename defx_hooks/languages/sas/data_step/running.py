"""Run a DATA step's actions once for any row, keeping for each variable the expression that gives its value."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from defx_hooks.languages.sas.data_step import actions
from defx_hooks.languages.sas.data_step.actions import Action, Assign, Branches, Loop
from defx_hooks.languages.sas.data_step.arrays import Element
from defx_hooks.languages.sas.data_step.declarations import Retained
from defx_hooks.languages.sas.data_step.hashes import Unchanged
from defx_hooks.languages.sas.data_step.inputs import Runs
from defx_hooks.languages.sas.names import DatasetName
from defx_hooks.lineage.binding import Scope, bind, over
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import (
    MISSING,
    TRUE,
    Aggregate,
    At,
    Brought,
    Call,
    Carried,
    Constant,
    If,
    Merged,
    Named,
    Node,
    Operation,
    Sites,
    Unclear,
    Unread,
    Unset,
    all_of,
    listing,
    negated,
    number,
    text,
)
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.walking import fold

MOST_ITERATIONS, MOST_ACTIONS = 200, 20_000  # past these, a loop is run with an index that is not known
_PASSES = 3  # a retained value may come from a row before, through another retained one, through a third
_ARITHMETIC: dict[str, Callable[[float, float], float]] = {
    "add": lambda a, b: a + b, "sub": lambda a, b: a - b, "mul": lambda a, b: a * b,
}  # fmt: skip

Values = dict[str, Node]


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
    def __init__(self, source: Table, body: Sequence[Action], retained: Mapping[str, Retained]) -> None:
        self._source, self._body, self._retained = source, body, retained
        self._scope = Scope(self._read, source)
        self.values: Values = {}
        self.rows: list[WrittenRow] = []
        self.macro_variables: list[MacroVariable] = []
        self._assigned = set(actions.assigned_names(body))
        self._was_read: set[str] = set()
        self._branches: list[tuple[list[Node], Values]] = []  # around this action: the conditions, the values before
        self._exits: dict[str, list[Node]] = {}  # by the place that they go to, when the earlier exits were taken
        self._written: list[tuple[Sequence[DatasetName], Values]] = []  # the values at each OUTPUT
        self._deleted: list[tuple[Node, Values]] = []  # when a row is deleted, and what it leaves for the next one
        self._work_left = MOST_ACTIONS
        self._links = 0

    def go(self, has_output: bool) -> None:
        """Retained variables start each pass with what the pass before left in them."""
        own = {name: each for name, each in self._retained.items() if self._source.has(name) < Presence.LIKELY}
        carried = {name: each for name, each in own.items() if name in self._assigned}
        for count in range(_PASSES if carried else 1):
            earlier = {name: self._left_in(name) for name in carried}
            self._exits, self._deleted, self._written, self.rows, self.macro_variables = {}, [], [], [], []
            self.values = {
                name: Named(name, each.initial, each.code, each) for name, each in own.items() if each.initial
            }
            for name, each in carried.items() if count else ():
                last = over(Aggregate("retained", earlier[name], is_ordered=True), self._scope)
                value = Carried(last, each.initial or MISSING)
                self.values[name] = Named(name, value, each.code, each)
            self._work_left = MOST_ACTIONS
            self._run(self._body)
        if not has_output:
            self.rows.append(WrittenRow((), self.values, self._not_left_for(actions.DELETE)))

    def _left_in(self, name: str) -> Node:
        value = self.values.get(name, MISSING)
        for condition, values in reversed(self._deleted):
            value = If(condition, values.get(name, MISSING), value)
        return value

    def _run(self, body: Sequence[Action]) -> None:
        self._work_left -= len(body) + 1
        for action in body:
            _HANDLERS[type(action)](self, action)

    def _read(self, name: str) -> Node:
        if value := self.values.get(name):
            return value
        if name in self._assigned and self._source.has(name) <= Presence.UNLIKELY:
            return Unset(MISSING, is_guess=False)
        self._was_read.add(name)
        return self._source.column(name)

    def _before(self, name: str, values: Values) -> Node:
        """The value that stays when an assignment is skipped. A variable that is only ever set is taken to be new."""
        if value := values.get(name):
            return value
        value = self._source.column(name)
        is_old = name in self._was_read or self._source.has(name) >= Presence.LIKELY
        return value if is_old else Unset(value, self._source.has(name) >= Presence.POSSIBLE)

    def _bind(self, root: Node) -> Node:
        def children(node: Node) -> tuple[Node, ...]:
            return node.args if node.unbound and not isinstance(node, Element) else ()

        return bind(fold(root, children, self._with_elements, {}), self._scope)

    def _with_elements(self, node: Node, args: list[Node]) -> Node:
        if isinstance(node, Unchanged):
            return self._before(node.text, self.values)
        if isinstance(node, Element):
            return self._element(node)
        if isinstance(node, Aggregate) and node.text.startswith(("LAG", "DIF")):  # it sees only the rows that reach it
            args.append(self._reached())
        return node if not args or tuple(args) == node.args else node.with_args(tuple(args))

    def _element(self, element: Element) -> Node:
        array, position = element.array, self._position(element)
        read: Callable[[str], Node] = text if element.gives_name else self._read
        if isinstance(position, int):
            return At(array.code, read(array.members[position]))
        value = Unclear("element of", "", position, *map(read, array.members), code=array.code)
        return Unread(array.cause, value) if array.cause else value

    def _position(self, element: Element) -> int | Node:
        """The member that an element is, counted from 0; or its indexes and bounds, when they are not constants."""
        array, indexes, position = element.array, [self._bind(each) for each in element.args], 0
        unsettled = listing(
            [*indexes, *(number(low) for low, _ in array.bounds), *(number(high) for _, high in array.bounds[1:])]
        )
        for index, (low, high) in zip(indexes, array.bounds, strict=False):
            if (value := constant(index)) is None or not low <= value <= high:
                return unsettled
            position = position * (high - low + 1) + int(value) - low
        return position if position < len(array.members) else unsettled

    def _assign(self, action: Assign) -> None:
        value, target = self._bind(action.value), action.target
        if not isinstance(target, Element):
            return self._set(target.text, value, action.code, action)
        array, position, code = target.array, self._position(target), (*action.code[:1], *target.code, *action.code[1:])
        if isinstance(position, int):
            return self._set(array.members[position], value, code, action)
        for count, name in enumerate(array.members):
            chosen = Call("is element", position, number(count))
            self._set(name, If(chosen, value, self._before(name, self.values)), code, action)
        return None

    def _set(self, name: str, value: Node, code: Sites, origin: object) -> None:
        if self._exits:
            places = (place for place in self._exits if place != actions.DELETE)
            if reached := self._not_left_for(*places):
                value = If(all_of(reached), value, self._before(name, self.values))
        self.values[name] = Named(name, value, code, (origin, name))

    def _not_left_for(self, *places: str) -> list[Node]:
        return [negated(condition) for place in places for condition in self._exits.get(place, ())]

    def _choose(self, action: Branches) -> None:
        before, outcomes = self.values, []
        earlier: list[Node] = []
        for test, body in action.branches:
            self.values = before
            condition = self._bind(test)
            outcomes.append((condition, self._branch([*earlier, condition], body, before)))
            earlier.append(negated(condition))
        self.values = self._branch(earlier, action.otherwise, before) if action.otherwise else dict(before)
        changed = {name for name, value in self.values.items() if value is not before.get(name)}
        for condition, then in reversed(outcomes):
            changed.update(name for name, value in then.items() if value is not before.get(name))
            for name in changed:
                arms = (condition, self._before(name, then), self._before(name, self.values))
                self.values[name] = Named(name, If(*arms), (), (action, name))

    def _branch(self, conditions: list[Node], body: Sequence[Action], before: Values) -> Values:
        self.values = dict(before)
        self._branches.append((conditions, before))
        self._run(body)
        self._branches.pop()
        return self.values

    def _loop(self, loop: Loop) -> None:
        ranges = [[self._bind(each) for each in bounds] for bounds in loop.ranges]
        indexes = None if loop.test or not ranges else _each_value(ranges)
        if indexes is not None and self._work_left > len(indexes) * (len(loop.body) + 1):
            for index in indexes:
                self._set(loop.index, index, loop.code, loop)
                self._run(loop.body)
                self._exits.pop(actions.CONTINUE, None)
        else:
            self._repeat(loop, At(loop.code, Call("DO", *(Operation("list", *bounds) for bounds in ranges))))
        self._exits.pop(actions.LEAVE, None)

    def _repeat(self, loop: Loop, index: Node) -> None:
        """Twice, so that what one round leaves for the next is followed."""
        rows, variables = len(self.rows), len(self.macro_variables)
        for _ in range(1 + (self._work_left > 0)):
            del self.rows[rows:], self._written[rows:], self.macro_variables[variables:]
            if loop.index:
                self._set(loop.index, index, loop.code, loop)
            self._choose(Branches([(Call("loop", index, *filter(None, [loop.test])), loop.body)]))
            self._exits.pop(actions.CONTINUE, None)

    def _conditions_here(self) -> list[Node]:
        return [condition for conditions, _ in self._branches for condition in conditions]

    def _reached(self) -> Node:
        return all_of(self._conditions_here() + self._not_left_for(*self._exits))

    def _read_row(self, action: actions.ReadRow) -> None:
        """It replaces what earlier statements gave its variables."""
        read = action.read
        if read.runs < Runs.SOMETIMES:
            return
        for name, value in list(self.values.items()):
            if any(has := [table.has(name) >= Presence.LIKELY for table in read.tables]):
                own = self._source.column(name)
                self.values[name] = own if all(has) or read.verb != "SET" else Merged(own, value)
        if (table := read.side_table) and (read.pointer or read.runs == Runs.SOMETIMES):
            link = Call("read", self._bind(read.pointer or TRUE), *table.order)
            for name in table.names():
                self._set(name, Brought(table.column(name), table.rows, link, read.code), (), action)

    def _output(self, action: actions.WriteRow) -> None:
        """A value that was set within a branch keeps that branch's condition, as does one set for this row alone."""
        values = dict(self.values)
        earlier = [own for datasets, own in self._written if datasets == action.datasets][-1:]
        for conditions, before in reversed(self._branches):
            for name, value in self.values.items():
                if any(value is not each.get(name) for each in (before, *earlier)):
                    values[name] = Named(name, If(all_of(conditions), values[name], MISSING), (), (action, name))
        self._written.append((action.datasets, dict(self.values)))
        self.rows.append(
            WrittenRow(action.datasets, values, self._conditions_here() + self._not_left_for(*self._exits))
        )

    def _exit(self, action: actions.Exit) -> None:
        if action.to == actions.DELETE and self._retained:
            self._deleted.append((all_of(self._conditions_here()), dict(self.values)))
        self._exits.setdefault(action.to, []).append(all_of(self._conditions_here()))

    def _label(self, action: actions.Label) -> None:
        """A row that jumps here has passed over the exits in between, such as the RETURN before a label."""
        if jumps := self._not_left_for(action.name):
            del self._exits[action.name]
            self._exits = {place: [all_of([each, *jumps]) for each in own] for place, own in self._exits.items()}

    def _link(self, action: actions.Link) -> None:
        labels = (
            at for at, each in enumerate(self._body) if isinstance(each, actions.Label) and each.name == action.label
        )
        if (start := next(labels, None)) is not None and self._links < 10 and self._work_left > 0:
            returned, self._links = list(self._exits.get(actions.RETURN, ())), self._links + 1
            self._run(self._body[start:])
            self._exits[actions.RETURN], self._links = returned, self._links - 1

    def _set_macro_variable(self, action: actions.SetMacroVariable) -> None:
        name, value = self._bind(action.name), self._bind(action.value)
        self.macro_variables.append(MacroVariable(name, value, self._reached(), action.code))

    def _unknown_code(self, action: actions.UnknownCode) -> None:
        def word(name: str) -> Node:
            return (
                self._read(name)
                if name in self.values or self._source.has(name) >= Presence.LIKELY
                else Constant("text", name)
            )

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
    actions.Label: Run._label,
    actions.Link: Run._link,
    actions.SetMacroVariable: Run._set_macro_variable,
    actions.UnknownCode: Run._unknown_code,
}


def constant(node: Node) -> float | None:
    while node.op in ("named", "at"):
        node = node.args[0]
    if node.op == "number":
        return float(node.text)
    if node.op in _ARITHMETIC and (one := constant(node.args[0])) is not None:
        other = constant(node.args[1])
        return None if other is None else _ARITHMETIC[node.op](one, other)
    return None


def _each_value(ranges: Sequence[Sequence[Node]]) -> list[Node] | None:
    values: list[Node] = []
    for bounds in ranges:
        if len(bounds) == 1:
            values.append(bounds[0])
            continue
        first, last, step = map(constant, bounds)
        if first is None or last is None or not step or not (last - first) / step < MOST_ITERATIONS:
            return None
        values += [number(first + count * step) for count in range(max(int((last - first) // step) + 1, 0))]
    return values
