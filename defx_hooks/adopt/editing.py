"""The text edits that reword one tag, or move it. Nothing here reads or writes a file."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain, pairwise

from defx_hooks.adopt.formatter import TagFormatter
from defx_hooks.adopt.model import CannotAdopt, TagEdit, TagWords
from defx_hooks.adopt.verify import rewritten
from defx_hooks.core.encodings import SourceText
from defx_hooks.core.findings import Edit, Span
from defx_hooks.core.word_diff import compare, words_of
from defx_hooks.tags.model import Tag, TagLine

_MARKS = "*# \t\n"  # what may stand around a tag, in a comment that holds nothing else


def rewording(tag: Tag, kind: str, text: str, source: SourceText | None = None) -> list[Edit]:
    """The edits that give a tag this kind and text. Raises CannotAdopt if none would leave all else as it is.

    The tag stays in its comment. If that cannot hold the text, as `* ... ;` cannot hold a semicolon, it gets a new one
    above. `source` has the encoding to write in, if that is not the program's own.
    """
    words, formatter = TagWords(tag.name, kind, text), TagFormatter(tag.program)
    comment = tag.program.layout.comment_at(tag.lines[0].start)
    above = _line_start(tag.program.text, comment.start if comment else tag.lines[0].start)
    anew = [Edit(above, above, formatter.comment(words, above)), *_removals(tag)]
    return _first_safe(tag, words, chain(_in_place(tag, words, formatter), [anew]), source or tag.program.source)


def moving(tag: Tag, offset: int) -> list[Edit]:
    """The edits that put a tag above the line which starts at this offset. Raises CannotAdopt as `rewording` does."""
    words, formatter = TagWords(tag.name, tag.kind, tag.text), TagFormatter(tag.program)

    def comments() -> Iterator[str]:
        """The comments as they were typed, with the new indentation. If those will not do, a new one."""
        text, indent = tag.program.text, formatter.indent(offset)
        if all(spans := [_own_lines(tag, line) for line in tag.lines]):
            typed = (re.sub(f"(?m)^{formatter.indent(a)}(?=.)", indent, text[a:b]) for a, b in filter(None, spans))
            yield "".join(each.rstrip("\n") + "\n" for each in typed)
        yield formatter.comment(words, offset)

    choices = ([Edit(offset, offset, each), *_removals(tag)] for each in comments())
    return _first_safe(tag, words, choices, tag.program.source)


def _first_safe(tag: Tag, words: TagWords, choices: Iterable[list[Edit]], source: SourceText) -> list[Edit]:
    failure = CannotAdopt()
    for edits in choices:
        try:
            rewritten(tag.program, source, [TagEdit(tag.program, words, tuple(edits), tag)])
            return edits
        except CannotAdopt as reason:
            failure = reason
    raise failure


def _in_place(tag: Tag, words: TagWords, formatter: TagFormatter) -> Iterator[list[Edit]]:
    """The ways to reword a tag within its comments, the best first.

    A tag may be typed in several parts, each beside its own code. They keep their words, as far as they can.
    """
    choices = [[words.text, *[""] * (len(tag.lines) - 1)]]
    if len(tag.lines) > 1 and words.kind == tag.kind:
        choices.insert(0, _parts(tag, words.text))
    for parts in choices:
        for always_kind in (False, True):
            edits = [_removal(tag, line) for line in tag.repeats]
            for line, part in zip(tag.lines, parts, strict=True):
                if not part and (words.text or line is not tag.lines[0]):
                    edits.append(_removal(tag, line))
                elif (line.kind, line.text) != (words.kind, part):
                    edits.append(_retyped(tag, line, words._replace(text=part), formatter, always_kind))
            yield edits


def _parts(tag: Tag, text: str) -> list[str]:
    """The new text, cut where the old one goes from one part to the next."""
    owners = [number for number, line in enumerate(tag.lines) for _ in words_of(line.text)]
    parts, at = [""] * len(tag.lines), 0
    for change in compare(tag.text, text):
        old = owners[at : at + len(change.old)] or owners[max(at - 1, 0) :][:1]
        for index, word in enumerate(change.new):
            parts[old[min(index, len(old) - 1)]] += word
        at += len(change.old)
    filled = [number for number, part in enumerate(parts) if part]
    for number, following in pairwise(filled):  # a line break belongs to the part before it
        parts[number] += "\n" * parts[following].removesuffix(parts[following].lstrip()).count("\n")
    return [part.lstrip() for part in parts]


def _retyped(tag: Tag, line: TagLine, words: TagWords, formatter: TagFormatter, always_kind: bool) -> Edit:
    """The edit that gives a part of a tag new words. Further lines get the margin of its first, with code blanked."""
    text = tag.program.text
    start = _line_start(text, line.start)
    comment, margin = tag.program.layout.comment_at(line.start), text[start : line.start]
    if comment and comment.start >= start and comment.closer:
        margin = re.sub(r"\S", " ", margin)
    else:
        code = max((comment.start if comment else 0) - start, 0)
        margin = re.sub(r"\S", " ", margin[:code]) + margin[code:] + "  "
    typed_kind = re.match(rf"(?i)[^|]*\|[^|]*\|\s*{line.kind}\s*\|", text[line.start : line.end])
    lines = formatter.lines(words, margin, always_kind or bool(typed_kind))
    return Edit(line.start, line.end, f"\n{margin}".join(lines))


def _removals(tag: Tag) -> list[Edit]:
    return [_removal(tag, line) for line in (*tag.lines, *tag.repeats)]


def _removal(tag: Tag, line: TagLine) -> Edit:
    """The edit that deletes a part of a tag, with its comment and its lines if they hold nothing else."""
    text = tag.program.text
    if span := _own_lines(tag, line):
        return Edit(*span, "")
    if span := _own_comment(tag, line):
        if text[span[1] : _line_end(text, span[1])].strip():
            return Edit(*span, "" if span[0] == 0 or text[span[0] - 1].isspace() else " ")
        return Edit(len(text[: span[0]].rstrip(" \t")), span[1], "")
    start, end = _line_start(text, line.start), _line_end(text, line.end)
    comment = tag.program.layout.comment_at(line.start)
    is_inner = comment is not None and comment.body[0] <= start and end <= comment.body[1]
    if is_inner and not (text[start : line.start] + text[line.end : end]).strip(_MARKS):
        return Edit(start, end, "")
    return Edit(line.start, line.end, "")


def _own_comment(tag: Tag, line: TagLine) -> Span | None:
    """The comment, if it holds only this tag. Of a run of # lines, those of the tag."""
    text, comment = tag.program.text, tag.program.layout.comment_at(line.start)
    if comment and not comment.closer:
        return text.index("#", max(comment.start, _line_start(text, line.start))), line.end
    if comment and not (text[comment.body[0] : line.start] + text[line.end : comment.body[1]]).strip(_MARKS):
        return comment.start, comment.end
    return None


def _own_lines(tag: Tag, line: TagLine) -> Span | None:
    """The whole lines, if they hold only this tag's comment."""
    text, span = tag.program.text, _own_comment(tag, line)
    if not span:
        return None
    start, end = _line_start(text, span[0]), _line_end(text, span[1])
    return None if (text[start : span[0]] + text[span[1] : end]).strip() else (start, end)


def _line_start(text: str, offset: int) -> int:
    return text.rfind("\n", 0, offset) + 1


def _line_end(text: str, offset: int) -> int:
    return text.find("\n", offset) + 1 or len(text)
