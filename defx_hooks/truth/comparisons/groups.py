"""Compare a list of groups that is no list of conditions, as in "Age group: <65, 65-80, >80" or "cut at 65 and 75"."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from math import inf
from operator import ge, gt, le, lt

from defx_hooks.core.findings import Span
from defx_hooks.lineage.evaluation import Value
from defx_hooks.lineage.walking import unwrapped
from defx_hooks.truth.code.parts import name_of, numbers_among, value_parts
from defx_hooks.truth.comparisons.numbers import MOST_TIMES, numbers_in, unread_numbers
from defx_hooks.truth.inputs import beside
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.possible import comparable, is_alike, with_values
from defx_hooks.truth.showing import any_of, shown, situation
from defx_hooks.truth.words.tokens import Tokens, token_at

_RANGE = r"(?:[<>≤≥]=? ?|\b\d+(?:\.\d+)? ?(?:-|–|to) ?<?)\d+(?:\.\d+)?"
_NUMBER = r"\d+(?:\.\d+)?"
_GROUP = (
    rf"(?P<range>(?:(?P<from>>=?|≥) ?)?(?P<start>{_NUMBER})%? ?(?:-|–|to) ?(?P<to><=?|≤)? ?(?P<high>{_NUMBER})"
    rf"|(?P<sign>[<>]=?|[≤≥]) ?(?P<low>{_NUMBER}))(?:%| years)?"
)
_IN_OTHER_TERMS = r"(?i)reduc|decreas|improv|\d%? or [<>≤≥]|month.*year|year.*month|day.*week|week.*day"
_ENDS_IN_A_NAME = r"\b(?:if|when|where) [A-Z]{3,} ?$"
_QUOTE = "['\"]?"
_HOLDS: dict[str, Callable[[float, float], bool]] = {"<": lt, "<=": le, "≤": le, ">": gt, ">=": ge, "≥": ge}

_Group = tuple[re.Match[str], Value]  # a range, and the result for it


def compare_cut_points(pair: Pair) -> Iterator[Compared]:
    """As in "days 2-42, 43-70" and "cut at 65 and 75". All but one of them are the code's, which has one more."""
    claims, code = pair.claims, pair.code
    listed = [tokens[at] for tokens, at in unread_numbers(pair) if _is_beside_a_number(tokens, at)]
    limits = {each: test for test in code.limits for each in numbers_in(test) if 1 < each < inf} if listed else {}
    unnamed = [each for each in limits if not claims.mentions(each)]
    others = [each for each in unnamed if each - 1 not in unnamed]  # `<= 64` and `>= 65` are one limit
    if len(others) != 1 or len(limits) < 2:
        return
    in_code = {*numbers_among(code.nodes), *map(float, re.findall(_NUMBER, " ".join(map(str, code.results))))}
    lacking = [each for each in listed if all(abs(each.number - known) > 1 for known in in_code)]
    is_one = [each.number - lacking[0].number for each in lacking] in ([0], [*range(len(unnamed))])
    if not is_one or not 1 / MOST_TIMES <= others[0] / lacking[0].number <= MOST_TIMES:
        return
    is_outermost = not min(each.number for each in listed) < lacking[0].number < max(each.number for each in listed)
    if not (is_outermost and any(claims.mentions(others[0] + step) for step in (-1, 1))):  # 18-64, for < 65
        witness = f"the tag has the limit {lacking[0].text}, and the code has {shown(others[0])} in its place"
        yield pair.differs(lacking[0].span, witness, limits[others[0]])


def _is_beside_a_number(tokens: Tokens, at: int) -> bool:
    sides = ((token_at(tokens, at + step).text, token_at(tokens, at + 2 * step).kind) for step in (-1, 1))
    return tokens[at].number > 1 and any(
        joint in ("-", "–", "to", "and", ",") and kind == "number" for joint, kind in sides
    )


