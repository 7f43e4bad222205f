"""Format a tag as comment lines that fit its program, and that are read back as the same text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from defx_hooks.adopt.model import CannotAdopt, TagWords
from defx_hooks.core.text import NOT_IN_XML
from defx_hooks.languages.program import LANGUAGES, Program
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

    def comment(self, words: TagWords, offset: int) -> str:
        """Whole lines, to go above the line that starts at this offset."""
        if character := re.search(NOT_IN_XML, _with_plain_spaces(words.text)):
            code = ord(character[0])
            raise CannotAdopt(f"the text has U+{code:04X}, which XML does not allow; delete it in the cell")
        if (end := self.program.syntax.comment_end) and end in words.text:
            raise CannotAdopt(f"the text has {end}, which would end the comment; type {' '.join(end)} in the cell")
        for comment in self._layouts(words, self.indent(offset)):
            if self._reads_back(comment, words):
                return comment
        raise CannotAdopt(
            "a tag would not be read back as this name and text; look for an unusual character in the name, for /* in "
            "the text, or for \\ at its end"
        )

    def indent(self, offset: int) -> str:
        return str(_INDENT.findall(self.program.text[offset : offset + 200])[0])

    def lines(self, words: TagWords, margin: str, always_kind: bool) -> list[str]:
        """The tag without comment marks, wrapped to fit beside a margin."""
        room = max(self._width - len(margin.expandtabs(4)) - len(" */"), _LEAST_ROOM)
        first, *others = _paragraphs(words.text)
        lines = _wrapped(_head(words, always_kind), first, room)
        return lines + [line for each in others for line in _wrapped("", each, room)]

    def _layouts(self, words: TagWords, indent: str) -> Iterator[str]:
        """The usual form first. The others are for a text that looks like a kind, a row of dashes or a tag."""
        comment = self.program.syntax.comment
        for always_kind in (False, True):
            yield comment(self.lines(words, f"{indent}/* ", always_kind), indent)
        yield "".join(comment([f"{_head(words, True)} {each}"], indent) for each in _paragraphs(words.text))

    def _reads_back(self, comment: str, words: TagWords) -> bool:
        """It is read as a plain program, because a document has comments only inside its chunks."""
        plain = next(each for each in LANGUAGES if each.name == self.program.language)
        alone = Program(self.program.file, f"tag{plain.endings[0]}", comment.encode())
        found = reading.read(alone)
        tags = reading.join(alone, found.lines)
        return len(tags) == 1 and is_same_tag(tags[0], words) and not (found.errors or found.ignores or tags[0].repeats)

    @cached_property
    def _width(self) -> int:
        """The width of the program's own long lines."""
        widths = sorted(len(line.rstrip().expandtabs(4)) for line in self.program.text.split("\n"))
        return min(max(widths[len(widths) * 9 // 10], _NARROWEST), _WIDEST)


def is_same_tag(tag: Tag, words: TagWords) -> bool:
    same_text = cell_matches(words.text, tag.text) and cell_matches(tag.text, words.text)
    return same_text and (tag.name, tag.kind) == (words.name, words.kind)


def _head(words: TagWords, always_kind: bool) -> str:
    if words.kind == COMPUTATION and not always_kind:
        return f"DEFX | {words.name} |"
    return f"DEFX | {words.name} | {words.kind}" + (" |" if words.text else "")


def _with_plain_spaces(text: str) -> str:
    return re.sub(r"[^\S\n]", " ", text)


def _paragraphs(text: str) -> list[str]:
    """The lines of a text. Each but the last ends with the backslash that asks for a line break."""
    *broken, last = (line.strip() for line in _with_plain_spaces(text).split("\n"))
    paragraphs = [f"{each} \\".lstrip() for each in broken]
    return paragraphs if paragraphs and not last else [*paragraphs, last]


def _wrapped(head: str, paragraph: str, room: int) -> list[str]:
    """No word is cut. The first word stays beside the head, and a backslash stays beside the word before it."""
    lines = [head]
    for index, word in enumerate(_WORD.findall(" " * bool(head) + paragraph)):
        if index and word.strip() != "\\" and len(lines[-1]) + len(word) > room:
            lines.append(word.lstrip())
        else:
            lines[-1] += word
    return lines
