"""For each unconfirmed tag: what changed in its code, and in which commits."""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.code.program_code import ProgramCode
from defx_hooks.code.study_code import Described, study_code
from defx_hooks.core.git import Repository
from defx_hooks.history import earlier_code, stale_tags
from defx_hooks.history.comparing_code import Comparer
from defx_hooks.history.earlier_code import EarlierCode
from defx_hooks.review.model import ChangedCode, Commit
from defx_hooks.study.model import Study, once_per_study
from defx_hooks.tags.model import Tag

MOST_COMMITS = 40  # that are examined for one program, from the newest


@once_per_study
def changed_code(study: Study) -> dict[Tag, ChangedCode]:
    unconfirmed = stale_tags.unconfirmed(study)
    groups: dict[tuple[Repository, str, ProgramCode], list[Described]] = {}
    for each in study_code(study).described if unconfirmed else ():
        if each.tag in unconfirmed and (repository := study.finder.repository(each.tag.program.file.parent)):
            groups.setdefault((repository, unconfirmed[each.tag].since, each.code), []).append(each)
    found = {tag: ChangedCode(each) for tag, each in unconfirmed.items()}
    search = _CommitSearch(study)
    for (repository, since, _), group in groups.items():
        for each, (commits, is_uncommitted, has_older) in search.run(repository, since, group).items():
            old = found[each.tag]
            found[each.tag] = old._replace(
                commits=tuple(dict.fromkeys([*old.commits, *commits])),
                is_uncommitted=old.is_uncommitted or is_uncommitted,
                has_older_commits=old.has_older_commits or has_older,
            )
    return found


def why_not_compared(study: Study) -> str:
    """Why no tag could be compared with the history of its code. Empty if they were."""
    repository = study.repository
    if not repository:
        cause = "this folder is not in a git repository"
    elif repository.failure:
        cause = str(repository.failure)
    else:
        head = earlier_code.last_commit(study)
        is_shallow = head and any(each.is_shallow for each in head.commits)
        cause = "this is a shallow clone; run `git fetch --unshallow`" if is_shallow else ""
    return f"Code that changed after its tag was written is not shown: {cause}." if cause and study.tags else ""


class _CommitSearch:
    """Compares a derivation before and after each commit that changed one of its files."""

    def __init__(self, study: Study) -> None:
        self._study, self._now = study, study_code(study)
        self._comparers: dict[tuple[Repository, str], Comparer] = {}

    def run(
        self, repository: Repository, since: str, group: Sequence[Described]
    ) -> dict[Described, tuple[list[Commit], bool, bool]]:
        """For each: the commits that changed it, whether it changed after the last, and whether older ones did."""
        log = self._log(repository, since, group[0])
        changed: dict[Described, list[Commit]] = {each: [] for each in group}
        for commit in reversed(log[:MOST_COMMITS]):
            before, after = (self._digests(repository, name, group) for name in (commit.parent, commit.identifier))
            for each in group:
                changed[each] += [commit] * (each in before and each in after and before[each] != after[each])
        last = self._digests(repository, "HEAD", group)
        first = self._digests(repository, since, group)
        oldest = self._digests(repository, log[-1].identifier, group) if len(log) > MOST_COMMITS else first
        return {
            each: (
                changed[each],
                last.get(each) != self._now.described[each].digest,
                first.get(each) != oldest.get(each),
            )
            for each in group
        }

    def _log(self, repository: Repository, since: str, described: Described) -> list[Commit]:
        """From the newest. The files are those of the derivation now and at `since`, so a moved one is followed."""
        versions = filter(None, [described.code, self._comparer(repository, since).earlier_code(described)])
        names = {name for code in versions for name in (code.name, *code.files)}
        paths = sorted(filter(None, (repository.name_of(self._study.config.root / name) for name in names)))
        output = repository.run(
            *("log", "-z", "--topo-order", "--no-merges", "--full-history", "--no-show-signature", "--encoding=UTF-8"),
            *(
                "--date=short",
                "--format=%H%n%P%n%ad%n%an%n%s",
                f"--max-count={MOST_COMMITS + 1}",
                f"{since}..HEAD",
                "--",
            ),
            *paths,
        )
        commits = (Commit(*record.split("\n", 4)) for record in output.decode(errors="replace").split("\0") if record)
        return [commit for commit in commits if commit.parent]

    def _digests(self, repository: Repository, commit: str, group: Sequence[Described]) -> dict[Described, str]:
        """Without those whose tag was not in that commit with the same words."""
        comparer = self._comparer(repository, commit)
        by_file: dict[str, list[Described]] = {}
        for each in group:
            by_file.setdefault(comparer.earlier_file(each.tag), []).append(each)
        found: dict[Described, str] = {}
        for own in by_file.values():
            if code := comparer.earlier_code(own[0]):
                outcomes = code.outcomes([each.subject for each in own])
                found.update({each: outcome.digest for each, outcome in zip(own, outcomes, strict=True)})
        return found

    def _comparer(self, repository: Repository, commit: str) -> Comparer:
        if (repository, commit) not in self._comparers:
            self._comparers[repository, commit] = Comparer(self._study, EarlierCode(self._study, {repository: commit}))
        return self._comparers[repository, commit]
