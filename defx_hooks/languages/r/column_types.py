"""Whether a column holds texts, numbers or dates, and whether its empty texts have been made missing."""

from __future__ import annotations

import re

from defx_hooks.languages.r.nodes import WithoutBlanks
from defx_hooks.lineage.nodes import At, Named, Node, Over, Source, Wrapper
from defx_hooks.lineage.relations.columns import MapColumns, all_but
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.walking import unwrapped, walk

TEXT, NUMBER, DATE = "text", "number", "date"
TYPE_TESTS = {"is.character": TEXT, "is.numeric": NUMBER, "is.double": NUMBER, "is.Date": DATE}
_DATE_NAME = re.compile(r".*DTM?", re.I)
_NUMBER_NAME = re.compile(
    r".*(?:TM|DY|SEQ|NUM|DOSE|DURD|LO|HI|CHG|(?<!ORIGI)(?<!REGIO)(?<!DOMAI)N)|A?AGE|AVAL|BASE|CNSR|R2.*", re.I
)
_GIVEN_BY = {
    **dict.fromkeys(("number", "mul", "pow", "mod", "floor div"), NUMBER),
    **dict.fromkeys(("as.numeric", "as.integer", "round", "round_half_up", "floor", "abs", "log", "duration"), NUMBER),
    **dict.fromkeys(("sum", "mean", "median", "sd", "n", "n_distinct", "row_number", "nchar"), NUMBER),
    **dict.fromkeys(
        ("text", "paste0", "str_c", "upper", "lower", "as.character", "STRIP", "substr", "str_replace_all"), TEXT
    ),
    **dict.fromkeys(("as.Date", "date", "datetime", "date part", "ymd", "as_date"), DATE),
}


def type_of(table: Table, name: str) -> str:
    """No data is read. The code that gives the value tells, or else the naming rules of SDTM and ADaM."""
    if _DATE_NAME.fullmatch(name):
        return DATE
    nodes = walk(table.column(name), _same_type)
    found = {_type_of_node(node) for node in nodes if not _same_type(node)} - {""}
    return found.pop() if len(found) == 1 else _by_name(name)


def _same_type(node: Node) -> tuple[Node, ...]:
    if isinstance(node, Over):
        return node.values[:1] if node.text in ("min", "max", "first", "last", "lag", "lead", "pivot") else ()
    return node.args[:1] if node.op == "converted" else node.passed_on


def _type_of_node(node: Node) -> str:
    if node.op == "source":
        return _by_name(node.text.rpartition(".")[2])
    return (
        NUMBER
        if node.op in ("add", "sub", "div")
        else _GIVEN_BY.get(node.text if node.op in ("call", "over") else node.op, "")
    )


def _by_name(name: str) -> str:
    return DATE if _DATE_NAME.fullmatch(name) else NUMBER if _NUMBER_NAME.fullmatch(name) else TEXT


def without_blanks(value: Node) -> Node:
    inner = unwrapped(value, At)
    is_text = inner.op == "column" or (isinstance(inner, Source) and _type_of_node(inner) == TEXT)
    return WithoutBlanks((), value) if is_text else value


def has_no_blanks(value: Node) -> bool:
    """Another variable that is a copy of it does not count, so that its readers need not know how it is made."""
    names = set()
    while isinstance(value, Wrapper) and not isinstance(value, WithoutBlanks):
        names |= {value.text.upper()} if isinstance(value, Named) else set()
        value = value.value
    return isinstance(value, WithoutBlanks) and names <= {unwrapped(value).text.rpartition(".")[2]}


def blanks_made_missing(table: Table) -> Table:
    return MapColumns(table, all_but(), lambda _, value: without_blanks(value))
