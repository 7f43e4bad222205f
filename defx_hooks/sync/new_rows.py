"""Plan `sync --add`: a row for each tagged dataset, variable and value level that the workbook lacks."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from defx_hooks.code.program_code import ProgramCode
from defx_hooks.code.stored import StoredVariable, stored_data
from defx_hooks.code.study_code import study_code
from defx_hooks.core.text import Speller, listed
from defx_hooks.lineage.catalog import CODE_VARIABLE
from defx_hooks.study.model import Study
from defx_hooks.tags.model import Tag
from defx_hooks.workbook.spec import Row, Tab, grouped
from defx_hooks.workbook.xlsx.sheet import WholeNumber

_NEEDED = {
    "Datasets": ("Label", "Class", "Structure", "Key Variables", "Repeating", "Reference Data"),
    "Variables": ("Label", "Data Type", "Length", "Significant Digits", "Mandatory"),
    "ValueLevel": ("Label", "Data Type", "Length", "Significant Digits", "Mandatory"),
}


class Lacking(NamedTuple):
    """What a tag names, and what its program shows of it. The variable is empty for a dataset's own tag."""

    dataset: str
    variable: str
    code: ProgramCode
    codes: tuple[str, ...] = ()  # for a value level, its PARAMCD

    @property
    def stored(self) -> StoredVariable | None:
        data = stored_data(self.code, self.dataset)
        return data.variables.get(self.variable) if data else None

    @property
    def has_its_dataset(self) -> bool:
        return self.dataset in self.code.summary.produces

    @property
    def is_made(self) -> bool:
        """Whether the program stores the dataset, with the variable."""
        return self.has_its_dataset and (not self.variable or bool(self.stored and self.stored.is_there))


class AddedRow(NamedTuple):
    tab: Tab
    name: str
    cells: dict[str, str]  # by column
    number: int = 0

    @property
    def summary(self) -> str:
        needed = (column for column in _NEEDED.get(self.tab.role, ()) if self.tab.column(column))
        empty = [column for column in needed if column not in self.cells]
        if self.cells.get("Data Type") != "float" and "Significant Digits" in empty:
            empty.remove("Significant Digits")
        return f"{self.name}: new {self.tab.name} row {self.number}" + (
            f"; left to fill: {listed(empty)}" if empty else ""
        )


class Addition(NamedTuple):
    study: Study  # with the workbook as it is with the rows
    rows: Sequence[AddedRow] = ()


def lacking(study: Study, tag: Tag) -> Lacking | None:
    """None if it is a bare name, and its program does not tell the dataset."""
    whole, target = study_code(study), study.targets[tag.name]
    code = whole.of(tag.program)
    dataset, variable, produces = target.dataset, target.variable, code.summary.produces
    if not dataset and not tag.origin and variable in produces:
        return Lacking(variable, "", code)
    if not dataset and len(produces) != 1:
        return None
    dataset = dataset or produces[0]
    described = next((each for each in whole.described if each.tag is tag), None)
    code, codes = (described.code, described.subject.codes) if described else (code, ())
    return Lacking(dataset, variable, code, codes)


def with_new_rows(study: Study) -> Addition:
    """Nothing is written. A name that its program does not make, and that looks misspelt, gets no row."""
    found = {(row.tab, row.name): row for tag in study.tags for row in _rows_for(study, tag)}
    if not found:
        return Addition(study)
    from defx_hooks.workbook.xlsx.insert_rows import Insertion, with_rows

    insertions, rows = {}, list[AddedRow]()
    for tab, own in grouped(found.values(), lambda row: row.tab).items():
        placed = sorted(_placed(tab, own), key=lambda each: each[0])
        texts = [
            (after, {at: text for column, text in row.cells.items() if (at := tab.column(column))})
            for after, row in placed
        ]
        insertions[tab.name] = insertion = Insertion(tab.header_row, texts)
        rows += (row._replace(number=number) for (_, row), number in zip(placed, insertion.numbered, strict=True))
    workbook = replace(study.workbook, data=with_rows(study.workbook.reader, insertions))
    return Addition(replace(study, given_workbook=workbook), rows)


def _rows_for(study: Study, tag: Tag) -> Iterator[AddedRow]:
    spec, target = study.spec, study.targets[tag.name]
    wanted = None if target.rows else lacking(study, tag)
    if not wanted or (not wanted.is_made and _looks_misspelt(study, wanted, bool(target.dataset))):
        return
    dataset, variable = wanted.dataset, wanted.variable
    if dataset not in spec.datasets and spec.tab("Datasets").exists and not (variable and dataset in spec.variables):
        write = wanted.code.code.final_write(dataset)
        label = {"Label": write.label} if write and write.label else {}
        yield AddedRow(spec.tab("Datasets").require("Dataset"), dataset, {"Dataset": dataset, **label})
    cells = {"Dataset": dataset, "Variable": variable, **_attribute_cells(wanted.stored)}
    if variable and not spec.variable(dataset, variable):
        yield AddedRow(spec.tab("Variables"), f"{dataset}.{variable}", cells)
    if target.level == "value":
        yield from _value_level(
            study, tag, wanted, {column: text for column, text in cells.items() if column != "Label"}
        )


