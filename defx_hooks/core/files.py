"""Read a file with a clear error, and write a file completely or not at all."""

from __future__ import annotations

import errno
import os
import stat
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from defx_hooks.core import locks, paths
from defx_hooks.core.errors import DefxError

MEGABYTE = 1_000_000
_PAUSES = (0.01, 0.03, 0.1, 0.3, 0.6)  # seconds between the attempts to replace a file

same = paths.same


def shown(file: Path) -> str:
    """A path for a message: with forward slashes, and from the current folder if that is shorter."""
    path, here = os.path.abspath(file), os.path.join(os.getcwd(), "")
    if path.startswith(here) and path != here:
        path = path[len(here) :]
    else:
        with suppress(ValueError):  # it is on another drive
            path = min(os.path.relpath(path), path, key=len)
    return path.replace(os.sep, "/")


def real(file: Path) -> Path:
    """The path after following all links."""
    return Path(os.path.realpath(file))


def read(file: Path, limit: int | None = None) -> bytes:
    with _reading(file) as size:
        if limit is not None and size > limit:
            raise DefxError(f"{shown(file)}: is larger than the limit of {limit // MEGABYTE} MB; split or exclude it")
        with open(file, "rb", buffering=0) as stream:
            return stream.readall()


@contextmanager
def opened(file: Path) -> Iterator[BinaryIO]:
    """The file as a stream. An error in opening or reading it becomes a DefxError."""
    with _reading(file), file.open("rb") as stream:
        yield stream


def pieces_of(file: Path) -> Iterator[bytes]:
    """A file's content, a megabyte at a time."""
    with opened(file) as stream:
        yield from iter(lambda: stream.read(MEGABYTE), b"")


def write(
    file: Path, data: bytes, *, replacing: bytes | None = None, verify: Callable[[bytes], None] | None = None
) -> bool:
    """Give a file new content, and return whether that changed it. Its permissions, and links to it, are kept.

    With `replacing`, refuse unless the file still has that content. `verify` gets the new content as read back from the
    disk, and can raise an error to keep the old file.
    """
    target = real(file)
    with _writing(file):
        if _has_content(target, data):
            remove_leftovers(target)
            return False

    def check(new_file: Path) -> None:
        if verify:
            verify(new_file.read_bytes())
        if replacing is not None and not _has_content(target, replacing, data):
            raise DefxError(f"{shown(file)}: changed since it was read, so it was not written; run again")

    return write_pieces(file, [data], before_replace=check)


def write_pieces(
    file: Path,
    pieces: Iterable[bytes],
    *,
    before_replace: Callable[[Path], None] | None = None,
    permissions_of: Path | None = None,
    is_disposable: bool = False,
) -> bool:
    """As `write`, for content that may not fit in memory. If the pieces raise an error, the file stays as it was.

    `before_replace` gets the finished temporary file, unless the content did not change.
    If the file is disposable, nothing waits until it is safe on the disk.
    """
    with _writing(file):
        if is_device(file):
            with file.open("wb") as stream:
                stream.writelines(pieces)
            return True
        target = real(file)
        _check_writable(file, target)
        target.parent.mkdir(parents=True, exist_ok=True)
        with _temporary_file(target) as new_file:
            _fill(new_file, pieces, permissions_of or target, is_disposable)
            if _are_equal(new_file, target):
                return False
            _replace(target, new_file, before_replace)
    return True


def is_device(file: Path) -> bool:
    """Whether the path is a pipe or a device, such as /dev/stdout or NUL."""
    return file.is_char_device() or file.is_fifo()


def remove_leftovers(file: Path) -> None:
    """Remove the temporary files of a write that was killed."""
    target = real(file)
    if _beside(target, "lock").exists() or _beside(target, "new").exists():
        with suppress(OSError), _temporary_file(target):  # they do no harm, so a failure needs no message
            pass


def copy_owner(source: Path, target: Path) -> None:
    """Give the target the group and owner of the source, as far as we are allowed to."""
    if sys.platform != "win32":
        status = source.stat()
        for owner in ((-1, status.st_gid), (status.st_uid, -1)):  # only root may change the owner
            with suppress(OSError):
                os.chown(target, *owner)


@contextmanager
def _reading(file: Path) -> Iterator[int]:
    """Gives the file's size."""
    try:
        if stat.S_ISDIR((status := os.stat(file)).st_mode):
            raise DefxError(f"{shown(file)}: is a folder; name a file")
        yield status.st_size
    except FileNotFoundError:
        cause = "is a link to a file that does not exist" if file.is_symlink() else "no such file"
        raise DefxError(f"{shown(file)}: {cause}; check the path") from None
    except OSError as error:
        raise DefxError(f"{shown(file)}: cannot be read ({error.strerror}); check its permissions") from None


@contextmanager
def _writing(file: Path) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        is_full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
        advice = "free some space" if is_full else "check the path, its permissions, and that no program has it open"
        raise DefxError(f"{shown(file)}: cannot be written ({error.strerror}) and is as it was; {advice}") from None


def _replace(target: Path, new_file: Path, before_replace: Callable[[Path], None] | None) -> None:
    """Windows refuses while any program has the file open. A virus scanner or an indexer soon closes it again."""
    for seconds in (*_PAUSES, None):
        if before_replace:  # each time, since that program may have changed the file
            before_replace(new_file)
        try:
            os.replace(new_file, target)
            return
        except PermissionError:
            if seconds is None:
                raise
            time.sleep(seconds)


def _check_writable(file: Path, target: Path) -> None:
    if target.is_dir():
        raise DefxError(f"{shown(file)}: is a folder; name a file")
    if target.exists() and not (target.stat().st_mode & 0o222 and os.access(target, os.W_OK)):
        raise DefxError(f"{shown(file)}: is read-only; make it writable and run again")


def _has_content(file: Path, *contents: bytes) -> bool:
    return file.is_file() and file.stat().st_size in map(len, contents) and file.read_bytes() in contents


def _are_equal(one: Path, other: Path) -> bool:
    if not (other.is_file() and one.stat().st_size == other.stat().st_size):
        return False
    with one.open("rb") as first, other.open("rb") as second:
        return all(piece == second.read(MEGABYTE) for piece in iter(lambda: first.read(MEGABYTE), b""))


def _beside(target: Path, role: str) -> Path:
    return target.with_name(f".{target.name}.defx-{role}")


def _fill(new_file: Path, pieces: Iterable[bytes], permissions_of: Path, is_disposable: bool) -> None:
    import shutil

    with new_file.open("xb") as stream:
        if permissions_of.exists():
            copy_owner(permissions_of, new_file)
            with suppress(OSError):  # some network shares have no permissions to set
                shutil.copystat(permissions_of, new_file)  # before the write, which then sets the time
        stream.writelines(pieces)
        if not is_disposable:
            stream.flush()
            os.fsync(stream.fileno())


@contextmanager
def _temporary_file(target: Path) -> Iterator[Path]:
    """The path to write new content to. Only one process has it at a time, so a file that is there is a leftover."""
    new_file = _beside(target, "new")
    with locks.locked(_beside(target, "lock")):
        new_file.unlink(missing_ok=True)
        try:
            yield new_file
        finally:
            with suppress(OSError):
                new_file.unlink()
