"""Report the tabs, columns and formulas that the writer cannot read, so that nothing is left out silently."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import nullcontext

from defx_hooks.core.findings import Place, column_letters
from defx_hooks.core.text import Speller, count
from defx_hooks.define_xml.faults import Faults, left_out
from defx_hooks.workbook.layout import TABS, fold
from defx_hooks.workbook.spec import UNCALCULATED, Spec, Tab
from defx_hooks.workbook.terms import IMPORT_RECORD

_NEVER_WRITTEN = ("Developer Notes",)  # Pinnacle 21's own column for remarks that stay in the workbook
_ONLY_IN_2_1 = {
    "Datasets": ("SubClass", "Has No Data"),
    "Variables": ("Source", "Has No Data", "Origin 2"),
    "ValueLevel": ("Source", "Has No Data", "Origin 2"),
    "Codelists": ("Terminology", "Comment"),
    "Dictionaries": ("Terminology", "Comment"),
}


def report_unread_cells(spec: Spec, version: str, faults: Faults) -> None:
    for tab in map(spec.tab, TABS):
        _unknown_columns(tab, faults)
        _columns_without_header(tab, faults)
        _formulas_without_results(tab, version, faults)
        if version == "2.0":
            _columns_of_2_1(tab, faults)
    absent = [role for role in TABS if not spec.tab(role).exists]
    for tab in (tab for tab in spec.unknown_tabs if tab.name != IMPORT_RECORD):
        meant = _similar_name(tab.name, absent)
        advice = f"if it is the {meant} tab, rename it" if meant else "what it holds is not in define.xml"
        faults.warning(Place(spec.path, 1, tab=tab.name), f'the tab "{tab.name}" is not read; {advice}', tab.name)
    if version == "2.0" and (tab := spec.tab("Standards")).rows:
        faults.warning(_header(tab, 1), "Define-XML 2.0 has no list of standards, so this tab is not written", tab.name)


def _unknown_columns(tab: Tab, faults: Faults) -> None:
    absent = [name for name in tab.layout.all_columns if name not in tab.known_columns.values()]
    for number, header in tab.unknown_columns.items():
        meant = _similar_name(header, absent)
        advice = f"if it is the {meant} column, rename it" if meant else "what it holds is not in define.xml"
        faults.warning(_header(tab, number), f'the column "{header}" is not read; {advice}', header)


def _columns_without_header(tab: Tab, faults: Faults) -> None:
    """Each is named at its first filled cell."""
    first_rows = {at: row.number for row in reversed(tab.rows) for at, text in row.cells.items() if text.strip()}
    for at in sorted(first_rows.keys() - tab.headers.keys()):
        letters = column_letters(at)
        message = f"column {letters} has no header, so it is not read; what it holds is not in define.xml"
        faults.warning(Place(tab.path, first_rows[at], at, tab=tab.name), message, f"{tab.role}.{letters}")


def _formulas_without_results(tab: Tab, version: str, faults: Faults) -> None:
    """In an added column, or in one that this version does not write, such a formula is only a warning."""
    essential = () if tab.role == "Standards" else tab.layout.columns_for(version)
    for column in tab.known_columns.values():
        if column not in _NEVER_WRITTEN and (rows := tab.uncalculated(column)):
            message = f"{column} {UNCALCULATED}" + (f" ({count(len(rows), 'cell')})" if rows[1:] else "")
            with nullcontext() if column in essential else faults.optional():
                faults.error("xml-invalid", rows[0].place(column), message, left_out("the results of the formulas"))


def _columns_of_2_1(tab: Tab, faults: Faults) -> None:
    for column in _ONLY_IN_2_1.get(tab.role, ()):
        number = tab.column(column)
        if number and any(fold(row[column]) not in ("", "no", "n") for row in tab):
            message = f"Define-XML 2.0 has no place for the {column} column, so it is not written"
            faults.warning(_header(tab, number), message, column)


def _header(tab: Tab, column: int) -> Place:
    return Place(tab.path, tab.header_row, column, tab=tab.name)


def _similar_name(typed: str, names: Iterable[str]) -> str | None:
    """The name that `typed` is a misspelling of, or the start of, or that it extends with ID or Name."""
    own = fold(typed)

    def is_similar(word: str) -> bool:
        is_longer = own in (f"{word}id", f"{word}name")
        return is_longer or (len(own) > 4 and (word.startswith(own) or Speller([word]).is_typo(own)))

    return next((name for name in names if is_similar(fold(name))), None)
