"""Import a WhereClauseDef as the text of a cell."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from defx_hooks.importing.define_xml.references import WorkbookIds
from defx_hooks.importing.define_xml.source import DefineSource, Element
from defx_hooks.workbook.where import Condition, clause_text

_FOR_SEVERAL_VALUES = {"EQ": "IN", "NE": "NOTIN"}


class WhereClauseReader:
    """`items` has the ItemRefs and ItemDefs of each ItemGroupDef."""

    def __init__(
        self, source: DefineSource, ids: WorkbookIds, items: Mapping[Element, Sequence[tuple[Element, Element]]]
    ) -> None:
        self._source = source
        self._ids = ids
        self._datasets: dict[Element, list[str]] = {}  # several datasets may share one ItemDef
        for group, pairs in items.items():
            for _, item in pairs:
                self._datasets.setdefault(item, []).append(source.get(group, "Name"))

    def variable(self, reference: Element, dataset: str) -> tuple[str, str] | None:
        """The dataset and the name of the variable that an ItemOID refers to. The given dataset is preferred."""
        item = self._source.follow(reference, "ItemOID", "ItemDef")
        if item is None:
            return None
        datasets = self._datasets.get(item, [dataset])
        if item not in self._datasets:
            self._source.problem(reference, "ItemOID refers to an ItemDef of no dataset, so only its name is imported")
        return dataset if dataset in datasets else datasets[0], item.get("Name", "").strip()

    def read(self, reference: Element | None, dataset: str) -> tuple[str, str]:
        """The text of the clause that a WhereClauseRef refers to, and the ID of its comment.

        If one condition cannot be read, the text is empty: the others alone would select too many records.
        """
        clause = self._source.follow(reference, "WhereClauseOID", "WhereClauseDef")
        if clause is None:
            return "", ""
        checks = self._source.children(self._source.use(clause), "RangeCheck")
        conditions = [condition for check in checks if (condition := self._condition(check, dataset))]
        if len(conditions) < len(checks):
            self._source.leave_out(clause, "a where clause that tests a variable that the file does not have")
            conditions = []
        return clause_text(conditions, dataset), self._ids.comment(clause)

    def _condition(self, check: Element, dataset: str) -> Condition | None:
        source = self._source
        comparator = source.get(check, "Comparator").upper()
        values = tuple(source.text(value) for value in source.children(check, "CheckValue")) or ("",)
        if len(values) > 1 and comparator in _FOR_SEVERAL_VALUES:
            source.problem(check, "a RangeCheck has EQ or NE with several values, and is imported with IN or NOTIN")
            comparator = _FOR_SEVERAL_VALUES[comparator]
        variable = self.variable(check, dataset)
        return Condition(*variable, comparator, values) if variable else None
