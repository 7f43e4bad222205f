"""Rules that each dataset and variable has one row, and that every name in a cell refers to a row."""

from __future__ import annotations

from collections.abc import Iterator

from defx_hooks.core.findings import Problem
from defx_hooks.core.text import Speller, shorten
from defx_hooks.define_xml.faults import missing_column
from defx_hooks.rules.workbook.checked_workbook import CheckedWorkbook
from defx_hooks.rules.workbook.common import at, define_rule, id_hint, tab_example, variable_example
from defx_hooks.workbook.spec import Row, grouped
from defx_hooks.workbook.terms import key_variables
from defx_hooks.workbook.where import WhereError, conditions

_MANY_ROWS = 3
_AGE = {"Dataset": "ADSL", "Variable": "AGE"}
_ALT = {"Dataset": "ADLB", "Variable": "AVAL", "Where Clause": "PARAMCD EQ ALT"}


@define_rule("error", bad=tab_example("Variables", _AGE, _AGE), good=tab_example("Variables", _AGE))
def duplicate_variable(book: CheckedWorkbook) -> Iterator[Problem]:
    """A dataset, a variable or a value level has two rows.

    Define-XML can describe a dataset (OD0030) or a variable (OD0031) only once.
    """
    spec = book.study.spec
    items = [row for tab in ("Variables", "ValueLevel") for row in spec.tab(tab) if row["Variable"]]

    def meaning(row: Row) -> str:
        """One where clause can be spelled in many ways."""
        found = book.study.resolver.conditions(row) if row.tab.role == "ValueLevel" else ()
        return f"{row['Dataset']}.{row['Variable']}".upper() + str(sorted(found)) if found else row.name

    for first, *others in grouped([*spec.tab("Datasets"), *items], meaning).values():
        column = first.tab.layout.key[-1]
        if not first.tab.column(column):
            continue  # the rows only look alike, and the missing column is reported by itself
        number = "OD0030" if column == "Dataset" else "OD0031"
        for row in others:
            message = f"{row.name} is in row {first.number} too; delete one row"
            yield at(row, column, message, first.place(column), number=number)


@define_rule("error", bad=tab_example("Variables", {**_AGE, "Dataset": "ADVS"}), good=tab_example("Variables", _AGE))
def undefined_dataset(book: CheckedWorkbook) -> Iterator[Problem]:
    """Variables belong to a dataset that the Datasets tab does not have (DD0067).

    They would be missing from define.xml.
    """
    spec = book.spec
    known, without_variables = Speller(spec.datasets), Speller(spec.datasets.keys() - spec.variables.keys())
    for name, (first, *others) in grouped(book.items, lambda row: row["Dataset"].upper()).items():
        if name not in spec.datasets:
            # A name in many rows is a slip only if the dataset that was meant has no rows.
            hint = (without_variables if len(others) >= _MANY_ROWS else known).hint(name)
            message = f"{name} is not in the Datasets tab{hint or '; add its row'}"
            yield Problem(first.place("Dataset"), message, names=(name,), numbers=("DD0067",))


@define_rule(
    "error", bad=tab_example("ValueLevel", {**_ALT, "Variable": "AVALC"}), good=tab_example("ValueLevel", _ALT)
)
def undefined_variable(book: CheckedWorkbook) -> Iterator[Problem]:
    """Value levels belong to a variable that the Variables tab does not have (DD0081).

    They would be missing from define.xml.
    """
    for name, (first, *_) in book.spec.values.items():
        dataset, _, variable = name.partition(".")
        if not book.spec.variable(dataset, variable):
            advice = book.study.resolver.variable_hint(dataset, variable) or "; add its row"
            yield at(
                first, "Variable", f"{name} has value levels but is not in the Variables tab{advice}", number="DD0081"
            )


@define_rule(
    "error",
    bad=variable_example(Codelist="AGES"),
    good=variable_example(Codelist="AGES") + tab_example("Codelists", {"ID": "AGES", "Term": "18"}),
)
def undefined_codelist(book: CheckedWorkbook) -> Iterator[Problem]:
    """A Codelist cell holds an ID that is in neither the Codelists nor the Dictionaries tab (OD0048).

    The reference in define.xml would be broken.
    """
    tabs = [book.spec.tab("Codelists"), book.spec.tab("Dictionaries")]
    if unreadable := [missing_column(tab, "ID", "DD0003") for tab in tabs if tab.rows and not tab.column("ID")]:
        yield from unreadable
        return
    known = Speller(row["ID"] for tab in tabs for row in tab)
    for row in book.items:
        if (name := row["Codelist"]) and not any(tab.find(name) for tab in tabs):
            fault = f'{row.name} names the codelist "{shorten(name)}", which is not defined'
            yield at(
                row,
                "Codelist",
                fault + (id_hint(known, row, name) or "; add it to the Codelists or Dictionaries tab"),
                about=name,
                number="OD0048",
            )


@define_rule(
    "error", bad=tab_example("ValueLevel", {**_ALT, "Where Clause": "WC.ALT"}), good=tab_example("ValueLevel", _ALT)
)
def undefined_where_clause(book: CheckedWorkbook) -> Iterator[Problem]:
    """A value level's where clause is not defined, cannot be read, or tests a variable that has no row.

    Nobody could tell which records the row describes. An unknown variable is a broken reference (OD0046).
    """
    spec = book.spec
    for row in (row for rows in spec.values.values() for row in rows):
        try:
            found = conditions(spec, row["Where Clause"], row["Dataset"])
        except WhereError as error:
            yield at(row, "Where Clause", f"the where clause {error}", about=row["Where Clause"])
            continue
        listed = spec.tab("WhereClauses").find(row["Where Clause"])
        for position, (dataset, variable, *_) in enumerate(found):
            if not spec.variable(dataset, variable):
                advice = book.study.resolver.variable_hint(dataset, variable) or "; correct it, or add its row"
                message = f"the where clause tests {dataset}.{variable}, which is not in the Variables tab"
                problem = at(row, "Where Clause", message + advice, about=row["Where Clause"], number="OD0046")
                yield problem._replace(place=listed[position].place("Variable")) if listed else problem


@define_rule(
    "error",
    bad=tab_example("Datasets", {"Dataset": "ADSL", "Key Variables": "STUDYID, USUBJID"}),
    good=tab_example("Datasets", {"Dataset": "ADSL", "Key Variables": "USUBJID"}),
)
def undefined_key(book: CheckedWorkbook) -> Iterator[Problem]:
    """A dataset's key variable is not one of its variables (OD0046).

    The keys tell a reviewer what makes a record unique.
    """
    for row in book.spec.tab("Datasets"):
        for key in key_variables(row) if row.name else ():
            if not book.spec.variable(row.name, key):
                advice = Speller(book.spec.variables.get(row.name, ())).hint(key) or "; correct it, or add its row"
                message = f"the key variable {row.name}.{key} is not in the Variables tab{advice}"
                yield at(row, "Key Variables", message, about=f"{row.name}.{key}", number="OD0046")
