"""Compare which value the text and the code give, for inputs that decide which clause applies."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import inf

from defx_hooks.core.findings import Span
from defx_hooks.lineage.evaluation import Value
from defx_hooks.lineage.nodes import TRUE, Constant, Name, Node
from defx_hooks.lineage.walking import conjuncts, names_in, walk
from defx_hooks.truth.comparisons import one_sided
from defx_hooks.truth.comparisons.trials import BothSides, said_for, trials_of
from defx_hooks.truth.comparisons.witnesses import (
    is_contradiction,
    is_nearly_equal,
    place_of_value,
    unrounded,
    witnessed,
)
from defx_hooks.truth.inputs import differences, in_words
from defx_hooks.truth.model import LIMITS
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.possible import (
    Inputs,
    is_known,
    overlap,
)
from defx_hooks.truth.showing import any_of, situation
from defx_hooks.truth.words.clauses import TextClause
from defx_hooks.truth.words.conditions import is_clear
from defx_hooks.truth.words.formulas import Bare


def compare_branches(pair: Pair) -> Iterator[Compared]:
    """For inputs that decide which clause applies."""
    trials = list(trials_of(pair))
    if not trials:
        return
    agreeing: dict[Span, TextClause] = {}
    doubtful: set[Span] = set()
    for inputs, _, clause, said, possible, made, is_from_the_text in trials:
        if not (clause and is_known(said | made)) or _is_unlikely(pair, clause, inputs):
            continue
        if overlap(said, made) or _differ_only_by_rounding(pair, inputs):
            if len(said) == len(made) == 1:  # otherwise its tests and its value are compared one by one
                agreeing[clause.span] = clause
        elif is_nearly_equal(pair, clause.value, inputs) or _is_only_capped(pair, clause, inputs, trials):
            continue
        elif is_contradiction(pair, clause, said, made) and (made != {None} or is_from_the_text):
            yield witnessed(pair, clause, inputs, said, possible, made)
            return
        else:
            doubtful.add(clause.span)
    if not all(each.surely_agrees for each in trials):
        yield from _never_given(pair, trials)
        yield from _overlaps_and_gaps(pair, trials)
    yield from one_sided.limit_only_in_the_text(pair, trials)
    yield from one_sided.condition_only_in_the_code(pair, trials)
    yield from (
        Compared(span) for span, clause in agreeing.items() if span not in doubtful and _is_understood(pair, clause)
    )
    _settle_tests(pair, trials)
    pair.gives_more = any(not each.said and each.made - {None} and each.made <= _constants(pair) for each in trials)


def _constants(pair: Pair) -> set[Value]:
    return {each.value.value for each in pair.claims.clauses if isinstance(each.value, Constant)}


def _differ_only_by_rounding(pair: Pair, inputs: Inputs) -> bool:
    return pair.rounds and overlap(said_for(pair, in_words(inputs, rounds=False))[1], unrounded(pair, inputs))


def _is_unlikely(pair: Pair, clause: TextClause, inputs: Inputs) -> bool:
    """A text with no limits does not say what happens if an end comes before its start.

    Nor does a clause speak of a missing value that only another one tests for, of 3 times a limit of 0, or of day 0.
    """
    limits = (test.args[1] for test in pair.claims.tests if test.op in LIMITS)
    factors = {name for limit in limits if limit.op == "mul" for name in names_in(limit)}
    if any(isinstance(value := inputs.get(name), float) and value <= 0 for name in factors):
        return True
    if any(name.endswith("DY") and value == 0 for name, value in inputs.items()):
        return True
    missing = {name for name, value in inputs.items() if value is None}
    if clause.condition is not TRUE and missing - {*names_in(clause.condition)}:
        return True
    is_negative = any((in_words(inputs).number(gap) or 0) < 0 for gap in differences(clause.value))
    return is_negative and all(test.op not in LIMITS for test in pair.claims.tests)


def _is_only_capped(pair: Pair, clause: TextClause, inputs: Inputs, trials: Sequence[BothSides]) -> bool:
    """The clause copies a variable, and so does the code if that has another value. The text sets no limit to it."""
    name = clause.value.text
    is_limited = any(test.op in LIMITS and name in names_in(test) for test in pair.claims.tests)
    alike = (each for each in trials if each.clause is clause and {**each.inputs, name: 0} == {**inputs, name: 0})
    return isinstance(clause.value, Name) and not is_limited and any(each.surely_agrees for each in alike)


def _settle_tests(pair: Pair, trials: Sequence[BothSides]) -> None:
    """Tell the other comparisons which tests and formulas need no further look."""
    if len(trials) < pair.most_trials and all(each.clause and each.surely_agrees for each in trials):
        pair.settled.update(each.clause.value for each in trials if each.clause)
        pair.settled.update(test for test in pair.claims.tests if pair.shared.issuperset(names_in(test)))


def _never_given(pair: Pair, trials: Sequence[BothSides]) -> Iterator[Compared]:
    """The code gives the value of a clause only where its condition fails, whatever the unknown words in it say."""
    for clause in (each for each in pair.claims.clauses if is_clear(each.value) and not each.is_else):
        said = in_words({}).values(clause.value)
        applying = [each for each in trials if each.in_words.holds(clause.condition) is not False]
        applying.sort(key=lambda each: len(each.said))  # the best witness is one to which no other clause applies
        if not applying or said == {None}:
            continue
        if isinstance(clause.value, Constant):
            is_never = all(is_known(each.made) and not overlap(said, each.made) for each in applying)
            may_be_a_title = isinstance(clause.value, Bare) and not any(overlap(said, each.made) for each in trials)
            if is_never and not may_be_a_title and is_contradiction(pair, clause, said, applying[0].made):
                yield witnessed(pair, clause, applying[0].inputs, said, applying[0].possible)
        elif all(each.made == {None} for each in applying) and any(each.made != {None} for each in trials):
            tested = {name: value for name, value in applying[0].inputs.items() if name in names_in(clause.condition)}
            witness = f"{situation(tested)}the tag gives a value, and the code gives a missing one"
            yield Compared(clause.span, witness, place_of_value(pair, applying[0].possible))


def _overlaps_and_gaps(pair: Pair, trials: Sequence[BothSides]) -> Iterator[Compared]:
    """A wrong limit in a list of groups makes two groups overlap, or leaves values between them with none."""
    clauses = [each for each in pair.claims.clauses if isinstance(each.value, Constant) and _is_understood(pair, each)]
    rules = [each for each in pair.claims.clauses if each.has_a_value or each.is_else]
    sure = [each for each in map(_if_it_has_a_value, trials) if len(each.made) == 1 and is_known(each.made)]
    for clause in (each for each in clauses if each.condition is not TRUE):
        said = in_words({}).values(clause.value)
        applying = [each for each in sure if each.in_words.holds(clause.condition) and not clause.is_else]
        applying = [each for each in applying if is_known(each.said) or each.made != {None}]
        applying = [each for each in applying if not _is_unlikely(pair, clause, each.inputs)]
        rivals = [each.condition for each in rules if {*names_in(each.condition)} - {*names_in(clause.condition)}]
        applying = [each for each in applying if not any(map(each.in_words.holds, rivals))]
        for test in conjuncts(clause.condition):
            edge = _nearest_to(test, applying)
            is_never = edge and not any(overlap(said, each.made) for each in edge)
            if is_never and is_contradiction(pair, clause, said, edge[0].made):
                yield witnessed(pair, clause, edge[0].inputs, said, edge[0].possible)
        for trial in (*_in_gaps(sure), *_just_outside(pair, clause, sure)) if len(clauses) == len(rules) else ():
            if said != {None} and overlap(said, trial.made):
                witness = f"{situation(trial.inputs)}the tag gives no value, and the code gives {any_of(trial.made)}"
                yield Compared(clause.span, witness, place_of_value(pair, trial.possible))


def _if_it_has_a_value(trial: BothSides) -> BothSides:
    """Something else than the inputs may leave the code with no value, such as a row that a lookup does not find."""
    if not is_known(frozenset(trial.inputs.values())):
        return trial
    return trial._replace(made=trial.made - {None} or trial.made)


def _nearest_to(test: Node, trials: Sequence[BothSides]) -> list[BothSides]:
    """Those on a limit or just beside it. Another clause may take some values from this one, but hardly these."""
    distances = [_distance(test, each.inputs) for each in trials]
    least = min([1.0, *distances])
    return [each for each, distance in zip(trials, distances, strict=True) if distance == least]


def _distance(test: Node, inputs: Inputs) -> float:
    """Between the two sides of a limit."""
    one, other = map(in_words(inputs).number, test.args) if test.op in LIMITS else (None, None)
    return inf if one is None or other is None else round(abs(one - other), 9)


def _just_outside(pair: Pair, clause: TextClause, trials: Sequence[BothSides]) -> Iterator[BothSides]:
    """Those that have no clause, as they are on a limit that this one leaves out, or have a constant that it lacks."""
    tests = [test for test, use in pair.claims.tests.items() if use.clause is clause]
    for trial in (each for each in trials if not each.said and None not in each.inputs.values()):
        has_another_text = not trial.is_from_the_text and any(
            isinstance(each, str) and not pair.claims.mentions(each) for each in trial.inputs.values()
        )
        is_a_flag = pair.code.variable.endswith("FL")  # a list of codes may well be cut short
        says_it_all = all(_is_understood(pair, each) for each in pair.claims.clauses) and not any(
            map(pair.claims.may_describe, trial.inputs.values())
        )
        if (is_a_flag and (has_another_text or says_it_all)) or any(
            test.op in ("lt", "gt") and not _distance(test, trial.inputs) for test in tests
        ):
            yield trial


def _in_gaps(trials: Sequence[BothSides]) -> Iterator[BothSides]:
    """Those to which no clause applies, while one does if their only number is lower, and one if it is higher."""
    lines: dict[tuple[Value, ...], dict[float, BothSides]] = {}
    for trial in trials:
        numbers = [value for value in trial.inputs.values() if isinstance(value, float)]
        if len(numbers) == 1:
            others = tuple(each for each in trial.inputs.values() if each != numbers[0])
            lines.setdefault(others, {})[numbers[0]] = trial
    for line in lines.values():
        covered = [value for value, each in line.items() if each.clause]
        inner = [value for value in line if covered and min(covered) < value < max(covered) and value.is_integer()]
        yield from (line[value] for value in inner if not line[value].said)


def _is_understood(pair: Pair, clause: TextClause) -> bool:
    whole = Node(clause.condition, clause.value)
    return is_clear(whole) and pair.shared.issuperset(each.text for each in walk(whole) if isinstance(each, Name))
