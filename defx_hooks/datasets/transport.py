"""The layout of SAS transport files (technical paper TS-140)."""

import struct

NAME_LIMIT, LABEL_LIMIT, VALUE_LIMIT = 8, 40, 200  # bytes, in version 5
SIGNATURE = b"HEADER RECORD*******LIB"

CARD = 80  # bytes; every part of the file is padded to a multiple of this
HEADER = b"HEADER RECORD*******%-8bHEADER RECORD!!!!!!!"
# Type, length, number, name, label; format with width, decimals and justification; informat likewise; position.
NAMESTR = struct.Struct(">H2xHH8s40s8sHHH2x8sHHL")
NAMESTR_SIZE = 140


def padding(size: int) -> int:
    """The number of bytes that fill up the last card."""
    return -size % CARD
