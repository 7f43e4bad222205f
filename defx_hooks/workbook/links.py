"""Read references to documents: `<LF.adrg#12 13>` in a description, and `adrg(12 13), sap#Section9` in a cell."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from defx_hooks.core.text import squeeze
from defx_hooks.workbook.spec import Row, Spec

_LINK = re.compile(r"<LF\.([^<>#]+)(?:#([^<>]*))?>", re.I)
_LISTED = re.compile(r"([^,;\n()#]+)(?:\(([^()]*)\)|#([^,;\n]*))?")

# For each tab, the columns whose text may hold links, and the columns that list documents.
_ITEM_COLUMNS = (
    ("Predecessor", "Assigned Value", "Origin Description", "Origin Description 2"),
    ("Origin Document", "Origin Document 2"),
)
_COLUMNS = {
    "Variables": _ITEM_COLUMNS,
    "ValueLevel": _ITEM_COLUMNS,
    "Methods": (("Description",), ("Document",)),
    "Comments": (("Description",), ("Document",)),
    "Analysis Displays": ((), ("Document",)),
    "Analysis Results": (("Documentation",), ("Documentation Refs", "Programming Document")),
}


class TextLink(NamedTuple):
    document: str  # without "LF."
    pages: str  # or a named destination
    start: int
    end: int


class DocumentUse(NamedTuple):
    """A cell that names a document."""

    row: Row
    column: str
    document: str  # as `Spec.document` takes it
    pages: str


def links(text: str) -> list[TextLink]:
    return [TextLink(squeeze(found[1]), squeeze(found[2] or ""), *found.span()) for found in _LINK.finditer(text)]


def listed_documents(spec: Spec, cell: str) -> list[tuple[str, str]]:
    """The ID and the pages of each document in a cell such as `adrg`, or `adrg(12 13), sap#Section9`."""
    if spec.document(squeeze(cell)):
        return [(squeeze(cell), "")]
    if found := links(cell):
        return [(f"LF.{link.document}", link.pages) for link in found]
    return [(name.strip(), pages or anchor) for name, pages, anchor in _LISTED.findall(cell) if name.strip()]


def document_uses(spec: Spec) -> Iterator[DocumentUse]:
    """Every reference to a document in the workbook, except the CRF pages of variables."""
    for role, (texts, lists) in _COLUMNS.items():
        tab = spec.tab(role)
        for column in filter(tab.column, texts):
            for row in tab:
                yield from (DocumentUse(row, column, f"LF.{one.document}", one.pages) for one in links(row.raw(column)))
        for column in filter(tab.column, lists):
            for row in tab:
                yield from (DocumentUse(row, column, *one) for one in listed_documents(spec, row.text(column)))