def _looks_misspelt(study: Study, wanted: Lacking, names_its_dataset: bool) -> bool:
    """Also a bare name, as it may be meant for any dataset."""
    spec, dataset, variable = study.spec, wanted.dataset, wanted.variable
    if spec.variable(dataset, variable):
        return False
    if not names_its_dataset or Speller(spec.variables.get(dataset, ())).nearest(variable):
        return True
    if spec.has_dataset(dataset) or wanted.has_its_dataset:
        return False
    return bool(Speller([*spec.datasets, *spec.variables]).nearest(dataset) or spec.variable(variable, dataset))


def _attribute_cells(variable: StoredVariable | None) -> dict[str, str]:
    if not variable:
        return {}
    given = {"type": variable.likely_type} | {kind: value for kind, (value, _, _) in variable.attributes.items()}
    cells = {"Label": given.get("label", ""), "Format": given.get("format", ""), "Data Type": given["type"]}
    if cells["Data Type"] == "number":
        cells["Data Type"] = "integer" if _is_date_or_time(cells["Format"]) else "float"
    cells["Length"] = WholeNumber(given.get("length", ""))
    return {column: text for column, text in cells.items() if text}


def _is_date_or_time(format_: str) -> bool:
    from defx_hooks.datasets.formats import sas_format
    from defx_hooks.datasets.model import Format

    parsed = Format.parse(format_)
    display = sas_format(parsed) if parsed else None
    return bool(display and display.kind != "plain")


def _value_level(study: Study, tag: Tag, wanted: Lacking, cells: dict[str, str]) -> Iterator[AddedRow]:
    """Only for a name that gives a parameter's code, as ADLB.AVAL.ALT does."""
    spec, dataset, codes = study.spec, wanted.dataset, wanted.codes
    levels = spec.values.get(f"{dataset}.{wanted.variable}", [])
    taken = {value.upper() for row in levels for test in study.resolver.conditions(row) for value in test.values}
    if not codes or codes[0] in taken:
        return
    is_in_the_code = re.search(rf"""["']{re.escape(codes[0])}["']""", wanted.code.program.text, re.I)
    if not is_in_the_code and Speller(taken).nearest(codes[0]):
        return
    own = [name for name in spec.variables.get(dataset, ()) if CODE_VARIABLE.fullmatch(name)]
    tested = "PARAMCD" if "PARAMCD" in own or not own else own[0]
    if tag.name.count(".") == 4:  # AVAL.ADLB.LBTESTCD.EQ.ALT
        tested = tag.name.split(".")[2]
    clause = f"{tested} EQ {codes[0]}"
    if (clauses := spec.tab("WhereClauses")).exists:
        clause = f"{dataset}.{tested}.EQ.{codes[0]}"
        parts = {"ID": clause, "Dataset": dataset, "Variable": tested, "Comparator": "EQ", "Value": codes[0]}
        yield from () if clauses.find(clause) else [AddedRow(clauses.require(*parts), clause, parts)]
    tab = spec.tab("ValueLevel").require("Dataset", "Variable", "Where Clause")
    yield AddedRow(tab, f"{dataset}.{wanted.variable}.{codes[0]}", {**cells, "Where Clause": clause})


def _placed(tab: Tab, rows: Sequence[AddedRow]) -> Iterator[tuple[int, AddedRow]]:
    """Each row with the one that it follows: the last of its dataset, or for a value level of its variable.

    It gets the next Order, so that no other row needs a new one.
    """
    width = {"Variables": 1, "ValueLevel": 2}.get(tab.role, 0)
    for key, own in grouped(rows, lambda row: (tab.role, *row.name.split(".")[:width])).items():
        neighbours = [row for row in tab if width and row.key[:width] == key[1:]]
        near = neighbours or [row for row in tab if width and row.key[:1] == key[1:2]]
        last_order = _last_order(neighbours if width else tab.rows)
        for count, row in enumerate(own, 1):
            order = {} if last_order is None else {"Order": WholeNumber(last_order + count)}
            yield near[-1].number if near else tab.last_row, row._replace(cells={**row.cells, **order})


def _last_order(rows: Sequence[Row]) -> int | None:
    """None if these rows leave their Order empty."""
    return max((int(row["Order"]) for row in rows if row["Order"].isdecimal()), default=None if rows else 0)
