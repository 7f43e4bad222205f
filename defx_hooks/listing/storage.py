"""Keep the columns of a listing in a temporary file, so that a long listing needs little memory."""

from __future__ import annotations

import marshal
from array import array
from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import chain
from tempfile import SpooledTemporaryFile, gettempdir
from typing import Any, Generic, TypeVar

from defx_hooks.core.errors import DefxError

_IN_MEMORY = 20_000_000  # bytes; a smaller listing never reaches the disk
_BATCH = 500  # rows
_T = TypeVar("_T")


class TemporaryStore(SpooledTemporaryFile[bytes]):
    """The system deletes the file when it is closed, or when the process ends."""

    def __init__(self) -> None:
        super().__init__(_IN_MEMORY)

    def put(self, items: list[Any]) -> tuple[int, int]:
        """The offset and the size of what was written."""
        try:
            return self.seek(0, 2), self.write(marshal.dumps(items))
        except OSError as error:
            raise DefxError(
                f"{gettempdir()}: cannot hold the listing's temporary file ({error.strerror}); "
                "free some space, set TMPDIR to another folder, or list less with --vars and --where"
            ) from None

    def get(self, offset: int, size: int) -> list[Any]:
        self.seek(offset)
        items: list[Any] = marshal.loads(self.read(size))
        return items


class StoredColumn(Generic[_T]):
    """A list of numbers or texts that is written and read in chunks."""

    def __init__(self, store: TemporaryStore) -> None:
        self.store = store
        self._starts = array("q", [0])  # the first row of each chunk, and then the number of rows
        self._offsets, self._sizes = array("q"), array("q")
        self._last: tuple[int, list[_T]] = (-1, [])

    def __len__(self) -> int:
        return self._starts[-1]

    def __iter__(self) -> Iterator[_T]:
        return chain.from_iterable(self.chunks())

    def extend(self, items: list[_T]) -> None:
        offset, size = self.store.put(items)
        self._offsets.append(offset)
        self._sizes.append(size)
        self._starts.append(len(self) + len(items))

    def chunks(self) -> Iterator[list[_T]]:
        return map(self.store.get, self._offsets, self._sizes)

    def between(self, rows: range) -> list[_T]:
        """Quick if the rows are near those of the last call."""
        items: list[_T] = []
        while (row := rows.start + len(items)) < rows.stop:
            number = bisect(self._starts, row) - 1
            if self._last[0] != number:
                self._last = number, self.store.get(self._offsets[number], self._sizes[number])
            items += self._last[1][row - self._starts[number] : rows.stop - self._starts[number]]
        return items

    def reordered(self, order: Sequence[int]) -> StoredColumn[_T]:
        """This holds the whole column in memory for a moment."""
        items, result = list(self), StoredColumn[_T](self.store)
        for rows in in_batches(range(len(order))):
            result.extend(list(map(items.__getitem__, order[rows.start : rows.stop])))
        return result


def in_batches(rows: range) -> list[range]:
    return [rows[at : at + _BATCH] for at in range(0, len(rows), _BATCH)]
