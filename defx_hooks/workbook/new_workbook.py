"""Write a new workbook in Pinnacle 21's current layout, with frozen headers, filters and dropdowns."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, NamedStyle, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from defx_hooks.core.findings import column_letters
from defx_hooks.workbook import terms
from defx_hooks.workbook.layout import NUMBER_COLUMNS, TABS, is_number, layout_of
from defx_hooks.workbook.xlsx.export import to_bytes
from defx_hooks.workbook.xlsx.sheet import LAST_ROW, escaped

TextRows = Sequence[Mapping[str, str]]

_YES_NO_COLUMNS = ("Mandatory", "Repeating", "Reference Data", "Common", "Has No Data")
_ID_COLUMNS = {"Method": "Methods", "Comment": "Comments", "Join Comment": "Comments", "Display": "Analysis Displays"}
_CLASSES = (*terms.ANALYSIS_CLASSES[:4], *terms.TABULATION_CLASSES)  # all of them do not fit in a dropdown
_LAST_FROZEN_COLUMN = {"Datasets": "Dataset", "Variables": "Variable", "ValueLevel": "Variable"}
_SMALLEST_WIDTHS = {
    "Description": 80, "Value": 60, "Label": 40, "Title": 40, "Structure": 36, "Key Variables": 30, "Class": 30,
    "Where Clause": 30, "Name": 30, "Term": 24, "Decoded Value": 30, "ID": 20, "Method": 18, "Predecessor": 18,
}  # fmt: skip
_USUAL_LARGEST_WIDTH = 44
_FILTER_BUTTON_WIDTH = 5


def new_workbook(tabs: Mapping[str, TextRows], version: str) -> bytes:
    """Every tab of the layout for Define-XML "2.0" or "2.1", and any other tab or column that holds text.

    The same rows give the same bytes. Each text must fit in a cell.
    """
    book = Workbook()
    book.remove(book.worksheets[0])
    for style in _styles():
        book.add_named_style(style)
    for name in dict.fromkeys([*TABS, *tabs]):
        if name == terms.IMPORT_RECORD:
            _fill_hidden(book.create_sheet(name), tabs[name])
        elif tabs.get(name) or (name in TABS and TABS[name].current):
            _fill(book.create_sheet(name), tabs.get(name, ()), version)
    book.active = book.sheetnames.index("Variables")
    return to_bytes(book)


def _styles() -> list[NamedStyle]:
    """Cells have Excel's Text format, so that it does not turn a typed 007, 1-2 or =AVAL-BASE into something else."""
    font, wrapped = Font(name="Calibri", size=11), Alignment(horizontal="left", vertical="top", wrap_text=True)
    bold, shaded = Font(name="Calibri", size=11, bold=True), PatternFill("solid", fgColor="DDE5F0")
    return [
        NamedStyle("Define header", font=bold, fill=shaded, alignment=wrapped),
        NamedStyle("Define text", font=font, alignment=wrapped, number_format="@"),
        NamedStyle("Define number", font=font, alignment=wrapped),
    ]


def _fill(sheet: Worksheet, rows: TextRows, version: str) -> None:
    columns = _columns(sheet.title, rows, version)
    for at, column in enumerate(columns, 1):
        letter = column_letters(at)
        texts = [row.get(column, "") for row in rows]
        _fill_column(sheet, at, column, texts)
        if dropdown := _dropdown(sheet.title, column, version):
            dropdown.add(f"{letter}2:{letter}{LAST_ROW}")
            sheet.add_data_validation(dropdown)
    frozen = columns.index(_LAST_FROZEN_COLUMN.get(sheet.title, columns[0])) + 1
    sheet.freeze_panes = f"{column_letters(frozen + 1)}2"
    sheet.auto_filter.ref = f"A1:{column_letters(len(columns))}{len(rows) + 1}"
    sheet.sheet_view.tabSelected = sheet.title == "Variables"
    sheet.page_setup.orientation = "landscape"


def _fill_hidden(sheet: Worksheet, rows: TextRows) -> None:
    sheet.sheet_state = "hidden"
    for at, column in enumerate(rows[0], 1):
        _fill_column(sheet, at, column, [row[column] for row in rows])


def _columns(tab: str, rows: TextRows, version: str) -> list[str]:
    layout = layout_of(tab)
    filled = dict.fromkeys(column for row in rows for column, text in row.items() if text)
    usual = [column for column in layout.columns if column in filled or column in layout.columns_for(version)]
    return [*usual, *(column for column in filled if column not in usual)]


def _fill_column(sheet: Worksheet, at: int, column: str, texts: Sequence[str]) -> None:
    holds_numbers = column in NUMBER_COLUMNS
    style = "Define number" if holds_numbers else "Define text"
    sheet.cell(1, at, column).style = "Define header"
    for number, text in enumerate(texts, 2):
        cell = sheet.cell(number, at)
        cell.style = style
        if is_number(column, text):
            cell.value = int(text)
        elif text:
            cell.value = escaped(text)
            cell.data_type = "s"  # or =AVAL-BASE would be a formula
    whole = sheet.column_dimensions[column_letters(at)]
    whole.width = _width(column, texts)
    whole.alignment = Alignment(horizontal="left", vertical="top", wrap_text=True)
    whole.number_format = "General" if holds_numbers else "@"


def _width(column: str, texts: Sequence[str]) -> int:
    """Wide enough for the header, and for nearly all the texts. Longer ones wrap."""
    lengths = sorted(max(map(len, text.split("\n"))) for text in texts if text)
    needed = int(lengths[len(lengths) * 95 // 100] * 1.25) + 2 if lengths else 0  # capital letters are wide
    return max(min(needed, _USUAL_LARGEST_WIDTH), len(column) + _FILTER_BUTTON_WIDTH, _SMALLEST_WIDTHS.get(column, 0))


def _dropdown(tab: str, column: str, version: str) -> DataValidation | None:
    """A dropdown offers values and refuses none: `defx check` is what finds a wrong one."""
    if column in _ID_COLUMNS:
        source = f"'{_ID_COLUMNS[column]}'!$A$2:$A${LAST_ROW}"
    else:
        choices = _choices(tab, column, version)
        source = f'"{",".join(choices)}"' if choices else ""
    return DataValidation(type="list", formula1=source, allow_blank=True, showErrorMessage=False) if source else None


def _choices(tab: str, column: str, version: str) -> Sequence[str]:
    """Excel allows a list of 255 characters."""
    if column in _YES_NO_COLUMNS:
        return ("Yes", "No")
    if (tab, column) == ("Methods", "Type"):
        return ("Computation", "Imputation")
    if column == "Data Type":
        return terms.TYPES_WITH_LENGTH if tab in ("Codelists", "Dictionaries") else terms.DATA_TYPES
    if tab == "Analysis Results":
        return {"Reason": terms.RESULT_REASONS, "Purpose": terms.RESULT_PURPOSES}.get(column, ())
    return {"Origin": terms.ORIGINS[version], "Source": terms.SOURCES, "Class": _CLASSES}.get(column, ())
