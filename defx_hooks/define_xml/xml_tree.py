"""Turn XmlNodes into XML, and check the result against CDISC's schemas and for broken references."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from urllib.parse import quote

from lxml import etree

from defx_hooks.core.findings import Place, Problem
from defx_hooks.core.text import NOT_IN_XML, shorten
from defx_hooks.define_xml import schemas
from defx_hooks.define_xml.nodes import XmlNode

STYLESHEETS = {"2.0": "define2-0-0.xsl", "2.1": "define2-1.xsl"}

_NOT_IN_XML = re.compile(NOT_IN_XML)
_TARGETS = {
    "ItemOID": "ItemDef",
    "def:ItemOID": "ItemDef",
    "ParameterOID": "ItemDef",
    "ItemGroupOID": "ItemGroupDef",
    "MethodOID": "MethodDef",
    "RoleCodeListOID": "CodeList",
    "CodeListOID": "CodeList",
    "ValueListOID": "def:ValueListDef",
    "WhereClauseOID": "def:WhereClauseDef",
    "def:CommentOID": "def:CommentDef",
    "def:StandardOID": "def:Standard",
    "def:ArchiveLocationID": "def:leaf",
    "leafID": "def:leaf",
}


def element(root: XmlNode, version: str, created: str) -> etree._Element:
    """Build the lxml tree, in the namespaces of a Define-XML version."""
    namespaces = _namespaces(version)

    @cache
    def qualified(name: str, default: str = "") -> str:
        prefix, _, local = name.rpartition(":")
        uri = namespaces[prefix] if prefix else default
        return f"{{{uri}}}{local}" if uri else local

    def fill(made: etree._Element, node: XmlNode) -> None:
        for name, value in node.attributes.items():
            if value:
                made.set(qualified(name), _NOT_IN_XML.sub("", value))
        if node.text:
            made.text = _NOT_IN_XML.sub("", node.text)
        for child in node:
            fill(etree.SubElement(made, qualified(child.tag, namespaces[""])), child)

    declared = {prefix or None: uri for prefix, uri in namespaces.items() if prefix != "xml"}
    tree = etree.Element(qualified(root.tag, namespaces[""]), nsmap=declared)  # type: ignore[arg-type]
    fill(tree, root)
    tree.set("CreationDateTime", created)
    if tree.find("*/*/{*}AnalysisResultDisplays") is None:
        etree.cleanup_namespaces(tree, keep_ns_prefixes=["def", "xlink"])
    return tree


def serialized(tree: etree._Element, stylesheet: str) -> bytes:
    href = quote(stylesheet.replace("\\", "/"), safe="/:%", errors="replace")
    head = f'<?xml version="1.0" encoding="UTF-8"?>\n<?xml-stylesheet type="text/xsl" href="{href}"?>\n'
    return head.encode() + etree.tostring(tree, encoding="UTF-8", xml_declaration=False, pretty_print=True)


def violations(root: XmlNode, tree: etree._Element, version: str) -> list[Problem]:
    """The faults of the finished file, each at the cell that its element came from."""
    found = [*_broken_references(root), *_against_schema(root, tree, version)]
    return list(dict.fromkeys(found))


def _namespaces(version: str) -> dict[str, str]:
    return {
        "": "http://www.cdisc.org/ns/odm/v1.3",
        "def": f"http://www.cdisc.org/ns/def/v{version}",
        "arm": "http://www.cdisc.org/ns/arm/v1.0",
        "xlink": "http://www.w3.org/1999/xlink",
        "xml": "http://www.w3.org/XML/1998/namespace",
    }


def _nodes_with_places(root: XmlNode) -> Iterator[tuple[XmlNode, Place]]:
    """Every node in the order of the file, with its own place or else its parent's."""
    waiting = [(root, Place(""))]
    while waiting:
        node, inherited = waiting.pop()
        place = node.place or inherited
        yield node, place
        waiting += [(child, place) for child in reversed(node.children) if child]


def _broken_references(root: XmlNode) -> Iterator[Problem]:
    placed = list(_nodes_with_places(root))
    defined = {(node.tag, node.oid) for node, _ in placed}
    for node, place in placed:
        for name, oid in node.attributes.items():
            if oid and name in _TARGETS and (_TARGETS[name], oid) not in defined:
                yield Problem(place, f"{name} points at {oid}, but the file has no such {_TARGETS[name]}")


def _against_schema(root: XmlNode, tree: etree._Element, version: str) -> Iterator[Problem]:
    schema = schemas.schema(version)
    if schema.validate(tree):
        return
    places = dict(zip(tree.iter(), (place for _, place in _nodes_with_places(root)), strict=True))
    prefixes = {prefix: uri for prefix, uri in _namespaces(version).items() if prefix}
    for error in schema.error_log:  # type: ignore[attr-defined]
        elements = tree.xpath(error.path or "/*", namespaces=prefixes)
        place = places[elements[0] if elements else tree]  # type: ignore[index]
        reason = shorten(re.sub(r"\{http[^}]*\}", "", error.message), 300).rstrip(".")
        message = f"the XML of this row is not valid against CDISC's schema; correct the row: {reason}"
        yield Problem(place, message, numbers=("DD0001",))
