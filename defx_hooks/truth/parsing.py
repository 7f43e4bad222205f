"""Read a formula or a condition into the model's nodes. What is not understood is unknown, and never false."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import accumulate, groupby, pairwise

from defx_hooks.core.findings import Span
from defx_hooks.lineage import nodes
from defx_hooks.lineage.nodes import MISSING, Call, Constant, Name, Node, Operation, is_operator
from defx_hooks.truth.tokens import Token, Tokens, kinds, outside_brackets, split, stripped
from defx_hooks.truth.vocabulary import COMPARISONS, NEGATIONS, NOT_IN_LABELS, OTHER_UNITS, PLAIN_UNITS

_LEVELS = (("concat",), ("add", "sub"), ("mul", "div"))
_FUNCTIONS = {
    "max": "max", "min": "min", "abs": "abs", "sqrt": "sqrt", "log": "log", "log10": "log10", "floor": "floor",
    "ceiling": "ceiling", "truncate": "truncate", "round": "round to unit", "coalesce": "first present", "date": "",
}  # fmt: skip
_WORDED_FACTORS = ("divided by", "multiplied by", "times")
_TESTS = (*COMPARISONS, "in", "not in", "between", "within")


class UnknownWords(Node):
    """Words that are not understood. Its arguments are the tests that stand among them."""

    op = "words"


class Bare(Constant):
    """A text with no quotation marks. It may also be the name of a variable that we do not know."""


class WordedTest(Operation):
    """One comparison, and where it stands in the text."""

    span: Span


class UnclearWordsError(Exception):
    pass


def formula(tokens: Tokens) -> Node | None:
    with suppress(UnclearWordsError):
        return _formula(_without_asides(tokens))
    return None


def bare_text(tokens: Tokens, text: str) -> Bare | None:
    """As in `DSCAT = DISPOSITION EVENT` or `ARM = Drug A`. Each word has a capital letter."""
    words = text[tokens[0].start : tokens[-1].end] if tokens else ""
    is_code = re.fullmatch(r"[A-Z][\w/-]*(?: (?:[A-Z][\w/-]*|\d+)){0,4}", words)
    return Bare("text", words) if is_code and not {"name", "missing"} & {*kinds(tokens)} else None


def condition(tokens: Tokens, text: str) -> Node:
    tokens = stripped(tokens, ",", ":", "and")
    if _is_bracketed(tokens):
        return condition(tokens[1:-1], text)
    cuts = [at for at in outside_brackets(tokens, "and", "or") if not _joins_two_operands(tokens, at)]
    parts: list[Node] = []
    is_open = False  # some of the words may govern the tests that follow them
    for start, end in zip([-1, *cuts], [*cuts, len(tokens)], strict=True):
        own = stripped(tokens[start + 1 : end], ",", "if")
        if parts and start >= 0 and (longer := _continued(parts[-1], tokens[start], own, text)):
            parts[-1] = longer
            cuts = [at for at in cuts if at != start]
        else:
            parts.append(_part(own, text, parts[-1] if parts else None))
            is_open |= isinstance(parts[-1], UnknownWords) and (
                bool(parts[-1].args) or is_negated(own) or len(own) == 1
            )
    if any(isinstance(part, UnknownWords) for part in parts) and is_negated(tokens):
        return UnknownWords(*tests_among(tokens, text))
    joints = {tokens[at].kind for at in cuts}
    if len(parts) == 1:
        return parts[0]
    return UnknownWords(*parts) if is_open or len(joints) > 1 else Operation("or" if "or" in joints else "and", *parts)


def is_negated(tokens: Tokens) -> bool:
    return any(token.kind == "word" and token.text.lower().rstrip(".") in NEGATIONS for token in tokens)


def last_bracket(tokens: Tokens) -> int:
    """Where the bracket opens that the tokens end with; 0 if they end otherwise."""
    if kinds(tokens[-1:]) != [")"]:
        return 0
    depths = list(accumulate((each.kind == ")") - (each.kind == "(") for each in reversed(tokens)))
    return len(tokens) - 1 - depths.index(0) if 0 in depths else 0


def tests_among(tokens: Tokens, text: str) -> Iterator[Node]:
    """Each run of tokens that is a whole test, up to the first word like "no" or "except"."""
    end = next((at for at in range(len(tokens)) if is_negated(tokens[at : at + 1])), len(tokens))
    breaks = ("word", "and", "or", ",", "if", "where", "(", ")", ":")
    runs = [list(run) for _, run in groupby(range(end), lambda at: tokens[at].kind in breaks)]
    for run in (each for each in runs if tokens[each[0]].kind == "name"):
        before, after = tokens[max(0, run[0] - 1)], tokens[run[-1] + 1 : run[-1] + 2]
        is_cut_short = after and after[0].kind == "word" and tokens[run[-1]].kind == "number"  # its unit
        if not is_cut_short and before.text.lower() not in ("of", "baseline", *NOT_IN_LABELS) and kinds(after) != ["("]:
            with suppress(UnclearWordsError):
                yield _test([tokens[at] for at in run], text)


def limits_on(name: Token, tokens: Tokens) -> Iterator[Node]:
    """The tests in a list of groups, such as `<65, 65-80 and >80`."""
    for part in filter(None, split(tokens, ",", "and", "or")):
        with suppress(UnclearWordsError):
            yield _test([name._replace(start=part[0].start), *part], "")


def _part(tokens: Tokens, text: str, earlier: Node | None) -> Node:
    if _is_bracketed(tokens):
        return condition(tokens, text)
    if tokens and tokens[0].kind in _TESTS and isinstance(earlier, WordedTest) and isinstance(earlier.args[0], Name):
        tokens = [tokens[0]._replace(kind="name", text=earlier.args[0].text), *tokens]  # AGE >= 18 and < 65
    with suppress(UnclearWordsError):
        return _test(tokens, text)
    if bracket := last_bracket(tokens):  # it says the same in other words
        said, gloss = _part(tokens[:bracket], text, None), tokens[bracket:]
        if (
            not isinstance(said, UnknownWords)
            and {"name", "add", "sub"}.isdisjoint(kinds(gloss))
            and "number" not in kinds(gloss[:2])
        ):
            return said
        is_test = not isinstance(inner := condition(gloss, text), UnknownWords)
        if is_test and "name" not in kinds(tokens[:bracket]) and not is_negated(tokens):
            return Operation("and", UnknownWords(), inner)
    if len(pieces := split(tokens, "if", "where")) > 1 and not is_negated(tokens):
        return UnknownWords(*(_part(each, text, None) for each in pieces if each))
    return UnknownWords(*tests_among(tokens, text))


def _joins_two_operands(tokens: Tokens, at: int) -> bool:
    """As "and" does after "between" and "the later of"."""
    earlier = [
        token.kind for token in tokens[:at] if token.kind in ("and", "or", "between", "max", "min", *COMPARISONS)
    ]
    return tokens[at].kind == "and" and earlier[-1:] in (["between"], ["max"], ["min"]) and tokens[at - 1].kind != ")"


def _continued(earlier: Node, joint: Token, tokens: Tokens, text: str) -> Node | None:
    """`SEV = "MILD"` with `or "MODERATE"`."""
    is_negative = earlier.op == "not"
    test = earlier.args[0] if is_negative else earlier
    if not (isinstance(test, WordedTest) and test.op in ("eq", "ne", "in") and (joint.kind == "or" or test.op != "eq")):
        return None
    with suppress(UnclearWordsError):
        longer = _made("in", [*test.args, *_constants(tokens, text)], (test.span[0], tokens[-1].end))
        return nodes.negated(longer) if is_negative or test.op == "ne" else longer
    return None


def _test(tokens: Tokens, text: str) -> Node:
    if len(tokens) < 2:
        raise UnclearWordsError
    span, last = (tokens[0].start, tokens[-1].end), tokens[-1].kind
    if tokens[0].kind in ("missing", "present"):  # missing(X), or "non-missing X"
        return _made("eq" if tokens[0].kind == "missing" else "ne", [_formula(tokens[1:]), MISSING], span)
    if last in ("missing", "present", "is populated") and len(outside_brackets(tokens, *_TESTS)) <= 1:
        sign = tokens[-2].kind if tokens[-2].kind in ("eq", "ne", "gt") else ""
        is_missing = (last == "missing") == (sign in ("eq", ""))
        return _made("eq" if is_missing else "ne", [_formula(tokens[: -1 - bool(sign)]), MISSING], span)
    if last in ("or less", "or more"):
        if kinds(tokens) == ["name", "number", last]:  # AGE 65 or older
            tokens = [tokens[0], tokens[0]._replace(kind="eq"), *tokens[1:]]
        signed = [
            each._replace(kind="le" if last == "or less" else "ge") if each.kind == "eq" else each for each in tokens
        ]
        return _test([*signed[:-2], signed[-2]._replace(end=span[1])], text)
    return _comparison(_with_plain_numbers(tokens), text, span)


def _comparison(tokens: Tokens, text: str, span: Span) -> Node:
    if tokens[0].kind == "name" and _is_range(tokens[1:]):  # AGE 65-80
        tokens = [tokens[0], tokens[0]._replace(kind="between"), *tokens[1:]]
    if not (cuts := outside_brackets(tokens, *_TESTS)):
        raise UnclearWordsError
    if cuts[1:] == [cuts[0] + 1] and tokens[cuts[0]].text == "is":  # AGE is < 65
        return _test([*tokens[: cuts[0]], *tokens[cuts[1] :]], text)
    sign, rest = tokens[cuts[0]].kind, tokens[cuts[0] + 1 :]
    if sign == "eq" and [each.text for each in rest[:1]] == ["from"] and not _is_range(rest):
        sign, rest = "between", [each._replace(kind="and") if each.text == "to" else each for each in rest[1:]]
    if sign == "between" or (sign in ("eq", "in", "within") and _is_range(rest)):
        return _range(_formula(tokens[: cuts[0]]), rest, span)
    if kinds(rest[:2]) in (["number", "gt"], ["number", "lt"]) and rest[1].text[0].isalpha():
        return _offset(_formula(tokens[: cuts[0]]), sign, rest, span)
    if sign in ("in", "not in") or (sign in ("eq", "ne") and outside_brackets(rest, ",")):
        test = _made("in", [_formula(tokens[: cuts[0]]), *_constants(rest, text)], span)
        return test if sign in ("in", "eq") else nodes.negated(test)
    if sign in ("eq", "ne") and (bare := bare_text(rest, text)):
        return _made(sign, [_formula(tokens[: cuts[0]]), bare], span)
    return _chain([_formula(each) for each in split(tokens, *_TESTS)], [tokens[at].kind for at in cuts], span)


def _chain(operands: list[Node], signs: list[str], span: Span) -> Node:
    """As in `. < BMI < 25`."""
    tests: list[Node] = []
    for one, sign, other in zip(operands, signs, operands[1:], strict=False):
        if sign not in COMPARISONS:
            raise UnclearWordsError
        if MISSING in (one, other) and sign in ("lt", "gt"):
            one, sign, other = other if one is MISSING else one, "ne", MISSING
        tests.append(_made(sign, [one, other], span))
    return nodes.all_of(tests)


def _is_range(tokens: Tokens) -> bool:
    return re.fullmatch(r"(from )?[\d.]+ (-|–|to|through) [\d.]+", " ".join(each.text for each in tokens)) is not None


def _range(value: Node, tokens: Tokens, span: Span) -> Node:
    if _is_range(tokens):
        tokens = [tokens[-3], tokens[-2]._replace(kind="and"), tokens[-1]]
    if len(ends := split(tokens, "and")) != 2:
        raise UnclearWordsError
    return nodes.all_of(
        [_made(sign, [value, _formula(end)], span) for sign, end in zip(("ge", "le"), ends, strict=True)]
    )


def _offset(value: Node, sign: str, tokens: Tokens, span: Span) -> Node:
    """As in "no more than 30 days after TRTEDT". "Within" does not say what holds on the other side."""
    is_after = tokens[1].kind == "gt"
    limit = Operation("add" if is_after else "sub", _formula(tokens[2:]), _formula(tokens[:1]))
    if sign == "within":
        return UnknownWords(_made("le" if is_after else "ge", [value, limit], span))
    if sign not in COMPARISONS:
        raise UnclearWordsError
    return _made(sign, [value, limit] if is_after else [limit, value], span)


def _with_plain_numbers(tokens: Tokens) -> Tokens:
    """Without the units that are surely the variable's own. Between dates, weeks become days."""
    names = " ".join(token.text for token in tokens if token.kind == "name")
    units = {*PLAIN_UNITS, *(("years", "year", "old", "yrs") if "AGE" in names else ()), *("%" * ("PCHG" in names))}
    factors = dict.fromkeys(units, 1)
    if names and all(name.endswith("DT") for name in names.split()):
        factors |= {"week": 7, "weeks": 7}
    found: list[Token] = []
    for token in tokens:
        if found and found[-1].kind == "number" and token.kind != "quote" and token.text.lower() in factors:
            amount = float(found[-1].text.replace(",", "")) * factors[token.text.lower()]
            found[-1] = found[-1]._replace(text=f"{amount:f}", end=token.end)
        else:
            found.append(token)
    return found


