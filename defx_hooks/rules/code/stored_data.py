"""Rules that hold the workbook against what the programs store. They need neither tags nor datasets."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import partial

from defx_hooks.code.stored import StoredData, StoredVariable, stored_datasets, storing_step
from defx_hooks.code.study_code import study_code
from defx_hooks.core.findings import Place, Problem
from defx_hooks.core.text import did_you_mean, listed, quoted, squeeze
from defx_hooks.lineage.catalog import CODE_VARIABLE, is_sdtm, may_hold_raw_data
from defx_hooks.rules.rule import rule
from defx_hooks.study.model import Study
from defx_hooks.workbook import terms
from defx_hooks.workbook.spec import Row, grouped

_stored_rule = partial(rule, "off", submission="warning", needs_workbook=True)
_MOST_NAMES = 40
_PROGRAM = "data adam.adsl;\n  set sdtm.dm;\n  {}\nrun;\n--- Variables tab\n{}"
_AGE = "Dataset | Variable | Label\nADSL | USUBJID | Subject\nADSL | AGE | Age"
_SEX = "Dataset | Variable | Codelist\nADSL | SAFFL | NY\n--- Codelists tab\nID | Term\nNY | N\nNY | Y"


@_stored_rule(bad=_PROGRAM.format("keep usubjid age sex;", _AGE), good=_PROGRAM.format("keep usubjid age;", _AGE))
def not_in_workbook(study: Study) -> Iterator[Problem]:
    """A program stores a variable or a dataset that the workbook does not have.

    It would be submitted with no description. A dataset counts only if it has a name like those in the workbook, and
    is stored beside them.
    """
    tagged = {f"{target.dataset}.{target.variable}" for target in study.targets.values()}  # unknown-variable has those
    for dataset, data in stored_datasets(study).items():
        known = study.spec.variables.get(dataset, {})
        extra = (name for name, own in data.variables.items() if own.is_certain and name not in known)
        places = {name: data.place(data.variables[name].spot) for name in extra if f"{dataset}.{name}" not in tagged}
        if places and not known:  # a dataset whose rows have not been written yet gets one finding
            places = dict.fromkeys(places, min(places.values()))
        for place, names in grouped(places, places.__getitem__).items():
            them = "it" if len(names) == 1 else "them"
            message = (
                f"{dataset} is stored with {listed(names, most=_MOST_NAMES)}, which the Variables tab does not have; "
                f"drop {them}, or add {them} there (`defx sync --add` does that for a tagged variable)"
            )
            related = tuple(row.place() for row in study.spec.datasets.get(dataset, ()))
            yield Problem(place, message, related, (*(f"{dataset}.{name}" for name in names), dataset))
    for dataset, place in _unlisted_datasets(study):
        message = (
            f"{dataset} is stored here, and the workbook does not have it; add it there or, if it is not submitted, "
            "list the program under `exclude` in .defx.yaml"
        )
        yield Problem(place, message, names=(dataset,))


def _unlisted_datasets(study: Study) -> Iterator[tuple[str, Place]]:
    code = study_code(study)
    kinds = set(map(_standard_of, [*study.spec.datasets, *study.spec.variables])) - {""}
    libraries = {data.library for data in stored_datasets(study).values()}
    tagged = {target.dataset for target in study.targets.values()}  # unknown-dataset has those
    for own in code.dataset_programs.makers:
        for library, name in own.summary.writes:
            if name in tagged or study.spec.has_dataset(name) or study.spec_for(name):
                continue
            is_beside = library in libraries if libraries else not may_hold_raw_data(library)
            is_wanted = is_beside and _standard_of(name) in kinds and own in code.producers(name)
            if is_wanted and (place := storing_step(own, name)):
                yield name, place


def _standard_of(dataset: str) -> str:
    """By its name."""
    if re.fullmatch(r"AD[A-Z0-9]{1,6}", dataset):
        return "ADaM"
    return "SDTM" if is_sdtm(dataset.removeprefix("SUPP")) else ""


@_stored_rule(bad=_PROGRAM.format("keep usubjid;", _AGE), good=_PROGRAM.format("keep usubjid age;", _AGE))
def variable_not_kept(study: Study) -> Iterator[Problem]:
    """The workbook has a variable that its program's KEEP, DROP or selection of columns leaves out.

    define.xml would describe a variable that is not in the dataset. A row with Has No Data is not reported. Nor is a
    variable with a Computation or Imputation tag, which `variable-not-set` covers.
    """
    derived = {row for tag in study.tags if tag.origin == "Derived" for row in study.rows(tag)}
    for dataset, data in stored_datasets(study).items():
        rows = (row for name in data.left_out for row in study.spec.variable(dataset, name)[:1])
        expected = (row for row in rows if row not in derived and not row["Has No Data"].upper().startswith("Y"))
        places = {row: data.place(data.left_out[row.key[1]]) for row in expected}
        for place, own in grouped(places, places.__getitem__).items():
            names = listed((row.key[1] for row in own), most=_MOST_NAMES)
            remedy = "keep it, or delete its row" if len(own) == 1 else "keep them, or delete their rows"
            message = f"{dataset} is stored without {names}, which the Variables tab has; {remedy}"
            related = tuple(row.place("Variable") for row in own)
            yield Problem(place, message, related, (*(row.name for row in own), dataset))


@_stored_rule(bad=_PROGRAM.format('saffl = "Yes";', _SEX), good=_PROGRAM.format('saffl = "Y";', _SEX))
def value_not_in_workbook(study: Study) -> Iterator[Problem]:
    """The code can assign a constant that the variable's codelist lacks, or a PARAMCD that has no value level.

    Today's data may never reach that statement, but tomorrow's may. A PARAMCD is reported only if most of the others
    that the code assigns have a value level.
    """
    for row, data, variable in _described(study):
        yield from _not_in_codelist(study, row, data, variable)
        if CODE_VARIABLE.fullmatch(row["Variable"]):
            yield from _without_value_level(study, row, data, variable)


def _not_in_codelist(study: Study, row: Row, data: StoredData, variable: StoredVariable) -> Iterator[Problem]:
    users = [row] if row["Codelist"] else study.spec.values.get(row.name, [])
    if not (variable.constants and users):
        return
    codelists = [study.spec.tab("Codelists").find(each["Codelist"]) if each["Codelist"] else () for each in users]
    allowed = [term["Term"] for rows in codelists for term in rows if term["Term"]]
    if not (all(codelists) and allowed):
        return
    names = listed(dict.fromkeys(each["Codelist"] for each in users), "or")
    for value, spot in variable.constants:
        if squeeze(str(value)) and not any(_is_term(value, term) for term in allowed):
            hint = did_you_mean(value, allowed) if isinstance(value, str) else ""
            remedy = hint or "; add the term, or correct the code"
            message = f"{row.name} can be {_shown(value)}, which is not in the codelist {names}{remedy}"
            yield Problem(data.place(spot), message, (users[0].place("Codelist"),), (row.name,))


def _is_term(value: float | str, term: str) -> bool:
    """Some specifications write a term as CODE / decode."""
    if isinstance(value, str):
        return squeeze(value) in (term, term.partition(" / ")[0])
    return bool(re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)", term)) and float(term) == value


def _shown(value: float | str) -> str:
    return quoted(value) if isinstance(value, str) else repr(value).removesuffix(".0")


def _without_value_level(study: Study, row: Row, data: StoredData, variable: StoredVariable) -> Iterator[Problem]:
    dataset, name = row.key
    levels = [level for level in study.spec.tab("ValueLevel") if level.key[:1] == (dataset,)]
    codes = [_codes_of(study, level, name) for level in levels]
    if not all(codes):  # a level that picks its rows in another way may be for this parameter
        return
    covered = {code for own in codes for code in own}
    lacking = [(value, spot) for value, spot in variable.constants if str(value).strip().upper() not in covered]
    for value, spot in lacking if 2 * len(lacking) <= len(variable.constants) else ():
        message = (
            f"{row.name} can be {_shown(value)}, which has no value level, while other parameters have one; add "
            "a ValueLevel row, or correct the code"
        )
        yield Problem(data.place(spot), message, (levels[-1].place("Where Clause"),), (row.name,))


def _codes_of(study: Study, level: Row, variable: str) -> Sequence[str]:
    tests = (test for test in study.resolver.conditions(level) if test.comparator in ("EQ", "IN"))
    return [value.upper() for test in tests if test.variable.upper() == variable for value in test.values]


@_stored_rule(bad=_PROGRAM.format('label age = "Years";', _AGE), good=_PROGRAM.format('label age = "Age";', _AGE))
def attribute_differs(study: Study) -> Iterator[Problem]:
    """A program gives a variable another label, type, length or format than the workbook.

    An empty cell is not compared. Nor is an attribute that comes from an input, from metadata, or from code that
    cannot be read. A length is compared only for a text, and only if a statement gives it.
    """
    for row, data, variable in _described(study):
        for kind, (value, spot, is_implied) in variable.attributes.items():
            column = _COLUMNS.get(kind, "")
            if column and row[column] and _differs(row, kind, value, is_implied):
                here, there = (quoted(text) if kind == "label" else text for text in (value, row[column]))
                message = f"{row.name} has the {kind} {here} here, but {there} in the workbook; make them the same"
                yield Problem(data.place(spot), message, (row.place(column),), (row.name,))


_COLUMNS = {"label": "Label", "type": "Data Type", "length": "Length", "format": "Format"}


def _differs(row: Row, kind: str, value: str, is_implied: bool) -> bool:
    is_numeric = terms.is_numeric(row["Data Type"])
    if kind == "type":
        return is_numeric == (value == "text")
    if kind == "length":
        return is_numeric is False and not is_implied and row["Length"].isdecimal() and int(row["Length"]) != int(value)
    if kind == "format":
        return _formats_differ(row["Format"], value)
    return squeeze(value) != row["Label"]


def _formats_differ(cell: str, given: str) -> bool:
    from defx_hooks.datasets.formats import with_default_width
    from defx_hooks.datasets.model import Format

    one, other = Format.parse(cell), Format.parse(given)
    return bool(one and other and with_default_width(one) != with_default_width(other))


def _described(study: Study) -> Iterator[tuple[Row, StoredData, StoredVariable]]:
    """Each stored variable that the workbook has."""
    for dataset, data in stored_datasets(study).items():
        for name, variable in data.variables.items():
            for row in study.spec.variable(dataset, name)[:1]:
                yield row, data, variable


WORKBOOK_AGAINST_CODE = (not_in_workbook, variable_not_kept, value_not_in_workbook, attribute_differs)
