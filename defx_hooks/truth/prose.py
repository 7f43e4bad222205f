"""Compare a limit or a constant whose variable the text describes in words, as in "if the QT interval is over 450".

Nothing ties such words to one test of the code. So the code must have just one test that they can be about.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from defx_hooks.core.text import squeeze
from defx_hooks.lineage.conditions import compared_with_constants
from defx_hooks.lineage.nodes import Node
from defx_hooks.lineage.walking import unwrapped, walk
from defx_hooks.truth.claims import TextClause
from defx_hooks.truth.code_facts import name_of
from defx_hooks.truth.inputs import LIMITS
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.parsing import UnknownWords, is_negated
from defx_hooks.truth.possible import comparable, is_short_for
from defx_hooks.truth.showing import MIRRORED, any_of, written
from defx_hooks.truth.tokens import Token, Tokens, kinds
from defx_hooks.truth.vocabulary import PLAIN_UNITS

# After a number: each unit, with what a variable in that unit has in its name.
_UNITS = {**dict.fromkeys(PLAIN_UNITS, ""), "day": "DT|DY|DUR", "days": "DT|DY|DUR", "years": "AGE", "yrs": "AGE"}
_MOST_TIMES = 4  # limits that are further apart are about different things
_RANGE = re.compile(r"(?:[<>≤≥]=? ?|\b\d+(?:\.\d+)? ?(?:-|–|to) ?<?)\d+(?:\.\d+)?")
_NUMBER = re.compile(r"\d+(?:\.\d+)?")


def compare_limits_in_prose(pair: Pair) -> Iterator[Compared]:
    claims, code = pair.claims, pair.code
    limits = {node: numbers for node in code.own if node.op in LIMITS and (numbers := _numbers_in(node)) is not None}
    in_code = {abs(float(node.text)) for node in code.nodes if node.op == "number"}
    for sign, limit, rest in _unread(pair, (*LIMITS, "within"), ("number", "name")):
        fitting = {node: numbers for node, numbers in limits.items() if _fits_the_unit(node, limit, rest)}
        value = float(limit.text.replace(",", "")) if limit.kind == "number" else 0
        if value > 1 and in_code.isdisjoint([value - 1, value, value + 1]):
            others = _with_another_number(pair, fitting, value)
        else:
            others = _with_other_strictness(list(fitting), sign, limit) if "gt" not in kinds(rest[:2]) else []
        if others and not code.has_unknowns:
            words = squeeze(claims.text[sign.start : max(sign.end, limit.end)])
            witness = f"the tag has `{words}`, and the code tests `{_as_typed(pair, others[0])}`"
            yield Compared((sign.start, limit.end), witness, code.place(others[0]))


def _fits_the_unit(test: Node, limit: Token, rest: Tokens) -> bool:
    """A number of anything else, as in "at least 2 doses", is no limit of a variable."""
    if rest and rest[0].kind in ("add", "sub", "mul", "div", "%"):
        return False
    if limit.kind == "name" or kinds(rest[:1]) not in (["word"], ["name"]):
        return True
    names = " ".join(map(name_of, walk(test, lambda node: () if name_of(node) else node.args)))
    return rest[0].text.lower() in _UNITS and re.search(_UNITS[rest[0].text.lower()], names) is not None


def _with_another_number(pair: Pair, limits: Mapping[Node, list[float]], value: float) -> list[Node]:
    """The test with the only limit that the text lacks."""
    found = {each: node for node, own in limits.items() for each in own if each > 1 and not pair.claims.mentions(each)}
    is_near = all(value / _MOST_TIMES <= each <= value * _MOST_TIMES for each in found)
    return list(found.values()) if len(found) == 1 and is_near else []


def _with_other_strictness(limits: list[Node], sign: Token, limit: Token) -> list[Node]:
    """The only test of this limit, if the limit itself falls on its other side."""
    wanted = limit.text.rpartition(".")[2] if limit.kind == "name" else limit.text
    found = []
    for node in limits:
        texts = [name_of(each) or name_of(unwrapped(each)) or unwrapped(each).text for each in map(_bare, node.args)]
        if wanted in texts:
            found.append((node, node.op if texts[1] == wanted else MIRRORED[node.op]))
    if sign.kind != "within" and found and all((op in ("le", "gt")) != (sign.kind in ("le", "gt")) for _, op in found):
        return [found[0][0]]
    return []


def compare_constants_in_prose(pair: Pair) -> Iterator[Compared]:
    claims, code = pair.claims, pair.code
    texts = [
        node.text
        for node in (*code.nodes, *(each for row in code.row_filters for each in walk(row)))
        if node.op == "text"
    ]
    tests = {each.text: node for node in code.own for each in compared_with_constants(node)[1] if each.op == "text"}
    others = [text for text in tests if not claims.mentions(text)]
    quotes = [quote for _, quote, _ in _unread(pair, ("eq", "if"), ("quote",))]
    lacking = [quote for quote in quotes if not any(is_short_for(quote.text, each) for each in texts)]
    if len(lacking) == len(others) == 1 and not code.has_unknowns and lacking[0].text.isupper() and others[0].isupper():
        is_alike_in_form = (len(lacking[0].text) == 1) == (len(others[0]) == 1)
        if (
            is_alike_in_form
            and (len(quotes) > 1 or len(tests) > 1 or len(others[0]) > 1)
            and tests[others[0]].op != "ne"
        ):
            witness = f"the tag tests for {any_of([lacking[0].text])}, and the code for {any_of(others)}"
            yield Compared((lacking[0].start, lacking[0].end), witness, code.place(tests[others[0]]))


def compare_group_labels(pair: Pair) -> Iterator[Compared]:
    """As in "Age group: <65, 65-80, >80", when the code's results are such labels too."""
    claims, code = pair.claims, pair.code
    labels = [each for each in code.results if isinstance(each, str) and _RANGE.search(each)]
    in_code = {float(each) for label in labels for each in _NUMBER.findall(label)}
    said = list(_RANGE.finditer(claims.text))
    in_text = {float(each) for each in _NUMBER.findall(claims.text)}
    others = [each for each in labels if not in_text.issuperset(map(float, _NUMBER.findall(each)))]
    limits = {abs(float(node.text)) for node in code.nodes if node.op == "number"}
    for found in said if len(said) > 1 and re.search("(?i)group|categor", claims.text) else ():
        numbers = [float(each) for each in _NUMBER.findall(found[0])]
        if any(comparable(found[0]) == comparable(each) for each in labels):
            yield Compared(found.span())
        elif others and any((in_code | limits).isdisjoint([each - 1, each, each + 1]) for each in numbers):
            yield Compared(
                found.span(), f"the tag has the group {found[0]}, and the code gives {any_of(labels)}", code.place()
            )


