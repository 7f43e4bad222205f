"""Reading and writing datasets. A file's folder is its library, and its name without the ending is the member."""

from __future__ import annotations

from defx_hooks.languages.frames import dataset_in
from defx_hooks.languages.r.calls import RCall, bind, function, is_usual
from defx_hooks.languages.r.column_types import as_stored
from defx_hooks.languages.r.dataset_names import DATA_FILE, is_standard_name, member_for
from defx_hooks.languages.r.function_names import READERS
from defx_hooks.languages.r.functions import unchanged
from defx_hooks.languages.r.harmless import MISSING_IN_A_FILE, READING, WRITING, is_harmless
from defx_hooks.languages.r.labels import as_specified
from defx_hooks.languages.r.nodes import FrameTerm
from defx_hooks.languages.r.values import NULL, RFrame, Value, Vector, bare, is_op, items_of, text_of, texts_of
from defx_hooks.languages.r.whole_frames import unknown_result
from defx_hooks.lineage.catalog import IDENTIFIERS
from defx_hooks.lineage.model import UNRESOLVED, DatasetUse, is_resolved
from defx_hooks.lineage.nodes import Node, Term, Unclear, Unread, text
from defx_hooks.lineage.relations.columns import Input, MapColumns, all_but
from defx_hooks.lineage.relations.opaque import OpaqueInput, OpaqueStep
from defx_hooks.lineage.relations.rows import Filter
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.sites import Sites

_WRITERS = """
    write_xpt xportr_write write_sas write_dataset_json write_dataset_ndjson write_dataset_dsjc saveRDS write_rds
    write.csv write.csv2 write.table write_csv write_tsv write_delim fwrite write_parquet write_feather write_fst qsave
    write_xlsx write.xlsx write_sav write_dta export write.xport xportr
"""
_CHANGE_VALUES = ("na", "na.strings", "dec", "col_types", "colClasses", "encoding", "fileEncoding", "guess_max")
_CHANGE_ROWS = ("skip", "n_max", "nrows")
_PATHS = ("path", "file", "data_file", "sink", "input", "filename")
_FRAMES = ("x", "data", "object", ".df")


def path_of(value: Value, depth: int = 0) -> str:
    """A path, with a question mark for each part that is not known. `paths$sdtm` is taken for a folder called sdtm."""
    if (known := text_of(value)) is not None:
        return known
    node = bare(value) if isinstance(value, Node) and depth < 6 else NULL
    if node.text in ("paste0", "str_c"):
        return "".join(path_of(each, depth + 1) for each in node.args)
    if node.op == "if":
        return path_of(node.args[1], depth + 1)
    return node.text if node.op == "object" and node.args else UNRESOLVED


def _input_frame(call: RCall, library: str, member: str) -> RFrame:
    """A dataset that the program has stored itself is read back with its derivations."""
    code = call.run.code
    own = (use for use in reversed(code.writes) if (use.library, use.member) == (library, member))
    if is_resolved(member) and (write := next(own, None)) and write.table:
        return RFrame(write.table)
    code.reads.append(DatasetUse(library, member, call.code))
    return RFrame(Input(library, member, call.code, call.run.catalog, tells_case=True))


def frame_from(call: RCall, value: Node) -> RFrame:
    """A name that nothing assigns is the input of that name. Unknown code that names a dataset probably reads it."""
    node = bare(value)
    if node.op == "object":
        return _input_frame(call, "", member_for(node.text))
    if isinstance(node, Unread):
        texts = (path_of(each) for each in node.args[0].args)
        if found := next((each for each in texts if DATA_FILE.search(each) or is_standard_name(each)), None):
            return RFrame(OpaqueStep(_input_frame(call, *dataset_in(found)).table, node.cause))
    inner = next((each for each in node.args if isinstance(each, FrameTerm)), None)
    if inner:
        cause = call.cause(f"{node.text}() is used on a whole frame")
        return RFrame(unknown_result(inner.table, cause, value, call.code))
    return RFrame(OpaqueInput(value))


def _path_argument(call: RCall, position: int) -> Value:
    named = [each for own, each in call.arguments if own in _PATHS]
    unnamed = [each for own, each in call.arguments if not own]
    found = named or unnamed[position:] or unnamed[-1:]
    return call.run.force(found[0]) if found else NULL


