"""An xlsx file as a zip of XML parts."""

from __future__ import annotations

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import IO
from urllib.parse import unquote
from xml.etree.ElementTree import Element, ParseError, XMLPullParser, fromstring
from xml.parsers import expat

from defx_hooks.core.errors import DefxError
from defx_hooks.core.files import MEGABYTE
from defx_hooks.workbook.xlsx.sheet import SIZE_LIMIT

_SAVE_AS = "open it in Excel and save it as an Excel Workbook (.xlsx)"
_RESTORE = "restore it from git or from a backup"
_DAMAGE = (
    zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, OverflowError,
    ParseError, expat.ExpatError, LookupError, ValueError,
)  # fmt: skip


class Package:
    def __init__(self, path: str, data: bytes) -> None:
        self.path, self.data = path, data
        self.changed: dict[str, bytes | None] = {}  # filled only by a PackageEditor; None for a removed part
        self._sheets: dict[str, str] | None = None
        if not data.startswith(b"PK"):
            raise DefxError(f"{path}: {_describe_other_file(data)}")
        with self.reading("its zip directory"):
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        members = self._zip.infolist()
        if sum(member.file_size for member in members) > SIZE_LIMIT:
            raise DefxError(
                f"{path}: unpacks to more than the limit of {SIZE_LIMIT // MEGABYTE} MB; delete the tabs or the "
                "formatted empty rows that it does not need"
            )
        if any(member.flag_bits & 1 for member in members):
            raise DefxError(f"{path}: is a password-protected zip; save the workbook without a password")
        self._members = {part_name(member.filename): member for member in members}
        self.main = next(iter(self.related("", "officeDocument").values()), "")
        if not self.main.endswith(".xml") or self.main.startswith(("word/", "ppt/")):
            raise DefxError(f"{path}: is a zip file but not an xlsx workbook (.xlsb or .ods, perhaps); {_SAVE_AS}")

    @property
    def parts(self) -> list[str]:
        return [part for part in {**self._members, **self.changed} if self.has(part)]

    def has(self, part: str) -> bool:
        return self.changed[part] is not None if part in self.changed else part in self._members

    @property
    def sheets(self) -> dict[str, str]:
        """The part of each worksheet, by its name, in the order of the tabs."""
        if self._sheets is None:
            parts = self.related(self.main, "worksheet")
            self._sheets = {
                sheet.get("name", ""): parts[value]
                for sheet in self.elements(self.main, "sheet")
                for key, value in sheet.items()
                if key.endswith("}id") and value in parts
            }
        return self._sheets

    def forget_sheets(self) -> None:
        self._sheets = None

    @cached_property
    def strings_part(self) -> str | None:
        return next((part for part in self.related(self.main, "sharedStrings").values() if self.has(part)), None)

    @cached_property
    def styles_part(self) -> str | None:
        return next((part for part in self.related(self.main, "styles").values() if self.has(part)), None)

    def tables(self, sheet: str) -> list[str]:
        return self.attached(sheet, "table")

    def attached(self, sheet: str, *kinds: str) -> list[str]:
        """A sheet's parts of these kinds."""
        return [part for part in self.related(self.sheets[sheet], *kinds).values() if self.has(part)]

    def related(self, part: str, *kinds: str) -> dict[str, str]:
        """The parts of these kinds, or of all kinds, that a part refers to, by relationship ID."""
        return {link: target for link, kind, target in self.links(part) if kind in kinds or not kinds}

    def links(self, part: str) -> Iterator[tuple[str, str, str]]:
        """The ID, the kind and the target of each of a part's relationships."""
        for link in self._relationships(part):
            target = posixpath.join("/", posixpath.dirname(part), unquote(link.get("Target", "")))
            yield link.get("Id", ""), link.get("Type", "").rpartition("/")[2], part_name(target)

    def outside_links(self, part: str) -> dict[str, str]:
        """The web pages and files that a part refers to, by relationship ID."""
        links = (link for link in self._relationships(part) if link.get("TargetMode") == "External")
        return {link.get("Id", ""): unquote(link.get("Target", "")) for link in links}

    def reachable(self, start: str) -> set[str]:
        found, waiting = {start}, [start]
        while waiting:
            new = set(self.related(waiting.pop()).values()) - found
            found |= new
            waiting += new
        return found

    def tree(self, part: str) -> Element:
        with self.reading(part):
            refuse_doctype(io.BytesIO(data := self.read(part)))
            return fromstring(data)

    def sheet_settings(self, name: str) -> Element:
        """A sheet without its rows, which take most of the time to parse."""
        with self.reading(part := self.sheets[name]):
            refuse_doctype(io.BytesIO(data := self.read(part)))
            return fromstring(re.sub(rb"(?s)<((?:\w+:)?sheetData)>.*</\1>", b"", data))

    def read(self, part: str) -> bytes:
        with self.reading(part), self._open(part) as stream:
            return stream.read()

    def elements(self, part: str, *names: str) -> Iterator[Element]:
        """The elements with these local names, one at a time: each is emptied when the next is asked for."""
        parser: XMLPullParser[Element] = XMLPullParser(["end"])
        wanted: dict[str, bool] = {}
        with self.reading(part), self._open(part) as stream:
            refuse_doctype(stream)
            stream.seek(0)
            while chunk := stream.read(1 << 16):
                parser.feed(chunk)
                for event in parser.read_events():
                    element: Element = event[-1]  # type: ignore[assignment]
                    if element.tag not in wanted:
                        wanted[element.tag] = element.tag.rpartition("}")[2] in names
                    if wanted[element.tag]:
                        yield element
                        element.clear()
            parser.close()

    def to_bytes(self) -> bytes:
        """The zip with its changed parts. Order and times stay, so the same inputs give the same bytes."""
        result = io.BytesIO()
        with zipfile.ZipFile(result, "w") as archive:
            archive.comment = self._zip.comment
            for part in self.parts:
                old = self._members.get(part) or _new_member(part)
                new = zipfile.ZipInfo(old.filename, old.date_time)
                new.create_system, new.external_attr = old.create_system, old.external_attr
                new.compress_type = old.compress_type
                archive.writestr(new, self.read(part))
        return result.getvalue()

    @contextmanager
    def reading(self, what: str) -> Iterator[None]:
        """Report any error while reading as damage to the workbook."""
        try:
            yield
        except _DAMAGE as error:
            raise DefxError(f"{self.path}: is corrupt, in {what} ({error}); {_RESTORE}") from None

    def _relationships(self, part: str) -> Iterator[Element]:
        return self.elements(links_part(part), "Relationship") if self.has(links_part(part)) else iter(())

    def _open(self, part: str) -> IO[bytes]:
        if not self.has(part):
            raise LookupError("that part is missing")
        changed = self.changed.get(part)
        return self._zip.open(self._members[part]) if changed is None else io.BytesIO(changed)


