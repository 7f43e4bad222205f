"""Finds out what a call refers to, and hands it to the part of the reader that knows it."""

from __future__ import annotations

import sys
from dataclasses import replace

from defx_hooks.core.text import word_set
from defx_hooks.languages.python import harmless
from defx_hooks.languages.python.attributes import class_member
from defx_hooks.languages.python.containers import dictionary_method, list_method, mapped
from defx_hooks.languages.python.dataframes import files
from defx_hooks.languages.python.dataframes.frames import frame_method, is_frame_method
from defx_hooks.languages.python.dataframes.groups import group_by, group_method
from defx_hooks.languages.python.dataframes.indexing import if_present, row_item
from defx_hooks.languages.python.dataframes.libraries import library_function
from defx_hooks.languages.python.dataframes.merging import unstack
from defx_hooks.languages.python.dataframes.polars_expressions import selector
from defx_hooks.languages.python.dataframes.series import VALUE, series_method, unknown_method
from defx_hooks.languages.python.dataframes.series_rows import method_on_rows
from defx_hooks.languages.python.operators import truth
from defx_hooks.languages.python.scanning import READER, WRITER
from defx_hooks.languages.python.session import UNKNOWN_KEYWORDS, PyCall
from defx_hooks.languages.python.standard_library import path_method, standard_function, text_method
from defx_hooks.languages.python.unknown_calls import unknown_call, unknown_library_call, unknown_library_function
from defx_hooks.languages.python.values import (
    NONE,
    BoundMethod,
    DataFrame,
    FrameRow,
    GroupBy,
    Imported,
    Literal,
    Namespace,
    NotUnderstoodError,
    Opaque,
    PartialCall,
    PyDict,
    PyList,
    PyValue,
    Series,
    StudyFunction,
    as_frame,
    node_of,
)
from defx_hooks.lineage.nodes import Call

_DATA_LIBRARIES = frozenset({"pandas", "numpy", "polars", "pyreadstat"})
_IN_PLACE = word_set("update insert isetitem __setitem__ insert_column replace_column")
_KNOWN_PACKAGES = sys.stdlib_module_names | _DATA_LIBRARIES | harmless.PACKAGES


def is_known(path: str) -> bool:
    """Whether a dotted name is of a package that the reader knows."""
    return path.partition(".")[0] in _KNOWN_PACKAGES


def invoke(function: PyValue, given: PyCall) -> PyValue:
    given.session.memory.count_steps()
    if isinstance(function, StudyFunction):
        return function.run(given)
    if isinstance(function, PartialCall):
        args, keywords = [*function.args, *given.args], {**function.keywords, **given.keywords}
        return invoke(function.function, replace(given, args=args, keywords=keywords))
    if isinstance(function, BoundMethod):
        return call_method(function.owner, given.fresh(function.name))
    if isinstance(function, Imported):
        return _imported(function.path, given.fresh(function.path.rpartition(".")[2]))
    if isinstance(function, Namespace) and function.kind == "class":
        return _new_instance(function, given)
    if isinstance(function, Series) and function.is_single:  # something of the standard library
        return given.with_rest([function], lambda *nodes: Call("", *nodes))
    return _reader_or_writer(None, given) or unknown_call(node_of(function), given)


def _imported(path: str, given: PyCall) -> PyValue:
    package = path.partition(".")[0]
    if package not in sys.stdlib_module_names and (found := _reader_or_writer(None, given, package)):
        return found
    if path.startswith(("numpy.random.", "random.")):
        return unknown_call(Call(path), given)
    if path.startswith("polars.selectors."):
        return selector(given)
    if package in _DATA_LIBRARIES:
        try:
            return library_function(package, given)
        except NotUnderstoodError:
            return unknown_library_function(given.fresh())
    if is_known(path):
        return standard_function(path, given)
    if package == "tqdm" and given.args:
        return given.args[0]
    return unknown_call(Call(path), given)


