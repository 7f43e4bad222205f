"""The statements of a program, and the definitions of library/. Each is parsed once, when it is first needed."""

from __future__ import annotations

import re
from functools import cache, lru_cache
from pathlib import Path

from defx_hooks.languages.interface import ScannedFile
from defx_hooks.languages.r.scanning import chunks
from defx_hooks.languages.r.syntax import Expr, first_error, parse


@lru_cache(maxsize=16)  # many programs use the same file of functions
def statements(file: ScannedFile) -> list[Expr] | None:
    """None if it has a syntax error."""
    return parse(_code_of(file), file)


def syntax_problem(file: ScannedFile) -> str:
    offset = first_error(_code_of(file))
    return "" if offset is None else f"it has a syntax error in line {file.place(offset).line}"


def _code_of(file: ScannedFile) -> str:
    """Of a document, only the chunks that are run count. They keep their offsets."""
    if not file.layout.data:
        return file.text
    pieces, end = [], 0
    for chunk in (each for each in chunks(file.text) if each.is_run):
        pieces += ["\n" * (chunk.start - end), file.text[chunk.start : chunk.end]]
        end = chunk.end
    return "".join(pieces)


@cache
def library_sources() -> dict[str, str]:
    """The text of each definition, by its name."""
    texts = (file.read_text(encoding="utf-8") for file in Path(__file__).with_name("library").glob("*.R"))
    parts = (part.partition(" <- ") for text in texts for part in re.split(r"\n(?=[\w.:]+ <- )", text)[1:])
    return {name: source for name, _, source in parts}


@cache
def in_library(name: str) -> Expr | None:
    found = parse(library_sources()[name], None) if name in library_sources() else None
    return found[0] if found else None
