"""Compare how a number is rounded."""

from __future__ import annotations

import re
from collections.abc import Iterator

from defx_hooks.lineage.nodes import Call, Node
from defx_hooks.lineage.walking import unwrapped, walk
from defx_hooks.truth.code.facts import CodeFacts
from defx_hooks.truth.code.parts import origin_of, value_parts, values_given
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.possible import ROUNDINGS, operands
from defx_hooks.truth.words.tokens import is_negated

_PLACES = {"one": 1, "two": 2, "three": 3, "four": 4, "tenth": 1, "hundredth": 2}


def compare_rounding(pair: Pair) -> Iterator[Compared]:
    code = pair.code
    if not (said := list(_roundings_in_words(pair))):
        return
    ends = [node for node in values_given(code.value) if node in code.own and not origin_of(node)]
    made = {node: way for node in ends if (way := _rounding(node))}
    for span, way in said:
        if way in made.values():
            yield Compared(span)
        elif made and len(made) == len(ends) and not code.has_unknowns:
            yield pair.differs(span, f"the tag rounds {way}, and the code rounds {made[ends[0]]}", ends[0])
        elif ends and re.search("(?i)round|floor|int", pair.words(span)) and _is_never_rounded(code, ends):
            yield pair.differs(span, f"the tag rounds {way}, and the code does not round", ends[0])


def _is_never_rounded(code: CodeFacts, ends: list[Node]) -> bool:
    """Whether it is a quotient that goes through no function, and through no conversion that may cut it short."""
    parts = code.own_parts(code.derivation.value, value_parts)
    is_plain = all(node.op not in ("call", "converted") or node.text.lower() == "abs" for node in parts)
    divides = all(any(each.op == "div" and each in code.own for each in walk(end, operands)) for end in ends)
    return is_plain and divides and code.is_all_read


def _roundings_in_words(pair: Pair) -> Iterator[tuple[tuple[int, int], str]]:
    for found in pair.claims.roundings:
        if pair.claims.text[: found.start()].endswith(("reported ", "displayed ", "shown ", "presented ")):
            continue
        word = (found["places"] or found["unit"]).lower()
        places = int(word) if word.isdecimal() else _PLACES.get(word, 0)
        yield found.span(), f"to {float(word) if '.' in word else 10.0**-places:g}"
    is_by_hand = pair.claims.mentions(0.5)  # a half is added, and then it is rounded down
    directed = r"(?i)\bround(?:ed)? (up|down)\b(?! to \d)"
    for found in (
        re.finditer(directed, pair.claims.text) if pair.claims.words & {"up", "down"} and not is_by_hand else ()
    ):
        yield found.span(), found[1].lower()
    whole = re.match(r"(?i)[^.;]*?\b(completed? (?:years|months|weeks))\b", pair.claims.text)
    yield from [(whole.span(1), "down")] if whole else ()
    for clause in pair.claims.clauses:
        cuts = [
            each
            for each in clause.value_tokens
            if each.kind in ("truncate", "floor", "ceiling") or each.text == "truncated"
        ]
        if cuts and not (clause.has_a_value or is_by_hand or is_negated(clause.tokens)):
            yield cuts[0].span, "up" if cuts[0].kind == "ceiling" else "down"
        is_ambiguous = clause.value.text == "round to unit" and not any(
            "." in each.text for each in clause.value.args[1:]
        )
        # round(x, 1) is to 1 in SAS, and to 0.1 in R.
        if not (is_ambiguous or is_by_hand) and (way := _rounding(clause.value)):
            yield clause.span, way


def _rounding(node: Node) -> str:
    """As the end of "it rounds ..."; empty if it does not, or if the code does not show how."""
    if not isinstance(node, Call) or node.text not in ROUNDINGS:
        return ""
    if not node.text.startswith("round"):
        return "up" if node.text == "ceiling" else "down"
    if len(node.args) == 1:
        return "to 1"
    if (amount := unwrapped(node.args[1])).op != "number" or abs(float(amount.text)) > 20:
        return ""
    return f"to {float(amount.text) if node.text == 'round to unit' else 10.0 ** -float(amount.text):g}"
