"""Find the folders that hold copies of programs: validation programs, drafts and archives."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import NamedTuple

from defx_hooks.core.text import listed
from defx_hooks.languages.program import Program
from defx_hooks.study.model import Study
from defx_hooks.tags.model import COMMENTS

_COPY_NAME = re.compile(
    r"(?:^|[\W_])(?:qc|val|valid(?:ation)?|verif(?:y|ication)|archived?|archives|old|backups?|bak|copy|previous|"
    r"superseded|retired|obsolete)(?:$|[\W_\d])",
    re.I,
)
# Of two folders that do the same work, these tell the one to keep and the one to leave out.
_FINAL_NAME = re.compile("prod|final|main|prog|adam|sdtm", re.I)
_DRAFT_NAME = re.compile(r"(?:^|[\W_])(?:dev(?:elopment)?|drafts?|tests?|sandbox|scratch|wip|te?mp)(?:$|[\W_\d])", re.I)
_COMPARISON = re.compile(r"\bproc\s+compare\b|\bdiffdf\b|\bdatacompy\b", re.I)


class Copies(NamedTuple):
    folders: list[str]  # from the study's folder
    remarks: list[str]  # on folders that share datasets, and that were both kept


@dataclass
class _Folder:
    path: PurePosixPath
    tags: set[tuple[str, bool]] = field(default_factory=set)  # each tag's name, and whether it is a comment
    datasets: set[str] = field(default_factory=set)
    compares: bool = False

    @property
    def named_copy(self) -> PurePosixPath | None:
        """The highest folder, at or above this one, whose name is that of a copy."""
        return next((each for each in [*reversed(self.path.parents), self.path] if is_named_as_copy(each.name)), None)

    @property
    def rank(self) -> tuple[object, ...]:
        """The folder that is most likely production comes first."""
        name = str(self.path)
        by_name = bool(self.named_copy), bool(_DRAFT_NAME.search(name))
        by_content = not self.tags, self.compares and not self.tags, len(self.path.parts), -len(self.tags)
        return *by_name, *by_content, -len(_FINAL_NAME.findall(name)), -len(self.datasets), self.path


def is_named_as_copy(path: str) -> bool:
    return bool(_COPY_NAME.search(path))


def find_copies(study: Study, written: Mapping[Program, set[str]]) -> Copies:
    """`written` holds the datasets that each program writes."""
    copies: set[PurePosixPath] = set()
    kept: list[_Folder] = []
    for folder in sorted(_folders(study, written), key=lambda folder: folder.rank):
        if copy := _as_copy(folder, kept):
            copies.add(copy)
        else:
            kept.append(folder)
    copies = {copy for copy in copies if not any(folder.path.is_relative_to(copy) for folder in kept)}
    remaining = [folder for folder in _folders(study, written) if not copies & {folder.path, *folder.path.parents}]
    return Copies(sorted(str(copy) for copy in copies if not copies & set(copy.parents)), _shared(remaining))


def _folders(study: Study, written: Mapping[Program, set[str]]) -> list[_Folder]:
    folders: dict[PurePosixPath, _Folder] = {}
    for program, datasets in written.items():
        path = PurePosixPath(study.config.relative(program.file)).parent
        folder = folders.setdefault(path, _Folder(path))
        folder.tags.update((line.name, line.kind == COMMENTS) for line in study.tag_scans[program].lines)
        folder.datasets |= datasets
        folder.compares |= bool(datasets and _COMPARISON.search(program.text))
    return list(folders.values())


def _as_copy(folder: _Folder, kept: list[_Folder]) -> PurePosixPath | None:
    """The folder to exclude, if this one repeats those that are kept. Tags of its own are never left out."""
    repeated_tags = folder.tags & {tag for other in kept for tag in other.tags}
    repeated_datasets = folder.datasets & {name for other in kept for name in other.datasets}
    if folder.named_copy and kept and (repeated_tags or not folder.tags):
        return folder.named_copy
    own, repeated = (folder.tags, repeated_tags) if folder.tags else (folder.datasets, repeated_datasets)
    return folder.path if folder.path.name and 2 * len(repeated) > len(own) else None


def _shared(folders: list[_Folder]) -> list[str]:
    return [
        f"{one.path}/ and {other.path}/ both write {listed(sorted(both))}; list the copies under `exclude`"
        for at, one in enumerate(folders)
        for other in folders[at + 1 :]
        if (both := one.datasets & other.datasets)
    ]
