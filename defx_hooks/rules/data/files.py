"""Match the files in the folders of data with the workbook's datasets."""

from __future__ import annotations

import re
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.datasets import reader
from defx_hooks.datasets.model import Dataset, Variable
from defx_hooks.workbook import terms
from defx_hooks.workbook.spec import Row, Spec, grouped

_SPLIT_FOLDER = "[Ss][Pp][Ll][Ii][Tt]"  # where a submission keeps the parts of a dataset that is too large


@dataclass(frozen=True, eq=False)
class DataFile:
    file: Path
    name: str  # of the dataset that it holds, or holds a part of
    row: Row | None  # in the Datasets tab
    variables: Mapping[str, Row]  # the rows of the Variables tab that describe it, by name

    @property
    def path(self) -> str:
        return files.shown(self.file)

    @property
    def copy(self) -> tuple[str, Path, str]:
        """The same for all files that together hold one copy of a dataset."""
        return self.name, self.file.parent, self.file.suffix.lower()


def find(spec: Spec, folders: Sequence[Path]) -> list[DataFile]:
    """Raises if a folder holds no dataset."""
    cells = ((rows[0][column], name) for name, rows in spec.datasets.items() for column in ("SAS Name", "File"))
    named = {PurePosixPath(cell).stem.upper(): name for cell, name in cells if cell}
    names = named | {name: name for name in (*spec.variables, *spec.datasets)}
    found: dict[Path, DataFile] = {}
    for folder in folders:
        groups = [
            reader.dataset_files(each, names) for each in (folder, *filter(Path.is_dir, folder.glob(_SPLIT_FOLDER)))
        ]
        if not any(groups):
            raise DefxError(
                f"{files.shown(folder)}: holds no dataset; name a folder of .xpt, .sas7bdat or Dataset-JSON files"
            )
        for group in groups:
            parts = _parts(spec, {file.stem.upper() for file in group}, names)
            for file in group:
                stem = file.stem.upper()
                name = names.get(stem) or parts.get(stem) or stem
                rows = spec.datasets.get(name)
                found.setdefault(files.real(file), DataFile(file, name, rows[0] if rows else None, _rows(spec, name)))
    return list(found.values())


def with_workbook_names(file: DataFile, dataset: Dataset) -> Dataset:
    """A file may call a variable by its SAS Name, which Define-XML allows to differ from its name."""
    present = by_name(dataset)
    names = {row["SAS Name"].upper(): name for name, row in file.variables.items() if name not in present}
    renamed = (
        variable if name in file.variables else replace(variable, name=names.get(name, variable.name))
        for name, variable in present.items()
    )
    return replace(dataset, variables=tuple(renamed))


def by_name(dataset: Dataset) -> dict[str, Variable]:
    return {variable.name.upper(): variable for variable in dataset.variables}


def is_yes(row: Row, column: str) -> bool:
    return row[column].upper() in ("YES", "Y")


def _parts(spec: Spec, stems: set[str], known: Container[str]) -> dict[str, str]:
    """The dataset of each file that is one of several parts, and whose whole dataset is not in the same folder.

    A SUPP dataset may have only one part, if the other parts of its domain have no qualifiers.
    """
    groups = grouped((stem for stem in stems if stem not in known), _whole_dataset)
    return {
        stem: whole
        for whole, parts in groups.items()
        if whole in spec.datasets and whole not in stems
        if len(parts) > 1 or (whole.startswith("SUPP") and parts[0].removeprefix("SUPP") in stems)
        for stem in parts
    }


def _whole_dataset(stem: str) -> str:
    """LB for LBCH, SUPPLB for SUPPLBCH, and ADLB for ADLB1."""
    domain = re.fullmatch(r"((?:SUPP)?(?!AD)[A-Z]{2})[A-Z0-9]{1,2}", stem)
    return domain[1] if domain else re.sub(r"_?\d{1,2}$", "", stem)


def _rows(spec: Spec, name: str) -> dict[str, Row]:
    """The parts of a split domain, and SUPP datasets, may share one list of variables."""
    domain = terms.domain(spec.datasets[name][0]) if name in spec.datasets else ""
    shared = (f"SUPP{domain}", "SUPPQUAL", "SUPP--") if terms.is_supplemental(name) else (domain,)
    owner = next((each for each in (name, *(shared if domain else ())) if each in spec.variables), "")
    return {variable: rows[0] for variable, rows in spec.variables.get(owner, {}).items()}
