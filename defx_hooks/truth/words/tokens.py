"""Cut a text into quotes, numbers, names of variables, symbols of the vocabulary, and words that are not understood."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from defx_hooks.core.findings import Span
from defx_hooks.lineage.catalog import is_sdtm
from defx_hooks.truth.model import days_of
from defx_hooks.truth.words.vocabulary import ABBREVIATIONS, CLEAR_DOMAINS, COMPARISONS, NEGATIONS, NUMBERS, SYMBOLS

_PIECE = re.compile(
    r"""(?P<bullet>(?:^|(?<=\n))[ \t]*(?:•|\d\)[ ]|-[ ](?=['"“‘]|[Ii]f\b))|\(\d\)[ ](?=If\b|Set\b)
        |^`?[\w:]+\(\)`?:|`|\b\w+::|(?<=\d)L\b)
    |(?P<else>\.default[ ]?=)
    |(?P<filler>(?i:<LF\.[^<>\n]*>|\b(?:(?:yymmdd|date|datetime)\d+|(?:best|(?:e|is)8601d[at]|anydtdte)\d*)\.))
    |(?P<stop><br\ ?/?>|\bbecause\b|\bsince(?=\ no\ |\ there\ )
        |(?:^|(?<=[.;:,][ ]))(?:1\.(?=[ ][A-Z])|\(?(?:[a-f]|i{1,3}|iv)[.)](?=[ ]))|\bStep[ ]\d[:.)]
        |(?:^|(?<=[.;][ ]))(?:[A-Z]?\d\d?\.(?=[ ][A-Z])|\d\d?\.\d(?=[ ](?!If|IF|Whe|WHE|For|FOR)[A-Z]))
        |[ ][-–—][ ](?=(?i:only|populated?|note|see|this)\b))
    |(?P<day>['"]\d\d?[A-Za-z]{3}\d{4}['"][dD]\b|['"]?\b\d{4}-\d\d-\d\d\b['"]?|\b\d\d[A-Z]{3}\d{4}\b)
    |(?P<term>\b(?:BEFORE|AFTER)(?=[.;,]|$))|(?P<missing>(?<![\w.])\.[zZ]\b)
    |(?P<quote>"(?![^"]*[ ](?i:then)[ ]\w+[ ]?=[ ]?")[^"]*"|[“”„][^“”"]*[”“]|\?\w\?
        |(?:(?<![A-Za-z]{2})|(?<=\b[ta][os]))['‘’][^'‘’]*['‘’](?!(?!(?:then|and|or|if|else)\b)[A-Za-z]))
    |(?P<word>(?i:e\.g|i\.e|iso[ -]?8601)\b\.?|(?:ie|eg|vs|etc)\.(?=[ ,)])|(?:acc|approx|incl|[Ss]ect)\.(?=[ ])
        |\d\d:\d\d(?::\d\d)?|--[A-Z]+
        |(?:[A-Za-z]\w*\.|<\w+>\.){1,2}(?:_?[A-Z][A-Z0-9_]+|[a-z]\w+)\b
        |as\.Date|[^\W\d]\w*(?:['’]s\b)?|\d+(?:st|nd|rd|th)\b)
    |(?P<decimal>(?:(?<=[<>≤≥])|(?<=[<>≤≥][ =])|(?<=[<>]=[ ]))\d+,\d\d?\b(?![ ]?(?:if|when|for|[=:]|,\d)))
    |(?P<number>\d{1,3}(?:,\d00)+\b(?!,)|\d+(?:\.\d+)?|(?<![\w)])\.\d+)
    |(?P<sign><-(?=[ ])|(?<=\d)=(?=<\d|>=)|-->|->|=>|=<|[<>=!^~]=|<>|\*\*|\|\||!!|&&|\S|\n)""",
    re.VERBOSE,
)
_INCLUDED = r"(?i)(?:[\w+ ]|\.\w){1,30}?[ ,(]+(?:incl(?:usive|uding)?\b|or (?:on|at) (?!or )|or the same )"
_EXCLUDED = r"(?i)(?:[\w+ ]|\.\w){1,30}?[ ,(]+(?:\d+ )?(?:exclusive|excluded|not included)"
_ON_OR = r"(?i)\b(?:on|at|same(?: \w+)?) or (?:\w+ly )?$"
_NO_ENGLISH = r"[a-z]\w\w+(?:dt[cm]?|fl|cd|stres[cnu]|orresu?|nrlo|nrhi|seq|decod|bjid|dyid|itnum)"
_SAME_SIGNS = {
    "[": "(",
    "]": ")",
    "{": "(",
    "}": ")",
    "\n": ",",
    "：": ":",
    "，": ",",
    "（": "(",
    "）": ")",
    "；": ";",
    "。": ".",
}
STARTS, ENDS = ("name", "number", "("), ("name", "number", ")")  # of an operand
ARITHMETIC = ("add", "sub", "mul", "div", "pow")
TESTS = (*COMPARISONS, "in", "not in", "between", "within", "contains")
OPERATORS = (*TESTS, *ARITHMETIC)


class Token(NamedTuple):
    kind: str  # quote, number, day, name, word, stop, a symbol of the vocabulary, or a sign such as "("
    text: str  # a quote has no quotation marks, and a name is in upper case
    start: int
    end: int

    @property
    def name(self) -> str:
        """Of a variable, without its dataset."""
        return self.text.rpartition(".")[2]

    @property
    def span(self) -> Span:
        return self.start, self.end

    @property
    def number(self) -> float:
        return float(self.text.replace(",", ""))


Tokens = Sequence[Token]
NO_TOKEN = Token("stop", "", -1, -1)


def tokens_of(text: str, is_variable: Callable[[str], bool]) -> list[Token]:
    pieces = [Token(found.lastgroup or "", found[0], *found.span()) for found in _PIECE.finditer(text)]
    tokens = list(_with_symbols([each for each in pieces if each.kind != "bullet"], is_variable))
    tokens = [_in_context(tokens, at, is_variable) for at in range(len(tokens))]
    tokens = [each._replace(kind="quote") if _is_in_backticks(each, text) else each for each in tokens]
    return [each._replace(kind="word") if _is_qualified(each, text) else each for each in tokens]


def kinds(tokens: Tokens) -> list[str]:
    return [token.kind for token in tokens]


def token_at(tokens: Tokens, at: int) -> Token:
    """Beyond either end there is a full stop."""
    return tokens[at] if 0 <= at < len(tokens) else NO_TOKEN


def outside_brackets(tokens: Tokens, *wanted: str) -> list[int]:
    """The positions of the tokens of these kinds."""
    found, depth = [], 0
    for at, token in enumerate(tokens):
        if token.kind in ("(", ")"):
            depth = depth + 1 if token.kind == "(" else max(0, depth - 1)
        if not depth and token.kind in wanted:
            found.append(at)
    return found


def is_bracketed(tokens: Tokens) -> bool:
    return token_at(tokens, 0).kind == "(" and outside_brackets(tokens, ")") == [len(tokens) - 1]


def last_bracket(tokens: Tokens) -> int:
    """Where the bracket opens that the tokens end with; 0 if they end otherwise."""
    if kinds(tokens[-1:]) != [")"]:
        return 0
    depths = list(accumulate((each.kind == ")") - (each.kind == "(") for each in reversed(tokens)))
    return len(tokens) - 1 - depths.index(0) if 0 in depths else 0


def split(tokens: Tokens, *separators: str) -> list[Tokens]:
    cuts = [-1, *outside_brackets(tokens, *separators), len(tokens)]
    return [tokens[start + 1 : end] for start, end in pairwise(cuts)]


def stripped(tokens: Tokens, *unwanted: str) -> Tokens:
    kept = [at for at, token in enumerate(tokens) if token.kind not in unwanted]
    return tokens[kept[0] : kept[-1] + 1] if kept else []


def is_negated(tokens: Tokens) -> bool:
    """Whether words that are not understood have one like "no" or "are not"."""
    return any(_is_a_negation(tokens, at) for at in range(len(tokens)))


def _is_a_negation(tokens: Tokens, at: int) -> bool:
    """ "AGE is not available" is a test. The same words after anything but a name turn that round."""
    before, token, after = token_at(tokens, at - 1), tokens[at], token_at(tokens, at + 1)
    if token.kind == "word" or (token.text, after.kind) == ("none of", "name"):
        return token.text.lower().rstrip(".").removesuffix(" of") in NEGATIONS
    if (before.text + token.text + after.text).upper() == "N/A":
        return True
    if token.text in ("is not", "are not"):
        return (after.kind in ("word", "set") and after.text.islower()) or (after.kind, before.kind) == (
            "present",
            "quote",
        )
    return token.kind == "missing" and "not " in token.text and before.kind in ("word", "quote")


def _with_symbols(pieces: Tokens, is_variable: Callable[[str], bool]) -> Iterator[Token]:
    words, at = ["" if piece.kind == "term" else piece.text.lower() for piece in pieces], 0
    while at < len(pieces):
        piece = pieces[at]
        symbol, length = SYMBOLS.longest_at(words, at)
        if symbol in ("or less", "or more") and _has_its_own_limit(pieces[at + length :], is_variable):
            symbol, length = words[at], 1
        if length <= 1 and piece.kind == "word" and _is_written_as_a_name(piece.text, is_variable):
            yield piece._replace(kind="name", text=piece.text.upper())
        elif length:
            yield Token(symbol, " ".join(words[at : at + length]), piece.start, pieces[at + length - 1].end)
        elif piece.kind == "decimal":  # BMI < 18,5
            yield piece._replace(kind="number", text=piece.text.replace(",", "."))
        elif piece.kind == "day":
            days = days_of(piece.text.removesuffix("d").removesuffix("D").strip("'\""))
            yield piece._replace(kind="word") if days is None else piece._replace(kind="day", text=f"{days:g}")
        elif piece.kind in ("quote", "term"):
            yield piece._replace(kind="quote", text=piece.text if piece.kind == "term" else piece.text[1:-1])
        else:
            yield piece._replace(kind=_SAME_SIGNS.get(piece.text, piece.text)) if piece.kind == "sign" else piece
        at += length or 1


def _has_its_own_limit(rest: Tokens, is_variable: Callable[[str], bool]) -> bool:
    """In "at least 18 and under 65", the word "under" is not about 18."""
    after = token_at(rest, 1 if token_at(rest, 1).text == "equal" else 0)
    return after.kind in ("number", "day") or after.text in ("than", "equal", "the") or is_variable(after.name)


def _is_written_as_a_name(word: str, is_variable: Callable[[str], bool]) -> bool:
    """As AGE, DM.AGE, dm.age and race_raw are. A mere "age" may be English."""
    owner, _, name = word.rpartition(".")
    if owner and name.isupper() and len(word) > 4:
        return True
    is_no_english = re.fullmatch(_NO_ENGLISH, name) or (name.upper()[:2] in CLEAR_DOMAINS and len(name) > 4)
    return bool(name.isupper() or owner or "_" in name or is_no_english) and is_variable(name.upper())


def _is_in_backticks(token: Token, text: str) -> bool:
    """Markdown has them round a constant too. One before a sign is a variable that the code does not have."""
    is_marked = text[token.start - 1 : token.end + 1] == f"`{token.text}`"
    return (
        token.kind == "word" and token.text.isupper() and is_marked and not re.match(r"` ?[-+*/=<>]", text[token.end :])
    )


def _is_qualified(sign: Token, text: str) -> bool:
    """Whether other words move the limit itself to the other side, as in "after TRTSDT, or on the same day"."""
    if sign.kind in ("lt", "gt") and ("incl" in text or " or " in text):
        return bool(re.match(_INCLUDED, text[sign.end :]) or re.search(_ON_OR, text[: sign.start]))
    return sign.kind in ("le", "ge", "between") and "clu" in text and bool(re.match(_EXCLUDED, text[sign.end :]))


def _in_context(tokens: Tokens, at: int, is_variable: Callable[[str], bool]) -> Token:
    """A full stop may be SAS's missing value, "A" may be a code, and "if not" may be "otherwise"."""
    if (token := tokens[at]).kind not in (".", ";", "if", "where", "filler", "set"):
        return _word_in_context(tokens, at, is_variable) if token.kind == "word" else token
    before, after = token_at(tokens, at - 1), token_at(tokens, at + 1)
    if token.kind == "." and (before.kind in COMPARISONS or before.text == "to" or after.text in ("<", "<=")):
        return token._replace(kind="missing")
    if token.kind == "." and before.kind in ("word", "number") and after.kind == ")":  # (MONYY7.)
        return token._replace(kind="filler")
    if token.kind in (".", ";"):
        return token._replace(kind="stop")
    if token.kind == "if" and after.text == "not" and token_at(tokens, at + 2).kind in ("stop", ".", ";", ","):
        return token._replace(kind="else")
    if token.text == "for" and before.text in ("code", "decode", "equivalent"):
        return token._replace(kind="word", text="of")
    if token.text == "populated" and before.kind == "name" and token_at(tokens, at - 2).kind in ("if", "where", "and"):
        return token._replace(kind="is populated")
    if token.text == "do" and after.text == "not":  # it may start a sentence after one with no full stop
        return token._replace(kind="stop")
    if token.text == "a" and after.kind not in ("word", "name", "date", "missing", "present", "number", "filler"):
        return token._replace(kind="word", text="A")
    return token


def _is_an_argument(tokens: Tokens, at: int) -> bool:
    is_an_item = token_at(tokens, at - 1).kind in ("(", ",") and token_at(tokens, at + 1).kind in (")", ",")
    return is_an_item and kinds(tokens[:at]).count("(") > kinds(tokens[:at]).count(")")


def _word_in_context(tokens: Tokens, at: int, is_variable: Callable[[str], bool]) -> Token:
    """Beside an operator, a word may be a sign, a number or a variable."""
    before, token, after = token_at(tokens, at - 1), tokens[at], token_at(tokens, at + 1)
    if token.text in ("x", "X") and before.kind in ENDS and (after.kind in STARTS or after.text.isupper()):
        return token._replace(kind="mul")
    if token.text == "less" and (before.kind, after.kind) == ("name", "name"):
        return token._replace(kind="sub")
    if token.text in ("on", "at") and before.kind in ("quote", *ENDS, "missing"):  # "Y" on the first record
        return token._replace(kind="where")
    if token.text == "to" and before.kind == "quote" and after.text in ("the", "all", "each"):
        return token._replace(kind="where")
    if token.text == "not" and before.kind == "if" and after.kind in ("stop", ".", ";", ","):
        return token._replace(kind="filler")
    if token.text in NUMBERS and (before.kind in OPERATORS or after.text in ("day", "days")):
        return token._replace(kind="number", text=NUMBERS[token.text])
    return token._replace(kind="name", text=token.text.upper()) if _is_a_name(tokens, at, is_variable) else token


def _is_a_name(tokens: Tokens, at: int, is_variable: Callable[[str], bool]) -> bool:
    """It is an operand, or the text calls it a variable."""
    before, token, after = token_at(tokens, at - 1), tokens[at], token_at(tokens, at + 1)
    if after.text in ("variable", "column") and token.text.isupper():
        return not (token.text in ABBREVIATIONS or is_sdtm(token.text) or token.text.startswith("AD"))
    is_operand = before.kind in OPERATORS or after.kind in OPERATORS or _is_an_argument(tokens, at)
    is_described = before.kind == "word" and after.text[:1].isalpha()  # "last weight before"
    if not is_operand or is_described or not is_variable(token.text):
        return False
    for step, sign in (-1, before), (1, after):
        other = token_at(tokens, at + 2 * step)
        is_hyphen = sign.text == "-" and (sign.start == token.end or sign.end == token.start)
        if is_hyphen and other.kind != "number" and not is_variable(other.name):
            return False
    return True
