"""Code that is kept for later, and code that is made from text."""

from __future__ import annotations

from defx_hooks.languages.r.calls import RCall, function, kept, syntax
from defx_hooks.languages.r.evaluation import REvaluator
from defx_hooks.languages.r.functions import plain_call
from defx_hooks.languages.r.syntax import Expr, expressions_in, make_call
from defx_hooks.languages.r.texts import parsed
from defx_hooks.languages.r.values import Environment, Promise, Quoted, RFrame, Unreadable, Value, Vector, values_of
from defx_hooks.languages.r.vectors import limited_vector, single
from defx_hooks.lineage.nodes import text


@function("exprs quos vars alist params join_by enquos enexprs ensyms")
def _quote_all(call: RCall) -> Value:
    return limited_vector((own, _frozen(each)) for own, each in call.kept_items())


@function("expr quo quote bquote", "expr")
def _quote(call: RCall) -> Value:
    return _frozen(call.kept("expr"))


def _frozen(value: Value) -> Value:
    """`!!x` takes the value that x has now, and not the one that it has when the code is used."""
    if not isinstance(value, Quoted) or not any(each.is_call("!!", "!!!") for each in expressions_in(value.expr)):
        return value
    env = value.env.child()
    for each in reversed(list(value.env.chain())):
        env.variables.update(each.variables)
    return Quoted(value.expr, env, value.site)


@function("enquo enexpr ensym substitute", "arg")
def _quote_argument(call: RCall) -> Value:
    code = call.kept("arg")
    found = call.env.find(code.expr.text) if isinstance(code, Quoted) else None
    return kept(found) if isinstance(found, Promise) else found or code


@function("sym syms as.name as.symbol chr2vars parse_expr parse_exprs str2lang parse", "text ...")
def _code_from_text(call: RCall) -> Value:
    texts = [call.run.symbol(each) for each in values_of(call.value("text"))]
    if not all(texts):
        raise Unreadable("makes code from a text that is not known")
    is_code = call.name.startswith(("parse", "str2"))
    found = [Quoted(parsed(each) if is_code else Expr("name", each), call.env) for each in texts]
    return Vector.of(found) if call.name in ("syms", "chr2vars", "parse_exprs") else single(found)


@function("as_name as_string as_label deparse quo_name vars2chr", "x")
def _name_of(call: RCall) -> Value:
    names = [call.run.symbol(each) for each in values_of(call.value("x"))]
    return single(list(map(text, names))) if all(names) else plain_call(call)


@function("eval eval_tidy", "expr ...")
def _eval(call: RCall) -> Value:
    value = call.value("expr")
    data = next((each.table for each in call.values() if isinstance(each, RFrame)), call.run.table)
    with call.run.within(data):
        return call.run.unquote(value) if isinstance(value, Quoted) else value


@syntax("~")
def _formula(_: REvaluator, expr: Expr, env: Environment) -> Value:
    return Quoted(expr, env)


@syntax("!! {{")
def _unquote(run: REvaluator, expr: Expr, env: Environment) -> Value:
    """`!!x` is never a column, even if one has that name."""
    operand = expr.operand()
    found = env.find(operand.text) if operand.kind == "name" else None
    if isinstance(found, Promise):
        found = kept(found) if expr.text == "{{" else run.force(found)
    value = run.evaluate(operand, env) if found is None else found
    return run.unquote(value) if isinstance(value, Quoted) and run.table else value


@function("funs all_vars any_vars")
def _functions_of_the_dot(call: RCall) -> Value:
    """dplyr's older way to write `~ f(.)`."""
    return Vector(
        tuple((own if call.name == "funs" else call.name, as_formula(code)) for own, code in call.kept_items())
    )


def as_formula(code: Value) -> Value:
    """Code that has a dot for its argument. A function's name stays as it is."""
    if isinstance(code, Quoted) and code.expr.kind != "name":
        return Quoted(make_call("~", code.expr), code.env)
    return code
