"""Find inputs for which two values differ, and say so. Branches and formulas both use this."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from itertools import pairwise
from math import isclose

from defx_hooks.core.findings import Place
from defx_hooks.lineage.evaluation import ANY, Value
from defx_hooks.lineage.nodes import Constant, Node
from defx_hooks.lineage.walking import names_in, walk
from defx_hooks.truth.code.parts import numbers_among
from defx_hooks.truth.inputs import Limit, in_words, points
from defx_hooks.truth.model import LIMITS
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.possible import (
    Inputs,
    Possible,
    Values,
    is_known,
    is_of_their_kind,
)
from defx_hooks.truth.showing import any_of, situation
from defx_hooks.truth.words.clauses import TextClause
from defx_hooks.truth.words.conditions import is_clear
from defx_hooks.truth.words.formulas import Bare, WordedTest
from defx_hooks.truth.words.tokens import STARTS, kinds
from defx_hooks.truth.words.vocabulary import CHANGES_A_NUMBER, COUNTS_BOTH_DAYS, OTHER_UNITS, SEPARATORS

_FOUR_DIGITS = 2e-4
_BY_HAND = ("floor", "ceiling", "truncate", "round half up")


def inputs_for(pair: Pair, names: Sequence[str], with_code: bool) -> list[Inputs]:
    claims, binding = pair.claims, pair.binding
    in_values = [name for clause in claims.clauses for name in names_in_order(clause.value) if name in pair.shared]
    tests = [
        *claims.tests,
        *(node for clause in claims.clauses for node in walk(clause.value) if isinstance(node, WordedTest)),
    ]
    limits = [Limit(in_words, test, names_in(test)) for test in tests if test.op != "in"]
    for node in [node for node in pair.evaluated if node.op in LIMITS][:40] if with_code else ():
        limits.append(Limit(binding.possible, node, {*map(binding.name_for, binding.evaluated(node))}))
    return points(list(dict.fromkeys([*names, *in_values])), tests, limits, pair.most_trials)


def unrounded(pair: Pair, inputs: Inputs) -> Values:
    return pair.binding.possible(inputs, rounds=False).values(pair.code.value)


def is_nearly_equal(pair: Pair, formula: Node, inputs: Inputs) -> bool:
    """Whether only the digits of a factor differ, as in `* 0.4536` and `/ 2.20462`, or those that are rounded off."""
    said = in_words(inputs, rounds=False).number(formula)
    has_factor = any(node.op == "number" and not float(node.text).is_integer() for node in walk(formula))
    made = [each for each in unrounded(pair, inputs) if isinstance(each, float)]
    may_round_by_hand = "round" in pair.claims.text.lower() and any(node.text in _BY_HAND for node in pair.evaluated)
    limits = {"rel_tol": _FOUR_DIGITS * has_factor, "abs_tol": 0.51 * may_round_by_hand}
    return said is not None and any(isclose(said, each, **limits) for each in made)


def place_of_value(pair: Pair, possible: Possible) -> Place | None:
    code = pair.code
    own = (node for node in possible.path(code.value) if node in code.own)
    return code.place(*(node for node in own if not (pair.binding.name_for(node) or code.is_other_variable(node))))


def is_contradiction(pair: Pair, clause: TextClause, said: Values, made: Values) -> bool:
    """Two values that differ may still be a code and its decode, or in other units."""
    if not isinstance(clause.value, Constant) and made == {None}:
        return False
    if not isinstance(clause.value, Constant) and _may_say_more(pair, clause):
        return False
    if isinstance(clause.value, Bare) and (
        not is_known(pair.code.results) or may_be_a_title(clause.value, pair.code.results)
    ):
        return False
    results = (made - {None} or pair.code.results) - {None, ANY}
    return bool(made and (results or ANY in pair.code.results)) and all(
        is_of_their_kind(value, results) for value in said
    )


def _may_say_more(pair: Pair, clause: TextClause) -> bool:
    """Whether words that are not understood may go on with a formula."""
    claims = pair.claims
    unclear = [each for each in claims.clauses if not each.has_a_value]
    pairs = (both for each in unclear for both in pairwise(kinds(each.value_tokens)))
    has_signs = any(sign in ("add", "mul", "div") and operand in STARTS for sign, operand in pairs)
    words = (
        token for each in claims.clauses if each in unclear or not is_clear(each.condition) for token in each.tokens
    )
    has_steps = any(token.kind == "word" and token.text.lower() in CHANGES_A_NUMBER for token in words)
    builds_on_it = any(each.value.args and claims.variable in names_in(each.value) for each in claims.clauses)
    lacks_a_separator = claims.words & SEPARATORS and all(node.op in ("concat", "name") for node in walk(clause.value))
    counts_both_days = clause.value.op == "sub" and re.search(COUNTS_BOTH_DAYS, claims.text)
    has_steps = has_steps or not claims.words.isdisjoint(("reverse", "reversed", "rescaled", "transformed"))
    goes_on = has_signs or has_steps or builds_on_it or lacks_a_separator or counts_both_days
    return bool(goes_on) or _may_lack_a_unit(pair, clause)


def _may_lack_a_unit(pair: Pair, clause: TextClause) -> bool:
    """It lacks a factor of the code, and the text names a unit. A mere "height" may be in any."""
    parts = list(walk(clause.value, lambda node: node.args[:1] if node.op == "pow" else node.args))
    numbers, text = set(numbers_among(parts)), pair.claims.text
    products = (node for node in pair.evaluated if node.op in ("mul", "div"))
    factors = {*numbers_among(part for each in products for part in pair.binding.evaluated(each))} - {0, 1}
    if any(node.op == "div" and node.args[1].op == "number" for node in parts) or numbers >= factors:
        return False
    if 0 < len(numbers - factors - {1}) == len(factors - numbers):  # it has another in its place
        return False
    units = OTHER_UNITS - {"%", "percent", "percentage"} if 100 in numbers else OTHER_UNITS
    is_in_words = any(each.kind == "name" and each.name not in text[slice(*each.span)] for each in clause.value_tokens)
    return bool(pair.claims.words & units) or (is_in_words and bool(pair.claims.words & {"height", "weight"}))


def may_be_a_title(value: Node, results: Collection[Value]) -> bool:
    """As in "Treatment-emergent if ...", when all that the code gives is in capital letters."""
    is_in_capitals = all(each.isupper() for each in results if isinstance(each, str))
    return isinstance(value, Bare) and not value.text.isupper() and is_in_capitals


def witnessed(
    pair: Pair, clause: TextClause, inputs: Inputs, said: Values, possible: Possible, made: Values = frozenset()
) -> Compared:
    code = pair.code
    made = made or possible.values(code.value)
    about = {name: value for name, value in inputs.items() if value != name}
    if isinstance(clause.value, Constant):
        about = {
            name: value for name, value in about.items() if any(name in names_in(test) for test in pair.claims.tests)
        }
    in_text, in_code = (any_of(each, code.variable) for each in (said, made - {None} or made))
    witness = f"{situation(about)}the tag gives {in_text}, and the code gives {in_code}"
    return Compared(clause.span, witness, place_of_value(pair, possible))


def names_in_order(node: Node) -> list[str]:
    return list(dict.fromkeys(reversed(names_in(node))))
