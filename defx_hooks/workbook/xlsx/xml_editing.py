"""Edit an XML part in place: every byte that is not edited stays as it was."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from html import escape, unescape
from xml.etree.ElementTree import Element
from xml.parsers import expat

from defx_hooks.workbook.xlsx.package import refuse_doctype
from defx_hooks.workbook.xlsx.sheet import Position, column_of

_TAG = re.compile(rb"""<[^>"']*(?:(?:"[^"]*"|'[^']*')[^>"']*)*>""")


class XmlElement:
    """An element, with the offsets of its start tag and end tag. In `<a/>`, inner, close and end are all the same."""

    def __init__(self, tag: str, attributes: dict[str, str], parent: XmlElement | None, start: int, inner: int) -> None:
        self.tag = tag  # with any prefix
        self.attributes, self.parent = attributes, parent
        self.start, self.inner, self.close, self.end = start, inner, inner, inner
        self.children: list[XmlElement] = []
        self.cell: Position | None = None  # for the formula of a cell

    @property
    def name(self) -> str:
        return self.tag.rpartition(":")[2]

    @property
    def prefix(self) -> str:
        return self.tag.removesuffix(self.name)

    @property
    def end_tag(self) -> bytes:
        return f"</{self.tag}>".encode()

    def all(self, name: str) -> list[XmlElement]:
        return [child for child in self.children if child.name == name]


class XmlPart:
    """Inside a sheet's rows, only formulas become nodes, for speed. Parse a row's own bytes to get its cells."""

    def __init__(self, data: bytes) -> None:
        self.data = _as_utf8(data)
        self.nodes = _XmlParser(self.data).parse()
        self.root = self.nodes[0]
        self._edits: dict[tuple[int, int], bytes] = {}

    def named(self, *names: str) -> Iterator[XmlElement]:
        return (node for node in self.nodes if node.name in names)

    def source(self, node: XmlElement) -> bytes:
        return self.data[node.start : node.end]

    def text(self, node: XmlElement) -> str:
        return unescape(self.data[node.inner : node.close].decode())

    def set_text(self, node: XmlElement, text: str) -> None:
        """Set the text of an element that has no children. Set its attributes first."""
        if text == self.text(node):
            return
        if node.inner == node.end:
            self.append(node, escape(text, quote=False).encode())
        else:
            self._edits[node.inner, node.close] = escape(text, quote=False).encode()

    def set(self, node: XmlElement, name: str, value: str | None) -> None:
        """Set an attribute, or with None remove it."""
        if node.attributes.get(name) != value:
            node.attributes = {key: kept for key, kept in {**node.attributes, name: value}.items() if kept is not None}
            self._edits[node.start, node.inner] = start_tag(node.tag, node.attributes, empty=node.inner == node.end)

    def replace(self, node: XmlElement, xml: bytes) -> None:
        self._edits.pop((node.start, node.inner), None)
        self._edits[node.start, node.end] = xml

    def insert(self, offset: int, xml: bytes) -> None:
        self._edits[offset, offset] = self._edits.get((offset, offset), b"") + xml

    def append(self, parent: XmlElement, xml: bytes) -> None:
        """Add children after the others, but before extensions. Call it once for a parent, after setting attributes."""
        if parent.inner == parent.end:
            self.replace(parent, start_tag(parent.tag, parent.attributes) + xml + parent.end_tag)
        elif extensions := parent.all("extLst"):
            self.insert(extensions[0].start, xml)
        else:
            self.insert(parent.children[-1].end if parent.children else parent.close, xml)

    def result(self) -> bytes:
        pieces, at = [], 0
        for (start, end), xml in sorted(self._edits.items(), key=lambda e: (e[0][0], e[0][0] < e[0][1], -e[0][1])):
            if start >= at:  # else it is within an element that was replaced
                pieces += [self.data[at:start], xml]
                at = end
        return b"".join([*pieces, self.data[at:]])


class _XmlParser:
    def __init__(self, data: bytes) -> None:
        self.data = data
        self.parser = expat.ParserCreate()
        self.nodes: list[XmlElement] = []
        self.open: list[XmlElement | None] = []  # None for an element that does not become a node
        self.row: XmlElement | None = None
        self.row_number = 0
        self.cell: tuple[str, int] = ("", 0)  # the last address in the row, and the number of cells since then

    def parse(self) -> list[XmlElement]:
        refuse_doctype(io.BytesIO(self.data))
        self.parser.StartElementHandler, self.parser.EndElementHandler = self._start, self._end
        self.parser.Parse(self.data, True)
        return self.nodes

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if self.row and tag != "f" and not tag.endswith(":f"):
            if self.open[-1] is self.row:
                self.cell = (attributes["r"], 0) if "r" in attributes else (self.cell[0], self.cell[1] + 1)
            self.open.append(None)
            return
        found = _TAG.match(self.data, self.parser.CurrentByteIndex)
        assert found
        parent = self.row or (self.open[-1] if self.open else None)
        node = XmlElement(tag, attributes, parent, found.start(), found.end())
        if self.row:
            node.cell = self.row_number, (column_of(self.cell[0]) if self.cell[0] else 0) + self.cell[1]
        if parent:
            parent.children.append(node)
            if parent.tag.endswith("sheetData"):
                self.row, self.row_number, self.cell = node, int(attributes.get("r") or self.row_number + 1), ("", 0)
        self.nodes.append(node)
        self.open.append(node)

    def _end(self, _: str) -> None:
        if node := self.open.pop():
            if self.data[node.inner - 2 : node.inner] != b"/>":
                node.close = self.parser.CurrentByteIndex
                node.end = self.data.index(b">", node.close) + 1
            if node is self.row:
                self.row = None


def serialized(element: Element, prefix: str) -> str:
    """An element of another workbook as XML for this one, without extensions, whose namespaces may be unknown here."""
    namespace, _, name = element.tag.rpartition("}")
    attributes = {key: value for key, value in sorted(element.items()) if not key.startswith("{")}
    if name == "t":
        attributes["xml:space"] = "preserve"
    children = (child for child in element if child.tag.startswith(namespace) and not child.tag.endswith("extLst"))
    content = (
        "".join(serialized(child, prefix) for child in children) if len(element) else escape(element.text or "", False)
    )
    return f"{start_tag(prefix + name, attributes).decode()}{content}</{prefix}{name}>"


def start_tag(tag: str, attributes: dict[str, str], empty: bool = False) -> bytes:
    written = "".join(f' {name}="{_in_quotes(value)}"' for name, value in attributes.items())
    return f"<{tag}{written}{'/' * empty}>".encode()


def _in_quotes(value: str) -> str:
    return re.sub('["\t\n\r]', lambda found: f"&#{ord(found[0])};", escape(value, quote=False))


def _as_utf8(data: bytes) -> bytes:
    declared = re.match(rb"<\?xml[^>]*encoding=[\"']([\w-]+)", data)
    encoding = declared[1].decode() if declared else "utf-8"
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        encoding = "utf-16"
    if encoding.lower() == "utf-8":
        return data
    return re.sub(r"^(<\?xml[^>]*encoding=[\"'])[\w-]+", r"\1UTF-8", data.decode(encoding)).encode()
