"""The part of a derivation that is for some parameters' rows, which is what a value-level tag describes."""

from __future__ import annotations

import re
from collections.abc import Collection

from defx_hooks.lineage.conditions import (
    compared_codes,
    constant_texts,
    filters_of,
    is_variable,
    source_parameters,
    tested_codes,
)
from defx_hooks.lineage.nodes import FALSE, MISSING, TRUE, Node, all_of, choose, conjuncts, unwrapped
from defx_hooks.lineage.normalizing import Normalizer

_OTHER_PARAMETER_VARIABLE = re.compile(r"(?:\w+\.)?(?:PARAMN?|PARCAT\d+N?|\w\wTEST)", re.I)
_FROM_OTHER_ROWS = ("over", "brought", "present", "source", "unset")
_AT = frozenset({"at"})


class _Rewriter:
    """Goes through the part of a tree that is computed within the row."""

    def __init__(self) -> None:
        self._done: dict[Node, Node] = {}

    def rewrite(self, node: Node) -> Node:
        if not node.args or node.op in _FROM_OTHER_ROWS:
            return node
        if node not in self._done:
            if node.op == "if":
                self._done[node] = self._branch(node)
            elif node.op == "stack":
                self._done[node] = node.with_args(tuple(self.rewrite(part) for part in node.args if self._keeps(part)))
            elif node.op in ("picked", "part"):
                self._done[node] = node.with_args((self.rewrite(node.args[0]), *node.args[1:]))
            else:
                self._done[node] = node.with_args(tuple(map(self.rewrite, node.args)))
        return self._done[node]

    def _branch(self, node: Node) -> Node:
        raise NotImplementedError

    def _keeps(self, part: Node) -> bool:
        raise NotImplementedError


class OnlyParameter(_Rewriter):
    """What is left of a derivation for the rows of one parameter."""

    def __init__(self, code: str) -> None:
        super().__init__()
        self._code = code
        self._conditions: dict[Node, Node] = {}

    def _branch(self, node: Node) -> Node:
        condition, then, otherwise = node.args
        given, given_otherwise = (constant_texts(value) for value in node.ref or (None, None))
        if given is not None and self._code not in given:
            return self.rewrite(otherwise)
        if given is not None:
            rest = self.rewrite(otherwise) if self._code in (given_otherwise or ()) else MISSING
            return node.with_args((condition, self.rewrite(then), rest))
        if _picks_parameters_another_way(condition):
            return self.rewrite(otherwise)
        rest = MISSING if self._code in tested_codes(condition) else self.rewrite(otherwise)
        return node.with_args((self._decided(condition), self.rewrite(then), rest))

    def rewrite(self, node: Node) -> Node:
        found = super().rewrite(node)
        if node.op == "part" and (tests := source_parameters(node)):
            return found.with_args((choose(all_of(tests), found.args[0], MISSING), *found.args[1:]))
        return found

    def _keeps(self, part: Node) -> bool:
        if (given := constant_texts(part.ref.column("PARAMCD"))) is not None:
            return self._code in given
        return all(Normalizer().form(self._decided(test)).text != "0" for test in filters_of(part.args[1]))

    def _decided(self, condition: Node) -> Node:
        if condition.op in ("at", "and", "or", "not"):
            if condition not in self._conditions:
                self._conditions[condition] = condition.with_args(tuple(map(self._decided, condition.args)))
            return self._conditions[condition]
        if (codes := compared_codes(condition)) is None:
            return condition
        return TRUE if (self._code in codes) == (condition.op != "ne") else FALSE


class WithoutParameters(_Rewriter):
    """What is left of a derivation when some parameters have tags of their own."""

    def __init__(self, codes: Collection[str]) -> None:
        super().__init__()
        self._codes = frozenset(codes)

    def _branch(self, node: Node) -> Node:
        condition, then, otherwise = node.args
        codes = (node.ref and constant_texts(node.ref[0])) or tested_codes(condition)
        value = Node("described_elsewhere") if codes and codes <= self._codes else self.rewrite(then)
        return node.with_args((condition, value, self.rewrite(otherwise)))

    def _keeps(self, part: Node) -> bool:
        tested = (tested_codes(test) for test in filters_of(part.args[1]))
        codes = constant_texts(part.ref.column("PARAMCD")) or next(filter(None, tested), None)
        return not (codes and codes <= self._codes)


def _picks_parameters_another_way(condition: Node) -> bool:
    tests = (unwrapped(test, _AT) for test in conjuncts(condition))
    return any(test.op in ("eq", "in") and is_variable(test.args[0], _OTHER_PARAMETER_VARIABLE) for test in tests)
