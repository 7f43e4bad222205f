"""Questions about bound trees: which constants a value can be, and which parameters a condition is for."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from defx_hooks.lineage.catalog import CODE_VARIABLE
from defx_hooks.lineage.dialect import Dialect, Meaning
from defx_hooks.lineage.nodes import (
    Assumed,
    At,
    Call,
    Constant,
    KeptRows,
    Named,
    Node,
    PickedRows,
    Source,
    StackedPart,
    Unread,
)
from defx_hooks.lineage.walking import conjuncts, outcomes, unwrapped


def tested_codes(condition: Node) -> frozenset[str]:
    """The only parameters that can meet a condition: ALT and AST for `paramcd in ("ALT", "AST") and aval > 0`.

    Empty if the condition does not say.
    """
    for test in conjuncts(condition):
        inner = unwrapped(test, At)
        if inner.op == "or" and all(parts := list(map(tested_codes, inner.args))):
            return frozenset().union(*parts)
        variable, constants = compared_with_constants(inner)
        if inner.op != "ne" and is_variable(variable, CODE_VARIABLE):
            return frozenset(each.text.upper() for each in constants)
    return frozenset()


def compared_with_constants(test: Node) -> tuple[Node, list[Constant]]:
    """The two sides of `x = 1`, `x ne 1` or `x in (1, 2)`. Any other test gives itself, and no constants."""
    for variable, *others in (test.args, test.args[::-1]) if test.op in ("eq", "ne", "in") else ():
        constants = [each for each in map(unwrapped, others) if isinstance(each, Constant)]
        if len(constants) == len(others):
            return variable, constants
    return test, []


def is_variable(node: Node, pattern: re.Pattern[str]) -> bool:
    """Whether it is a variable with such a name, or a function of only that variable, as `upcase(x)` is."""
    while isinstance(node, (At, Unread, Assumed)) or (isinstance(node, Call) and len(node.args) == 1):
        node = node.args[0]
    return isinstance(node, (Named, Source)) and bool(pattern.fullmatch(node.text))


def meaning_of(node: Node, dialect: Dialect) -> Meaning | None:
    return dialect.functions.get(node.text) if isinstance(node, Call) else None


def constant_texts(value: Node) -> frozenset[str]:
    """The texts that a value can be. Empty unless it is always a constant."""
    leaves = list(outcomes(value))
    texts = frozenset(leaf.text.upper() for leaf in leaves if leaf.op == "text")
    return texts if all(leaf.op in ("text", "missing", "unset") for leaf in leaves) else frozenset()


def are_told_apart(values: Sequence[frozenset[str]]) -> bool:
    """Whether the possible values of each are known, and no two share one."""
    return all(values) and sum(map(len, values)) == len(frozenset().union(*values))


def filters_of(rows: Node) -> Iterator[Node]:
    """Each condition that all these rows meet."""
    while isinstance(rows, (KeptRows, PickedRows, Unread, At, Assumed)):
        yield from conjuncts(rows.condition) if isinstance(rows, KeptRows) else ()
        rows = rows.args[0]


def codes_of(part: StackedPart) -> frozenset[str]:
    """The parameters of a stacked table's rows, if its code gives them as constants."""
    return next(filter(None, map(constant_texts, part.codes.args)), frozenset())


def source_parameters(part: StackedPart) -> list[Node]:
    """For a stacked part that gets a PARAMCD of its own, the filters that say which parameters it is made from."""
    return list(filter(tested_codes, filters_of(part.rows))) if codes_of(part) else []
