"""Operators and conditions."""

from __future__ import annotations

import operator
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from typing import Any
from weakref import WeakKeyDictionary

from defx_hooks.languages.frames import in_same_order, parts_in_the_row, reads_the_row
from defx_hooks.languages.r.calls import RCall, function
from defx_hooks.languages.r.column_types import has_no_blanks, without_class
from defx_hooks.languages.r.function_names import IGNORE_REPEATS, OF_THE_WHOLE_COLUMN
from defx_hooks.languages.r.nodes import EachItem, FrameColumn, FrameTerm, NotAmong
from defx_hooks.languages.r.values import (
    Quoted,
    Unreadable,
    Value,
    bare,
    computed,
    constant,
    is_op,
    text_of,
    texts_of,
    values_of,
)
from defx_hooks.lineage.binding import over, scope_of
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import (
    CONSTANTS,
    FALSE,
    MISSING,
    TRUE,
    Aggregate,
    At,
    Call,
    If,
    Named,
    Node,
    Operation,
    Over,
    Term,
    all_of,
    equal,
    is_operator,
    listing,
    negated,
    text,
)
from defx_hooks.lineage.relations.rows import Group
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.walking import conjuncts, fold, unwrapped, walk

_ARITHMETIC: dict[str, tuple[str, Callable[[float, float], Any]]] = {
    "+": ("add", operator.add), "*": ("mul", operator.mul), "-": ("sub", operator.sub), "/": ("div", operator.truediv),
    "^": ("pow", operator.pow), "%%": ("mod", operator.mod), "%/%": ("floor div", operator.floordiv),
}  # fmt: skip
_NEVER_MISSING = frozenset({"duplicated", "nzchar", "is.finite", "is.infinite"})
_KEPT = (At, Named)
_LOGICAL = frozenset({"and", "or", "not", "eq", "lt", "in"})
_AS_VALUE: WeakKeyDictionary[Node, Node | None] = WeakKeyDictionary()  # None where that is the node itself
_MAY_BE_LOGICAL: WeakKeyDictionary[Node, bool] = WeakKeyDictionary()


def home_of(nodes: Sequence[Node]) -> Table | None:
    """The table of the first `d$X` in these expressions."""
    for root in nodes:
        for node in walk(root, lambda node: () if node.op in ("named", "over") else node.args):
            if isinstance(node, FrameColumn) or (isinstance(node, FrameTerm) and node.op == "frame"):
                return node.table
    return None


def across_rows(call: RCall, name: str, args: Sequence[Node], is_ordered: bool) -> Node:
    """A function that looks at all the rows of its group."""
    table = home_of(args[:1]) or call.run.table
    args = [*args[:1], *(_beside(table, each) for each in args[1:])]
    if not table or (isinstance(table, Group) and table.is_each_row) or _is_of_one_item(listing(args)):
        return Call(name, *args)
    return in_all_rows(table, name, *args, is_ordered=is_ordered)


def _beside(table: Table | None, value: Node) -> Node:
    """A further argument that is a column of another frame brings that frame's rows with it."""
    home = home_of([value])
    if not home or (table and in_same_order(home, table)) or _is_of_one_item(value):
        return value
    return in_all_rows(home, "values", value, is_ordered=False)


def of_a_single_row(test: Node) -> Node:
    """In `if (e$X > 1)`, e has one row, and it matters which. To `if (is.null(e$X))` it does not."""

    def parts(node: Node) -> tuple[Node, ...]:
        return () if isinstance(node, (Named, EachItem)) or node.text in OF_THE_WHOLE_COLUMN else node.in_the_row

    return whole_column(test) if any(isinstance(part, FrameColumn) for part in walk(test, parts)) else test


def in_all_rows(table: Table, name: str, *args: Node, is_ordered: bool = True) -> Over:
    return over(Aggregate(name, *args, is_ordered=is_ordered, ignores_repeats=name in IGNORE_REPEATS), scope_of(table))


def _is_of_one_item(value: Node) -> bool:
    has_item = any(isinstance(part, EachItem) for part in parts_in_the_row(value, EachItem))
    return has_item and not reads_the_row(value, EachItem)


