"""Lay a tag out as comment lines that fit their program, and that read back as the same text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from defx_hooks.adopt.model import Addition, Skip, Wanted
from defx_hooks.core.text import NOT_IN_XML
from defx_hooks.languages.program import Program
from defx_hooks.sync.model import cell_matches
from defx_hooks.tags import reading
from defx_hooks.tags.model import COMPUTATION, Tag

_NARROWEST, _WIDEST = 79, 120
_LEAST_ROOM = 40  # columns for the text, however deep the indentation
_INDENT = re.compile(r"[ \t]*")
# A word with the space before it. A lone backslash would end its line with a break, so it takes the next word along.
_WORD = re.compile(r" *(?:\\ +)*\S+")


@dataclass(frozen=True)
class TagFormatter:
    program: Program

    def addition(self, wanted: Wanted, offset: int) -> Addition | Skip:
        text = re.sub(r"[^\S\n]", " ", wanted.text)
        if odd := re.search(NOT_IN_XML, text):
            return wanted.skipped(f"the text holds U+{ord(odd[0]):04X}, which define.xml cannot; delete it in the cell")
        if (end := self.program.syntax.comment_end) and end in text:
            return wanted.skipped(
                f"the text holds {end}, which would end the comment; type {' '.join(end)} in the cell"
            )
        indent = _INDENT.findall(self.program.text[offset : offset + 200])[0]
        for comment in self._layouts(wanted, [line.strip() for line in text.split("\n")], indent):
            if self._reads_back(comment, wanted):
                return Addition(wanted, offset, comment)
        return wanted.skipped(
            "a tag would not read back as this name and text; look for an odd character in the name, or for /* or a "
            "last \\ in the text"
        )

    def _layouts(self, wanted: Wanted, paragraphs: list[str], indent: str) -> Iterator[str]:
        """The usual form first. The others are for texts with a line that looks like a kind, a ruler or a tag."""
        spelled = f"DEFX | {wanted.name} | {wanted.kind}" + (" |" if wanted.text else "")
        room = max(self._width - len(indent.expandtabs(4)) - len("/*  */"), _LEAST_ROOM)
        paragraphs = [*(f"{each} \\".lstrip() for each in paragraphs[:-1]), paragraphs[-1]]
        for head in [f"DEFX | {wanted.name} |", spelled] if wanted.kind == COMPUTATION else [spelled]:
            lines = _wrapped(head, paragraphs[0], room)
            yield self.program.syntax.comment(
                lines + [line for each in paragraphs[1:] for line in _wrapped("", each, room)], indent
            )
        yield "".join(self.program.syntax.comment([f"{spelled} {each}"], indent) for each in paragraphs)

    def _reads_back(self, comment: str, wanted: Wanted) -> bool:
        alone = Program(self.program.file, self.program.path, comment.encode())
        found = reading.read(alone)
        tags = reading.join(alone, found.lines)
        return (
            len(tags) == 1 and is_faithful(tags[0], wanted) and not (found.errors or found.ignores or tags[0].repeats)
        )

    @cached_property
    def _width(self) -> int:
        """That of the program's own long lines."""
        widths = sorted(len(line.rstrip().expandtabs(4)) for line in self.program.text.split("\n"))
        return min(max(widths[len(widths) * 9 // 10], _NARROWEST), _WIDEST)


def is_faithful(tag: Tag, wanted: Wanted) -> bool:
    same_text = cell_matches(wanted.text, tag.text) and cell_matches(tag.text, wanted.text)
    return same_text and (tag.name, tag.kind) == (wanted.name, wanted.kind)


def _wrapped(head: str, paragraph: str, room: int) -> list[str]:
    """No word is cut, the head keeps a word beside it, and a line break's mark stays with the word before it."""
    lines = [head]
    for index, word in enumerate(_WORD.findall(" " * bool(head) + paragraph)):
        if index and word.strip() != "\\" and len(lines[-1]) + len(word) > room:
            lines.append(word.lstrip())
        else:
            lines[-1] += word
    return lines
