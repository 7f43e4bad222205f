"""Read a formula or a constant into the model's nodes."""

from __future__ import annotations

import re
from contextlib import suppress
from itertools import pairwise

from defx_hooks.core.findings import Span
from defx_hooks.lineage import nodes
from defx_hooks.lineage.nodes import MISSING, Call, Constant, Merged, Name, Node, Operation, is_operator
from defx_hooks.truth.code.plain_calls import Date
from defx_hooks.truth.words.tokens import (
    Token,
    Tokens,
    is_bracketed,
    kinds,
    outside_brackets,
    split,
    stripped,
    token_at,
)
from defx_hooks.truth.words.vocabulary import COMPARISONS, MACRO_VARIABLE, PLAIN_UNITS

_LEVELS = (("concat",), ("add", "sub"), ("mul", "div"))
FUNCTIONS = {
    "max": "max", "min": "min", "abs": "abs", "sqrt": "sqrt", "log": "log", "log10": "log10", "floor": "floor",
    "ceiling": "ceiling", "truncate": "truncate", "round": "round to unit", "coalesce": "first present", "date": "",
    "sum": "sum of present", "mean": "mean of present",
}  # fmt: skip
JOINING = ("catx", "cats", "concat", "paste", "paste0", "str_c")
_WORDED_FACTORS = ("divided by", "multiplied by", "times")
_MOST_TOKENS = 100
_NO_CONSTANTS = ("Note", "NOTE", "Not", "NOT", "PROTOCOL", "SPONSOR", "N/A")


class Bare(Constant):
    """A text with no quotation marks. It may also be the name of a variable that we do not know."""


class WordedTest(Operation):
    """One comparison, and where it stands in the text."""

    span: Span
    is_vague: bool  # the words leave open on which side the limit itself is


class UnclearWordsError(Exception):
    pass


def formula(tokens: Tokens) -> Node | None:
    """None if some of the words are not understood."""
    with suppress(UnclearWordsError):
        return clear_formula(tokens)
    return None


def clear_formula(tokens: Tokens) -> Node:
    tokens = with_plain_numbers(tokens)
    if not tokens or len(tokens) > _MOST_TOKENS:
        raise UnclearWordsError
    if len(tokens) == 1:
        return _operand(tokens)
    if cuts := [at + 1 for at in outside_brackets(tokens[:-1], ",") if tokens[at + 1].text in _WORDED_FACTORS]:
        return _operation(tokens[cuts[-1]].kind, tokens[: cuts[-1] - 1], tokens[cuts[-1] + 1 :])  # A - B, divided by C
    if worded := _worded(tokens):
        return worded
    signs = [tokens[at] for at in outside_brackets(tokens, "add", "sub", "mul", "div")]
    if any(one.kind in ("add", "sub") and other.text in _WORDED_FACTORS for one, other in pairwise(signs)):
        raise UnclearWordsError  # "A minus B divided by C" may divide the difference
    for level in _LEVELS:
        cuts = [
            at for at in outside_brackets(tokens, *level) if at and tokens[at - 1].kind not in ("mul", "div", "pow")
        ]
        if cuts:
            sign = "concat" if "quote" in kinds(tokens) and tokens[cuts[-1]].kind == "add" else tokens[cuts[-1]].kind
            return _operation(sign, tokens[: cuts[-1]], tokens[cuts[-1] + 1 :])
    return _factor(tokens)


def bare_text(tokens: Tokens, text: str) -> Bare | None:
    """As in `DSCAT = DISPOSITION EVENT` or `ARM = Drug A`. Each word has a capital letter."""
    words = text[tokens[0].start : tokens[-1].end] if tokens else ""
    is_code = re.fullmatch(r"[A-Z][\w/-]*(?: (?:[A-Z][\w/-]*|\d+)){0,4}", words)
    is_known = kinds(tokens) in (["quote"], ["set"]) or {"name", "missing"} & {*kinds(tokens)}
    return Bare("text", words) if is_code and not (is_known or words in _NO_CONSTANTS) else None


def worded_test(sign: str, operands: list[Node], span: Span, is_vague: bool = False) -> WordedTest:
    assert is_operator(sign)
    test = WordedTest(sign, *operands)
    test.span, test.is_vague = span, is_vague
    if not test.unbound:  # it names no variable
        raise UnclearWordsError
    return test


def with_plain_numbers(tokens: Tokens) -> Tokens:
    """Without the units that are surely the variable's own. Between dates, weeks become days."""
    if "number" not in kinds(tokens[:-1]):
        return tokens
    names = " ".join(token.text for token in tokens if token.kind == "name")
    units = {*PLAIN_UNITS, *(("years", "year", "old", "yrs") if "AGE" in names else ()), *("%" * ("PCHG" in names))}
    factors = dict.fromkeys(units, 1)
    if names and all(name.endswith("DT") for name in names.split()):
        factors |= {"week": 7, "weeks": 7}
    found: list[Token] = []
    for token in tokens:
        if found and found[-1].kind == "number" and token.kind != "quote" and token.text.lower() in factors:
            found[-1] = found[-1]._replace(text=f"{found[-1].number * factors[token.text.lower()]:f}", end=token.end)
        else:
            found.append(token)
    return found


