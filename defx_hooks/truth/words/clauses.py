"""Cut a sentence into clauses, and each clause into its condition and its value."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from defx_hooks.core.findings import Span
from defx_hooks.lineage.nodes import Node
from defx_hooks.truth.model import LIMITS
from defx_hooks.truth.words.conditions import UnknownWords, condition, is_clear
from defx_hooks.truth.words.formulas import formula
from defx_hooks.truth.words.tokens import (
    TESTS,
    Tokens,
    kinds,
    last_bracket,
    outside_brackets,
    split,
    stripped,
    token_at,
)
from defx_hooks.truth.words.vocabulary import OTHER_UNITS, PLAIN_UNITS, SENTENCE_STARTS, SORTING

IF = ("if", "where", "unless")
_OPERANDS = ("name", "number", "quote", "missing")


class TextClause(NamedTuple):
    value: Node  # UnknownWords if it is not understood
    condition: Node  # TRUE if it has none
    is_else: bool  # it applies only if no earlier clause does
    tokens: Tokens
    value_tokens: Tokens

    @property
    def has_a_value(self) -> bool:
        return not isinstance(self.value, UnknownWords)

    @property
    def span(self) -> Span:
        return self.tokens[0].start, self.tokens[-1].end

    @property
    def value_span(self) -> Span:
        return self.value_tokens[0].start, self.value_tokens[-1].end


class Piece(NamedTuple):
    """The words of a clause."""

    whole: Tokens
    condition: Tokens
    value: Tokens
    is_else: bool = False
    is_a_remark: bool = False


def sentences_of(tokens: Tokens, text: str) -> list[Tokens]:
    found, start = [], 0
    for at, token in enumerate(tokens):
        is_after_missing = at and tokens[at - 1][:2] == ("missing", ".") and token.kind == "if"
        if token.kind == "stop" or is_after_missing or _is_a_start(tokens, at, text) or _is_a_further_step(tokens, at):
            found.append(tokens[start:at])
            start = at + (token.kind == "stop")
    return [own for each in (*found, tokens[start:]) if (own := _without_bullets(each))]


def _without_bullets(sentence: Tokens) -> Tokens:
    is_negative = kinds(sentence[:2]) == ["sub", "number"] and sentence[0].end == sentence[1].start
    return [*sentence[:is_negative], *stripped(sentence, ",", "sub", "*", "and")]


def _is_a_start(tokens: Tokens, at: int, text: str) -> bool:
    """A line may end with no full stop. Then only the capital letter of the next word shows that a sentence starts."""
    before, token = token_at(tokens, at - 1), tokens[at]
    words = text[token.start : token.end]
    if words in SENTENCE_STARTS:
        return True
    if token.kind not in ("word", "set") or not words.istitle() or words.lower() in PLAIN_UNITS | OTHER_UNITS:
        return False
    goes_on_in_prose = before.kind in ("name", "number") and re.match(" [a-z]", text[token.end :]) is not None
    return goes_on_in_prose or (before.kind == "quote" and text[token.start - 2] in "'\"")


def _is_a_further_step(tokens: Tokens, at: int) -> bool:
    """As in `ADT - TRTSDT, add 1 if ...`."""
    if tokens[at].text.lower() not in ("add", "subtract", "plus", "minus") or token_at(tokens, at - 1).kind not in (
        ",",
        "and",
    ):
        return False
    is_the_only_case = "else" not in kinds(tokens) and not outside_brackets(tokens[:at], *IF)
    rest = [each for each in tokens[at + 1 : at + 4] if each.text not in ("day", "days")]
    return is_the_only_case and kinds(rest[:2]) in (["number", "if"], ["number", "where"])


def pieces_of(sentence: Tokens, text: str) -> Iterator[Piece]:
    for tokens, is_else in _parts(sentence):
        yield from (each._replace(is_else=is_else) for each in _pieces(tokens, text))


def _pieces(whole: Tokens, text: str) -> Iterator[Piece]:
    tokens = stripped(whole, "else", ",", ":", "and")
    if (bracket := last_bracket(tokens)) and tokens[bracket + 1].kind in ("if", "where"):  # 1 (if AGE < 65)
        tokens = [*tokens[:bracket], *tokens[bracket + 1 : -1]]
    marks = outside_brackets(tokens, *IF)
    if not marks or marks[0] == 0:
        cut = _end_of_condition(tokens) if marks else _end_of_test(tokens, text)
        yield Piece(whole, stripped(tokens[:cut], "then"), tokens[cut:])
    elif outside_brackets(tokens[marks[0] :], "then"):  # a remark, and then "if ... then"
        yield Piece(tokens[: marks[0]], [], tokens[: marks[0]], is_a_remark=True)
        yield from _pieces(tokens[marks[0] :], text)
    else:
        yield Piece(whole, tokens[marks[0] :], tokens[: marks[0]])


def _end_of_condition(tokens: Tokens) -> int:
    """Where the value starts in a clause that starts with "if"."""
    sorts = [at for at, each in enumerate(tokens) if each.text.lower() in SORTING]
    sets = [at for at in outside_brackets(tokens, "set") if tokens[at - 1].kind != "eq"]
    commas = outside_brackets(tokens, ",")[-1:]
    return (
        sorts or outside_brackets(tokens, "then") or outside_brackets(tokens, ":") or sets or commas or [len(tokens)]
    )[0]


def _end_of_test(tokens: Tokens, text: str) -> int:
    """Where the value starts in `AGE < 65: 1` and `AVAL < ANRLO = "LOW"`. It is 0 for any other words."""
    cuts = outside_brackets(tokens, ":", "then")[:1]
    if kinds(tokens[-2:]) == ["eq", "quote"] and outside_brackets(tokens[:-2], *LIMITS):
        cuts.append(len(tokens) - 2)
    return next((cut for cut in cuts if cut and is_clear(condition(tokens[:cut], text))), 0)


def _parts(sentence: Tokens) -> Iterator[tuple[Tokens, bool]]:
    """The clauses of a sentence, each with whether "else" leads to it."""
    cuts = outside_brackets(sentence, "else")
    if cuts and cuts[-1] == len(sentence) - 1:  # "Y if ..., N otherwise"
        commas = outside_brackets(sentence[:-2], ",") or outside_brackets(sentence[:-2], "and", "or")
        has_condition = outside_brackets(sentence, *IF)
        start_of_value = len(sentence) - 2 if has_condition else 0
        cuts[-1] = commas[-1] if commas else start_of_value
    for start, end in zip([0, *cuts], [*cuts, len(sentence)], strict=True):
        part = stripped(sentence[start:end], ",")
        is_else = "else" in kinds([*part[:1], *part[-1:]])
        for position, clause in enumerate(_listed_clauses(part)):
            if stripped(clause, "else", ",", "and", "or"):
                yield stripped(clause, ",", "and", "or"), is_else and not position


def _listed_clauses(tokens: Tokens) -> Iterator[Tokens]:
    """As in `1 if A, 2 if B` and `if A then 1, if B then 2`."""
    marks = outside_brackets(tokens, *IF)
    items = split(tokens, ",")
    if not marks and all(len(outside_brackets(each[1:-1], "then", ":")) == 1 for each in items):
        yield from items  # `A: 1, B: 2`
        return
    if_comes_first = bool(marks) and (not stripped(tokens[: marks[0]], "else", ",") or "then" in kinds(tokens))
    start = 0
    for earlier, mark in pairwise(marks):
        between = tokens[earlier:mark]
        if if_comes_first:
            has_value = outside_brackets(between[:-1], "then", ",", ":", "set")
            cut = len(between) if has_value and tokens[mark].kind == tokens[marks[0]].kind else 0
        else:
            cut = _start_of_next_value(between)
            if_comes_first = cut == len(between) - 1
        if cut:
            yield tokens[start : earlier + cut]
            start = earlier + cut
    yield tokens[start:]


def _start_of_next_value(tokens: Tokens) -> int:
    """In the words between two IFs, as `if A, 2` or `if A and "N"`. It is 0 if they are all one condition."""
    if commas := outside_brackets(tokens, ","):
        return commas[-1]
    joints = outside_brackets(tokens[:-1], "and", "or")
    ends_in_a_value = tokens[-1].kind in ("quote", "number", "missing") or tokens[-1].text.isupper()
    is_a_test = joints and outside_brackets(tokens[joints[-1] :], "lt", "le", "gt", "ge", "ne")
    if joints and ends_in_a_value and not is_a_test and not _start_with_no_sign(tokens):
        return joints[-1]
    return _start_with_no_sign(tokens)


def _start_with_no_sign(tokens: Tokens) -> int:
    """Where lines have lost their ends, a value follows a test at once, as in `if SEX = "M" 2 if`."""
    operands = outside_brackets(tokens, *_OPERANDS)
    for at in range(3, len(tokens)):
        follows_a_test = tokens[at - 2].kind in TESTS and at - 1 in operands and tokens[at - 1].end < tokens[at].start
        if follows_a_test and tokens[at].kind in (*_OPERANDS, "(") and formula(tokens[at:]):
            return at
    return 0
