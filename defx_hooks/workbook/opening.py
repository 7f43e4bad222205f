"""Open a workbook file as a Spec."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from defx_hooks.core import files
from defx_hooks.core.cache import Cache
from defx_hooks.core.errors import DefxError
from defx_hooks.workbook.spec import Spec, import_command
from defx_hooks.workbook.xlsx.sheet import SIZE_LIMIT, Formatted, Sheet

if TYPE_CHECKING:
    from defx_hooks.workbook.xlsx.reader import Reader


@dataclass(frozen=True, eq=False)
class Workbook:
    """A workbook's bytes, as they were when it was read."""

    file: Path
    data: bytes
    cache: Cache

    @classmethod
    def read(cls, file: Path, cache: Cache | None = None) -> Workbook:
        if file.name.startswith(("~$", ".~lock.")):
            raise DefxError(f"{files.shown(file)}: is the lock file of an open workbook; name the workbook itself")
        return cls(file, files.read(file, SIZE_LIMIT), cache or Cache())

    @property
    def path(self) -> str:
        return files.shown(self.file)

    @cached_property
    def reader(self) -> Reader:
        from defx_hooks.workbook.xlsx.reader import Reader

        start = self.data[:4000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")  # UTF-8 or UTF-16
        if start.startswith(b"<") and re.search(rb"<(?:\w+:)?ODM\b", start):
            command = import_command(self.path)
            raise DefxError(
                f"{self.path}: is a Define-XML file, not a workbook; make a workbook from it with {command}"
            )
        return Reader(self.path, self.data)

    @property
    def is_export(self) -> bool:
        """Whether it is empty, or a table that one of our commands wrote. Replacing it then loses nobody's work."""
        try:
            package = self.reader.package
            return len(package.sheets) == 1 and b">defx-hooks<" in package.read("docprops/core.xml")
        except DefxError:
            return not self.data

    @cached_property
    def spec(self) -> Spec:
        def load(name: str) -> Sheet:
            return self.cache.get(self.data, f"tab {name}", lambda: self.reader.sheet(name), _to_json, _from_json)

        names: list[str] = self.cache.get(self.data, "tabs", lambda: list(self.reader.package.sheets), list, list)
        return Spec(self.path, names, load)


def _to_json(sheet: Sheet) -> Any:
    rows = [[number, list(cells), list(cells.values())] for number, cells in sheet.rows.items()]
    mappings = [list(found.items()) for found in (sheet.formulas, sheet.formatted, sheet.struck, sheet.numbers)]
    positions = [sorted(sheet.uncalculated), sorted(sheet.outdated)]
    return [sheet.name, rows, *mappings, *positions, sheet.arrays, sheet.merges, sheet.tables, sheet.maybe_struck]


def _from_json(stored: Any) -> Sheet:
    name, rows, formulas, formatted, struck, numbers, uncalculated, outdated, arrays, merges, tables, ranges = stored
    return Sheet(
        name,
        {number: dict(zip(columns, texts, strict=True)) for number, columns, texts in rows},
        {tuple(cell): text for cell, text in formulas},
        tuple(map(tuple, arrays)),
        tuple(map(tuple, merges)),
        tuple((tuple(area), totals) for area, totals in tables),
        frozenset(map(tuple, uncalculated)),
        frozenset(map(tuple, outdated)),
        {tuple(cell): Formatted(*value) for cell, value in formatted},
        {tuple(cell): text for cell, text in struck},
        dict(numbers),
        tuple(ranges),
    )