def _constants(tokens: Tokens, text: str) -> list[Node]:
    tokens = tokens[1:-1] if _is_bracketed(tokens) else tokens
    is_plain = {*kinds(tokens)} <= {"quote", "number", ","}
    items = [[each] for each in tokens if each.kind != ","] if is_plain else split(tokens, ",", "or")
    found = [bare_text(item, text) or _formula(item) for item in items]
    if not found or not all(isinstance(each, Constant) for each in found):
        raise UnclearWordsError
    return found


def _made(sign: str, operands: list[Node], span: Span) -> WordedTest:
    assert is_operator(sign)
    test = WordedTest(sign, *operands)
    test.span = span
    if not test.unbound:  # it names no variable
        raise UnclearWordsError
    return test


def _is_bracketed(tokens: Tokens) -> bool:
    return kinds(tokens[:1]) == ["("] and outside_brackets(tokens, ")") == [len(tokens) - 1]


def _formula(tokens: Tokens) -> Node:
    tokens = _with_plain_numbers(tokens)
    if not tokens or len(tokens) > 100:
        raise UnclearWordsError
    if worded := _worded(tokens):
        return worded
    signs = [tokens[at] for at in outside_brackets(tokens, "add", "sub", "mul", "div")]
    if any(one.kind in ("add", "sub") and other.text in _WORDED_FACTORS for one, other in pairwise(signs)):
        raise UnclearWordsError  # "A minus B divided by C" may divide the difference
    for level in _LEVELS:
        if cuts := [
            at for at in outside_brackets(tokens, *level) if at and tokens[at - 1].kind not in ("mul", "div", "pow")
        ]:
            sign = "concat" if "quote" in kinds(tokens) and tokens[cuts[-1]].kind == "add" else tokens[cuts[-1]].kind
            assert is_operator(sign)
            return Operation(sign, _formula(tokens[: cuts[-1]]), _formula(tokens[cuts[-1] + 1 :]))
    return _factor(tokens)


