"""Compare a formula whose operands are in words, such as "weight / (height squared)", by its shape.

Each operand may be any input of the code's formula. It differs only if no way to match them gives the code's value.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, permutations
from math import isclose

from defx_hooks.lineage.nodes import Node
from defx_hooks.lineage.walking import names_in, unwrapped, walk
from defx_hooks.truth.code.parts import name_of, names_within, numbers_among, values_given
from defx_hooks.truth.inputs import in_words, usual
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.possible import ROUNDINGS, with_values
from defx_hooks.truth.showing import written
from defx_hooks.truth.words.formulas import formula
from defx_hooks.truth.words.tokens import ARITHMETIC, Token, Tokens, is_negated, outside_brackets, stripped
from defx_hooks.truth.words.vocabulary import CHANGES_A_NUMBER, COUNTS_BOTH_DAYS

_IN_AN_OPERAND = ("word", "date", "in", "min", "max")
_STEPS = (*ARITHMETIC, "plus", "neg", "call")
_HIDES_A_STEP = r"(?<!square )\broot\b|\bsquare (?!root)|[a-z]2\b|\b(?:log|difference|change)\b[^=:]*$|\^ ?0\.33"
_MOST_OPERANDS, _MOST_WORDS = 4, 6


def compare_shapes(pair: Pair) -> Iterator[Compared]:
    """The text and the code must each have just one formula, with as many operands."""
    code, tokens = pair.code, _formula_in_words(pair)
    said = formula(list(_with_operands(tokens, pair.claims.text))) if tokens else None
    made = [each for each in values_given(code.value) if each.op != "number"] if said and said.args else []
    if not said or len(made) != 1 or made[0] not in code.own or code.has_unknowns:
        return
    (inputs, steps), names = _parts(pair, made[0]), names_in(said)
    functions = {node.text for node in steps if node.op == "call"} - {*ROUNDINGS}
    has_other_steps = not functions <= {node.text for node in walk(said)}
    if has_other_steps or not steps or not len(names) == len(inputs) == len({*map(name_of, inputs)}) <= _MOST_OPERANDS:
        return
    in_text = {*numbers_among(walk(said))}
    in_code = {each for node in steps for each in numbers_among(map(unwrapped, node.args))}
    may_lack_a_unit = bool(in_code - in_text - {1}) and in_text <= in_code
    if may_lack_a_unit and any(node.op in ("add", "sub") for node in walk(said)):
        return
    ways = [dict(zip(each, names, strict=True)) for each in permutations(inputs)]
    ways = [way for way in ways if all(name[0] == "?" or name in names_within(node) for node, name in way.items())]
    if {_is_same(pair, said, made[0], way, may_lack_a_unit) for way in ways} == {False}:
        span, other = (tokens[0].start, tokens[-1].end), written(made[0], lambda node: name_of(node) * (node in inputs))
        yield pair.differs(span, f"the tag has `{pair.words(span)}`, and the code has `{other}`", made[0])


def _formula_in_words(pair: Pair) -> Tokens:
    """A lone dash may follow a title, and "times" may be a noun."""
    claims = pair.claims
    signs = {each for each in claims.tokens if _is_a_sign(each, claims.text)}
    if {each.text for each in signs} <= {"-", "–", "times"} or claims.words & CHANGES_A_NUMBER - {
        "divided",
        "multiplied",
    }:
        return []
    clauses = [each for each in claims.clauses if not signs.isdisjoint(each.value_tokens)]
    if len(clauses) != 1 or clauses[0].has_a_value or re.search(f"{COUNTS_BOTH_DAYS}|{_HIDES_A_STEP}", claims.text):
        return []
    return [] if is_negated(tokens := _after_the_title(clauses[0].value_tokens)) else tokens


def _is_a_sign(token: Token, text: str) -> bool:
    """A dash or a slash with no spaces round it may join words."""
    before, after = text[token.start - 1 : token.start], text[token.end : token.end + 1]
    is_spaced = before == ")" or (before == " " and after in " (")
    return token.kind in ARITHMETIC and (is_spaced or token.text not in ("-", "/"))


def _after_the_title(tokens: Tokens) -> Tokens:
    leads = outside_brackets(tokens, ":", "eq", "set", "then")
    rest = tokens[leads[-1] + 1 :] if leads else tokens
    return stripped(rest[1:] if rest and rest[0].text in ("as", "to") else rest, ",")


def _with_operands(tokens: Tokens, text: str) -> Iterator[Token]:
    """Each run of words becomes a name that starts with "?". A unit in brackets is a part of it."""
    units = {
        at + step
        for at, token in enumerate(tokens[1:-1], 1)
        if (tokens[at - 1].kind, token.kind, tokens[at + 1].kind) == ("(", "word", ")") and at > 1
        if tokens[at - 2].kind in ("word", "name")
        for step in (-1, 0, 1)
    }
    kept = [each for at, each in enumerate(tokens) if at not in units]
    for is_operand, group in groupby(kept, lambda each: _is_in_an_operand(each, text)):
        run = list(group)
        names = [each for each in run if each.kind == "name"]
        if not is_operand or len(run) > _MOST_WORDS or names[1:] or run[0].text == "of":
            yield from run
        else:
            yield run[0] if run == names else Token("name", f"?{run[0].start}", run[0].start, run[-1].end)


def _is_in_an_operand(token: Token, text: str) -> bool:
    is_a_joint = token.kind in ARITHMETIC and not _is_a_sign(token, text)
    return token.kind in (*_IN_AN_OPERAND, "name") or is_a_joint


def _parts(pair: Pair, value: Node) -> tuple[list[Node], list[Node]]:
    """The operands of a formula, each as often as it is used, and its operators."""
    inputs, steps, waiting = list[Node](), list[Node](), [value]
    while waiting and len(inputs) <= _MOST_OPERANDS:
        node = waiting.pop()
        inner = values_given(node)
        if len(inner) == 1 and inner[0].op in _STEPS and inner[0] in pair.code.own:
            steps.append(inner[0])
            waiting += inner[0].args
        elif unwrapped(node).op != "number":
            inputs.append(next(filter(name_of, walk(node, lambda each: each.passed_on)), node))
    return inputs, steps


def _is_same(pair: Pair, said: Node, made: Node, way: Mapping[Node, str], may_lack_a_unit: bool) -> bool | None:
    """With other units, one is a multiple of the other. None if either cannot be worked out."""
    both: list[Sequence[float | None]] = []
    for shift in 0, 1, 2:
        inputs = {name: usual(name, at) + shift * (at + 1) ** 2 for at, name in enumerate(sorted(way.values()))}
        given = {node: inputs[name] for node, name in way.items()}
        code = with_values(given, pair.code.dataset.dialect, rounds=False)
        both.append((in_words(inputs, rounds=False).number(said), code.number(made)))
    ratios = [one / other for one, other in both if one and other]
    if len(ratios) < len(both):
        return None
    return all(isclose(each, ratios[0] if may_lack_a_unit else 1, rel_tol=2e-4) for each in ratios)