def _options(call: RCall, kind: str) -> dict[str, Value]:
    """The arguments that are left once the path and the frame have been taken, without the harmless ones."""
    left = [(own or str(at), each) for at, (own, each) in enumerate(call.arguments) if not each.is_used]
    values = ((own, call.run.force(each)) for own, each in left)
    options = {own: value for own, value in values if not (is_harmless(kind, own) or is_harmless(call.name, own))}
    return {own: value for own, value in options.items() if not is_usual(own, value)}


@function(" ".join(READERS))
def _read(call: RCall) -> Value:
    """An option counts for the values and the rows, unless it is known to change only one of them."""
    library, member = dataset_in(path_of(_path_argument(call, 0)))
    if not is_resolved(member) and is_standard_name(guess := member_for(call.run.target.text)):
        member = guess
    table, options = _input_frame(call, library, member).table, _options(call, READING)
    if of_rows := _by_column(call, {own: each for own, each in options.items() if own not in _CHANGE_VALUES}):
        table = Filter(table, Term("lines", "", *(option for _, option in of_rows), code=call.code))
    of_values = _by_column(call, {own: each for own, each in options.items() if own not in _CHANGE_ROWS})
    return RFrame(_converted(table, of_values, call.code))


def _by_column(call: RCall, options: dict[str, Value]) -> list[tuple[str, Node]]:
    """Each option, with the column that it is for, or with no name if it is for all."""
    found: list[tuple[str, Node]] = []
    for option, value in sorted(options.items()):
        is_named = isinstance(value, Vector) and all(own for own, _ in value.items)
        for own, each in items_of(value) if is_named else [("", value)]:
            found.append(("" if own == ".default" else own, Term("option", option, call.run.node(each))))
    return found


def _converted(table: Table, options: list[tuple[str, Node]], code: Sites) -> Table:
    """A file that is read or written with options that change its values."""

    def convert(name: str, value: Node) -> Node:
        own = [option for column, option in options if column == name or not (column or name in IDENTIFIERS)]
        return Unclear("converted", "", value, *own, code=code) if own else value

    return MapColumns(table, all_but(), convert) if options else table


@function("load data")
def _load(call: RCall) -> Value:
    """Each file is taken to hold one frame with the file's name. The result is that name."""
    name = ""
    for own, argument in call.arguments if call.name == "data" else call.arguments[:1]:
        expr = argument.code.expr
        path = expr.text if call.name == "data" else path_of(call.run.force(argument))
        library, member = dataset_in(path)
        if own in ("", "file") and is_resolved(member):
            name = path.replace("\\", "/").rpartition("/")[2].partition(".")[0]
            bind(call, call.run.globals, name, _input_frame(call, library, member_for(member)))
    return text(name)


@function(_WRITERS)
def _write(call: RCall) -> Value:
    position = next((at for at, (own, _) in enumerate(call.arguments) if not own or own in _FRAMES), 0)
    value = call.run.force(call.arguments[position][1]) if call.arguments else NULL
    if not (isinstance(value, RFrame) or is_op(value, "object", "unknown", "call", "over")):
        return unchanged(call)
    path, options = path_of(_path_argument(call, 1)), _options(call, WRITING)
    if text_of(options.get("na")) in MISSING_IN_A_FILE:
        del options["na"]
    frame = as_specified(call, call.as_frame(value))
    if options:
        frame = frame.with_table(_converted(as_stored(frame.table), _by_column(call, options), call.code))
    store(call, frame, path, position)
    return value


@function("save", "... file list")
def _save(call: RCall) -> Value:
    path = path_of(call.value("file"))
    names = [*(each.code.expr.text for own, each in call.dots if not own), *(texts_of(call.value("list")) or ())]
    for name in names:
        if isinstance(frame := call.run.force(call.env.find(name) or NULL), RFrame):
            library, member = dataset_in(path)
            member = member if len(names) == 1 and is_resolved(member) else member_for(name)
            call.run.code.writes.append(DatasetUse(library, member, call.code, frame.table, path))
    return NULL


def store(call: RCall, frame: RFrame, path: str, position: int) -> None:
    """If the path does not tell the dataset, the specification that the frame went through may, or else its name."""
    library, member = dataset_in(path)
    if not is_resolved(member):
        name = member_for(call.arguments[position][1].code.expr.text)
        member = frame.dataset or (name if is_standard_name(name) else UNRESOLVED)
    label = next((text_of(call.run.force(each)) for own, each in call.arguments if own == "label"), None) or ""
    call.run.code.writes.append(DatasetUse(library, member, call.code, frame.table, path, label))
