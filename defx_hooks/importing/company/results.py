"""Read analysis results, in Pinnacle 21's layouts or as one table that also holds the displays."""

from __future__ import annotations

import re
from collections.abc import Sequence

from defx_hooks.importing.company.conditions import ConditionReader
from defx_hooks.importing.company.draft import DraftWorkbook
from defx_hooks.importing.company.tables import Record, SourceTable


def read(
    draft: DraftWorkbook, results: Sequence[SourceTable], criteria: Sequence[SourceTable], clauses: ConditionReader
) -> None:
    unused = [record for table in criteria for record in table.records()]
    for record in (record for table in results for record in table.records()):
        display = record["Display"]
        if not display:
            draft.leave_out("an analysis result with no display", record.place)
            continue
        draft.fill("Analysis Displays", {"ID": display, "Title": record["Display Title"]})
        row = {**record.cells, "ID": record["ID"] or draft.new_id("Analysis Results", display)}
        own = [each for each in unused if each["Result"] == record["ID"] and each["Display"] in ("", display)]
        unused = [each for each in unused if each not in own]
        if selections := own or ([record] if record["Dataset"] else []):
            row["Selection Criteria"] = " ".join(_selection(each, clauses) for each in selections)
            row["Variables"] = ", ".join(name for each in selections for name in _variables(each))
        draft.add("Analysis Results", row, record.place)
    for record in unused:
        draft.leave_out("criteria that belong to no analysis result", record.place)


def _selection(record: Record, clauses: ConditionReader) -> str:
    dataset = record["Dataset"].upper()
    clause = clauses.clause(record, dataset)
    return f"{dataset}[{clause}]" if clause else dataset


def _variables(record: Record) -> list[str]:
    names = re.findall(r"[^\s,;]+", record["Variables"].upper())
    return [name if "." in name else f"{record['Dataset'].upper()}.{name}" for name in names]
