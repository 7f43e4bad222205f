"""The methods of a pandas series, of a polars expression, and of a single value."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from defx_hooks.core.text import word_set
from defx_hooks.languages.python.containers import as_array, as_dictionary, iterate, look_up
from defx_hooks.languages.python.dataframes.views import IGNORE_REPEATS, FrameView
from defx_hooks.languages.python.operators import (
    COMPARISONS,
    binary,
    code_of,
    combined,
    compare,
    contains,
    is_missing,
    is_test,
    truth,
)
from defx_hooks.languages.python.session import PyCall
from defx_hooks.languages.python.texts import as_text
from defx_hooks.languages.python.values import (
    NONE,
    BoundMethod,
    Imported,
    NotUnderstoodError,
    PartialCall,
    PyDict,
    PyList,
    PyValue,
    Series,
    StudyFunction,
    items_of,
    node_of,
    text_of,
    with_code,
)
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.binding import bind, scope_of
from defx_hooks.lineage.dialect import Dialect
from defx_hooks.lineage.nodes import (
    CONSTANTS,
    MISSING,
    TRUE,
    Aggregate,
    Assumed,
    At,
    Brought,
    By,
    Call,
    If,
    Name,
    Node,
    Unclear,
    Unread,
    all_of,
    negated,
    number,
)
from defx_hooks.lineage.relations.rows import Rearrange
from defx_hooks.lineage.sites import Sites
from defx_hooks.lineage.walking import fold, unwrapped, walk

DIALECT = Dialect(
    "",  # pandas and polars differ
    {
        "abs": "abs", "sqrt": "sqrt", "floor": "floor", "ceil": "ceiling", "exp": "exp", "log10": "log10",
        "round": "round to digits", "coalesce": "first present", "upper": "upper", "lower": "lower",
        **dict.fromkeys(("strip", "lstrip", "rstrip"), "trim"),
    },
)  # fmt: skip
AGGREGATES = word_set(
    "min max sum mean median std var sem prod product count size len nunique n_unique any all quantile mode skew kurt "
    "null_count nanmin nanmax nansum nanmean nanmedian percentile average corr cov"
)
ORDERED_AGGREGATES = word_set("first last idxmin idxmax argmin argmax arg_min arg_max implode")
WINDOWS = word_set(
    "shift diff pct_change cumsum cumprod cummin cummax cumcount cum_sum cum_prod cum_min cum_max cum_count ffill "
    "bfill pad backfill forward_fill backward_fill interpolate rank duplicated is_duplicated is_unique ngroup qcut "
    "is_first_distinct is_last_distinct rolling expanding ewm reverse rle_id factorize roll sort sort_by gather "
    "rolling_mean rolling_sum rolling_min rolling_max accumulate argsort flip nancumsum gradient"
)
_SKIP_MISSING = word_set("min max sum mean median std var prod any all")
_IN_THE_ROW = word_set(
    "abs round clip floor ceil sqrt log log10 exp sign cut is_finite is_infinite is_nan is_not_nan fill_nan filter "
    "drop_nulls xor eq_missing ne_missing"
)
_ON_ROWS = word_set("head tail unique")  # of a polars expression
CONVERSIONS = word_set("astype cast convert_dtypes infer_objects decode to_numeric")
_UNCHANGED = word_set("copy clone squeeze item compute to_series to_pandas rename_axis flatten ravel")
ACCESSORS = word_set("str dt cat list arr struct name")
_ARITHMETIC = {
    **{op: op for op in ("add", "sub", "mul", "truediv", "floordiv", "mod", "pow")},
    "subtract": "sub",
    "multiply": "mul",
    "div": "truediv",
    "divide": "truediv",
    "and_": "and",
    "or_": "or",
}
_PARAMETERS = {
    "round": ("decimals",), "clip": ("lower", "upper"), "astype": ("dtype",), "replace": ("pat", "repl"),
    "slice": ("start", "stop"), **dict.fromkeys(("contains", "startswith", "endswith", "extract", "split"), ("pat",)),
}  # fmt: skip
_TYPES = {name: Call(name.removesuffix("64")) for name in ("str", "int", "float", "float64")}
_TEXT_TYPE = re.compile("(?i)str|utf8")
_OTHER_NAMES = {"strip_chars": "strip"}
_FUNCTIONS = (StudyFunction, Imported, BoundMethod, PartialCall)
VALUE = "0"  # the name that pandas gives to the column of a series that has none


def as_expression(value: PyValue) -> Series:
    """In polars, a text stands for the column of that name."""
    if (column := text_of(value)) is not None:
        return Series(Name(column), name=column)
    return value if isinstance(value, Series) else Series(node_of(value))


def across_rows(series: Series, function: str, args: Sequence[Node], is_ordered: bool) -> Node:
    if series.view:
        return series.view.over(function, args, is_ordered)
    return Aggregate(function, *args, is_ordered=is_ordered, ignores_repeats=function in IGNORE_REPEATS)


def aggregate(series: Series, method: PyCall) -> Series:
    """One value for all the rows, or for each group."""
    counts_rows = method.name in ("size", "len")
    args = method.rest() if counts_rows else method.rest(series)
    node = across_rows(series, "size" if counts_rows else method.name, args, method.name not in AGGREGATES)
    return single_value(series, node if is_test(series.node) else skipping_missing(node, series.view, method))


def skipping_missing(result: Node, view: FrameView | None, method: PyCall) -> Node:
    """The methods of a series or a frame skip missing values. The same functions of an array or a list do not."""
    if view and view.is_array and method.name in _SKIP_MISSING:
        return Assumed(Assumption.NONE_MISSING, result, At(method.code, Call("with missing values")))
    return result


def single_value(series: Series, node: Node) -> Series:
    """A value from a whole frame is brought in like one from another frame. It does not pick among the rows."""
    if series.view and not series.view.table.shape.groups:
        node = Brought(node, series.view.table.rows, TRUE, ())
    return Series(node, None, series.name, series.each)


def window(series: Series, method: PyCall) -> Series:
    function = method.name
    if function == "sort_by":
        method = replace(method, args=list(map(as_expression, method.fresh().all_items())))
    args = method.rest() if function in ("cumcount", "ngroup") else method.rest(series)
    ties = text_of(method.keywords.get("method") or next(iter(method.args), None))
    is_ordered = function not in ("rank", "qcut") or ties in ("first", "ordinal")
    accessor = "window" if function in ("rolling", "expanding", "ewm") else ""
    node = across_rows(series, function, args, is_ordered)
    return replace(series, node=node if is_ordered else Call(function, node, series.node), accessor=accessor)


def in_the_row(series: Series, method: PyCall) -> Series:
    function = _OTHER_NAMES.get(method.name, method.name)
    if (pattern := unwrapped(series.node, At)).text == "compile" and len(pattern.args) == 1:  # as in `re.match(p, x)`
        series = Series(At(series.node.code, pattern.args[0]))
    make = _converted if function in CONVERSIONS else Call
    return method.by_position(_PARAMETERS.get(function, ())).with_rest([series], lambda *nodes: make(function, *nodes))


def _converted(function: str, value: Node, *options: Node) -> Node:
    options = tuple(_TYPES.get(unwrapped(each).text.rpartition(".")[2], each) for each in options)
    if function == "astype" and options == (_TYPES["int"],) and is_test(value):
        return If(value, number(1), number(0))
    gives_text = any(_TEXT_TYPE.search(part.text) for each in options for part in walk(each))
    return Unclear("converted", function, as_text(value) if gives_text else value, *options)


def series_method(series: Series, method: PyCall) -> PyValue:
    action = method.name
    if series.accessor:
        return _accessor_method(replace(series, accessor=""), series.accessor, method)
    if action in _UNCHANGED:
        return replace(series)
    if action in _ON_ROWS and not series.is_single:
        return window(series, method)
    if action in _METHODS and not (series.is_single and action in ("replace", "map", "apply")):
        return method.with_options(_METHODS[action](series, method))
    if len(method.args) == 1 and not method.keywords and (found := _operator(action, series, method.args[0])):
        return found
    if series.is_single or action in _IN_THE_ROW or action in CONVERSIONS:
        return in_the_row(series, method)
    if action in AGGREGATES or action in ORDERED_AGGREGATES:
        return aggregate(series, method)
    return window(series, method) if action in WINDOWS else unknown_method(series, method)


def _operator(action: str, series: Series, other: PyValue) -> PyValue | None:
    """Methods such as `gt`, `sub` and `rsub`."""
    if action in COMPARISONS:
        return compare(action, series, other)
    if action in _ARITHMETIC:
        return binary(_ARITHMETIC[action], series, other)
    reflected = _ARITHMETIC.get(action.removeprefix("r"))
    return binary(reflected, other, series) if reflected else None


def unknown_method(series: Series, method: PyCall) -> Series:
    result = in_the_row(series, method.fresh()) if series.is_single else window(series, method.fresh())
    node = Unread(method.cause(), result.node)
    view = result.view and result.view.with_table(Rearrange(result.view.table, node))  # it may give other rows
    return replace(result, node=node, view=view, has_alias=False)


def _accessor_method(series: Series, accessor: str, method: PyCall) -> PyValue:
    if accessor == "name":
        return _with_new_name(series, method)
    if accessor == "str" and method.name in ("cat", "concat") and not (method.args or "others" in method.keywords):
        return aggregate(series, method)
    return in_the_row(series, method)


def _with_new_name(series: Series, method: PyCall) -> Series:
    """polars' `name.suffix` and its kin."""
    part = str(method.constant(0, "prefix", "suffix", default="")).replace("{", "{{").replace("}", "}}")
    pattern = {"suffix": "{}" + part, "prefix": part + "{}", "keep": "{}"}.get(method.name)
    if pattern is None:
        raise NotUnderstoodError
    return replace(
        series, name=pattern.format(series.name), each=series.each and series.each._replace(new_name=pattern)
    )


