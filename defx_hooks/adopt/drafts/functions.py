"""The words for a function's result. A function that is not here gets no draft."""

from __future__ import annotations

import re
from collections.abc import Sequence

from defx_hooks.adopt.drafts.phrases import NO_WORDS, NoDraft, Phrase, Rank, all_listed
from defx_hooks.lineage.dialect import Meaning

# A template fits a call that has as many arguments as it has places. {all} takes any number.
_BY_MEANING: dict[Meaning, tuple[str, ...]] = {
    "abs": ("the absolute value of {0}",),
    "sqrt": ("the square root of {0}",),
    "floor": ("{0}, rounded down",),
    "ceiling": ("{0}, rounded up",),
    "truncate": ("the integer part of {0}",),
    "log": ("the natural logarithm of {0}",),
    "log10": ("the base 10 logarithm of {0}",),
    "exp": ("e to the power of {0}",),
    "round to unit": ("{0}, rounded to a whole number", "{0}, rounded to the nearest {1}"),
    "round to digits": ("{0}, rounded to a whole number", "{0}, rounded to {1} decimal places"),
    "round half up": ("{0}, rounded to a whole number", "{0}, rounded to {1} decimal places"),
    "min": ("the lowest of {all}",),
    "max": ("the highest of {all}",),
    "min of present": ("the lowest non-missing value of {all}",),
    "max of present": ("the highest non-missing value of {all}",),
    "sum of present": ("the sum of the non-missing values of {all}",),
    "mean of present": ("the mean of the non-missing values of {all}",),
    "first present": ("the first non-missing value of {all}",),
    "upper": ("{0} in upper case",),
    "lower": ("{0} in lower case",),
    "as text": ("the concatenation of {all}",),
    "as number": ("{0} as a number",),
}
# SAS's names are in upper case, so they never meet those of R and Python.
_BY_NAMES: dict[str, tuple[str, ...]] = {
    "date of a text|ymd|as_date": ("{0} as a date",),
    "as.Date": ("{0} as a date", "{0} as a date in the format {1}"),
    "datetime of a text|ymd_hms|to_datetime": ("{0} as a date and time",),
    "DATEPART|date": ("the date of {0}",),
    "TIMEPART|time part": ("the time of {0}",),
    "YEAR|year": ("the year of {0}",),
    "MONTH|month": ("the month of {0}",),
    "DAY|day|mday": ("the day of the month of {0}",),
    "MDY": ("the date with month {0}, day {1} and year {2}",),
    "LENGTH|LENGTHN|nchar": ("the length of {0}",),
    "SUBSTR": ("{0} from character {1} on", "{2} characters of {0} from position {1}"),
    "substr|str_sub": ("characters {1} to {2} of {0}",),
    "SCAN": ("word {1} of {0}", "part {1} of {0}, split at {2}"),
    "COMPRESS": ("{0} without blanks", "{0} without the characters {1}"),
    "TRANWRD": ("{0} with {1} replaced by {2}",),
    "PROPCASE|str_to_title": ("{0} in title case",),
    "str_to_sentence": ("{0} in sentence case",),
    "CAT|CATT|paste0|str_c": ("the concatenation of {all}",),
    "to_numeric": ("{0} as a number",),
    "as.integer": ("{0} as an integer",),
    "INTCK": ("the number of {0} boundaries from {1} to {2}",),
    "str_replace|sub": ("{0} with the first match of {1} replaced by {2}",),
    "str_replace_all|gsub": ("{0} with each match of {1} replaced by {2}",),
    "str_remove": ("{0} without the first match of {1}",),
    "MOD": ("the remainder of {0} divided by {1}",),
    "compute_dtf": ("the imputation flag for the date of {0}",),
    "compute_tmf": ("the imputation flag for the time of {0}",),
}
_BY_NAME = {name: templates for names, templates in _BY_NAMES.items() for name in names.split("|")}
_READ_AS = {
    r"(YYMMDD|MMDDYY|DDMMYY|DATE|[EB]8601DA|IS8601DA|ANYDTDTE)\d*\.": "a date",
    r"(DATETIME|[EB]8601DT|IS8601DT|ANYDTDTM)\d*\.": "a date and time",
    r"(TIME|[EB]8601TM|IS8601TM)\d*\.": "a time",
    r"BEST\d*\.|\d+\.": "a number",
}
_IMPUTED_PARTS = {"D": "a missing day", "M": "a missing day or month", "Y": "a missing day, month or year"}


