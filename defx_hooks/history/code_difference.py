"""How two derivations differ: the code that only the old one has, and that only the new one has."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from defx_hooks.core.findings import Span
from defx_hooks.languages.program import Program

if TYPE_CHECKING:
    from defx_hooks.lineage.sites import Site

_WORD = re.compile(r"""'[^']*'|"[^"]*"|\w+|\S""")
_LINE = re.compile(r"\S.*")
_LONGEST_REFINED = 5000  # characters; all of a longer run of changed lines counts as edited

Spelling = Callable[[str], str]


class CodeDifference(NamedTuple):
    """Both are empty when the same statements only changed their order, or what they apply to."""

    removed: list[Site]
    added: list[Site]
    is_edited: bool = True  # False if both versions have these statements, and only their part in the value changed


def difference(
    old: Sequence[Site], new: Sequence[Site], other_text: Callable[[Site], str] = lambda site: ""
) -> CodeDifference:
    """`other_text` gives the text of a site's file in the other version.

    With it, statements that were not edited are left out, unless there are no others. When `ady = 1` becomes `ady = 0`
    in `if a then ady = 1; else ady = 0;`, the condition no longer counts, but it is not what changed.
    """
    before, after = _statements(old), _statements(new)
    # Letter case counts if nothing else differs.
    spelt: Spelling = str.upper if any(_different(before, after, str.upper)) else str
    whole = _different(before, after, spelt)
    old_edited, new_edited = ([site for site in own if _is_edited(site, other_text(site))] for own in (before, after))
    edited = _different(old_edited, new_edited, spelt)
    return CodeDifference(*edited) if any(whole) and any(edited) else CodeDifference(*whole, is_edited=False)


def first_edited_line(program: Program, earlier: Program) -> int:
    """0 if only comments and layout differ."""
    spans = _edited_spans(program.bare_text, earlier.bare_text)
    return program.place(spans[0][0]).line if spans else 0


def code_of(site: Site) -> str:
    """On one line, and without comments."""
    return " ".join(_without_comments(site).split())


def lines_of(site: Site) -> str:
    """With its line breaks and the indents below its first line, and without comments."""
    line_start = site.file.text.rfind("\n", 0, site.start) + 1
    indent = re.match(r"[ \t]*", site.file.text[line_start : site.start])
    lines = (line.rstrip() for line in _without_comments(site).split("\n"))
    return "\n".join(line.removeprefix(indent[0] if indent else "") for line in lines if line).lstrip()


def _text(site: Site) -> str:
    return site.file.text[site.start : site.end]


def _without_comments(site: Site) -> str:
    """With one space in place of each."""
    assert isinstance(site.file, Program)
    comments = site.file.layout.comments
    first, last = (bisect_left(comments, offset, key=lambda each: each.start) for offset in (site.start, site.end))
    starts = [site.start, *(each.end for each in comments[first:last])]
    ends = [*(each.start for each in comments[first:last]), site.end]
    return " ".join(site.file.text[start:end] for start, end in zip(starts, ends, strict=True))


def _statements(sites: Sequence[Site]) -> list[Site]:
    """Pieces that touch on one line, such as a condition and what follows its THEN, are joined."""
    joined: list[Site] = []
    for site in sites:
        last = joined[-1] if joined else None
        gap = site.file.text[last.end : site.start] if last and last.file is site.file else "\n"
        if last and not gap.strip(" ") and (site.start < last.end or site.file.text[last.end - 1] != ";"):
            joined[-1] = last._replace(end=max(last.end, site.end))
        else:
            joined.append(site)
    return joined


def _different(before: Sequence[Site], after: Sequence[Site], spelt: Spelling) -> tuple[list[Site], list[Site]]:
    removed, added = _only_in(before, after, spelt), _only_in(after, before, spelt)
    return _without_parts_of(added, removed), _without_parts_of(removed, added)


def _only_in(own: Sequence[Site], other: Sequence[Site], spelt: Spelling) -> list[Site]:
    """Statements come before the calls and constants that they use."""
    left = Counter(_words(_without_comments(site), spelt) for site in other)
    found = []
    for site in own:
        left[words := _words(_without_comments(site), spelt)] -= 1
        found += [site] if left[words] < 0 else []
    return sorted(found, key=lambda site: bool(site.role))


def _without_parts_of(statements: Sequence[Site], sites: Sequence[Site]) -> list[Site]:
    """When a statement no longer counts, the name of the dataset that it reads still may. That name is nothing new."""
    names = {name for site in statements if " " in (code := code_of(site)) for name in re.findall(r"[\w.]+", code)}
    return [site for site in sites if "." not in code_of(site) or code_of(site) not in names]


@lru_cache(maxsize=1000)  # two versions, and the derivations of one program, share most of their code
def _words(code: str, spelt: Spelling) -> tuple[str, ...]:
    """The kind of quote does not count."""
    words = _WORD.findall(code.rstrip().rstrip(";"))
    return tuple(f"'{word[1:-1]}" if word[0] in "'\"" else spelt(word) for word in words)


def _is_edited(site: Site, other_text: str) -> bool:
    """Words that only the other text has leave an empty span. After a statement with no semicolon, they extend it."""
    end = site.end if _text(site).endswith(";") else site.end + 1
    return any(
        site.start < first < end if first == last else first < site.end and site.start < last
        for first, last in _edited_spans(site.file.text, other_text)
    )


@lru_cache(maxsize=16)
def _edited_spans(text: str, other: str) -> list[Span]:
    """The words of a text that the other text lacks. Lines are compared first, which is much quicker."""
    found: list[Span] = []
    for lines, other_lines in _unequal(_LINE, text, (0, len(text)), other, (0, len(other))):
        lengths = [end - start for start, end in (lines, other_lines)]
        if min(lengths) and max(lengths) <= _LONGEST_REFINED:
            found += (words for words, _ in _unequal(_WORD, text, lines, other, other_lines))
        else:
            found.append(lines if lengths[0] else (lines[0] + 1, lines[0] + 1))  # new lines come after the line's end
    return found


def _unequal(unit: re.Pattern[str], text: str, part: Span, other: str, other_part: Span) -> Iterator[tuple[Span, Span]]:
    """Each run of lines or words that differs between parts of two texts, with what the other has in its place."""
    own, others = list(unit.finditer(text, *part)), list(unit.finditer(other, *other_part))
    matcher = SequenceMatcher(None, [each[0] for each in own], [each[0] for each in others])
    for change, first, end, other_first, other_end in matcher.get_opcodes():
        if change != "equal":
            yield _span(own, first, end), _span(others, other_first, other_end)


def _span(units: Sequence[re.Match[str]], first: int, end: int) -> Span:
    """An empty run is at the end of the unit before it."""
    if first < end:
        return units[first].start(), units[end - 1].end()
    offset = units[first - 1].end() if first else min((each.start() for each in units), default=0)
    return offset, offset
