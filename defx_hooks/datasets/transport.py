"""SAS transport files (technical paper TS-140): versions 5 and 8 are read, and version 5 is written.

pyreadstat loses their special missing values and lengths. Here a variable that is only copied keeps its very bytes.
"""

from __future__ import annotations

import io
import re
import struct
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import timedelta
from functools import cache, partial
from itertools import chain, filterfalse, islice
from operator import itemgetter

from defx_hooks.core.encodings import decode
from defx_hooks.core.errors import DefxError
from defx_hooks.datasets import dates, ibm_float
from defx_hooks.datasets.model import EPOCH, Dataset, Format, Tracker, Value, Variable, mapped

NAME_LIMIT, LABEL_LIMIT, VALUE_LIMIT = 8, 40, 200  # bytes, in version 5
SIGNATURE = b"HEADER RECORD*******LIB"

_CARD = 80  # every part of the file fills a whole number of these
_HEADER = b"HEADER RECORD*******%-8bHEADER RECORD!!!!!!!"
# Type, length, number, name, label; format with width, decimals and justification; informat likewise; position.
_NAMESTR = struct.Struct(">H2xHH8s40s8sHHH2x8sHHL")
_NAMESTR_SIZE = 140
_BATCH = 2000  # rows


def members(path: str, data: bytes) -> dict[str, memoryview]:
    """The part of the file that holds each dataset, by name."""
    start = _HEADER[:20] + b"MEMB"
    starts = [found.start() for found in re.finditer(re.escape(start), data) if found.start() % _CARD == 0]
    parts = [memoryview(data)[at:end] for at, end in zip(starts, [*starts[1:], len(data)], strict=False)]
    if not starts or starts[0] != 3 * _CARD:
        raise _damaged(path)
    return {_name(part): part for part in parts}


def read(path: str, member: memoryview, configured: str | None) -> Dataset:
    try:
        fields, body = _fields(member)
    except (ValueError, IndexError, struct.error):
        raise _damaged(path) from None
    size = sum(field.length for field in fields)
    if any(not field.length or (field.numeric and field.length > 8) for field in fields):
        raise _damaged(path)
    rows = _count(path, body, size)
    body = body[: rows * size]

    # The file does not say what its encoding is, so that is told from all its text that is not ASCII.
    label = member[3 * _CARD + 32 : 3 * _CARD + 72].tobytes()
    texts = chain([label], (field.name + b" " + field.label for field in fields), _texts(body, fields, size))
    beyond_ascii = dict.fromkeys(filterfalse(bytes.isascii, texts))
    sample = b"\n".join(beyond_ascii)
    source = decode(path, b" " + re.sub(rb"[\0-\t\v-\x1f]", b" ", sample), configured)
    encoding = source.encoding if sample else configured or "utf-8"

    def text(data: bytes) -> str:
        return data.rstrip(b" \0").decode(encoding, "surrogateescape")

    def variable(field: _Field) -> Variable:
        stored = partial(_column, body, field, size)
        return Variable(
            text(field.name), field.numeric, field.length,
            lambda: mapped(ibm_float.unpack if field.numeric else text, stored()),
            text(field.label), field.format, field.informat, field.justified, stored,
        )  # fmt: skip

    seconds = dates.literal(bytes(member[3 * _CARD : 3 * _CARD + 16]).decode("latin-1"), "DT") or 0
    variables = tuple(map(variable, fields))
    return Dataset(
        path, _name(member), variables, rows, text(label), encoding, EPOCH + timedelta(seconds=seconds), source.garbled
    )


@dataclass(frozen=True)
class _Field:
    name: bytes
    label: bytes
    numeric: bool
    length: int
    end: int  # in the row
    format: Format
    informat: Format
    justified: int


def _damaged(path: str) -> DefxError:
    return DefxError(f"{path}: is a transport file that is damaged or cut short; copy it again, as a binary file")


def _kind(member: memoryview, at: int) -> bytes:
    """What the header card at this offset announces."""
    return bytes(member[at + 20 : at + 28]).rstrip()


def _is_long(member: memoryview) -> bool:
    return _kind(member, 0) == b"MEMBV8"


def _name(member: memoryview) -> str:
    start = 2 * _CARD + 8
    return bytes(member[start : start + (32 if _is_long(member) else 8)]).decode("latin-1").strip(" \0").upper()


def _fields(member: memoryview) -> tuple[list[_Field], memoryview]:
    """The variables, and what follows their description."""
    step, number = int(bytes(member[74:78])), int(bytes(member[4 * _CARD + 48 : 4 * _CARD + 58]))
    fields, end = [], 0
    for at in range(5 * _CARD, 5 * _CARD + number * step, step):
        kind, length, _, name, label, *how, _ = _NAMESTR.unpack_from(member, at)
        end += length  # the stated position is wrong in files from SAS's own %LOC2XPT
        if _is_long(member):
            name = bytes(member[at + _NAMESTR.size : at + _NAMESTR.size + 32]).strip(b" \0") or name
        shown, read_by = _format(*how[:3]), _format(*how[4:])
        fields.append(_Field(name, label, kind == 1, length, end, shown, read_by, how[3]))
    at = _whole_cards(5 * _CARD + number * step)
    if _kind(member, at).startswith(b"LABELV"):
        at = _lengthen(fields, member, at)
    if not _kind(member, at).startswith(b"OBS") or len(member) < at + _CARD:
        raise ValueError("no header before the observations")
    return fields, member[at + _CARD :]


