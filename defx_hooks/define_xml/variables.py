"""Write variables and their value levels: an ItemDef and an ItemRef for each."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace

from defx_hooks.core.text import squeeze
from defx_hooks.define_xml.cells import YES_NO, CellReader, Choices, row_name
from defx_hooks.define_xml.documents import Documents, unique_links
from defx_hooks.define_xml.faults import left_out, placeholder
from defx_hooks.define_xml.methods_and_comments import DefinitionIndex
from defx_hooks.define_xml.nodes import XmlNode
from defx_hooks.define_xml.outline import Outline
from defx_hooks.define_xml.shared_items import or_group_key
from defx_hooks.define_xml.standards import Standards
from defx_hooks.define_xml.where_clauses import Clause, Clauses
from defx_hooks.workbook import terms
from defx_hooks.workbook.spec import Row

_SAS_NAME_LENGTH = 8
_SOURCES = Choices(terms.SOURCES)
_ORIGINS = {
    "2.0": Choices(terms.ORIGINS["2.0"]),
    "2.1": Choices(terms.ORIGINS["2.1"], {"CRF": "Collected", "eDT": "Collected"}),
}
_SECOND_ORIGIN = ("Origin 2", "Source 2", "Origin Description 2", "Origin Document 2")
_SEND_ORIGINS = Choices(terms.SEND_ORIGINS)
_COLLECTED_IN_2_0 = {"Investigator": "CRF", "Subject": "CRF", "Vendor": "eDT"}


def sas_name(cells: CellReader, row: Row, column: str) -> str:
    """The name in a version 5 transport file: the SAS Name cell, or else the row's own name if that fits."""
    if own := cells.optional(row, "SAS Name"):
        if re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]{0,7}", own):
            return own
        with cells.faults.optional():
            cells.invalid(row, "SAS Name", left_out("the SAS Name"), "type a SAS name of 8 characters at most")
    name = row[column].upper()
    if len(name) <= _SAS_NAME_LENGTH:
        return name
    if row.tab.role != "ValueLevel":
        message = f"{row_name(row)} is written without a SAS name, which has {_SAS_NAME_LENGTH} characters at most"
        cells.faults.warning(row.place(column), f"{message}; shorten it if it goes in a transport file")
    return ""


