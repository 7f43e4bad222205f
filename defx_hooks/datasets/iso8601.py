"""Dates, times, durations and intervals in ISO 8601, as SDTM and Define-XML use it."""

from __future__ import annotations

import re
from datetime import date

from defx_hooks.datasets.dates import DAY
from defx_hooks.datasets.model import EPOCH

# A value may stop after any part, and a hyphen replaces an unknown part in the middle: 2003---15T-:30.
_DATE = r"(?P<year>\d{4}|-)(?:-(?P<month>0[1-9]|1[0-2]|-)(?:-(?P<day>0[1-9]|[12]\d|3[01]|-))?)?"
_TIME = (
    r"(?P<hour>[01]\d|2[0-3]|24(?=:00)|-)(?::(?P<minute>[0-5]\d|-)(?::(?P<second>(?:[0-5]\d|60)(?:[.,]\d+)?|-))?)?"
    r"(?:Z|[-+](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?"
)
_DATETIME_PATTERN = re.compile(rf"{_DATE}(?:(?(day)T|(?!)){_TIME})?", re.A)
_TIME_PATTERN = re.compile(rf"T?{_TIME}", re.A)
_AMOUNT = r"\d+(?:[.,]\d+)?"
_DURATION = re.compile(
    rf"[-+]?P(?=.)(?:{_AMOUNT}W|(?:{_AMOUNT}Y)?(?:{_AMOUNT}M)?(?:{_AMOUNT}D)?"
    rf"(?:T(?=.)(?:{_AMOUNT}H)?(?:{_AMOUNT}M)?(?:{_AMOUNT}S)?)?)",
    re.A,
)
_CLOCK = ("hour", "minute", "second")
_LEAP_YEAR = 2000

# Define-XML's data types whose values are ISO 8601, in lower case.
TYPES = (
    "date", "datetime", "time", "partialdate", "partialdatetime", "partialtime",
    "incompletedate", "incompletedatetime", "incompletetime", "durationdatetime", "intervaldatetime",
)  # fmt: skip


def is_valid(text: str, data_type: str) -> bool:
    """Whether the text suits one of TYPES. A partial value does, and so does a date with a time, or an interval."""
    data_type = data_type.lower()
    if data_type == "durationdatetime":
        return bool(_DURATION.fullmatch(text))
    if "date" not in data_type:
        return bool(_TIME_PATTERN.fullmatch(text) and text.strip("T-:"))
    ends = text.split("/")
    if len(ends) == 2:
        return any(map(_is_datetime, ends)) and all(_is_datetime(end) or _DURATION.fullmatch(end) for end in ends)
    return _is_datetime(text) or (data_type == "intervaldatetime" and bool(_DURATION.fullmatch(text)))


def _is_datetime(text: str) -> bool:
    found = _DATETIME_PATTERN.fullmatch(text)
    if not found or not text.strip("T-:"):
        return False
    year, month, day = (int(part) if part and part != "-" else None for part in found.group("year", "month", "day"))
    try:
        date(_LEAP_YEAR if year is None else year, month or 1, day or 1)
    except ValueError:
        return False
    return True


def sas_number(text: str, kind: str) -> float | None:
    """SAS's number for a "date", a "time" or a "datetime". None if the text is not one. A time zone is ignored."""
    found = (_TIME_PATTERN if kind == "time" else _DATETIME_PATTERN).fullmatch(text)
    if not found:
        return None
    try:
        hour, minute, second = (float(found[part].replace(",", ".") if found[part] else 0) for part in _CLOCK)
        seconds = hour * 3600 + minute * 60 + second
        if kind == "time":
            return seconds
        days = (date.fromisoformat(text[:10]) - EPOCH.date()).days
    except ValueError:  # a part is missing, or there is no such day
        return None
    return float(days) if kind == "date" else days * DAY + seconds
