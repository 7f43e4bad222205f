"""Compare texts that are joined, where words say so and no formula does."""

from __future__ import annotations

import re
from collections.abc import Iterator

from defx_hooks.lineage.nodes import At, Node
from defx_hooks.lineage.walking import unwrapped
from defx_hooks.truth.code.parts import name_of, value_parts
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.possible import with_values
from defx_hooks.truth.words.tokens import Tokens, is_negated

_SIGNS = {"hyphen": "-", "dash": "-", "underscore": "_", "slash": "/"}
_JOINING = "(?i)concat|combin|join|separat|delimit"
_NAMES_NO_PART = f"{_JOINING}|{'|'.join(_SIGNS)}|(?:of|with|by|as|to|a|using|from|between|them|example)$"
_MAY_TURN_THE_ORDER = (
    r"(?i)\b(?:before|after|with \w{5,} between|behind|front|onto|pre[cfp]\w+|revers\w+|order"
    r"|iso ?\d*|format\w*|yyyy)\b"
)


def compare_joins(pair: Pair) -> Iterator[Compared]:
    if any(re.match(_JOINING, word) for word in pair.claims.words):
        yield from _compare_order(pair)
        yield from _compare_separator(pair)


def _compare_order(pair: Pair) -> Iterator[Compared]:
    """As in "Concatenate STUDYID, SITEID and SUBJID"."""
    claims, code = pair.claims, pair.code
    sentence = _words_on_joining(pair)
    tokens = [each for each in sentence if each.kind == "name" and each.name != code.variable]
    if len(tokens) < 2 or re.search(_MAY_TURN_THE_ORDER, claims.text):
        return
    said, span = [each.name for each in tokens], (tokens[0].start, tokens[-1].end)
    between = {each.text.lower() for each in claims.tokens if span[0] < each.start < span[1] and each.kind == "word"}
    parts = {node: f"<{pair.binding.name_for(node) or name_of(node)}>" for node in _parts(pair)}
    joined = with_values(parts, code.dataset.dialect).values(code.value) - {None}
    made, *others = [re.findall(r"<(\w+)>", each) if isinstance(each, str) else [] for each in joined] or [[]]
    words = {each.text.lower() for each in sentence if each.kind == "word"}
    is_in_words = {*made} - {*said} and not all(re.match(_NAMES_NO_PART, each) for each in words)  # "and the site"
    if not others and {*said} <= {*made} and not is_in_words and between <= {"with", "concatenated", "followed", "by"}:
        witness = f"the tag joins {', '.join(said)}, and the code joins {', '.join(made)}"
        yield Compared(span) if made == said else pair.differs(span, witness)


def _words_on_joining(pair: Pair) -> Tokens:
    """There are none if they repeat a name, since they then go on with a remark."""
    parts = (each.value_tokens or each.tokens for each in pair.claims.clauses)
    words = next((each for each in parts if any(re.match(_JOINING, token.text) for token in each)), [])
    names = [each.name for each in words if each.kind == "name"]
    return words if len(names) == len({*names}) else []


def _parts(pair: Pair) -> list[Node]:
    """The variables of the text, and those that the code joins besides."""
    name_for = pair.binding.name_for
    further = pair.code.ends(pair.code.value, lambda node: () if name_for(node) else value_parts(node))
    return [*filter(name_for, pair.evaluated), *further]


def _compare_separator(pair: Pair) -> Iterator[Compared]:
    """As in "joined with an underscore", if the code puts just one sign between the parts."""
    claims, code = pair.claims, pair.code
    said = {
        sign: token
        for token in _words_on_joining(pair)
        for word, sign in _SIGNS.items()
        if token[:2] == ("quote", sign) or token.text.lower().startswith(word)
    }
    parts = (unwrapped(each, At) for node in code.own if node.op in ("concat", "plus") for each in node.args)
    words = [each for each in claims.tokens if each.text.lower() not in ("example", "e.g.")]
    made = {each.text.strip() for each in parts if each.op == "text"}
    if len(said) == len(made) == 1 and made <= {*_SIGNS.values()} and not (code.has_unknowns or is_negated(words)):
        (sign, token), other = said.popitem(), made.pop()
        witness = f'the tag joins with "{sign}", and the code with "{other}"'
        yield Compared(token.span) if sign == other else pair.differs(token.span, witness)
