"""What can be told about an R program without the grammar: its statements, and where it stores datasets."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator

from defx_hooks.core.findings import Span
from defx_hooks.languages.frames import dataset_in
from defx_hooks.languages.interface import ScannedFile
from defx_hooks.languages.layout import blank
from defx_hooks.languages.r.dataset_names import DATA_FILE, WRITER, is_standard_name
from defx_hooks.languages.r.function_names import DIALECT
from defx_hooks.lineage.model import Code, DatasetUse
from defx_hooks.lineage.sites import Site

_TOKEN = re.compile(r"[\w.]+|\S|\n")
_CALL = re.compile(r"(?<![\w.])([\w.]+)[ \t]*\(")
_CONTINUES = frozenset("+-*/^<>=&|~%,$@:!") | {"else"}


def empty_code(file: ScannedFile) -> Code:
    """A comment line may go anywhere in R, except into a string or outside a chunk."""
    code = Code(file.text)
    code.dialect = DIALECT
    code.unbroken = [*file.layout.strings, *file.layout.data]
    return code


def outline(file: ScannedFile, problem: str) -> Code:
    """It is enough for `defx adopt` to choose the program, and to put the tags above the statement that stores."""
    code, layout = empty_code(file), file.layout
    text = blank(blank(layout.without_comments(file.text), layout.data), layout.strings, "_")
    code.problem, code.statements = problem, list(_statements(text))
    for start, end in code.statements:
        writer = next((call for call in _CALL.finditer(text, start, end) if WRITER.search(call[1])), None)
        if writer and (dataset := _dataset(file, writer.end(), end)):
            code.writes.append(DatasetUse(*dataset, (Site(file, start, end),)))
    return code


def _statements(text: str) -> Iterator[Span]:
    start, end, depth, last = -1, 0, 0, ""
    for token in _TOKEN.finditer(text):
        if token[0] not in ("\n", ";"):
            start, end, last = token.start() if start < 0 else start, token.end(), token[0]
            depth = max(depth + (last in ("(", "[", "{")) - (last in (")", "]", "}")), 0)
        elif start >= 0 and not depth and last not in _CONTINUES:
            yield start, end
            start = -1
    if start >= 0:
        yield start, end


def _dataset(file: ScannedFile, start: int, end: int) -> tuple[str, str] | None:
    """The dataset that a string between two offsets names."""
    spans = file.layout.strings
    own = spans[bisect_left(spans, (start, 0)) : bisect_left(spans, (end, 0))]
    strings = [file.text[first + 1 : last - 1] for first, last in own]
    files = (each for each in strings if DATA_FILE.search(each) and not DATA_FILE.fullmatch(each))
    found = next(files, None) or next(filter(is_standard_name, strings), None)
    return dataset_in(found) if found else None
