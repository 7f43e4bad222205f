"""Clean, measure and wrap the text of a listing's cell."""

from __future__ import annotations

from defx_hooks.core.text import printable
from defx_hooks.core.wrapping import width_of, wrap


def clean(text: str) -> str:
    """Text that is safe to show, with line feeds as its only control characters."""
    if text.isprintable():
        return text
    spelled = text.encode("utf-8", "backslashreplace").decode()
    return printable(spelled.replace("\r\n", "\n").replace("\r", "\n").replace("\t", " ")).rstrip("\n")


def widest(text: str) -> int:
    return max(map(width_of, clean(text).split("\n")))


def lines_of(text: str, width: int) -> list[str]:
    """At least one line, and none wider than `width`."""
    if len(text) <= width and text.isascii() and text.isprintable():
        return [text]
    return wrap(clean(text), width, break_words=True)
