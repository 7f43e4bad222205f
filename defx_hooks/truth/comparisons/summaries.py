"""Compare how several values become one: by their sum, their mean, or the earliest or latest of them."""

from __future__ import annotations

import re
from collections.abc import Iterator

from defx_hooks.lineage.nodes import Carried, Node, Over
from defx_hooks.lineage.walking import walk
from defx_hooks.truth.code.facts import CodeFacts
from defx_hooks.truth.code.parts import is_a_value, value_parts
from defx_hooks.truth.comparisons.picks import PICKING
from defx_hooks.truth.pair import Compared, Pair

_SUMMARIES = {
    **dict.fromkeys(("sum", "total", "cumulative"), "sum"),
    **dict.fromkeys(("mean", "average", "avg"), "mean"),
    **{word: word[:3] for word in ("max", "maximum", "min", "minimum")},
    "median": "median",
}
_MAY_BE_ANOTHER_SUMMARY = r"(?i)\b(?:add|added|summed|averaged|typical|divided)\b| / "
_LEADS_TO_A_REMARK = r"(?i)\b(?:numerator|denominator|used (?:\w+ )?(?:for|in|to)|allows?|no)\b[^,.;]*$|\w{3}s mean$"
_OPENS_A_LIST = r"""(?ix)(?:(?:set|to|derived?|as|take|the)\b|\W)*
    (?P<word>earliest|(?P<max>latest|most\ recent|max(?:imum)?)|min(?:imum)?)(?:\ non.?missing)?(?:\ date)?
    \ (?:of|among|from|across)(?:\ all)?(?::|\ the\ following|\ these|\ (?:the\ )?(?:\w+\ )?dates)"""
_GOES_ON = r"(?i)\b(?:but|unless|except|then|however|cap\w*|limit\w*|truncat\w*|(?:not?|never) \w+ than)\b|\. \w"


def compare_summaries(pair: Pair) -> Iterator[Compared]:
    """The text names one of the sum, the mean, the median, the maximum and the minimum, and the code takes another."""
    claims, code = pair.claims, pair.code
    tokens = [each for each in claims.tokens if each.text.lower() in _SUMMARIES and each.kind != "quote"]
    if len({_SUMMARIES[each.text.lower()] for each in tokens}) != 1 or re.search(_MAY_BE_ANOTHER_SUMMARY, claims.text):
        return
    if PICKING.intersection(claims.text[: tokens[0].start].lower().split()[-2:]):  # the smallest sum of diameters
        return
    if re.search(_LEADS_TO_A_REMARK, claims.text[: tokens[0].end]):
        return
    word, said = tokens[0], _SUMMARIES[tokens[0].text.lower()]
    ends = _last_steps(code)
    made = {_SUMMARIES.get(node.text.lower(), "") if isinstance(node, Over) else "" for node in ends}
    if len(made) != 1 or not (taken := made.pop()):
        return
    if taken == said:
        yield from [Compared(word.span)] * (said not in ("min", "max"))  # those are picks too
        return
    is_of_a_summary = any(isinstance(each, (Over, Carried)) for each in walk(ends[0].args[1], value_parts))
    may_be_the_last_total = word.text.lower() in ("total", "cumulative") and taken in ("min", "max")
    if not (is_of_a_summary or may_be_the_last_total or code.has_unknowns):
        witness = f"the tag takes the {word.text.lower()}, and the code takes the {taken}"
        yield pair.differs(word.span, witness, ends[0])


def compare_extreme_of_a_list(pair: Pair) -> Iterator[Compared]:
    """As in "The latest of the following: first dose date, last visit". Only the code's last step is compared."""
    code, said = pair.code, re.match(_OPENS_A_LIST, pair.claims.text)
    if not said or code.has_unknowns or re.search(_GOES_ON, pair.claims.text):
        return
    ends = _last_steps(code)
    if len(taken := {*map(_extreme, ends)}) != 1 or not all(taken):
        return
    wanted = "max" if said["max"] else "min"
    if taken == {wanted}:
        yield Compared(said.span("word"))
    elif wanted not in map(_extreme, code.nodes):  # min(max(a, b), c) may be written as max(min(a, c), min(b, c))
        witness = f"the tag takes the {said['word'].lower()}, and the code takes the {taken.pop()}imum"
        yield pair.differs(said.span("word"), witness, ends[0])


def _extreme(node: Node) -> str:
    """ "min" or "max", of several values in the row or of several rows. Empty for any other code."""
    name = node.text.lower()[:3]
    return name if name in ("min", "max") and node.op in ("call", Over.op) else ""


def _last_steps(code: CodeFacts) -> list[Node]:
    """What computes the variable's value, in each branch."""
    parts = code.own_parts(code.value, lambda node: node.passed_on)
    return [each for each in parts if not each.passed_on and is_a_value(each)]
