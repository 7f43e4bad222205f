"""Say that a tag is still true after its code changed.

Each name gets a line in .defx-confirmed, which silences stale-tag and
unconfirmed-tag until the code changes again. Commit that file together with
the code. No program is changed. `defx trace NAME` shows the code to check.

Examples:
    defx confirm ADAE.TRTEMFL --reason "same rule, new macro"
    defx confirm ADAE.ASTDT ADAE.ASTDTF
"""

from __future__ import annotations

from datetime import datetime, timezone
from pathlib import Path

from defx_hooks.core import files
from defx_hooks.core.text import listed
from defx_hooks.history import confirmations
from defx_hooks.study.model import Study
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.study_options import one_study
from defx_hooks.trace import confirming


def main(argv: list[str]) -> int:
    parser = Parser("confirm", __doc__)
    parser.add_argument("names", nargs="+", type=str.upper, metavar="NAME", help="the name of a tag")
    parser.add_argument("--reason", default="", metavar="TEXT", help="why the tag is still true")
    parser.add_study_options()
    options = parser.parse_intermixed_args(argv)

    study, names = one_study(options), list(dict.fromkeys(options.names))
    confirming.require_tags(study, names)
    study.cache.save()
    file = confirmations.file_of(study.config)
    confirming.append(file, names, options.reason, datetime.now(timezone.utc))
    console.say(f"Confirmed {listed(names)} in {files.shown(file)}.")
    console.say(_next_step(study, file))
    return 0


def _next_step(study: Study, file: Path) -> str:
    repository, path = study.repository, files.shown(file)
    if not repository:
        return "This folder is not in a git repository, so there is no earlier code to compare the tags with."
    name = None if repository.failure else repository.name_of(file)
    is_ignored = name and repository.try_run("ls-files", "--others", "--ignored", "--exclude-standard", "--", name)
    command = "git add " + "--force " * bool(is_ignored) + (f'"{path}"' if " " in path else path)
    return f"Run `{command}`, and commit it together with the code."
