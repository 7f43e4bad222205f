"""The HTML for the status of one entry: what needs attention, its findings, and who reviewed it."""

from __future__ import annotations

from collections.abc import Iterator

from defx_hooks.core.findings import Finding
from defx_hooks.core.html import Markup, element, join
from defx_hooks.core.text import listed
from defx_hooks.history.comparison import Verdict
from defx_hooks.history.reviews import TagReview, name_of
from defx_hooks.review.blocks import block, quiet, with_code
from defx_hooks.review.model import ReviewEntry


def status(entry: ReviewEntry, since: str) -> Iterator[Markup]:
    if change := entry.change:
        fields = listed(each.field for each in change.fields) if change.status == "changed" else ""
        yield block("since", f"{change.status.capitalize()} since {since}", f": {fields}" if fields else "")
    yield from (block("concern", concern) for concern in entry.concerns)
    if entry.agrees:
        yield block("quiet" if entry.needs_attention else "agrees", "Workbook agrees")
    elif entry.covered and not entry.tags:
        yield block("quiet", "Tagged by value level")
    elif not entry.concerns:
        yield block("quiet", "No row in the workbook" if entry.tags else "No tag")
    is_change_shown = entry.changed_code and entry.changed_code.verdict == Verdict.CHANGED
    for each in entry.findings:
        if is_change_shown and each.rule in ("stale-tag", "unconfirmed-tag"):
            yield finding(each, f"Update the tag or, if it is still true, run `defx confirm {entry.tags[0].name}`")
        else:
            yield finding(each)
    yield from map(_confirmation, entry.reviews)
    if entry.reviews and entry.covered_datasets:
        yield block("quiet", f"That covers only the code of {listed(entry.covered_datasets)}")


def finding(found: Finding, words: str = "") -> Markup:
    message = with_code(words or found.problem.text)
    parts = element("b", f"{found.severity} {found.rule}"), message, quiet(str(found.place))
    return block(f"finding {found.severity}", join(parts, " "))


def _confirmation(review: TagReview) -> Markup:
    line = review.confirmation
    who = f" by {name_of(line.person)}" if line.person else ""
    what = who + (f" on {line.date}" if line.date else "") + (f": {line.reason}" if line.reason else "")
    if not review.holds:
        return block("confirmed outdated", element("b", "Outdated: "), f"other words or code were confirmed{what}")
    if review.objection:
        return block("confirmed", f"Confirmed{what} ", quiet(f"(no review: it {review.objection})"))
    return block("confirmed agrees", element("b", "Reviewed"), what)
