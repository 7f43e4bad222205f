"""Print in any locale, within the terminal's width, and without passing on an escape code from a user's file."""

from __future__ import annotations

import io
import os
import re
import sys
from typing import TextIO

from defx_hooks.core.text import printable
from defx_hooks.core.wrapping import PAGE_WIDTH, width_of, wrap

_COLOUR_CODE = r"\x1b\[[\d;]*m"
_WINDOWS_CODE_PAGES = ("cp125", "cp932")
_KEEP_TOGETHER = "\0"  # stands for a space at which a line must not break; `printable` leaves no such character


def say(text: str = "") -> None:
    """Print a line for a person, on standard output. On a terminal it is wrapped."""
    _print(sys.stdout, text)


def note(text: str) -> None:
    """Print a remark on standard error, so that redirected output stays clean."""
    sys.stdout.flush()
    _print(sys.stderr, text)


def error(message: str) -> None:
    """Print why the command could not run."""
    _print(sys.stderr, "defx: " + " ".join(message.splitlines()))


def show(text: str) -> None:
    """Print text that is already safe, and may have our own colours.

    Each line stays one line, because editors read findings from the terminal.
    """
    if columns := _columns(sys.stdout):
        text = "\n".join(_padded_at_edges(line, columns) for line in text.split("\n"))
    _write(sys.stdout, text)


def write_result(content: str | bytes) -> None:
    """Print a command's result. A pipe gets exactly its bytes, with text as UTF-8."""
    data = content.encode("utf-8", "backslashreplace") if isinstance(content, str) else content
    if sys.stdout.isatty():
        _write(sys.stdout, printable(data.decode("utf-8", "replace").replace("\r\n", "\n")))
    else:
        sys.stdout.flush()
        sys.stdout.buffer.write(data)


def on_terminal() -> bool:
    return sys.stdout.isatty()


def notes_go_elsewhere() -> bool:
    """Whether the output is kept apart from the notes, as in `defx check > report.txt`."""
    try:
        return not on_terminal() and not os.path.sameopenfile(sys.stdout.fileno(), sys.stderr.fileno())
    except OSError:
        return False


def width() -> int:
    """The width to lay out a table for: the terminal's, or else 80."""
    return _columns(sys.stdout) or PAGE_WIDTH


def in_colour() -> bool:
    if not on_terminal() or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    # The old Windows console prints escape codes as text. The newer terminals set one of these variables.
    return sys.platform != "win32" or any(name in os.environ for name in ("WT_SESSION", "TERM", "TERM_PROGRAM"))


def use_utf8_for_pipes() -> None:
    """On Windows, Python writes to a pipe in the ANSI code page. Git, pre-commit and editors read it as UTF-8."""
    for stream in sys.stdout, sys.stderr:
        is_pipe = isinstance(stream, io.TextIOWrapper) and not stream.isatty()
        if is_pipe and (sys.platform == "win32" or stream.encoding.lower().startswith(_WINDOWS_CODE_PAGES)):
            assert isinstance(stream, io.TextIOWrapper)
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def _print(stream: TextIO, text: str) -> None:
    lines = printable(text).split("\n")
    if stream.isatty():
        columns = _columns(stream) or PAGE_WIDTH  # the terminal that pre-commit gives a hook has no size
        lines = [part for line in lines for part in _wrapped(line, columns)]
    _write(stream, "\n".join(lines) + "\n")


def _columns(stream: TextIO) -> int:
    """The width of the stream's terminal. 0 if it has none, or if its size is not known."""
    try:
        return os.get_terminal_size(stream.fileno()).columns if stream.isatty() else 0
    except (OSError, ValueError):
        return 0


def _wrapped(line: str, columns: int) -> list[str]:
    """The later lines of an indented line are indented further. A `command` is kept on one line if it fits."""
    if width_of(line) <= columns:
        return [line]
    words = line.lstrip(" ")
    first = line[: len(line) - len(words)]
    indent = first + "  " if first else ""

    def keep_together(command: re.Match[str]) -> str:
        return command[0].replace(" ", _KEEP_TOGETHER) if len(command[0]) + len(indent) < columns else command[0]

    lines = wrap(re.sub("`[^`]*`", keep_together, words), columns, first=first, indent=indent)
    return [part.replace(_KEEP_TOGETHER, " ") for part in lines]


def _padded_at_edges(line: str, columns: int) -> str:
    """Add spaces up to the terminal's edge wherever the terminal would cut a word."""
    pieces, column = [], 0
    for word in line.split(" "):
        length = width_of(re.sub(_COLOUR_CODE, "", word))
        padding = -column % columns if 0 < length <= columns and column % columns + length > columns else 0
        pieces.append(" " * padding + word)
        column += padding + length + 1
    return " ".join(pieces)


def _write(stream: TextIO, text: str) -> None:
    encoding = stream.encoding or "utf-8"
    stream.write(text.encode(encoding, "backslashreplace").decode(encoding))
