"""Rules on datasets and variables: each is defined once, fits a transport file, and names what exists."""

from __future__ import annotations

from collections.abc import Iterator

from defx_hooks.core.findings import Problem
from defx_hooks.core.text import Speller, shorten
from defx_hooks.rules.workbook.common import at, items, tab_example, variable_example, workbook_rule
from defx_hooks.study.model import Study
from defx_hooks.workbook.spec import Row, grouped
from defx_hooks.workbook.terms import key_variables
from defx_hooks.workbook.where import WhereError, conditions

NAME_LIMIT, LABEL_LIMIT = 8, 40

_AGE = {"Dataset": "ADSL", "Variable": "AGE"}
_ALT = {"Dataset": "ADLB", "Variable": "AVAL", "Where Clause": "PARAMCD EQ ALT"}


@workbook_rule("error", bad=tab_example("Variables", _AGE, _AGE), good=tab_example("Variables", _AGE))
def duplicate_variable(study: Study) -> Iterator[Problem]:
    """A dataset, a variable or a value level has two rows.

    Define-XML can describe it only once.
    """
    spec = study.spec

    def meaning(row: Row) -> str:
        """One where clause can be spelled in many ways."""
        found = study.resolver.conditions(row) if row.tab.role == "ValueLevel" else ()
        return f"{row['Dataset']}.{row['Variable']}".upper() + str(sorted(found)) if found else row.name

    for first, *others in grouped([*spec.tab("Datasets"), *items(spec)], meaning).values():
        column = "Dataset" if first.tab.role == "Datasets" else "Variable"
        for row in others:
            yield at(row, column, f"{row.name} is in row {first.number} too; delete one row", first.place(column))


@workbook_rule("error", bad=tab_example("Variables", {**_AGE, "Dataset": "ADVS"}), good=tab_example("Variables", _AGE))
def undefined_dataset(study: Study) -> Iterator[Problem]:
    """Variables belong to a dataset that the Datasets tab does not have.

    They would be missing from define.xml.
    """
    spec = study.spec
    known = Speller(spec.datasets)
    for name, (first, *_) in grouped(list(items(spec)), lambda row: row["Dataset"].upper()).items():
        if name not in spec.datasets:
            message = f"{name} is not in the Datasets tab{known.hint(name) or '; add its row'}"
            yield Problem(first.place("Dataset"), message, names=(name,))


@workbook_rule(
    "error", bad=tab_example("ValueLevel", {**_ALT, "Variable": "AVALC"}), good=tab_example("ValueLevel", _ALT)
)
def undefined_variable(study: Study) -> Iterator[Problem]:
    """Value levels belong to a variable that the Variables tab does not have.

    They would be missing from define.xml.
    """
    for name, (first, *_) in study.spec.values.items():
        dataset, _, variable = name.partition(".")
        if not study.spec.variable(dataset, variable):
            remedy = study.resolver.variable_hint(dataset, variable) or "; add its row"
            yield at(first, "Variable", f"{name} has value levels but is not in the Variables tab{remedy}")


@workbook_rule(
    "error",
    bad=variable_example(Codelist="AGES"),
    good=variable_example(Codelist="AGES") + tab_example("Codelists", {"ID": "AGES", "Term": "18"}),
)
def undefined_codelist(study: Study) -> Iterator[Problem]:
    """A Codelist cell holds an ID that is in neither the Codelists nor the Dictionaries tab.

    The reference in define.xml would dangle.
    """
    tabs = [study.spec.tab("Codelists"), study.spec.tab("Dictionaries")]
    known = Speller(row["ID"] for tab in tabs for row in tab)
    for row in items(study.spec):
        if (name := row["Codelist"]) and not any(tab.find(name) for tab in tabs):
            fault = f'{row.name} names the codelist "{shorten(name)}", which is in neither Codelists nor Dictionaries'
            yield at(row, "Codelist", fault + (known.hint(name) or "; add it"), about=name)


@workbook_rule(
    "error", bad=tab_example("ValueLevel", {**_ALT, "Where Clause": "WC.ALT"}), good=tab_example("ValueLevel", _ALT)
)
def undefined_where_clause(study: Study) -> Iterator[Problem]:
    """A value level's where clause is not defined, cannot be read, or tests a variable that the workbook lacks.

    Nobody could tell which records the row describes.
    """
    spec = study.spec
    for row in (row for rows in spec.values.values() for row in rows):
        try:
            found = conditions(spec, row["Where Clause"], row["Dataset"])
        except WhereError as error:
            yield at(row, "Where Clause", f"the where clause {error}", about=row["Where Clause"])
            continue
        for dataset, variable in dict.fromkeys((one.dataset, one.variable) for one in found):
            if not spec.variable(dataset, variable):
                remedy = study.resolver.variable_hint(dataset, variable) or "; correct it, or add its row"
                message = f"the where clause tests {dataset}.{variable}, which is not in the Variables tab{remedy}"
                yield at(row, "Where Clause", message, about=row["Where Clause"])


@workbook_rule(
    "error",
    bad=tab_example("Datasets", {"Dataset": "ADSL", "Key Variables": "STUDYID, USUBJID"}),
    good=tab_example("Datasets", {"Dataset": "ADSL", "Key Variables": "USUBJID"}),
)
def undefined_key(study: Study) -> Iterator[Problem]:
    """A dataset's key variable is not one of its variables.

    The keys tell a reviewer what makes a record unique.
    """
    for row in study.spec.tab("Datasets"):
        for key in key_variables(row) if row.name else ():
            if not study.spec.variable(row.name, key):
                remedy = Speller(study.spec.variables.get(row.name, ())).hint(key) or "; correct it, or add its row"
                message = f"the key variable {row.name}.{key} is not in the Variables tab{remedy}"
                yield at(row, "Key Variables", message, about=f"{row.name}.{key}")


@workbook_rule("error", bad=variable_example(Variable="AGEGROUP1"), good=variable_example(Variable="AGEGR1"))
def long_name(study: Study) -> Iterator[Problem]:
    """A dataset's or a variable's name has more than 8 characters.

    A version 5 transport file cannot hold it.
    """
    for tab, column in (("Datasets", "Dataset"), ("Variables", "Variable")):
        for row in study.spec.tab(tab):
            if (length := len(row[column])) > NAME_LIMIT:
                yield at(row, column, f"{row.name} has a name of {length} characters; shorten it to {NAME_LIMIT}")


@workbook_rule(
    "error",
    bad=variable_example(Label="Age in Years at the Time of Informed Consent"),
    good=variable_example(Label="Age"),
)
def long_label(study: Study) -> Iterator[Problem]:
    """A dataset's or a variable's label has more than 40 characters.

    A version 5 transport file cannot hold it. A value level's label is in define.xml alone, and may be longer.
    """
    for tab in ("Datasets", "Variables"):
        for row in study.spec.tab(tab):
            if (length := len(row.text("Label"))) > LABEL_LIMIT:
                yield at(row, "Label", f"{row.name} has a label of {length} characters; shorten it to {LABEL_LIMIT}")
