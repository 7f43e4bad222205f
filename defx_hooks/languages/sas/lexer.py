"""Cut SAS code that has no comments and no macro language into words, strings and signs."""

from __future__ import annotations

import re
from collections.abc import Iterable

# The macro processor writes a value that it cannot know as a number between these two marks. It counts as a letter.
SYMBOL_START, SYMBOL_END = "\x01", "\x02"

_TOKEN = re.compile(
    r"""(?=\S)([;=(),]|(?:ne|eq|gt|ge|lt|le)(?=\.(?![\w*]))|[^\W\d][\w.\x01\x02]*
    |(?:'[^']*')+(?:(?:dt|[dtnxb])(?!\w))?|(?:"[^"]*")+(?:(?:dt|[dtnxb])(?!\w))?
    |(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?![\w\x01])|\.[a-z_](?!\w)|[\w\x01][\w.\x01\x02]*
    |\*\*|\|\||!!|¦¦|[<>^~¬]=|<>|><|\S)""",
    re.I | re.X,
)


def words(code: str) -> list[str]:
    """The tokens, in upper case except for strings. A dotted name, such as ADAM.ADSL or DATE9., is one token."""
    return in_upper_case(_TOKEN.findall(code))


def pieces(code: str) -> list[str]:
    """What stands before the first token, that token as it was typed, what stands before the second, and so on."""
    return _TOKEN.split(code)


def in_upper_case(tokens: list[str]) -> list[str]:
    return [token if token[0] in "'\"" else token.upper() for token in tokens]


def spans(code: str) -> list[tuple[int, int]]:
    """Where each of `words` stands."""
    return [found.span() for found in _TOKEN.finditer(code)]


def is_string(word: str) -> bool:
    return len(word) > 1 and word[0] in "'\""


def string_parts(word: str) -> tuple[str, str]:
    """A string's value, and the letters after its quotes in upper case: D for a date, N for a name."""
    end = word.rindex(word[0])
    return word[1:end].replace(word[0] * 2, word[0]), word[end + 1 :].upper()


def without_quotes(word: str) -> str:
    """A string's value. Any other word stays as it is."""
    return string_parts(word)[0] if is_string(word) else word


def strings_in(words: Iterable[str]) -> list[str]:
    return [string_parts(word)[0] for word in words if is_string(word)]


def path_parts(path: str) -> list[str]:
    """Its folders and its file, on any system."""
    return re.split(r"[\\/]+", path)


def as_name(word: str) -> str:
    """The name that a word is, also when written as 'a b'n. Empty for any other word."""
    first = word[:1]
    if first.isalpha() or first in ("_", SYMBOL_START):
        return word
    return string_parts(word)[0].upper() if is_string(word) and word[-1] in "nN" else ""
