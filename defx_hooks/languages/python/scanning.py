"""Comments and strings, found without parsing, so that a syntax error loses no tag and a check needs no libcst."""

from __future__ import annotations

import re

from defx_hooks.core.findings import Span
from defx_hooks.languages.layout import Layout, hash_comments

_START = re.compile(r"#[^\n]*|'''|\"\"\"|['\"]")
_IN_STRING = re.compile(r"\\.|['\"\n{}]", re.S)
_FORMATTED = re.compile(r"(?<!\w)(?:[ft]r?|r[ft])$", re.I)
_DEEPENS = re.compile(r"\\\n|[-+*/%&|^~@.,()\[\]{}\n]|<<|>>|\b(?:and|or|not|if|for|lambda|await)\b")
_FAR_INDENTED = re.compile(r"\n[ \t]{100}[ \t]*(?:if|for|while|with|try|def|class|match)\b")
_FORMATS = "csv|parquet|excel|feather|pickle|json|ndjson|ipc|avro|orc|hdf|stata|spss|delta|xport|sav|dta|por"
READER = re.compile(rf"(?:read|scan)_(?:{_FORMATS}|sas|sas7bdat|table|fwf|ods|file_in_chunks|file_multiprocessing)")
WRITER = re.compile(rf"(?:to|write|sink)_(?:{_FORMATS})")
_SIGN_OF_DATA = re.compile(rf"(?i:defx)|\b(?:pandas|polars|pyreadstat|{READER.pattern}|{WRITER.pattern})\b")
_LARGEST, _DEEPEST, _LONGEST_CHAIN = 1_000_000, 30, 300  # characters, brackets and operators


def scan(text: str) -> Layout:
    comments: list[Span] = []
    strings: list[Span] = []
    never_closed: set[str] = set()
    at = 0
    while found := _START.search(text, at):
        at, mark = found.end(), found[0]
        if mark[0] == "#":
            comments.append(found.span())
        elif mark not in never_closed and (end := _string_end(text, at, mark)):
            strings.append((found.start(), end))
            at = end
        else:
            never_closed.add(mark)
    return Layout(hash_comments(text, comments), tuple(strings))


def may_handle_data(text: str) -> bool:
    """Whether a file has a tag, or names a library or function for data. Any other file need not be parsed."""
    return bool(_SIGN_OF_DATA.search(text))


def unbroken_spans(text: str, layout: Layout) -> list[Span]:
    """Where no comment line may go: in a string, or after a backslash."""
    return [*layout.strings, *((found.start(), found.end() + 1) for found in re.finditer(r"\\\n", text))]


def _string_end(text: str, at: int, quote: str) -> int:
    """0 for triple quotes that never close. Any other string ends with its line at the latest."""
    opening = at - len(quote)
    formatted = bool(_FORMATTED.search(text, max(opening - 2, 0), opening))
    depth = 0  # of an f-string's braces, within which the same quotes may be used again
    for mark in _IN_STRING.finditer(text, at):
        if mark[0] == "\n" and len(quote) == 1:
            return mark.start()
        if formatted and len(quote) == 1 and mark[0] in "{}":
            doubled = not depth and "{{" in text[mark.start() - 1 : mark.end() + 1]
            depth = 0 if doubled else max(depth + (1 if mark[0] == "{" else -1), 0)
        elif not depth and text.startswith(quote, mark.start()):
            return mark.start() + len(quote)
    return len(text) if len(quote) == 1 else 0


def is_safe_to_parse(text: str, layout: Layout) -> bool:
    """Whether libcst can handle it. On very deep code libcst takes minutes, or overflows the stack and crashes."""
    if len(text) > _LARGEST:
        return False
    pieces, at = [], 0
    for start, end in sorted([*layout.strings, *((comment.start, comment.end) for comment in layout.comments)]):
        plain = text[start] == "#" or not _FORMATTED.search(text, max(start - 2, 0), start)
        braces = [] if plain else re.findall(r"\{[^{}]*", text[start:end])
        pieces += [text[at:start], "" if text[start] == "#" else "+", *(f"{each},}}" for each in braces)]
        at = end
    code = "".join(pieces) + text[at:]
    lengths = [0]  # of the chain of operators so far, within each open bracket
    for mark in _DEEPENS.findall(code):
        if mark in "([{":
            lengths[-1] += 1
            lengths.append(0)
        elif mark in ")]}":
            del lengths[max(len(lengths) - 1, 1) :]
        elif mark == "," or (mark == "\n" and len(lengths) == 1):
            lengths[-1] = 0
        elif mark != "\n":
            lengths[-1] += 1
        if len(lengths) > _DEEPEST or sum(lengths) > _LONGEST_CHAIN:
            return False
    return code.count("lambda") <= _LONGEST_CHAIN and not _FAR_INDENTED.search(code)
