"""SAS's closed file formats, through pyreadstat."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from defx_hooks.core.encodings import code_page
from defx_hooks.core.errors import DefxError
from defx_hooks.core.files import shown
from defx_hooks.datasets.formats import Codes, Range
from defx_hooks.datasets.model import EPOCH, Dataset, Format, Value, Variable, mapped

_CATALOG_CAVEAT = "ranges and OTHER cannot be read from a catalog, so give its program or CNTLOUT dataset if it has any"


def dataset(file: Path, encoding: str | None) -> Dataset:
    columns, about = _read("sas7bdat", file, encoding, user_missing=True, disable_datetime_conversion=True)
    informats = getattr(about, "original_variable_informats", {})

    def variable(name: str) -> Variable:
        numeric = about.readstat_variable_types[name] != "string"
        return Variable(
            name,
            numeric,
            about.variable_storage_width[name],
            partial(_values, columns[name], numeric),
            about.column_names_to_labels.get(name) or "",
            Format.parse(about.original_variable_types.get(name) or "") or Format(),
            Format.parse(informats.get(name) or "") or Format(),
        )

    own = code_page(about.file_encoding or "")
    return Dataset(
        shown(file),
        (about.table_name or file.stem).upper(),
        tuple(map(variable, about.column_names)),
        max(map(len, columns.values()), default=0),
        about.file_label or "",
        own if own and own != "ascii" else "utf-8",
        about.modification_time or EPOCH,
    )


def catalog(file: Path, encoding: str | None) -> dict[str, Codes]:
    found = {}
    for title, labels in _read("sas7bcat", file, encoding)[1].value_labels.items():
        name = title.upper().rstrip(".")
        numeric = not name.startswith("$")
        values = _values(list(labels), numeric)
        entries = [Range(value, value, label) for value, label in zip(values, labels.values(), strict=True)]
        found[name] = replace(Codes.of(f"{name}.", numeric, entries), caveat=_CATALOG_CAVEAT)
    return found


def _read(kind: str, file: Path, encoding: str | None, **options: bool) -> tuple[dict[str, Any], Any]:
    """`encoding` overrules the file's own, unless the file is sound UTF-8."""
    try:
        import pyreadstat
    except ImportError:
        raise DefxError(
            f"{shown(file)}: reading a .{kind} file needs pyreadstat; "
            'install it with `pip install pyreadstat`, or as the extra "defx-hooks[data]"'
        ) from None
    read = partial(getattr(pyreadstat, f"read_{kind}"), str(file), output_format="dict", **options)
    try:
        if encoding:
            with suppress(Exception):
                columns, about = read()
                if about.file_encoding in ("UTF-8", None):  # a catalog does not tell
                    return columns, about
        columns, about = read(encoding=encoding and encoding.replace("_", "-"))
    except Exception as error:  # its errors have no common base
        raise DefxError(
            f"{shown(file)}: cannot be read as a .{kind} file ({error}); "
            "copy it again, or name its code page with --encoding"
        ) from None
    about.file_encoding = encoding or about.file_encoding
    return columns, about


def _values(column: Sequence[Any], numeric: bool) -> list[Value]:
    return mapped(_number if numeric else lambda text: (text or "").rstrip(" "), column)


def _number(value: Any) -> Value:
    if isinstance(value, str):
        return "." + value.upper().strip(".")
    return "." if value is None or not math.isfinite(value) else float(value)
