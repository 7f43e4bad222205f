"""Read a legend, which puts each value before its test: `LOW: AVAL < ANRLO` or `0 = death (DTHFL = "Y")`."""

from __future__ import annotations

from itertools import pairwise

from defx_hooks.truth.code.facts import CodeFacts
from defx_hooks.truth.possible import comparable
from defx_hooks.truth.words.conditions import condition, is_clear
from defx_hooks.truth.words.tokens import Token, Tokens, is_negated, kinds, last_bracket, outside_brackets


def as_sentences(sentence: Tokens, text: str, code: CodeFacts) -> list[Tokens]:
    """Each entry as "value if test". What is none of the code's results may be a heading, such as "Note:"."""
    if "name" not in kinds(sentence):
        return [sentence]
    starts = [0, *(at + 1 for at in outside_brackets(sentence, ",") if _value(sentence[at + 1 :], text, code))]
    entries = [sentence[start : end - 1] for start, end in pairwise([*starts, len(sentence) + 1])]
    found = [_as_sentence(entry, text, code) for entry in entries]
    return [own or entry for own, entry in zip(found, entries, strict=True)] if found[0] else [sentence]


def _value(entry: Tokens, text: str, code: CodeFacts) -> Token | None:
    """The result that an entry starts with, as one token."""
    end = next((at for at, each in enumerate(entry) if each.text in (":", "=", "(")), 0)
    if not end or "name" in kinds(entry[:end]):
        return None
    value = Token("quote", text[entry[0].start : entry[end - 1].end], entry[0].start, entry[end - 1].end)
    if kinds(entry[:end]) in (["quote"], ["number"]):
        value = entry[0]
    return value if comparable(value.text) in map(comparable, code.results) else None


def _as_sentence(entry: Tokens, text: str, code: CodeFacts) -> Tokens:
    if not (value := _value(entry, text, code)):
        return []
    sign, *test = rest = [each for each in entry if each.start >= value.end]
    bracket = last_bracket(rest)
    if sign.kind == "(" or {*kinds(rest[1:bracket])} == {"word"}:
        if is_negated(rest[:bracket]):
            return []
        test = rest[bracket:]
    if not is_clear(condition(test, text)):
        return []
    return [value, sign._replace(kind="if"), *test]
