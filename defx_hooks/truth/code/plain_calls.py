"""What the usual functions of SAS, R and Python mean to a specification."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from typing import get_args

from defx_hooks.lineage.dialect import Dialect, Meaning
from defx_hooks.lineage.nodes import (
    MISSING,
    Call,
    Constant,
    If,
    Merged,
    Node,
    Operation,
    Wrapper,
    all_of,
    equal,
    negated,
    number,
    text,
)
from defx_hooks.lineage.walking import unwrapped, walk
from defx_hooks.truth.code.parts import numbers_among
from defx_hooks.truth.model import days_of

MEANINGS: dict[str, Meaning] = {meaning: meaning for meaning in get_args(Meaning)}
CONTAINS = "contains a text"
_KEEPS_THE_VALUE = frozenset([
    "upper", "lower", "trim", "as text", "as number", "DATEPART", "COMPRESS", "PROPCASE", "str_to_title",
    "title", "capitalize", "str_to_sentence", "str_squish", "as.integer", "as.double", "normalize", "days", "ddays",
    "days=", "total_days", "Timedelta", "timedelta", "datetime.timedelta", "DateOffset", "date of a text",
    "datetime of a text", "any of", "partner",
])  # fmt: skip
_IGNORES_OPTIONS = frozenset([
    "date", "as.Date", "as_date", "ymd", "ymd_hm", "ymd_hms", "as.POSIXct", "as_datetime", "as.integer",
    "to_datetime", "to_numeric", "to_date", "signif",
])  # fmt: skip
_OTHER_NAMES = {
    **dict.fromkeys(("max", "max of row", "maximum", "fmax"), "max"),
    **dict.fromkeys(("min", "min of row", "minimum", "fmin"), "min"),
}
_PLAIN_FORMAT = r"(?i)(?:\$?|BEST|F|Z|(?:[EB]|IS)8601D[AT]|YYMMDD|DATE|ANYDTDTE)[\d.]+"
_DAYS_IN = {"day": 1, "week": 7}


class Date(Constant):
    def __init__(self, days: float) -> None:
        super().__init__("number", f"{days:g}")


class Factor(Wrapper):
    """A value with its levels, by which it sorts."""

    op = "factor"


def as_date(value: Node) -> Node | None:
    days = days_of(value.text) if value.op == "text" else None
    return None if days is None else Date(days)


def plain_call(name: str, args: list[Node], dialect: Dialect) -> Node | None:
    """None if the call stays as it is."""
    meaning, first = dialect.functions.get(name) or _OTHER_NAMES.get(name, ""), unwrapped(args[0])
    if name in ("as.integer", "as.numeric") and (factor := _factor_in(args[0])):
        return _position(factor.value, *factor.args[1:])
    if name in _IGNORES_OPTIONS or ((meaning or name) in _KEEPS_THE_VALUE and len(args) == 1):
        return as_date(first) or args[0]
    if name in _REWRITES:
        return _REWRITES[name](args)
    if not meaning:
        return None
    operands = args[0].args if args[0].op in ("bag", "set") else args
    own = [each for each in operands if unwrapped(each).op not in ("argument", "nothing")]
    if meaning in ("floor", "truncate") and own and (value := _without_a_half(own[0])):
        return Call("round half up", value)
    skips_missing = meaning in ("min", "max") and len(own) < len(operands)  # na.rm
    return Call(f"{meaning} of present" if skips_missing else meaning, *own)


def _texts(args: Iterable[Node]) -> list[str]:
    return [unwrapped(each).text for each in args]


def _chain(branches: Iterable[tuple[Node, Node]], otherwise: Node = MISSING) -> Node:
    for test, result in reversed(list(branches)):
        otherwise = If(test, result, otherwise)
    return otherwise


# Rounding by hand, as in `floor(x * 10 + 0.5) / 10`.


def _without_a_half(value: Node) -> Node | None:
    """A tiny number may be added too, to make up for binary fractions."""
    sums = walk(unwrapped(value), lambda node: map(unwrapped, node.args) if node.op in ("add", "plus") else ())
    terms = [each for node in sums if node.op in ("add", "plus") for each in node.args]
    others = [each for each in terms if unwrapped(each).op not in ("add", "plus", "number")]
    added = sum(numbers_among(map(unwrapped, terms)))
    return others[0] if len(others) == 1 and round(added, 4) == 0.5 else None


def as_rounding(quotient: Node) -> Node | None:
    whole, factor = map(unwrapped, quotient.args)
    if not (whole.op == "call" and whole.text.startswith("round") and len(whole.args) == 1 and factor.op == "number"):
        return None
    product = unwrapped(whole.args[0])
    others = [each for each in product.args if unwrapped(each).text != factor.text]
    is_scaled = product.op == "mul" and len(others) == 1 and float(factor.text) > 1
    return Call("round to unit", others[0], number(1 / float(factor.text))) if is_scaled else None


# Texts.


def _joined(args: list[Node]) -> Node:
    return Operation("concat", *args) if len(args) > 1 else args[0]


def _joined_with_first(args: list[Node]) -> Node:
    return Operation("concat", *[each for item in args[1:] for each in (args[0], item)][1:])


def _search(args: list[Node]) -> Node | None:
    """For plain words, or for any of some."""
    pattern = unwrapped(args[1]) if len(args) > 1 else MISSING
    pattern = unwrapped(pattern.args[0]) if pattern.op == "call" and pattern.text == "pattern" else pattern
    if found := re.fullmatch(r"\^\(([\w |]+)\)\$", pattern.text):
        return Operation("in", args[0], *map(text, found[1].split("|")))
    if pattern.op != "text" or not re.fullmatch(r"\(?[A-Za-z][\w |]+\)?", pattern.text):
        return None
    return Call(CONTAINS, args[0], *map(text, pattern.text.strip("()").split("|")))


def _count_of_missing(args: list[Node]) -> Node | None:
    return equal(args[0], MISSING) if len(args) == 1 and args[0].op not in ("bag", "set") else None


# Dates.


def _date_part(args: list[Node]) -> Node | None:
    """The first ten characters of an ISO date and time. Python counts from 0."""
    places = unwrapped(args[-1]).args[:2] if unwrapped(args[-1]).op == "items" else args[1:]
    return args[0] if _texts(places) in (["1", "10"], ["1", "T"], ["0", "10"], ["", "10"]) else None


def _days_later(args: list[Node]) -> Node | None:
    return Operation("add", *args[1:3]) if _texts(args)[0].lower() in ("day", "days") else None


def _days_counted(args: list[Node]) -> Node | None:
    return Operation("sub", args[2], args[1]) if len(args) == 3 and _texts(args)[0].lower() in ("day", "days") else None


def _time_between(args: list[Node]) -> Node | None:
    days = _DAYS_IN.get(_texts(args)[-1].removesuffix("s"))
    if not days:
        return None
    return Operation("sub", *args[:2]) if days == 1 else Operation("div", Operation("sub", *args[:2]), number(days))


def _length_of_time(args: list[Node]) -> Node | None:
    """lubridate counts the months and years of an interval by the calendar."""
    span, unit = unwrapped(args[0]), _texts(args)[-1].removesuffix("s")
    if span.text != "interval" or unit not in _DAYS_IN:
        return None
    return Operation("div", Operation("sub", *span.args[1::-1]), number(_DAYS_IN[unit]))


def _imputation_flag(args: list[Node]) -> Node | None:
    """admiral's flag can be any part of a date that may be imputed."""
    if (date := unwrapped(args[-1])).text != "imputed date":
        return None
    flags = "DMY"[: "DMY".find(unwrapped(date.args[1]).text) + 1]
    return _chain((Call("is imputed", args[0]), text(flag)) for flag in flags)