def _rename(series: Series, method: PyCall) -> PyValue:
    return replace(series, name=method.text(0, "name"), has_alias=True)


def _fill(series: Series, method: PyCall) -> PyValue:
    if (value := method.get(0, "value", "other")) is None:
        return window(series, method)
    filled = combined([series, value], _filled)
    return window(filled, method) if method.other_keywords() else filled


def _filled(value: Node, filler: Node) -> Node:
    """After a choice between constants, as `map` makes with a dictionary, it gives the last branch its value."""

    def branches(node: Node) -> tuple[Node, ...]:
        return node.passed_on if isinstance(node, (At, If)) else ()

    def rebuilt(node: Node, new: list[Node]) -> Node:
        return node.with_args((*node.args[: -len(new)], *new)) if new else node

    if all(branches(node) or node.op in CONSTANTS for node in walk(value, branches)):
        return fold(value, branches, rebuilt, {MISSING: filler})
    return Call("coalesce", value, filler)


def _where(series: Series, method: PyCall) -> PyValue:
    given = [method.called(each, series) for each in (method.need(0, "cond"), method.get(1, "other") or NONE)]
    keeps = method.name == "where"
    return combined([series, *given], lambda own, test, other: If(test, *((own, other) if keeps else (other, own))))


def _case_when(series: Series, method: PyCall) -> PyValue:
    result = series
    for pair in reversed(items_of(method.need(0, "caselist"))):
        parts = [method.called(each, series) for each in items_of(pair)]
        if len(parts) != 2:
            raise NotUnderstoodError
        result = combined([result, *parts], lambda rest, test, value: If(test, value, rest))
    return result


