"""What a folder holds that a study can start from, and the study that is proposed for it."""

from __future__ import annotations

import re
from collections.abc import Collection
from enum import IntEnum
from pathlib import Path
from typing import NamedTuple

from defx_hooks.study.config import Config

ADAM, SDTM = "ADaM", "SDTM"

# The domains of SDTM and SEND, and a sponsor's own. Other names of two letters are too often a program's scratch data.
_DOMAINS = (
    "AE|AG|BE|BG|BS|BW|CE|CL|CM|CO|CP|CV|DA|DD|DM|DS|DV|EC|EG|EX|FA|FT|FW|GF|HO|IE|IS|LB|MA|MB|MH|MI|MK|ML|MS|NV|OE|OM|"
    "PC|PE|PM|PP|PR|QS|RE|RP|RS|SC|SE|SM|SR|SS|SU|SV|TA|TD|TE|TF|TI|TM|TR|TS|TU|TV|TX|UR|VS|[XYZ][A-Z]"
)
_TABULATION = re.compile(rf"(?:SUPP|AP)?(?:{_DOMAINS}|(?:FA|LB|QS)[A-Z]{{2}})|RELREC")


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
    tabulation = sum(bool(_TABULATION.fullmatch(name)) for name in datasets)
    if analysis and analysis >= tabulation:
        return ADAM
    return SDTM if tabulation else ""


def standard_in_name(name: str) -> str:
    """The standard that a file's or folder's name mentions, if it mentions just one."""
    found = [standard for standard in (ADAM, SDTM) if standard.lower() in name.lower()]
    return found[0] if len(found) == 1 else ""
