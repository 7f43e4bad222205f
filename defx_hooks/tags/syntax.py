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

FALSE_PIPES = "｜¦│"

_PIPE = f"[|{FALSE_PIPES}]"
_HEAD = re.compile(rf"DEFX[\s\u200b]*({_PIPE})\s*", re.I)
_NAME_FIELD = re.compile(rf"([^|{FALSE_PIPES}]*)({_PIPE})\s*")
_KIND_FIELD = re.compile(rf"([^\W\d_]+)\s*({_PIPE})(?!{_PIPE})\s*")
_NAME = re.compile(r"\w+(?:\.\w+(?:\.[\w-]+)*)?", re.A)
_NOT_A_NAME = re.compile(r"\.(?:sas|py|xlsx?|xlsm|xml|ya?ml|txt|pdf|docx?|log|csv|html?|md|com|org|\d+)$", re.I)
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


class _Typed:
    """A tag's lines as one string, and the way back from that string to the program's text."""

    def __init__(self, pieces: list[tuple[int, str]]) -> None:
        self.pieces = pieces
        self.text = "\n".join(text for _, text in pieces)

    def offset(self, index: int) -> int:
        for offset, text in self.pieces[:-1]:
            if index <= len(text):
                return offset + index
            index -= len(text) + 1
        return self.pieces[-1][0] + index

    def slip(self, rule: str, message: str, name: str, span: tuple[int, int], fix: str | None = None) -> TagSyntaxError:
        start, length = self.offset(span[0]), len(self.text[span[0] : span[1]].partition("\n")[0])
        return TagSyntaxError(rule, message, name, start, length, Edit(start, start + length, fix) if fix else None)


def starts_tag(text: str) -> bool:
    return bool(_HEAD.match(text))


def without_pipe(offset: int, text: str) -> TagSyntaxError | None:
    """The slip, if a comment line that has no pipe after DEFX clearly means a tag all the same."""
    found = re.match(_PIPE_MISSING, text) if text[:4].upper() == "DEFX" else None
    name = found and (found["dotted"] or found["piped"]).upper()
    if not name or _NOT_A_NAME.search(name):
        return None
    return TagSyntaxError(
        "malformed-tag", f"DEFX needs a pipe after it; type DEFX | {name} | text", name, offset, len("DEFX")
    )


def parse(pieces: list[tuple[int, str]]) -> Fields | TagSyntaxError:
    """Read a tag from the offset and text of its first line and of those that continue it."""
    typed = _Typed(pieces)
    head = _HEAD.match(typed.text)
    assert head
    field = _NAME_FIELD.match(typed.text, head.end())
    word = (field[1] if field else typed.text[head.end() :]).rstrip()
    name, span = _meant_name(word), (head.end(), head.end() + len(word))
    if not word:
        return typed.slip("malformed-tag", f"the tag has no name; type {_FORM}", "", head.span())
    if not field:
        lacks = "no text" if _NAME.fullmatch(word) else "no pipe after its name"
        return typed.slip("malformed-tag", f"the tag has {lacks}; type DEFX | {name or 'NAME'} | text", name, span)
    kind = _KIND_FIELD.match(typed.text, field.end())
    if kind and kind[2] != "|" and not (kind[1].lower() in _SYNONYMS or _only_reading(kind[1])):
        kind = None  # as in 男｜女, which is text
    for start, end in [head.span(1), field.span(2), *([kind.span(2)] if kind else [])]:
        if typed.text[start] != "|":
            return typed.slip(
                "malformed-tag", f"{typed.text[start]} is not a pipe; type | instead", name, (start, end), "|"
            )
    if not _NAME.fullmatch(word):
        return typed.slip("invalid-name", _name_fault(word, name), name, span)
    if kind and kind[1].lower() not in _KINDS:
        return _unknown_kind(typed, name, kind.span(1))
    start = (kind or field).end()
    if not kind and (alone := _kind_alone(typed, name, start)):
        return alone if isinstance(alone, TagSyntaxError) else Fields(name, ASSIGNED, "", typed.offset(span[0]))
    text = joined([_with_break(line) for line in typed.text[start:].split("\n")])
    fields = Fields(name, _KINDS[kind[1].lower()] if kind else COMPUTATION, text, typed.offset(span[0]))
    fault = _text_fault(fields, spelled_out=bool(kind))
    return typed.slip("malformed-tag", fault, name, span) if fault else fields


def _with_break(line: str) -> str:
    return line[:-1].rstrip() + "\n" if line.endswith("\\") and not line[-2:-1].strip() else line


