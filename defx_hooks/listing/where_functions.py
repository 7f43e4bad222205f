"""The SAS functions that a where expression may call."""

from __future__ import annotations

import math
import re
import string
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from defx_hooks.datasets.dates import DAY, day_of
from defx_hooks.datasets.model import Value
from defx_hooks.datasets.numbers import best

_FUZZ = 1e-12  # SAS treats a number this close to a whole number as that number
_WORD_DELIMITERS = " !$%&()*+,-./;<^|"
# The modifiers of COMPRESS and SCAN that add characters to the list.
_CHARACTER_CLASSES = {
    "a": string.ascii_letters, "d": string.digits, "f": string.ascii_letters + "_", "h": "\t",
    "l": string.ascii_lowercase, "n": string.ascii_letters + string.digits + "_", "p": string.punctuation,
    "s": string.whitespace, "u": string.ascii_uppercase,
}  # fmt: skip
_LIST_MODIFIERS = "".join(_CHARACTER_CLASSES) + "ikot"


@dataclass(frozen=True)
class WhereFunction:
    """`arguments` has a letter for each argument, in lower case if it is optional. A last `+` repeats the one before.

    N is a number, T is text, P is text with the blanks that pad it, M is modifiers, and A is any type, as text.
    A `result` of P is text that is padded like the first argument.
    """

    arguments: str
    result: str
    compute: Callable[..., Value]
    modifiers: str = ""
    number_as_text: Callable[[Value], str] = lambda number: number if isinstance(number, str) else best(float(number))

    def kinds(self, given: int) -> str:
        kinds = self.arguments.removesuffix("+")
        return kinds.ljust(given, kinds[-1]) if self.arguments.endswith("+") else kinds


def calculated(function: Callable[..., float]) -> Callable[..., Value]:
    """The function, with a missing result where an argument is missing or there is no result."""

    def calculate(*numbers: Value) -> Value:
        try:
            result = math.nan if str in map(type, numbers) else float(function(*numbers))
        except (ArithmeticError, ValueError):
            return "."
        return result if math.isfinite(result) else "."

    return calculate


def like(pattern: str, escape: str) -> Callable[[str], bool]:
    """Compile a LIKE pattern, in which `%` matches any characters and `_` matches one."""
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
    return text[int(start) - 1 :][: int(length) if length > 0 else None]


def _find(text: str, part: str, modifiers: str = "", start: Value = 1.0) -> float:
    """A negative start searches to the left from that position."""
    if "i" in modifiers:
        text, part = text.lower(), part.lower()
    if "t" in modifiers:
        text, part = text.rstrip(" "), part.rstrip(" ")
    if isinstance(start, str) or not int(start) or not part:
        return 0.0
    return 1.0 + (text.find(part, int(start) - 1) if start > 0 else text.rfind(part, 0, len(part) - int(start) - 1))


def _in_list(characters: str, modifiers: str, default: str) -> Callable[[str], bool]:
    """A test for the characters that COMPRESS removes, or that SCAN splits at."""
    added = "".join(_CHARACTER_CLASSES.get(letter, "") for letter in modifiers)
    listed = (characters.rstrip(" ") if "t" in modifiers else characters) + added or default
    if "i" in modifiers:
        listed = listed.lower() + listed.upper()
    return lambda character: (character in listed) != ("k" in modifiers)


def _compress(text: str, characters: str = "", modifiers: str = "") -> str:
    is_removed = _in_list(characters, modifiers, " ")
    return "".join(character for character in text if not is_removed(character))


def _scan(text: str, number: Value, delimiters: str = "", modifiers: str = "") -> str:
    is_delimiter, words = _in_list(delimiters, modifiers, _WORD_DELIMITERS), [""]
    for character in text:
        if is_delimiter(character):
            words.append("")
        else:
            words[-1] += character
    words = words if "m" in modifiers else list(filter(None, words))
    if isinstance(number, str) or not 1 <= abs(int(number)) <= len(words):
        return ""
    word = words[-abs(int(number))] if number < 0 or "b" in modifiers else words[int(number) - 1]
    return word.strip(" ") if "r" in modifiers else word


def _near_whole(number: float) -> float:
    return round(number) if abs(number - round(number)) < _FUZZ else number


