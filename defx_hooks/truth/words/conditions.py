"""Read a condition into the model's nodes. What is not understood is unknown, and never false."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress

from defx_hooks.core.findings import Span
from defx_hooks.lineage import nodes
from defx_hooks.lineage.nodes import MISSING, Constant, Merged, Name, Node, Operation
from defx_hooks.lineage.walking import walk
from defx_hooks.truth.model import LIMITS, is_date
from defx_hooks.truth.words.formulas import (
    UnclearWordsError,
    WordedTest,
    bare_text,
    clear_formula,
    with_plain_numbers,
    worded_test,
)
from defx_hooks.truth.words.tokens import (
    ARITHMETIC,
    TESTS,
    Token,
    Tokens,
    is_bracketed,
    is_negated,
    kinds,
    last_bracket,
    outside_brackets,
    split,
    stripped,
    token_at,
)
from defx_hooks.truth.words.vocabulary import COMPARISONS, NOT_IN_LABELS

_ABOUT_MISSING = ("missing", "present", "is populated")
_LONGEST_TEST = 30  # tokens


class UnknownWords(Node):
    """Words that are not understood. Its arguments are the tests that stand among them."""

    op = "words"


def is_clear(node: Node) -> bool:
    return not any(isinstance(each, UnknownWords) for each in walk(node))


def condition(tokens: Tokens, text: str) -> Node:
    tokens = stripped(tokens, ",", ":", "and")
    if is_bracketed(tokens):
        return condition(tokens[1:-1], text)
    if cuts := outside_brackets(tokens, "unless"):
        exception = nodes.negated(condition(stripped(tokens[cuts[0] + 1 :], "if", "where"), text))
        return Operation("and", condition(tokens[: cuts[0]], text), exception) if cuts[0] else exception
    ors = [at for at in outside_brackets(tokens, "or") if tokens[at].text == "|" or tokens[at - 1].kind == ","]
    if ors and ors[0] and outside_brackets(tokens[ors[0] + 2 :], "and") and not is_negated(tokens):  # A, or B and C
        rest = stripped(tokens[ors[0] + 1 :], "if")
        subject = (
            [tokens[0]._replace(start=rest[0].start)] if rest[0].kind in TESTS and tokens[0].kind == "name" else []
        )
        return Operation("or", condition(tokens[: ors[0]], text), condition([*subject, *rest], text))
    joints, parts = _parts(tokens, text)
    if len(parts) == 1:
        return parts[0]
    if any(isinstance(part, UnknownWords) for part in parts) and is_negated(tokens):
        return UnknownWords(*tests_among(tokens, text))
    may_govern_the_rest = any(isinstance(part, UnknownWords) and part.args for part in parts)
    if may_govern_the_rest or "list" in joints:
        return UnknownWords(*parts)
    readings = [_joined(parts, joints, outer) for outer in dict.fromkeys(joints)]
    return Merged(*readings) if readings[1:] else readings[0]


def _joined(parts: list[Node], joints: list[str], outer: str) -> Node:
    """`A and B or C` can be read in two ways. This is the one in which `outer` is worked out last."""
    groups = [[parts[0]]]
    for joint, part in zip(joints, parts[1:], strict=True):
        groups += [[]] * (joint == outer)
        groups[-1].append(part)
    inner = [Operation("or" if outer == "and" else "and", *each) if each[1:] else each[0] for each in groups]
    return Operation("and" if outer == "and" else "or", *inner)


def tests_among(tokens: Tokens, text: str) -> Iterator[Node]:
    """Each run of tokens that is a whole test, up to the first word like "no"."""
    is_an_end = [each.kind == "unless" or is_negated([each]) for each in tokens]
    tokens, start = tokens[: is_an_end.index(True)] if any(is_an_end) else tokens, 0
    while start < len(tokens):
        test, length = _longest_test(tokens, start, text) if _may_start_a_test(tokens, start) else (None, 1)
        yield from [test] if test else []
        start += length


def limits_on(name: Token, tokens: Tokens) -> Iterator[Node]:
    """The tests in a list of groups, such as `<65, 65-80 and >80`."""
    for part in filter(None, split(tokens, ",", "and", "or")):
        with suppress(UnclearWordsError):
            yield _test([name._replace(start=part[0].start), *part], "")


def _may_start_a_test(tokens: Tokens, at: int) -> bool:
    before, token, after = token_at(tokens, at - 1), tokens[at], token_at(tokens, at + 1)
    if before.kind in (*ARITHMETIC, *TESTS) or before.text.lower() in ("of", "baseline", "number", *NOT_IN_LABELS):
        return token.start == token.end  # the subject that the words leave out
    return token.kind == "name" or (token.kind in ("number", "missing") and after.kind in ("lt", "le"))


def _longest_test(tokens: Tokens, start: int, text: str) -> tuple[Node | None, int]:
    stop = start + 1
    while stop < min(len(tokens), start + _LONGEST_TEST) and tokens[stop].kind not in ("if", "where", "then", ":"):
        stop += 1
    for end in range(stop, start + 1, -1):
        last, after = tokens[end - 1], token_at(tokens, end)
        has_a_unit = last.kind == "number" and after.kind in ("word", "%") and after.text not in ("records", "to")
        goes_on = after.kind in (*ARITHMETIC, "or less", "or more") or (after.kind == "(" and last.end == after.start)
        if not (has_a_unit or goes_on) and (test := _whole_test(tokens[start:end], text)):
            return test, end - start
    return None, 1


def _whole_test(tokens: Tokens, text: str) -> Node | None:
    """One test, which may list several constants."""
    first, *rest = split(tokens, "or")
    with suppress(UnclearWordsError):
        test: Node | None = _test(first, text)
        for each in rest:
            test = test and _continued(test, "or", each, text)
        return test
    return None


def _parts(tokens: Tokens, text: str) -> tuple[list[str], list[Node]]:
    """What AND and OR join, and which of the two do."""
    cuts = [at for at in outside_brackets(tokens, "and", "or") if not _joins_two_operands(tokens, at)]
    pieces = [
        stripped(tokens[start + 1 : end], ",", "if") for start, end in zip([-1, *cuts], [*cuts, None], strict=True)
    ]
    for at in reversed(range(len(cuts))):
        if kinds(pieces[at]) == ["name"] and token_at(pieces[at + 1], len(pieces[at + 1]) - 1).kind in _ABOUT_MISSING:
            pieces[at] = [*pieces[at], *pieces[at + 1][1:]]  # A and B are missing
    for at in range(len(cuts)):
        if kinds(pieces[at]) in (["present", "name"], ["missing", "name"]) and kinds(pieces[at + 1]) == ["name"]:
            pieces[at + 1] = [pieces[at][0]._replace(start=pieces[at + 1][0].start), *pieces[at + 1]]  # missing A or B
    joints, parts = [], [_part(pieces[0], text, None)]
    for cut, piece in zip(cuts, pieces[1:], strict=True):
        if longer := _continued(parts[-1], tokens[cut].kind, piece, text):
            parts[-1] = longer
        else:
            joints.append(tokens[cut].kind)
            parts.append(_part(piece, text, parts[-1]))
    if any(len(piece) == 1 and piece[0].kind in ("name", "word") for piece in pieces[:-1]):
        joints.append("list")  # as in "heart or lung disease"
    if sum(bool(last_bracket(piece)) and piece[0].kind == "word" for piece in pieces) > 1:
        joints.append("list")  # as in "for dosed subjects (...) and screen failures (...)"
    return joints, parts


def _part(tokens: Tokens, text: str, earlier: Node | None) -> Node:
    if is_bracketed(tokens):
        return condition(tokens, text)
    if isinstance(earlier, WordedTest) and isinstance(earlier.args[0], Name) and tokens:
        if tokens[0].text == "not" and kinds(tokens[1:]) == ["quote"]:
            tokens = [tokens[0]._replace(kind="ne"), tokens[1]]
        if tokens[0].kind in TESTS or kinds(tokens) in (["missing"], ["present"]):  # AGE >= 18 and < 65
            tokens = [tokens[0]._replace(kind="name", text=earlier.args[0].text), *tokens]
    with suppress(UnclearWordsError):
        return _test(tokens, text)
    if (glossed := _with_a_gloss(tokens, text)) is not None:
        return glossed
    if len(pieces := split(tokens, "if", "where")) > 1 and not is_negated(tokens):
        return UnknownWords(*(_part(each, text, None) for each in pieces if each))
    subject = next((at for at, each in enumerate(tokens) if each.kind != "word"), 0)
    if subject and tokens[subject].start == tokens[subject].end and not is_negated(tokens):  # "it starts after X"
        with suppress(UnclearWordsError):
            return Operation("and", UnknownWords(), _test(tokens[subject:], text))
    return UnknownWords(*tests_among(tokens, text))


def _with_a_gloss(tokens: Tokens, text: str) -> Node | None:
    """A last bracket says the same in other words. One of the two may be understood."""
    if not (bracket := last_bracket(tokens)):
        return None
    said, gloss = _part(tokens[:bracket], text, None), tokens[bracket:]
    names = {each.text for each in gloss if each.kind == "name"} - {each.text for each in tokens[:bracket]}
    if is_clear(said) and not names and {"add", "sub"}.isdisjoint(kinds(gloss)) and gloss[1].kind != "number":
        return said
    is_test = not isinstance(inner := condition(gloss, text), UnknownWords)
    if is_test and "name" not in kinds(tokens[:bracket]) and not is_negated(tokens):
        return Operation("and", UnknownWords(), inner)
    return None


def _joins_two_operands(tokens: Tokens, at: int) -> bool:
    """As "and" does after "between" and "the later of"."""
    signs = ("and", "or", "between", "within", "max", "min", *COMPARISONS)
    last = next((each for each in reversed(range(at)) if tokens[each].kind in signs), -1)
    takes_two = token_at(tokens, last).kind in ("between", "max", "min") or kinds(tokens[last:at]) == ["within", "name"]
    return tokens[at].kind == "and" and takes_two and tokens[at - 1].kind != ")"


def _continued(earlier: Node, joint: str, tokens: Tokens, text: str) -> Node | None:
    """`SEV = "MILD"` with `or "MODERATE"`."""
    if isinstance(earlier, UnknownWords) and len(earlier.args) == 1 and joint == "or":
        longer = _continued(earlier.args[0], joint, tokens, text)
        return longer and UnknownWords(longer)
    is_negative = earlier.op == "not"
    test = earlier.args[0] if is_negative else earlier
    if not (isinstance(test, WordedTest) and test.op in ("eq", "ne", "in") and (joint == "or" or test.op != "eq")):
        return None
    with suppress(UnclearWordsError):
        longer = worded_test("in", [*test.args, *_constants(tokens, text)], (test.span[0], tokens[-1].end))
        return nodes.negated(longer) if is_negative or test.op == "ne" else longer
    return None


def _test(tokens: Tokens, text: str) -> Node:
    if len(tokens) < 2:
        raise UnclearWordsError
    span, last = (tokens[0].start, tokens[-1].end), tokens[-1].kind
    if tokens[0].kind in _ABOUT_MISSING and tokens[1].kind not in TESTS:  # missing(X), or "non-missing X"
        return worded_test("eq" if tokens[0].kind == "missing" else "ne", [clear_formula(tokens[1:]), MISSING], span)
    if last in _ABOUT_MISSING and len(outside_brackets(tokens, *TESTS)) <= 1:
        sign = tokens[-2].kind if tokens[-2].kind in ("eq", "ne", "gt") else ""
        is_missing = (last == "missing") == (sign in ("eq", ""))
        return worded_test("eq" if is_missing else "ne", [clear_formula(tokens[: -1 - bool(sign)]), MISSING], span)
    if kinds(tokens[:2]) == ["name", "number"] and len(tokens) == 2 + (last in ("or less", "or more")):
        tokens = [tokens[0], tokens[0]._replace(kind="eq"), *tokens[1:]]  # "VISITNUM 3", "AGE 65 or older"
    if kinds(tokens) == ["between", "(", "name", ",", "number", ",", "number", ")"]:  # dplyr's
        tokens = [tokens[2], tokens[0], tokens[4], tokens[5]._replace(kind="and"), tokens[6]]
    if last in ("or less", "or more"):
        sign = "le" if last == "or less" else "ge"
        signed = [each._replace(kind=sign) if each.kind == "eq" else each for each in tokens]
        return _test([*signed[:-2], signed[-2]._replace(end=span[1])], text)
    return _comparison(with_plain_numbers(tokens), text, span)


def _comparison(tokens: Tokens, text: str, span: Span) -> Node:
    if tokens[0].kind == "name" and _is_range(tokens[1:]):  # AGE 65-80
        tokens = [tokens[0], tokens[0]._replace(kind="between"), *tokens[1:]]
    if not (cuts := outside_brackets(tokens, *TESTS)):
        raise UnclearWordsError
    if cuts[1:] == [cuts[0] + 1] and tokens[cuts[0]].text == "is":  # AGE is < 65
        return _test([*tokens[: cuts[0]], *tokens[cuts[1] :]], text)
    subject, sign, rest = clear_formula(tokens[: cuts[0]]), tokens[cuts[0]].kind, tokens[cuts[0] + 1 :]
    if sign == "eq" and token_at(rest, 0).text == "from" and not _is_range(rest):
        sign, rest = "between", [each._replace(kind="and") if each.text == "to" else each for each in rest[1:]]
    if (
        sign == "between"
        or (sign == "within" and "and" in kinds(rest))
        or (sign in ("eq", "in", "within") and _is_range(rest))
    ):
        return _range(subject, rest, span)
    if kinds(rest[:2]) in (["number", "gt"], ["number", "lt"]) and rest[1].text[0].isalpha():
        return _offset(subject, sign, rest, span)
    if sign in ("in", "not in", "contains") or (sign in ("eq", "ne") and outside_brackets(rest, ",")):
        return _of_a_list(sign, worded_test("in", [subject, *_constants(rest, text)], span))
    if sign in ("eq", "ne") and (bare := bare_text(rest, text)):
        return worded_test(sign, [subject, bare], span)
    if _is_at_a_mere_event(tokens[cuts[0] :], text):
        return UnknownWords(worded_test(sign, [subject, clear_formula(rest)], span, is_vague=True))
    return _chain([subject, *map(clear_formula, split(rest, *TESTS))], [tokens[at].kind for at in cuts], span)


def _of_a_list(sign: str, test: Node) -> Node:
    if sign == "contains":  # it also holds for other values
        return Operation("or", test, UnknownWords())
    return test if sign in ("in", "eq") else nodes.negated(test)


def _is_at_a_mere_event(tokens: Tokens, text: str) -> bool:
    """What is done on the day of a dose may well be "before the dose". It is not "before the date of the dose"."""
    if kinds(tokens) not in (["lt", "name"], ["gt", "name"]) or not tokens[0].text[0].isalpha():
        return False
    words = text[slice(*tokens[1].span)].upper()
    return is_date(tokens[1].name) and tokens[1].name not in words and "DATE" not in words


def _chain(operands: list[Node], signs: list[str], span: Span) -> Node:
    """As in `. < BMI < 25`."""
    tests: list[Node] = []
    for one, sign, other in zip(operands, signs, operands[1:], strict=False):
        if sign not in (LIMITS if signs[1:] else COMPARISONS):
            raise UnclearWordsError
        if (one, sign) == (MISSING, "lt") or (sign, other) == ("gt", MISSING):
            one, sign, other = other if one is MISSING else one, "ne", MISSING
        tests.append(worded_test(sign, [one, other], span))
    return nodes.all_of(tests)


def _is_range(tokens: Tokens) -> bool:
    if len(tokens) not in (3, 4):
        return False
    return re.fullmatch(r"(from )?[\d.]+ (-|–|to|through) [\d.]+", " ".join(each.text for each in tokens)) is not None


def _range(value: Node, tokens: Tokens, span: Span) -> Node:
    ends = [tokens[-3:-2], tokens[-1:]] if _is_range(tokens) else split(tokens, "and")
    if len(ends) != 2:
        raise UnclearWordsError
    low, high = map(clear_formula, ends)
    return nodes.all_of([worded_test("ge", [value, low], span), worded_test("le", [value, high], span)])


def _offset(value: Node, sign: str, tokens: Tokens, span: Span) -> Node:
    """As in "no more than 30 days after TRTEDT". "Within" does not say what holds on the other side."""
    is_after = tokens[1].kind == "gt"
    limit = Operation("add" if is_after else "sub", clear_formula(tokens[2:]), clear_formula(tokens[:1]))
    if sign == "within":
        return UnknownWords(worded_test("le" if is_after else "ge", [value, limit], span))
    if sign not in COMPARISONS:
        raise UnclearWordsError
    return worded_test(sign, [value, limit] if is_after else [limit, value], span)


def _constants(tokens: Tokens, text: str) -> list[Node]:
    tokens = tokens[1:] if token_at(tokens, 0).text == "c" else tokens
    tokens = tokens[1:-1] if is_bracketed(tokens) else tokens
    is_plain = {*kinds(tokens)} <= {"quote", "number", ","}
    items = [[each] for each in tokens if each.kind != ","] if is_plain else split(tokens, ",", "or")
    found = [bare_text(item, text) or clear_formula(item) for item in items if item]
    if not found or not all(isinstance(each, Constant) for each in found):
        raise UnclearWordsError
    return found
