"""Rewrite a derivation as a specification sees it: a date is a number of days, and a value's type does not matter.

`(as.Date(x) - ymd(y)) + days(1)` becomes `x - y + 1`, and a format or a `cut` becomes a chain of IFs. A function that
the evaluator knows gets the name of its meaning. All else stays as it is.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import get_args

from defx_hooks.lineage.attributes import Cut
from defx_hooks.lineage.dialect import Dialect, Meaning
from defx_hooks.lineage.nodes import (
    MISSING,
    Assumed,
    At,
    Call,
    Carried,
    Constant,
    If,
    Node,
    Operation,
    all_of,
    equal,
    negated,
    number,
)
from defx_hooks.lineage.walking import fold, outcomes, substituted, unwrapped, walk

MEANINGS: dict[str, Meaning] = {meaning: meaning for meaning in get_args(Meaning)}
_KEEPS_THE_VALUE = ("upper", "lower", "trim", "as text", "as number")
_CONVERSIONS = frozenset([
    "DATEPART", "COMPRESS", "date", "as.Date", "as_date", "ymd", "as.integer", "as.double", "days", "ddays", "days=",
    "to_datetime", "to_numeric", "to_date", "total_days", "Timedelta", "timedelta", "datetime.timedelta", "DateOffset",
    "date of a text", "datetime of a text", "any of", "signif",
])  # fmt: skip
_PLAIN_FORMAT = re.compile(r"(?:\$?|BEST|F|[EB]8601DA|IS8601DA|YYMMDD|DATE|ANYDTDTE)[\d.]+", re.IGNORECASE)
_OTHER_NAMES = {
    "max of row": "max",
    "min of row": "min",
    "maximum": "max",
    "minimum": "min",
    "fmax": "max",
    "fmin": "min",
}


class PlainCode:
    def __init__(self, dialect: Dialect) -> None:
        self._functions = {**_OTHER_NAMES, **dialect.functions}
        self._done: dict[Node, Node] = {}

    def of(self, value: Node) -> Node:
        return fold(value, lambda node: node.args, self._rewritten, self._done)

    def _rewritten(self, node: Node, args: list[Node]) -> Node:
        if tuple(args) != node.args:
            node = node.with_args(tuple(args))
        if isinstance(node, Cut):
            return args[0]
        if isinstance(node, Carried) and node.args and isinstance(node.args[0], Assumed):  # by accident, if at all
            return MISSING
        if node.op in ("special", "missing") or (node.op == "text" and not node.text.strip()):
            return MISSING
        plain = (
            args[0]
            if node.op in ("converted", "any of") and args and len(args) <= 1 + (node.op == "converted")
            else None
        )
        if isinstance(node, Call) and args:
            plain = self._call(node.text, args)
        if plain is None:
            return node
        return At(node.code, plain) if node.code else plain

    def _call(self, name: str, args: list[Node]) -> Node | None:
        texts = [unwrapped(each).text for each in args]
        meaning = self._functions.get(name, "")
        if name in ("CATS", "CAT", "paste0", "str_c") and len(args) > 1:
            return Operation("concat", *args)
        if name == "CATX":
            return Operation("concat", *[each for item in args[1:] for each in (args[0], item)][1:])
        if name.endswith("of a text") and len(args) > 1:
            return Call("imputed date", *args)
        if name in _CONVERSIONS or (meaning in _KEEPS_THE_VALUE and len(args) == 1):
            is_in_days = len(args) == 1 or name not in ("Timedelta", "timedelta", "COMPRESS", "DateOffset")
            return args[0] if is_in_days else None
        if meaning:
            operands = args[0].args if args[0].op in ("bag", "set") else args
            own = [each for each in operands if each.op not in ("argument", "nothing")]
            return Call(
                f"{meaning} of present"
                if meaning in ("min", "max") and "na.rm" in [each.text for each in operands]
                else meaning,
                *own,
            )
        if name in ("PUT", "INPUT") and len(args) == 2:
            return args[0] if _PLAIN_FORMAT.fullmatch(texts[1]) else _formatted(*args)
        if name.lower() in ("substr", "str_sub") and texts[1:] == ["1", "10"]:
            return args[0]
        if name in ("INTNX", "INTCK") and len(args) == 3 and texts[0].lower() in ("day", "days"):
            return Operation("add", *args[1:]) if name == "INTNX" else Operation("sub", args[2], args[1])
        if name == "difftime" and texts[-1] == "days":
            return Operation("sub", *args[:2])
        return _groups(args) if name == "cut" and len(args) > 2 else None


def _formatted(value: Node, format_: Node) -> Node | None:
    definition = unwrapped(format_)
    if not (
        isinstance(definition, Call)
        and len(definition.args) == 1
        and next(outcomes(definition.args[0])) is not definition.args[0]
    ):
        return None
    chain = definition.args[0]
    for place in [node for node in walk(chain) if node.op == "value"]:
        chain = substituted(chain, place, value, lambda _: True)
    return chain


def _groups(args: Sequence[Node]) -> Node | None:
    """`cut` of R and of pandas. Whether the two outermost limits belong to a group is left open."""
    options = {each.text.rstrip("="): each.args[0] for each in map(unwrapped, args[2:]) if each.text and each.args}
    limits = [_limit(each) for each in unwrapped(args[1]).args]
    labels = unwrapped(options.get("labels", args[2])).args
    right = unwrapped(options.get("right", number(1)))
    if len(labels) != len(limits) - 1 or not all(isinstance(each, Constant) for each in (right, *limits)):
        return None
    chain: Node = Call("outside the groups")
    for low, high, label in reversed([*zip(limits, limits[1:], labels, strict=False)]):
        tests = [
            Operation("ge" if right.text == "0" else "gt", args[0], low),
            Operation("lt" if right.text == "0" else "le", args[0], high),
        ]
        chain = If(all_of([negated(equal(args[0], MISSING)), *tests]), label, chain)
    return chain


def _limit(node: Node) -> Node:
    node = unwrapped(node)
    if node.op == "neg" and (inner := _limit(node.args[0])).op == "number":
        return number(-float(inner.text))
    return number(float("inf")) if node.text.lower().endswith("inf") else node