def refuse_doctype(stream: IO[bytes]) -> None:
    """Entities can only be declared in a DOCTYPE, which no spreadsheet program writes. So none is ever expanded."""

    def refuse(*_: object) -> None:
        raise ValueError("it declares XML entities or a DOCTYPE, which a workbook may not")

    started: list[str] = []
    parser = expat.ParserCreate()
    parser.StartDoctypeDeclHandler = refuse
    parser.StartElementHandler = lambda name, _: started.append(name)
    size = 1024
    while not started and (chunk := stream.read(size)):
        parser.Parse(chunk)
        size *= 2


def zip_comment(data: bytes) -> bytes:
    try:
        return zipfile.ZipFile(io.BytesIO(data)).comment
    except _DAMAGE:
        return b""


def with_zip_comment(data: bytes, comment: bytes) -> bytes:
    """What is not a zip stays as it is."""
    try:
        zipfile.ZipFile(stream := io.BytesIO(data)).close()
    except _DAMAGE:
        return data
    with zipfile.ZipFile(stream, "a") as archive:
        archive.comment = comment
    return stream.getvalue()


def part_name(path: str) -> str:
    """A path in the zip in one spelling, because the names of parts ignore case."""
    return posixpath.normpath("/" + path.replace("\\", "/").lstrip("/")).lstrip("/").lower() + "/" * path.endswith("/")


def links_part(part: str) -> str:
    """The part that lists what a part refers to."""
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _new_member(part: str) -> zipfile.ZipInfo:
    member = zipfile.ZipInfo(part)
    member.create_system, member.compress_type = 0, zipfile.ZIP_DEFLATED
    return member


def _describe_other_file(data: bytes) -> str:
    """Say what kind of file this is, and what to do with it."""
    head = data[:2000]
    if not data:
        return f"is empty; {_RESTORE}"
    if head.startswith(b"\xd0\xcf\x11\xe0"):
        if "EncryptedPackage".encode("utf-16-le") in data:
            return "is password-protected or encrypted; in Excel, save it without the password"
        return f"is in the old .xls format; {_SAVE_AS}"
    if head.startswith(b"<<<<<<<") or b"\n<<<<<<< " in head:
        return "holds git's merge conflict marks; run `defx merge`"
    if head.startswith(b"version https://git-lfs"):
        return "is a Git LFS pointer, not the workbook itself; run `git lfs pull`"
    if b"urn:schemas-microsoft-com:office" in head or b"<html" in head.lower():
        return f"is XML Spreadsheet 2003 or HTML under an Excel name; {_SAVE_AS}"
    return f"is not an xlsx workbook, or is corrupt; {_RESTORE}, or {_SAVE_AS}"
