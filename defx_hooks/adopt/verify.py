"""Edit a program in memory, and read it again to check that it gained the tags and did not change otherwise."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from defx_hooks.adopt.formatter import is_same_tag
from defx_hooks.adopt.model import Addition, Rewrite
from defx_hooks.core.encodings import SourceText
from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Edit
from defx_hooks.languages.program import Program
from defx_hooks.tags import reading
from defx_hooks.tags.model import TagScan


class UnsafeEdit(Exception):
    """The message gives the cause and the remedy."""


def rewritten(program: Program, source: SourceText, additions: Sequence[Addition]) -> Rewrite:
    """`source` is the program's text, with the encoding to write it in."""
    try:
        after = replace(program, data=source.edited(Edit(each.offset, each.offset, each.comment) for each in additions))
        old, new = reading.read(program), reading.read(after)
    except DefxError as error:
        raise UnsafeEdit(str(error)) from None
    if _code(after) != _code(program):
        raise UnsafeEdit(f"a comment at its place in {program.path} would change the code; type the tag elsewhere")
    tags = {(tag.name, tag.kind): tag for tag in reading.join(after, new.lines)}
    for missing in (each.missing for each in additions):
        tag = tags.pop((missing.name, missing.kind), None)
        if not (tag and is_same_tag(tag, missing)) or _syntax_errors(old) != _syntax_errors(new):
            raise UnsafeEdit(
                f"at its place in {program.path} the tag would not be read as written; check `encoding:` in "
                ".defx.yaml, and look for an unclosed quote or comment"
            )
    if {key: tag.text for key, tag in tags.items()} != {
        (t.name, t.kind): t.text for t in reading.join(program, old.lines)
    }:
        raise UnsafeEdit(f"at its place in {program.path} the tag would change another tag; type it elsewhere")
    return Rewrite(program, after, tuple(additions))


def _syntax_errors(found: TagScan) -> list[tuple[str, str]]:
    """Without stray tags, because some languages report those only in a file that has a real tag."""
    return [(error.rule, error.name) for error in found.errors if error.rule != "stray-tag"]


def _code(program: Program) -> object:
    return program.syntax.meaning(program.data, program.text, program.layout)
