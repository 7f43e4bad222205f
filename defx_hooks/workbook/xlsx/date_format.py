"""Show a number as a date or a time, as Excel does, with English names of months and days."""

from __future__ import annotations

import re
from collections.abc import Callable
from datetime import date, datetime, timedelta
from decimal import ROUND_HALF_UP, Decimal

_CODE = re.compile(r"y+|m+|d+|h+|s+|e+|am/pm|a/p|\[(?:h+|m+|s+)\]", re.I)
_MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
_DAYS = ("Saturday", "Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday")  # from day 0
_DAY_ZERO = date(1899, 12, 30)
_DAYS_TO_1904 = 1462
_LAST_DAY = 2_958_465  # 31 December 9999


def is_date_code(token: str) -> bool:
    return bool(_CODE.fullmatch(token))


def serial_number(iso: str, date1904: bool) -> str:
    """The number for a cell that stores its date or time as ISO 8601 text."""
    day, hour, minute, second = re.findall(r"(\d+-\d+-\d+)?T?(?:(\d+):(\d+)(?::([\d.]+))?)?", iso.strip())[0]
    if not (day or hour):
        raise ValueError(f"{iso!r} is not a date")
    days = (datetime.strptime(day, "%Y-%m-%d").date() - _DAY_ZERO).days - _DAYS_TO_1904 * date1904 if day else 0
    return repr(days + (int(hour or 0) * 3600 + int(minute or 0) * 60 + float(second or 0)) / 86400)


def show_date(value: Decimal, tokens: list[str], date1904: bool, literal: Callable[[str], str]) -> str | None:
    """None where Excel shows only ####, for a number that is outside its calendar."""
    if not 0 <= value < _LAST_DAY - _DAYS_TO_1904 * date1904:
        return None
    lower = [token.lower() for token in tokens]
    places = min(lower.count("0"), 3)  # of a second, as in ss.00
    ticks = int((value * 86400 * 10**places).to_integral_value(ROUND_HALF_UP))
    seconds, fraction = divmod(ticks, 10**places)
    decimals = iter(f"{fraction:0{places}}")
    twelve_hours = "am/pm" in lower or "a/p" in lower
    pieces = []
    for at, token in enumerate(lower):
        if token in ("am/pm", "a/p"):
            pieces.append((tokens[at] if token == "a/p" else "AM/PM").split("/")[seconds // 43200 % 2])
        elif not is_date_code(token):
            pieces.append(next(decimals, "0") if token == "0" else literal(tokens[at]))
        elif token[0] in "[hs" or _is_minute(lower, at):
            pieces.append(_time_part(token, seconds, twelve_hours))
        else:
            pieces.append(_date_part(token, seconds // 86400 + _DAYS_TO_1904 * date1904))
    return "".join(pieces).strip()


def _is_minute(tokens: list[str], at: int) -> bool:
    """The code m means minutes after hours and before seconds. Elsewhere it means the month."""
    before = "".join(token.strip("[]")[0] for token in tokens[:at] if is_date_code(token))
    after = "".join(token.strip("[]")[0] for token in tokens[at + 1 :] if is_date_code(token))
    return tokens[at] in ("m", "mm") and (before.endswith("h") or after.startswith("s"))


def _time_part(token: str, seconds: int, twelve_hours: bool) -> str:
    code = token.strip("[]")
    number = seconds // {"h": 3600, "m": 60, "s": 1}[code[0]]
    if token == code:  # in brackets it is elapsed time, which does not start again at 24 or 60
        hour = (number % 12 or 12) if twelve_hours else number % 24
        number = hour if code[0] == "h" else number % 60
    return f"{number:0{min(len(code), 2)}}"


def _date_part(token: str, days: int) -> str:
    year, month, day = _calendar_day(days)
    if token[0] in "ye":
        return f"{year % 100:02}" if token in ("y", "yy") else str(year)
    if len(token) <= 2:
        return f"{month if token[0] == 'm' else day:0{len(token)}}"
    name = _MONTHS[month - 1] if token[0] == "m" else _DAYS[days % 7]
    if token == "mmmmm":
        return name[0]
    return name[:3] if len(token) == 3 else name


def _calendar_day(days: int) -> tuple[int, int, int]:
    """Excel's calendar has a 0 January 1900 and a 29 February 1900."""
    if days <= 60:
        return (1900, 1, days) if days <= 31 else (1900, 2, days - 31)
    found = _DAY_ZERO + timedelta(days)
    return found.year, found.month, found.day
