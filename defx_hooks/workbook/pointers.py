"""The cells that name a method or a comment by its ID."""

from __future__ import annotations

from collections.abc import Iterator

from defx_hooks.workbook.spec import Row, Spec

Cell = tuple[Row, str]  # a row, and a column's name

WRITTEN_BY_TAGS = {
    "Methods": (("Variables", "Method"), ("ValueLevel", "Method")),
    "Comments": (("Datasets", "Comment"), ("Variables", "Comment"), ("ValueLevel", "Comment")),
}
_OTHERS = {
    "Methods": (),
    "Comments": (
        ("ValueLevel", "Join Comment"),
        ("WhereClauses", "Comment"),
        ("Codelists", "Comment"),
        ("Dictionaries", "Comment"),
        ("Standards", "Comment"),
        ("Analysis Results", "Join Comment"),
    ),
}


def pointers(spec: Spec, to: str) -> Iterator[Cell]:
    """Every filled cell that holds an ID from the Methods tab, or from the Comments tab."""
    for tab, column in WRITTEN_BY_TAGS[to] + _OTHERS[to]:
        if spec.tab(tab).column(column):
            yield from ((row, column) for row in spec.tab(tab) if row[column])


def require_readable(spec: Spec, to: str) -> None:
    """Raise if a cell that may hold such an ID is a formula with no saved result."""
    for tab, column in WRITTEN_BY_TAGS[to] + _OTHERS[to]:
        spec.tab(tab).calculated(column)


def users(spec: Spec, to: str) -> dict[Row, list[Cell]]:
    """The cells that point at each row of the Methods tab, or of the Comments tab."""
    found: dict[Row, list[Cell]] = {}
    for row, column in pointers(spec, to):
        for used in spec.tab(to).find(row[column]):
            found.setdefault(used, []).append((row, column))
    return found
