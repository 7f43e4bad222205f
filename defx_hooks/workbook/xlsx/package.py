"""An xlsx file as a zip of XML parts."""

from __future__ import annotations

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from typing import IO
from urllib.parse import unquote
from xml.etree.ElementTree import Element, ParseError, XMLPullParser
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
        self.path = path
        if not data.startswith(b"PK"):
            raise DefxError(f"{path}: {_what_else(data)}")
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
        self._members = {_key(member.filename): member for member in members}
        self.main = next(iter(self.related("", "officeDocument").values()), "")
        if not self.main.endswith(".xml") or self.main.startswith(("word/", "ppt/")):
            raise DefxError(f"{path}: is a zip file but not an xlsx workbook (.xlsb or .ods, perhaps); {_SAVE_AS}")

    @property
    def parts(self) -> list[str]:
        return list(self._members)

    @cached_property
    def sheets(self) -> dict[str, str]:
        """The part of each worksheet, by its name, in the order of the tabs."""
        parts = self.related(self.main, "worksheet")
        return {
            sheet.get("name", ""): parts[value]
            for sheet in self.elements(self.main, "sheet")
            for key, value in sheet.items()
            if key.endswith("}id") and value in parts
        }

    @cached_property
    def strings_part(self) -> str | None:
        return next((part for part in self.related(self.main, "sharedStrings").values() if part in self._members), None)

    def tables(self, sheet: str) -> list[str]:
        return [part for part in self.related(self.sheets[sheet], "table").values() if part in self._members]

    def related(self, part: str, *kinds: str) -> dict[str, str]:
        """The parts of these kinds that a part refers to, by relationship ID."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        if listing not in self._members:
            return {}
        return {
            link.get("Id", ""): _key(posixpath.normpath(posixpath.join("/", folder, unquote(link.get("Target", "")))))
            for link in self.elements(listing, "Relationship")
            if link.get("Type", "").rpartition("/")[2] in kinds
        }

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

    def rewritten(self, changed: Mapping[str, bytes]) -> bytes:
        """The zip with new content for some parts. Order and times stay, so the same inputs give the same bytes."""
        result = io.BytesIO()
        with zipfile.ZipFile(result, "w") as archive:
            archive.comment = self._zip.comment
            for part, old in self._members.items():
                new = zipfile.ZipInfo(old.filename, old.date_time)
                new.create_system, new.external_attr = old.create_system, old.external_attr
                new.compress_type = old.compress_type
                archive.writestr(new, changed[part] if part in changed else self.read(part))
        return result.getvalue()

    @contextmanager
    def reading(self, what: str) -> Iterator[None]:
        """Report any fault met while reading as damage to the workbook."""
        try:
            yield
        except _DAMAGE as error:
            raise DefxError(f"{self.path}: is corrupt, in {what} ({error}); {_RESTORE}") from None

    def _open(self, part: str) -> IO[bytes]:
        if part not in self._members:
            raise LookupError("that part is missing")
        return self._zip.open(self._members[part])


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


def _key(name: str) -> str:
    return name.replace("\\", "/").lstrip("/").lower()


def _what_else(data: bytes) -> str:
    head = data[:2000]
    if not data:
        return f"is empty; {_RESTORE}"
    if head.startswith(b"\xd0\xcf\x11\xe0"):
        if "EncryptedPackage".encode("utf-16-le") in data:
            return "is password-protected or encrypted; in Excel, save it without the password"
        return f"is in the old .xls format; {_SAVE_AS}"
    if head.startswith(b"<<<<<<<") or b"\n<<<<<<< " in head:
        return "holds git's merge conflict marks; take one side with `git checkout --ours` or `--theirs`, then sync"
    if head.startswith(b"version https://git-lfs"):
        return "is a Git LFS pointer, not the workbook itself; run `git lfs pull`"
    if b"urn:schemas-microsoft-com:office" in head or b"<html" in head.lower():
        return f"is XML Spreadsheet 2003 or HTML under an Excel name; {_SAVE_AS}"
    return f"is not an xlsx workbook, or is corrupt; {_RESTORE}, or {_SAVE_AS}"
