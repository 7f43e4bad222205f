"""Write .defx.yaml in this folder, and show how to run defx at every commit.

It finds the workbook and the programs, and proposes to exclude the folders
that repeat the tags. An existing .defx.yaml is never changed.

Examples:
    defx init
    defx init --workbook p21/adam_spec.xlsx --programs programs
"""

from __future__ import annotations

import json
from contextlib import suppress
from importlib import metadata
from pathlib import Path
from textwrap import indent
from urllib.parse import urlparse
from urllib.request import url2pathname

from defx_hooks.core import files
from defx_hooks.core.git import Repository
from defx_hooks.core.text import count, listed
from defx_hooks.study import config, detect
from defx_hooks.study.discovery import Finder
from defx_hooks.study.model import Study
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.study_options import absolute, study_in

_FROM_A_CLONE = """\
repos:
  - repo: {repo}
    rev: {rev}
    hooks:
      - id: defx-check
      - id: defx-sync  # leave out if one person syncs for the team"""
_AS_INSTALLED = r"""repos:
  - repo: local
    hooks:
      - id: defx-check
        name: check DEFX tags
        entry: defx check
        language: system
        files: '(?i)(\.(sas|py|xls[xm])|(^|/)\.defx\.yaml)$'
        require_serial: true
        verbose: true
      - id: defx-sync  # leave out if one person syncs for the team
        name: sync DEFX tags into the workbook
        entry: defx sync --fail-on-change
        language: system
        always_run: true
        pass_filenames: false
        verbose: true"""
_NEXT = """
To check at every commit, save this as .pre-commit-config.yaml at the top of
the repository, then run `pre-commit install`:

{entry}

To see in `git diff` which cells changed, put the line `*.xlsx diff=xlsx` in a
file named .gitattributes, and run once in each clone:

    git config diff.xlsx.textconv "defx dump"
"""


def main(argv: list[str]) -> int:
    parser = Parser("init", __doc__)
    parser.add_argument("--local", action="store_true", help="show hooks that run this defx, and need no internet")
    parser.add_study_options()
    options = parser.parse_args(argv)

    file = absolute(options.config or Path(config.NAME))
    if file.exists():
        console.say(f"{files.shown(file)} is there already, and stays as it is.")
        advice = "Next: `defx check`."
    else:
        study = study_in(file.parent, None, options, Finder())
        settings = detect.proposal(study)
        proposed = Study(settings, study.finder)
        found = _found(proposed)
        files.write(file, detect.as_yaml(settings).encode("utf-8", "backslashreplace"))
        console.say("\n  ".join([f"Wrote {files.shown(file)}:", *found]))
        untagged = settings.workbook and not proposed.tags
        advice = "Next: `defx adopt` turns a filled workbook into tags." if untagged else "Next: `defx check`."
    clone = None if options.local else _installed_from()
    entry = (
        _FROM_A_CLONE.format(repo=json.dumps(clone[0], ensure_ascii=False), rev=clone[1]) if clone else _AS_INSTALLED
    )
    console.say(_NEXT.format(entry=indent(entry, "    ")))
    if not Repository.around(file.parent):
        console.say("This folder is not in a git repository yet: `git init` makes it one.")
    console.say(advice)
    return 0


def _found(study: Study) -> list[str]:
    settings = study.config
    where = listed(map(settings.relative, settings.programs)) or "this folder and below"
    workbook = settings.relative(settings.workbook) if settings.workbook else "none found; name it there later"
    lines = [
        f"workbook: {workbook}",
        f"programs: {where} ({count(len(study.programs), 'program')}, {count(len(study.tags), 'tag')})",
    ]
    if settings.exclude:
        lines.append(f"exclude:  {listed(settings.exclude)} (copies, it seems; check that they are)")
    if garbled := [p.path for p in study.programs if not p.syntax.general_purpose and p.source.garbled]:
        lines.append(f"encoding: please set it; {garbled[0]} is in another code page")
    return lines


def _installed_from() -> tuple[str, str] | None:
    """The git repository and the commit that this copy of defx-hooks came from, if pip noted them."""
    with suppress(metadata.PackageNotFoundError):
        origin = json.loads(metadata.distribution("defx-hooks").read_text("direct_url.json") or "{}")
        if "vcs_info" in origin:
            return origin["url"], origin["vcs_info"]["commit_id"]
        folder = Path(url2pathname(urlparse(origin.get("url", "")).path))
        if (
            "dir_info" in origin
            and (folder / ".git").exists()
            and (head := Repository(folder).try_run("rev-parse", "HEAD"))
        ):
            return folder.as_posix(), head.decode().strip()
    return None
