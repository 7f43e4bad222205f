"""Set up the study in this folder: write .defx.yaml, and say what to do next.

It finds the workbook, the programs and the data, and leaves out the folders
that hold copies. SDTM and ADaM become two studies. Where there is no
Pinnacle 21 workbook, it shows the command that makes one. An existing
.defx.yaml is never changed, nor a .pre-commit-config.yaml that you edited.

Examples:
    defx init
    defx init --git --hooks
    defx init --workbook p21/adam_spec.xlsx --programs programs
"""

from __future__ import annotations

import re
from argparse import Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path
from textwrap import indent

from defx_hooks.core import files, paths
from defx_hooks.core.errors import DefxError
from defx_hooks.core.git import Repository
from defx_hooks.core.text import count, listed
from defx_hooks.importing.starts import find_starts
from defx_hooks.setup import advice, detect, git_files, hook_entry, new_config, shared_code
from defx_hooks.setup.hook_entry import CHECK, CHECK_R, SYNC
from defx_hooks.setup.model import ProposedStudy
from defx_hooks.study import config
from defx_hooks.study.discovery import Finder
from defx_hooks.study.model import Study
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.study_options import study_in

_HOOKS_FILE = ".pre-commit-config.yaml"
_IGNORE_THEM = "`defx init --git` makes git ignore them."
_STOP_TRACKING = "`git rm --cached FILE` stops that and keeps the file; earlier commits still hold it."


def main(argv: list[str]) -> int:
    parser = Parser("init", __doc__)
    parser.add_argument("--git", action="store_true", help="let git show and merge workbooks, and ignore datasets")
    parser.add_argument("--hooks", action="store_true", help=f"write {_HOOKS_FILE}, unless you have your own")
    parser.add_argument("--local", action="store_true", help="use hooks that run this defx, and need no internet")
    parser.add_study_options()
    options = parser.parse_args(argv)

    file = paths.absolute(options.config or config.NAME)
    repository = Repository.around(file.parent)
    if options.git and not repository:
        raise DefxError("--git needs a git repository; run `git init` first")
    if options.git and repository and repository.failure:
        raise repository.failure
    studies = _set_up_studies(file, options)
    _set_up_hooks(repository.top if repository else file.parent, [study for study, _ in studies], options)
    if lines := list(_set_up_git(file.parent, repository, options.git)):
        console.say("\n".join(lines) + "\n")
    console.say("\n".join(advice.next_steps(studies)))
    return 0


def _set_up_studies(file: Path, options: Namespace) -> list[tuple[Study, ProposedStudy]]:
    """Write each configuration that is missing. Nothing is written before all of them are worked out."""
    finder = Finder(console.note)
    is_given = bool(options.config or options.workbook or options.programs)
    found = [file] if file.exists() else []
    if not (found or is_given):
        found = finder.configs_below(file.parent)
    existing = [study_in(each.parent, each, options, finder) for each in found]
    whole = study_in(file.parent, None, options, finder)
    starts = find_starts(file.parent, whole.config.workbook)
    reviews = [detect.review(study, starts, existing) for study in existing]
    is_needed = not existing or (not file.exists() and detect.has_other_programs(whole, existing))
    proposals = detect.propose(whole, starts, existing, may_split=not is_given) if is_needed else []
    complete = shared_code.with_macro_folders([*reviews, *proposals], whole)
    studies, proposals = list(zip(existing, complete, strict=False)), complete[len(existing) :]
    for study, proposal in studies:
        lines = [f"{study.config.path} is there already, and stays as it is.", *advice.missing(study, proposal)]
        console.say("\n  ".join(lines) + "\n")
    for proposal in proposals:
        content = new_config.as_yaml(proposal.config).encode("utf-8", "backslashreplace")
        files.write(proposal.config.root / file.name, content)
    for proposal in proposals:
        study = Study(proposal.config._replace(file=proposal.config.root / file.name), Finder(), whole.cache)
        console.say("\n  ".join([f"Wrote {study.config.path}:", *advice.findings(study, proposal)]) + "\n")
        studies.append((study, proposal))
    return studies


def _set_up_hooks(top: Path, studies: Sequence[Study], options: Namespace) -> None:
    file = top / _HOOKS_FILE
    old = files.read(file) if file.is_file() else None
    with_sync = all(study.workbook_file for study in studies)
    wanted = [CHECK, SYNC] if with_sync else [CHECK]
    missing = [hook for hook in wanted if not re.search(hook.replace("-", "[ -]").encode(), old or b"")]
    extras, name = advice.extras_needed(studies), files.shown(file)
    if "r" in extras and hook_entry.lacks_r_grammar(old or b""):
        console.say(f"The hook {CHECK} cannot read R code. In {name}, change its id to {CHECK_R}.\n")
    if wanted[-1] not in missing:
        return
    repository = None if options.local else hook_entry.shared_repository()
    content = hook_entry.whole_file(repository, wanted, extras)
    only_check = hook_entry.whole_file(repository, [CHECK], extras).encode()
    may_write = old is None or old.replace(b"\r\n", b"\n") == only_check  # nobody has typed anything in it
    if options.hooks and may_write:
        files.write(file, content.encode(), replacing=old)
        console.say(f"Wrote {name}. You and each colleague now run `pre-commit install` once.")
    else:
        action = "save this as" if old is None else "add this below `repos:` in"
        shortcut = " (`defx init --hooks` does so)" if may_write else ""
        verb = "check" if CHECK in missing else "sync"
        console.say(f"To {verb} at every commit, {action} {name}{shortcut}, then run `pre-commit install`:")
        lines = content if old is None else hook_entry.entry(repository, missing, extras)
        console.show(f"\n{indent(lines, '    ')}\n")
    if not repository:
        package = f"defx-hooks[{','.join(extras)}]" if extras else "defx-hooks"
        console.say(f"These hooks run the `defx` on PATH, so each colleague installs {package} too.")
    if not with_sync:
        console.say("The hook defx-sync needs a workbook, so it is not listed yet.")
    console.say()


def _set_up_git(folder: Path, repository: Repository | None, is_asked: bool) -> Iterator[str]:
    """Gives the lines to print."""
    data = git_files.data_files(repository.top if repository and is_asked else folder)
    if not repository:
        yield "This folder is not in a git repository yet. Run `git init`, and then `defx init --git`."
        yield from _data_warning("`git add` would add", data, _IGNORE_THEM)
    elif repository.failure:
        yield from _data_warning("git could not be asked whether it tracks", data, f"{repository.failure}.")
    else:
        if is_asked:
            yield from git_files.set_up(repository, data)
        elif not git_files.has_drivers(repository):
            yield "`defx init --git` lets git show and merge the cells of a workbook."
        now = Repository(repository.top)  # which has not yet asked git what it ignores
        tracked = git_files.tracked(now, data)
        new = sorted(set(git_files.not_ignored(now, data)) - set(tracked))
        yield from _data_warning("git tracks", tracked, _STOP_TRACKING)
        yield from _data_warning("`git add` would add", new, "List them in .gitignore." if is_asked else _IGNORE_THEM)


def _data_warning(what_git_does: str, data: Sequence[Path], remedy: str) -> Iterator[str]:
    if data:
        names = listed(map(files.shown, data), most=4)
        yield f"Warning: {what_git_does} {count(len(data), 'dataset')} ({names}), which may hold patient data."
        yield f"  {remedy}"
