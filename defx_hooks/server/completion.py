"""What may be typed at the cursor: a name or a kind within a tag, or a whole tag in an empty comment."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from defx_hooks.adopt import rows
from defx_hooks.adopt.drafts.plan import draft_tag, needs_a_text
from defx_hooks.adopt.formatter import TagFormatter
from defx_hooks.adopt.model import CannotAdopt, MissingTag, TagWords
from defx_hooks.adopt.placing import TagPlace, places
from defx_hooks.code.study_code import study_code
from defx_hooks.core.findings import Edit
from defx_hooks.languages.program import Program
from defx_hooks.server.cursor import Cursor
from defx_hooks.server.navigation import label
from defx_hooks.study.model import Study
from defx_hooks.tags.model import KINDS
from defx_hooks.workbook.spec import Row

_EMPTY_COMMENT = re.compile(r"(\s*)(?:/\*|\*|#)\s*\0\s*(?:\*/|;)?\s*")  # \0 is the cursor
_FIELDS = re.compile(r"(?is).*\bDEFX\s*\|(.*?)([\w.]*)$")


class Suggestion(NamedTuple):
    name: str
    detail: str
    edit: Edit


def suggestions(cursor: Cursor, is_unasked: bool = False) -> list[Suggestion]:
    """`is_unasked` means that a space was typed. Then only a tag's name is offered, and no word within a sentence."""
    comment = cursor.program.layout.comment_at(cursor.offset - 1)
    if not comment:
        return []
    starts_here = comment.opener == "#" or comment.start >= cursor.offset - len(cursor.before)
    if starts_here and _EMPTY_COMMENT.fullmatch(f"{cursor.before}\0{cursor.after}"):
        return list(_whole_tags(cursor)) if cursor.study.workbook_file else []
    typed = _FIELDS.match(cursor.before)
    is_tag_name = bool(typed and not typed[1].strip())
    is_after_comment = comment.closer and comment.closed and cursor.offset > comment.body[1]
    if is_after_comment or not (typed or cursor.tag) or (is_unasked and not is_tag_name):
        return []
    word = re.findall(r"[\w.]*$", cursor.before)[0]
    names = dict(_names(cursor.study, word.upper(), is_tag_name))
    if typed and re.fullmatch(r"[^|]+\|\s*", typed[1]) and "." not in word:
        names = dict.fromkeys(KINDS, "kind of tag") | names
    start = cursor.offset - len(word)
    return [Suggestion(name, text, Edit(start, cursor.offset, name)) for name, text in names.items()]


def _names(study: Study, word: str, is_tag_name: bool) -> Iterator[tuple[str, str]]:
    """The names that fit a started word, with their labels. A tag's text may also name the variables of inputs."""
    dataset, *rest = word.split(".")
    own = [study.spec] if study.workbook_file else []
    for spec in own if is_tag_name else [*study.sources, *own]:
        if not rest:
            for name in {**spec.variables, **spec.datasets}:
                yield name, "".join(map(label, spec.datasets.get(name, [])[:1]))
        elif len(rest) == 1:
            yield from ((found[0].name, label(found[0])) for found in spec.variables.get(dataset, {}).values())
        elif is_tag_name:
            for row in spec.values.get(f"{dataset}.{rest[0]}", ()):
                with suppress(CannotAdopt):
                    yield rows.value_name(study, row), label(row) or row["Where Clause"]


def _whole_tags(cursor: Cursor) -> Iterator[Suggestion]:
    """The program is read without the empty comment, which hides the code below it until it is closed."""
    text, start, end = cursor.program.text, cursor.offset - len(cursor.before), cursor.offset + len(cursor.after)
    program = replace(cursor.program, data=(text[:start] + " " * (end - start) + text[end:]).encode("utf-8", "replace"))
    study = cursor.study.with_programs([program if each is cursor.program else each for each in cursor.study.programs])
    if program not in study.programs:
        return
    for row in _rows_set_below(study, program, end):
        with suppress(CannotAdopt):
            for words in _words(study, program, row):
                comment = TagFormatter(cursor.program).comment(words, start).rstrip()
                edit = Edit(start, end, comment)
                if comment.startswith(cursor.before) and comment.endswith(cursor.after):
                    edit = Edit(cursor.offset, cursor.offset, comment[len(cursor.before) :].removesuffix(cursor.after))
                yield Suggestion(f"DEFX | {words.name} | {words.kind}", words.text, edit)


def _rows_set_below(study: Study, program: Program, offset: int) -> Iterator[Row]:
    """The rows that the next line of code sets, or that `defx adopt` would tag above it."""
    code = program.layout.without_comments(program.text)
    first = len(code) - len(code[offset:].lstrip())
    line = range(program.text.rfind("\n", 0, first) + 1, first + len(program.text[first:].partition("\n")[0]))
    made = study_code(study).of(program).summary.produces
    own = [row for row in rows.described_rows(study.spec) if row["Dataset"].upper() in made]
    for row, place in places(study, own).items():
        if isinstance(place, TagPlace) and place.program is program and place.setting:
            starts = [site.start for site in place.setting if site.file is program]
            if offset <= place.offset <= first or any(each in line for each in starts):
                yield row


def _words(study: Study, program: Program, row: Row) -> Iterator[TagWords]:
    """The workbook's texts that have no tag yet. If it has none for the origin, a draft."""
    yield from (each.words for each in rows.missing_tags(study, row) if isinstance(each, MissingTag))
    if needs_a_text(study, row):
        yield draft_tag(study, row, study_code(study).of(program))
