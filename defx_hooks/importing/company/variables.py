"""Read tables of variables, whether each is one dataset's or has a dataset column, and their value levels."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from unicodedata import normalize

from defx_hooks.datasets import formats
from defx_hooks.datasets.model import Format
from defx_hooks.importing.company import definitions, origins, titles, values
from defx_hooks.importing.company.conditions import ConditionReader
from defx_hooks.importing.company.continued_rows import joined_records
from defx_hooks.importing.company.draft import DraftWorkbook
from defx_hooks.importing.company.tables import Record, SourceTable
from defx_hooks.importing.model import Guess
from defx_hooks.workbook.layout import fold
from defx_hooks.workbook.spec import grouped

_SHARED_WITH_THE_VARIABLE = ("Label", "Data Type", "Length", "Format", "Mandatory")


class VariableReader:
    def __init__(self, draft: DraftWorkbook, file: Path, clauses: ConditionReader) -> None:
        self._draft = draft
        self._file = file
        self._clauses = clauses
        self._counts: Counter[tuple[str, ...]] = Counter()  # of a dataset's variables, and a variable's value levels
        self._keys: dict[str, list[tuple[int, str]]] = {}
        self._codelists_by_name = {row["Name"]: row["ID"] for row in draft.rows("Codelists") if "Name" in row}
        self._seen: dict[tuple[str, str, str], dict[str, str]] = {}

    def read(self, table: SourceTable) -> None:
        has_methods = bool(self._draft.rows("Methods")) or table.header_of("Method").upper().endswith("ID")
        methods_are_ids = has_methods and definitions.holds_ids(table, "Method")
        comments_are_ids = definitions.holds_ids(table, "Comment")
        for record, dataset, variable in self._named_records(table):
            clause = self._clauses.clause(record, dataset)
            if not clause and re.search("^values?$|valuelevel|valuelist|vlm", fold(table.tab)):
                self._draft.leave_out("a value level with no where clause", record.place)
            elif not self._is_repeated(record, (dataset, variable, clause)):
                key = {"Dataset": dataset, "Variable": variable, "Where Clause": clause}
                self._add(record, key, methods_are_ids, comments_are_ids)

    def finish(self) -> None:
        """Give each value level its variable, and each dataset its keys."""
        levels = grouped(self._draft.rows("ValueLevel"), lambda row: (row["Dataset"], row["Variable"]))
        for (dataset, variable), rows in levels.items():
            key = {"Dataset": dataset, "Variable": variable}
            if not self._draft.get("Variables", key):
                shared = {column: {row.get(column, "") for row in rows} for column in _SHARED_WITH_THE_VARIABLE}
                same = {column: texts.pop() for column, texts in shared.items() if len(texts) == 1}
                self._draft.add("Variables", {**key, **same, "Order": self._next_order((dataset,))})
                self._draft.check("only value levels describe this variable; complete its row", f"{dataset}.{variable}")
        for dataset, keys in self._keys.items():
            names = ", ".join(name for _, name in sorted(keys, key=lambda key: key[0]))
            definitions.fill_dataset(self._draft, {"Dataset": dataset, "Key Variables": names})

    def _named_records(self, table: SourceTable) -> Iterator[tuple[Record, str, str]]:
        """Each row that is to be imported, with its dataset and variable. A dataset's name holds for the rows below."""
        dataset = own = self._dataset_name(table)
        in_header = re.match(r"([A-Z]\w+) ", table.header_of("Derivation")) if not table.header_of("Variable") else None
        for record in joined_records(table):
            owner, _, variable = (record["Variable"] or (in_header[1] if in_header else "")).upper().rpartition(".")
            named = owner or re.split(r" ?[(（:]| [-–—] ", record["Dataset"])[0].upper()
            is_parent = dataset == own == f"SUPP{named}"  # the rows of a SUPPAE tab may say AE
            if named and not is_parent:
                dataset = named
            if reason := _why_left_out(record, dataset, variable):
                self._draft.leave_out(reason, record.place)
                continue
            if not self._counts[dataset,]:
                self._describe_dataset(table, record, dataset)
            yield record, dataset, variable

    def _dataset_name(self, table: SourceTable) -> str:
        rows = self._draft.rows("Datasets")
        by_label = {fold(row[key]): row["Dataset"] for row in rows for key in ("Label", "Dataset") if key in row}
        return titles.dataset_name(table, self._file, by_label)

    def _describe_dataset(self, table: SourceTable, record: Record, dataset: str) -> None:
        in_row = {"Label": record["Dataset Label"], "Class": record["Class"], "Structure": record["Structure"]}
        above = titles.dataset_facts(table, dataset) if dataset == self._dataset_name(table) else {}
        cells = {**above, **{column: text for column, text in in_row.items() if text}, "Dataset": dataset}
        if (self._draft.get("Datasets", cells) or {}).get("Comment"):
            cells.pop("Comment", "")
        definitions.fill_dataset(self._draft, definitions.dataset_row(self._draft, cells))

    def _is_repeated(self, record: Record, key: tuple[str, str, str]) -> bool:
        first = self._seen.setdefault(key, record.cells)
        if first is not record.cells:
            self._draft.leave_out(f"a second row for the same {'value level' if key[2] else 'variable'}", record.place)
        return first is not record.cells

    def _add(self, record: Record, key: dict[str, str], methods_are_ids: bool, comments_are_ids: bool) -> None:
        draft, (dataset, variable, clause) = self._draft, key.values()
        name = ".".join([dataset, variable, *_words_of(clause)])
        record = origins.with_predecessor_from_comment(draft, record)
        derivation = origins.derivation(draft, record, name, methods_are_ids)
        row = {**record.cells, **key, **derivation.cells, **self._attributes(record, name), "Label": record["Label"]}
        order = self._next_order((dataset, variable) if clause else (dataset,))
        row["Order"] = record["Order"] if "Order" in record.columns else order
        comment, notes = record.text("Comment"), [record.text("Developer Notes"), derivation.notes]
        if comment and (comments_are_ids or draft.known_id("Comments", comment)):
            notes.append(derivation.comment)
        else:
            comment = values.as_lines(derivation.comment, comment)
        may_be_id = comments_are_ids and bool(record["Comment"])
        row["Comment"] = draft.comment_id(comment, name, may_be_id, record.text("Comment Text"))
        row["Developer Notes"] = values.as_lines(*notes, self._read_codelist(row, name))
        draft.add("ValueLevel" if clause else "Variables", row)
        position = record["Key Sequence"]
        if not clause and (position.isdecimal() or values.yes_no(position) == "Yes") and position != "0":
            self._keys.setdefault(dataset, []).append((int(position) if position.isdecimal() else 0, variable))

    def _next_order(self, owner: tuple[str, ...]) -> str:
        self._counts[owner] += 1
        return str(self._counts[owner])

    def _attributes(self, record: Record, name: str) -> dict[str, str]:
        """The type, length and format, which are often written in each other's columns, and Mandatory."""
        stated = values.data_type(record["Data Type"]) or values.DataType(record["Data Type"])
        length, display = _length_and_format(record, stated.length)
        data_type = stated.name or ("text" if record["Length"].startswith("$") else "")
        if data_type == values.NUMBER:
            data_type = _numeric_type(display, record["Significant Digits"])
        elif data_type and not values.data_type(data_type):
            self._draft.check("the Data Type is not one that Define-XML knows; correct it", f"{name} ({data_type})")
        if length and not length.isdecimal():
            self._draft.check("the Length is not a whole number; correct it", f"{name} ({length})")
        mandatory = values.yes_no(record["Mandatory"] or record["Core"]) or record["Mandatory"]
        if record["Core"] and not mandatory:
            self._draft.leave_out("a Core that is not Req, Exp, Perm or Cond", record.place)
        return {"Data Type": data_type, "Length": length, "Format": display, "Mandatory": mandatory}

    def _read_codelist(self, row: dict[str, str], name: str) -> str:
        """Leave only an ID in the Codelist cell. Returns a note, if the cell holds something else."""
        draft, text = self._draft, row.pop("Codelist", "")
        bare = re.sub(r"^\(([^()]*)\)$|^(\w+) ?\(C\d+\)$", r"\1\2", text.strip("* "))  # (NY), or NY (C66742)
        known = [draft.known_id(tab, each) for each in (text, bare) for tab in ("Codelists", "Dictionaries")]
        known.append(self._codelists_by_name.get(bare, ""))
        if any(known) or values.is_placeholder(bare):
            row["Codelist"] = next(filter(None, known), "")
        elif values.is_format(bare) and row["Format"] in ("", bare):
            row["Format"] = bare
        elif listed := values.listed_terms(bare):
            row["Codelist"] = draft.new_id("Codelists", name)
            for order, (term, decode) in enumerate(listed, 1):
                cells = {"ID": row["Codelist"], "Order": str(order), "Term": term, "Decoded Value": decode}
                draft.add("Codelists", cells, name)
            draft.check("a list of terms in a cell was made into a codelist", name)
        elif re.fullmatch(r"[\w.\-]+", bare) and not fold(bare).startswith("iso"):
            row["Codelist"] = bare
            draft.check("a codelist is named but not defined; add its terms to the Codelists tab", bare)
        else:
            draft.check("the codelist cell names no codelist, so its text is in Developer Notes", name)
            return f"Codelist: {text}"
        return ""


