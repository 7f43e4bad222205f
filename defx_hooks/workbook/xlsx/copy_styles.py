"""Give a workbook the cell styles of another one. Styles are only ever added, so no existing cell changes."""

from __future__ import annotations

from copy import deepcopy
from functools import cached_property
from xml.etree.ElementTree import Element

from defx_hooks.workbook.xlsx.editor import PackageEditor
from defx_hooks.workbook.xlsx.reader import Reader
from defx_hooks.workbook.xlsx.styles import BUILT_IN_FORMATS, PLAIN
from defx_hooks.workbook.xlsx.xml_editing import serialized, start_tag

_FIRST_OWN_FORMAT = 164


class StyleCopier:
    def __init__(self, target: Reader) -> None:
        self._target = target
        self._added: dict[str, list[Element]] = {}  # by the name of the list
        self._formats = dict(target.styles.number_formats)
        self._copies: dict[tuple[Reader, str], str] = {}

    def copy(self, source: Reader, style: str) -> str:
        """The target's style that looks like a style of the source. It is added if there is none."""
        if source is self._target:
            return style
        if (source, style) not in self._copies:
            new = self._cell_format(source, style)
            if new is not None:
                for name, part in source.styles.parts_of(new).items():
                    new.set(f"{name}Id", self._index(f"{name}s", part))
                new.set("numFmtId", self._number_format(source, style))
                new.set("xfId", "0")
            self._copies[source, style] = "" if new is None else self._index("cellXfs", new)
        return self._copies[source, style]

    def with_number_format(self, style: str, source: Reader, source_style: str) -> str:
        """One of the target's styles, with the number format of a style of the source."""
        codes = self._target.cell_styles.get(style, PLAIN), source.cell_styles.get(source_style, PLAIN)
        new = self._cell_format(self._target, style)
        if new is None or codes[0].number_format == codes[1].number_format:
            return style
        new.attrib.update(numFmtId=self._number_format(source, source_style), applyNumberFormat="1")
        return self._index("cellXfs", new)

    def shows_alike(self, source: Reader, style: str) -> bool:
        """Whether a number in a copied style shows the same text here. Dates do not, if the calendars differ."""
        is_general = not source.cell_styles.get(style, PLAIN).number_format
        return is_general or (self._has_styles and source.date1904 == self._target.date1904)

    def save(self, package: PackageEditor) -> None:
        if not (self._added and package.styles_part):
            return
        with package.editing(package.styles_part) as xml:
            prefix = xml.root.prefix
            for name, items in self._added.items():
                new = "".join(serialized(item, prefix) for item in items).encode()
                if lists := xml.root.all(name):
                    xml.set(lists[0], "count", str(len(lists[0].children) + len(items)))
                    xml.append(lists[0], new)
                else:  # only the list of number formats may be missing, and it comes first
                    start = start_tag(prefix + name, {"count": str(len(items))})
                    xml.insert(xml.root.inner, start + new + f"</{prefix}{name}>".encode())

    @cached_property
    def _lists(self) -> dict[str, list[str]]:
        styles = self._target.styles
        lists = {
            "fonts": styles.fonts,
            "fills": styles.fills,
            "borders": styles.borders,
            "cellXfs": styles.cell_formats,
        }
        return {name: [serialized(item, "") for item in items] for name, items in lists.items()}

    @property
    def _has_styles(self) -> bool:
        return all(self._lists.values())

    def _cell_format(self, reader: Reader, style: str) -> Element | None:
        formats = reader.styles.cell_formats
        return (
            deepcopy(formats[int(style)])
            if self._has_styles and style.isdecimal() and int(style) < len(formats)
            else None
        )

    def _index(self, name: str, item: Element) -> str:
        known, text = self._lists[name], serialized(item, "")
        if text not in known:
            known.append(text)
            self._added.setdefault(name, []).append(item)
        return str(known.index(text))

    def _number_format(self, source: Reader, style: str) -> str:
        item = self._cell_format(source, style)
        number = 0 if item is None else int(item.get("numFmtId", "0"))
        code = source.styles.number_formats.get(number, "General")
        if code.lower() == "general":
            return "0"
        if code == self._formats.get(number) == BUILT_IN_FORMATS.get(number):
            return str(number)
        own = next((own for own, known in self._formats.items() if known == code and own >= _FIRST_OWN_FORMAT), 0)
        if not own:
            own = max(_FIRST_OWN_FORMAT - 1, *self._formats) + 1
            self._formats[own] = code
            self._added.setdefault("numFmts", []).append(Element("numFmt", numFmtId=str(own), formatCode=code))
        return str(own)
