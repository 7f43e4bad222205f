"""Compare which variable is tested: the code has the text's test, but for one variable."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from defx_hooks.lineage.evaluation import Value
from defx_hooks.lineage.nodes import Constant, Named, Node
from defx_hooks.lineage.walking import names_in, unwrapped, walk
from defx_hooks.truth.code.parts import name_of, names_within, numbers_among, row_parts, value_parts
from defx_hooks.truth.comparisons.variables import (
    in_its_place,
    is_another,
    is_its_code,
    is_read,
    of_its_kind,
    other_names,
)
from defx_hooks.truth.model import LIMITS, is_standard_variable, stem
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.possible import comparable
from defx_hooks.truth.words.conditions import UnknownWords

_Partners = set[Value | tuple[str]]  # what a variable is compared with: constants, or else the names of others
_USUAL_CONSTANTS = (None, 0.0, 1.0, "Y", "N")  # so many variables have them that they tie no test to another


def compare_tested_variables(pair: Pair) -> Iterator[Compared]:
    claims, code = pair.claims, pair.code
    for test in (each for each in claims.tests if each not in pair.settled):
        in_span = (each for each in claims.name_tokens if test.span[0] <= each.start < test.span[1])
        for token in (each for each in in_span if each.name in names_in(test)):  # a range is two tests with one span
            yield from other_names(pair, token, _tested_in_its_place(pair, test, token.name))
    for sign, token in pairwise(claims.tokens):  # the other side of the test may be in words
        if sign.kind in LIMITS and token.kind == "name" and not is_read(pair, token.name, code.own_names):
            read = (each for test in code.limits for each in code.ends(test, value_parts))
            alike = [each for each in read if name_of(each)[:2] == token.name[:2]]
            yield from other_names(pair, token, in_its_place(pair, token.name, of_its_kind(pair, token.name, alike)))


def _tested_in_its_place(pair: Pair, test: Node, name: str) -> list[Node]:
    code, partners = pair.code, _partners(test, name)
    offsets = {*numbers_among(walk(test))} - {0, 1} if len(names_in(test)) == 2 else set()
    with_offset = [node for node in code.limits if offsets & {*numbers_among(pair.binding.evaluated(node))}]
    read = [
        each for node in with_offset or (*code.limits, *code.tested) for each in _compared_with(pair, node, partners)
    ]
    on_the_way = (each for node in code.limits for each in code.own_parts(node, value_parts) if each.op == Named.op)
    if not is_standard_variable(name) and name in map(name_of, on_the_way):  # a scratch variable
        return []
    if any(stem(name) in map(stem, names_within(each)) or pair.binding.name_for(each) == name for each in read):
        return []
    if read and not partners.issubset(_USUAL_CONSTANTS):
        others = _with_the_same_partner(pair, name, partners, read)
    elif is_read(pair, name, code.own_names):
        return []
    else:
        is_a_flag = name.endswith("FL") and partners <= {"Y", "N"}
        others = in_its_place(pair, name, read if is_a_flag else of_its_kind(pair, name, read or _deciding(pair, test)))
        others = [] if any(name in map(name_of, walk(each)) for each in others) else others
    return others


def _with_the_same_partner(pair: Pair, name: str, partners: _Partners, read: list[Node]) -> list[Node]:
    """The partner ties the two tests together, so the text may well name both variables."""
    if name in pair.shared - pair.binding.read:  # it settles the code's tests
        return []
    said = {each for test in pair.claims.tests for each in names_in(test) if partners & _partners(test, each)}
    others = [each for each in read if said.isdisjoint(names_within(each)) and not is_its_code(name, each)]
    return [each for each in others if is_another(pair, name, each)]


def _partners(test: Node, name: str) -> _Partners:
    others: _Partners = {(each,) for each in names_in(test) if each != name}
    return others or {comparable(each.value) for each in test.args if isinstance(each, Constant)}


def _compared_with(pair: Pair, test: Node, partners: _Partners) -> list[Node]:
    """The variables that a test of the code compares with one of these."""
    ends = pair.code.ends(test, value_parts)
    named = [each for each in ends if any((name,) in partners for name in names_within(each))]
    constants = {comparable(each.value) for each in map(unwrapped, test.args) if isinstance(each, Constant)}
    return [each for each in ends if each not in named] if named or partners & constants else []


def _deciding(pair: Pair, test: Node) -> list[Node]:
    """What the code reads in the row itself. For a test of a text, also what picks its rows by another text."""
    code = pair.code
    found = list(code.ends(code.value, row_parts))
    for node, (variable, constants) in code.tested.items() if test.op == "eq" and test.args[1].op == "text" else ():
        picks_rows = (
            node.op == "eq" and node not in pair.evaluated and True in pair.signs_for(UnknownWords()).get(node, ())
        )
        if picks_rows and constants[0].op == "text" and constants[0].text[:5].lower() not in pair.claims.text.lower():
            found += [each for each in code.ends(variable, value_parts) if not is_its_code(test.args[0].text, each)]
    return found
