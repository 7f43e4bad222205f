"""Compare which value gets which code, as in `M = 1, F = 2` or "1 (Mild), 2 (Moderate)", which name no variable."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from defx_hooks.lineage.evaluation import ANY, Value
from defx_hooks.lineage.nodes import Node
from defx_hooks.lineage.walking import outcomes
from defx_hooks.truth.code.binding import Binding
from defx_hooks.truth.code.facts import tested_by
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.possible import Possible, comparable, is_alike, is_known, is_of_their_kind, is_short_for
from defx_hooks.truth.showing import any_of, shown
from defx_hooks.truth.words.conditions import is_clear
from defx_hooks.truth.words.tokens import OPERATORS, Tokens, is_negated, token_at
from defx_hooks.truth.words.vocabulary import OTHER_UNITS, PLAIN_UNITS

_JOINT = (
    r"(?i)[\s`]*(?:[=:→~()]|-+>|=>|[-–] |to|for|if|when|then|as|is|assign|gives|means|is the"
    r"|(?:is |are )?(?:coded|mapped|set)(?: as| to)?)[\s`]*"
)
_IN_A_LIST = r"[ `]*(?:[/,]|,? (?:and|or) )[ `]*"
_TERM = r"[A-Z]{2,}(?:[ /][A-Z]{2,})+(?=[;,.]|$)"  # after an arrow
_IN_A_TEST = {*OPERATORS, "or", "or more", "or less", "%"} - {"div"}
_MOST_KEYS = 50  # for each of which the code is evaluated
_LONGEST_KEY = 6  # tokens

_Keys = dict[Value, Callable[[], Possible]]  # for each constant that the code tests for, the code when it finds it


class _Item(NamedTuple):
    value: Value
    start: int
    end: int
    first: int  # the positions of its tokens
    last: int


def compare_codes(pair: Pair) -> Iterator[Compared]:
    """Either side of a pair may be the code."""
    sentences = [each for each in pair.claims.sentences if _may_have_pairs(pair, each)]
    keys = _keys(pair) if sentences else {}
    pairs = [each for sentence in sentences for each in _pairs(pair, sentence, keys)] if keys else []
    lone = []
    for one, other in pairs:
        both = (one.value, other.value), (other.value, one.value)
        readings = [(key, result, keys[comparable(key)]()) for key, result in both if comparable(key) in keys]
        span = one.start, other.end
        if not readings:
            lone.append((span, both))
        elif any(is_alike(result, each) for _, result, code in readings for each in code.values(pair.code.value)):
            yield Compared(span)
        elif witness := _other_result(pair, *readings[0]):
            yield pair.differs(span, witness, *readings[0][2].path(pair.code.value))
    if len(lone) == 1 < len(pairs) and len(keys) <= _MOST_KEYS and not pair.code.has_unknowns:
        [(span, both)] = lone
        yield from (
            pair.differs(span, witness) for key, result in both if (witness := _other_key(pair, key, result, keys))
        )


def _may_have_pairs(pair: Pair, sentence: Tokens) -> bool:
    """Whether it has a constant that is in no test, and is not the value of a clause that is understood."""
    claims = pair.claims
    values = (
        token
        for clause in claims.clauses
        if clause.has_a_value and is_clear(clause.condition)
        for token in clause.value_tokens
    )
    constants = {each for each in sentence if each.kind in ("quote", "number") and not claims.is_in_a_test(each)}
    return len(sentence) > 2 and bool(constants.difference(values)) and not is_negated(sentence)


def _keys(pair: Pair) -> _Keys:
    """The values of AGEGR1 may also settle AGEGR1N, and those of PARAMCD a stack of tables."""
    code = pair.code
    variables: dict[Value, set[Node]] = {}
    for variable, constants in map(tested_by, pair.evaluated):
        for constant in constants:
            variables.setdefault(comparable(constant.value), set()).add(variable)

    def finding(key: Value) -> Possible:
        return Possible(lambda node: key if node in variables[key] else ANY, code.dataset.dialect)

    found: _Keys = {key: partial(finding, key) for key in variables}
    is_stacked = any(node.op == "stack" for node in pair.evaluated)
    for label in code.variable.removesuffix("N"), "PARAMCD", f"{code.dataset.name}TESTCD":
        binding = Binding(code, ())
        if (
            (label == code.variable[:-1] or is_stacked)
            and (column := code.column(label))
            and binding.add_sibling(label)
        ):
            texts = (node.text for node in outcomes(column) if node.op == "text")
            found = {comparable(each): partial(binding.possible, {label: each}) for each in texts} | found
    return found


def _other_result(pair: Pair, key: Value, result: Value, possible: Possible) -> str:
    """ "Y (Yes)" and "1 = Mild" may only say what a value means."""
    made = possible.values(pair.code.value) - {None}
    explains = any(is_alike(key, each) or is_short_for(str(result), each) for each in made if isinstance(each, str))
    is_a_result = any(is_alike(result, each) for each in pair.code.results)
    may_be_a_meaning = not is_a_result and (explains or pair.claims.may_describe(result))
    if not (made and is_known(made) and is_of_their_kind(result, made)) or may_be_a_meaning:
        return ""
    return f"for {shown(key)} the tag gives {shown(result)}, and the code gives {any_of(made)}"


def _other_key(pair: Pair, key: Value, result: Value, keys: _Keys) -> str:
    """All other pairs are the code's. For this result it tests for a constant that the text lacks."""
    giving = [each for each in keys if each is not None and keys[each]().values(pair.code.value) == {result}]
    if len(giving) != 1 or not is_of_their_kind(key, giving) or pair.claims.may_describe(key):
        return ""
    is_another = not (pair.claims.mentions(giving[0]) or is_short_for(str(key), str(giving[0])))
    return f"the tag gives {shown(result)} for {shown(key)}, and the code for {shown(giving[0])}" if is_another else ""


