"""Remember what was read from a file, by the file's content.

No finding is remembered: rules, plugins and configuration apply afresh in every check. A cache that cannot be read or
written is as good as an empty one.
"""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError

T = TypeVar("T")

STUDIES_KEPT = 20
SAVES_KEPT = 3  # an entry outlives this many saves without being used: the hooks of one commit each read other things

_CODE = ("core", "workbook", "lineage", "languages", "tags", "study", "sync", "rules")  # behind the results


class Cache:
    """One file for each study, in the user's cache folder. With no study, nothing is remembered."""

    def __init__(self, study: Path | None = None) -> None:
        self._file = study and _folder() / f"{_digest(os.fsencode(study))}.cache"
        self._digests: dict[bytes, str] = {}  # of the contents met in this run
        self._used: set[str] = set()
        self._changed = False

    def get(
        self, content: bytes, aspect: str, compute: Callable[[], T], dump: Callable[[T], Any], load: Callable[[Any], T]
    ) -> T:
        """What `compute` gives, which must depend on the content and the aspect alone. `dump` makes it fit for JSON."""
        if not self._file:
            return compute()
        key = self._use(content, aspect)
        if key in self._entries:
            return load(json.loads(self._entries[key][1]))
        value = compute()
        self._entries[key] = 0, json.dumps(dump(value), separators=(",", ":"))
        self._changed = True
        return value

    def has(self, content: bytes, aspect: str) -> bool:
        return bool(self._file) and self._use(content, aspect) in self._entries

    def save(self) -> None:
        """Write what is new, and forget what has gone unused for long."""
        if not (self._file and self._changed):
            return
        aged = ((key, 0 if key in self._used else age + 1, value) for key, (age, value) in self._entries.items())
        body = "\n".join(f"{key}\t{age}\t{value}" for key, age, value in aged if age <= SAVES_KEPT)
        with suppress(OSError, DefxError):
            self._file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            files.write(self._file, f"{self._seal(body)}\n{body}".encode())
            for old in sorted(self._file.parent.glob("[0-9a-f]" * 32 + ".cache"), key=os.path.getmtime)[:-STUDIES_KEPT]:
                old.unlink()

    def _use(self, content: bytes, aspect: str) -> str:
        if content not in self._digests:
            self._digests[content] = _digest(content)
        key = f"{self._digests[content]} {aspect!a}"
        self._used.add(key)
        return key

    @cached_property
    def _entries(self) -> dict[str, tuple[int, str]]:
        """Each entry's age and JSON."""
        assert self._file
        with suppress(OSError, ValueError):
            seal, _, body = self._file.read_bytes().decode().partition("\n")
            if seal == self._seal(body):
                lines = (line.split("\t") for line in body.split("\n"))
                return {key: (int(age), value) for key, age, value in lines}
        return {}

    def _seal(self, body: str) -> str:
        """Differs when the cache is damaged, or was written by other code than this."""
        return _digest(self._code + body.encode())

    @cached_property
    def _code(self) -> bytes:
        # Not the version number: pre-commit installs any commit, and many commits share a number.
        package, digest = os.path.dirname(os.path.dirname(__file__)), sha256(sys.version.encode())
        for part in _CODE:
            for folder, _, names in sorted(os.walk(os.path.join(package, part))):
                for name in sorted(name for name in names if name.endswith(".py")):
                    with open(os.path.join(folder, name), "rb", buffering=0) as module:
                        digest.update(module.read())
        return digest.digest()


def _digest(data: bytes) -> str:
    return sha256(data).hexdigest()[:32]


def _folder() -> Path:
    if chosen := os.environ.get("DEFX_CACHE_DIR"):
        return Path(chosen)
    home = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/.cache")
    return Path(home, "defx-hooks")