def _only_the_first(call: RCall, value: Node) -> Node:
    """What takes single values uses the first row of a column, for all the rows."""
    found = across_rows(call, "first", [value], is_ordered=True) if reads_the_row(value, EachItem) else value
    return found if isinstance(found, Over) else value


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


def whole_column(value: Node) -> Node:
    """Another table's column as a set of values depends on that table's rows."""
    home = home_of([value])
    value = inner.args[0] if ((inner := bare(value)).op, inner.text) == ("call", "unique") else value
    return in_all_rows(home, "values", value, is_ordered=False) if home else value


def is_missing(value: Node) -> Node:
    test = equal(value, MISSING)
    return Operation("or", test, equal(value, text(""))) if has_no_blanks(value) else test


def _test_in(value: Node) -> Node:
    """A condition may be kept in a scratch column."""
    inner = unwrapped(value, _KEPT)
    return inner if is_logical(inner) else bare(value)


def opposite(test: Node) -> Node:
    """`!(x %in% "A")` is true for a missing x, so it differs from `x != "A"`."""
    inner = _test_in(test)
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
    node = _test_in(test)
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
    parts = walk(test, lambda each: each.args if each.op == op else {_test_in(each)} - {each})
    return [each for each in parts if each.op != op and _test_in(each) is each]


@function("+ - * / ^ %% %/%", "x y")
def _arithmetic(call: RCall) -> Value:
    args = [as_value(call.node("x")), as_value(call.node("y"))]
    if not call.has("y"):  # a sign
        if call.name == "+":
            return args[0]
        args = [FALSE, args[0]]
    op, compute = _ARITHMETIC[call.name]
    numbers = [each for each in map(constant, args) if isinstance(each, float)]
    with suppress(ArithmeticError, TypeError):
        if len(numbers) == 2:
            return computed(float(compute(*numbers)), *args)
    return Operation(op, *args) if is_operator(op) else Term(op, "", *args)


@function("== != < <= > >=", "x y")
def _comparison(call: RCall) -> Value:
    return _compared(call.name, call.node("x"), call.node("y"))


def _compared(sign: str, left: Node, right: Node) -> Node:
    """`a >= b` is always `!(a < b)` in R, so both get one form."""
    if is_op(left, "missing") or is_op(right, "missing"):
        return MISSING
    if sign in (">", "<="):
        left, right = right, left
    one, other = constant(left), constant(right)
    if one is not None and type(one) is type(other):
        test = computed(one == other if sign in ("==", "!=") else one < other, left, right)  # type: ignore[operator]
    elif sign not in ("==", "!="):
        test = Operation("lt", left, right)
    elif sign == "==" and other == "" and has_no_blanks(left):
        test = FALSE
    elif other in (0, 1) and is_logical(left):
        test = left if other else opposite(left)
    else:
        test = equal(left, right)
    return opposite(test) if sign in ("!=", "<=", ">=") else test


@function("between", "x left right")
def _between(call: RCall) -> Value:
    value = call.node("x")
    return all_of([_compared(">=", value, call.node("left")), _compared("<=", value, call.node("right"))])


@function("& && | ||", "x y")
def _connective(call: RCall) -> Value:
    is_and, left = call.name[0] == "&", call.node("x")
    if (known := constant(left)) is not None:
        if bool(known) != is_and:
            return left
        if call.name in ("&&", "||") or is_op(call.node("y"), *CONSTANTS) or is_logical(call.node("y")):
            return call.node("y")
    test = Operation("and" if is_and else "or", left, call.node("y"))
    return _only_the_first(call, test) if call.name in ("&&", "||") else test


@function("!", "x")
def _not(call: RCall) -> Value:
    return opposite(call.node("x"))


@function("is.na", "x")
def _is_na(call: RCall) -> Value:
    value = call.node("x")
    return computed(is_op(value, "missing"), value) if is_op(value, *CONSTANTS) else is_missing(as_value(value))


@function("%in% is.element %notin% %nin%", "x table")
def _in(call: RCall) -> Value:
    test = _member_of(call, call.node("x"), call.value("table"))
    return opposite(test) if call.name.startswith("%n") else test


