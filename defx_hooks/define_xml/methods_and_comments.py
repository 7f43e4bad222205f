"""Methods and comments: rows that are defined once, and that other rows refer to by ID."""

from __future__ import annotations

from functools import cached_property

from defx_hooks.core.text import Speller, listed, shorten
from defx_hooks.define_xml.cells import CellReader, Choices, advice_for_unknown_name
from defx_hooks.define_xml.documents import Documents, unique_links
from defx_hooks.define_xml.faults import left_out, placeholder
from defx_hooks.define_xml.nodes import XmlNode
from defx_hooks.workbook.spec import Row
from defx_hooks.workbook.terms import METHOD_TYPES

_NUMBER_IF_UNDEFINED = {"method": "DD0016", "comment": "DD0071", "codelist": "OD0048"}


class DefinitionIndex:
    """The elements of one kind, by the first row of each. One that could not be made is None."""

    def __init__(self, cells: CellReader, noun: str, tabs: tuple[str, ...], built: dict[Row, XmlNode | None]) -> None:
        self._cells = cells
        self._noun = noun
        self._tabs = [cells.spec.tab(name) for name in tabs]
        self._built = built

    @property
    def nodes(self) -> list[XmlNode]:
        return [node for node in self._built.values() if node]

    def oid(self, row: Row, column: str) -> str:
        """The OID of what a cell names, if it names anything."""
        identifier = self._cells.line(row, column)
        if not identifier:
            return ""
        place, what = row.place(column), f"{self._noun} {shorten(identifier)}"
        found = [rows[0] for tab in self._tabs if (rows := tab.find(identifier))]
        if not found and not any(tab.rows and not tab.column("ID") for tab in self._tabs):
            tabs = listed((tab.name for tab in self._tabs), "or")
            advice = advice_for_unknown_name(self._speller.hint(identifier))
            message = f"{what} is not in the {tabs} tab ({_NUMBER_IF_UNDEFINED[self._noun]}){advice}"
            self._cells.faults.error("xml-undefined", place, message, left_out(f"the {self._noun}"))
        elif found and (node := self._built.get(min(found, key=lambda one: one["ID"] != identifier))):
            return node.oid
        else:
            self._cells.faults.consequence(place, what, f"the {self._noun}")
        return ""

    @cached_property
    def _speller(self) -> Speller:
        return Speller(row.name for row in self._built)


def methods(cells: CellReader, documents: Documents) -> DefinitionIndex:
    types = Choices(METHOD_TYPES)
    rows = cells.unique_rows(cells.spec.tab("Methods"), "ID")
    return DefinitionIndex(cells, "method", ("Methods",), {row: _method(cells, documents, row, types) for row in rows})


def comments(cells: CellReader, documents: Documents) -> DefinitionIndex:
    rows = cells.unique_rows(cells.spec.tab("Comments"), "ID")
    return DefinitionIndex(cells, "comment", ("Comments",), {row: _comment(cells, documents, row) for row in rows})


def _method(cells: CellReader, documents: Documents, row: Row, types: Choices) -> XmlNode | None:
    description, references = _description_and_links(cells, documents, row, "the method")
    identifier = cells.line(row, "ID")
    attributes = {
        "OID": cells.oids.new("MT", identifier),
        "Name": cells.line(row, "Name") or identifier,
        "Type": cells.choice(row, "Type", types, placeholder("Computation")) or "Computation",
    }
    expressions = [_expression(cells, row, "")]
    with cells.faults.optional():
        expressions += [_expression(cells, row, suffix) for suffix in (" 2", " 3")]
    children = [description, *expressions, *references]
    return XmlNode("MethodDef", attributes, children, place=row.place("ID")) if description else None


def _expression(cells: CellReader, row: Row, suffix: str) -> XmlNode | None:
    if code := cells.text(row, f"Expression Code{suffix}"):
        advice = "name the code's language, such as SAS 9.4"
        if context := cells.required(row, f"Expression Context{suffix}", left_out("the Expression Code"), advice):
            return XmlNode("FormalExpression", {"Context": context}, text=code)
    return None


def _comment(cells: CellReader, documents: Documents, row: Row) -> XmlNode | None:
    description, references = _description_and_links(cells, documents, row, "the comment")
    attributes = {"OID": cells.oids.new("COM", cells.line(row, "ID"))}
    children = [description, *references]
    return XmlNode("def:CommentDef", attributes, children, place=row.place("ID")) if description else None


def _description_and_links(
    cells: CellReader, documents: Documents, row: Row, what: str
) -> tuple[XmlNode | None, list[XmlNode]]:
    cells.required(row, "Description", left_out(what))
    text, linked = documents.linked(row, "Description")
    return cells.translated(text), unique_links([*linked, *documents.cited(row, "Document", "Pages")])
