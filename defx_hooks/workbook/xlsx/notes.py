"""Read and write the notes of cells, and the threaded comments that newer Excel versions keep beside them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from copy import deepcopy
from html import escape
from typing import NamedTuple
from xml.etree.ElementTree import Element

from defx_hooks.workbook.xlsx.editor import PackageEditor
from defx_hooks.workbook.xlsx.package import Package
from defx_hooks.workbook.xlsx.reader import string_of
from defx_hooks.workbook.xlsx.sheet import Position, address, area_of, is_true
from defx_hooks.workbook.xlsx.xml_editing import XmlPart, serialized, start_tag

_THREADS = "http://schemas.microsoft.com/office/spreadsheetml/2018/threadedcomments"
_THREAD_LINKS = "http://schemas.microsoft.com/office/2017/10/relationships"
_TYPES = "application/vnd.openxmlformats-officedocument"
_AFTER_BOXES = (
    "legacyDrawingHF", "drawingHF", "picture", "oleObjects", "controls", "AlternateContent", "webPublishItems",
    "tableParts", "extLst",
)  # fmt: skip
_VML_NAMES = (
    'xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office" '
    'xmlns:x="urn:schemas-microsoft-com:office:excel"'
)
_BOX_TYPE = (
    f'<v:shapetype {_VML_NAMES} id="_x0000_t202" coordsize="21600,21600" o:spt="202" path="m,l,21600r21600,l21600,xe">'
    '<v:stroke joinstyle="miter"/><v:path gradientshapeok="t" o:connecttype="rect"/></v:shapetype>'
)
_SHAPE = re.compile(rb"<((?:\w+:)?shape)\s.*?</\1>", re.S)
_NOTE_CELL = re.compile(rb"""ObjectType=["']Note.*?Row>\s*(\d+).*?Column>\s*(\d+)""", re.S)


class Post(NamedTuple):
    """The first comment of a thread, or a reply."""

    id: str
    text: str
    attributes: dict[str, str]
    person: dict[str, str]  # the attributes of its author

    def __str__(self) -> str:
        return self.text + " (resolved)" * is_true(self.attributes.get("done"))


class CellNote(NamedTuple):
    text: str
    author: str
    content: Element  # the text with its fonts
    thread: tuple[Post, ...] = ()  # if it has one, `text` is Excel's copy of the thread for older programs

    def __str__(self) -> str:
        return "\n".join(map(str, self.thread)) or self.text.replace("\r\n", "\n").strip() or "(no text)"


def read_notes(package: Package, sheet: str) -> dict[Position, CellNote]:
    threads: dict[Position, list[Post]] = {}
    for part in package.attached(sheet, "threadedComment"):
        people = _people(package)
        for item in package.elements(part, "threadedComment"):
            person = people.get(item.get("personId", ""), {})
            post = Post(item.get("id", ""), item.findtext("{*}text") or "", dict(item.attrib), person)
            threads.setdefault(area_of(item.attrib["ref"])[:2], []).append(post)
    notes = {at: plain_note(posts[0].text, f"tc={posts[0].id}") for at, posts in threads.items()}
    for part in package.attached(sheet, "comments"):
        authors = dict(enumerate(author.text or "" for author in package.elements(part, "author")))
        for item in package.elements(part, "comment"):
            for content in item.findall("{*}text"):
                author = authors.get(int(item.get("authorId", 0)), "")
                notes[area_of(item.attrib["ref"])[:2]] = CellNote(string_of(content), author, deepcopy(content))
    return {at: note._replace(thread=tuple(threads.get(at, ()))) for at, note in notes.items()}


def plain_note(text: str, author: str) -> CellNote:
    content, piece = Element("text"), Element("t")
    piece.text = text
    content.append(piece)
    return CellNote(text, author, content)


def write_notes(package: PackageEditor, sheet: str, notes: Mapping[Position, CellNote | None]) -> None:
    """Give these cells their notes. None removes a cell's note."""
    if notes:
        _write_texts(package, sheet, notes)
        _write_boxes(package, sheet, notes)
        _write_threads(package, sheet, notes)


def _write_texts(package: PackageEditor, sheet: str, notes: Mapping[Position, CellNote | None]) -> None:
    if not package.attached(sheet, "comments"):
        empty = f'<comments xmlns="{package.namespace}"><authors/><commentList/></comments>'
        kind, content_type = f"{package.link_namespace}/comments", f"{_TYPES}.spreadsheetml.comments+xml"
        package.add_part(package.sheets[sheet], "comments{}.xml", kind, content_type, empty)
    with package.editing(package.attached(sheet, "comments")[0]) as xml:
        prefix, authors = xml.root.prefix, [xml.text(node) for node in xml.named("author")]
        added = list(dict.fromkeys(note.author for note in notes.values() if note and note.author not in authors))
        names = "".join(f"<{prefix}author>{escape(name)}</{prefix}author>" for name in added)
        xml.append(xml.root.all("authors")[0], names.encode())
        _remove_at(xml, "comment", notes)
        items = (
            f'<{prefix}comment ref="{address(*at)}" authorId="{[*authors, *added].index(note.author)}">'
            f"{serialized(note.content, prefix)}</{prefix}comment>"
            for at, note in notes.items()
            if note
        )
        xml.append(xml.root.all("commentList")[0], "".join(items).encode())