def compare_group_labels(pair: Pair) -> Iterator[Compared]:
    """As in "Age group: <65, 65-80, >80", when the code's results are such labels too."""
    claims, code = pair.claims, pair.code
    ends_of_tests = {test.span[1] for test in claims.tests if claims.text[test.span[0]].isalpha()}
    said = [each for each in re.finditer(_RANGE, claims.text) if each.end() not in ends_of_tests]
    said = [each for each in said if not re.search(_ENDS_IN_A_NAME, claims.text[: each.start()])]
    labels = [each for each in code.results if isinstance(each, str) and re.search(_RANGE, each)] if said[1:] else []
    ranges = {comparable(each) for label in labels for each in re.findall(_RANGE, label)}
    same = [each for each in said if comparable(each[0]) in ranges]
    yield from (Compared(each.span()) for each in same)
    if ranges - {comparable(each[0]) for each in same} and (same or re.search("(?i)group|categor", claims.text)):
        in_code = {*map(float, re.findall(_NUMBER, " ".join(labels))), *numbers_among(code.nodes)}
        for found in said:
            own = [*map(float, re.findall(_NUMBER, found[0]))]
            inner = own[found is said[0] : 2 - (found is said[-1])] if own[1:] else own  # 18-64 may be <65
            if any(all(abs(each - known) > 1 for known in in_code) for each in inner):
                witness = f"the tag has the group {found[0]}, and the code gives {any_of(labels)}"
                yield pair.differs(found.span(), witness)


def compare_group_limits(pair: Pair) -> Iterator[Compared]:
    """A group that the text calls "<65" has no room for 65, and nor has its code in "1 = <65"."""
    claims, code = pair.claims, pair.code
    is_plain = code.limits and not (claims.tests or code.has_unknowns or re.search(_IN_OTHER_TERMS, claims.text))
    groups = list(_groups_in_words(pair)) if is_plain else []
    ends = {each for test in code.limits for each in code.ends(test, value_parts)} if groups[1:] else set()
    if len(ends) != 1:
        return
    name = name_of(variable := ends.pop())
    limits = {each for test in code.limits for each in numbers_among(map(unwrapped, test.args)) if each < inf}
    values = sorted({each for limit in limits for each in beside(limit)})
    said = {float(each) for words, _ in groups for each in re.findall(_NUMBER, words["range"])}
    if said.isdisjoint(values) and not name.endswith("AGE"):  # they may be in other units
        return
    is_closed_below = not any(words["sign"] in ("<", "<=", "≤") for words, _ in groups)
    is_closed_above = not any(words["sign"] in (">", ">=", "≥") for words, _ in groups)
    for value in values:
        if (is_closed_below and value < min(said)) or (is_closed_above and value > max(said)):
            continue
        made = with_values({variable: value}, code.dataset.dialect)
        results = made.values(code.value) - {None}
        if len(results) == 1 and (found := _other_group(groups, value, *results)):
            yield pair.differs(found[0], situation({name: value}) + found[1], *made.path(code.value))


def _other_group(groups: Sequence[_Group], value: float, made: Value) -> tuple[Span, str] | None:
    """The words and a witness, if the code puts a value into a group that has no room for it."""
    own = [words for words, result in groups if is_alike(result, made)]
    theirs = [(words, result) for words, result in groups if _has_room_for(words, value)]
    if own and not any(_has_room_for(each, value) for each in own):
        return own[0].span(), f"the code gives {shown(made)}, which the tag has for {own[0]['range']}"
    if not own and len(theirs) == 1 and isinstance(theirs[0][1], float):
        return theirs[0][0].span(), f"the tag gives {shown(theirs[0][1])}, and the code gives {shown(made)}"
    return None


def _groups_in_words(pair: Pair) -> Iterator[_Group]:
    """Each range with the result that the text has for it: a number before or after it, or else the range itself."""
    text = pair.claims.text
    is_coded = all(isinstance(each, float) for each in pair.code.results - {None})
    if not is_coded:
        yield from ((each, each[0]) for each in re.finditer(_GROUP, text))
        return
    readings = (rf"\b(?P<code>\d) ?[=:] ?{_QUOTE}{_GROUP}", rf"{_GROUP}{_QUOTE} ?(?:=|->|→) ?(?P<code>\d)\b")
    found = max((list(re.finditer(each, text)) for each in readings), key=len)
    yield from ((each, float(each["code"])) for each in found)


def _has_room_for(group: re.Match[str], value: float) -> bool:
    """A limit with no sign belongs to the group."""
    if not group["high"]:
        return _HOLDS[group["sign"]](value, float(group["low"]))
    low, high = sorted(float(group[each]) for each in ("start", "high"))
    return _HOLDS[group["from"] or ">="](value, low) and _HOLDS[group["to"] or "<="](value, high)