def _without_asides(tokens: Tokens) -> Tokens:
    """Without the unit in `WEIGHT (kg) / 2`, and the comma in "A / B, multiplied by 100"."""
    found: list[Token] = []
    for token in tokens:
        found.append(token)
        if kinds(found[-4:]) == ["name", "(", "word", ")"] and found[-2].text in OTHER_UNITS and tokens[4:]:
            del found[-3:]
        elif token.text in _WORDED_FACTORS and kinds(found[-2:-1]) == [","]:
            del found[-2]
    return found


def _worded(tokens: Tokens) -> Node | None:
    """As in "the later of A and B", "A or B, whichever comes first", "subtract A from B" and "ratio of A to B"."""
    words = [each.text.lower() for each in tokens]
    if words[-3:-1] in (["whichever", "is"], ["whichever", "comes"], ["whichever", "occurs"]):
        symbol = {"first": "min", "last": "max"}.get(words[-1], tokens[-1].kind)
        return _call(symbol, stripped(tokens[:-3], ",")) if symbol in ("max", "min") else None
    start = 2 + (words[1:2] == ["date"])
    if tokens[0].kind in ("max", "min") and words[start - 1 : start] == ["of"]:
        return _call(tokens[0].kind, tokens[start:])
    if words[::2] == ["subtract", "from"] and len(tokens) == 4:
        return Operation("sub", _operand(tokens[3:]), _operand(tokens[1:2]))
    if words[::2] == ["ratio of", "to"] and len(tokens) == 4:
        return Operation("div", _operand(tokens[1:2]), _operand(tokens[3:]))
    return None


