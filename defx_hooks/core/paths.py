"""Spell and compare paths.

One file can have several paths: through a link, through a mapped drive, or in another letter case where the file system
ignores case. So paths that come from different places are never compared as plain text.
"""

from __future__ import annotations

import os
from collections.abc import Hashable
from functools import lru_cache
from pathlib import Path

_NO_FILE_NUMBER = (0, 2**32 - 1, 2**64 - 1)  # some network and cloud drives give one of these to every file


def identity(path: Path | str) -> Hashable | None:
    """A value that is equal for all the paths of one file or folder. None if it cannot be reached."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    if status.st_ino in _NO_FILE_NUMBER:
        return os.path.normcase(os.path.realpath(path))
    return status.st_dev, status.st_ino


def same(one: Path | str, other: Path | str) -> bool:
    """Whether both paths lead to the same file or folder, which exists."""
    found = identity(one)
    return found is not None and found == identity(other)


def folded(name: str) -> str:
    """A name as Windows or macOS compares it: without letter case, and with each accent in one form."""
    if name.isascii():
        return name.lower()
    from unicodedata import normalize

    return normalize("NFC", name).casefold()


def as_prefix(folder: Path) -> str:
    """What the paths in a folder start with. The root of a drive already ends with a separator."""
    return os.path.join(folder, "")


def relative(path: Path, folder: Path) -> str | None:
    """The way from a folder down to a path, with forward slashes. Empty for the folder itself; None if outside it."""
    text, prefix = str(path), as_prefix(folder)
    if text.startswith(prefix):
        return text[len(prefix) :].replace(os.sep, "/")
    wanted = identity(folder)
    for above in (path, *path.parents):
        if above == folder or (wanted is not None and identity(above) == wanted):
            return "/".join(path.parts[len(above.parts) :])
    return None


def absolute(path: Path | str, base: Path | None = None) -> Path:
    """A typed path in full, from `base` or else the current folder.

    The part that it shares with the base is spelled as the base is, even if it was typed through a link. The rest gets
    the letter case that it has on the disk.
    """
    base = base or Path.cwd()
    full = Path(os.path.abspath(base / path))
    start, rest = _shared_start(full, base)
    for name in rest:
        start /= _name_on_disk(start, name)
    return start


def _shared_start(path: Path, base: Path) -> tuple[Path, tuple[str, ...]]:
    """The deepest folder, at or above the base, that the path goes through; and the names that follow it."""
    if path.is_relative_to(base):
        return base, path.parts[len(base.parts) :]
    known = {identity(folder): folder for folder in (*reversed(base.parents), base)}
    known.pop(None, None)
    for above in (path, *path.parents):
        if folder := known.get(identity(above)):
            return folder, path.parts[len(above.parts) :]
    return Path(path.anchor), path.parts[1:]


def _name_on_disk(folder: Path, name: str) -> str:
    if name == name.swapcase() or not os.path.lexists(folder / name.swapcase()):  # letter case matters here
        return name
    spellings = _names_in(folder).get(folded(name), [name])
    return name if name in spellings else spellings[0]


@lru_cache(maxsize=256)
def _names_in(folder: Path) -> dict[str, list[str]]:
    names: dict[str, list[str]] = {}
    try:
        for name in os.listdir(folder):
            names.setdefault(folded(name), []).append(name)
    except OSError:  # we may pass through the folder but not list it, so the typed name must do
        return {}
    return names
