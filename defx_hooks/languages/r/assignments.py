"""Giving a variable its value, with `<-` or by its name."""

from __future__ import annotations

from defx_hooks.languages.r.calls import RCall, bind, function, is_input, syntax
from defx_hooks.languages.r.evaluation import REvaluator
from defx_hooks.languages.r.labels import set_attribute
from defx_hooks.languages.r.replacing import changes_no_values, column_or_missing, renamed_by_test, replaced
from defx_hooks.languages.r.syntax import Expr, make_call
from defx_hooks.languages.r.values import NULL, Environment, RFrame, Unreadable, Value, items_of, text_of
from defx_hooks.languages.r.whole_frames import unknown_result


@syntax("<- <<-")
def _assign(run: REvaluator, expr: Expr, env: Environment) -> Value:
    target, call = expr.operand(), RCall(run, "<-", [], env, expr.site)
    if changes_no_values(target):
        set_attribute(call, target, expr.operand(1))
        return NULL
    outer, run.target = run.target, target
    try:
        value = run.evaluate(expr.operand(1), env)
    finally:
        run.target = outer
    value = call.as_frame(value) if is_input(value) else value
    name, whole = _whole_variable(call, target, value)
    holder = env
    if expr.text == "<<-":
        holder = next((each for each in list(env.chain())[1:] if name in each.variables), run.globals)
    bind(call, holder, name, whole)
    return value


def _whole_variable(call: RCall, target: Expr, value: Value) -> tuple[str, Value]:
    """For `d$X[rows] <- value`: the name d, and all that it holds afterwards."""
    run, root = call.run, (target := _as_cells(target))
    while root.kind == "call":
        root = root.operand()
    if root is target:
        return target.text, value
    old = run.evaluate(root, call.env)
    old = call.as_frame(old) if is_input(old) else old
    try:
        if renamed := renamed_by_test(call, target, old, value):
            return root.text, renamed
        while target is not root:
            owner = target.operand()
            if owner is root:
                before = old
            elif isinstance(old, RFrame) and owner.is_call("$"):
                before = column_or_missing(old, owner.operand(1).text)
            else:
                before = run.evaluate(owner, call.env)
            target, value = owner, replaced(call, target, before, value)
    except Unreadable as error:
        frame = call.as_frame(old)
        cause = call.cause(f"this assignment {error}")
        value = frame.with_table(unknown_result(frame.table, cause, run.node(value), call.code))
    return root.text, value


def _as_cells(target: Expr) -> Expr:
    """`d[rows, ]$X` is `d[rows, "X"]`."""
    rows = target.operand()
    if not (target.is_call("$") and rows.is_call("[") and len(rows.args) == 3):
        return target
    return make_call("[", rows.operand(), rows.operand(1), Expr("text", target.operand(1).text), site=target.site)


@function("assign", "x value ...")
def _assign_by_name(call: RCall) -> Value:
    """If the name is not known, a frame that nothing else assigns is taken for the input of that name."""
    value = call.value("value")
    if name := text_of(call.value("x")):
        bind(call, call.run.globals if call.dots else call.env, name, value)
    return value


@function("tar_target", "name command ...")
def _target(call: RCall) -> Value:
    bind(call, call.run.globals, call.run.symbol(call.kept("name")), call.value("command"))
    return NULL


@function("get get0", "x ...")
def _get(call: RCall) -> Value:
    return call.run.evaluate(Expr("name", call.text("x")), call.env)


@function("list2env", "x ...")
def _list_to_variables(call: RCall) -> Value:
    for name, value in items_of(call.value("x")):
        if name:
            bind(call, call.run.globals, name, value)
    return NULL
