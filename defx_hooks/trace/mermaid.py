"""Write Mermaid flow charts."""

from __future__ import annotations

import re
from collections.abc import Iterable

from defx_hooks.core.text import printable


def chart(lines: Iterable[str]) -> str:
    """A chart that runs from left to right, with these shapes and arrows."""
    return "flowchart LR\n" + "".join(f"    {line}\n" for line in lines)


def label(text: str) -> str:
    """Any text, as it may be put between double quotes."""
    return re.sub(r"[\"#&<>`%\\\n]", lambda found: f"#{ord(found[0])};", printable(text))


def for_markdown(chart: str) -> str:
    return f"```mermaid\n{chart}```\n"
