"""Compare each formula of the text with the value that the code gives for the same inputs."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from defx_hooks.lineage.evaluation import AnyValue
from defx_hooks.lineage.nodes import Name
from defx_hooks.lineage.walking import names_in, substituted, walk
from defx_hooks.truth.code.parts import name_of, value_parts
from defx_hooks.truth.comparisons.variables import is_another
from defx_hooks.truth.comparisons.witnesses import (
    inputs_for,
    is_contradiction,
    is_nearly_equal,
    names_in_order,
    unrounded,
    witnessed,
)
from defx_hooks.truth.inputs import differences, in_words, usual
from defx_hooks.truth.model import VALUE_AND_BASELINE
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.possible import (
    ROUNDINGS,
    Inputs,
    is_known,
    overlap,
)
from defx_hooks.truth.words.clauses import TextClause
from defx_hooks.truth.words.conditions import is_clear

_ORDER_IN_TIME = r"(?i)\b(?:before|prior|earlier|after|pre-?(?:ced|dos|treat)|screening|negative)"


def compare_formulas(pair: Pair) -> Iterator[Compared]:
    """A text may leave out special cases, so a formula differs only if the code never gives its value."""
    for clause in (each for each in pair.claims.clauses if each.value.args and each.value not in pair.settled):
        names = [each for name in names_in_order(clause.value) for each in _names_for(pair, name)]
        if names and pair.shared.issuperset(names):
            yield from _compare_formula(pair, clause, names)
        elif len(lacking := {*names} - pair.shared) == 1:
            yield from _with_another_name(pair, clause, lacking.pop())


def _with_another_name(pair: Pair, clause: TextClause, name: str) -> Iterator[Compared]:
    """The formula would agree if it had another of the text's variables in place of this one."""
    code = pair.code
    read = {pair.binding.name_for(node): node for node in pair.evaluated}
    for other in sorted(pair.shared - set(names_in(clause.value))):
        is_mixed_up = {name, other} <= {*VALUE_AND_BASELINE, "CHG"} and "CHG" in (other, *names_in(clause.value))
        if name in code.feeding and not is_mixed_up:
            continue
        formula = clause.value
        for node in [each for each in walk(formula) if isinstance(each, Name) and each.text == name]:
            formula = substituted(formula, node, Name(other), lambda _: True)
        results = list(_compare_formula(pair, clause._replace(value=formula), names_in_order(formula)))
        is_sure = other in read and (is_mixed_up or is_another(pair, name, read[other]))
        if is_sure and results and not results[0].witness and pair.shared.issuperset(names_in(formula)):
            yield Compared(
                clause.value_span, f"the tag names {name}, and the code reads {other}", code.place(read[other])
            )


def _names_for(pair: Pair, name: str) -> list[str]:
    is_worked_out = name in pair.columns and name not in pair.shared
    inputs = pair.inputs_of(pair.columns[name]) if is_worked_out else []
    return inputs if inputs and pair.shared.issuperset(inputs) else [name]


def _with_columns(pair: Pair, inputs: Inputs) -> Inputs:
    worked_out = {name: pair.binding.possible(inputs).number(column) for name, column in pair.columns.items()}
    return {**{name: value for name, value in worked_out.items() if value is not None}, **inputs}


def _with_numbers(inputs: Inputs, names: Sequence[str]) -> Inputs:
    """A formula needs a number in place of "any value but 0"."""
    numbers = {name: usual(name, at) for at, name in enumerate(names) if isinstance(inputs.get(name), AnyValue)}
    return {**inputs, **numbers}


def _inputs_of_clause(pair: Pair, clause: TextClause, names: Sequence[str]) -> list[Inputs]:
    """Those for which it may apply. Where possible, each difference is positive, as an end follows a start."""
    earlier = [each.condition for each in pair.claims.clauses if clause.is_else and each.span < clause.span]
    tested = [name for each in (clause.condition, *earlier) for name in names_in_order(each) if name in pair.shared]
    is_text = any(node.op == "concat" for node in walk(clause.value))
    others = sorted(pair.shared.intersection(map(name_of, pair.code.ends(pair.code.value, value_parts))))
    chosen = (
        [{name: name for name in (*names, *others)}]
        if is_text
        else inputs_for(pair, [*names, *tested, *others], with_code=False)
    )
    chosen = [_with_numbers(each, [*names, *others]) for each in chosen]
    chosen = [_with_columns(pair, each) for each in chosen]
    chosen = [each for each in chosen if in_words(each).holds(clause.condition) is not False]
    chosen = [each for each in chosen if not any(map(in_words(each).holds, earlier))]
    is_unclear = not is_clear(clause.condition) and re.search(_ORDER_IN_TIME, pair.claims.text[slice(*clause.span)])
    if is_unclear or not all(map(is_clear, earlier)):  # "for events before the first dose"
        swapped = [dict(zip(each, [*each.values()][::-1], strict=True)) for each in chosen if len(each) == 2]
        return chosen + swapped if earlier else chosen
    likely = [
        each for each in chosen if all((in_words(each).number(gap) or 0) > 1 for gap in differences(clause.value))
    ]
    return likely or chosen


def _compare_formula(pair: Pair, clause: TextClause, names: Sequence[str]) -> Iterator[Compared]:
    """If it agrees for some inputs and not for others, it is not compared."""
    code, difference = pair.code, None
    is_equal = is_equal_when_rounded = is_open = False
    rounds = any(node.text in ROUNDINGS for node in (*pair.evaluated, *walk(clause.value)))
    for inputs in _inputs_of_clause(pair, clause, names):
        said, possible = in_words(inputs).values(clause.value), pair.binding.possible(inputs)
        made = possible.values(code.value)
        if said == {None} or not is_known(said):
            continue
        exact = (
            (in_words(inputs, rounds=False).values(clause.value), unrounded(pair, inputs)) if rounds else (said, made)
        )
        if overlap(*exact):
            is_equal = True
        elif overlap(said, made):
            is_equal_when_rounded = True
        elif is_nearly_equal(pair, clause.value, inputs):
            continue
        elif is_known(made) and not is_known(code.results) and is_contradiction(pair, clause, said, made - {None}):
            difference = difference or witnessed(pair, clause, inputs, said, possible)
        else:
            is_open |= made != {None}
    if difference and not (is_equal or is_open):
        yield difference
    elif (is_equal or is_equal_when_rounded) and not (difference or is_open):
        yield Compared(clause.value_span)
