"""Compare constants where the sentence is not understood.

The text has just one that the code has nowhere, and the code has just one of the same form that the text lacks.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator

from defx_hooks.lineage.catalog import CODE_VARIABLE
from defx_hooks.truth.code.parts import name_of
from defx_hooks.truth.comparisons.constants import difference, is_mentioned, is_mentioned_as_a_result
from defx_hooks.truth.model import is_dataset
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.possible import is_alike, is_known, is_short_for
from defx_hooks.truth.showing import shown
from defx_hooks.truth.words.claims import blanked, has_word
from defx_hooks.truth.words.tokens import Token, is_negated
from defx_hooks.truth.words.vocabulary import ABBREVIATIONS, MACRO_VARIABLE

_IN_CAPITALS = re.compile(r"(?<![\w.%&'’/-])(?!N/A)[A-Z][A-Z\d]*(?:[-/ ][A-Z\d]+)*(?![\w(]|[-.]\w| ?=[^>]| is )")
_LEADS_TO_A_CONSTANT = (
    r"(?:(?i:\b(?:fixed|hard.?coded?|constant|assign\w*|always|set|to|as|is|are|value|coded?|called|named|if|else|then"
    r"|contains|gives|gets|becomes|means)|(?<!origin)(?<!source):)|[-=>→]|\b[A-Z]{4,})[ (`]*$"
)
_SMALL_WORDS = frozenset(["AND", "OR", "NOT", "ASSIGNED", "PROTOCOL", "NONE"])
_GOES_ON_IN_PROSE = r" (?!(?:if|when|where|for|and|or|on|to|else|otherwise|then|set|vs|based|\w)\b)[a-z]"
_IN_A_LIST = r"(?:^|[,./(\"']|\bor|\band) ?$"
_ENDS_A_RANGE = r"\bfrom \S+ to $"  # "from A to Z" sets nothing to Z
_SPECIAL_CASES = ("MISSING", "UNKNOWN")  # a text often leaves them out
_CITES = r"(?i)codelist|terminolog|dictionar|format|dataset|refer|\b(?:see|form|page|section|table|file|ct|nci)\b"
_LEADS_TO_NO_VALUE = r"(?:file|form|page|dataset)(?: \w+)? $|\b(?:[Ii]f|[Ww]he\w+|and|or) [A-Z][A-Z\d_]+ ?(?:=|is) ?$"


def compare_stray_constants(pair: Pair) -> Iterator[Compared]:
    code = pair.code
    strays = _strays(pair, _quotes(pair)) or _strays(pair, _in_capitals(pair))
    if len(strays) != 1 or code.has_unknowns or not pair.claims.is_english:
        return
    (stray,) = strays
    given = [each for each in code.results if isinstance(each, str) and each.upper() not in _SPECIAL_CASES]
    tested = {each.text: node for node, test in code.tested.items() for each in test.constants if each.op == "text"}
    results = [each for each in given if is_known(code.results) or _has_its_words(stray.text, each)]
    results = [each for each in results if not is_mentioned_as_a_result(pair, each)]
    results = [each for each in results if _has_its_form(pair, stray, each, given)]
    peers = {text: [each.text for each in code.tested[node].constants] for text, node in tested.items()}
    tests = [each for each in tested if not is_mentioned(pair, each) and _has_its_form(pair, stray, each, peers[each])]
    if len(results) == 1:
        yield difference(pair, stray.span, f"the tag gives {shown(stray.text)}", results)
    elif len(tests) == 1 and not results and (len(tests[0]) > 1 or len(tested) > 1):
        test = tested[tests[0]]
        if test.op != "ne" and not _may_name_a_parameter(pair, stray, name_of(code.tested[test].variable)):
            witness = f"the tag tests for {shown(stray.text)}, and the code for {shown(tests[0])}"
            yield pair.differs(stray.span, witness, test)


def _may_name_a_parameter(pair: Pair, stray: Token, variable: str) -> bool:
    """In prose a test has other names than its code, as SGPT is ALT."""
    return stray.kind != "quote" and bool(CODE_VARIABLE.fullmatch(variable)) and variable not in pair.claims.names


def _strays(pair: Pair, said: Iterable[Token]) -> list[Token]:
    """Each that the code lacks, once."""
    code, own = pair.code, {each.text: each for each in said}.values()
    texts = [node.text for node in (*code.nodes, *code.in_row_filters) if node.op == "text"] if own else []
    return [each for each in own if not any(_may_stand_for(pair, each.text, text) for text in texts)]


def _quotes(pair: Pair) -> Iterator[Token]:
    """Not those of a test or a value that is understood."""
    for clause in (each for each in pair.claims.clauses if not is_negated(each.tokens)):
        for token in (each for each in clause.tokens if each.kind == "quote" and each.text.strip()):
            if re.search(_LEADS_TO_NO_VALUE, pair.claims.text[: token.start]):
                continue
            is_read = (clause.has_a_value and token in clause.value_tokens) or pair.claims.is_in_a_test(token)
            if not (is_read or re.search(MACRO_VARIABLE, token.text) or _is_a_name(pair, token.text)):
                yield token


def _in_capitals(pair: Pair) -> Iterator[Token]:
    """Words that are no variable, no dataset and no usual abbreviation."""
    claims = pair.claims
    prose = blanked(claims.prose, (each.span for each in claims.tokens if each.kind == "quote" and each.text[1:]))
    for clause in claims.clauses:
        may_be_anything = is_negated(clause.tokens) or re.search(_CITES, pair.words(clause.span))
        for found in _IN_CAPITALS.finditer(prose, *clause.span) if not may_be_anything else ():
            token, words = Token("word", found[0], *found.span()), re.findall(r"[A-Z]\w*", found[0])
            are_names = all(_is_a_name(pair, each) for each in words)
            if not (are_names or claims.is_in_a_test(token) or _has_an_abbreviation(words)):
                yield token


def _has_an_abbreviation(words: list[str]) -> bool:
    """As "ISO 3166" has. "NOT DONE" has only a small word."""
    names = [each.rstrip("0123456789") for each in words]
    return ABBREVIATIONS.issuperset(names) or not (ABBREVIATIONS - _SMALL_WORDS).isdisjoint(names)


def _is_a_name(pair: Pair, word: str) -> bool:
    is_a_dataset = word == pair.code.dataset.name or is_dataset(word)
    return (is_a_dataset and "DOM" not in pair.code.variable) or pair.code.is_variable(word)


def _may_stand_for(pair: Pair, said: str, text: str) -> bool:
    return is_alike(said, text) or (is_short_for(said, text) and not pair.claims.has_constant(text))


def _has_its_form(pair: Pair, stray: Token, text: str, peers: Collection[str]) -> bool:
    """A letter may be the code of a word. Something must also show that it is a constant, and no title or remark."""
    if (len(stray.text) == 1) != (len(text) == 1) or (stray.text == stray.text.upper()) != (text == text.upper()):
        return False
    claims = pair.claims
    looks_alike = _has_its_words(stray.text, text) or re.sub(r"\d", "0", stray.text) == re.sub(r"\d", "0", text)
    before, after = claims.text[: stray.start], claims.text[stray.end :]
    if (re.match(_GOES_ON_IN_PROSE, after) and not looks_alike) or re.search(_ENDS_A_RANGE, before):
        return False
    is_an_input = before.endswith(" is ") and len(pair.code.results) > 1 and text in pair.code.results
    is_led_to = re.search(_LEADS_TO_A_CONSTANT, before) is not None and not is_an_input
    if stray.kind == "quote":
        quotes = [each.text for each in claims.tokens if each.kind == "quote" and each.text[1:]]
        is_listed = re.search(_IN_A_LIST, before) and any(map(pair.code.has_text, quotes))
        return bool(looks_alike or is_led_to or is_listed)
    if pair.code.results == {text}:
        return bool(looks_alike or is_led_to or [stray.text] == claims.text.rstrip(".").split())
    return bool(looks_alike) or any(len(each) > 1 and has_word(claims.prose, each) for each in peers)


def _has_its_words(one: str, other: str) -> bool:
    """A copied value may be any text, but hardly one that looks so much like the code's. "Week 4" may be "Week 8"."""
    words, theirs = ({*re.findall(r"\w{4,}", each.upper())} for each in (one, other))
    return len(words & theirs) > any(map(str.isdecimal, one + other))
