"""Write a page that shows each tag beside its code, for the reviewer.

For each dataset: its coverage, and each variable with its origin, its tag, the
code that sets it, its findings, and whether the workbook agrees. The page is
one file, works offline, and can be searched, filtered and printed.

Examples:
    defx review --output review.html
    defx review --output review.html --submission
    defx review --output review.html --since v1.0
"""

from __future__ import annotations

from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.errors import DefxError
from defx_hooks.core.text import count
from defx_hooks.review import page
from defx_hooks.review.build import review
from defx_hooks.rules.engine import Linter
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.study_options import one_study, refuse_own_file


def main(argv: list[str]) -> int:
    parser = Parser("review", __doc__)
    add = parser.add_argument
    add("--output", type=Path, default=Path("review.html"), metavar="FILE", help="default: review.html")
    add("--submission", action="store_true", help="also run the rules for a finished study")
    add("--since", metavar="REF", help="the commit that stale-tag compares with (default: HEAD)")
    parser.add_study_options()
    options = parser.parse_args(argv)

    study = one_study(options)
    refuse_own_file(options.output, study)
    _refuse_other_content(options.output)
    content = review(study, Linter(study, options.submission).findings())
    study.cache.save()
    if not study.workbook_file:
        console.note(f"No define.xlsx in {files.shown(study.config.root)}/, so the page shows the tags alone.")
    console.write_result(page.render(content), options.output)
    entries = sum(len(section.entries) for section in content.sections) + len(content.others)
    attention = f"{content.attention:,} needing attention" if content.attention else "none needing attention"
    console.say(f"Wrote {files.shown(options.output)}: {count(entries, 'row')}, {attention}.")
    return 0


def _refuse_other_content(output: Path) -> None:
    """A slip after --output must not cost any file of the user's, be it a page such as define.html."""
    if output.is_file() and (held := files.read(output)) and page.GENERATOR.encode() not in held[:1000]:
        raise DefxError(f"{files.shown(output)}: holds something else than a review; give --output another name")
