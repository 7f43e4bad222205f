"""The IDs that methods, comments, codelists and documents get in the workbook, and the cells that refer to them."""

from __future__ import annotations

import re

from defx_hooks.core.text import squeeze
from defx_hooks.define_xml.documents import ANNOTATED_CRF, NOT_LISTED, SUPPLEMENTAL, looks_like_crf
from defx_hooks.importing.define_xml.source import DefineSource, Element
from defx_hooks.importing.model import NewRow
from defx_hooks.workbook.terms import page_refs

_PREFIXES = {"MethodDef": "MT.", "CommentDef": "COM.", "CodeList": "CL.", "leaf": "LF."}

DocumentLink = tuple[str, str]  # a document's ID, and its pages


class WorkbookIds:
    """An ID is the OID without the prefix that `defx xml` puts back."""

    def __init__(self, source: DefineSource) -> None:
        self.source = source
        self._ids: dict[Element, str] = {}
        self._taken: set[tuple[str, str]] = set()
        self._leaves = source.children(source.metadata, "leaf")
        self._listed = {name: self._listed_in(name) for name in ("AnnotatedCRF", "SupplementalDoc")}
        position = looks_like_crf([tuple(self._document(leaf).values()) for leaf in self._leaves])
        self._crf_by_name = None if position is None else self._leaves[position]
        crf = next((leaf for leaf in self._leaves if leaf in self._listed["AnnotatedCRF"]), self._crf_by_name)
        self.crf = "" if crf is None else self.of(crf, "leaf")

    def of(self, element: Element, kind: str) -> str:
        if element not in self._ids:
            oid = squeeze(element.get("OID") or element.get("ID") or kind)
            wanted = oid.removeprefix(_PREFIXES[kind]) or oid
            wanted = re.sub(r"[,;()#<>]", "_", wanted) if kind == "leaf" else wanted  # these separate links in a cell
            identifier, number = wanted, 1
            while (kind, identifier.upper()) in self._taken:
                number += 1
                identifier = f"{wanted}.{number}"
            self._taken.add((kind, identifier.upper()))
            self._ids[element] = identifier
        return self._ids[element]

    def referred(self, element: Element | None, attribute: str, kind: str) -> str:
        """The ID of what an attribute refers to. Empty if there is no such attribute, or its reference is broken."""
        target = self.source.follow(element, attribute, kind)
        return "" if target is None else self.of(target, kind)

    def comment(self, element: Element | None) -> str:
        return self.referred(element, "CommentOID", "CommentDef")

    def links(self, parent: Element | None) -> list[DocumentLink]:
        """An element's DocumentRefs. One with both pages and named destinations gives two links."""
        found = []
        for reference in self.source.children(parent, "DocumentRef"):
            page_lists = self._pages(reference)
            if (leaf := self.source.follow(reference, "leafID", "leaf")) is not None:
                if leaf not in self._leaves:  # the file of a dataset
                    self._leaves.append(self.source.use(leaf))
                found += [(self.of(leaf, "leaf"), pages) for pages in page_lists or [""]]
        return found

    def document_cells(self, parent: Element) -> dict[str, str]:
        """The Document and Pages cells of a method, comment or display."""
        found = self.links(parent)
        return {"Document": found[0][0], "Pages": found[0][1]} if len(found) == 1 else {"Document": link_list(found)}

    def documents(self) -> list[NewRow]:
        """The Documents tab. Call this after every link has been read."""
        rows: list[NewRow] = []
        only_crf = self._listed["AnnotatedCRF"] == [self._crf_by_name]
        for leaf in self._leaves:
            listed = SUPPLEMENTAL if leaf in self._listed["SupplementalDoc"] else NOT_LISTED
            if leaf in self._listed["AnnotatedCRF"]:
                listed, is_usual = ANNOTATED_CRF, only_crf
            else:
                is_usual = listed == SUPPLEMENTAL and self.of(leaf, "leaf") != self.crf
            rows.append({**self._document(leaf), "Listed As": "" if is_usual else listed})
        return rows

    def _document(self, leaf: Element) -> dict[str, str]:
        title = squeeze(self.source.text(self.source.child(leaf, "title")))
        return {"ID": self.of(leaf, "leaf"), "Title": title, "Href": self.source.get(leaf, "href")}

    def _listed_in(self, name: str) -> list[Element]:
        references = self.source.children(self.source.child(self.source.metadata, name), "DocumentRef")
        return [leaf for one in references if (leaf := self.source.follow(one, "leafID", "leaf")) is not None]

    def _pages(self, reference: Element) -> list[str]:
        """The text of a DocumentRef's pages, and that of its named destinations."""
        source = self.source
        numbers, names = [], []
        for pages in source.children(reference, "PDFPageRef"):
            listed, first, last = (squeeze(source.get(pages, name)) for name in ("PageRefs", "FirstPage", "LastPage"))
            text = " ".join(filter(None, [listed, "-".join(filter(None, (first, last)))]))
            if source.get(pages, "Type") == "NamedDestination" and not re.search(r"[()]", text):
                names.append(text)
            elif _are_pages(text):
                numbers.append(text)
            else:
                source.leave_out(pages, "a PDFPageRef that holds no valid pages")
        named = " ".join(filter(None, names))
        return list(filter(None, [" ".join(numbers), named if re.match(r"[^\W\d]\S\S\S|$", named) else f"#{named}"]))


def link_list(links: list[DocumentLink]) -> str:
    """Links as the text of one cell: `adrg(12 13), sap`."""
    return ", ".join(f"{document}({pages})" if pages else document for document, pages in links)


def _are_pages(text: str) -> bool:
    try:
        found = page_refs(text)
    except ValueError:
        return False
    return bool(found) and isinstance(found, list)
