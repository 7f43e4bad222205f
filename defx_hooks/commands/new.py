"""Write the start of a dataset's program from the workbook.

The ending of the file gives the language: .sas, .R or .py. The program reads
the inputs that the predecessors name, makes the plain copies, and stores the
dataset with its labels, lengths, formats, order and sort keys. Each other
variable gets its tag and a line marked TODO, for you to replace with its code.
No derivation is invented, and no file is replaced.

Examples:
    defx new ADEG --output programs/adeg.sas
    defx new ADEG --output programs/adeg.R
"""

from __future__ import annotations

import os
from pathlib import Path

from defx_hooks.adopt import summary
from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.paths import absolute
from defx_hooks.core.text import count, did_you_mean, listed
from defx_hooks.study.model import Study
from defx_hooks.sync import journal
from defx_hooks.template.program import NewProgram, new_program
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.study_options import one_study

_ENDINGS = (".sas", ".r", ".py")


def main(argv: list[str]) -> int:
    parser = Parser("new", __doc__)
    parser.add_argument("dataset", type=str.upper, metavar="DATASET", help="its name in the workbook")
    parser.add_argument("--output", type=Path, metavar="FILE", required=True, help="the program to write")
    parser.add_study_options()
    options = parser.parse_args(argv)
    file = absolute(options.output)
    if file.suffix.lower() not in _ENDINGS:
        raise DefxError(f"{files.shown(file)}: the ending gives the language; use .sas, .R or .py")
    _require_free(file)
    study = one_study(options)
    _require_variables(study, options.dataset)
    new = new_program(study, options.dataset, file)
    files.write_pieces(file, [new.program.data], before_replace=lambda _: _require_free(file))
    journal.record_adoption(study, study.with_programs([*study.programs, new.program]))
    _report(study, new)
    return 0


def _require_free(file: Path) -> None:
    if os.path.lexists(file):
        raise DefxError(
            f"{files.shown(file)}: exists, and is never replaced; give --output another name, or run `defx adopt` to "
            "put the tags into it"
        )


def _require_variables(study: Study, dataset: str) -> None:
    if not study.spec.variables.get(dataset):
        hint = "" if study.spec.has_dataset(dataset) else did_you_mean(dataset, study.spec.variables)
        raise DefxError(
            f"{study.workbook.path}: has no variable of {dataset}{hint or '; add them to the Variables tab'}"
        )


def _report(study: Study, new: NewProgram) -> None:
    program, template, adoption = new
    for line in summary.skipped_lines(adoption, console.width(), folded=False):
        console.say(line)
    if adoption.skips:
        console.say(f"When you have corrected those cells, `defx adopt {template.output.name}` adds their tags.")
    tags = sum(len(rewrite.tags) for rewrite in adoption.rewrites)
    console.say(f"Wrote {program.path}, with {count(len(template.variables), 'variable')} and {count(tags, 'tag')}.")
    if not study.config.has_program(program.file):
        console.say(f"It is not checked where it is; move it, or see `programs` and `exclude` in {study.config.path}.")
    if to_do := [step.name for step in template.steps if not (step.source or step.constant)]:
        console.say(f"Still to do: {listed(to_do)}. Replace each TODO line with its code, and run `defx check`.")
