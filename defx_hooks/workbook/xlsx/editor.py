"""A workbook's parts while they are being changed."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import unquote

from defx_hooks.core.errors import DefxError
from defx_hooks.workbook.xlsx.areas import remove_element
from defx_hooks.workbook.xlsx.package import Package, links_part, part_name
from defx_hooks.workbook.xlsx.xml_editing import XmlPart

CONTENT_TYPES = "[content_types].xml"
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

    def remove_part(self, owner: str, part: str) -> None:
        """Remove a part that `owner` refers to, and the parts that only it used."""
        with self.editing(links_part(owner)) as links:
            for node in links.named("Relationship"):
                target = posixpath.join("/", posixpath.dirname(owner), unquote(node.attributes.get("Target", "")))
                if part_name(target) == part:
                    remove_element(links, node)
        unused = self._reachable(part) - self._reachable("")
        self.changed |= dict.fromkeys({*unused, *map(links_part, unused)} & {*self.parts})
        with self.editing(CONTENT_TYPES) as types:
            for node in types.named("Override"):
                if part_name(node.attributes.get("PartName", "")) in unused:
                    remove_element(types, node)

    def remove_calculation_chain(self) -> None:
        """Excel calls a workbook corrupt if this list of its formulas is wrong, and rebuilds it if it is missing."""
        for part in self.related(self.main, "calcChain").values():
            self.remove_part(self.main, part)

    def _reachable(self, start: str) -> set[str]:
        found, waiting = {start}, [start]
        while waiting:
            new = set(self.related(waiting.pop()).values()) - found
            found |= new
            waiting += new
        return found
