"""Open a dataset's file, to read it piece by piece."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from defx_hooks.core.errors import DefxError
from defx_hooks.core.files import shown


class NotADataset(DefxError):
    """The file is something else, such as a .json file of settings."""


@contextmanager
def opened(file: Path) -> Iterator[BinaryIO]:
    if file.is_dir():
        raise DefxError(f"{shown(file)}: is a folder; name a file")
    try:
        with file.open("rb") as stream:
            yield stream
    except FileNotFoundError:
        cause = "is a link to a file that does not exist" if file.is_symlink() else "no such file"
        raise DefxError(f"{shown(file)}: {cause}; check the path") from None
    except OSError as error:
        raise DefxError(f"{shown(file)}: cannot be read ({error.strerror}); check its permissions") from None