def _between(series: Series, method: PyCall) -> PyValue:
    bounds = [method.need(0, "left", "lower_bound"), method.need(1, "right", "upper_bound")]
    bounds = list(map(as_expression, bounds)) if method.name == "is_between" else bounds
    closed = method.constant(2, "inclusive", "closed", default="both")
    lower, upper = ("ge" if closed in ("both", "left") else "gt"), ("le" if closed in ("both", "right") else "lt")
    return binary("and", compare(lower, series, bounds[0]), compare(upper, series, bounds[1]))


def _apply(series: Series, method: PyCall) -> PyValue:
    """A function gets one value at a time."""
    function = method.need(0, "arg", "func", "function")
    if not isinstance(function, _FUNCTIONS):
        mapping = as_dictionary(function)
        return replace(_looked_up(series, mapping, mapping.default or NONE), name=series.name)
    skips_missing = method.get(None, "na_action", "skip_nulls")
    more = items_of(extra) if (extra := method.get(None, "args")) else []
    result = method.run(function, Series(series.node), *more, **method.other_keywords())
    node = node_of(result)
    return replace(series, node=Call("unless missing", node, node_of(skips_missing)) if skips_missing else node)


def _replace(series: Series, method: PyCall) -> PyValue:
    old, new = method.need(0, "to_replace", "old"), method.given(1, "value", "new")
    default = method.given(None, "default") or (series if method.name == "replace" else NONE)
    if not isinstance(old, PyDict):
        if new is None:
            return in_the_row(series, method.fresh(f"{method.name} values"))
        olds = items_of(old)
        news = items_of(new) if isinstance(new, PyList) else [new] * len(olds)
        old = PyDict(zip(olds, news, strict=False), code_of([old]))
    if truth(method.keywords.get("regex", NONE)) is not False:  # each pattern works on what those before it left
        return combined([series, old, PyList(iterate(old))], partial(Call, "replace patterns"))
    return _looked_up(series, old, default)