def _meant_name(word: str) -> str:
    """The name that a mistyped one stands for, so that sync can leave the tag's other lines out too."""
    first = re.match(r"\W*(\w+(?:\s*[^\w\s]+\s*\w+)*|)", word[:200])
    name = first[1] if first else ""
    if len(word.split()) == 2 and re.fullmatch(r"\w+", name):
        name = word
    return ".".join(re.findall(r"[\w-]+" if name.count(".") > 1 else r"\w+", name)).upper()


def _name_fault(word: str, meant: str) -> str:
    odd = re.search(r"[^A-Za-z0-9_.]", word)
    if re.search(r"[&%][A-Za-z_]", word):
        return f"{shorten(word)} holds a macro reference, which a comment does not resolve; type the name itself"
    names = {" ": "a space", ",": "a comma", "\n": "a line break", "\t": "a tab"}
    fault = "an empty part" if not odd else names.get(odd[0]) or (odd[0] if odd[0].isprintable() else ascii(odd[0]))
    if word.count(".") > 1 and "," not in word and meant.count(".") > 1:  # a value level, such as ADLB.AVAL.Week 24
        meant = re.sub(r"[^\w.-]", "", word).upper()
    elif meant.count(".") != 1:
        meant = ""
    remedy = f"type {shorten(meant)}" if _NAME.fullmatch(meant) else "type DATASET.VARIABLE"
    return (
        f'"{shorten(word)}" is not a name, as it has {fault}; {remedy} between the first two pipes, one name to a tag'
    )


def _unknown_kind(typed: _Typed, name: str, span: tuple[int, int]) -> TagSyntaxError:
    word = typed.text[span[0] : span[1]]
    spelled = Speller(KINDS).nearest(word)
    near = _SYNONYMS.get(word.lower()) or spelled
    remedy = f"did you mean {near}?" if near else f"use {listed(KINDS, 'or')}."
    message = f"{shorten(word)} is not a kind; {remedy} If it starts the text, put Computation | before it"
    fix = _only_reading(word)
    has_text = bool(typed.text[span[1] :].strip("| \n"))
    return typed.slip("unknown-kind", message, name, span, None if fix == ASSIGNED and has_text else fix)


def _only_reading(word: str) -> str | None:
    """The kind that a word is a slip of the fingers for, if it is near one kind and clearly further from the rest."""
    from difflib import SequenceMatcher

    second, best = sorted((SequenceMatcher(None, word[:40].lower(), kind.lower()).ratio(), kind) for kind in KINDS)[-2:]
    return best[1] if best[0] >= 0.85 and best[0] - second[0] >= 0.1 and word[0].upper() == best[1][0] else None


def _kind_alone(typed: _Typed, name: str, start: int) -> TagSyntaxError | bool:
    """Whether the line ends with the word Assigned; a slip if it ends with any other kind, or a misspelt Assigned."""
    word, _, more = typed.text[start:].partition("\n")
    kind, span = _KINDS.get(word.lower()), (start, start + len(word))
    if kind == ASSIGNED:
        return typed.slip("malformed-tag", _assigned_with_text(name), name, span) if more else True
    if kind:
        example = "DATASET.VARIABLE" if kind == PREDECESSOR else "text"
        return typed.slip("malformed-tag", f"{kind} has no text; type DEFX | {name} | {kind} | {example}", name, span)
    misspelt = re.fullmatch(r"(?i)as[a-z]{4,6}[dn]|pre?d[a-z]{5,7}r", word) and word.lower() != "assign"
    return _unknown_kind(typed, name, span) if misspelt and _only_reading(word) else False


def _text_fault(fields: Fields, spelled_out: bool) -> str | None:
    if fields.kind == ASSIGNED:
        return _assigned_with_text(fields.name) if fields.text.strip() else None
    if not fields.text:
        return f"the tag has no text; type the description after the last pipe, or DEFX | {fields.name} | Assigned"
    if "|" in fields.text and re.search(r"(?i)\sDEFX\s*\|\s*\w+\.[\w.]+\s*\|", fields.text):
        return "another tag starts within this one's text; give each a line of its own"
    if not spelled_out and (found := re.match(r"(?i)Predecessor[\s:=|]+(\w+\.\w+)\b", fields.text)):
        return f"Predecessor needs one pipe after it; type DEFX | {fields.name} | Predecessor | {found[1]}"
    if not spelled_out and re.fullmatch(r"Assigned[\s;*]+", fields.text):
        return f"Assigned takes nothing after it; type DEFX | {fields.name} | Assigned"
    if not spelled_out and re.match(r"\|(?!\|)", fields.text):
        return "the tag has an empty field; delete one of the two pipes"
    return None


def _assigned_with_text(name: str) -> str:
    return f"Assigned takes no text; move the text to a tag of its own, DEFX | {name} | Comments | text"
