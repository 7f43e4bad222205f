"""Find the variables that the options of `defx list` name, in one source or in several."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import listed
from defx_hooks.datasets.model import Dataset, Variable, nearest_or_all

PerSource = dict[Dataset, Variable]


class VariableFinder:
    def __init__(self, datasets: Sequence[Dataset]) -> None:
        self.datasets = datasets

    def variables(self, arguments: Sequence[str]) -> list[PerSource]:
        return [self._require(name) for name in self._split(arguments)]

    def sort_keys(self, arguments: Sequence[str]) -> Iterator[tuple[PerSource, bool]]:
        """Each variable, and whether it is descending."""
        names = iter(self._split(arguments))
        for name in names:
            descending = name.upper() == "DESCENDING"
            if descending and not (name := next(names, "")):
                raise DefxError("DESCENDING goes before its variable, as in --sort DESCENDING AGE")
            yield self._require(name), descending

    def by_variables(self, arguments: Sequence[str]) -> Iterator[PerSource]:
        """A BY variable must be in every source, with one type."""
        for name in self._split(arguments):
            found = {dataset: dataset.require(name) for dataset in self.datasets}
            if not all(variable.numeric for variable in found.values()):
                found = {dataset: variable.as_text() for dataset, variable in found.items()}
                if paths := [dataset.path for dataset, variable in found.items() if variable.numeric]:
                    raise DefxError(f"{paths[0]}: {name} is numeric here and text in another source; list each alone")
            yield found

    def require_datasets(self, name: str) -> list[Dataset]:
        if found := self._datasets(name):
            return found
        hint = nearest_or_all(name, [dataset.name for dataset in self.datasets])
        raise DefxError(f"{name} is not one of the datasets to list{hint}")

    def _split(self, arguments: Sequence[str]) -> list[str]:
        """An argument may hold several names, unless it is one name with a space, such as "Data Type"."""
        return [
            name
            for argument in arguments
            for name in ([argument] if self._find(argument) else argument.replace(",", " ").split())
        ]

    def _find(self, name: str) -> PerSource:
        """The variable in each source that has it. ADAE.AETERM means that of one source."""
        found = {dataset: dataset.find(name) for dataset in self.datasets}
        if not any(found.values()):
            owner, _, own = name.partition(".")
            found = {dataset: dataset.find(own) for dataset in self._datasets(owner)}
        return {dataset: variable for dataset, variable in found.items() if variable}

    def _datasets(self, name: str) -> list[Dataset]:
        return [dataset for dataset in self.datasets if dataset.name.upper() == name.upper()]

    def _require(self, name: str) -> PerSource:
        if found := self._find(name):
            return found
        owner, _, own = name.rpartition(".")
        searched = self.require_datasets(owner) if owner else self.datasets
        names = dict.fromkeys(variable.name for dataset in searched for variable in dataset.variables)
        paths = listed(dataset.path for dataset in searched)
        raise DefxError(f"{paths}: there is no variable {own}{nearest_or_all(own, list(names))}")
