"""Rewrite a derivation as a specification sees it: a date is a number of days, and a value's type does not matter.

`(as.Date(x) - ymd(y)) + days(1)` becomes `x - y + 1`, and a `cut` becomes a chain of IFs. A function that
the evaluator knows gets the name of its meaning. All else stays as it is.
"""

from __future__ import annotations

from defx_hooks.lineage.attributes import Cut
from defx_hooks.lineage.dialect import Dialect
from defx_hooks.lineage.nodes import (
    FALSE,
    MISSING,
    TRUE,
    Assumed,
    At,
    Brought,
    Call,
    Carried,
    Constant,
    FileField,
    If,
    InputDataset,
    KeptRows,
    Named,
    Node,
    Over,
    Present,
    Source,
    Unread,
    Unset,
    Wrapper,
    equal,
    negated,
)
from defx_hooks.lineage.relations.opaque import MayRead
from defx_hooks.lineage.sites import Unknown
from defx_hooks.lineage.walking import fold, unwrapped
from defx_hooks.truth.code.parts import name_of
from defx_hooks.truth.code.plain_calls import CONTAINS, as_date, as_rounding, chosen, plain_call
from defx_hooks.truth.meanings import has_a_meaning

# What the readers put round a value: a conversion, the options with which its file is read, and the like.
_ONLY_HAND_ON = ("converted", "with", "partner", "or missing")


class PastUnreadCode(Wrapper):
    """A value that the program has worked out, after a call that cannot be read and does not name its variable.

    We take it that the call at most fills in what is missing. A lone constant may be a mere start, and stays unknown.
    """

    op = "past unread code"

    def __init__(self, cause: Unknown, value: Node) -> None:
        super().__init__(value)
        self.cause = cause


class PlainCode:
    def __init__(self, dialect: Dialect) -> None:
        self._dialect = dialect
        self._done: dict[Node, Node] = {}
        # All that it has met. What is not among them needs no search of a derivation.
        self.names: set[str] = set()
        self.inputs: set[InputDataset] = set()

    def of(self, value: Node) -> Node:
        return fold(value, lambda node: node.args, self._rewritten, self._done)

    def _rewritten(self, node: Node, args: list[Node]) -> Node:
        if isinstance(node, Source):
            self.inputs.add(node.table)
        if node.op in (Named.op, Source.op):
            self.names.add(name_of(node))
        if not args:
            return (
                MISSING if node.op in ("special", "missing") or (node.op == "text" and not node.text.strip()) else node
            )
        if isinstance(node, Cut):
            return args[0]
        if tuple(args) != node.args:
            node = node.with_args(tuple(args))
        if node.op in (Named.op, At.op):
            return node
        plain = plain_call(node.text, args, self._dialect) if isinstance(node, Call) else _plain(node)
        if plain is None:
            return node
        self.names.update(filter(None, map(name_of, plain.args)))
        return At(node.code, plain) if node.code else plain


def _plain(node: Node) -> Node | None:
    first = node.args[0]
    if node.op in _ONLY_HAND_ON or (node.op == "any of" and len(node.args) == 1):
        return first
    if isinstance(node, Carried) and isinstance(first, Assumed):  # by accident, if at all
        return MISSING
    if isinstance(node, Unread) or node.op == "hidden":
        return _past_unread_code(node)
    if isinstance(node, If) and (condition := unwrapped(first, At)).op == "number":
        return node.then if float(condition.text) else node.otherwise
    if isinstance(node, Over) and node.text == "subset":  # x[condition]
        return Brought(node.values[0], KeptRows(node.context, node.values[1]), TRUE)
    return _plain_operation(node)


def _past_unread_code(node: Node) -> Node | None:
    """A variable of a table that such code makes is that variable all the same. A scratch name may be anything."""
    first = unwrapped(node.args[0], MayRead)
    if not isinstance(node, Unread):  # a column of what an unknown function reads, as in `read_raw("vitals")`
        if isinstance(first, Unread) and first.value.op == Call.op and len(node.args) == 1 and node.text:
            return PastUnreadCode(first.cause, _input(node.text))
        return None
    if first.op == "hidden" and not first.args and has_a_meaning(first.text):
        return PastUnreadCode(node.cause, _input(first.text))
    site = node.cause.site
    is_in_a_step = first.passed_on and site.file.text.startswith("%", site.start)
    if (node.ignored or is_in_a_step or first.op in (Source.op, "input")) and not isinstance(
        unwrapped(first), (Constant, Unset)
    ):
        return PastUnreadCode(node.cause, first)
    return None


def _input(name: str) -> Node:
    return Named(name, FileField(""), (), None)


def _plain_operation(node: Node) -> Node | None:
    first = node.args[0]
    if node.op in ("contains", "eq:", "in:", "ne:") and all(unwrapped(each).op == "text" for each in node.args[1:]):
        found = Call(CONTAINS, first, *map(unwrapped, node.args[1:]))
        return negated(found) if node.op == "ne:" else found
    if node.op == "element of" and [each.text for each in first.args[1:]] == ["1"]:  # of an array that starts at 1
        return chosen(first.args[0], *node.args[1:])
    if node.op == "div":
        return as_rounding(node)
    if node.op == "literal" and node.text == "D":
        return as_date(first)
    return _plain_test(node) if node.op in ("eq", "ne", "in", "lt", "gt") else None


def _plain_test(node: Node) -> Node | None:
    """Without a test that constants settle, and without the number that says whether something was found."""
    args = [unwrapped(each, At) for each in node.args]
    is_equality = node.op in ("eq", "in")
    is_a_start = args[0].text.lower() in ("substr", "str_sub") and [
        unwrapped(each).text for each in args[0].args[1:2]
    ] == ["1"]
    if is_equality and is_a_start and all(each.op == "text" and each.text.isalpha() for each in args[1:]):
        return Call(CONTAINS, args[0].args[0], *args[1:])
    if is_equality and all(each.op == "text" for each in args):
        return TRUE if args[0].text in [each.text for each in args[1:]] else FALSE
    if node.op == "in" and isinstance(listed := unwrapped(args[-1]), Over) and listed.text == "values":
        among = unwrapped(listed.values[0], At)  # `USUBJID %in% ex$USUBJID`
        return Present(among.rows if isinstance(among, Brought) else listed.context, TRUE)
    if is_equality and args[0].op == "in" and args[1].text == "1":  # R's `grepl(...) %in% TRUE`
        return args[0]
    found, other = args[:2] if args[0].op == "call" else args[1::-1]
    if found.op != "call" or found.text not in (CONTAINS, "LENGTHN", "nchar") or other.op != "number":
        return None
    test = found if found.text == CONTAINS else negated(equal(found.args[0], MISSING))
    if other.text == "0":
        return negated(test) if is_equality else test
    return test if is_equality and other.text == "1" and found.text == CONTAINS else None
