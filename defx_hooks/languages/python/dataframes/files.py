"""The functions of pandas, polars and pyreadstat that read and write files, and the datasets that paths stand for."""

from __future__ import annotations

import re
from collections.abc import Container
from dataclasses import replace
from functools import reduce
from itertools import islice, product

from defx_hooks.languages.frames import dataset_in
from defx_hooks.languages.python import harmless
from defx_hooks.languages.python.dataframes.labels import with_labels
from defx_hooks.languages.python.dataframes.series_rows import to_frame
from defx_hooks.languages.python.dataframes.tables import EACH, each_column_of
from defx_hooks.languages.python.dataframes.views import FrameView, either_view
from defx_hooks.languages.python.operators import truth
from defx_hooks.languages.python.session import PyCall
from defx_hooks.languages.python.values import (
    NONE,
    DataFrame,
    Literal,
    Opaque,
    PyDict,
    PyList,
    PyValue,
    Series,
    Slot,
    as_frame,
    key_of,
    node_of,
    text_of,
)
from defx_hooks.lineage.assumptions import Assumption
from defx_hooks.lineage.model import UNRESOLVED, DatasetUse, is_resolved
from defx_hooks.lineage.nodes import MISSING, Assumed, At, Call, Name, Node, Unclear, Unread
from defx_hooks.lineage.relations.columns import Compute, Input, MapColumns, Project, all_but
from defx_hooks.lineage.relations.describe import Attribute, Describe, Given
from defx_hooks.lineage.relations.opaque import OpaqueStep
from defx_hooks.lineage.walking import unwrapped

_READER_FIRST = ("read_file_in_chunks", "read_file_multiprocessing")  # pyreadstat's
_PATH_KEYWORDS = (
    "filepath_or_buffer", "path_or_buf", "path", "io", "source", "file", "filename_path", "dst_path", "excel_writer",
    "workbook", "target", "file_path",
)  # fmt: skip
_SAME_FILE = re.compile(
    r"(?:.*\.)?(?:str|fspath|abspath|realpath|normpath|expanduser|resolve|absolute|as_posix|upper|lower|with_suffix"
    r"|open|ExcelWriter|ExcelFile|i?glob|sorted|item)"
)
_CHANGE_ROWS = ("skiprows", "skipfooter", "nrows", "skip_rows", "n_rows")
_NAME_COLUMNS = ("names", "new_columns", "usecols", "columns", "index_col")
_BY_COLUMN = ("dtype", "converters", "parse_dates", "schema_overrides")
_MOST_PATHS, _DEEPEST = 20, 12


def read_file(reader: PyCall, gives_metadata: bool) -> PyValue:
    if reader.name == "read_excel" and len(reader.args) > 1:
        reader = replace(reader, keywords={"sheet_name": reader.args[1], **reader.keywords})
    path = reader.get(int(reader.name in _READER_FIRST), *_PATH_KEYWORDS)
    views = [_read_dataset(reader, *dataset) for dataset in _datasets(path) or [("", UNRESOLVED)]]
    view = reduce(lambda one, other: either_view(node_of(path or NONE), one, other), views)
    frame = DataFrame(_with_options(view, reader))
    result = PyList([frame, Series(Call("metadata"))], "tuple") if gives_metadata else frame
    return PyList([result]) if reader.name == "read_file_in_chunks" or reader.get(None, "chunksize") else result


def write_file(writer: PyCall, value: PyValue | None, position: int) -> PyValue:
    if isinstance(value, Series) and value.is_single:
        value = Opaque(Unread(writer.cause("the columns of what is stored are not known"), value.node))
    frame = to_frame(value, writer) if isinstance(value, Series) and value.view else as_frame(value)
    view, session = _without_padding(frame.view) if frame else None, writer.session
    datasets = _datasets(writer.get(position, *_PATH_KEYWORDS))
    if view:
        columns = _listed(writer.get(None, "columns"))
        if view.index and truth(writer.keywords.get("index", Literal(True))) is False:
            view = view.with_table(Project(view.table, rule=Call("without the index")))
        view = _converted(view.kept(columns) if columns else view, writer, harmless.WRITER_OPTIONS | {"df"})
        view = with_labels(_with_doubts(view, list(session.doubts)), writer)
    label = text_of(writer.get(None, "file_label")) or ""
    for dataset in datasets:
        session.code.writes.append(DatasetUse(*dataset, writer.code, view.table if view else None, writer.name, label))
        for key in (dataset, (*dataset, writer.name)) if is_resolved(dataset[1]) else ():
            session.memory.write(session.stored.setdefault(key, Slot(None, 0)), view)
    return NONE


def _with_doubts(view: FrameView, doubts: list[Node]) -> FrameView:
    """Unknown code may have changed a list or a function that any column is made with."""
    if not doubts:
        return view
    doubted = MapColumns(view.table, all_but(), lambda _, value: Assumed(Assumption.UNKNOWN_CODE, value, *doubts))
    return view.with_table(doubted)


