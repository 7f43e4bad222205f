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
from defx_hooks.truth.model import AGREES, DIFFERS, NOT_COMPARED

_CLASSES = {AGREES: "agrees", DIFFERS: "concern", NOT_COMPARED: "quiet"}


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


def statements(entry: ReviewEntry) -> Iterator[Markup]:
    """Which of its words were compared with the code. What was not compared is never shown as agreeing."""
    if entry.statements and all(each.result == NOT_COMPARED for each in entry.statements):
        yield block("quiet", "Its words were not compared with the code")
    elif entry.statements:
        path = entry.tags[0].program.path if entry.tags else ""
        yield block("source", "Its words against the code")
        for each in entry.statements:
            witness = [": ", with_code(each.explained(path))] if each.witness else []
            result = element("b", each.result.capitalize(), class_=_CLASSES[each.result])
            yield block("claim", result, " ", element("q", each.words), *witness)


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
