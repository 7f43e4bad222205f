"""Show a value with one of SAS's formats, a user's format or a codelist."""

from __future__ import annotations

import math
import re
from bisect import bisect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from typing import Literal

from defx_hooks.datasets import dates, numbers
from defx_hooks.datasets.model import Format, Value, rank

FormatKind = Literal["plain", "date", "time", "datetime", "code"]

_WRITERS = {**numbers.FORMATS, **dates.DATES, **dates.TIMES, **dates.DATETIMES}
_KINDS: dict[FormatKind, Mapping[str, object]] = {
    "plain": numbers.FORMATS, "date": dates.DATES, "time": dates.TIMES, "datetime": dates.DATETIMES,
}  # fmt: skip
# The names of SAS's rarer formats, and the common format that is used in their place.
_SUBSTITUTES = {
    r"NLDATM\w*|DATEAMPM|MDYAMPM|DTWKDATX|DTYYQC|EURDFDT|(?:[BE]|IS)8601(?:D[XZ]|LX)": Format("DATETIME", 19),
    r"NLDATE\w*|EURDF[A-Z]{2,3}|WEEK[UVW]|QTRR|YYQR[CDNPS]?|NENGO|MINGUO": Format("DATE", 9),
    r"NLTIM(?:E|AP)|(?:[BE]|IS)8601(?:T[XZ]|LZ)": Format("TIME", 8),
    r"D|BEST[DX]|DOLLARX|EUROX?|YEN|NL(?:NUM|PCT|MNY|MN[IL]|BEST)\w*|FRACT|ROMAN|WORD[FS]|SSN|HEX|OCTAL|BINARY|FLOAT"
    r"|P?IBR?|PD|PK|RB|ZD|S370F\w+": Format("BEST"),
    r"\$(?:CSTR|ASCII|EBCDIC|HEX|OCTAL|BINARY|QUOTE|REVER[JS]|N8601[BE]\w*)": Format("$"),
}
_MOST_DECIMALS = 31
DEFAULT_FUZZ = 1e-12  # as in PROC FORMAT


@dataclass(frozen=True)
class CodeRange:
    """One entry of a user's format. An end that is None is LOW or HIGH."""

    low: Value | None
    high: Value | None
    label: str | Format  # a Format if the label is in square brackets
    excludes_low: bool = False
    excludes_high: bool = False


@dataclass(frozen=True, eq=False)
class Codes:
    """A user's format, or a codelist."""

    title: str
    numeric: bool
    singles: Mapping[Value, str | Format] = field(default_factory=dict)
    ranges: tuple[CodeRange, ...] = ()
    other: str | Format | None = None
    fuzz: float = DEFAULT_FUZZ
    problem: str = ""  # why it cannot be used
    caveat: str = ""  # why values may have no decode

    @classmethod
    def of(
        cls,
        title: str,
        numeric: bool,
        entries: list[CodeRange],
        other: str | Format | None = None,
        fuzz: float = DEFAULT_FUZZ,
    ) -> Codes:
        """Where entries overlap, a single value is used first, and then the range that starts lower."""
        singles: dict[Value, str | Format] = {}
        ranges = []
        for entry in entries:
            if entry.low is not None and entry.low == entry.high:
                singles.setdefault(entry.low, entry.label)
            else:
                ranges.append(entry)
        ranges.sort(key=lambda entry: () if entry.low is None else rank(entry.low, numeric))
        return cls(title, numeric, singles, tuple(ranges), other, fuzz)

    @property
    def labels(self) -> list[str | Format]:
        return [*self.singles.values(), *(each.label for each in self.ranges), *filter(None, [self.other])]

    def label(self, value: Value) -> str | Format | None:
        """A rounding error never moves a number to another entry. A larger fuzz counts only if nothing matches."""
        for tolerance in min(self.fuzz, DEFAULT_FUZZ), self.fuzz:
            if (found := self._exact_label(self._snapped(value, tolerance))) is not None:
                return found
        return self.other

    @cached_property
    def _ends(self) -> list[float]:
        ends = chain(self.singles, *((each.low, each.high) for each in self.ranges))
        return sorted({end for end in ends if isinstance(end, float)})

    def _snapped(self, value: Value, tolerance: float) -> Value:
        """The nearest single value or end of a range, if it is within the tolerance."""
        if isinstance(value, str) or not self._ends:
            return value
        at = bisect(self._ends, value)
        nearest = min(self._ends[max(at - 1, 0) : at + 1], key=lambda end: abs(end - value))
        return nearest if abs(nearest - value) <= tolerance * (1 + 1e-9) else value

    def _exact_label(self, value: Value) -> str | Format | None:
        if value in self.singles:
            return self.singles[value]
        return next((each.label for each in self.ranges if self._contains(each, value)), None)

    def _contains(self, entry: CodeRange, value: Value) -> bool:
        place = rank(value, self.numeric)
        if entry.low is None:
            above = not (self.numeric and isinstance(value, str))  # for numbers, LOW excludes the missing values
        else:
            above = place > rank(entry.low, self.numeric) or (value == entry.low and not entry.excludes_low)
        if entry.high is None or not above:
            return above
        return place < rank(entry.high, self.numeric) or (value == entry.high and not entry.excludes_high)


