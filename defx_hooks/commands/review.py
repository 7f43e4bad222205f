"""Write a page that shows each tag beside its code, for the reviewer.

For each dataset: its coverage, and each variable with its origin, its tag, its
whole derivation, its findings, and whether the workbook agrees. Tags whose
code changed after they were written are always shown. The page is one file,
works offline, and can be searched, filtered and printed.

Examples:
    defx review --output review.html
    defx review --output review.html --submission
    defx review --output review.html --since v1.0
"""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from defx_hooks.code.study_code import read_programs
from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import count
from defx_hooks.review import page
from defx_hooks.review.build import more_work, review
from defx_hooks.review.model import Review
from defx_hooks.rules.code.stored_data import WORKBOOK_AGAINST_CODE
from defx_hooks.rules.engine import Linter
from defx_hooks.study.model import Study
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.output import Output
from defx_hooks.terminal.progress import Progress
from defx_hooks.terminal.study_options import one_study


def main(argv: list[str]) -> int:
    parser = Parser("review", __doc__)
    add = parser.add_argument
    add("--output", type=Path, default=Path("review.html"), metavar="FILE", help="default: review.html")
    add("--submission", action="store_true", help="also run the rules for a finished study")
    add("--since", metavar="REF", help="mark what changed since this commit; stale-tag compares with it too")
    parser.add_study_options()
    options = parser.parse_args(argv)

    study = one_study(options)
    output = Output(options.output, "review", studies=[study])
    _refuse_other_content(options.output)
    content = _content(study, options.submission)
    study.cache.save()
    if not study.workbook_file:
        console.note(f"No define.xlsx in {files.shown(study.config.root)}/, so the page shows the tags alone.")
    for note in content.notes:
        console.note(note)
    output.write(page.render(content))
    entries = len(content.entries) + len(content.others)
    attention = f"{content.attention:,} needing attention" if content.attention else "none needing attention"
    console.say(f"Wrote {files.shown(options.output)}: {count(entries, 'row')}, {attention}.")
    return 0


def _content(study: Study, submission: bool) -> Review:
    with Progress() as progress:
        linter = Linter(study, submission, with_data=True, announce=progress.announce, also_on=WORKBOOK_AGAINST_CODE)
        unread = read_programs(study, lambda programs: progress(programs, "Reading programs"), more_work(study))
        missing: Mapping[str, tuple[int, int]] = {}
        if study.config.data:
            from defx_hooks.rules.data.results import missing_values

            missing = missing_values(study, progress.announce)
        return review(study, linter, unread, missing, lambda programs: progress(programs, "Tracing"))


def _refuse_other_content(output: Path) -> None:
    """A mistyped --output must not replace another page, such as define.html."""
    if output.is_file() and (old := files.read(output)) and page.GENERATOR.encode() not in old[:1000]:
        raise DefxError(f"{files.shown(output)}: is not a review page; give --output another name")
