"""`.defx-confirmed`: one line for each time that somebody said a tag is still true.

A line covers the code of the commit that adds it. It holds nothing of our model, so no later release can void it.
"""

from __future__ import annotations

import re
from pathlib import Path
from typing import NamedTuple

from defx_hooks.core import files
from defx_hooks.core.encodings import decode
from defx_hooks.study.config import Config

NAME = ".defx-confirmed"
_LINE = re.compile(r"([\w.-]+) *(?:\| *([^|]*?) *(?:\| *(.*))?)?")


class Confirmation(NamedTuple):
    line: str  # as it is in the file, which is what tells it from others
    name: str
    time: str
    reason: str


def file_of(config: Config) -> Path:
    return config.root / NAME


def read(config: Config) -> list[Confirmation]:
    file = file_of(config)
    return parse(files.read(file, 20 * files.MEGABYTE)) if file.exists() else []


def parse(data: bytes) -> list[Confirmation]:
    """Comments and git's conflict marks are passed over."""
    lines = (line.strip() for line in decode(NAME, data).text.split("\n"))
    matches = filter(None, map(_LINE.fullmatch, lines))
    return [Confirmation(found[0], found[1].upper(), found[2] or "", found[3] or "") for found in matches]
