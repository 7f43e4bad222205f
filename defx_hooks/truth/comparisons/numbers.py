"""Compare a number among words that are not understood, as in "if the QT interval is over 450".

The word before it says what it is for: a limit, a factor or an offset. It differs only if the code has it nowhere,
and has just one number for that purpose which the text lacks.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from itertools import pairwise, product
from math import isclose

from defx_hooks.lineage.nodes import Node
from defx_hooks.lineage.walking import outcomes, unwrapped, walk
from defx_hooks.truth.code.parts import name_of, numbers_among, value_parts
from defx_hooks.truth.model import LIMITS
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.showing import MIRRORED, shown
from defx_hooks.truth.words.tokens import ARITHMETIC, Token, Tokens, is_negated, token_at
from defx_hooks.truth.words.vocabulary import PLAIN_UNITS

# After a number: each unit, with what a variable in that unit has in its name.
_UNITS = {
    **dict.fromkeys(PLAIN_UNITS, ""),
    **dict.fromkeys(("day", "days"), "DT|DY|DUR"),
    **dict.fromkeys(("years", "yrs"), "AGE|YR|YEAR"),
    "months": r"MOS?\b|MTH|MONTH",
    "weeks": "WK|WEEK",
    "hours": "HR|HOUR",
    **dict.fromkeys(("%", "percent"), "PCHG"),
}
# The words before a number, with what the code tests for it.
_TESTED_NUMBERS = {r"(?i)\bvisit $": "VISITNUM", r"(?i)\blength\b[^,.;]*$": "LENGTH|nchar"}
_OFFSET = r"days (?:after|following|post|before|prior to) .*(?:dos[ei]|treatment|drug|medication|[A-Z]{4})"
_OF_A_CLOCK = (24, 60, 1440, 3600, 86400)
_FACTORS = ("mul", "div")
_TAKES_THE_LIMIT_DOWN = ("le", "gt")  # the limit itself goes with the values below it
MOST_TIMES = 5  # limits that are further apart are about different things


def compare_numbers(pair: Pair) -> Iterator[Compared]:
    for tokens, at in unread_numbers(pair) if pair.claims.is_english else ():
        sign, number = _sign_before(tokens, at), tokens[at]
        if sign.kind in (*LIMITS, "within"):
            yield from _compare_limit(pair, sign, number, tokens[at + 1 :])
        if sign.kind == "eq" or sign.text.lower() == "visit":
            yield from _compare_tested_number(pair, number)
        if sign.kind in ("add", "sub", "mul", "div"):
            yield from _compare_operand(pair, sign, number)


def unread_numbers(pair: Pair) -> Iterator[tuple[Tokens, int]]:
    """Each one that is in no test and in no value, by its position among the tokens of its clause."""
    for clause in pair.claims.clauses:
        for at, token in enumerate(clause.tokens):
            is_read = token.kind != "number" or (clause.has_a_value and token in clause.value_tokens)
            if not (is_read or pair.claims.is_in_a_test(token) or is_negated(clause.tokens) or pair.code.has_unknowns):
                yield clause.tokens, at


def _sign_before(tokens: Tokens, at: int) -> Token:
    """ "From 65 years" and "65 years or older" are "at least 65 years". A dash or a slash between words is no sign."""
    before, number, later = token_at(tokens, at - 1), tokens[at], tokens[at + 1 : at + 3]
    ending = next((each for each in later if each.kind in ("or more", "or less")), None)
    is_a_visit = before.text.lower() in ("day", "week", "month", "cycle")
    if ending and before.kind in ("word", "eq", "where") and not is_a_visit:
        return Token("ge" if ending.kind == "or more" else "le", ending.text, number.start, ending.end)
    if before.text.lower() in ("add", "subtract"):
        return before._replace(kind="add")
    if before.text.lower() == "from" and not any(each.text in ("to", "-", "through", "until") for each in later):
        return before._replace(kind="ge")
    is_an_offset = re.match(_OFFSET, " ".join(each.text for each in tokens[at + 1 : at + 9]))
    if is_an_offset and before.kind not in (*LIMITS, "within"):
        return Token("add", "", number.start, later[-1].end)
    earlier, unit = token_at(tokens, at - 2), token_at(later, 0)
    is_a_dash = before.text in ("-", "–", "/") and (
        earlier.kind == "number" or (earlier.end == before.start and earlier.kind != ")")
    )
    has_a_unit = unit.kind in ("word", "quote") and unit.text not in PLAIN_UNITS and before.kind in ("add", "sub")
    return before._replace(kind="word") if is_a_dash or has_a_unit else before


def _compare_limit(pair: Pair, sign: Token, limit: Token, rest: Tokens) -> Iterator[Compared]:
    tests = [node for node in pair.code.limits if _fits_the_unit(node, rest) and numbers_in(node)]
    ways = {test: way for test in tests if (way := _sign_and_number(test))}
    is_strict = sign.kind in _TAKES_THE_LIMIT_DOWN
    alike = {
        test for test, (op, _) in ways.items() if (op in _TAKES_THE_LIMIT_DOWN) == is_strict or sign.kind == "within"
    }
    at_the_limit = [test for test, (_, number) in ways.items() if number.text == limit.text]
    if at_the_limit:
        is_an_offset = any(each.kind == "gt" for each in rest[:2])
        others = at_the_limit if alike.isdisjoint(at_the_limit) and not is_an_offset else []
    else:
        others = _with_another_number(
            pair, tests, limit.number, {ways[test][1] for test in alike if sign.kind != "within"}
        )
    for test in others[:1]:
        holds = test not in ways or (ways[test][0] in ("gt", "ge")) == (sign.kind in ("gt", "ge"))
        yield pair.other_test((sign.start, max(sign.end, limit.end)), test, holds)


def _compare_tested_number(pair: Pair, token: Token) -> Iterator[Compared]:
    """As in "if its length is 7", and "the date of visit 8"."""
    code, before = pair.code, pair.claims.text[: token.start]
    subjects = [in_code for words, in_code in _TESTED_NUMBERS.items() if re.search(words, before)]
    tested = {
        each.value: node
        for node, (variable, constants) in code.tested.items()
        for each in constants
        if subjects and each.op == "number" and re.search(subjects[0], unwrapped(variable).text)
    }
    others = [each for each in tested if not pair.claims.mentions(each)]
    if len(others) == 1 and token.number not in (*tested, *(each for test in code.limits for each in numbers_in(test))):
        witness = f"the tag tests for {token.text}, and the code for {shown(others[0])}"
        yield pair.differs(token.span, witness, tested[others[0]])


def _with_another_number(pair: Pair, tests: list[Node], limit: float, exact: set[Node]) -> list[Node]:
    """`> 64` may be `>= 65`, and "within 7 days" may be `<= 6`. But `>= 4` is not `>= 5`: that 5 is `exact`."""
    in_code = {each for each in numbers_among(node for node in pair.code.nodes if node not in exact) if each > 2}
    if limit <= 1 or in_code & {limit - 1, limit, limit + 1}:
        return []
    mentions = pair.claims.mentions
    found = {
        each: test
        for test in tests
        for each in numbers_in(test)
        if each > 1 and not mentions(each) and (each + 1 == limit or not mentions(each + 1))
        if 1 / MOST_TIMES <= each / limit <= MOST_TIMES
    }
    return list(found.values()) if len(found) == 1 else []


def _sign_and_number(test: Node) -> tuple[str, Node] | None:
    """Of a test such as `x > 3`."""
    sides = (test.op, unwrapped(test.args[1])), (MIRRORED[test.op], unwrapped(test.args[0]))
    return next((each for each in sides if each[1].op == "number"), None)


def _fits_the_unit(test: Node, rest: Tokens) -> bool:
    """A number of anything else, as in "at least 2 doses", is only the limit of a count."""
    unit = token_at(rest, 0)
    if unit.kind not in ("word", "name", "%"):
        return unit.kind not in ARITHMETIC
    if unit.text in ("%", "percent") and token_at(rest, 1).text == "of":  # 70% of baseline is a change of -30%
        return False
    if any(unwrapped(each).text.lower() in ("n", "n distinct", "n_distinct", "count") for each in test.args):
        return True
    names = " ".join(map(name_of, walk(test, lambda node: () if name_of(node) else node.args)))
    return unit.text.lower() in _UNITS and re.search(_UNITS[unit.text.lower()], names) is not None


def numbers_in(test: Node) -> list[float]:
    """Empty for a test of anything but variables and sums, such as the length of a text."""

    def is_end(node: Node) -> bool:
        return node.op == "over" or (bool(name_of(node)) and unwrapped(node).op != "number")

    parts = list(walk(test, lambda node: () if is_end(node) else value_parts(node)))
    return [] if any(node.op in ("call", "mul", "div") for node in parts) else numbers_among(parts)


def _compare_operand(pair: Pair, sign: Token, token: Token) -> Iterator[Compared]:
    """As in "the days between the two, divided by 365.25". `* 0.4536` is `/ 2.20462`."""
    code, number = pair.code, token.number
    in_code, is_a_factor = numbers_among(code.nodes), sign.kind in _FACTORS
    meant = _factors_meant(pair, number, in_code) if is_a_factor else [number]
    near = (isclose(a, b, rel_tol=2e-4) or isclose(a * b, 1, rel_tol=2e-4) for a, b in product(in_code, meant))
    if number in (0, 1) or any(near):  # a date may be a day later in many ways
        return
    own = (node for node in code.own if node.op in (_FACTORS if is_a_factor else ("add", "sub", "plus")))
    found = {
        each: node
        for node in own
        for each in numbers_among(each for operand in node.args for each in outcomes(operand) if each in code.own)
        if not pair.claims.mentions(each) and (each > 1 or each in numbers_among(map(unwrapped, node.args)))
    }
    if not is_a_factor and number > 2:  # "+ 1" is no window of days, and a window may count its first day
        found = {each: node for each, node in found.items() if each > 2 and abs(each - number) > 1}
    for other, node in found.items() if len(found) == 1 else ():
        span = sign.start, max(sign.end, token.end)
        yield pair.differs(
            span, f"the tag has `{pair.words(span)}`, and the code has {shown(other)} in its place", node
        )


def _factors_meant(pair: Pair, factor: float, in_code: Collection[float]) -> list[float]:
    """`* 12 / 365.25` is `/ 30.4375`. A height may be squared afterwards, and a time may start from another unit."""
    signed = pairwise(pair.claims.tokens)
    others = {each.number for sign, each in signed if sign.kind in _FACTORS and each.kind == "number"}
    is_of_a_clock = factor in _OF_A_CLOCK and not pair.claims.words.isdisjoint(["seconds", "minutes", "days"])
    together = [factor / each for each in others - {0, factor, *in_code}]
    return [factor, factor**2, *together, *(_OF_A_CLOCK if is_of_a_clock else ())]
