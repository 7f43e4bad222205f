"""Compare the constants that the text assigns with those that the code can give at all."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator

from defx_hooks.core.findings import Span
from defx_hooks.lineage.conditions import compared_with_constants
from defx_hooks.lineage.evaluation import ANY, Value
from defx_hooks.lineage.nodes import CONSTANTS, MISSING, TRUE, Constant, Name, Node
from defx_hooks.lineage.walking import walk
from defx_hooks.truth import parsing
from defx_hooks.truth.claims import TextClause
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.parsing import Bare
from defx_hooks.truth.possible import (
    Possible,
    comparable,
    is_known,
    is_of_their_kind,
    overlap,
)
from defx_hooks.truth.showing import any_of, shown
from defx_hooks.truth.tokens import split


def compare_constants(pair: Pair) -> Iterator[Compared]:
    """It differs only if all that the code can give is known."""
    made = pair.code.results
    constants = made - {None, ANY}
    is_closed = bool(constants) and (is_known(made) or _has_only_copies_besides(pair))
    unmentioned = {value for value in constants if not _is_mentioned(pair, value)}
    for clause in pair.claims.clauses:
        for constant, span in _assigned(pair, clause):
            if overlap(frozenset([constant.value]), made - {ANY}):
                yield Compared(span)
                continue
            is_comparable = is_closed and is_of_their_kind(constant.value, constants)
            if is_comparable and (others := _in_its_place(pair, clause, constant, unmentioned)):
                start = "otherwise " * (clause.is_else and clause.condition is TRUE)
                yield _difference(pair, span, f"{start}the tag gives {shown(constant.value)}", others)


def _is_mentioned(pair: Pair, value: Value) -> bool:
    is_a_phrase = isinstance(value, str) and " " in value
    return pair.claims.has_constant(value) if is_a_phrase else pair.claims.mentions(value)


def _in_its_place(pair: Pair, clause: TextClause, constant: Constant, unmentioned: set[Value]) -> Collection[Value]:
    """What the code gives instead of a constant that it never gives. Empty if the two may still agree."""
    made, is_conditional = pair.code.results, clause.condition is not TRUE
    if clause.is_else and not is_conditional and is_known(made):
        return unmentioned or made & {None} or made
    may_be_a_title = isinstance(constant, Bare) and constant is clause.value and not is_conditional
    if constant is MISSING or (may_be_a_title and len(made - {None, ANY}) > 1):
        return ()
    # With shared variables, evaluating has already shown whether the case can arise.
    is_a_lost_case = is_conditional and is_known(made) and not (pair.shared or isinstance(constant, Bare))
    return unmentioned or (made - {None} if is_a_lost_case else ())


def _difference(pair: Pair, span: Span, said: str, made: Collection[Value]) -> Compared:
    nodes = [
        node for node in pair.code.own if isinstance(node, Constant) and node is not MISSING and node.value in made
    ]
    return Compared(span, f"{said}, and the code gives {any_of(made)}", pair.code.place(*nodes[:1]))


def compare_pairs(pair: Pair) -> Iterator[Compared]:
    """Which value gets which code, where the text names no variable. Either side of a pair may be the code."""
    code = pair.code
    tested: dict[Value, set[Node]] = {}
    for node in code.evaluated(code.value):
        variable, constants = compared_with_constants(node)
        for constant in constants:
            tested.setdefault(comparable(constant.value), set()).add(variable)
    for one, other, span in pair.claims.pairs:
        readings = []
        for key, result in (one.value, other.value), (other.value, one.value):
            if variables := tested.get(comparable(key)):
                possible = Possible(_giving(variables, key), code.dataset.dialect)
                readings.append((key, result, possible, possible.values(code.value)))
        if any(overlap(frozenset([result]), made) for _, result, _, made in readings):
            yield Compared(span)
        elif len(readings) == 1:
            key, result, possible, made = readings[0]
            if is_known(made) and is_of_their_kind(result, made - {None}):
                witness = f"for {shown(key)} the tag gives {shown(result)}, and the code gives {any_of(made - {None})}"
                yield Compared(span, witness, code.place(*possible.path(code.value)))


def _giving(variables: set[Node], value: Value) -> Callable[[Node], Value]:
    return lambda node: value if node in variables else ANY


def _assigned(pair: Pair, clause: TextClause) -> Iterator[tuple[Constant, Span]]:
    """Its constant, or each one in a list such as `HEMATOLOGY or CHEMISTRY`."""
    items = [each for each in split(clause.value_tokens, ",", "or") if each]
    if isinstance(clause.value, Constant):
        yield clause.value, (clause.value_tokens[0].start, clause.value_tokens[-1].end)
    elif len(items) > 1:
        found = [parsing.bare_text(each, pair.claims.text) or parsing.formula(each) for each in items]
        if all(isinstance(each, Constant) for each in found):
            yield from (
                (each, (item[0].start, item[-1].end))
                for each, item in zip(found, items, strict=True)
                if isinstance(each, Constant)
            )


def _has_only_copies_besides(pair: Pair) -> bool:
    """Whether each result of the code that is no constant is a variable that the text gives too."""
    copied = {clause.value.text: "?" for clause in pair.claims.clauses if isinstance(clause.value, Name)}
    ends = (
        node
        for node in walk(pair.code.value, lambda node: () if pair.code.name_for(node) in copied else node.passed_on)
    )
    return not pair.code.has_unknowns and all(
        node.passed_on or node.op in (*CONSTANTS, "unset") or pair.code.name_for(node) in copied for node in ends
    )
