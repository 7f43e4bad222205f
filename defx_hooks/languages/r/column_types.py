"""Whether a column holds texts, numbers or dates, and whether its empty texts have been made missing."""

from __future__ import annotations

import re

from defx_hooks.lineage.nodes import WRAPPERS, Node, walk
from defx_hooks.lineage.tables import Table

TEXT, NUMBER, DATE = "text", "number", "date"
TYPE_TESTS = {"is.character": TEXT, "is.numeric": NUMBER, "is.double": NUMBER, "is.Date": DATE}
_DATE_NAME = re.compile(r".*DTM?", re.I)
_NUMBER_NAME = re.compile(
    r".*(?:TM|DY|SEQ|NUM|DOSE|DURD|LO|HI|CHG|(?<!ORIGI)(?<!REGIO)(?<!DOMAI)N)|A?AGE|AVAL|BASE|CNSR|R2.*", re.I
)
_GIVEN_BY = {
    **dict.fromkeys(("number", "mul", "power", "mod", "floor div"), NUMBER),
    **dict.fromkeys(("as.numeric", "as.integer", "round", "round_half_up", "floor", "abs", "log", "duration"), NUMBER),
    **dict.fromkeys(("sum", "mean", "median", "sd", "n", "n_distinct", "row_number", "nchar"), NUMBER),
    **dict.fromkeys(("text", "paste0", "str_c", "upper", "lower", "CATS", "STRIP", "substr", "str_replace_all"), TEXT),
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
    if node.op in (*WRAPPERS, "part", "converted"):
        return node.args[:1]
    if node.op == "over" and node.text in ("min", "max", "first", "last", "lag", "lead", "pivot"):
        return node.args[1:2]
    return node.args[1:] if node.op == "if" else node.args if node.op == "stack" else ()


def _type_of_node(node: Node) -> str:
    if node.op == "source":
        return _by_name(node.text.rpartition(".")[2])
    return NUMBER if node.op == "add" else _GIVEN_BY.get(node.text if node.op in ("call", "over") else node.op, "")


def _by_name(name: str) -> str:
    return DATE if _DATE_NAME.fullmatch(name) else NUMBER if _NUMBER_NAME.fullmatch(name) else TEXT


class _WithoutBlanks(Node):
    """An input's text. An empty text is stored like a missing one, so only a test for either can tell this from it."""

    __slots__ = ()


def without_blanks(value: Node) -> Node:
    is_text = value.op == "column" or (value.op == "source" and _type_of_node(value) == TEXT)
    return _WithoutBlanks(value.op, value.text, (), value.code, value.ref) if is_text else value


def has_no_blanks(value: Node) -> bool:
    """Another variable that is a copy of it does not count, so that its readers need not know how it is made."""
    names = set()
    while value.op in WRAPPERS:
        names |= {value.text.upper()} if value.op == "named" else set()
        value = value.args[0]
    return isinstance(value, _WithoutBlanks) and names <= {value.text.rpartition(".")[2]}


class BlanksMadeMissing(Table):
    def _column(self, name: str) -> Node:
        return without_blanks(super()._column(name))
