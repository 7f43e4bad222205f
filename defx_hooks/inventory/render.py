"""The inventory in each format. The same programs always give the same bytes."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterator, Sequence

from defx_hooks.core import csv_writer
from defx_hooks.core import markdown as markdown_writer
from defx_hooks.core.text import count, listed, printable
from defx_hooks.core.wrapping import fill
from defx_hooks.inventory.entries import InventoryEntry
from defx_hooks.inventory.order import run_order
from defx_hooks.trace.mermaid import chart, label

_HEADERS = ("Program", "Outputs", "Inputs", "Macros used")


def text(entries: Sequence[InventoryEntry]) -> str:
    users = Counter(file for entry in entries for file in entry.files if file != entry.program)
    helpers = {entry.program for entry in entries if users[entry.program] and not (entry.inputs or entry.outputs)}
    to_run = [entry for entry in entries if entry.program not in helpers]
    lines = []
    for entry in entries:
        lines += _helper(entry, users[entry.program]) if entry.program in helpers else _program(entry)
    lines += _order(to_run)
    unresolved = sum(bool(entry.unresolved) for entry in to_run)
    remark = f"; {unresolved:,} with unresolved names, which the order leaves out" if unresolved else ""
    if lines:
        lines.append("")
    return printable("\n".join([*lines, count(len(entries), "program") + remark, ""]))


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
    return markdown_writer.table(*_table(entries, ", "))


def mermaid(entries: Sequence[InventoryEntry]) -> str:
    """Datasets are cylinders, and programs boxes. A dotted line leads to or from a name that is unresolved."""
    nodes: dict[tuple[str, str], str] = {}
    shapes, edges = [], []

    def dataset(name: str, owner: str = "") -> str:
        if (name, owner) not in nodes:
            nodes[name, owner] = f"d{len(nodes) + 1}"
            shapes.append(f'{nodes[name, owner]}[("{label(name)}")]')
        return nodes[name, owner]

    for number, entry in enumerate(entries, 1):
        shapes.append(f'p{number}["{label(entry.program)}"]')
        edges += [f"{dataset(name)} --> p{number}" for name in entry.inputs]
        edges += [f"{dataset(name, entry.program)} -.-> p{number}" for name in entry.unresolved_inputs]
        edges += [f"p{number} --> {dataset(name)}" for name in entry.outputs]
        edges += [f"p{number} -.-> {dataset(name, entry.program)}" for name in entry.unresolved_outputs]
    return chart([*shapes, *edges])


def _table(entries: Sequence[InventoryEntry], separator: str) -> tuple[list[str], list[list[str]]]:
    """The guide's four columns, and a fifth if any name is unresolved."""
    headers = [*_HEADERS, "Unresolved"] if any(entry.unresolved for entry in entries) else list(_HEADERS)
    rows = [
        [entry.program, *map(separator.join, (entry.outputs, entry.inputs, entry.macros, entry.unresolved))]
        for entry in entries
    ]
    return headers, [row[: len(headers)] for row in rows]


def _order(entries: Sequence[InventoryEntry]) -> Iterator[str]:
    order, by_program = run_order(entries), {entry.program: entry for entry in entries}
    if order:
        yield "Run order:"
    for number, group in enumerate(order, 1):
        start = f"{number:>{len(str(len(order))) + 2}}. "
        yield _hanging(start, ", ".join(group) + " (a cycle)" * (len(group) > 1))
    for group in (group for group in order if len(group) > 1):
        yield from ["", _cycle([by_program[program] for program in group])]


def _program(entry: InventoryEntry) -> list[str]:
    parts = {"outputs": entry.outputs, "inputs": entry.inputs, "macros": entry.macros, "unresolved": entry.unresolved}
    lines = [_hanging(f"  {title:<12}", ", ".join(names)) for title, names in parts.items() if names]
    return [entry.program, *(lines or ["  no permanent dataset and no macro"]), ""]


def _helper(entry: InventoryEntry, users: int) -> list[str]:
    """A macro or a set-up file. Its datasets are listed, by their real names, under the programs that use it."""
    return [entry.program, f"  used by     {count(users, 'program')}", ""]


def _cycle(members: Sequence[InventoryEntry]) -> str:
    outputs = {name for each in members for name in each.outputs}
    shared = sorted(outputs.intersection(name for each in members for name in each.inputs))
    programs, datasets = (listed(names, most=len(names)) for names in ([each.program for each in members], shared))
    return fill(f"Cycle: {programs} need each other's outputs, {datasets}.")


def _hanging(start: str, words: str) -> str:
    return fill(words, first=start, indent=" " * len(start))
