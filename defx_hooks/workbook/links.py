"""References to documents in a description: `<LF.adrg>`, `<LF.adrg#12 13>`, `<LF.adrg#Section2.1>`."""

from __future__ import annotations

import re
from typing import NamedTuple

from defx_hooks.core.text import squeeze

_LINK = re.compile(r"<LF\.([^<>#]+)(?:#([^<>]*))?>", re.I)


class Link(NamedTuple):
    document: str  # without "LF."
    pages: str  # or a named destination
    start: int
    end: int


def links(text: str) -> list[Link]:
    return [Link(squeeze(found[1]), squeeze(found[2] or ""), *found.span()) for found in _LINK.finditer(text)]
