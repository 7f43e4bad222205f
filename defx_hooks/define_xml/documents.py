"""The Documents tab as leaves, and every way in which a cell points into a document."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import cached_property

from defx_hooks.core.findings import Place
from defx_hooks.core.text import Speller, shorten
from defx_hooks.define_xml.cells import Cells, add_or, label
from defx_hooks.define_xml.faults import without
from defx_hooks.define_xml.nodes import Node, holding
from defx_hooks.workbook.links import links
from defx_hooks.workbook.spec import Row
from defx_hooks.workbook.terms import page_refs

# Most telling first: "CRF Completion Guidelines" is no annotated CRF.
_CRF = (
    re.compile(r"(?i)^(LF\.)?(a|blank)crf(\.pdf)?$"),
    re.compile(r"(?i)(?<![a-z])(annotated[ _-]?|(a|blank)[_-]?)(e?crf|case report form)"),
    re.compile(r"(?i)(?<![a-z])blank (e?crf|case report form)"),
    re.compile(r"(?i)^(LF\.)?e?crf(\.pdf)?$|^case report forms?$"),
)
_LISTED = re.compile(r"([^,;\n()#]+)(?:\(([^()]*)\)|#([^,;\n]*))?")


def leaf(identifier: str, href: str, title: str, place: Place) -> Node:
    return Node("def:leaf", {"ID": identifier, "xlink:href": href}, [Node("def:title", text=title)], place=place)


class Documents:
    def __init__(self, cells: Cells) -> None:
        self._cells = cells
        self._tab = cells.spec.tab("Documents")
        built = {row: self._leaf(row) for row in cells.distinct(self._tab, "ID")}
        self._leaves = {row: node for row, node in built.items() if node}
        self._crf = next(
            (row for name in _CRF for row in built if any(name.search(row[key]) for key in ("ID", "Title", "Href"))),
            None,
        )

    @property
    def leaves(self) -> list[Node]:
        return list(self._leaves.values())

    def lists(self) -> list[Node | None]:
        """The annotated CRF, and the other documents."""
        references = {row: Node("def:DocumentRef", {"leafID": node.oid}) for row, node in self._leaves.items()}
        return [
            holding("def:AnnotatedCRF", [node for row, node in references.items() if row is self._crf]),
            holding("def:SupplementalDoc", [node for row, node in references.items() if row is not self._crf]),
        ]

    def linked(self, row: Row, column: str) -> tuple[str, list[Node]]:
        """A cell's text with each `<LF.id>` as that document's title, and a DocumentRef for each."""
        text = self._cells.text(row, column)
        pieces, references, start = [], [], 0
        for link in links(text):
            place = row.place(column)
            document = self._find(f"LF.{link.document}", place)
            title = self._cells.line(document, "Title") if document else ""
            pieces += [text[start : link.start], title or link.document]
            references += self._reference(document, self._pages(link.pages, place), place)
            start = link.end
        return "".join([*pieces, text[start:]]), distinct(references)

    def cited(self, row: Row, column: str, pages_column: str = "") -> list[Node]:
        """The DocumentRefs of a cell such as `adrg`, or `adrg(12 13), sap#Section9`, and of its Pages cell."""
        place, text = row.place(column), self._cells.text(row, column)
        if self._cells.spec.document(row[column]):
            named = [(row[column], "")]
        elif found := links(text):
            named = [(f"LF.{link.document}", link.pages) for link in found]
        else:
            named = [(name.strip(), pages or anchor) for name, pages, anchor in _LISTED.findall(text) if name.strip()]
        shared: Sequence[Node] = ()
        if pages := pages_column and self._cells.line(row, pages_column):
            if len(named) == 1:
                shared = self._pages(pages, row.place(pages_column))
            else:
                remedy = "put them after their document, as in adrg(12 13)" if named else f"fill in its {column}"
                message = f"{label(row)} has Pages, but no one document that they belong to; {remedy}"
                self._cells.faults.error("xml-missing", row.place(pages_column), message, without("the Pages"))
        return distinct(
            reference
            for name, own in named
            for reference in self._reference(self._find(name, place), [*self._pages(own, place), *shared], place)
        )

    def crf_pages(self, row: Row) -> list[Node]:
        """The DocumentRef of a variable's Pages cell."""
        text, place = self._cells.line(row, "Pages"), row.place("Pages")
        if not text:
            return []
        if not self._crf:
            after = self._tab.rows[-1].number if self._tab.rows else self._tab.header_row
            message = "variables have Pages, but no document is the annotated CRF; add its row, with the ID acrf"
            place = Place(self._tab.path, after + 1, tab=self._tab.name)
            self._cells.faults.error("xml-missing", place, message, without("all CRF pages"))
        return self._reference(self._crf, self._pages(text, row.place("Pages")), place)

    def _leaf(self, row: Row) -> Node | None:
        outcome = without("the document")
        title, href = (self._cells.need(row, column, outcome) for column in ("Title", "Href"))
        if re.match(r"(?i)(javascript|vbscript|data):", href):
            self._cells.invalid(row, "Href", outcome, "type a file's path from define.xml, such as adrg.pdf")
        elif title and href:
            return leaf(self._cells.oids.leaf(row["ID"]), _as_uri(href), title, row.place("Href"))
        return None

    def _find(self, name: str, place: Place) -> Row | None:
        document = self._cells.spec.document(name)
        if not document:
            bare = name.removeprefix("LF.")
            remedy = add_or(self._speller.hint(bare))
            message = f"document {shorten(bare)} is not in the Documents tab{remedy}"
            self._cells.faults.error("xml-undefined", place, message, without("the link"))
        return document

    def _reference(self, document: Row | None, pages: Sequence[Node], place: Place) -> list[Node]:
        if document in self._leaves:
            return [Node("def:DocumentRef", {"leafID": self._leaves[document].oid}, pages)]
        if document:
            self._cells.faults.effect(place, f"document {document.name}", "the link")
        return []

    def _pages(self, text: str, place: Place) -> list[Node]:
        try:
            found = page_refs(text)
        except ValueError as part:
            message = f'"{shorten(str(part))}" is no page or range of pages; type them as in 7 9 12-14'
            self._cells.faults.error("xml-invalid", place, message, without("the pages"))
            return []
        if isinstance(found, str):
            # A space parts two destinations, and a PDF spells one inside a name as #20: "Table 14.1" is one name.
            names = re.sub(r" (?=\d)", "#20", " ".join(found.replace(",", " ").split()))
            return [Node("def:PDFPageRef", {"PageRefs": names, "Type": "NamedDestination"})]
        single = " ".join(str(first) for first, last in found if first == last)
        ranges = [{"FirstPage": str(first), "LastPage": str(last)} for first, last in found if first != last]
        every = [{"PageRefs": single}, *ranges] if single else ranges
        return [Node("def:PDFPageRef", {**pages, "Type": "PhysicalRef"}) for pages in every]

    @cached_property
    def _speller(self) -> Speller:
        return Speller(row["ID"].removeprefix("LF.") for row in self._tab)


def distinct(references: Iterable[Node]) -> list[Node]:
    """Each DocumentRef once. Sync copies a text's first link into the Document cell, so many come twice."""
    return list({repr(reference): reference for reference in references}.values())


def _as_uri(href: str) -> str:
    """A Windows path, or a file name with characters that mean something else in a link, as a link to that file."""
    path, mark, anchor = href.replace("\\", "/").partition("#")
    stray = re.compile(r"%(?![0-9A-Fa-f]{2})|[\[\]#]")
    return mark.join(stray.sub(lambda found: f"%{ord(found[0]):02X}", part) for part in (path, anchor))
