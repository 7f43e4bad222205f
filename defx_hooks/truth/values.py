"""Compare the values that the text and the code give for chosen inputs."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from defx_hooks.core.findings import Place, Span
from defx_hooks.lineage.conditions import compared_with_constants
from defx_hooks.lineage.evaluation import ANY, AnyValue, Value
from defx_hooks.lineage.nodes import TRUE, Constant, Name, Node
from defx_hooks.lineage.walking import names_in, substituted, walk
from defx_hooks.truth.claims import TextClause
from defx_hooks.truth.code_facts import Inputs
from defx_hooks.truth.inputs import LIMITS, Side, differences, in_words, points
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.parsing import Bare, UnknownWords, WordedTest
from defx_hooks.truth.possible import (
    UNKNOWN,
    Possible,
    Values,
    comparable,
    is_known,
    is_of_their_kind,
    is_short_for,
    overlap,
)
from defx_hooks.truth.showing import any_of, situation
from defx_hooks.truth.sources import is_another


class _Trial(NamedTuple):
    """Both sides, for one choice of inputs."""

    inputs: Inputs
    clause: TextClause | None  # that surely applies
    said: Values
    possible: Possible  # of the code
    made: Values
    is_from_the_text: bool  # no limit of the code led to these inputs


def compare_branches(pair: Pair) -> Iterator[Compared]:
    """For inputs that decide which clause applies."""
    trials = list(_trials(pair))
    agreeing: dict[Span, TextClause] = {}
    for inputs, clause, said, possible, made, is_from_the_text in trials:
        if not (clause and is_known(said | made)):
            continue
        if overlap(said, made) or overlap(_said(pair, inputs, False)[1], _unrounded(pair, inputs)):
            if len(said) == 1 and len(made - {None}) <= 1:
                agreeing[clause.span] = clause
        elif _is_contradiction(pair, clause, said, made) and (made != {None} or is_from_the_text):
            yield _difference(pair, clause, inputs, said, possible)
            return
    yield from _never_given(pair, trials)
    yield from _overlaps_and_gaps(pair, trials)
    for test in pair.claims.tests:
        own = [each for each in trials if in_words(each.inputs).holds(test)]
        if own and all(
            len(each.said) == len(each.made) == 1 and overlap(each.said - UNKNOWN, each.made) for each in own
        ):
            pair.harmless.add(test)
    yield from (Compared(span) for span, clause in agreeing.items() if _is_understood(pair, clause))
    if 0 < len(trials) < pair.most_trials and all(
        each.clause and len(each.said) == len(each.made) == 1 and overlap(each.said - UNKNOWN, each.made)
        for each in trials
    ):
        pair.settled.update(test for test in pair.claims.tests if pair.shared.issuperset(names_in(test)))


def _trials(pair: Pair) -> Iterator[_Trial]:
    code = pair.code
    tested = [name for test in pair.claims.tests for name in _names_in_order(test) if name in pair.shared]
    own = _points(pair, tested, with_code=False) if tested else []
    others = [each for each in _points(pair, tested, with_code=True) if each not in own] if tested else []
    texts = _tested_in_code(pair)
    others += _with_other_constants(pair, own, texts)
    for position, inputs in enumerate([*own, *others]):
        possible = code.possible(inputs)
        if not _may_be_spelt_otherwise(pair, inputs, texts) and not any(
            possible.holds(each) is False for each in code.row_filters
        ):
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
    for inputs in points[:20]:
        for name, value in inputs.items():
            said = [str(each) for each in value.excluded] if isinstance(value, AnyValue) else []
            others = [each for each in tested.get(name, ()) if said and not pair.claims.mentions(each)]
            found += [
                {**inputs, name: each} for each in others[:10] if not any(is_short_for(str(each), one) for one in said)
            ]
    return found


def _may_be_spelt_otherwise(pair: Pair, inputs: Inputs, tested: Mapping[str, Sequence[Value]]) -> bool:
    """As when the text has "Male" for the code's "M", or a code for its decode."""
    for name, value in inputs.items():
        others = tested.get(name, ())
        unsaid = [each for each in others if not pair.claims.has_constant(each)]
        if isinstance(value, (str, float)) and comparable(value) not in map(comparable, others):
            is_short = any(
                isinstance(each, str) and isinstance(value, str) and is_short_for(value, each) for each in unsaid
            )
            if is_short or not is_of_their_kind(value, others):
                return True
    return False


