"""Write the Codelists tab (one row for each term) and the Dictionaries tab (one row for each list)."""

from __future__ import annotations

import re
from collections.abc import Sequence

from defx_hooks.core.text import shorten, squeeze
from defx_hooks.define_xml.cells import YES_NO, CellReader, Choices
from defx_hooks.define_xml.documents import as_uri, is_script
from defx_hooks.define_xml.faults import UNKNOWN, left_out, placeholder
from defx_hooks.define_xml.methods_and_comments import DefinitionIndex
from defx_hooks.define_xml.nodes import XmlNode
from defx_hooks.define_xml.standards import Standards
from defx_hooks.workbook.spec import Row, fold, grouped
from defx_hooks.workbook.terms import TYPE_SPELLINGS, TYPES_WITH_LENGTH

NCI = "nci:ExtCodeID"
NON_STANDARD = "Non-standard"  # as the Terminology of a dictionary, which usually has none
_TYPES = Choices(TYPES_WITH_LENGTH, TYPE_SPELLINGS | {"string": "string"})  # the schema accepts string; a rule warns


def codelists(cells: CellReader, standards: Standards, comments: DefinitionIndex) -> DefinitionIndex:
    writer = _CodelistWriter(cells, standards, comments)
    terms = grouped(cells.spec.tab("Codelists").rows, lambda row: cells.required(row, "ID", left_out("the row")))
    built = {rows[0]: writer.codelist(rows) for rows in terms.values()}
    for row in cells.unique_rows(cells.spec.tab("Dictionaries"), "ID"):
        if row.name in terms:
            cells.duplicate(row, "ID", row.name, terms[row.name][0])
        else:
            built[row] = writer.dictionary(row)
    return DefinitionIndex(cells, "codelist", ("Codelists", "Dictionaries"), built)


