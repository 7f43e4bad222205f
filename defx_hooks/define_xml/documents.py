"""Write the Documents tab as leaves, and each reference to a document as a DocumentRef."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import cached_property

from defx_hooks.core.findings import Place
from defx_hooks.core.text import Speller, shorten
from defx_hooks.define_xml.cells import CellReader, Choices, advice_for_unknown_name, row_name
from defx_hooks.define_xml.faults import left_out
from defx_hooks.define_xml.nodes import XmlNode, non_empty
from defx_hooks.workbook.links import links, listed_documents
from defx_hooks.workbook.spec import Row, Spec
from defx_hooks.workbook.terms import page_refs

# The surest pattern comes first: "CRF Completion Guidelines" is not the annotated CRF.
_CRF = (
    re.compile(r"(?i)^(LF\.)?(a|blank)crf(\.pdf)?$"),
    re.compile(r"(?i)(?<![a-z])(annotated[ _-]?|(a|blank)[_-]?)(e?crf|case report form)"),
    re.compile(r"(?i)(?<![a-z])blank (e?crf|case report form)"),
    re.compile(r"(?i)^(LF\.)?e?crf(\.pdf)?$|^case report forms?$"),
)
_VIEW_SETTING = r"(?i)(?:zoom|view|viewrect|pagemode|toolbar|navpanes|scrollbar)="  # Define-XML has no place for these
ANNOTATED_CRF, SUPPLEMENTAL, NOT_LISTED = "Annotated CRF", "Supplemental", "Not Listed"
_LISTS = Choices((ANNOTATED_CRF, SUPPLEMENTAL, NOT_LISTED))


def looks_like_crf(documents: Sequence[Sequence[str]]) -> int | None:
    """The position of the document whose ID, Title or Href says that it is the annotated CRF."""
    return next((at for name in _CRF for at, texts in enumerate(documents) if any(map(name.search, texts))), None)


def annotated_crf(spec: Spec) -> Row | None:
    """The document that the Pages of variables point into."""
    rows = [row for row in spec.tab("Documents") if row["ID"]]
    if marked := [row for row in rows if _LISTS.get(row["Listed As"]) == ANNOTATED_CRF]:
        return marked[0]
    position = looks_like_crf([(row["ID"], row["Title"], row["Href"]) for row in rows])
    return None if position is None else rows[position]


def leaf(identifier: str, href: str, title: str, place: Place) -> XmlNode:
    return XmlNode("def:leaf", {"ID": identifier, "xlink:href": href}, [XmlNode("def:title", text=title)], place=place)


class Documents:
    def __init__(self, cells: CellReader) -> None:
        self._cells = cells
        self._tab = cells.spec.tab("Documents")
        built = {row: self._leaf(row) for row in cells.unique_rows(self._tab, "ID")}
        self._leaves = {row: node for row, node in built.items() if node}
        self._crf = annotated_crf(cells.spec)

    @property
    def leaves(self) -> list[XmlNode]:
        return list(self._leaves.values())

    def lists(self) -> list[XmlNode | None]:
        """The annotated CRF, and the other documents."""
        lists: dict[str, list[XmlNode]] = {name: [] for name in _LISTS.words}
        for row in self._leaves:
            with self._cells.faults.optional():
                typed = self._cells.choice(row, "Listed As", _LISTS)
            name = typed or (ANNOTATED_CRF if row is self._crf else SUPPLEMENTAL)
            lists[name] += self._reference(row, (), row.place("Href"))
        return [
            non_empty("def:AnnotatedCRF", lists[ANNOTATED_CRF]),
            non_empty("def:SupplementalDoc", lists[SUPPLEMENTAL]),
        ]

    def linked(self, row: Row, column: str) -> tuple[str, list[XmlNode]]:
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
        return "".join([*pieces, text[start:]]), unique_links(references)

    def cited(self, row: Row, column: str, pages_column: str = "") -> list[XmlNode]:
        """The DocumentRefs of a cell such as `adrg`, or `adrg(12 13), sap#Section9`, and of its Pages cell."""
        place, named = row.place(column), listed_documents(self._cells.spec, self._cells.text(row, column))
        shared: Sequence[XmlNode] = ()
        if pages := pages_column and self._cells.line(row, pages_column):
            if len(named) == 1:
                shared = self._pages(pages, row.place(pages_column))
            else:
                advice = "put them after their document, as in adrg(12 13)" if named else f"fill in its {column}"
                message = f"{row_name(row)} has Pages, but not exactly one document; {advice}"
                self._cells.faults.error("xml-missing", row.place(pages_column), message, left_out("the Pages"))
        return unique_links(
            reference
            for name, own in named
            for reference in self._reference(self._find(name, place), [*self._pages(own, place), *shared], place)
        )

    def crf_pages(self, row: Row) -> list[XmlNode]:
        """The DocumentRef of a variable's Pages cell."""
        text, place = self._cells.line(row, "Pages"), row.place("Pages")
        if not text:
            return []
        if not self._crf:
            after = self._tab.rows[-1].number if self._tab.rows else self._tab.header_row
            message = "variables have Pages, but no document is the annotated CRF; add it, as acrf"
            place = Place(self._tab.path, after + 1, tab=self._tab.name)
            self._cells.faults.error("xml-missing", place, message, left_out("all CRF pages"), number="DD0075 DD0103")
        return self._reference(self._crf, self._pages(text, row.place("Pages")), place)

    def _leaf(self, row: Row) -> XmlNode | None:
        outcome = left_out("the document")
        title, href = (self._cells.required(row, column, outcome) for column in ("Title", "Href"))
        if is_script(href):
            self._cells.invalid(row, "Href", outcome, "type a file's path from define.xml, such as adrg.pdf")
        elif title and href:
            return leaf(self._cells.oids.leaf(row["ID"]), as_uri(_file_and_pages(href)[0]), title, row.place("Href"))
        return None

    def _find(self, name: str, place: Place) -> Row | None:
        document = self._cells.spec.document(name)
        if not document and self._tab.rows and not self._tab.column("ID"):
            self._cells.faults.consequence(place, f"document {shorten(name)}", "the link")
        elif not document:
            bare = name.removeprefix("LF.")
            advice = advice_for_unknown_name(self._speller.hint(bare))
            message = f"document {shorten(bare)} is not in the Documents tab{advice}"
            self._cells.faults.error("xml-undefined", place, message, left_out("the link"), number="DD0015")
        return document

    def _reference(self, document: Row | None, pages: Sequence[XmlNode], place: Place) -> list[XmlNode]:
        if document in self._leaves:
            with self._cells.faults.optional():
                pages = pages or self._pages(_file_and_pages(document["Href"])[1], document.place("Href"))
            return [XmlNode("def:DocumentRef", {"leafID": self._leaves[document].oid}, pages)]
        if document:
            self._cells.faults.consequence(place, f"document {document.name}", "the link")
        return []

    def _pages(self, text: str, place: Place) -> list[XmlNode]:
        try:
            found = page_refs(text)
        except ValueError as part:
            message = f'"{shorten(str(part))}" is not a page or a range of pages; type them as in 7 9 12-14'
            self._cells.faults.error("xml-invalid", place, message, left_out("the pages"), number="DD0037")
            return []
        if isinstance(found, str):
            # A space separates two destinations. Inside a name it is spelled #20: "Table 14.1" is one name.
            names = re.sub(r" (?=\d)", "#20", " ".join(found.removeprefix("#").replace(",", " ").split()))
            return [XmlNode("def:PDFPageRef", {"PageRefs": names, "Type": "NamedDestination"})]
        single = " ".join(str(first) for first, last in found if first == last)
        ranges = [{"FirstPage": str(first), "LastPage": str(last)} for first, last in found if first != last]
        every = [{"PageRefs": single}, *ranges] if single else ranges
        return [XmlNode("def:PDFPageRef", {**pages, "Type": "PhysicalRef"}) for pages in every]

    @cached_property
    def _speller(self) -> Speller:
        return Speller(row["ID"].removeprefix("LF.") for row in self._tab)


