"""List the files below a folder, as git sees them or from the disk, and notice the places that cannot be searched."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from defx_hooks.core import paths
from defx_hooks.core.git import Repository

_PACKAGE_FOLDERS = ("node_modules", "site-packages", "__pycache__")


class UnreadReason(NamedTuple):
    cause: str
    advice: str


NOT_FETCHED = UnreadReason("the submodule was not fetched", "run `git submodule update --init --recursive`")
SPARSE = UnreadReason("outside the sparse checkout", "run `git sparse-checkout disable`")
NO_PERMISSION = UnreadReason("the folder cannot be opened", "check its permissions")
BROKEN_LINK = UnreadReason("the link leads nowhere", "connect its drive, or correct the link")


class UnreadPath(NamedTuple):
    """A file that could not be reached, or a folder that could not be searched."""

    path: Path
    reason: UnreadReason
    is_folder: bool = True


class FileSearch:
    """Collects the files that have one of these endings."""

    def __init__(self, endings: tuple[str, ...], repository_of: Callable[[Path], Repository | None]) -> None:
        """`repository_of` gives None where git cannot be asked."""
        self.endings, self.repository_of = endings, repository_of
        self.files: list[Path] = []
        self.unread: list[UnreadPath] = []

    def add(self, folder: Path) -> FileSearch:
        """Search a folder and its submodules, without the files that git ignores."""
        repository = self.repository_of(folder)
        if not repository or _is_behind_a_link(folder, repository.top):
            return self.add_from_disk(folder)
        listing = repository.listing
        wanted = (name for name in listing.files if name.lower().endswith(self.endings))
        for name, file in _below(folder, repository.top, wanted):
            if "/site-packages/" not in name and not _is_temporary(file.name):
                self._add_listed(file, folder, is_sparse=name in listing.sparse)
        for name, inner in _below(folder, repository.top, listing.repositories):
            self._add_submodule(inner, is_sparse=name in listing.sparse)
        for _, closed in _below(folder, repository.top, listing.unreadable):
            if not _is_skipped(closed.name):
                self.unread.append(UnreadPath(closed, NO_PERMISSION))
        return self

    def add_from_disk(self, folder: Path) -> FileSearch:
        """Search a folder without asking git."""
        for parent, _, names in _walk(folder, self._add_error):
            wanted = (name for name in names if name.lower().endswith(self.endings))
            self.files += [Path(parent, name) for name in wanted if not _is_temporary(name)]
        return self

    def add_linked_folders(self, folder: Path) -> FileSearch:
        """Search the subfolders that are links. Git knows a link, but not what it leads to."""
        for parent, folders, names in _walk(folder):
            for link in filter(Path.is_symlink, (Path(parent, name) for name in folders)):
                self.add_from_disk(link)
            for link in (Path(parent, name) for name in names if not _has_an_ending(name)):
                if os.path.islink(link) and not (os.path.exists(link) or _is_skipped(link.name)):
                    self.unread.append(UnreadPath(link, BROKEN_LINK))
        return self

    def _add_listed(self, file: Path, folder: Path, is_sparse: bool) -> None:
        try:
            os.lstat(file)
        except (FileNotFoundError, NotADirectoryError):  # deleted, unless git left it off the disk
            if is_sparse:
                self.unread.append(UnreadPath(file, SPARSE, is_folder=False))
        except OSError:
            closed = next((above for above in file.parents if os.path.lexists(above)), folder)
            self.unread.append(UnreadPath(closed, NO_PERMISSION))
        else:
            self.files.append(file)

    def _add_submodule(self, folder: Path, is_sparse: bool) -> None:
        if os.path.islink(folder):
            return
        try:
            names = os.listdir(folder)
        except (FileNotFoundError, NotADirectoryError):
            names = []
        except OSError as error:
            self._add_error(error)
            return
        if Repository.around(folder) == Repository(folder):
            self.add(folder)
        elif names:  # a copy of the submodule's files, without its repository
            self.add_from_disk(folder)
        else:
            self.unread.append(UnreadPath(folder, SPARSE if is_sparse else NOT_FETCHED))

    def _add_error(self, error: OSError) -> None:
        if not isinstance(error, FileNotFoundError | NotADirectoryError):
            self.unread.append(UnreadPath(Path(error.filename), NO_PERMISSION))


def _below(folder: Path, top: Path, names: Iterable[str]) -> Iterator[tuple[str, Path]]:
    """Those of git's names that are in this folder, each with its path. Git may spell the folder in another case."""
    start = paths.relative(folder, top) or ""
    depth, folded_start = start.count("/") + 1 if start else 0, paths.folded(f"{start}/" if start else "")
    is_the_folder = {start: True}
    for name in names:
        if paths.folded(f"{name}/").startswith(folded_start):
            parts = name.split("/")
            spelling = "/".join(parts[:depth])
            if spelling not in is_the_folder:
                is_the_folder[spelling] = paths.same(top / spelling, folder)
            if is_the_folder[spelling]:
                yield name, _joined(folder, *parts[depth:])


@lru_cache(maxsize=10_000)
def _joined(folder: Path, *names: str) -> Path:
    """Several searches find the same files, and a Path is slow to make."""
    return folder.joinpath(*names)


def _walk(
    folder: Path, on_error: Callable[[OSError], None] | None = None
) -> Iterator[tuple[str, list[str], list[str]]]:
    """As os.walk, but sorted, and without hidden folders or those of installed packages."""
    for parent, folders, names in os.walk(folder, onerror=on_error):
        is_environment = "pyvenv.cfg" in names
        folders[:] = [] if is_environment else sorted(name for name in folders if not _is_skipped(name))
        yield parent, folders, sorted(names)


def _is_skipped(folder_name: str) -> bool:
    system_folders = ("lost+found", "System Volume Information", "$RECYCLE.BIN")  # found at the root of a drive
    return folder_name.startswith(".") or folder_name in _PACKAGE_FOLDERS or folder_name in system_folders


def _has_an_ending(name: str) -> bool:
    """True for adsl.xpt; false for `macros` and `standards-2.1`, which may be folders."""
    return os.path.splitext(name)[1][1:2].isalpha()


def _is_behind_a_link(folder: Path, top: Path) -> bool:
    return any(os.path.islink(part) for part in (folder, *folder.parents) if top in part.parents)


def _is_temporary(name: str) -> bool:
    """Whether it is a file that macOS, Emacs or Office puts beside the real one, with the same ending."""
    return name.startswith(("._", ".#", "~$"))
