"""Write where clauses as WhereClauseDefs. Rows with the same clause share one."""

from __future__ import annotations

import re
from dataclasses import dataclass
from hashlib import sha256
from typing import NamedTuple

from defx_hooks.core.text import shorten, squeeze
from defx_hooks.define_xml.cells import CellReader
from defx_hooks.define_xml.faults import left_out
from defx_hooks.define_xml.methods_and_comments import DefinitionIndex
from defx_hooks.define_xml.nodes import XmlNode
from defx_hooks.define_xml.outline import Outline
from defx_hooks.workbook import where
from defx_hooks.workbook.spec import Row
from defx_hooks.workbook.terms import is_numeric
from defx_hooks.workbook.where import Condition, WhereError

_LONGEST_NAME = 80


class ConditionCell(NamedTuple):
    """One condition of a where clause, and the cell that holds its values."""

    condition: Condition
    row: Row
    column: str


@dataclass(frozen=True)
class Clause:
    conditions: tuple[Condition, ...]
    variables: tuple[str, ...]  # the OID of each condition's variable
    comment: str  # an OID

    @property
    def name(self) -> str:
        """ADLB.PARAMCD.EQ.ALT; a long one ends in a digest, so that it stays the same when other rows change."""
        words = [word for one in self.conditions for word in (one.dataset, one.variable, one.comparator, *one.values)]
        name = ".".join(re.sub(r"[^\w.-]", "", word) for word in words)
        if len(name) > _LONGEST_NAME:
            return f"{name[: _LONGEST_NAME - 9]}.{sha256(repr(words).encode()).hexdigest()[:8]}"
        return name

    @property
    def meaning(self) -> frozenset[tuple[str, str, frozenset[str]]]:
        pairs = zip(self.variables, self.conditions, strict=True)
        return frozenset((oid, one.comparator, frozenset(one.values)) for oid, one in pairs)


class Clauses:
    def __init__(self, cells: CellReader, outline: Outline, comments: DefinitionIndex) -> None:
        self._cells = cells
        self._outline = outline
        self._comments = comments
        self.conditions: list[ConditionCell] = []
        self._defined: dict[Clause, XmlNode] = {}
        for row in cells.spec.tab("WhereClauses"):
            if row["Variable"]:
                cells.required(row, "ID", left_out("the row"), "give each condition of a clause that clause's ID")

    @property
    def nodes(self) -> list[XmlNode]:
        return list(self._defined.values())

    def read(self, row: Row, column: str, text: str, dataset: str, dependent: str) -> Clause | None:
        """Read the clause in a cell. If that fails, a draft has to leave out what `dependent` names."""
        cells = self._cells
        try:
            conditions = where.conditions(cells.spec, text, dataset)
        except WhereError as error:
            cells.faults.error("xml-invalid", row.place(column), f"the where clause {error}", left_out(dependent))
            return None
        listed = cells.spec.tab("WhereClauses").find(squeeze(text))
        places = [one.place("Variable") for one in listed] or [row.place(column)] * len(conditions)
        variables = tuple(
            self._outline.variable(one.dataset, one.variable, place, dependent)
            for one, place in zip(conditions, places, strict=True)
        )
        if fault := next(filter(None, map(self._several_values_as_one, conditions)), ""):
            cells.faults.error("xml-invalid", row.place(column), f"the where clause {fault}", left_out(dependent))
            return None
        for one in listed:
            cells.text(one, "Value")
        owners = [(one, "Value") for one in listed] or [(row, column)] * len(conditions)
        self.conditions += [ConditionCell(one, *owner) for one, owner in zip(conditions, owners, strict=True)]
        comments = [self._comments.oid(one, "Comment") for one in listed]
        if row.tab.role == "ValueLevel":
            comments.insert(0, self._comments.oid(row, "Join Comment"))
        return Clause(conditions, variables, next(filter(None, comments), "")) if all(variables) else None

    def reference(self, clause: Clause) -> XmlNode:
        """A WhereClauseRef. Only a clause that has one is written."""
        if clause not in self._defined:
            checks = [
                XmlNode(
                    "RangeCheck",
                    {"Comparator": one.comparator, "SoftHard": "Soft", "def:ItemOID": oid},
                    [XmlNode("CheckValue", text=value) for value in one.values],
                )
                for one, oid in zip(clause.conditions, clause.variables, strict=True)
            ]
            attributes = {"OID": self._cells.oids.unique(f"WC.{clause.name}"), "def:CommentOID": clause.comment}
            self._defined[clause] = XmlNode("def:WhereClauseDef", attributes, checks)
        return XmlNode("def:WhereClauseRef", {"WhereClauseOID": self._defined[clause].oid})

    def _several_values_as_one(self, condition: Condition) -> str:
        """Describe the fault if one value is really several numbers or terms of its variable, as in IN (ALT AST)."""
        spec = self._cells.spec
        for variable in spec.variable(condition.dataset, condition.variable)[:1]:
            for value in condition.values:
                words = [word for word in re.split(r"[\s,]+", value) if word.lower() not in ("and", "or")]
                if len(words) < 2:
                    continue
                terms = {term["Term"] for term in spec.tab("Codelists").find(variable["Codelist"])}
                are_numbers = is_numeric(variable["Data Type"]) and re.fullmatch(r"[-+.\d]+", "".join(words))
                if value not in terms and (are_numbers or terms.issuperset(words)):
                    advice = f"type {condition.variable} IN ({shorten(', '.join(words))}) if any of them may match"
                    return f'has "{shorten(value)}" as one value, which {condition.variable} cannot hold; {advice}'
        return ""
