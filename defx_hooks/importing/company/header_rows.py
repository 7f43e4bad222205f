"""Find the tables in a sheet: their header rows, under any titles, and what kind each one is."""

from __future__ import annotations

import re
from collections.abc import Mapping, Set

from defx_hooks.core.text import squeeze
from defx_hooks.importing.company import column_names, columns, values
from defx_hooks.importing.company.sheets import SheetRows
from defx_hooks.importing.company.tables import SourceTable
from defx_hooks.workbook.layout import fold, layout_of

# A table of each kind has at least one column of each of these groups.
_NEEDED = {
    "Datasets": ("Dataset, Domain", "Label, Class, Structure, Key Variables"),
    "Variables": ("Variable, Parameter", "Label, Data Type, Length, Origin, Derivation, Source Variable, Where Clause"),
    "Codelists": ("ID, Name", "Term, Dictionary"),
    "Methods": ("ID", "Description"),
    "Comments": ("ID", "Description"),
    "Documents": ("ID", "Href"),
    "WhereClauses": ("ID", "Variable", "Comparator", "Value"),
    "Dictionaries": ("ID", "Dictionary"),
    "Define": ("Attribute", "Value"),
    "Study": ("StudyName", "StudyDescription, ProtocolName"),
    "Analysis Displays": ("ID", "Title"),
    "Analysis Results": ("Display", "Description"),
    "Analysis Criteria": ("Result", "Dataset"),
    "Standards": ("Name", "Version"),
}
# Words in a tab's name that tell its kind, without spaces and punctuation.
_TAB_WORDS = {
    "Datasets": "dataset|domains|toc|contents|index",
    "Variables": "variable|value|vlm",
    "Codelists": "codelist|terminolog|terms|^ct$|formats",
    "Methods": "method|algorithm|computation",
    "Comments": "comment",
    "Documents": "document|link",
    "WhereClauses": "where",
    "Dictionaries": "dictionar",
    "Define": "define|study",
    "Study": "study|header|define",
    "Analysis Displays": "display",
    "Analysis Results": "result|^arm$",
    "Analysis Criteria": "criteria",
    "Standards": "standard",
}
_KNOWN_BY_HEADERS_ALONE = ("Datasets", "Variables", "Codelists", "WhereClauses", "Study")
_ROWS_OF_TITLES = 60  # below these, only a row of usual headers starts a table


def find(tab: str, rows: SheetRows, given: Mapping[str, str]) -> list[SourceTable]:
    """`given` holds the user's choices of columns."""
    tables: list[SourceTable] = []
    above: SheetRows = {}
    for number, cells in rows.items():
        last = tables[-1] if tables else None
        if last and not last.rows and number - 1 in rows and _repeats_headers(cells):
            last.headers = _better_headers(last, cells, given)
        elif kind := _starts_table(tab, cells, last, len(above), given):
            tables.append(SourceTable(tab, kind, cells, _titles_of_next(last) if last else above, is_first=not last))
        else:
            (last.rows if last else above)[number] = cells
    for table in tables:
        settle_columns(table, given)
    return tables


def settle_columns(table: SourceTable, given: Mapping[str, str], methods: Set[str] = frozenset()) -> None:
    """`methods` are the upper-case IDs of the methods that the workbook defines."""
    cells = {at: [squeeze(row.get(at, "")) for row in table.rows.values()] for at in table.headers}
    table.columns = columns.settled(table.kind, table.headers, given, cells, methods)


def is_real(table: SourceTable) -> bool:
    """Whether the cells fit the headers: any list may have the headers Name and Type."""
    key = {"Variables": "Variable", "Datasets": "Dataset"}.get(table.kind)
    if not key:
        return True
    if key == "Variable" and not table.header_of(key):
        return bool(table.header_of("Parameter") and table.header_of("Derivation"))
    names = [record[key] for record in table.records() if record.filled > 1]
    return columns.share(names, lambda name: values.is_name(name.rpartition(".")[2])) >= 0.5


