"""A workbook's parts while they are being changed."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from itertools import count
from urllib.parse import unquote

from defx_hooks.core.errors import DefxError
from defx_hooks.workbook.xlsx.areas import remove_element
from defx_hooks.workbook.xlsx.package import Package, links_part, part_name
from defx_hooks.workbook.xlsx.xml_editing import XmlPart, start_tag

CONTENT_TYPES = "[content_types].xml"
_NO_LINKS = b'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"/>'
_FORMULA = re.compile(rb"</(?:\w+:)?f>")


class PackageEditor(Package):
    """A copy of a package that can be changed. Reading it gives the changed parts."""

    def __init__(self, original: Package) -> None:
        super().__init__(original.path, original.data)
        if any(part.startswith("_xmlsignatures/") for part in self.parts):
            raise DefxError(
                f"{self.path}: is digitally signed, and a change would break the signature; remove it first"
            )

    @contextmanager
    def editing(self, part: str) -> Iterator[XmlPart]:
        with self.reading(part):
            xml = XmlPart(self.read(part))
            yield xml
            if (result := xml.result()) != xml.data:
                self.changed[part] = result
                if part == self.main:
                    self.forget_sheets()

    def mentioning(self, sheet: str) -> list[str]:
        """A sheet's own parts, and the parts that may refer to it."""
        word = max(re.split(r"""['"&<>]""", sheet.strip()), key=len).lower()  # those characters may be escaped
        texts = (part for part in self.parts if part.endswith(".xml") and part != self.strings_part)
        others = (part for part in texts if not part.startswith(("docprops/", "customxml/", "xl/externallinks/")))
        own = self.own_parts(sheet)
        return [part for part in others if part in own or word in self.read(part).decode(errors="replace").lower()]

    def own_parts(self, sheet: str) -> list[str]:
        """The parts in which a reference with no sheet name means this sheet."""
        return [self.sheets[sheet], *self.tables(sheet)]

    def sheets_with_formulas(self) -> list[str]:
        return [name for name, part in self.sheets.items() if _FORMULA.search(self.read(part).replace(b"\0", b""))]

    @cached_property
    def namespace(self) -> str:
        """It differs between the usual and the strict form of the format."""
        return self.tree(self.main).tag[1:].partition("}")[0]

    @property
    def link_namespace(self) -> str:
        return re.sub(r"spreadsheetml/(2006/)?main$", r"officeDocument/\1relationships", self.namespace)

    def add_part(self, owner: str, name: str, kind: str, content_type: str, xml: str) -> str:
        """Add a part that `owner` refers to, and return the ID of that link. A free number replaces {} in `name`."""
        names = (posixpath.join(posixpath.dirname(self.main), name.format(number)) for number in count(1))
        part = next(own for own in names if not self.has(own) and own not in self.changed)
        used = self.related(owner)
        link = next(own for number in count(1) if (own := f"rId{number}") not in used)
        self.changed[part] = f'<?xml version="1.0" encoding="UTF-8"?>\n{xml}'.encode()
        if not self.has(links_part(owner)):
            self.changed[links_part(owner)] = _NO_LINKS
        target = posixpath.relpath(f"/{part}", posixpath.dirname(f"/{owner}"))
        for listing, tag, attributes in (
            (links_part(owner), "Relationship", {"Id": link, "Type": kind, "Target": target}),
            (CONTENT_TYPES, "Override", {"PartName": f"/{part}", "ContentType": content_type}),
        ):
            with self.editing(listing) as items:
                items.append(items.root, start_tag(items.root.prefix + tag, attributes, empty=True))
        return link

    def remove_part(self, owner: str, part: str) -> None:
        """Remove a part that `owner` refers to, and the parts that only it used."""
        with self.editing(links_part(owner)) as links:
            for node in links.named("Relationship"):
                target = posixpath.join("/", posixpath.dirname(owner), unquote(node.attributes.get("Target", "")))
                if part_name(target) == part:
                    remove_element(links, node)
        unused = self.reachable(part) - self.reachable("")
        self.changed |= dict.fromkeys({*unused, *map(links_part, unused)} & {*self.parts})
        with self.editing(CONTENT_TYPES) as types:
            for node in types.named("Override"):
                if part_name(node.attributes.get("PartName", "")) in unused:
                    remove_element(types, node)

    def remove_calculation_chain(self) -> None:
        """Excel calls a workbook corrupt if this list of its formulas is wrong, and rebuilds it if it is missing."""
        for part in self.related(self.main, "calcChain").values():
            self.remove_part(self.main, part)
