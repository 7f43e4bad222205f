"""For each unconfirmed tag: what changed in its code, and in which commits."""

from __future__ import annotations

from functools import cache

from defx_hooks.history import stale_tags
from defx_hooks.history.commits import CommitSearch
from defx_hooks.history.comparison import Verdict
from defx_hooks.review.model import ChangedCode
from defx_hooks.study.model import Study
from defx_hooks.tags.model import Tag

MOST_COMMITS = 40  # that are examined for one program, from the newest


def changed_code(study: Study) -> dict[Tag, ChangedCode]:
    """Also the tags that could not be compared, or not fully."""
    searches = cache(lambda repository: CommitSearch(study, repository, stale_tags.unconfirmed(study)))
    found = {}
    for tag, unconfirmed in stale_tags.unconfirmed(study).items():
        found[tag] = ChangedCode(unconfirmed)
        if unconfirmed.comparison.verdict == Verdict.CHANGED:
            search, since = searches(unconfirmed.anchor.repository), unconfirmed.anchor.commit
            log = search.candidates(tag, since)
            found[tag] = ChangedCode(
                unconfirmed,
                tuple(commit for commit in reversed(log[:MOST_COMMITS]) if search.changes(tag, commit)),
                is_uncommitted=search.differs(tag, "HEAD", None),
                has_older_commits=len(log) > MOST_COMMITS and search.differs(tag, since, log[MOST_COMMITS].identifier),
            )
    return found
