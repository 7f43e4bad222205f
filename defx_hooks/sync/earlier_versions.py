"""What some tags and their cells said in earlier commits, also before a program or the workbook was renamed."""

from __future__ import annotations

import os
import re
from collections.abc import Collection
from contextlib import suppress
from functools import cached_property
from typing import Any, NamedTuple

from defx_hooks.core import files
from defx_hooks.core.cache import Cache
from defx_hooks.core.errors import DefxError
from defx_hooks.core.git import Repository
from defx_hooks.core.git_operation import may_have_conflicts
from defx_hooks.languages.program import ENDINGS, SIZE_LIMIT, Program
from defx_hooks.study.model import Study
from defx_hooks.sync.wording import TaggedRow, Wording, wording_of
from defx_hooks.tags import reading
from defx_hooks.tags.model import COMMENTS
from defx_hooks.tags.targets import Resolver
from defx_hooks.workbook.opening import Workbook
from defx_hooks.workbook.spec import Row, Spec, grouped

_OTHER_HEADS = ("MERGE_HEAD", "REBASE_HEAD", "CHERRY_PICK_HEAD")
_SHORT_SEARCH = 3  # commits
_NAME_AFTER_DEFX = re.compile(rb"DEFX\W+([\w.-]+)")
_LFS_POINTER = re.compile(rb"version https://git-lfs\S+\n(?:.+\n)*?oid sha256:(\w\w)(\w\w)(\w+)\n")


class CommittedState(NamedTuple):
    """What a tag and its cells said in one commit. None if the commit lacks the tag, or the row."""

    tag: Wording | None
    cells: Wording | None
    is_hidden: bool = False  # this clone lacks the commit's workbook, or the commits before it

    @property
    def is_agreed(self) -> bool:
        return self.tag is not None and self.tag.fits(self.cells)

    def says_the_same(self, other: CommittedState) -> bool:
        return (self.tag, self.cells) == (other.tag, other.cells)