@dataclass(frozen=True)
class Display:
    """How to show the values of one variable."""

    kind: FormatKind
    title: str
    decode: Callable[[Value], str | None]  # None for a value that has no decode
    labels: tuple[str, ...] = ()
    problem: str = ""  # why the variable's own format or codelist is not used
    caveat: str = ""  # why values may have no decode
    substitute: Format | None = None  # the format that is used in place of one that is not supported

    def show(self, value: Value) -> str:
        text = self.decode(value)
        return unformatted(value) if text is None else text


def unformatted(value: Value) -> str:
    return value if isinstance(value, str) else numbers.best(value)


def unusable(title: str, problem: str) -> Display:
    return Display("code", title, lambda _: None, problem=problem)


def sas_format(format: Format) -> Display | None:
    """The display for one of SAS's own formats, or for no format. None for a user's format."""
    title = str(format)
    if not format:
        return Display("plain", title, unformatted)
    if format.name in ("$", "$CHAR", "$F", "$VARYING", "$UPCASE"):
        case = str.upper if format.name == "$UPCASE" else str
        return Display("plain", title, lambda value: case(unformatted(value))[: format.width or None].rstrip(" "))
    if format.name not in _WRITERS:
        substitute = next((each for names, each in _SUBSTITUTES.items() if re.fullmatch(names, format.name)), None)
        display = sas_format(substitute) if substitute else None
        return display and replace(display, title=title, substitute=substitute)
    default, write = _WRITERS[format.name]

    def decode(value: Value) -> str | None:
        if isinstance(value, str) or not math.isfinite(value):
            return None
        try:
            return write(value, format.width or default, min(format.decimals, _MOST_DECIMALS))
        except OverflowError:  # far outside the calendar
            return None

    return Display(next(kind for kind, names in _KINDS.items() if format.name in names), title, decode)


def is_date_or_time(format: Format) -> bool:
    display = sas_format(format)
    return display is not None and display.kind != "plain"


def with_default_width(format: Format) -> Format:
    """DATE. is DATE7., and F8.2 is 8.2."""
    width = format.width or (_WRITERS[format.name][0] if format and format.name in _WRITERS else 0)
    name = {"F": "", "$F": "$"}.get(format.name, format.name)
    return Format(re.sub("^IS8601", "E8601", name), width, format.decimals)


def coded(codes: Codes, nested: Callable[[Format], Display]) -> Display:
    """`nested` finds the formats that labels name in square brackets."""
    inner = {label: nested(label) for label in codes.labels if isinstance(label, Format)}
    if problem := codes.problem or next((each.problem for each in inner.values() if each.problem), ""):
        return unusable(codes.title, problem)

    def decode(value: Value) -> str | None:
        label = codes.label(value)
        return inner[label].decode(value) if isinstance(label, Format) else label

    own = (label for label in codes.labels if isinstance(label, str))
    labels = (*own, *(label for each in inner.values() for label in each.labels))
    return Display("code", codes.title, decode, labels, caveat=codes.caveat)
