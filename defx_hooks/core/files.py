"""The one way to read a file, and the one way to write one."""

from __future__ import annotations

import errno
import os
import stat
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from defx_hooks.core.errors import DefxError

MEGABYTE = 1_000_000


def shown(file: Path) -> str:
    """A path as messages give it: from the current folder where that is the shorter way, with forward slashes."""
    path, here = os.path.abspath(file), os.getcwd() + os.sep
    if path.startswith(here):
        path = path[len(here) :]
    else:
        with suppress(ValueError):  # on another drive
            path = min(os.path.relpath(path), path, key=len)
    return path.replace(os.sep, "/")


def read(file: Path, limit: int | None = None) -> bytes:
    try:
        status = file.stat()
        if limit is not None and status.st_size > limit:
            raise DefxError(f"{shown(file)}: is larger than the limit of {limit // MEGABYTE} MB; split or exclude it")
        if stat.S_ISDIR(status.st_mode):
            raise DefxError(f"{shown(file)}: is a folder; name a file")
        return file.read_bytes()
    except FileNotFoundError:
        cause = "is a link to a file that does not exist" if file.is_symlink() else "no such file"
        raise DefxError(f"{shown(file)}: {cause}; check the path") from None
    except OSError as error:
        raise DefxError(f"{shown(file)}: cannot be read ({error.strerror}); check its permissions") from None


def real(file: Path) -> Path:
    """The file that any links lead to."""
    return Path(os.path.realpath(file))


def same(one: Path, other: Path) -> bool:
    """Whether both exist and are one file, through any link."""
    return one.exists() and other.exists() and one.samefile(other)


def write(
    file: Path, data: bytes, *, replacing: bytes | None = None, verify: Callable[[bytes], None] | None = None
) -> bool:
    """Give a file new content, whole or not at all, and say whether it differed.

    Its permissions, and links to it, stay. With `replacing`, refuse unless the file still holds those bytes.
    `verify` gets the new content, read back from the disk, and may raise to call the swap off.
    """
    try:
        if file.is_char_device() or file.is_fifo():  # such as /dev/stdout
            file.write_bytes(data)
            return True
        target = real(file)
        remove_leftovers(target)
        if _holds(target, data):
            return False
        if target.exists() and not (target.stat().st_mode & 0o222 and os.access(target, os.W_OK)):
            raise DefxError(f"{shown(file)}: is read-only; make it writable and run again")
        target.parent.mkdir(parents=True, exist_ok=True)
        with _draft_of(target) as draft:
            _fill(draft, data, like=target)
            if verify:
                verify(draft.read_bytes())
            if replacing is not None and not _holds(target, replacing, data):
                raise DefxError(f"{shown(file)}: changed since it was read, so it was not written; run again")
            os.replace(draft, target)
    except BrokenPipeError:
        raise
    except OSError as error:
        full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
        remedy = "free some space" if full else "check the path, its permissions, and that no program has it open"
        raise DefxError(f"{shown(file)}: cannot be written ({error.strerror}) and is as it was; {remedy}") from None
    return True


def remove_leftovers(file: Path) -> None:
    """Remove what a killed write of this file left behind."""
    target = real(file)
    if _beside(target, "lock").exists() or _beside(target, "new").exists():
        with suppress(OSError), _draft_of(target):
            pass


def _holds(file: Path, *contents: bytes) -> bool:
    return file.is_file() and file.stat().st_size in map(len, contents) and file.read_bytes() in contents


def _beside(target: Path, role: str) -> Path:
    return target.with_name(f".{target.name}.defx-{role}")


def _fill(draft: Path, data: bytes, like: Path) -> None:
    import shutil

    with draft.open("xb") as stream:
        if like.exists():
            status = like.stat()
            if sys.platform != "win32":
                for owner in ((-1, status.st_gid), (status.st_uid, -1)):  # only root may give a file away
                    with suppress(OSError):
                        os.chown(draft, *owner)
            with suppress(OSError):  # some network shares have no permissions to set
                shutil.copystat(like, draft)  # before the write, which then sets the time
        stream.write(data)
        stream.flush()
        os.fsync(stream.fileno())


@contextmanager
def _draft_of(target: Path) -> Iterator[Path]:
    """The name to write the new content under, held by one process at a time.

    The system drops the lock of a process that dies, so a draft found by the next holder is a leftover.
    """
    lock, draft = _beside(target, "lock"), _beside(target, "new")
    handle = _acquire(lock)
    try:
        draft.unlink(missing_ok=True)
        yield draft
    finally:
        for leftover in draft, lock:
            with suppress(OSError):
                leftover.unlink()
        os.close(handle)
        if sys.platform == "win32":  # where an open file cannot be removed
            with suppress(OSError):
                lock.unlink()


def _acquire(lock: Path) -> int:
    while True:
        try:
            handle = os.open(lock, os.O_RDWR | os.O_CREAT, 0o666)
        except PermissionError:
            if not lock.exists():
                raise
            handle = os.open(lock, os.O_RDONLY)  # a colleague's
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(handle, msvcrt.LK_LOCK, 1)
            return handle
        import fcntl

        with suppress(OSError):  # a file system without locks still gets the check for changes
            fcntl.flock(handle, fcntl.LOCK_EX)
        with suppress(FileNotFoundError):
            if os.path.samestat(os.fstat(handle), lock.stat()):
                return handle
        os.close(handle)  # the holder that we waited for has removed this file
