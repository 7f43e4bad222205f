"""Compare which of several rows is taken: the first or the last, the lowest or the highest."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from defx_hooks.core.text import word_set
from defx_hooks.lineage.nodes import MISSING, Carried, If, Named, Node, Over, Picked, PickedRows, Stacked
from defx_hooks.lineage.walking import handed_on, unwrapped, walk
from defx_hooks.truth.code.facts import CodeFacts
from defx_hooks.truth.code.parts import names_within, values_given
from defx_hooks.truth.code.plain_calls import CONTAINS
from defx_hooks.truth.comparisons.keys import keys_of
from defx_hooks.truth.meanings import is_first_dose
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.possible import is_known
from defx_hooks.truth.words.claims import blanked
from defx_hooks.truth.words.tokens import is_negated
from defx_hooks.truth.words.vocabulary import SORTING

_PICK = r"""(?ix)(?P<reference>(?:before|after|prior\ to|since|from|until|[<>]=?)\s+(?:the\s+)?
        (?:(?:date|day|time)\ of\s+(?:the\s+)?)?)?
    \b(?:(?P<first>first|1st(?=\ (?:rec|obs|occ))|earliest)|(?P<last>last|latest|most\ recent|final)
    |(?P<lowest>min|minimum|lowest|smallest)|(?P<highest>max|maximum|highest|largest|greatest))\b
    (?!\ (?:day\ )?of\ (?:the\ |that\ )?(?:month|year)|\ day|\ (?:\w+\ )?(?:char|digit|letter|word|part|possible))"""
_OF_ROWS = r"(?i)(?: [\w-]+){0,2}? (?:record|observation|occurrence|row)| ?\([A-Z]"  # last EX record, max(EXENDTC)
_ONE_RECORD = (  # at the start of the text, after at most its value
    r"(?i)(?:(?:set|to|flags?|y|\w+fl|for|on|when|if|the)\b|\W)*"
    r"(?P<words>(?P<which>first|last|earliest|latest)(?: non.?missing)? (?:record|observation|assessment|value|result))"
)
_POSITION = r"(?i)\b(first|last) (?:record|observation|occurrence|row)"
_WHAT = r" ?\(\w+\)| [a-z][\w-]*|"  # "dose" after "first"
_IN_TIME = r"(?:DT[CMN]?|DY|SEQ|VISITN(?:UM)?|DATE?|TPTN(?:UM)?)$"
_UNCLEAR_ORDER = word_set("descending desc reverse backwards newest worst best closest nearest")
_NOT_TAKEN = (  # "first, sort", "never the first", "the first is replaced"
    r"(?i)(?:^|\. )first,? (?:sort|order|select|keep|merge|subset)\b|\b(?:never|even if|replaces|supersedes)\b[^,.;]*"
    r"|(?<![^,.;])[^,.;]* (?:is|are) (?:ignored|superseded|replaced|dropped|discarded)"
)
_EXTREMES = ("min", "max")
_MAY_PICK = ("eq", "call", Over.op, PickedRows.op)
_FIRST, _LAST = ("first", "min", "idxmin", "head"), ("last", "max", "idxmax", "slice_max", "tail")
PICKING = frozenset([
    "first", "1st", "earliest", "last", "latest", "recent", "final", "min", "minimum", "lowest", "smallest", "max",
    "maximum", "highest", "largest", "greatest",
])  # fmt: skip


class _Pick(NamedTuple):
    """Rows are picked by one value."""

    node: Node
    is_last: bool  # in ascending order
    by: frozenset[str]  # the names of the value
    is_sure: bool
    breaks_ties: bool = False  # another value comes first
    is_kept: bool = False  # from row to row
    is_of_one_value: bool = False  # it is a minimum or a maximum, and no rows are sorted
    is_descending: bool = False

    @property
    def is_in_time(self) -> bool:
        return any(re.search(_IN_TIME, name) for name in self.by)


def compare_picks(pair: Pair) -> Iterator[Compared]:
    claims = pair.claims
    has_a_formula = any(clause.value.args for clause in claims.clauses)  # its labels pick nothing
    if has_a_formula or not claims.words & PICKING:
        return
    if claims.words & _UNCLEAR_ORDER:
        yield from _compare_position(pair)
        return
    kept = list(_kept_from_row_to_row(pair.code))
    picks = kept or [pick for node in pair.code.deciding if node.op in _MAY_PICK for pick in _picks(node)]
    prose = blanked(claims.prose, (each.span() for each in re.finditer(_NOT_TAKEN, claims.prose))) if picks else ""
    said = [each for each in re.finditer(_PICK, prose) if not each["reference"]]
    in_time = [each for each in said if each["first"] or each["last"]]
    by_size = [each for each in said if each not in in_time]
    for word in said if len(said) > 1 else ():  # each may be about the name that follows it
        name = next((each for each in claims.name_tokens if each.start > word.start()), None)
        if name and re.fullmatch(r"[ (]+(?:[a-z-]+ ){0,2}", claims.text[word.end() : name.start]):
            own = [pick for pick in picks if name.name in pick.by and pick.is_of_one_value]
            yield from _compare_words(pair, [word], own, is_in_time=word in in_time, has_others=False)
    yield from _compare_words(pair, in_time, picks, is_in_time=True, has_others=bool(by_size))
    yield from _compare_words(pair, by_size, picks, is_in_time=False, has_others=bool(in_time))


def _compare_position(pair: Pair) -> Iterator[Compared]:
    """Both sides sort by the same descending key, so "the first record" is a position."""
    claims, code = pair.claims, pair.code
    descending = {each.name for word, each in pairwise(claims.tokens) if word.text.lower() in ("descending", "desc")}
    picks = [pick for node in code.deciding if node.op in _MAY_PICK for pick in _picks(node)[:1]]
    said = list(re.finditer(_POSITION, claims.prose))
    if len(said) == len(picks) == 1 and picks[0].is_descending and picks[0].by & descending and not code.has_unknowns:
        taken = "first" if picks[0].is_last else "last"
        witness = f"the tag takes the {said[0][0].lower()}, and the code takes the {taken}"
        yield Compared(said[0].span(), witness * (taken != said[0][1].lower()), code.place(picks[0].node))


def _compare_words(
    pair: Pair, said: Sequence[re.Match[str]], picks: list[_Pick], is_in_time: bool, has_others: bool
) -> Iterator[Compared]:
    claims, code = pair.claims, pair.code
    said = [each for each in said if re.match(_OF_ROWS, claims.text[each.end() :])] or said
    said = [each for each in said if ". " not in claims.text[said[0].end() : each.start()]]
    if len(directions := {bool(each["last"] or each["highest"]) for each in said}) != 1:
        return
    word, is_last = said[0], directions.pop()
    if has_others:  # each kind of word is about the values of its kind, and the first of those decides
        picks = list({pick.node: pick for pick in reversed(picks) if pick.is_in_time == is_in_time}.values())
    else:
        picks = [pick for pick in picks if not pick.breaks_ties]
    fitting = [pick for pick in picks if pick.by & claims.names.keys() or (is_in_time and pick.is_in_time)]
    is_of_a_date = re.match(r"(?: [\w-]+){0,3} date", claims.text[word.end() :]) is not None
    if not fitting and is_of_a_date and len(picks) == 1 and picks[0].is_of_one_value and picks[0].is_in_time:
        fitting = picks
    if {pick.is_last for pick in fitting} == {is_last}:
        yield Compared((word.start(), word.end() + len(re.findall(_WHAT, claims.text[word.end() :])[0])))
        return
    is_opposite = fitting and all(pick.is_last != is_last for pick in (picks if is_in_time else fitting))
    may_be_a_position = claims.words & SORTING and any(pick.is_descending for pick in fitting)  # after sorting
    is_taken_too = any(
        isinstance(node, Over) and node.text.lower() == ("min", "max")[is_last] and names_within(node) & pick.by
        for pick in fitting
        for node in code.own
    )
    is_sure = (
        not is_taken_too and all(pick.is_sure for pick in fitting) and not (may_be_a_position or code.has_unknowns)
    )
    below = {each for pick in fitting for each in walk(pick.node)}
    others = (
        node
        for node in code.deciding
        if not (isinstance(node, Stacked) and (code.variable.endswith("FL") or node in below))
    )
    if is_opposite and is_sure and (fitting[0].is_kept or not any(map(_may_pick_too, others))):
        taken = (("highest", "lowest"), ("last", "first"))[is_in_time][is_last]
        name = min(fitting[0].by & claims.names.keys() or fitting[0].by)
        witness = f"the tag takes the {word[0].lower()}, and the code takes the {taken} by {name}"
        yield pair.differs(word.span(), witness, fitting[0].node)


def _kept_from_row_to_row(code: CodeFacts) -> Iterator[_Pick]:
    """SAS's `if first.usubjid then x = date;` and `x = max(x, date);`, if they give the variable its only value."""
    steps = code.own_parts(code.value, lambda node: node.passed_on)
    for node in (each for each in steps if any(_is_only_carried(part) for part in each.args)):
        others = [each for each in node.args if not _is_only_carried(each)]
        if node.op == "call" and node.text[:3] in _EXTREMES and others:
            yield _Pick(node, node.text[:3] == "max", names_within(others[0]), _is_plain(others[0]), is_kept=True)
        elif isinstance(node, If) and isinstance(flag := unwrapped(node.condition), Over) and flag.text == "FIRST":
            picks = _ordered(node, "first", flag.context) if values_given(node.then) and others[1:] else []
            yield from (each._replace(is_kept=True) for each in picks if not code.variable.endswith(("FL", "SEQ")))


