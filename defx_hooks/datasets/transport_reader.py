"""Read SAS transport files of versions 5 and 8.

pyreadstat is not used, because it loses special missing values and cannot give a value's bytes for an exact copy.
"""

from __future__ import annotations

import re
import struct
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from functools import cache, partial
from itertools import chain, groupby, pairwise
from pathlib import Path
from typing import BinaryIO

from defx_hooks.core.errors import DefxError
from defx_hooks.core.files import opened, shown
from defx_hooks.core.text import listed
from defx_hooks.datasets import dates, ibm_float, text_encoding
from defx_hooks.datasets.model import EPOCH, Batch, Dataset, Format, TextEncoding, Variable
from defx_hooks.datasets.transport import CARD, HEADER, NAMESTR, padding

_FIRST_MEMBER = 3 * CARD
_MEMBER_HEADER = re.compile(rb"HEADER RECORD\*{7}MEMB(?:ER|V8)  HEADER RECORD")
_BATCH_BYTES = 1_000_000
_ESCAPE = 0x1B
_SMALL_FILE = 20_000_000  # bytes


def members(file: Path) -> dict[str, range]:
    """The offsets of each dataset in the file, by name. This reads the whole file."""
    with opened(file) as stream:
        starts, size = [], 0
        while block := stream.read(10_000 * CARD):
            starts += _member_starts(block, size)
            size += len(block)
        if starts[:1] != [_FIRST_MEMBER]:
            raise _damaged(file)
        return {_name(_read(stream, at, 3 * CARD)): range(at, end) for at, end in pairwise([*starts, size])}


def read(file: Path, configured: str | None, member: range | None = None) -> Dataset:
    """Without `member`, the file must hold one dataset. In a large file, that is checked while the rows are read."""
    if member is None:
        member = range(_FIRST_MEMBER, file.stat().st_size)
        if len(member) < _SMALL_FILE:
            _refuse_several(file)
    with opened(file) as stream:
        head = _read(stream, member.start, 5 * CARD)
        try:
            fields = _fields(stream, head)
            rows = _count_rows(stream, member.stop, sum(field.length for field in fields))
        except (ValueError, IndexError, struct.error):
            _refuse_several(file, member)
            raise _damaged(file) from None
    body = _Observations(file, fields, rows)
    label = head[3 * CARD + 32 : 3 * CARD + 72]

    @cache
    def encoding() -> TextEncoding:
        described = (text for field in fields for text in (field.name, field.label))
        return text_encoding.detect(shown(file), chain([label], described, body.texts()), configured)

    def text(data: bytes) -> str:
        data = data.rstrip(b" \0")
        is_plain = data.isascii() and _ESCAPE not in data  # ISO 2022 writes Japanese with escapes
        return data.decode() if is_plain else text_encoding.text_of(data, encoding().name)

    variables = tuple(
        Variable(
            text(field.name), field.numeric, field.length, column, ibm_float.unpack if field.numeric else text,
            text(field.label), field.format, field.informat, field.justified, from_transport=True,
        )
        for column, field in enumerate(fields)
    )  # fmt: skip
    seconds = dates.literal(head[3 * CARD : 3 * CARD + 16].decode("latin-1"), "DT") or 0
    modified = EPOCH + timedelta(seconds=seconds)
    version = 8 if b"MEMBV8" in head[:CARD] else 5
    return Dataset(
        shown(file), _name(head), variables, len(rows), body.batches, text(label), modified, encoding, version
    )


@dataclass(frozen=True)
class _Namestr:
    """The description of one variable."""

    name: bytes
    label: bytes
    numeric: bool
    length: int
    offset: int  # in the row
    format: Format
    informat: Format
    justified: int


