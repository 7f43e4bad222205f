"""What the tree-sitter grammar gives: steps, macro definitions and dataset names.

The grammar is handed guarded text: only the statements that give a program its structure, without their options, and
with every step and macro closed. That is the SAS which it reads without a fault.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import tree_sitter_sas
from tree_sitter import Language, Node, Parser

from defx_hooks.core.findings import Span

_PARSER = Parser(Language(tree_sitter_sas.language()))
_STRUCTURAL = re.compile(
    r"(?P<data>data)(?![\w&.])(?!\s*[=\[{+(:])|proc(?:edure)?\s+(?P<proc>[\w&%]+)|(?P<end>run|quit|endsas)(?:\s+cancel)?\s*;"
    r"|%macro\s+(?P<macro>[\w&.]+)|(?P<mend>%mend)\b",
    re.I,
)
_UNTIL_QUIT = ("sql", "fedsql", "datasets", "iml", "cas")  # RUN does not end these
_STEPS = ("data_step", "proc_step", "proc_sql_step")


class Part(NamedTuple):
    """A step or a macro definition, by the indexes of its first and last statements."""

    kind: str  # "data", "proc" or "macro"
    name: str  # of the procedure or macro, in upper case
    first: int
    last: int


def outline(code: str, statements: Sequence[Span]) -> list[Part]:
    """In the order of their first statements."""
    lines, names = _guarded(code, statements)
    parts = []
    todo = _PARSER.parse("\n".join(lines).encode()).root_node.named_children[::-1]
    while todo:
        node = todo.pop()
        first, last = node.start_point[0], node.end_point[0]
        if node.type in _STEPS:
            parts.append(Part("data" if node.type == "data_step" else "proc", names.get(first, ""), first, last))
        elif node.type in ("macro_definition", "ERROR"):
            if node.type != "ERROR":
                parts.append(Part("macro", names.get(first, ""), first, last))
            todo += node.named_children[::-1]
    return parts


@lru_cache(maxsize=4096)
def dataset_name(word: str) -> tuple[str, str] | None:
    """The libref, which may be empty, and the member that a word names. None if the grammar sees no dataset in it."""
    guarded = "_" + word.replace(".", "._")  # or a dataset called RUN or DATA would be a keyword
    root = _PARSER.parse(f"data {guarded};run;".encode()).root_node
    parts = [(node.text or b"").decode()[1:] for node in _leaves(root) if node.type == "identifier"]
    if root.has_error or len(parts) > 2 or not all(part and not part[0].isdigit() for part in parts):
        return None
    return "".join(parts[:-1]), parts[-1]


def _leaves(node: Node) -> Iterator[Node]:
    for child in node.named_children:
        yield from _leaves(child) if child.named_child_count else [child]


def _guarded(code: str, statements: Sequence[Span]) -> tuple[list[str], dict[int, str]]:
    """One line for each statement, so that a node's rows are its statements; and the names that were masked."""
    lines, names = [""] * len(statements), {}
    step, macros = "", 0
    for index, (start, end) in enumerate(statements):
        found = _STRUCTURAL.match(code, start, end)
        if not found or (found["mend"] and not macros):
            continue
        if found["end"]:
            if step and not (step in _UNTIL_QUIT and found["end"].lower() == "run"):
                lines[index], step = "run;", ""
            continue
        if step:
            lines[index - 1] += "run;"
        step = "data" if found["data"] else (found["proc"] or "").lower()
        names[index] = (found["proc"] or found["macro"] or "").upper()
        macros += bool(found["macro"]) - bool(found["mend"])
        if step:
            lines[index] = "data d;" if found["data"] else "proc sql;" if step == "sql" else "proc p;"
        else:
            lines[index] = "%macro m;" if found["macro"] else "%mend;"
    if lines:
        lines[-1] += "run;" * bool(step) + "%mend;" * macros
    return lines, names
