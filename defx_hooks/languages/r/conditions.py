"""In R a condition may be missing. What it then gives: as a test, as its opposite, and as a value."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from weakref import WeakKeyDictionary

from defx_hooks.languages.r.column_types import has_no_blanks
from defx_hooks.languages.r.nodes import NotAmong
from defx_hooks.languages.r.values import bare, computed, constant, is_op
from defx_hooks.lineage.nodes import (
    FALSE,
    MISSING,
    TRUE,
    At,
    Call,
    If,
    Named,
    Node,
    Operation,
    all_of,
    equal,
    negated,
    text,
)
from defx_hooks.lineage.walking import conjuncts, fold, unwrapped, walk

_NEVER_MISSING = frozenset({"duplicated", "nzchar", "is.finite", "is.infinite"})
_KEPT = (At, Named)
_LOGICAL = frozenset({"and", "or", "not", "eq", "lt", "in"})
_AS_VALUE: WeakKeyDictionary[Node, Node | None] = WeakKeyDictionary()  # None where that is the node itself
_MAY_BE_LOGICAL: WeakKeyDictionary[Node, bool] = WeakKeyDictionary()


def condition_in(index: Node) -> Node:
    """As an index, `which(condition)` picks the rows that the condition does."""
    inner = bare(index)
    if inner.op in ("over", "call") and inner.text == "which":
        return At(index.code, inner.args[-1])
    return index


def as_value(test: Node) -> Node:
    """Where it is not taken for false, a missing condition tells `x == 1` from `x %in% 1`."""
    if not is_logical(test):
        return with_tests_as_values(test)
    return chain([(test, TRUE), (opposite(test), FALSE)], MISSING) if may_be_missing(test) else test


def with_tests_as_values(value: Node) -> Node:
    """The same for each condition that a column or a branch holds."""

    def changed(node: Node, inner: list[Node | None]) -> Node | None:
        if not inner:
            return as_value(node) if is_logical(node) and may_be_missing(node) else None
        new = dict(zip(node.passed_on, inner, strict=True))
        return node.with_args(tuple(new.get(each) or each for each in node.args)) if any(inner) else None

    return fold(value, lambda node: node.passed_on, changed, _AS_VALUE) or value


def as_text(value: Node) -> Node:
    """A value that may be written as a text. TRUE is then not 1."""
    if value.op == "vector":
        return value.with_args(tuple(map(as_text, value.args)))
    return Call("TRUE or FALSE", as_value(value)) if _may_be_logical(value) else value


def _may_be_logical(value: Node) -> bool:
    def is_such(node: Node, inner: list[bool]) -> bool:
        return any(inner) if inner else node in (TRUE, FALSE) or is_logical(node)

    return fold(value, lambda node: node.passed_on, is_such, _MAY_BE_LOGICAL)


def is_missing(value: Node) -> Node:
    test = equal(value, MISSING)
    return Operation("or", test, equal(value, text(""))) if has_no_blanks(value) else test


def held_test(value: Node) -> Node:
    """A condition may be kept in a scratch column."""
    inner = unwrapped(value, _KEPT)
    return inner if is_logical(inner) else bare(value)


def opposite(test: Node) -> Node:
    """`!(x %in% "A")` is true for a missing x, so it differs from `x != "A"`."""
    inner = held_test(test)
    if (known := constant(test)) is not None:
        return computed(not known, test)
    if inner.op == "missing":
        return test
    if inner.op == "in":
        return NotAmong(test, negated(test), is_missing(inner.args[0]))
    return negated(test)


def is_logical(value: Node) -> bool:
    inner = unwrapped(value, _KEPT)
    return inner.op in _LOGICAL or inner.text in (*_NEVER_MISSING, "startsWith", "endsWith", "complete.cases")


def may_be_missing(test: Node, present: Collection[Node] = ()) -> bool:
    """Where the `present` values are not. In `!is.na(x) & x > 1`, the first part decides if the second is missing."""
    node = held_test(test)
    if node.op == "not":
        return may_be_missing(node.args[0], present)
    if node.op in ("and", "or"):
        tests = _joined_by(node.op, node)
        denied = (part for each in tests if each.op == "not" for part in _joined_by("or", each.args[0]))
        guards = denied if node.op == "and" else tests
        guarded = {bare(each.args[0]) for each in guards if each.op == "eq" and each.args[1] is MISSING}
        return any(may_be_missing(each, {*present, *guarded}) for each in tests)
    if node.op == "eq" and node.args[1] is MISSING:
        return False
    if node.op in ("eq", "lt"):
        return not all(_is_present(bare(each), present) for each in node.args)
    return node.op not in ("in", "number", "present") and node.text not in _NEVER_MISSING


def _is_present(value: Node, present: Collection[Node]) -> bool:
    """`str_detect()` is missing only where its text is."""
    subject = bare(value.args[0]) if (value.op, value.text) == ("call", "matches") else value
    return subject in present or constant(subject) is not None


def without_guards(test: Node) -> Node:
    """Where a missing condition is taken for false, `!is.na(x) & x > 1` is `x > 1`."""
    parts = {part: bare(part) for part in conjuncts(test)}
    inner = (bare(each.args[0]) if each.op == "not" else each for each in parts.values())
    comparisons = (each for each in inner if each.op in ("eq", "lt") and each.args[1] is not MISSING)
    compared = {bare(side) for each in comparisons for side in each.args}
    needed = [part for part, each in parts.items() if _guarded_by(each) not in compared]
    return all_of(needed) if len(needed) < len(parts) else test


def _guarded_by(test: Node) -> Node | None:
    """The x of `!is.na(x)`."""
    inner = bare(test.args[0]) if test.op == "not" else TRUE
    return bare(inner.args[0]) if inner.op == "eq" and inner.args[1] is MISSING else None


def _joined_by(op: str, test: Node) -> list[Node]:
    parts = walk(test, lambda each: each.args if each.op == op else {held_test(each)} - {each})
    return [each for each in parts if each.op != op and held_test(each) is each]


def chain(branches: Sequence[tuple[Node, Node]], otherwise: Node) -> Node:
    value = MISSING if is_op(otherwise, "null") else otherwise
    for written, then in reversed(branches):
        test = without_guards(written)
        if is_op(test, "number", "missing"):
            value = then if constant(test) else value
        else:
            value = If(test, then, value, may_be_missing=may_be_missing(test) or lists_values(test))
    return value


def lists_values(test: Node) -> bool:
    """Whether it has `==` or `%in%`. A branch with either is marked as one with `==` is, so both get the same form."""
    parts = walk(held_test(test), lambda each: map(held_test, each.args) if each.op in ("and", "or") else ())
    return any(each.op in ("eq", "in") and each.args[-1] is not MISSING for each in parts)
