"""Import a company's specification: a workbook with a tab for each dataset, or with one table of all variables."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from defx_hooks.core.errors import DefxError
from defx_hooks.core.files import shown
from defx_hooks.core.text import did_you_mean, listed, quoted, squeeze
from defx_hooks.importing.company import column_names, definitions, header_rows, results, titles
from defx_hooks.importing.company.conditions import ConditionReader
from defx_hooks.importing.company.draft import DraftWorkbook
from defx_hooks.importing.company.sheets import report_cells, text_rows
from defx_hooks.importing.company.tables import SourceTable
from defx_hooks.importing.company.variables import VariableReader
from defx_hooks.importing.model import ColumnReading, ImportedWorkbook
from defx_hooks.workbook import terms
from defx_hooks.workbook.layout import fold
from defx_hooks.workbook.spec import grouped
from defx_hooks.workbook.xlsx.sheet import Sheet

NO_VARIABLES = (
    "has no table of variables with headers that defx knows; say which column is which, as in "
    '--column "Item=Variable" --column "Text=Label"'
)
# In this order, since rows refer to those before them.
_READERS = {
    "Define": definitions.read_attributes,
    "Study": definitions.read_study,
    "Documents": definitions.read_plain,
    "Comments": definitions.read_plain,
    "Methods": definitions.read_plain,
    "Standards": definitions.read_plain,
    "Dictionaries": definitions.read_plain,
    "Analysis Displays": definitions.read_plain,
    "Codelists": definitions.read_codelists,
    "Datasets": definitions.read_datasets,
}
_NAME_PATTERN = re.compile(r"[A-Z]+(?:xx|zz)[A-Z]*")
_CONTENTS = {"Define": "the study", "Study": "the study", "WhereClauses": "where clauses"}


def column_choices(options: Sequence[str]) -> dict[str, str]:
    """Read the values of --column. Returns each column, which is empty to leave one out, by its header's key."""
    known = {fold(column): column for kind in column_names.KINDS for column in column_names.columns_of(kind)}
    choices = {}
    for option in options:
        header, sign, column = (part.strip() for part in option.rpartition("="))
        if not (sign and header):
            raise DefxError(f'--column {option}: write the header, = and the column, as in "Rule=Derivation"')
        if column and fold(column) not in known:
            usual = listed(("Variable", "Label", "Data Type", "Origin", "Derivation", "Developer Notes"), "or")
            remedy = did_you_mean(column, known.values()) or f"; use a name such as {usual}"
            raise DefxError(f"--column {option}: {column} is not a column of the new workbook{remedy}")
        choices[column_names.header_key(header)] = column and known[fold(column)]
    return choices


def lists_variables(sheets: Sequence[Sheet], given: Mapping[str, str]) -> bool:
    """Whether these sheets are a specification."""
    tables = (table for table in _tables(sheets, given) if table.kind == "Variables")
    return any(not table.rows or header_rows.is_real(table) for table in tables)


def read(file: Path, sheets: Sequence[Sheet], given: Mapping[str, str]) -> ImportedWorkbook:
    """`given` is from `column_choices`."""
    every_table = _tables(sheets, given)
    found = [table for table in every_table if table.rows and header_rows.is_real(table)]
    if not found:
        raise DefxError(f"{shown(file)}: {NO_VARIABLES}")
    draft = DraftWorkbook()
    for table in _copies_of_the_standard(found):
        found.remove(table)
        draft.leave_out("a copy of CDISC's list of variables, with names such as TRTxxP", quoted(table.tab))
    _read_tables(draft, file, grouped(found, lambda table: table.kind))
    for sheet in sheets:
        _read_other_text(draft, sheet, [table for table in every_table if table.tab == sheet.name])
        report_cells(draft, sheet, {at for table in found if table.tab == sheet.name for at in table.columns})
    _complete_codelists(draft)
    readings = [reading for table in found for reading in _readings(table)]
    message = 'a column that is not known, or that repeats another; to keep one, add --column "HEADER=COLUMN"'
    for reading in readings:
        if not reading.column:
            draft.leave_out(message, reading.header)
    return ImportedWorkbook(shown(file), draft.tabs, _version(draft, found), draft.left_out, draft.problems, readings)


def _tables(sheets: Sequence[Sheet], given: Mapping[str, str]) -> list[SourceTable]:
    tables = [table for sheet in sheets for table in header_rows.find(sheet.name, text_rows(sheet), given)]
    methods = {record["ID"].upper() for table in tables if table.kind == "Methods" for record in table.records()}
    for table in tables:
        if methods and table.kind == "Variables":
            header_rows.settle_columns(table, given, methods)
    return tables


