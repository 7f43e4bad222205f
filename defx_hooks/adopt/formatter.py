"""Format a tag as comment lines that fit its program, and that are read back as the same text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from defx_hooks.adopt.model import Addition, MissingTag, SkippedRow
from defx_hooks.core.text import NOT_IN_XML
from defx_hooks.languages.program import Program
from defx_hooks.sync.model import cell_matches
from defx_hooks.tags import reading
from defx_hooks.tags.model import COMPUTATION, Tag

_NARROWEST, _WIDEST = 79, 120
_LEAST_ROOM = 40  # columns for the text, however deep the indentation
_INDENT = re.compile(r"[ \t]*")
# A word with the space before it. A backslash at the end of a line is a line break, so it stays with the next word.
_WORD = re.compile(r" *(?:\\ +)*\S+")


@dataclass(frozen=True)
class TagFormatter:
    program: Program

    def addition(self, missing: MissingTag, offset: int) -> Addition | SkippedRow:
        text = re.sub(r"[^\S\n]", " ", missing.text)
        if character := re.search(NOT_IN_XML, text):
            return missing.skipped(
                f"the text has U+{ord(character[0]):04X}, which XML does not allow; delete it in the cell"
            )
        if (end := self.program.syntax.comment_end) and end in text:
            return missing.skipped(f"the text has {end}, which would end the comment; type {' '.join(end)} in the cell")
        indent = _INDENT.findall(self.program.text[offset : offset + 200])[0]
        for comment in self._layouts(missing, [line.strip() for line in text.split("\n")], indent):
            if self._reads_back(comment, missing):
                return Addition(missing, offset, comment)
        return missing.skipped(
            "a tag would not be read back as this name and text; look for an unusual character in the name, for /* in "
            "the text, or for \\ at its end"
        )

    def _layouts(self, missing: MissingTag, paragraphs: list[str], indent: str) -> Iterator[str]:
        """The usual form first. The others are for a text that looks like a kind, a row of dashes or a tag."""
        with_kind = f"DEFX | {missing.name} | {missing.kind}" + (" |" if missing.text else "")
        room = max(self._width - len(indent.expandtabs(4)) - len("/*  */"), _LEAST_ROOM)
        paragraphs = [*(f"{each} \\".lstrip() for each in paragraphs[:-1]), paragraphs[-1]]
        for head in [f"DEFX | {missing.name} |", with_kind] if missing.kind == COMPUTATION else [with_kind]:
            lines = _wrapped(head, paragraphs[0], room)
            yield self.program.syntax.comment(
                lines + [line for each in paragraphs[1:] for line in _wrapped("", each, room)], indent
            )
        yield "".join(self.program.syntax.comment([f"{with_kind} {each}"], indent) for each in paragraphs)

    def _reads_back(self, comment: str, missing: MissingTag) -> bool:
        alone = Program(self.program.file, self.program.path, comment.encode())
        found = reading.read(alone)
        tags = reading.join(alone, found.lines)
        return (
            len(tags) == 1 and is_same_tag(tags[0], missing) and not (found.errors or found.ignores or tags[0].repeats)
        )

    @cached_property
    def _width(self) -> int:
        """The width of the program's own long lines."""
        widths = sorted(len(line.rstrip().expandtabs(4)) for line in self.program.text.split("\n"))
        return min(max(widths[len(widths) * 9 // 10], _NARROWEST), _WIDEST)


def is_same_tag(tag: Tag, missing: MissingTag) -> bool:
    same_text = cell_matches(missing.text, tag.text) and cell_matches(tag.text, missing.text)
    return same_text and (tag.name, tag.kind) == (missing.name, missing.kind)


def _wrapped(head: str, paragraph: str, room: int) -> list[str]:
    """No word is cut. The first word stays beside the head, and a backslash stays beside the word before it."""
    lines = [head]
    for index, word in enumerate(_WORD.findall(" " * bool(head) + paragraph)):
        if index and word.strip() != "\\" and len(lines[-1]) + len(word) > room:
            lines.append(word.lstrip())
        else:
            lines[-1] += word
    return lines
