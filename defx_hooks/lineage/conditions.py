"""Questions about bound trees: which constants a value can be, and which parameters a condition is for."""

from __future__ import annotations

import re
from collections.abc import Iterator

from defx_hooks.lineage.catalog import CODE_VARIABLE
from defx_hooks.lineage.nodes import Node, conjuncts, unwrapped, walk

_AT = frozenset({"at"})


def tested_codes(condition: Node) -> frozenset[str]:
    """The only parameters that can meet a condition. Empty if it does not say."""
    for test in conjuncts(condition):
        inner = unwrapped(test, _AT)
        if inner.op == "or" and all(parts := list(map(tested_codes, inner.args))):
            return frozenset().union(*parts)
        if inner.op != "ne" and (codes := compared_codes(inner)):
            return codes
    return frozenset()


def compared_codes(test: Node) -> frozenset[str] | None:
    for variable, *others in (test.args, test.args[::-1]) if test.op in ("eq", "ne", "in") else ():
        constants = list(map(unwrapped, others))
        if is_variable(variable, CODE_VARIABLE) and all(each.op == "text" for each in constants):
            return frozenset(each.text.upper() for each in constants)
    return None


def is_variable(node: Node, pattern: re.Pattern[str]) -> bool:
    while node.op in ("at", "unknown", "unsure") or (node.op == "call" and len(node.args) == 1):  # as in upcase(x)
        node = node.args[0]
    return node.op in ("named", "source") and bool(pattern.fullmatch(node.text))


def constant_texts(value: Node | None) -> frozenset[str] | None:
    """The texts that a value can be, if it is always a constant."""
    leaves = list(outcomes(value)) if value else []
    texts = frozenset(leaf.text.upper() for leaf in leaves if leaf.op == "text")
    return texts if texts and all(leaf.op in ("text", "missing", "unset") for leaf in leaves) else None


def filters_of(rows: Node) -> Iterator[Node]:
    """Each condition that all these rows meet."""
    while rows.op in ("filter", "unknown", "distinct"):
        yield from conjuncts(rows.args[1]) if rows.op == "filter" else ()
        rows = rows.args[0]


def source_parameters(part: Node) -> list[Node]:
    """For a stacked part that gets a PARAMCD of its own, the filters that say which parameters it is made from."""
    is_new = len(part.args) > 2 and any(map(constant_texts, part.args[2].args))
    return list(filter(tested_codes, filters_of(part.args[1]))) if is_new else []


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
