"""Compare each formula of the text with the value that the code gives for the same inputs."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from defx_hooks.lineage.evaluation import AnyValue
from defx_hooks.lineage.nodes import TRUE, If, Name
from defx_hooks.lineage.walking import names_in, substituted, walk
from defx_hooks.truth.code.parts import name_of, value_parts, values_given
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

_NO_SIGN = r"(?i)abs|distance|magnitude|\||difference between"
_LONG_TIME = 10_000  # days
_ORDER_IN_TIME = r"(?i)\b(?:before|prior|earlier|after|pre-?(?:ced|dos|treat)|screening|negative)"


def compare_formulas(pair: Pair) -> Iterator[Compared]:
    """A text may leave out special cases, so a formula differs only if the code never gives its value."""
    for clause in (each for each in pair.claims.clauses if isinstance(each.value, Name) and each.condition is not TRUE):
        yield from _with_another_input(pair, clause, [clause.value.text] * (clause.value.text in pair.shared))
    for clause in (each for each in pair.claims.clauses if each.value.args and each.value not in pair.settled):
        names = [each for name in names_in_order(clause.value) for each in _names_for(pair, name)]
        if names and pair.shared.issuperset(names):
            yield from list(_compare_formula(pair, clause, names)) or _with_another_input(pair, clause, names)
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


def _with_another_input(pair: Pair, clause: TextClause, names: Sequence[str]) -> Iterator[Compared]:
    """Where the clause applies, the code's formula would agree if one of its variables were one of the text's."""
    code, binding = pair.code, pair.binding
    for inputs in _inputs_of_clause(pair, clause, names)[:1] if names and not code.has_unknowns else ():
        said, possible = in_words(inputs).values(clause.value), binding.possible(inputs)
        *choices, formula = possible.path(code.value)
        if any(
            len({*node.passed_on}) > 1 and not (isinstance(node, If) and possible.holds(node.condition) is not None)
            for node in choices
        ):
            return
        read = binding.evaluated(formula)
        others = [each for each in code.ends(formula, value_parts) if each in read and not binding.name_for(each)]
        for name in {*names} - {*map(binding.name_for, read)} if len(others) == 1 and is_known(said) else ():
            made = binding.possible(inputs, tests={others[0]: inputs[name]}).values(formula)
            if overlap(said, made) and is_another(pair, name, others[0]):
                witness = f"the tag names {name}, and the code reads {name_of(others[0])}"
                yield pair.differs(clause.value_span, witness, formula)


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


def _comes_first(other: TextClause, clause: TextClause) -> bool:
    """An ELSE gives way to the clauses before it, and a general formula to one for a special case."""
    if clause.is_else:
        return other.span < clause.span
    return (
        clause.condition is TRUE
        and other.condition is not TRUE
        and bool(other.value.args)
        and is_clear(other.condition)
    )


def _inputs_of_clause(pair: Pair, clause: TextClause, names: Sequence[str]) -> list[Inputs]:
    """Those for which it may apply. Where possible, each difference is positive, as an end follows a start."""
    earlier = [each.condition for each in pair.claims.clauses if _comes_first(each, clause)]
    tested = [name for each in (clause.condition, *earlier) for name in names_in_order(each) if name in pair.shared]
    if not all(map(is_clear, earlier)):  # they may be for those who have a value already
        tested = [name for name in tested if name != pair.code.variable]
    is_text = any(node.op == "concat" for node in walk(clause.value))
    others = sorted(pair.shared.intersection(map(name_of, pair.code.ends(pair.code.value, value_parts))))
    others = [name for name in others if name != pair.code.variable or name in tested]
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
    if all(each.text == "abs" for each in values_given(pair.code.value)) and not re.search(_NO_SIGN, pair.claims.text):
        return [each for each in chosen if (in_words(each).number(clause.value) or 0) < 0] or chosen
    likely = [
        each for each in chosen if all((in_words(each).number(gap) or 0) > 1 for gap in differences(clause.value))
    ]
    return likely or chosen


def _where_rounding_differs(pair: Pair, clause: TextClause, inputs: Inputs) -> Compared | None:
    """`floor(x / 365)` and `floor(x / 365.25)` mostly agree. They differ for a value just beside a whole year."""
    name, start = max(
        ((name, each) for name, each in inputs.items() if isinstance(each, float)),
        key=lambda item: item[1],
        default=("", 0.0),
    )
    is_by_a_number = any(node.op == "div" and node.args[1].op == "number" for node in walk(clause.value))
    if not (clause.value.text in ROUNDINGS and is_by_a_number and start > _LONG_TIME) or is_nearly_equal(
        pair, clause.value, inputs
    ):
        return None
    for near in ({**inputs, name: start + step} for step in range(0, 366, 7)):
        said, possible = in_words(near).values(clause.value), pair.binding.possible(near)
        made = possible.values(pair.code.value) - {None}
        if is_known(made) and not overlap(said, made) and is_contradiction(pair, clause, said, made):
            return witnessed(pair, clause, near, said, possible)
    return None


def _compare_formula(pair: Pair, clause: TextClause, names: Sequence[str]) -> Iterator[Compared]:
    """If it agrees for some inputs and not for others, it is not compared."""
    code, difference = pair.code, None
    is_equal = is_equal_when_rounded = is_open = False
    for inputs in _inputs_of_clause(pair, clause, names):
        said, possible = in_words(inputs).values(clause.value), pair.binding.possible(inputs)
        made = possible.values(code.value)
        if said == {None} or not is_known(said):
            continue
        exact = (
            (in_words(inputs, rounds=False).values(clause.value), unrounded(pair, inputs))
            if pair.rounds
            else (said, made)
        )
        if overlap(*exact):
            is_equal = True
        elif overlap(said, made):
            is_equal_when_rounded = True
            difference = difference or _where_rounding_differs(pair, clause, inputs)
        elif is_nearly_equal(pair, clause.value, inputs):
            continue
        elif is_known(made) and not is_known(code.results) and is_contradiction(pair, clause, said, made - {None}):
            difference = difference or witnessed(pair, clause, inputs, said, possible)
        else:
            is_open |= made != {None} and 0 not in inputs.values()  # it may divide by that
    if difference and not (is_equal or is_open):
        yield difference
    elif (is_equal or is_equal_when_rounded) and not (difference or is_open):
        yield Compared(clause.value_span)
