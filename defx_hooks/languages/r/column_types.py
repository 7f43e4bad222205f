"""Whether a column holds texts, numbers or dates, and whether its empty texts have been made missing."""

from __future__ import annotations

import re
from weakref import WeakKeyDictionary

from defx_hooks.core.text import word_set
from defx_hooks.languages.r.nodes import WithoutBlanks
from defx_hooks.lineage.nodes import MISSING, Assumed, At, Call, If, Named, Node, Over, Picked, Source, Unread, Wrapper
from defx_hooks.lineage.relations.columns import MapColumns, all_but
from defx_hooks.lineage.relations.describe import NUMBER, TEXT
from defx_hooks.lineage.relations.table import Table
from defx_hooks.lineage.walking import fold, outcomes, substituted, unwrapped, walk

DATE = "date"
TYPE_TESTS = {"is.character": TEXT, "is.numeric": NUMBER, "is.double": NUMBER, "is.Date": DATE}
_DATE_NAME = re.compile(r".*DTM?", re.I)
_NUMBER_NAME = re.compile(
    r".*(?:TM|DY|SEQ|NUM|DOSE|DURD|LO|HI|CHG|(?<!ORIGI)(?<!REGIO)(?<!DOMAI)N)|A?AGE|AVAL|BASE|CNSR|R2.*", re.I
)
_GIVEN_BY = {
    **dict.fromkeys(("number", "add", "sub", "div", "mul", "pow", "mod", "floor div"), NUMBER),
    **dict.fromkeys(("as.numeric", "as.integer", "round", "round_half_up", "floor", "abs", "log", "duration"), NUMBER),
    **dict.fromkeys(("sum", "mean", "median", "sd", "n", "n_distinct", "row_number", "nchar"), NUMBER),
    **dict.fromkeys(
        ("text", "paste0", "str_c", "upper", "lower", "as.character", "STRIP", "substr", "str_replace_all"), TEXT
    ),
    **dict.fromkeys(("as.Date", "date", "datetime", "date part", "ymd", "as_date"), DATE),
}
_GIVE_A_DAY = word_set("as.Date date ymd dmy mdy make_date Sys.Date today") | {"date of a text"}
_GIVE_A_TIME = word_set("ymd_hms ymd_hm as.POSIXct as_datetime make_datetime strptime ISOdate") | {"datetime of a text"}
_WITH_A_CLASS = _GIVE_A_DAY | _GIVE_A_TIME | {"factor", "as.factor", "cut"}
_KEEP_A_CLASS = frozenset({"min", "max", "pmin", "pmax", "first", "last", "lag", "lead", "floor_date", "ceiling_date"})
_PASS_ON = (At, Assumed, Unread, Picked)
_HAS_A_CLASS: WeakKeyDictionary[Node, bool] = WeakKeyDictionary()


def type_of(table: Table, name: str) -> str:
    """No data is read. The code that gives the value tells, or else the naming rules of SDTM and ADaM."""
    if _DATE_NAME.fullmatch(name):
        return DATE
    return type_of_value(table.column(name)) or _by_name(name)


def type_of_value(value: Node) -> str:
    """Empty if the code does not tell."""
    found = {_type_of_node(node) for node in walk(value, _same_type) if not _same_type(node)} - {""}
    return found.pop() if len(found) == 1 else ""


def _same_type(node: Node) -> tuple[Node, ...]:
    if isinstance(node, Over):
        return node.values[:1] if node.text in ("min", "max", "first", "last", "lag", "lead", "pivot") else ()
    return node.args[:1] if node.op == "converted" else node.passed_on


def _type_of_node(node: Node) -> str:
    if node.op == "source":
        return _by_name(node.text.rpartition(".")[2])
    return _GIVEN_BY.get(node.text if node.op in ("call", "over") else node.op, "")


def _by_name(name: str) -> str:
    if _DATE_NAME.fullmatch(name):
        return DATE
    return NUMBER if _NUMBER_NAME.fullmatch(name) else TEXT


def is_a_day(value: Node) -> bool:
    """Whether it is a date with no time."""
    return all(each.text.endswith("DT") or each.text in _GIVE_A_DAY for each in outcomes(value) if each is not MISSING)


def without_blanks(value: Node) -> Node:
    inner = unwrapped(value, At)
    is_text = inner.op == "column" or _type_of_node(inner) == TEXT
    return WithoutBlanks((), value) if is_text else value


def has_no_blanks(value: Node) -> bool:
    while isinstance(value, Wrapper) and not isinstance(value, WithoutBlanks):
        value = value.value
    return isinstance(value, WithoutBlanks)


def blanks_made_missing(table: Table) -> Table:
    return MapColumns(table, all_but(), lambda _, value: without_blanks(value))


def without_class(value: Node) -> Node:
    """What `ifelse()` leaves of a date or a factor is its number."""

    def parts(node: Node) -> tuple[Node, ...]:
        keeps_it = node.text in _KEEP_A_CLASS or node.op in ("add", "sub", "set")
        return node.args if keeps_it else _same_type(node)

    def has_class(node: Node, inner: list[bool]) -> bool:
        if node.op == "sub":  # a date less a date is a number of days
            return inner[0] and not inner[1]
        if isinstance(node, Source) or node.op == "hidden":
            return bool(_DATE_NAME.fullmatch(node.text))
        return any(inner) or (isinstance(node, Call) and node.text in _WITH_A_CLASS)

    return Call("as.numeric", value) if fold(value, parts, has_class, _HAS_A_CLASS) else value


def as_stored(table: Table) -> Table:
    """An empty text is stored like a missing one. A last statement that turns one into the other is left out."""

    def stored(name: str, value: Node) -> Node:
        last = unwrapped(value, _PASS_ON)
        earlier = _before_blanking(unwrapped(last.value, At)) if isinstance(last, Named) else None
        if earlier is None or not _is_column(unwrapped(earlier, _PASS_ON), name):
            return value
        return substituted(value, last, earlier, lambda node: isinstance(node, _PASS_ON))

    return MapColumns(table, all_but(), stored)


def _is_column(value: Node, name: str) -> bool:
    return value.text.rpartition(".")[2].upper() == name.upper()


def _before_blanking(value: Node) -> Node | None:
    """The x of `if_else(is.na(x), "", x)`, however that is written."""
    if not isinstance(value, If):
        return None
    test, blank, kept = (unwrapped(each, At) for each in value.args)
    if test.op == "not":
        test, blank, kept = unwrapped(test.args[0], At), kept, blank
    subjects = [_compared_with_nothing(each) for each in (test.args if test.op == "or" else [test])]
    return kept if (blank.op, blank.text) == ("text", "") and all(each is kept for each in subjects) else None


def _compared_with_nothing(test: Node) -> Node | None:
    """The x of `is.na(x)` or `x == ""`."""
    is_such = test.op == "eq" and (test.args[1] is MISSING or (test.args[1].op, test.args[1].text) == ("text", ""))
    return unwrapped(test.args[0], At) if is_such else None
