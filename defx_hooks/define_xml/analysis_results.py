"""Write Analysis Results Metadata: displays, their results, and the data that each result was computed from.

The current layout has a result's data in its own row. The legacy one has a row for each dataset, in Analysis Criteria.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from defx_hooks.core.text import did_you_mean, shorten
from defx_hooks.define_xml.cells import CLASSES, Choices, advice_for_unknown_name
from defx_hooks.define_xml.documents import unique_links
from defx_hooks.define_xml.faults import left_out
from defx_hooks.define_xml.nodes import XmlNode, non_empty
from defx_hooks.define_xml.variables import Items
from defx_hooks.define_xml.where_clauses import Clause
from defx_hooks.workbook.spec import Row, Spec, Tab
from defx_hooks.workbook.terms import RESULT_PURPOSES, RESULT_REASONS
from defx_hooks.workbook.where import WhereError, selections

_RESULT = "the result"
# Both lists may be extended, so they only correct the spelling.
REASONS = Choices(RESULT_REASONS)
PURPOSES = Choices(RESULT_PURPOSES)
_PARAMETER_VARIABLES = ("PARAMCD", "PARAM", "PARAMN")


@dataclass(frozen=True)
class ResultDataset:
    """One dataset of a result. If it is not complete, its fault has been recorded."""

    dataset: str  # an OID
    variables: Sequence[str]  # OIDs
    clause: Clause | None
    is_complete: bool


class Results:
    def __init__(self, items: Items) -> None:
        self._items = items
        self._cells = items.cells
        self._documents = items.documents
        self.datasets: dict[Row, list[ResultDataset]] = {}  # of each result whose datasets could all be read
        self._displays, self._results, self._criteria = (
            items.cells.spec.tab(f"Analysis {name}") for name in ("Displays", "Results", "Criteria")
        )

    def node(self) -> XmlNode | None:
        displays = list(self._cells.unique_rows(self._displays, "ID"))
        criteria = self._by_owner(self._criteria, "Result", self._results)
        results = self._by_owner(self._results, "Display", self._displays)
        built = {row: self._result(row, criteria.get(row, ())) for row in self._results}
        nodes = []
        for display in displays:
            own = [built[row] for row in self._cells.unique_rows(results.get(display, ()), "ID")]
            nodes.append(self._display(display, own))
        return non_empty("arm:AnalysisResultDisplays", [node for node in nodes if node])

    def _by_owner(self, tab: Tab, column: str, owners: Tab) -> dict[Row, list[Row]]:
        """Group a tab's rows by the row that each names in a column. Two displays may use the same result IDs."""
        found: dict[Row, list[Row]] = {}
        for row in tab:
            name = self._cells.required(row, column, left_out("the row"))
            named = owners.find(name) if name else ()
            display = row["Display"] if owners is self._results else ""
            if display:
                named = [owner for owner in named if owner["Display"].upper() == display.upper()]
            if named:
                found.setdefault(named[0], []).append(row)
            elif name:
                within = f" of {display}" if display else ""
                near = "" if owners.find(name) else did_you_mean(name, (owner.name for owner in owners))
                message = f"{shorten(name)}{within} is not in the {owners.name} tab{advice_for_unknown_name(near)}"
                self._cells.faults.error("xml-undefined", row.place(column), message, left_out("the row"))
        return found

    def _display(self, row: Row, results: Sequence[XmlNode | None]) -> XmlNode | None:
        cells = self._cells
        title = cells.required(row, "Title", left_out("the display"))
        references = self._documents.cited(row, "Document", "Pages")
        if not results:
            message = f"{row.name} has no rows in the {self._results.name} tab; add one, or delete this row"
            cells.faults.error("xml-missing", row.place("ID"), message, left_out("the display"))
        elif not any(results):
            cells.faults.consequence(row.place("ID"), f"each result of {row.name}", "the display")
        if not (title and any(results)):
            return None
        name = cells.line(row, "ID")
        attributes = {"OID": cells.oids.new("RD", name), "Name": name}
        children = [cells.translated(title), *references, *results]
        return XmlNode("arm:ResultDisplay", attributes, children, place=row.place("ID"))

    def _result(self, row: Row, criteria: Sequence[Row]) -> XmlNode | None:
        cells = self._cells
        required = [cells.required(row, column, left_out(_RESULT)) for column in ("Description", "Reason", "Purpose")]
        _, reason, purpose = required
        chosen = [*self._in_row(row), *map(self._in_criteria, criteria)]
        if not (chosen or row["Selection Criteria"] or row["Variables"]):
            legacy = f"add its rows to the {self._criteria.name} tab"
            advice = legacy if self._criteria.exists else "fill in its Variables and Selection Criteria"
            message = f"{row.name} names no dataset; {advice}"
            cells.faults.error("xml-missing", row.place("Selection Criteria"), message, left_out(_RESULT))
        join = {"def:CommentOID": self._items.comments.oid(row, "Join Comment")}
        notes = self._documentation_and_code(row)
        if not (chosen and all(one.is_complete for one in chosen)):
            return None
        self.datasets[row] = chosen
        if not all(required):
            return None
        parameters = (f"{name}.PARAMCD" for name in parameter_datasets(cells.spec, chosen))
        attributes = {
            "OID": cells.oids.new("AR", cells.line(row, "ID")),
            "ParameterOID": next(filter(None, map(self._items.outline.variable_oid, parameters)), ""),
            "AnalysisReason": REASONS.get(reason) or reason,
            "AnalysisPurpose": PURPOSES.get(purpose) or purpose,
        }
        datasets = XmlNode("arm:AnalysisDatasets", join, [self._dataset(one) for one in chosen])
        children = [cells.translated(cells.text(row, "Description")), datasets, *notes]
        return XmlNode("arm:AnalysisResult", attributes, children, place=row.place("ID"))

    def _in_row(self, row: Row) -> list[ResultDataset]:
        column = "Selection Criteria"
        try:
            typed = selections(self._cells.text(row, column))
        except WhereError as error:
            self._cells.faults.error("xml-invalid", row.place(column), f"the selection {error}", left_out(_RESULT))
            return []
        names = _names(self._cells.line(row, "Variables"))
        datasets = dict.fromkeys([*(dataset for dataset, _ in typed), *(dataset for dataset, _ in names if dataset)])
        if len(datasets) != 1 and not all(dataset for dataset, _ in names):
            advice = "put its dataset before each variable, as in ADLB.AVAL"
            self._cells.invalid(row, "Variables", left_out(_RESULT), advice)
            return []
        typed += [(dataset, "") for dataset in datasets if dataset not in dict(typed)]
        return [
            self._selection(row, column, dataset, clause, [name for name in names if name[0] in (dataset, "")])
            for dataset, clause in typed
        ]

    def _in_criteria(self, row: Row) -> ResultDataset:
        dataset = self._cells.required(row, "Dataset", left_out(_RESULT)).upper()
        if not dataset:
            return ResultDataset("", (), None, is_complete=False)
        names = _names(self._cells.line(row, "Variables"))
        return self._selection(row, "Where Clause", dataset, self._cells.text(row, "Where Clause"), names)

    def _selection(self, row: Row, column: str, dataset: str, text: str, names: list[tuple[str, str]]) -> ResultDataset:
        outline = self._items.outline
        named_in = column if dataset in row[column].upper() else "Variables"
        oid = outline.dataset(dataset, row.place("Dataset" if row["Dataset"] else named_in), _RESULT, "DD0095")
        if not self._cells.spec.has_dataset(dataset):
            return ResultDataset("", (), None, is_complete=False)
        place = row.place("Variables")
        variables = [outline.variable(owner or dataset, name, place, _RESULT, "DD0097") for owner, name in names]
        clause = self._items.clauses.read(row, column, text, dataset, _RESULT) if text else None
        return ResultDataset(oid, variables, clause, bool(oid and all(variables) and (clause or not text)))

    def _dataset(self, selection: ResultDataset) -> XmlNode:
        where = self._items.clauses.reference(selection.clause) if selection.clause else None
        variables = [XmlNode("arm:AnalysisVariable", {"ItemOID": oid}) for oid in dict.fromkeys(selection.variables)]
        return XmlNode("arm:AnalysisDataset", {"ItemGroupOID": selection.dataset}, [where, *variables])

    def _documentation_and_code(self, row: Row) -> list[XmlNode | None]:
        """Pages belong to the program if there is one, else to the documentation."""
        cells, documents = self._cells, self._documents
        has_program = bool(row["Programming Document"])
        text, linked = documents.linked(row, "Documentation")
        cited = documents.cited(row, "Documentation Refs", "" if has_program else "Pages")
        if cited:
            cells.required(row, "Documentation", left_out("the Documentation Refs"), "say what its documents show")
        links = unique_links([*linked, *cited])
        documentation = XmlNode("arm:Documentation", children=[cells.translated(text), *links])
        context, code = cells.line(row, "Programming Context"), cells.text(row, "Programming Code")
        program = documents.cited(row, "Programming Document", "Pages") if has_program else []
        children = [XmlNode("arm:Code", text=code) if code else None, *program]
        programming = XmlNode("arm:ProgrammingCode", {"Context": context}, children)
        return [documentation if text else None, programming if context or code or program else None]


def _names(text: str) -> list[tuple[str, str]]:
    """The dataset, which may be empty, and the variable of each name in a list."""
    parts = (name.rpartition(".") for name in re.findall(r"[^\s,;]+", text.upper()))
    return [(dataset, variable) for dataset, _, variable in parts]


def parameter_datasets(spec: Spec, datasets: Sequence[ResultDataset]) -> list[str]:
    """The BDS datasets from which a result selects parameters. Only these may give it a ParameterOID."""
    conditions = (condition for one in datasets if one.clause for condition in one.clause.conditions)
    names = dict.fromkeys(one.dataset for one in conditions if one.variable in _PARAMETER_VARIABLES)
    return [
        name
        for name in names
        if any(CLASSES.get(row["Class"]).endswith("BASIC DATA STRUCTURE") for row in spec.datasets.get(name, ()))
    ]
