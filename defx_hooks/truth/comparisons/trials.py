"""Evaluate both sides for inputs that decide which clause of the text applies."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from defx_hooks.lineage.conditions import compared_with_constants, filters_of
from defx_hooks.lineage.evaluation import ANY, AnyValue, Value
from defx_hooks.lineage.nodes import TRUE, Assumed, At, Brought, Constant, Named, Node
from defx_hooks.lineage.walking import unwrapped
from defx_hooks.truth.comparisons.witnesses import (
    inputs_for,
    names_in_order,
)
from defx_hooks.truth.inputs import in_words
from defx_hooks.truth.pair import Pair
from defx_hooks.truth.possible import (
    UNKNOWN,
    Inputs,
    Possible,
    Values,
    comparable,
    is_alike,
    is_of_their_kind,
    is_short_for,
    overlap,
)
from defx_hooks.truth.words.claims import has_word
from defx_hooks.truth.words.clauses import TextClause
from defx_hooks.truth.words.conditions import UnknownWords


class BothSides(NamedTuple):
    """Both sides, for one choice of inputs."""

    inputs: Inputs
    in_words: Possible
    clause: TextClause | None  # that surely applies
    said: Values
    possible: Possible  # of the code
    made: Values
    is_from_the_text: bool  # no limit of the code led to these inputs

    @property
    def surely_agrees(self) -> bool:
        return len(self.said) == len(self.made) == 1 and overlap(self.said - UNKNOWN, self.made)


def trials_of(pair: Pair) -> Iterator[BothSides]:
    code = pair.code
    if not any(each.has_a_value for each in pair.claims.clauses):
        return
    tested = [name for test in pair.claims.tests for name in names_in_order(test) if name in pair.shared]
    if not tested:
        return
    own = inputs_for(pair, tested, with_code=False)
    others = [each for each in inputs_for(pair, tested, with_code=True) if each not in own]
    filters = [
        each
        for each in (*code.row_filters, *_filters_of_inputs(pair))
        if any(map(pair.binding.name_for, pair.binding.evaluated(each)))
    ]
    texts = _tested_in_code(pair)
    others += _with_other_constants(pair, own, texts)
    for position, inputs in enumerate([*own, *others]):
        possible = pair.binding.possible(inputs)
        is_filtered_out = any(possible.holds(each) is False for each in filters)
        if not (is_filtered_out or _may_be_spelt_otherwise(pair, inputs, texts)):
            words = in_words(inputs)
            made = _values_in_each_case(pair, inputs, possible)
            clause, said = said_for(pair, words)
            if clause and isinstance(clause.value, Constant) and not _may_be_in_other_words(pair, clause, made):
                said -= UNKNOWN
            yield BothSides(inputs, words, clause, said, possible, made, position < len(own))


def _may_be_in_other_words(pair: Pair, clause: TextClause, made: Values) -> bool:
    """Whether the clauses whose values are not understood may come before this one, or give one of these values."""
    others = [each for each in pair.claims.clauses if not each.has_a_value]
    if clause.is_else and any(each.condition is not TRUE for each in others if each.span < clause.span):
        return True
    words = " ".join(pair.words(each.span) for each in others).upper()
    has_an_exception = re.search(r"EXCEPT|UNLESS|HOWEVER|OVERRI|INSTEAD|MAP|DECODE|FORMAT|\bADD(?:ED)?\b", words)
    return bool(has_an_exception) or any(not isinstance(each, str) or has_word(words, each.upper()) for each in made)


def _values_in_each_case(pair: Pair, inputs: Inputs, possible: Possible) -> Values:
    """A test that the inputs leave open comes out in the same way wherever the code uses it."""
    made = possible.values(pair.code.value)
    is_open = (each for each in pair.repeated_tests if possible.holds(each) is None)
    if len(made - {None}) < 2 or not (test := next(is_open, None)):
        return made
    cases = (pair.binding.possible(inputs, tests={test: holds}) for holds in (0.0, 1.0))
    return frozenset().union(*(each.values(pair.code.value) for each in cases))


def _filters_of_inputs(pair: Pair) -> Iterator[Node]:
    """A variable that is looked up has no value that the lookup leaves out."""
    for node in filter(pair.binding.name_for, pair.evaluated):
        if isinstance(lookup := unwrapped(node, (At, Named, Assumed)), Brought):
            yield from filters_of(lookup.rows)


def _tested_in_code(pair: Pair) -> dict[str, list[Value]]:
    """For each variable of the text, the constants that the code compares it with."""
    found: dict[str, list[Value]] = {}
    for variable, constants in map(compared_with_constants, pair.evaluated):
        for name in filter(None, map(pair.binding.name_for, pair.binding.evaluated(variable) if constants else ())):
            found.setdefault(name, []).extend(each.value for each in constants if each.value is not None)
    return found


def _with_other_constants(pair: Pair, points: Sequence[Inputs], tested: Mapping[str, Sequence[Value]]) -> list[Inputs]:
    """In place of "any other value", each one that only the code names."""
    found: list[Inputs] = []
    described = {name for inputs in points for name, value in inputs.items() if pair.claims.may_describe(value)}
    for inputs in points[:20]:
        for name, value in inputs.items():
            said = list(map(str, value.excluded)) if isinstance(value, AnyValue) and name not in described else []
            others = [each for each in tested.get(name, ()) if said and not pair.claims.mentions(each)]
            found += [
                {**inputs, name: each} for each in others[:10] if not any(is_short_for(str(each), one) for one in said)
            ]
    return found


def _may_be_spelt_otherwise(pair: Pair, inputs: Inputs, tested: Mapping[str, Sequence[Value]]) -> bool:
    """As when the text has "Male" for the code's "M", or a code for its decode."""
    for name, value in inputs.items():
        others = tested.get(name, ())
        if isinstance(value, (str, float)) and comparable(value) not in map(comparable, others):
            if pair.claims.may_describe(value) or any(is_alike(value, each) for each in others):
                return True
            alike = [each for each in others if isinstance(each, str) and is_short_for(str(value), each)]
            if not (all(map(pair.claims.has_constant, alike)) and is_of_their_kind(value, others)):
                return True
    return False


def said_for(pair: Pair, possible: Possible) -> tuple[TextClause | None, Values]:
    """The clause that surely applies, if there is one, and every value that the text may mean."""
    clauses = pair.claims.clauses
    decided: TextClause | None = None
    found: set[Value] = set()
    for position, clause in enumerate(clauses):
        holds = possible.holds(clause.condition)
        if holds is False or (clause.is_else and decided):
            continue
        if isinstance(clause.value, UnknownWords):
            found.update([] if _is_remark(clauses, position) else [ANY])
        else:
            found |= possible.values(clause.value)
            decided = decided or (clause if holds else None)
    return decided, frozenset(found)


def _is_remark(clauses: Sequence[TextClause], position: int) -> bool:
    """Whether words that are not understood give no value, as a title or "Used in shift tables" does."""
    clause, later = clauses[position], clauses[position + 1 :]
    is_title = clause.condition is TRUE and all(isinstance(each.value, UnknownWords) for each in clauses[:position])
    if clause.is_else or any(each.is_else for each in (later[:1] if is_title else later)):
        return False
    telling = {"number", "quote", "missing", *([] if is_title else ["name"])}
    return telling.isdisjoint(each.kind for each in clause.tokens)
