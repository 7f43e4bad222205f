"""Keep a copy of a file that is about to be replaced, where `git status` does not show it."""

from __future__ import annotations

import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.git import GitError, Repository

_IN_GIT, _BESIDE = "defx-backups", ".defx-backups"


def keep(file: Path, data: bytes | None = None) -> Path | None:
    """Copy the file, or this content of it, and return the copy's path. None if git can restore the file.

    A copy is named after its content, so it never replaces another. It has the permissions of the file.
    """
    target, git_folder = files.real(file), None
    if repository := Repository.around(target.parent):
        with suppress(GitError):  # the copy then goes beside the file
            if repository.is_committed(target):
                return None
            git_folder = repository.git_folder

    def content() -> Iterable[bytes]:
        return files.pieces_of(target) if data is None else [data]

    content_digest = digest(content())
    name, reason = f"{file.stem}-{content_digest[:10]}{file.suffix}", ""
    for folder in _folders(target, git_folder):
        try:
            _make_folder(folder)
            if not os.access(folder / name, os.R_OK) or digest(files.pieces_of(folder / name)) != content_digest:
                files.write_pieces(folder / name, content(), permissions_of=target)
            return folder / name
        except OSError as error:
            reason = f"{files.shown(folder)}: cannot be made ({error.strerror}); check the permissions of its folder"
        except DefxError as error:
            reason = str(error)
    raise DefxError(f"{files.shown(file)}: was not replaced, because no copy of it could be kept. {reason}")


def digest(pieces: Iterable[bytes]) -> str:
    result = sha256()
    for piece in pieces:
        result.update(piece)
    return result.hexdigest()


def _folders(target: Path, git_folder: Path | None) -> Iterator[Path]:
    """Where to try, in order. The later folders are for when a colleague made the first one and kept it private."""
    if git_folder:
        yield git_folder / _IN_GIT
    folder, number = target.parent / _BESIDE, 1
    yield folder
    while folder.exists() and not os.access(folder, os.W_OK | os.X_OK):
        number += 1
        folder = target.parent / f"{_BESIDE}-{number}"
        yield folder


def _make_folder(folder: Path) -> None:
    """Whoever can write in the folder above can write in this one, whatever the umask of the user who makes it."""
    if not folder.is_dir():
        folder.mkdir(exist_ok=True)
        files.copy_owner(folder.parent, folder)
        with suppress(OSError):  # some network shares have no permissions to set
            folder.chmod(stat.S_IMODE(folder.parent.stat().st_mode))
    ignore = folder / ".gitignore"
    if folder.name != _IN_GIT and not ignore.exists():
        files.write(ignore, b"*\n")
        with suppress(OSError):
            ignore.chmod(0o644)
