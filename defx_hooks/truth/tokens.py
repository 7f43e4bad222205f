"""Cut a text into quotes, numbers, names of variables, symbols of the vocabulary, and words that are not understood."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from defx_hooks.truth.vocabulary import COMPARISONS, NOT_IN_LABELS, NUMBERS, SYMBOLS

_PIECE = re.compile(
    r"""(?P<bullet>(?:^|(?<=\n))[ \t]*(?:•|\d\)[ ]|-[ ](?=['"“‘]|[Ii]f\b))|\(\d\)[ ](?=If\b))
    |(?P<filler>(?i:<LF\.)[^<>\n]*>)
    |(?P<quote>"[^"]*"|[“”„][^“”"]*[”“]|(?<![A-Za-z]{2})['‘’][^'‘’]*['‘’](?![A-Za-z])|\?\w\?)
    |(?P<word>(?i:e\.g|i\.e)\b\.?|(?:acc|approx|incl|[Ss]ect)\.(?=[ ])
        |(?:[A-Z]\w*\.){1,2}[A-Z][A-Z0-9_]+\b|[a-z]{2,}\.[a-z]\w+|[^\W\d]\w*|\d+(?:st|nd|rd|th)\b)
    |(?P<decimal>(?:(?<=[<>≤≥])|(?<=[<>≤≥][ =])|(?<=[<>]=[ ]))\d+,\d\d?\b(?![ ]?(?:if|when|for|[=:]|,\d)))
    |(?P<number>\d{1,3}(?:,\d00)+\b(?!,)|\d+(?:\.\d+)?|(?<![\w)])\.\d+)
    |(?P<sign>-->|->|=>|=<|[<>=!^~]=|<>|\*\*|\|\||!!|&&|\S|\n)""",
    re.VERBOSE,
)
_INCLUDED = re.compile(r"(?i)[\w.+ ]{1,30}?[ ,(]+(?:incl(?:usive|uding)?\b|or (?:on|at) |or the same )")
_EXCLUDED = re.compile(r"(?i)[\w.+ ]{1,30}?[ ,(]+(?:\d+ )?(?:exclusive|excluded|not included)")
_ON_OR = re.compile(r"(?i)\b(?:on|at|same \w+) or (?:\w+ly )?$")
_LONGEST_PHRASE = max(map(len, SYMBOLS))
_BRACKETS = {"[": "(", "]": ")", "{": "(", "}": ")", "\n": ","}
_STARTS, _ENDS = ("name", "number", "("), ("name", "number", ")")  # of an operand
_OPERATORS = (*COMPARISONS, "add", "sub", "mul", "div", "pow", "in", "not in", "between")


class Token(NamedTuple):
    kind: str  # quote, number, name, word, stop, a symbol of the vocabulary, or a sign such as "("
    text: str  # a quote has no quotation marks, and a name is in upper case
    start: int
    end: int


Tokens = Sequence[Token]


def tokens_of(text: str, is_variable: Callable[[str], bool]) -> list[Token]:
    pieces = [Token(found.lastgroup or "", found[0], *found.span()) for found in _PIECE.finditer(text)]
    pieces = [each for each in pieces if each.kind != "bullet"]
    tokens = list(_with_symbols(pieces, is_variable))
    tokens = [_in_context(tokens, at, is_variable) for at in range(len(tokens))]
    tokens = [each._replace(kind="word") if _is_qualified(each, text) else each for each in tokens]
    return [token for token in _without_labels(tokens) if token.kind != "filler"]


def kinds(tokens: Tokens) -> list[str]:
    return [token.kind for token in tokens]


def outside_brackets(tokens: Tokens, *wanted: str) -> list[int]:
    """The positions of the tokens of these kinds."""
    found, depth = [], 0
    for at, token in enumerate(tokens):
        depth = max(0, depth + (token.kind == "(") - (token.kind == ")"))
        if not depth and token.kind in wanted:
            found.append(at)
    return found


def split(tokens: Tokens, *separators: str) -> list[Tokens]:
    cuts = [-1, *outside_brackets(tokens, *separators), len(tokens)]
    return [tokens[start + 1 : end] for start, end in pairwise(cuts)]


def stripped(tokens: Tokens, *unwanted: str) -> Tokens:
    kept = [at for at, token in enumerate(tokens) if token.kind not in unwanted]
    return tokens[kept[0] : kept[-1] + 1] if kept else []


def _with_symbols(pieces: Tokens, is_variable: Callable[[str], bool]) -> Iterator[Token]:
    words, at = [piece.text.lower() for piece in pieces], 0
    while at < len(pieces):
        piece = pieces[at]
        lengths = range(min(_LONGEST_PHRASE, len(pieces) - at), 0, -1)
        length = next((length for length in lengths if tuple(words[at : at + length]) in SYMBOLS), 0)
        if length <= 1 and piece.kind == "word" and piece.text.isupper() and _is_name(piece.text, is_variable):
            yield piece._replace(kind="name")
        elif length:
            phrase = tuple(words[at : at + length])
            yield Token(SYMBOLS[phrase], " ".join(phrase), piece.start, pieces[at + length - 1].end)
        elif piece.kind == "decimal":  # BMI < 18,5
            yield piece._replace(kind="number", text=piece.text.replace(",", "."))
        elif piece.kind == "quote":
            yield piece._replace(text=piece.text[1:-1])
        else:
            yield piece._replace(kind=_BRACKETS.get(piece.text, piece.text)) if piece.kind == "sign" else piece
        at += length or 1


def _is_name(word: str, is_variable: Callable[[str], bool]) -> bool:
    return ("." in word and len(word) > 4) or is_variable(word)


def _is_qualified(sign: Token, text: str) -> bool:
    """Whether other words move the limit itself to the other side, as in "after TRTSDT, or on the same day"."""
    if sign.kind in ("lt", "gt"):
        return bool(_INCLUDED.match(text, sign.end) or _ON_OR.search(text[: sign.start]))
    return sign.kind in ("le", "ge", "between") and _EXCLUDED.match(text, sign.end) is not None


def _in_context(tokens: Tokens, at: int, is_variable: Callable[[str], bool]) -> Token:
    """A full stop may be SAS's missing value, "A" may be a code, and a word beside an operator may be a variable."""
    token = tokens[at]
    before = tokens[at - 1] if at else token._replace(kind="stop")
    after = tokens[at + 1] if at + 1 < len(tokens) else token._replace(kind="stop")
    if token.kind == "." and (before.kind in COMPARISONS or before.text == "to" or after.text in ("<", "<=")):
        return token._replace(kind="missing")
    if token.kind == "." and before.kind == "word" and after.kind == ")":  # (DATE9.)
        return token._replace(kind="filler")
    if token.kind in (".", ";"):
        return token._replace(kind="stop")
    if token.text in ("x", "X") and token.kind == "word" and before.kind in _ENDS and after.kind in _STARTS:
        return token._replace(kind="mul")
    if token.text == "on" and before.kind in ("quote", "name", "number", ")", "missing"):  # "Y" on the first record
        return token._replace(kind="where")
    if token.kind == "word" and token.text in NUMBERS and (before.kind in _OPERATORS or after.text in ("day", "days")):
        return token._replace(kind="number", text=NUMBERS[token.text])
    if token.text == "a" and after.kind not in ("word", "name", "date", "missing", "present", "number", "filler"):
        return token._replace(kind="word", text="A")
    is_operand = before.kind in _OPERATORS or after.kind in _OPERATORS
    is_hyphenated = any(
        each.text == "-" and (each.start == token.end or each.end == token.start) for each in (before, after)
    )
    is_described = (
        before.kind == "word" and after.text[:1].isalpha() and not token.text.isupper()
    )  # "last weight before"
    if token.kind == "word" and is_operand and not is_described and _is_name(token.text.upper(), is_variable):
        neighbour = tokens[at + 2 : at + 3] if after.text == "-" else tokens[max(0, at - 2) : at - 1]
        if not is_hyphenated or all(is_variable(each.text.upper()) or each.kind == "number" for each in neighbour):
            return token._replace(kind="name", text=token.text.upper())
    return token


def _without_labels(tokens: Tokens) -> list[Token]:
    """`Analysis Start Date [ADAE.ASTDT]` is the name alone."""
    found: list[Token] = []
    for token in tokens:
        found.append(token)
        if kinds(found[-3:]) == ["(", "name", ")"] and len(found) > 3 and found[-4].end < found[-3].start:
            start = len(found) - 3
            start -= 3 * (
                kinds(found[max(0, start - 3) : start]) == ["(", "word", ")"] and "." in found[-2].text
            )  # (N)
            while start and _may_be_in_a_label(found, start - 1):
                start -= 1
            label = found[start:-3]
            if label and NOT_IN_LABELS.isdisjoint(each.text for each in label):
                found[start:] = [found[-2]._replace(start=label[0].start, end=token.end)]
    return found


def _may_be_in_a_label(tokens: Tokens, at: int) -> bool:
    token = tokens[at]
    if token.kind in ("word", "filler"):
        return token.text not in ("to", "by", "from", "with", "as", "of", "has") or _is_in_a_title(tokens, at)
    if token.kind in ("min", "max") and tokens[at + 1].text.lower() == "limit":
        return True
    return token.kind in ("div", "sub", "in", "where", "set", "number") and _is_in_a_title(tokens, at)


def _is_in_a_title(tokens: Tokens, at: int) -> bool:
    """Whether a small word stands inside a label, as "of" does in "Date of First Exposure"."""
    before, token, after = tokens[max(0, at - 1)], tokens[at], tokens[at + 1]
    if before.kind != "word" or before.text.lower() in ("sort", "sorted", "order", "ordered", "subset"):
        return False
    if token.text == "of":
        return before.text.lower() in ("date", "time", "datetime", "end", "start", "day") or before.text.istitle()
    return before.text.istitle() and (after.text.istitle() or after.kind in ("(", "number"))
