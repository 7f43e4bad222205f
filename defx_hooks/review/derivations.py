"""The HTML for the code of one entry: its derivation, and how that changed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from defx_hooks.core.html import Markup, element, join
from defx_hooks.core.text import count
from defx_hooks.review.blocks import block, links, quiet
from defx_hooks.review.model import ChangedCode
from defx_hooks.trace.excerpts import CodeLine, Emphasis, Excerpt, excerpts
from defx_hooks.trace.model import Trace

MOST_UNFOLDED, MOST_FOLDED, MOST_OF_A_COPY = 12, 8, 3  # lines of code

_TAGS = {Emphasis.DERIVATION: "b", Emphasis.ASSIGNMENT: "mark"}


def derivation(trace: Trace) -> Markup:
    """A long one is folded to the lines that matter most. What is unknown is never folded."""
    found = excerpts(trace)
    lines = [(excerpt.path, line.number) for excerpt in found for line in excerpt.lines]
    most = MOST_OF_A_COPY if trace.copied_from else MOST_UNFOLDED
    shown = set(lines) if len(lines) <= most else _folded(trace, found)
    code = join(_excerpt(excerpt, shown) for excerpt in found)
    if len(shown) < len(lines):
        summary = element("summary", f"Whole derivation: {count(len(lines), 'line')}")
        code = block("folding", element("details", summary), code)
    unknowns = (
        block("unknown", "Unknown: ", reason, " ", quiet(f"{path}:{line}")) for path, line, reason in trace.unknowns
    )
    return join([block("quiet", trace.remark), code, links("Sources:", sorted(trace.depends_on)), *unknowns])


def changed_code(changed: ChangedCode) -> Markup:
    change, since, confirmation = changed.unconfirmed
    title = f"Changed since the tag was {'confirmed' if confirmation else 'written'} in commit {since[:7]}"
    statements = [block("statement", element("del", text)) for text in change.old]
    statements += [block("statement", element("ins", text)) for text in change.new]
    statements = statements or [block("text", "The same statements now run in another order, or on other data.")]
    return block(
        "difference changed",
        block("source", title),
        *statements,
        *(block("commit", each) for each in _commits(changed)),
    )


def _commits(changed: ChangedCode) -> Iterator[str]:
    if changed.has_older_commits:
        yield "In older commits, which are not listed"
    for commit in changed.commits:
        yield f"In commit {commit.identifier[:7]} of {commit.date}, by {commit.author}: {commit.subject}"
    if changed.is_uncommitted:
        yield "In changes that are not committed"
    elif not (changed.commits or changed.has_older_commits):
        yield "No single commit shows the change; it may have come with a merge"


def _folded(trace: Trace, found: Sequence[Excerpt]) -> set[tuple[str, int]]:
    """The lines that stay in sight. Of a copy, that is at most a short statement that gives it its name."""
    if trace.copied_from:
        marked = {
            (path, each.number) for path, lines in found for each in lines if each.emphasis == Emphasis.ASSIGNMENT
        }
        return marked if len(marked) < MOST_OF_A_COPY else set()
    return set(list(dict.fromkeys([*_most_important(found), *_leading_up(found)]))[:MOST_FOLDED])


def _leading_up(found: Sequence[Excerpt]) -> Iterator[tuple[str, int]]:
    """The derivation's lines above the last one that sets the variable, the nearest first."""
    for path, lines in found:
        last = max((line.number for line in lines if line.emphasis == Emphasis.ASSIGNMENT), default=0)
        yield from ((path, line.number) for line in reversed(lines) if line.number < last and line.emphasis)


def _most_important(found: Sequence[Excerpt]) -> Iterator[tuple[str, int]]:
    """The lines that set the variable, each after the conditions that it is indented under."""
    strongest = max(line.emphasis for excerpt in found for line in excerpt.lines)
    for path, lines in found:
        above: list[CodeLine] = []
        for line in lines:
            above = [*(each for each in above if _indent(each) < _indent(line)), line]
            if line.emphasis == strongest:
                yield from ((path, each.number) for each in above if each.emphasis > Emphasis.CONTEXT)


def _indent(line: CodeLine) -> int:
    return len(line.text) - len(line.text.lstrip())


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
