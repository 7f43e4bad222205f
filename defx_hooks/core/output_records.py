"""Remember what a command last wrote to a file, so that the next run knows that it replaces only its own output.

The records are in the cache folder. If one is lost, the only result is a backup that was not needed.
"""

from __future__ import annotations

import os
from contextlib import suppress
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.backups import digest
from defx_hooks.core.cache import cache_folder
from defx_hooks.core.errors import DefxError

RECORDS_KEPT = 500


def remember(file: Path, command: str) -> None:
    with suppress(OSError, DefxError):
        record = _record_of(file, command)
        cache_folder().mkdir(mode=0o700, parents=True, exist_ok=True)
        record.parent.mkdir(exist_ok=True)
        record.write_bytes(digest(files.pieces_of(file)).encode())
        if len(records := list(record.parent.glob("*.record"))) > RECORDS_KEPT:
            for old in sorted(records, key=os.path.getmtime)[:-RECORDS_KEPT]:
                old.unlink()


def is_earlier_output(file: Path, command: str) -> bool:
    """Whether this command wrote the file, and nobody has changed it since."""
    with suppress(OSError):
        return _record_of(file, command).read_bytes() == digest(files.pieces_of(file)).encode()
    return False


def _record_of(file: Path, command: str) -> Path:
    name = digest([command.encode(), b"\0", os.fsencode(os.path.normcase(files.real(file)))])
    return cache_folder() / "outputs" / f"{name[:32]}.record"