def _copies_of_the_standard(tables: Sequence[SourceTable]) -> list[SourceTable]:
    """Those that have patterns for names, and repeat variables of a table that has none, which is the study's own."""
    own: set[tuple[str, str]] = set()
    with_patterns = []
    for table in (each for each in tables if each.kind == "Variables" and each.header_of("Dataset")):
        names = {(record["Dataset"], record["Variable"]) for record in table.records()}
        if any(_NAME_PATTERN.fullmatch(name) for _, name in names):
            with_patterns.append((table, names))
        elif not table.header_of("Where Clause"):
            own |= names
    return [table for table, names in with_patterns if len({each for each in names & own if all(each)}) > 1]


def _read_tables(draft: DraftWorkbook, file: Path, by_kind: Mapping[str, Sequence[SourceTable]]) -> None:
    for kind, reader in _READERS.items():
        for table in by_kind.get(kind, ()):
            reader(draft, table)
    clauses = ConditionReader(draft, by_kind.get("WhereClauses", ()))
    variables = VariableReader(draft, file, clauses)
    for table in by_kind.get("Variables", ()):
        variables.read(table)
    variables.finish()
    results.read(draft, by_kind.get("Analysis Results", ()), by_kind.get("Analysis Criteria", ()), clauses)
    clauses.report_unused()


def _read_other_text(draft: DraftWorkbook, sheet: Sheet, own: Sequence[SourceTable]) -> None:
    """Take the study's name and standard from titles and cover pages, and report the rest."""
    real = [table for table in own if not table.rows or header_rows.is_real(table)]
    if not real and (rows := text_rows(sheet)):
        draft.leave_out("a tab with no table that defx knows", quoted(sheet.name))
        if len(rows) < 60:
            definitions.add_study(draft, titles.facts(rows, "Study"))
    for table in own if real else ():
        definitions.add_study(draft, titles.facts(table.titles, "Study"))
        if table.titles:
            message = "text above a table, except what it says of the study, or of a dataset's label, class or keys"
            draft.leave_out(message, quoted(sheet.name))
        if table not in real:
            draft.leave_out("a table that defx does not know", f"{sheet.name} row {min(table.rows)}")


def _readings(table: SourceTable) -> Iterator[ColumnReading]:
    content = _CONTENTS.get(table.kind, table.kind.lower())
    for at in sorted({at for cells in table.rows.values() for at in cells}):
        yield ColumnReading(table.tab, content, table.header(at), table.columns.get(at, ""))


def _complete_codelists(draft: DraftWorkbook) -> None:
    """A codelist needs a name and a type. With none stated, they are its ID and the type of its variables."""
    items = [*draft.rows("Variables"), *draft.rows("ValueLevel")]
    users = grouped(items, lambda row: row.get("Codelist", ""))
    for tab in ("Codelists", "Dictionaries"):
        for identifier, rows in grouped(draft.rows(tab), lambda row: row["ID"]).items():
            types = {terms.is_numeric(row.get("Data Type", "")) for row in users.get(identifier, ())}
            is_whole = all(re.fullmatch(r"-?\d+", squeeze(row.get("Term", ""))) for row in rows)
            numeric = "integer" if is_whole else "float"
            data_type = ""
            if types in ({True}, {False}):
                data_type = numeric if True in types else "text"
            stated: dict[str, str] = {key: row[key] for row in rows for key in ("Name", "Data Type") if key in row}
            for row in rows:
                row.update({"Name": identifier, "Data Type": data_type, **stated, **row})


def _version(draft: DraftWorkbook, found: Sequence[SourceTable]) -> str | None:
    """Define-XML 2.1 has Source and Standard, and says Collected where 2.0 says CRF."""
    items = [*draft.rows("Variables"), *draft.rows("ValueLevel")]
    origins = {row.get("Origin") for row in items}
    if any(row.get("Source") or row.get("Standard") for row in [*items, *draft.rows("Datasets")]):
        return "2.1"
    if "Collected" in origins or draft.rows("Standards"):
        return "2.1"
    has_source = any("source" in map(fold, table.headers.values()) for table in found)
    if any(table.kind == "Define" for table in found) and not has_source:
        return "2.0"  # Pinnacle 21's own layout for that version
    standard = (draft.get("Define", {"Attribute": "StandardName"}) or {}).get("Value", "")
    return "2.0" if origins & {"CRF", "eDT"} or standard.endswith("-IG") else None
