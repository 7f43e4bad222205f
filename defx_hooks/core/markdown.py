"""Write Markdown tables."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from defx_hooks.core.text import printable

_SPECIAL = r"[\\`*\[\]<>|~$]|&(?=#?\w+;)|(?<![^\W_])_|_(?![^\W_])"


def escape(text: str) -> str:
    """Plain text as one line of Markdown that shows exactly that text."""
    return re.sub(_SPECIAL, r"\\\g<0>", printable(text).replace("\n", " "))


def table(headers: Sequence[str], rows: Iterable[Sequence[str]], *, formatted: bool = False) -> str:
    """A table that ends with a line feed. The cells are plain text or, with `formatted`, Markdown."""
    cell = _escape_pipes if formatted else escape
    lines = [map(cell, headers), ["---"] * len(headers), *(map(cell, row) for row in rows)]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def _escape_pipes(markdown: str) -> str:
    return re.sub(r"(?<!\\)\|", r"\\|", markdown.replace("\n", " "))
