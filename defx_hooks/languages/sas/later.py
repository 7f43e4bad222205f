"""A step is followed only when something that it gives is asked for. Most steps of most programs never are."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, Generic, TypeVar

from defx_hooks.lineage.nodes import At, Node
from defx_hooks.lineage.relations.table import Table

T = TypeVar("T")


class Later(Generic[T]):
    """Calling it gives its value, which is worked out once."""

    __slots__ = ("_make", "_needs", "_value")

    def __init__(self, make: Callable[[], T], needs: Sequence[Later[Any]] = ()) -> None:
        """`needs` are those that `make` calls. They are worked out first, so that a long chain does not recurse."""
        self._make, self._needs = make, needs
        self._value: T | None = None

    def __call__(self) -> T:
        waiting = [self]
        while self._value is None:
            last = waiting.pop()
            if missing := [each for each in last._needs if each._value is None]:
                waiting += [last, *missing]
            elif last._value is None:
                last._value = last._make()
        return self._value

    def changed(self, change: Callable[[T], T]) -> Later[T]:
        return Later(lambda: change(self()), [self])


Dataset = Later[Table]  # one version of a dataset


class LaterValue(At):
    """A bound value that is worked out when something looks into it."""

    def __init__(self, make: Callable[[], Node]) -> None:
        self._make = make

    @cached_property
    def args(self) -> tuple[Node, ...]:  # type: ignore[override]
        return (self._make(),)
