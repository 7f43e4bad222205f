"""Open a dataset: a transport file, a .sas7bdat file, Dataset-JSON or a CSV file. Its rows are read later."""

from __future__ import annotations

from collections.abc import Container
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import Speller, listed
from defx_hooks.datasets import csv_files, dataset_json, sas7bdat, transport, transport_reader
from defx_hooks.datasets.model import Dataset, Variable, nearest_or_all

SUFFIXES = (".xpt", ".sas7bdat", *dataset_json.SUFFIXES)  # of the files that describe their variables
TEXT_SUFFIXES = (".csv", ".tsv", ".txt")


@dataclass(frozen=True)
class DatasetSource:
    file: Path
    part: str = ""  # a workbook's tab, or one of a transport file's datasets

    @classmethod
    def parse(cls, text: str) -> DatasetSource:
        """Parse FILE or FILE:PART. The colon of a drive, or in the name of an existing file, is part of FILE."""
        file, _, part = text.rpartition(":")
        if Path(file).suffix and not Path(text).is_file() and not {"/", "\\"} & set(part):
            return cls(Path(file), part)
        return cls(Path(text))

    def pick(self, noun: str, names: list[str]) -> str:
        """The one of the file's datasets or tabs that this source names."""
        path = files.shown(self.file)
        if not self.part and len(names) > 1:
            raise DefxError(f"{path}: holds the {noun}s {listed(names, most=15)}; name one, as in {path}:{names[0]}")
        for name in names:
            if self.part.upper() in ("", name.upper()):
                return name
        raise DefxError(f"{path}: has no {noun} {self.part}{nearest_or_all(self.part, names)}")

    def require_file(self) -> None:
        file = self.file
        if file.exists() or file.is_symlink():
            return
        beside = file.parent.iterdir() if file.parent.is_dir() else ()
        names = [each.name for each in beside if each.suffix.lower() in (*SUFFIXES, *TEXT_SUFFIXES, ".xlsx", ".xlsm")]
        by_stem = {Path(name).stem: name for name in sorted(names, key=lambda name: name.endswith(file.suffix))}
        near = Speller(by_stem).nearest(file.stem)
        advice = f"did you mean {files.shown(file.parent / by_stem[near])}?" if near else "check the path"
        raise DefxError(f"{files.shown(file)}: no such file; {advice}")


def read(source: DatasetSource, encoding: str | None = None) -> Dataset:
    """`encoding` is the code page of text that is not Unicode."""
    file, suffix = source.file, source.file.suffix.lower()
    source.require_file()
    if file.is_fifo():
        raise DefxError(f"{files.shown(file)}: is a pipe, and a dataset is read more than once; save it as a file")
    if encoding and " ".encode(encoding) != b" ":  # SAS's datasets are never UTF-16, and a CSV file shows that it is
        encoding = "utf-8"
    with files.opened(file) as stream:
        head = stream.read(transport.CARD)
    if head.startswith(transport.SIGNATURE):
        members = transport_reader.members(file) if source.part else {}
        member = members[source.pick("dataset", list(members))] if members else None
        return _with_unique_names(transport_reader.read(file, encoding, member))
    if problem := _problem(suffix, head):
        raise DefxError(f"{files.shown(file)}: {problem}")
    if suffix in TEXT_SUFFIXES:
        dataset = csv_files.read(file, encoding)
    else:
        dataset = sas7bdat.dataset(file, encoding) if suffix == ".sas7bdat" else dataset_json.read(file)
        dataset = _with_unique_names(dataset)
    source.pick("dataset", [dataset.name])
    return dataset


def dataset_files(folder: Path, expected: Container[str] = ()) -> list[Path]:
    """The folder's files that have one of SUFFIXES and are not hidden.

    A .json file that is not Dataset-JSON is left out, unless its name, in upper case, is `expected`.
    """
    if not folder.exists():
        raise DefxError(f"{files.shown(folder)}: no such folder; check the path")
    if not folder.is_dir():
        raise DefxError(f"{files.shown(folder)}: is a file; name the folder that holds the datasets")
    try:
        found = sorted(folder.iterdir(), key=lambda file: (file.name.lower(), file.name))
    except OSError as error:
        raise DefxError(f"{files.shown(folder)}: cannot be read ({error.strerror}); check its permissions") from None
    named = (file for file in found if file.suffix.lower() in SUFFIXES)
    visible = (file for file in named if not file.name.startswith(".") and not file.is_dir())
    return [file for file in visible if file.stem.upper() in expected or not _is_other_json(file)]


def _is_other_json(file: Path) -> bool:
    try:
        if file.suffix.lower() == ".json":
            dataset_json.read(file)
    except DefxError as error:
        return isinstance(error, dataset_json.NotADataset)
    return False


def _with_unique_names(dataset: Dataset) -> Dataset:
    """Some writers cut long names to eight characters, so two may be equal. The second becomes NAME_2."""
    in_file = {variable.name.upper() for variable in dataset.variables}
    variables: dict[str, Variable] = {}
    for variable in dataset.variables:
        if variable.name.upper() in variables:
            names = (f"{variable.name}_{number}" for number in count(2))
            name = next(name for name in names if name.upper() not in in_file and name.upper() not in variables)
            variable = replace(variable, name=name, duplicate_of=variable.name)
        variables[variable.name.upper()] = variable
    return replace(dataset, variables=tuple(variables.values()))


def _problem(suffix: str, head: bytes) -> str:
    """Why a file that is not a transport file cannot be read, as far as its name and its first bytes show."""
    if head.startswith((b"**COMPRESSED**", b"LIB CONTROL")):
        return "was made by PROC CPORT, which only SAS reads; write it again with the XPORT engine"
    if head.startswith(b"version https://git-lfs"):
        return "is only Git LFS's pointer to the data; run `git lfs pull`"
    if suffix == ".xpt":
        return f"is {'not a SAS transport file' if head else 'empty'}; write it again with the XPORT engine"
    if suffix not in (*SUFFIXES, *TEXT_SUFFIXES):
        return "is not a dataset; name a .xpt, .sas7bdat, Dataset-JSON or .csv file, or a tab: define.xlsx:Variables"
    return ""
