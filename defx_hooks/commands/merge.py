"""Merge two people's edits of a workbook, by each row's key and then by cell.

Run it with no files after git reports a conflict in the workbook. It takes
the three versions from git and writes the workbook; you then `git add` it.
Or name three files: the one that both started from, yours, and theirs.
The result then replaces yours.
The exit code is 1 if both sides changed the same thing, or if they
changed something that cannot be copied, such as a macro. You must then choose.

Examples:
    defx merge
    defx merge --theirs
    defx merge original.xlsx define.xlsx from_colleague.xlsx
"""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

from defx_hooks.core import files, paths
from defx_hooks.core.cache import Cache
from defx_hooks.core.errors import DefxError
from defx_hooks.core.git import Repository
from defx_hooks.core.git_operation import AFTER_COMMIT, GitOperation, current_operation
from defx_hooks.core.text import count
from defx_hooks.sync.conflicts import TagCells
from defx_hooks.terminal import console
from defx_hooks.terminal.options import Parser
from defx_hooks.terminal.study_options import every_study
from defx_hooks.workbook.merge import summary
from defx_hooks.workbook.merge.doubts import EVERYTHING, doubts_of, with_doubts
from defx_hooks.workbook.merge.git_conflict import conflicted_workbooks, git_conflict, is_workbook
from defx_hooks.workbook.merge.matching import OURS, THEIRS
from defx_hooks.workbook.merge.plan import Conflict, Difference, Settle
from defx_hooks.workbook.merge.result import MergeResult, edits_of_copy, merge
from defx_hooks.workbook.opening import Workbook
from defx_hooks.workbook.saving import refuse_if_open, replace_workbook

_FROM_GIT = ".merge_file_"  # how the temporary files that git gives to a merge driver are named
_SIDE_NAMES = {OURS: "ours", THEIRS: "theirs"}


def main(argv: list[str]) -> int:
    parser = Parser("merge", __doc__)
    parser.add_argument(
        "files", type=Path, nargs="*", metavar="FILE", help="one workbook that git has in conflict, or BASE OURS THEIRS"
    )
    choice = parser.add_mutually_exclusive_group()
    for side, name in _SIDE_NAMES.items():
        choice.add_argument(
            f"--{name}",
            dest="side",
            action="store_const",
            const=side,
            help=f"take {name} wherever both sides changed the same thing",
        )
    parser.add_study_options()
    options = parser.parse_intermixed_args(argv)
    if len(options.files) == 3:
        base, ours, theirs = options.files
        run = _drive if ours.name.startswith(_FROM_GIT) else _merge_files
        return run(base, ours, theirs, options.side)
    if len(options.files) > 1:
        raise DefxError(f"got {len(options.files)} files; give none, or three: `defx merge BASE OURS THEIRS`")
    named = [paths.absolute(file) for file in options.files]
    repository = Repository.around(named[0].parent if named else Path.cwd())
    if not repository:
        raise DefxError("this is not a git repository; to merge three files, run `defx merge BASE OURS THEIRS`")
    if not (workbooks := named or conflicted_workbooks(repository)):
        raise DefxError("git has no workbook in conflict; run this after git reports one")
    for file in workbooks:
        refuse_if_open(file)
    return max([_merge_conflict(repository, file, options) for file in workbooks])


def _merge_files(base_file: Path, our_file: Path, their_file: Path, side: int | None) -> int:
    if paths.same(our_file, base_file):
        raise DefxError(
            f"{files.shown(our_file)}: is given as both BASE and OURS; BASE must be a copy from before your edits"
        )
    base, ours, theirs = map(Workbook.read, (base_file, our_file, their_file))
    result = merge(base if base.data else None, ours, theirs, lambda _: None, side)
    backup = replace_workbook(our_file, result.data, ours.data, backup=True) if result.data != ours.data else None
    _report(result, ours.path, [], backup)
    if result.unsettled:
        console.say(_choose(len(result.unsettled), ours.path))
    return int(bool(result.unsettled))


def _drive(base_file: Path, our_file: Path, their_file: Path, side: int | None) -> int:
    """Work as git's merge driver. Git may use the result as the base of another merge, whatever the exit code."""
    base, ours, theirs = map(Workbook.read, (base_file, our_file, their_file))
    repository, unmerged = Repository.around(Path.cwd()), with_doubts(ours.data, EVERYTHING)
    replace_workbook(our_file, unmerged, ours.data, backup=False)  # in case the merge fails
    try:
        result = merge(
            base if base.data else None, ours, theirs, lambda _: None, side, doubts_of(base.data, repository)
        )
    except DefxError as error:
        reason = str(error).partition(": ")[2]
        raise DefxError(
            f"the workbook was not merged, because a version of it {reason}; then run `defx merge`"
        ) from None
    doubts = {*result.unsettled, *doubts_of(ours.data, repository)}  # git merges three ancestors one after the other
    replace_workbook(our_file, with_doubts(result.data, doubts), unmerged, backup=False)
    _report(result, "the workbook", [], None)
    if left := len(result.unsettled):
        console.say(f"{count(left, 'conflict')} left. When git has stopped, run `defx merge` to see what to do.")
    return int(left > 0)


