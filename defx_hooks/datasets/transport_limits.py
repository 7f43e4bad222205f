"""Fit a dataset into a version 5 transport file. A label may be cut, and that is said; a value never is."""

from __future__ import annotations

import re
from dataclasses import replace

from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import listed, shorten
from defx_hooks.datasets import ibm_float
from defx_hooks.datasets.model import Dataset, Variable
from defx_hooks.datasets.transport import LABEL_LIMIT, NAME_LIMIT, VALUE_LIMIT

SAS_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
_MOST_VARIABLES = 9999


def fit(dataset: Dataset) -> tuple[Dataset, list[str]]:
    """The dataset as version 5 can hold it, and what had to change."""
    fitter = _Fitter(dataset)
    return fitter.fitted(), fitter.changes


class _Fitter:
    def __init__(self, dataset: Dataset) -> None:
        self.dataset = dataset
        self.changes: list[str] = []

    def fitted(self) -> Dataset:
        dataset = self.dataset
        names = [variable.name for variable in dataset.variables]
        if long := [name for name in names if len(name) > NAME_LIMIT]:
            raise self.refusal(f"a name over {NAME_LIMIT} characters ({listed(long)})")
        if odd := [name for name in names if not SAS_NAME.fullmatch(name)]:
            raise self.refusal(f"a name that is not a SAS name ({listed(odd)})")
        if len(set(map(str.upper, names))) < len(names):
            raise self.refusal("names that differ only in case")
        if len(names) > _MOST_VARIABLES:
            raise self.refusal(f"more than {_MOST_VARIABLES:,} variables")
        name = re.sub(r"^(?=\d)|[^A-Z0-9_]", "_", dataset.name)[:NAME_LIMIT]
        if name != dataset.name:
            self.changes.append(f"Version 5 cannot hold the dataset's name {dataset.name}, so it is {name}.")
        label = self.label("the dataset", dataset.label)
        return replace(dataset, name=name, label=label, variables=tuple(map(self.variable, dataset.variables)))

    def variable(self, variable: Variable) -> Variable:
        for format in variable.format, variable.informat:
            if len(format.name) > NAME_LIMIT:
                raise self.refusal(f"a format name over {NAME_LIMIT} characters ({format} on {variable.name})")
        fitted = replace(variable, label=self.label(variable.name, variable.label), load=lambda: variable.values)
        if variable.stored and variable.length <= VALUE_LIMIT:
            return fitted
        if variable.numeric:
            for value in set(variable.values):
                try:
                    ibm_float.pack(value)
                except OverflowError:
                    raise self.refusal(f"the number {value} ({variable.name})") from None
            return fitted
        sizes = {value: len(self.encoded(variable.name, str(value))) for value in set(variable.values)}
        longest = max(sizes.values(), default=1)
        if longest > VALUE_LIMIT:
            row, size = next((at, sizes[v]) for at, v in enumerate(variable.values, 1) if sizes[v] > VALUE_LIMIT)
            raise self.refusal(f"a value over {VALUE_LIMIT} bytes ({variable.name} has {size:,} in row {row:,})")
        if variable.length > VALUE_LIMIT:
            self.changes.append(
                f"Version 5 cuts the length of {variable.name} from {variable.length} to {VALUE_LIMIT}; all values fit."
            )
        return replace(fitted, length=max(longest, min(variable.length, VALUE_LIMIT)), stored=None)

    def label(self, owner: str, label: str) -> str:
        kept = label[:LABEL_LIMIT]
        while len(self.encoded(owner, kept)) > LABEL_LIMIT:
            kept = kept[:-1]
        if kept != label:
            self.changes.append(f'Version 5 cuts the label of {owner} to "{kept.rstrip()}".')
        return kept

    def encoded(self, owner: str, text: str) -> bytes:
        try:
            return text.encode(self.dataset.encoding, "surrogateescape")
        except UnicodeEncodeError:
            raise self.refusal(f'"{shorten(text)}" ({owner}) in this dataset\'s {self.dataset.encoding}') from None

    def refusal(self, what: str) -> DefxError:
        return DefxError(
            f"{self.dataset.path}: a version 5 transport file cannot hold {what}; change that, or write a .csv file"
        )
