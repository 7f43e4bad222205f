"""Find inputs for which two values differ, and say so. Branches and formulas both use this."""

from __future__ import annotations

from collections.abc import Sequence
from math import isclose

from defx_hooks.core.findings import Place
from defx_hooks.lineage.evaluation import ANY
from defx_hooks.lineage.nodes import Constant, Node
from defx_hooks.lineage.walking import names_in, walk
from defx_hooks.truth.claims import TextClause
from defx_hooks.truth.code_facts import Inputs
from defx_hooks.truth.inputs import LIMITS, Side, in_words, points
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.parsing import Bare, WordedTest
from defx_hooks.truth.possible import (
    Possible,
    Values,
    is_known,
    is_of_their_kind,
)
from defx_hooks.truth.showing import any_of, situation

_FOUR_DIGITS = 2e-4


def inputs_for(pair: Pair, names: Sequence[str], with_code: bool) -> list[Inputs]:
    claims, code = pair.claims, pair.code
    in_values = [name for clause in claims.clauses for name in names_in_order(clause.value) if name in pair.shared]
    tests = [
        *claims.tests,
        *(node for clause in claims.clauses for node in walk(clause.value) if isinstance(node, WordedTest)),
    ]
    limits: list[tuple[Side, Node]] = [(in_words, test) for test in tests if test.op != "in"]
    if with_code:
        limits += [(code.possible, node) for node in code.evaluated(code.value) if node.op in LIMITS][:40]
    return points(list(dict.fromkeys([*names, *in_values])), tests, limits, pair.most_trials)


def unrounded(pair: Pair, inputs: Inputs) -> Values:
    return pair.code.possible(inputs, rounds=False).values(pair.code.value)


def is_nearly_equal(pair: Pair, formula: Node, inputs: Inputs) -> bool:
    """Whether only the digits of a factor differ, as in `* 0.4536` and `/ 2.20462`."""
    said = in_words(inputs, rounds=False).number(formula)
    has_factor = any(node.op == "number" and not float(node.text).is_integer() for node in walk(formula))
    made = [each for each in unrounded(pair, inputs) if isinstance(each, float)]
    return has_factor and said is not None and any(isclose(said, each, rel_tol=_FOUR_DIGITS) for each in made)


def place_of_value(pair: Pair, possible: Possible) -> Place | None:
    code = pair.code
    own = (node for node in possible.path(code.value) if node in code.own)
    return code.place(*(node for node in own if not (code.name_for(node) or code.is_other_variable(node))))


def is_contradiction(pair: Pair, clause: TextClause, said: Values, made: Values) -> bool:
    """Two values that differ may still be a code and its decode, or in other units."""
    if not isinstance(clause.value, Constant) and made == {None}:
        return False
    if not isinstance(clause.value, Constant) and pair.claims.may_say_more(clause.value, pair.code.factors):
        return False
    if isinstance(clause.value, Bare) and not is_known(pair.code.results):
        return False
    results = (pair.code.results | made) - {None, ANY}
    return bool(made and (results or ANY in pair.code.results)) and all(
        is_of_their_kind(value, results) for value in said
    )


def witnessed(pair: Pair, clause: TextClause, inputs: Inputs, said: Values, possible: Possible) -> Compared:
    code = pair.code
    made = possible.values(code.value)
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
