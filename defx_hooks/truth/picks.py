"""Compare which row is taken: the first or the last, the lowest or the highest, and by which sort keys."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from defx_hooks.lineage.nodes import At, Carried, Key, Named, Node, Over, PickedRows, Source, Stacked
from defx_hooks.lineage.walking import unwrapped, walk
from defx_hooks.truth.code_facts import name_of
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.sources import is_another

_PICK = re.compile(
    r"""(?P<quote>"[^"]*"|'[^']*')
    |(?P<reference>(?:before|after|prior\ to|since|from|until|[<>]=?)\s+(?:the\s+)?
        (?:(?:date|day|time)\ of\s+(?:the\s+)?)?)?
    \b(?:(?P<first>first|earliest)|(?P<last>last|latest|most\ recent|final)
    |(?P<lowest>min|minimum|lowest|smallest)|(?P<highest>max|maximum|highest|largest|greatest))\b
    (?!\ (?:day\ )?of\ (?:the\ |that\ )?(?:month|year)|\ day|\ (?:\w+\ )?(?:char|digit|letter|word|part))""",
    re.IGNORECASE | re.VERBOSE,
)
_NAMES_ITS_VALUE = re.compile(r" ?\([A-Z]")  # as in max(EXENDTC)
_WHAT = re.compile(r" ?\(\w+\)| [a-z][\w-]*|")  # "dose" after "first"
_SORT = re.compile(r"\b(?:sort|order)(?:ed|ing)?(?:(?: \w+){0,2}? by\b|:? (?=(?-i:[A-Z]{3})))", re.IGNORECASE)
_IN_TIME = re.compile(r"(?:DT[CM]?|DY|SEQ|VISITN(?:UM)?|DATE?|TPTN(?:UM)?)$")
_TAKES_THE_LAST = {
    "first": False,
    "min": False,
    "idxmin": False,
    "head": False,
    "last": True,
    "max": True,
    "idxmax": True,
    "tail": True,
}


class _Pick(NamedTuple):
    node: Node
    is_last: bool  # in ascending order
    by: set[str]  # the names of the value that decides
    is_sure: bool


def compare_picks(pair: Pair) -> Iterator[Compared]:
    claims, code = pair.claims, pair.code
    said = [found for found in _PICK.finditer(claims.text) if not (found["quote"] or found["reference"])]
    if any(clause.value.args for clause in claims.clauses):  # the labels in a formula pick nothing
        return
    picks = [pick for node in code.own if (pick := _pick(node))]
    if not said or not picks or re.search(r"(?i)descending|reverse|worst|best|closest|nearest", claims.text):
        return
    first = said[0]
    is_in_time = bool(first["first"] or first["last"])
    alike = [
        each
        for each in said
        if bool(each["first"] or each["last"]) == is_in_time and ". " not in claims.text[first.end() : each.start()]
    ]
    directions = {bool(found["last"] or found["highest"]) for found in alike}
    if is_in_time and len(alike) < len(said):  # the other words may be about the other picks
        picks = [pick for pick in picks if any(map(_IN_TIME.search, pick.by))]
    fitting = [
        pick for pick in picks if pick.by & claims.names.keys() or (is_in_time and any(map(_IN_TIME.search, pick.by)))
    ]
    is_last = bool(first["last"] or first["highest"])
    is_mixed = len(directions) > 1 and not _NAMES_ITS_VALUE.match(claims.text, first.end())
    if is_mixed or not fitting:
        return
    if {pick.is_last for pick in fitting} == {is_last}:
        yield Compared((first.start(), first.end() + len(_WHAT.findall(claims.text, first.end())[0])))
        return
    is_opposite = all(pick.is_last != is_last for pick in (picks if is_in_time else fitting))
    is_sure = all(pick.is_sure for pick in fitting) and not (code.has_unknowns or any(map(_may_pick_too, code.own)))
    if is_opposite and is_sure:
        word = (("highest", "lowest"), ("last", "first"))[is_in_time][is_last]
        name = min(fitting[0].by & claims.names.keys() or fitting[0].by)
        witness = f"the tag takes the {first[0].lower()}, and the code takes the {word} by {name}"
        yield Compared(first.span(), witness, code.place(fitting[0].node))


def _pick(node: Node) -> _Pick | None:
    if node.op == "eq" and isinstance(over := unwrapped(node.args[0]), Over) and over.text == "row_number":
        which = {"1": "first", "n": "last"}.get(unwrapped(node.args[1]).text, "")
        return _ordered(node, which, over.context)
    if isinstance(node, PickedRows):
        return _ordered(node, node.text, node.context)
    if not isinstance(node, Over):
        return None
    which = unwrapped(node.values[0]).text if node.text == "extreme" else node.text.lower()
    if which in ("min", "max", "idxmin", "idxmax") and node.values:
        return _Pick(node, _TAKES_THE_LAST[which], _names(node.values[0]), _is_plain(node.values[0]))
    return _ordered(node, which, node.context)


def _ordered(node: Node, which: str, context: Node) -> _Pick | None:
    keys = [key for key in _order(context) if not key.name.endswith(("FL", "FN"))]  # a flag only puts a subset on top
    if which not in _TAKES_THE_LAST or not keys:
        return None
    return _Pick(node, _TAKES_THE_LAST[which] != (keys[0].op != "key"), _names(keys[0].value), _is_plain(keys[0].value))


def _order(context: Node) -> list[Key]:
    return [each for each in context.args[2].args if isinstance(each, Key)] if len(context.args) > 2 else []


def _names(value: Node) -> set[str]:
    return set(filter(None, map(name_of, walk(value, lambda node: node.passed_on or node.in_the_row))))


def _is_plain(value: Node) -> bool:
    """A difference or a negative value may sort the other way."""
    return not any(node.op in ("neg", "sub", "mul", "desc") for node in walk(value, lambda node: node.passed_on))


def _may_pick_too(node: Node) -> bool:
    """A value that is kept from row to row, a row's number, other stacked rows or the larger of two may do it."""
    is_numbered = isinstance(node, Named) and unwrapped(node).op == "over" and unwrapped(node).text == "row_number"
    return (
        isinstance(node, (Carried, Stacked))
        or is_numbered
        or (node.op == "call" and node.text.startswith(("min", "max")))
    )


