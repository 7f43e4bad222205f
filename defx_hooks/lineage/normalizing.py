"""Turn a bound tree into its normal form, so that two derivations can be compared."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import compress

from defx_hooks.lineage.branches import conditional, excluding
from defx_hooks.lineage.catalog import has_one_row_per_subject
from defx_hooks.lineage.conditions import filters_of, source_parameters
from defx_hooks.lineage.forms import MISSING, Form, connective, digest, equality, flattened, negation, unordered
from defx_hooks.lineage.nodes import BY_POSITION, CONSTANTS, IF_PER_SUBJECT, Node

_ANY_ROW, _SUBJECT = frozenset("*"), frozenset({"USUBJID"})
_MOST_PARTS = 100  # the filters of more stacked parts are not compared with each other
_NO_KEY = Form("no key")
_TRANSPARENT = frozenset({"named", "at", "unknown", "unsure"})
_Rule = Callable[[Node, Sequence[Form]], Form]


class Normalizer:
    def __init__(self, stop: Callable[[Node], str] | None = None, is_per_subject: bool = False) -> None:
        """`stop` gives the name of a `named` node at which the derivation ends, and nothing for any other.

        Without it the whole tree counts, and stacked parts are told apart by their rows instead of their order.
        `is_per_subject` says that the stored dataset has one row for each subject.
        """
        self._stop = stop
        # With `stop`, the order of stacked parts counts anyway.
        self._ignored_picks = [IF_PER_SUBJECT] * (not is_per_subject) + [BY_POSITION] * bool(stop)
        self._forms: dict[Node, Form] = {}
        self._used: dict[Node, tuple[Node, ...]] = {}

    def digest(self, root: Node) -> str:
        form = self.form(root)
        return digest(form.key, *sorted(form.picks))

    def form(self, root: Node) -> Form:
        forms = self._forms
        waiting: list[tuple[Node, tuple[Node, ...] | None]] = [(root, None)]  # with children, once they are on the way
        while waiting:  # no recursion: a chain of statements may be thousands long
            node, children = waiting.pop()
            if children is not None:
                forms[node] = self._make(node, [forms[child] for child in children])
            elif node not in forms:
                waiting.append((node, children := self.children(node)))
                waiting += [(child, None) for child in children if child not in forms]
        return forms[root]

    def children(self, node: Node) -> tuple[Node, ...]:
        """The arguments that count. Once the node has its form, those that turned out not to matter are left out."""
        if node.op == "unset" or (node.op == "named" and self._stop and self._stop(node)):
            return ()
        if (node.op == "part" and self._stop) or (node.op == "picked" and node.text in self._ignored_picks):
            return node.args[:1]
        return self._used.get(node, node.args)

    def _make(self, node: Node, args: list[Form]) -> Form:
        if node.op in _TRANSPARENT:
            return args[0] if args or not self._stop else Form("variable", self._stop(node))
        rule = _RULES.get(node.op)
        form = rule(node, args) if rule else Form(node.op, node.text, args)
        if node.op == "if" and (same := [at for at in (1, 2) if args[at].key == form.key]):
            self._used[node] = tuple(node.args[at] for at in same)
        elif node.op == "picked" and form is args[0]:
            self._used[node] = node.args[:1]
        elif node.op == "stack" and self._stop and len({part.args[0].key for part in args}) > 1:
            return self._with_filters(node, form)
        return form

    def _with_filters(self, stack: Node, form: Form) -> Form:
        """Filters do what an IF does where parts share out one table's rows, or make one parameter from another."""
        parts = [part for part in stack.args[:_MOST_PARTS] if part.op == "part"]
        filters = [list(filters_of(part.args[1])) for part in parts]
        flags = excluding([list(map(self.form, tests)) for tests in filters])
        cases: dict[Node, Form] = {}
        for part, tests, own in zip(parts, filters, flags, strict=True):
            value = self._forms[part].args[0]
            deciding = [*compress(tests, own), *(() if value.op in CONSTANTS else source_parameters(part))]
            cases |= {test: Form("case", "", (self.form(test), value)) for test in deciding}
        self._used[stack] = (*stack.args, *cases)
        return Form("shared out", "", (form, *unordered(cases.values()))) if cases else form


