"""The operator by which a reader says which label, type, length and format the program gives a variable."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Literal, NamedTuple, final

from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites

Kind = Literal["label", "type", "length", "format", "informat"]
Column = tuple[Table, str]
TEXT, NUMBER = "text", "number"  # the types


class Attribute(NamedTuple):
    """A value such as "Age", TEXT, "20" or "DATE9.". It is None if the code does not settle it, and "" if removed."""

    value: str | None
    code: Sites = ()
    is_implied: bool = False  # no statement says so: it follows from how the variable is first used
    written: str = ""  # for a value that is not settled: what the last code that can be read says


Given = Mapping[Kind, Attribute]


@final
class Describe(Table):
    """The same table, with attributes for its variables. `given` has those of a name, or None, as `dict.get` has.

    What is not given comes from the columns that `copied_from` lists, or by default from the source.
    """

    def __init__(
        self,
        source: Table,
        given: Callable[[str], Given | None],
        copied_from: Callable[[str], Sequence[Column]] | None = None,
    ) -> None:
        super().__init__(source, ())
        self.given, self.copied_from = given, copied_from
