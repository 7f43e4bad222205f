"""The commits that changed the code of a tag."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from defx_hooks.code.program_code import Outcome, ProgramCode, Subject
from defx_hooks.code.study_code import Described, study_code
from defx_hooks.core.git import Repository
from defx_hooks.history.anchors import Anchor
from defx_hooks.history.comparing_code import Comparer, differs
from defx_hooks.history.renames import committed_renames
from defx_hooks.history.seen import described_by_tag
from defx_hooks.study.config import NAME as CONFIG_NAME
from defx_hooks.study.model import Study
from defx_hooks.tags.model import Tag

_LOG = ("log", "-z", "--no-show-signature", "--encoding=UTF-8", "--date=short")
_FIELDS = "--format=%H%n%P%n%ad%n%aN <%aE>%n%s"


class Commit(NamedTuple):
    identifier: str
    parents: str  # with spaces between
    date: str
    author: str  # Name <address>
    subject: str


class CommitSearch:
    """Compares a tag's derivations before and after each commit that changed one of their files."""

    def __init__(self, study: Study, repository: Repository, tags: Iterable[Tag]) -> None:
        """Each version of a program is read once, for all of these tags."""
        self._study, self._repository = study, repository
        self._paths, self._log, self._comparer = cache(self._read_paths), cache(self._read_log), cache(self._at)
        self._earlier, self._outcomes = cache(self._read_earlier), cache(self._read_outcomes)
        self._subjects: dict[ProgramCode, list[Subject]] = {}
        for each in (each for tag in tags for each in described_by_tag(study).get(tag, ())):
            self._subjects.setdefault(each.code, []).append(each.subject)

    def candidates(self, tag: Tag, since: str = "") -> Sequence[Commit]:
        """The commits that changed a file which the tag's program uses, or used at `since`. From the newest."""
        codes = [each.code for each in described_by_tag(self._study).get(tag, ())]
        codes += filter(None, [self._earlier(code, since) for code in codes if since])
        names = {name for code in codes for name in (code.name, *code.files)}
        paths = {path for name in names for path in self._paths(name)}
        return self._log(tuple(sorted({*paths, *self._paths(CONFIG_NAME)})), since) if paths else ()

    def changes(self, tag: Tag, commit: Commit) -> bool:
        """A merge changes a derivation only if it differs from that of every parent."""
        return all(self.differs(tag, parent, commit.identifier) for parent in commit.parents.split() or [""])

    def differs(self, tag: Tag, old: str, new: str | None) -> bool:
        """Between two commits. An empty one is before the first, and None stands for the files on the disk."""
        described = described_by_tag(self._study).get(tag, ())
        return any(differs(tag, self._outcome(each, old), self._outcome(each, new)) for each in described)

    def outcomes(self, tag: Tag, commit: str) -> list[Outcome]:
        return [self._outcome(each, commit) for each in described_by_tag(self._study).get(tag, ())]

    def _outcome(self, described: Described, commit: str | None) -> Outcome:
        if commit is None:
            return study_code(self._study).described[described]
        return self._outcomes(described.code, commit).get(described.subject, Outcome(""))

    def _read_outcomes(self, code: ProgramCode, commit: str) -> dict[Subject, Outcome]:
        old, subjects = self._earlier(code, commit) if commit else None, self._subjects[code]
        return dict(zip(subjects, old.outcomes(subjects), strict=True)) if old else {}

    def _read_earlier(self, code: ProgramCode, commit: str) -> ProgramCode | None:
        """Under the first of its names that the commit has."""
        comparer, paths = self._comparer(commit), self._paths(code.name)
        names = {blob.path: name for name, blob in comparer.earlier.blobs.items()}
        return comparer.earlier_code(code, next((names[path] for path in paths if path in names), code.name))

    def _at(self, commit: str) -> Comparer:
        return self.anchor(commit).comparer(self._study)

    def anchor(self, commit: str) -> Anchor:
        """The study was in another folder if its configuration was."""
        paths = self._paths(CONFIG_NAME)
        contents = self._repository.read_blobs([f"{commit}:{path}" for path in paths] if paths[1:] else [])
        path = next((path for path, data in zip(paths, contents, strict=False) if data is not None), None)
        moved_from = path.rpartition("/")[0] if path and path != paths[0] else None
        return Anchor(self._repository, commit, moved_from)

    def _read_paths(self, name: str) -> list[str]:
        """A file's path from the repository's top, and then those that it had before it was renamed."""
        path = self._repository.name_of(self._study.config.root / name)
        if not path:
            return []
        paths = [path]
        for old, new in self._renames:
            if new in paths and old not in paths:
                paths.append(old)
        return paths

    @cached_property
    def _renames(self) -> list[tuple[str, str]]:
        return committed_renames(self._repository, ["HEAD"])

    def _read_log(self, paths: Sequence[str], since: str) -> list[Commit]:
        span = f"{since}..HEAD" if since else "HEAD"
        return list(
            _commits(self._repository.run(*_LOG, _FIELDS, "--topo-order", "--full-history", span, "--", *paths))
        )


def read_commits(repository: Repository, identifiers: Sequence[str]) -> dict[str, Commit]:
    asked = "\n".join(identifiers).encode()
    output = repository.run(*_LOG, _FIELDS, "--no-walk", "--stdin", stdin=asked) if asked else b""
    return {commit.identifier: commit for commit in _commits(output)}


def _commits(output: bytes) -> Iterator[Commit]:
    return (Commit(*record.split("\n", 4)) for record in output.decode(errors="replace").split("\0") if record)
