"""What a program's code does, in terms that fit both SAS and Python. All offsets refer to the program's text."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from defx_hooks.core.findings import Span

WORK = "WORK"
LAST = "_LAST_"  # whichever dataset was written last
UNKNOWN = "?"  # in a name, stands for a part that only running the program would tell


@dataclass(frozen=True, eq=False)
class Condition:
    """An IF, WHEN, WHERE or loop. Each points at the one around it, so a long ELSE IF chain stays small."""

    span: Span
    form: str  # the code, less its spacing, comments and the case of names
    outer: Condition | None = field(default=None, repr=False)
    negated: bool = False  # an ELSE
    codes: frozenset[str] = frozenset()  # the PARAMCD values that it tests for
    rest: str = ""  # the form of what it tests beside them
    unclear: bool = False  # it picks parameters in some other way, such as by PARAMN
    within: frozenset[str] = frozenset()  # the PARAMCD values that it and those around it let through, if they say

    def chain(self) -> Iterator[Condition]:
        """This one, then each one around it."""
        condition: Condition | None = self
        while condition:
            yield condition
            condition = condition.outer


@dataclass(frozen=True, eq=False)
class Setting:
    """Code that gives a variable a value."""

    variable: str  # upper case
    span: Span  # the statement, with any IF before it; of a SELECT or a call, the part for this variable
    form: str  # as for a condition
    under: tuple[Condition, ...] = ()  # the innermost condition of each chain that it stands under
    literal: str | None = None  # the value, when that is a constant
    renames: str = ""  # the old name, when it is a rename
    paramcds: frozenset[str] = frozenset()  # its PARAMCD branch, in upper case; empty when it is in none

    @property
    def conditions(self) -> list[Span]:
        """The conditions that it stands under, in file order. Those of earlier IFs count for an ELSE."""
        return sorted({condition.span for innermost in self.under for condition in innermost.chain()})


@dataclass(frozen=True, eq=False)
class Shape:
    """KEEP and DROP, then RENAME, then WHERE."""

    keep: frozenset[str] | None = None
    drop: frozenset[str] = frozenset()
    renames: tuple[Setting, ...] = ()
    where: Condition | None = None


@dataclass(frozen=True, eq=False)
class Dataset:
    """A dataset where it is read or written. In Python a file's library is its folder, and a frame's is WORK."""

    library: str
    member: str
    shapes: tuple[Shape, ...] = ()  # what happens to its variables on the way in or out, in order
    lookup: bool = False  # it is merged or joined on to the rows of another

    @property
    def name(self) -> str:
        return f"{self.library}.{self.member}" if self.library else self.member

    @property
    def temporary(self) -> bool:
        return self.library == WORK

    @property
    def resolved(self) -> bool:
        return is_resolved(self.name)

    @property
    def filters(self) -> tuple[Condition, ...]:
        return tuple(shape.where for shape in self.shapes if shape.where)


@dataclass(frozen=True, eq=False)
class Flow:
    """One passage of rows from inputs to outputs: a DATA step, a procedure, one SQL query, or a Python statement."""

    span: Span
    reads: tuple[Dataset, ...] = ()
    writes: tuple[Dataset, ...] = ()
    settings: tuple[Setting, ...] = ()  # less the renames in its datasets' shapes
    filters: tuple[Condition, ...] = ()  # WHERE, and subsetting IF
    opaque: bool = False  # it may set variables that its code does not name
    optional: bool = False  # it may not run, or may not write, so what was written before it still counts

    @property
    def all_settings(self) -> list[Setting]:
        shapes = dict.fromkeys(shape for dataset in (*self.reads, *self.writes) for shape in dataset.shapes)
        return [*self.settings, *(rename for shape in shapes for rename in shape.renames)]


@dataclass(frozen=True, eq=False)
class Step:
    """A DATA or PROC step. In Python, a statement at the top level."""

    kind: str  # "data", "proc sort", "python"
    span: Span
    statements: tuple[Span, ...]
    flows: tuple[Flow, ...]

    @property
    def reads(self) -> list[Dataset]:
        return [dataset for flow in self.flows for dataset in flow.reads]

    @property
    def writes(self) -> list[Dataset]:
        return [dataset for flow in self.flows for dataset in flow.writes]


@dataclass(frozen=True, eq=False)
class Call:
    """A call of a macro that is not SAS's own, or an %INCLUDE."""

    name: str  # upper case; "INCLUDE" for an %INCLUDE
    span: Span
    form: str


@dataclass(frozen=True, eq=False)
class Code:
    text: str = field(repr=False)
    statements: tuple[Span, ...] = ()
    steps: tuple[Step, ...] = ()
    flows: tuple[Flow, ...] = ()  # those of the steps, of macro calls, and of code outside any step
    calls: tuple[Call, ...] = ()
    macros: frozenset[str] = frozenset()  # those that it defines
    unbroken: tuple[Span, ...] = ()  # where no comment line may go; in any order
    understood: bool = True  # False for Python that cannot be parsed
    names: frozenset[str] = frozenset()  # of Python's variables, which stand in forms as they are typed

    def step_at(self, offset: int) -> Step | None:
        index = bisect_right(self.steps, offset, key=lambda step: step.span[0]) - 1
        return self.steps[index] if index >= 0 and offset < self.steps[index].span[1] else None

    def around(self, offset: int) -> tuple[Span | None, Span | None]:
        """The statements before and after an offset. A statement that holds the offset is both."""
        index = bisect_left(self.statements, offset, key=lambda span: span[0])
        before = self.statements[index - 1] if index else None
        if before and offset < before[1]:
            return before, before
        return before, self.statements[index] if index < len(self.statements) else None

    def above(self, offset: int) -> int:
        """The start of the nearest line, at or before an offset, where whole comment lines may be put in."""
        while True:
            offset = self.text.rfind("\n", 0, offset) + 1
            index = bisect_left(self._unbroken, offset, key=lambda span: span[0]) - 1
            if index < 0 or offset >= self._unbroken[index][1]:
                return offset
            offset = self._unbroken[index][0]

    @cached_property
    def settings(self) -> Mapping[str, list[Setting]]:
        """Every setting in the program by variable, in file order, whichever dataset it is for."""
        found: dict[str, list[Setting]] = {}
        for setting in sorted((each for flow in self.flows for each in flow.all_settings), key=lambda each: each.span):
            found.setdefault(setting.variable, []).append(setting)
        return found

    @cached_property
    def _unbroken(self) -> list[Span]:
        merged: list[Span] = []
        for start, end in sorted(self.unbroken):
            if merged and start < merged[-1][1]:
                merged[-1] = merged[-1][0], max(end, merged[-1][1])
            else:
                merged.append((start, end))
        return merged


def is_resolved(name: str) -> bool:
    return not ("&" in name or "%" in name or "{" in name or UNKNOWN in name)
