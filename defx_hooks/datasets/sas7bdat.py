"""Read .sas7bdat datasets and .sas7bcat format catalogs, with pyreadstat."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from itertools import chain
from pathlib import Path
from typing import Any

from defx_hooks.core.encodings import code_page
from defx_hooks.core.errors import DefxError
from defx_hooks.core.files import shown
from defx_hooks.datasets import text_encoding
from defx_hooks.datasets.formats import CodeRange, Codes
from defx_hooks.datasets.model import EPOCH, Batch, Dataset, Format, TextEncoding, Value, Variable, batch_rows

_AS_BYTES = "ISO-8859-1"
_CHUNK_BYTES = 80_000_000  # of memory, for the rows of one call of pyreadstat
_OBJECT_BYTES = 60  # that Python adds to each value
_CATALOG_CAVEAT = "ranges and OTHER cannot be read from a catalog, so give its program or CNTLOUT dataset if it has any"


def dataset(file: Path, configured: str | None) -> Dataset:
    """`configured` overrules the encoding that the file states, unless its text really is UTF-8."""
    stated = _stated_encoding(file)
    # pyreadstat refuses a whole UTF-8 file for one cut character, so it is asked for the bytes, as Latin-1.
    asked = _AS_BYTES if stated == "utf-8" else configured
    about = _read("sas7bdat", file, asked, metadataonly=True)[1]
    scan = partial(_batches, file, asked, about)
    informats = getattr(about, "original_variable_informats", {})

    @cache
    def encoding() -> TextEncoding:
        if stated != "utf-8" or not configured:
            return TextEncoding(configured or stated)
        texts = [variable for variable in variables if not variable.numeric]
        values = (raw for batch in scan() for variable in texts for raw in set(batch.raw(variable)))
        given = chain([about.file_label], about.column_labels, values)
        return text_encoding.detect(shown(file), (raw.encode(_AS_BYTES) for raw in given if raw), configured)

    def text(raw: str | None) -> str:
        value = _text(raw)
        if stated != "utf-8" or value.isascii():
            return value
        value = text_encoding.text_of(value.encode(_AS_BYTES), encoding().name)
        if not configured and re.search("[\udc80-\udcff]", value):
            raise DefxError(f"{shown(file)}: says that it is UTF-8, and is not; name its code page with --encoding")
        return value

    def variable(column: int, name: str) -> Variable:
        numeric = about.readstat_variable_types[name] != "string"
        return Variable(
            name,
            numeric,
            about.variable_storage_width[name],
            column,
            _number if numeric else text,
            about.column_names_to_labels.get(name) or "",
            Format.parse(about.original_variable_types.get(name) or "") or Format(),
            Format.parse(informats.get(name) or "") or Format(),
        )

    variables = [variable(*each) for each in enumerate(about.column_names)]
    return Dataset(
        shown(file),
        text(about.table_name).upper() or file.stem.upper(),
        tuple(replace(each, name=text(each.name), label=text(each.label)) for each in variables),
        about.number_rows or 0,
        scan,
        text(about.file_label),
        about.modification_time or EPOCH,
        encoding,
    )


def _stated_encoding(file: Path) -> str:
    with suppress(DefxError):  # a label that is not UTF-8; any other error comes again at the next read
        stated = code_page(_read("sas7bdat", file, None, metadataonly=True)[1].file_encoding or "")
        if stated and stated != "ascii":
            return stated
    return "utf-8"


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
