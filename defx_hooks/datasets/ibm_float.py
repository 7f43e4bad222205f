"""Numbers as transport files hold them: IBM hexadecimal floating point, in two to eight bytes."""

from __future__ import annotations

import math

from defx_hooks.datasets.model import MISSING, Value

_FIRST_BYTE = {missing: ord(missing[-1]) for missing in MISSING}  # the other bytes are zero
_MISSING = {byte: missing for missing, byte in _FIRST_BYTE.items()}
_BIAS = 64
_BITS = 56


def unpack(data: bytes) -> Value:
    fraction = int.from_bytes(data[1:].ljust(7, b"\0"), "big")
    if not fraction:
        return _MISSING.get(data[0], 0.0) if data else "."
    size = math.ldexp(fraction, 4 * ((data[0] & 0x7F) - _BIAS) - _BITS)
    return -size if data[0] & 0x80 else size


def pack(value: Value) -> bytes:
    """Exact for any number between about 5e-79 and 7e75 in size. Raises OverflowError for the others."""
    if isinstance(value, str):
        return bytes([_FIRST_BYTE[value]]) + bytes(7)
    if not value:
        return bytes(8)
    exponent = -(-math.frexp(value)[1] // 4)
    if not -_BIAS <= exponent < _BIAS:
        raise OverflowError(value)
    fraction = int(math.ldexp(abs(value), _BITS - 4 * exponent))
    return bytes([(value < 0) << 7 | exponent + _BIAS]) + fraction.to_bytes(7, "big")
