"""A program's structure, from the tree-sitter grammar: its steps, and the statements of the macro language."""

from __future__ import annotations

from typing import NamedTuple

import tree_sitter
import tree_sitter_sas

from defx_hooks.languages.layout import Layout
from defx_hooks.languages.sas.masking import Masked, Piece, mask

_PARSER = tree_sitter.Parser(tree_sitter.Language(tree_sitter_sas.language()))
_STEPS = ("data_step", "proc_step")
_KINDS = {
    "macro_definition": "macro",
    "macro_do_statement": "do",
    "macro_if_statement": "if",
    "macro_variable_assignment": "let",
    "include_statement": "include",
}
_READ_BY_THEIR_WORD = ("lines", "label", "local", "global", "symdel", "goto", "go", "return", "abort")
_DEEPEST = 100


class Part(NamedTuple):
    """Its kind is "text", "step" for the first statement of a step, "unread", or a macro statement's word."""

    kind: str
    start: int  # of its own statement, without the body
    end: int
    body: tuple[Part, ...] = ()
    otherwise: tuple[Part, ...] = ()


def parse(code: str, layout: Layout) -> tuple[Part, ...]:
    """`code` has spaces in place of its comments."""
    for keeps_words in True, False:
        masked = mask(code, layout, keeps_words)
        root = _PARSER.parse("\n".join(masked.lines).encode()).root_node
        if not root.has_error:
            break
    return tuple(_parts(masked, root, 0, len(masked.lines), 0))


def _parts(masked: Masked, parent: tree_sitter.Node, row: int, end: int, depth: int) -> list[Part]:
    """The parts on these lines. A line that no node of the structure holds is text."""
    parts: list[Part] = []
    for node in parent.named_children if depth < _DEEPEST else ():
        if node.type not in _KINDS and node.type not in _STEPS:
            if node.type == "ERROR":
                parts += _lines(masked.pieces[row : node.start_point[0]])
                row = max(row, node.end_point[0] + 1)
                parts += _parts(masked, node, node.start_point[0], row, depth + 1)
            continue
        first, last = node.start_point[0], node.end_point[0]
        parts += _lines(masked.pieces[row:first])
        parts += _structure(masked, node, first, last, depth + 1)
        row = last + 1
    return parts + _lines(masked.pieces[row:end])


def _structure(masked: Masked, node: tree_sitter.Node, first: int, last: int, depth: int) -> list[Part]:
    piece = masked.pieces[first]
    if node.type == "macro_if_statement" and piece:
        nested = (child for child in node.named_children if child.type in _KINDS)
        branches = [_structure(masked, each, each.start_point[0], each.end_point[0], depth + 1) for each in nested]
        return [Part("if", piece.start, piece.end, *map(tuple, branches[:2]))] if depth < _DEEPEST else []
    body = _parts(masked, node, first + 1, last + 1, depth)
    if not piece:
        return body
    if node.type in _STEPS:
        return [Part("step", piece.start, piece.end), *body]
    return [Part(_KINDS[node.type], piece.start, piece.end, tuple(body))]


def _lines(pieces: list[Piece | None]) -> list[Part]:
    parts = []
    for kind, start, end in filter(None, pieces):
        if kind in ("text", "run"):
            parts.append(Part("text", start, end))
        elif kind in ("data", "proc", "macro", "do", "if", "let", "include", "inc"):  # the tree should have had it
            parts.append(Part("unread", start, end))
        elif kind in _READ_BY_THEIR_WORD:
            parts.append(Part(kind, start, end))
    return parts
