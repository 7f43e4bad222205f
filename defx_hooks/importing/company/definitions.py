"""Read the tables that variables refer to: the study, datasets, codelists, methods, comments and documents."""

from __future__ import annotations

import re
from collections.abc import Mapping

from defx_hooks.importing.company import values
from defx_hooks.importing.company.draft import DraftWorkbook
from defx_hooks.importing.company.tables import SourceTable
from defx_hooks.workbook.layout import fold, layout_of

_OF_THE_WHOLE_CODELIST = ("Name", "NCI Codelist Code", "Data Type", "Terminology", "Comment")
_YES_NO_COLUMNS = ("Repeating", "Reference Data", "Has No Data")


def read_plain(draft: DraftWorkbook, table: SourceTable) -> None:
    """A table whose rows each have an ID or a name. With no column for them, a method gets a Name and a Type."""
    key = layout_of(table.kind).key[0]
    for record in table.records():
        usual = {"Name": record[key], "Type": "Computation"} if table.kind == "Methods" else {}
        implied = {column: text for column, text in usual.items() if column not in record.columns}
        if record[key]:
            draft.add(table.kind, {**implied, **record.cells, key: record[key]}, record.place)
        else:
            draft.leave_out(f"a row with no {key}", record.place)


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


def fill_dataset(draft: DraftWorkbook, cells: Mapping[str, str]) -> None:
    """Fill the empty cells of a dataset's row. A second list of keys that differs from the first is kept as a note."""
    draft.fill("Datasets", cells)
    row, keys = draft.get("Datasets", cells) or {}, cells.get("Key Variables", "")
    if keys and re.findall(r"\w+", keys.upper()) != re.findall(r"\w+", row["Key Variables"].upper()):
        row["Developer Notes"] = values.as_lines(row.get("Developer Notes", ""), f"Other keys: {keys}")
        message = "two lists of keys differ; one is in Key Variables, and the other in Developer Notes"
        draft.check(message, f"{row['Dataset']} ({keys})")


def read_codelists(draft: DraftWorkbook, table: SourceTable) -> None:
    """A codelist's ID and name may be only in its first row."""
    shared: dict[str, str] = {}
    for record in table.records():
        identifier = record["ID"] or (record["Name"] if not table.header_of("ID") else "")
        if identifier and identifier != shared.get("ID"):
            shared = {"ID": identifier}
        shared |= {column: record[column] for column in _OF_THE_WHOLE_CODELIST if record[column]}
        row = {**record.cells, **shared}
        for column in ("NCI Codelist Code", "NCI Term Code"):
            if column in row and not values.is_nci_code(row[column]):
                draft.leave_out("a code that is not an NCI code, such as C66731", row.pop(column))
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
    if not known:
        return text
    return "" if known.name == values.NUMBER else known.name
