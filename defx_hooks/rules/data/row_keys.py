"""Identify rows by their key variables, in eight bytes for each row."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterator, Sequence

from defx_hooks.datasets.model import Batch, RawValue, Value, Variable, remembered

_GROUPS = 64  # the hashes are compared one group at a time, which needs less memory


class RowKey:
    """Gives equal numbers to rows with equal keys, in any file. Two other rows get one number once in 10**19."""

    def __init__(self, variables: Sequence[Variable]) -> None:
        self.variables = variables
        self._texts = list(map(_text_reader, variables))

    def hashes(self, batch: Batch) -> Iterator[int]:
        columns = (map(text, batch.raw(variable)) for variable, text in zip(self.variables, self._texts, strict=True))
        return map(hash, zip(*columns, strict=True))


def _text_reader(variable: Variable) -> Callable[[RawValue], Value]:
    """Numbers are hashed as text, because Python gives -1 and -2 the same hash."""
    return remembered(lambda raw: str(variable.parse(raw))) if variable.numeric else variable.read


class RepeatedKeys:
    """Counts the rows that have the key of an earlier row."""

    def __init__(self) -> None:
        self._groups = [array("q") for _ in range(_GROUPS)]

    def add(self, hashes: Iterator[int]) -> None:
        append = [group.append for group in self._groups]
        for number in hashes:
            append[number % _GROUPS](number)

    def count(self) -> int:
        return sum(len(group) - len(set(group)) for group in self._groups)
