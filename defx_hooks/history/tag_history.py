"""Find the commit in which a tag got its present words, or in which a line of `.defx-confirmed` was added.

Like `git blame`, it goes back through any parent that has the same item, and follows it from file to file. An item
that was deleted and brought back keeps the commit that it had before.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from defx_hooks.core.cache import Cache
from defx_hooks.core.errors import DefxError
from defx_hooks.core.git import FileChange, Repository
from defx_hooks.history import confirmations
from defx_hooks.history.earlier_code import old_program
from defx_hooks.history.tag_words import words_of
from defx_hooks.languages.program import CODE_ENDINGS, Program
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.tags import reading
from defx_hooks.tags.model import Tag

_BATCH = 250  # commits that are asked for at a time
_ENDINGS = (*CODE_ENDINGS, confirmations.NAME)

_Changes = Mapping[str, FileChange]  # by path


class Item(NamedTuple):
    path: str  # from the repository's top
    words: str


class Origin(NamedTuple):
    commit: str
    path: str  # where the item was then


class FileVersion(NamedTuple):
    """A commit that changed a file, with the IDs of its old and its new content."""

    commit: str
    old: str
    new: str


def tags_in(program: Program, study: Study) -> list[Tag]:
    """Of an old version, which may have held conflict marks or been no text."""
    with suppress(DefxError):
        return reading.join(program, reading.read(program, _scans(study)).lines)
    return []


@once_per_study
def _scans(study: Study) -> Cache:
    """Even with no cache, a version is scanned once: it is the new one of a commit, and the old one of the next."""
    cache = study.cache if study.cache.remembers else Cache()
    cache.remember_in_memory()
    return cache


def origins(study: Study, repository: Repository, head: str, items: Collection[Item]) -> dict[Item, Origin]:
    """Each item must be in the commit `head`. The last answer is kept, so only newer commits are looked through."""
    are_lines = any(item.path.endswith(confirmations.NAME) for item in items)  # those of tags are kept apart
    aspect = f"origins {repository.top} {study.config.encoding} {are_lines} {sorted(repository.cut_off)}"
    known_at, pairs = study.cache.peek(b"", aspect) or ("", [])
    known = {Item(*item): Origin(*origin) for item, origin in pairs}
    if known_at != head or not known.keys() >= set(items):
        found = _Search(study, repository, known_at, known).run(head, items)
        known = {**known, **found} if known_at == head else found
        study.cache.put(b"", aspect, [head, list(known.items())])
    return known


def versions_of(repository: Repository, head: str, paths: Collection[str]) -> dict[str, list[FileVersion]]:
    """Of each file, from the newest."""
    found: dict[str, list[FileVersion]] = {}
    for commit, changes in repository.log(head, paths):
        for path, change in changes.items():
            found.setdefault(path, []).append(FileVersion(commit, change.old, change.new))
    return found


class _Search:
    def __init__(self, study: Study, repository: Repository, known_at: str, known: dict[Item, Origin]) -> None:
        self._study, self._repository, self._known_at, self._known = study, repository, known_at, known
        self._found: dict[Item, Origin] = {}
        self._waiting: dict[str, dict[str, list[Item]]] = {}  # by commit, and by the path that they have there
        self._blobs: dict[str, bytes | None] = {}
        self._words: dict[str, set[str]] = {}

    def run(self, head: str, items: Collection[Item]) -> dict[Item, Origin]:
        found = self._last_added(head, items)
        new = {item: origin for item, origin in found.items() if origin != self._known.get(item)}
        restored: dict[str, dict[Item, Item]] = {}
        for item, commit in self._restored(head, new) if new else ():
            restored.setdefault(commit, {})[item] = Item(found[item].path, item.words)
        for commit, own in restored.items():
            earlier = self.run(commit, set(own.values()))
            found |= {item: earlier[old] for item, old in own.items()}
        return found

    def _restored(self, head: str, found: Mapping[Item, Origin]) -> Iterator[tuple[Item, str]]:
        """The items that only came back, each with a commit that had it before.

        It was missing in between, or its whole file is again as it was. Words that were changed, and were later
        changed back along with other code, are written anew.
        """
        versions = versions_of(self._repository, head, {origin.path for origin in found.values()})
        for item, (commit, path) in sorted(found.items()):
            own = versions.get(path, [])
            at = next((at for at, version in enumerate(own) if version.commit == commit), len(own))
            for version in self._with_item(item.words, path, own[at], own[at + 1 :]) if own[at + 1 :] else ():
                if self._repository.try_run("merge-base", "--is-ancestor", version.commit, commit) is not None:
                    yield item, version.commit
                    break

    def _with_item(
        self, words: str, path: str, adding: FileVersion, older: Sequence[FileVersion]
    ) -> Iterator[FileVersion]:
        """The older versions that `adding` may have brought it back from. Few of them need to be scanned for tags."""
        is_line = path.endswith(confirmations.NAME)
        name = words if is_line else f"{words.partition(' ')[0]} "
        if any(each.startswith(name) for each in self._words_in(adding.old, path)):
            yield from (version for version in older if version.new == adding.new)
            return
        marks = re.findall(r"\d\d:\d\d:\d\d", words) if is_line else name.split()  # a line's time, or a tag's name
        self._fetch({version.new for version in older})
        for version in older:
            data = None if version.new in self._words else self._blobs.get(version.new)
            may_have_it = data is None or "".join(marks[:1]).encode() in data.replace(b"\0", b"").upper()
            if may_have_it and words in self._words_in(version.new, path):
                yield version

    def _fetch(self, blobs: set[str]) -> None:
        """Have those at hand that are not scanned yet, and forget the others."""
        kept = {blob: data for blob, data in self._blobs.items() if blob in blobs}
        wanted = list(blobs - self._words.keys() - kept.keys())
        self._blobs = kept | dict(zip(wanted, self._repository.read_blobs(wanted), strict=True))

    def _last_added(self, head: str, items: Collection[Item]) -> dict[Item, Origin]:
        self._found = {}
        for item in items:
            self._waiting.setdefault(head, {}).setdefault(item.path, []).append(item)
        commits = [
            line.split()
            for line in self._repository.run("rev-list", "--parents", "--topo-order", head).decode().splitlines()
        ]
        while commits and self._waiting:
            self._take_known(commits[0][0])
            size = next(
                (at for at, (commit, *_) in enumerate(commits[:_BATCH]) if at and commit == self._known_at), _BATCH
            )
            batch, commits = commits[:size], commits[size:]
            changes = self._changes(batch) if self._waiting else iter(())
            for (commit, *parents), own in zip(batch, changes, strict=False):
                self._step(commit, dict(zip(parents, own, strict=True)))
        return self._found

    def _take_known(self, commit: str) -> None:
        if commit == self._known_at:
            for path, items in self._waiting.pop(commit, {}).items():
                for item in items:
                    if origin := self._known.get(Item(path, item.words)):
                        self._found[item] = origin
                    else:
                        self._waiting.setdefault(commit, {}).setdefault(path, []).append(item)

    def _step(self, commit: str, changes: dict[str, _Changes]) -> None:
        for path, items in self._waiting.pop(commit, {}).items():
            for parent, own in changes.items():
                waiting = self._waiting.setdefault(parent, {})
                earlier = [self._earlier_path(item.words, path, own) for item in items] if path in own else None
                if earlier is None:
                    waiting[path], items = waiting[path] + items if path in waiting else items, []
                    break
                for item, old_path in zip(items, earlier, strict=True):
                    waiting.setdefault(old_path, []).append(item) if old_path else None
                items = [item for item, old_path in zip(items, earlier, strict=True) if not old_path]
            self._found.update(dict.fromkeys(items, Origin(commit, path)))
        self._waiting = {parent: waiting for parent, waiting in self._waiting.items() if waiting}

    def _earlier_path(self, words: str, path: str, changes: _Changes) -> str:
        """Where the parent has the item: in the same file, or in one that it has left. Empty if it is new."""
        if words in self._words_in(changes[path].old, path):
            return path
        left = (other for other, change in changes.items() if words in self._words_in(change.old, other))
        return next((other for other in left if words not in self._words_in(changes[other].new, other)), "")

    def _changes(self, batch: list[list[str]]) -> Iterator[list[_Changes]]:
        """For each commit, what it changed against each of its parents."""
        pairs = ((parent, commit) for commit, *parents in batch for parent in parents)
        found: list[_Changes] = [
            {path: change for path, change in each.items() if path.lower().endswith(_ENDINGS)}
            for each in self._repository.changes(pairs)
        ]
        wanted = {path for paths in self._waiting.values() for path in paths}
        self._fetch({change.old for each in found for path, change in each.items() if path in wanted})
        remaining = iter(found)
        return ([next(remaining) for _ in parents] for _, *parents in batch)

    def _words_in(self, blob: str, path: str) -> set[str]:
        if blob not in self._words:
            self._words[blob] = self._read_words(blob, path) if blob.strip("0") else set()
        return self._words[blob]

    def _read_words(self, blob: str, path: str) -> set[str]:
        data = self._blobs[blob] if blob in self._blobs else self._repository.read_blobs([blob])[0]
        if not (program := old_program(self._study, self._repository.top, path, data)):
            return set()
        if path.endswith(confirmations.NAME):
            return {each.line for each in confirmations.parse(program.data)}
        with suppress(DefxError):
            return set(map(words_of, reading.join(program, reading.read(program).lines)))
        return set()
