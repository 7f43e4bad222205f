"""Find the workbook rows that a tag's name means."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple

from defx_hooks.core.spelling import suggestion
from defx_hooks.core.text import Speller, listed
from defx_hooks.workbook.spec import Row, Spec, grouped

# Only value-level names need the parser of where clauses, so it is imported where it is used.
if TYPE_CHECKING:
    from defx_hooks.workbook.where import Condition


class Target(NamedTuple):
    level: Literal["dataset", "variable", "value"]
    dataset: str  # empty for a bare variable name
    variable: str
    rows: tuple[Row, ...] = ()  # of Datasets, Variables or ValueLevel
    rule: str = ""  # the rule that the name breaks, if any
    fault: str = ""  # what is wrong with the name
    advice: str = ""  # the rest of the message, from its semicolon
    by_method: bool = False  # its rows were found by their Method cells, and not by their conditions
    meant: str = ""  # the name that the message suggests


def target_from_name(name: str) -> Target:
    """What the form of a name shows, without a workbook."""
    parts = name.split(".")
    if len(parts) == 1:
        return Target("variable", "", name)
    if len(parts) == 2:
        return Target("variable", parts[0], parts[1])
    return Target("value", parts[1], parts[0]) if _is_item_name(name) else Target("value", parts[0], parts[1])


def _is_item_name(name: str) -> bool:
    """Whether it is of the form AVAL.ADLB.PARAMCD.EQ.ALT."""
    parts = name.split(".")
    if len(parts) < 5:
        return False
    from defx_hooks.workbook.where import COMPARATORS

    return parts[3] in COMPARATORS


class Resolver:
    def __init__(self, spec: Spec) -> None:
        self.spec = spec
        self._variable_spellers: dict[str, Speller] = {}
        self._value_indexes: dict[str, dict[str, list[Row]]] = {}

    def resolve(self, name: str, is_derived: bool = True) -> Target:
        form = target_from_name(name)
        if not form.dataset:
            return self._bare(name)
        if form.level == "value":
            return self._by_clause_id(name, self._value(name, form, is_derived))
        if unknown := self._unknown(form):
            return self._by_clause_id(name, unknown)
        return Target("variable", form.dataset, form.variable, self._rows(form))

    def conditions(self, row: Row) -> tuple[Condition, ...]:
        """A ValueLevel row's conditions; none if they cannot be read."""
        from defx_hooks.workbook.where import WhereError, conditions

        try:
            return conditions(self.spec, row["Where Clause"], row["Dataset"])
        except WhereError:
            return ()

    def variable_hint(self, dataset: str, variable: str) -> str:
        """The end of a message about a variable that a dataset lacks: a similar name, and the datasets that have it."""
        near = suggestion(self.variable_meant(dataset, variable))
        datasets = self._datasets_of.get(variable)
        return f"; {variable} is in {listed(datasets)}{near}" if datasets else near

    def variable_meant(self, dataset: str, variable: str) -> str:
        """As DATASET.VARIABLE. Empty if the dataset has no similar name."""
        if dataset not in self._variable_spellers:
            self._variable_spellers[dataset] = Speller(self.spec.variables.get(dataset, ()))
        return self._variable_spellers[dataset].meant(variable, f"{dataset}.")

    def _rows(self, form: Target) -> tuple[Row, ...]:
        return tuple(self.spec.variable(form.dataset, form.variable))

    def _bare(self, name: str) -> Target:
        if name in self.spec.datasets:
            return Target("dataset", name, "", tuple(self.spec.datasets[name]))
        if datasets := self._datasets_of.get(name):
            return Target(
                "variable", "", name, tuple(row for dataset in datasets for row in self.spec.variable(dataset, name))
            )
        meant = self._name_speller.meant(name)
        advice = suggestion(meant) or "; correct the name, or add its row"
        if name in self.spec.variables:
            self.spec.tab("Datasets").require("Dataset")
            advice, meant = "; add its row to the Datasets tab", ""
        fault = f"{name} is in neither the Datasets nor the Variables tab"
        return Target("variable", "", name, (), "unknown-variable", fault, advice, meant=meant)

    def _unknown(self, form: Target) -> Target | None:
        dataset, variable = form.dataset, form.variable
        if not self.spec.has_dataset(dataset):
            datasets = self._datasets_of.get(variable)
            meant = self._dataset_speller.meant(dataset)
            advice = suggestion(meant) or (f"; {variable} is in {listed(datasets)}" if datasets else "")
            if self.spec.variable(variable, dataset):
                advice, meant = "; swap the name's first two parts", ""
            rule, fault = "unknown-dataset", f"there is no dataset {dataset} in the workbook"
        elif not self._rows(form):
            advice, meant = self.variable_hint(dataset, variable), self.variable_meant(dataset, variable)
            rule, fault = "unknown-variable", f"{dataset}.{variable} is not in the Variables tab"
        else:
            return None
        return form._replace(rule=rule, fault=fault, advice=advice or "; correct it, or add its row", meant=meant)

    def _value(self, name: str, form: Target, is_derived: bool) -> Target:
        is_item, is_method_id = _is_item_name(name), name.count(".") == 2
        if (is_item or is_method_id) and (unknown := self._unknown(form)):
            return unknown
        variable = f"{form.dataset}.{form.variable}"
        index = self._value_index(variable)
        rows = index.get(f"={name}") or index.get(name) or index.get(re.sub(r"[^\w.]", "", name), [])
        users = [] if is_item else self._by_method.get(name) or self._by_numbered_method.get(name, [])
        # Sync empties the Method cells of a tag that is not Derived, and the name must mean the same row afterwards.
        if users and (is_derived or len(rows) != 1 or rows[0] in users):
            return form._replace(rows=tuple(users), by_method=True)
        if not (is_item or is_method_id):
            advice = "; use ADLB.AVAL.ALT or AVAL.ADLB.PARAMCD.EQ.ALT as a model"
            return form._replace(rule="unknown-value", fault=f"{name} is not a value-level name", advice=advice)
        if variable not in self.spec.values or len(rows) == 1:
            return form._replace(rows=tuple(rows))
        if rows:
            return _fits_several(form, name, rows, self._how_to_choose(name, variable, rows[0]))
        similar = [known for known in index if known[0] != "=" and _is_item_name(known) == is_item]
        similar += [known for known in self._rows_by_clause_id if known.startswith(f"{variable}.")]
        meant = Speller(similar).meant(name)
        fault, advice = f"no ValueLevel row of {variable} fits {name}", suggestion(meant) or "; add its row"
        return form._replace(rule="unknown-value", fault=fault, advice=advice, meant=meant)

    def _how_to_choose(self, name: str, variable: str, first: Row) -> str:
        """The advice for a value-level name that fits several of its variable's rows."""
        if len(self._value_index(variable).get(f"={self.item_name(first)}", ())) > 1:
            return f"put a name such as {variable}.X in the Method cell of one, and use that"
        return f"type {self.item_name(first)} for the first, or put {name} in their Method cells"

    def _by_clause_id(self, name: str, other: Target) -> Target:
        """The target of AVAL.ID or ADLB.AVAL.ID, where ID is a where clause's. `other` is what else the name means."""
        rows = self._rows_by_clause_id.get(name)
        if not rows or (other.rows and other.rows[0] not in rows):
            return other
        dataset, variable = rows[0]["Dataset"].upper(), rows[0]["Variable"].upper()
        if other.rows or len(rows) == 1:
            return Target("value", dataset, variable, other.rows or tuple(rows), by_method=other.by_method)
        advice = "delete the repeated rows"
        if len({row["Dataset"].upper() for row in rows}) > 1:
            advice = f"put the dataset first, as in {dataset}.{name}"
        return _fits_several(Target("value", dataset, variable), name, rows, advice)

    @cached_property
    def _rows_by_clause_id(self) -> dict[str, list[Row]]:
        """An ID's characters that a name cannot hold are left out. A hyphen may be typed or left out."""
        clauses, index = self.spec.tab("WhereClauses"), dict[str, list[Row]]()
        for row in self.spec.tab("ValueLevel") if clauses.exists else ():
            if clauses.find(row["Where Clause"]):
                short = f"{row['Variable'].upper()}.{_in_a_name(row['Where Clause'])}"
                for name in {short, short.replace("-", "")}:
                    index.setdefault(name, []).append(row)
                    index.setdefault(f"{row['Dataset'].upper()}.{name}", []).append(row)
        return index

    def _value_index(self, variable_name: str) -> dict[str, list[Row]]:
        """A variable's ValueLevel rows by each name that fits them. A name for the whole clause starts with "="."""
        if variable_name not in self._value_indexes:
            index = self._value_indexes[variable_name] = {}
            for row in self.spec.values.get(variable_name, ()):
                item = ".".join(reversed(variable_name.split(".", 1)))
                names = {f"={self.item_name(row)}", f"={row['Variable']}.{row['Where Clause']}".upper()}
                for condition in self.conditions(row):
                    names.add(f"{item}.{_conditions_as_name([condition])}")
                    if condition.comparator in ("EQ", "IN") and len(condition.values) == 1:
                        names.add(f"{variable_name}.{_in_a_name(condition.values[0])}")
                for name in names:
                    index.setdefault(name, []).append(row)
        return self._value_indexes[variable_name]

    def value_name(self, row: Row) -> str:
        """The shortest usual name that means this value level and no other. Empty if there is none."""
        owner = f"{row['Dataset']}.{row['Variable']}".upper()
        values = [each.values[0] for each in self.conditions(row) if each.comparator in ("EQ", "IN")]
        short = [f"{owner}.{value}" for value in values] if len(values) == 1 else []
        own_id = [row["Method"]] if row["Method"].upper().startswith(f"{owner}.") else []
        for name in (*short, self.item_name(row), *own_id, f"{row['Variable']}.{row['Where Clause']}"):
            if re.fullmatch(r"\w+\.\w+(?:\.[\w-]+)+", name, re.A) and self.resolve(name.upper()).rows == (row,):
                return name.upper()
        return ""

    def item_name(self, row: Row) -> str:
        """A ValueLevel row's name in the form AVAL.ADLB.PARAMCD.EQ.ALT."""
        return f"{row['Variable']}.{row['Dataset']}.{_conditions_as_name(self.conditions(row))}".upper()

    @cached_property
    def _datasets_of(self) -> dict[str, list[str]]:
        datasets: dict[str, list[str]] = {}
        for dataset, variables in self.spec.variables.items():
            for variable in variables:
                datasets.setdefault(variable, []).append(dataset)
        return datasets

    @cached_property
    def _by_method(self) -> dict[str, list[Row]]:
        return grouped(self.spec.tab("ValueLevel").rows, lambda row: row["Method"].upper())

    @cached_property
    def _by_numbered_method(self) -> dict[str, list[Row]]:
        """By NAME, the rows whose method sync called NAME.2 because NAME was taken. Q1.2 may be a value instead."""

        def name(row: Row) -> str:
            found = re.fullmatch(r"([^.]+\.[^.]+\.([^.]+))\.([2-9]|[1-9]\d+)", row["Method"].upper())
            values = (
                (value.upper() for condition in self.conditions(row) for value in condition.values) if found else ()
            )
            return found[1] if found and f"{found[2]}.{found[3]}" not in values else ""

        return grouped(self.spec.tab("ValueLevel").rows, name)

    @cached_property
    def _dataset_speller(self) -> Speller:
        return Speller([*self.spec.datasets, *self.spec.variables])

    @cached_property
    def _name_speller(self) -> Speller:
        return Speller([*self.spec.datasets, *self._datasets_of])


def _fits_several(form: Target, name: str, rows: Sequence[Row], advice: str) -> Target:
    fault = f"{name} fits ValueLevel rows {listed(str(row.number) for row in rows)}"
    return form._replace(rule="unknown-value", fault=fault, advice=f"; {advice}")


def _conditions_as_name(found: Sequence[Condition]) -> str:
    return ".".join(".".join([one.variable, one.comparator, *map(_in_a_name, one.values)]) for one in found)


def _in_a_name(value: str) -> str:
    """A value as a name can hold it: Week 24 is WEEK24."""
    return re.sub(r"[^\w.-]", "", value, flags=re.A).upper()