def compare_sort_keys(pair: Pair) -> Iterator[Compared]:
    claims, code = pair.claims, pair.code
    if not (found := _SORT.search(claims.text)):
        return
    said = []
    for token in (each for each in claims.tokens if each.start >= found.end()):
        if token.kind in ("stop", "set", "if", "where", "(", ")") or token.text in (
            "within",
            "first",
            "last",
            "by",
            "per",
        ):
            break
        said += [token] * (token.kind == "name")
    contexts = [node.context for node in code.own if isinstance(node, (Over, PickedRows)) and _order(node.context)]
    if not (said and contexts):
        return
    names = [token.text.rpartition(".")[2] for token in said]
    keys = {name for node in code.nodes if isinstance(node, Key) for name in (node.name, *_names(node.value))}
    order = _order(contexts[0])
    others = [key for key in order if not _names(key.value) & claims.names.keys()]
    others = [
        key
        for key in others
        if key.name in code.described or code.is_other_variable(key.value) or isinstance(unwrapped(key.value), Source)
    ]
    span = found.start(), said[-1].end
    in_code = ", ".join(key.name or "..." for key in order)
    difference = Compared(
        span, f"the tag sorts by {', '.join(names)}, and the code by {in_code}", code.place(*order[:1])
    )
    if lacking := [name for name in names if name not in keys]:
        if (
            others
            and not code.has_unknowns
            and is_another(code, lacking[0], claims.names[lacking[0]], unwrapped(others[0].value, At))
        ):
            yield difference
        return
    orders = [[key.name for key in _order(each) if key.name in names] for each in contexts]
    is_same = any(own == [name for name in names if name in own] for own in orders)
    yield Compared(span) if is_same else difference
