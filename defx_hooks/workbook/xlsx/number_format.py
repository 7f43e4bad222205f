"""Show a number as Excel does in a number format (ECMA-376 part 1, 18.8.31), with English separators.

Spaces that only align a number (`_)`, `* ` and `?`) are left out, and so are colours.
"""

from __future__ import annotations

import operator
import re
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache
from typing import NamedTuple

from defx_hooks.workbook.xlsx.date_format import is_date_code, show_date
from defx_hooks.workbook.xlsx.styles import general

_TOKEN = re.compile(r'"[^"]*"?|[\\_*].|\[[^\]]*\]|general|am/pm|a/p|e[+-]|([ymdhse])\1*|.', re.I | re.S)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?\d+\.?\d*)\]")
_COMPARE = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_OTHER_DIGITS_OR_CALENDAR = re.compile(r"\[(?:DBNum|NatNum)|[bg]$", re.I)
_DIGITS = ("0", "#", "?")
_WIDE = Context(prec=700, rounding=ROUND_HALF_UP)  # wide enough for any number that a cell can hold


class Shown(NamedTuple):
    text: str
    kind: str  # as in sheet.Formatted


def show_number(stored: str, code: str, date1904: bool = False) -> Shown:
    value = Decimal(f"{float(stored):.15g}")  # Excel works with 15 digits, so 1.005 rounds up
    tokens, signed = _section_for(value, code)
    if any(map(_OTHER_DIGITS_OR_CALENDAR.match, tokens)):
        return Shown(general(stored), "date" if any(map(is_date_code, tokens)) else "unknown")
    if any(map(is_date_code, tokens)):
        text = show_date(value if signed else abs(value), tokens, date1904, _literal)
        return Shown(general(stored) if text is None else text, "date")
    if not tokens and code.strip(";") and _CONDITION.search(code):  # no condition fits, and Excel shows ####
        return Shown(general(stored), "unknown")
    text, kind, is_zero = _show_section(abs(value), tokens)
    sign = "-" if signed and value < 0 and not is_zero else ""
    return Shown(sign + text.strip(), kind) if text.strip() else Shown("", "hidden")


def show_text(text: str, code: str) -> str:
    """A text as the format shows it. Only a fourth section, or a last one with "@", applies to text."""
    sections = _sections(code)
    if len(sections) < 4 and "@" not in sections[-1]:
        return text
    return "".join(text if token.lower() in ("@", "general") else _literal(token) for token in sections[-1])


@cache
def _sections(code: str) -> list[list[str]]:
    sections: list[list[str]] = [[]]
    for found in _TOKEN.finditer(code):
        if found[0] == ";":
            sections.append([])
        else:
            sections[-1].append(found[0])
    return sections


def _section_for(value: Decimal, code: str) -> tuple[list[str], bool]:
    """The tokens that apply to a number, and whether a negative one gets a minus sign in front of them."""
    sections = _sections(code)[:3]
    if "@" in sections[-1]:
        sections = sections[:-1] or [["General"]]
    conditions = [next(filter(None, map(_CONDITION.fullmatch, tokens)), None) for tokens in sections]
    if not any(conditions):
        if value < 0 and len(sections) > 1:
            return sections[1], False
        return (sections[2], False) if value == 0 and len(sections) > 2 else (sections[0], True)
    for index, (tokens, condition) in enumerate(zip(sections, conditions, strict=True)):
        if condition and _COMPARE[condition[1]](value, Decimal(condition[2])):
            only_negative = condition[1] in ("<", "=") and not _COMPARE[condition[1]](0, Decimal(condition[2]))
            return tokens, not only_negative
        if not condition and index == len(sections) - 1:
            return tokens, True
        if not condition and (value > 0, value < 0)[index]:
            return tokens, False
    return [], True


def _literal(token: str) -> str:
    if token[0] == '"':
        return token.strip('"')
    if token[0] == "[":  # a colour, a condition or a language; only a currency sign is shown, as in [$€-407]
        return token[2:-1].partition("-")[0] if token.startswith("[$") else ""
    return "" if token[0] in "_*" else token.removeprefix("\\")


def _show_section(value: Decimal, tokens: list[str]) -> tuple[str, str, bool]:
    """The text of a number that is not negative, its kind, and whether it shows no digit but 0."""
    lower = [token.lower() for token in tokens]
    if "general" in lower:
        parts = (general(str(value)) if token.lower() == "general" else _literal(token) for token in tokens)
        return "".join(parts), "exact", not value
    if not any(token in _DIGITS for token in tokens):
        return "".join(map(_literal, tokens)), "exact", True
    value = value.scaleb(2 * tokens.count("%"))
    if exponent := next((at for at, token in enumerate(lower) if token in ("e+", "e-")), 0):
        return _scientific(value, tokens, exponent), "scientific", not value
    if slash := _fraction_bar(tokens):
        text, exact = _fraction(value, tokens, slash)
        return text, "exact" if exact else "rounded", not value
    tokens, grouped, thousands = _without_commas(tokens)
    value = value.scaleb(-3 * thousands)
    text, rounded = _fixed(value, tokens, grouped)
    return text, "exact" if rounded == value else "rounded", not rounded


