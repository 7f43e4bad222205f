"""The functions that give a column's value and are known by their names alone."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeGuard

from defx_hooks.languages.frames import parts_in_the_row, reads_the_row
from defx_hooks.languages.r.calls import RCall, function
from defx_hooks.languages.r.column_types import blanks_made_missing, type_of, without_blanks, without_class
from defx_hooks.languages.r.conditions import as_text, as_value, chain, condition_in, is_logical, is_missing
from defx_hooks.languages.r.function_names import AGGREGATES, PARAMETERS, SAME_AS, WINDOWS, WITHIN_THE_ROW
from defx_hooks.languages.r.harmless import UNCHANGED
from defx_hooks.languages.r.nodes import FrameTerm, WithValueLabels
from defx_hooks.languages.r.other_rows import across_rows, home_of
from defx_hooks.languages.r.values import NULL, RFrame, Unreadable, Value, Vector, bare, is_op
from defx_hooks.languages.r.whole_frames import changed_columns
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.catalog import IDENTIFIERS
from defx_hooks.lineage.nodes import Assumed, At, Call, If, Named, Node, Operation, Over, Term, number, text
from defx_hooks.lineage.relations.columns import NamesWhere, Project
from defx_hooks.lineage.relations.describe import TEXT
from defx_hooks.lineage.walking import unwrapped, walk

_READ_LEVELS = ("as.numeric", "as.integer", "levels", "nlevels")
_WRITE_TEXT = ("sprintf", "format", "nchar", "str_")
_OF_ANY_ORDER = ("sort", "min", "max", "sum", "mean", "median")
_USE_THE_ORDER = WINDOWS | {"first", "last", "lag", "lead", "seq_along", "head", "tail", "subset"}


@function(" ".join(WITHIN_THE_ROW))
def plain_call(call: RCall) -> Value:
    name, args = SAME_AS.get(call.name, call.name), _arguments(call)
    if name.startswith("as.") and args and is_op(args[0], "missing"):
        return args[0]
    if name in ("as.numeric", "as.integer") and len(args) == 1 and is_logical(test := call.nodes()[0]):
        return call.apply(text("ifelse"), test, number(1), number(0))
    if call.name == "as_factor" and args:
        parts = walk(args[0], lambda node: node.args[:1] if node.text == "class<-" else node.passed_on)
        args += tuple(each.labels for each in parts if isinstance(each, WithValueLabels))
    if name in _READ_LEVELS and args and (made_by := _levels_from_data(args[0])):
        return Call(name, across_rows(call, "level", args, is_ordered=made_by == "as_factor"), *args)
    if name == "cut" and args[1:] and is_op(args[1], "number"):  # the groups follow from the range of the values
        return Call(name, across_rows(call, "range", args[:1], is_ordered=False), *args)
    if name.startswith(_WRITE_TEXT):
        args = tuple(map(as_text, args))
    value = Call(name, *map(_within_the_row, args))
    if name == "format" and reads_the_row(value) and not any(is_op(each, "text") for each in args):
        return Assumed(Assumption.SAME_WIDTH, value, across_rows(call, "range", args[:1], is_ordered=False))
    return value


def _within_the_row(value: Node) -> Node:
    """To `rowSums()` and the like, it makes no difference which other rows a frame has."""
    is_frame = isinstance(value, FrameTerm) and value.args[:1] == (value.table.rows,)
    return value.with_args(value.args[1:]) if is_frame else value


def _levels_from_data(value: Node) -> str:
    """The function that made a factor, if it was given no levels."""
    made = unwrapped(value, (At, Named))
    has_none = made.text in ("as.factor", "as_factor") or (made.text == "factor" and made.args[1:2] == (NULL,))
    return made.text if has_none else ""


def _arguments(call: RCall) -> tuple[Node, ...]:
    """Naming one of the first arguments makes no difference. A missing condition is not FALSE to these functions."""
    named, rest = dict(call.arguments), [each for each in call.arguments if not each[0]]
    first = []
    for own in PARAMETERS.get(call.name, ("x",)):
        if own not in named and not rest:
            break
        first.append(("", named.pop(own)) if own in named else rest.pop(0))
    return tuple(map(as_value, call.nodes([*first, *rest, *(each for each in named.items() if each[0])])))


@function("replace", "x list values")
def _replace(call: RCall) -> Value:
    test = condition_in(call.node("list"))
    if isinstance(call.value("x"), RFrame):
        raise Unreadable("sets columns that are not known")
    return chain([(test, call.node("values"))], call.node("x")) if is_logical(test) else plain_call(call)


def is_column(value: Value, call: RCall) -> TypeGuard[Node]:
    """Outside a verb, a name that nothing assigns is taken for a frame."""
    return isinstance(value, Node) and bool(call.run.table or not is_op(value, "object", "unknown"))


@function("convert_blanks_to_na zap_empty", "x")
def _blanks_to_missing(call: RCall) -> Value:
    value = call.value("x")
    if is_column(value, call):
        return without_blanks(value)
    frame = call.as_frame(value)
    return frame.with_table(blanks_made_missing(frame.table))


@function("convert_na_to_blanks", "x")
def _missing_to_blanks(call: RCall) -> Value:
    value, cell = call.value("x"), Term("column")
    if is_column(value, call):
        return If(is_missing(value), text(""), value)
    frame = call.as_frame(value)
    texts = NamesWhere(lambda name: name not in IDENTIFIERS and type_of(frame.table, name) == TEXT)
    return frame.with_table(changed_columns(frame.table, texts, If(is_missing(cell), text(""), cell), cell, call.code))


@function("pmin pmax")
def _in_any_order(call: RCall) -> Value:
    return Call(call.name, Operation("set", *map(as_value, call.nodes())))


@function(" ".join([*AGGREGATES, *WINDOWS]))
def aggregate(call: RCall) -> Value:
    args = _arguments(call)
    if call.name in _OF_ANY_ORDER:
        args = tuple(_in_any_order_of_rows(call, each) for each in args)
    options = (node.text for each in args if each.op == "argument" for node in parts_in_the_row(each))
    is_ordered = call.name not in AGGREGATES or any(map(_USE_THE_ORDER.__contains__, options))
    return across_rows(call, call.name, args, is_ordered)


def _in_any_order_of_rows(call: RCall, values: Node) -> Node:
    """To `sort(unique(x))` it does not matter in which order `unique()` gives the values."""
    inner = bare(values)
    if not (isinstance(inner, Over) and inner.text in ("unique", "na.omit", "rev")):
        return values
    args = [_in_any_order_of_rows(call, each) for each in inner.values]
    return across_rows(call, inner.text, args, is_ordered=False, home=home_of([values]))


@function("match", "x table ...")
def _match(call: RCall) -> Value:
    table = call.node("table")
    if reads_the_row(table):
        table = across_rows(call, "values", [table], is_ordered=True)
    return Call("match", call.node("x"), table, *call.nodes(call.dots))


@function(UNCHANGED)
def unchanged(call: RCall) -> Value:
    """The first argument. A frame remembers the dataset whose specification it has been through."""
    in_order = sorted(call.arguments, key=lambda argument: bool(argument[0]))
    value = call.run.force(in_order[0][1]) if in_order else NULL
    for _, argument in in_order:
        argument.is_used = True
    named = (call.run.force(each) for _, each in in_order if each.code.expr.kind == "name")
    dataset = next((bare(call.run.node(each)).text for each in named if is_op(each, "spec")), "")
    return replace(value, dataset=dataset) if dataset and isinstance(value, RFrame) else value


@function("as.data.frame as_tibble as.tibble as_data_frame tbl_df list2DF as.data.table copy", "x ...")
def _as_another_frame(call: RCall) -> Value:
    """A new frame, which what data.table later does to the old one leaves as it is."""
    value = call.value("x")
    if isinstance(value, Vector) and call.name != "copy":
        return call.apply(text("tibble"), value)
    return value.grouped() if isinstance(value, RFrame) else value


@function("unclass as.vector", "x ...")
def _unclass(call: RCall) -> Value:
    value = call.value("x")
    return without_class(value) if isinstance(value, Node) else value


@function("drop_unspec_vars remove_tmp_vars")
def _drop_unlisted(call: RCall) -> Value:
    frame = call.as_frame(unchanged(call))
    return frame.with_table(Project(frame.table, rule=Term("rule", call.name)))


@function(".known .known_aggregate .known_window", "")
def _known(call: RCall) -> Value:
    """The value of the library function that calls this. It depends on each of its parameters."""
    args = tuple(as_value(call.run.node(call.run.force(each))) for each in call.env.variables.values())
    if call.name == ".known":
        return Call(call.env.function, *args)
    return across_rows(call, call.env.function, args, is_ordered=call.name == ".known_window")


@function(".value", ".name ...")
def _value(call: RCall) -> Value:
    """A value within the row that depends on exactly these arguments."""
    return Call(call.text(".name"), *call.nodes(call.dots))


@function(".as_text", "x")
def _as_text(call: RCall) -> Value:
    return as_text(call.node("x"))
