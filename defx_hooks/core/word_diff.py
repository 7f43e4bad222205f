"""Compare two texts word by word."""

from __future__ import annotations

import re
from difflib import SequenceMatcher
from typing import NamedTuple

# A word with the space before it. Chinese and Japanese have no spaces, so each of their characters is a word.
_WORD = r"\s*(?:[\u3000-\u9fff\uff00-\uffef]|[^\s\u3000-\u9fff\uff00-\uffef]+)"
_CONTEXT = 3  # words that are shown on each side of a change


class DiffPart(NamedTuple):
    """Some words of the old text, and the words in their place in the new text. Each has its space before it."""

    old: list[str]
    new: list[str]
    is_same: bool


def words_of(text: str) -> list[str]:
    """Each with the space before it."""
    return re.findall(r"\s*\S+" if text.isascii() else _WORD, text.rstrip())  # _WORD takes long to compile


def compare(old: str, new: str) -> list[DiffPart]:
    """Both texts from start to end, in parts that are the same or that changed. White space does not count."""
    old_words, new_words = words_of(old), words_of(new)
    keys = [[word.lstrip() for word in words] for words in (old_words, new_words)]
    matcher = SequenceMatcher(None, keys[0], keys[1], autojunk=len(new_words) > 1000)
    return [
        DiffPart(old_words[start:end], new_words[new_start:new_end], change == "equal")
        for change, start, end, new_start, new_end in matcher.get_opcodes()
    ]


def marked_changes(old: str, new: str) -> str:
    """The changes with a few words around each, as git marks them: "... is under [-65-] {+70+} years".

    Empty if no word changed, or if the texts have so little in common that the marks would not help.
    """
    parts = compare(old, new)
    same = sum(len(part.new) for part in parts if part.is_same)
    if all(part.is_same for part in parts) or 2 * same < min(
        sum(len(p.old) for p in parts), sum(len(p.new) for p in parts)
    ):
        return ""
    pieces = []
    for index, part in enumerate(parts):
        if part.is_same:
            pieces.append(_context(part.new, after_change=index > 0, before_change=index < len(parts) - 1))
        else:
            pieces.append(f" [-{''.join(part.old).strip()}-]" if part.old else "")
            pieces.append(f" {{+{''.join(part.new).strip()}+}}" if part.new else "")
    return " ".join(" ".join(pieces).split())


def _context(words: list[str], after_change: bool, before_change: bool) -> str:
    first, last = words[:_CONTEXT] if after_change else [], words[-_CONTEXT:] if before_change else []
    return "".join(words if len(words) <= len(first) + len(last) + 1 else [*first, " ... ", *last])