def _is_only_carried(value: Node) -> bool:
    return [each.op for each in values_given(value)] == [Carried.op]


def _picks(node: Node) -> list[_Pick]:
    if node.op == "eq" and isinstance(over := unwrapped(node.args[0]), Over) and over.text == "row_number":
        return _ordered(node, {"1": "first", "n": "last"}.get(unwrapped(node.args[1]).text, ""), over.context)
    if isinstance(node, PickedRows):
        return _ordered(node, node.text, node.context)
    if node.text == "is a partner" and isinstance(over := unwrapped(node.args[1]), Over):  # admiral's joins
        *_, mode = walk(node.args[0], lambda each: each.args[-1:])
        return _ordered(node, mode.text, over.context)
    if not isinstance(node, Over):
        return []
    which = unwrapped(node.values[0]).text if node.text == "extreme" else node.text.lower()
    if which in ("min", "max", "idxmin", "idxmax", "slice_min", "slice_max") and node.values:
        return [
            _Pick(node, which in _LAST, names_within(node.values[0]), _is_plain(node.values[0]), is_of_one_value=True)
        ]
    return _ordered(node, which, node.context)


def _ordered(node: Node, which: str, context: Node) -> list[_Pick]:
    keys = [key for key in keys_of(context, 2) if not key.name.endswith(("FL", "FN"))]  # a flag puts a subset on top
    found = []
    for at, key in enumerate(keys[:3] if which in (*_FIRST, *_LAST) else ()):
        is_descending = key.op != "key"
        pick = _Pick(node, (which in _LAST) != is_descending, names_within(key.value), _is_plain(key.value))
        found.append(pick._replace(breaks_ties=at > 0, is_descending=is_descending))
    return found


