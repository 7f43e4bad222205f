"""Dates as CSV files and workbook tabs have them: 31JAN2024, 01/31/2024, 31.01.2024, 2024-01-31, with any time."""

from __future__ import annotations

import re
from dataclasses import replace
from datetime import datetime

from defx_hooks.core.errors import DefxError
from defx_hooks.datasets import dates
from defx_hooks.datasets.model import EPOCH, Value, Variable

ORDERS = ("iso", "ymd", "dmy", "mdy")  # "iso" is the one form of "ymd" whose alphabetical order is right

_MONTHS = {name.upper(): number for number, month in enumerate(dates.MONTHS, 1) for name in (month, month[:3])}
_MONTHS["SEPT"] = 9  # as British Excel writes it
_FORMS = (
    r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)",
    r"(\d{4})[年년] ?(\d\d?)[月월] ?(\d\d?)[日일]",
    r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})",
    r"(\d\d?)/(\d\d?)/(\d\d)",  # with dots or hyphens, this is more often a version or a code
    r"(\d\d?)[-/ ]?([A-Z]{3,9})[-/ ]?(\d{4}|\d\d)",
    r"([A-Z]{3,9}) (\d\d?),? (\d{4})",
)
_DATE = re.compile(rf"(?:{'|'.join(_FORMS)})(?:[T: ] *(\d\d?:.{{2,20}}?)Z?)?", re.A)
_ISO = re.compile(r"\d{4}-\d\d-\d\d(?:$|[T ]\d\d:)")
# Dates and times that are not read as such, and whose alphabetical order is not their order in time.
_OTHER_FORMS = re.compile(
    r"\d\d?([-.])\d\d\1\d\d(?: \d\d?:.*)?"  # 31-01-24
    r"|\d\d?/\d{4}|\d:\d\d(?::\d\d)?|\d\d?:\d\d(?::\d\d)? ?[AP]M"  # 1/2024, 9:30 and 10:30 PM
    rf"|(?:\w\w?[-/ ]?)?(?:{'|'.join(_MONTHS)})[-/ ]?(?:\d\d){{1,2}}"  # MAR2024 and UNMAR2024
    r"|\d\d?\.?[-/ ][^\W\d]{3,9}\.?[-/ ]\d{4}"  # 1. Oktober 2024
    r"|[A-Z]{3,9},? .*\d,? .*(?:19|20)\d\d"  # Friday, January 5, 2024
)
_LATEST_YEARS = 20  # a two-digit year is at most this far in the future


def readings(text: str) -> dict[str, tuple[float, float | None]]:
    """For each order in which the text is a date: its SAS date, and its time if it has one."""
    found = _DATE.fullmatch(text.strip().upper()) if len(text) < 60 else None
    if not found:
        return {}
    *groups, clock = found.groups()
    time = dates.literal(clock, "T") if clock else None
    if clock and time is None:
        return {}
    parts = list(filter(None, groups))
    orders = ("ymd",) if len(parts[0]) == 4 and parts[0].isdigit() else ("dmy", "mdy")
    days = {order: _day(**dict(zip(order, parts, strict=True))) for order in orders}
    if _ISO.match(found[0]):
        days["iso"] = days["ymd"]
    return {order: (day, time) for order, day in days.items() if day is not None}


def is_other_form(text: str) -> bool:
    return len(text) < 60 and bool(_OTHER_FORMS.fullmatch(text.strip().upper()))


def _day(y: str, m: str, d: str) -> float | None:
    latest = datetime.now().year + _LATEST_YEARS
    year = int(y) if len(y) == 4 else latest - (latest - int(y)) % 100
    try:
        return float((datetime(year, _MONTHS.get(m) or int(m), int(d)) - EPOCH).days)
    except ValueError:
        return None


def number_of(text: str, order: str, with_time: bool) -> float | None:
    """The SAS date, or the datetime. `order` decides only if the text can be read in two ways."""
    found = readings(text)
    if not found or (len(found) > 1 and order not in found and len(set(found.values())) > 1):
        return None
    day, time = found.get(order) or next(iter(found.values()))
    return day * dates.DAY + (time or 0) if with_time else day


def holds_dates(variable: Variable) -> bool:
    column = variable.text_column
    return bool(column and column.date_orders and not column.not_a_date and not variable.numeric)


def is_ambiguous(variable: Variable, wanted: str | None) -> bool:
    return not wanted and {"dmy", "mdy"} <= set(_orders(variable))


def order_of(path: str, variable: Variable, wanted: str | None) -> str:
    """The order of day and month in a column of dates. `wanted` is the user's --date-order."""
    if is_ambiguous(variable, wanted):
        raise DefxError(
            f"{path}: the dates in {variable.name} may have the day first or the month first; "
            "give --date-order dmy or --date-order mdy"
        )
    return wanted if wanted and wanted in _orders(variable) else _orders(variable)[0]


def as_dates(path: str, variable: Variable, wanted: str | None, with_time: bool) -> Variable:
    """A column of dates as a numeric variable."""
    order = order_of(path, variable, wanted)

    def parse(text: str) -> Value:
        number = number_of(text, order, with_time)
        return "." if number is None else number

    return replace(variable, numeric=True, length=8, parse=parse, text_column=None)


def for_sorting(path: str, variable: Variable, wanted: str | None) -> Variable:
    """The variable itself, unless it is a column of dates."""
    return as_dates(path, variable, wanted, with_time=True) if holds_dates(variable) else variable


def order_warning(path: str, variable: Variable) -> str:
    """A warning for a column that looks like dates, but can only be ordered as text. Empty for any other column."""
    column = variable.text_column
    if column and column.other_form:
        return (
            f'{path}: {variable.name} is compared alphabetically, because "{column.other_form}" is not in a form that '
            "defx reads; write dates as 2024-01-31, and times as 09:30"
        )
    if not column or not column.not_a_date or "iso" in _orders(variable):
        return ""
    return (
        f"{path}: {variable.name} is compared alphabetically, not as dates, because it holds "
        f'"{column.not_a_date}"; write all its dates in one form'
    )


def _orders(variable: Variable) -> tuple[str, ...]:
    return variable.text_column.date_orders if variable.text_column else ()