def _source(node: Node, _: Sequence[Form]) -> Form:
    return Form("source", node.text).varying(
        _SUBJECT if node.ref.is_per_subject else frozenset({node.text.rpartition(".")[2]})
    )


def _picked(node: Node, args: Sequence[Form]) -> Form:
    """Which row is picked from a group does not matter to a value that is the same in all its rows."""
    value = args[0]
    return value if len(args) == 1 or value.grain <= node.ref else value.varying(node.ref, value.picks | {args[1].key})


def _brought(node: Node, args: Sequence[Form]) -> Form:
    """A subject's value is the same whether ADSL gives the main rows or is merged with them."""
    value, rows, link = args
    if value.op == "source" and rows.op == "input" and has_one_row_per_subject(rows.text):
        keys = {
            test.op == "same_key" and (test.text or test.args[0].text.partition(".")[2])
            for test in flattened("and", [link])
        }
        if keys in ({"USUBJID"}, {"STUDYID", "USUBJID"}):
            return value
    return Form("brought", "", (value, rows, link)).varying(value.grain or node.ref)


def _filter(_: Node, args: Sequence[Form]) -> Form:
    rows, condition = args
    base, *earlier = rows.args if rows.op == "filter" else (rows,)
    condition = connective("and", (*earlier, condition))
    return base if condition.op == "number" and condition.text != "0" else Form("filter", "", (base, condition))


def _stack(_: Node, parts: Sequence[Form]) -> Form:
    values = [part.args[0] for part in parts]
    if len({value.key for value in values}) <= 1:
        return values[0].varying(whole.grain, whole.picks) if (whole := Form("", "", values)).args else MISSING
    are_told_apart = len({tuple(each.key for each in part.args[1:]) for part in parts}) == len(parts)
    form = Form("stack", "", unordered(parts) if are_told_apart else flattened("stack", values))
    return form.varying(_ANY_ROW, form.picks)


def _key(node: Node, args: Sequence[Form]) -> Form:
    """A variable that is the same constant in all rows, as STUDYID often is, neither groups nor sorts them."""
    return _NO_KEY if node.ref and args[0].op in ("number", "text") else Form(node.op, node.text, args)


def _commutative(node: Node, args: Sequence[Form]) -> Form:
    return Form(node.op, "", sorted(flattened(node.op, args), key=lambda form: form.key))


_RULES: dict[str, _Rule] = {
    "source": _source,
    "picked": _picked,
    "filter": _filter,
    "stack": _stack,
    "add": _commutative,
    "mul": _commutative,
    "any order": _commutative,
    "row": lambda node, args: Form("row").varying(_ANY_ROW),
    "unset": lambda node, args: MISSING,
    "if": lambda node, args: conditional(*args),
    "and": lambda node, args: connective("and", args),
    "or": lambda node, args: connective("or", args),
    "not": lambda node, args: negation(args[0]),
    "eq": lambda node, args: equality(*args),
    "ne": lambda node, args: negation(equality(*args)),
    "gt": lambda node, args: Form("lt", "", args[::-1]),
    "ge": lambda node, args: Form("le", "", args[::-1]),
    "in": lambda node, args: connective("or", (equality(args[0], member) for member in args[1:])),
    "key": _key,
    "desc": _key,
    "list": lambda node, args: Form("list", node.text, [each for each in args if each is not _NO_KEY]),
    "set": lambda node, args: Form("set", "", unordered(each for each in args if each is not _NO_KEY)),
    # The rows of these hold every pick that was made among them.
    "brought": _brought,
    "present": lambda node, args: Form("present", "", args).varying(_SUBJECT),
    "over": lambda node, args: Form("over", node.text, args).varying(_ANY_ROW if args[0].args[2].args else node.ref),
}