def _reader_or_writer(owner: PyValue | None, given: PyCall, package: str = "") -> PyValue | None:
    if READER.fullmatch(given.name):
        is_pyreadstat = package == "pyreadstat" or given.name in ("read_xport", "read_sas7bdat")
        return files.read_file(given, is_pyreadstat)
    if WRITER.fullmatch(given.name):
        return files.write_file(given, owner, 0) if owner else files.write_file(given, given.get(0, "df"), 1)
    return None


def _new_instance(kind: Namespace, given: PyCall) -> PyValue:
    instance = Namespace("instance")
    instance.base = kind
    if isinstance(start := class_member(kind, "__init__"), StudyFunction):
        start.run(replace(given, args=[instance, *given.args]))
    else:  # as a dataclass does
        for name, value in [*zip(kind.fields, given.args, strict=False), *given.keywords.items()]:
            instance.slot(name).value = value
        if finish := class_member(kind, "__post_init__"):
            given.run(finish, instance)
    return instance


def call_method(owner: PyValue, method: PyCall) -> PyValue:
    if found := _reader_or_writer(owner, method):
        return found
    if isinstance(owner, Opaque) and not (owner.is_frame or is_frame_method(method.name)):
        return path_method(owner, method) or unknown_call(Call(method.name, owner.node), method, owner)
    if frame := as_frame(owner):
        return _on_frame(frame, method)
    try:
        return _on_other_value(owner, method)
    except NotUnderstoodError:
        if isinstance(owner, GroupBy):
            method = replace(method, args=[*method.args, PyList(map(Literal, owner.keys))])
            return unknown_library_call(DataFrame(owner.view), method.fresh())
        return unknown_method(owner if isinstance(owner, Series) else Series(node_of(owner)), method)


def _on_frame(frame: DataFrame, method: PyCall) -> PyValue:
    try:
        if UNKNOWN_KEYWORDS in method.keywords:
            raise NotUnderstoodError
        result = frame_method(frame, method)
    except NotUnderstoodError:
        result = unknown_library_call(frame, method.fresh())
    if changes_in_place(method) and (changed := as_frame(result)):
        method.session.update(frame, changed.view, method.code)
    return result


def changes_in_place(method: PyCall) -> bool:
    return method.name in _IN_PLACE or truth(method.keywords.get("inplace", NONE)) is not False


def _on_other_value(owner: PyValue, method: PyCall) -> PyValue:
    if isinstance(owner, Series):
        return _on_series(owner, method)
    if isinstance(owner, GroupBy):
        return group_method(owner, method)
    if isinstance(owner, Literal):
        return text_method(owner, method)
    if isinstance(owner, PyDict):
        return dictionary_method(owner, method)
    if isinstance(owner, PyList):
        return _on_column_names(owner, method) if owner.kind == "columns" else list_method(owner, method)
    if isinstance(owner, FrameRow):
        return _on_row(owner, method)
    raise NotUnderstoodError


def _on_column_names(names: PyList, method: PyCall) -> PyValue:
    if method.name in ("tolist", "to_list", "copy"):
        return list_method(names, method)
    if method.name == "get_loc":  # a name stands for its position
        return method.need(0, "key")
    if method.name not in ("upper", "lower", "strip", "replace"):
        raise NotUnderstoodError
    return PyList(mapped(names.slot.value, lambda each: call_method(each, method.fresh())), "columns")


def _on_series(series: Series, method: PyCall) -> PyValue:
    if series.view and not series.accessor:
        if method.name == "groupby":
            return group_by(series.view.assigned({VALUE: series.node}, ()), method, VALUE)
        if method.name == "unstack":
            return unstack(series, method)
        if found := method_on_rows(series, method):
            return found
    return (series.is_single and path_method(series, method)) or series_method(series, method)


def _on_row(row: FrameRow, method: PyCall) -> PyValue:
    if method.name in ("copy", "to_dict", "_asdict"):
        return replace(row, frame=DataFrame(row.frame.view))
    if method.name == "get":
        key = method.need(0)
        return if_present(row.frame.view, key, row_item(row, key, method), method.get(1, "default") or NONE)
    found = frame_method(row.frame, replace(method, keywords={**method.keywords, "axis": Literal(1)}))
    return replace(row, frame=found) if isinstance(found, DataFrame) else Series(node_of(found))
