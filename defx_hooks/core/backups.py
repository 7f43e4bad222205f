"""Keep a copy of a file that is about to be replaced, outside `git status`."""

from __future__ import annotations

from hashlib import sha256
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.git import Repository


def keep(file: Path, data: bytes) -> Path | None:
    """Copy what git could not give back. A copy is named by its content, so none ever replaces another."""
    target = files.real(file)
    repository = Repository.around(target.parent)
    if repository and repository.holds(target):
        return None
    if repository and repository.private_folder:
        folder = repository.private_folder / "defx-backups"
    else:
        folder = target.parent / ".defx-backups"
        files.write(folder / ".gitignore", b"*\n")
    copy = folder / f"{file.stem}-{sha256(data).hexdigest()[:10]}{file.suffix}"
    files.write(copy, data)
    return copy
