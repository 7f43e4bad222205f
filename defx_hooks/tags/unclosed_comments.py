"""Notice a tag whose closing mark was forgotten, so that its comment includes code."""

from __future__ import annotations

import re
from collections.abc import Sequence

from defx_hooks.languages.layout import Comment
from defx_hooks.tags.comments import CommentBlock, CommentLine

_STATEMENT = re.compile(
    r"(?:else\s+)?(?:if\b.{1,500}?\bthen\s+)?(?:\w+\s*=|do$|output$)"
    r"|run$|(?:set|merge|data|proc)\s+[\w.&]+(?:$|\s*\(|\s+data\s*=)",
    re.I,
)
_UNFINISHED_SENTENCE = re.compile(r"(?:[:,\\]|\b(?:as|is|when|where|if|and|or))$", re.I)
_NEXT_OPENER = re.compile(r"\s*/\*")


def is_unclosed(text: str, comment: Comment, tag: CommentLine) -> bool:
    """Whether the tag's /* includes whole statements, up to the end of the next comment."""
    if comment.opener != "/*" or tag.offset - len(tag.lead) != comment.body[0]:
        return False
    inside = text[tag.offset + len(tag.text) : comment.body[1]]
    opener = re.search(r"(?<=[\s;])/\*", inside)
    return bool(opener and ";" in inside[: opener.start()])


def swallowed_code_start(
    text: str, comment: Comment, block: CommentBlock, index: int, more: Sequence[tuple[int, str]]
) -> int:
    """The offset of a tag's continuation lines, if they look like code. Otherwise 0.

    Such code is not indented more than the comment. It ends a `*` comment with its own semicolon, and is followed by
    the next opener in a `/*` comment.
    """
    tag = block.lines[index]
    if not (more and tag.first) or block.lines[index + 1].column > block.star or _UNFINISHED_SENTENCE.search(tag.text):
        return 0
    end = more[-1][0] + len(more[-1][1])
    if comment.closer == ";":
        is_code = end == comment.end - 1 and bool(_STATEMENT.match(" ".join(line for _, line in more)))
    else:
        is_code = bool(_NEXT_OPENER.match(text, end))
    return more[0][0] if is_code else 0