def _merge_conflict(repository: Repository, file: Path, options: Namespace) -> int:
    name, conflict = files.shown(file), git_conflict(repository, file)
    if not conflict:
        raise DefxError(f"{name}: git has no conflict in it; run this after git reports one")
    base, ours, theirs, state = conflict
    if not (ours and theirs):
        console.say(
            f"One side deleted or moved {name}, so there is nothing to merge. "
            "Keep it with `git add`, or delete it with `git rm`."
        )
        return 1
    on_disk = files.read(file) if file.exists() else None
    by_tags = _tag_settler(file, options)
    doubts = doubts_of(base.data, repository) if base else None
    result = merge(base, ours, theirs, by_tags, options.side, doubts)
    unmarked = on_disk and with_doubts(on_disk, ())
    later_edits = _later_edits(file, unmarked, [ours, theirs], result)
    is_known = unmarked in (ours.data, theirs.data, result.data)
    backup = on_disk != result.data and replace_workbook(file, result.data, on_disk, backup=not is_known)
    owned = [found for found in result.conflicts if by_tags(found.difference)]
    operation = current_operation(repository) if state != "committed" else AFTER_COMMIT
    console.say(f"Ours is {operation.ours}; theirs is {operation.theirs}.")
    _report(result, name, owned, backup or None)
    if later_edits:
        console.say(
            f"These changes were made to {name} after the conflict, and are not in the result; make them again:"
        )
        for line in summary.change_lines(later_edits):
            console.say(line)
    steps = _next_steps(repository, name, operation, bool(owned))
    unsettled = len(result.unsettled)
    console.say(f"{_choose(unsettled, name)} After that: {steps}." if unsettled else f"Next: {steps}.")
    return int(unsettled > 0)


def _later_edits(file: Path, on_disk: bytes | None, sides: list[Workbook], result: MergeResult) -> list[Difference]:
    """What the file on the disk has, and neither side nor the result."""
    if not on_disk or on_disk in (result.data, *(side.data for side in sides)):
        return []
    try:
        return edits_of_copy(Workbook(file, on_disk, Cache()), sides, Workbook(file, result.data, Cache()))
    except (
        DefxError
    ):  # it is no workbook, as when git has written conflict marks into it; a backup is kept all the same
        return []


def _tag_settler(file: Path, options: Namespace) -> Settle:
    """A study that cannot be read does not stop the merge: the cells of its tags are then conflicts like any other."""
    try:
        studies = every_study(options, [file])
        own = next((study for study in studies if study.workbook_file and paths.same(study.workbook_file, file)), None)
        return TagCells(own).settle if own else lambda _: None
    except DefxError as error:
        console.note(f"The tags could not be read, so no cell is left to them: {error}")
        return lambda _: None


def _report(result: MergeResult, name: str, owned: list[Conflict], backup: Path | None) -> None:
    if result.taken:
        console.say(f"Merged {count(len(result.taken), 'change')} of theirs into {name}:")
    elif not (result.conflicts or result.not_carried):
        console.say(f"They changed no cell that {name} lacks.")
    lines = [*summary.change_lines(result.taken), *summary.remark_lines(result)]
    others = [conflict for conflict in result.conflicts if conflict not in owned]
    settled = (
        others and others[0].winner and f"Both sides changed these, and {name} now has {_SIDE_NAMES[others[0].winner]}:"
    )
    for heading, conflicts in (
        ("Both sides changed these, and they are left to their tags:", owned),
        (settled or "Both sides changed these:", others),
    ):
        lines += [heading] if conflicts else []
        lines += [line for conflict in conflicts for line in summary.conflict_lines(result, conflict.difference)]
    for line in (*lines, *summary.unmerged_lines(result)):
        console.say(line)
    if backup:
        console.say(f"The workbook as it was is kept in {files.shown(backup)}")


def _choose(unsettled: int, name: str) -> str:
    return (
        f"{count(unsettled, 'conflict')} left, where {name} has our values. To take one side for all of them, run "
        "this again with --ours or --theirs. Or type the right values in Excel."
    )


def _next_steps(repository: Repository, name: str, operation: GitOperation, needs_sync: bool) -> str:
    has_others = not all(map(is_workbook, repository.listing.conflicted))
    steps = ["resolve the other files that `git status` lists"] * has_others + ["`defx sync`"] * needs_sync
    path = f'"{name}"' if " " in name else name
    return ", then ".join([*steps, f"`git add {path}`", operation.finish])
