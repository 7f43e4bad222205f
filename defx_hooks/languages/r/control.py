"""Assignments, conditions and loops."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from defx_hooks.languages.r.calls import RCall, bind, function, syntax
from defx_hooks.languages.r.dataset_names import is_standard_name, member_for
from defx_hooks.languages.r.evaluation import EarlyExit, REvaluator
from defx_hooks.languages.r.harmless import NO_EFFECT
from defx_hooks.languages.r.labels import set_attribute
from defx_hooks.languages.r.nodes import Unassigned
from defx_hooks.languages.r.replacing import changes_no_values, column_or_missing, renamed_by_test, replaced
from defx_hooks.languages.r.syntax import EMPTY, Expr, make_call
from defx_hooks.languages.r.values import (
    NULL,
    Environment,
    Promise,
    Quoted,
    RFrame,
    Unreadable,
    Value,
    constant,
    is_op,
    items_of,
    text_of,
    values_of,
    with_code,
)
from defx_hooks.languages.r.vectors import is_known
from defx_hooks.languages.r.whole_frames import unknown_result
from defx_hooks.lineage.nodes import TRUE, At, Call, If, Node, Term, Unread, all_of, equal, negated, text
from defx_hooks.lineage.relations.columns import TypedRows
from defx_hooks.lineage.relations.stack import Choice

Variables = dict[str, Value | Promise]
_STOPPED = Term("stopped")
_MOST_ROUNDS = 300


class Jump(Exception):
    """`return`, `next` or `break`."""

    def __init__(self, kind: str, value: Value = NULL) -> None:
        self.kind, self.value = kind, value


@syntax("{ (")
def _block(run: REvaluator, expr: Expr, env: Environment) -> Value:
    value: Value = NULL
    for each in expr.args:
        value = run.evaluate(each.value, env)
    return value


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
    value = call.as_frame(value) if _is_input(value) else value
    name, whole = _whole_variable(call, target, value)
    holder = env
    if expr.text == "<<-":
        holder = next((each for each in list(env.chain())[1:] if name in each.variables), run.globals)
    bind(call, holder, name, whole)
    return value


def _is_input(value: Value) -> bool:
    """A dataset's name that nothing has assigned, or one that a package holds."""
    if not isinstance(value, Unassigned):
        return False
    return is_standard_name(member_for(value.text) if value.package else value.text)


def _whole_variable(call: RCall, target: Expr, value: Value) -> tuple[str, Value]:
    """For `d$X[rows] <- value`: the name d, and all that it holds afterwards."""
    run, root = call.run, (target := _as_cells(target))
    while root.kind == "call" and root.args:
        root = root.operand()
    if root is target:
        return target.text, value
    old = run.evaluate(root, call.env)
    old = call.as_frame(old) if _is_input(old) else old
    try:
        if renamed := renamed_by_test(call, target, old, value):
            return root.text, renamed
        while target is not root:
            owner = target.operand()
            is_column = isinstance(old, RFrame) and owner.is_call("$") and owner.operand() is root
            before = (
                column_or_missing(old, owner.operand(1).text)
                if is_column and isinstance(old, RFrame)
                else run.evaluate(owner, call.env)
            )
            target, value = owner, replaced(call, target, before, value)
    except Unreadable as error:
        frame = call.as_frame(old)
        cause = call.cause(f"this assignment {error}")
        value = frame.with_table(unknown_result(frame.table, cause, run.node(value), call.code))
    return root.text, value


def _as_cells(target: Expr) -> Expr:
    """`d[rows, ]$X` is `d[rows, "X"]`."""
    rows = target.operand()
    if not (target.is_call("$") and rows.is_call("[") and len(rows.args) == 3 and rows.operand(2) is EMPTY):
        return target
    return make_call("[", rows.operand(), rows.operand(1), Expr("text", target.operand(1).text), site=target.site)


class _BranchEnd(NamedTuple):
    value: Value
    variables: list[Variables]  # of each environment, from the innermost


