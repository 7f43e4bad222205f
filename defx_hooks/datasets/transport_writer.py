"""Write a SAS transport file of version 5. A variable from another transport file keeps its exact bytes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from defx_hooks.datasets import dates, ibm_float
from defx_hooks.datasets.model import EPOCH, Batch, Dataset, RawValue, Variable, remembered
from defx_hooks.datasets.transport import HEADER, NAMESTR, NAMESTR_SIZE, padding


def write(dataset: Dataset, batches: Iterable[Batch]) -> Iterator[bytes]:
    """The file, piece by piece. The dataset must come from `transport_limits.fit`."""
    encoding = dataset.encoding().name
    yield b"".join(part + b" " * padding(len(part)) for part in _description(dataset, encoding))
    packers = {variable: _packer(variable, encoding) for variable in dataset.variables}
    size = 0
    for batch in batches:
        columns = (
            batch.raw(variable) if variable.from_transport else map(pack, batch.raw(variable))
            for variable, pack in packers.items()
        )
        rows = b"".join(map(b"".join, zip(*columns, strict=True)))
        size += len(rows)
        yield rows
    yield b" " * padding(size)


def _packer(variable: Variable, encoding: str) -> Callable[[RawValue], bytes]:
    def pack(raw: RawValue) -> bytes:
        value = variable.parse(raw)
        if variable.numeric:
            return ibm_float.pack(value)[: variable.length]
        return str(value).encode(encoding, "surrogateescape").ljust(variable.length)

    return remembered(pack)


def _description(dataset: Dataset, encoding: str) -> list[bytes]:
    def text(words: str, size: int) -> bytes:
        return words.encode(encoding, "surrogateescape").ljust(size)

    namestrs, position = [], 0
    for number, variable in enumerate(dataset.variables, 1):
        format, informat = variable.format, variable.informat
        namestr = NAMESTR.pack(
            1 if variable.numeric else 2, variable.length, number, text(variable.name, 8), text(variable.label, 40),
            text(format.name, 8), format.width, format.decimals, variable.justified,
            text(informat.name, 8), informat.width, informat.decimals, position,
        )  # fmt: skip
        namestrs.append(namestr.ljust(NAMESTR_SIZE, b"\0"))
        position += variable.length

    timestamp = dates.DATETIMES["DATETIME"][1]((dataset.modified - EPOCH).total_seconds(), 16, 0).encode()
    created = b"9.4".ljust(40) + timestamp
    return [
        _header(b"LIBRARY"), b"SAS     SAS     SASLIB  " + created, timestamp,
        _header(b"MEMBER", b"%020d%010d" % (160, NAMESTR_SIZE)), _header(b"DSCRPTR"),
        b"SAS     " + text(dataset.name, 8) + b"SASDATA " + created, timestamp.ljust(32) + text(dataset.label, 40),
        _header(b"NAMESTR", b"%010d" % len(namestrs)), b"".join(namestrs), _header(b"OBS"),
    ]  # fmt: skip


def _header(kind: bytes, numbers: bytes = b"") -> bytes:
    return HEADER % kind + numbers.ljust(30, b"0")