def _factor(tokens: Tokens) -> Node:
    first = tokens[0].kind
    if first == "number" and tokens[2:] and tokens[1].text in ("after", "before"):  # 30 days after TRTEDT
        return Operation("add" if tokens[1].text == "after" else "sub", _formula(tokens[2:]), _formula(tokens[:1]))
    if tokens[0].text.lower() == "catx" and _is_bracketed(tokens[1:]):
        separator, *items = map(_formula, split(tokens[2:-1], ","))
        return Operation("concat", *[each for item in items for each in (separator, item)][1:])
    if first == "sub":
        value = _formula(tokens[1:])
        return nodes.number(-float(value.text)) if value.op == "number" else Operation("neg", value)
    if cuts := outside_brackets(tokens, "pow"):
        return Operation("pow", _formula(tokens[: cuts[0]]), _formula(tokens[cuts[0] + 1 :]))
    if tokens[-1].kind == "squared":
        return Operation("pow", _formula(tokens[:-1]), nodes.number(2))
    if _is_bracketed(tokens):
        inner = tokens[1:-1]
        return _test(inner, "") if outside_brackets(inner, *COMPARISONS) else _formula(inner)
    if first in _FUNCTIONS and tokens[1:]:
        return _call(first, tokens[2:] if tokens[1].text in ("of", "from") else tokens[1:])
    return _operand(tokens)


def _call(symbol: str, tokens: Tokens) -> Node:
    operands = [
        _formula(each) for each in split(tokens[1:-1] if _is_bracketed(tokens) else tokens, ",", "and", "or") if each
    ]
    if not operands or (symbol in ("max", "min") and len(operands) == 1):  # that is over several rows
        raise UnclearWordsError
    return Call(_FUNCTIONS[symbol], *operands) if _FUNCTIONS[symbol] else operands[0]


def _operand(tokens: Tokens) -> Node:
    match tokens:
        case [Token("name", name)]:
            return Name(name.rpartition(".")[2])
        case [Token("number", digits)]:
            return nodes.number(float(digits.replace(",", "")))
        case [Token("quote", words)]:
            return nodes.text(words) if words.strip() else MISSING
        case [Token("missing")]:
            return MISSING
    raise UnclearWordsError
