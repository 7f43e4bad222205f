"""The inventory in each format. The same programs always give the same bytes."""

from __future__ import annotations

import json
import re
import textwrap
from collections.abc import Sequence

from defx_hooks.core import csv_writer
from defx_hooks.core.text import count, listed, printable
from defx_hooks.inventory.entries import InventoryEntry
from defx_hooks.inventory.order import run_order

_HEADERS = ("Program", "Outputs", "Inputs", "Macros used")
_MARKS = re.compile(
    rb'\A\W*(?:Program\W+Outputs|(?:mermaid\s+)?flowchart LR|programs": )|^Run order:|\A0 programs', re.M
)


def is_inventory(content: bytes) -> bool:
    """Whether this is what one of the text formats gives."""
    return bool(_MARKS.search(content))


def text(entries: Sequence[InventoryEntry]) -> str:
    lines = []
    for entry in entries:
        lines.append(entry.program)
        parts = {
            "outputs": entry.outputs,
            "inputs": entry.inputs,
            "macros": entry.macros,
            "unresolved": entry.unresolved,
        }
        lines += [_wrapped(f"  {label:<12}", ", ".join(names)) for label, names in parts.items() if names]
        lines += [""] if any(parts.values()) else ["  no permanent dataset and no macro", ""]
    order = run_order(entries)
    lines += ["Run order:"] if order else []
    for number, group in enumerate(order, 1):
        lines.append(
            _wrapped(f"{number:>{len(str(len(order))) + 2}}. ", ", ".join(group) + " (a cycle)" * (len(group) > 1))
        )
    by_program = {entry.program: entry for entry in entries}
    for group in (group for group in order if len(group) > 1):
        members = [by_program[program] for program in group]
        outputs = {name for each in members for name in each.outputs}
        shared = outputs.intersection(name for each in members for name in each.inputs)
        names = [listed(items, most=len(items)) for items in (group, sorted(shared))]
        lines += ["", _wrapped("", f"Cycle: {names[0]} need each other's outputs, {names[1]}.")]
    unresolved = sum(bool(entry.unresolved) for entry in entries)
    remark = f"; {unresolved:,} with unresolved names, which the order leaves out" if unresolved else ""
    return printable("\n".join([*lines, *[""] * bool(lines), count(len(entries), "program") + remark, ""]))


def as_json(entries: Sequence[InventoryEntry]) -> str:
    keys = ("program", "inputs", "outputs", "macros", "unresolved")
    programs = [{key: getattr(entry, key) for key in keys} for entry in entries]
    return json.dumps({"programs": programs}, indent=2) + "\n"


def as_csv(entries: Sequence[InventoryEntry], for_file: bool) -> str:
    return csv_writer.render(*_table(entries, ", "), for_file=for_file)


def workbook(entries: Sequence[InventoryEntry]) -> bytes:
    from defx_hooks.workbook.xlsx.export import export

    return export("Inventory", *_table(entries, "\n"))


def markdown(entries: Sequence[InventoryEntry]) -> str:
    headers, rows = _table(entries, ", ")
    cells = [headers, ["---"] * len(headers), *([_in_markdown(cell) for cell in row] for row in rows)]
    return "".join(f"| {' | '.join(row)} |\n" for row in cells)


def mermaid(entries: Sequence[InventoryEntry]) -> str:
    """Datasets are cylinders, and programs boxes. A dotted line leads to or from a name that is unresolved."""
    nodes: dict[tuple[str, str], str] = {}
    shapes, edges = [], []

    def dataset(name: str, owner: str = "") -> str:
        if (name, owner) not in nodes:
            nodes[name, owner] = f"d{len(nodes) + 1}"
            shapes.append(f'{nodes[name, owner]}[("{_in_mermaid(name)}")]')
        return nodes[name, owner]

    for number, entry in enumerate(entries, 1):
        shapes.append(f'p{number}["{_in_mermaid(entry.program)}"]')
        edges += [f"{dataset(name)} --> p{number}" for name in entry.inputs]
        edges += [f"{dataset(name, entry.program)} -.-> p{number}" for name in entry.unresolved_inputs]
        edges += [f"p{number} --> {dataset(name)}" for name in entry.outputs]
        edges += [f"p{number} -.-> {dataset(name, entry.program)}" for name in entry.unresolved_outputs]
    return "flowchart LR\n" + "".join(f"    {line}\n" for line in (*shapes, *edges))


def _table(entries: Sequence[InventoryEntry], separator: str) -> tuple[list[str], list[list[str]]]:
    """The guide's four columns, and a fifth if any name is unresolved."""
    headers = [*_HEADERS, "Unresolved"] if any(entry.unresolved for entry in entries) else list(_HEADERS)
    rows = [
        [entry.program, *map(separator.join, (entry.outputs, entry.inputs, entry.macros, entry.unresolved))]
        for entry in entries
    ]
    return headers, [row[: len(headers)] for row in rows]


def _wrapped(lead: str, words: str) -> str:
    indent = " " * len(lead)
    return textwrap.fill(
        words, 80, initial_indent=lead, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )


def _in_markdown(cell: str) -> str:
    line = printable(cell).replace("\n", " ")
    return re.sub(r"[\\`*\[\]<>|~$]|&(?=#?\w+;)|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", line)


def _in_mermaid(label: str) -> str:
    return re.sub(r"[\"#&<>`%\\\n]", lambda found: f"#{ord(found[0])};", printable(label))
