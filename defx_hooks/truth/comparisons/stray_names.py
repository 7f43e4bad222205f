"""Compare variables where the sentence is not understood.

The text names just one that the code does not read, and the code uses just one that the text does not name.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

from defx_hooks.lineage.catalog import IDENTIFIERS, is_sdtm
from defx_hooks.lineage.nodes import Key, Node, Source
from defx_hooks.truth.code.parts import name_of, names_within, row_parts, value_parts
from defx_hooks.truth.comparisons.variables import are_of_a_kind, is_another, is_its_code, is_read, other_names
from defx_hooks.truth.meanings import differ_in_meaning
from defx_hooks.truth.model import LIMITS, is_day_of, stem
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.words.tokens import NO_TOKEN, Token, is_negated, token_at
from defx_hooks.truth.words.vocabulary import NO_SOURCE

_NO_SOURCE = NO_SOURCE | {"crf", "ecrf"}  # a form has names of its own
_STARTS_A_REMARK = r"[.;] |, [a-z]+\b(?!=)|\([a-z]+ [a-z]"
_LEADS_TO_KEYS = ("by", "on", "key", "keys", "order")
_IN_A_LIST = ("name", ",", "and", "then", "add", ":", "eq", "(")


def compare_stray_names(pair: Pair) -> Iterator[Compared]:
    code = pair.code
    strays = {each.name: each for each in _names(pair) if not is_read(pair, each.name, code.own_names | code.feeding)}
    if len(strays) != 1 or not pair.claims.is_english:
        return
    [(name, token)] = strays.items()
    others = [each for each in _used(pair) if name_of(each) not in _keys(pair) and not _is_in_the_text(pair, each)]
    if len({*map(name_of, others)}) != 1 or is_day_of(name, name_of(others[0])) or is_its_code(name, others[0]):
        return
    if _is_comparable(pair, token, name_of(others[0])) and is_another(pair, name, others[0]):
        yield from other_names(pair, token, others)


def _names(pair: Pair) -> Iterator[Token]:
    """Those that the text spells out, where they may be a source. In a test or a remark they may be anything."""
    claims, variable = pair.claims, pair.code.variable
    for tokens in (each.tokens for each in claims.clauses):
        if is_negated(tokens) or not _NO_SOURCE.isdisjoint(each.text.lower() for each in tokens):
            continue
        for before, token in pairwise([NO_TOKEN, *tokens]):
            if token.kind != "name" or token.name not in claims.text[slice(*token.span)].upper():
                continue
            is_a_key = token.name in _keys(pair) or (token in claims.group_keys and not variable.endswith("SEQ"))
            is_tested = claims.is_in_a_test(token) or before.kind in LIMITS or before.text == "with"
            # AGEGR1N need not read AGEGR1.
            is_its_label = variable.startswith(token.name) or token.name in (variable[1:], f"{variable}C")
            is_no_source = is_a_key or is_tested or is_its_label or _is_in_a_remark(pair, token)
            if not is_no_source and _may_exist(pair, token):
                yield token


def _may_exist(pair: Pair, token: Token) -> bool:
    """Otherwise it is a slip of the pen. Raw data may have any names."""
    return is_sdtm(pair.code.dataset.name) or pair.code.is_variable(token.name)


def _is_in_a_remark(pair: Pair, token: Token) -> bool:
    """All that follows the first phrase may be one, but for a list of keys."""
    claims = pair.claims
    before = [each for each in claims.tokens if each.start < token.start and each.kind not in _IN_A_LIST]
    is_a_key = claims.variable.endswith("SEQ") and token_at(before, len(before) - 1).text.lower() in _LEADS_TO_KEYS
    return (
        re.search(_STARTS_A_REMARK, claims.text[claims.sentences[0][0].start : token.start]) is not None
        and not is_a_key
    )


def _is_comparable(pair: Pair, token: Token, other: str) -> bool:
    """A text about a result may well name its unit or its visit, and its condition may name anything."""
    name = token.name
    if pair.code.variable.endswith("SEQ") or stem(name)[-2:] == stem(other)[-2:] != "FL":
        return True
    is_alike = are_of_a_kind(name, other) or not differ_in_meaning(name, other) or {name[-1], other[-1]} == {"P", "A"}
    return is_alike and any(token in each.value_tokens for each in pair.claims.clauses)


def _keys(pair: Pair) -> frozenset[str]:
    """The identifiers that any code may use without a word of it. USUBJID is made of some."""
    return IDENTIFIERS - {"SUBJID", "SITEID"} if pair.code.variable == "USUBJID" else IDENTIFIERS | {"IDVARVAL"}


def _used(pair: Pair) -> list[Node]:
    """The variables that its value is made of: the keys of a sequence number, and those that choose a constant."""
    code = pair.code
    values = [node.value for node in code.own if isinstance(node, Key)] if code.variable.endswith("SEQ") else []
    used = [each for value in (code.value, *values) for each in code.ends(value, value_parts)]
    return used or code.ends(code.value, row_parts)


def _is_in_the_text(pair: Pair, node: Node) -> bool:
    """An input that has the variable's own name needs no word, unless the text says where another one is from."""
    claims = pair.claims
    if name_of(node) == claims.variable:
        return not (isinstance(node, Source) and any(claims.names.values()) and not claims.names.get(claims.variable))
    words = {stem(each) for each in re.findall(r"\w+", claims.text.upper())}
    return not words.isdisjoint(map(stem, names_within(node)))
