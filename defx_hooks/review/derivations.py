"""The HTML for the code of one entry: its derivation, and how that changed."""

from __future__ import annotations

from collections.abc import Iterator

from defx_hooks.changes.model import CHANGED, CODE, KEPT_ROWS, ItemChange
from defx_hooks.core import word_diff
from defx_hooks.core.html import Markup, element, join
from defx_hooks.core.text import count
from defx_hooks.history.comparison import Verdict
from defx_hooks.history.reviews import name_of
from defx_hooks.review.blocks import block, links, quiet
from defx_hooks.review.folding import in_sight
from defx_hooks.review.model import ChangedCode
from defx_hooks.trace.excerpts import Emphasis, Excerpt, excerpts
from defx_hooks.trace.model import Trace

_TAGS = {Emphasis.DERIVATION: "b", Emphasis.ASSIGNMENT: "mark"}


def derivation(trace: Trace) -> Markup:
    """A long one is folded to the lines that matter most. What is unknown is never folded."""
    found = excerpts(trace)
    total, shown = sum(len(excerpt.lines) for excerpt in found), in_sight(trace, found)
    code = join(_excerpt(excerpt, shown) for excerpt in found)
    if len(shown) < total:
        summary = element("summary", f"Whole derivation: {count(total, 'line')}")
        code = block("folding", element("details", summary), code)
    unknowns = (
        block("unknown", "Unknown: ", reason, " ", quiet(f"{path}:{line}")) for path, line, reason in trace.unknowns
    )
    return join([block("quiet", trace.remark), code, links("Sources:", sorted(trace.depends_on)), *unknowns])


def changed_code(changed: ChangedCode) -> Markup:
    verdict, change, reason, _ = changed.unconfirmed.comparison
    if verdict not in (Verdict.CHANGED, Verdict.SAME_IF):
        return block("unknown", reason)
    parts = [_old_and_new("\n".join(change.old), "\n".join(change.new))]
    if not change.is_edited and (change.old or change.new):
        parts.append(block("text", "These statements were not edited, but their part in the value changed."))
    if verdict == Verdict.SAME_IF:
        parts.append(block("text", f"Its values stay the same only if {reason}."))
    else:
        parts += (block("commit", each) for each in _commits(changed))
    return block("difference", block("source", f"Changed since {changed.unconfirmed.since}"), *parts)


def changed_fields(change: ItemChange, since: str, of_code: bool) -> Iterator[Markup]:
    """What `defx changes` lists for an entry: either its code, or its words and attributes."""
    for field, old, new in change.fields if change.status == CHANGED else ():
        if (field in (CODE, KEPT_ROWS)) == of_code:
            shown = _old_and_new(old, new) if of_code else marked_text(old, new)
            yield block("difference", block("source", f"Since {since}: {field}"), shown)


def marked_text(old: str, new: str) -> Markup:
    """One text. The words that only the old one has are struck out, and those of the new one are underlined."""
    pieces: list[str] = []
    for part in word_diff.compare(old, new):
        pieces += part.old if part.is_same else [_marked("del", part.old), _marked("ins", part.new)]
    return block("text", *pieces)


def _old_and_new(old: str, new: str) -> Markup:
    """Each with its own lines, and with the words marked that the other lacks."""
    if not (old or new):
        return block("text", "The same statements now run in another order, or on other data.")
    parts = word_diff.compare(old, new)
    before = (join(part.old) if part.is_same else _marked("del", part.old) for part in parts)
    after = (join(part.new) if part.is_same else _marked("ins", part.new) for part in parts)
    return join([block("statement old", *before), block("statement new", *after)])


def _marked(tag: str, words: list[str]) -> Markup:
    """The space before the first word is not marked."""
    text = "".join(words)
    return join([text[: len(text) - len(text.lstrip())], element(tag, text.lstrip())]) if text else Markup()


def _commits(changed: ChangedCode) -> Iterator[str]:
    if changed.has_older_commits:
        yield "In older commits, which are not listed"
    for commit in changed.commits:
        yield f"In commit {commit.identifier[:7]} of {commit.date}, by {name_of(commit.author)}: {commit.subject}"
    if changed.is_uncommitted:
        yield "In changes that are not committed"
    elif not (changed.commits or changed.has_older_commits):
        yield "No single commit shows the change"


def _excerpt(excerpt: Excerpt, shown: set[tuple[str, int]]) -> Markup:
    """The lines that are not in `shown` appear only when the derivation is unfolded."""
    lines, last = [], excerpt.lines[0].number
    for line in excerpt.lines:
        pieces = (element(_TAGS[emphasis], text) if emphasis else text for text, emphasis in line.pieces)
        classes = ["gap"] * (line.number > last + 1) + ["more"] * ((excerpt.path, line.number) not in shown)
        lines.append(element("code", *pieces, data_line=line.number, class_=" ".join(classes) or None))
        last = line.number
    is_shown = any((excerpt.path, line.number) in shown for line in excerpt.lines)
    return block(
        "excerpt" if is_shown else "excerpt more", block("source", excerpt.path), block("code", join(lines, " "))
    )
