"""Give a workbook the cell styles of another one. Styles are only ever added, so no existing cell changes."""

from __future__ import annotations

from collections.abc import Collection
from copy import deepcopy
from functools import cached_property
from xml.etree.ElementTree import Element, SubElement

from defx_hooks.workbook.xlsx.editor import PackageEditor
from defx_hooks.workbook.xlsx.looks import BORDERS, FILL, FONT, NUMBER_FORMAT, SETTINGS, looks
from defx_hooks.workbook.xlsx.reader import Reader
from defx_hooks.workbook.xlsx.styles import BUILT_IN_FORMATS, PLAIN
from defx_hooks.workbook.xlsx.xml_editing import serialized, start_tag

_FIRST_OWN_FORMAT = 164
_FONT_ORDER = (
    "b", "i", "strike", "condense", "extend", "outline", "shadow", "u", "vertAlign", "sz", "color", "name",
    "family", "charset", "scheme",
)  # fmt: skip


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
                    new.set(f"{name}Id", self._index(f"{name}s", self._in_same_colours(source, part)))
                new.set("numFmtId", self._number_format(source, style))
                new.set("xfId", "0")
            self._copies[source, style] = "" if new is None else self._index("cellXfs", new)
        return self._copies[source, style]

    def with_aspects(self, style: str, source: Reader, source_style: str, aspects: Collection[str]) -> str:
        """One of the target's styles, with some aspects of a style of the source."""
        new, theirs = self._cell_format(self._target, style), self._cell_format(source, source_style)
        own_look, their_look = looks(self._target).of(style), looks(source).of(source_style)
        aspects = [aspect for aspect in aspects if own_look.get(aspect) != their_look.get(aspect)]
        if new is None or theirs is None or not aspects:
            return style
        parts = source.styles.parts_of(theirs)
        changed = {
            name: self._in_same_colours(source, parts[name])
            for name, aspect in (("fill", FILL), ("border", BORDERS))
            if aspect in aspects and name in parts
        }
        if FONT.keys() & aspects:
            own = self._target.styles.parts_of(new).get("font")
            changed["font"] = self.font_with(own, source, parts.get("font"), aspects, "font")
        for name, part in changed.items():
            new.attrib.update({f"{name}Id": self._index(f"{name}s", part), f"apply{name.title()}": "1"})
        if NUMBER_FORMAT in aspects:
            new.attrib.update(numFmtId=self._number_format(source, source_style), applyNumberFormat="1")
        for aspect in filter(SETTINGS.__contains__, aspects):
            _copy_setting(new, theirs, *SETTINGS[aspect])
        return self._index("cellXfs", new)

    def font_with(
        self, own: Element | None, source: Reader, theirs: Element | None, aspects: Collection[str], tag: str
    ) -> Element:
        """A font with some aspects of another. `tag` is "font" for a cell, and "rPr" for a piece of its text."""
        taken = {name for aspect in aspects for name in FONT.get(aspect, ())}
        children = {name: part for name, part in looks(self._target).font_parts(own).items() if name not in taken}
        copied = looks(source).font_parts(theirs).items()
        children |= {name: self._in_same_colours(source, part) for name, part in copied if name in taken}
        font = Element(tag)
        for name in filter(children.__contains__, _FONT_ORDER):
            SubElement(font, "rFont" if (tag, name) == ("rPr", "name") else name, children[name].attrib)
        return font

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

    def _in_same_colours(self, source: Reader, part: Element) -> Element:
        """A copy of a font, fill or border. A colour of the source's theme may mean another one in the target."""
        part = deepcopy(part)
        for node in part.iter():
            if (colour := looks(source).colour(node)) and colour != looks(self._target).colour(node):
                node.attrib = {"rgb": str(colour).replace("#", "FF")}
        return part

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


def _copy_setting(cell_format: Element, source: Element, name: str, attributes: Collection[str]) -> None:
    own, theirs = cell_format.find("{*}" + name), source.find("{*}" + name)
    if own is None:
        own = Element(cell_format.tag.removesuffix("xf") + name)
        cell_format.insert(0 if name == "alignment" else len(cell_format), own)
    own.attrib = {key: value for key, value in own.items() if key not in attributes}
    own.attrib.update(item for item in (() if theirs is None else theirs.items()) if item[0] in attributes)
    cell_format.set(f"apply{name.title()}", "1")
