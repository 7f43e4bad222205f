"""Add a text variable after each coded or date variable of a dataset.

The new variable holds the formatted value: SEXN gives SEXN_D, BIRTHDT gives
BIRTH_DT. DATASET is a .xpt, .sas7bdat, Dataset-JSON or .csv file. It is never
changed. Exit code 1: the output was written, but some variable was not made.

Examples:
    defx decode adsl.xpt --workbook define.xlsx --output decoded/adsl.xpt
    defx decode dm.sas7bdat --formats formats.sas --output dm.csv
    defx decode ie.xpt --formats ie.sas --all --var INCLUS1=IN1_D --output o.xpt
    defx decode adsl.xpt --var TRTSDT --using YYMMDD10. --output o.xpt
"""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import count, listed, shorten
from defx_hooks.core.wrapping import padded, width_of
from defx_hooks.datasets import csv_files, decode, transport, transport_limits, transport_writer
from defx_hooks.datasets.decode import Decode, DecodeCounts, DecodeOptions
from defx_hooks.datasets.formats import unformatted
from defx_hooks.datasets.model import Dataset, Variable
from defx_hooks.datasets.reader import DatasetSource
from defx_hooks.terminal import console, dataset_options
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.output import Output
from defx_hooks.terminal.progress import Progress

_LONGEST_NAME = 32  # in SAS
_EXCEL = (
    "Values are written as they are, so Excel would change text such as =A or 007.\n"
    'For a copy to open in Excel, run: defx list "{}" --output FILE.csv'
)


def main(argv: list[str]) -> int:
    options = _parser().parse_args(argv)
    file: Path = options.output
    form = file.suffix.lower().removeprefix(".")
    if form not in ("xpt", "csv"):
        raise DefxError(f"{files.shown(file)}: the output is a transport file or CSV; end its name in .xpt or .csv")
    if (options.using or options.label is not None or options.keep_format) and len(options.var) != 1:
        raise DefxError("--using, --label and --keep-format are about one variable; give exactly one --var")
    output = Output(file, "decode", form=form, inputs=dataset_options.input_files([options.dataset], options))
    with Progress() as progress:
        [dataset], library = dataset_options.read([options.dataset], options, progress)
        copies_bytes = form == "xpt" and all(variable.from_transport for variable in dataset.variables)
        if dataset.encoding().garbled and not (options.encoding or copies_bytes):
            raise DefxError(dataset_options.garbled_text(dataset))
        every = options.all or not options.var
        decodes = decode.plan(dataset, library, _chosen(dataset, options), every, options.length)
        counts = {each: DecodeCounts() for each in decodes if not each.problems}
        remarks = _write(decode.decoded(dataset, decodes), counts, options.length, output, form, progress)
    for line in (*_report(decodes, counts, form), *remarks, *_summary(decodes, dataset, file)):
        console.say(line)
    for warning in dataset_options.warnings([dataset]):
        console.note(warning)
    return int(len(counts) < len(decodes))


def _chosen(dataset: Dataset, options: Namespace) -> dict[Variable, DecodeOptions]:
    chosen = {}
    for argument in options.var:
        name, equals, new = (part.strip() for part in argument.partition("="))
        variable = dataset.require(name)
        if equals and not (transport_limits.SAS_NAME.fullmatch(new) and len(new) <= _LONGEST_NAME):
            raise DefxError(f"--var {argument}: the new name is not a SAS name; use letters, digits and underscores")
        if variable in chosen:
            raise DefxError(f"--var names {variable.name} twice; give it once")
        chosen[variable] = DecodeOptions(new, (options.using or "").strip(), options.label, options.keep_format)
    return chosen


def _write(
    result: Dataset,
    counts: Mapping[Decode, DecodeCounts],
    length: int | None,
    output: Output,
    form: str,
    progress: Progress,
) -> list[str]:
    """Write the output, fill in `counts`, and return remarks for the report."""
    job = "Measuring" if form == "xpt" else "Writing"
    counted = decode.counting(result, result.batches(progress, job), counts, length)
    if form == "xpt":
        result, remarks = transport_limits.fit(result, counted)
        pieces = transport_writer.write(result, result.batches(progress, "Writing"))
    else:
        pieces, remarks = csv_files.write(result, counted), [_EXCEL.format(files.shown(output.file or Path()))]
    output.write(pieces)
    return remarks


def _report(decodes: Sequence[Decode], counts: Mapping[Decode, DecodeCounts], form: str) -> Iterator[str]:
    if not decodes:
        yield "No variable has a date, time or user-defined format, or a codelist with decodes in a --workbook."
        return
    rows = [("Variable", "Format", "New name", "Length", "Label", "Result")]
    for each in decodes:
        own = counts.get(each)
        length = max(each.length, own.longest) if own else 0
        length = min(length, transport.VALUE_LIMIT) if form == "xpt" else length
        result = "; ".join(_result(each, own))
        rows.append((each.source.name, each.display.title, each.name, str(length or ""), each.label, result))
    lines = _aligned(rows)
    if console.on_terminal() and max(map(width_of, lines)) > console.width():
        # The label and the result then go below the other columns.
        starts = _aligned([row[:4] for row in rows])
        lines = starts[:1]
        for start, (*_, label, result) in zip(starts[1:], rows[1:], strict=True):
            lines += [start, f"  Label: {label}", f"  Result: {result}"]
    yield from (*lines, "")


def _aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(width_of, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(padded, row, widths)).rstrip() for row in rows]


def _result(planned: Decode, counts: DecodeCounts | None) -> Iterator[str]:
    display = planned.display
    yield "made" if counts else "NOT MADE: " + "; ".join(planned.problems)
    if counts and counts.without_decode:
        examples = [shorten(unformatted(value), 20) for value in counts.examples]
        examples = [*examples[:3], "many more"] if len(examples) == decode.MOST_EXAMPLES else examples
        yield f"{count(counts.without_decode, 'value')} with no decode ({listed(examples, most=4)})"
        yield from filter(None, [display.caveat])
    if counts and display.substitute:
        yield f"{display.title} is not supported, so {display.substitute} was used"
    if len(planned.label) > transport.LABEL_LIMIT:
        yield f"its label has {len(planned.label)} characters, which is over {transport.LABEL_LIMIT}"


def _summary(decodes: Sequence[Decode], dataset: Dataset, file: Path) -> Iterator[str]:
    failed = [each for each in decodes if each.problems]
    if clash := next((each for each in failed if each.name_problem), None):
        yield f"To choose a name and keep the other variables, add --all --var {clash.source.name}=NEWNAME."
    made = count(len(decodes) - len(failed), "new variable")
    not_made = f", {len(failed)} not made" if failed else ""
    yield f"Wrote {files.shown(file)}: {count(dataset.rows, 'row')}, {made}{not_made}."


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
    parser.add_argument(
        "--length",
        type=dataset_options.whole_number(1),
        metavar="N",
        help="the length of each new variable (default: that of its longest decode)",
    )
    one = parser.add_argument_group("with one --var")
    one.add_argument("--using", metavar="FORMAT", help="the format or codelist to decode with")
    one.add_argument("--label", metavar="TEXT", help="the label of the new variable")
    one.add_argument("--keep-format", action="store_true", help="leave its format on the coded variable")
    dataset_options.add_options(parser)
    return parser
