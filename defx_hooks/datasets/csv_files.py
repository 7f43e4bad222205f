"""Read and write datasets as CSV files."""

from __future__ import annotations

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial
from itertools import chain, islice, repeat
from pathlib import Path

from defx_hooks.core.csv_writer import csv_text
from defx_hooks.core.encodings import decode
from defx_hooks.core.errors import DefxError
from defx_hooks.core.files import opened, shown
from defx_hooks.core.text import count
from defx_hooks.datasets import text_encoding, text_table
from defx_hooks.datasets.model import Batch, Dataset, RawValue, TextEncoding, Variable, remembered
from defx_hooks.datasets.numbers import exact

_DELIMITERS = ",;\t|"
_HIGH_BYTES_AS_LETTERS = bytes(range(128)) + b"a" * 128  # a table for bytes.translate
_TITLE_LINES = 10  # at most, above the header


def read(file: Path, configured: str | None) -> Dataset:
    encoding = _encoding(file, configured)
    rows = partial(_rows, shown(file), partial(_lines, file, encoding))
    headers = next(rows(), None)
    if headers is None:
        raise DefxError(f"{shown(file)}: is empty; a CSV file starts with a line of variable names")
    dataset = text_table.dataset(shown(file), file.stem.upper(), headers, lambda: islice(rows(), 1, None))
    modified = datetime.fromtimestamp(int(file.stat().st_mtime))
    written_as = replace(encoding, name="utf-8")
    return replace(dataset, modified=modified, encoding=lambda: written_as)


def write(dataset: Dataset, batches: Iterable[Batch]) -> Iterator[bytes]:
    """The file, piece by piece. No format is applied, and nothing is added to protect values from Excel."""
    header = csv_text([[variable.name for variable in dataset.variables]])
    is_ascii = header.isascii() and _is_ascii(dataset)
    yield codecs.BOM_UTF8 * (not is_ascii) + header.encode("utf-8", "surrogateescape")
    writers = {variable: _stored_text(variable) for variable in dataset.variables}
    for batch in batches:
        rows = zip(*(map(text, batch.raw(variable)) for variable, text in writers.items()), strict=True)
        yield csv_text(rows).encode("utf-8", "surrogateescape")


def _is_ascii(dataset: Dataset) -> bool:
    """Excel reads UTF-8 only after a byte order mark, which other programs dislike, so it is written only if needed."""
    texts = [variable for variable in dataset.variables if not variable.numeric]
    columns = (batch.distinct(variable) for batch in dataset.batches() for variable in texts)
    return all("".join(map(str, values)).isascii() for values in columns)


def _stored_text(variable: Variable) -> Callable[[RawValue], str]:
    def text(raw: RawValue) -> str:
        value = variable.parse(raw)
        if not isinstance(value, str):
            return exact(value)
        return "" if variable.numeric and value == "." else value

    return str if variable.text_column else remembered(text)


def _encoding(file: Path, configured: str | None) -> TextEncoding:
    with opened(file) as stream:
        head = stream.read(8000)
        try:  # this finds UTF-16 and binary files; the head may end in the middle of a character
            start = decode(shown(file), head[:4] + head[4:].translate(_HIGH_BYTES_AS_LETTERS))
        except DefxError:
            raise _not_text(file) from None
        if start.encoding.startswith(("utf-16", "utf-32")):
            return TextEncoding(start.encoding)
        stream.seek(0)
        blocks = iter(lambda: stream.read(1_000_000) + stream.readline(1_000_000), b"")
        values = (re.split(rb'[,;\t|"\r\n]+', block) for block in blocks if not block.isascii())
        found = text_encoding.detect(shown(file), chain.from_iterable(values), None if start.bom else configured)
    return replace(found, name="utf-8") if start.bom else found


def _not_text(file: Path) -> DefxError:
    return DefxError(f"{shown(file)}: is not text that can be read as CSV; save it as CSV in UTF-8")


def _lines(file: Path, encoding: TextEncoding) -> Iterator[str]:
    errors = "replace" if encoding.has_cut_characters and not encoding.garbled else "surrogateescape"
    with opened(file) as stream, io.TextIOWrapper(stream, encoding.name, errors) as text:
        conflict = 0
        try:
            for number, line in enumerate(chain([text.readline().removeprefix("\ufeff")], text), 1):
                if line.startswith(("<<<<<<< ", ">>>>>>> ")):
                    if conflict and line[0] == ">":
                        raise DefxError(
                            f"{shown(file)}:{conflict}: holds git's merge conflict marks; "
                            "keep one version and delete the marks"
                        )
                    conflict = number if line[0] == "<" else 0
                yield line if line.endswith("\n") else line.rstrip("\0\x1a")
        except UnicodeError:
            raise _not_text(file) from None


def _rows(path: str, lines: Callable[[], Iterator[str]]) -> Iterator[list[str]]:
    """The header and then the rows, without a title above them or rows of empty cells below them."""
    records = _records(path, lines())
    top = list(islice(records, _TITLE_LINES))
    first = next((at for at, (_, record) in enumerate(top) if _is_filled(record[1:])), 0)
    if not all(" " in record[0].strip() for _, record in top[:first] if _is_filled(record)):
        first = 0  # a single word is a variable's name, not a title
    width, empty = len(top[first][1]) if top else 0, 0
    for line, record in chain(top[first:], records):
        if len(record) > width and _is_filled(record[width:]):
            for _ in lines():  # conflict marks, if there are any, are the better explanation
                pass
            raise DefxError(
                f"{path}:{line}: has {len(record)} values for {count(width, 'variable')}; "
                "put the names on the first line, and quotes around values that hold the separator"
            )
        if _is_filled(record):
            yield from repeat([], empty)
            yield record
            empty = 0
        else:
            empty += 1


def _records(path: str, lines: Iterator[str]) -> Iterator[tuple[int, list[str]]]:
    """Each record with the number of its last line. Empty lines are skipped."""
    top = list(islice(lines, 200))
    declared = re.fullmatch(r'"?sep=(.)"?\n', top[0])
    skipped = int(bool(declared))
    del top[:skipped]
    delimiter = declared[1] if declared else _delimiter("".join(line[:100_000] for line in top))
    spaced = all(name.startswith(" ") for name in "".join(top[:1]).split(delimiter)[1:] or [""])
    csv.field_size_limit(2**31 - 1)
    reader = csv.reader(chain(top, lines), delimiter=delimiter, skipinitialspace=spaced, strict=True)
    started, line = False, skipped
    try:
        for record in reader:
            line = reader.line_num + skipped
            if (started and (len(record) > 1 or record == [""])) or _is_filled(record):
                started = True
                yield line, record
    except csv.Error as error:
        raise DefxError(f"{path}:{line + 1}: is not CSV from here on ({error}); check its quotes") from None


def _is_filled(texts: Sequence[str]) -> bool:
    return any(map(str.strip, texts))


def _delimiter(text: str) -> str:
    """The one that splits most of the first lines into the same number of cells."""
    lines = re.sub(r'"[^"]*"', "", text[:100_000]).split("\n")[:20]

    def regularity(delimiter: str) -> tuple[int, int]:
        counts = Counter(line.count(delimiter) for line in lines if delimiter in line)
        return max(((times, cells) for cells, times in counts.items()), default=(0, 0))

    return max(_DELIMITERS, key=regularity)