@dataclass(frozen=True)
class Items:
    """A row that is left out is still read, so that one run finds every fault."""

    cells: CellReader
    outline: Outline
    documents: Documents
    methods: DefinitionIndex
    comments: DefinitionIndex
    codelists: DefinitionIndex
    clauses: Clauses
    standards: Standards
    definitions: dict[str, XmlNode] = field(default_factory=dict)  # by OID
    value_lists: list[XmlNode] = field(default_factory=list)

    def variable(self, row: Row, order: str, key: str) -> XmlNode | None:
        """Define a variable and its value list, and return its ItemRef."""
        oid = self.outline.oid(row)
        is_new = bool(oid) and oid not in self.definitions  # a shared item is defined by its first row
        values = self._values(row, is_kept=is_new)
        value_list = None
        if values:
            list_oid = self.cells.oids.unique(f"VL.{row.name}")
            self.value_lists.append(XmlNode("def:ValueListDef", {"OID": list_oid}, [ref for ref, _ in values]))
            value_list = XmlNode("def:ValueListRef", {"ValueListOID": list_oid})
        definition = self._definition(row, oid, row["Variable"].upper(), value_list)
        reference = self._reference(row, oid, order, key)
        if YES_NO.get(row["Common"]) == "Yes":
            message = f"{row_name(row)} is Common, but is copied to no other dataset; give it a row in each that has it"
            self.cells.faults.warning(row.place("Common"), message)
        if is_new:
            self.definitions.update((node.oid, node) for node in (definition, *(value for _, value in values)))
        return reference if oid else None

    def check_value_rows(self) -> None:
        """Report the ValueLevel rows whose variable is not in the file."""
        for row in self.cells.spec.tab("ValueLevel"):
            dataset, variable = (self.cells.required(row, key, left_out("the row")) for key in ("Dataset", "Variable"))
            if not (dataset and variable):
                continue
            dataset, variable, place = dataset.upper(), variable.upper(), row.place("Variable")
            is_defined = bool(self.cells.spec.variable(dataset, variable))
            if is_defined or row is self.cells.spec.values[f"{dataset}.{variable}"][0]:
                self.outline.variable(dataset, variable, place, "the row", "DD0081")
            else:
                self.cells.faults.consequence(place, f"{dataset}.{variable}", "the row")
            if not is_defined:
                self._find_faults(row)

    def _values(self, variable: Row, is_kept: bool) -> list[tuple[XmlNode, XmlNode]]:
        """The ItemRef and the ItemDef of each value level."""
        found: list[tuple[XmlNode, XmlNode]] = []
        groups: dict[object, int] = {}  # the position in `found` of each Or Group
        seen: dict[object, Row] = {}
        for order, row in self.cells.ordered(self.cells.spec.values.get(variable.name, ())):
            clause = self._clause(row)
            if clause and seen.setdefault(clause.meaning, row) is not row:
                self.cells.duplicate(row, "Where Clause", row.name, seen[clause.meaning])
                clause = None
            if clause and is_kept and self.outline.data_type(row):
                position = groups.setdefault(or_group_key(row), len(found)) if row["Or Group"] else len(found)
                if position < len(found):
                    shared, definition = found[position]
                    shared = replace(shared, children=[*shared.children, self.clauses.reference(clause)])
                    found[position] = shared, definition
                    continue
                oid = self.cells.oids.unique(f"IT.{variable.name}.{clause.name}")
                reference = self._reference(row, oid, order, where=self.clauses.reference(clause))
                name = squeeze(self.cells.optional(row, "Item Name")) or f"{row['Variable'].upper()}.{clause.name}"
                found.append((reference, self._definition(row, oid, name)))
            else:
                self._find_faults(row)
        return found

    def _find_faults(self, row: Row) -> None:
        """Read the cells of a value level that is left out."""
        self._definition(row, "", "")
        self._reference(row, "", "")

    def _clause(self, row: Row) -> Clause | None:
        if not self.cells.required(row, "Where Clause", left_out("the row"), "type a condition such as PARAMCD EQ ALT"):
            return None
        text = self.cells.text(row, "Where Clause")
        return self.clauses.read(row, "Where Clause", text, row["Dataset"], "the value-level row")

    def _reference(self, row: Row, oid: str, order: str, key: str = "", where: XmlNode | None = None) -> XmlNode:
        attributes = {
            "ItemOID": oid,
            "OrderNumber": order,
            "Mandatory": self.cells.choice(row, "Mandatory", YES_NO, placeholder("No")) or "No",
            "KeySequence": key,
            "MethodOID": self.methods.oid(row, "Method"),
            "Role": self.cells.line(row, "Role"),
            "def:HasNoData": self.cells.flag(row, "Has No Data"),
        }
        if row["Role Codelist"]:
            with self.cells.faults.optional():
                attributes["RoleCodeListOID"] = self.codelists.oid(row, "Role Codelist")
        return XmlNode("ItemRef", attributes, [where], place=row.place("Variable"))

    def _definition(self, row: Row, oid: str, name: str, value_list: XmlNode | None = None) -> XmlNode:
        cells = self.cells
        attributes = {
            "OID": oid,
            "Name": name,
            "DataType": self.outline.data_type(row),
            "Length": cells.number(row, "Length", least=1),
            "SignificantDigits": cells.number(row, "Significant Digits", least=0),
            "SASFieldName": sas_name(cells, row, "Variable"),
            "def:DisplayFormat": cells.line(row, "Format"),
            "def:CommentOID": self.comments.oid(row, "Comment"),
        }
        codelist = self.codelists.oid(row, "Codelist")
        children = [
            cells.translated(cells.text(row, "Label")),
            XmlNode("CodeListRef", {"CodeListOID": codelist}) if codelist else None,
            self._origin(row),
            self._second_origin(row) if cells.version == "2.1" and any(map(row.raw, _SECOND_ORIGIN)) else None,
            value_list,
        ]
        return XmlNode("ItemDef", attributes, children, place=row.place("Variable"))

    def _origin(self, row: Row) -> XmlNode | None:
        cells = self.cells
        spelling = self._origin_type(row)
        kind = terms.origin(spelling)
        source = cells.choice(row, "Source", _SOURCES) if cells.version == "2.1" else ""
        pages = self.documents.crf_pages(row)
        text, linked = self.documents.linked(row, "Assigned Value" if kind == "Assigned" else "Predecessor")
        if kind not in ("Predecessor", "Assigned"):
            text, linked = "", []
        self._report_unwritten(row, kind, has_text=bool(text))
        if row.raw("Origin Description") or row.raw("Origin Document"):
            with cells.faults.optional():
                if not text:
                    text, linked = self.documents.linked(row, "Origin Description")
                linked = unique_links([*linked, *self.documents.cited(row, "Origin Document")])
        attributes = {"Type": spelling, "Source": source}
        return XmlNode("def:Origin", attributes, [cells.translated(text), *pages, *linked]) if kind else None

    def _second_origin(self, row: Row) -> XmlNode | None:
        with self.cells.faults.optional():
            kind = self.cells.choice(row, "Origin 2", _ORIGINS["2.1"], left_out("the second origin"))
            attributes = {"Type": kind, "Source": self.cells.choice(row, "Source 2", _SOURCES)}
            text, linked = self.documents.linked(row, "Origin Description 2")
            links = unique_links([*linked, *self.documents.cited(row, "Origin Document 2")])
        return XmlNode("def:Origin", attributes, [self.cells.translated(text), *links]) if kind else None

    def _report_unwritten(self, row: Row, kind: str, has_text: bool) -> None:
        """Warn of each filled cell that this kind of origin has no place for."""
        if row["Origin"] and not kind:
            return  # the origin itself is the fault
        is_written = {
            "Predecessor": kind == "Predecessor",
            "Assigned Value": kind == "Assigned",
            "Pages": kind,
            "Source": kind or self.cells.version == "2.0",
            "Origin Description": kind and not has_text,
            "Origin Document": kind,
        }
        for column, written in is_written.items():
            if written or not row[column]:
                continue
            if not row.tab.column("Origin"):
                message = f"the {column} column is not written, as the tab has no Origin column; add one"
                self.cells.faults.warning(row.place(column)._replace(line=row.tab.header_row), message, column)
            else:
                message = f"{row_name(row)} is written without its {column}, as its Origin is {kind or 'empty'}"
                self.cells.faults.warning(row.place(column), f"{message}; change the Origin, or empty this cell")

    def _origin_type(self, row: Row) -> str:
        if self.cells.version == "2.0" and self.standards.is_send:
            kind = self.cells.choice(row, "Origin", _SEND_ORIGINS)
            return kind.upper() if row["Origin"].isupper() else kind  # CDISC's own SEND example has upper case
        if self.cells.version == "2.0" and terms.origin(row["Origin"]) == "Collected":
            kind = "CRF" if row["Pages"] else _COLLECTED_IN_2_0.get(_SOURCES.get(row["Source"]), "")
            if not kind:
                self.cells.invalid(row, "Origin", left_out("the Origin"), "in Define-XML 2.0, type CRF or eDT")
            return kind
        return self.cells.choice(row, "Origin", _ORIGINS[self.cells.version])
