"""Read .sas7bdat datasets and .sas7bcat format catalogs, with pyreadstat."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from defx_hooks.core.encodings import code_page
from defx_hooks.core.errors import DefxError
from defx_hooks.core.files import shown
from defx_hooks.datasets.formats import CodeRange, Codes
from defx_hooks.datasets.model import EPOCH, Batch, Dataset, Format, TextEncoding, Value, Variable, batch_rows

_CHUNK_BYTES = 80_000_000  # of memory, for the rows of one call of pyreadstat
_OBJECT_BYTES = 60  # that Python adds to each value
_CATALOG_CAVEAT = "ranges and OTHER cannot be read from a catalog, so give its program or CNTLOUT dataset if it has any"


def dataset(file: Path, configured: str | None) -> Dataset:
    """`configured` overrules the encoding that the file states, unless its text really is UTF-8."""
    encoding = configured if configured and not _is_utf8(file) else None
    about = _read("sas7bdat", file, encoding, metadataonly=True)[1]
    informats = getattr(about, "original_variable_informats", {})

    def variable(column: int, name: str) -> Variable:
        numeric = about.readstat_variable_types[name] != "string"
        return Variable(
            name,
            numeric,
            about.variable_storage_width[name],
            column,
            _number if numeric else _text,
            about.column_names_to_labels.get(name) or "",
            Format.parse(about.original_variable_types.get(name) or "") or Format(),
            Format.parse(informats.get(name) or "") or Format(),
        )

    stated = code_page(encoding or about.file_encoding or "")
    return Dataset(
        shown(file),
        (about.table_name or file.stem).upper(),
        tuple(variable(*each) for each in enumerate(about.column_names)),
        about.number_rows or 0,
        partial(_batches, file, encoding, about),
        about.file_label or "",
        about.modification_time or EPOCH,
        partial(TextEncoding, stated if stated and stated != "ascii" else "utf-8"),
    )


def _batches(file: Path, encoding: str | None, about: Any) -> Iterator[Batch]:
    """Each call of pyreadstat starts from the top of the file, so it is asked for many batches at once."""
    row_bytes = sum(width + _OBJECT_BYTES for width in about.variable_storage_width.values())
    most, step = max(1, _CHUNK_BYTES // max(row_bytes, 1)), batch_rows(len(about.column_names))
    for start in range(0, about.number_rows or 0, most):
        options = {"row_offset": start, "row_limit": most, "user_missing": True, "disable_datetime_conversion": True}
        columns = list(_read("sas7bdat", file, encoding, **options)[0].values())
        size = max(map(len, columns), default=0)
        for at in range(0, size, step):
            yield Batch(start + at, min(step, size - at), [column[at : at + step] for column in columns].__getitem__)
        del columns


def _is_utf8(file: Path) -> bool:
    with suppress(DefxError):
        about = _read("sas7bdat", file, None, metadataonly=True)[1]
        if about.file_encoding in ("UTF-8", None):
            deque(_batches(file, None, about), maxlen=0)  # raises if some value is not UTF-8
            return True
    return False


def catalog(file: Path, configured: str | None) -> dict[str, Codes]:
    try:
        about = _read("sas7bcat", file, None)[1]
    except DefxError:
        if not configured:
            raise
        about = None
    if about is None or (configured and about.file_encoding not in ("UTF-8", None)):
        about = _read("sas7bcat", file, configured)[1]
    found = {}
    for title, labels in about.value_labels.items():
        name = title.upper().rstrip(".")
        numeric = not name.startswith("$")
        values = map(_number if numeric else _text, labels)
        entries = [CodeRange(value, value, label) for value, label in zip(values, labels.values(), strict=True)]
        found[name] = replace(Codes.of(f"{name}.", numeric, entries), caveat=_CATALOG_CAVEAT)
    return found


def _read(kind: str, file: Path, encoding: str | None, **options: int) -> tuple[dict[str, Any], Any]:
    try:
        import pyreadstat
    except ImportError:
        raise DefxError(
            f"{shown(file)}: reading a .{kind} file needs pyreadstat; "
            'install it with `pip install pyreadstat`, or as the extra "defx-hooks[data]"'
        ) from None
    read = getattr(pyreadstat, f"read_{kind}")
    try:
        columns, about = read(
            str(file), output_format="dict", encoding=encoding and encoding.replace("_", "-"), **options
        )
    except Exception as error:  # its errors have no common base
        raise DefxError(
            f"{shown(file)}: cannot be read as a .{kind} file ({error}); "
            "copy it again, or name its code page with --encoding"
        ) from None
    return columns, about


def _text(value: str | None) -> str:
    return (value or "").rstrip(" ")


def _number(value: Any) -> Value:
    if isinstance(value, str):
        return "." + value.upper().strip(".")
    return "." if value is None or not math.isfinite(value) else float(value)