def _without_padding(view: FrameView) -> FrameView:
    """As the last step, `df[name] = df[name].fillna("").str.ljust(20)` only gives a stored text its length."""
    table, given = view.table, dict[str, Given]()
    while isinstance(table, Compute):
        if not all(_padded(value) is unwrapped(table.source.column(name)) for name, value in table.values.items()):
            break
        for name, value in table.values.items():
            width = unwrapped(unwrapped(value).args[1])
            length = width.text if width.op == "number" and width.text != "0" else None
            given.setdefault(name, {"type": Attribute("text", value.code), "length": Attribute(length, value.code)})
        table = table.source
    return view.with_table(Describe(table, given.get))


def _padded(value: Node) -> Node | None:
    """The value that this one fills up with blanks."""
    call = unwrapped(value)
    if (call.op, call.text, len(call.args)) != ("call", "ljust", 2):
        return None
    text = unwrapped(call.args[0])
    fillers = [(each.op, each.text) for each in map(unwrapped, text.args[1:])]
    return unwrapped(text.args[0]) if (text.op, text.text, fillers) == ("call", "coalesce", [("text", "")]) else text


def _read_dataset(reader: PyCall, library: str, member: str) -> FrameView:
    session = reader.session
    if (slot := session.stored.get((library, member))) and slot.value:
        return slot.value.renumbered()
    session.code.reads.append(DatasetUse(library, member, reader.code))
    table = Input(library, re.sub(r"\{\w*\}", UNRESOLVED, member), reader.code, session.catalog)
    if not is_resolved(member):
        return FrameView.of(OpaqueStep(table, reader.cause("the name of the file is not known")))
    if reader.name == "read_sas" and node_of(reader.keywords.get("encoding", NONE)).op == MISSING.op:
        as_bytes = At(reader.code, Call("bytes"))
        return FrameView.of(MapColumns(table, all_but(), lambda _, value: Assumed(Assumption.DECODED, value, as_bytes)))
    return FrameView.of(table)


def _converted(view: FrameView, call: PyCall, passed_over: Container[str]) -> FrameView:
    """Any option that was not asked for may change how the values are read or written."""
    for keyword, given in sorted(call.other_keywords().items()):
        for columns, option in () if keyword in passed_over else _by_column(keyword, given):
            value = Unclear("converted", keyword, Name(EACH), node_of(option))
            view = view.with_table(each_column_of(view.table, columns, value, call.code))
    return view


def _with_options(view: FrameView, reader: PyCall) -> FrameView:
    view = _converted(view, reader, {*harmless.READER_OPTIONS, *_CHANGE_ROWS, *_NAME_COLUMNS})
    if limits := [Call(each, node_of(reader.keywords[each])) for each in _CHANGE_ROWS if each in reader.keywords]:
        view = view.filtered(Call("lines", *limits), reader.code)
    if names := reader.get(None, "names", "new_columns"):
        cause = reader.cause("the columns of the file get new names")
        return view.with_table(OpaqueStep(view.table, cause, node_of(names), _listed(names), reader.code))
    if columns := _listed(reader.get(None, "usecols", "columns")):
        view = view.kept(columns)
    index = reader.get(None, "index_col")
    if not index or key_of(index) is False:
        return view
    return view.renumbered(index=_listed(index)) if _listed(index) else view.labelled(node_of(index))


def _by_column(keyword: str, option: PyValue) -> list[tuple[Container[str], PyValue]]:
    """The columns that an option of a reader is for, and what it says about them."""
    if isinstance(option, PyDict):
        return [(_listed(key) or all_but(), PyList([value])) for key, value in option.slot.value.values()]
    names = _listed(option) if keyword in _BY_COLUMN and isinstance(option, PyList) else []
    return [(names, NONE)] if names else [(all_but(), option)]


def _listed(value: PyValue | None) -> list[str]:
    """The names in a list of constants. Empty for anything else."""
    found = list(map(text_of, value.slot.value if isinstance(value, PyList) else [value]))
    return [each for each in found if each] if all(found) else []


def _datasets(path: PyValue | None) -> list[tuple[str, str]]:
    paths = path.slot.value if isinstance(path, PyList) else filter(None, [path])
    texts = (text for each in paths for text in _texts(node_of(each), _DEEPEST, {}))
    return list(dict.fromkeys(dataset_in(text.replace("*", UNRESOLVED)) for text in texts))


def _texts(node: Node, depth: int, done: dict[Node, list[str]]) -> list[str]:
    """The texts that a path may be. An unknown part is `?`, or the name of its variable in braces."""
    if node not in done:
        inner, found = unwrapped(node) if depth else MISSING, [UNRESOLVED]
        if inner.op in ("text", "number"):
            found = [inner.text]
        elif inner.op == "if":
            found = [text for side in inner.args[1:] for text in _texts(side, depth - 1, done)]
        elif inner.op in ("concat", "plus", "div"):
            parts = product(*(_texts(part, depth - 1, done) for part in inner.args))
            found = [("/" if inner.op == "div" else "").join(each)[-500:] for each in islice(parts, _MOST_PATHS + 1)]
        elif inner.args and _SAME_FILE.fullmatch(inner.text):
            found = _texts(inner.args[0], depth - 1, done)
        is_known = found != [UNRESOLVED] and len(found) <= _MOST_PATHS
        done[node] = found if is_known else [_unknown_part(node)]
    return done[node]


def _unknown_part(node: Node) -> str:
    while isinstance(node, At):
        if node.text:
            return f"{{{node.text}}}"
        node = node.value
    return UNRESOLVED
