"""Describe what adopt does, for the terminal and as a diff."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterator

from defx_hooks.adopt.model import Rewrite, SkippedRow
from defx_hooks.adopt.plan import Adoption
from defx_hooks.core.text import listed
from defx_hooks.core.wrapping import wrap

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")


def skipped_lines(adoption: Adoption, width: int) -> Iterator[str]:
    """Each reason once, with the rows that it applies to."""
    groups: dict[str, list[SkippedRow]] = {}
    for skip in adoption.skips:
        groups.setdefault(skip.reason, []).append(skip)
    for reason, skips in groups.items():
        yield f"Skipped {len(skips):,}: {reason}"
        # Each row's words are kept together by no-break spaces while the list is wrapped.
        cells = (f"{skip.row.name} ({skip.row.place(skip.column)})" for skip in skips)
        rows = ", ".join(cell.replace(" ", "\xa0") if len(cell) + 5 <= width else cell for cell in cells)
        yield from (line.replace("\xa0", " ") for line in wrap(rows, width, first="    ", indent="    "))
    if unused := adoption.unused:
        names = listed(row.name for row in unused)
        yield f"Methods and comments that no dataset or variable uses stay in the workbook ({len(unused):,}): {names}"
    if tagged := adoption.tagged:
        yield f"Tagged already, and the same as the workbook ({len(tagged):,}): {listed(tagged, most=4)}"


def diff(rewrite: Rewrite) -> str:
    """With the program's own line ends, as `git apply` needs them."""
    before, after = (_LINE.findall(each.source.raw) for each in (rewrite.before, rewrite.after))
    path = rewrite.before.path + "\t" * (" " in rewrite.before.path)  # or `patch` ends the name at its first space
    lines = difflib.unified_diff(before, after, f"a/{path}", f"b/{path}")
    return "".join(line if line[-1] in "\r\n" else f"{line}\n\\ No newline at end of file\n" for line in lines)
