"""What a variable's length does to the values that are stored in it."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.attributes import Cut
from defx_hooks.lineage.nodes import MISSING, Assumed, At, FileField, If, Node, Source, number, text
from defx_hooks.lineage.relations.columns import MapColumns
from defx_hooks.lineage.relations.describe import Attribute, Given
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import fold, outcomes, unwrapped

LONGEST_TEXT = 200  # in a transport file, so no text in the data is longer
NUMBER_LENGTH = 8
_NO_LONGER = ("UPCASE", "LOWCASE", "PROPCASE", "STRIP", "TRIM", "TRIMN", "LEFT")  # than their first argument
_ONE_LETTER = re.compile(r"\w+(?:FL|DTF|TMF)|SEX|\w\w(?:SER|OCCUR|PRESP|FAST|TOXGR)")
_WIDTH = re.compile(r"(\d{1,5})\.\d*$")


class _Longest(NamedTuple):
    written: int = 0  # of the texts that the program holds
    data: int = 0  # the most that any other can have


_MEASURED: WeakKeyDictionary[Node, _Longest] = WeakKeyDictionary()


def cut(value: Node, length: Attribute | None, variable: str) -> Node:
    """A bound value as it is in a text variable. Whether a text from the data fits is not known, and so is assumed."""
    if not (length and length.value):
        return value
    size = int(length.value)

    def fits(node: Node) -> bool:
        return _longest(node).written <= size

    def branches(node: Node) -> tuple[Node, ...]:
        is_own = node.text == variable or isinstance(node, (If, At))
        return node.passed_on if is_own and not fits(node) else ()

    def shortened(node: Node, own: list[Node]) -> Node:
        if fits(node):
            return node
        if own:
            return node.with_args((*node.args[: -len(own)], *own))
        if node.op == "text" and not length.is_implied:
            return At(length.code, text(start) if (start := node.text[:size].rstrip(" ")) else MISSING)
        return Cut(node, size, length.code)

    longest = _longest(value)
    value = fold(value, branches, shortened, {})
    if length.is_implied and size == 1 < longest.data and not _has_one_letter(variable, value):
        return Cut(value, size, length.code)  # as after `x = "";`. Nothing suggests that the data is so short
    return assumed_to_fit(value, size, length.code) if size < min(longest.data, LONGEST_TEXT) else value


def searched(value: Node, wanted: Sequence[Node]) -> Node:
    """A bound value in which the program looks for texts. If one of those cannot fit, the data is too long."""
    longest = max((len(each.text) for each in wanted if each.op == "text"), default=0)
    return Cut(value, size, ()) if 0 < (size := _longest(value).data) < longest else value


def with_lengths(table: Table, attributes: Mapping[str, Given]) -> Table:
    lengths = {name: given["length"] for name, given in attributes.items() if "length" in given}
    return MapColumns(table, lengths, lambda name, value: cut(value, lengths[name], name)) if lengths else table


def assumed_to_fit(value: Node, size: int, code: Sites) -> Node:
    return Assumed(Assumption.LONG_ENOUGH, value, At(code, number(size)))


def width_of(format_: str) -> str:
    """Of $CHAR20. it is 20. Empty if the format gives none."""
    return found[1] if (found := _WIDTH.search(format_)) else ""


def _has_one_letter(variable: str, value: Node) -> bool:
    """By CDISC's rules, for a variable of this name or for one that it is copied from."""
    names = (variable, *(each.variable for each in outcomes(value) if isinstance(each, Source)))
    return any(map(_ONE_LETTER.fullmatch, names))


def _longest(value: Node) -> _Longest:
    return fold(value, _texts_in, _measured, _MEASURED)


def _texts_in(node: Node) -> tuple[Node, ...]:
    return node.args[:1] if node.text in _NO_LONGER else node.passed_on


def _measured(node: Node, parts: list[_Longest]) -> _Longest:
    if isinstance(node, Cut):
        return _Longest(*(min(each, node.length) for each in parts[0]))
    if node.assumption is Assumption.LONG_ENOUGH:
        return parts[0]._replace(data=min(parts[0].data, int(unwrapped(node.ignored[0]).text)))
    if parts:
        return _Longest(*map(max, zip(*parts, strict=True)))
    if node.op in ("text", "number", "missing", "unset"):
        return _Longest(len(node.text.rstrip(" ")) if node.op == "text" else 0)
    if isinstance(node, FileField) and node.args[1] is MISSING:  # its own column of the data lines
        return _Longest(max(map(len, unwrapped(node.args[0]).text.split("\n"))))
    return _Longest(data=int(most) if (most := _stated_size(node)).isdecimal() else LONGEST_TEXT)


def _stated_size(node: Node) -> str:
    last = node.args[-1].text if node.args else ""
    if node.text == "PUT":
        return width_of(last)
    return last if node.text == "SUBSTR" and len(node.args) == 3 else ""
