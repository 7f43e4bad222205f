"""Python's built-in functions, the methods of a text, and the parts of the standard library that build paths."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import PurePosixPath
from string import Formatter
from typing import Any

from defx_hooks.core.text import word_set
from defx_hooks.languages.python.containers import (
    Item,
    as_array,
    as_dictionary,
    as_series,
    dictionary_method,
    iterate,
    look_up,
    mapped,
)
from defx_hooks.languages.python.dataframes.libraries import plain_call, sequence
from defx_hooks.languages.python.dataframes.series import in_the_row, series_method, single_value, window
from defx_hooks.languages.python.memory import ProgramStopError
from defx_hooks.languages.python.operators import LONGEST, code_of, joined
from defx_hooks.languages.python.session import PyCall
from defx_hooks.languages.python.texts import as_text
from defx_hooks.languages.python.values import (
    NONE,
    AnyNumberOf,
    BoundMethod,
    DataFrame,
    Imported,
    Literal,
    Namespace,
    NotUnderstoodError,
    PartialCall,
    PyDict,
    PyList,
    PyValue,
    Series,
    StudyFunction,
    items_of,
    key_of,
    node_of,
    text_of,
)
from defx_hooks.lineage.nodes import At, Call, Unclear

_TEXT_METHODS = word_set(
    "upper lower title capitalize strip lstrip rstrip replace split rsplit startswith endswith removeprefix "
    "removesuffix partition rpartition isdigit isupper islower splitlines join find count"
)
_SAME_PATH = word_set("resolve absolute expanduser as_posix abspath realpath normpath fspath")
_IN_ORDER = word_set(
    "iter reversed accumulate pairwise islice takewhile dropwhile groupby cycle"
)  # go through the rows
_ON_CONSTANTS: dict[str, Callable[..., Any]] = {
    "str": str, "int": int, "float": float, "bool": bool, "len": len, "abs": abs, "min": min, "max": max, "sum": sum,
    "sorted": sorted,
}  # fmt: skip
_GIVES_AN_ITERATOR = re.compile(r"builtins\.(iter|map|filter|zip|enumerate|reversed)|itertools\..*")
_MOST_UNROLLED = 500  # a longer range is followed once, for any of its numbers


def constant_of(value: Item) -> Any:
    if isinstance(value, PyList) and all(isinstance(each, Literal) for each in value.slot.value):
        return tuple(map(constant_of, value.slot.value))
    if not isinstance(value, Literal):
        raise NotUnderstoodError
    return value.value


def _worked_out(function: Callable[..., Any], given: PyCall, values: Sequence[PyValue]) -> PyValue | None:
    """The result of a function of Python itself, if all its arguments are constants."""
    with suppress(NotUnderstoodError, ArithmeticError, TypeError, ValueError):
        result = function(*map(constant_of, values), **{key: constant_of(each) for key, each in given.keywords.items()})
        if isinstance(result, (list, tuple)):
            return PyList(map(Literal, result), code=code_of(values))
        if not isinstance(result, str) or len(result) <= LONGEST:
            return Literal(result, code_of(values))
    return None


def text_method(owner: Literal, method: PyCall) -> PyValue:
    action, text = method.name, text_of(owner)
    if action in _TEXT_METHODS:
        found = _worked_out(getattr(str, action), method, [owner, *method.args])
        if found:
            return found
    if text is not None and action == "format":
        with suppress(LookupError, ValueError):
            return _format(text, method)
    if action == "join" and isinstance(series := as_series(method.fresh().need(0)), Series):
        return series_method(series, method.inner("implode", owner))
    return path_method(owner, method) or in_the_row(Series(node_of(owner)), method)


def path_method(owner: PyValue, method: PyCall) -> PyValue | None:
    if method.name == "joinpath":
        return _path([owner, *method.args])
    if method.name in ("glob", "rglob"):
        return Series(Call("glob", node_of(_path([owner, *method.args]))))
    return owner if method.name in _SAME_PATH else None


def path_attribute(owner: PyValue, name: str) -> PyValue | None:
    if (text := text_of(owner)) is None or name not in ("parent", "stem", "name", "suffix"):
        return None
    return Literal(str(getattr(PurePosixPath(text), name)), code_of([owner]))


def _path(parts: Sequence[PyValue]) -> PyValue:
    return joined([each for part in parts for each in (Literal("/"), part)][1:]) if parts else Literal(".")


def _format(template: str, method: PyCall) -> PyValue:
    parts: list[PyValue] = []
    for position, (before, field, spec, conversion) in enumerate(Formatter().parse(template)):
        parts.append(Literal(before))
        if field is not None:
            value = method.keywords[field] if field.isidentifier() else method.args[int(field or position)]
            parts.append(formatted(value, f"!{conversion}{spec}" if conversion else spec or ""))
    return joined(parts)


def formatted(value: PyValue, spec: str) -> PyValue:
    """A value in an f-string."""
    if isinstance(value, Literal) and len(spec) < 5:
        with suppress(TypeError, ValueError):
            return Literal(format(value.value, spec), value.code)
    return Series(Call(f"format {spec}", node_of(value))) if spec else value


def standard_function(path: str, function: PyCall) -> PyValue:
    """No function of the standard library changes a frame. One that is not followed is compared as it is written."""
    result = _result(path, function)
    return PyList(iterate(result), "iterator", code_of([result])) if _GIVES_AN_ITERATOR.fullmatch(path) else result


def _result(path: str, function: PyCall) -> PyValue:
    with suppress(NotUnderstoodError):
        if special := _FUNCTIONS.get(path.removeprefix("builtins.")):
            return special(function)
    if not function.args:
        return plain_call(function.fresh())
    first, *others = function.args
    if path.startswith("builtins.str."):
        return function.run(BoundMethod(first, function.name), *others)
    return first if function.name in _SAME_PATH else _built_in(first, function)


def _built_in(first: PyValue, function: PyCall) -> PyValue:
    action = function.name
    if action in _ON_CONSTANTS and (found := _worked_out(_ON_CONSTANTS[action], function, function.args)):
        return found
    if action == "len" and isinstance(first, DataFrame):
        return single_value(Series(node_of(NONE), first.view), first.view.over("size", [], is_ordered=False))
    if action == "len" and isinstance(first, PyList) and not any(isinstance(x, AnyNumberOf) for x in first.slot.value):
        return Literal(len(first.slot.value))
    series = as_series(first)
    if isinstance(series, Series) and len(function.args) == 1 and action in _ON_SERIES:
        own = series if action == "abs" else as_array(series)
        return function.run(BoundMethod(own, _ON_SERIES[action]), **function.keywords)
    if isinstance(series, Series) and series.view and action in _IN_ORDER:
        return as_array(window(series, replace(function, args=function.args[1:]).fresh()))
    if action in ("str", "repr") and isinstance(first, Series):
        function = replace(function, args=[replace(first, node=as_text(first.node)), *function.args[1:]])
    make = partial(Unclear, "converted") if action in ("str", "int", "float") else Call
    return function.fresh().with_rest([], lambda *nodes: make(action, *nodes))


def _collection(function: PyCall) -> PyValue:
    given = function.get(0)
    items = iterate(given) if given else ()
    if function.name.endswith("set"):
        items = list({key_of(each): each for each in items}.values())
    return PyList(items, function.name.removeprefix("frozen"), code_of(function.args))


def _dictionary(function: PyCall) -> PyValue:
    mapping = PyDict(code=code_of(function.args))
    dictionary_method(mapping, function.fresh("update"))
    return mapping


def _default_dictionary(function: PyCall) -> PyValue:
    mapping = as_dictionary(function.get(1) or PyList([]))
    mapping.default = function.run(function.need(0))
    return mapping


def _range(function: PyCall) -> PyValue:
    with suppress(NotUnderstoodError, TypeError, ValueError, OverflowError):
        if len(numbers := range(*map(constant_of, function.args))) <= _MOST_UNROLLED:
            return PyList(map(Literal, numbers), code=code_of(function.args))
    return sequence(function)


def _zip(function: PyCall) -> PyValue:
    columns = [iterate(each) for each in function.args]
    if all(isinstance(each, PyValue) for items in columns for each in items):
        return PyList((PyList(row, "tuple") for row in zip(*columns, strict=False)), code=code_of(function.args))
    parts = [items[0] for items in columns if len(items) == 1 and isinstance(items[0], AnyNumberOf)]
    if len(parts) < len(columns):
        raise NotUnderstoodError
    view = parts[0].view
    row = [Series(view.aligned(node_of(each.item), each.view)) if view else each.item for each in parts]
    return PyList([AnyNumberOf(PyList(row, "tuple"), tuple(test for each in parts for test in each.conditions), view)])


def _enumerate(function: PyCall) -> PyValue:
    start, found = function.constant(1, "start", default=0), list[Item]()
    for position, each in enumerate(iterate(function.need(0))):
        if isinstance(each, AnyNumberOf):
            args = [node_of(Literal(start)), *each.conditions]
            if each.view:
                number = each.view.over("position", args, is_ordered=True)
            else:
                number = Call("position", node_of(each), *args)
            found.append(each._replace(item=PyList([Series(number), each.item], "tuple")))
        else:
            found.append(PyList([Literal(start + position), each], "tuple"))
    return PyList(found, code=code_of(function.args))


def _reduce(function: PyCall) -> PyValue:
    items = [*function.args[2:], *PyList(iterate(function.need(1))).known()]
    result = items[0] if items else NONE
    for item in items[1:]:
        result = function.run(function.need(0), result, item)
    return result


def _map(function: PyCall) -> PyValue:
    if len(function.args) != 2:
        raise NotUnderstoodError
    return PyList(mapped(iterate(function.args[1]), lambda item: function.run(function.args[0], item)))


def _copy(function: PyCall) -> PyValue:
    given = function.need(0)
    return function.run(BoundMethod(given, "copy")) if isinstance(given, (DataFrame, PyList, PyDict)) else given


def _is_instance(function: PyCall) -> PyValue:
    if not isinstance(given := function.need(0), (Literal, PyList, PyDict, DataFrame)):
        raise NotUnderstoodError
    if isinstance(given, Literal):
        own = type(given.value).__name__
    elif isinstance(given, PyList):
        own = given.kind
    else:
        own = "dict" if isinstance(given, PyDict) else "DataFrame"
    kinds = [each.path.rpartition(".")[2] if isinstance(each, Imported) else "" for each in items_of(function.need(1))]
    if own not in kinds and not {*kinds} <= {"str", "list", "tuple", "set", "dict", "float", "DataFrame", "Series"}:
        raise NotUnderstoodError
    return Literal(own in kinds)


def _environment_variable(function: PyCall) -> PyValue:
    if key_of(key := function.need(0)) not in function.session.environment.slot.value:
        raise NotUnderstoodError
    return look_up(function.session.environment, key, NONE)


def _not_followed(function: PyCall) -> PyValue:
    """These may change any variable."""
    reason = "the code that exec() runs is not read" if function.name == "exec" else ""
    function.session.code.unknowns.append(function.cause(reason))
    return plain_call(function)


def _decimal(function: PyCall) -> PyValue:
    return function.with_rest([function.session.decimal_context], partial(Call, "Decimal"))


def _argument_parser(function: PyCall) -> PyValue:
    """An option's value is not known, but its default and its type are part of it."""
    parser, options = Namespace("module"), Namespace("module")

    def add_argument(given: PyCall) -> PyValue:
        flags = sorted(filter(None, map(text_of, given.args)), key=lambda flag: not flag.startswith("--"))
        name = text_of(given.keywords.get("dest")) or next(iter(flags), "").lstrip("-").replace("-", "_")
        own = (node_of(given.keywords.get(key, NONE)) for key in ("default", "type", "action"))
        options.slot(name).value = Series(At(given.code, Call(f"option {name}", *own), name))
        return NONE

    parser.slot("add_argument").value = StudyFunction(add_argument, 0, "add_argument")
    parser.slot("parse_args").value = StudyFunction(lambda _: options, 0, "parse_args")
    return parser


