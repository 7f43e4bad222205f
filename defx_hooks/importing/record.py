"""What the last import gave for each cell. It is kept in a hidden tab, so every copy of the workbook has it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from hashlib import sha256
from typing import NamedTuple, TypeVar

from defx_hooks.core.text import squeeze
from defx_hooks.importing.model import NewRow
from defx_hooks.workbook.layout import key_part, layout_of
from defx_hooks.workbook.spec import INVISIBLE, Row, Spec
from defx_hooks.workbook.terms import IMPORT_RECORD

COLUMNS = ("Tab", "Row", "Fingerprints")
_TEXTS = {"Method": "Methods", "Comment": "Comments"}  # the columns that name a text in another tab


class RowName(NamedTuple):
    tab: str
    key: str


Fingerprints = dict[str, str]  # by column
_AnyRow = TypeVar("_AnyRow", NewRow, Row)


def by_name(tab: str, rows: Iterable[_AnyRow]) -> dict[RowName, _AnyRow]:
    """The rows that have a key. A second row with the same key gets a number."""
    seen: Counter[str] = Counter()
    named = {}
    for row in rows:
        texts = {column: row[column] if isinstance(row, Row) else row.get(column, "") for column in layout_of(tab).key}
        parts = [key_part(column, squeeze(text.translate(INVISIBLE))) for column, text in texts.items()]
        if key := " / ".join(filter(None, parts)):
            seen[key] += 1
            named[RowName(tab, key if seen[key] == 1 else f"{key} ({seen[key]})")] = row
    return named


def comparable(column: str, text: str) -> str:
    """White space counts only in code."""
    return text if column.startswith(("Expression Code", "Programming Code")) else squeeze(text)


def _fingerprint(column: str, text: str) -> str:
    return sha256(comparable(column, text).encode(errors="replace")).hexdigest()[:10]


def of_import(tabs: Mapping[str, Sequence[NewRow]]) -> Iterator[tuple[RowName, NewRow, Fingerprints]]:
    """Each row with its fingerprints. A cell that names a method or a comment changes when that text does."""
    texts = {(tab, row.get("ID")): row.get("Description", "") for tab in _TEXTS.values() for row in tabs.get(tab, ())}
    for tab, rows in tabs.items():
        for name, row in by_name(tab, rows).items():
            cells = {column: text for column, text in row.items() if text and column not in layout_of(tab).key}
            named = {column: text + texts.get((_TEXTS.get(column, ""), text), "") for column, text in cells.items()}
            yield name, row, {column: _fingerprint(column, text) for column, text in named.items()}


def as_row(name: RowName, fingerprints: Fingerprints) -> NewRow:
    listing = "; ".join(f"{column}={digits}" for column, digits in sorted(fingerprints.items()))
    return dict(zip(COLUMNS, (*name, listing), strict=True))


def with_record(tabs: Mapping[str, Sequence[NewRow]]) -> dict[str, Sequence[NewRow]]:
    return {**tabs, IMPORT_RECORD: [as_row(name, fingerprints) for name, _, fingerprints in of_import(tabs)]}


def read(spec: Spec) -> dict[RowName, tuple[Row, Fingerprints]]:
    """Empty if the workbook has no record."""
    found = {}
    for row in spec.tab(IMPORT_RECORD):
        pairs = (part.partition("=") for part in row["Fingerprints"].split("; ") if part)
        found[RowName(row["Tab"], row["Row"])] = row, {column: digits for column, _, digits in pairs}
    return found
