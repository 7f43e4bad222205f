"""Say what could not be compared, so that nobody takes a short list for a whole one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from defx_hooks.changes.compare import Comparison
from defx_hooks.changes.derivations import is_same_file, means_the_same
from defx_hooks.core.text import listed
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.comparison import hidden_by
from defx_hooks.study.discovery import describe

_MOST_NAMES = 40


def not_compared(comparison: Comparison) -> list[str]:
    parts = (_of_history, _of_workbook, _of_files, _of_other_programs, _of_derivations)
    return list(dict.fromkeys(sentence for part in parts for sentence in part(comparison)))


def _of_history(comparison: Comparison) -> Iterator[str]:
    repository, old, new = comparison.history.repository, comparison.old.version, comparison.new.version
    fork = (repository.try_run("merge-base", old.commit, new.commit or "HEAD") or b"").decode().strip()
    between = repository.run("rev-list", f"{old.commit}...{new.commit or 'HEAD'}", "--").decode().split()
    if repository.cut_off.intersection(between):
        yield "Commits may be missing, because this is a shallow clone; run `git fetch --unshallow`."
    elif fork and fork != old.commit:
        yield (
            "The old version has commits that the new one lacks, and their changes are listed the other way round. "
            f"To leave them out, give {fork[:10]} as the old version."
        )


def _of_workbook(comparison: Comparison) -> Iterator[str]:
    old, new = comparison.old, comparison.new
    if not new.study.workbook_file:
        yield "The study has no workbook, so only the tags and the code are compared."
    elif lacking := [side.version.label for side in (old, new) if not side.version.workbook]:
        yield f"The workbook's cells, because git has no readable {new.study.workbook.path} in {listed(lacking, 'or')}."
    else:
        before, after = ({tab.name: tab.sheet.rows for tab in side.study.spec.unknown_tabs} for side in (old, new))
        if names := [name for name in {**before, **after} if before.get(name) != after.get(name)]:
            yield f"These tabs changed, and are not Pinnacle 21's: {_listed(names)}."


def _of_files(comparison: Comparison) -> Iterator[str]:
    old, new = comparison.old, comparison.new
    yield from (f"Not read: {text}." for text in describe(comparison.history.study.unread))
    yield from new.version.code.notes()
    used = _used_files(comparison)
    for side in (old, new):
        yield from (f"In {side.version.label}, {error}." for error in side.version.unreadable.values())
        own = [code for code in side.codes if _has_changed(comparison, code.name)]
        for code in (code for code in own if code.summary.problem):
            cause = code.program.syntax.missing_parser() or code.summary.problem
            yield f"The code of {code.name} in {side.version.label}: {cause.rstrip('.')}."
        if wrong := [code.name for code in own if side.study.tag_scans[code.program].errors]:
            yield f"Some tags in {side.version.label} cannot be read, in {_listed(wrong)}."
        if earlier := side.version.earlier:
            for path in earlier.not_compared:
                yield f"The submodule {path} lacks its earlier commit; run `git fetch` there."
            if outside := sorted(used & (set(earlier.version.names) - earlier.blobs.keys())):
                yield f"These files are not in this repository, and count as unchanged: {_listed(outside)}."


def _of_other_programs(comparison: Comparison) -> Iterator[str]:
    """Such as a table program, or a macro that only table programs use."""
    old, new = comparison.old.version, comparison.new.version
    codes = [*comparison.new.codes, *comparison.old.codes]
    names = {name for code in codes for name in (code.name, *code.files)} - _used_files(comparison)
    last_names = {new.code.name_of(program) if (program := new.program(name)) else name for name in names}
    if edited := sorted(name for name in last_names if not is_same_file(old.program(name), new.program(name))):
        yield f"These programs changed, and make no described dataset: {_listed(edited)}."


def _used_files(comparison: Comparison) -> set[str]:
    """The programs that make described datasets, and the files that they use."""
    codes = {code for old, new in comparison.programs.values() for code in old + new}
    return {name for code in codes for name in (code.name, *code.files)}


def _has_changed(comparison: Comparison, name: str) -> bool:
    old, new = comparison.old.version.program(name), comparison.new.version.program(name)
    return not (old and new) or old.data.splitlines() != new.data.splitlines()


def _of_derivations(comparison: Comparison) -> Iterator[str]:
    subjects = comparison.subjects
    if without := sorted({subject.dataset for item, subject in subjects.items() if item not in comparison.programs}):
        yield f"The code of {_listed(without)}, which no program is seen to make."
    partly = [
        item.name
        for item, (old, new) in comparison.derived.items()
        if means_the_same(old, new) and any(each.outcome.has_unknowns for each in old + new)
    ]
    if partly:
        yield (
            f"Part of the code of {_listed(partly)}. The program changed, and has code that cannot be read; "
            "`defx trace NAME` shows where."
        )
    hidden: dict[Assumption, dict[str, None]] = {}
    for item, (old, new) in comparison.derived.items():
        pairs = zip(old, new, strict=False) if means_the_same(old, new) else ()
        for assumption in (each for then, now in pairs for each in hidden_by(then.outcome, now.outcome)):
            hidden.setdefault(assumption, {})[item.name] = None
    for assumption, names in hidden.items():
        yield f"The code of {_listed(names)} was edited. The values stay the same only if {assumption.value}."
    unseen = [item.name for item, (old, new) in comparison.derived.items() if not (old or new)]
    if unseen:
        yield f"The code of {_listed(unseen)}. The program changed, and shows no derivation."


def _listed(names: Iterable[str]) -> str:
    return listed(names, most=_MOST_NAMES)