def _exit(function: PyCall) -> PyValue:
    raise ProgramStopError


_ON_SERIES = {"sorted": "sort_values", **{each: each for each in ("len", "min", "max", "sum", "any", "all", "abs")}}
_FUNCTIONS: dict[str, Callable[[PyCall], PyValue]] = {
    **dict.fromkeys(("list", "tuple", "set", "frozenset"), _collection),
    **dict.fromkeys(("dict", "collections.OrderedDict"), _dictionary),
    **dict.fromkeys(("pathlib.Path", "pathlib.PurePath", "os.path.join"), lambda function: _path(function.args)),
    **dict.fromkeys(("sys.exit", "exit", "quit"), _exit),
    **dict.fromkeys(("copy.copy", "copy.deepcopy"), _copy),
    **dict.fromkeys(("os.getenv", "os.environ.get"), _environment_variable),
    "argparse.ArgumentParser": _argument_parser,
    **dict.fromkeys(("exec", "globals", "setattr"), _not_followed),
    "decimal.Decimal": _decimal,
    "decimal.getcontext": lambda function: function.session.decimal_context,
    "collections.defaultdict": _default_dictionary,
    "enumerate": _enumerate,
    "functools.partial": lambda function: PartialCall(function.need(0), function.args[1:], function.keywords),
    "functools.reduce": _reduce,
    "isinstance": _is_instance,
    "map": _map,
    "print": lambda function: NONE,
    "range": _range,
    "zip": _zip,
}