def _starts_table(
    tab: str, cells: Mapping[int, str], last: SourceTable | None, titles: int, given: Mapping[str, str]
) -> str:
    """The kind of table whose header this row is, if it is one.

    Within a table, a row of variables such as `PARAM, Parameter, text, No` must not be taken for a new header.
    """
    if last and last.rows and not _repeats_headers(cells):
        return ""
    may_be_header = _holds_usual_headers(cells, given) or (not last and titles < _ROWS_OF_TITLES)
    return _kind(tab, cells, given) if may_be_header else ""


def _repeats_headers(cells: Mapping[int, str]) -> bool:
    """Whether a row holds usual headers, and no cell that only a row of data would hold."""
    has_data = any(text.isdecimal() or values.is_type_word(text) for text in cells.values() if text != "Number")
    return not has_data and len(set(filter(column_names.is_usual, cells.values()))) >= max(2, len(cells) / 3)


def _better_headers(table: SourceTable, second: Mapping[int, str], given: Mapping[str, str]) -> dict[int, str]:
    """Of a header in two rows, the cell that is better known, in each column."""

    def rank(header: str) -> int:
        found = column_names.meanings(table.kind, header, given)
        return found[0].rank if found else 2 * column_names.WEAK

    both = {at: [row[at] for row in (second, table.headers) if at in row] for at in sorted({*table.headers, *second})}
    return {at: min(texts, key=rank) for at, texts in both.items()}


def _holds_usual_headers(cells: Mapping[int, str], given: Mapping[str, str]) -> bool:
    usual = {text for text in cells.values() if column_names.is_usual(text) or column_names.header_key(text) in given}
    return len(usual) >= 3 and 2 * len(usual) > len(cells)


def _kind(tab: str, cells: Mapping[int, str], given: Mapping[str, str]) -> str:
    """The kind of table that these headers fit best, if they fit any."""
    scores = {}
    for kind in column_names.KINDS if len(cells) > 1 else ():
        found = set(columns.by_header(kind, cells, given).values())
        is_named = bool(re.search(_TAB_WORDS[kind], fold(tab)))
        is_complete = all(found.intersection(group.split(", ")) for group in _NEEDED[kind])
        is_possible = is_complete and (is_named or kind in _KNOWN_BY_HEADERS_ALONE)
        if is_possible and _allows(kind, cells, found, is_named, given):
            scores[kind] = len(found) + 2.5 * is_named + 3 * (fold(tab) == fold(layout_of(kind).name))
    return max(scores, key=lambda kind: scores[kind], default="")


def _allows(kind: str, cells: Mapping[int, str], found: set[str], is_named: bool, given: Mapping[str, str]) -> bool:
    """Headers such as Name, Label and Type fit any list, so something more must point to the kind."""
    if kind == "Datasets":
        lists_variables = any(fold(text) in ("variable", "variablename") for text in cells.values())
        return not lists_variables and (is_named or len(found) > 2)
    if kind == "Codelists":
        return is_named or any("codelist" in fold(text) for text in cells.values())
    if kind == "Variables" and "Variable" in found:
        meanings = (each for text in cells.values() for each in column_names.meanings(kind, text, given))
        is_clear = any(each.column == "Variable" and each.rank < column_names.WEAK for each in meanings)
        has_attributes = "Label" in found and bool(found & {"Data Type", "Length", "Origin"})
        return is_named or is_clear or has_attributes
    return True


def _titles_of_next(table: SourceTable) -> SheetRows:
    """Take from a table its last rows, if they are too short to be part of it. A table with no rows has only titles."""
    titles: SheetRows = {}
    while table.rows and len(table.rows[last := next(reversed(table.rows))]) <= min(2, len(table.headers) - 2):
        if last - 1 in table.rows and len(table.rows[last]) == 2 and len(table.rows[last - 1]) > 2:
            break
        titles = {last: table.rows.pop(last), **titles}
    if not table.rows:
        titles, table.titles = {**table.titles, **titles}, {}
    return titles