def _looked_up(series: Series, mapping: PyDict, default: PyValue) -> Series:
    return combined([series, look_up(mapping, series, default)], lambda _, node: node)


def _by_function(series: Series, method: PyCall) -> PyValue:
    """`pipe`, `agg` and `transform` give the whole series to a function, or name a method."""
    function = method.need(0, "func", "function")
    args, keywords = method.all_args(1), method.other_keywords()
    if action := text_of(function):
        return series_method(series, method.inner(action, *args, **keywords))
    if not isinstance(function, _FUNCTIONS):
        raise NotUnderstoodError
    return method.run(function, series, *args, **keywords)


def _over(series: Series, method: PyCall) -> PyValue:
    keys = [as_expression(each).node for each in method.all_items("partition_by")]
    order = [as_expression(each).node for each in items_of(method.get(None, "order_by") or PyList([]))]
    node = By(series.node, *keys, code=method.code)
    return replace(series, node=Call("over", node, *order) if order else node)


def _when(series: Series, method: PyCall) -> PyValue:
    """polars' `when`, `then` and `otherwise`. The branches so far are an IF that ends in an open place."""
    value = polars_condition(method) if method.name == "when" else as_expression(method.need(0, "statement"))
    tests: list[tuple[Sites, Node, Node]] = []
    node = series.node
    while (inner := unwrapped(node)).op == "if":
        tests.append((node.code, inner.args[0], inner.args[1]))
        node = inner.args[2]
    if method.name == "then" and tests:
        tests[-1], node = (*tests[-1][:2], value.node), MISSING
    else:
        node = If(value.node, MISSING, MISSING) if method.name == "when" else value.node
    for code, test, then in reversed(tests):
        node = with_code(code, If(test, then, node, may_be_missing=_compares(test)))
    return Series(node, None, series.name or (value.name if method.name == "then" else ""), series.each or value.each)


def _compares(test: Node) -> bool:
    """In polars, a comparison with a missing value is missing. A test for a missing value is not."""
    parts = walk(test, lambda node: node.args if node.op in ("at", "and", "or", "not") else ())
    return any(part.op in COMPARISONS and MISSING not in part.args for part in parts)


def polars_condition(method: PyCall) -> Series:
    tests: list[PyValue] = [as_expression(each) for each in method.all_items()]
    tests += (compare("eq", Series(Name(key)), value) for key, value in method.other_keywords().items())
    return combined(tests, lambda *nodes: all_of(nodes))


def bound(series: Series, view: FrameView) -> Node:
    """A series or an expression, in the rows of a frame."""
    return bind(series.node, scope_of(view.table)) if series.node.unbound else view.aligned(series.node, series.view)


_METHODS: dict[str, Callable[[Series, PyCall], PyValue]] = {
    **dict.fromkeys(word_set("isna isnull is_null"), lambda series, _: combined([series], is_missing)),
    **dict.fromkeys(
        word_set("notna notnull is_not_null"),
        lambda series, _: combined([series], lambda node: negated(is_missing(node))),
    ),
    **dict.fromkeys(word_set("isin is_in"), lambda series, method: contains(series, method.need(0, "values", "other"))),
    **dict.fromkeys(word_set("fillna fill_null combine_first"), _fill),
    **dict.fromkeys(word_set("where mask"), _where),
    **dict.fromkeys(word_set("between is_between"), _between),
    **dict.fromkeys(word_set("map apply map_elements progress_apply"), _apply),
    **dict.fromkeys(word_set("replace replace_strict"), _replace),
    **dict.fromkeys(word_set("pipe agg aggregate transform map_batches"), _by_function),
    **dict.fromkeys(word_set("rename alias"), _rename),
    **dict.fromkeys(word_set("when then otherwise"), _when),
    **dict.fromkeys(word_set("to_numpy tolist to_list"), lambda series, _: as_array(series)),
    "not_": lambda series, _: combined([series], negated),
    "case_when": _case_when,
    "over": _over,
}
