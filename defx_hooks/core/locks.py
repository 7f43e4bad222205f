"""A lock between processes, which leaves no file behind and works in a folder that a team shares."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_SECONDS_TO_OPEN, _SECONDS_TO_LOCK = 0.5, 60  # how long to keep trying on Windows


@contextmanager
def locked(lock_file: Path) -> Iterator[None]:
    """Wait until no other process has the lock. The system releases the lock of a process that dies."""
    handle = _acquire(lock_file)
    try:
        yield
    finally:
        if sys.platform == "win32":  # an open file cannot be removed there
            os.close(handle)
        with suppress(OSError):
            lock_file.unlink()
        if sys.platform != "win32":
            os.close(handle)


def _open(lock_file: Path) -> int:
    while True:
        with suppress(FileExistsError):
            handle = os.open(lock_file, os.O_RDWR | os.O_CREAT | os.O_EXCL, 0o666)
            if sys.platform != "win32":
                with suppress(OSError):  # whatever our umask is, a colleague must be able to open it
                    os.fchmod(handle, 0o666)
            return handle
        try:
            return os.open(lock_file, os.O_RDWR)
        except PermissionError:
            return os.open(lock_file, os.O_RDONLY)  # it is a colleague's
        except FileNotFoundError:  # its owner has just removed it
            if lock_file.is_symlink():
                raise


if sys.platform == "win32":  # pragma: no cover

    def _acquire(lock_file: Path) -> int:
        """Windows has no call that waits for a lock. It also refuses to open a file while it is being removed."""
        import msvcrt
        import time

        start = last_opened = time.monotonic()
        while True:
            handle = None
            try:
                handle = _open(lock_file)
                last_opened = time.monotonic()
                msvcrt.locking(handle, msvcrt.LK_NBLCK, 1)
                return handle
            except OSError:
                if handle is not None:
                    os.close(handle)
                if time.monotonic() > min(last_opened + _SECONDS_TO_OPEN, start + _SECONDS_TO_LOCK):
                    raise
            time.sleep(0.02)

else:

    def _acquire(lock_file: Path) -> int:
        import fcntl

        while True:
            handle = _open(lock_file)
            with suppress(OSError):  # on a file system without locks, `files.write` still checks for changes
                fcntl.flock(handle, fcntl.LOCK_EX)
            with suppress(FileNotFoundError):
                if os.path.samestat(os.fstat(handle), lock_file.stat()):
                    return handle
            os.close(handle)  # the process that we waited for has removed this file
