"""Describe what adopt does, for the terminal and as a diff."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterator

from defx_hooks.adopt.model import Adoption, Rewrite, SkippedRow
from defx_hooks.core.text import listed, shorten
from defx_hooks.core.word_diff import marked_changes
from defx_hooks.core.wrapping import wrap
from defx_hooks.workbook.spec import grouped

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_MOST_ROWS = 12  # a reason with more rows than this is folded


def skipped_lines(adoption: Adoption, width: int, folded: bool) -> Iterator[str]:
    """Each reason once, with the rows that it applies to. If they are many, `folded` counts them by dataset."""
    was_folded = False
    for reason, skips in grouped(adoption.skips, lambda skip: skip.reason).items():
        yield f"Skipped {len(skips):,}: {reason}"
        items = [f"{skip.name} ({skip.place})" for skip in skips]
        if folded and len(skips) > _MOST_ROWS:
            items, was_folded = list(_by_dataset(skips)), True
        # Each item's words are kept together by no-break spaces while the list is wrapped.
        text = ", ".join(item.replace(" ", "\xa0") if len(item) + 5 <= width else item for item in items)
        yield from (line.replace("\xa0", " ") for line in wrap(text, width, first="    ", indent="    "))
    if was_folded:
        yield "To see each skipped row, run this again with the name of its dataset."
    if unused := adoption.unused:
        names = listed(row.name for row in unused)
        yield f"Methods and comments that no dataset or variable uses stay in the workbook ({len(unused):,}): {names}"
    if tagged := adoption.tagged:
        yield f"Tagged already, and the same as the workbook ({len(tagged):,}): {listed(tagged, most=4)}"


def _by_dataset(skips: list[SkippedRow]) -> Iterator[str]:
    for dataset, own in grouped(skips, lambda skip: skip.name.partition(".")[0]).items():
        yield f"{len(own):,} in {dataset}" if len(own) > 1 else f"{own[0].name} ({own[0].place})"


def new_words(rewrite: Rewrite) -> Iterator[str]:
    """A line for each tag whose words change."""
    for each in rewrite.tags:
        name, kind, text = each.words
        if each.old and each.old.kind != kind:
            yield f"    {name}: {shorten(f'now {kind}, not {each.old.kind}. {text}', 160)}"
        elif each.old and each.old.text != text:
            yield f"    {name}: {marked_changes(each.old.text, text) or shorten(text, 160)}"


def diff(rewrite: Rewrite) -> str:
    """With the program's own line ends, as `git apply` needs them."""
    before, after = (_LINE.findall(each.source.raw) for each in (rewrite.before, rewrite.after))
    path = rewrite.before.path + "\t" * (" " in rewrite.before.path)  # or `patch` ends the name at its first space
    lines = difflib.unified_diff(before, after, f"a/{path}", f"b/{path}")
    return "".join(line if line[-1] in "\r\n" else f"{line}\n\\ No newline at end of file\n" for line in lines)
