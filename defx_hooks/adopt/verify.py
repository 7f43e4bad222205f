"""Make the edited program in memory, and prove with the real readers that it gained the tags and nothing else."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from defx_hooks.adopt.formatter import is_faithful
from defx_hooks.adopt.model import Addition, Rewrite
from defx_hooks.core.encodings import SourceText
from defx_hooks.core.errors import DefxError
from defx_hooks.core.findings import Edit
from defx_hooks.languages.program import Program
from defx_hooks.tags import reading
from defx_hooks.tags.model import TagScan


class Unproven(Exception):
    """The message gives the cause and the remedy."""


def rewritten(program: Program, source: SourceText, additions: Sequence[Addition]) -> Rewrite:
    """`source` is the program's, in the encoding to write."""
    try:
        after = replace(program, data=source.edited(Edit(each.offset, each.offset, each.comment) for each in additions))
        old, new = reading.read(program), reading.read(after)
    except DefxError as error:
        raise Unproven(str(error)) from None
    if _code(after) != _code(program):
        raise Unproven(f"a comment at its place in {program.path} would change the code; type the tag elsewhere")
    tags = {(tag.name, tag.kind): tag for tag in reading.join(after, new.lines)}
    for wanted in (each.wanted for each in additions):
        tag = tags.pop((wanted.name, wanted.kind), None)
        if not (tag and is_faithful(tag, wanted)) or _faults(old) != _faults(new):
            raise Unproven(
                f"at its place in {program.path} the tag would not be read as written; check `encoding:` in "
                ".defx.yaml, and look for an unclosed quote or comment"
            )
    if {key: tag.text for key, tag in tags.items()} != {
        (t.name, t.kind): t.text for t in reading.join(program, old.lines)
    }:
        raise Unproven(f"at its place in {program.path} the tag would alter another; type it elsewhere")
    return Rewrite(program, after, tuple(additions))


def _faults(found: TagScan) -> list[tuple[str, str]]:
    """Less stray tags, which count in a Python file only once it has a real one."""
    return [(slip.rule, slip.name) for slip in found.errors if slip.rule != "stray-tag"]


def _code(program: Program) -> object:
    return program.syntax.meaning(program.data, program.text, program.layout)
