"""The options that `defx list` and `defx decode` share, and the reading of their inputs."""

from __future__ import annotations

from argparse import ArgumentTypeError, Namespace
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.datasets.model import Dataset
from defx_hooks.datasets.reader import DatasetSource
from defx_hooks.listing import sources
from defx_hooks.listing.format_library import FormatLibrary
from defx_hooks.study.config import checked_encoding
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.progress import Progress

_LARGE = 20 * files.MEGABYTE


def add_options(parser: Parser) -> None:
    group = parser.add_argument_group("formats and text")
    group.add_argument(
        "--formats",
        type=DatasetSource.parse,
        metavar="FILE",
        action="append",
        default=[],
        help="a .sas7bcat catalog, a CNTLOUT dataset or a program with PROC FORMAT; may be repeated",
    )
    group.add_argument("--workbook", type=Path, metavar="FILE", help="a workbook whose codelists give decodes")
    group.add_argument("--encoding", metavar="NAME", help="the code page of files that are not Unicode")


def whole_number(least: int, most: int = 32_767) -> Callable[[str], int]:
    """The type of an option."""

    def parse(word: str) -> int:
        if not (word.isdecimal() and len(word) < 10 and least <= int(word) <= most):
            raise ArgumentTypeError(f"{word} is not a whole number from {least} to {most}")
        return int(word)

    return parse


def input_files(given: Sequence[DatasetSource], options: Namespace) -> list[Path | None]:
    return [*(source.file for source in (*given, *options.formats)), options.workbook]


def read(given: Sequence[DatasetSource], options: Namespace, progress: Progress) -> tuple[list[Dataset], FormatLibrary]:
    encoding = checked_encoding(options.encoding, "--encoding") if options.encoding else None
    datasets = []
    for source in given:
        if source.file.is_file() and source.file.stat().st_size > _LARGE:
            progress.announce(f"Opening {source.file.name}")
        datasets.append(sources.read(source, encoding))
        datasets[-1].encoding()  # this may take a while, so it is done while the text above is shown
    library = FormatLibrary.read(options.formats, options.workbook, encoding)
    if all(notes := [library.missing_dataset_note(dataset) for dataset in datasets]):
        raise DefxError(notes[0])
    return list(map(library.with_types, datasets)), library


def garbled_text(dataset: Dataset) -> str:
    return f"{dataset.path}: its text looks garbled; name its code page with --encoding, such as shift-jis or utf-8"


def warnings(datasets: Sequence[Dataset]) -> Iterator[str]:
    """What was wrong with the files, though they could be read."""
    for dataset in datasets:
        if dataset.encoding().garbled:
            yield garbled_text(dataset)
        elif dataset.encoding().has_cut_characters:
            yield f"{dataset.path}: some text is cut in the middle of a character; give its variable a greater length"
        for variable in dataset.variables:
            if variable.duplicate_of:
                yield f"{dataset.path}: has {variable.duplicate_of} again, which is called {variable.name} here"
