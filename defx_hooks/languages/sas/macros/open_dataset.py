"""A dataset that macro code has opened with %SYSFUNC(OPEN()), and what that code may ask about it."""

from __future__ import annotations

from defx_hooks.languages.sas.later import Dataset, LaterValue
from defx_hooks.lineage.attributes import attribute_of
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import Call, Node, Term, text
from defx_hooks.lineage.relations.describe import Kind

_ROW_COUNTS = ("NOBS", "NLOBS", "NLOBSF", "ANY")
_ATTRIBUTES: dict[str, Kind] = {"VARTYPE": "type", "VARLEN": "length", "VARLABEL": "label", "VARFMT": "format"}


class _VariableNumber(LaterValue):
    variable = ""


class OpenDataset(Term):
    def __init__(self, dataset: Dataset) -> None:
        super().__init__("open dataset")
        self._dataset = dataset

    def answer(self, function: str, argument: Node) -> Node | None:
        """None for a function that is not followed, such as FETCH."""
        if function == "CLOSE":
            return self
        if function == "ATTRN" and argument.text.upper() in _ROW_COUNTS:
            return LaterValue(lambda: Call("NOBS", self._dataset().shape.counted_rows))
        if function == "VARNUM" and argument.op == "text":
            found = _VariableNumber(lambda: self._about(function, found.variable))
            found.variable = argument.text.upper()
            return found
        if function in _ATTRIBUTES and isinstance(argument, _VariableNumber):
            return LaterValue(lambda: self._about(function, argument.variable))
        return None

    def _about(self, function: str, variable: str) -> Node:
        """What the program has settled about a variable. The rest is up to the input that its rows come from."""
        table = self._dataset()
        presence = table.has(variable)
        facts = [variable, presence.name if presence in (Presence.NO, Presence.YES) else table.start.member]
        if function in _ATTRIBUTES and (attribute := attribute_of(table, variable, _ATTRIBUTES[function])):
            facts.append(attribute.value or "")
        return Call(function, *map(text, facts))
