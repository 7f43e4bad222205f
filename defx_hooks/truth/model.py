"""What a text states, and how each of its statements came out against the code."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from functools import cache
from typing import Literal, NamedTuple

from defx_hooks.core.findings import Place
from defx_hooks.lineage.catalog import Catalog, Presence, is_sdtm

Result = Literal["agrees", "differs", "not compared"]
AGREES: Result = "agrees"
DIFFERS: Result = "differs"
NOT_COMPARED: Result = "not compared"
DAY_ZERO = date(2021, 1, 1)
MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
LIMITS = ("lt", "le", "gt", "ge")
_OPPOSITES = {"STDT": "ENDT", "SDT": "EDT", "STDY": "ENDY", "LO": "HI"}
VALUE_AND_BASELINE = ("AVAL", "BASE")  # neither is another name for the other


class TextStatement(NamedTuple):
    words: str  # a piece of the text, as it was typed
    result: Result
    witness: str = ""  # if it differs: for AGE = 62 the tag gives "<65", and the code gives ">=65"
    place: Place | None = None  # if it differs: the code

    def explained(self, path: str) -> str:
        """The witness with the place of the code, for a reader who is looking at the file `path`."""
        if not self.place:
            return self.witness
        return f"{self.witness} ({f'line {self.place.line}' if self.place.path == path else self.place})"


def first_difference(statements: Iterable[TextStatement]) -> TextStatement | None:
    return next((each for each in statements if each.result == DIFFERS), None)


def days_of(words: str) -> float | None:
    """A date such as 2023-01-31 or 31JAN2023, as the number of days that stands for it."""
    with suppress(ValueError):
        if found := re.fullmatch(r"(\d\d?)([A-Za-z]{3})(\d{4})", words):
            return float((date(int(found[3]), MONTHS.index(found[2].lower()) + 1, int(found[1])) - DAY_ZERO).days)
        if re.fullmatch(r"\d{4}-\d\d-\d\d", words):
            return float((date.fromisoformat(words) - DAY_ZERO).days)
    return None


def is_date(name: str) -> bool:
    return name.endswith(("DT", "DTC", "DTM"))


def is_dataset(word: str) -> bool:
    return word == "ADSL" or is_sdtm(word.removeprefix("AD").removeprefix("SUPP"))


def stem(name: str) -> str:
    """AESTDT, AESTDAT and _AESTDTC are one date, and --STRESN and --STRESC are one result."""
    name = re.sub("DAT$", "DT", name.strip("_"))
    return name[:-1] if name.endswith(("DTC", "DTM", "STRESN", "STRESC", "DURD", "DURN")) else name


def is_day_of(one: str, other: str) -> bool:
    """Whether one is a study day and the other a date."""
    return {stem(one)[-2:], stem(other)[-2:]} == {"DY", "DT"}


@cache
def is_start_of(one: str, other: str) -> bool:
    """As TRTSDT is of TRTEDT, and ANRLO of ANRHI."""
    one, other = stem(one), stem(other)
    return any(one.endswith(start) and other == one.removesuffix(start) + end for start, end in _OPPOSITES.items())


@cache
def is_standard_variable(name: str) -> bool:
    """Whether CDISC's conventions give it to ADSL or to an SDTM domain."""
    return any(Catalog().presence(dataset, name) >= Presence.LIKELY for dataset in ("ADSL", name[:2]))
