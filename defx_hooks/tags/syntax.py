"""Read the fields of one tag: `DEFX | NAME | [kind |] text`."""

from __future__ import annotations

import re
from typing import NamedTuple

from defx_hooks.core.findings import Edit
from defx_hooks.core.text import Speller, listed, shorten
from defx_hooks.tags.model import (
    ASSIGNED,
    COMMENTS,
    COMPUTATION,
    IMPUTATION,
    KINDS,
    PREDECESSOR,
    TagSyntaxError,
    joined,
)

PIPE_LOOKALIKES = "｜¦│"

_PIPE = f"[|{PIPE_LOOKALIKES}]"
_HEAD = re.compile(rf"DEFX[\s\u200b]*({_PIPE})\s*", re.I)
_NAME_FIELD = re.compile(rf"([^|{PIPE_LOOKALIKES}]*)({_PIPE})\s*")
_KIND_FIELD = re.compile(rf"([^\W\d_]+)\s*({_PIPE})(?!{_PIPE})\s*")
_NAME = re.compile(r"\w+(?:\.\w+(?:\.[\w-]+)*)?", re.A)
_NOT_A_NAME = re.compile(
    r"\.(?:sas|py|r|rmd|qmd|xlsx?|xlsm|xml|ya?ml|txt|pdf|docx?|log|csv|html?|md|com|org|\d+)$", re.I
)
# DEFX with some other mark than a pipe after it, then what can only be a tag's name.
_PIPE_MISSING = (
    r"(?i:DEFX)(?:[\s:,/\\!-]+(?P<dotted>[A-Za-z_]\w+(?:\.\w\w+)+)(?![\w/\\]|\.\w|\s+(?i:tags?|is tagged)\b)"
    rf"|[\s:,/\\!=.;-]+(?P<piped>[A-Z_][A-Z0-9_]+|\w\w+(?:\.\w\w+)+|\w+(?=\s*\|\s*(?i:{'|'.join(KINDS)})))\s*{_PIPE}\s*\S)"
)
_KINDS = {kind.lower(): kind for kind in KINDS}
_SYNONYMS = {"derived": COMPUTATION, "derivation": COMPUTATION, "method": COMPUTATION, "imputed": IMPUTATION,
             "copy": PREDECESSOR, "copied": PREDECESSOR, "note": COMMENTS}  # fmt: skip
_FORM = "DEFX | DATASET.VARIABLE | text"


class Fields(NamedTuple):
    name: str
    kind: str
    text: str
    offset: int  # of the name


class _TypedTag:
    """A tag's lines as one string. It converts a position in that string to an offset in the program."""

    def __init__(self, pieces: list[tuple[int, str]]) -> None:
        self.pieces = pieces
        self.text = "\n".join(text for _, text in pieces)

    def offset(self, index: int) -> int:
        for offset, text in self.pieces[:-1]:
            if index <= len(text):
                return offset + index
            index -= len(text) + 1
        return self.pieces[-1][0] + index

    def error(
        self, rule: str, message: str, name: str, span: tuple[int, int], fix: str | None = None
    ) -> TagSyntaxError:
        start, length = self.offset(span[0]), len(self.text[span[0] : span[1]].partition("\n")[0])
        return TagSyntaxError(rule, message, name, start, length, Edit(start, start + length, fix) if fix else None)


def starts_tag(text: str) -> bool:
    return bool(_HEAD.match(text))


def without_pipe(offset: int, text: str) -> TagSyntaxError | None:
    """The error for a comment line that has no pipe after DEFX, but is clearly meant as a tag."""
    found = re.match(_PIPE_MISSING, text) if text[:4].upper() == "DEFX" else None
    name = found and (found["dotted"] or found["piped"]).upper()
    if not name or _NOT_A_NAME.search(name):
        return None
    return TagSyntaxError(
        "malformed-tag", f"DEFX needs a pipe after it; type DEFX | {name} | text", name, offset, len("DEFX")
    )


def parse(pieces: list[tuple[int, str]]) -> Fields | TagSyntaxError:
    """Read a tag from the offset and text of its first line, and of the lines that continue it."""
    typed = _TypedTag(pieces)
    head = _HEAD.match(typed.text)
    assert head
    field = _NAME_FIELD.match(typed.text, head.end())
    word = (field[1] if field else typed.text[head.end() :]).rstrip()
    name, span = _intended_name(word), (head.end(), head.end() + len(word))
    if not word:
        return typed.error("malformed-tag", f"the tag has no name; type {_FORM}", "", head.span())
    if not field:
        missing = "no text" if _NAME.fullmatch(word) else "no pipe after its name"
        return typed.error("malformed-tag", f"the tag has {missing}; type DEFX | {name or 'NAME'} | text", name, span)
    kind = _kind_field(typed.text, field.end())
    for start, end in [head.span(1), field.span(2), *([kind.span(2)] if kind else [])]:
        if typed.text[start] != "|":
            message = f"{typed.text[start]} is not a pipe; type | instead"
            return typed.error("malformed-tag", message, name, (start, end), "|")
    if not _NAME.fullmatch(word):
        return typed.error("invalid-name", _name_error(word, name), name, span)
    return _kind_and_text(typed, name, span, kind, (kind or field).end())


def _kind_field(text: str, start: int) -> re.Match[str] | None:
    """A word and a pipe. Before a character that only looks like a pipe, as in 男｜女, the word must be a kind."""
    kind = _KIND_FIELD.match(text, start)
    return kind if kind and (kind[2] == "|" or kind[1].lower() in _SYNONYMS or _certain_kind(kind[1])) else None