def _lengthen(fields: list[_Field], member: memoryview, at: int) -> int:
    """Take in the labels and format names that version 8 holds apart, and give the offset after them."""
    layout = struct.Struct(">5H" if _kind(member, at) == b"LABELV9" else ">3H")
    entries = int(bytes(member[at + 48 : at + _CARD]).split()[0])
    at += _CARD
    for _ in range(entries):
        number, *sizes = layout.unpack_from(member, at)
        _, label, *named = struct.unpack_from("".join(f"{size}s" for size in sizes), member, at + layout.size)
        field = replace(fields[number - 1], label=label or fields[number - 1].label)
        if named:
            shown = _format(named[0], field.format.width, field.format.decimals) or field.format
            field = replace(field, format=shown, informat=_format(named[1], 0, 0) or field.informat)
        fields[number - 1] = field
        at += layout.size + sum(sizes)
    return _whole_cards(at)


def _format(name: bytes, width: int, decimals: int) -> Format:
    """Some writers put the width in the name."""
    named = Format.parse(name.decode("latin-1").strip(" \0")) or Format()
    return Format(named.name, width or named.width, decimals or named.decimals)


def _count(path: str, body: memoryview, size: int) -> int:
    """The file holds no count of rows. Blank rows that fit in the padding of its last card are that padding."""
    rows = len(body) // size if size else 0
    if bytes(body[rows * size :]).strip(b" \0\r\n\x1a"):
        raise _damaged(path)
    while rows and len(body) - (rows - 1) * size < _CARD and body[(rows - 1) * size : rows * size] == b" " * size:
        rows -= 1
    return rows


def _texts(body: memoryview, fields: list[_Field], size: int) -> Iterator[bytes]:
    """Each run of neighbouring character values, in each row."""
    mask = bytearray(b"s" * size)
    for field in fields:
        if field.numeric:
            mask[field.end - field.length : field.end] = b"x" * field.length
    layout = "".join(f"{len(run)}{run[0]}" for run in re.findall("s+|x+", mask.decode()))
    return chain.from_iterable(struct.iter_unpack(layout, body) if size else ())


def _column(body: memoryview, field: _Field, size: int) -> Iterator[bytes]:
    layout = f"{field.end - field.length}x{field.length}s{size - field.end}x"
    return map(itemgetter(0), struct.iter_unpack(layout, body))


def _whole_cards(size: int) -> int:
    return size + -size % _CARD


def write(dataset: Dataset, track: Tracker) -> bytes:
    """The dataset must be within the limits of version 5: see `fitting`."""

    def text(words: str, size: int) -> bytes:
        return words.encode(dataset.encoding, "surrogateescape").ljust(size)

    def cells(variable: Variable) -> Iterator[bytes]:
        def cell(value: Value) -> bytes:
            return ibm_float.pack(value)[: variable.length] if variable.numeric else text(str(value), variable.length)

        return variable.stored() if variable.stored else map(cache(cell), variable.values)

    result = io.BytesIO()

    def cards(*contents: bytes) -> None:
        for content in contents:
            result.write(content)
            result.write(b" " * (-result.tell() % _CARD))

    namestrs, position = [], 0
    for number, variable in enumerate(dataset.variables, 1):
        shown, read_by = variable.format, variable.informat
        namestr = _NAMESTR.pack(
            1 if variable.numeric else 2, variable.length, number, text(variable.name, 8), text(variable.label, 40),
            text(shown.name, 8), shown.width, shown.decimals, variable.justified,
            text(read_by.name, 8), read_by.width, read_by.decimals, position,
        )  # fmt: skip
        namestrs.append(namestr.ljust(_NAMESTR_SIZE, b"\0"))
        position += variable.length

    stamp = dates.DATETIMES["DATETIME"][1]((dataset.modified - EPOCH).total_seconds(), 16, 0).encode()
    maker = b"9.4".ljust(40) + stamp
    cards(_header(b"LIBRARY"), b"SAS     SAS     SASLIB  " + maker, stamp)
    cards(_header(b"MEMBER", b"%020d%010d" % (160, _NAMESTR_SIZE)), _header(b"DSCRPTR"))
    cards(b"SAS     " + text(dataset.name, 8) + b"SASDATA " + maker, stamp.ljust(32) + text(dataset.label, 40))
    cards(_header(b"NAMESTR", b"%010d" % len(namestrs)), b"".join(namestrs), _header(b"OBS"))
    rows = map(b"".join, zip(*map(cells, dataset.variables), strict=True))
    for _ in track(range(0, dataset.rows, _BATCH), "Writing"):
        result.writelines(islice(rows, _BATCH))
    cards(b"")
    return result.getvalue()


def _header(kind: bytes, numbers: bytes = b"") -> bytes:
    return _HEADER % kind + numbers.ljust(30, b"0")
