"""Write tags into the programs from a filled workbook.

Each method, predecessor, assignment and comment becomes a tag above the
statement or macro call that sets its variable, or else above the step that
writes its dataset. Only comments are added, and the workbook is not changed.
What cannot be adopted is listed with the reason; fix it and run again.

Examples:
    defx adopt --diff
    defx adopt
    defx adopt ADSL ADAE
"""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.adopt import encoding, summary
from defx_hooks.adopt.model import Rewrite
from defx_hooks.adopt.plan import adoption
from defx_hooks.code.study_code import study_code
from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import count, did_you_mean, listed
from defx_hooks.study.model import Study
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.progress import Progress
from defx_hooks.terminal.study_options import one_study
from defx_hooks.trace.producers import read_programs


def main(argv: list[str]) -> int:
    parser = Parser("adopt", __doc__)
    parser.add_argument("datasets", nargs="*", type=str.upper, metavar="DATASET", help="adopt only these")
    parser.add_argument("--diff", action="store_true", help="show the new lines, and write nothing")
    parser.add_study_options()
    options = parser.parse_intermixed_args(argv)

    study = one_study(options)
    study.spec.tab("Variables").require("Dataset", "Variable")
    _require_known(study, options.datasets)
    with Progress() as progress:
        notes = read_programs(study, lambda programs: progress(programs, "Reading programs"))
    result = adoption(study, options.datasets)
    for note in (*notes, *study_code(study).version.notes()):
        console.note(note)
    study.cache.save()
    report = console.note if options.diff else console.say
    if options.diff:
        console.write_result("".join(map(summary.diff, result.rewrites)))
    done = result.rewrites if options.diff else [rewrite for rewrite in result.rewrites if _write(rewrite)]
    for line in summary.skipped_lines(result, console.width()):
        report(line)
    if options.encoding and any(not added.comment.isascii() for each in done for added in each.additions):
        report(f"Keep `encoding: {options.encoding}` in {study.config.path}, so that the new tags are read correctly.")
    if paths := encoding.assumed(study, done):
        report(
            f"Text that is not ASCII goes into {listed(paths)} as UTF-8. If your editor shows it wrongly, restore the "
            "programs, put `encoding: wlatin1` (or the one that your SAS uses) in .defx.yaml, and adopt again."
        )
    if not (result.rewrites or result.skips or result.tagged):
        report(f"{study.workbook.path} has no method, predecessor, assignment or comment to adopt.")
    report(_summary(done, len(result.skips), options.diff))
    return 0 if len(done) == len(result.rewrites) else 2


def _require_known(study: Study, datasets: Sequence[str]) -> None:
    for name in datasets:
        if not study.spec.has_dataset(name):
            remedy = did_you_mean(name, study.spec.variables) or "; name datasets, as in `defx adopt ADSL`"
            raise DefxError(f"{study.workbook.path}: has no dataset {name}{remedy}")


def _write(rewrite: Rewrite) -> bool:
    """Each program was verified by itself, so one that cannot be written does not stop the others."""
    try:
        files.write(rewrite.before.file, rewrite.after.data, replacing=rewrite.before.data)
    except DefxError as error:
        console.error(str(error))
        return False
    console.say(f"{rewrite.before.path}: added {count(len(rewrite.additions), 'tag')}")
    return True


def _summary(rewrites: Sequence[Rewrite], skipped: int, dry_run: bool) -> str:
    also = f"; skipped {skipped:,}" if skipped else ""
    if not rewrites:
        return f"No program was changed{also}."
    extent = f"{count(sum(len(each.additions) for each in rewrites), 'tag')} to {count(len(rewrites), 'program')}"
    if dry_run:
        return f"Would add {extent}{also}. Nothing was written."
    return f"Added {extent}{also}. Read them, and run `defx check`."
