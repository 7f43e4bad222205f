"""Write a table as CSV that Excel opens without turning text into formulas or numbers."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Sequence

_EXCEL_WOULD_CHANGE = re.compile(r"\s*[=+\-@]|[\t\r]|#(?:N/A|[A-Z/0]+[!?])$|0\d+$|\d{16,}$|\d+[eE]\d+$")


def render(headers: Sequence[str], rows: Iterable[Sequence[object]], *, for_file: bool) -> str:
    """Text that Excel would change gets an apostrophe in front; give numbers as numbers.

    A file starts with a byte order mark, without which Excel does not read UTF-8.
    """
    mark = "\ufeff" if for_file else ""
    return mark + csv_text(list(map(guarded, row)) for row in (headers, *rows))


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    """With the values as they are."""
    result = io.StringIO()
    csv.writer(result).writerows(rows)
    return result.getvalue()


def guarded(value: object) -> object:
    """The value, with an apostrophe in front if it is text that Excel would change."""
    return f"'{value}" if isinstance(value, str) and _EXCEL_WOULD_CHANGE.match(value) else value
