"""`.defx-confirmed`: one line for each time that somebody said a tag is still true.

    NAME | TIME | by PERSON | saw CHECKSUMS | REASON

A line may lack both the person and the checksums. It then covers the code of the commit that adds it.
"""

from __future__ import annotations

import re
from pathlib import Path
from typing import NamedTuple

from defx_hooks.core import files
from defx_hooks.core.encodings import decode
from defx_hooks.core.text import printable, squeeze
from defx_hooks.study.config import Config

NAME = ".defx-confirmed"
_LINE = re.compile(
    r"(?P<name>[\w.-]+) *(?:\| *(?P<time>[^|]*?) *"
    r"(?:\| *by (?P<person>[^|]*?) *\| *saw (?P<words>\w+)-(?P<files>\w+)-(?P<statements>\w+) *)?"
    r"(?:\| *(?P<reason>.*))?)?"
)


class Seen(NamedTuple):
    """Checksums of the texts that a person had before them."""

    words: str  # of the tag
    files: str  # of its program, and the files that the program uses
    statements: str  # of the code that the trace showed


class Confirmation(NamedTuple):
    line: str  # as it is in the file, which is what tells it from others
    name: str
    time: str
    reason: str
    person: str = ""  # as git writes one: Name <address>
    seen: Seen | None = None

    @property
    def date(self) -> str:
        return self.time.partition("T")[0]


def file_of(config: Config) -> Path:
    return config.root / NAME


def read(config: Config) -> list[Confirmation]:
    file = file_of(config)
    return parse(files.read(file, 20 * files.MEGABYTE)) if file.exists() else []


def parse(data: bytes) -> list[Confirmation]:
    """Comments and git's conflict marks are passed over."""
    lines = (squeeze(line) for line in decode(NAME, data).text.split("\n"))
    return [_confirmation(found) for found in map(_LINE.fullmatch, lines) if found]


def line_for(name: str, time: str, person: str, seen: Seen, reason: str) -> str:
    fields = [name, time, f"by {person.replace('|', ' ')}", f"saw {'-'.join(seen)}", squeeze(reason)]
    return printable(squeeze(" | ".join(filter(None, fields)))).encode("utf-8", "backslashreplace").decode()


def _confirmation(found: re.Match[str]) -> Confirmation:
    fields = found.groupdict("")
    seen = Seen(*found.group("words", "files", "statements")) if fields["words"] else None
    return Confirmation(found[0], fields["name"].upper(), fields["time"], fields["reason"], fields["person"], seen)