def _round(number: float, unit: float = 1.0) -> float:
    """Halves round away from zero, also where binary numbers put them just below the half."""
    if unit <= 0:
        raise ValueError(unit)
    steps = math.floor(float(f"{abs(number) / unit:.15g}") + 0.5)
    return math.copysign(float(steps * Decimal(repr(float(unit)))), number)


def _mod(number: float, divisor: float) -> float:
    rest = math.fmod(number, divisor)
    return 0.0 if min(abs(rest), abs(divisor) - abs(rest)) < _FUZZ * abs(divisor) else rest


def _of_present(function: Callable[[Sequence[float]], float], otherwise: Value = ".") -> Callable[..., Value]:
    """A function of the arguments that are not missing."""

    def compute(*values: Value) -> Value:
        present = [value for value in values if not isinstance(value, str)]
        return float(function(present)) if present else otherwise

    return compute


def _count_blank(*texts: str) -> float:
    return float(sum(not text.strip(" ") for text in texts))


def _blank_if_missing(number: Value) -> str:
    return "" if isinstance(number, str) else str(number)


def _join(separator: str, *texts: str) -> str:
    return separator.join(filter(None, (text.strip(" ") for text in texts)))


FUNCTIONS = {
    "UPCASE": WhereFunction("T", "P", str.upper),
    "LOWCASE": WhereFunction("T", "P", str.lower),
    "LEFT": WhereFunction("T", "P", lambda text: text.lstrip(" ").ljust(len(text))),
    "STRIP": WhereFunction("T", "T", lambda text: text.strip(" ")),
    "TRIM": WhereFunction("T", "T", lambda text: text.rstrip(" ") or " "),
    "SUBSTR": WhereFunction("PNn", "T", _substring),
    "SCAN": WhereFunction("TNtm", "T", _scan, _LIST_MODIFIERS + "bmr"),
    "COMPRESS": WhereFunction("Ttm", "T", _compress, _LIST_MODIFIERS),
    "CATS": WhereFunction("A+", "T", lambda *texts: _join("", *texts)),
    "CATX": WhereFunction("TA+", "T", _join),
    "COALESCEC": WhereFunction("T+", "T", lambda *texts: next((text for text in texts if text.strip(" ")), " ")),
    "LENGTH": WhereFunction("T", "N", lambda text: float(len(text.rstrip(" ")) or 1)),
    "LENGTHN": WhereFunction("T", "N", lambda text: float(len(text.rstrip(" ")))),
    "INDEX": WhereFunction("TT", "N", lambda text, part: _find(text, part or " ")),
    "FIND": WhereFunction("TTmn", "N", _find, "it"),
    "MISSING": WhereFunction("A", "N", _count_blank, number_as_text=_blank_if_missing),
    "CMISS": WhereFunction("A+", "N", _count_blank, number_as_text=_blank_if_missing),
    "NMISS": WhereFunction("N+", "N", lambda *values: float(sum(isinstance(value, str) for value in values))),
    "N": WhereFunction("N+", "N", _of_present(len, otherwise=0.0)),
    "COALESCE": WhereFunction("N+", "N", _of_present(lambda numbers: numbers[0])),
    "SUM": WhereFunction("N+", "N", _of_present(sum)),
    "MEAN": WhereFunction("N+", "N", _of_present(lambda numbers: sum(numbers) / len(numbers))),
    "MIN": WhereFunction("N+", "N", _of_present(min)),
    "MAX": WhereFunction("N+", "N", _of_present(max)),
    "ABS": WhereFunction("N", "N", calculated(abs)),
    "INT": WhereFunction("N", "N", calculated(lambda number: math.trunc(_near_whole(number)))),
    "CEIL": WhereFunction("N", "N", calculated(lambda number: math.ceil(_near_whole(number)))),
    "FLOOR": WhereFunction("N", "N", calculated(lambda number: math.floor(_near_whole(number)))),
    "ROUND": WhereFunction("Nn", "N", calculated(_round)),
    "MOD": WhereFunction("NN", "N", calculated(_mod)),
    "YEAR": WhereFunction("N", "N", calculated(lambda date: day_of(date).year)),
    "MONTH": WhereFunction("N", "N", calculated(lambda date: day_of(date).month)),
    "DAY": WhereFunction("N", "N", calculated(lambda date: day_of(date).day)),
    "DATEPART": WhereFunction("N", "N", calculated(lambda seconds: seconds // DAY)),
    "TIMEPART": WhereFunction("N", "N", calculated(lambda seconds: seconds % DAY)),
}
