"""Functions that join or change texts. Constants are worked out, since they name files and variables."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from defx_hooks.languages.frames import reads_the_row
from defx_hooks.languages.r.calls import RCall, function
from defx_hooks.languages.r.column_types import type_of_value
from defx_hooks.languages.r.conditions import as_text
from defx_hooks.languages.r.functions import plain_call
from defx_hooks.languages.r.other_rows import across_rows
from defx_hooks.languages.r.syntax import Expr, make_call, parse
from defx_hooks.languages.r.values import (
    Unreadable,
    Value,
    Vector,
    bare,
    computed,
    constant,
    is_op,
    recycled,
    text_of,
    texts_of,
    values_of,
)
from defx_hooks.languages.r.vectors import single
from defx_hooks.languages.r.whole_frames import CASES
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.nodes import FALSE, TRUE, Assumed, Call, Node, text
from defx_hooks.lineage.relations.describe import TEXT

_PLAIN_PATTERN = re.compile(r"\^?(?:[\w/ -]|\\?\.)+\$?")  # it means the same to Python


@function("paste paste0 str_c file.path here path", "... sep collapse fsep ext")
def _paste(call: RCall) -> Value:
    usual = {"paste": " ", "paste0": "", "str_c": ""}.get(call.name, "/")
    separator = call.value("sep") if call.has("sep") and call.name != "paste0" else text(usual)
    results = [_joined(call, parts, separator) for parts in recycled(list(filter(values_of, call.values())))]
    if call.has("ext"):
        results = [_joined(call, [each, call.value("ext")], text(".")) for each in results]
    if is_op(call.value("collapse"), "null"):
        return single(results)
    if all(is_op(each, "text") for each in results):
        return _joined(call, results, call.value("collapse"))
    return across_rows(call, "collapse", [*map(call.run.node, results), call.node("collapse")], is_ordered=True)


def _joined(call: RCall, parts: Sequence[Value], separator: Value) -> Node:
    """`paste(a, b, sep = "-")` is `paste0(a, "-", b)`. `str_c()` differs from both, since it keeps missing values."""
    pieces: list[Node] = []
    for each in [piece for part in parts for piece in (separator, _as_text(call, part))][1:]:
        known, before = text_of(each), text_of(pieces[-1]) if pieces else None
        if known is not None and before is not None:
            pieces[-1] = computed(before + known, pieces[-1], each)
        elif known != "":
            pieces.append(call.run.node(each) if known is None else computed(known, each))
    if all(is_op(each, "text") for each in pieces):
        return pieces[0] if pieces else text("")
    return Call("str_c" if call.name == "str_c" else "paste0", *pieces)


def _as_text(call: RCall, value: Value) -> Value:
    """TRUE is not written as 1 is, and options say how a column of numbers is written."""
    if not isinstance(value, Node):
        return value
    if bare(value) in (TRUE, FALSE):
        return computed("TRUE" if constant(value) else "FALSE", value)
    settings = [call.run.node(call.run.settings[own]) for own in ("scipen", "OutDec") if own in call.run.settings]
    if settings and reads_the_row(value) and type_of_value(value) != TEXT:
        value = Assumed(Assumption.SAME_SETTINGS, value, *settings)
    return as_text(value)


@function("glue str_glue", "... .envir .sep")
def _glue(call: RCall) -> Value:
    templates = texts_of(Vector.of(call.run.force(each) for own, each in call.dots if not own))
    if templates is None:
        raise Unreadable("has a template that is not known")
    env = call.env.child()
    env.variables.update((own, call.run.force(each)) for own, each in call.dots if own[:1].isalpha())
    pieces = re.split(r"\{([^{}]*)\}", "".join(templates))
    parts = [call.run.evaluate(parsed(each), env) if at % 2 else text(each) for at, each in enumerate(pieces)]
    return _joined(call, parts, text(""))


def parsed(source: str) -> Expr:
    if (found := parse(source, None)) is None:
        raise Unreadable("is given code with a syntax error")
    return make_call("{", *found)


@function("sprintf", "fmt ...")
def _sprintf(call: RCall) -> Value:
    template, values = text_of(call.value("fmt")), call.values()
    pieces = re.split(r"(%s|%0?\d?d)", template or "%")
    if any("%" in each for each in pieces[::2]) or len(pieces) != 2 * len(values) + 1:
        return plain_call(call)
    results = []
    for row in recycled([call.value("fmt"), *values]):
        parts: list[Value] = [text(pieces[0])]
        for form, own, after in zip(pieces[1::2], row[1:], pieces[2::2], strict=True):
            if isinstance(known := constant(own), float) and known.is_integer() and form != "%s":
                own = computed(form % known, own)
            parts += [own if form == "%s" or is_op(own, "text") else Call(form, call.run.node(own)), text(after)]
        results.append(_joined(call, parts, text("")))
    return single(results)


@function(" ".join([*CASES, "as.character"]), "x ...")
def _change_text(call: RCall) -> Value:
    change: Callable[[str], str] = CASES.get(call.name, str)
    value = _as_text(call, call.value("x"))
    if is_op(value, "missing"):
        return value
    if texts := texts_of(value):
        return single([computed(change(each), value) for each in texts])
    if name := call.run.symbol(value):
        return text(change(name))
    return Call("as.character" if change is str else change.__name__, call.run.node(value), *call.nodes(call.dots))


@function("gsub sub", "pattern replacement x ...")
def _substitute(call: RCall) -> Value:
    pattern, new, old = text_of(call.value("pattern")), text_of(call.value("replacement")), texts_of(call.value("x"))
    if old and pattern and _PLAIN_PATTERN.fullmatch(pattern) and new is not None and "\\" not in new and not call.dots:
        return single([computed(re.sub(pattern, new, each, count=call.name == "sub"), *call.nodes()) for each in old])
    name = "str_replace_all" if call.name == "gsub" else "str_replace"
    return Call(name, *map(call.node, ("x", "pattern", "replacement")), *call.nodes(call.dots))
