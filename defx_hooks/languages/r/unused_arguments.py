"""Arguments that the reader has no meaning for. Unless harmless, they count for all that the call makes."""

from __future__ import annotations

import re
from functools import cache

from defx_hooks.languages.r.calls import RCall, in_table, is_input, is_usual, kept
from defx_hooks.languages.r.evaluation import Arguments, labelled
from defx_hooks.languages.r.harmless import is_harmless
from defx_hooks.languages.r.settings import settings_read_by
from defx_hooks.languages.r.syntax import Expr, expressions_in
from defx_hooks.languages.r.values import RFrame, Value, Vector, is_op, text_of
from defx_hooks.lineage.catalog import IDENTIFIERS
from defx_hooks.lineage.nodes import At, Named, Node, Term, Unclear
from defx_hooks.lineage.relations.columns import MapColumns, all_but
from defx_hooks.lineage.relations.rows import Filter
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.walking import unwrapped

_EVALUATE_ONLY_SOME = frozenset({"ifelse", "if_else", "fifelse", "switch", "missing", "&", "&&", "|", "||", "%||%"})


def unused_by_handler(call: RCall) -> Arguments:
    """After a function that is described in Python has been read."""
    if call.name in _EVALUATE_ONLY_SOME or call.name.startswith("."):
        return []
    return [(name, each) for name, each in (*call.named.items(), *call.dots) if not each.is_used]


def unused_by_library(call: RCall, definition: Expr) -> Arguments:
    """Those that the definition names nowhere. It may rightly skip one that it does name."""
    unused = _unused_parameters(definition)
    return [*(each for each in call.named.items() if each[0] in unused), *(call.dots if "..." in unused else ())]


@cache
def _unused_parameters(definition: Expr) -> frozenset[str]:
    words: set[str] = set()
    for expr in expressions_in(definition):
        words.update(re.findall(r"\{+ *([\w.]+)", expr.text) if expr.kind == "text" else [expr.text])
    takes_all = any(word.startswith(".known") for word in words)
    return frozenset(() if takes_all else (each.name for each in definition.args if each.name not in words))


def with_unused(call: RCall, result: Value, unused: Arguments) -> Value:
    """The result of a call, made to depend on these arguments and on the settings that the function reads."""
    unused = [(name, each) for name, each in unused if not is_harmless(call.name, name)]
    settings = [] if text_of(result) else list(settings_read_by(call))
    if not (unused or settings) or is_op(result, "null"):
        return result
    source = first_table(call)
    with call.run.within(source or call.run.table):
        values = [(name, call.run.node(in_table(call.run, kept(each), call.env))) for name, each in unused]
    nodes = [
        labelled(name, node) for name, node in sorted(values, key=lambda pair: pair[0]) if not is_usual(name, node)
    ]
    if not (nodes or settings):
        return result
    return _depending(result, At(call.code, Term("options", "", *nodes, *settings)), source)


def _depending(value: Value, options: Node, source: Table | None) -> Value:
    def change(name: str, column: Node) -> Node:
        if not is_made(column, source, name):
            return column
        return Named(name, Unclear("with options", "", column, options), (), (options, name))

    if isinstance(value, RFrame):
        return value.with_table(Filter(MapColumns(value.table, all_but(IDENTIFIERS), change), options, picks=False))
    if isinstance(value, Vector):
        return Vector(tuple((name, _depending(each, options, source)) for name, each in value.items))
    return Unclear("with options", "", value, options) if isinstance(value, Node) else value


def first_table(call: RCall) -> Table | None:
    values = (each.value for _, each in call.arguments if each.value)
    return next((call.as_frame(each).table for each in values if isinstance(each, RFrame) or is_input(each)), None)


def is_made(column: Node, source: Table | None, name: str) -> bool:
    """Whether a call's result has another value in a column than the table that the call was given."""
    return not (source and source.has(name) and unwrapped(column) is unwrapped(source.column(name)))
