"""Printing, in any locale, with no escape code of a user's passing through."""

from __future__ import annotations

import os
import re
import sys
from contextlib import suppress
from pathlib import Path
from typing import TextIO

from defx_hooks.core import files
from defx_hooks.core.text import printable


def say(text: str = "") -> None:
    """A line for a person, on standard output."""
    show(printable(text) + "\n")


def note(text: str) -> None:
    """A remark beside the result, on standard error, so that redirected output stays clean."""
    sys.stdout.flush()
    _tell(sys.stderr, printable(text) + "\n")


def error(message: str) -> None:
    _tell(sys.stderr, printable("defx: " + " ".join(message.splitlines())) + "\n")


def show(text: str) -> None:
    """Text that is already safe to print, and may hold our own colours."""
    _tell(sys.stdout, text)


def write_result(content: str | bytes, output: Path | None) -> bool:
    """A command's product: to a file, or else to standard output, as UTF-8 unless a person is reading.

    Says whether a file was changed.
    """
    data = content.encode("utf-8", "backslashreplace") if isinstance(content, str) else content
    if output:
        return files.write(output, data)
    if sys.stdout.isatty():
        _put(sys.stdout, printable(data.decode("utf-8", "replace").replace("\r\n", "\n")))
    else:
        sys.stdout.flush()
        sys.stdout.buffer.write(data)
    return False


def on_terminal() -> bool:
    return sys.stdout.isatty()


def in_colour() -> bool:
    if not on_terminal() or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    # The old Windows console prints escape codes as they are; its successors announce themselves.
    return sys.platform != "win32" or any(name in os.environ for name in ("WT_SESSION", "TERM", "TERM_PROGRAM"))


def _tell(stream: TextIO, text: str) -> None:
    if stream.isatty():
        with suppress(OSError):
            width = os.get_terminal_size(stream.fileno()).columns
            text = "\n".join(_broken_between_words(line, width) for line in text.split("\n"))
    _put(stream, text)


def _broken_between_words(line: str, width: int) -> str:
    """Pad to the terminal's edge where it would cut a word. It stays one line, for editors that read the terminal."""
    pieces, column = [], 0
    for word in line.split(" "):
        length = len(re.sub(r"\x1b\[[\d;]*m", "", word))
        padding = -column % width if 0 < length <= width and column % width + length > width else 0
        pieces.append(" " * padding + word)
        column += padding + length + 1
    return " ".join(pieces)


def _put(stream: TextIO, text: str) -> None:
    encoding = stream.encoding or "utf-8"
    stream.write(text.encode(encoding, "backslashreplace").decode(encoding))
