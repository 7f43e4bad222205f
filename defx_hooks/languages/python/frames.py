"""What one statement does with pandas, polars and pyreadstat: the files it reads and writes, the columns it sets."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence

import libcst as cst

from defx_hooks.core.findings import Span
from defx_hooks.languages.python.expressions import (
    Names,
    argument,
    called,
    column,
    indexes,
    literal,
    positional,
    receiver,
    root,
    walk,
)
from defx_hooks.lineage import branches
from defx_hooks.lineage.code import UNKNOWN, Condition, Dataset, Setting, is_resolved

_FORMATS = "csv|parquet|excel|feather|pickle|json|ndjson|ipc|avro|orc|hdf|stata|spss|delta|xport|sav|dta|por"
_READER = re.compile(rf"(?:read|scan)_(?:{_FORMATS}|sas|sas7bdat|table|fwf|ods)")
_WRITER = re.compile(rf"(?:to|write|sink)_(?:{_FORMATS})")
_FRAME_FIRST = ("write_xport", "write_sav", "write_dta", "write_por")  # pyreadstat's
_READER_FIRST = ("read_file_in_chunks", "read_file_multiprocessing")
_PATH_KEYWORDS = (
    "filepath_or_buffer", "path_or_buf", "path", "io", "source", "file", "filename_path", "dst_path", "excel_writer",
    "workbook", "target",
)  # fmt: skip
_BY_KEYWORD = ("assign", "with_columns", "select", "agg", "aggregate", "with_columns_seq")
# After these, the columns have names that the code does not show.
_RESHAPING = frozenset(
    """pivot pivot_table melt unpivot stack unstack transpose get_dummies to_dummies crosstab add_prefix add_suffix
    prefix suffix set_axis eval exec unnest json_normalize wide_to_long from_records from_dict from_dicts read_sql
    read_sql_query read_sql_table read_database sql value_counts describe with_row_index map_batches map_groups extract
    reindex rename_axis with_row_count insert_column
    """.split()  # noqa: SIM905
)
_NAMING_KEYWORDS = ("suffixes", "suffix", "indicator", "result_type", "keys")

Arm = tuple[cst.BaseExpression | None, cst.BaseExpression]  # a condition, or None for the rest, and its value


class Effects:
    def __init__(self, names: Names, span: Callable[[cst.CSTNode], Span], under: Condition | None) -> None:
        self.names, self.span, self.under = names, span, under
        self.reads: list[Dataset] = []
        self.writes: list[Dataset] = []
        self.settings: list[Setting] = []
        self.renames: dict[cst.Name, list[Setting]] = {}  # by the frame that they apply to
        self.stored: cst.BaseExpression | None = None  # the frame that is written to a file
        self.opaque = False

    def assignment(self, target: cst.BaseExpression, value: cst.BaseExpression, whole: cst.CSTNode, sign: str) -> None:
        """`adsl["X"] = ...`, `adsl.loc[rows, "X"] = ...` or `adsl.X = ...`."""
        if isinstance(target, cst.Attribute):
            self.opaque |= target.attr.value == "columns"
            self._set([target.attr.value], value, whole, self.under, sign)
        elif isinstance(target, cst.Subscript):
            *rows, columns = indexes(target)
            under = self.under
            if isinstance(target.value, cst.Subscript):  # adsl["X"][rows]
                rows, columns = [columns], indexes(target.value)[-1]
            if rows and rows[0]:
                under = condition(self.names, rows[0], self.span(rows[0]), under)
            self._set(self.names.texts(columns) if columns else [UNKNOWN], value, whole, under, sign)

    def call(self, call: cst.Call, name: str) -> None:
        if _READER.fullmatch(name):
            self.reads += self._files(argument(call, 0, *_PATH_KEYWORDS))
            self.opaque |= bool(argument(call, None, "names", "new_columns"))
        elif name in _READER_FIRST:
            self.reads += self._files(argument(call, 1, "file_path"))
        elif _WRITER.fullmatch(name):
            self.stored = argument(call, 0, "df") if name in _FRAME_FIRST else receiver(call)
            self.writes += self._files(argument(call, int(name in _FRAME_FIRST), *_PATH_KEYWORDS))
        elif name in _BY_KEYWORD:
            self._keywords(call)
        elif name == "alias" and (inner := receiver(call)) and call.args:
            self._set(self.names.texts(call.args[0].value), inner, call, self.under)
        elif name == "insert" and (key := argument(call, 1, "column")) and (value := argument(call, 2, "value")):
            self._set(self.names.texts(key), value, call, self.under)
        elif name in ("DataFrame", "LazyFrame"):
            self._dictionary(argument(call, 0, "data"))
        elif name in ("Series", "concat") and isinstance(data := argument(call, 0), cst.Dict):
            self._dictionary(data)
        elif name == "fillna" and isinstance(values := argument(call, 0, "value"), cst.Dict):
            self._dictionary(values)
        elif argument(call, None, "inplace") and isinstance(inner := receiver(call), cst.Subscript):
            self.assignment(inner, call, call, "")
        elif name == "rename":
            self._rename(call)
        elif name in ("to_frame", "reset_index", "Series", "len", "count"):
            key, inner = argument(call, 0 if name in ("to_frame", "len") else None, "name"), receiver(call)
            if key and inner:
                self._set(self.names.texts(key), inner, key, self.under)
        naming = ("columns", "schema") if name in ("DataFrame", "LazyFrame") else _NAMING_KEYWORDS
        self.opaque |= name in _RESHAPING or bool(argument(call, None, *naming))

    def _keywords(self, call: cst.Call) -> None:
        under = self.under
        if called(call) in ("agg", "aggregate") and (groups := receiver(call)):  # as an SQL query's WHERE and GROUP BY
            under = Condition(self.span(groups), self.names.form(groups), under)
        for each in call.args:
            if each.keyword:
                self._set([each.keyword.value], each.value, each, under)
            elif each.star == "**" or isinstance(each.value, cst.Dict):  # or pandas' agg({"AVAL": "max"})
                self._dictionary(each.value)
            elif isinstance(each.value, (cst.List, cst.Tuple)):
                for element in each.value.elements:
                    self._unnamed(element.value)
            else:
                self._unnamed(each.value)

    def _unnamed(self, value: cst.BaseExpression) -> None:
        """A polars expression with no alias replaces the first column that it names."""
        if isinstance(value, cst.Call) and called(value) not in ("alias", "col"):
            first = next((node for node in walk(value) if isinstance(node, cst.Call) and called(node) == "col"), None)
            if first and not any(isinstance(node, cst.Call) and called(node) == "alias" for node in walk(value)):
                self._set(
                    [text for each in first.args for text in self.names.texts(each.value)], value, value, self.under
                )

    def _dictionary(self, node: cst.BaseExpression | None) -> None:
        self.opaque |= node is not None and not isinstance(node, cst.Dict)
        for element in node.elements if isinstance(node, cst.Dict) else ():
            keys = self.names.texts(element.key) if isinstance(element, cst.DictElement) else [UNKNOWN]
            self._set(keys, element.value, element, self.under)

    def _rename(self, call: cst.Call) -> None:
        mapping, owner = argument(call, 0, "columns", "mapping"), receiver(call)
        if mapping and owner and literal(mapping):  # of a series
            self._set(self.names.texts(mapping), owner, mapping, self.under)
        elif isinstance(mapping, cst.Dict):
            summarises = owner and any(isinstance(each, cst.Call) and called(each) == "groupby" for each in walk(owner))
            under = (Condition(self.span(owner), self.names.form(owner)),) if owner and summarises else ()
            for element in mapping.elements:
                old = literal(element.key) if isinstance(element, cst.DictElement) else None
                new = literal(element.value)
                if old and new:
                    setting = Setting(new.upper(), self.span(element), old.upper(), under, renames=old.upper())
                    frame = root(call)
                    (self.renames.setdefault(frame, []) if frame else self.settings).append(setting)
                else:
                    self.opaque = True
        else:
            self.opaque |= not (mapping and column(mapping) in ("upper", "lower"))

    def _set(
        self,
        names: Sequence[str],
        value: cst.BaseExpression,
        whole: cst.CSTNode,
        under: Condition | None,
        sign: str = "",
    ) -> None:
        self.opaque |= not all(map(is_resolved, names))
        arms = list(_arms(value))
        for test, result in arms:
            own = under
            if test:
                own = condition(self.names, test, self.span(test), under)
                under = branches.opposite(own)
            bare = (
                result.args[0].value
                if isinstance(result, cst.Call) and called(result) == "lit" and result.args
                else result
            )
            span, form = self.span(whole if len(arms) == 1 else result), sign + self.names.form(result)
            heads, constant = (own,) if own else (), None if sign else literal(bare)
            self.settings += [Setting(name.upper(), span, form, heads, constant) for name in names if is_resolved(name)]

    def _files(self, path: cst.BaseExpression | None) -> Iterator[Dataset]:
        for text in self.names.texts(path) if path else ():
            *folders, file = re.split(r"[\\/]+", text.upper().replace("*", UNKNOWN))
            folder = next((name for name in reversed(folders) if name != "."), "").strip(".")
            yield Dataset(folder, file.partition(".")[0] or UNKNOWN)


def condition(names: Names, test: cst.BaseExpression, span: Span, outer: Condition | None) -> Condition:
    return branches.condition(span, names.form(test), outer, *names.test(test))


def _arms(value: cst.BaseExpression) -> Iterator[Arm]:
    """The branches of `np.where`, `np.select` and `pl.when`; of anything else, the whole."""
    name = called(value) if isinstance(value, cst.Call) else ""
    arguments = positional(value) if isinstance(value, cst.Call) else []
    if name == "where" and len(arguments) == 3:
        yield arguments[0], arguments[1]
        yield from _arms(arguments[2])
    elif isinstance(value, cst.Call) and name == "select" and (pairs := _pairs(arguments)):
        yield from pairs
        if default := argument(value, 2, "default"):
            yield None, default
    else:
        yield from _whens(value) or [(None, value)]


def _pairs(arguments: Sequence[cst.BaseExpression]) -> list[Arm]:
    lists = [[element.value for element in each.elements] for each in arguments[:2] if isinstance(each, cst.List)]
    return list(zip(lists[0], lists[1], strict=True)) if len(lists) == 2 and len(lists[0]) == len(lists[1]) else []


def _whens(value: cst.BaseExpression | None) -> list[Arm]:
    arms: list[Arm] = []
    if isinstance(value, cst.Call) and called(value) == "otherwise" and len(value.args) == 1:
        arms, value = [(None, value.args[0].value)], receiver(value)
    while isinstance(value, cst.Call) and called(value) == "then" and len(value.args) == 1:
        when = receiver(value)
        if not (isinstance(when, cst.Call) and called(when) == "when" and len(when.args) == 1):
            return []
        arms.append((when.args[0].value, value.args[0].value))
        value = receiver(when)
    return [] if isinstance(value, cst.Call) else arms[::-1]
