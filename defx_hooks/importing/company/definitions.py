"""Read the tables that variables refer to: the study, datasets, codelists, methods, comments and documents."""

from __future__ import annotations

import re
from collections.abc import Mapping

from defx_hooks.importing.company import values
from defx_hooks.importing.company.draft import DraftWorkbook
from defx_hooks.importing.company.tables import SourceTable
from defx_hooks.workbook.layout import fold

_OF_THE_WHOLE_CODELIST = ("Name", "NCI Codelist Code", "Data Type", "Terminology", "Comment")
_YES_NO_COLUMNS = ("Repeating", "Reference Data", "Has No Data")


def read_plain(draft: DraftWorkbook, table: SourceTable) -> None:
    """A table whose rows each have an ID, and need no change."""
    for record in table.records():
        if record["ID"]:
            draft.add(table.kind, {**record.cells, "ID": record["ID"]}, record.place)
        else:
            draft.leave_out("a row with no ID", record.place)


def read_attributes(draft: DraftWorkbook, table: SourceTable) -> None:
    """Pinnacle 21's own Define tab, which ends with a legend."""
    for record in table.records():
        if fold(record["Attribute"]) == "legend":
            break
        if record["Attribute"]:
            draft.add("Define", record.cells, record.place)
        else:
            draft.leave_out("a value with no attribute", record.place)


def read_study(draft: DraftWorkbook, table: SourceTable) -> None:
    """The study as one row, with a column for each attribute."""
    first, *others = table.records()
    add_study(draft, first.cells)
    for record in others:
        draft.leave_out("a second row for the study", record.place)


def add_study(draft: DraftWorkbook, attributes: Mapping[str, str]) -> None:
    name, version = values.standard(attributes.get("StandardName", ""))
    split = {"StandardName": name, "StandardVersion": attributes.get("StandardVersion") or version}
    for attribute, text in {**attributes, **split}.items():
        if text:
            draft.fill("Define", {"Attribute": attribute, "Value": text})


def read_datasets(draft: DraftWorkbook, table: SourceTable) -> None:
    for record in table.records():
        if values.is_name(record["Dataset"]):
            draft.add("Datasets", dataset_row(draft, record.cells, holds_ids(table, "Comment")), record.place)
        else:
            draft.leave_out("a row with no valid dataset name", record.place)


def dataset_row(draft: DraftWorkbook, cells: Mapping[str, str], comments_are_ids: bool = False) -> dict[str, str]:
    name = cells["Dataset"].upper()
    return {
        **cells,
        **{column: values.yes_no(cells[column]) or cells[column] for column in _YES_NO_COLUMNS if column in cells},
        "Dataset": name,
        "Class": values.dataset_class(cells.get("Class", "")),
        "Comment": draft.comment_id(cells.get("Comment", ""), name, comments_are_ids, cells.get("Comment Text", "")),
    }


def read_codelists(draft: DraftWorkbook, table: SourceTable) -> None:
    """A codelist's ID and name may be only in its first row."""
    shared: dict[str, str] = {}
    for record in table.records():
        identifier = record["ID"] or (record["Name"] if not table.header_of("ID") else "")
        if identifier and identifier != shared.get("ID"):
            shared = {"ID": identifier}
        shared |= {column: record[column] for column in _OF_THE_WHOLE_CODELIST if record[column]}
        row = {**record.cells, **shared}
        if "ID" in row and (record["Term"] or record["Dictionary"]):
            row["Comment"] = shared["Comment"] = draft.comment_id(row.get("Comment", ""), row["ID"], holds_ids=True)
            row["Data Type"] = _codelist_type(row.get("Data Type", ""))
            draft.add("Dictionaries" if record["Dictionary"] else "Codelists", row, record.place)
        else:
            draft.leave_out("a codelist row with no ID or no term", record.place)


def holds_ids(table: SourceTable, column: str) -> bool:
    """Whether a Method or Comment column is meant to hold IDs: its header says so, or no cell has several words."""
    is_said = re.search(r"(?i)(\b|_|o)id$", table.header_of(column))
    return bool(is_said) or not any(" " in record[column] for record in table.records())


def _codelist_type(text: str) -> str:
    known = values.data_type(text)
    return text if not known else "" if known.name == values.NUMBER else known.name
