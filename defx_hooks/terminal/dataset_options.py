"""What the commands on datasets share: their sources, and where decodes come from."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.datasets import reader
from defx_hooks.datasets.model import Dataset
from defx_hooks.listing.format_library import Library
from defx_hooks.study.config import checked_encoding
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.progress import Progress

_LARGE = 20 * files.MEGABYTE


def add_options(parser: Parser) -> None:
    group = parser.add_argument_group("formats and text")
    group.add_argument(
        "--formats",
        type=reader.DatasetSource.parse,
        metavar="FILE",
        action="append",
        default=[],
        help="a .sas7bcat catalog, a CNTLOUT dataset or a program with PROC FORMAT; may be repeated",
    )
    group.add_argument("--workbook", type=Path, metavar="FILE", help="a workbook whose codelists give decodes")
    group.add_argument("--encoding", metavar="NAME", help="the code page of files that are not Unicode")


def read(
    sources: Sequence[reader.DatasetSource], options: Namespace, progress: Progress
) -> tuple[list[Dataset], Library]:
    """Refuses to go on when the output is one of the inputs."""
    inputs = [source.file for source in (*sources, *options.formats)] + [options.workbook] * bool(options.workbook)
    if options.output and any(files.same(options.output, file) for file in inputs):
        raise DefxError(f"{files.shown(options.output)}: is an input, and is never overwritten; name another --output")
    encoding = _encoding(options.encoding) if options.encoding else None
    datasets = []
    for source in sources:
        if source.file.is_file() and source.file.stat().st_size > _LARGE:
            progress.announce(f"Reading {source.file.name}")
        datasets.append(reader.read(source, encoding))
    library = Library.read(options.formats, options.workbook, encoding)
    if all(lacking := [library.lacks(dataset) for dataset in datasets]):
        raise DefxError(lacking[0])
    return list(map(library.typed, datasets)), library


def doubts(datasets: Sequence[Dataset]) -> list[str]:
    return [
        f"{dataset.path}: its text looks garbled; name its code page with --encoding, such as shift-jis or utf-8"
        for dataset in datasets
        if dataset.garbled
    ]


def _encoding(name: str) -> str:
    """The blanks that pad a SAS value are single bytes, which rules out UTF-16. A CSV file in it is known anyway."""
    found = checked_encoding(name, "--encoding")
    return found if " ".encode(found) == b" " else "utf-8"