class EarlierVersions:
    """Each commit, program and workbook is read when it is first needed, and once."""

    def __init__(self, study: Study, repository: Repository, wanted: Collection[TaggedRow]) -> None:
        self._study, self.repository, self._wanted = study, repository, wanted
        self._name = repository.name_of(files.real(study.workbook.file)) or ""
        self._words = {_last_word(each).encode() for each in wanted}
        self._states: dict[TaggedRow, dict[str, CommittedState]] = {}  # by commit
        self._parents: dict[str, list[str]] = {}
        self._ancestors: dict[str, set[str]] = {}
        self._commits: dict[str, tuple[dict[TaggedRow, Wording], str]] = {}  # the tags, and the workbook's blob
        self._tags: dict[str, dict[TaggedRow, Wording]] = {}  # by the program's blob
        self._cells: dict[str, dict[TaggedRow, Wording] | None] = {}  # by the workbook's blob

    @cached_property
    def heads(self) -> list[str]:
        """The commits that the work tree comes from."""
        others = _OTHER_HEADS if may_have_conflicts(self.repository) else ()
        return list(filter(None, [self.repository.last_commit, *map(self.repository.commit_id, others)]))

    @cached_property
    def own_commits(self) -> set[str]:
        """Those that were made in this work tree."""
        log = self.repository.try_run("log", "--walk-reflogs", "--grep-reflog=^commit:", "--format=%H", "HEAD", "--")
        return set((log or b"").decode().split())

    @cached_property
    def is_workbook_committed(self) -> bool:
        return self.repository.is_committed(files.real(self._study.workbook.file))

    def ancestors(self, commit: str) -> set[str]:
        """With the commit itself. Empty if git does not have it."""
        if commit not in self._ancestors:
            found = self.repository.try_run("rev-list", commit, "--") if commit.isalnum() else None
            self._ancestors[commit] = set((found or b"").decode().split())
        return self._ancestors[commit]

    def parents(self, commit: str) -> list[str]:
        if commit not in self._parents:
            lines = self.repository.run("rev-list", "--parents", "--max-count=200", commit).decode().splitlines()
            self._parents.update({child: parents for child, *parents in map(str.split, lines)})
        return self._parents[commit]

    @cached_property
    def recent_commits(self) -> list[str]:
        """The last commits of all branches and of the stash, and the last that changed the workbook."""
        limits = (["--no-walk"], ["--max-count=200", "--full-history", "--", self._name or "."])
        found = (self.repository.run("rev-list", "--all", *limit).decode().split() for limit in limits)
        return list(dict.fromkeys(commit for commits in found for commit in commits))

    def tag(self, commit: str, tagged: TaggedRow) -> Wording | None:
        return self._commit(commit)[0].get(tagged)

    def state(self, commit: str, tagged: TaggedRow) -> CommittedState:
        if tagged not in self._states:
            self._states[tagged] = _from_json(self._study.cache.peek(self._setting, _aspect(tagged)) or [])
        if commit not in self._states[tagged]:
            tags, blob = self._commit(commit)
            if blob not in self._cells:
                self._cells[blob] = self._read_cells(blob) if blob else {}
            cells = self._cells[blob]
            is_hidden = cells is None or commit in self.repository.cut_off
            self._states[tagged][commit] = CommittedState(tags.get(tagged), (cells or {}).get(tagged), is_hidden)
        return self._states[tagged][commit]

    def remember(self) -> None:
        """Cache the long searches, so that a cell which waits for weeks does not slow down every commit."""
        for tagged, states in self._states.items():
            if len(states) > _SHORT_SEARCH and tagged not in self._tags_outside:
                self._study.cache.put(self._setting, _aspect(tagged), _to_json(states))

    def _commit(self, commit: str) -> tuple[dict[TaggedRow, Wording], str]:
        if commit not in self._commits:
            tree = {path: blob for path, (mode, blob) in self.repository.tree(commit).items() if mode[:3] == "100"}
            programs = [path for path in tree if path.lower().endswith(ENDINGS) and self._may_be_ours(path)]
            unread = {tree[path]: path for path in programs if tree[path] not in self._tags}
            for (blob, path), data in zip(unread.items(), self.repository.read_blobs(list(unread)), strict=True):
                self._tags[blob] = self._read_tags(path, data or b"")
            tags = dict(self._tags_outside)
            for path in sorted(programs, key=self._paths.__contains__):  # those that the study has now come last
                tags.update(self._tags[tree[path]])
            self._commits[commit] = tags, tree.get(self._workbook_in(tree), "")
        return self._commits[commit]

    def _may_be_ours(self, path: str) -> bool:
        """A program that still exists outside the study's folder belongs to another study."""
        return path in self._paths or path.startswith(self._folder) or path not in self._present

    def _workbook_in(self, paths: Collection[str]) -> str:
        """Under its present name, or else the most alike among those that are gone or in the same folder."""
        if self._name in paths or not self._name:
            return self._name
        from difflib import get_close_matches

        books = (path for path in paths if path.lower().endswith((".xlsx", ".xlsm")))
        folder = os.path.dirname(self._name)
        others = [path for path in books if path not in self._present or os.path.dirname(path) == folder]
        gone = [path for path in others if path not in self._present]
        return next(iter(get_close_matches(self._name, gone or others, n=1, cutoff=0)), "")

    def _read_tags(self, path: str, data: bytes) -> dict[TaggedRow, Wording]:
        """A tag may have had another name for the same row. An old program may hold conflict marks, or be no text."""
        names = _NAME_AFTER_DEFX.findall(data.replace(b"\0", b"").upper())
        if len(data) > SIZE_LIMIT or self._words.isdisjoint(b".".join(names).split(b".")):
            return {}
        program = Program(self.repository.top / path, path, data, self._study.config.encoding)
        found = {}
        with suppress(DefxError):
            tags = reading.join(program, reading.read(program, self._study.cache).lines)
            for tag in sorted(tags, key=lambda tag: "." in tag.name):  # ADLB.ADY wins over ADY
                for each in (each for word in tag.name.split(".") for each in self._by_word.get(word, ())):
                    if each.is_comment == (tag.kind == COMMENTS) and self._describes(tag.name, each):
                        found[each] = wording_of(tag)
        return found

    def _describes(self, name: str, tagged: TaggedRow) -> bool:
        return name == tagged.tag.name or tagged.row in self._study.resolver.resolve(name).rows

    def _read_cells(self, blob: str) -> dict[TaggedRow, Wording] | None:
        """None if this clone does not have the file."""
        data = self.repository.read_blobs([blob])[0]
        if data and (pointer := _LFS_POINTER.match(data)):
            first, second, rest = (part.decode() for part in pointer.groups())
            stored = self.repository.git_folder / "lfs/objects" / first / second / f"{first}{second}{rest}"
            data = files.read(stored) if stored.is_file() else None
        if data is None:
            return None
        cache = Cache() if self._cells else self._study.cache  # it has the newest version, and needs no older one
        found = {}
        with suppress(DefxError):  # it was in another layout then, or had a password
            spec = Workbook(self._study.workbook.file, data, cache).spec
            resolver = Resolver(spec)
            for each in self._wanted:
                rows = tuple(spec.tab(each.row.tab.role).by_key.get(each.row.key, ())) if each.row else ()
                if not rows and "." in each.tag.name:  # a value level's where clause may have been reworded
                    rows = resolver.resolve(each.tag.name).rows
                rows = rows or self._renamed(each, spec)
                if rows or "." in each.tag.name:
                    found[each] = each._replace(row=rows[0] if rows else None).cells(spec)
        return found

    def _renamed(self, tagged: TaggedRow, earlier: Spec) -> tuple[Row, ...]:
        """The rows that are gone now, and had this row's label, or the ID of its text."""
        if not (row := tagged.row):
            return ()
        gone = (old for old in earlier.tab(row.tab.role) if old.key not in row.tab.by_key)
        return tuple(old for old in gone if any(old[at] == row[at] != "" for at in (tagged.column, "Label")))

    @cached_property
    def _by_word(self) -> dict[str, list[TaggedRow]]:
        return grouped(self._wanted, _last_word)

    @cached_property
    def _tags_outside(self) -> dict[TaggedRow, Wording]:
        """A tag in a submodule, or outside the repository, counts as it is now."""
        around = self._study.finder.repository_of_file
        outside = (each for each in self._wanted if around(files.real(each.tag.program.file)) != self.repository)
        return {each: wording_of(each.tag) for each in outside}

    @cached_property
    def _paths(self) -> set[str | None]:
        return {self.repository.name_of(program.file) for program in self._study.programs}

    @cached_property
    def _folder(self) -> str:
        name = self.repository.name_of(self._study.config.root) or "."
        return "" if name == "." else f"{name}/"

    @cached_property
    def _present(self) -> set[str]:
        top = self.repository.top
        kinds = (path for path in self.repository.listing.files if path.lower().endswith((*ENDINGS, "xlsx", "xlsm")))
        return {path for path in kinds if os.path.lexists(top / path)}

    @cached_property
    def _setting(self) -> bytes:
        """All that a commit's state depends on, besides the commit and the row."""
        names = (sorted(map(str, each)) for each in (self._paths, self._present, self.repository.cut_off))
        return ascii([self._name, self._study.config.encoding, *names]).encode()


def _last_word(tagged: TaggedRow) -> str:
    """A word that the tag's name has now, and that other names for its row have too: the variable, or the dataset."""
    words = tagged.tag.name.split(".")
    variable = tagged.row["Variable"].upper() if tagged.row else ""
    return variable if variable in words else words[-1]


def _aspect(tagged: TaggedRow) -> str:
    cells = [tagged.row[column] for column in (tagged.column, "Label")] if tagged.row else []
    return f"states {tagged.key} {tagged.tag.name} {tagged.tag.kind} {cells!a}"


def _to_json(states: dict[str, CommittedState]) -> Any:
    """What is hidden now may be fetched later."""
    commits = grouped((commit for commit, state in states.items() if not state.is_hidden), states.__getitem__)
    return [[state.tag, state.cells, own] for state, own in commits.items()]


def _from_json(stored: Any) -> dict[str, CommittedState]:
    found: dict[str, CommittedState] = {}
    for tag, cells, commits in stored:
        found |= dict.fromkeys(commits, CommittedState(tag and Wording(*tag), cells and Wording(*cells)))
    return found