def _member_of(call: RCall, value: Node, choices: Value) -> Node:
    own, known = texts_of(value), texts_of(choices)
    if is_op(value, *CONSTANTS) and known is not None:
        return computed(text_of(value) in known, value, choices)
    if own and isinstance(choices, Node) and isinstance(names := bare(choices), FrameTerm):
        return TRUE if names.table.has(own[0]) == Presence.YES else Term("has column", own[0])
    members = [call.run.node(each) for each in values_of(choices)]
    if all(is_op(each, *CONSTANTS) for each in members):
        return Operation("in", value, *members)
    return Operation("in", value, *(Term("any of", "", _all_values(call, each)) for each in members))


def _all_values(call: RCall, member: Node) -> Node:
    """A column of this table, or of another, stands for its values in all the rows."""
    is_own_column = member.op != "unknown" and not home_of([member]) and _reads_data(member)
    return across_rows(call, "values", [member], is_ordered=False) if is_own_column else whole_column(member)


def _reads_data(value: Node) -> bool:
    return any(node.op in ("source", "named") for node in walk(value))


@function("ifelse", "test yes no")
@function("fifelse", "test yes no missing")
def _ifelse(call: RCall) -> Value:
    return _either(call, "test", "yes", "no")


@function("if_else", "condition true false missing ...")
def _if_else(call: RCall) -> Value:
    return _either(call, "condition", "true", "false")


def _either(call: RCall, *parameters: str) -> Value:
    """Unlike `case_when()`, these give neither value when the condition is missing."""
    if (known := constant(call.value(parameters[0]))) is not None:
        value = call.value(parameters[1 if known else 2])
        return _only_the_first(call, value) if isinstance(value, Node) else value
    test, then, otherwise = map(call.node, parameters)
    missing = MISSING if is_op(call.value("missing"), "null") else call.node("missing")
    # In `if_else(x > 1, 1, x)`, a missing condition gives what x is.
    is_plain = not may_be_missing(test, [bare(otherwise)] if is_op(missing, "missing") else ())
    if call.name == "ifelse":
        then, otherwise = without_class(then), without_class(otherwise)
        if is_op(then, "text") or is_op(otherwise, "text"):
            then, otherwise = as_text(then), as_text(otherwise)
    if isinstance(inner := _test_in(test), NotAmong):
        return chain([(inner.test, otherwise)], then)
    if is_plain:
        return chain([(test, then)], otherwise)
    return chain([(test, then), (opposite(test), otherwise)], missing)


def _formulas(call: RCall) -> list[tuple[Value, Node]]:
    found = []
    for _, argument in call.dots:
        formula = call.run.force(argument)
        if isinstance(formula, Quoted) and formula.expr.is_call("~") and len(formula.expr.args) == 2:
            env = formula.env if formula.env is call.env else formula.env.child(call.run.table)
            test, value = (call.run.evaluate(each.value, env) for each in formula.expr.args)
            found.append((test, call.run.node(value)))
        elif not is_op(formula, "null"):
            raise Unreadable("has a branch that is not known")
    return found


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
    parts = walk(_test_in(test), lambda each: map(_test_in, each.args) if each.op in ("and", "or") else ())
    return any(each.op in ("eq", "in") and each.args[-1] is not MISSING for each in parts)


@function("case_when", "... .default .ptype .size")
def _case_when(call: RCall) -> Value:
    return chain([(call.run.node(test), value) for test, value in _formulas(call)], call.node(".default"))


@function("case_match", ".x ... .default .ptype")
def _case_match(call: RCall) -> Value:
    subject = call.node(".x")
    return chain([(_member_of(call, subject, test), value) for test, value in _formulas(call)], call.node(".default"))


@function("recode", ".x ... .default .missing")
def _recode(call: RCall) -> Value:
    """With no default, the other values stay, unless texts are turned into numbers."""
    subject, values = call.node(".x"), call.items()
    pairs = [(equal(subject, text(own)), call.run.node(each)) for own, each in values]
    if call.has(".missing") or call.has(".default"):
        pairs.append((is_missing(subject), call.node(".missing") if call.has(".missing") else MISSING))
    changes_type = all(own[:1].isalpha() and is_op(each, "number") for own, each in values)
    return chain(pairs, call.node(".default") if call.has(".default") or changes_type else subject)


@function("coalesce fcoalesce")
def _coalesce(call: RCall) -> Value:
    *first, last = map(as_value, call.nodes() or [MISSING])
    return chain([(negated(is_missing(each)), each) for each in first], last)