class _CodelistWriter:
    def __init__(self, cells: CellReader, standards: Standards, comments: DefinitionIndex) -> None:
        self._cells = cells
        self._standards = standards
        self._comments = comments

    def codelist(self, rows: Sequence[Row]) -> XmlNode | None:
        code = self._cells.line(self._first_filled(rows, "NCI Codelist Code"), "NCI Codelist Code")
        attributes = self._attributes(rows)
        if self._cells.version == "2.1":
            attributes |= self._standards.of_codelist(self._first_filled(rows, "Terminology"))
        terms = self._terms(rows, is_coded=bool(code))
        with self._cells.faults.optional():
            aliases = self._aliases(self._first_filled(rows, "Codelist Aliases"), "Codelist Aliases", code)
        return XmlNode("CodeList", attributes, [*terms, *aliases], place=rows[0].place("ID")) if terms else None

    def dictionary(self, row: Row) -> XmlNode | None:
        attributes = self._attributes([row])
        if self._cells.version == "2.1" and fold(row["Terminology"]) == fold(NON_STANDARD):
            attributes["def:IsNonStandard"] = "Yes"
        elif row["Terminology"]:
            with self._cells.faults.optional():
                attributes |= self._standards.of_codelist(row)
        name = self._cells.required(row, "Dictionary", left_out("the dictionary"))
        href = self._matching(row, "Href", r".*", "type a web address")
        external = {"Dictionary": name, "Version": self._cells.line(row, "Version"), "href": as_uri(href)}
        aliases = self._aliases(row, "Codelist Aliases", squeeze(self._cells.optional(row, "NCI Codelist Code")))
        children = [XmlNode("ExternalCodeList", external), *aliases]
        return XmlNode("CodeList", attributes, children, place=row.place("ID")) if name else None

    def _attributes(self, rows: Sequence[Row]) -> dict[str, str]:
        cells = self._cells
        identifier, typed = cells.line(rows[0], "ID"), self._first_filled(rows, "Data Type")
        with cells.faults.optional():
            formatted = self._first_filled(rows, "SAS Format Name")
        return {
            "OID": cells.oids.new("CL", identifier),
            "Name": cells.line(self._first_filled(rows, "Name"), "Name") or identifier,
            "DataType": cells.choice(typed, "Data Type", _TYPES, placeholder("text")) or "text",
            "SASFormatName": self._matching(
                formatted, "SAS Format Name", r"[A-Za-z_$][A-Za-z0-9_.]{0,7}", "type a name of 8 characters at most"
            ),
            "def:CommentOID": (
                self._comments.oid(self._first_filled(rows, "Comment"), "Comment") if cells.version == "2.1" else ""
            ),
        }

    def _first_filled(self, rows: Sequence[Row], column: str) -> Row:
        """The first row that fills a column of the whole list. The other rows may repeat its text, or leave it out."""
        by_text = {row.raw(column): row for row in reversed(rows)}
        filled = sorted((row for row in by_text.values() if row[column]), key=lambda row: row.number)
        for row in filled[1:]:
            if fold(row[column]) != fold(filled[0][column]):
                first = f'"{shorten(filled[0][column])}" in {filled[0].place(column)}'
                message = f'codelist {row.name} has the {column} "{shorten(row[column])}" here, but {first}; keep one'
                self._cells.faults.error("xml-invalid", row.place(column), message, left_out(f"this {column}"))
        return (filled or rows)[0]

    def _terms(self, rows: Sequence[Row], is_coded: bool) -> list[XmlNode]:
        cells = self._cells
        is_ordered = any(row["Order"] for row in rows)
        is_decoded = any(row["Decoded Value"] for row in rows)
        seen: dict[str, Row] = {}
        nodes = []
        for order, row in cells.ordered(rows) if is_ordered else [("", row) for row in rows]:
            term = cells.text(row, "Term", left_out("the row"))
            if not term and not any(one["Term"] for one in rows) and row.tab.column("Term"):
                message = f"codelist {row.name} has no Term; fill it in, or delete the row"
                cells.faults.error("xml-missing", row.place("Term"), message, left_out("the row"), number="OD0081")
            elif not term:
                cells.required(row, "Term", left_out("the row"), "fill it in, or delete the row")
            elif seen.setdefault(term, row) is not row:
                cells.duplicate(row, "Term", f'the term "{term}" of {row.name}', seen[term])
            else:
                nodes.append(self._term(row, term, order, is_coded, self._decode(row, term) if is_decoded else None))
        return nodes

    def _term(self, row: Row, term: str, order: str, is_coded: bool, decode: XmlNode | None) -> XmlNode:
        """A term with no NCI code in a list that has one is an extension, unless its Extended Value cell says No."""
        code = self._cells.line(row, "NCI Term Code")
        extended = "Yes" if is_coded and not code else "No"
        if row["Extended Value"]:
            with self._cells.faults.optional():
                extended = self._cells.choice(row, "Extended Value", YES_NO) or extended
        attributes = {
            "CodedValue": term,
            "Rank": self._matching(row, "Rank", r"-?[0-9]+(\.[0-9]+)?", "type a number"),
            "OrderNumber": order,
            "def:ExtendedValue": "Yes" if extended == "Yes" else "",
        }
        children = [decode, *self._aliases(row, "Term Aliases", code)]
        return XmlNode("CodeListItem" if decode else "EnumeratedItem", attributes, children)

    def _matching(self, row: Row, column: str, pattern: str, advice: str) -> str:
        """The text of an optional column. If it does not have the right form, it is left out with a warning."""
        text = squeeze(self._cells.optional(row, column))
        if not text or (re.fullmatch(pattern, text) and not is_script(text)):
            return text
        with self._cells.faults.optional():
            self._cells.invalid(row, column, left_out(f"the {column}"), advice)
        return ""

    def _aliases(self, row: Row, column: str, nci_code: str) -> list[XmlNode]:
        """The NCI code, and each line of the form `Context = Name` in a cell. A context can have only one name."""
        names = {NCI: nci_code} if nci_code else {}
        for line in filter(str.strip, self._cells.optional(row, column).splitlines()):
            context, _, name = map(squeeze, line.partition("="))
            if not (context and name) or names.setdefault(context, name) != name:
                with self._cells.faults.optional():
                    advice = "type one line for each context, as in Sponsor = X123"
                    self._cells.invalid(row, column, left_out("the alias"), advice)
        return [XmlNode("Alias", {"Context": context, "Name": name}) for context, name in names.items()]

    def _decode(self, row: Row, term: str) -> XmlNode | None:
        decode = self._cells.text(row, "Decoded Value", placeholder(UNKNOWN))
        if not row["Decoded Value"]:
            message = f'the term "{shorten(term)}" of {row.name} has no Decoded Value, as others do; type one'
            self._cells.faults.error("xml-missing", row.place("Decoded Value"), message, placeholder(UNKNOWN), "OD0082")
        return self._cells.translated(decode or UNKNOWN, "Decode")
