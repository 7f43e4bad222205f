"""Get a program's tags, from the cache if it has them."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import Any

from defx_hooks.core.cache import Cache
from defx_hooks.core.findings import Edit
from defx_hooks.core.text import squeeze
from defx_hooks.languages.program import Program
from defx_hooks.tags.model import ASSIGNED, PREDECESSOR, Ignore, Tag, TagLine, TagScan, TagSyntaxError


def read(program: Program, cache: Cache | None = None) -> TagScan:
    """Find the tag lines, the tags that cannot be read, and the `defx-ignore` comments."""
    aspect = f"tags {os.path.splitext(program.path)[1].lower()} {program.code_page}"
    return (cache or Cache()).get(program.data, aspect, lambda: _scan(program), list, _scan_from_json)


def join(program: Program, lines: Sequence[TagLine]) -> list[Tag]:
    """Make one tag of the lines that have the same name and kind."""
    groups: dict[tuple[str, str], tuple[dict[object, TagLine], list[TagLine]]] = {}
    for line in lines:
        counted, repeats = groups.setdefault((line.name, line.kind), ({}, []))
        key = squeeze(line.text).upper() if line.kind in (PREDECESSOR, ASSIGNED) else line.start
        if counted.setdefault(key, line) is not line:
            repeats.append(line)
    return [Tag(program, *key, tuple(counted.values()), tuple(repeats)) for key, (counted, repeats) in groups.items()]


def _scan(program: Program) -> TagScan:
    from defx_hooks.tags.scanning import scan  # a run that finds every program in the cache does not need it

    return scan(program)


def _scan_from_json(plain: Any) -> TagScan:
    lines, errors, ignores = plain
    errors = (error._replace(fix=error.fix and Edit(*error.fix)) for error in map(TagSyntaxError._make, errors))
    return TagScan(tuple(map(TagLine._make, lines)), tuple(errors), tuple(map(Ignore._make, ignores)))
