"""Whether a second person has reviewed a tag: somebody other than the last author of its words or of its code."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

from defx_hooks.core.git import Repository
from defx_hooks.history import earlier_code, stale_tags
from defx_hooks.history.commits import CommitSearch, read_commits
from defx_hooks.history.confirmations import Confirmation
from defx_hooks.history.confirmed import confirmations_of
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.tags.model import Tag


class TagReview(NamedTuple):
    """A confirmation, and whether it counts as a review."""

    confirmation: Confirmation
    holds: bool
    objection: str  # why it is no review, as the end of a sentence that starts with the confirmation; empty if it is


def name_of(person: str) -> str:
    return person.partition("<")[0].strip() or person


@once_per_study
def reviews(study: Study) -> dict[Tag, list[TagReview]]:
    """For each tag that gives an origin, its confirmations from the oldest."""
    authors, found = _Authors(study), {}
    for tag in study.tags:
        if tag.origin:
            found[tag] = [
                TagReview(each.confirmation, each.holds, authors.objection(tag, each.confirmation.person, each.holds))
                for each in confirmations_of(study, tag)
            ]
    return found


def reviewable(study: Study, tags: Iterable[Tag], person: str) -> list[Tag]:
    """Those for which a confirmation by this person would count as a review."""
    authors = _Authors(study)
    return [tag for tag in tags if not authors.objection(tag, person, holds=True)]


def is_reviewed(own: Iterable[TagReview]) -> bool:
    return any(not each.objection for each in own)


class _Authors:
    def __init__(self, study: Study) -> None:
        self._study = study
        self._search = cache(lambda repository: CommitSearch(study, repository, study.tags))
        self._committer, self._known_as = cache(Repository.author), cache(_known_as)
        self._of_words = cache(self._read_authors_of_words)

    def objection(self, tag: Tag, confirmer: str, holds: bool) -> str:
        if not holds:
            return "was for other words or other code"
        if "<" not in confirmer:
            return "names nobody whom git knows"
        if cause := stale_tags.why_no_history(self._study):
            return f"cannot be held against the authors, because {cause}"
        repository = self._study.finder.repository_of_file(tag.program.file) or self._study.repository
        assert repository
        person = self._known_as(repository, confirmer)
        anchor = stale_tags.written(self._study).get(tag)
        if _is_same(
            self._of_words(anchor.repository)[anchor.commit] if anchor else self._committer(repository), person
        ):
            return "is by the last author of its words"
        if self._wrote_code(repository, tag, person):
            return "is by the last author of its code"
        return ""

    def _read_authors_of_words(self, repository: Repository) -> dict[str, str]:
        commits = {each.commit for each in stale_tags.written(self._study).values() if each.repository == repository}
        return {name: commit.author for name, commit in read_commits(repository, sorted(commits)).items()}

    def _wrote_code(self, repository: Repository, tag: Tag, person: Sequence[str]) -> bool:
        """No commit is read that is older than the person's first."""
        head, search = earlier_code.last_commit(self._study), self._search(repository)
        if not (head and repository in head.commits) or search.differs(tag, head.commits[repository], None):
            return _is_same(self._committer(repository), person)
        commits = list(search.candidates(tag))
        while commits and not _is_same(commits[-1].author, person):
            commits.pop()
        last = next((commit for commit in commits if search.changes(tag, commit)), None)
        return bool(last and _is_same(last.author, person))


def _known_as(repository: Repository, person: str) -> list[str]:
    """Also as .mailmap has the person, since that is how git names authors."""
    mapped = repository.try_run("check-mailmap", "--stdin", stdin=f"{person}\n".encode()) or b""
    return [person, mapped.decode(errors="replace")]


def _is_same(author: str, person: Iterable[str]) -> bool:
    """The same name or the same address is the same person."""
    return not _parts([author]).isdisjoint(_parts(person))


def _parts(people: Iterable[str]) -> set[str]:
    return {part.strip("> \n").casefold() for person in people for part in person.split("<")} - {""}
