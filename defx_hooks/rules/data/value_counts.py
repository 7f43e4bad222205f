"""Count the values of a variable, or of a value level, that disagree with its row in the workbook."""

from __future__ import annotations

import math
from bisect import bisect
from collections import Counter
from collections.abc import Sequence
from enum import Enum, auto

from defx_hooks.datasets import formats, iso8601
from defx_hooks.datasets.model import RawValue, Value, Variable, is_missing, remembered
from defx_hooks.datasets.numbers import number_in
from defx_hooks.datasets.transport import VALUE_LIMIT
from defx_hooks.workbook import terms
from defx_hooks.workbook.spec import Row, Spec

TOLERANCE = 1e-11  # real files hold 1.2000000000000002 for 1.2
MOST_UNKNOWN_TERMS = 1000  # that are kept for each variable


class ValueFault(Enum):
    MISSING = auto()
    NOT_TEXT = auto()
    NOT_A_NUMBER = auto()
    NOT_WHOLE = auto()
    NOT_ISO = auto()
    TOO_LONG = auto()
    NOT_A_TERM = auto()
    OVER_TRANSPORT_LIMIT = auto()


def tolerance_of(variable: Variable) -> float:
    """SAS keeps fewer digits of a number that is stored in under 8 bytes."""
    return max(TOLERANCE, 16 / 256 ** (variable.length - 1)) if variable.numeric and variable.length else TOLERANCE


def are_close(one: float, other: float, tolerance: float) -> bool:
    return math.isclose(one, other, rel_tol=tolerance, abs_tol=TOLERANCE)


def length_of(row: Row) -> int:
    """The row's Length, which may be written as $20. Zero if it has none."""
    length = number_in(row["Length"].lstrip("$"))
    return int(length) if isinstance(length, float) and length > 0 else 0


def has_wrong_type(row: Row, variable: Variable) -> bool:
    """Whether one is text and the other numeric. A text variable may have numeric value levels."""
    numeric = terms.is_numeric(row["Data Type"])
    if row["Data Type"].lower() in iso8601.TYPES:  # this means text, but ADaM workbooks also use it for SAS dates
        name = variable.name.upper()
        is_sas_date = name.endswith(("DT", "TM")) or (has_date_format(variable) and not name.endswith("DTC"))
        numeric = None if is_sas_date else False
    return row.tab.role == "Variables" and numeric is not None and numeric != variable.numeric


def has_date_format(variable: Variable) -> bool:
    display = formats.sas_format(variable.format)
    return bool(display and display.kind != "plain")


def codelist_terms(spec: Spec, row: Row) -> set[str]:
    """Empty if the row has no codelist, or names a dictionary. Leading blanks may be part of a term, or a slip."""
    name = row["Codelist"]
    if not name or spec.tab("Dictionaries").find(name):
        return set()
    rows = spec.tab("Codelists").find(name)
    return {text for term in rows for text in (term.text("Term"), term.raw("Term").rstrip())} - {""}


class ValueCounts:
    def __init__(self, spec: Spec, row: Row, variable: Variable) -> None:
        self.row = row
        self.variable = variable
        self.rows = 0
        self.faults: Counter[ValueFault] = Counter()  # the number of rows with each
        self.longest = 0  # of the values that are too long
        self.unknown_terms: Counter[Value] = Counter()
        self.terms = codelist_terms(spec, row)
        self._numbers = sorted(number for number in map(number_in, self.terms) if isinstance(number, float))
        self._type = row["Data Type"].lower()
        self._is_number = terms.is_numeric(self._type)
        self._length = length_of(row) if self._length_is_a_limit() else 0
        self._tolerance = tolerance_of(variable)
        self._counts_bytes = row.tab.role == "Variables" and _may_be_over_limit(variable)
        # A wrong type is one finding, which the other faults would only repeat.
        self.counts_only_missing = has_wrong_type(row, variable) or self._allows_any_value()
        self._faults_of = remembered(self._judge)

    def add(self, raw_values: Sequence[RawValue]) -> None:
        """Each distinct value is judged once, and only the faulty ones are counted."""
        self.rows += len(raw_values)
        faulty = list(filter(self._faults_of, set(raw_values)))
        rows_with = Counter(raw_values).__getitem__ if len(faulty) > 2 else raw_values.count
        for raw in faulty:
            rows, faults = rows_with(raw), self._faults_of(raw)
            for fault in faults:
                self.faults[fault] += rows
            if ValueFault.NOT_A_TERM in faults:
                value = self.variable.read(raw)
                if value in self.unknown_terms or len(self.unknown_terms) < MOST_UNKNOWN_TERMS:
                    self.unknown_terms[value] += rows

    def _allows_any_value(self) -> bool:
        """Whether the file's own type and length are all that the row asks for."""
        variable = self.variable
        if variable.numeric:
            return not (self.terms or self._length or self._type == "integer" or self._is_number is False)
        fits = not self._length or (variable.from_transport and variable.length <= self._length)
        return fits and not (self._counts_bytes or self.terms or self._is_number or self._type in iso8601.TYPES)

    def _length_is_a_limit(self) -> bool:
        """The Length of a numeric variable is a number of digits, unless it may be the number of bytes in SAS."""
        if not self.variable.numeric:
            return True
        may_be_bytes = length_of(self.row) in (8, self.variable.length) or has_date_format(self.variable)
        return bool(self._is_number) and not may_be_bytes

    def _judge(self, raw: RawValue) -> tuple[ValueFault, ...]:
        value = self.variable.read(raw)
        if is_missing(value, self.variable.numeric):
            return (ValueFault.MISSING,)
        if self.counts_only_missing:
            return ()
        number = number_in(value) if isinstance(value, str) and self._is_number else value
        number = number if isinstance(number, float) else None
        faults = [self._type_fault(value, number)]
        if self._length and (size := _size(value, number)) > self._length:
            self.longest = max(self.longest, size)
            faults.append(ValueFault.TOO_LONG)
        if self._counts_bytes and len(str(value).encode(errors="replace")) > VALUE_LIMIT:
            faults.append(ValueFault.OVER_TRANSPORT_LIMIT)
        if self.terms and value not in self.terms and not self._is_numeric_term(number):
            faults.append(ValueFault.NOT_A_TERM)
        return tuple(filter(None, faults))

    def _type_fault(self, value: Value, number: float | None) -> ValueFault | None:
        if self._is_number:
            if number is None:
                return ValueFault.NOT_A_NUMBER
            is_whole = self._type != "integer" or are_close(number, round(number), TOLERANCE)
            return None if is_whole else ValueFault.NOT_WHOLE
        if not isinstance(value, str):
            return ValueFault.NOT_TEXT if self._is_number is False else None
        return ValueFault.NOT_ISO if self._type in iso8601.TYPES and not iso8601.is_valid(value, self._type) else None

    def _is_numeric_term(self, number: float | None) -> bool:
        if number is None:
            return False
        at = bisect(self._numbers, number)
        return any(are_close(number, term, self._tolerance) for term in self._numbers[max(at - 1, 0) : at + 1])


def _may_be_over_limit(variable: Variable) -> bool:
    """Whether only its values can tell if a text fits in a transport file. Dataset-JSON gives lengths in characters."""
    fits = 0 < variable.length <= VALUE_LIMIT and not variable.data_type
    return not (variable.numeric or variable.from_transport or fits)


def _size(value: Value, number: float | None) -> int:
    """The characters of a text. Of a number as text, its digits. Of a number, the digits before the point."""
    if not isinstance(value, str):
        return len(str(abs(int(value))))
    return len(value) if number is None else sum(map(str.isdigit, value))
