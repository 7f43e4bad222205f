"""Edit a program in memory, and read it again to check that it has the new tags and did not change otherwise."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from defx_hooks.adopt.formatter import is_same_tag
from defx_hooks.adopt.model import CannotAdopt, Rewrite, TagEdit
from defx_hooks.core.encodings import SourceText
from defx_hooks.core.errors import DefxError
from defx_hooks.languages.program import Program
from defx_hooks.tags import reading
from defx_hooks.tags.model import TagScan


def rewritten(program: Program, source: SourceText, changes: Sequence[TagEdit]) -> Rewrite:
    """`source` is the program's text, with the encoding to write it in."""
    try:
        after = replace(program, data=source.edited(edit for each in changes for edit in each.edits))
        old, new = reading.read(program), reading.read(after)
    except DefxError as error:
        raise CannotAdopt(str(error)) from None
    if _code(after) != _code(program):
        raise CannotAdopt(f"a comment at its place in {program.path} would change the code; type the tag elsewhere")
    tags = {(tag.name, tag.kind): tag for tag in reading.join(after, new.lines)}
    for words in (each.words for each in changes):
        tag = tags.pop((words.name, words.kind), None)
        if not (tag and is_same_tag(tag, words)) or _syntax_errors(old) != _syntax_errors(new):
            raise CannotAdopt(
                f"at its place in {program.path} the tag would not be read as written; check `encoding:` in "
                ".defx.yaml, and look for an unclosed quote or comment"
            )
    replaced = {(each.old.name, each.old.kind) for each in changes if each.old}
    others = (tag for tag in reading.join(program, old.lines) if (tag.name, tag.kind) not in replaced)
    if {key: tag.text for key, tag in tags.items()} != {(tag.name, tag.kind): tag.text for tag in others}:
        raise CannotAdopt(f"at its place in {program.path} the tag would change another tag; type it elsewhere")
    return Rewrite(program, after, tuple(changes))


def _syntax_errors(found: TagScan) -> list[tuple[str, str]]:
    """Without stray tags, because some languages report those only in a file that has a real tag."""
    return [(error.rule, error.name) for error in found.errors if error.rule != "stray-tag"]


def _code(program: Program) -> object:
    return program.syntax.meaning(program.data, program.text, program.layout)
