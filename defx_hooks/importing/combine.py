"""Join what several sources say into the rows of one workbook.

Specifications come before datasets; otherwise the source that was named first wins. A later source adds rows and
fills empty cells. Where it says something else, that is reported.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count

from defx_hooks.core.text import quoted, shorten, squeeze
from defx_hooks.importing.gaps import gaps
from defx_hooks.importing.model import Guess, ImportedWorkbook, NewRow, Remark
from defx_hooks.workbook import terms
from defx_hooks.workbook.layout import fold, key_part, layout_of
from defx_hooks.workbook.spec import grouped
from defx_hooks.workbook.xlsx.sheet import CELL_LIMIT, escaped

Tabs = dict[str, list[dict[str, str]]]

# The columns that hold the IDs of each tab's rows.
REFERENCES = {
    "Methods": ("Method",),
    "Comments": ("Comment", "Join Comment"),
    "Codelists": ("Codelist",),
    "Dictionaries": ("Codelist",),
    "Documents": ("Document", "Programming Document", "Documentation Refs"),
}
ORIGIN_DETAILS = ("Source", "Pages", "Method", "Predecessor", "Assigned Value")
_CUT = " [cut]"


def combine(sources: Sequence[ImportedWorkbook]) -> ImportedWorkbook:
    first, *others = sorted(sources, key=lambda source: source.from_data)
    combined = _Combined(first)
    for source in others:
        combined.add(source)
    versions = [source.version for source in sources if source.version]
    left_out = [*_remarks(sources, "left_out"), *combined.left_out, *_cut_long_texts(combined.tabs)]
    empty = gaps(combined.tabs) if any(source.columns for source in sources) else ()
    return ImportedWorkbook(
        source=first.source,
        tabs=combined.tabs,
        version=max(versions, default=None),
        left_out=left_out,
        problems=[*empty, *_remarks(sources, "problems"), *combined.problems, *_guessed_types(combined.tabs)],
        columns=[column for source in sources for column in source.columns],
    )


class _Combined:
    def __init__(self, first: ImportedWorkbook) -> None:
        self.tabs: Tabs = _copy(first)
        self.left_out: list[Remark] = []
        self.problems: list[Remark] = []

    def add(self, source: ImportedWorkbook) -> None:
        tabs = _copy(source)
        for tab in REFERENCES:
            self._rename_taken_ids(tabs, tab, source.source)
        for tab, rows in tabs.items():
            if tab not in REFERENCES:
                self._add_rows(tab, rows, source.source)
        for tab in REFERENCES:
            # A definition whose every use lost to an earlier source is not needed. That loss has been reported.
            known = {row["ID"] for row in self.tabs.get(tab, ()) if row.get("ID")}
            lost = set() if tab == "Documents" else _used_ids(tabs, tab) - _used_ids(self.tabs, tab)
            unneeded = known | lost
            self.tabs.setdefault(tab, []).extend(row for row in tabs.get(tab, ()) if row.get("ID") not in unneeded)

    def _rename_taken_ids(self, tabs: Tabs, tab: str, source: str) -> None:
        """Two sources may use one ID for different things."""
        ours, theirs = (grouped(rows.get(tab, ()), lambda row: row.get("ID", "")) for rows in (self.tabs, tabs))
        renamed = {}
        for identifier, rows in theirs.items():
            if identifier in ours and _content(rows) != _content(ours[identifier]):
                names = (f"{identifier}.{number}" for number in count(2))
                renamed[identifier] = next(name for name in names if name not in ours and name not in theirs)
                for row in rows:
                    row["ID"] = renamed[identifier]
                message = f"{source} uses an ID of the {tab} tab for something else, so its row has a new ID"
                self.problems.append(Remark(message, renamed[identifier]))
        for row in (row for rows in tabs.values() for row in rows) if renamed else ():
            row.update({column: renamed[row[column]] for column in REFERENCES[tab] if row.get(column) in renamed})

    def _add_rows(self, tab: str, rows: list[dict[str, str]], source: str) -> None:
        ours = self.tabs.setdefault(tab, [])
        by_key = {_key(tab, row): row for row in reversed(ours)}
        # The last variable of each dataset, or the last value level of each variable.
        last_of = {_key(tab, row)[:-1]: row for row in ours} if tab in ("Variables", "ValueLevel") else {}
        for row in rows:
            key = _key(tab, row)
            if key in by_key:
                self._fill(by_key[key], row, ".".join(key), source)
            elif last := last_of.get(key[:-1]):
                row["Order"] = str(int(last["Order"]) + 1) if last.get("Order", "").isdecimal() else ""
                ours.insert(next(at for at, each in enumerate(ours) if each is last) + 1, row)
                last_of[key[:-1]] = row
                self.problems.append(Remark(f"only {source} has this, and it was put last", ".".join(key)))
            else:
                ours.append(row)

    def _fill(self, ours: dict[str, str], theirs: NewRow, name: str, source: str) -> None:
        origins = {row["Origin"] for row in (ours, theirs) if row.get("Origin")}
        for column, text in theirs.items():
            own = ours.get(column, "")
            if not text or (own and column == "Order"):
                continue
            is_free = not own and not (column in ORIGIN_DETAILS and len(origins) > 1)
            if is_free or (isinstance(own, Guess) and _agree(column, own, text)):
                ours[column] = text
            elif not _agree(column, own, text):
                message = f"the {column} in {source}, as an earlier source says something else"
                self.left_out.append(Remark(message, f"{name} ({quoted(shorten(text, 40))})"))


def _agree(column: str, one: str, other: str) -> bool:
    if column == "Data Type":  # a date is stored as text in SDTM, and as a number in ADaM
        return {terms.is_numeric(one), terms.is_numeric(other)} != {True, False}
    if column == "Format":
        return one.upper().rstrip(".") == other.upper().rstrip(".")
    if column in ("Key Variables", "Dataset", "Variable", "Attribute"):
        return fold(one) == fold(other)
    return squeeze(one) == squeeze(other)


def _copy(source: ImportedWorkbook) -> Tabs:
    return {tab: [dict(row) for row in rows] for tab, rows in source.tabs.items()}


def _key(tab: str, row: NewRow) -> tuple[str, ...]:
    return tuple(key_part(column, row.get(column, "")) for column in layout_of(tab).key or sorted(row))


def _content(rows: Sequence[NewRow]) -> list[dict[str, str]]:
    return [{column: squeeze(text) for column, text in row.items() if text} for row in rows]


def _used_ids(tabs: Tabs, tab: str) -> set[str]:
    return {row[column] for rows in tabs.values() for row in rows for column in REFERENCES[tab] if row.get(column)}


def _remarks(sources: Sequence[ImportedWorkbook], kind: str) -> Iterator[Remark]:
    """Among several specifications, each remark names its own."""
    several = sum(not source.from_data for source in sources) > 1
    for source in sources:
        for message, place in getattr(source, kind):
            yield Remark(f"{source.source}: {message}" if several and not source.from_data else message, place)


def _guessed_types(tabs: Tabs) -> Iterator[Remark]:
    message = "Num was read as float; change it where it is an integer, or name the datasets as a source too"
    for row in (row for tab in ("Variables", "ValueLevel") for row in tabs.get(tab, ())):
        if isinstance(row.get("Data Type"), Guess):
            yield Remark(message, f"{row['Dataset']}.{row['Variable']}")


def _cut_long_texts(tabs: Tabs) -> Iterator[Remark]:
    for tab, rows in tabs.items():
        for number, row in enumerate(rows, 2):
            for column, text in row.items():
                if (excess := len(escaped(text)) - CELL_LIMIT) > 0:
                    row[column] = text[: max(len(text) - excess, CELL_LIMIT // 8) - len(_CUT)] + _CUT
                    message = f"the end of a text that is longer than Excel's {CELL_LIMIT:,} characters"
                    yield Remark(message, f"{column} in row {number} of {tab}")