def _is_plain(value: Node) -> bool:
    """A difference, a negative value or a rank that the code assigns may sort the other way."""
    parts = handed_on(value)
    return not any(
        node.op in ("neg", "sub", "mul", "desc", "number", "factor") or node.text == "factor" for node in parts
    )


def _may_pick_too(node: Node) -> bool:
    """A value that is kept from row to row, a row's number, other stacked rows or the larger of two may do it."""
    is_numbered = isinstance(node, Named) and unwrapped(node).op == "over" and unwrapped(node).text == "row_number"
    is_of_two = node.op == "call" and node.text.startswith(("min", "max"))
    return isinstance(node, (Carried, Stacked)) or is_numbered or is_of_two


def compare_lack_of_a_pick(pair: Pair) -> Iterator[Compared]:
    """The text flags the first or the last of some records. The code looks at no other row, and so flags them all."""
    claims, code = pair.claims, pair.code
    said = re.match(_ONE_RECORD, claims.text) if code.variable.endswith("FL") and claims.words & PICKING else None
    if not said or code.dataset.is_per_subject or not (code.is_all_read and code.limits and is_known(code.results)):
        return
    if not all(any(map(is_first_dose, names_within(test))) for test in code.limits):  # another may have picked the row
        return
    sees_other_rows = any(isinstance(node, (Over, Carried, Picked)) for node in code.own)
    rows = (node.op for node in walk(code.dataset.table.shape.rows, lambda node: node.args[:1] + node.passed_on))
    tests = (node for node in code.own if node.op in ("eq", "in") or node.text == CONTAINS)
    has_other_tests = any(MISSING not in map(unwrapped, node.args) for node in tests)  # one may hold for a single row
    if not (sees_other_rows or has_other_tests or PickedRows.op in rows or is_negated(claims.tokens)):
        yield pair.differs(
            said.span("words"), f"the tag flags the {said['which'].lower()} record, and the code flags each one"
        )
