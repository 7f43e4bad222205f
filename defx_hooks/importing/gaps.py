"""Count the cells that are empty after an import, where a specification would hardly have left them so."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence

from defx_hooks.importing.model import NewRow, Remark

_ADVICE = 'if the source has that, name its column with --column "HEADER={}"'


def gaps(tabs: Mapping[str, Sequence[NewRow]]) -> Iterator[Remark]:
    """A cell that its row needs is always counted. Any other is counted if most rows lack it."""
    variables, levels, methods = (tabs.get(tab, ()) for tab in ("Variables", "ValueLevel", "Methods"))
    with_levels = set(map(_name, levels))
    items = [*(row for row in variables if _name(row) not in with_levels), *levels]
    for origin, column, source in (("Predecessor", "Predecessor", "Predecessor"), ("Derived", "Method", "Derivation")):
        rows = [row for row in items if row.get("Origin") == origin]
        if empty := [row for row in rows if not row.get(column)]:
            yield from _counted(empty, rows, f"rows with the origin {origin} have no {column}", source)
    if named := [row for row in methods if re.fullmatch(r"([A-Z][A-Z0-9_]+)?", row.get("Description", ""))]:
        yield from _counted(named, methods, "methods have no text, or only a name", "Method")
    for noun, all_rows, columns in (
        ("variables", variables, ("Label", "Data Type")),
        ("variables and value levels", items, ("Origin",)),
        ("datasets", tabs.get("Datasets", ()), ("Label",)),
    ):
        for column in columns:
            empty = [row for row in all_rows if not row.get(column)]
            if 2 * len(empty) > len(all_rows):
                yield from _counted(empty, all_rows, f"{noun} have no {column}", column)


def _counted(empty: Sequence[NewRow], rows: Sequence[NewRow], fault: str, column: str) -> Iterator[Remark]:
    message = f"{len(empty)} of {len(rows)} {fault}; {_ADVICE.format(column)}"
    places = map(_name, empty) if len(empty) < len(rows) else [""]
    return (Remark(message, place) for place in places)


def _name(row: NewRow) -> str:
    return ".".join(row[column] for column in ("Dataset", "Variable", "ID") if row.get(column))