@syntax("if")
def _if(run: REvaluator, expr: Expr, env: Environment) -> Value:
    """Read each branch that may be taken, and give each variable its value from any of them."""
    *parts, last = (each.value for each in expr.args)
    ends: list[tuple[Node, _BranchEnd]] = []
    reached: list[Node] = []  # the condition that no branch so far was taken, once only the data can tell
    decided: list[Node] = []
    for condition, body in zip(parts[::2], parts[1::2], strict=True):
        test = run.node(run.evaluate(condition, env))
        if (known := constant(test)) is None:
            test = At(env.code(condition.site), test)
            if end := _branch(run, body, env, all_of([*reached, test])):
                ends.append((test, end))
            reached = [all_of([*reached, negated(test)])]
            continue
        decided.append(test)
        if known:
            last = body
            break
    value = _merged_ends(run, env, ends, _branch(run, last, env, reached[0])) if ends else run.evaluate(last, env)
    for test in reversed(decided):
        value = with_code(value, test.code) if test.op == "at" else value
    return value


def _branch(run: REvaluator, body: Expr, env: Environment, condition: Node) -> _BranchEnd | None:
    """Read a branch, and leave the variables as they were. None if it ends with `return`, `next` or `break`."""
    before = {each: each.variables for each in env.chain()}
    first, end = len(run.exits), None
    for each in before:
        each.variables = dict(each.variables)
    try:
        end = _BranchEnd(run.evaluate(body, env), [each.variables for each in before])
    except Jump as jump:
        run.exits.append(EarlyExit(jump.kind, TRUE, jump.value, env.variables))
    run.exits[first:] = [each._replace(condition=all_of([condition, each.condition])) for each in run.exits[first:]]
    for each, variables in before.items():
        each.variables = variables
    return end


def _merged_ends(
    run: REvaluator, env: Environment, ends: list[tuple[Node, _BranchEnd]], last: _BranchEnd | None
) -> Value:
    value, variables = last or ends.pop()[1]
    for test, end in reversed(ends):
        variables = [_merged_variables(run, test, *pair) for pair in zip(end.variables, variables, strict=True)]
        value = either(run, test, end.value, value)
    for each, own in zip(env.chain(), variables, strict=True):
        each.variables = own
    return value


def _merged_variables(run: REvaluator, test: Node, these: Variables, those: Mapping[str, Value | Promise]) -> Variables:
    merged = {**those, **these}
    for name, value in these.items():
        if (other := those.get(name, value)) is not value:
            merged[name] = both = either(run, test, run.force(value), run.force(other))
            if isinstance(both, RFrame) and (last := run.code.final_write(name.upper())) and last.is_temporary:
                run.code.writes.append(last._replace(table=both.table))
    return merged


def either(run: REvaluator, test: Node, then: Value, otherwise: Value) -> Value:
    if then is otherwise or otherwise is _STOPPED:
        return then
    if then is _STOPPED:
        return otherwise
    if isinstance(then, RFrame) or isinstance(otherwise, RFrame):
        frames = [run.frame(each, run.globals, None) for each in (then, otherwise) if not is_op(each, "null")]
        tables = [frame.table for frame in frames]
        return frames[0].with_table(tables[0] if tables[0] is tables[-1] else Choice(test, *tables))
    return If(test, run.node(then), run.node(otherwise))


def finish(run: REvaluator, body: Expr, env: Environment) -> Value:
    """Evaluate a function's body, with all its ways of returning."""
    first = len(run.exits)
    try:
        value = run.evaluate(body, env)
    except Jump as jump:
        value = jump.value
    exits, run.exits[first:] = run.exits[first:], []
    for each in reversed(exits):
        value = either(run, each.condition, each.value, value)
    return value


@syntax("next break")
def _jump(_run: REvaluator, expr: Expr, _env: Environment) -> Value:
    raise Jump(expr.text)


@function("return", "value")
def _return(call: RCall) -> Value:
    raise Jump("return", call.value("value"))


@function("stop abort cli_abort quit q")
def _stop(_: RCall) -> Value:
    """A run that stops stores nothing, so this branch gives no value."""
    return _STOPPED


@function("switch", "EXPR ...")
def _switch(call: RCall) -> Value:
    subject, options = call.node("EXPR"), call.dots
    if (known := text_of(subject)) is not None:
        found = (
            at
            for at, (own, _) in enumerate(options)
            if known == (own or str(at + 1)) or (not own and is_op(subject, "text"))
        )
        rest = [each for _, each in options[next(found, len(options)) :] if each.code.expr.kind != "empty"]
        return call.run.force(rest[0]) if rest else NULL
    value: Value = NULL
    last: Value = NULL
    for position, (own, each) in reversed(list(enumerate(options, 1))):
        last = last if each.code.expr.kind == "empty" else call.run.force(each)
        is_default = not own and position == len(options)
        value = last if is_default else either(call.run, equal(subject, text(own or str(position))), last, value)
    return value


