"""A derivation as plain data, which stays small after the program's model is gone."""

from __future__ import annotations

from typing import NamedTuple

from defx_hooks.code.program_code import Subject
from defx_hooks.lineage.sites import Site


class UnknownPart(NamedTuple):
    """Code that may change a variable, and that cannot be read without running it."""

    path: str
    line: int
    reason: str


class Trace(NamedTuple):
    subject: Subject
    programs: tuple[str, ...] = ()  # the paths of the programs that it was read from
    sites: tuple[Site, ...] = ()  # all its code
    assignments: frozenset[Site] = frozenset()  # the code that sets the variable by name
    sources: tuple[str, ...] = ()  # where it stops, as DATASET.VARIABLE
    stored_sources: tuple[str, ...] = ()  # variables that it goes through, of datasets that its own program stores
    unknowns: tuple[UnknownPart, ...] = ()
    remark: str = ""  # why no code sets the variable, as a sentence
    copied_from: tuple[str, ...] = ()  # the variables of inputs, if it is a plain copy of them

    @property
    def variable(self) -> str:
        return f"{self.subject.dataset}.{self.subject.variable}".lstrip(".")

    @property
    def name(self) -> str:
        """For example ADSL.AGE, or ADLB.AVAL.ALT for a value level."""
        return ".".join([self.variable, *self.subject.codes])

    @property
    def depends_on(self) -> tuple[str, ...]:
        return (*self.sources, *self.stored_sources)

    def reads_copy(self, other: Trace) -> bool:
        """Whether it reads another variable of its dataset that comes along from an input, as AGEGR1 reads AGE.

        No statement sets such a variable, so `sources` has only the input's name for it.
        """
        is_neighbour = other.subject.dataset == self.subject.dataset and other.variable != self.variable
        return is_neighbour and not other.assignments and not set(other.copied_from).isdisjoint(self.sources)
