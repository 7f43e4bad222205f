"""Giving a variable its value, with `<-` or by its name."""

from __future__ import annotations

from defx_hooks.languages.r.calls import RCall, bind, function, is_input, syntax
from defx_hooks.languages.r.evaluation import REvaluator
from defx_hooks.languages.r.indexing import item
from defx_hooks.languages.r.labels import set_attribute
from defx_hooks.languages.r.replacing import changes_no_values, column_or_missing, renamed_by_test, replaced
from defx_hooks.languages.r.syntax import Expr, make_call
from defx_hooks.languages.r.values import (
    NULL,
    Environment,
    RFrame,
    Unreadable,
    Value,
    bare,
    computed,
    is_op,
    items_of,
    text_of,
    texts_of,
)
from defx_hooks.languages.r.whole_frames import unknown_result
from defx_hooks.lineage.nodes import Call, If, Node, text
from defx_hooks.lineage.walking import outcomes


@syntax("<- <<-")
def _assign(run: REvaluator, expr: Expr, env: Environment) -> Value:
    target, call = expr.operand(), RCall(run, "<-", [], env, expr.site)
    if changes_no_values(call, target):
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
    if target.kind == "call":
        _change_environment(call, run.force(env.find(name) or NULL), whole)
    bind(call, holder, name, whole)
    return value


def _change_environment(call: RCall, old: Value, new: Value) -> None:
    """Unlike a list, what `new.env()` gives is one object under all its names."""
    if not (isinstance(old, Node) and any(each.text == "new.env" for each in outcomes(old))):
        return
    for holder in call.env.chain():
        for name, value in list(holder.variables.items()):
            if isinstance(value, Node) and bare(value) is bare(old):
                bind(call, holder, name, new)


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


@function("assign", "x value ... envir")
def _assign_by_name(call: RCall) -> Value:
    """If the name is not known, a frame that nothing else assigns is taken for the input of that name."""
    value = call.value("value")
    if name := text_of(call.value("x")):
        bind(call, call.run.globals if len(call.arguments) > 2 else call.env, name, value)
        if isinstance(value, Node):
            _change_environment(call, call.value("envir"), If(text(name), value, call.node("envir")))
    return value


@function("tar_target", "name command ...")
def _target(call: RCall) -> Value:
    bind(call, call.run.globals, call.run.symbol(call.kept("name")), call.value("command"))
    return NULL


@function("get get0", "x envir ...")
def _get(call: RCall) -> Value:
    """An environment in which the program has set something is read like a list."""
    value, holder = call.run.evaluate(Expr("name", call.text("x")), call.env), call.value("envir")
    if is_op(holder, "if") and not isinstance(value, RFrame):
        return item(call, holder, call.value("x"))
    return value


@function("exists", "x ...")
def _exists(call: RCall) -> Value:
    """What runs before the program may have set it too."""
    is_set = call.env.find(text_of(call.value("x")) or "") is not None
    return Call("exists", call.node("x"), computed(is_set))


@function("rm remove", "... list")
def _remove(call: RCall) -> Value:
    names = [each.code.expr.text for own, each in call.dots if not own]
    for name in [*names, *(texts_of(call.value("list")) or ())]:
        call.env.variables.pop(name, None)
    return NULL


@function("list2env", "x ...")
def _list_to_variables(call: RCall) -> Value:
    for name, value in items_of(call.value("x")):
        if name:
            bind(call, call.run.globals, name, value)
    return NULL
