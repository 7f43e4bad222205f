"""The tags whose code changed while their words did not: since the last commit, or at any time."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from defx_hooks.code.study_code import Described, study_code
from defx_hooks.core.git import Repository, under_pre_commit
from defx_hooks.history import confirmations, earlier_code
from defx_hooks.history.comparing_code import CodeChange, Comparer, unreadable_before
from defx_hooks.history.confirmations import Confirmation
from defx_hooks.history.earlier_code import EarlierCode
from defx_hooks.history.tag_history import Item, Origin, origins, words_of
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.tags.model import Tag

_MOST_CONFIRMATIONS = 3  # of one tag's, only the last few are compared with


class Stale(NamedTuple):
    changes: dict[Tag, CodeChange]
    partly_compared: list[Tag]  # their program changed, and their derivation has parts that cannot be read


class Unconfirmed(NamedTuple):
    change: CodeChange
    since: str  # the commit that the code is compared with
    confirmation: Confirmation | None  # that this commit added; None if it gave the tag its words


@once_per_study
def stale(study: Study) -> Stale:
    """Against the commit that `--since` names, or else the last one."""
    earlier = earlier_code.compared_commit(study) if study.tags or study.since else None
    if not (earlier and earlier.changed):
        return Stale({}, [])
    described = study_code(study).described
    compared = Comparer(study, earlier).changes(described)
    found = {each: change for each, change in compared.items() if change}
    confirmed = set(_confirmed_since(study, earlier, found)) if found else set()
    changes = {each.tag: change for each, change in reversed(found.items()) if each not in confirmed}
    same = {each: described[each] for each, change in compared.items() if not change}
    partly = (each.tag for each, outcome in same.items() if outcome.has_unknowns or not outcome.digest)
    return Stale(changes, list(dict.fromkeys(partly)))


@once_per_study
def unconfirmed(study: Study) -> dict[Tag, Unconfirmed]:
    """Against the commit in which each tag got its words, or was confirmed. In a shallow clone that cannot be told."""
    head = earlier_code.last_commit(study) if study.tags else None
    if not head or any(repository.is_shallow for repository in head.commits):
        return {}
    comparer, lines = Comparer(study, head), _committed_lines(study)
    fresh = {each.name for each in _valid_lines(study) if each not in lines}
    items: dict[Repository, dict[Described, Item]] = {}
    for each in study_code(study).described:
        if each.tag.name not in fresh and (blob := head.blobs.get(comparer.earlier_file(each.tag))):
            items.setdefault(blob.repository, {})[each] = Item(blob.path, words_of(each.tag))
    found: dict[Tag, Unconfirmed] = {}
    for repository, own in items.items():
        found |= _unconfirmed_in(study, repository, head.commits[repository], own)
    return found


def _unconfirmed_in(
    study: Study, repository: Repository, head: str, items: Mapping[Described, Item]
) -> dict[Tag, Unconfirmed]:
    """A tag is fine if its code is as it was at one of its confirmations, or when it got its words."""
    lines = _committed_lines(study) if repository == study.repository else {}
    starts = origins(study, repository, head, [*items.values(), *lines.values()])
    by_name: dict[str, list[Confirmation]] = {}
    for line in lines:
        by_name.setdefault(line.name, []).append(line)
    anchors = {each: [None, *by_name.get(each.tag.name, [])[-_MOST_CONFIRMATIONS:]] for each in items}
    found: dict[Described, Unconfirmed] = {}
    while anchors:
        groups: dict[tuple[str, str | None], dict[Described, Confirmation | None]] = {}
        for each, own in anchors.items():
            item = lines[anchor] if (anchor := own.pop()) else items[each]
            groups.setdefault((starts[item].commit, _moved_from(study, repository, item, starts[item])), {})[each] = (
                anchor
            )
        for (commit, moved_from), group in groups.items():
            for each, change in _changes_since(study, repository, commit, moved_from, list(group)).items():
                if change:
                    found.setdefault(each, Unconfirmed(change, commit, group[each]))
                else:
                    anchors[each] = []
                    found.pop(each, None)
        anchors = {each: own for each, own in anchors.items() if own}
    return {each.tag: result for each, result in reversed(found.items())}


def _changes_since(
    study: Study, repository: Repository, commit: str, moved_from: str | None, group: Sequence[Described]
) -> dict[Described, CodeChange | None]:
    """For each tag that had the same words then. Derivations that were found to be the same are remembered."""
    now, config = study_code(study), study.config
    settings = [commit, moved_from, config.programs, config.exclude, config.macros, config.encoding, config.root]
    keys = {
        each: ascii(
            [each.code.name, each.code.knowledge.key, words_of(each.tag), each.subject, now.described[each].digest]
        )
        for each in group
    }
    keys = {each: study.cache.digest(key.encode()) for each, key in keys.items()}
    same = set(study.cache.peek(b"", f"same as {settings}") or ())
    found: dict[Described, CodeChange | None] = {each: None for each in group if keys[each] in same}
    if rest := [each for each in group if each not in found]:
        comparer = Comparer(study, EarlierCode(study, {repository: commit}, moved_from))
        rest = [each for each in rest if comparer.earlier_file(each.tag)]
        found |= dict.fromkeys(rest) | comparer.changes(rest)
        unread = unreadable_before(study)
        study.cache.put(
            b"",
            f"same as {settings}",
            [keys[each] for each in found if not (found[each] or each.code.summary.problem or each.code in unread)],
        )
    return found


def _moved_from(study: Study, repository: Repository, item: Item, origin: Origin) -> str | None:
    """The folder that an item was in, if that is outside the study: the whole study has been moved since."""
    folder = repository.name_of(study.config.root)
    is_moved = folder and item.path.startswith(f"{folder}/") and not origin.path.startswith(f"{folder}/")
    return origin.path.rpartition("/")[0] if is_moved else None


def _confirmed_since(study: Study, earlier: EarlierCode, suspects: Iterable[Described]) -> Iterator[Described]:
    """Those that have a confirmation which the earlier commit lacks, and whose code is still as it was confirmed."""
    repository, committed = study.repository, _committed_lines(study)
    known = (
        _lines_at(study, earlier.commits[repository])
        if committed and repository in earlier.commits and repository
        else set()
    )
    new = [line for line in _valid_lines(study) if line not in known]
    for each in suspects:
        own = [line for line in new if line.name == each.tag.name]
        if any(line not in committed for line in own):
            yield each
        elif own and repository and (head := repository.commit_id("HEAD")):
            commit = origins(study, repository, head, list(committed.values()))[committed[own[-1]]].commit
            yield from (
                same for same, change in _changes_since(study, repository, commit, None, [each]).items() if not change
            )


@once_per_study
def _valid_lines(study: Study) -> list[Confirmation]:
    """At a commit, a file that git does not track would not reach the colleagues, so it does not count."""
    return [] if is_left_out_of_the_commit(study) else confirmations.read(study.config)


def is_left_out_of_the_commit(study: Study) -> bool:
    file, repository = confirmations.file_of(study.config), study.repository
    if not (under_pre_commit() and repository and not repository.failure and file.exists()):
        return False
    return repository.name_of(file) not in repository.listing.files


@once_per_study
def _committed_lines(study: Study) -> dict[Confirmation, Item]:
    lines, repository = _valid_lines(study), study.repository
    path = repository.name_of(confirmations.file_of(study.config)) if lines and repository else None
    committed = _lines_at(study, "HEAD") if path else set()
    return {line: Item(path, line.line) for line in lines if path and line in committed}


def _lines_at(study: Study, commit: str) -> set[Confirmation]:
    assert study.repository
    path = study.repository.name_of(confirmations.file_of(study.config))
    return set(confirmations.parse(study.repository.read_blobs([f"{commit}:{path}"])[0] or b""))
