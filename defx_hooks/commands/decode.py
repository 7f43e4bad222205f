"""Add a text variable after each coded or date variable of a dataset.

The new variable holds the formatted value: SEXN gives SEXN_D, BIRTHDT gives
BIRTH_DT. DATASET is a .xpt, .sas7bdat or .csv file, and is never changed.
Exit code 1 means that the output was written, but some variable was not made.

Examples:
    defx decode adsl.xpt --workbook define.xlsx --output decoded/adsl.xpt
    defx decode dm.sas7bdat --formats formats.sas --output dm.csv
    defx decode ie.xpt --formats ie.sas --all --var INCLUS1=IN1_D --output o.xpt
    defx decode adsl.xpt --var TRTSDT --using YYMMDD10. --output o.xpt
"""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import count, listed, shorten
from defx_hooks.datasets import decode, delimited, transport, transport_limits
from defx_hooks.datasets.decode import Candidate, Choice
from defx_hooks.datasets.formats import as_itself
from defx_hooks.datasets.model import Dataset, Variable
from defx_hooks.datasets.reader import DatasetSource
from defx_hooks.terminal import console, dataset_options
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.progress import Progress

_LONGEST_NAME = 32  # in SAS
_EXCEL = (
    "Values are written as they are, so Excel would take text such as =A or 007 for a formula or a number.\n"
    'For a copy to open in Excel, run: defx list "{}" --output FILE.csv'
)


def main(argv: list[str]) -> int:
    options = _parser().parse_args(argv)
    output: Path = options.output
    if output.suffix.lower() not in (".xpt", ".csv"):
        raise DefxError(f"{files.shown(output)}: the output is a transport file or CSV; end its name in .xpt or .csv")
    if (options.using or options.label is not None or options.keep_format) and len(options.var) != 1:
        raise DefxError("--using, --label and --keep-format are about one variable; give exactly one --var")
    to_transport = output.suffix.lower() == ".xpt"
    with Progress() as progress:
        [dataset], library = dataset_options.read([options.dataset], options, progress)
        copies_bytes = to_transport and all(variable.stored for variable in dataset.variables)
        if dataset.garbled and not (options.encoding or copies_bytes):
            raise DefxError(*dataset_options.doubts([dataset]))
        candidates = decode.candidates(dataset, library, _choices(dataset, options), options.all or not options.var)
        result = decode.decoded(dataset, candidates, progress)
        if to_transport:
            result, remarks = transport_limits.fit(result)
            files.write(output, transport.write(result, progress))
        else:
            remarks = [_EXCEL.format(files.shown(output))]
            files.write(output, delimited.write(result, progress))
    for line in (*_table(candidates), *remarks, *_summary(candidates, result, output)):
        console.say(line)
    for doubt in dataset_options.doubts([dataset]):
        console.note(doubt)
    return int(any(candidate.problems for candidate in candidates))


def _choices(dataset: Dataset, options: Namespace) -> dict[Variable, Choice]:
    choices = {}
    for argument in options.var:
        name, equals, new = (part.strip() for part in argument.partition("="))
        variable = dataset.require(name)
        if equals and not (transport_limits.SAS_NAME.fullmatch(new) and len(new) <= _LONGEST_NAME):
            raise DefxError(f"--var {argument}: the new name is no SAS name; use letters, digits and underscores")
        if variable in choices:
            raise DefxError(f"--var names {variable.name} twice; give it once")
        choices[variable] = Choice(new, (options.using or "").strip(), options.label, options.keep_format)
    return choices


def _table(candidates: Sequence[Candidate]) -> Iterator[str]:
    if not candidates:
        yield "No variable has a date, time or user-defined format, or a codelist with decodes in a --workbook."
        return
    rows = [("Variable", "Format", "New name", "Result")]
    rows += [(each.variable.name, each.display.title, each.name, "; ".join(_result(each))) for each in candidates]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  ".join(map(str.ljust, row, widths)).rstrip()
    yield ""


def _result(candidate: Candidate) -> Iterator[str]:
    if candidate.problems:
        yield "NOT MADE: " + "; ".join(candidate.problems)
    else:
        yield "made"
        if left := candidate.without_decode():
            examples = listed((shorten(as_itself(value), 20) for value in left), most=4)
            yield f"{count(left.total(), 'value')} with no decode ({examples})"
            yield from filter(None, [candidate.display.caveat])
    if len(candidate.label) > transport.LABEL_LIMIT:
        yield f"its label has {len(candidate.label)} characters, which is over {transport.LABEL_LIMIT}"


def _summary(candidates: Sequence[Candidate], result: Dataset, output: Path) -> Iterator[str]:
    failed = [candidate for candidate in candidates if candidate.problems]
    if clash := next((candidate for candidate in failed if candidate.clash), None):
        yield f"To settle a name and keep the other variables, add --all --var {clash.variable.name}=NEWNAME."
    made = count(len(candidates) - len(failed), "new variable")
    not_made = f", {len(failed)} not made" if failed else ""
    yield f"Wrote {files.shown(output)}: {count(result.rows, 'row')}, {made}{not_made}."


def _parser() -> Parser:
    parser = Parser("decode", __doc__)
    parser.add_argument("dataset", type=DatasetSource.parse, metavar="DATASET", help="the dataset to read")
    parser.add_argument("--output", type=Path, metavar="FILE", required=True, help="a .xpt (version 5) or .csv file")
    parser.add_argument(
        "--var",
        action="append",
        default=[],
        metavar="NAME[=NEWNAME]",
        help="decode only this variable, and name the new one; may be repeated",
    )
    parser.add_argument("--all", action="store_true", help="with --var, decode all the other variables too")
    one = parser.add_argument_group("with one --var")
    one.add_argument("--using", metavar="FORMAT", help="the format or codelist to decode with")
    one.add_argument("--label", metavar="TEXT", help="the label of the new variable")
    one.add_argument("--keep-format", action="store_true", help="leave its format on the coded variable")
    dataset_options.add_options(parser)
    return parser
