"""The Codelists tab, a row for each term, and the Dictionaries tab, a row for each list."""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.core.text import shorten
from defx_hooks.define_xml import schemas
from defx_hooks.define_xml.cells import Cells, Choices
from defx_hooks.define_xml.definitions import Definitions
from defx_hooks.define_xml.faults import UNKNOWN, stand_in, without
from defx_hooks.define_xml.header import Standards
from defx_hooks.define_xml.nodes import Node
from defx_hooks.workbook.spec import Row, fold, grouped

TYPE_SPELLINGS = {"Char": "text", "Character": "text", "Int": "integer"}


def codelists(cells: Cells, standards: Standards, comments: Definitions) -> Definitions:
    maker = _Maker(cells, standards, comments)
    terms = grouped(cells.spec.tab("Codelists").rows, lambda row: cells.need(row, "ID", without("the row")))
    built = {rows[0]: maker.codelist(rows) for rows in terms.values()}
    for row in cells.distinct(cells.spec.tab("Dictionaries"), "ID"):
        if row.name in terms:
            cells.duplicate(row, "ID", row.name, terms[row.name][0])
        else:
            built[row] = maker.dictionary(row)
    return Definitions(cells, "codelist", ("Codelists", "Dictionaries"), built)


class _Maker:
    def __init__(self, cells: Cells, standards: Standards, comments: Definitions) -> None:
        self._cells = cells
        self._standards = standards
        self._comments = comments
        self._types = Choices(schemas.terms("CLDataType"), TYPE_SPELLINGS)

    def codelist(self, rows: Sequence[Row]) -> Node | None:
        code = self._cells.line(self._stating(rows, "NCI Codelist Code"), "NCI Codelist Code")
        attributes = self._attributes(rows)
        if self._cells.version == "2.1":
            attributes |= self._standards.of_codelist(self._stating(rows, "Terminology"), is_coded=bool(code))
        terms = self._terms(rows, is_coded=bool(code))
        return Node("CodeList", attributes, [*terms, _alias(code)], place=rows[0].place("ID")) if terms else None

    def dictionary(self, row: Row) -> Node | None:
        attributes = self._attributes([row])
        name = self._cells.need(row, "Dictionary", without("the dictionary"))
        external = Node("ExternalCodeList", {"Dictionary": name, "Version": self._cells.line(row, "Version")})
        return Node("CodeList", attributes, [external], place=row.place("ID")) if name else None

    def _attributes(self, rows: Sequence[Row]) -> dict[str, str]:
        cells = self._cells
        identifier, typed = cells.line(rows[0], "ID"), self._stating(rows, "Data Type")
        return {
            "OID": cells.oids.new("CL", identifier),
            "Name": cells.line(self._stating(rows, "Name"), "Name") or identifier,
            "DataType": cells.choice(typed, "Data Type", self._types, stand_in("text")) or "text",
            "def:CommentOID": (
                self._comments.oid(self._stating(rows, "Comment"), "Comment") if cells.version == "2.1" else ""
            ),
        }

    def _stating(self, rows: Sequence[Row], column: str) -> Row:
        """The row that says something of the whole list. The others may repeat it, or leave it out."""
        by_text = {row.raw(column): row for row in reversed(rows)}
        filled = sorted((row for row in by_text.values() if row[column]), key=lambda row: row.number)
        for row in filled[1:]:
            if fold(row[column]) != fold(filled[0][column]):
                first = f'"{shorten(filled[0][column])}" in {filled[0].place(column)}'
                message = f'codelist {row.name} has the {column} "{shorten(row[column])}" here, but {first}; keep one'
                self._cells.faults.error("xml-invalid", row.place(column), message, without(f"this {column}"))
        return (filled or rows)[0]

    def _terms(self, rows: Sequence[Row], is_coded: bool) -> list[Node]:
        cells = self._cells
        is_ordered = any(row["Order"] for row in rows)
        is_decoded = any(row["Decoded Value"] for row in rows)
        seen: dict[str, Row] = {}
        nodes = []
        for order, row in cells.ordered(rows) if is_ordered else [("", row) for row in rows]:
            term = cells.text(row, "Term", without("the row"))
            if not term:
                cells.need(row, "Term", without("the row"), "fill it in, or delete the row")
            elif seen.setdefault(term, row) is not row:
                cells.duplicate(row, "Term", f'the term "{term}" of {row.name}', seen[term])
            else:
                code = cells.line(row, "NCI Term Code")
                extended = "Yes" if is_coded and not code else ""
                attributes = {"CodedValue": term, "OrderNumber": order, "def:ExtendedValue": extended}
                decode = self._decode(row, term) if is_decoded else None
                nodes.append(Node("CodeListItem" if decode else "EnumeratedItem", attributes, (decode, _alias(code))))
        return nodes

    def _decode(self, row: Row, term: str) -> Node | None:
        decode = self._cells.text(row, "Decoded Value", stand_in(UNKNOWN))
        if not row["Decoded Value"]:
            message = f'the term "{shorten(term)}" of {row.name} has no Decoded Value, though others do; fill it in'
            self._cells.faults.error("xml-missing", row.place("Decoded Value"), message, stand_in(UNKNOWN))
        return self._cells.translated(decode or UNKNOWN, "Decode")


def _alias(nci_code: str) -> Node | None:
    return Node("Alias", {"Context": "nci:ExtCodeID", "Name": nci_code}) if nci_code else None
