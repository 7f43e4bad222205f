"""A text and a derivation, ready to be compared."""

from __future__ import annotations

from typing import NamedTuple

from defx_hooks.core.findings import Place, Span
from defx_hooks.lineage.nodes import Node
from defx_hooks.lineage.walking import names_in
from defx_hooks.truth.claims import Claims
from defx_hooks.truth.code_facts import CodeFacts


class Compared(NamedTuple):
    """A piece of the text. It agrees unless it has a witness."""

    span: Span
    witness: str = ""
    place: Place | None = None


class Pair:
    def __init__(self, claims: Claims, code: CodeFacts) -> None:
        self.claims, self.code = claims, code
        # For `100 * CHG / BASE` the code may work CHG out again. CHG then follows from AVAL and BASE.
        in_formulas = {name for each in claims.clauses if each.value.args for name in names_in(each.value)}
        self.columns = {name: column for name in in_formulas - code.names if (column := code.column(name))}
        further = [name for column in self.columns.values() for name in code.inputs_of(column)]
        self.shared = code.bind(
            [*claims.names, *further], self.columns.values()
        )  # the variables of the text that the code's value is worked out from
        self.settled: set[Node] = set()  # the tests of the text that evaluating both sides has shown to be right