def _without_commas(tokens: list[str]) -> tuple[list[str], bool, int]:
    """A comma between digits groups thousands. Each comma after the digits divides by 1,000."""
    kept: list[str] = []
    grouped, thousands = False, 0
    for at, token in enumerate(tokens):
        if token != "," or not kept or kept[-1] not in _DIGITS:
            kept.append(token)
        elif next((later for later in tokens[at:] if later != ","), "") in _DIGITS:
            grouped = True
        else:
            thousands += 1
    return kept, grouped, thousands


def _split_at_point(tokens: list[str]) -> tuple[list[str], list[str]]:
    point = tokens.index(".") if "." in tokens else len(tokens)
    return tokens[:point], tokens[point:]


def _rounded(value: Decimal, decimal_tokens: list[str]) -> Decimal:
    return _WIDE.quantize(value, Decimal(1).scaleb(-sum(token in _DIGITS for token in decimal_tokens)))


def _fixed(value: Decimal, tokens: list[str], grouped: bool = False) -> tuple[str, Decimal]:
    before, after = _split_at_point(tokens)
    rounded = _rounded(value, after)
    whole, _, decimals = f"{rounded:f}".partition(".")
    digits = iter(decimals.rstrip("0"))
    text = "".join(next(digits, "0" * (token == "0")) if token in _DIGITS else _literal(token) for token in after)
    return _whole(whole, before, grouped) + text, rounded


def _whole(number: str, tokens: list[str], grouped: bool = False) -> str:
    """Fill the digit places from the right. The first place takes all the digits that are left."""
    digits, count = list(number.lstrip("0")), 0
    if not any(token in _DIGITS for token in tokens):
        tokens = [*tokens, "#"]
    first = next(at for at, token in enumerate(tokens) if token in _DIGITS)
    pieces = []
    for at in reversed(range(len(tokens))):
        if tokens[at] not in _DIGITS:
            pieces.append(_literal(tokens[at]))
            continue
        own = [digits.pop() for _ in range(len(digits) if at == first else min(1, len(digits)))]
        for digit in own or "0" * (tokens[at] == "0"):
            pieces.append(digit + "," * (grouped and count > 0 and count % 3 == 0))
            count += 1
    return "".join(reversed(pieces))


def _scientific(value: Decimal, tokens: list[str], at: int) -> str:
    """With several places before the point, as in ##0.0E+0, the exponent is a multiple of their number."""
    mantissa = _without_commas(tokens[:at])[0]
    before, after = _split_at_point(mantissa)
    places = sum(token in _DIGITS for token in before)
    step = max(places, 1)
    exponent = 0
    if value:
        exponent = value.adjusted() // step * step if places else value.adjusted() + 1
    if _rounded(value.scaleb(-exponent), after) >= 10**places:
        exponent += step
    sign = "-" if exponent < 0 else "+" * tokens[at].endswith("+")
    return (
        _fixed(value.scaleb(-exponent), mantissa)[0]
        + tokens[at][0]
        + sign
        + _whole(str(abs(exponent)), tokens[at + 1 :])
    )


def _fraction_bar(tokens: list[str]) -> int:
    """Where the "/" of a fraction is, or 0."""
    for at in range(1, len(tokens) - 1):
        if tokens[at] == "/" and tokens[at - 1] in _DIGITS and re.fullmatch(r"[\d#?]", tokens[at + 1]):
            return at
    return 0


def _fraction(value: Decimal, tokens: list[str], slash: int) -> tuple[str, bool]:
    """The text, and whether it equals the number."""
    start, end = slash, slash + 1
    while start and tokens[start - 1] in _DIGITS:
        start -= 1
    while end < len(tokens) and re.fullmatch(r"[\d#?]", tokens[end]):
        end += 1
    before, grouped, _ = _without_commas(tokens[:start])
    below, suffix = "".join(tokens[slash + 1 : end]), "".join(map(_literal, tokens[end:]))
    denominator = (below.isdigit() and int(below)) or _denominator(float(value), 10 ** len(below) - 1)
    numerator = int(_rounded(value * denominator, []))
    exact = abs(Decimal(numerator) / denominator - value) < Decimal("1e-12")
    if not any(token in _DIGITS for token in before):
        return f"{''.join(map(_literal, before))}{numerator}/{denominator}{suffix}", exact
    whole, numerator = divmod(numerator, denominator)
    text = _whole(str(whole), before, grouped)
    return (f"{text}{numerator}/{denominator}" if numerator else text.rstrip() or "0") + suffix, exact


def _denominator(value: float, limit: int) -> int:
    """Excel takes the last step of the continued fraction that fits, which is not always the nearest fraction."""
    previous, current = 0, 1
    while (value := value % 1) > 1e-12:
        value = 1 / value
        previous, current = current, int(value) * current + previous
        if current > limit:
            return previous
    return current
