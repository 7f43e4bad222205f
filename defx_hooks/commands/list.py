"""List a dataset or a workbook tab, laid out from its own labels and formats.

SOURCE is a .xpt, .sas7bdat or .csv file, or a tab as in define.xlsx:Variables.
Several sources with --by USUBJID give a patient profile.

Examples:
    defx list adae.xpt --vars USUBJID AEDECOD ASTDT --where "AESER='Y'"
    defx list adae.xpt --by TRTA --sort DESCENDING ASTDT --output adae.rtf
    defx list adsl.xpt adae.xpt --by USUBJID --vars AGE SEX AEDECOD AESEV
    defx list define.xlsx:Variables --where "Origin='Derived'"
"""

from __future__ import annotations

import io
import sys
from argparse import ArgumentTypeError, Namespace
from collections.abc import Callable, Iterable
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import count
from defx_hooks.datasets.reader import DatasetSource
from defx_hooks.listing import building, csv, html, layout, rtf, text
from defx_hooks.listing.model import NO_OBSERVATIONS, Listing
from defx_hooks.terminal import console, dataset_options
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.progress import Progress

_FORMATS = ("text", "csv", "html", "rtf")
_BY_SUFFIX = {".csv": "csv", ".html": "html", ".htm": "html", ".rtf": "rtf"}
_NOT_LISTINGS = (
    ".xpt", ".sas7bdat", ".sas7bcat", ".sas", ".py", ".r", ".xlsx", ".xlsm", ".xls", ".xml", ".yaml", ".docx", ".pdf",
)  # fmt: skip
_PAGE_SIZE = 60


def main(argv: list[str]) -> int:
    options = _parser().parse_intermixed_args(argv)
    output: Path | None = options.output
    suffix = output.suffix.lower() if output else ""
    if options.widths and options.autofit:
        raise DefxError("--widths and --autofit both set the widths of the columns; give one of them")
    if output and suffix in _NOT_LISTINGS:
        raise DefxError(f"{files.shown(output)}: a listing is no {suffix} file; name a .txt, .csv, .html or .rtf file")
    request = building.Request(
        options.vars, options.where, options.sort, options.by, options.title, options.header, options.names
    )
    kind = options.format or _BY_SUFFIX.get(suffix, "text")
    with Progress() as progress:
        datasets, library = dataset_options.read(options.sources, options, progress)
        listing, problems = building.build(datasets, request, library, progress)
        _deliver(_rendered(listing, kind, options, progress), output, progress)
    for problem in dataset_options.doubts(datasets) + problems:
        console.note(problem)
    rows = sum(len(table.numbers) for table in listing.tables)
    if output:
        console.note(f"Listed {count(rows, 'observation')} in {files.shown(output)}.")
    elif kind == "csv" and not rows:
        console.note(NO_OBSERVATIONS)
    return 0


def _rendered(listing: Listing, kind: str, options: Namespace, progress: Progress) -> Iterable[str]:
    arranged = layout.arrange(listing, options.line_size, options.widths, options.autofit, progress)
    if kind == "csv":
        return [csv.render(listing, bool(options.output), progress)]
    if kind == "html":
        return html.render(arranged, progress)
    if kind == "rtf":
        return rtf.render(arranged, options.page_size, progress)
    page_break = "\n" if console.on_terminal() and not options.output else "\f"
    return text.render(arranged, _PAGE_SIZE if options.page_size is None else options.page_size, page_break, progress)


def _deliver(pieces: Iterable[str], output: Path | None, progress: Progress) -> None:
    """A file is written whole. Standard output gets each piece as it comes, so that `| head` need not wait."""
    if output:
        whole = io.BytesIO()
        whole.writelines(piece.encode("utf-8", "backslashreplace") for piece in pieces)
        console.write_result(whole.getvalue(), output)
        return
    shares_the_screen = console.on_terminal() or not sys.stdout.seekable()
    for piece in pieces:
        if shares_the_screen:
            progress.stop()
        console.write_result(piece, None)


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

    look = parser.add_argument_group("how it looks")
    look.add_argument("--title", action="append", default=[], metavar="TEXT", help="a title line; may be repeated")
    look.add_argument(
        "--header", action="append", default=[], metavar="TEXT", help="a line above the titles; may be repeated"
    )
    look.add_argument("--names", action="store_true", help="head the columns with names, not labels")
    look.add_argument(
        "--line-size", type=_whole(30), default=125, metavar="N", help="characters in a line (default: 125)"
    )
    look.add_argument(
        "--page-size", type=_whole(0), metavar="N", help=f"lines on a page; 0 for one page (default: {_PAGE_SIZE})"
    )
    look.add_argument("--widths", type=_whole(1), nargs="+", default=[], metavar="N", help="the width of each column")
    look.add_argument("--autofit", action="store_true", help="give every column the same width")
    look.add_argument("--format", choices=_FORMATS, help="default: by the output's extension, else text")
    look.add_argument("--output", type=Path, metavar="FILE", help="write to this file")
    dataset_options.add_options(parser)
    return parser


def _whole(least: int, most: int = 32_767) -> Callable[[str], int]:
    def parse(word: str) -> int:
        if not (word.isdecimal() and len(word) < 10 and least <= int(word) <= most):
            raise ArgumentTypeError(f"{word} is not a whole number from {least} to {most}")
        return int(word)

    return parse
