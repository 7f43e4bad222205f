"""The verbs that keep some of the rows, or sort them."""

from __future__ import annotations

from collections.abc import Sequence

from defx_hooks.languages.frames import kept_in_order
from defx_hooks.languages.r.calls import RCall, function
from defx_hooks.languages.r.columns import assigned, column_value, mask, sort_keys, with_by
from defx_hooks.languages.r.conditions import as_value, is_missing, may_be_missing, opposite, without_guards
from defx_hooks.languages.r.evaluation import labelled
from defx_hooks.languages.r.functions import aggregate, is_column
from defx_hooks.languages.r.other_rows import across_rows, in_all_rows
from defx_hooks.languages.r.values import NULL, RFrame, Value, bare, constant
from defx_hooks.languages.r.whole_frames import columns_in_order, one_row_each
from defx_hooks.lineage.nodes import At, Name, Operation, Term, all_of
from defx_hooks.lineage.relations.rows import Filter, Sort, left_out
from defx_hooks.lineage.relations.table import Table


@function("filter filter_out", ".data ... .by .preserve")
def _filter(call: RCall) -> Value:
    frame = call.frame(".data")
    grouped = with_by(call, frame)
    tests = [column_value(call, grouped, each) for _, each in call.kept_items()]
    if call.name == "filter_out":
        test = all_of(tests)
        is_unsure = may_be_missing(test)
        tests = [Operation("or", opposite(test), is_missing(as_value(test))) if is_unsure else opposite(test)]
    if len(tests) == 1 and (test := bare(tests[0])).op == "eq":
        sides = sorted(bare(each).text for each in test.args if bare(each).op == "number" or len(bare(each).args) == 1)
        if which := {"1 row_number": "first", "n row_number": "last"}.get(" ".join(sides)):
            return _one_row(call, frame, grouped.table, grouped.groups, which)
    return frame.filtered(without_guards(all_of(tests)), call.code)


def _one_row(call: RCall, frame: RFrame, table: Table, keys: Sequence[str], which: str) -> RFrame:
    return frame.with_table(one_row_each(table, keys, (*call.code, *frame.group_code), which))


@function("slice slice_head slice_tail slice_min slice_max top_n head tail", ".data ... .by by")
def _slice(call: RCall) -> Value:
    if call.name in ("head", "tail") and not isinstance(call.value(".data"), RFrame):
        return across_rows(call, call.name, call.nodes(), is_ordered=True)
    frame = call.frame(".data")
    if call.name in ("head", "tail"):
        return _by_position(call, frame, frame.grouped())
    cut = _slice_extreme if call.name in ("slice_min", "slice_max") else _by_position
    result = cut(call, frame, with_by(call, frame))
    return result if call.name == "top_n" else result.in_group_order()


def _by_position(call: RCall, frame: RFrame, grouped: RFrame) -> RFrame:
    args = [labelled("" if own == "n" else own, column_value(call, grouped, each)) for own, each in call.kept_items()]
    only = bare(args[0]) if len(args) == 1 else NULL
    if call.name != "top_n" and (constant(only) == 1 or (not args and call.name.startswith("slice_"))):
        return _one_row(call, frame, grouped.table, grouped.groups, "last" if call.name.endswith("tail") else "first")
    if call.name == "slice" and (only.op, only.text) == ("over", "n"):
        return _one_row(call, frame, grouped.table, grouped.groups, "last")
    test = in_all_rows(mask(grouped), call.name, *args, is_ordered=call.name != "top_n")
    return frame.filtered(test, call.code)


def _slice_extreme(call: RCall, frame: RFrame, grouped: RFrame) -> RFrame:
    call.match([".data", "order_by", "...", "n", "with_ties", "by"])
    key = sort_keys(call, grouped, [call.kept("order_by")])[0]
    ordered = Sort(frame.table, [Operation("desc", key) if call.name == "slice_max" else key], call.code)
    if not call.flag("with_ties", True) and call.text("n", "1") == "1" and not call.dots:
        return _one_row(call, frame, ordered, grouped.groups, "first")
    args = column_value(call, grouped, call.kept("order_by")), Term("size", call.text("n", "1")), *call.nodes(call.dots)
    test = in_all_rows(mask(grouped), call.name, *args, is_ordered=not call.flag("with_ties", True))
    return frame.with_table(Filter(ordered, At(call.code, test)))


@function("arrange", ".data ... .by_group .locale")
def _arrange(call: RCall) -> Value:
    frame = call.frame(".data")
    keys = sort_keys(call, frame, [each for _, each in call.kept_items()])
    first = list(map(Name, frame.groups)) if call.flag(".by_group") else []
    return frame.sorted_by([*first, *keys], call.code)


@function("distinct", ".data ... .keep_all")
def _distinct(call: RCall) -> Value:
    frame, names = assigned(call, call.frame(".data"), call.dots)
    keys = list(dict.fromkeys([*frame.groups, *names]))
    if not call.dots:
        return frame.without_repeats(call.code)
    if call.flag(".keep_all"):
        return frame.with_table(one_row_each(frame.table, keys, call.code, "first"))
    return frame.with_table(kept_in_order(one_row_each(frame.table, keys, call.code), keys))


@function("na.omit", "object ...")
def _complete_rows(call: RCall) -> Value:
    if is_column(call.value("object"), call):
        return aggregate(call)
    frame = call.frame("object")
    tests = [opposite(is_missing(frame.table.column(each))) for each in frame.table.names()]
    is_listed = columns_in_order(frame.table, despite_moves=True)
    rest = [] if is_listed else [Term("complete", "", left_out(frame.table))]
    return frame.filtered(all_of([*tests, *rest]), call.code, picks=False)
