"""Fit a dataset into a version 5 transport file. A label may be cut, with a note. A value is never cut."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace

from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import listed, shorten
from defx_hooks.datasets import ibm_float
from defx_hooks.datasets.model import Batch, Dataset, Variable
from defx_hooks.datasets.transport import LABEL_LIMIT, NAME_LIMIT, VALUE_LIMIT

SAS_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
_MOST_VARIABLES = 9999


def fit(dataset: Dataset, batches: Iterable[Batch]) -> tuple[Dataset, list[str]]:
    """The dataset as version 5 can hold it, and what had to change."""
    fitter = _Fitter(dataset)
    return fitter.fitted(batches), fitter.changes


class _Fitter:
    def __init__(self, dataset: Dataset) -> None:
        self.dataset = dataset
        self.encoding = dataset.encoding().name
        self.changes: list[str] = []
        self.longest = {  # for each variable whose bytes cannot be copied
            variable: 0 if variable.numeric else 1
            for variable in dataset.variables
            if not (variable.from_transport and 0 < variable.length <= VALUE_LIMIT)
        }

    def fitted(self, batches: Iterable[Batch]) -> Dataset:
        dataset = self.dataset
        self.check_names()
        for batch in batches:
            for variable, longest in self.longest.items():
                self.longest[variable] = max(longest, self.measure(variable, batch))
        name = re.sub(r"^(?=\d)|[^A-Z0-9_]", "_", dataset.name)[:NAME_LIMIT]
        if name != dataset.name:
            self.changes.append(f"Version 5 cannot hold the dataset's name {dataset.name}, so it is {name}.")
        label = self.label("the dataset", dataset.label)
        return replace(dataset, name=name, label=label, variables=tuple(map(self.variable, dataset.variables)))

    def check_names(self) -> None:
        names = [variable.name for variable in self.dataset.variables]
        if long := [name for name in names if len(name) > NAME_LIMIT]:
            raise self.refusal(f"a name over {NAME_LIMIT} characters ({listed(long)})")
        if invalid := [name for name in names if not SAS_NAME.fullmatch(name)]:
            raise self.refusal(f"a name that is not a SAS name ({listed(invalid)})")
        if len(set(map(str.upper, names))) < len(names):
            raise self.refusal("names that differ only in case")
        if len(names) > _MOST_VARIABLES:
            raise self.refusal(f"more than {_MOST_VARIABLES:,} variables")
        for variable in self.dataset.variables:
            for format in variable.format, variable.informat:
                if len(format.name) > NAME_LIMIT:
                    raise self.refusal(f"a format name over {NAME_LIMIT} characters ({format} on {variable.name})")

    def variable(self, variable: Variable) -> Variable:
        fitted = replace(variable, label=self.label(variable.name, variable.label))
        if variable not in self.longest:
            return fitted
        if variable.length > VALUE_LIMIT:
            self.changes.append(
                f"Version 5 cuts the length of {variable.name} from {variable.length} to {VALUE_LIMIT}; all values fit."
            )
        length = max(self.longest[variable], min(variable.length, VALUE_LIMIT))
        return replace(fitted, length=length or 8, from_transport=False)

    def measure(self, variable: Variable, batch: Batch) -> int:
        """The bytes that the variable's longest value in this batch needs."""
        if variable.numeric:
            for value in batch.distinct(variable):
                try:
                    ibm_float.pack(value)
                except OverflowError:
                    raise self.refusal(f"the number {value} ({variable.name})") from None
            return 0
        sizes = {value: len(self.encoded(variable.name, str(value))) for value in batch.distinct(variable)}
        if max(sizes.values()) > VALUE_LIMIT:
            rows = enumerate(map(sizes.__getitem__, batch.values(variable)), batch.start + 1)
            row, size = next((row, size) for row, size in rows if size > VALUE_LIMIT)
            raise self.refusal(f"a value over {VALUE_LIMIT} bytes ({variable.name} has {size:,} in row {row:,})")
        return max(sizes.values())

    def label(self, owner: str, label: str) -> str:
        kept = label[:LABEL_LIMIT]
        while len(self.encoded(owner, kept)) > LABEL_LIMIT:
            kept = kept[:-1]
        if kept != label:
            self.changes.append(f'Version 5 cuts the label of {owner} to "{kept.rstrip()}".')
        return kept

    def encoded(self, owner: str, text: str) -> bytes:
        try:
            return text.encode(self.encoding, "surrogateescape")
        except UnicodeEncodeError:
            raise self.refusal(f'"{shorten(text)}" ({owner}) in this dataset\'s {self.encoding}') from None

    def refusal(self, what: str) -> DefxError:
        return DefxError(
            f"{self.dataset.path}: a version 5 transport file cannot hold {what}; change that, or write a .csv file"
        )
