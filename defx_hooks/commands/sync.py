"""Write the tags into the workbook.

Only the cells concerned change. A tag with an error is left out, and the
rest are written. Exit 1: some tag has an error, or there is a change under
--check or --fail-on-change.

Examples:
    defx sync
    defx sync --check
    defx sync --prune --output define_new.xlsx
"""

from __future__ import annotations

from pathlib import Path

from defx_hooks.core import files
from defx_hooks.sync import up_to_date
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.study_options import every_study, one_study


def main(argv: list[str]) -> int:
    parser = Parser("sync", __doc__)
    parser.add_argument("--output", type=Path, metavar="FILE", help="write a new workbook, and leave the old one")
    parser.add_argument("--check", action="store_true", help="write nothing; exit 1 if sync would")
    parser.add_argument("--prune", action="store_true", help="delete the methods and comments that no tag yields")
    parser.add_argument("--no-overwrite", action="store_true", help="skip each tag that a filled cell disagrees with")
    parser.add_argument("--fail-on-change", action="store_true", help="exit 1 after a change, as a hook must")
    parser.add_study_options()
    options = parser.parse_args(argv)

    studies = [one_study(options)] if options.output else every_study(options)
    waiting = []
    for study in studies:
        if len(studies) > 1 and not study.workbook_file:
            console.note(f"No define.xlsx in {files.shown(study.config.root)}/, so nothing is synced there.")
        elif not (options.output or options.prune) and up_to_date.recalled(study):
            files.remove_leftovers(study.workbook.file)
            study.cache.save()
            console.say(f"Nothing to write: {study.workbook.path} is unchanged.")
        else:
            waiting.append(study)
    if not waiting:
        return 0
    from defx_hooks.terminal.sync_job import Job

    # Every study is planned before any is written, so that one which cannot be synced stops them all.
    return max([job.run() for job in [Job(study, options) for study in waiting]])
