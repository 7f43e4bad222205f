"""Find studies, and a study's programs and workbook."""

from __future__ import annotations

import os
from collections.abc import Iterator
from functools import cache, cached_property
from pathlib import Path

from defx_hooks.core.errors import DefxError
from defx_hooks.core.files import shown
from defx_hooks.core.git import Repository, under_pre_commit
from defx_hooks.core.text import listed
from defx_hooks.languages.program import ENDINGS
from defx_hooks.study import config
from defx_hooks.study.config import Config

_NOT_THE_USERS = ("node_modules", "site-packages", "__pycache__")


class Finder:
    """Looks through folders, asking git once for each repository."""

    def __init__(self) -> None:
        self._repositories: dict[Repository, Repository] = {}

    def repository(self, folder: Path) -> Repository | None:
        found = Repository.around(folder)
        return found and self._repositories.setdefault(found, found)

    @cached_property
    def top(self) -> Path:
        """The current repository or, outside git, the current folder."""
        repository = self.repository(Path.cwd())
        return repository.top if repository else Path.cwd()

    def config_above(self, folder: Path) -> Path | None:
        """The nearest configuration in this folder or above it, within its repository."""
        for above in (folder, *folder.parents):
            if os.path.isfile(above / config.NAME):
                return above / config.NAME
            if os.path.exists(above / ".git"):
                break
        return None

    def configs_below(self, folder: Path) -> list[Path]:
        return [file for file in self._files(folder, (config.NAME,)) if file.name == config.NAME]

    def programs(self, study: Config) -> list[Path]:
        found: dict[str, Path] = {}  # by real path, since links can give one file several
        real_folder = cache(os.path.realpath)
        for folder in study.programs or [study.root]:
            own = self.programs_in(folder, study) if study.programs else self._files(folder, ENDINGS)
            others = self._other_studies(study, folder)
            for file in own:
                if not (study.excludes(file) or str(file).startswith(others)):
                    direct = os.path.join(real_folder(os.path.dirname(file)), file.name)
                    found.setdefault(os.path.realpath(file) if os.path.islink(file) else direct, file)
        return sorted(found.values(), key=study.relative)

    def programs_in(self, folder: Path, study: Config) -> list[Path]:
        """The programs in a folder that the user named, which must exist and hold some."""
        where = f"; correct it in {study.path} or on the command line"
        if not folder.is_dir():
            raise DefxError(f"{shown(folder)}: {'is not a folder' if folder.exists() else 'no such folder'}{where}")
        if found := self._files(folder, ENDINGS) + _behind_links(folder):
            return found
        if not (on_disk := list(_walk(folder, ENDINGS))):
            raise DefxError(f"{shown(folder)}: holds no SAS or Python program{where}")
        return [] if under_pre_commit() else on_disk

    def spreadsheets(self, study: Config) -> list[Path]:
        """Every Excel file in the study's folder, whether or not git ignores it."""
        others = self._other_studies(study, study.root)
        found = _walk(study.root, (".xlsx", ".xlsm", ".xls"))
        return [file for file in found if not (study.excludes(file) or str(file).startswith(others))]

    def workbooks(self, study: Config) -> list[Path]:
        """Every define.xlsx; failing that, every define.xlsm, or define.xls."""
        found = [file for file in self.spreadsheets(study) if file.stem.lower() == "define"]
        best = max((file.suffix.lower() for file in found), default="")
        return [file for file in found if file.suffix.lower() == best]

    def workbook(self, study: Config) -> Path | None:
        found = [study.workbook] if study.workbook else self.workbooks(study)
        if len({os.path.realpath(file) for file in found}) > 1:
            raise DefxError(
                f"there are several workbooks, {listed(map(shown, found))}; name one with --workbook, or under "
                f"`workbook` in {study.path}"
            )
        return found[0] if found else None

    def _other_studies(self, study: Config, folder: Path) -> tuple[str, ...]:
        """The folders below this one that are studies of their own, as prefixes of paths."""
        roots = {file.parent for file in self.configs_below(folder)} - {folder, study.root}
        return tuple(f"{root}{os.sep}" for root in roots)

    def _files(self, folder: Path, endings: tuple[str, ...]) -> list[Path]:
        repository = self.repository(folder)
        if not repository or repository.files is None or _is_behind_a_link(folder, repository.top):
            return list(_walk(folder, endings))
        prefix = "" if folder == repository.top else folder.relative_to(repository.top).as_posix() + "/"
        names = [name for name in repository.files if name.lower().endswith(endings) and name.startswith(prefix)]
        found = [repository.top / name for name in names if "/site-packages/" not in name]
        found = [file for file in found if not _is_litter(file.name) and os.path.lexists(file)]
        for inner in repository.inner:
            found += self._files(inner, endings) if inner.is_relative_to(folder) else []
        return found


def _tree(folder: Path) -> Iterator[tuple[str, list[str], list[str]]]:
    """As os.walk, in order, and without hidden folders or those of installed packages."""
    for parent, folders, names in os.walk(folder):
        is_environment = "pyvenv.cfg" in names
        folders[:] = sorted(f for f in folders if not (is_environment or f.startswith(".") or f in _NOT_THE_USERS))
        yield parent, folders, sorted(names)


def _walk(folder: Path, endings: tuple[str, ...]) -> Iterator[Path]:
    for parent, _, names in _tree(folder):
        yield from (Path(parent, name) for name in names if name.lower().endswith(endings) and not _is_litter(name))


def _behind_links(folder: Path) -> list[Path]:
    """The programs in linked subfolders. Only a named folder's links are followed: others may lead to vast data."""
    subfolders = (Path(parent, name) for parent, names, _ in _tree(folder) for name in names)
    return [file for link in filter(Path.is_symlink, subfolders) for file in _walk(link, ENDINGS)]


def _is_behind_a_link(folder: Path, top: Path) -> bool:
    """Git knows a link, but not what it leads to."""
    return any(part.is_symlink() for part in (folder, *folder.parents) if top in part.parents)


def _is_litter(name: str) -> bool:
    """What macOS, Emacs and Office leave beside a file, under the same ending."""
    return name.startswith(("._", ".#", "~$"))
