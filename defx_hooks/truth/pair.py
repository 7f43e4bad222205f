"""A text and a derivation, ready to be compared."""

from __future__ import annotations

from collections.abc import Collection
from functools import cached_property
from typing import NamedTuple

from defx_hooks.core.findings import Place, Span
from defx_hooks.lineage.nodes import At, If, KeptRows, Node, Operation, is_operator
from defx_hooks.lineage.walking import names_in, outcomes, unwrapped
from defx_hooks.truth.claims import Claims
from defx_hooks.truth.code_facts import CodeFacts
from defx_hooks.truth.model import VALUE_AND_BASELINE
from defx_hooks.truth.showing import MIRRORED, OPPOSITE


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
        further += [name for name in VALUE_AND_BASELINE if "CHG" in in_formulas]
        self.shared = code.bind(
            [*claims.names, *further], self.columns.values()
        )  # the variables of the text that the code's value is worked out from
        self.settled: set[Node] = set()  # the tests of the text that evaluating both sides has shown to be right
        self.harmless: set[Node] = set()  # and those for whose constants both sides give the same

    @cached_property
    def most_trials(self) -> int:
        """Fewer for a long text or long code, so that no tag takes seconds."""
        size = len(self.code.evaluated(self.code.value)) + len(self.claims.tests) * len(self.claims.clauses)
        return max(10, min(300, 30_000 // size))

    @cached_property
    def signs(self) -> dict[Node, set[bool]]:
        """For each test of the code, whether it must hold or must fail for a row to be kept or to get a value."""
        found: dict[Node, set[bool]] = {}
        waiting = [(node.condition, True) for node in self.code.own if isinstance(node, KeptRows)]
        for node in self.code.own:
            if isinstance(node, If):
                is_empty = all(each.op in ("missing", "unset") for each in outcomes(node.then))
                waiting.append((node.condition, not is_empty))
        while waiting:
            node, holds = waiting.pop()
            if node in self.code.own and holds not in found.setdefault(node, set()):
                found[node].add(holds)
                if node.op in ("and", "or", "not", At.op):
                    waiting += [(each, holds != (node.op == "not")) for each in node.args]
        return found

    def as_it_holds(self, test: Node, first: Collection[str] = (), last: Collection[str] = ()) -> Node:
        """A comparison of the code as a person would write it: `a >= 1` for `not (a < 1)`, and for `1 <= a`."""
        sign, args = OPPOSITE[test.op] if self.signs.get(test) == {False} else test.op, test.args
        left, right = (set(map(self.code.name_for, self.code.evaluated(each))) for each in args)
        is_turned = right.intersection(first) or (left.intersection(last) and unwrapped(args[1]).op != "number")
        if is_turned or unwrapped(args[0]).op == "number":
            sign, args = MIRRORED[sign], args[::-1]
        assert is_operator(sign)
        return Operation(sign, *args)