def _unread(pair: Pair, signs: tuple[str, ...], operands: tuple[str, ...]) -> Iterator[tuple[Token, Token, Tokens]]:
    """Each sign in a condition that is in no test, with the operand after it and the rest of its clause."""
    for clause in pair.claims.clauses:
        tokens = _with_signs_first(clause.tokens)
        starts = (at for at, token in enumerate(tokens) if token.kind in ("if", "where") or _is_worded_limit(token))
        for at in range(next(starts, len(tokens)), len(tokens) - 1) if not is_negated(tokens) else ():
            sign, operand = tokens[at : at + 2]
            is_read = any(test.span[0] <= operand.start < test.span[1] for test in pair.claims.tests)
            if sign.kind in signs and operand.kind in operands and not is_read and not _is_the_value(clause, operand):
                yield sign, operand, tokens[at + 2 :]


def _is_the_value(clause: TextClause, token: Token) -> bool:
    return token in clause.value_tokens and not isinstance(clause.value, UnknownWords)


def _is_worded_limit(token: Token) -> bool:
    """A mere sign may stand in a text of another language."""
    return token.kind in (*LIMITS, "within") and token.text[0].isalpha() and len(token.text) > 2


def _with_signs_first(tokens: Tokens) -> list[Token]:
    """ "From 65 years" and "65 years or older" are "at least 65 years"."""
    found = list(tokens)
    for at, token in enumerate(tokens[1:], 1):
        before, later = tokens[at - 1], tokens[at + 1 : at + 3]
        ending = next((each for each in later if each.kind in ("or more", "or less")), None)
        is_a_range = any(each.text in ("to", "-", "through", "until") for each in later)
        if token.kind == "number" and ending and before.kind in ("word", "eq", "where"):
            found[at - 1] = Token("ge" if ending.kind == "or more" else "le", ending.text, token.start, ending.end)
        elif token.kind == "number" and before.text.lower() == "from" and not is_a_range:
            found[at - 1] = before._replace(kind="ge")
    return found


def _numbers_in(test: Node) -> list[float] | None:
    """None for a test of anything but variables and sums, such as the length of a text."""
    parts = list(
        walk(test, lambda node: () if name_of(node) and unwrapped(node).op != "number" else node.passed_on or node.args)
    )
    if any(node.op in ("call", "over", "mul", "div") for node in parts):
        return None
    return [abs(float(node.text)) for node in parts if node.op == "number"]


def _bare(node: Node) -> Node:
    while node.passed_on and not name_of(node) and len(node.passed_on) == 1:
        node = node.passed_on[0]
    return node


def _as_typed(pair: Pair, test: Node) -> str:
    return written(pair.as_it_holds(test, last=pair.claims.names), name_of)
