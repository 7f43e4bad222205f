"""The part of a derivation that is for some parameters' rows, which is what a value-level tag describes.

PARAMCD is followed back through its IFs and stacked tables. Each way in which it can get the wanted value tells some
facts about a row. A branch of the variable belongs to the level unless the facts of every way rule it out.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from defx_hooks.lineage.catalog import CODE_VARIABLE
from defx_hooks.lineage.conditions import (
    compared_with_constants,
    filters_of,
    is_variable,
    meaning_of,
    source_parameters,
    tested_codes,
)
from defx_hooks.lineage.dialect import Dialect
from defx_hooks.lineage.evaluation import ANY, AnyValue, Evaluator, Value
from defx_hooks.lineage.nodes import (
    FALSE,
    MISSING,
    TRUE,
    At,
    Constant,
    If,
    Levels,
    Named,
    Node,
    Operation,
    Source,
    Stacked,
    StackedPart,
    Unset,
    all_of,
)
from defx_hooks.lineage.walking import IN_THE_SAME_ROW, conjuncts, fold, unwrapped

_MOST_WAYS, _MOST_STEPS = 200, 20_000  # past these, only PARAMCD itself is taken to be known
_NO_FUNCTIONS = Dialect()

# The value of PARAMCD. If the program does not set it, the names of the variables that stand for it.
ParameterCode = Node | re.Pattern[str]


def for_codes(
    value: Node, code: ParameterCode, wanted: Sequence[str], dialect: Dialect = _NO_FUNCTIONS, rows: Node = MISSING
) -> Node:
    """What is left of a value on those of the `rows` where `code` is one of those wanted."""
    levels = (_Level(code, each, dialect, rows) for each in sorted(wanted))
    parts = [level.from_its_source(level.rewritten(value)) for level in levels]
    return parts[0] if len(parts) == 1 else Levels(*parts)


def without_codes(value: Node, code: ParameterCode, excluded: Collection[str], dialect: Dialect) -> Node:
    """What is left of a value when some parameters have tags of their own."""
    return _Level(code, AnyValue(frozenset(excluded)), dialect).rewritten(value)


class _Turn(NamedTuple):
    """One step on the way to a value of PARAMCD: a condition holds or does not, or a row is from a stacked part."""

    before: _Turn | None
    node: Node
    choice: bool | StackedPart


class _Way:
    """The facts about the rows that get their PARAMCD in one way."""

    def __init__(self, code: ParameterCode, wanted: Value, dialect: Dialect) -> None:
        self._code, self._wanted, self._dialect = code, wanted, dialect
        self._known: dict[Node, Value] = {}
        self._other_tables: set[object] = set()
        self.made_from: list[Node] = []  # for a constant code, the tests that say which parameter gets it
        self.evaluator = Evaluator(self._given, dialect)

    def _given(self, node: Node) -> Value:
        if _keeps_the_text(node, self._dialect) and isinstance(inner := self._given(node.args[0]), AnyValue):
            return self._known.get(node, inner)
        if isinstance(node, (Named, Source)) and isinstance(self._code, re.Pattern) and self._code.fullmatch(node.text):
            return self._wanted
        return self._known.get(node, ANY)

    def learn_value(self, node: Node, value: Value) -> None:
        """A text that is only trimmed or put in upper case is taken to have been like that."""
        while True:
            earlier = self._known.get(node, ANY)
            if isinstance(earlier, AnyValue) and not isinstance(node, Constant):
                is_open = isinstance(value, AnyValue)
                self._known[node] = AnyValue(earlier.excluded | value.excluded) if is_open else value  # type: ignore[union-attr]
            if not (isinstance(node, IN_THE_SAME_ROW) or _keeps_the_text(node, self._dialect)):
                return
            node = node.args[0]

    def learn_condition(self, condition: Node, holds: bool) -> None:
        waiting = [(condition, holds)]
        while waiting:
            node, holds = waiting.pop()
            node = unwrapped(node, (At, Named))
            self._known.setdefault(node, float(holds))
            variable, constants = compared_with_constants(node)
            if node.op == "not" or node.op == ("and" if holds else "or"):
                waiting += [(part, holds != (node.op == "not")) for part in node.args]
            elif holds == (node.op == "ne"):
                self.learn_value(variable, AnyValue(frozenset(each.value for each in constants)))
            elif len(constants) == 1:
                self.learn_value(variable, constants[0].value)

    def learn_part(self, stack: Node, part: StackedPart) -> None:
        self._other_tables.update(each.table for each in stack.args if isinstance(each, StackedPart))
        self._other_tables.discard(part.table)

    def has_its_code(self, variable: Node) -> bool:
        """As LBTESTCD has where PARAMCD is a copy of it."""
        value = self.evaluator.value(variable)
        return value == self._wanted if isinstance(value, AnyValue) else _is_wanted(value, self._wanted)

    def allows(self, part: StackedPart) -> bool:
        """Whether the row may be from this stacked table."""
        if part.table in self._other_tables:
            return False
        if isinstance(self._code, re.Pattern) and any(self._contradicts(each) for each in part.codes.args[:1]):
            return False
        return all(self.evaluator.holds(test) is not False for test in filters_of(part.rows))

    def _contradicts(self, code: Node) -> bool:
        inner = unwrapped(code)
        return isinstance(inner, Constant) and not _is_wanted(inner.value, self._wanted)


class _Level:
    def __init__(self, code: ParameterCode, wanted: Value, dialect: Dialect, rows: Node = MISSING) -> None:
        self._wanted, self._dialect, self._rows = wanted, dialect, rows
        self._direct = _Way(code, wanted, dialect)  # knows only PARAMCD itself
        self._ways = [self._direct]
        if isinstance(code, Node):
            self._direct.learn_value(code, wanted)
            ways = [self._way(code, leaf, step) for leaf, step in _ways_to(code, wanted)]
            self._ways = [way for way in ways if way] if len(ways) <= _MOST_WAYS else self._ways

    def _way(self, code: Node, leaf: Node | None, last: _Turn | None) -> _Way | None:
        """None if its facts contradict each other."""
        if leaf is None:
            return self._direct
        way, parts = _Way(code, self._wanted, self._dialect), []
        held: list[Node] = []
        value = leaf.value if isinstance(leaf, Constant) else self._wanted
        way.learn_value(leaf, value)
        way.learn_value(code, value)
        while last:
            if isinstance(last.choice, StackedPart):
                way.learn_part(last.node, last.choice)
                parts.append(last.choice)
            else:
                way.learn_condition(last.node, last.choice)
                held += conjuncts(last.node) if last.choice else ()
            last = last.before
        if isinstance(leaf, Constant):
            way.made_from = self._source_tests(held) or self._source_tests(filters_of(MISSING if parts else self._rows))
        return way if all(map(way.allows, parts)) else None

    def rewritten(self, value: Node) -> Node:
        return fold(value, self._children, self._rewritten, {}) if self._ways else MISSING

    def from_its_source(self, value: Node) -> Node:
        """A level depends on the parameter that it is made from, as GLUCMG does on `lbtestcd = "GLUC"`."""
        tests = [all_of(way.made_from) for way in self._ways if way.made_from]
        return If(Operation("or", *tests), value, MISSING) if tests and len(tests) == len(self._ways) else value

    def _source_tests(self, tests: Iterable[Node]) -> list[Node]:
        return [test for test in tests if (codes := tested_codes(test)) and self._wanted not in codes]

    def _results(self, condition: Node) -> set[bool | None]:
        return {way.evaluator.holds(condition) for way in self._ways}

    def _children(self, node: Node) -> Sequence[Node]:
        if isinstance(node, Stacked):
            return [part for part in node.parts if any(way.allows(part) for way in self._ways)]
        if isinstance(node, If):
            taken = self._results(node.condition)
            if taken == {True}:
                return [node.then]
            return [node.otherwise] if taken == {False} else node.passed_on
        return node.in_the_row

    def _rewritten(self, node: Node, args: list[Node]) -> Node:
        if isinstance(node, If):
            if self._results(node.condition) == {False}:
                return args[0]
            return node.with_args((self._decided(node.condition), args[0], args[1] if len(args) > 1 else MISSING))
        if isinstance(node, Stacked):
            return node.with_args(tuple(args))
        is_one_level = not isinstance(self._wanted, AnyValue)
        if is_one_level and isinstance(node, StackedPart) and (tests := source_parameters(node)):
            args = [If(all_of(tests), args[0], MISSING)]
        return node.with_args((*args, *node.args[len(args) :])) if args else node

    def _decided(self, condition: Node) -> Node:
        """Without its tests of PARAMCD, so that it does not matter which other parameters they name."""

        def decided(node: Node, args: list[Node]) -> Node:
            if args:
                return node.with_args(tuple(args))
            variable, _ = compared_with_constants(node)
            if not (is_variable(variable, CODE_VARIABLE) and all(way.has_its_code(variable) for way in self._ways)):
                return node
            results = self._results(node)
            if results == {True}:
                return TRUE
            return FALSE if results == {False} else node

        return fold(condition, lambda node: node.args if node.op in ("at", "and", "or", "not") else (), decided, {})


def _ways_to(code: Node, wanted: Value) -> Iterator[tuple[Node | None, _Turn | None]]:
    """Each expression that may give the wanted value, with the last step towards it. None if there are too many."""
    waiting: list[tuple[Node, _Turn | None]] = [(code, None)]
    for _ in range(_MOST_STEPS):
        if not waiting:
            return
        node, last = waiting.pop()
        node = unwrapped(node, IN_THE_SAME_ROW)
        if isinstance(node, If):
            waiting.append((node.then, _Turn(last, node.condition, True)))
            waiting.append((node.otherwise, _Turn(last, node.condition, False)))
        elif isinstance(node, Stacked):
            waiting += [(part.value, _Turn(last, node, part)) for part in node.parts]
        elif not isinstance(node, (Constant, Unset)):
            yield node, last
        elif _is_wanted(node.value if isinstance(node, Constant) else None, wanted):
            yield node if isinstance(node, Constant) else MISSING, last
    yield None, None


def _is_wanted(value: Value, wanted: Value) -> bool:
    """Codes are compared in upper case."""
    value = value.strip().upper() if isinstance(value, str) else value
    return value not in wanted.excluded if isinstance(wanted, AnyValue) else value == wanted


def _keeps_the_text(node: Node, dialect: Dialect) -> bool:
    return len(node.args) == 1 and meaning_of(node, dialect) in ("upper", "trim", "as text")
