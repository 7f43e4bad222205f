"""Make the HTML page of a Define-XML file with the standard stylesheet."""

from __future__ import annotations

import re

from lxml import etree

from defx_hooks.define_xml import schemas, xml_tree
from defx_hooks.define_xml.nodes import XmlNode

_XSL = "{http://www.w3.org/1999/XSL/Transform}"
# Each kind of element, and the expressions with which the stylesheet selects all elements of that kind.
_SEARCHED = {
    "odm:ItemDef": r"\$g_seqItemDefs|\.\./\.\./odm:ItemDef",
    "odm:CodeList": r"\$g_seqCodeLists",
    "odm:MethodDef": r"\$g_seqMethodDefs",
    "def:CommentDef": r"\$g_seqCommentDefs",
    "def:WhereClauseDef": r"\$g_seqWhereClauseDefs",
}


def page(root: XmlNode, created: str) -> bytes:
    """The stylesheet knows the elements of both versions, but only in the namespace of 2.1, so 2.0 is moved there."""
    closed = etree.XSLTAccessControl.DENY_ALL  # type: ignore[attr-defined]
    transform = etree.XSLT(_indexed(schemas.stylesheet()), access_control=closed)
    return bytes(transform(xml_tree.element(root, "2.1", created)))


def _indexed(stylesheet: etree._Element) -> etree._Element:
    """Add indexes to the stylesheet. It searches all variables for each variable, which is slow with thousands."""
    selecting = stylesheet.findall(".//*[@select]")
    for kind, every in _SEARCHED.items():
        name, search = kind.partition(":")[2], re.compile(rf"(?:{every})\[@OID *= *(\$\w+)\]")
        etree.SubElement(stylesheet, f"{_XSL}key", name=name, match=kind, use="@OID")
        for element in selecting:
            element.set("select", search.sub(rf"key('{name}', \1)", element.get("select", "")))
    return stylesheet
