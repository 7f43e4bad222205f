"""An order to run the programs in: each after those that write its inputs."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from graphlib import TopologicalSorter

from defx_hooks.inventory.entries import InventoryEntry

Graph = Mapping[str, Sequence[str]]


def run_order(entries: Sequence[InventoryEntry]) -> list[tuple[str, ...]]:
    """Each item is one program, or the programs of a cycle, which need each other's outputs."""
    needs = _with_likely_needs(_needs(entries), entries)
    group_of = _groups(needs)
    sorter: TopologicalSorter[tuple[str, ...]] = TopologicalSorter()
    for program, group in group_of.items():
        sorter.add(group, *(group_of[need] for need in needs[program] if group_of[need] is not group))
    sorter.prepare()
    order = []
    while ready := sorted(sorter.get_ready()):
        order += ready
        sorter.done(*ready)
    return order


def _needs(entries: Sequence[InventoryEntry]) -> Graph:
    """For each program, those that write its inputs, or that make a dataset which it updates."""
    writers: dict[str, list[str]] = {}
    outputs = {entry.program: entry.outputs for entry in entries}
    for entry in entries:
        included = {dataset for file in entry.files for dataset in outputs.get(file, ())}  # as in a run_all.sas
        for dataset in set(entry.outputs) - included:
            writers.setdefault(dataset, []).append(entry.program)
    needs = {entry.program: [writer for name in entry.inputs for writer in writers.get(name, ())] for entry in entries}
    updates = {entry.program: entry.updates for entry in entries}
    for program, names in updates.items():
        needs[program] += [writer for name in names for writer in writers.get(name, ()) if name not in updates[writer]]
    return needs


def _with_likely_needs(needs: Graph, entries: Sequence[InventoryEntry]) -> Graph:
    """Programs may have two librefs for one folder. So an input SDTM.DM that nobody writes waits for TARGET.DM.

    That is only a guess, and it is dropped wherever it would make a cycle.
    """
    written = {name for entry in entries for name in entry.outputs}
    writers: dict[str, list[str]] = {}
    for entry in entries:
        for name in entry.outputs:
            writers.setdefault(name.rpartition(".")[2], []).append(entry.program)
    likely: dict[str, list[str]] = {}
    for entry in entries:
        members = (name.rpartition(".")[2] for name in entry.inputs if name not in written)
        likely[entry.program] = [writer for member in members for writer in writers.get(member, ())]
    both = {program: [*needs[program], *likely[program]] for program in needs}
    group_of = _groups(both)
    return {
        program: [*needs[program], *(each for each in likely[program] if group_of[each] is not group_of[program])]
        for program in needs
    }


def _groups(needs: Graph) -> dict[str, tuple[str, ...]]:
    """For each program, the programs of its cycle: the strongly connected components, by Kosaraju's two passes."""
    needed_by: dict[str, list[str]] = {program: [] for program in needs}
    for program, others in needs.items():
        for other in others:
            needed_by[other].append(program)
    seen: set[str] = set()
    finished = [each for program in needs for each in _depth_first(needs, program, seen)]
    seen = set()
    groups = (tuple(sorted(_depth_first(needed_by, program, seen))) for program in reversed(finished))
    return {program: group for group in groups for program in group}


def _depth_first(graph: Graph, start: str, seen: set[str]) -> Iterator[str]:
    """The programs that can be reached and are not yet seen, each after all those that it leads to."""
    path = [] if start in seen else [(start, iter(graph[start]))]
    seen.add(start)
    while path:
        following = next((other for other in path[-1][1] if other not in seen), None)
        if following is None:
            yield path.pop()[0]
        else:
            seen.add(following)
            path.append((following, iter(graph[following])))
