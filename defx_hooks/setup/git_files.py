"""Set up git for a study: the drivers that show and merge workbooks, and keeping patient data out."""

from __future__ import annotations

import re
import shlex
import shutil
import sysconfig
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from defx_hooks.core import files, paths
from defx_hooks.core.git import Repository
from defx_hooks.core.text import listed
from defx_hooks.study.file_search import FileSearch

_ATTRIBUTES = (
    "*.xlsx diff=xlsx merge=xlsx",
    "*.xlsm diff=xlsx merge=xlsx",
    ".defx-confirmed merge=union",
)
_DRIVERS = {"diff.xlsx.textconv": "dump", "merge.xlsx.driver": "merge %O %A %B"}  # the arguments of defx
_LOCK_FILES = ("~$*", ".~lock.*#")
_ALWAYS_IGNORED = (".xpt", ".sas7bdat")
_DATA_ENDINGS = (*_ALWAYS_IGNORED, ".dsjc", ".rds", ".rda", ".rdata", ".parquet", ".sav")
_MAY_HOLD_DATA = (".csv", ".tsv", ".json", ".ndjson")
_SUBJECT_COLUMN = re.compile(
    rb"""(?im)\A[^\n]*?(?:^|[,;\t"'\xbf])(?:u?subjid|subject_?id|patnum)["']?(?:[,;\t\r\n]|$)"""
)
_DATASET_JSON = re.compile(rb'"datasetJSON(?:Version|CreationDateTime)"|"itemGroupData"')


def data_files(folder: Path) -> list[Path]:
    """The datasets in a folder and below, whether or not git ignores them."""
    found = FileSearch((*_DATA_ENDINGS, *_MAY_HOLD_DATA), lambda _: None).add_from_disk(folder).files
    return [file for file in found if file.suffix.lower() in _DATA_ENDINGS or _holds_subjects(file)]


def tracked(repository: Repository, data: Sequence[Path]) -> list[Path]:
    names = set(repository.run("ls-files", "-z").decode(errors="surrogateescape").split("\0"))
    return [file for file in data if repository.name_of(file) in names]


def not_ignored(repository: Repository, data: Sequence[Path]) -> list[Path]:
    """Those that git tracks, or that `git add` would add."""
    names = set(repository.listing.files)
    return [file for file in data if repository.name_of(file) in names]


def has_drivers(repository: Repository) -> bool:
    return all(repository.try_run("config", "--get", key) for key in _DRIVERS)


def set_up(repository: Repository, data: Sequence[Path]) -> Iterator[str]:
    """Only adds: no line or setting of the user's is changed. Gives a line for each thing that was done."""
    attributes, ignore = repository.top / ".gitattributes", repository.top / ".gitignore"
    if _append(attributes, "Workbooks are shown and merged by defx.", _ATTRIBUTES):
        yield f"Added the lines for showing and merging workbooks to {files.shown(attributes)}."
    patterns = _ignore_patterns(repository, not_ignored(repository, data))
    if added := _append(ignore, "Datasets may hold patient data.", patterns):
        yield f"Added {listed(added)} to {files.shown(ignore)}."
    if _append(ignore, "Excel and LibreOffice make these while a workbook is open.", _LOCK_FILES):
        yield f"Added the lock files of Excel and LibreOffice to {files.shown(ignore)}."
    yield from _set_drivers(repository)
    yield "Git now shows and merges workbooks in this clone. Each colleague runs `defx init --git` once in theirs."


def _set_drivers(repository: Repository) -> Iterator[str]:
    """A setting that only runs defx is renewed, since defx may have moved."""
    for key, arguments in _DRIVERS.items():
        old = (repository.try_run("config", "--get", key) or b"").decode(errors="replace").strip()
        if not old or re.fullmatch(rf'(?:defx|"\$\(command -v defx .*\)") {arguments}', old):
            command = _defx_command().replace("%", "%%") if "%" in arguments else _defx_command()
            repository.run("config", key, f"{command} {arguments}")
        else:
            yield f'Your own git setting {key} was kept. To use defx, run `git config {key} "defx {arguments}"`.'


def _defx_command() -> str:
    """For git's shell: the defx on PATH, or else this one.

    An editor or a new terminal has no virtual environment on its PATH, and there all of `git diff` would fail.
    """
    own = shutil.which("defx", path=sysconfig.get_path("scripts")) or shutil.which("defx")
    return f'"$(command -v defx || printf %s {shlex.quote(Path(own).absolute().as_posix())})"' if own else "defx"


def _holds_subjects(file: Path) -> bool:
    """Whether a CSV file has a column of subject IDs, or a JSON file is Dataset-JSON."""
    try:
        with file.open("rb") as stream:
            head = stream.read(4000).replace(b"\0", b"")
    except OSError:
        return False
    return bool((_DATASET_JSON if "json" in file.suffix.lower() else _SUBJECT_COLUMN).search(head))


def _ignore_patterns(repository: Repository, data: Sequence[Path]) -> list[str]:
    """An ending that only datasets have is ignored everywhere, and any other file by its own path."""
    endings = [*_ALWAYS_IGNORED, *(file.suffix for file in data if file.suffix.lower() in _DATA_ENDINGS)]
    others = [paths.relative(file, repository.top) or "" for file in data if file.suffix.lower() not in _DATA_ENDINGS]
    return [*(f"*{ending}" for ending in endings), *("/" + re.sub(r"[\\*?\[]", r"\\\g<0>", name) for name in others)]


def _append(file: Path, comment: str, lines: Iterable[str]) -> list[str]:
    """Add the lines that the file lacks, with its own kind of line end. Returns those."""
    old = files.read(file) if file.exists() else b""
    present = {" ".join(line.split()) for line in old.decode("utf-8-sig", "surrogateescape").splitlines()}
    missing = [line for line in dict.fromkeys(lines) if line not in present]
    if missing:
        end = b"\r\n" if b"\r\n" in old else b"\n"
        gap = end * (bool(old) + bool(old and not old.endswith(b"\n")))
        text = b"".join(line.encode("utf-8", "surrogateescape") + end for line in (f"# {comment}", *missing))
        files.write(file, old + gap + text, replacing=old if file.exists() else None)
    return missing