def _never_given(pair: Pair, trials: Sequence[_Trial]) -> Iterator[Compared]:
    """The code gives the constant of a clause only where its condition fails, whatever the unknown words in it say."""
    for clause in (each for each in pair.claims.clauses if isinstance(each.value, Constant) and not each.is_else):
        said = in_words({}).values(clause.value)
        applying = [each for each in trials if in_words(each.inputs).holds(clause.condition) is not False]
        is_never = applying and all(is_known(each.made) and not overlap(said, each.made) for each in applying)
        is_elsewhere = said != {None} and any(overlap(said, each.made) for each in trials)
        if is_never and is_elsewhere and _is_contradiction(pair, clause, said, applying[0].made):
            yield _difference(pair, clause, applying[0].inputs, said, applying[0].possible)


def _overlaps_and_gaps(pair: Pair, trials: Sequence[_Trial]) -> Iterator[Compared]:
    """A wrong limit in a list of groups makes two groups overlap, or leaves values between them with none."""
    clauses = [each for each in pair.claims.clauses if isinstance(each.value, Constant) and _is_understood(pair, each)]
    sure = [each for each in trials if len(each.made) == 1 and is_known(each.made)]
    for clause in (each for each in clauses if not each.is_else and each.condition is not TRUE):
        said = in_words({}).values(clause.value)
        applying = [each for each in sure if in_words(each.inputs).holds(clause.condition)]
        others = [each for each in applying if not overlap(said, each.made)]
        is_one_limit = (
            len(others) == 1 and isinstance(clause.condition, WordedTest) and clause.condition.op in ("le", "ge")
        )
        is_one_limit = is_one_limit and _is_at_limit(clause.condition, others[0].inputs)
        if is_one_limit and _is_contradiction(pair, clause, said, others[0].made):
            yield _difference(pair, clause, others[0].inputs, said, others[0].possible)
        for trial in _in_gaps(sure) if len(clauses) == len(pair.claims.clauses) else ():
            if said != {None} and overlap(said, trial.made):
                witness = f"{situation(trial.inputs)}the tag gives no value, and the code gives {any_of(trial.made)}"
                yield Compared(clause.span, witness, _place(pair, trial.possible))


def _is_at_limit(test: Node, inputs: Inputs) -> bool:
    one, other = map(in_words(inputs).number, test.args)
    return one == other


def _in_gaps(trials: Sequence[_Trial]) -> Iterator[_Trial]:
    """Those to which no clause applies, while one does if their only number is lower, and one if it is higher."""
    lines: dict[tuple[Value, ...], dict[float, _Trial]] = {}
    for trial in trials:
        numbers = [value for value in trial.inputs.values() if isinstance(value, float)]
        if len(numbers) == 1:
            lines.setdefault(tuple(each for each in trial.inputs.values() if each != numbers[0]), {})[numbers[0]] = (
                trial
            )
    for line in lines.values():
        covered = [value for value, each in line.items() if each.clause]
        inner = [value for value in line if covered and min(covered) < value < max(covered) and value.is_integer()]
        yield from (line[value] for value in inner if not line[value].said)


def _unrounded(pair: Pair, inputs: Inputs) -> Values:
    return pair.code.possible(inputs, rounds=False).values(pair.code.value)


def _place(pair: Pair, possible: Possible) -> Place | None:
    code = pair.code
    return code.place(
        *(
            node
            for node in possible.path(code.value)
            if node in code.own and not code.name_for(node) and not code.is_other_variable(node)
        )
    )


def compare_formulas(pair: Pair) -> Iterator[Compared]:
    """A text may leave out special cases, so a formula differs only if the code never gives its value."""
    for clause in pair.claims.clauses:
        names = [each for name in _names_in_order(clause.value) for each in _inputs_for(pair, name)]
        if names and not isinstance(clause.value, Name) and pair.shared.issuperset(names):
            yield from _compare_formula(pair, clause, names)
        elif clause.value.args and len(lacking := {*names} - pair.shared) == 1:
            yield from _with_another_name(pair, clause, lacking.pop())


def _with_another_name(pair: Pair, clause: TextClause, name: str) -> Iterator[Compared]:
    """The formula would agree if it had another of the text's variables in place of this one."""
    code = pair.code
    read = {code.name_for(node): node for node in code.evaluated(code.value)}
    for other in sorted(pair.shared - set(names_in(clause.value))) if name not in code.names else ():
        formula = clause.value
        for node in [each for each in walk(formula) if isinstance(each, Name) and each.text == name]:
            formula = substituted(formula, node, Name(other), lambda _: True)
        results = list(_compare_formula(pair, clause._replace(value=formula), _names_in_order(formula)))
        is_sure = other in read and is_another(code, name, pair.claims.names.get(name, ""), read[other])
        if is_sure and results and not results[0].witness and pair.shared.issuperset(names_in(formula)):
            yield Compared(
                clause.value_span, f"the tag names {name}, and the code reads {other}", code.place(read[other])
            )


