"""Compare the unit in which a time is counted, and the number at which a sequence starts."""

from __future__ import annotations

import re
from collections.abc import Iterator

from defx_hooks.lineage.evaluation import ANY
from defx_hooks.lineage.nodes import Node, Over
from defx_hooks.lineage.walking import unwrapped, walk
from defx_hooks.truth.code.parts import name_of, value_parts, values_given
from defx_hooks.truth.model import is_date
from defx_hooks.truth.pair import Compared, Pair
from defx_hooks.truth.possible import Possible
from defx_hooks.truth.showing import shown, written
from defx_hooks.truth.words.tokens import ARITHMETIC, is_negated

_UNIT = r"(?i)(?:\b(?:number of|in|whole|completed?|full) |\((?=\w+\))|^)(day|week|month|year)s\b(?! \d)"
_START = r"(?i)\b(?:(?:start|restart|begin)\w* (?:at|from|with) |to (?=\d (?:on|for) the first))(\d+)\b"
_MORE_THAN_A_DIFFERENCE = (
    r"(?i)\binclusive(?= duration| length| number| count)|(?<=[,(] )inclusive(?=\)?\.?$)"
    r"|(?:\+ ?|\bplus )(?:1|one)(?=(?: day)?\)?\.?$)|\babsolute distance"
)
_MAY_CONVERT = r"(?i)conver|divid|\bper\b|report|display|summari|present|table|[2-9]"
_DAYS_IN = {"week": (7, 7), "month": (30, 30.5), "year": (365, 365.25)}
_COUNTS_IN_A_UNIT = ("time_length", "INTCK", "difftime")


def compare_unit(pair: Pair) -> Iterator[Compared]:
    """As in "the number of months between ...". A text that goes on to convert it is a formula."""
    claims, code = pair.claims, pair.code
    said = re.search(_UNIT, re.split(r";|\. |\b(?:if|when|unless)\b", claims.text)[0])  # later words are remarks
    if not said or is_date(code.variable) or not code.is_all_read:
        return
    parts = list(code.own_parts(code.value, value_parts))
    steps = [node for node in parts if node.op in ("mul", "div") or node.text in _COUNTS_IN_A_UNIT]
    if not steps and all(node.op != "call" for node in parts):
        steps = [node for node in parts if node.op == "sub"][:1]
    if len(steps) != 1 or not (unit := _unit_of(pair, steps[0])):
        return
    may_convert = any(each.kind in ("div", "mul", "gt") for each in claims.tokens)
    if not all(steps[0] in walk(each, value_parts) for each in values_given(code.value)):
        return
    if unit == said[1].lower():
        yield Compared(said.span())
    elif not (unit in claims.text.lower() or may_convert or re.search(_MAY_CONVERT, claims.text)):
        yield pair.differs(said.span(), f"the tag counts {said[1].lower()}s, and the code counts {unit}s", steps[0])


def _unit_of(pair: Pair, step: Node) -> str:
    args = [unwrapped(each) for each in step.args]
    if step.op == "call":
        units = (each.text.lower().removesuffix("s") for each in args if each.op == "text")
        return next((each for each in units if each in _DAYS_IN), "")
    if not all(name_of(each).endswith(("DT", "DTC")) for each in pair.code.ends(pair.code.value, value_parts)):
        return ""
    if step.op != "div" or args[1].op != "number":
        return "day" * (step.op == "sub")
    return next((unit for unit, (low, high) in _DAYS_IN.items() if low <= float(args[1].text) <= high), "")


def compare_start(pair: Pair) -> Iterator[Compared]:
    """As in "a sequence number, starting at 1"."""
    code = pair.code
    if not code.variable.endswith("SEQ") or code.has_unknowns:
        return
    said = re.search(_START, pair.claims.text)
    in_first_row = Possible(lambda node: 1.0 if _is_1_in_first_row(node) else ANY, code.dataset.dialect)
    if said and "add" not in pair.claims.words and (first := in_first_row.number(code.value)) is not None:
        witness = f"the tag starts at {said[1]}, and the code at {shown(first)}"
        yield Compared(said.span()) if first == float(said[1]) else pair.differs(said.span(), witness)


def _is_1_in_first_row(node: Node) -> bool:
    return isinstance(node, Over) and node.text in ("FIRST", "row_number")


def compare_difference(pair: Pair) -> Iterator[Compared]:
    """Words say that both days count, or that the sign does not. The code has a bare difference of two variables."""
    claims, code = pair.claims, pair.code
    said = re.search(_MORE_THAN_A_DIFFERENCE, claims.text)
    made = values_given(code.value) if said and not any(each.value.args for each in claims.clauses) else []
    if not said or len(made) != 1 or made[0].op != "sub" or made[0] not in code.own or not code.is_all_read:
        return
    operands = [node for each in made[0].args for node in code.own_parts(each, value_parts)]
    is_bare = all(node.op not in (*ARITHMETIC, "plus", "number") for node in operands) and not code.limits
    if is_bare and not is_negated(claims.tokens):
        in_code = written(made[0], name_of)
        yield pair.differs(said.span(), f"the tag has `{said[0]}`, and the code has only `{in_code}`", made[0])
