"""Search a program's text for tags, and for things that only look like tags."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import takewhile

from defx_hooks.core.encodings import refuse_conflict_marks
from defx_hooks.core.findings import Span
from defx_hooks.core.text import NOT_IN_XML
from defx_hooks.languages.layout import Comment
from defx_hooks.languages.program import Program
from defx_hooks.tags import syntax, unclosed_comments
from defx_hooks.tags.comments import CommentBlock, CommentLine, blocks
from defx_hooks.tags.model import Ignore, TagLine, TagScan, TagSyntaxError

_DEFX = re.compile("defx", re.I)
_WHOLE_TAG = re.compile(r"(?<![\w%&.])DEFX[^\S\n]*\|[^\S\n]*([A-Za-z_][\w.]{0,200})[^\S\n]*\|(?!\|)[^\S\n]*\S", re.I)
_IGNORE = re.compile(r"defx-ignore(-file)?(?![\w-])([^:]*)", re.I)


def scan(program: Program) -> TagScan:
    if program.syntax.general_purpose and b"defx" not in program.lower_data:
        return TagScan()
    if not _DEFX.search(program.text):
        return TagScan()
    refuse_conflict_marks(program.source)
    comments = (each for each in program.layout.comments if _DEFX.search(program.text, each.start, each.end))
    return _sorted_by_type(program, [item for comment in comments for item in _in_comment(program, comment)])


def _sorted_by_type(program: Program, found: Sequence[TagLine | TagSyntaxError | Ignore]) -> TagScan:
    """Also adds the errors that are not in a comment, or that depend on the whole file."""
    lines = tuple(item for item in found if isinstance(item, TagLine))
    errors = [item for item in found if isinstance(item, TagSyntaxError)]
    errors += filter(None, (_invalid_text(program, line) for line in lines))
    if not program.syntax.general_purpose or lines or errors:
        errors += _outside_comments(program)
    tagged = sorted({line.line for line in lines} | {program.place(error.offset).line for error in errors})
    ignores = tuple(_to_first_tag(item, tagged) for item in found if isinstance(item, Ignore))
    return TagScan(lines, tuple(errors), ignores)


def _in_comment(program: Program, comment: Comment) -> Iterator[TagLine | TagSyntaxError | Ignore]:
    for block in blocks(program.text, comment):
        for index, line in enumerate(block.lines):
            below = block.lines[index + 1].text if index + 1 < len(block.lines) else ""
            if syntax.starts_tag(line.text) or (line.text.upper() == "DEFX" and _WHOLE_TAG.match(f"DEFX{below}")):
                yield _tag(program, comment, block, index)
            elif directive := _IGNORE.match(line.text):
                yield from _ignores(program, comment, line, directive)
            elif error := syntax.without_pipe(line.offset, line.text) or _after_other_marks(line):
                yield error


def _tag(program: Program, comment: Comment, block: CommentBlock, index: int) -> TagLine | TagSyntaxError:
    first = block.lines[index]
    more = takewhile(lambda piece: not syntax.without_pipe(*piece), block.continuation(index))
    closed = (comment.closed or block.closes_itself) and not unclosed_comments.is_unclosed(program.text, comment, first)
    pieces = [(first.offset, first.text), *(more if closed else ())]
    if not syntax.starts_tag(first.text):
        return TagSyntaxError(
            "malformed-tag", "DEFX is alone on its line; join the next line to it", "", first.offset, len("DEFX")
        )
    fields = syntax.parse(pieces)
    if not closed:
        message = f"the tag's comment is never closed; end it with {comment.closer}"
        return TagSyntaxError("malformed-tag", message, fields.name, first.offset, len("DEFX"))
    if isinstance(fields, TagSyntaxError):
        return fields
    place, end = program.place(fields.offset), pieces[-1][0] + len(pieces[-1][1])
    line = TagLine(fields.name, fields.kind, fields.text, fields.offset, first.offset, end, place.line, place.column)
    return line._replace(
        swallowed=unclosed_comments.swallowed_code_start(program.text, comment, block, index, pieces[1:])
    )


def _ignores(program: Program, comment: Comment, line: CommentLine, directive: re.Match[str]) -> Iterator[Ignore]:
    first = last = 0
    if not directive[1]:
        first = program.place(line.offset).line
        # A reason may take several lines, so the line below the comment counts. In a header, only the next line.
        last = program.place(comment.end - 1 if line.first else line.offset).line + 1
    head, *more = re.findall(r"[\w-]+", directive[2].lower()) or [""]
    alone = re.findall(
        r",\s*(\w+)\s*(?=[,:])", line.text[: directive.end() + 1].lower()
    )  # a plugin's rule with no hyphen
    for rule in (head, *takewhile(lambda word: "-" in word.strip("-") or word in alone, more)):
        yield Ignore(rule, line.offset, first, last)


def _to_first_tag(ignore: Ignore, tagged: list[int]) -> Ignore:
    """Limit an ignore to the first tag that it covers. After a tag on the same line, it does not cover the next."""
    index = bisect_left(tagged, ignore.first_line)
    return ignore._replace(last_line=min([ignore.last_line, *tagged[index : index + 1]]))


def _after_other_marks(line: CommentLine) -> TagSyntaxError | None:
    found = _WHOLE_TAG.search(line.text)
    if not found or re.search(r"[^\W\d]|[\"'`]|\($", line.text[: found.start()]):
        return None
    mark = line.text[: found.start()].strip()[:20]
    message = f'this is not read as a tag, because "{mark}" comes before DEFX; start the line with DEFX or a star'
    return TagSyntaxError("stray-tag", message, found[1].upper(), line.offset + found.start(), len("DEFX"))


def _outside_comments(program: Program) -> Iterator[TagSyntaxError]:
    layout = program.layout
    for at in (word.start() for word in _DEFX.finditer(program.text)):
        if layout.comment_at(at) or not (found := _WHOLE_TAG.match(program.text, at)):
            continue
        if _within(layout.strings, at):
            where = "inside a string; move it out, or look for an unclosed quote above it"
        elif _within(layout.data, at):
            where = program.syntax.data_advice
        elif "." in found[1] or _starts_statement(program.text, at):
            form = program.syntax.comment(["DEFX | ..."]).strip()
            where = f"in open code; make it a comment, {form}"
        else:
            continue  # as in `if defx | a | b then`
        yield TagSyntaxError(
            "stray-tag", f"this is not read as a tag, because it is {where}", found[1].upper(), at, len("DEFX")
        )


def _starts_statement(text: str, offset: int) -> bool:
    return text[max(0, offset - 200) : offset].rstrip(" \t*")[-1:] in "\n;"


def _within(spans: Sequence[Span], offset: int) -> bool:
    index = bisect_right(spans, offset, key=lambda span: span[0])
    return index > 0 and offset < spans[index - 1][1]


def _invalid_text(program: Program, line: TagLine) -> TagSyntaxError | None:
    if not line.text.isascii() and program.source.garbled:
        message = (
            f"the text is garbled when read as {program.source.encoding}; name the program's code page under "
            "`encoding:` in .defx.yaml (cp932 for Shift-JIS, gbk, cp1252), or save it as UTF-8"
        )
        return TagSyntaxError("invalid-text", message, line.name, line.offset, len(line.name))
    if not line.text.isprintable() and (invalid := re.search(NOT_IN_XML, line.text)):
        message = f"the text holds the character U+{ord(invalid[0]):04X}, which define.xml cannot hold; delete it"
        return TagSyntaxError("invalid-text", message, line.name, program.text.find(invalid[0], line.offset), 1)
    return None