def _pairs(pair: Pair, sentence: Tokens, keys: _Keys) -> Iterator[tuple[_Item, _Item]]:
    """Two constants with a joint between them, and with nothing else that makes them a part of a test."""
    items = list(_items(pair.claims.text, sentence, keys))
    items = items[1:] if len(items) > 2 and str(items[0].value).lower() in ("map", "recode", "code") else items
    gaps = [pair.claims.text[one.end : other.start] for one, other in pairwise(items)]
    joints = [at for at, gap in enumerate(gaps) if re.fullmatch(_JOINT, gap)]
    joints = _mere_spaces(items, gaps, keys) or joints
    listing = [at for at, gap in enumerate(gaps) if re.fullmatch(_IN_A_LIST, gap)]
    if len(joints) == 1 and len(listing) == len(gaps) - 1 == 2 * joints[0] > 0:  # 1/2/3 for MILD/MODERATE/SEVERE
        yield from zip(items[: joints[0] + 1], items[joints[0] + 1 :], strict=True)
        return
    for at in joints:
        one, other = items[at : at + 2]
        before, after = token_at(sentence, one.first - 1), token_at(sentence, other.last + 1)
        sides = (1,) if {*">→"} & {*gaps[at]} else (-1, 1)  # in `CR/PR -> Y` it is a pair all the same
        is_in_a_list = any(at + step in listing and at + 2 * step not in joints for step in sides)
        is_a_range = isinstance(one.value, float) and isinstance(other.value, float) and not {*"=>→"} & {*gaps[at]}
        has_a_unit = isinstance(other.value, float) and after.text in PLAIN_UNITS | OTHER_UNITS
        goes_on = at - 1 in joints or at + 1 in joints or after.kind in ("if", "where", "number") or has_a_unit
        beside = {each.kind for each in (before, after) if each.text != "|"}
        if not (is_in_a_list or is_a_range or goes_on or _IN_A_TEST & beside):
            yield one, other


def _mere_spaces(items: Sequence[_Item], gaps: Sequence[str], keys: _Keys) -> list[int]:
    """As in "Placebo 0, Drug A 1", where each number follows a text that the code tests for."""
    found = [
        at
        for at, (one, other) in enumerate(pairwise(items))
        if gaps[at] == " " and isinstance(one.value, str) and comparable(one.value) in keys
        if isinstance(other.value, float) and gaps[at + 1 : at + 2] in ([], [", "], [" and "])
    ]
    return found if found[1:] else []


def _items(text: str, tokens: Tokens, keys: _Keys) -> Iterator[_Item]:
    """The constants. Any words may be one that the code tests for, as "mild" or `<65` is."""
    at = 0
    while at < len(tokens):
        token = tokens[at]
        runs = (comparable(text[token.start : last.end]) for last in tokens[at : at + _LONGEST_KEY])
        length = max((count for count, run in enumerate(runs, 1) if isinstance(run, str) and run in keys), default=0)
        if (
            not length
            and text[: token.start].rstrip().endswith(("→", ">"))
            and (term := re.match(_TERM, text[token.start :]))
        ):
            length = sum(each.start < token.start + term.end() for each in tokens[at:])
        is_negative = token.text == "-" and token_at(tokens, at + 1)[::2] == ("number", token.end)
        if is_negative and token_at(tokens, at - 1).kind in ("eq", ":", "then", "stop", ",", "("):
            yield _Item(-tokens[at + 1].number, token.start, tokens[at + 1].end, at, at + 1)
            length = 2
        elif length and token.kind != "name":
            end = tokens[at + length - 1].end
            yield _Item(text[token.start : end], token.start, end, at, at + length - 1)
        elif token.kind in ("number", "quote") or (token.kind == "word" and token.text[0].isupper()):
            yield _Item(token.number if token.kind == "number" else token.text, *token.span, at, at)
        at += length or 1
