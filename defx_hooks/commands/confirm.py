"""Say that you have read a tag against its code, and that it is true.

Each tag gets a line in .defx-confirmed, with your name from git. It silences
stale-tag, unconfirmed-tag and tag-contradicts-code until the words or the code
change again. Commit that file together with the code. No program is changed.
`defx trace NAME` shows the code to check. A variable's method in the workbook
can be confirmed in the same way, if the variable has no tag.

Examples:
    defx confirm ADAE.TRTEMFL --reason "same rule, new macro"
    defx confirm ADAE --reason "final review"
    defx confirm --reported
"""

from __future__ import annotations

from datetime import datetime, timezone
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.git import Repository
from defx_hooks.core.text import listed
from defx_hooks.history import confirmations
from defx_hooks.study.model import Study
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.study_options import one_study
from defx_hooks.trace import confirming


def main(argv: list[str]) -> int:
    parser = Parser("confirm", __doc__)
    add = parser.add_argument
    add("names", nargs="*", type=str.upper, metavar="NAME", help="a tag or variable, or a dataset for all its tags")
    add("--reported", action="store_true", help="only the tags with a finding that your confirmation can end")
    add("--submission", action="store_true", help="with --reported: also run the rules for a finished study")
    add("--since", metavar="REF", help="with --reported: the commit that stale-tag compares with")
    add("--reason", default="", metavar="TEXT", help="why the tag is still true")
    parser.add_study_options()
    options = parser.parse_intermixed_args(argv)
    if not (options.names or options.reported):
        parser.error("name a tag or a dataset, or give --reported")

    study = one_study(options)
    author = (study.repository or Repository(study.config.root)).author()
    tags, shared = confirming.named(study, options.names)
    if others := " ".join(dict.fromkeys(tag.name for tag in shared)):
        console.note(
            f"Left out are tags that describe other datasets too; to confirm them, run `defx confirm {others}`."
        )
    if options.reported:
        reported = confirming.reported(study, author, options.submission)
        tags = [tag for tag in reported if tag in tags or not options.names]
    if not tags:
        console.say(_nothing_confirmed(options.reported, has_tags=bool(shared)))
        return 0
    person, file = author or "an unknown person", confirmations.file_of(study.config)
    confirming.append(file, confirming.lines_for(study, tags, person, options.reason, datetime.now(timezone.utc)))
    study.cache.save()
    names = listed(dict.fromkeys(tag.name for tag in tags), most=len(tags))
    console.say(f"Confirmed {names} in {files.shown(file)}, by {person}.")
    if not author:
        console.note(
            "git does not know who you are, so this cannot count as a review. To tell it, run "
            '`git config --global user.name "Your Name"`, and the same with user.email.'
        )
    console.say(_next_step(study, file))
    return 0


def _nothing_confirmed(only_reported: bool, has_tags: bool) -> str:
    if only_reported:
        return "Nothing was confirmed: no tag has a finding that your confirmation can end."
    if has_tags:
        return "Nothing was confirmed."
    return "Nothing was confirmed: there is no tag, and no method is reported. To confirm a method, name its variable."


def _next_step(study: Study, file: Path) -> str:
    repository, path = study.repository, files.shown(file)
    if not repository:
        return "This folder is not in a git repository, so any edit of a tag's statements ends its confirmation."
    name = None if repository.failure else repository.name_of(file)
    is_ignored = name and repository.try_run("ls-files", "--others", "--ignored", "--exclude-standard", "--", name)
    command = "git add " + "--force " * bool(is_ignored) + (f'"{path}"' if " " in path else path)
    return f"Run `{command}`, and commit it together with the code."
