"""A loop whose items are not known. Its body is followed for any one item."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from defx_hooks.languages.frames import position
from defx_hooks.languages.python.dataframes.views import FrameView
from defx_hooks.languages.python.memory import Memory, either, repeated
from defx_hooks.languages.python.operators import combined
from defx_hooks.languages.python.values import NO, AnyNumberOf, Literal, Opaque, PyList, Series, Slot, node_of
from defx_hooks.lineage.nodes import TRUE, Carried, Node, Present, all_of, negated

_MOST_PASSES = 3


def follow_loop(memory: Memory, loop: AnyNumberOf, body: Callable[[], object], flags: Sequence[Slot[Any]] = ()) -> None:
    """A second pass sees what the first one left, so a value that is carried from item to item is followed too.

    The `flags` say where the program goes on, and the first one whether it has left the loop.
    """

    def run() -> None:
        with memory.for_each_row():
            body()

    trial = memory.try_out(run)
    before = {slot: slot.value for slot in trial.changes}
    starts = dict(before)
    carried = [slot for slot in trial.changes if slot not in flags and _can_be_carried(slot.value)]
    earlier_items = loop._replace(conditions=(*loop.conditions, Carried(_order(loop))))
    for _ in range(min(len(carried), _MOST_PASSES - 1)):
        for slot in carried:
            starts[slot] = _after(earlier_items, before[slot], starts[slot], trial.changes.get(slot, starts[slot]))
            memory.write(slot, starts[slot])
        trial = memory.try_out(run)
    if flags and (stop := trial.changes.get(flags[0], NO)) is not NO:
        loop = loop._replace(conditions=(*loop.conditions, Carried(negated(node_of(stop)), _order(loop))))
    for slot, value in () if trial.stops else trial.changes.items():
        memory.write(slot, _after(loop, before.get(slot, slot.value), starts.get(slot, slot.value), value))


def _can_be_carried(value: object) -> bool:
    return isinstance(value, (tuple, dict, Series, Literal))


def _order(loop: AnyNumberOf) -> Node:
    if loop.view:
        return position(loop.view.table)
    return loop.item.node if isinstance(loop.item, (Opaque, Series)) else TRUE


def _after(loop: AnyNumberOf, before: Any, start: Any, end: Any) -> Any:
    """What a slot holds after the loop, from its values before the loop and at the start and end of one pass."""
    if end is start or before is None:
        return end
    if isinstance(end, tuple):
        kept, added = (before, end[len(start) :]) if end[: len(start)] == start else ((), end)
        return (*kept, *(repeated(item, loop.conditions, loop.view) for item in added))
    if isinstance(end, dict):
        changed = {name: entry for name, entry in end.items() if entry is not start.get(name)}
        return {
            **before,
            **{name: (key, repeated(item, loop.conditions, loop.view)) for name, (key, item) in changed.items()},
        }
    if isinstance(end, FrameView):
        return _frame_after(loop, before, end)
    if isinstance(end, PyList) and isinstance(before, PyList):
        return PyList(_after(loop, before.slot.value, before.slot.value, end.slot.value), end.kind)
    if isinstance(end, (Literal, Series)):
        return combined([before, end], lambda *nodes: Carried(*nodes, _order(loop), *loop.conditions))
    return either(all_of(loop.conditions), end, before) if loop.conditions else end


def _frame_after(loop: AnyNumberOf, before: FrameView, end: FrameView) -> FrameView:
    """What a loop over another frame sets also depends on that frame's rows."""
    conditions = list(loop.conditions)
    if loop.view and not before.shares_index(loop.view):
        conditions.append(Present(position(loop.view.table), TRUE))
    elif loop.view:
        conditions += loop.view.filters_beyond(before)
    found: FrameView = either(all_of(conditions), end, before) if conditions else end
    return found
