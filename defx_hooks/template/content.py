"""Read from the workbook what a dataset's program starts with: its variables, its inputs and its plain copies."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path

from defx_hooks.core.errors import DefxError
from defx_hooks.datasets.formats import sas_format
from defx_hooks.datasets.model import Format
from defx_hooks.languages.template import NewInput, NewVariable, Template
from defx_hooks.lineage.catalog import Catalog, Presence, has_one_row_per_subject, is_sdtm
from defx_hooks.rules.data.value_counts import length_of
from defx_hooks.study.model import Study
from defx_hooks.template.order import derivation_order
from defx_hooks.workbook import terms
from defx_hooks.workbook.spec import Row, fold

_NAME = r"[A-Z][A-Z0-9_]*"
_NUMBER = r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?"
_SUBJECT = ("STUDYID", "USUBJID")


class DatasetContent:
    def __init__(self, study: Study, dataset: str) -> None:
        self._study, self._dataset = study, dataset
        rows = sorted((own[0] for own in study.spec.variables[dataset].values()), key=_position)
        self._rows = {row["Variable"].upper(): row for row in rows}
        self._about = next(iter(study.spec.datasets.get(dataset, ())), None)
        self._keys = [name for name in terms.key_variables(self._about) if name in self._rows] if self._about else []
        for name, row in self._rows.items():
            if not (re.fullmatch(_NAME, dataset) and re.fullmatch(_NAME, name)):
                raise DefxError(
                    f"{study.workbook.path}: {row.name} ({row.place('Variable')}) cannot be a name in a program; "
                    "start with a letter, and use only letters, digits and _"
                )

    def template(self, file_name: str) -> Template:
        inputs = list(dict.fromkeys(name for name, _ in self._sources.values() if name != self._dataset))
        joined = [name for name in inputs if has_one_row_per_subject(name) and name != self._main and self._main]
        has_study = any((name, "STUDYID") in self._sources.values() for name in joined)
        by = _SUBJECT if has_study else _SUBJECT[1:]
        columns = self._columns(joined, by)
        steps = list(self._steps(columns))
        with_statement = {step.name for step in steps}
        givers = {name: self._main if name in by else dataset for name, (dataset, _) in self._sources.items()}

        def read(name: str) -> NewInput:
            taken = [(old, new) for (source, old), new in columns.items() if source == name and old not in by]
            copies = [each for each, giver in givers.items() if giver == name and each not in with_statement]
            return self._located(name)._replace(copies=copies, columns=taken if name in joined else ())

        return Template(
            output=self._located(self._dataset),
            label=self._about["Label"] if self._about else "",
            header=list(self._header(file_name)),
            variables=[_attributes(row) for row in self._rows.values()],
            keys=self._keys,
            main=read(self._main) if self._main else None,
            lookups=[read(name) for name in joined],
            others=[read(name) for name in inputs if name not in (self._main, *joined)],
            by=by,
            steps=steps,
        )

    def _header(self, file_name: str) -> Iterator[str]:
        studies = (row["Value"] for row in self._study.spec.tab("Define") if fold(row["Attribute"]) == "studyname")
        label, structure = (self._about[column] if self._about else "" for column in ("Label", "Structure"))
        facts = {
            "Study:": next(studies, ""),
            "Program:": file_name,
            "Creates:": f"{self._dataset}, {label}" if label else self._dataset,
            "Records:": structure,
        }
        return (f"{name:<9}{text}" for name, text in facts.items() if text)

    @cached_property
    def _texts(self) -> dict[str, str]:
        """All that the workbook says about how each variable gets its value."""
        spec, found = self._study.spec, {}
        for name, row in self._rows.items():
            own = [row, *spec.values.get(row.name, ())]
            methods = (method for each in own for method in spec.tab("Methods").find(each["Method"]))
            found[name] = " ".join([*(each["Predecessor"] for each in own), *(each["Description"] for each in methods)])
        return found

    @cached_property
    def _sources(self) -> dict[str, tuple[str, str]]:
        """For each variable whose whole text is the name of another, that one's dataset and name."""
        found = {}
        for name, text in self._texts.items():
            if named := re.fullmatch(rf"({_NAME})\.({_NAME})\.?", text.strip().upper()):
                row, source = self._rows[name], (named[1], named[2])
                is_for_all_records = row["Predecessor"] or row["Method"]
                if is_for_all_records and source != (self._dataset, name) and self._can_be_copied(*source, row):
                    found[name] = source
        return found

    def _can_be_copied(self, dataset: str, variable: str, target: Row) -> bool:
        """False if a workbook shows that the source does not exist, or if it has the other type."""
        if not (spec := self._study.spec_for(dataset)):
            return not (variable.endswith("DTC") and _attributes(target).is_numeric)
        rows = spec.variable(dataset, variable)
        return bool(rows) and _attributes(rows[0]).is_numeric == _attributes(target).is_numeric

    @cached_property
    def _main(self) -> str:
        """The input that gives the records: the one most copied. With no copies, its own domain, as EG for ADEG."""
        counts = Counter(name for name, _ in self._sources.values() if name != self._dataset)
        if has_one_row_per_subject(self._dataset) or (self._keys and set(self._keys) <= set(_SUBJECT)):
            return max(filter(has_one_row_per_subject, counts), key=counts.__getitem__, default="")
        domain = self._dataset[2:4]
        has_domain = self._dataset[:2] == "AD" and is_sdtm(domain)
        if has_domain and any(re.search(rf"\b{domain}\.\w", text) for text in self._texts.values()):
            counts.setdefault(domain, 0)
        return max(counts, key=lambda name: (not has_one_row_per_subject(name), counts[name]), default="")

    def _columns(self, lookups: Sequence[str], by: Sequence[str]) -> dict[tuple[str, str], str]:
        """The name of each source after the joins. One whose name is taken gets its dataset in front: DM_AGE."""
        spec = self._study.spec_for(self._main)
        catalog = Catalog(spec.variables if spec else {})
        predecessors = {row["Predecessor"].upper() for row in self._study.spec.tab("Variables")}
        found = {source: source[1] for source in self._sources.values() if source[0] == self._main}
        for dataset, name in dict.fromkeys(source for source in self._sources.values() if source[0] in lookups):
            is_in_main = catalog.presence(self._main, name) >= Presence.LIKELY or f"{self._main}.{name}" in predecessors
            is_taken = is_in_main or name in found.values()
            found[dataset, name] = f"{dataset}_{name}" if is_taken and name not in by else name
        return found

    def _steps(self, columns: Mapping[tuple[str, str], str]) -> Iterator[NewVariable]:
        """The copies of inputs come first, while no statement has changed the columns that they read."""
        copies = {name: columns[source] for name, source in self._sources.items() if source in columns}
        changed: set[str] = set()
        for name in sorted(copies, key=lambda name: copies[name] not in self._rows):
            if copies[name] != name:
                yield _attributes(self._rows[name])._replace(source="" if copies[name] in changed else copies[name])
                changed.add(name)
        done = set(copies)
        for name in derivation_order(self._dataset, {n: text for n, text in self._texts.items() if n not in copies}):
            variable, (dataset, source) = _attributes(self._rows[name]), self._sources.get(name, ("", ""))
            is_copy = dataset == self._dataset and source in done
            yield variable._replace(source=source) if is_copy else variable._replace(constant=self._constant(variable))
            done.add(name)

    def _constant(self, variable: NewVariable) -> str:
        row = self._rows[variable.name]
        value = "" if row.name in self._study.spec.values or row["Method"] else row["Assigned Value"]
        return value if not variable.is_numeric or re.fullmatch(_NUMBER, value) else ""

    def _located(self, dataset: str) -> NewInput:
        """A dataset with its library and its file. An input is looked for in the usual folders."""
        config, library = self._study.config, "adam" if dataset.startswith("AD") else "sdtm"
        name, is_own = dataset.lower(), self._study.spec.has_dataset(dataset)
        if is_own and config.libraries:
            library = config.libraries[0]
        folders = list(config.data) if is_own else []
        file = next(iter(folders), config.root / library.lower()) / f"{name}.xpt"
        if dataset != self._dataset:
            folders += [config.root / library, config.root / "data" / library]
            folders += [each.parent for each in config.sources] + [each.parent / library for each in config.data]
            files = (folder / f"{name}{ending}" for folder in folders for ending in (".xpt", ".sas7bdat"))
            file = next(filter(Path.is_file, files), file)
        return NewInput(dataset, library, config.relative(file))


def _position(row: Row) -> float:
    """Rows with no Order come last, as the tab has them."""
    return float(row["Order"]) if re.fullmatch(r"[0-9]+(?:\.[0-9]+)?", row["Order"]) else float("inf")


def _attributes(row: Row) -> NewVariable:
    """A date is ISO 8601 text, unless it has a numeric format. A Format such as "MedDRA" is not one of SAS."""
    format = Format.parse(row["Format"]) or Format()
    if row["Format"].isalpha() and not sas_format(format):
        format = Format()
    is_for_text = format.name.startswith("$")
    is_numeric = terms.is_numeric(row["Data Type"])
    if is_numeric is None:
        is_numeric = bool(format) and not is_for_text and not format.name.startswith("ISO")
    fitting = str(format) if is_for_text != is_numeric else ""
    return NewVariable(row["Variable"].upper(), row["Label"], is_numeric, 0 if is_numeric else length_of(row), fitting)
