"""Find the words that stand for a variable or a constant of the code, and drop those that only describe one."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import takewhile

from defx_hooks.truth.code.facts import CodeFacts
from defx_hooks.truth.code.parts import name_of, tested_parts
from defx_hooks.truth.model import LIMITS, is_dataset, is_date, stem
from defx_hooks.truth.words.rewording import reworded
from defx_hooks.truth.words.tokens import (
    ENDS,
    OPERATORS,
    TESTS,
    Token,
    Tokens,
    is_negated,
    kinds,
    last_bracket,
    token_at,
)
from defx_hooks.truth.words.vocabulary import (
    ALTERNATIVES,
    CHANGES_A_NUMBER,
    GLOSSARY,
    LENGTHS,
    MILESTONES,
    NOT_IN_LABELS,
)

_IN_AN_ASIDE = frozenset(["word", "date", "min", "max", "set", "in", "and", "or", "where", "sub", "div", ","])
_IN_A_LIMIT = (*ENDS, "(", "mul", "lt", "gt")
_NO_DATES = (
    "AVAL",
    "AVALC",
    "STRESN",
    "STRESC",
    "ORRES",
    "SUBJID",
    "CD",
    "PARAM",
    "TPT",
    "TPTN",
    "BASETYPE",
    "RESULT",
    "VALUE",
)
_ENDS_A_CONDITION = ("stop", ",", ":", "and", "then", "else")
_OF_TWO_VALUES = "(?i)p?chg|change|differen|increase|decrease|reduc|rise|drop|ratio"  # "the change > BASE" is not AVAL
_ANY_DOMAIN = "(?:--|XX|xx)[A-Z]"
_LONGEST_CONSTANT = 12  # tokens


def with_names(tokens: Tokens, text: str, code: CodeFacts) -> list[Token]:
    """`Start Date [ASTDT] is after the first dose date (see the SAP)` becomes `ASTDT > TRTSDT`."""
    tokens = [_with_prefix(each, code) if re.match(_ANY_DOMAIN, each.name) else each for each in tokens]
    tokens = _with_lower_case_keys(tokens, code)
    tokens = [each for each in _without_labels(_with_hyphens(tokens, text)) if each.kind != "filler"]
    tokens = _without_asides(list(_with_constants(tokens, text, code)))
    if code.dataset.name.endswith("TTE") and code.variable != "CNSR":
        tokens = list(_with_censoring(tokens))
    tokens = _without_alternatives(list(_with_glossary(tokens, text, code)), code)
    return list(_with_subjects(reworded(tokens), code))


def _with_prefix(token: Token, code: CodeFacts) -> Token:
    """--DTC is the one variable of the domain with that ending which the code reads."""
    ending, domain = token.name[2:], code.dataset.name.removeprefix("AD")[:2]
    names = [name for name in code.own_names if name.startswith(domain) and name.endswith(ending)]
    return token._replace(kind="name", text=names[0]) if token.kind != "quote" and len(names) == 1 else token


def _with_lower_case_keys(tokens: Tokens, code: CodeFacts) -> Tokens:
    """As in "sorted by usubjid aestdtc aeterm", if the sentence ends with nothing but variables."""
    start = next((at for at, each in enumerate(tokens) if each.text.lower() == "usubjid"), len(tokens))
    rest = takewhile(lambda each: each.kind != "stop", tokens[start:])
    keys = [each for each in rest if each.kind not in (",", "and")]
    if not all(each.kind in ("word", "name") and code.is_variable(each.text) for each in keys):
        return tokens
    return [each._replace(kind="name", text=each.text.upper()) if each in keys else each for each in tokens]


def _with_hyphens(tokens: Tokens, text: str) -> list[Token]:
    """ "Post-baseline" is one word, and no difference."""
    found: list[Token] = []
    for token in tokens:
        found.append(token)
        if (
            kinds(found[-3:-1]) == ["word", "sub"]
            and token.kind in ("word", "set")
            and found[-3].end + 1 == token.start
        ):
            found[-3:] = [Token("word", text[found[-3].start : token.end], found[-3].start, token.end)]
    return found


def _without_labels(tokens: Tokens) -> list[Token]:
    """`Analysis Start Date [ADAE.ASTDT]` is the name alone."""
    found: list[Token] = []
    for token in tokens:
        found.append(token)
        if kinds(found[-3:]) == ["(", "name", ")"] and len(found) > 3 and found[-4].end < found[-3].start:
            start = len(found) - 3
            if kinds(found[max(0, start - 3) : start]) == ["(", "word", ")"] and "." in found[-2].text:  # (N)
                start -= 3
            while start and _may_be_in_a_label(found, start - 1):
                start -= 1
            label = found[start:-3]
            is_a_count = (
                any(each.text == "number" for each in label)
                and "." not in found[-2].text
                and not found[-2].name.endswith(("SEQ", "N", "NUM"))
            )
            if (
                NOT_IN_LABELS.isdisjoint(each.text for each in label)
                and not is_a_count
                and (label or found[-4].kind not in ENDS)
            ):
                found[start:] = [found[-2]._replace(start=found[start].start, end=token.end)]
    return found


def _may_be_in_a_label(tokens: Tokens, at: int) -> bool:
    before, token, after = token_at(tokens, at - 1), tokens[at], tokens[at + 1]
    if token.kind in ("word", "filler", "date") and token.text not in ("to", "by", "from", "with", "as", "of", "has"):
        return token.text.lower() not in ("first", "last", "per") or after.text.istitle() or "dos" in after.text
    if token.kind in ("min", "max"):
        return after.text.lower() == "limit"
    if before.kind != "word" or before.text.lower() in ("sort", "sorted", "order", "ordered", "subset"):
        return False
    if token.text == "of":  # a small word may stand inside a title, as in "Date of First Exposure"
        return before.text.lower() in ("date", "time", "datetime", "end", "start", "day") or before.text.istitle()
    following = next((each for each in tokens[at + 1 :] if each.kind != "filler"), after)
    is_small = token.kind in ("word", "div", "sub", "in", "where", "set", "number")
    return is_small and before.text.istitle() and (following.text.istitle() or following.kind in ("(", "number"))


def _with_censoring(tokens: Tokens) -> Iterator[Token]:
    """ "For events" is `for CNSR = 0`, and "Censored:" is `if CNSR ne 0:`."""
    at = 0
    while at < len(tokens):
        before, token = token_at(tokens, at - 1), tokens[at]
        sign = {"event": "eq", "events": "eq", "censored": "ne"}.get(token.text.lower()) if token.kind == "word" else ""
        end = at + 1 + (token_at(tokens, at + 1).text in ("records", "subjects", "patients", "observations"))
        after = token_at(tokens, end)
        is_a_heading = before.kind == "stop" and after.kind == ":"
        if sign and (is_a_heading or (before.kind in ("if", "where") and after.kind in _ENDS_A_CONDITION)):
            test = [("if", "")] * is_a_heading + [("name", "CNSR"), (sign, ""), ("number", "0")]
            yield from (Token(kind, text, token.start, tokens[end - 1].end) for kind, text in test)
            at = end
        else:
            yield token
            at += 1


def _with_glossary(tokens: Tokens, text: str, code: CodeFacts) -> Iterator[Token]:
    """A usual phrase is its variable, if it is an operand."""
    words, at = [text[each.start : each.end].lower() if each.kind != "name" else "" for each in tokens], 0
    while at < len(tokens):
        pattern, length = GLOSSARY.longest_at(words, at)
        name = _meant_by(pattern, code) if length and _is_operand(tokens, at, at + length, pattern) else ""
        if name:
            yield Token("name", name, tokens[at].start, tokens[at + length - 1].end)
        else:
            yield from tokens[at : at + (length or 1)]
        at += length or 1


def _meant_by(pattern: str, code: CodeFacts) -> str:
    """The one variable with such a name that the code reads. A milestone may also be one that it has mixed up."""
    read = set(map(name_of, code.ends(code.value, tested_parts)))
    for names in {code.variable}, read, code.feeding:
        if found := sorted(name for name in names if re.fullmatch(pattern, name)):
            return found[0] if len({*map(stem, found)}) == 1 and code.variable not in found else ""
    has_another = pattern in MILESTONES and not read.isdisjoint(MILESTONES.values())
    return MILESTONES[pattern] if has_another else ""


def _is_operand(tokens: Tokens, start: int, end: int, pattern: str) -> bool:
    before, after = token_at(tokens, start - 1), token_at(tokens, end)
    goes_on = after.kind in ("word", "name") and after.text != "to"
    if goes_on or (before.kind in ("word", "name", "min", "max") and before.text not in ("of", "post", "from", "to")):
        return False  # it is only a part of a longer phrase
    if pattern == "VISITNUM" or after.kind == "number":
        return pattern == "VISITNUM" and after.kind == "number"
    if before.kind in ("lt", "gt") and before.text.endswith(("before", "after", "prior to")):
        return "DT" in pattern
    is_all = before.kind in ("stop", "set") and after.kind in ("stop", "(", ",")
    if pattern in MILESTONES and (is_all or token_at(tokens, start - 2).text == "relative"):
        return True
    is_beside_a_sign = before.kind in OPERATORS or after.kind in (*OPERATORS, "present", "is populated")
    return is_beside_a_sign or before.kind in ("present", "missing") or (before.kind, after.kind) == ("(", ")")


def _with_constants(tokens: Tokens, text: str, code: CodeFacts) -> Iterator[Token]:
    """A text of the code needs no quotation marks, if it starts with a capital letter or stands alone in brackets."""
    at = 0
    while at < len(tokens):
        token, after = tokens[at], token_at(tokens, at + 1)
        if token.kind == "quote" and after.kind in TESTS and token.text in code.names and not code.has_text(token.text):
            token = token._replace(kind="name")  # column "REASON" = "Y"
        is_no_variable = token.kind == "name" and after.kind not in OPERATORS and token.text != code.variable
        if is_no_variable and code.has_text(token.name) and token.name not in code.names:
            token = token._replace(kind="word")  # SUPPDM.ECOG is a value of QNAM
        may_start_one = token.text[:1].isupper() or (token_at(tokens, at - 1).kind, after.kind) == ("(", ")")
        length = 0
        if token.kind == "word" and may_start_one and code.starts_a_text(token.text):
            runs = enumerate(tokens[at : at + _LONGEST_CONSTANT], 1)
            length = max((count for count, last in runs if code.has_text(text[token.start : last.end])), default=0)
        end = tokens[at + length - 1].end
        yield Token("quote", text[token.start : end], token.start, end) if length else token
        at += length or 1


def _without_asides(tokens: Tokens) -> list[Token]:
    """Without the remarks in `ARM (as planned)` and `A - B (no +1)`. `ARM from DM` is DM.ARM."""
    found: list[Token] = []
    for token in tokens:
        found.append(token)
        if token.kind == ")" and (start := last_bracket(found)) and _is_aside(found[start - 1], found[start:]):
            del found[start:]
        elif is_dataset(token.text) and kinds(found[-3::2]) == ["name", "word"] and found[-2].text in ("from", "in"):
            found[-3:] = [found[-3]._replace(text=f"{token.text}.{found[-3].name}", end=token.end)]
    return found


def _is_aside(before: Token, bracket: Tokens) -> bool:
    inside = bracket[1:-1]
    if before.kind not in (*ENDS, "quote", "missing", "present") or "word" not in kinds(inside):
        return False
    if inside[0].text in ("no", "see", "per"):
        return True
    words = {each.text.lower() for each in inside}
    return _IN_AN_ASIDE.issuperset(kinds(inside)) and words.isdisjoint({"number", *NOT_IN_LABELS, *CHANGES_A_NUMBER})


def _without_alternatives(tokens: Tokens, code: CodeFacts) -> list[Token]:
    """A text for several datasets may test "ADT or ASTDT". It means the one that this code reads."""
    found: list[Token] = []
    for token in tokens:
        one, joint, other = (token_at(found, len(found) - back) for back in (3, 2, 1))
        is_a_choice = (
            joint.kind in ("or", "div") and token.kind in TESTS and one.text.isupper() and other.text.isupper()
        )
        if is_a_choice and {one.name, other.name} in ALTERNATIVES:
            read = [each for each in (one, other) if each.name in code.names]
            found[-3:] = found[-3:] if len(read) != 1 else [read[0]._replace(kind="name")]
        found.append(token)
    return found


def _may_lack_a_subject(before: Token, after: Token) -> bool:
    """In "the last AVAL before TRTSDT" it is not AVAL that is before."""
    if before.kind == "name" and after.kind == "name":
        return is_date(after.name) and before.name.endswith(_NO_DATES)
    return before.kind not in (*ENDS, *TESTS, "missing")


def _with_subjects(tokens: Tokens, code: CodeFacts) -> Iterator[Token]:
    """In "if it starts after TRTSDT", what starts is the one variable that the code compares with TRTSDT."""
    for at, token in enumerate(tokens):
        if token.kind in (*LIMITS, "between", "within") and (subject := _subject_of(tokens, at, code)):
            yield Token("name", subject, token.start, token.start)
        yield token


def _subject_of(tokens: Tokens, at: int, code: CodeFacts) -> str:
    before, sign = token_at(tokens, at - 1), tokens[at]
    is_an_offset = token_at(tokens, at - 2).kind == "number" and before.kind == "word"  # 30 days after
    earlier = kinds(tokens[max(0, at - 4) : at])
    if earlier[::2] == ["name", "name"] and earlier[1] in LIMITS and before.kind == "and":  # A >= B and <= C
        return ""
    is_a_length = sign.kind == "between" and before.text.lower() in LENGTHS
    if is_an_offset or is_a_length or is_negated([before]) or not _may_lack_a_subject(before, token_at(tokens, at + 1)):
        return ""
    operand = takewhile(lambda each: each.kind in _IN_A_LIMIT or each.text in ("days", "of"), tokens[at + 1 :])
    limit = next((each.name for each in operand if each.kind == "name"), "")
    subject = code.compared_with(limit, {each.name for each in tokens if each.kind == "name"}) if limit else ""
    if not is_date(subject) and any(re.match(_OF_TWO_VALUES, each.text) for each in tokens[max(0, at - 4) : at]):
        return ""
    return subject if sign.text[0].isalpha() or is_date(subject) == is_date(limit) else ""
