"""What a folder holds that a study can start from, and the study that is proposed for it."""

from __future__ import annotations

import re
from collections.abc import Collection
from enum import IntEnum
from pathlib import Path
from typing import NamedTuple

from defx_hooks.study.config import Config

ADAM, SDTM = "ADaM", "SDTM"


class StartKind(IntEnum):
    """The best start comes first."""

    WORKBOOK = 1  # in Pinnacle 21's layout
    DEFINE_XML = 2
    OTHER_LAYOUT = 3
    DATA = 4  # a folder of datasets


class Start(NamedTuple):
    """A file or folder that describes datasets."""

    kind: StartKind
    path: Path
    datasets: frozenset[str]  # in upper case

    @property
    def standard(self) -> str:
        return standard_of(self.datasets) or standard_in_name(self.path.name) or SDTM


class ProposedStudy(NamedTuple):
    config: Config
    to_import: tuple[Start, ...] = ()  # what its workbook can be made from, if it has none
    remarks: tuple[str, ...] = ()


def standard_of(datasets: Collection[str]) -> str:
    """ADaM or SDTM, by the names of most of these datasets. Empty if no name tells."""
    analysis = sum(bool(re.fullmatch(r"AD\w{2,}", name)) for name in datasets)
    tabulation = sum(bool(re.fullmatch(r"(?:SUPP|AP)?[A-Z]{2}|RELREC", name)) for name in datasets)
    return ADAM if analysis and analysis >= tabulation else SDTM if tabulation else ""


def standard_in_name(name: str) -> str:
    """The standard that a file's or folder's name mentions, if it mentions just one."""
    found = [standard for standard in (ADAM, SDTM) if standard.lower() in name.lower()]
    return found[0] if len(found) == 1 else ""
