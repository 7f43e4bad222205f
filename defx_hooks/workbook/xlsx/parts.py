"""A workbook's parts while they are being changed."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from html import escape

from defx_hooks.workbook.xlsx.package import Package
from defx_hooks.workbook.xlsx.xml_editing import Markup


class Parts:
    def __init__(self, package: Package) -> None:
        self.package = package
        self.changed: dict[str, bytes] = {}

    def read(self, part: str) -> bytes:
        return self.changed[part] if part in self.changed else self.package.read(part)

    @contextmanager
    def editing(self, part: str) -> Iterator[Markup]:
        with self.package.reading(part):
            markup = Markup(self.read(part))
            yield markup
            if (result := markup.result()) != markup.data:
                self.changed[part] = result

    def mentioning(self, sheet: str) -> list[str]:
        """A sheet's own part, and those that may refer to it."""
        package, name = self.package, escape(sheet.strip(), quote=False).lower().encode()
        texts = (part for part in package.parts if part.endswith(".xml") and part != package.strings_part)
        others = (part for part in texts if not part.startswith(("docprops/", "customxml/")))
        return [part for part in others if part == package.sheets[sheet] or name in self.read(part).lower()]
