"""Changes to variables, lists and frames. Both sides of an undecidable `if` are followed, and then put together."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeVar

from defx_hooks.languages.python.dataframes.views import FrameView, either_view
from defx_hooks.languages.python.operators import combined
from defx_hooks.languages.python.values import (
    CLOCK,
    NO,
    NONE,
    YES,
    AnyNumberOf,
    DataFrame,
    Entries,
    FrameRow,
    Literal,
    PyDict,
    PyList,
    PyValue,
    Series,
    Slot,
    TooManyStepsError,
    as_frame,
    node_of,
)
from defx_hooks.lineage.nodes import If, Node, Operation, all_of, negated

T = TypeVar("T")
Action = Callable[[], PyValue | None]
Branch = tuple[Node | bool, Action]  # a condition, and the code that runs if it holds
_MOST_STEPS = 200_000
_DEEPEST_LIST = 4  # lists within lists are put together item by item down to this depth


class ProgramStopError(Exception):
    """The program raises an exception or exits here, so nothing on this path reaches a dataset."""


class Trial(NamedTuple):
    """What some code would do."""

    changes: dict[Slot[Any], Any]
    result: PyValue | None
    stops: bool


class Memory:
    def __init__(self) -> None:
        self._trials: list[tuple[int, dict[Slot[Any], Any]]] = []  # when each began, and the values to go back to
        self._steps = 0
        self.may_fail: list[Node] = []  # the calls on single values so far, and the conditions that raise an error
        self.stops: list[Node] = []  # only those conditions
        self._holders: dict[PyValue, Slot[Any]] = {}  # the variable that each series was stored in
        self._aliases: dict[Slot[Any], list[Slot[Any]]] = {}  # the variables that refer to one series

    def count_steps(self, steps: int = 1) -> None:
        self._steps += steps
        if self._steps > _MOST_STEPS:
            raise TooManyStepsError

    def write(self, slot: Slot[T], value: T) -> None:
        if self._trials and slot.made_at < self._trials[-1][0]:
            self._trials[-1][1].setdefault(slot, slot.value)
        slot.value = value

    @contextmanager
    def for_each_row(self) -> Iterator[None]:
        """A `try` around code for all the rows guards against a failed run. It chooses no value."""
        first = len(self.may_fail)
        try:
            yield
        finally:
            del self.may_fail[first:]

    def bind(self, slot: Slot[PyValue | None], value: PyValue, stored: PyValue) -> None:
        """Let a variable refer to a value. `stored` is that value, with the code that stores it."""
        holder = self._holders.get(value)
        if slot.value is not value:
            self._aliases.pop(slot, [slot]).remove(slot)
            if holder and holder.value is value:
                self._aliases[slot] = self._aliases.setdefault(holder, [holder])
                self._aliases[slot].append(slot)
        if isinstance(stored, Series):
            self._holders[stored] = slot
        self.write(slot, stored)

    def change_series(self, slot: Slot[PyValue | None], series: PyValue) -> None:
        """A series itself never changes, so each variable that refers to it gets the new one."""
        self._holders[series] = slot
        for each in self._aliases.get(slot, [slot]):
            self.write(each, series)

    def try_out(self, action: Action) -> Trial:
        """Follow some code, and undo what it did."""
        self._trials.append((next(CLOCK), {}))
        try:
            result, stops = action(), False
        except ProgramStopError:
            result, stops = None, True
        finally:
            changes = self._undo()
        return Trial(changes, result, stops)

    def redo(self, trial: Trial) -> None:
        if trial.stops:
            raise ProgramStopError
        for slot, value in trial.changes.items():
            self.write(slot, value)

    def _undo(self) -> dict[Slot[Any], Any]:
        """End the latest trial, and give the values that it left."""
        _, earlier = self._trials.pop()
        changes = {slot: slot.value for slot in earlier}
        for slot, value in earlier.items():
            slot.value = value
        self.count_steps(len(changes))
        return changes

    def branch(self, condition: Node | bool, then: Action, otherwise: Action = lambda: None) -> PyValue:
        return self.first_of([(condition, then), (True, otherwise)])

    def first_of(self, branches: Iterable[Branch]) -> PyValue:
        """Follow each branch that may be the first whose condition holds. There may be thousands.

        The code that gives the next branch is followed as if none before it was taken.
        """
        undecided: list[tuple[Node, Trial]] = []
        result, stops = None, False
        try:
            for condition, action in branches:
                if condition is True:
                    result = action()
                    break
                if condition is not False:
                    undecided.append((condition, self.try_out(action)))
                    self._trials.append((next(CLOCK), {}))
        except ProgramStopError:
            stops = True
        finally:
            for condition, trial in reversed(undecided):
                result = self._keep_either(condition, trial, Trial(self._undo(), result, stops))
                stops &= trial.stops
        if stops:
            raise ProgramStopError
        return result or NONE

    def _keep_either(self, condition: Node, one: Trial, other: Trial) -> PyValue | None:
        """A side that stops the program does not count, so a check that raises an error changes no value."""
        if one.stops or other.stops:
            self.stops.append(condition if one.stops else negated(condition))
            self.may_fail.append(self.stops[-1])
        if one.stops:
            one = other
        elif other.stops:
            other = one
        for slot in {**one.changes, **other.changes}:
            self.write(slot, either(condition, one.changes.get(slot, slot.value), other.changes.get(slot, slot.value)))
        result: PyValue | None = either(condition, one.result, other.result)
        return result


def either(condition: Node, then: Any, otherwise: Any, depth: int = 0) -> Any:
    """One of two things that a slot can hold. A variable that one side does not set has the other side's value."""
    if then is otherwise or then is None or otherwise is None:
        return otherwise if then is None else then
    if isinstance(then, FrameView):
        return either_view(condition, then, otherwise)
    if isinstance(then, tuple):
        return _either_items(condition, then, otherwise, depth)
    if isinstance(then, dict):
        return _either_entries(condition, then, otherwise, depth)
    return _either_value(condition, then, otherwise, depth + 1)


