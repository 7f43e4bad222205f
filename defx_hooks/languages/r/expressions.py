"""Operators, and the functions that choose a value, such as `ifelse()` and `case_when()`."""

from __future__ import annotations

import operator
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from defx_hooks.languages.r.calls import RCall, function
from defx_hooks.languages.r.column_types import has_no_blanks, without_class
from defx_hooks.languages.r.conditions import (
    as_text,
    as_value,
    chain,
    held_test,
    is_logical,
    is_missing,
    may_be_missing,
    opposite,
)
from defx_hooks.languages.r.nodes import FrameTerm, NotAmong
from defx_hooks.languages.r.other_rows import across_rows, home_of, only_the_first, whole_column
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
from defx_hooks.lineage.catalog import Presence
from defx_hooks.lineage.nodes import (
    CONSTANTS,
    FALSE,
    MISSING,
    TRUE,
    Node,
    Operation,
    Term,
    equal,
    is_operator,
    negated,
    text,
)
from defx_hooks.lineage.walking import walk

_ARITHMETIC: dict[str, tuple[str, Callable[[float, float], Any]]] = {
    "+": ("add", operator.add), "*": ("mul", operator.mul), "-": ("sub", operator.sub), "/": ("div", operator.truediv),
    "^": ("pow", operator.pow), "%%": ("mod", operator.mod), "%/%": ("floor div", operator.floordiv),
}  # fmt: skip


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
    """`a >= b` is always `!(a < b)` in R, so both get one form."""
    sign, left, right = call.name, call.node("x"), call.node("y")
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


@function("& && | ||", "x y")
def _connective(call: RCall) -> Value:
    is_and, left = call.name[0] == "&", call.node("x")
    if (known := constant(left)) is not None:
        if bool(known) != is_and:
            return left
        if call.name in ("&&", "||") or is_op(call.node("y"), *CONSTANTS) or is_logical(call.node("y")):
            return call.node("y")
    test = Operation("and" if is_and else "or", left, call.node("y"))
    return only_the_first(call, test) if call.name in ("&&", "||") else test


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
    reads_data = any(each.op in ("source", "named") for each in walk(member))
    is_own_column = reads_data and member.op != "unknown" and not home_of([member])
    return across_rows(call, "values", [member], is_ordered=False) if is_own_column else whole_column(member)


@function("ifelse", "test yes no")
@function("fifelse", "test yes no missing")
@function("if_else", "condition true false missing ...")
def _if_else(call: RCall) -> Value:
    """Unlike `case_when()`, these give neither value when the condition is missing."""
    parameters = ("condition", "true", "false") if call.name == "if_else" else ("test", "yes", "no")
    if (known := constant(call.value(parameters[0]))) is not None:
        value = call.value(parameters[1 if known else 2])
        return only_the_first(call, value) if isinstance(value, Node) else value
    test, then, otherwise = map(call.node, parameters)
    missing = MISSING if is_op(call.value("missing"), "null") else call.node("missing")
    # In `if_else(x > 1, 1, x)`, a missing condition gives what x is.
    is_plain = not may_be_missing(test, [bare(otherwise)] if is_op(missing, "missing") else ())
    if call.name == "ifelse":
        then, otherwise = without_class(then), without_class(otherwise)
        if is_op(then, "text") or is_op(otherwise, "text"):
            then, otherwise = as_text(then), as_text(otherwise)
    if isinstance(inner := held_test(test), NotAmong):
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