# Codes and groups.


def _formatted(args: list[Node]) -> Node | None:
    """With a format that only converts. The reader has made a chain of IFs of the study's own."""
    return args[0] if re.fullmatch(_PLAIN_FORMAT, _texts(args)[-1]) else None


def _position(value: Node, *items: Node) -> Node | None:
    """Of a value in a list of constants."""
    items = unwrapped(items[0]).args if len(items) == 1 else items
    if not items or not all(isinstance(unwrapped(each), Constant) for each in items):
        return None
    return _chain((equal(value, each), number(at)) for at, each in enumerate(items, 1))


def chosen(position: Node, *items: Node) -> Node:
    return _chain(((equal(position, number(at)), each) for at, each in enumerate(items, 1)), Call("outside the list"))


def _recoded(args: list[Node]) -> Node | None:
    """`fct_recode(x, new = "old")`."""
    pairs = [unwrapped(each) for each in args[1:]]
    if not all(each.op == "argument" for each in pairs):
        return None
    return _chain(((equal(args[0], each.args[0]), text(each.text)) for each in pairs), args[0])


def _factor(args: list[Node]) -> Node | None:
    """Without labels it only hands on its value."""
    given = [each for each in args[1:] if unwrapped(each).op != "null"]
    return Factor(args[0], *given) if len(given) == 1 and given[0] is args[1] else None