def _either_value(condition: Node, then: PyValue, otherwise: PyValue, depth: int) -> PyValue:
    if isinstance(then, Literal) and isinstance(otherwise, Literal) and repr(then.value) == repr(otherwise.value):
        return then
    if isinstance(then, DataFrame) or isinstance(otherwise, DataFrame):
        one, other = as_frame(then), as_frame(otherwise)
        return DataFrame(either_view(condition, one.view, other.view)) if one and other else one or other or NONE
    if isinstance(then, FrameRow) and isinstance(otherwise, FrameRow):
        return FrameRow(either(condition, then.frame, otherwise.frame))
    if isinstance(then, PyList) and isinstance(otherwise, PyList) and depth < _DEEPEST_LIST:
        return PyList(_either_items(condition, then.slot.value, otherwise.slot.value, depth), then.kind, then.code)
    if isinstance(then, PyDict) and isinstance(otherwise, PyDict) and depth < _DEEPEST_LIST:
        return PyDict(_either_entries(condition, then.slot.value, otherwise.slot.value, depth).values(), then.code)
    if {then, otherwise} & {YES, NO}:
        return _either_flag(condition, node_of(then), node_of(otherwise))
    return combined([then, otherwise], lambda *nodes: If(condition, *nodes))


def _either_flag(condition: Node, then: Node, otherwise: Node) -> PyValue:
    """Whether the program has returned or left a loop, as a plain condition."""
    if then.op != "number":
        condition, then, otherwise = negated(condition), otherwise, then
    if then.text == "1":
        return Series(Operation("or", condition, otherwise))
    return Series(all_of([negated(condition), otherwise]))


def _either_items(
    condition: Node, then: Sequence[PyValue | AnyNumberOf], otherwise: Sequence[PyValue | AnyNumberOf], depth: int
) -> tuple[PyValue | AnyNumberOf, ...]:
    found: list[PyValue | AnyNumberOf] = []
    for one, other in zip(then, otherwise, strict=False):
        if one is not other and (isinstance(one, AnyNumberOf) or isinstance(other, AnyNumberOf)):
            break
        found.append(either(condition, one, other, depth))
    rest = len(found)
    found += (repeated(item, [condition]) for item in then[rest:])
    return (*found, *(repeated(item, [negated(condition)]) for item in otherwise[rest:]))


def _either_entries(condition: Node, then: Entries, otherwise: Entries, depth: int) -> Entries:
    found = {}
    for name, (key, _) in {**then, **otherwise}.items():
        sides = [[side[name][1]] if name in side else [] for side in (then, otherwise)]
        items = _either_items(condition, sides[0], sides[1], depth)
        found[name] = key, items[0] if len(items) == 1 else AnyNumberOf(PyList(items))
    return found


def repeated(item: PyValue | AnyNumberOf, conditions: Sequence[Node], view: FrameView | None = None) -> AnyNumberOf:
    if not isinstance(item, AnyNumberOf):
        return AnyNumberOf(item, tuple(conditions), view)
    outer_rows = (view.table.rows,) if view and item.view else ()
    return AnyNumberOf(item.item, (*conditions, *item.conditions, *outer_rows), item.view or view)
