"""List a dataset or a workbook tab, laid out from its own labels and formats.

SOURCE is a .xpt, .sas7bdat, Dataset-JSON or .csv file, or a tab such as
define.xlsx:Variables. Several sources with --by USUBJID give a patient profile.

Examples:
    defx list adae.xpt --vars USUBJID AEDECOD ASTDT --where "AESER='Y'"
    defx list adae.xpt --by TRTA --sort DESCENDING ASTDT --output adae.rtf
    defx list adsl.xpt adae.xpt --by USUBJID --vars AGE SEX AEDECOD AESEV
    defx list define.xlsx:Variables --where "Origin='Derived'"
"""

from __future__ import annotations

import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import count
from defx_hooks.datasets.reader import DatasetSource
from defx_hooks.listing import csv, html, layout, rtf, text
from defx_hooks.listing.building import ListingBuilder, ListingOptions
from defx_hooks.listing.model import NO_OBSERVATIONS, Listing
from defx_hooks.listing.storage import TemporaryStore
from defx_hooks.terminal import console, dataset_options
from defx_hooks.terminal.dataset_options import whole_number
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.output import Output
from defx_hooks.terminal.progress import Progress

_FORMATS = ("text", "csv", "html", "rtf")
_BY_SUFFIX = {".csv": "csv", ".html": "html", ".htm": "html", ".rtf": "rtf"}
_NOT_LISTINGS = (
    ".xpt", ".sas7bdat", ".sas7bcat", ".json", ".ndjson", ".dsjc", ".sas", ".py", ".r", ".xlsx", ".xlsm", ".xls",
    ".xml", ".yaml", ".docx", ".pdf",
)  # fmt: skip
_PAGE_SIZE = 60
_LINE_SIZE, _LEAST_LINE_SIZE = 125, 30


def main(argv: list[str]) -> int:
    options = _parser().parse_intermixed_args(argv)
    if options.widths and options.autofit:
        raise DefxError("--widths and --autofit both set the widths of the columns; give one of them")
    kind = _kind_of_output(options.format, options.output)
    output = Output(options.output, "list", form=kind, inputs=dataset_options.input_files(options.sources, options))
    wanted = ListingOptions(
        options.vars, options.where, options.sort, options.by, options.title, options.header, options.span,
        options.names, options.date_order,
    )  # fmt: skip
    with Progress() as progress, TemporaryStore() as store:
        datasets, library = dataset_options.read(options.sources, options, progress)
        builder = ListingBuilder(datasets, wanted, library, store)
        listing = builder.build(progress)
        output.write(_until_shown(_render(listing, kind, options, progress), output, progress))
    for note in (*dataset_options.warnings(datasets), *builder.notes):
        console.note(note)
    rows = sum(len(table.numbers) for table in listing.tables)
    if output.file:
        console.note(f"Listed {count(rows, 'observation')} in {files.shown(output.file)}.")
    elif kind == "csv" and not rows:
        console.note(NO_OBSERVATIONS)
    return 0


def _kind_of_output(chosen: str | None, file: Path | None) -> str:
    suffix = file.suffix.lower() if file else ""
    if file and suffix in _NOT_LISTINGS:
        raise DefxError(f"{files.shown(file)}: a listing is not a {suffix} file; name a .txt, .csv, .html or .rtf file")
    return chosen or _BY_SUFFIX.get(suffix, "text")


def _render(listing: Listing, kind: str, options: Namespace, progress: Progress) -> Iterable[str]:
    if kind == "csv":
        return csv.render(listing, bool(options.output), progress)
    arranged = layout.arrange(listing, _line_size(kind, options), options.widths, options.autofit, progress)
    if kind == "html":
        return html.render(arranged, progress)
    if kind == "rtf":
        return rtf.render(arranged, options.page_size, progress)
    page_break = "\n" if console.on_terminal() and not options.output else "\f"
    return text.render(arranged, _PAGE_SIZE if options.page_size is None else options.page_size, page_break, progress)


def _line_size(kind: str, options: Namespace) -> int:
    fits_terminal = kind == "text" and console.on_terminal() and not (options.output or options.widths)
    default = max(_LEAST_LINE_SIZE, min(_LINE_SIZE, console.width())) if fits_terminal else _LINE_SIZE
    return options.line_size or default


def _until_shown(pieces: Iterable[str], output: Output, progress: Progress) -> Iterator[str]:
    """Pass the pieces on, and end the progress line before anything else may appear on the screen."""
    shares_the_screen = not output.file and (console.on_terminal() or not sys.stdout.seekable())
    for piece in pieces:
        if shares_the_screen:
            progress.stop()
        yield piece
    progress.stop()


def _parser() -> Parser:
    parser = Parser("list", __doc__)
    parser.add_argument(
        "sources", nargs="+", type=DatasetSource.parse, metavar="SOURCE", help="a dataset, or WORKBOOK:TAB"
    )

    content = parser.add_argument_group("what to list")
    for option, about in {
        "--vars": "the variables, in this order (default: all)",
        "--sort": "sort by these; DESCENDING goes before a name",
        "--by": "one section for each group",
    }.items():
        content.add_argument(option, nargs="+", action="extend", default=[], metavar="NAME", help=about)
    content.add_argument(
        "--where", action="append", default=[], metavar="EXPR", help="a SAS where expression; may be repeated"
    )
    content.add_argument(
        "--date-order", choices=("dmy", "mdy"), help="whether 01/02/2024 in a CSV file has the day or the month first"
    )

    look = parser.add_argument_group("how it looks")
    look.add_argument("--title", action="append", default=[], metavar="TEXT", help="a title line; may be repeated")
    look.add_argument(
        "--header", action="append", default=[], metavar="TEXT", help="a line above the titles; may be repeated"
    )
    look.add_argument(
        "--span", action="append", default=[], metavar="TEXT", help="a heading across the columns; may be repeated"
    )
    look.add_argument("--names", action="store_true", help="use names as column headings, not labels")
    look.add_argument(
        "--line-size",
        type=whole_number(_LEAST_LINE_SIZE),
        metavar="N",
        help=f"characters in a line (default: {_LINE_SIZE}, or the width of a narrower terminal)",
    )
    look.add_argument(
        "--page-size",
        type=whole_number(0),
        metavar="N",
        help=f"lines on a page; 0 for one page (default: {_PAGE_SIZE})",
    )
    look.add_argument(
        "--widths", type=whole_number(1), nargs="+", default=[], metavar="N", help="the width of each column"
    )
    look.add_argument("--autofit", action="store_true", help="give every column the same width")
    look.add_argument("--format", choices=_FORMATS, help="default: by the output's extension, else text")
    look.add_argument("--output", type=Path, metavar="FILE", help="write to this file")
    dataset_options.add_options(parser)
    return parser
