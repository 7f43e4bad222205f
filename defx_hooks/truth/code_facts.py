"""What one derivation reads and tests, in the terms that a text uses."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache, cached_property, lru_cache

from defx_hooks.core.findings import Place
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.conditions import filters_of
from defx_hooks.lineage.derivation import Derivation, StoredDataset
from defx_hooks.lineage.evaluation import ANY, Value
from defx_hooks.lineage.model import spelling
from defx_hooks.lineage.nodes import (
    Assumed,
    At,
    Brought,
    Constant,
    FileField,
    If,
    InputDataset,
    Named,
    Node,
    Site,
    Source,
    Unread,
    Unset,
    Wrapper,
)
from defx_hooks.lineage.walking import outcomes, unwrapped, walk
from defx_hooks.truth.model import VALUE_AND_BASELINE, is_standard_variable
from defx_hooks.truth.plain_code import PlainCode
from defx_hooks.truth.possible import UNKNOWN, Possible, Values, operands

Inputs = Mapping[str, Value]  # by the name of the variable


class CodeFacts:
    def __init__(self, derivation: Derivation, described: Collection[str] = ()) -> None:
        """`described` are the dataset's variables in the workbook."""
        self.described = described
        self.derivation, self.dataset, self.variable = derivation, derivation.dataset, derivation.variable
        self._plain = _plain_code(self.dataset)
        self.value = self._plain.of(derivation.value)
        if self.value.text == "levels":
            self.value = (
                If(Node(), self.value.args[0], self.value.args[1])
                if len(self.value.args) == 2
                else Node(*self.value.args)
            )
        self.is_variable = cache(self._is_variable)
        self._always = self.possible({})
        self._names: dict[Node, str] = {}  # the nodes that take the value of an input
        self._hidden: set[Node] = set()
        self._of_other_rows: set[Node] = set()  # BASE is an AVAL, but not the one that the text gives

    # What it is made of.

    @cached_property
    def nodes(self) -> list[Node]:
        """All of them, back to the inputs."""
        return list(walk(self.value, lambda node: (*node.args, *node.ignored)))

    @cached_property
    def own(self) -> dict[Node, Site | None]:
        """Those up to the other described variables, each with the nearest code. A test that cannot hold is not."""
        found: dict[Node, Site | None] = {}
        waiting: list[tuple[Node, Site | None]] = [(self.value, None)]
        while waiting:
            node, site = waiting.pop()
            if node not in found and not (node.op == "and" and self._always.holds(node) is False):
                found[node] = site = node.code[0] if node.code and not self.is_other_variable(node) else site
                waiting += [(each, site) for each in reversed(node.args) if not self.is_other_variable(node)]
        return found

    def is_other_variable(self, node: Node) -> bool:
        return isinstance(node, Named) and self.dataset.owner(node)[0] not in ("", self.variable)

    def place(self, *nodes: Node) -> Place | None:
        """Of the last of these that has code, or else of a statement that sets the variable."""
        sites = [self.own.get(node) for node in reversed(nodes)]
        sites += [statement.code[0] for statement in self.derivation.statements if not statement.is_reset]
        return next((site.place for site in (*sites, *self.derivation.sites) if site), None)

    @cached_property
    def names(self) -> set[str]:
        return set(filter(None, map(name_of, self.nodes)))

    @cached_property
    def has_unknowns(self) -> bool:
        return any(isinstance(node, Unread) for node in self.own) or bool(self.derivation.unknowns)

    @cached_property
    def results(self) -> Values:
        """What it can be, whatever the inputs."""
        return self._always.values(self.value)

    @cached_property
    def factors(self) -> list[float]:
        """The numbers in its products and quotients, which may change a unit."""
        parts = (part for node in self.nodes if node.op in ("mul", "div") for part in walk(node, operands))
        return [abs(float(part.text)) for part in parts if part.op == "number" and float(part.text) not in (0, 1)]

    @cached_property
    def is_carried(self) -> bool:
        """It only comes along from an input. Its text then describes the program that made that input."""
        ends = [node for node in outcomes(self.value) if node.op not in ("missing", "unset")]
        return all(
            origin_of(node).partition(".")[2] == self.variable or (node.op == "read" and origin_of(node)[:2] == "AD")
            for node in ends
        )

    # The variables that a text names.

    def column(self, name: str) -> Node | None:
        """The value of another variable of the dataset."""
        table = self.dataset.table
        has_it = name != self.variable and table.has(spelling(table, name)) >= Presence.LIKELY
        return self._plain.of(table.column(spelling(table, name))) if has_it else None

    def _is_variable(self, name: str) -> bool:
        if len(name) < 2 or not name.isidentifier():
            return name == self.variable
        if is_standard_variable(name) or (name in VALUE_AND_BASELINE and "CHG" in self.names):
            return True
        if name == self.variable or name in self.names or name in self.described or self.column(name):
            return True
        return any(table.has(name) >= Presence.LIKELY for table in self._inputs)

    @cached_property
    def _inputs(self) -> set[InputDataset]:
        return {node.table for node in self.nodes if isinstance(node, Source)}

    def bind(self, names: Iterable[str], also_in: Iterable[Node] = ()) -> set[str]:
        """Decide which nodes stand for these variables. Returns those of them that the evaluation reads."""
        names = set(names)
        copies = {_origin(column): name for name in sorted(names - self.names) if (column := self.column(name))}

        read = set(map(name_of, self.own))
        dates = {
            name[:-1]: name
            for name in names - read
            if name.endswith("DTM") and name[:-1] not in {*names, self.variable}
        }

        def stands_for(node: Node) -> str:
            name = dates.get(name_of(node), name_of(node))
            is_meant = name in names and (name != self.variable or isinstance(node, Source))
            return name if is_meant else "" if isinstance(node, (Constant, Unset)) else copies.get(node, "")

        nodes = [*self.nodes, *(node for each in also_in for node in walk(each, operands))]
        self._names = {node: name for node in nodes if (name := stands_for(node))}
        brought_ones = (node for node in self._names if any(isinstance(each, Brought) for each in _handed_on(node)))
        self._of_other_rows = set(brought_ones)
        rows: dict[str, dict[str, set[Node]]] = {}  # for each name, by how it is brought from other rows
        for node, brought, label in self._reads():
            rows.setdefault(self._names[node], {}).setdefault(label, set()).update([brought] if brought else [])
        ambiguous = (nodes for own in rows.values() if len(own) > 1 for nodes in own.values())
        self._hidden = set().union(*ambiguous)
        return {name for name, own in rows.items() if len(own) == 1 or "" in own}

    def _reads(self) -> Iterator[tuple[Node, Node | None, str]]:
        """Each node of an input. If it is in another row, also the node that brings it, and the name that it gets."""
        waiting: list[tuple[Node, Node | None, str]] = [(self.value, None, "")]
        seen = set(waiting)
        while waiting:
            node, brought, label = waiting.pop()
            if node in self._names:
                yield node, brought, label if brought else ""
                continue
            if not brought and isinstance(node, Brought):
                brought, label = node, label or "?"
            elif not brought:
                label = name_of(node) or (label if isinstance(node, Wrapper) else "")
            below = {(each, brought, label) for each in operands(node)} - seen
            seen |= below
            waiting += below

    def inputs_of(self, column: Node) -> list[str]:
        """The described variables that another variable's formula reads."""
        own = name_of(unwrapped(column, (At, Assumed)))

        def is_end(node: Node) -> bool:
            return self.is_other_variable(node) and name_of(node) != own

        ends = filter(is_end, walk(column, lambda node: () if is_end(node) else node.passed_on or operands(node)))
        return sorted(set(map(name_of, ends)))

    def name_for(self, node: Node) -> str:
        return self._names.get(node, "")

    def possible(self, inputs: Inputs, rounds: bool = True) -> Possible:
        def given(node: Node) -> Value | Values:
            if node in self._hidden:
                return UNKNOWN
            return inputs.get(self._names.get(node, ""), UNKNOWN if node in self._of_other_rows else ANY)

        return Possible(given if inputs else lambda _: ANY, self.dataset.dialect, rounds)

    def evaluated(self, root: Node) -> list[Node]:
        """The nodes that decide a value, down to the variables of the text."""
        return list(walk(root, lambda node: () if node in self._names or node in self._hidden else operands(node)))

    @cached_property
    def row_filters(self) -> list[Node]:
        """What every row of the dataset meets."""
        return [self._plain.of(each) for each in filters_of(self.dataset.table.shape.rows)]

    def reached(self, children: Callable[[Node], Sequence[Node]]) -> list[Node]:
        """The described variables and the inputs at which a walk ends."""

        def is_end(node: Node) -> bool:
            is_field = isinstance(node, Named) and unwrapped(node.value, (At, Assumed)).op == "read"
            return isinstance(node, Source) or is_field or self.is_other_variable(node)

        return [node for node in walk(self.value, lambda node: () if is_end(node) else children(node)) if is_end(node)]


def name_of(node: Node) -> str:
    if isinstance(node, Source):
        return node.variable.upper()
    return node.text.upper() if isinstance(node, Named) else ""


def origin_of(node: Node) -> str:
    """DATASET.VARIABLE of an input, or FILE.FIELD."""
    return (node.text if isinstance(node, Source) else node.source if isinstance(node, FileField) else "").upper()


def stem(name: str) -> str:
    """ASTDT, ASTDTM and ASTDTC are one date, and --STRESN and --STRESC are one result."""
    return re.sub(r"(?<=DT)[CM]$|(?<=STRES)[NC]$|(?<=DUR)[DN]$", "", name)


def _handed_on(node: Node) -> Iterator[Node]:
    return walk(node, lambda each: each.passed_on)


def _origin(node: Node) -> Node:
    return unwrapped(node, (At, Named, Assumed))


@lru_cache(maxsize=2)
def _plain_code(dataset: StoredDataset) -> PlainCode:
    return PlainCode(dataset.dialect)
