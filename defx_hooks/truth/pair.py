"""A text and a derivation, ready to be compared."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from functools import cache, cached_property
from typing import NamedTuple

from defx_hooks.core.findings import Place, Span
from defx_hooks.core.text import squeeze
from defx_hooks.lineage.nodes import MISSING, Assumed, At, Constant, Named, Node, Operation, Over, Source, is_operator
from defx_hooks.lineage.walking import handed_on, names_in, outcomes, unwrapped, walk
from defx_hooks.truth.code import signs
from defx_hooks.truth.code.binding import Binding
from defx_hooks.truth.code.facts import CodeFacts
from defx_hooks.truth.code.parts import is_a_value, name_of, names_within, value_parts
from defx_hooks.truth.model import VALUE_AND_BASELINE
from defx_hooks.truth.possible import ROUNDINGS, operands
from defx_hooks.truth.showing import MIRRORED, OPPOSITE, shown, written
from defx_hooks.truth.words.claims import Claims
from defx_hooks.truth.words.conditions import UnknownWords


class Compared(NamedTuple):
    """A piece of the text. It agrees unless it has a witness."""

    span: Span
    witness: str = ""
    place: Place | None = None


class Pair:
    def __init__(self, claims: Claims, code: CodeFacts) -> None:
        self.claims, self.code = claims, code
        self.settled: set[Node] = set()  # the tests and values of the text that evaluating has shown to be right
        self.gives_more = False  # evaluating has shown that the code gives one of its constants in further cases
        self._signs = cache(lambda goal, is_reached: signs.signs(code, goal, is_reached))
        self.signs_for = cache(self._signs_for)
        self._in_formulas = {name for each in claims.clauses if each.value.args for name in names_in(each.value)}

    @cached_property
    def columns(self) -> dict[str, Node]:
        """For `100 * CHG / BASE` the code may work CHG out again. CHG then follows from AVAL and BASE."""
        unread = sorted(self._in_formulas - self.code.names)
        return {name: column for name in unread if (column := self.code.column(name))}

    @cached_property
    def binding(self) -> Binding:
        further = [name for column in self.columns.values() for name in self.inputs_of(column)]
        further += VALUE_AND_BASELINE if "CHG" in self._in_formulas else ()
        if any(each.value.op == "concat" for each in self.claims.clauses):  # the code may join one part more
            parts = self.code.ends(self.code.value, value_parts)
            further += [name_of(each) for each in parts if names_within(each).isdisjoint(self.claims.names)]
        return Binding(self.code, [*self.claims.names, *further], self.columns.values())

    @cached_property
    def shared(self) -> set[str]:
        """The variables of the text that the code's value is worked out from, or that settle its tests."""
        tested = {name for test in self.claims.tests for name in names_in(test)}
        unread = sorted(tested - self.binding.read)
        return self.binding.read | {name for name in unread if self.binding.add_sibling(name, tested)}

    @cached_property
    def evaluated(self) -> list[Node]:
        """The nodes that decide the code's value, down to the variables of the text."""
        return self.binding.evaluated(self.code.value)

    @cached_property
    def repeated_tests(self) -> list[Node]:
        """Those of the code that it uses in several places."""
        uses = Counter(
            unwrapped(each, (At, Named)) for node in self.evaluated if node.op == "and" for each in node.args
        )
        return [node for node, count in uses.items() if count > 1]

    @cached_property
    def rounds(self) -> bool:
        """Whether either side does."""
        said = Node(*(part for each in self.claims.clauses for part in (each.value, each.condition)))
        return any(node.text in ROUNDINGS for node in (*self.evaluated, *walk(said)))

    @cached_property
    def most_trials(self) -> int:
        """Fewer for a long text or long code, so that no tag takes seconds."""
        size = len(self.evaluated) + len(self.claims.tests) * len(self.claims.clauses)
        return max(10, min(300, 30_000 // size))

    def inputs_of(self, column: Node) -> list[str]:
        """The described variables that another variable's formula reads."""
        own = name_of(unwrapped(column, (At, Assumed)))

        def is_end(node: Node) -> bool:
            return (self.code.is_other_variable(node) or isinstance(node, Source)) and name_of(node) != own

        ends = filter(is_end, walk(column, lambda node: () if is_end(node) else node.passed_on or operands(node)))
        return sorted(set(map(name_of, ends)))

    def _signs_for(self, value: Node) -> signs.Signs:
        """How the tests of the code come out where it gives what a clause does."""
        if value is MISSING or isinstance(value, UnknownWords):
            return self._signs(is_a_value, value is not MISSING)
        if isinstance(value, Constant):
            return self._signs(signs.constant(value.value), True)
        names = set(names_in(value))
        made = {each for each in outcomes(self.code.value) if signs.computed(each)}
        named = (node for node in handed_on(self.code.value) if name_of(node) in names)
        own = {each for node in named for each in outcomes(node)} | {
            each for each in made if names & names_within(each)
        }
        return self._signs(frozenset(own or made).__contains__, True)

    def written(self, test: Node, holds: bool, first: Collection[str] = ()) -> str:
        """A comparison of the code as a person would write it: `a >= 1` for `a < 1` that fails, and for `1 <= a`."""
        if test.op == "in":
            variable, constants = self.code.tested[test]
            name = self.binding.name_for(variable) or min(names_within(variable), default="...")
            return f"{name} {'in' if holds else 'not in'} ({', '.join(shown(each.value) for each in constants)})"
        sign, args = test.op if holds else OPPOSITE[test.op], test.args
        if unwrapped(args[0]).op == "number" or names_within(args[1]).intersection(first):
            sign, args = MIRRORED[sign], args[::-1]
        assert is_operator(sign)
        names = {node: name_of(node) for node in self.code.ends(test, value_parts)}
        names |= {
            each: name_of(unwrapped(each, At)) or unwrapped(each).text
            for each in args
            if isinstance(unwrapped(each), Over)
        }
        return written(Operation(sign, *args), lambda node: self.binding.name_for(node) or names.get(node, ""))

    def differs(self, span: Span, witness: str, *nodes: Node) -> Compared:
        """It relates the code of the last of these nodes that has any."""
        return Compared(span, witness, self.code.place(*nodes))

    def words(self, span: Span) -> str:
        return squeeze(self.claims.text[slice(*span)])

    def other_test(self, span: Span, test: Node, holds: bool, first: Collection[str] = ()) -> Compared:
        """The code has this test in place of the words."""
        words, in_code = squeeze(self.claims.text[slice(*span)]), self.written(test, holds, first)
        return Compared(span, f"the tag tests `{words}`, and the code tests `{in_code}`", self.code.place(test))