@syntax("for while repeat")
def _loop(run: REvaluator, expr: Expr, env: Environment) -> Value:
    body = expr.args[-1].value
    control = run.evaluate(expr.args[-2].value, env) if len(expr.args) > 1 else TRUE
    if expr.text == "while" and _known_rounds(run, expr, env):
        return NULL
    if expr.text == "for" and is_known(control) and len(values_of(control)) <= _MOST_ROUNDS:
        for value in values_of(control):
            env.variables[expr.operand().text] = value
            if not _one_round(run, body, env):
                break
        return NULL
    before, rounds = dict(env.variables), run.node(control)
    if expr.text == "for":
        env.variables[expr.operand().text] = Term("each", "", rounds)
    _one_round(run, body, env)
    cause = RCall(run, expr.text, [], env, expr.site).cause("only the data can tell how often this loop runs")
    for name, new in list(env.variables.items()):
        old = before.get(name)
        if isinstance(new, RFrame) and new is not old:
            earlier = old.table if isinstance(old, RFrame) else TypedRows()
            table = Choice(Unread(cause, Term("repeated", "", rounds)), new.table, earlier)
            bind(RCall(run, expr.text, [], env, expr.site), env, name, new.with_table(table))
        elif isinstance(new, Node) and new is not old:
            env.variables[name] = Unread(cause, Term("repeated", "", rounds, new))
    return NULL


def _known_rounds(run: REvaluator, loop: Expr, env: Environment) -> bool:
    """Read a `while` loop as long as its condition is known. Whether that is to its end."""
    for _ in range(0 if loop.operand().kind in ("number", "name") else _MOST_ROUNDS):
        if (known := constant(run.evaluate(loop.operand(), env))) is None:
            return False
        if not known or not _one_round(run, loop.operand(1), env):
            return True
    return False


def _one_round(run: REvaluator, body: Expr, env: Environment) -> bool:
    """Whether the loop goes on."""
    first, goes_on = len(run.exits), True
    try:
        run.evaluate(body, env)
    except Jump as jump:
        if jump.kind == "return":
            raise
        goes_on = jump.kind == "next"
    exits, run.exits[first:] = run.exits[first:], [each for each in run.exits[first:] if each.kind == "return"]
    for each in reversed(exits):
        if each.kind != "return":
            test = each.condition if each.kind == "next" else Term("break", "", each.condition)
            env.variables = _merged_variables(run, test, each.variables, env.variables)
    return goes_on


@function(NO_EFFECT)
def _no_effect(_: RCall) -> Value:
    return NULL


@function("tryCatch withCallingHandlers system.time", "expr ...")
def _try(call: RCall) -> Value:
    """A handler gives the value where the expression fails."""
    value = call.value("expr")
    for own, handler in call.dots if call.name == "tryCatch" else ():
        if own != "finally" and isinstance(value, Node) and not is_op(value, "null", "object", "unknown"):
            value = either(call.run, Term("fails", own), call.apply(call.run.force(handler), Term("condition")), value)
    return value


@function("options Sys.setenv set_admiral_options")
def _set_options(call: RCall) -> Value:
    call.run.settings.update((own, with_code(call.run.force(each), call.code)) for own, each in call.dots)
    return NULL


@function("set.seed")
def _set_seed(call: RCall) -> Value:
    call.run.settings["seed"] = At(call.code, Term("seed", "", *call.nodes()))
    return NULL


@function("Sys.setlocale", "category locale")
def _set_locale(call: RCall) -> Value:
    category = call.text("category", "LC_ALL")
    for each in ("LC_TIME", "LC_COLLATE") if category == "LC_ALL" else [category]:
        call.run.settings[each] = At(call.code, call.node("locale"))
    return NULL


@function("getOption Sys.getenv .option", "x default ...")
def _get_option(call: RCall) -> Value:
    if (found := call.run.settings.get(text_of(call.value("x")) or "")) is not None:
        return found
    return call.value("default") if call.name == ".option" else Call(call.name, *call.nodes())


@function("local", "expr ...")
def _local(call: RCall) -> Value:
    code = call.kept("expr")
    return finish(call.run, code.expr, code.env.child()) if isinstance(code, Quoted) else code


@function("match.arg arg_match", "arg ...")
def _first_choice(call: RCall) -> Value:
    return (values_of(call.value("arg")) or [NULL])[0]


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
