"""The part of a derivation that is for some parameters' rows, which is what a value-level tag describes."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator

from defx_hooks.lineage.catalog import CODE_VARIABLE
from defx_hooks.lineage.nodes import FALSE, MISSING, TRUE, Node, conjuncts, unwrapped, walk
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

    def _keeps(self, part: Node) -> bool:
        if (given := constant_texts(part.ref.column("PARAMCD"))) is not None:
            return self._code in given
        return all(Normalizer().form(self._decided(test)).text != "0" for test in _filters(part.args[1]))

    def _decided(self, condition: Node) -> Node:
        if condition.op in ("at", "and", "or", "not"):
            if condition not in self._conditions:
                self._conditions[condition] = condition.with_args(tuple(map(self._decided, condition.args)))
            return self._conditions[condition]
        if (codes := _compared_codes(condition)) is None:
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
        tested = (tested_codes(test) for test in _filters(part.args[1]))
        codes = constant_texts(part.ref.column("PARAMCD")) or next(filter(None, tested), None)
        return not (codes and codes <= self._codes)


def tested_codes(condition: Node) -> frozenset[str]:
    """The only parameters that can meet a condition. Empty if it does not say."""
    for test in conjuncts(condition):
        inner = unwrapped(test, _AT)
        if inner.op == "or" and all(parts := list(map(tested_codes, inner.args))):
            return frozenset().union(*parts)
        if inner.op != "ne" and (codes := _compared_codes(inner)):
            return codes
    return frozenset()


def _compared_codes(test: Node) -> frozenset[str] | None:
    for variable, *others in (test.args, test.args[::-1]) if test.op in ("eq", "ne", "in") else ():
        constants = list(map(unwrapped, others))
        if _is_variable(variable, CODE_VARIABLE) and all(each.op == "text" for each in constants):
            return frozenset(each.text.upper() for each in constants)
    return None


def _is_variable(node: Node, pattern: re.Pattern[str]) -> bool:
    while node.op in ("at", "unknown", "unsure") or (node.op == "call" and len(node.args) == 1):  # as in upcase(x)
        node = node.args[0]
    return node.op in ("named", "source") and bool(pattern.fullmatch(node.text))


def _picks_parameters_another_way(condition: Node) -> bool:
    tests = (unwrapped(test, _AT) for test in conjuncts(condition))
    return any(test.op in ("eq", "in") and _is_variable(test.args[0], _OTHER_PARAMETER_VARIABLE) for test in tests)


def constant_texts(value: Node | None) -> frozenset[str] | None:
    """The texts that a value can be, if it is always a constant."""
    leaves = list(outcomes(value)) if value else []
    texts = frozenset(leaf.text.upper() for leaf in leaves if leaf.op == "text")
    return texts if texts and all(leaf.op in ("text", "missing", "unset") for leaf in leaves) else None


def _filters(rows: Node) -> Iterator[Node]:
    while rows.op in ("filter", "unknown", "distinct"):
        yield from rows.args[1:] if rows.op == "filter" else ()
        rows = rows.args[0]


def outcomes(value: Node) -> Iterator[Node]:
    """The expressions that a value can come from, whichever branch, part or row gives it."""
    return (node for node in walk(value, passed_on) if not passed_on(node))


def passed_on(node: Node) -> tuple[Node, ...]:
    """The arguments whose value a node may hand on unchanged."""
    if node.op == "if":
        return node.args[1:]
    if node.op in ("stack", "merged"):
        return node.args
    return node.args[:1] if node.op in ("named", "at", "unknown", "unsure", "brought", "picked", "part") else ()
