"""Compare which value the text and the code give, for inputs that decide which clause applies."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from defx_hooks.core.findings import Span
from defx_hooks.lineage.conditions import compared_with_constants
from defx_hooks.lineage.evaluation import ANY, AnyValue, Value
from defx_hooks.lineage.nodes import TRUE, Constant, Name, Node
from defx_hooks.lineage.walking import names_in, walk
from defx_hooks.truth.claims import TextClause
from defx_hooks.truth.code_facts import Inputs
from defx_hooks.truth.inputs import in_words
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.parsing import UnknownWords
from defx_hooks.truth.possible import (
    UNKNOWN,
    Possible,
    Values,
    comparable,
    is_alike,
    is_known,
    is_of_their_kind,
    is_short_for,
    overlap,
)
from defx_hooks.truth.showing import any_of, situation
from defx_hooks.truth.witnesses import (
    inputs_for,
    is_contradiction,
    is_nearly_equal,
    names_in_order,
    place_of_value,
    unrounded,
    witnessed,
)


class _Trial(NamedTuple):
    """Both sides, for one choice of inputs."""

    inputs: Inputs
    clause: TextClause | None  # that surely applies
    said: Values
    possible: Possible  # of the code
    made: Values
    is_from_the_text: bool  # no limit of the code led to these inputs

    @property
    def surely_agrees(self) -> bool:
        return len(self.said) == len(self.made) == 1 and overlap(self.said - UNKNOWN, self.made)


def compare_branches(pair: Pair) -> Iterator[Compared]:
    """For inputs that decide which clause applies."""
    trials = list(_trials(pair))
    agreeing: dict[Span, TextClause] = {}
    for inputs, clause, said, possible, made, is_from_the_text in trials:
        if not (clause and is_known(said | made)):
            continue
        if overlap(said, made) or overlap(_said(pair, inputs, False)[1], unrounded(pair, inputs)):
            if len(said) == 1 and len(made - {None}) <= 1:
                agreeing[clause.span] = clause
        elif is_nearly_equal(pair, clause.value, inputs):
            continue
        elif is_contradiction(pair, clause, said, made) and (made != {None} or is_from_the_text):
            yield witnessed(pair, clause, inputs, said, possible)
            return
    yield from _never_given(pair, trials)
    yield from _overlaps_and_gaps(pair, trials)
    yield from (Compared(span) for span, clause in agreeing.items() if _is_understood(pair, clause))
    _settle_tests(pair, trials)


def _settle_tests(pair: Pair, trials: Sequence[_Trial]) -> None:
    """Tell `compare_tests` which tests need no further look."""
    is_complete = 0 < len(trials) < pair.most_trials and all(each.clause and each.surely_agrees for each in trials)
    for test in pair.claims.tests:
        own = [each for each in trials if in_words(each.inputs).holds(test)]
        if own and all(each.surely_agrees for each in own):
            pair.harmless.add(test)
        if is_complete and pair.shared.issuperset(names_in(test)):
            pair.settled.add(test)


def _trials(pair: Pair) -> Iterator[_Trial]:
    code = pair.code
    tested = [name for test in pair.claims.tests for name in names_in_order(test) if name in pair.shared]
    own = inputs_for(pair, tested, with_code=False) if tested else []
    others = [each for each in inputs_for(pair, tested, with_code=True) if each not in own] if tested else []
    texts = _tested_in_code(pair)
    others += _with_other_constants(pair, own, texts)
    for position, inputs in enumerate([*own, *others]):
        possible = code.possible(inputs)
        is_filtered_out = any(possible.holds(each) is False for each in code.row_filters)
        if not (is_filtered_out or _may_be_spelt_otherwise(pair, inputs, texts)):
            yield _Trial(inputs, *_said(pair, inputs), possible, possible.values(code.value), position < len(own))


def _tested_in_code(pair: Pair) -> dict[str, list[Value]]:
    """For each variable of the text, the constants that the code compares it with."""
    found: dict[str, list[Value]] = {}
    for variable, constants in map(compared_with_constants, pair.code.evaluated(pair.code.value)):
        for name in filter(None, map(pair.code.name_for, pair.code.evaluated(variable) if constants else ())):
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


def _never_given(pair: Pair, trials: Sequence[_Trial]) -> Iterator[Compared]:
    """The code gives the constant of a clause only where its condition fails, whatever the unknown words in it say."""
    for clause in (each for each in pair.claims.clauses if isinstance(each.value, Constant) and not each.is_else):
        said = in_words({}).values(clause.value)
        applying = [each for each in trials if in_words(each.inputs).holds(clause.condition) is not False]
        is_never = applying and all(is_known(each.made) and not overlap(said, each.made) for each in applying)
        is_elsewhere = said != {None} and any(overlap(said, each.made) for each in trials)
        if is_never and is_elsewhere and is_contradiction(pair, clause, said, applying[0].made):
            yield witnessed(pair, clause, applying[0].inputs, said, applying[0].possible)


def _overlaps_and_gaps(pair: Pair, trials: Sequence[_Trial]) -> Iterator[Compared]:
    """A wrong limit in a list of groups makes two groups overlap, or leaves values between them with none."""
    clauses = [each for each in pair.claims.clauses if isinstance(each.value, Constant) and _is_understood(pair, each)]
    rules = [each for each in pair.claims.clauses if each.value.op != UnknownWords.op or each.is_else]
    sure = [each for each in trials if len(each.made) == 1 and is_known(each.made)]
    for clause in (each for each in clauses if not each.is_else and each.condition is not TRUE):
        said = in_words({}).values(clause.value)
        applying = [each for each in sure if in_words(each.inputs).holds(clause.condition)]
        others = [each for each in applying if not overlap(said, each.made)]
        is_one_limit = others and all(_is_at_limit(clause.condition, each.inputs) for each in others)
        if is_one_limit and is_contradiction(pair, clause, said, others[0].made):
            yield witnessed(pair, clause, others[0].inputs, said, others[0].possible)
        for trial in _in_gaps(sure) if len(clauses) == len(rules) else ():
            if said != {None} and overlap(said, trial.made):
                witness = f"{situation(trial.inputs)}the tag gives no value, and the code gives {any_of(trial.made)}"
                yield Compared(clause.span, witness, place_of_value(pair, trial.possible))


def _is_at_limit(test: Node, inputs: Inputs) -> bool:
    return test.op in ("le", "ge") and len({*map(in_words(inputs).number, test.args)}) == 1


def _in_gaps(trials: Sequence[_Trial]) -> Iterator[_Trial]:
    """Those to which no clause applies, while one does if their only number is lower, and one if it is higher."""
    lines: dict[tuple[Value, ...], dict[float, _Trial]] = {}
    for trial in trials:
        numbers = [value for value in trial.inputs.values() if isinstance(value, float)]
        if len(numbers) == 1:
            others = tuple(each for each in trial.inputs.values() if each != numbers[0])
            lines.setdefault(others, {})[numbers[0]] = trial
    for line in lines.values():
        covered = [value for value, each in line.items() if each.clause]
        inner = [value for value in line if covered and min(covered) < value < max(covered) and value.is_integer()]
        yield from (line[value] for value in inner if not line[value].said)


def _said(pair: Pair, inputs: Inputs, rounds: bool = True) -> tuple[TextClause | None, Values]:
    """The clause that surely applies, if there is one, and every value that the text may mean."""
    possible, clauses = in_words(inputs, rounds), pair.claims.clauses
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


def _is_understood(pair: Pair, clause: TextClause) -> bool:
    nodes = [*walk(clause.condition), *walk(clause.value)]
    return not any(
        isinstance(node, UnknownWords) or (isinstance(node, Name) and node.text not in pair.shared) for node in nodes
    )
