"""Parse numbers, and write them with SAS's formats, but without the blanks that SAS pads them with."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from decimal import ROUND_HALF_UP, Context, Decimal

from defx_hooks.datasets.model import MISSING, Value

_NUMBER = re.compile(r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?", re.A)
_HALF_UP = Context(prec=500, rounding=ROUND_HALF_UP)
_EUROPEAN = str.maketrans(",.", ".,")


def number_in(text: str) -> Value | None:
    """Parse a number or a SAS missing value. None if the text is neither."""
    text = text.strip()
    if _NUMBER.fullmatch(text):
        return float(text) if math.isfinite(float(text)) else None
    return text.upper() if text.upper() in MISSING else None


def best(number: float, width: int = 12) -> str:
    """The number with as many digits as fit, as in SAS's BEST format."""
    text = exact(number) if number.is_integer() else f"{number + 0.0:.15g}"
    if len(text) <= width and "e" not in text:
        return text
    decimals = width - len(f"{number:.0f}") - 1
    plain = _trimmed(fixed(float(text), decimals)) if decimals > 0 else fixed(number, 0)
    if len(plain) <= width and abs(number) >= 0.001:
        return plain
    choices = (plain, *(_scientific(number, digits) for digits in range(min(width, 15))))
    fitting = [choice for choice in choices if len(choice) <= width]
    return min(fitting, key=lambda choice: abs(float(choice) - number), default="*" * width)


def exact(number: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(number + 0.0).removesuffix(".0")


def fixed(number: float, decimals: int, grouping: str = "") -> str:
    """Halves round away from zero, as in SAS and unlike in Python."""
    rounded = _HALF_UP.quantize(Decimal(repr(number)), Decimal(1).scaleb(-decimals))
    return format(rounded or abs(rounded), f"{grouping}f")


def _trimmed(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text


def _scientific(number: float, decimals: int) -> str:
    digits, exponent = f"{number:.{decimals}e}".split("e")
    return f"{_trimmed(digits)}E{int(exponent)}"


def _standard(number: float, width: int, decimals: int) -> str:
    """A number that is too wide loses decimals first."""
    for kept in range(decimals, -1, -1):
        text = fixed(number, kept)
        if len(text) > width and text.lstrip("-").startswith("0."):
            text = text.replace("0.", ".", 1)
        if len(text) <= width:
            return text
    return best(number, width)


def _grouped(number: float, width: int, decimals: int, sign: str = "") -> str:
    text = "-" * (number < 0) + sign + fixed(abs(number), decimals, ",")
    return text if len(text) <= width else _standard(number, width, decimals)


def _percent(number: float, decimals: int) -> str:
    return fixed(float(f"{number * 100:.15g}"), decimals) + "%"


def _in_parentheses(text: str) -> str:
    return f"({text[1:]})" if text.startswith("-") else text


def _p_value(number: float, width: int, decimals: int) -> str:
    decimals = decimals or max(1, min(4, width - 2))
    if 0 <= number < 10**-decimals:
        return "<" + _standard(10.0**-decimals, width - 1, decimals)
    return _standard(number, width, decimals)


# For each name, the default width, and a function of the number, the width and the decimals.
FORMATS: dict[str, tuple[int, Callable[[float, int, int], str]]] = {
    "": (12, _standard),
    "F": (12, _standard),
    "BEST": (12, lambda number, width, _: best(number, width)),
    "Z": (1, lambda number, width, decimals: _standard(number, width, decimals).zfill(width)),
    "E": (12, lambda number, width, _: f"{number:.{max(width - 7, 0)}E}"),
    "NUMX": (12, lambda *arguments: _standard(*arguments).translate(_EUROPEAN)),
    "COMMA": (6, _grouped),
    "COMMAX": (6, lambda *arguments: _grouped(*arguments).translate(_EUROPEAN)),
    "DOLLAR": (6, lambda number, width, decimals: _grouped(number, width, decimals, "$")),
    "NEGPAREN": (6, lambda *arguments: _in_parentheses(_grouped(*arguments))),
    "PERCENT": (6, lambda number, _, decimals: _in_parentheses(_percent(number, decimals))),
    "PERCENTN": (6, lambda number, _, decimals: _percent(number, decimals)),
    "PVALUE": (6, _p_value),
}
