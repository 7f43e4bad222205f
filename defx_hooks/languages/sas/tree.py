"""How a program's %MACRO, %DO, %IF and %ELSE are nested, as the tree-sitter grammar reads them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain

import tree_sitter
import tree_sitter_sas

from defx_hooks.core.text import word_set
from defx_hooks.languages.layout import Layout
from defx_hooks.languages.sas.masking import NESTING, Line, Part, mask

_PARSER = tree_sitter.Parser(tree_sitter.Language(tree_sitter_sas.language()))
_BLOCKS = ("macro_definition", "macro_do_statement", "macro_if_statement", "ERROR")
_RUN = word_set("text lines label let include local global symdel syscall put goto go return abort")
_MOST_UNCLOSED = 10


def parse(code: str, layout: Layout) -> tuple[Part, ...]:
    """`code` has spaces in place of its comments."""
    lines = mask(code, layout)
    root = _tree(lines)
    if root.has_error:
        lines = _with_spare_ends(lines)
        root = _tree(lines)
    blocks = [root]
    for block in blocks:
        blocks += (child for child in block.named_children if child.type in _BLOCKS)
    found: dict[int, tuple[Part, ...]] = {}
    for block in reversed(blocks[1:]):  # each comes after those within it
        found[block.id] = _block(block, lines, found)
    return tuple(_body(root, 0, len(lines), lines, found))


def all_parts(parts: Sequence[Part]) -> Iterator[Part]:
    """With those within them, in the order of the text."""
    waiting = list(reversed(parts))
    while waiting:
        yield (part := waiting.pop())
        waiting += reversed((*part.body, *part.otherwise))


def _tree(lines: list[Line]) -> tree_sitter.Node:
    return _PARSER.parse("\n".join(line.text for line in lines).encode()).root_node


def _with_spare_ends(lines: list[Line]) -> list[Line]:
    """Let an unclosed block end with its macro or its file. The grammar takes a word too many for a harmless call."""
    ends, mend = Line(NESTING["end"] * _MOST_UNCLOSED, []), Line(NESTING["mend"], [])
    lines = lines + [mend] * _MOST_UNCLOSED
    return [each for line in lines for each in ([ends, line] if line.text == mend.text else [line])]


def _block(node: tree_sitter.Node, lines: list[Line], found: dict[int, tuple[Part, ...]]) -> tuple[Part, ...]:
    first, end = _rows(node)
    if node.type == "ERROR":
        return tuple(_body(node, first, end, lines, found))
    head = lines[first].parts[0]
    if node.type != "macro_if_statement":
        is_closed = node.type != "macro_definition" or bool(lines[end - 1].parts)
        return (head._replace(body=tuple(_body(node, first + 1, end, lines, found)), is_closed=is_closed),)
    branches = [found.get(each.id) or tuple(_flat(lines[slice(*_rows(each))])) for each in node.named_children]
    then, otherwise = [*branches, (), ()][:2]
    return (Part("if", head.start, head.end, then, otherwise),)


def _body(
    node: tree_sitter.Node, row: int, end: int, lines: list[Line], found: dict[int, tuple[Part, ...]]
) -> Iterator[Part]:
    for child in node.named_children:
        if child.id in found:
            first, after = _rows(child)
            yield from _flat(lines[row:first])
            yield from found[child.id]
            row = after
    yield from _flat(lines[row:end])


def _rows(node: tree_sitter.Node) -> tuple[int, int]:
    return node.start_point[0], node.end_point[0] + 1


def _flat(lines: list[Line]) -> Iterator[Part]:
    """What these lines do. A word that opens a block is here only if the grammar could not read that block."""
    for part in chain.from_iterable(line.parts for line in lines):
        if part.kind in _RUN:
            yield part
        elif part.kind in ("macro", "do", "if", "else"):
            yield part._replace(kind="unread")
