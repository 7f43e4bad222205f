"""Find the encoding of a dataset whose file does not state one.

SAS cuts a value at its length in bytes, so a UTF-8 file may hold values that end in half a character.
"""

from __future__ import annotations

import codecs
import re
from collections import Counter
from collections.abc import Iterable
from itertools import filterfalse

from defx_hooks.core.encodings import decode
from defx_hooks.datasets.model import TextEncoding

_ENOUGH = 20_000  # distinct values that are not ASCII
# These ends are rare in Windows-1252 text. A last byte such as \xe9 alone is more likely the é of "Café".
_SURELY_CUT = re.compile(rb"(?:[a-z][^a-z]*[\xc2\xc3]| [\xc2\xc3]|\xe2[\x80-\x89])\Z")


def detect(path: str, values: Iterable[bytes], configured: str | None) -> TextEncoding:
    """`configured` is the code page for text that is not UTF-8."""
    sample: dict[bytes, None] = {}
    for value in filterfalse(bytes.isascii, values):
        sample[value.rstrip(b" \0")] = None
        if len(sample) == _ENOUGH:
            break
    if not sample:
        return TextEncoding(configured or "utf-8")
    kinds = Counter(map(_kind, sample))
    evidence = kinds["whole"] + kinds["cut"]
    if evidence > kinds["invalid"] and not (configured and kinds["invalid"]):
        return TextEncoding("utf-8", bool(kinds["invalid"]), bool(kinds["cut"] + kinds["maybe cut"]))
    text = re.sub(rb"[\0-\t\v-\x1f]", b" ", b"\n".join(sample))
    source = decode(path, b" " + text, configured)
    return TextEncoding(source.encoding, source.garbled)


def text_of(value: bytes, encoding: str) -> str:
    """Half a character at the end becomes U+FFFD. Other bytes that cannot be read are kept, as surrogates."""
    try:
        return value.decode(encoding)
    except UnicodeDecodeError:
        is_cut = encoding == "utf-8" and _kind(value) != "invalid"
        return value.decode(encoding, "replace" if is_cut else "surrogateescape")


def _kind(value: bytes) -> str:
    try:
        text, used = codecs.utf_8_decode(value, "strict", False)
    except UnicodeDecodeError:
        return "invalid"
    if used == len(value):
        return "whole"
    return "cut" if not text.isascii() or _SURELY_CUT.search(value) else "maybe cut"
