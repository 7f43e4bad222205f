"""The nodes that remember something for the R interpreter. To the model they are plain terms and wrappers."""

from __future__ import annotations

from defx_hooks.lineage.nodes import At, Node, Operation, Term
from defx_hooks.lineage.relations.describe import Given
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites


class Unassigned(Term):
    """A name that no code gives a value."""

    def __init__(self, name: str, package: str = "") -> None:
        super().__init__("object", name)
        self.package = package


class FrameColumn(At):
    """A column outside its frame, as `d$X` is. A function that looks at all its rows needs the table."""

    def __init__(self, table: Table, value: Node, code: Sites = ()) -> None:
        super().__init__(code, value)
        self.table = table


class AssignedRows(FrameColumn):
    """In `d$A[rows] <- d$B[rows]`, the right side. Each row gets its own value."""


class EachItem(At):
    """One value of a column, as `sapply()` gives it to a function."""


class FrameTerm(Term):
    """A whole frame as an argument, or the names of its columns."""

    def __init__(self, op: str, table: Table, *args: Node) -> None:
        super().__init__(op, "", *args)
        self.table = table


class NotAmong(Operation):
    """The opposite of a test with `%in%`. Unlike other opposites, it is never missing."""

    def __init__(self, test: Node, *ways: Node) -> None:
        super().__init__("or", *ways)
        self.test = test


class WithoutBlanks(At):
    """An input's text whose empty values were made missing. Both are stored alike, so only a test can tell."""


class Labelled(At):
    """A value with the label or other attributes that the column gets to which it is assigned."""

    def __init__(self, value: Node, given: Given) -> None:
        super().__init__((), value)
        self.given = given


class WithValueLabels(At):
    """A value of haven's `labelled()`. Only `as_factor()` reads its labels."""

    def __init__(self, value: Node, labels: Node) -> None:
        super().__init__((), value)
        self.labels = labels
