"""The condition that ties the rows of two joined tables together."""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.binding import Scope, bind, key_name
from defx_hooks.lineage.catalog import IDENTIFIERS
from defx_hooks.lineage.nodes import (
    TRUE,
    Assumed,
    At,
    Brought,
    If,
    Name,
    Node,
    Picked,
    SameKey,
    Source,
    Unclear,
    all_of,
    equal,
)
from defx_hooks.lineage.walking import handed_on, unwrapped, walk


def key_test(main: Node, other: Node, name: str, other_name: str) -> Node:
    """A side that only reads the key from its input is left out, as that input is a matter of which rows there are."""
    if name.upper() != other_name.upper():
        return equal(main, other)
    computed = [side for side in (main, other) if not is_read_in(side, name.upper())]
    matters = main in computed or (name.upper() != "STUDYID" and _is_picked(main))
    return SameKey(name.upper(), main if matters else None, other, computed)


def bound_test(test: Node, scope: Scope) -> Node:
    """`a.id = b.id` is the same as a merge by ID."""
    inner = unwrapped(test, At)
    if inner.op != "eq" or not all(isinstance(side, Name) for side in inner.args):
        return bind(test, scope)
    one, other = inner.args
    return At(test.code, key_test(bind(one, scope), bind(other, scope), key_name(one), key_name(other)))


def link_of(tests: Sequence[Node]) -> Node:
    """All the tests together. Beside USUBJID, that on STUDYID is taken to be needless."""
    keys = {test: inner.text for test in tests if isinstance(inner := unwrapped(test), SameKey)}
    if "USUBJID" not in keys.values():
        return all_of(tests)
    return all_of(
        [Assumed(Assumption.ONE_STUDY, TRUE, test) if keys.get(test) == "STUDYID" else test for test in tests]
    )


def is_read_in(value: Node, name: str) -> bool:
    """Whether a variable is on all its rows just as an input has it."""
    for node in handed_on(value):
        is_input = isinstance(node, Source) and node.variable == name
        is_not_shown = node.op in ("missing", "unset") or (isinstance(node, Unclear) and name in IDENTIFIERS)
        is_looked_up = isinstance(node, Brought) and name not in IDENTIFIERS
        if isinstance(node, If) or is_looked_up or not (node.passed_on or is_input or is_not_shown):
            return False
    return True


def _is_picked(value: Node) -> bool:
    nodes = walk(value, lambda node: node.passed_on if node.in_the_row else ())
    return any(isinstance(node, Picked) and not node.only_for_subjects for node in nodes)
