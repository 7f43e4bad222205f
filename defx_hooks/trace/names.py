"""Turn a name that the user typed into the variables that it means."""

from __future__ import annotations

from defx_hooks.code.program_code import Subject
from defx_hooks.code.study_code import study_code, study_producers
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import did_you_mean, listed
from defx_hooks.lineage.catalog import Catalog, Presence
from defx_hooks.study.model import Study
from defx_hooks.trace.variables import study_variables


class NameResolver:
    def __init__(self, study: Study) -> None:
        self._study, self._variables = study, study_variables(study)
        self._made = set(self._variables.datasets)

    def subjects(self, name: str) -> list[Subject]:
        """For a dataset, a variable, a value level, or a variable's name alone. A libref before the name is ignored."""
        first, *rest = parts = self._without_library(name)
        if len(rest) > 1:
            return self._value_levels(".".join(parts))
        if rest:
            return [self._variable(first, rest[0])]
        if self._is_dataset(first):
            return [Subject(first, variable) for variable in self._variables_of(first)]
        return self._in_any_dataset(first)

    def whole_names(self, name: str) -> list[str]:
        """The same as names. A dataset stays one name, and a value level gives its variable."""
        first, *rest = self._without_library(name)
        if not rest and self._is_dataset(first):
            return [first]
        return [f"{subject.dataset}.{subject.variable}" for subject in self.subjects(name)]

    def _without_library(self, name: str) -> list[str]:
        parts = name.split(".")
        has_library = len(parts) in (2, 3) and not self._is_dataset(parts[0]) and self._is_dataset(parts[1])
        return parts[has_library:]

    def _is_dataset(self, name: str) -> bool:
        is_written = name in self._made or study_code(self._study).producers(name)
        return bool(is_written or self._variables.listed(name) or self._variables.is_read(name))

    def _variables_of(self, dataset: str) -> list[str]:
        return self._variables.of(dataset) or self._variables.listed(dataset)

    def _variable(self, dataset: str, variable: str) -> Subject:
        if not self._is_dataset(dataset):
            raise DefxError(f"{dataset}.{variable}: {self._no_dataset(dataset)}")
        if variable in self._variables_of(dataset) or self._may_have(dataset, variable):
            return Subject(dataset, variable)
        known = [f"{dataset}.{each}" for each in self._variables_of(dataset) or self._variables.in_code(dataset)]
        remedy = did_you_mean(f"{dataset}.{variable}", known) or "; check the spelling"
        raise DefxError(f"{dataset}.{variable}: no workbook, tag or program has this variable{remedy}")

    def _may_have(self, dataset: str, variable: str) -> bool:
        """For a variable that nothing lists: it may come unchanged from an input, or be in an input."""
        if study_producers(self._study).of(dataset).first:
            presence = self._variables.presence(dataset, variable)
        else:
            presence = Catalog().presence(dataset, variable) if not self._variables.listed(dataset) else Presence.NO
        return presence >= Presence.LIKELY or (
            presence > Presence.UNLISTED and variable in self._variables.in_code(dataset)
        )

    def _value_levels(self, name: str) -> list[Subject]:
        study = self._study
        rows = study.resolver.resolve(name).rows if study.workbook_file else ()
        if found := list(dict.fromkeys(map(study_code(study).subject_of, rows))):
            return found
        dataset, variable, code, *more = name.split(".")
        subject = self._variable(dataset, variable)
        if more or code not in self._variables.in_code(dataset):
            levels = study.spec.values.get(f"{dataset}.{variable}", ()) if study.workbook_file else ()
            codes = (code for row in levels for code in study_code(study).subject_of(row).codes)
            remedy = did_you_mean(name, [f"{dataset}.{variable}.{code}" for code in codes])
            raise DefxError(f"{name}: there is no such value level{remedy or f'; trace {dataset}.{variable}'}")
        return [subject._replace(codes=(code,))]

    def _in_any_dataset(self, variable: str) -> list[Subject]:
        datasets = [*self._variables.datasets, *(name for name in self._variables.readers if name not in self._made)]
        if found := [Subject(dataset, variable) for dataset in datasets if variable in self._variables_of(dataset)]:
            return [subject for subject in found if subject.dataset in self._made] or found
        known = {*datasets, *(name for dataset in datasets for name in self._variables_of(dataset))}
        remedy = did_you_mean(variable, known) or "; give a name such as ADSL.AGE"
        raise DefxError(f"{variable}: no workbook, tag or program has a dataset or a variable of this name{remedy}")

    def _no_dataset(self, dataset: str) -> str:
        made = self._variables.datasets
        usual = f"; the study makes {listed(made)}" if made else f"; check `programs` in {self._study.config.path}"
        remedy = did_you_mean(dataset, [*made, *self._variables.readers]) or usual
        return f"no workbook, tag or program has the dataset {dataset}{remedy}"
