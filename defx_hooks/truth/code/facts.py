"""What one derivation reads and tests, in the terms that a text uses."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from defx_hooks.core.findings import Place
from defx_hooks.lineage.catalog import IDENTIFIERS, Presence, is_sdtm
from defx_hooks.lineage.conditions import compared_with_constants, filters_of
from defx_hooks.lineage.derivation import Derivation, StoredDataset
from defx_hooks.lineage.evaluation import ANY
from defx_hooks.lineage.model import spelling
from defx_hooks.lineage.nodes import Assumed, At, Brought, Constant, If, InputDataset, Named, Node, Over, Source, Unread
from defx_hooks.lineage.sites import Site
from defx_hooks.lineage.walking import handed_on, outcomes, unwrapped, walk
from defx_hooks.truth.code.parts import (
    Children,
    name_of,
    names_in_dataset,
    names_within,
    origin_of,
    value_parts,
    values_given,
    without_rows,
)
from defx_hooks.truth.code.plain_calls import CONTAINS
from defx_hooks.truth.code.plain_code import PastUnreadCode, PlainCode
from defx_hooks.truth.meanings import has_a_meaning
from defx_hooks.truth.model import LIMITS, VALUE_AND_BASELINE, is_standard_variable
from defx_hooks.truth.possible import Possible, Values, comparable, operands


class Tested(NamedTuple):
    variable: Node
    constants: list[Constant]


class CodeFacts:
    def __init__(self, derivation: Derivation, described: Collection[str] = (), text: str = "") -> None:
        """`described` are the dataset's variables in the workbook. `text` is what the code is to be compared with."""
        self.described, self._words = described, set(re.findall(r"\w+", text.upper()))
        self.derivation, self.dataset, self.variable = derivation, derivation.dataset, derivation.variable
        self._plain, self._always = _shared_by(self.dataset)
        self.value = self._plain.of(derivation.value)
        if self.value.text == "levels":
            self.value = If(Node(), *self.value.args) if len(self.value.args) == 2 else Node(*self.value.args)
        self.asked: set[str] = set()  # the other names of the dataset that were looked up
        self.ends = cache(self._ends)
        self.is_variable = cache(self._is_variable)
        self.is_other_variable = cache(self._is_other_variable)

    # What it is made of.

    @cached_property
    def nodes(self) -> list[Node]:
        """All of them, back to the inputs."""
        return list(walk(self.value, lambda node: node.args + node.ignored))

    @cached_property
    def own(self) -> dict[Node, Site | None]:
        """Those up to the other described variables, each with the nearest code. A test that cannot hold is not."""
        found: dict[Node, Site | None] = {}
        waiting: list[tuple[Node, Site | None]] = [(self.value, None)]
        while waiting:
            node, site = waiting.pop()
            if node in found or (node.op == "and" and self._always.holds(node) is False):
                continue
            if node.op == Named.op and self.is_other_variable(node):
                found[node] = site
            else:
                found[node] = site = node.code[0] if node.code else site
                waiting += [(each, site) for each in reversed(node.args)]
        return found

    @cached_property
    def deciding(self) -> list[Node]:
        """Its own nodes. If it flags the first or last of some rows, without all that went into making those."""
        if not self.variable.endswith("FL"):
            return list(self.own)
        near = list(self.own_parts(self.value, without_rows))
        return near if any(isinstance(node, Over) and node.is_ordered for node in near) else list(self.own)

    @cached_property
    def in_its_row(self) -> set[Node]:
        """Those that it reads with no help from other rows."""
        return set(self.own_parts(self.value, lambda node: node.in_the_row))

    def own_parts(self, root: Node, children: Children) -> Iterator[Node]:
        """A walk that ends at the other described variables."""
        return walk(root, lambda node: () if self.is_other_variable(node) else children(node))

    def _is_other_variable(self, node: Node) -> bool:
        return self._is_described(node) and (
            not self.variable.endswith(("DT", "TM", "DTC")) or name_of(node) != self._skipped
        )

    def _is_described(self, node: Node) -> bool:
        return isinstance(node, Named) and self.dataset.owner(node)[0] not in ("", self.variable)

    @cached_property
    def _skipped(self) -> str:
        """A date that it only converts, as TRTSDT does TRTSDTM, if the text says how that one is made."""
        parts = walk(self.value, lambda node: () if self._is_described(node) else value_parts(node))
        ends = [node for node in parts if self._is_described(node) or isinstance(node, Source)]
        if len({*map(name_of, ends)}) != 1 or name_of(ends[0]) in self._words:
            return ""
        return "" if self._words.isdisjoint(names_within(ends[0]) - {self.variable, *IDENTIFIERS}) else name_of(ends[0])

    def place(self, *nodes: Node) -> Place | None:
        """Of the last of these that has code, or else of a statement that sets the variable."""
        sites = [self.own.get(node) for node in reversed(nodes)]
        sites += [statement.code[0] for statement in self.derivation.statements if not statement.is_reset]
        return next((site.place for site in (*sites, *self.derivation.sites) if site), None)

    @cached_property
    def names(self) -> set[str]:
        return {name_of(node) for node in self.nodes if node.op in (Named.op, Source.op)}

    @cached_property
    def own_names(self) -> set[str]:
        return {name_of(node) for node in self.own if node.op in (Named.op, Source.op)}

    @cached_property
    def feeding(self) -> frozenset[str]:
        """The names of the variables that its value is made of."""
        return names_within(self.value)

    @cached_property
    def reads_its_namesake(self) -> bool:
        """Whether it reads a variable of an input that has its own name."""
        return any(isinstance(node, Source) and name_of(node) == self.variable for node in self.nodes)

    @cached_property
    def has_unknowns(self) -> bool:
        """Whether code that cannot be read may have a part in its value."""
        passed = {node.cause for node in self.own if isinstance(node, (PastUnreadCode, Unread))}
        is_unread = any(isinstance(node, Unread) for node in self.deciding)
        is_made_unseen = any(
            isinstance(each, PastUnreadCode) and name_of(each.value) == self.variable and unwrapped(each).op == "read"
            for each in self.own
        )
        return is_unread or is_made_unseen or not passed.issuperset(self.derivation.unknowns)

    @property
    def is_all_read(self) -> bool:
        """Otherwise a call may have sorted, filtered or rounded in passing."""
        return not (self.has_unknowns or self.derivation.unknowns)

    @cached_property
    def results(self) -> Values:
        """What it can be, whatever the inputs."""
        return self._always.values(self.value)

    @cached_property
    def tested(self) -> dict[Node, Tested]:
        """Its own tests of a variable for constants."""
        tests = (node for node in self.own if node.op in ("eq", "ne", "in") or node.text == CONTAINS)
        return {node: test for node in tests if (test := tested_by(node)).constants}

    @cached_property
    def limits(self) -> list[Node]:
        return [node for node in self.own if node.op in LIMITS]

    @cached_property
    def row_filters(self) -> list[Node]:
        """What every row of the dataset meets."""
        return [self._plain.of(each) for each in filters_of(self.dataset.table.shape.rows)]

    @cached_property
    def in_row_filters(self) -> list[Node]:
        return list(walk(Node(*self.row_filters)))

    @cached_property
    def is_carried(self) -> bool:
        """It only comes along from an input. Its text then describes the program that made that input."""
        fields = [origin_of(node).partition(".")[2] for node in values_given(self.value)]
        if not fields:
            return not any(statement.is_reset for statement in self.derivation.statements)
        links = (node.link for node in self.own if isinstance(node, Brought))
        if any(each.op in LIMITS for link in links for each in walk(link, operands)):  # it is looked up in a range
            return False
        return all(self.variable in (each, *each.split("_")) for each in fields)  # it may be read as C_AGE

    def _ends(self, root: Node, children: Children) -> list[Node]:
        """The described variables and the inputs at which a walk ends."""

        def is_end(node: Node) -> bool:
            if not isinstance(node, Named):
                return isinstance(node, Source)
            return unwrapped(node.value, (At, Assumed)).op == "read" or self.is_other_variable(node)

        return [node for node in walk(root, lambda node: () if is_end(node) else children(node)) if is_end(node)]

    # What the words of a text may stand for.

    def column(self, name: str) -> Node | None:
        """The value of another variable of the dataset."""
        self.asked.add(name)
        table = self.dataset.table
        has_it = name != self.variable and table.has(spelling(table, name)) >= Presence.LIKELY
        return self._plain.of(table.column(spelling(table, name))) if has_it else None

    def _is_variable(self, word: str) -> bool:
        name = word.upper()
        if len(name) < 2 or not name.isidentifier():
            return name == self.variable
        if name == self.variable or name in self.described or is_standard_variable(name):
            return True
        if (name in self._plain.names and name in self.names) or (name in VALUE_AND_BASELINE and "CHG" in self.names):
            return True
        if "_" in name and self._is_like_a_raw_name(name):
            return True
        if not word.isupper():
            return False
        if len(name) > 5 and has_a_meaning(name) and not name.endswith("FL"):
            return True
        self.asked.add(name)
        table = self.dataset.table
        holders = {each for each in self._plain.inputs if each.has(name) >= Presence.LIKELY}
        if table.has(spelling(table, name)) >= Presence.LIKELY or (holders and holders & self._inputs):
            return True
        return len(name) > 3 and bool(self.inputs_with(name))

    def _is_like_a_raw_name(self, name: str) -> bool:
        """Raw data has no list of its variables. If the code reads END_DT, the text's START_DT is one too."""
        parts = (
            part for node in self.own if "_" in (own := origin_of(node).partition(".")[2]) for part in own.split("_")
        )
        is_a_dataset = re.search(r"RAW|SDTM|ADAM|CRF|EDC", name) or any(each.member == name for each in self._inputs)
        is_raw = is_sdtm(self.dataset.name) and not (is_a_dataset or self.has_text(name))
        return is_raw and not {*name.split("_")}.isdisjoint(parts)

    def inputs_with(self, name: str) -> set[str]:
        """The inputs from which any variable of the dataset reads one of this name."""
        self.asked.add(name)
        return names_in_dataset(self.dataset, tuple(self.described)).get(name, set())

    @cached_property
    def _inputs(self) -> set[InputDataset]:
        return {node.table for node in self.nodes if isinstance(node, Source)}

    def starts_a_text(self, word: str) -> bool:
        return any(str(each).startswith(word.upper()) for each in self._texts)

    def has_text(self, words: str) -> bool:
        """Whether it gives this text, or tests for it."""
        return comparable(words) in self._texts

    def has_text_but_for_digits(self, words: str) -> bool:
        """As "WEEK 24" is to Week 26."""
        pattern = re.sub(r"\d+", r"\\d+", re.escape(str(comparable(words))))
        return any(map(str.isdecimal, words)) and any(re.fullmatch(pattern, str(each)) for each in self._texts)

    @cached_property
    def _texts(self) -> set[object]:
        tested = (each for test in self.tested.values() for each in test.constants)
        given = (node for node in outcomes(self.value) if node in self.own)
        return {comparable(node.text) for node in (*tested, *given) if node.op == "text"}

    def compared_with(self, name: str, preferred: Collection[str]) -> str:
        """The variable for which this one is a limit, if there is just one. It may have several names on its way."""
        sides = [{*map(name_of, self.ends(test, value_parts))} for test in self.limits]
        others = {other for names in sides if name in names for other in names - {name}}
        if len(others) != 1:
            return ""
        copies = {name_of(each) for each in self.own if others & {*map(name_of, handed_on(each))}}
        return min(copies.intersection(preferred) - {self.variable, name} or others)


def tested_by(test: Node) -> Tested:
    """Any node that is no test for constants gives itself, and none."""
    if test.op == "call" and test.text == CONTAINS:
        return Tested(test.args[0], [each for each in test.args[1:] if isinstance(each, Constant)])
    return Tested(*compared_with_constants(test))


@lru_cache(maxsize=2)
def _shared_by(dataset: StoredDataset) -> tuple[PlainCode, Possible]:
    """The variables of a dataset have many nodes in common."""
    return PlainCode(dataset.dialect), Possible(lambda _: ANY, dataset.dialect)