def _why_left_out(record: Record, dataset: str, variable: str) -> str:
    is_described = any(record[column] for column in ("Label", "Data Type", "Origin", "Derivation"))
    is_heading = not (is_described or record["Variable"].isupper())
    if is_heading or not values.is_name(variable):
        return "a row with no valid variable name"
    if not values.is_name(dataset):
        return "a variable whose dataset is not known; name its tab or file after the dataset"
    return "a variable that is marked as not kept" if values.yes_no(record["Keep"]) == "No" else ""


def _length_and_format(record: Record, in_type: str) -> tuple[str, str]:
    length = "" if values.is_placeholder(record["Length"]) else normalize("NFKC", record["Length"])
    display = "" if values.is_placeholder(record["Format"]) else record["Format"]
    if found := re.fullmatch(r"\$?\s*(\d+)(?:\.0?)?", length):
        return found[1], display
    if values.is_format(length) and display in ("", length):
        return in_type, length
    return length or in_type, display


def _numeric_type(display: str, digits: str) -> str:
    """A date is a whole number of days. Where nothing tells, float can hold any number."""
    parsed = Format.parse(display) or Format()
    if parsed.decimals or digits.strip("0"):
        return "float"
    return "integer" if formats.is_date_or_time(parsed) else Guess("float")


def _words_of(clause: str) -> list[str]:
    """ALT for PARAMCD EQ ALT. For a longer clause, all its words."""
    words = re.findall(r"\w+", clause, re.A)
    return words[2:] if len(words) == 3 and words[1] == "EQ" else words[:12]
