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
    result = io.StringIO()
    result.write("\ufeff" if for_file else "")
    writer = csv.writer(result)
    writer.writerow(map(guarded, headers))
    writer.writerows(map(guarded, row) for row in rows)
    return result.getvalue()


def guarded(value: object) -> object:
    """The value, with an apostrophe in front if it is text that Excel would change."""
    return f"'{value}" if isinstance(value, str) and _EXCEL_WOULD_CHANGE.match(value) else value
