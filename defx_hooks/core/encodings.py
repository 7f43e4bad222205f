"""Decode a text file, and encode it again after edits.

The bytes go through `bytes.decode`, in an encoding that a byte order mark or the configuration gives. Nothing is
guessed. `garbled` only notices a wrong code page, so that a message can ask for the right one.
"""

from __future__ import annotations

import codecs
import re
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Edit

DEFAULT_CODE_PAGE = "cp1252"  # SAS's WLATIN1

_BOMS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SAS_NAMES = {
    "wlatin1": "cp1252", "wlatin2": "cp1250", "wcyrillic": "cp1251", "wgreek": "cp1253", "wturkish": "cp1254",
    "whebrew": "cp1255", "warabic": "cp1256", "wbaltic": "cp1257", "ms-932": "cp932", "ms-936": "gbk",
    "ms-949": "cp949", "ms-950": "cp950", "shift-jis": "cp932", "shift_jis": "cp932", "sjis": "cp932", "euc-cn": "gbk",
}  # fmt: skip
# Signs that a file in another code page was read as Windows-1252. Western text does not have them.
_LETTER_OR_SIGN = r"[^\x00-\x7f\xa0‘’“”„«»–—…•]"
_UNREADABLE = r"[\udc80-\udcff]|[ÂÃÎ][\xa1-\xbf]|â[€‰†]"  # bytes that have no meaning, and UTF-8
_GARBLED = (
    r"[˜¤¨¸]"  # signs that nobody types
    rf"|({_LETTER_OR_SIGN})(?!\1){_LETTER_OR_SIGN}{{3}}"  # a long run
)
# A file may also be valid, from end to end, in a two-byte code page, with such a character at the start of a word.
_WORD_STARTS = {
    "cp932": rb"(?<![\w\x80-\xff])(?![\x95-\x97][A-Za-z])[\x81-\x9f]",
    "gb2312": rb"(?<![A-Za-z])([\xa1-\xfe])(?!\1)[\xa1-\xfe](?![A-Za-z])|\xa1[\xa2-\xfe]",
}


@dataclass(frozen=True, eq=False)
class SourceText:
    path: str
    data: bytes
    bom: bytes
    encoding: str
    assumed: bool  # the encoding is the default, and may be wrong
    raw: str  # with the file's own line ends

    @cached_property
    def text(self) -> str:
        """The text with every line end as a line feed. All offsets refer to this."""
        return self.raw.replace("\r\n", "\n").replace("\r", "\n")

    @cached_property
    def garbled(self) -> bool:
        """Whether the non-ASCII text seems to have been read in the wrong code page."""
        if self.encoding.startswith("utf"):
            return bool(re.search(r"[\udc80-\udcff]", self.raw))
        if re.search(_UNREADABLE, self.raw) or (self.assumed and re.search(_GARBLED, self.raw)):
            return True
        valid = (name for name in _WORD_STARTS if self.assumed and "\ufffd" not in self.data.decode(name, "replace"))
        return any(re.search(_WORD_STARTS[name], self.data) for name in valid)

    def can_encode(self, text: str) -> bool:
        return text.encode(self.encoding, "replace").decode(self.encoding) == text

    def edited(self, edits: Iterable[Edit]) -> bytes:
        """The file's bytes after edits that do not overlap. Other bytes are kept; new lines end like the first."""
        first_end = re.search(r"\r\n?|\n", self.raw)
        pairs = [found.start() - number for number, found in enumerate(re.finditer("\r\n", self.raw))]
        data, expected = [self.bom], []
        character, byte = 0, len(self.bom)
        for edit in sorted(edits, key=lambda edit: (edit.start, edit.end)):
            start, end = (offset + bisect_left(pairs, offset) for offset in (edit.start, edit.end))
            kept, new = self.raw[character:start], edit.text.replace("\n", first_end[0] if first_end else "\n")
            data += [self.data[byte : byte + len(self._encode(kept))], self._encode(new)]
            expected += [kept, new]
            character, byte = end, byte + len(self._encode(self.raw[character:end]))
        result = b"".join(data) + self.data[byte:]
        if result[len(self.bom) :].decode(self.encoding, "surrogateescape") != "".join(expected) + self.raw[character:]:
            raise DefxError(f"{self.path}: cannot be edited safely as {self.encoding}; save it as UTF-8")
        return result

    def _encode(self, text: str) -> bytes:
        try:
            return text.encode(self.encoding, "surrogateescape")
        except UnicodeEncodeError as error:
            character = error.object[error.start]
            raise DefxError(f"{self.path}: {self.encoding} cannot hold {character!r}; save it as UTF-8") from None


def code_page(name: str) -> str | None:
    """Python's name for an encoding that is given by Python's name or SAS's."""
    try:
        found = codecs.lookup(_SAS_NAMES.get(name.lower(), name)).name
        b"a".decode(found, "replace")
    except (LookupError, ValueError):
        return None
    return {"utf-8-sig": "utf-8", "utf-16": "utf-16-le", "utf-32": "utf-32-le"}.get(found, found)


def decode(path: str, data: bytes, configured: str | None = None) -> SourceText:
    """Read by the byte order mark, else as UTF-8, else in the configured code page. Code pages are never guessed."""
    if data.startswith(b"version https://git-lfs"):
        raise DefxError(f"{path}: is a Git LFS pointer, not the file itself; run `git lfs pull`")
    bom, encoding = next(((bom, name) for bom, name in _BOMS if data.startswith(bom)), (b"", ""))
    body, assumed = data[len(bom) :], False
    if not encoding:
        if _is_binary(body):
            raise DefxError(
                f"{path}: is not a text file, or is UTF-16 with no byte order mark; save it as UTF-8, or list it "
                "under `exclude` in .defx.yaml"
            )
        try:
            return SourceText(path, data, bom, "utf-8", assumed, body.decode("utf-8"))
        except UnicodeDecodeError:
            encoding, assumed = configured or DEFAULT_CODE_PAGE, not configured
    try:
        return SourceText(path, data, bom, encoding, assumed, body.decode(encoding, "surrogateescape"))
    except UnicodeError:
        raise DefxError(f"{path}: is not complete {encoding} text; save it again as UTF-8") from None


def refuse_conflict_marks(source: SourceText) -> None:
    start = source.text.find("<<<<<<< ")
    if start >= 0 and source.text[start - 1 : start] in "\n" and source.text.find("\n>>>>>>> ", start) >= 0:
        line = source.text.count("\n", 0, start) + 1
        raise DefxError(
            f"{source.path}:{line}: holds git's merge conflict marks; keep one version and delete the marks"
        )


def _is_binary(data: bytes) -> bool:
    head = data.rstrip(b"\0")[:8000]
    return b"\0" in head and len(re.findall(rb"[\x00-\x08\x0e-\x19]", head)) > max(3, len(head) // 25)
