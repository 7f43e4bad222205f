"""Tie the variables of a text to the nodes of a derivation, so that it can be evaluated for their values."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping

from defx_hooks.lineage.evaluation import ANY, AnyValue, Value
from defx_hooks.lineage.nodes import (
    Assumed,
    At,
    Brought,
    Constant,
    If,
    Named,
    Node,
    Over,
    Source,
    StackedPart,
    Unset,
    Wrapper,
)
from defx_hooks.lineage.walking import outcomes, unwrapped, walk
from defx_hooks.truth.code.facts import CodeFacts, tested_by
from defx_hooks.truth.code.parts import name_of
from defx_hooks.truth.model import LIMITS
from defx_hooks.truth.possible import UNKNOWN, Inputs, Possible, Values, comparable, is_alike, operands

Facts = dict[Hashable, Value]  # the values of some nodes, by their `_shape`
_MOST_RESULTS, _MOST_BRANCHES = 40, 200


class Binding:
    def __init__(self, code: CodeFacts, names: Iterable[str], also_in: Iterable[Node] = ()) -> None:
        """`also_in` are other values that will be evaluated."""
        self._code, wanted = code, set(names)
        self._names = self._nodes_of(wanted, also_in) if wanted else {}
        self._of_other_rows = {  # BASE is an AVAL, but not the one that the text gives
            node for node in self._names if any(isinstance(each, Brought) for each in _handed_on(node))
        }
        rows: dict[str, dict[str, set[Node]]] = {}  # for each name, by how it is brought from other rows
        for node, brought, label in self._reads() if self._names else ():
            rows.setdefault(self._names[node], {}).setdefault(label, set()).update([brought] if brought else [])
        self._hidden = {node for own in rows.values() if len(own) > 1 for nodes in own.values() for node in nodes}
        self.read = {name for name, own in rows.items() if len(own) == 1 or "" in own}  # by the evaluation
        self._siblings: dict[str, Node] = {}

    def name_for(self, node: Node) -> str:
        return self._names.get(node, "")

    def evaluated(self, root: Node) -> list[Node]:
        """The nodes that decide a value, down to the variables of the text."""
        return list(walk(root, lambda node: () if node in self._names or node in self._hidden else operands(node)))

    def possible(self, inputs: Inputs, rounds: bool = True, tests: Mapping[Node, Value] | None = None) -> Possible:
        """`tests` says how some tests come out."""
        facts: Facts = {_shape(node): value for node, value in (tests or {}).items()}
        for name in self._siblings.keys() & inputs.keys():
            facts |= _implied(self._siblings[name], inputs[name])

        def given(node: Node) -> Value | Values:
            if node in self._names and self._names[node] in inputs:
                return inputs[self._names[node]]
            if facts and (shape := _shape(node)) in facts:
                return facts[shape]
            if isinstance(node, StackedPart) and _is_for_other_rows(node, inputs):
                return frozenset()
            return UNKNOWN if inputs and (node in self._hidden or node in self._of_other_rows) else ANY

        return Possible(given, self._code.dataset.dialect, rounds)

    def add_sibling(self, name: str, tested: Collection[str] = ()) -> bool:
        """Whether the code makes this variable by the same tests, as it may CNSR and ADT. It then settles those."""
        parts = (node for node in self.evaluated(self._code.value) if isinstance(node, StackedPart))
        if name in (each for part in parts for each, _ in _codes(part)):
            return True
        column = self._code.column(name) if name not in self._code.names else None
        results = list(outcomes(column)) if column else []
        if (
            not column
            or len(results) > _MOST_RESULTS
            or not all(isinstance(each, (Constant, Unset)) for each in results)
        ):
            return False
        shapes = {shape for each in results for shape in _implied(column, _value_of(each))}
        own = [node for node in self.evaluated(self._code.value) if _shape(node) in shapes]
        if not own or any(self.name_for(each) in tested for each in walk(Node(*own))):  # they are settled twice
            return False
        self._siblings[name] = column
        return True

    def _nodes_of(self, names: set[str], also_in: Iterable[Node]) -> dict[Node, str]:
        code, digest = self._code, self._code.dataset.whole.digest
        columns = ((name, code.column(name)) for name in sorted(names - code.names))
        copies = {_origin(column): name for name, column in columns if column}
        # A query may take the same minimum twice.
        summaries = {digest(inner): name for node, name in copies.items() if isinstance(inner := unwrapped(node), Over)}
        own = (node for node in code.own if isinstance(node, Over) and not node.is_ordered) if summaries else ()
        copies |= {node: summaries[digest(node)] for node in own if digest(node) in summaries}
        meant = {
            name[:-1]: name for name in names - code.own_names if name.endswith("DTM") and name[:-1] != code.variable
        }
        meant |= {name: name for name in names}
        found = {}
        for node in (*code.nodes, *(node for each in also_in for node in walk(each, operands))):
            name = meant.get(name_of(node)) if node.op in (Named.op, Source.op) else None
            if name and (name != code.variable or isinstance(node, Source)):
                found[node] = name
            elif node in copies and not isinstance(node, (Constant, Unset)):
                found[node] = copies[node]
        return found

    def _reads(self) -> Iterator[tuple[Node, Node | None, str]]:
        """Each node of an input. If it is in another row, also the node that brings it, and the name that it gets."""
        waiting: list[tuple[Node, Node | None, str]] = [(self._code.value, None, "")]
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


def _codes(part: StackedPart) -> Iterator[tuple[str, Value]]:
    """The constants that its rows have for PARAMCD and the like."""
    for node in part.codes.args:
        if isinstance(code := unwrapped(node), Constant):
            yield name_of(unwrapped(node, At)), code.value


def _is_for_other_rows(part: StackedPart, inputs: Inputs) -> bool:
    return any(name in inputs and not _may_be(inputs[name], code) for name, code in _codes(part))


def _implied(column: Node, value: Value) -> Facts:
    """What holds on every branch that gives this value."""
    found: list[Facts] = []
    waiting: list[tuple[Node, Facts]] = [(column, {})]
    for _ in range(_MOST_BRANCHES):
        if not waiting:
            return dict(set.intersection(*(set(each.items()) for each in found))) if found else {}
        node, facts = waiting.pop()
        if isinstance(node, If):
            waiting.append((node.then, facts | _facts_of(node.condition, True)))
            waiting.append((node.otherwise, _facts_of(node.condition, False) | facts))
        elif node.passed_on:
            waiting += [(each, facts) for each in node.passed_on]
        elif _may_be(value, _value_of(node)):
            found.append(facts)
    return {}


def _value_of(result: Node) -> Value:
    return result.value if isinstance(result, Constant) else None


def _may_be(wanted: Value, result: Value) -> bool:
    if isinstance(wanted, AnyValue):
        return result is not None and comparable(result) not in wanted.excluded
    return is_alike(wanted, result)


def _facts_of(condition: Node, holds: bool) -> Facts:
    found: Facts = {}
    waiting = [(condition, holds)]
    while waiting:
        node, holds = waiting.pop()
        node = _origin(node)
        variable, constants = tested_by(node)
        found[_shape(node)] = float(holds)
        if node.op in ("not", "and" if holds else "or"):
            waiting += [(each, holds != (node.op == "not")) for each in node.args]
        elif node.op in ("eq", "in", "ne") and len(constants) == 1 and holds != (node.op == "ne"):
            found[_shape(_origin(variable))] = constants[0].value
    return found


def _shape(node: Node) -> Hashable:
    """It is the same for a comparison that the code has twice."""
    if node.op not in (*LIMITS, "eq", "ne", "in"):
        return node
    return node.op, *(each.value if isinstance(each, Constant) else each for each in map(_origin, node.args))


def _handed_on(node: Node) -> Iterator[Node]:
    return walk(node, lambda each: each.passed_on)


def _origin(node: Node) -> Node:
    return unwrapped(node, (At, Named, Assumed))