def _factor_in(node: Node) -> Factor | None:
    return next(
        (each for each in walk(node, lambda each: each.args[: isinstance(each, Wrapper)]) if isinstance(each, Factor)),
        None,
    )


def _base_types(args: list[Node]) -> Node:
    """admiral makes a row for each one whose condition holds."""
    return Merged(*(If(each.args[0], text(each.text), MISSING) for each in unwrapped(args[0]).args if each.args))


def _groups(args: Sequence[Node]) -> Node | None:
    """`cut` of R and of pandas. Whether the two outermost limits belong to a group is left open."""
    if len(args) < 3:
        return None
    options = {each.text.rstrip("="): each.args[0] for each in map(unwrapped, args[2:]) if each.text and each.args}
    limits = [_limit(each) for each in unwrapped(args[1]).args]
    labels = unwrapped(options.get("labels", args[2])).args
    right = unwrapped(options.get("right", number(1)))
    if len(labels) != len(limits) - 1 or not all(isinstance(each, Constant) for each in (right, *limits)):
        return None

    def is_within(low: Node, high: Node) -> Node:
        above = Operation("ge" if right.text == "0" else "gt", args[0], low)
        below = Operation("lt" if right.text == "0" else "le", args[0], high)
        return all_of([negated(equal(args[0], MISSING)), above, below])

    return _chain(zip(map(is_within, limits, limits[1:]), labels, strict=True), Call("outside the groups"))


def _limit(node: Node) -> Node:
    node = unwrapped(node)
    texts = [each.text.lower() for each in walk(node)]  # -Inf, or -1 times numpy's
    if not any(each.endswith("inf") for each in texts):
        return node
    is_negative = node.op == "neg" or any(each.startswith("-") for each in texts)
    return number(float("-inf" if is_negative else "inf"))


# sdtm.oak.


def _mapped(args: list[Node]) -> Node:
    """A value, the conditions of `condition_add`, and what ties the raw rows to the target's."""
    conditions = (unwrapped(each) for each in unwrapped(args[1]).args)
    tests = [test for each in conditions if each.text == "all are met" for test in unwrapped(each.args[0]).args]
    return If(all_of(tests), args[0], MISSING) if tests else args[0]


def _hardcoded(args: list[Node]) -> Node:
    """It is only for rows in which the raw variable has a value."""
    return If(negated(equal(args[0], MISSING)), args[1], MISSING)


_REWRITES: dict[str, Callable[[list[Node]], Node | None]] = {
    **dict.fromkeys(("CATS", "CAT", "paste0", "str_c"), _joined),
    "CATX": _joined_with_first,
    **dict.fromkeys(
        ("INDEX", "INDEXW", "FIND", "FINDW", "matches", "contains", "startswith", "startsWith", "str_starts"), _search
    ),
    **dict.fromkeys(("NMISS", "CMISS"), _count_of_missing),
    **dict.fromkeys(("SUBSTR", "substr", "str_sub", "SCAN", "slice", "item"), _date_part),
    **dict.fromkeys(("date of a text", "datetime of a text"), lambda args: Call("imputed date", *args)),
    "DIVIDE": lambda args: Operation("div", *args) if len(args) == 2 else None,
    "INTNX": _days_later,
    "INTCK": _days_counted,
    "DATDIF": lambda args: Operation("sub", *args[1::-1]) if _texts(args)[-1].lower().startswith("act") else None,
    "difftime": _time_between,
    "time_length": _length_of_time,
    "compute_dtf": _imputation_flag,
    **dict.fromkeys(("PUT", "INPUT"), _formatted),
    **dict.fromkeys(("WHICHC", "WHICHN", "match"), lambda args: _position(*args)),
    **dict.fromkeys(("CHOOSEC", "CHOOSEN"), lambda args: chosen(*args)),
    "fct_recode": _recoded,
    "factor": _factor,
    "basetype": _base_types,
    "cut": _groups,
    "mapped": _mapped,
    "constant": _hardcoded,
    "term": lambda args: _hardcoded(args) if len(args) == 4 else None,
}
