"""Remember results between runs, by the content of the files that they were computed from.

The cache changes only how long a run takes. It is dropped when our code, Python or any installed library changes. A
cache that cannot be read or written counts as an empty one.
"""

from __future__ import annotations

import json
import os
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache, cached_property
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError

T = TypeVar("T")
Content = bytes | Sequence[bytes]  # of one file, or of several in a fixed order

STUDIES_KEPT = 40
SAVES_KEPT = 3  # an unused entry is kept for this many saves, because each hook of a commit uses other entries

_PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))


class Cache:
    """One file in the user's cache folder for each study. With no study, nothing is remembered.

    An entry's key is its `content` and its `aspect`. The aspect is a text that says what was computed, and that holds
    all else which the result depends on, such as a setting.
    """

    def __init__(self, study: Path | None = None) -> None:
        # pre-commit installs its own copy of this package. With one file, the copies would drop each other's entries.
        self._file = study and cache_folder() / f"{_digest(os.fsencode(f'{study}|{_PACKAGE}'))}.cache"
        self.remembers = bool(study)
        self._digests: dict[bytes, str] = {}
        self._used: set[str] = set()
        self._growing: dict[str, Any] = {}
        self._changed = False

    def remember_in_memory(self) -> None:
        """Remember from now on, even with no file. It pays in a run that meets the same content many times."""
        self.remembers = True

    def get(
        self,
        content: Content,
        aspect: str,
        compute: Callable[[], T],
        dump: Callable[[T], Any],
        load: Callable[[Any], T],
    ) -> T:
        """The remembered result, or else that of `compute`. `dump` turns a result into JSON data, and `load` back."""
        if not self.remembers:
            return compute()
        if (data := self._find(content, aspect)) is not None:
            return load(json.loads(data))
        value = compute()
        self.put(content, aspect, dump(value))
        return value

    def has(self, content: Content, aspect: str) -> bool:
        return self._find(content, aspect) is not None

    def peek(self, content: Content, aspect: str) -> Any:
        """The remembered JSON data, or None."""
        data = self._find(content, aspect)
        return None if data is None else json.loads(data)

    def put(self, content: Content, aspect: str, data: Any) -> None:
        """Remember JSON data, in place of any that this key had."""
        if self.remembers:
            self._store(self._key(content, aspect), data)

    def put_later(self, content: Content, aspect: str, data: Any) -> None:
        """As `put`, for data that is still growing. It becomes JSON once, when that is needed."""
        if self.remembers:
            self._growing[self._key(content, aspect)] = data

    def remove(self, content: Content, aspect: str) -> None:
        if self.remembers:
            key = self._key(content, aspect)
            self._growing.pop(key, None)
            self._changed |= self._entries.pop(key, None) is not None

    def digest(self, content: bytes) -> str:
        """A short text that identifies this content. It is computed once in a run."""
        if content not in self._digests:
            self._digests[content] = _digest(content)
        return self._digests[content]

    def save(self) -> None:
        """Write the new entries, and drop those that have not been used for a while."""
        for key in list(self._growing) if self._file else ():
            self._store(key, self._growing[key])
        if not (self._file and self._changed):
            return
        aged = ((key, 0 if key in self._used else age + 1, value) for key, (age, value) in self._entries.items())
        body = "\n".join(f"{key}\t{age}\t{value}" for key, age, value in aged if age <= SAVES_KEPT).encode()
        self._changed = False
        with suppress(OSError, DefxError):
            self._file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            files.write_pieces(self._file, [_checksum(body), b"\n", body], is_disposable=True)
            _remove_oldest(self._file.parent)

    def _find(self, content: Content, aspect: str) -> str | None:
        if not self.remembers:
            return None
        if (key := self._key(content, aspect)) in self._growing:
            self._store(key, self._growing[key])
        return self._entries[key][1] if key in self._entries else None

    def _store(self, key: str, data: Any) -> None:
        text = json.dumps(data, separators=(",", ":"))
        self._changed |= self._entries.get(key, (0, None))[1] != text
        self._entries[key] = 0, text
        self._growing.pop(key, None)

    def _key(self, content: Content, aspect: str) -> str:
        digests = self.digest(content) if isinstance(content, bytes) else ",".join(map(self.digest, content))
        key = _digest(f"{digests} {aspect}".encode("utf-8", "surrogatepass"))
        self._used.add(key)
        return key

    @cached_property
    def _entries(self) -> dict[str, tuple[int, str]]:
        """The age and the JSON of each entry."""
        if not self._file:
            return {}
        with suppress(OSError, ValueError):
            checksum, _, body = self._file.read_bytes().partition(b"\n")
            if checksum == _checksum(body):
                lines = (line.split("\t") for line in body.decode().split("\n"))
                return {key: (int(age), value) for key, age, value in lines}
        return {}


def cache_folder() -> Path:
    if chosen := os.environ.get("DEFX_CACHE_DIR"):
        return Path(chosen)
    home = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/.cache")
    return Path(home, "defx-hooks")


def _remove_oldest(folder: Path) -> None:
    names = os.listdir(folder)
    if len(names) > STUDIES_KEPT:
        own = (folder / name for name in names if re.fullmatch(r"[0-9a-f]{32}\.cache", name))
        for old in sorted(own, key=os.path.getmtime)[:-STUDIES_KEPT]:
            old.unlink()


def _digest(data: bytes) -> str:
    return sha256(data).hexdigest()[:32]


def _checksum(body: bytes) -> bytes:
    """It differs if the cache is damaged, or if other code wrote it."""
    result = sha256(_installation())
    result.update(body)
    return result.hexdigest().encode()


@cache
def _installation() -> bytes:
    """Identifies Python, our code and the libraries, without opening a file.

    Our version number would not do: pre-commit installs any commit, and many commits have the same number.
    """
    return ascii([sys.version, sorted(_module_stamps(_PACKAGE)), sorted(set(_library_versions()))]).encode()


def _module_stamps(folder: str) -> Iterator[tuple[str, int, int, int]]:
    """The size and times of each of our files. Python trusts less than this when it reuses a compiled module."""
    with os.scandir(folder) as entries:
        for entry in entries:
            if not entry.is_dir():
                status = entry.stat()
                yield entry.path, status.st_size, status.st_mtime_ns, status.st_ctime_ns
            elif entry.name != "__pycache__":
                yield from _module_stamps(entry.path)


def _library_versions() -> Iterator[str]:
    """Names such as tree_sitter_sas-0.4.2.dist-info. importlib.metadata takes too long to import for a hook."""
    for folder in sys.path:
        with suppress(OSError):  # not a folder
            yield from (name for name in os.listdir(folder or ".") if name.endswith((".dist-info", ".egg-info")))
