"""Read CDISC Dataset-JSON 1.1: one JSON object (.json), or a line for each row (.ndjson, and compressed .dsjc)."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import Any

from defx_hooks.core.errors import DefxError
from defx_hooks.core.files import opened, shown
from defx_hooks.core.text import count
from defx_hooks.datasets import iso8601
from defx_hooks.datasets.json_stream import JsonStream
from defx_hooks.datasets.model import EPOCH, Batch, Dataset, Format, RawValue, Value, Variable, batch_rows
from defx_hooks.datasets.numbers import number_in

SUFFIXES = (".json", ".ndjson", ".dsjc")

_NUMERIC = ("integer", "decimal", "float", "double", "boolean")
_DEFAULT_FORMATS = {"date": Format("E8601DA", 10), "datetime": Format("E8601DT", 19), "time": Format("E8601TM", 8)}
_MISSING_TEXTS = ("", "NA", "NAN")  # not in the specification, but R writes them, and so does a CDISC example
_NEEDED = {"name", "label", "records", "columns"}
_THOUSANDS = re.compile(r"[-+]?\d{1,3}(?:,\d{3})+(?:\.\d*)?")


class NotADataset(DefxError):
    """The file is other JSON, such as a file of settings."""


def read(file: Path) -> Dataset:
    path, about = shown(file), _metadata(file)
    columns, records = about["columns"], number_in(str(about.get("records")))
    if not (isinstance(columns, list) and all(isinstance(each, dict) and each.get("name") for each in columns)):
        raise _invalid(file, '"columns" is not a list of variables with names')
    if not isinstance(records, float) or records < 0 or records % 1:
        raise _invalid(file, '"records" is not the number of rows')
    modified = EPOCH
    with suppress(ValueError):
        modified = datetime.fromisoformat(str(about.get("datasetJSONCreationDateTime"))[:19])
    return Dataset(
        path,
        str(about.get("name") or file.stem).upper(),
        tuple(_variable(file, *each) for each in enumerate(columns)),
        int(records),
        partial(_batches, file, len(columns), int(records)),
        str(about.get("label") or ""),
        modified,
    )


def _invalid(file: Path, cause: str) -> DefxError:
    return DefxError(f"{shown(file)}: is not valid Dataset-JSON ({cause}); copy it again, or write it again")


@contextmanager
def _stream(file: Path) -> Iterator[JsonStream]:
    with opened(file) as stream:
        try:
            yield JsonStream(stream)
        except ValueError as error:
            raise _invalid(file, str(error)) from None


def _attributes(stream: JsonStream) -> Iterator[Any]:
    """The name of each attribute of the top object. The caller reads its value."""
    for _ in stream.items("{", "}"):
        name = stream.value()
        stream.expect(":")
        yield str(name)


def _metadata(file: Path) -> dict[str, Any]:
    """All attributes but the rows, which are passed over only if a needed attribute comes after them."""
    about: dict[str, Any] = {}
    with _stream(file) as stream:
        for name in _attributes(stream) if stream.peek() != "[" else ():
            if name in ("clinicalData", "referenceData"):
                raise DefxError(f"{shown(file)}: is Dataset-JSON 1.0, which is not supported; write it as version 1.1")
            if name != "rows" or stream.peek() != "[":
                about[name] = stream.value()
            elif about.keys() >= _NEEDED:
                break
            else:
                for _ in stream.items("[", "]"):
                    stream.value()
    if about.keys().isdisjoint(("datasetJSONVersion", "itemGroupOID")) and not about.keys() >= {"columns", "records"}:
        raise NotADataset(f"{shown(file)}: is JSON, but not Dataset-JSON; name a dataset")
    return {"columns": None, **about}


def _rows(file: Path) -> Iterator[Any]:
    with _stream(file) as stream:
        for name in _attributes(stream):
            if name == "rows" and stream.peek() == "[":
                for _ in stream.items("[", "]"):
                    yield stream.value()
            else:
                stream.value()
        while stream.peek():
            yield stream.value()


def _batches(file: Path, width: int, records: int) -> Iterator[Batch]:
    rows, start = _rows(file), 0
    while block := list(islice(rows, batch_rows(width))):
        for number, row in enumerate(block, start + 1):
            if not isinstance(row, list) or len(row) != width:
                raise _invalid(file, f"row {number:,} is not a list of {count(width, 'value')}")
        if not {list, dict}.isdisjoint(map(type, chain.from_iterable(block))):
            raise _invalid(file, "a value is a list or an object")
        yield Batch(start, len(block), list(zip(*block, strict=True)).__getitem__)
        start += len(block)
    if start != records:
        raise _invalid(file, f'"records" is {records:,}, and it has {count(start, "row")}')


def _variable(file: Path, column: int, about: dict[str, Any]) -> Variable:
    name, data_type = str(about["name"]), str(about.get("dataType") or "string")
    is_moment = data_type in _DEFAULT_FORMATS and bool(about.get("targetDataType"))
    numeric = is_moment or data_type in _NUMERIC
    from_text = partial(iso8601.sas_number, kind=data_type) if is_moment else _decimal
    error = _invalid(file, f"{name} has a value that is not of its type, {data_type}")
    format = Format.parse(str(about.get("displayFormat") or "")) or Format()
    return Variable(
        name,
        numeric,
        8 if numeric else _whole(about.get("length")),
        column,
        partial(_number, from_text, error) if numeric else _text,
        str(about.get("label") or "").rstrip(" "),
        format or (_DEFAULT_FORMATS[data_type] if is_moment else format),
        data_type=data_type,
        key_sequence=_whole(about.get("keySequence")),
        format_is_default=is_moment and not format,
    )


def _whole(value: Any) -> int:
    return int(value) if isinstance(value, int | float) and 0 < value < 2**31 else 0


def _text(raw: RawValue) -> str:
    return "" if raw is None else str(raw).rstrip(" ")


def _decimal(text: str) -> Value | None:
    return number_in(text.replace(",", "") if _THOUSANDS.fullmatch(text) else text)


def _number(from_text: Callable[[str], Value | None], error: DefxError, raw: RawValue) -> Value:
    if isinstance(raw, str):
        number = from_text(raw.strip()) if raw.strip().upper() not in _MISSING_TEXTS else "."
        if number is None:
            raise error
        return number
    try:
        return "." if raw is None or not math.isfinite(raw) else float(raw)
    except OverflowError:
        raise error from None
