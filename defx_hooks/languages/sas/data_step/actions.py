"""The statements of a DATA step that do something to a row."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from defx_hooks.languages.sas.data_step.arrays import variables_set
from defx_hooks.languages.sas.data_step.inputs import Read
from defx_hooks.languages.sas.names import DatasetName
from defx_hooks.lineage.nodes import Node, negated
from defx_hooks.lineage.sites import Sites


class Action:
    __slots__ = ()


class Assign(Action):
    """The target is a `name` or an array's `element`."""

    __slots__ = ("code", "target", "value")

    def __init__(self, target: Node, value: Node, code: Sites) -> None:
        self.target, self.value, self.code = target, value, code


class Branches(Action):
    """IF with its ELSE IFs, or SELECT."""

    def __init__(self, branches: list[tuple[Node, Sequence[Action]]], otherwise: Sequence[Action] = ()) -> None:
        self.branches, self.otherwise = branches, otherwise


class Loop(Action):
    """Each of `ranges` is one value, or a start, an end and a step. `test` is the condition of WHILE or UNTIL."""

    def __init__(self, index: str, ranges: list[tuple[Node, ...]], test: Node | None, code: Sites) -> None:
        self.index, self.ranges, self.test, self.code = index, ranges, test, code
        self.body: Sequence[Action] = ()


class ReadRow(Action):
    def __init__(self, read: Read) -> None:
        self.read = read


class WriteRow(Action):
    def __init__(self, datasets: Sequence[DatasetName]) -> None:
        self.datasets = datasets  # none for all


class Exit(Action):
    """DELETE, RETURN, LEAVE, CONTINUE or a GOTO: later statements are skipped, up to the place that `to` names."""

    def __init__(self, to: str, is_stop: bool = False, goes_back: bool = False) -> None:
        self.goes_back = goes_back  # to a label above it
        self.to, self.is_stop = to, is_stop  # STOP also leaves out all later rows


class Abort(Action):
    """The program fails here. That changes no value of a run that succeeds."""


class Label(Action):
    def __init__(self, name: str) -> None:
        self.name = name


class Link(Action):
    def __init__(self, label: str) -> None:
        self.label = label


class SetMacroVariable(Action):
    def __init__(self, name: Node, value: Node, code: Sites) -> None:
        self.name, self.value, self.code = name, value, code


class UnknownCode(Action):
    """A macro with no source, which may set the variables that it names."""

    def __init__(self, names: Sequence[str], value: Node, code: Sites) -> None:
        self.names, self.value, self.code = names, value, code


DELETE, RETURN, LEAVE, CONTINUE = "the next row", "the end of the step", "after the loop", "the end of the loop"


def nested(body: Sequence[Action], tests: tuple[Node, ...] = ()) -> Iterator[tuple[Action, tuple[Node, ...]]]:
    """Each action at any depth, with the conditions of the branches that it is in."""
    for action in body:
        yield action, tests
        if isinstance(action, Branches):
            for test, block in action.branches:
                yield from nested(block, (*tests, test))
            yield from nested(action.otherwise, (*tests, *(negated(test) for test, _ in action.branches[:1])))
        elif isinstance(action, Loop):
            yield from nested(action.body, tests)


def assigned_names(body: Sequence[Action]) -> Iterator[str]:
    for action, _ in nested(body):
        if isinstance(action, Assign):
            yield from variables_set(action.target)
        elif isinstance(action, Loop):
            yield action.index
