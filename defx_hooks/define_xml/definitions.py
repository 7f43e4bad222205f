"""Methods and comments: rows that are defined once, and that other rows point at by ID."""

from __future__ import annotations

from functools import cached_property

from defx_hooks.core.text import Speller, listed, shorten
from defx_hooks.define_xml import schemas
from defx_hooks.define_xml.cells import Cells, Choices, add_or
from defx_hooks.define_xml.documents import Documents, distinct
from defx_hooks.define_xml.faults import stand_in, without
from defx_hooks.define_xml.nodes import Node
from defx_hooks.workbook.spec import Row


class Definitions:
    """The elements of one kind, by the first row of each. One that could not be made is None."""

    def __init__(self, cells: Cells, noun: str, tabs: tuple[str, ...], built: dict[Row, Node | None]) -> None:
        self._cells = cells
        self._noun = noun
        self._tabs = [cells.spec.tab(name) for name in tabs]
        self._built = built

    @property
    def nodes(self) -> list[Node]:
        return [node for node in self._built.values() if node]

    def oid(self, row: Row, column: str) -> str:
        """The OID of what a cell names, if it names anything."""
        identifier = self._cells.line(row, column)
        if not identifier:
            return ""
        place, what = row.place(column), f"{self._noun} {shorten(identifier)}"
        found = [rows[0] for tab in self._tabs if (rows := tab.find(identifier))]
        if not found:
            tabs = listed((tab.name for tab in self._tabs), "or")
            message = f"{what} is not in the {tabs} tab{add_or(self._speller.hint(identifier))}"
            self._cells.faults.error("xml-undefined", place, message, without(f"the {self._noun}"))
        elif node := self._built.get(min(found, key=lambda one: one["ID"] != identifier)):
            return node.oid
        else:
            self._cells.faults.effect(place, what, f"the {self._noun}")
        return ""

    @cached_property
    def _speller(self) -> Speller:
        return Speller(row.name for row in self._built)


def methods(cells: Cells, documents: Documents) -> Definitions:
    types = Choices(schemas.terms("MethodType"))
    rows = cells.distinct(cells.spec.tab("Methods"), "ID")
    return Definitions(cells, "method", ("Methods",), {row: _method(cells, documents, row, types) for row in rows})


def comments(cells: Cells, documents: Documents) -> Definitions:
    rows = cells.distinct(cells.spec.tab("Comments"), "ID")
    return Definitions(cells, "comment", ("Comments",), {row: _comment(cells, documents, row) for row in rows})


def _method(cells: Cells, documents: Documents, row: Row, types: Choices) -> Node | None:
    description, references = _described(cells, documents, row, "the method")
    identifier = cells.line(row, "ID")
    attributes = {
        "OID": cells.oids.new("MT", identifier),
        "Name": cells.line(row, "Name") or identifier,
        "Type": cells.choice(row, "Type", types, stand_in("Computation")) or "Computation",
    }
    expression = None
    if code := cells.text(row, "Expression Code"):
        remedy = "name the code's language, such as SAS 9.4"
        if context := cells.need(row, "Expression Context", without("the Expression Code"), remedy):
            expression = Node("FormalExpression", {"Context": context}, text=code)
    children = [description, expression, *references]
    return Node("MethodDef", attributes, children, place=row.place("ID")) if description else None


def _comment(cells: Cells, documents: Documents, row: Row) -> Node | None:
    description, references = _described(cells, documents, row, "the comment")
    attributes = {"OID": cells.oids.new("COM", cells.line(row, "ID"))}
    children = [description, *references]
    return Node("def:CommentDef", attributes, children, place=row.place("ID")) if description else None


def _described(cells: Cells, documents: Documents, row: Row, what: str) -> tuple[Node | None, list[Node]]:
    cells.need(row, "Description", without(what))
    text, linked = documents.linked(row, "Description")
    return cells.translated(text), distinct([*linked, *documents.cited(row, "Document", "Pages")])