def _write_boxes(package: PackageEditor, sheet: str, notes: Mapping[Position, CellNote | None]) -> None:
    """Excel shows a note only if the sheet's old-style drawing has a box for it. That is often not well-formed XML."""
    part, boxed = _drawing(package, sheet), set()

    def kept(shape: re.Match[bytes]) -> bytes:
        if not (cell := _NOTE_CELL.search(shape[0])):
            return shape[0]
        boxed.add(at := (int(cell[1]) + 1, int(cell[2]) + 1))
        return shape[0] if notes.get(at, True) else b""

    drawing = _SHAPE.sub(kept, package.read(part))
    last = max(map(int, re.findall(rb"_x0000_s(\d+)", drawing)), default=_block_of(drawing) * 1024)
    new = [at for at, note in notes.items() if note and at not in boxed]
    boxes = _BOX_TYPE * (b'"_x0000_t202"' not in drawing) + "".join(_box(n, *at) for n, at in enumerate(new, last + 1))
    before, end, after = drawing.rpartition(b"</")
    package.changed[part] = before + boxes.encode() + end + after


def _block_of(drawing: bytes) -> int:
    """Each drawing numbers its shapes in a block of its own."""
    found = re.search(rb"""idmap[^>]*\sdata=["'](\d+)""", drawing)
    return int(found[1]) if found else 1


def _drawing(package: PackageEditor, sheet: str) -> str:
    owner = package.sheets[sheet]
    for element in package.elements(owner, "legacyDrawing"):
        return package.related(owner)[next(value for key, value in element.items() if key.endswith("}id"))]
    block = 1 + max((_block_of(package.read(part)) for part in package.parts if part.endswith(".vml")), default=0)
    empty = (
        f'<xml {_VML_NAMES}><o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="{block}"/></o:shapelayout></xml>'
    )
    kind = f"{package.link_namespace}/vmlDrawing"
    link = package.add_part(owner, "drawings/vmldrawing{}.vml", kind, f"{_TYPES}.vmlDrawing", empty)
    with package.editing(owner) as xml:
        tag = start_tag(f"{xml.root.prefix}legacyDrawing", {"xmlns:r": package.link_namespace, "r:id": link}, True)
        xml.insert(next((node.start for node in xml.root.children if node.name in _AFTER_BOXES), xml.root.close), tag)
    return package.related(owner)[link]


def _box(number: int, row: int, column: int) -> str:
    return (
        f'<v:shape {_VML_NAMES} id="_x0000_s{number}" type="#_x0000_t202" fillcolor="#ffffe1" o:insetmode="auto" '
        'style="position:absolute;width:180pt;height:90pt;visibility:hidden"><v:fill color2="#ffffe1"/>'
        '<v:textbox/><x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/>'
        f"<x:Anchor>{column}, 15, {row - 1}, 2, {column + 3}, 15, {row + 5}, 2</x:Anchor><x:AutoFill>False</x:AutoFill>"
        f"<x:Row>{row - 1}</x:Row><x:Column>{column - 1}</x:Column></x:ClientData></v:shape>"
    )


def _write_threads(package: PackageEditor, sheet: str, notes: Mapping[Position, CellNote | None]) -> None:
    posts = [(at, post) for at, note in notes.items() if note for post in note.thread]
    if posts and not package.attached(sheet, "threadedComment"):
        kind, empty = f"{_THREAD_LINKS}/threadedComment", f'<ThreadedComments xmlns="{_THREADS}"/>'
        name, content_type = "threadedcomments/threadedcomment{}.xml", "application/vnd.ms-excel.threadedcomments+xml"
        package.add_part(package.sheets[sheet], name, kind, content_type, empty)
    for part in package.attached(sheet, "threadedComment")[:1]:
        with package.editing(part) as xml:
            _remove_at(xml, "threadedComment", notes)
            xml.append(xml.root, b"".join(_post_xml(xml.root.prefix, at, post) for at, post in posts))
    known = _people(package)
    if people := {post.person["id"]: post.person for _, post in posts if post.person.get("id", "") not in ("", *known)}:
        if not any(_people_parts(package)):
            kind, empty = f"{_THREAD_LINKS}/person", f'<personList xmlns="{_THREADS}"/>'
            package.add_part(package.main, "persons/person{}.xml", kind, "application/vnd.ms-excel.person+xml", empty)
        with package.editing(next(_people_parts(package))) as xml:
            xml.append(xml.root, b"".join(start_tag(f"{xml.root.prefix}person", own, True) for own in people.values()))


def _post_xml(prefix: str, at: Position, post: Post) -> bytes:
    start = start_tag(f"{prefix}threadedComment", post.attributes | {"ref": address(*at)})
    return start + f"<{prefix}text>{escape(post.text, False)}</{prefix}text></{prefix}threadedComment>".encode()


def _remove_at(xml: XmlPart, name: str, cells: Mapping[Position, object]) -> None:
    for node in xml.named(name):
        if area_of(node.attributes["ref"])[:2] in cells:
            xml.replace(node, b"")


def _people_parts(package: Package) -> Iterator[str]:
    return filter(package.has, package.related(package.main, "person").values())


def _people(package: Package) -> dict[str, dict[str, str]]:
    people = (item for part in _people_parts(package) for item in package.elements(part, "person"))
    return {item.get("id", ""): dict(item.attrib) for item in people}