def unique_links(references: Iterable[XmlNode]) -> list[XmlNode]:
    """Each DocumentRef once. Sync copies a text's first link into the Document cell, so many come twice."""
    return list({repr(reference): reference for reference in references}.values())


def is_script(href: str) -> bool:
    """Whether a browser would run the link as code."""
    return bool(re.match(r"(?i)(javascript|vbscript|data):", href))


def split_href(href: str) -> tuple[str, str]:
    """The path of an Href, and the place in the file. The `#` in `Note #2.pdf` is part of the name."""
    href = href.replace("\\", "/")
    found = re.match(r"(.*?\.\w{1,8})#(.*)", href) or re.match(r"(\w+://[^#]*)#(.*)", href)
    return (found[1], found[2]) if found else (href, "")


def _file_and_pages(href: str) -> tuple[str, str]:
    """Split `sap.pdf#page=5`. A leaf names a whole file, so the page goes to each link that has no pages of its own."""
    path, anchor = split_href(href)
    parts = (part for part in anchor.split("&") if not re.match(_VIEW_SETTING, part))
    found = re.fullmatch(r"(?i)page=(\d+)|(?:nameddest=)?([A-Za-z][^=&#]*)", "&".join(parts))
    return (path, found[1] or found[2]) if found and path.lower().endswith(".pdf") else (href, "")


def as_uri(href: str) -> str:
    """Turn a Windows path, or a file name with special characters, into a link."""
    path, anchor = split_href(href)
    mark = "#" if anchor else ""
    stray = re.compile(r"%(?![0-9A-Fa-f]{2})|[\[\]#]")
    return mark.join(stray.sub(lambda found: f"%{ord(found[0]):02X}", part) for part in (path, anchor))