def called(name: str, meaning: Meaning | None, args: Sequence[Phrase]) -> Phrase:
    if name == "CATX" and len(args) > 2:
        return Phrase(f"{_all(args[1:])}, joined by {args[0].within(Rank.NAME)}", Rank.CLAUSES)
    if name == "SUBSTR" and len(args) == 3 and args[1].text == "1":
        part = "character" if args[2].text == "1" else f"{args[2].within(Rank.NAME)} characters"
        return Phrase(f"the first {part} of {args[0].within(Rank.NAME)}", Rank.WORDS)
    if name == "SUBSTR" and len(args) == 3 and args[2].text == "1":
        return Phrase(f"character {args[1].within(Rank.NAME)} of {_as_subject(args[0])}", Rank.WORDS)
    if name == "days" and len(args) == 1 and args[0].text.isdecimal():
        return Phrase(f"{args[0].text} days")
    if name == "days" and len(args) == 1 and args[0].rank is Rank.SUM:  # pandas's `.dt.days` of a difference
        return Phrase(f"the whole days of {args[0].within(Rank.NAME)}", Rank.WORDS)
    templates = _BY_MEANING[meaning] if meaning in _BY_MEANING else _BY_NAME.get(name, ())
    for template in templates:
        if "{all}" in template and len(args) > 1:
            return Phrase(template.format(all=_all(args)), Rank.CLAUSES)
        if "{all}" not in template and template.count("{") == len(args):
            return _filled(template, args)
    raise NoDraft(NO_WORDS)


def _filled(template: str, args: Sequence[Phrase]) -> Phrase:
    first = args[0].within(Rank.WORDS) if template.startswith("{0},") else _as_subject(args[0])
    text = template.format(first, *(each.within(Rank.NAME) for each in args[1:]))
    text = text.replace("to 1 decimal places", "to 1 decimal place").replace("to 0 decimal places", "to a whole number")
    return Phrase(text, Rank.CLAUSES if "," in template else Rank.WORDS)


def _as_subject(phrase: Phrase) -> str:
    """A function's first argument. It needs no parentheses if it is a name, or "the first 10 characters of X"."""
    return phrase.within(Rank.WORDS if phrase.text.startswith("the first ") else Rank.NAME)


def _all(args: Sequence[Phrase]) -> str:
    return all_listed(each.within(Rank.NAME) for each in args)


def formatted(value: Phrase, format_: str, is_informat: bool) -> Phrase:
    """SAS's PUT or INPUT, with one of its own formats."""
    text = _as_subject(value)
    if is_informat:
        kind = next((kind for pattern, kind in _READ_AS.items() if re.fullmatch(pattern, format_)), None)
        return Phrase(f"{text} as {kind}" if kind else f"{text} read with the informat {format_}", Rank.WORDS)
    if re.fullmatch(r"YYMMDD10\.|(E|IS)8601DA(10)?\.", format_):
        return Phrase(f"{text} as an ISO 8601 date", Rank.WORDS)
    return Phrase(f"{text} as text in the format {format_.rstrip('.')}", Rank.WORDS)


def imputed(source: Phrase, level: str, date: str, time: str, limits: Sequence[Sequence[Phrase]]) -> Phrase:
    """admiral's date or datetime of an ISO 8601 text. `limits` are its `min_dates` and `max_dates`."""
    rules = [f"{_IMPUTED_PARTS[level]} imputed as {_choice(date)}"] if level in _IMPUTED_PARTS else []
    if time:
        part = {"m": "missing minutes or seconds", "s": "missing seconds"}.get(level, "a missing time")
        rules.append(f"{part} imputed as {_choice(time)}")
    kind = "a date and time" if time else "a date"
    text = f"{source.within(Rank.NAME)} as {kind}, with {' and '.join(rules)}"
    for side, dates in zip(("before", "after"), limits, strict=True):
        if dates:
            text += f", but not {side} {_all(dates)} if the known parts allow that"
    return Phrase(text, Rank.CLAUSES)


def _choice(word: str) -> str:
    return {"first": "the first possible", "last": "the last possible", "mid": "the middle"}.get(word, word)
