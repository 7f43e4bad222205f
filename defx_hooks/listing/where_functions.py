"""What the operators and functions of a where expression do to values."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable
from typing import Any

from defx_hooks.datasets.dates import DAY, day_of
from defx_hooks.datasets.model import Value

ARITHMETIC: dict[str, Callable[[float, float], float]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "**": math.pow,
}  # fmt: skip
COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    **dict.fromkeys(["=", "EQ"], operator.eq),
    **dict.fromkeys(["^=", "~=", "¬=", "<>", "NE"], operator.ne),
    **dict.fromkeys(["<", "LT"], operator.lt),
    **dict.fromkeys(["<=", "LE"], operator.le),
    **dict.fromkeys([">", "GT"], operator.gt),
    **dict.fromkeys([">=", "GE"], operator.ge),
}


def calculated(function: Callable[..., float]) -> Callable[..., Value]:
    """A missing operand, or an operation that has no result, gives a missing value."""

    def calculate(*numbers: Value) -> Value:
        try:
            return "." if str in map(type, numbers) else float(function(*numbers))
        except (ArithmeticError, ValueError):
            return "."

    return calculate


def like(pattern: str, escape: str) -> Callable[[str], bool]:
    """`%` stands for any run of characters, and `_` for any one."""
    pieces, characters = [""], iter(pattern.rstrip(" "))
    for character in characters:
        if character == escape:
            pieces[-1] += re.escape(next(characters, character))
        elif character == "%":
            pieces.append("")
        else:
            pieces[-1] += "." if character == "_" else re.escape(character)
    pieces[0] = r"\A" + pieces[0]
    pieces[-1] += r"\Z"
    searches = [re.compile(piece, re.S).search for piece in pieces]

    def matches(text: str) -> bool:
        at = 0  # piece by piece, since one expression with many wildcards can take exponential time
        for search in searches:
            if not (found := search(text, at)):
                return False
            at = found.end()
        return True

    return matches


def _substring(text: str, start: Value, length: Value = 32_767.0) -> str:
    if isinstance(start, str) or isinstance(length, str) or start < 1:
        return ""
    return text[int(start) - 1 :][: int(length) if length > 0 else None].rstrip(" ")


# For each name, the types of the arguments (T text, N number; lower case may be left out), of the result, and the work.
FUNCTIONS: dict[str, tuple[str, str, Callable[..., Value]]] = {
    "UPCASE": ("T", "T", str.upper),
    "LOWCASE": ("T", "T", str.lower),
    "STRIP": ("T", "T", lambda text: text.strip(" ")),
    "LEFT": ("T", "T", lambda text: text.strip(" ")),
    "TRIM": ("T", "T", lambda text: text.rstrip(" ")),
    "SUBSTR": ("TNn", "T", _substring),
    "LENGTH": ("T", "N", lambda text: float(len(text.rstrip(" ")) or 1)),
    "INDEX": ("TT", "N", lambda text, part: float(text.find(part or " ") + 1)),
    "ABS": ("N", "N", calculated(abs)),
    "INT": ("N", "N", calculated(math.trunc)),
    "YEAR": ("N", "N", calculated(lambda date: day_of(date).year)),
    "MONTH": ("N", "N", calculated(lambda date: day_of(date).month)),
    "DAY": ("N", "N", calculated(lambda date: day_of(date).day)),
    "DATEPART": ("N", "N", calculated(lambda seconds: seconds // DAY)),
    "TIMEPART": ("N", "N", calculated(lambda seconds: seconds % DAY)),
}
