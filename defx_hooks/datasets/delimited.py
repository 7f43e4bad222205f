"""Datasets that are only text: CSV files and workbook tabs."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

from defx_hooks.core.encodings import decode, refuse_conflict_marks
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import count, squeeze
from defx_hooks.datasets.model import Dataset, Tracker, Value, Variable, mapped
from defx_hooks.datasets.numbers import exact
from defx_hooks.languages.sas.cursor import number_in

_DELIMITERS = ",;\t|"
_BLANKS = ("", "NA", "NaN")  # as R and Python write a missing number
_IDENTIFIER = re.compile(r"\s*(?:0\d|\d{16,}\s*$)")  # as a number, it would lose digits


def read(path: str, name: str, data: bytes, encoding: str | None) -> Dataset:
    try:
        source = decode(path, data, encoding)
    except DefxError:
        raise DefxError(f"{path}: is not text that can be read as CSV; save it as CSV in UTF-8") from None
    refuse_conflict_marks(source)
    headers, *rows = _records(path, source.text.rstrip("\0\x1a"))
    return replace(table(path, name, headers, rows), garbled=source.garbled)


def table(path: str, name: str, headers: Sequence[str], rows: Sequence[Sequence[str]]) -> Dataset:
    """A column is numeric when all that it holds is numbers. One with no header is called VAR1, VAR2, as in SAS."""
    variables = [
        _variable(squeeze(header) or f"VAR{number}", texts)
        for number, (header, *texts) in enumerate(zip_longest(headers, *rows, fillvalue=""), 1)
        if header.strip() or _is_filled(texts)
    ]
    for header, times in Counter(variable.name for variable in variables).items():
        if times > 1:
            raise DefxError(f"{path}: has {times} columns called {header}; rename all but one")
    return Dataset(path, name, tuple(variables), len(rows))


def write(dataset: Dataset, track: Tracker) -> bytes:
    """Every value as it is stored: no format is applied, and nothing is added to guard it from Excel."""
    columns = [
        variable.typed or (mapped(_number_text, variable.values) if variable.numeric else variable.values)
        for variable in track(dataset.variables, "Writing")
    ]
    result = io.StringIO()
    writer = csv.writer(result)
    writer.writerow(variable.name for variable in dataset.variables)
    writer.writerows(zip(*columns, strict=True))
    text = result.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig", "surrogateescape")


def _number_text(value: Value) -> str:
    return exact(value) if not isinstance(value, str) else "" if value == "." else value


def _records(path: str, text: str) -> list[list[str]]:
    """The header and the rows, without empty lines, any title above them, and rows of empty cells below them."""
    declared = re.match(r'"?sep=(.)"?\n', text)
    text = text[declared.end() :] if declared else text
    csv.field_size_limit(2**31 - 1)
    delimiter = declared[1] if declared else _delimiter(text)
    spaced = all(name.startswith(" ") for name in text.partition("\n")[0].split(delimiter)[1:] or [""])
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=spaced, strict=True)
    shared: dict[str, str] = {}  # each distinct text is held once
    records: list[list[str]] = []
    lines = [int(bool(declared))]
    try:
        for record in reader:
            if _is_filled(record) or (records and (len(record) > 1 or record == [""])):  # all its values are missing
                records.append(list(map(shared.setdefault, record, record)))
                lines.append(reader.line_num + lines[0])
    except csv.Error as error:
        raise DefxError(f"{path}:{lines[-1] + 1}: is not CSV from here on ({error}); check its quotes") from None
    while records and not _is_filled(records[-1]):
        records.pop()
        lines.pop()
    if not records:
        raise DefxError(f"{path}: is empty; a CSV file starts with a line of variable names")
    first = next((at for at, record in enumerate(records[:10]) if _is_filled(record[1:])), 0)
    if first and not all(" " in record[0].strip() for record in filter(_is_filled, records[:first])):
        first = 0  # a single word is a variable's name, not a title
    width = len(records[first])
    for line, record in zip(lines[first + 1 :], records[first:], strict=True):
        if len(record) > width and _is_filled(record[width:]):
            raise DefxError(
                f"{path}:{line}: has {len(record)} values for {count(width, 'variable')}; "
                "put the names on the first line, and quotes around values that hold the separator"
            )
    return records[first:]


def _is_filled(texts: Sequence[str]) -> bool:
    return any(map(str.strip, texts))


def _delimiter(text: str) -> str:
    """The one that splits most of the first lines into the same number of cells."""
    lines = re.sub(r'"[^"]*"', "", text[:100_000]).split("\n")[:20]

    def regularity(delimiter: str) -> tuple[int, int]:
        counts = Counter(line.count(delimiter) for line in lines if delimiter in line)
        return max(((times, cells) for cells, times in counts.items()), default=(0, 0))

    return max(_DELIMITERS, key=regularity)


def _variable(name: str, texts: Sequence[str]) -> Variable:
    distinct = set(texts)
    numbers: dict[str, Value] = {}
    for text in distinct:
        number = "." if text.strip() in _BLANKS else None if _IDENTIFIER.match(text) else number_in(text)
        if number is None:
            break
        numbers[text] = number
    else:
        if any(text.strip() not in _BLANKS for text in distinct):
            return Variable(name, True, 8, lambda: list(map(numbers.__getitem__, texts)), typed=texts)
    length = max((len(text.rstrip().encode(errors="replace")) for text in distinct), default=0)
    return Variable(name, False, max(length, 1), lambda: mapped(str.rstrip, texts), typed=texts)
