"""Make a dataset from rows of text, as a CSV file or a workbook tab has them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice, zip_longest

from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import shorten, squeeze
from defx_hooks.datasets import text_dates
from defx_hooks.datasets.model import Batch, Dataset, TextColumn, Value, Variable, batch_rows, remembered
from defx_hooks.datasets.numbers import number_in

_BLANKS = ("", "NA", "NaN")  # as R and Python write a missing number
_IDENTIFIER = re.compile(r"\s*(?:0\d|\d{16,}\s*$)")  # as a number, it would lose digits
_TOO_FEW_DATES = 50  # more values that are not dates than values that are: the column is not looked at further


def dataset(path: str, name: str, headers: Sequence[str], rows: Callable[[], Iterable[Sequence[str]]]) -> Dataset:
    """Reads the rows once, to find the types. A column with no header is called VAR1, VAR2 and so on, as in SAS."""

    def blocks() -> Iterator[list[tuple[str, ...]]]:
        """The columns of each batch."""
        remaining, blank = iter(rows()), [""] * len(headers)
        while block := list(islice(remaining, batch_rows(len(headers)))):
            yield [column[1:] for column in islice(zip_longest(blank, *block, fillvalue=""), len(headers))]

    def scan() -> Iterator[Batch]:
        start = 0
        for columns in blocks():
            yield Batch(start, len(columns[0]), columns.__getitem__)
            start += len(columns[0])

    finders, size = [_TypeFinder() for _ in headers], 0
    for columns in blocks():
        size += len(columns[0])
        for finder, column in zip(finders, columns, strict=True):
            finder.add(column)
    variables = tuple(
        finder.variable(squeeze(header) or f"VAR{column + 1}", column)
        for column, (header, finder) in enumerate(zip(headers, finders, strict=True))
        if header.strip() or finder.longest
    )
    for header, times in Counter(variable.name for variable in variables).items():
        if times > 1:
            raise DefxError(f"{path}: has {times} columns called {header}; rename all but one")
    return Dataset(path, name, variables, size, scan)


class _TypeFinder:
    """Finds whether a column holds only numbers, or dates."""

    def __init__(self) -> None:
        self.longest = 0
        self.filled = self.has_identifiers = self.has_times = False
        self.not_a_number = self.not_a_date = self.other_form = ""
        self.orders = set(text_dates.ORDERS)
        self.dates = self.others = 0
        self.add_value = remembered(self._add_value)

    def add(self, texts: Sequence[str]) -> None:
        for text in dict.fromkeys(texts):
            self.add_value(text)

    def _add_value(self, text: str) -> None:
        self.longest = max(self.longest, len(text.rstrip().encode(errors="replace")))
        if text.strip() in _BLANKS:
            return
        self.filled = True
        if not self.not_a_number:
            self.not_a_number = shorten(text, 30) if number_in(text) is None else ""
            self.has_identifiers |= bool(_IDENTIFIER.match(text))
        if self.others < self.dates + _TOO_FEW_DATES and text.strip() != ".":
            self._add_date(text)

    def _add_date(self, text: str) -> None:
        found = text_dates.readings(text)
        self.dates += bool(found)
        self.others += not found
        if not (found or self.other_form) and text_dates.is_other_form(text):
            self.other_form = shorten(text, 30)
        if self.orders.isdisjoint(found):
            self.not_a_date = self.not_a_date or shorten(text, 30)
            if found:
                self.orders.discard("iso")
        else:
            self.orders &= set(found)
            self.has_times |= any(time is not None for _, time in found.values())

    def variable(self, name: str, column: int) -> Variable:
        mostly_dates = self.dates >= max(self.others, 1)
        orders = tuple(sorted(self.orders)) if mostly_dates else ()
        length = max(self.longest, 1)
        not_a_date, other_form = (self.not_a_date, "") if mostly_dates else ("", self.other_form)
        facts = TextColumn(length, self.not_a_number, not_a_date, orders, self.has_times, other_form)
        if self.filled and not self.not_a_number and not self.has_identifiers:
            return Variable(name, True, 8, column, number_or_missing, text_column=facts)
        return Variable(name, False, length, column, str.rstrip, text_column=facts)


def number_or_missing(text: str) -> Value:
    number = number_in(text)
    return "." if number is None else number