class _Observations:
    def __init__(self, file: Path, fields: Sequence[_Namestr], rows: range) -> None:
        self.file = file
        self.fields = fields
        self.rows = rows  # the offset of each
        self.layout = cache(self._layout)

    def batches(self) -> Iterator[Batch]:
        start = 0
        for block in self._blocks():
            yield _TransportBatch(start, block, self)
            start += len(block) // self.rows.step

    def texts(self) -> Iterator[bytes]:
        """The distinct values of each character variable, in the batches where some text is not ASCII."""
        runs = groupby(self.fields, lambda field: field.numeric)
        row = "".join(f"{sum(field.length for field in run)}{'x' if numeric else 's'}" for numeric, run in runs)
        all_text = cache(lambda size: struct.Struct(row * size))
        columns = [column for column, field in enumerate(self.fields) if not field.numeric]
        for block in self._blocks():
            size = len(block) // self.rows.step
            if not b"".join(all_text(size).unpack(block)).isascii():
                for column in columns:
                    yield from dict.fromkeys(self.column(block, size, column))

    def _blocks(self) -> Iterator[bytes]:
        width = self.rows.step
        most = max(1, min(2000, _BATCH_BYTES // width))
        with opened(self.file) as stream:
            before = b""  # the end of the last block, since a header may lie across two
            for start in range(0, len(self.rows), most):
                offset, size = self.rows[start], width * len(self.rows[start : start + most])
                block = _read(stream, offset, size)
                if len(block) < size:
                    raise _damaged(self.file)
                if _member_starts(block, offset) or _member_starts(before + block[:CARD], offset - len(before)):
                    _refuse_several(self.file)
                before = block[-CARD:]
                yield block

    def column(self, block: bytes, size: int, column: int) -> Sequence[bytes]:
        return self.layout(column, size).unpack(block)

    def _layout(self, column: int, size: int) -> struct.Struct:
        field = self.fields[column]
        return struct.Struct(f"{field.offset}x{field.length}s{self.rows.step - field.offset - field.length}x" * size)


class _TransportBatch(Batch):
    def __init__(self, start: int, block: bytes, observations: _Observations) -> None:
        size = len(block) // observations.rows.step
        super().__init__(start, size, partial(observations.column, block, size))
        self._block = block
        self._observations = observations

    def may_have_missing(self, variable: Variable) -> bool:
        """One byte of each value is enough: blank text starts with a blank, and a missing number's second byte is 0."""
        field = self._observations.fields[variable.column]
        if field.length <= field.numeric:
            return True
        telling = self._block[field.offset + field.numeric :: self._observations.rows.step]
        return b"\0" in telling or (not field.numeric and b" " in telling)


def _member_starts(block: bytes, offset: int) -> list[int]:
    if HEADER[:20] not in block:
        return []
    return [at for found in _MEMBER_HEADER.finditer(block) if (at := offset + found.start()) % CARD == 0]


def _refuse_several(file: Path, unless: range | None = None) -> None:
    found = members(file)
    if len(found) > 1 and unless not in found.values():
        path, names = shown(file), list(found)
        raise DefxError(f"{path}: holds the datasets {listed(names, most=15)}; name one, as in {path}:{names[0]}")


def _damaged(file: Path) -> DefxError:
    return DefxError(
        f"{shown(file)}: is a transport file that is damaged or cut short; copy it again, as a binary file"
    )


def _read(stream: BinaryIO, offset: int, size: int) -> bytes:
    stream.seek(offset)
    return stream.read(size)


def _kind(card: bytes) -> bytes:
    """The kind of a header card, such as MEMBER or OBS."""
    return card[20:28].rstrip()


def _name(head: bytes) -> str:
    start = 2 * CARD + 8
    return head[start : start + (32 if _kind(head) == b"MEMBV8" else 8)].decode("latin-1").strip(" \0").upper()


def _fields(stream: BinaryIO, head: bytes) -> list[_Namestr]:
    """Read the description of the variables, and leave the stream at the first row."""
    step, number = int(head[74:78]), int(head[4 * CARD + 48 : 4 * CARD + 58])
    if not _MEMBER_HEADER.match(head) or step < NAMESTR.size:
        raise ValueError("no member header")
    fields, offset = [], 0
    for _ in range(number):
        record = stream.read(step)
        kind, length, _, name, label, *formats, _ = NAMESTR.unpack_from(record)
        if kind == 1 and length > 8:
            raise ValueError("a number of over 8 bytes")
        if _kind(head) == b"MEMBV8":
            name = record[NAMESTR.size : NAMESTR.size + 32].strip(b" \0") or name
        format, informat = _format(*formats[:3]), _format(*formats[4:])
        fields.append(_Namestr(name, label, kind == 1, length, offset, format, informat, formats[3]))
        offset += length  # the stated position is wrong in files from SAS's own %LOC2XPT
    card = _next_card(stream)
    if _kind(card).startswith(b"LABELV"):
        _add_long_texts(fields, stream, card)
        card = _next_card(stream)
    if not _kind(card).startswith(b"OBS") or len(card) < CARD:
        raise ValueError("no header before the observations")
    return fields


def _next_card(stream: BinaryIO) -> bytes:
    stream.read(padding(stream.tell()))
    return stream.read(CARD)


def _add_long_texts(fields: list[_Namestr], stream: BinaryIO, header: bytes) -> None:
    """Version 8 has a section for the labels and format names that are too long for a variable's description."""
    layout = struct.Struct(">5H" if _kind(header) == b"LABELV9" else ">3H")
    for _ in range(int(header[48:].split()[0])):
        number, *sizes = layout.unpack(stream.read(layout.size))
        _, label, *names = map(stream.read, sizes)
        field = replace(fields[number - 1], label=label or fields[number - 1].label)
        if names:
            format = _format(names[0], field.format.width, field.format.decimals) or field.format
            field = replace(field, format=format, informat=_format(names[1], 0, 0) or field.informat)
        fields[number - 1] = field


def _format(name: bytes, width: int, decimals: int) -> Format:
    """Some writers put the width in the name."""
    named = Format.parse(name.decode("latin-1").strip(" \0")) or Format()
    return Format(named.name, width or named.width, decimals or named.decimals)


def _count_rows(stream: BinaryIO, end: int, width: int) -> range:
    """The offset of each row. The file has no count, so blank rows that fit in the last card are taken as padding."""
    start = stream.tell()
    stop = end - (end - start) % width if width else start
    if _read(stream, stop, min(end - stop, width or CARD)).strip(b" \0\r\n\x1a"):
        raise ValueError("part of a row")
    while stop > start and end - (stop - width) < CARD and _read(stream, stop - width, width) == b" " * width:
        stop -= width
    return range(start, stop, width or 1)
