"""What a tag's name stands for in the workbook."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cached_property
from typing import Literal, NamedTuple

from defx_hooks.core.text import Speller, listed
from defx_hooks.workbook.spec import Row, Spec, grouped
from defx_hooks.workbook.where import COMPARATORS, Condition, WhereError, conditions


class Target(NamedTuple):
    level: Literal["dataset", "variable", "value"]
    dataset: str  # empty for a bare variable name
    variable: str
    rows: tuple[Row, ...] = ()  # of Datasets, Variables or ValueLevel
    rule: str = ""  # the rule that the name breaks, if any
    message: str = ""
    by_method: bool = False  # its rows were found by their Method cells, and not by their conditions


def target_from_name(name: str) -> Target:
    """What can be told from a name alone."""
    parts = name.split(".")
    if len(parts) == 1:
        return Target("variable", "", name)
    if len(parts) == 2:
        return Target("variable", parts[0], parts[1])
    return Target("value", parts[1], parts[0]) if _is_item_name(name) else Target("value", parts[0], parts[1])


def _is_item_name(name: str) -> bool:
    """Whether it is of the form AVAL.ADLB.PARAMCD.EQ.ALT."""
    parts = name.split(".")
    return len(parts) >= 5 and parts[3] in COMPARATORS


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
            return self._value(name, form, is_derived)
        return self._unknown(form) or Target("variable", form.dataset, form.variable, self._rows(form))

    def conditions(self, row: Row) -> tuple[Condition, ...]:
        """A ValueLevel row's conditions; none if they cannot be read."""
        try:
            return conditions(self.spec, row["Where Clause"], row["Dataset"])
        except WhereError:
            return ()

    def variable_hint(self, dataset: str, variable: str) -> str:
        """The end of a message about a variable that a dataset lacks: the nearest name, and who does have it."""
        if dataset not in self._variable_spellers:
            self._variable_spellers[dataset] = Speller(self.spec.variables.get(dataset, ()))
        near = self._variable_spellers[dataset].hint(variable, f"{dataset}.")
        owners = self._owners.get(variable)
        return f"; {variable} is in {listed(owners)}{near}" if owners else near

    def _rows(self, form: Target) -> tuple[Row, ...]:
        return tuple(self.spec.variable(form.dataset, form.variable))

    def _bare(self, name: str) -> Target:
        if name in self.spec.datasets:
            return Target("dataset", name, "", tuple(self.spec.datasets[name]))
        if owners := self._owners.get(name):
            return Target(
                "variable", "", name, tuple(row for owner in owners for row in self.spec.variable(owner, name))
            )
        remedy = self._all_names.hint(name) or "; correct the name, or add its row"
        if name in self.spec.variables:
            self.spec.tab("Datasets").require("Dataset")
            remedy = "; add its row to the Datasets tab"
        message = f"{name} is in neither the Datasets nor the Variables tab{remedy}"
        return Target("variable", "", name, (), "unknown-variable", message)

    def _unknown(self, form: Target) -> Target | None:
        dataset, variable = form.dataset, form.variable
        if not self.spec.has_dataset(dataset):
            owners = self._owners.get(variable)
            remedy = self._datasets.hint(dataset) or (f"; {variable} is in {listed(owners)}" if owners else "")
            if self.spec.variable(variable, dataset):
                remedy = "; swap the name's first two parts"
            rule, message = "unknown-dataset", f"there is no dataset {dataset} in the workbook{remedy}"
        elif not self._rows(form):
            remedy = self.variable_hint(dataset, variable)
            rule, message = "unknown-variable", f"{dataset}.{variable} is not in the Variables tab{remedy}"
        else:
            return None
        return Target(
            form.level, dataset, variable, (), rule, message + ("" if remedy else "; correct it, or add its row")
        )

    def _value(self, name: str, form: Target, is_derived: bool) -> Target:
        def unknown(message: str) -> Target:
            return Target("value", form.dataset, form.variable, (), "unknown-value", message)

        item, is_method_id = _is_item_name(name), name.count(".") == 2
        if (item or is_method_id) and (fault := self._unknown(form)):
            return fault
        owner = f"{form.dataset}.{form.variable}"
        index = self._value_index(owner)
        rows = index.get(f"={name}") or index.get(name) or index.get(re.sub(r"[^\w.]", "", name), [])
        users = [] if item else self._by_method.get(name) or self._by_numbered_method.get(name, [])
        # Sync empties the Method cells of a tag that is not Derived, and the name must mean the same row afterwards.
        if users and (is_derived or len(rows) != 1 or rows[0] in users):
            return Target("value", form.dataset, form.variable, tuple(users), by_method=True)
        if not (item or is_method_id):
            return unknown(f"{name} is no value-level name; use ADLB.AVAL.ALT or AVAL.ADLB.PARAMCD.EQ.ALT as a model")
        if owner not in self.spec.values:
            return form
        if len(rows) == 1:
            return Target("value", form.dataset, form.variable, tuple(rows))
        if rows:
            places = listed(str(row.number) for row in rows)
            remedy = f"type {self.item_name(rows[0])} for the first, or put {name} in their Method cells"
            if len(index.get(f"={self.item_name(rows[0])}", ())) > 1:
                remedy = f"put a name such as {owner}.X in the Method cell of one, and use that"
            return unknown(f"{name} fits ValueLevel rows {places}; {remedy}")
        alike = [known for known in index if known[0] != "=" and _is_item_name(known) == item]
        return unknown(f"no ValueLevel row of {owner} fits {name}{Speller(alike).hint(name) or '; add its row'}")

    def _value_index(self, owner: str) -> dict[str, list[Row]]:
        """A variable's ValueLevel rows by each name that fits them. After "=" stands a name for the whole clause."""
        if owner not in self._value_indexes:
            index = self._value_indexes[owner] = {}
            for row in self.spec.values.get(owner, ()):
                item = ".".join(reversed(owner.split(".", 1)))
                names = {f"={self.item_name(row)}", f"={row['Variable']}.{row['Where Clause']}".upper()}
                for condition in self.conditions(row):
                    names.add(f"{item}.{_spelled([condition])}")
                    if condition.comparator in ("EQ", "IN") and len(condition.values) == 1:
                        names.add(f"{owner}.{_in_a_name(condition.values[0])}")
                for name in names:
                    index.setdefault(name, []).append(row)
        return self._value_indexes[owner]

    def item_name(self, row: Row) -> str:
        """A ValueLevel row's name in the form AVAL.ADLB.PARAMCD.EQ.ALT."""
        return f"{row['Variable']}.{row['Dataset']}.{_spelled(self.conditions(row))}".upper()

    @cached_property
    def _owners(self) -> dict[str, list[str]]:
        owners: dict[str, list[str]] = {}
        for dataset, variables in self.spec.variables.items():
            for variable in variables:
                owners.setdefault(variable, []).append(dataset)
        return owners

    @cached_property
    def _by_method(self) -> dict[str, list[Row]]:
        return grouped(self.spec.tab("ValueLevel").rows, lambda row: row["Method"].upper())

    @cached_property
    def _by_numbered_method(self) -> dict[str, list[Row]]:
        """By NAME, the rows that sync gave NAME.2 as NAME was taken. A value such as Q1.2 is no such number."""

        def name(row: Row) -> str:
            found = re.fullmatch(r"([^.]+\.[^.]+\.([^.]+))\.([2-9]|[1-9]\d+)", row["Method"].upper())
            values = (
                (value.upper() for condition in self.conditions(row) for value in condition.values) if found else ()
            )
            return found[1] if found and f"{found[2]}.{found[3]}" not in values else ""

        return grouped(self.spec.tab("ValueLevel").rows, name)

    @cached_property
    def _datasets(self) -> Speller:
        return Speller([*self.spec.datasets, *self.spec.variables])

    @cached_property
    def _all_names(self) -> Speller:
        return Speller([*self.spec.datasets, *self._owners])


def _spelled(found: Sequence[Condition]) -> str:
    return ".".join(".".join([one.variable, one.comparator, *map(_in_a_name, one.values)]) for one in found)


def _in_a_name(value: str) -> str:
    """A value as a name can hold it: Week 24 is WEEK24."""
    return re.sub(r"[^\w.-]", "", value, flags=re.A).upper()