def _kind_and_text(
    typed: _TypedTag, name: str, name_span: tuple[int, int], kind: re.Match[str] | None, text_start: int
) -> Fields | TagSyntaxError:
    if kind and kind[1].lower() not in _KINDS:
        return _unknown_kind(typed, name, kind.span(1))
    offset = typed.offset(name_span[0])
    if not kind and (alone := _kind_alone(typed, name, text_start)):
        return alone if isinstance(alone, TagSyntaxError) else Fields(name, ASSIGNED, "", offset)
    text = joined([_with_break(line) for line in typed.text[text_start:].split("\n")])
    fields = Fields(name, _KINDS[kind[1].lower()] if kind else COMPUTATION, text, offset)
    message = _text_error(fields, has_kind=bool(kind))
    return typed.error("malformed-tag", message, name, name_span) if message else fields


def _with_break(line: str) -> str:
    return line[:-1].rstrip() + "\n" if line.endswith("\\") and not line[-2:-1].strip() else line


def _intended_name(word: str) -> str:
    """The name that was probably meant, so that sync can skip the tag's other lines too."""
    first = re.match(r"\W*(\w+(?:\s*[^\w\s]+\s*\w+)*|)", word[:200])
    name = first[1] if first else ""
    if len(word.split()) == 2 and re.fullmatch(r"\w+", name):
        name = word
    return ".".join(re.findall(r"[\w-]+" if name.count(".") > 1 else r"\w+", name)).upper()


def _name_error(word: str, meant: str) -> str:
    invalid = re.search(r"[^A-Za-z0-9_.]", word)
    if re.search(r"[&%][A-Za-z_]", word):
        return f"{shorten(word)} holds a macro reference, which a comment does not resolve; type the name itself"
    names = {" ": "a space", ",": "a comma", "\n": "a line break", "\t": "a tab"}
    fault = (
        "an empty part"
        if not invalid
        else names.get(invalid[0]) or (invalid[0] if invalid[0].isprintable() else ascii(invalid[0]))
    )
    if word.count(".") > 1 and "," not in word and meant.count(".") > 1:  # a value level, such as ADLB.AVAL.Week 24
        meant = re.sub(r"[^\w.-]", "", word).upper()
    elif meant.count(".") != 1:
        meant = ""
    advice = f"type {shorten(meant)}" if _NAME.fullmatch(meant) else "type DATASET.VARIABLE"
    return (
        f'"{shorten(word)}" is not a name, as it has {fault}; {advice} between the first two pipes, one name to a tag'
    )


def _unknown_kind(typed: _TypedTag, name: str, span: tuple[int, int]) -> TagSyntaxError:
    word = typed.text[span[0] : span[1]]
    spelled = Speller(KINDS).nearest(word)
    near = _SYNONYMS.get(word.lower()) or spelled
    advice = f"did you mean {near}?" if near else f"use {listed(KINDS, 'or')}."
    message = f"{shorten(word)} is not a kind; {advice} If it starts the text, put Computation | before it"
    fix = _certain_kind(word)
    has_text = bool(typed.text[span[1] :].strip("| \n"))
    error = typed.error("unknown-kind", message, name, span, None if fix == ASSIGNED and has_text else fix)
    return error._replace(meant=near or "")


def _certain_kind(word: str) -> str | None:
    """The kind that a word is a misspelling of, if it is near one kind and clearly further from the others."""
    from difflib import SequenceMatcher

    second, best = sorted((SequenceMatcher(None, word[:40].lower(), kind.lower()).ratio(), kind) for kind in KINDS)[-2:]
    return best[1] if best[0] >= 0.85 and best[0] - second[0] >= 0.1 and word[0].upper() == best[1][0] else None


def _kind_alone(typed: _TypedTag, name: str, start: int) -> TagSyntaxError | bool:
    """Whether the line ends with the word Assigned. An error if it ends with another kind, or a misspelt one."""
    word, _, more = typed.text[start:].partition("\n")
    kind, span = _KINDS.get(word.lower()), (start, start + len(word))
    if kind == ASSIGNED:
        return typed.error("malformed-tag", _assigned_with_text(name), name, span) if more else True
    if kind:
        example = "DATASET.VARIABLE" if kind == PREDECESSOR else "text"
        return typed.error("malformed-tag", f"{kind} has no text; type DEFX | {name} | {kind} | {example}", name, span)
    misspelt = re.fullmatch(r"(?i)as[a-z]{4,6}[dn]|pre?d[a-z]{5,7}r", word) and word.lower() != "assign"
    return _unknown_kind(typed, name, span) if misspelt and _certain_kind(word) else False


def _text_error(fields: Fields, has_kind: bool) -> str | None:
    if fields.kind == ASSIGNED:
        return _assigned_with_text(fields.name) if fields.text.strip() else None
    if not fields.text:
        return f"the tag has no text; type the description after the last pipe, or DEFX | {fields.name} | Assigned"
    if "|" in fields.text and re.search(r"(?i)\sDEFX\s*\|\s*\w+\.[\w.]+\s*\|", fields.text):
        return "another tag starts within this one's text; give each a line of its own"
    if not has_kind and (found := re.match(r"(?i)Predecessor[\s:=|]+(\w+\.\w+)\b", fields.text)):
        return f"Predecessor needs one pipe after it; type DEFX | {fields.name} | Predecessor | {found[1]}"
    if not has_kind and re.fullmatch(r"Assigned[\s;*]+", fields.text):
        return f"Assigned takes nothing after it; type DEFX | {fields.name} | Assigned"
    if not has_kind and re.match(r"\|(?!\|)", fields.text):
        return "the tag has an empty field; delete one of the two pipes"
    return None


def _assigned_with_text(name: str) -> str:
    return f"Assigned takes no text; move the text to a tag of its own, DEFX | {name} | Comments | text"
