"""The typed parts of a where expression, and the conversions and comparisons between them."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import repeat
from typing import Any

from defx_hooks.datasets import text_dates
from defx_hooks.datasets.model import Batch, Value, Variable, is_missing, rank, remembered
from defx_hooks.datasets.text_table import number_or_missing
from defx_hooks.languages.sas.constants import CannotEvaluate

_USUAL_LENGTH = 200  # of a text variable whose file gives none
_ISO_START = re.compile(r"\d{4}(?:-|$)")


@dataclass(frozen=True)
class Operand:
    """A part of the expression. `evaluate` gives its value in each row of a batch."""

    evaluate: Callable[[Batch], Iterable[Value]]
    numeric: bool
    index: int  # of its first word
    length: int = 0  # to which SAS pads its text with blanks; 0 if the values have their exact length
    variable: Variable | None = None
    constant: Value | None = None
    suffix: str = ""  # of a constant: D for a date, DT for a datetime

    @classmethod
    def of_variable(cls, variable: Variable, index: int) -> Operand:
        length = 0 if variable.numeric else variable.length or _USUAL_LENGTH
        return cls(lambda batch: batch.values(variable), variable.numeric, index, length, variable)

    @classmethod
    def of_constant(cls, value: Value, numeric: bool, index: int, suffix: str = "") -> Operand:
        return cls(lambda batch: repeat(value, batch.size), numeric, index, constant=value, suffix=suffix)


def apply(function: Callable[..., Any], *operands: Operand, numeric: bool = True) -> Operand:
    call: Callable[[tuple[Value, ...]], Value] = remembered(lambda values: function(*values))

    def evaluate(batch: Batch) -> list[Value]:
        return list(map(call, zip(*[operand.evaluate(batch) for operand in operands], strict=True)))

    return Operand(evaluate, numeric, operands[0].index)


def padded(text: Operand) -> Operand:
    return apply(lambda value: value.ljust(text.length), text, numeric=False) if text.length else text


def missing(operand: Operand) -> Operand:
    return apply(lambda value: is_missing(value if operand.numeric else value.rstrip(" "), operand.numeric), operand)


def truth(operand: Operand) -> Operand:
    """A number is true unless it is zero or missing. Text is true unless it is blank."""
    if operand.numeric:
        return apply(lambda value: bool(value) and not isinstance(value, str), operand)
    return apply(lambda value: bool(value.rstrip(" ")), operand)


@dataclass
class Converter:
    """Gives operands the types that an operator needs. A column of a CSV file can be read in more than one type."""

    path: str
    date_order: str | None
    notes: dict[str, None] = field(default_factory=dict)

    def compare(self, holds: Callable[[Any, Any], bool], left: Operand, right: Operand, by_start: bool) -> Operand:
        """`by_start` is the colon of `=:`, which cuts the longer text to the length of the shorter."""
        if not (by_start or left.numeric or right.numeric):
            left, right = self._as_dates(left, right, is_ordered=holds not in (operator.eq, operator.ne))
        left, right = self.same_type(left, right)
        if left.numeric:
            return apply(lambda one, other: holds(rank(one, True), rank(other, True)), left, right)

        def compare_texts(one: str, other: str) -> bool:
            cut = min(max(left.length, len(one)), max(right.length, len(other))) if by_start else None
            if cut == 0:  # in SAS, a text of length zero starts nothing
                return holds is operator.ne
            return holds(one[:cut].rstrip(" "), other[:cut].rstrip(" "))

        return apply(compare_texts, left, right)

    def same_type(self, left: Operand, right: Operand) -> tuple[Operand, Operand]:
        if left.numeric == right.numeric:
            return left, right
        number, text = (left, right) if left.numeric else (right, left)
        if text.variable and text_dates.holds_dates(text.variable) and number.suffix in ("D", "DT"):
            dates = self._dates(text, with_time=number.suffix == "DT")
            return (number, dates) if left.numeric else (dates, number)
        if number.variable and number.variable.text_column:
            return self.text(left), self.text(right)
        if text.variable or not number.variable:
            return self.number(left), self.number(right)
        advice = "compare it with a number, or a date such as '31JAN2014'd"
        raise CannotEvaluate(f"{number.variable.name} is numeric, so {advice}", text.index)

    def text(self, operand: Operand) -> Operand:
        variable = operand.variable
        if not operand.numeric:
            return operand
        if variable and variable.text_column:
            return Operand.of_variable(variable.as_text(), operand.index)
        raise CannotEvaluate(f"{variable.name if variable else 'this'} is numeric, and text is needed", operand.index)

    def number(self, operand: Operand) -> Operand:
        if operand.numeric:
            return operand
        variable, cause = operand.variable, "not a number"
        if variable and (column := variable.text_column):
            if text_dates.holds_dates(variable):
                return self._dates(operand, column.has_times)
            if not column.not_a_number:
                return apply(number_or_missing, operand)
            cause = f'since it holds "{column.not_a_date or column.not_a_number}"'
        name = variable.name if variable else "this"
        raise CannotEvaluate(f"{name} is text, {cause}; compare it with quoted text", operand.index)

    def _dates(self, operand: Operand, with_time: bool) -> Operand:
        assert operand.variable
        dates = text_dates.as_dates(self.path, operand.variable, self.date_order, with_time)
        return Operand.of_variable(dates, operand.index)

    def _as_dates(self, left: Operand, right: Operand, is_ordered: bool) -> tuple[Operand, Operand]:
        """Two texts as numbers, if one is a column of dates whose alphabetical order is not the order in time."""
        variables = [operand.variable for operand in (left, right) if operand.variable]
        if is_ordered:
            self.notes |= dict.fromkeys(filter(None, (text_dates.order_warning(self.path, one) for one in variables)))
        dated = [variable for variable in variables if text_dates.holds_dates(variable)]
        if not dated or all(map(_is_iso_text, (left, right))):
            return left, right
        if not is_ordered and any(text_dates.is_ambiguous(variable, self.date_order) for variable in dated):
            return left, right
        with_time = all(map(_has_time, (left, right)))
        order = text_dates.order_of(self.path, dated[0], self.date_order)
        one, other = (self._date_operand(operand, order, with_time) for operand in (left, right))
        if one and other:
            return one, other
        if is_ordered:
            advice = "compare it with a date such as '31JAN2014'd"
            raise CannotEvaluate(f"{dated[0].name} holds dates, so {advice}", (right if one else left).index)
        return left, right

    def _date_operand(self, operand: Operand, order: str, with_time: bool) -> Operand | None:
        if operand.variable and text_dates.holds_dates(operand.variable):
            return self._dates(operand, with_time)
        if not isinstance(operand.constant, str):
            return None
        number = text_dates.number_of(operand.constant, order, with_time) if operand.constant.strip() else "."
        return None if number is None else Operand.of_constant(number, True, operand.index)


def _is_iso_text(operand: Operand) -> bool:
    """Whether the operand can be compared as text with a column of ISO 8601 dates."""
    if operand.variable and operand.variable.text_column:
        return "iso" in (operand.variable.text_column.date_orders or ["iso"])
    text = str(operand.constant or "")
    return bool(_ISO_START.match(text)) or not text_dates.readings(text)


def _has_time(operand: Operand) -> bool:
    if operand.variable and operand.variable.text_column:
        return operand.variable.text_column.has_times
    return any(time is not None for _, time in text_dates.readings(str(operand.constant)).values())
