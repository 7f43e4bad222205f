"""Edit an XML part in place: every byte that is not edited stays as it was."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from html import escape, unescape
from xml.parsers import expat

from defx_hooks.workbook.xlsx.package import refuse_doctype

_TAG = re.compile(rb"""<[^>"']*(?:(?:"[^"]*"|'[^']*')[^>"']*)*>""")


@dataclass(eq=False)
class XmlElement:
    """An element, and where its start tag and end tag stand. In `<a/>`, all of inner, close and end are one offset."""

    tag: str  # with any prefix
    attributes: dict[str, str]
    parent: XmlElement | None
    start: int
    inner: int
    close: int
    end: int
    children: list[XmlElement] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.tag.rpartition(":")[2]

    @property
    def prefix(self) -> str:
        return self.tag.removesuffix(self.name)

    def all(self, name: str) -> list[XmlElement]:
        return [child for child in self.children if child.name == name]


class Markup:
    """Of what is inside a sheet's rows, only formulas become nodes. Parse a row's own bytes to get at its cells."""

    def __init__(self, data: bytes) -> None:
        self.data = _as_utf8(data)
        self.nodes = self._parse()
        self.root = self.nodes[0]
        self._edits: dict[tuple[int, int], bytes] = {}

    def named(self, *names: str) -> Iterator[XmlElement]:
        return (node for node in self.nodes if node.name in names)

    def source(self, node: XmlElement) -> bytes:
        return self.data[node.start : node.end]

    def text(self, node: XmlElement) -> str:
        return unescape(self.data[node.inner : node.close].decode())

    def set_text(self, node: XmlElement, text: str) -> None:
        if text != self.text(node):
            self._edits[node.inner, node.close] = escape(text, quote=False).encode()

    def set(self, node: XmlElement, name: str, value: str | None) -> None:
        """Set an attribute, or with None remove it."""
        if node.attributes.get(name) != value:
            node.attributes = {key: kept for key, kept in {**node.attributes, name: value}.items() if kept is not None}
            self._edits[node.start, node.inner] = start_tag(node.tag, node.attributes, empty=node.inner == node.end)

    def replace(self, node: XmlElement, markup: bytes) -> None:
        self._edits.pop((node.start, node.inner), None)
        self._edits[node.start, node.end] = markup

    def insert(self, offset: int, markup: bytes) -> None:
        self._edits[offset, offset] = self._edits.get((offset, offset), b"") + markup

    def append(self, parent: XmlElement, markup: bytes) -> None:
        """Add children after the others. Call it once for a parent, after setting its attributes."""
        if parent.inner == parent.end:
            self.replace(parent, start_tag(parent.tag, parent.attributes) + markup + f"</{parent.tag}>".encode())
        else:
            self.insert(parent.children[-1].end if parent.children else parent.close, markup)

    def result(self) -> bytes:
        pieces, at = [], 0
        for (start, end), markup in sorted(self._edits.items(), key=lambda e: (e[0][0], e[0][0] < e[0][1], -e[0][1])):
            if start >= at:  # else it is within an element that was replaced
                pieces += [self.data[at:start], markup]
                at = end
        return b"".join([*pieces, self.data[at:]])

    def _parse(self) -> list[XmlElement]:
        refuse_doctype(io.BytesIO(self.data))
        parser, data = expat.ParserCreate(), self.data
        nodes: list[XmlElement] = []
        stack: list[XmlElement | None] = []
        row: XmlElement | None = None

        def opened(tag: str, attributes: dict[str, str]) -> None:
            nonlocal row
            if row and tag != "f" and not tag.endswith(":f"):
                stack.append(None)
                return
            found = _TAG.match(data, parser.CurrentByteIndex)
            assert found
            parent = row or (stack[-1] if stack else None)
            node = XmlElement(tag, attributes, parent, found.start(), found.end(), found.end(), found.end())
            if parent:
                parent.children.append(node)
                if parent.tag.endswith("sheetData"):
                    row = node
            nodes.append(node)
            stack.append(node)

        def closed(_: str) -> None:
            nonlocal row
            if node := stack.pop():
                if data[node.inner - 2 : node.inner] != b"/>":
                    node.close = parser.CurrentByteIndex
                    node.end = data.index(b">", node.close) + 1
                if node is row:
                    row = None

        parser.StartElementHandler, parser.EndElementHandler = opened, closed
        parser.Parse(data, True)
        return nodes


def start_tag(tag: str, attributes: dict[str, str], empty: bool = False) -> bytes:
    written = "".join(f' {name}="{_in_quotes(value)}"' for name, value in attributes.items())
    return f"<{tag}{written}{'/' * empty}>".encode()


def _in_quotes(value: str) -> str:
    return re.sub('["\t\n\r]', lambda found: f"&#{ord(found[0])};", escape(value, quote=False))


def _as_utf8(data: bytes) -> bytes:
    declared = re.match(rb"<\?xml[^>]*encoding=[\"']([\w-]+)", data)
    encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else declared[1].decode() if declared else "utf-8"
    if encoding.lower() == "utf-8":
        return data
    return re.sub(r"^(<\?xml[^>]*encoding=[\"'])[\w-]+", r"\1UTF-8", data.decode(encoding)).encode()
