"""What an import gives, whatever its source."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

NewRow = Mapping[str, str]  # the text of each cell, by the column's name in the current layout


class Remark(NamedTuple):
    """Something to tell the user. Remarks with the same message are printed as one, with their places."""

    message: str  # the same for every case of its kind, such as "def:Origin after the first"
    place: str = ""  # such as "line 120", "ADSL!C7" or "ADSL.AGE"


class Guess(str):
    """A cell's text that the source does not state exactly, such as `float` for `Num`. Other sources correct it."""


class ColumnReading(NamedTuple):
    """How one column of a company's workbook was read."""

    tab: str
    content: str  # what the tab holds, such as "variables"
    header: str
    column: str  # empty if it was left out


class ImportedWorkbook(NamedTuple):
    source: str  # the path, as messages give it
    tabs: Mapping[str, Sequence[NewRow]]  # a tab or column that the layout lacks is added after the usual ones
    version: str | None = None  # of Define-XML, "2.0" or "2.1", if the source tells. It decides the columns
    left_out: Sequence[Remark] = ()  # what the source has and the workbook does not
    problems: Sequence[Remark] = ()  # what is in the workbook, but needs a look
    columns: Sequence[ColumnReading] = ()
    from_data: bool = False  # datasets tell what is, and specifications what should be