def _inputs_for(pair: Pair, name: str) -> list[str]:
    is_worked_out = name in pair.columns and name not in pair.shared
    return (pair.code.inputs_of(pair.columns[name]) if is_worked_out else []) or [name]


def _with_columns(pair: Pair, inputs: Inputs) -> Inputs:
    worked_out = {name: pair.code.possible(inputs).number(column) for name, column in pair.columns.items()}
    return {**{name: value for name, value in worked_out.items() if value is not None}, **inputs}


def _compare_formula(pair: Pair, clause: TextClause, names: Sequence[str]) -> Iterator[Compared]:
    code, difference = pair.code, None
    clauses = pair.claims.clauses
    earlier = (
        [each.condition for each in clauses[: clauses.index(clause)]] if clause.is_else and clause in clauses else []
    )
    tested = [name for each in (clause.condition, *earlier) for name in _names_in_order(each) if name in pair.shared]
    is_text = any(node.op == "concat" for node in walk(clause.value))
    chosen = [{name: name for name in names}] if is_text else _points(pair, [*names, *tested], with_code=False)
    chosen = [_with_columns(pair, each) for each in chosen if in_words(each).holds(clause.condition) is not False]
    chosen = [each for each in chosen if not any(map(in_words(each).holds, earlier))]
    # Nobody has an end before the start in mind.
    usual = [each for each in chosen if all((in_words(each).number(gap) or 0) > 1 for gap in differences(clause.value))]
    is_equal_when_rounded = False
    for inputs in usual or chosen:
        said, possible = in_words(inputs).values(clause.value), code.possible(inputs)
        made = possible.values(code.value)
        if said == {None} or not is_known(said):
            continue
        if overlap(in_words(inputs, rounds=False).values(clause.value), _unrounded(pair, inputs)):
            yield Compared(clause.value_span)
            return
        if not is_known(made):
            return
        if overlap(said, made):
            is_equal_when_rounded = True
        elif not is_known(code.results) and _is_contradiction(pair, clause, said, made - {None}):
            difference = difference or _difference(pair, clause, inputs, said, possible)
    if difference or is_equal_when_rounded:
        yield difference or Compared(clause.value_span)


def _points(pair: Pair, names: Sequence[str], with_code: bool) -> list[Inputs]:
    claims, code = pair.claims, pair.code
    in_values = [name for clause in claims.clauses for name in _names_in_order(clause.value) if name in pair.shared]
    tests = [
        *claims.tests,
        *(node for clause in claims.clauses for node in walk(clause.value) if isinstance(node, WordedTest)),
    ]
    limits: list[tuple[Side, Node]] = [(in_words, test) for test in tests if test.op != "in"]
    if with_code:
        limits += [(code.possible, node) for node in code.evaluated(code.value) if node.op in LIMITS][:40]
    return points(list(dict.fromkeys([*names, *in_values])), tests, limits, pair.most_trials)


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


def _is_contradiction(pair: Pair, clause: TextClause, said: Values, made: Values) -> bool:
    """Two values that differ may still be a code and its decode, or in other units."""
    if not isinstance(clause.value, Constant) and (pair.claims.may_say_more(clause.value) or made == {None}):
        return False
    if isinstance(clause.value, Bare) and not is_known(pair.code.results):
        return False
    results = (pair.code.results | made) - {None, ANY}
    return bool(made and (results or ANY in pair.code.results)) and all(
        is_of_their_kind(value, results) for value in said
    )


def _difference(pair: Pair, clause: TextClause, inputs: Inputs, said: Values, possible: Possible) -> Compared:
    code = pair.code
    made = possible.values(code.value)
    about = {name: value for name, value in inputs.items() if value != name}
    if isinstance(clause.value, Constant):
        about = {
            name: value for name, value in about.items() if any(name in names_in(test) for test in pair.claims.tests)
        }
    in_text, in_code = (any_of(each, code.variable) for each in (said, made - {None} or made))
    witness = f"{situation(about)}the tag gives {in_text}, and the code gives {in_code}"
    return Compared(clause.span, witness, _place(pair, possible))


def _names_in_order(node: Node) -> list[str]:
    return list(dict.fromkeys(reversed(names_in(node))))
