"""Read a large JSON text one value at a time. It may be compressed with zlib or gzip."""

from __future__ import annotations

import codecs
import json
import re
import zlib
from collections.abc import Iterator
from typing import Any, BinaryIO

_BLOCK = 1 << 18  # bytes
_LONGEST_VALUE = 64_000_000  # characters; without a limit, a syntax error would have the whole file read into memory
_NOT_SPACE = re.compile(r"[^ \t\r\n]")


class JsonStream:
    """Its methods raise ValueError if the text is not valid JSON."""

    def __init__(self, stream: BinaryIO) -> None:
        self._blocks = _texts(stream)
        self._text = ""
        self._at = 0
        self._decode = json.JSONDecoder().raw_decode

    def peek(self) -> str:
        """The next character that is not white space. Empty at the end."""
        while not (found := _NOT_SPACE.search(self._text, self._at)):
            self._at = len(self._text)
            if not self._read_more():
                return ""
        self._at = found.start()
        return found[0]

    def take(self, character: str) -> bool:
        found = self.peek() == character
        self._at += found
        return found

    def expect(self, character: str) -> None:
        if not self.take(character):
            raise ValueError(f"expected {character}" if self.peek() else "it ends too soon")

    def value(self) -> Any:
        self.peek()
        while True:
            try:
                value, end = self._decode(self._text, self._at)
            except json.JSONDecodeError as error:
                if len(self._text) - self._at > _LONGEST_VALUE or not self._read_more():
                    raise ValueError(error.msg.lower().removesuffix(" at").removesuffix(" starting")) from None
            except RecursionError:
                raise ValueError("it is nested too deeply") from None
            else:
                # A number near the end of the block may continue in the next one.
                if end + 2 < len(self._text) or not self._read_more():
                    self._at = end
                    return value

    def items(self, opening: str, closing: str) -> Iterator[None]:
        """Stop before each item of an array or an object. The caller reads the item."""
        self.expect(opening)
        if self.take(closing):
            return
        yield
        while self.take(","):
            yield
        self.expect(closing)

    def _read_more(self) -> bool:
        """At least double the unread text, so that a long value is not parsed too many times."""
        parts, wanted = [self._text[self._at :]], len(self._text) - self._at
        for text in filter(None, self._blocks):
            parts.append(text)
            if (wanted := wanted - len(text)) < 0:
                break
        if len(parts) > 1:
            self._text, self._at = "".join(parts), 0
        return len(parts) > 1


def _texts(stream: BinaryIO) -> Iterator[str]:
    head = stream.read(4)
    stream.seek(0)
    compressed = head[:2] == b"\x1f\x8b" or (head[:1] == b"\x78" and int.from_bytes(head[:2], "big") % 31 == 0)
    blocks = _decompressed(stream) if compressed else iter(lambda: stream.read(_BLOCK), b"")
    try:
        yield from codecs.iterdecode(blocks, "utf-8-sig" if compressed else json.detect_encoding(head))
    except UnicodeError:
        raise ValueError("its text is not UTF-8") from None


def _decompressed(stream: BinaryIO) -> Iterator[bytes]:
    """The specification asks for zlib, and CDISC's own examples are gzip."""
    inflater = zlib.decompressobj(wbits=32 + zlib.MAX_WBITS)
    while not inflater.eof:
        data = inflater.unconsumed_tail or stream.read(_BLOCK)
        try:
            block = inflater.decompress(data, _BLOCK)
        except zlib.error:
            raise ValueError("its compressed data are damaged") from None
        if not (data or block or inflater.eof):
            raise ValueError("it ends too soon")
        yield block