def _operation(sign: str, *operands: Tokens) -> Node:
    assert is_operator(sign)
    return Operation(sign, *map(clear_formula, operands))


def _worded(tokens: Tokens) -> Node | None:
    """As in "the later of A and B", "A or B, whichever comes first" and "the integer part of A / 7"."""
    words = [each.text.lower() for each in tokens]
    if words[-3:-1] in (["whichever", "is"], ["whichever", "comes"], ["whichever", "occurs"]):
        symbol = {"first": "min", "last": "max"}.get(words[-1], tokens[-1].kind)
        return _call(symbol, stripped(tokens[:-3], ",")) if symbol in ("max", "min") else None
    start = 2 + (words[1:2] == ["date"])
    if tokens[0].kind in ("max", "min") and words[start - 1 : start] == ["of"]:
        return _call(tokens[0].kind, tokens[start:])
    if tokens[0].kind in ("truncate", "abs", "floor", "ceiling") and words[1] == "of" and tokens[2:]:
        return _of_the_rest(tokens[0].kind, tokens[2:])
    return None


def _of_the_rest(symbol: str, tokens: Tokens) -> Node:
    """ "The absolute value of A - B" is that of the difference. With `(A - B) / C` it is not clear where it ends."""
    if tokens[0].kind == "(" and not is_bracketed(tokens) and symbol == "abs":
        raise UnclearWordsError
    return Call(symbol, clear_formula(tokens))


def _factor(tokens: Tokens) -> Node:
    first = tokens[0].kind
    if first == "number" and tokens[2:] and tokens[1].text in ("after", "before", "post"):  # 30 days after TRTEDT
        return _operation("sub" if tokens[1].text == "before" else "add", tokens[2:], tokens[:1])
    if tokens[0].text.lower() in JOINING and is_bracketed(tokens[1:]):
        return _joined(tokens[0].text.lower(), split(tokens[2:-1], ","))
    if tokens[0].text.lower() == "substr" and [each.text for each in tokens[3:]] == [",", "1", ",", "10", ")"]:
        return _operand(tokens[2:3])
    if first == "sub":
        value = clear_formula(tokens[1:])
        return nodes.number(-float(value.text)) if value.op == "number" else Operation("neg", value)
    if cuts := outside_brackets(tokens, "pow"):
        return _operation("pow", tokens[: cuts[0]], tokens[cuts[0] + 1 :])
    if "squared" in (first, tokens[-1].kind):
        return Operation("pow", clear_formula(stripped(tokens, "squared")), nodes.number(2))
    if is_bracketed(tokens):
        return _bracketed(tokens[1:-1])
    if first == "either":
        return Merged(*map(clear_formula, split(tokens[2:-1], ",")))
    if first in FUNCTIONS:
        return _call(first, tokens[2:] if token_at(tokens, 1).text in ("of", "from") else tokens[1:])
    raise UnclearWordsError


def _joined(function: str, arguments: list[Tokens]) -> Node:
    separators = []
    if function == "catx":
        separators.append(clear_formula(arguments.pop(0)))
    elif token_at(arguments[-1], 0).text == "sep":
        separators.append(clear_formula(arguments.pop()[2:]))
    parts = [each for item in arguments for each in (*separators, clear_formula(item))]
    return Operation("concat", *parts[len(separators) :])


def _bracketed(tokens: Tokens) -> Node:
    """A comparison is 1 or 0, as in `ADT - TRTSDT + (ADT >= TRTSDT)`."""
    if len(cuts := outside_brackets(tokens, *COMPARISONS)) != 1:
        return clear_formula(tokens)
    operands = list(map(clear_formula, split(tokens, *COMPARISONS)))
    return worded_test(tokens[cuts[0]].kind, operands, (tokens[0].start, tokens[-1].end))


def _call(symbol: str, tokens: Tokens) -> Node:
    arguments = split(tokens[1:-1] if is_bracketed(tokens) else tokens, ",", "and", "or")
    operands = [clear_formula(each) for each in arguments if each]
    if not FUNCTIONS[symbol] and len(operands) == 1:
        return operands[0]
    if not (operands and FUNCTIONS[symbol]) or (symbol in ("max", "min") and len(operands) == 1):  # over several rows
        raise UnclearWordsError
    return Call(FUNCTIONS[symbol], *operands)


def _operand(tokens: Tokens) -> Node:
    match tokens:
        case [Token("name") as token]:
            return Name(token.name)
        case [Token("number") as token]:
            return nodes.number(token.number)
        case [Token("day") as token]:
            return Date(token.number)
        case [Token("quote", words)] if not re.search(MACRO_VARIABLE, words):
            return nodes.text(words) if words.strip() else MISSING
        case [Token("missing")]:
            return MISSING
    raise UnclearWordsError
