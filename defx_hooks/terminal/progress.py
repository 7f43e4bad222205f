"""Show the progress of long work in one line on a terminal, and erase it at the end."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator, Sequence
from typing import TypeVar

from defx_hooks.core.text import printable, shorten

PATIENCE = 0.5  # seconds of work before anything is shown
_T = TypeVar("_T")


class Progress:
    def __init__(self) -> None:
        self._wanted = sys.stderr.isatty()
        self._start = time.monotonic()
        self._shown = ""

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def __call__(self, items: Sequence[_T], job: str) -> Iterator[_T]:
        for done, item in enumerate(items):
            if self._wanted and time.monotonic() - self._start >= PATIENCE:
                self.announce(f"{job}: {100 * done // len(items)}%")
            yield item

    def announce(self, text: str) -> None:
        """Show a text at once, before a long step whose progress is not known."""
        text = printable(shorten(text))
        if self._wanted and text != self._shown:
            sys.stderr.write(f"\r{text:<{len(self._shown)}}" + "\r" * (not text))
            sys.stderr.flush()
            self._shown = text

    def stop(self) -> None:
        self.announce("")
        self._wanted = False
