"""Remember the conflicts of a merge whose result git uses as the base of the next one.

If two branches have merged each other, git first merges their two common ancestors. It takes the result as the base
even if it has conflicts, and does not tell the driver which of the two merges it runs. A conflicting cell then holds
one side's text, and that side seems not to have changed it. So the driver notes its conflicts in the zip's comment,
which no spreadsheet program shows or keeps.
"""

from __future__ import annotations

import secrets
import zlib
from collections.abc import Iterable

from defx_hooks.core.git import Repository
from defx_hooks.workbook.xlsx.package import with_zip_comment, zip_comment

_START = b"defx conflicts "
_ALL = "*"
_MOST = 7000  # that a zip's comment can hold


class Doubts(frozenset[str]):
    """The places in a base whose content is not known."""

    def holds(self, *words: str) -> bool:
        return bool(self) and (_ALL in self or key_of(*words) in self)


EVERYTHING = Doubts([_ALL])


def key_of(*words: str) -> str:
    return f"{zlib.crc32(repr(words).lower().encode()):08x}"


def doubts_of(data: bytes, repository: Repository | None) -> Doubts:
    """A workbook that somebody committed has none: they have settled its conflicts by keeping it."""
    comment = zip_comment(data)
    if not comment.startswith(_START) or (repository and _is_committed(data, repository)):
        return Doubts()
    return Doubts(comment.removeprefix(_START).decode(errors="replace").split()[1:])


def with_doubts(data: bytes, keys: Iterable[str]) -> bytes:
    """A random word keeps the result apart from that of an earlier merge of the same versions."""
    own = sorted(keys)
    if not own:
        return with_zip_comment(data, b"") if zip_comment(data).startswith(_START) else data
    words = [secrets.token_hex(8), *(own if len(own) <= _MOST else EVERYTHING)]
    return with_zip_comment(data, _START + " ".join(words).encode())


def _is_committed(data: bytes, repository: Repository) -> bool:
    blob = repository.run("hash-object", "--stdin", stdin=data).decode().strip()
    search = ("--all", "--reflog", "--full-history", "-m", "-1", "--format=%H", "--no-patch", f"--find-object={blob}")
    return bool(repository.try_run("log", *search))
