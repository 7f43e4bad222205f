"""SAS's formats for dates, times and datetimes, and its literals for them. Names are English in any locale."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable
from datetime import datetime, timedelta
from functools import partial

from defx_hooks.datasets.model import EPOCH
from defx_hooks.datasets.numbers import fixed

DAY = 86_400  # seconds
MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
_SHORT_MONTHS = tuple(month[:3].upper() for month in MONTHS)
_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_SEPARATORS = {"B": " ", "C": ":", "D": "-", "N": "", "P": ".", "S": "/"}
_YEAR_CUTOFF = 1926  # the first year that two digits can mean in SAS 9.4

_DATE = r"(?P<day>\d\d?)[-/ ]?(?P<month>[A-Z]{3})[-/ ]?(?P<year>\d{4}|\d\d)"
_TIME = r"(?P<hours>\d+):(?P<minutes>[0-5]?\d)(?::(?P<seconds>[0-5]?\d(?:\.\d*)?))? *(?P<half>[AP]M)?"
_LITERALS = {"D": _DATE, "T": _TIME, "DT": rf"{_DATE}(?:[: ]{_TIME})?"}

# The default width, and a function of the number, the width and the decimals.
Writer = tuple[int, Callable[[float, int, int], str]]


def literal(text: str, suffix: str) -> float | None:
    """The SAS number for '01JAN1960'd, '9:05't or '01JAN1960:9:05'dt. None if it is not valid."""
    found = re.fullmatch(_LITERALS[suffix], text.strip().upper())
    if not found:
        return None
    seconds = 0.0
    if suffix != "D" and found["hours"]:
        hours = float(found["hours"])
        if found["half"]:
            hours = hours % 12 + 12 * (found["half"] == "PM")
        seconds = hours * 3600 + int(found["minutes"]) * 60 + float(found["seconds"] or 0)
    if suffix == "T":
        return seconds
    year = int(found["year"]) if len(found["year"]) == 4 else _YEAR_CUTOFF + (int(found["year"]) - _YEAR_CUTOFF) % 100
    try:
        days = (datetime(year, _SHORT_MONTHS.index(found["month"]) + 1, int(found["day"])) - EPOCH).days
    except ValueError:
        return None
    return float(days) if suffix == "D" else days * DAY + seconds


def day_of(number: float) -> datetime:
    """Raises OverflowError beyond the years 1 to 9999."""
    return EPOCH + timedelta(math.floor(number))


def _date(default: int, patterns: dict[int, str]) -> Writer:
    """`patterns` gives the least width for each pattern, from the widest. The text is cut to the width."""

    def write(number: float, width: int, _: int) -> str:
        day = day_of(number)
        parts = {
            "d": f"{day.day:02}", "m": f"{day.month:02}", "y": f"{day.year % 100:02}", "Y": f"{day.year:04}",
            "day": day.day, "month": day.month, "q": (day.month + 2) // 3, "j": day.timetuple().tm_yday,
            "MON": _SHORT_MONTHS[day.month - 1], "Month": MONTHS[day.month - 1],
            "Weekday": _WEEKDAYS[day.weekday()], "weekday": day.isoweekday() % 7 + 1,
        }  # fmt: skip
        pattern = next((pattern for least, pattern in patterns.items() if least <= width), patterns[min(patterns)])
        return pattern.format_map(parts)[:width]

    return default, write


def _in_digits(name: str, fields: str, separator: str, default: int) -> dict[str, Writer]:
    """A family such as DDMMYY, DDMMYYD and DDMMYYN, whose last letter chooses the separator."""
    long = [f"{{{field}}}" for field in fields]
    short = [field.lower() for field in long]

    def writer(mark: str) -> Writer:
        forms = mark.join(long), mark.join(short), "".join(short), mark.join(short[:2]), "".join(short[:2]), short[0]
        patterns = {len(form.format(Y="2000", y="00", m="01", d="01", q="1")): form for form in forms}
        return _date(min(default, max(patterns)), dict(sorted(patterns.items(), reverse=True)))

    return {name + letter: writer(mark) for letter, mark in {"": separator, **_SEPARATORS}.items()}


def _first_that_fits(texts: Iterable[str], width: int) -> str:
    return next((text for text in texts if len(text) <= width), "*" * width)


def _sixtieths(number: float, decimals: int, parts: int, digits: int = 1) -> str:
    """Seconds as h:mm:ss (3 parts) or m:ss (2), or minutes as h:mm (2). The first part may have any size."""
    whole, point, fraction = fixed(abs(number), decimals).partition(".")
    first, rest = int(whole), ""
    for _ in range(parts - 1):
        first, part = divmod(first, 60)
        rest = f":{part:02}{rest}"
    return f"{'-' * (number < 0)}{first:0{digits}}{rest}{point}{fraction}"


def _clock(number: float, width: int, decimals: int, parts: int = 3, digits: int = 1) -> str:
    """A time that is too wide loses decimals first, and then its last parts."""
    texts = [_sixtieths(number, kept, parts, digits) for kept in range(decimals, -1, -1)]
    return _first_that_fits([*texts, *(texts[-1].rsplit(":", cut)[0] for cut in range(1, parts))], width)


def _split(seconds: float, decimals: int) -> tuple[float, float]:
    """The date and the time of day. The seconds are rounded first, so that the time is never 24:00."""
    return divmod(float(fixed(seconds, decimals)), DAY)


def _room_for_decimals(width: int, decimals: int, without: int) -> int:
    """How many decimals fit, after a text of `without` characters and the point."""
    return max(0, min(decimals, width - without - 1))


def _time_of_day(seconds: float, width: int, decimals: int) -> str:
    decimals = _room_for_decimals(width, decimals, 8)
    return _clock(_split(seconds, decimals)[1], width, decimals, digits=2)


def _twelve_hours(seconds: float, width: int, decimals: int) -> str:
    decimals = _room_for_decimals(width, decimals, 11)
    time = _split(seconds, decimals)[1]
    half = "AM" if time < DAY // 2 else "PM"
    return f"{_clock((time - 3600) % (DAY // 2) + 3600, width - 3, decimals)} {half}" if width >= 5 else half


def _hours(seconds: float, width: int, decimals: int) -> str:
    return _first_that_fits((fixed(seconds / 3600, kept) for kept in range(decimals, -1, -1)), width)


def _datetime(seconds: float, width: int, decimals: int) -> str:
    date_width = 9 if width - decimals >= 19 or width == 9 else 7
    decimals = _room_for_decimals(width, decimals, date_width + 9)
    day, time = _split(seconds, decimals)
    date = DATES["DATE"][1](day, date_width, 0)
    return f"{date}:{_clock(time, width - date_width - 1, decimals, digits=2)}" if width >= 10 else date


def _iso_datetime(seconds: float, width: int, decimals: int) -> str:
    decimals = _room_for_decimals(width, decimals, 19)
    day, time = _split(seconds, decimals)
    return f"{_ISO_DATE[1](day, 10, 0)}T{_clock(time, max(width - 11, 5), decimals, digits=2)}"


def _date_part(writer: Writer) -> Writer:
    return writer[0], lambda seconds, width, _: writer[1](seconds // DAY, width, 0)


def _basic(writer: Writer, separators: int) -> Writer:
    """ISO 8601 without its separators."""
    default, write = writer
    return default, lambda number, width, decimals: re.sub("[-:]", "", write(number, width + separators, decimals))


def _with_weekday(date: str) -> Writer:
    short = date.replace("{Month}", "{Month:.3}")
    patterns = {
        29: "{Weekday}, " + date, 23: "{Weekday}, " + short, 17: "{Weekday:.3}, " + short,
        15: "{Weekday:.3}, " + short.replace("{Y}", "{y}"), 9: "{Weekday}", 3: "{Weekday:.3}",
    }  # fmt: skip
    return _date(29, patterns)


_ISO_DATE = _date(10, {10: "{Y}-{m}-{d}"})
_ISO_TIME: Writer = (8, partial(_clock, digits=2))

DATES: dict[str, Writer] = {
    "DATE": _date(7, {11: "{d}-{MON}-{Y}", 9: "{d}{MON}{Y}", 7: "{d}{MON}{y}", 5: "{d}{MON}"}),
    **_in_digits("DDMMYY", "dmY", "/", 8),
    **_in_digits("MMDDYY", "mdY", "/", 8),
    **_in_digits("YYMMDD", "Ymd", "-", 8),
    **_in_digits("MMYY", "mY", "M", 7),
    **_in_digits("YYMM", "Ym", "M", 7),
    **_in_digits("YYQ", "Yq", "Q", 6),
    "E8601DA": _ISO_DATE,
    "IS8601DA": _ISO_DATE,
    "B8601DA": _basic(_ISO_DATE, 2),
    "MONYY": _date(5, {7: "{MON}{Y}", 5: "{MON}{y}"}),
    "YYMON": _date(7, {7: "{Y}{MON}", 5: "{y}{MON}"}),
    "YEAR": _date(4, {4: "{Y}", 2: "{y}"}),
    "QTR": _date(1, {1: "{q}"}),
    "MONTH": _date(2, {2: "{month}", 1: "{month:X}"}),
    "DAY": _date(2, {2: "{day}"}),
    "WEEKDAY": _date(1, {1: "{weekday}"}),
    "JULDAY": _date(3, {3: "{j}"}),
    "JULIAN": _date(5, {7: "{Y}{j:03}", 5: "{y}{j:03}"}),
    "MONNAME": _date(9, {1: "{Month}"}),
    "DOWNAME": _date(9, {1: "{Weekday}"}),
    "WORDDATE": _date(18, {18: "{Month} {day}, {Y}", 12: "{Month:.3} {day}, {Y}", 9: "{Month}", 3: "{Month:.3}"}),
    "WORDDATX": _date(18, {18: "{day} {Month} {Y}", 12: "{day} {Month:.3} {Y}", 9: "{Month}", 3: "{Month:.3}"}),
    "WEEKDATE": _with_weekday("{Month} {day}, {Y}"),
    "WEEKDATX": _with_weekday("{day} {Month} {Y}"),
}
TIMES: dict[str, Writer] = {
    "TIME": (8, _clock),
    "TOD": (8, _time_of_day),
    "HHMM": (5, lambda seconds, width, decimals: _clock(seconds / 60, width, decimals, parts=2)),
    "MMSS": (5, partial(_clock, parts=2)),
    "HOUR": (2, _hours),
    "TIMEAMPM": (11, _twelve_hours),
    "E8601TM": _ISO_TIME,
    "IS8601TM": _ISO_TIME,
    "B8601TM": _basic(_ISO_TIME, 2),
}
DATETIMES: dict[str, Writer] = {
    "DATETIME": (16, _datetime),
    "E8601DT": (19, _iso_datetime),
    "IS8601DT": (19, _iso_datetime),
    "B8601DT": _basic((19, _iso_datetime), 4),
    "E8601DN": _date_part(_ISO_DATE),
    "IS8601DN": _date_part(_ISO_DATE),
    "B8601DN": _date_part(DATES["B8601DA"]),
    "DTDATE": _date_part(DATES["DATE"]),
    "DTMONYY": _date_part(DATES["MONYY"]),
    "DTYEAR": _date_part(DATES["YEAR"]),
}
