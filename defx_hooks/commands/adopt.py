"""Write tags into the programs from a filled workbook.

Each method, predecessor, assignment and comment becomes a tag above the
statement or macro call that sets its variable, or else above the step that
writes its dataset. Only comments are added, and the workbook is not changed.
What cannot be adopted is listed with the reason; fix it and run again.

With --draft, each variable that has no text gets one that is written from its
code, and marked as a draft until you delete the mark.

With --update, tags get the words that were typed in their cells since the two
last agreed. With --move, each tag goes above the code that now sets its
variable. A NAME is a dataset or, with these last two, also a tag's name.

Examples:
    defx adopt --diff
    defx adopt
    defx adopt ADSL ADAE
    defx adopt --draft
    defx adopt --update ADSL.AGEGR1
    defx adopt --move
"""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from defx_hooks.adopt import encoding, summary
from defx_hooks.adopt.drafts.plan import drafts
from defx_hooks.adopt.model import Adoption, Rewrite
from defx_hooks.adopt.moving import move
from defx_hooks.adopt.plan import adoption, with_rewrites
from defx_hooks.adopt.updating import update
from defx_hooks.code.study_code import read_programs, study_code
from defx_hooks.core import backups, files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import count, listed
from defx_hooks.study.model import Study
from defx_hooks.sync import journal
from defx_hooks.sync.names import require_known
from defx_hooks.tags.drafts import MARK
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.progress import Progress
from defx_hooks.terminal.study_options import one_study


class AdoptJob(NamedTuple):
    """What adopt is asked to do, and the words that report it."""

    plan: Callable[[Study, Collection[str]], Adoption]
    verb: str
    past: str
    preposition: str
    next_step: str
    nothing: str


_ADD = AdoptJob(
    adoption, "add", "added", "to", "Read them, and run `defx check`.",
    "{} has no method, predecessor, assignment or comment to adopt.",
)  # fmt: skip
_DRAFT = AdoptJob(
    drafts, "draft", "drafted", "in",
    f"A draft repeats the code's mistakes: check each against the analysis plan, and then delete {MARK}.",
    "Each Derived or Predecessor row of {} has a text, and each variable has an Origin.",
)  # fmt: skip
_UPDATE = AdoptJob(
    update, "update", "updated", "in", "Make the code do what they now say, and run `defx check`.",
    "No cell of {} is newer than its tag.",
)  # fmt: skip
_MOVE = AdoptJob(
    move, "move", "moved", "in", "No words and no code changed.",
    "Each tag is beside the code that sets its variable, or no statement sets it yet.",
)  # fmt: skip


def main(argv: list[str]) -> int:
    options = _parser().parse_intermixed_args(argv)
    job: AdoptJob = options.job or _ADD
    study = one_study(options)
    study.spec.tab("Variables").require("Dataset", "Variable")
    require_known(study, options.names, with_tags=job in (_UPDATE, _MOVE))
    result = job.plan(study, options.names) if job is _UPDATE else _with_code(study, job, options.names)
    study.cache.save()
    if options.diff:
        console.write_result("".join(map(summary.diff, result.rewrites)))
        done = list(result.rewrites)
    else:
        done = [rewrite for rewrite in result.rewrites if _write(rewrite, job)]
        if job is not _DRAFT:  # its texts did not come from the workbook
            journal.record_adoption(study, with_rewrites(study, done))
    _report(study, result, done, job, options)
    return 0 if len(done) == len(result.rewrites) else 2


def _parser() -> Parser:
    parser = Parser("adopt", __doc__)
    parser.add_argument("names", nargs="*", type=str.upper, metavar="NAME", help="adopt only these")
    parser.add_argument("--diff", action="store_true", help="show the changes, and write nothing")
    either = parser.add_mutually_exclusive_group().add_argument
    either("--draft", dest="job", action="store_const", const=_DRAFT, help="write missing texts from the code")
    either("--update", dest="job", action="store_const", const=_UPDATE, help="copy edited cells into their tags")
    either("--move", dest="job", action="store_const", const=_MOVE, help="put each tag above its variable's code")
    parser.add_study_options()
    return parser


def _with_code(study: Study, job: AdoptJob, names: Sequence[str]) -> Adoption:
    with Progress() as progress:
        notes = read_programs(study, lambda programs: progress(programs, "Reading programs"))
    result = job.plan(study, names)
    for note in (*notes, *study_code(study).version.notes()):
        console.note(note)
    return result


def _write(rewrite: Rewrite, job: AdoptJob) -> bool:
    """Each program was verified by itself, so one that cannot be written does not stop the others."""
    program = rewrite.before
    try:
        backup = backups.keep(program.file, program.data) if job is _UPDATE else None
        files.write(program.file, rewrite.after.data, replacing=program.data)
    except DefxError as error:
        console.error(str(error))
        return False
    for line in (f"{program.path}: {job.past} {count(len(rewrite.tags), 'tag')}", *summary.new_words(rewrite)):
        console.say(line)
    if backup:
        console.say(f"The program as it was is kept in {files.shown(backup)}")
    return True


def _report(study: Study, result: Adoption, done: Sequence[Rewrite], job: AdoptJob, options: Namespace) -> None:
    report = console.note if options.diff else console.say
    for line in summary.skipped_lines(result, console.width(), folded=not options.names):
        report(line)
    if options.encoding and any(not tag.words.text.isascii() for each in done for tag in each.tags):
        report(f"Keep `encoding: {options.encoding}` in {study.config.path}, so that the new tags are read correctly.")
    if paths := encoding.assumed(study, done):
        report(
            f"Text that is not ASCII goes into {listed(paths)} as UTF-8. If your editor shows it wrongly, restore the "
            "programs, put `encoding: wlatin1` (or the one that your SAS uses) in .defx.yaml, and adopt again."
        )
    if not (result.rewrites or result.skips or result.tagged):
        report(job.nothing.format(study.workbook.path))
    also = f"; skipped {len(result.skips):,}" if result.skips else ""
    extent = f"{count(sum(len(each.tags) for each in done), 'tag')} {job.preposition} {count(len(done), 'program')}"
    if not done:
        report(f"No program was changed{also}.")
    elif options.diff:
        report(f"Would {job.verb} {extent}{also}. Nothing was written.")
    else:
        report(f"{job.past.capitalize()} {extent}{also}. {job.next_step}")
