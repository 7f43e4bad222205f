"""Which code runs: blocks, conditions, loops, errors and other files."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from defx_hooks.languages.frames import reads_the_row
from defx_hooks.languages.r.calls import RCall, bind, function, syntax
from defx_hooks.languages.r.conditions import lists_values
from defx_hooks.languages.r.evaluation import EarlyExit, REvaluator
from defx_hooks.languages.r.files import statements
from defx_hooks.languages.r.harmless import NO_EFFECT
from defx_hooks.languages.r.other_rows import of_a_single_row
from defx_hooks.languages.r.storage import path_of
from defx_hooks.languages.r.syntax import Expr
from defx_hooks.languages.r.values import (
    NULL,
    Environment,
    Promise,
    Quoted,
    RFrame,
    Value,
    as_role,
    constant,
    is_op,
    text_of,
    values_of,
    with_code,
)
from defx_hooks.languages.r.vectors import is_known
from defx_hooks.lineage.model import UNRESOLVED
from defx_hooks.lineage.nodes import TRUE, At, If, Node, Operation, Term, Unread, all_of, equal, negated, text
from defx_hooks.lineage.relations.columns import TypedRows, with_values
from defx_hooks.lineage.relations.opaque import OpaqueStep
from defx_hooks.lineage.relations.stack import Choice
from defx_hooks.lineage.relations.table import Table

Variables = dict[str, Value | Promise]
_STOPPED, _WARNED = Term("stopped"), Term("null")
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
        is_unused = each is not expr.args[-1] and not each.value.is_call("<-", "<<-")
        if is_unused and is_op(value, "call", "unknown"):
            run.may_fail.append(run.node(value))
    return value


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
            test = At(env.code(condition.site), of_a_single_row(test))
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
        value = with_code(value, test.code)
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
                run.code.writes.append(last.with_table(both.table))
    return merged


def either(run: REvaluator, test: Node, then: Value, otherwise: Value) -> Value:
    if then is otherwise:
        return then
    if _WARNED in (then, otherwise):
        run.may_fail.append(test if then is _WARNED else negated(test))
    if _STOPPED in (then, otherwise):
        _stop_if(run, [test if then is _STOPPED else negated(test)])
        return otherwise if then is _STOPPED else then
    if isinstance(then, RFrame) or isinstance(otherwise, RFrame):
        frames = [run.frame(each, run.globals, None) for each in (then, otherwise) if not is_op(each, "null")]
        return _either_frame(test, frames[0], frames[-1])
    return If(test, run.node(then), run.node(otherwise), may_be_missing=lists_values(test))


def _either_frame(test: Node, then: RFrame, otherwise: RFrame) -> RFrame:
    """If their groups differ, the result has the keys of both, and one more that says which are used."""
    table: Table = Choice(test, then.table, otherwise.table)
    if then.groups == otherwise.groups:
        return then.with_table(table)
    keys = (Term("keys", " ".join(sorted(each.groups))) for each in (then, otherwise))
    table = with_values(table, {"group by a condition": If(test, *keys)}, ())
    groups = *then.groups, *otherwise.groups, "group by a condition"
    return then.with_table(table).grouped(groups, then.group_code + otherwise.group_code)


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
    for code in env.on_exit:
        run.force(code)
    return value


@function("on.exit", "expr add")
def _on_exit(call: RCall) -> Value:
    earlier = call.env.on_exit if call.flag("add") else ()
    call.env.on_exit = [*earlier, *filter(None, [call.named.get("expr")])]
    return NULL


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


@function("stopifnot")
def _stop_unless(call: RCall) -> Value:
    _stop_if(call.run, [negated(call.run.node(test)) for test in call.values()])
    return NULL


def _stop_if(run: REvaluator, tests: list[Node]) -> None:
    run.may_fail += tests
    run.code.stops.append(lambda: tests)


@function("warning warn cli_warn")
def _warn(_: RCall) -> Value:
    return _WARNED


@function("switch", "EXPR ...")
def _switch(call: RCall) -> Value:
    subject, options = call.node("EXPR"), call.dots
    if (known := text_of(subject)) is not None:
        has_default = is_op(subject, "text")
        found = (
            at for at, (own, _) in enumerate(options) if known == (own or str(at + 1)) or (has_default and not own)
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
    call = RCall(run, expr.text, [], env, expr.site)
    cause = call.cause("only the data can tell how often this loop runs")
    for name, new in list(env.variables.items()):
        old = before.get(name)
        if isinstance(new, RFrame) and new is not old:
            earlier = old.table if isinstance(old, RFrame) else TypedRows()
            table = Choice(Unread(cause, Term("repeated", "", rounds)), new.table, earlier)
            bind(call, env, name, new.with_table(table))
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
    run, first = call.run, len(call.run.may_fail)
    value = call.value("expr")
    causes = Operation("set", *filter(reads_the_row, run.may_fail[first:]))
    for own, handler in call.items() if call.name == "tryCatch" else ():
        if own != "finally" and isinstance(value, Node) and not is_op(value, "null", "object", "unknown"):
            value = either(run, Term("fails", own, causes), call.apply(handler, Term("condition")), value)
    return value


@function("local", "expr ...")
def _local(call: RCall) -> Value:
    code = call.kept("expr")
    return finish(call.run, code.expr, code.env.child()) if isinstance(code, Quoted) else code


@function("source sys.source", "file ...")
def _source(call: RCall) -> Value:
    """A file that is not found may change the frames that exist by then."""
    run, path = call.run, path_of(call.value("file"))
    tail = path.rpartition(UNRESOLVED)[2].lstrip("/\\")
    file = run.files.at_path(tail, run.open_files[-1]) if tail else None
    found = statements(file) if file and file not in run.open_files else None
    if not file or found is None:
        cause = call.cause(f"the file {path} {'cannot be read' if file else 'is not in the study'}")
        for name, value in list(run.globals.variables.items()):
            if isinstance(value, RFrame):
                bind(call, run.globals, name, value.with_table(OpaqueStep(value.table, cause)))
        return NULL
    outer, run.globals.callers = run.globals.callers, as_role(call.code, "call")
    run.open_files.append(file)
    try:
        for each in found:
            run.evaluate(each, run.globals)
    except Jump:
        pass
    finally:
        run.open_files.pop()
        run.globals.callers = outer
    return NULL
